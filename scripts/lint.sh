#!/usr/bin/env bash
# "lint" checks the sources and "format" rewrites them. Run it through ./run, which configures build/.
set -euo pipefail
cd "$(dirname "$0")/.."

files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

if [[ $1 == format ]]; then
  files '*.cpp' '*.hpp' | xargs -0 clang-format -i
  exit
fi

files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
files run .ci/run wasm/fetch-sources '*.sh' | xargs -0 shellcheck --external-sources
scripts/check-stages.sh
files '*.cpp' | xargs -0 -n 1 -P "$(nproc)" clang-tidy -p build --quiet --extra-arg=-Wno-unknown-warning-option 2>&1 |
  { grep -v 'warnings generated' || true; }
echo "The linters found nothing."
