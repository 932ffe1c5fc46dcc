"""Prints rows of JSON for the suite `changes`: python changes.py RULES.fdl ROWS.csv [LUBM]."""

import json
import os
import random
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import pandas
import sfumato

ROUNDS = 100_000


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def repeat(name: str, play: Callable[[int], object], rounds: int = ROUNDS) -> None:
    first = milliseconds(lambda: play(0))
    times = [milliseconds(lambda: play(i)) for i in range(1, rounds // 10)]  # noqa: B023
    before = resident_megabytes()
    for i in range(rounds // 10, rounds):
        play(i)
    row = [
        name,
        statistics.median(times),
        statistics.mean(times),
        first,
        rounds,
        before,
        resident_megabytes(),
    ]
    print(json.dumps(row), flush=True)


def change_lubm(path: str) -> None:
    lubm = sfumato.Reasoner(path)
    department = lubm.instances("Department")[0].individual

    def play(fact: str) -> float:
        fork = lubm.fork()
        fork.add(fact)
        return float(fork.ask("(min-instance? newcomer Person)"))

    repeat(
        "lubm: fork, add a fact about a new individual, ask",
        lambda _: play("(instance newcomer GraduateStudent)"),
    )
    repeat(
        "lubm: the same, linked to all the others",
        lambda _: play(f'(related newcomer "{department}" headOf)'),
        100,
    )


def change_rows(rules: str, rows: str) -> None:
    frame = pandas.read_csv(rows)
    reasoner = sfumato.Reasoner(rules)
    print(json.dumps(["reading the rows from CSV", milliseconds(lambda: reasoner.add_table(rows))]))
    reasoner = sfumato.Reasoner(rules)
    print(json.dumps(["reading them from a data frame", milliseconds(lambda: reasoner.add_table(frame))]))
    dice = random.Random(1)
    names = [frame.iat[dice.randrange(len(frame)), 0] for _ in range(ROUNDS)]

    def play(i: int) -> float:
        reasoner.set_value(names[i], "m3", dice.randrange(1000) / 10)
        return float(reasoner.ask(f"(min-instance? {names[i]} Goal)"))

    repeat(f"{len(frame):,} rows: set a value in a random row, ask about it", play)


if len(sys.argv) > 3:
    change_lubm(sys.argv[3])
change_rows(*sys.argv[1:3])
