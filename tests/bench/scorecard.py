"""The scorecard as people would write it without a reasoner: scorecard.py numpy|fuzzylite RULES.json ROWS.csv

It prints the rows by their degree in Goal under Łukasiewicz logic, as `sfumato instances --format tsv` does.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

CORNERS = {"Small": ([20, 45], [1, 0]), "Usual": ([25, 50, 75], [0, 1, 0]), "Large": ([55, 80], [0, 1])}


def with_numpy(rules, rows):
    used = {tuple(condition) for rule in rules for condition in rule["conditions"]}
    degrees = {(feature, term): np.interp(rows[feature], *CORNERS[term]) for feature, term in used}
    goal = np.zeros(len(rows))
    for rule in rules:
        body = sum(degrees[tuple(condition)] for condition in rule["conditions"])
        np.maximum(goal, body + (rule["weight"] - len(rule["conditions"])), out=goal)
    return goal


def with_fuzzylite(rules, rows):
    import fuzzylite as fl

    terms = [fl.Ramp("Small", 45, 20), fl.Triangle("Usual", 25, 50, 75), fl.Ramp("Large", 55, 80)]
    inputs = [fl.InputVariable(name, minimum=0, maximum=100, terms=terms) for name in rows.columns[1:]]
    engine = fl.Engine(
        input_variables=inputs, output_variables=[fl.OutputVariable("o", terms=[fl.Constant("Goal", 1)])]
    )
    for variable in inputs:
        variable.value = rows[variable.name].to_numpy()
    goal = np.zeros(len(rows))
    for rule in rules:
        body = " and ".join(f"{feature} is {term}" for feature, term in rule["conditions"])
        fired = fl.Rule.create(f"if {body} then o is Goal", engine).activate_with(
            fl.BoundedDifference(), None
        )
        # Its own weights multiply, whatever the t-norm.
        np.maximum(goal, fired + (rule["weight"] - 1), out=goal)
    return goal


def main():
    method, rules_file, rows_file = sys.argv[1:]
    rules = [rule for rule in json.loads(Path(rules_file).read_text()) if rule["head"] == "Goal"]
    rows = pd.read_csv(rows_file)
    goal = {"numpy": with_numpy, "fuzzylite": with_fuzzylite}[method](rules, rows)
    ranking = pd.DataFrame({"individual": rows["id"], "degree": goal})[goal > 1e-12]
    ranking.sort_values("degree", ascending=False, kind="stable").to_csv(sys.stdout, sep="\t", index=False)


if __name__ == "__main__":
    main()
