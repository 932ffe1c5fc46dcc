"""The least repair by HiGHS: repair.py AXIOMS SCORES ROWS prints the ms for a row, then each change.

AXIOMS has a clause on each line, as numbers of columns with a minus for a negation; or "d" and disjoint ones.
"""

import sys
import time

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array


def program(lines, size):
    """Its columns are the degrees, their changes, and whether each is positive."""
    rows = [({n + size: 1, n: sign}, 0) for n in range(size) for sign in (-1, 1)]
    for words in map(str.split, lines):
        if words[0] == "d":
            members = [int(word) - 1 for word in words[1:]]
            rows.append(({n + 2 * size: -1 for n in members}, -1))
            rows += [({n + 2 * size: 1, n: -1}, 0) for n in members]
        else:
            signs = {abs(int(word)) - 1: -1 if word[0] == "-" else 1 for word in words}
            rows.append((signs, 1 - list(signs.values()).count(-1)))
    cells = [(value, i, n) for i, (row, _) in enumerate(rows) for n, value in row.items()]
    values, *places = zip(*cells, strict=True)
    width = 3 * size if any(line[0] == "d" for line in lines) else 2 * size
    return coo_array((values, places), (len(rows), width)).tocsc(), numpy.array(
        [low for _, low in rows], float
    )


def main(axioms, table, count):
    with open(table) as file:
        scores = numpy.array([line.split(",")[1:] for line in list(file)[1 : 1 + int(count)]], float)
    size = scores.shape[1]
    with open(axioms) as file:
        matrix, low = program(file.read().splitlines(), size)
    column = numpy.arange(matrix.shape[1]) // size
    start, changes = time.perf_counter(), []
    for row in scores:
        low[0 : 2 * size : 2], low[1 : 2 * size : 2] = -row, row
        found = milp(
            (column == 1) * 1.0,
            constraints=LinearConstraint(matrix, low),
            bounds=Bounds(0, 1),
            integrality=column == 2,
            options={"mip_rel_gap": 0},
        )
        changes.append(found.fun)
    print(1000 * (time.perf_counter() - start) / len(scores), *changes, sep="\n")


main(*sys.argv[1:])
