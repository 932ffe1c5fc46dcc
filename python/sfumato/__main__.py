"""The `sfumato` command."""

import os
import sys

from . import _core


def main() -> None:
    """Run the command line, and exit with its status."""
    sys.exit(_core.main([os.fsencode(word) for word in sys.argv[1:]]))


if __name__ == "__main__":
    main()
