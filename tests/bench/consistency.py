"""Prints the milliseconds to read a file and check it, and the verdict, by the reasoner that is installed."""

import importlib.util
import json
import os
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path


def with_sfumato() -> Callable[[str], bool]:
    import sfumato

    warnings.simplefilter("ignore", sfumato.OntologyWarning)
    return lambda path: sfumato.Reasoner(path).is_consistent()


def with_port() -> Callable[[str], bool]:
    # It reads its settings from the working folder, and writes logs there. CBC is its free solver.
    Path("CONFIG.ini").write_text("[DEFAULT]\nmilpProvider = mip\n")
    import mip  # noqa: F401
    from fuzzy_dl_owl2.fuzzydl.exception.inconsistent_ontology_exception import InconsistentOntologyException
    from fuzzy_dl_owl2.fuzzydl.parser.dl_parser_fast import DLParserFast
    from fuzzy_dl_owl2.fuzzydl.query.kb_satisfiable_query import KbSatisfiableQuery

    def check(path: str) -> bool:
        kb, _ = DLParserFast.get_kb(path)
        try:
            kb.solve_kb()
            return bool(KbSatisfiableQuery().solve(kb).is_consistent_kb())
        except InconsistentOntologyException:
            return False

    return check


file = os.path.abspath(sys.argv[1])
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    is_consistent = with_sfumato() if importlib.util.find_spec("sfumato") else with_port()
    start = time.perf_counter()
    verdict = is_consistent(file)
    print(json.dumps([1000 * (time.perf_counter() - start), verdict]))
