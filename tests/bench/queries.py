"""queries.py FILE LOGIC QUERY...: the ms that reading, the consistency check and each SPARQL query take."""

import json
import sys
import time

import sfumato


def main(path: str, logic: str, *queries: str) -> None:
    marks = [time.perf_counter()]
    reasoner = sfumato.Reasoner(path, logic=logic)
    marks.append(time.perf_counter())
    reasoner.is_consistent()
    marks.append(time.perf_counter())
    times = [1000 * (marks[1] - marks[0]), 1000 * (marks[2] - marks[1])]
    for query in queries:
        start = time.perf_counter()
        if reasoner.select(query).status != "exact":
            sys.exit(f"not settled: {query}")
        times.append(1000 * (time.perf_counter() - start))
    print(json.dumps(times))


main(*sys.argv[1:])
