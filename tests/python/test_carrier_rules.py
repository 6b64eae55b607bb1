"""Sizes, missing arcs, short forms and the measures of time, through the commands and the Python package."""

import math

import jsonschema
import numpy as np
import pandas as pd
import pytest

from support import QUICK, ROOT, csv_rows, output_of, read, run

CARRIER = ROOT / "instances/carrier-24.json"


@pytest.mark.parametrize("measure", ["time", "mean_time", "on_time"])
def test_a_front_with_sizes_is_exported_and_read_back(measure):
    run("solve", CARRIER, *QUICK, f"--objectives=cost,{measure}", "-o", "front.json", "--report", "page.html")
    front = read("front.json")
    jsonschema.validate(front, read(ROOT / "schemas/front.schema.json"))
    assert front["run"]["objectives"] == ["cost", measure]
    run("export", CARRIER, "front.json", "--design=0", "--allocation=plan.csv", "--xlsx=plan.xlsx")
    first = front["designs"][0]
    names = [size["name"] for size in read(CARRIER)["hub_sizes"]]
    assert [row["size"] for row in csv_rows("plan.csv") if row["size"]] == [names[h["size"]] for h in first["hubs"]]
    again = output_of("evaluate", CARRIER, "plan.csv")["designs"][0]
    assert again["hubs"] == first["hubs"] and again["on_time"] == first["on_time"]
    warm = output_of("solve", CARRIER, "--evaluations=100", "--initial=plan.csv", "--baseline=plan.csv")
    assert warm["designs"][0]["objectives"]["cost"] <= first["objectives"]["cost"] * (1 + 1e-12)


def test_python_takes_short_forms_sizes_and_missing_arcs(hubfront):
    nodes = [{"x": 0, "y": 0}, {"x": 3, "y": 4}, {"x": 6, "y": 8, "deliver": 2}]
    instance = hubfront.Instance.from_arrays(
        {"pairs": [(0, 1, 20)]},
        link_cost={"per_distance": 2},
        travel_time=[[0, 1, math.inf], [1, 0, 1], [5, 1, 0]],
        nodes=nodes,
        hub_sizes=[{"name": "small", "capacity": 5, "cost": 1}, {"name": "large", "cost": 7}],
        parameters={"deadline": 1},
        hubs=1,
    )
    designs = [(hubfront.Hub(0, (), ((1, 2),)),), (hubfront.Hub(0, (1, 2), ()),)]
    scores = hubfront.Evaluator(instance).evaluate(hubfront.encode(designs, nodes=3))
    assert scores.objectives[0, 0] == 2 * (5 + 5 + 10) + 7
    assert np.isnan(scores.objectives[1]).all() and not scores.feasible[1]
    best = hubfront.solve(instance, objectives=["on_time"], evaluations=2000)[0]
    assert (best.on_time, best[0].node, best[0].size) == (1, 1, 1)


def test_python_imports_customers_alone_with_sizes(hubfront):
    customers = pd.DataFrame({"name": ["A", "B"], "x": [0, 3], "y": [0, 4], "demand": [1, 8]})
    sizes = [{"name": "small", "capacity": 5, "cost": 1}, {"name": "large", "capacity": 9, "cost": 7}]
    instance = hubfront.Instance.from_tables(nodes=customers, hub_sizes=sizes, vehicle_km_cost=1, hubs=1)
    assert hubfront.solve(instance, evaluations=1000)[0].cost == 10 + 7
