"""Prints the milliseconds for linear programs and chains, beside HiGHS where it applies."""

import json
import random
import time
from collections.abc import Callable

import numpy
import sfumato
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import lil_matrix


def timed(work: Callable[[], float]) -> tuple[float, float]:
    """The best time of up to nine runs, and the result."""
    times: list[float] = []
    while len(times) < 9 and sum(times) < 2000:
        start = time.perf_counter()
        result = work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), result


def with_sfumato(text: str, query: str) -> tuple[float, float]:
    def work() -> float:
        reasoner = sfumato.Reasoner()
        reasoner.add(f"(define-fuzzy-logic lukasiewicz)\n{text}")
        return float(reasoner.ask(query))

    return timed(work)


def nearest_scores(count: int) -> None:
    """The least change of scores on a tree, after which no label is above its parent."""
    dice = random.Random(1)
    scores = [round(abs((label in (0, 1, 4, 13, 41)) - dice.random() ** 4), 4) for label in range(count)]
    lines = [
        f"(constraints (c{i} - x{i} >= -{s:.4f}) (c{i} + x{i} >= {s:.4f}))" for i, s in enumerate(scores)
    ]
    lines += [f"(constraints (x{(i - 1) // 3} - x{i} >= 0))" for i in range(1, count)]
    own, least = with_sfumato("\n".join(lines), f"(min-var? {' + '.join(f'c{i}' for i in range(count))})")

    matrix = lil_matrix((3 * count, 2 * count))
    for i in range(count):
        matrix[i, [i, count + i]] = [-1, 1]
        matrix[count + i, [i, count + i]] = [1, 1]
        if i > 0:
            matrix[2 * count + i, [(i - 1) // 3, i]] = [1, -1]
    rows = LinearConstraint(matrix.tocsc(), numpy.array([-s for s in scores] + scores + [0] * count))
    peer, expected = timed(lambda: milp([0] * count + [1] * count, constraints=rows, bounds=Bounds(0, 1)).fun)
    assert abs(least - expected) < 1e-6
    print(json.dumps([f"a linear program of {2 * count:,} variables", own, peer]))


def chains(length: int) -> None:
    down = "".join(f"(implies A{i} (some r A{i + 1}) {1 - 0.1 / length:.6f})\n" for i in range(length))
    back = "".join(f"(implies (some r B{i + 1}) B{i})\n" for i in range(length))
    own, degree = with_sfumato(f"{down}(implies A{length} *bottom* 0.5)", "(max-sat? A0)")
    assert degree == 0.6
    print(json.dumps([f"a chain of {length:,} graded existentials", own, ""]))
    own, degree = with_sfumato(f"{down}{back}(implies A{length} B{length})", "(min-subs? B0 A0)")
    assert degree == 0.9
    print(json.dumps(["the same, where a subsumption is passed back up", own, ""]))


nearest_scores(120)
nearest_scores(1200)
chains(1000)
