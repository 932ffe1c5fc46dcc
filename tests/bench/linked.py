"""The jobs of linked_suites.js as people would write them without a reasoner: linked.py METHOD TABLE…"""

import sys

import numpy as np

MARKS = {"poor": (0, 0, 5), "fair": (0, 5, 10), "good": (5, 10, 10)}
TIPS = {"low": (0, 0, 13), "medium": (0, 13, 25), "high": (13, 25, 25)}


def rising(x, low, high):
    return ((x - low) / (high - low)).clip(0, 1)


def with_pandas(buyers, goods, sales):
    import pandas as pd

    buyers, goods, sales = map(pd.read_csv, (buyers, goods, sales))
    each = (
        sales.assign(
            quick=(1 - rising(sales.wait, 3, 9)).fillna(0),
            small=sales.good.map((1 - rising(goods["size"], 10, 40)).set_axis(goods.id)),
            refunded=sales.Refunded == "yes",
            gap=sales.wait.isna(),
        )
        .groupby("buyer")
        .agg({"quick": "mean", "price": "mean", "small": "sum", "refunded": "max", "gap": "max"})
        .astype(float)
        .reindex(buyers.id, fill_value=0)
    )
    goal = goal_of(each.quick, each.price, each.small, each.refunded, each.gap)
    goal.sort_values(ascending=False).to_csv(sys.stdout, sep="\t")


def goal_of(quick, basket, small, refunded, gap):
    graded = 0.3 * rising(quick, 0.4, 0.9) + 0.2 * rising(basket, 150, 350) + 0.2 * rising(small, 2, 8)
    return graded + 0.2 * (1 - refunded) + 0.1 * (1 - gap)


def with_polars(buyers, goods, sales):
    import polars as pl

    each = (
        pl.scan_csv(sales)
        .join(pl.scan_csv(goods), left_on="good", right_on="id")
        .group_by("buyer")
        .agg(
            quick=(1 - rising(pl.col("wait"), 3, 9)).fill_null(0).mean(),
            basket=pl.col("price").mean(),
            small=(1 - rising(pl.col("size"), 10, 40)).sum(),
            refunded=(pl.col("Refunded") == "yes").any().cast(float),
            gap=pl.col("wait").is_null().any().cast(float),
        )
    )
    rows = pl.scan_csv(buyers).join(each, left_on="id", right_on="buyer", how="left").fill_null(0)
    goal = goal_of(*map(pl.col, ("quick", "basket", "small", "refunded", "gap")))
    rows.select("id", goal=goal).sort("goal", descending=True).collect().write_csv(sys.stdout, separator="\t")


def triangle(x, left, top, right):
    return np.interp(x, [left, top, right], [left == top, 1, right == top])


def by_integration(food, service):
    axis = (np.arange(2500) + 0.5) / 100
    low, medium, high = (triangle(axis, *corners) for corners in TIPS.values())
    for at in range(0, len(food), 1000):
        f, s = ({n: triangle(x[at : at + 1000, None], *c) for n, c in MARKS.items()} for x in (food, service))
        curve = np.maximum(np.minimum(np.maximum(f["poor"], s["poor"]), low), np.minimum(s["fair"], medium))
        curve = np.maximum(curve, np.minimum(np.maximum(f["good"], s["good"]), high))
        yield from curve @ axis / curve.sum(axis=1)


def with_fuzzylite(food, service):
    import fuzzylite as fl

    marks = [fl.Triangle(name, *corners) for name, corners in MARKS.items()]
    rules = [
        "if food is poor or service is poor then tip is low",
        "if service is fair then tip is medium",
        "if food is good or service is good then tip is high",
    ]
    tip = fl.OutputVariable(
        "tip",
        minimum=0,
        maximum=25,
        aggregation=fl.Maximum(),
        defuzzifier=fl.Centroid(250),
        terms=[fl.Triangle(name, *corners) for name, corners in TIPS.items()],
    )
    block = fl.RuleBlock(
        disjunction=fl.Maximum(),
        implication=fl.Minimum(),
        activation=fl.General(),
        rules=[fl.Rule.create(rule) for rule in rules],
    )
    inputs = [fl.InputVariable(name, minimum=0, maximum=10, terms=marks) for name in ("food", "service")]
    engine = fl.Engine(input_variables=inputs, output_variables=[tip], rule_blocks=[block])
    inputs[0].value, inputs[1].value = food, service
    engine.process()
    return tip.value


def with_skfuzzy(food, service):
    from skfuzzy import control, trimf

    f, s = (control.Antecedent(np.arange(11), name) for name in ("food", "service"))
    tip = control.Consequent(np.arange(26), "tip")
    for variable, terms in ((f, MARKS), (s, MARKS), (tip, TIPS)):
        for name, corners in terms.items():
            variable[name] = trimf(variable.universe, corners)
    rules = [
        control.Rule(f["poor"] | s["poor"], tip["low"]),
        control.Rule(s["fair"], tip["medium"]),
        control.Rule(f["good"] | s["good"], tip["high"]),
    ]
    simulation = control.ControlSystemSimulation(control.ControlSystem(rules), cache=False)
    # Whole arrays are its quickest way.
    simulation.inputs({"food": food, "service": service})
    simulation.compute()
    return simulation.output["tip"]


def main():
    method, *files = sys.argv[1:]
    if method in ("pandas", "polars"):
        return (with_pandas if method == "pandas" else with_polars)(*files)
    food, service = np.loadtxt(files[0], delimiter=",", skiprows=1, usecols=(1, 2), unpack=True)
    work = {"integral": by_integration, "fuzzylite": with_fuzzylite, "skfuzzy": with_skfuzzy}[method]
    print("row\tvalue", *(f"{row}\t{value}" for row, value in enumerate(work(food, service))), sep="\n")


main()
