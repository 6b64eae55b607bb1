"""The default search must stay good on a front, a hub problem and a routing problem.

Budgets are evaluations, so the results are the same on every machine. Each bar lies at least three standard errors
below the mean of the seeds, so a change that only draws other random numbers passes. Each test also shows that its
bar can be missed: a tenth of the budget must fail it.
"""

import math
import random
import subprocess
import sys
from pathlib import Path
from statistics import mean

import pytest

from support import PROGRAM, ROOT, csv_rows, output_of, run, shared, write

pytestmark = pytest.mark.native  # These searches take too long under a sanitizer.

TOWNS = ROOT / "bench/towns/europe.csv"
SEEDS = range(1, 6)


def parcel_network(nodes, hubs):
    script = ROOT / "bench/make_towns.py"
    subprocess.run([sys.executable, script, TOWNS, str(nodes), str(hubs), "towns.json"], check=True)
    return "towns.json"


def routing_problem(customers):
    """Real towns with synthetic demands, served from the largest in tours of about 20 stops."""
    towns = dict(enumerate(csv_rows(TOWNS)[: customers + 1], start=1))
    lines = ["TYPE : CVRP", f"DIMENSION : {len(towns)}", "EDGE_WEIGHT_TYPE : EUC_2D", "CAPACITY : 200"]
    lines.append("NODE_COORD_SECTION")
    lines += [f"{i} {round(70 * float(town['lon']))} {round(111 * float(town['lat']))}" for i, town in towns.items()]
    lines.append("DEMAND_SECTION")
    lines += [f"{i} {0 if i == 1 else 1 + int(town['population']) % 19}" for i, town in towns.items()]
    Path("towns.vrp").write_text("\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF"]))
    return "towns.vrp"


def budget(evaluations, seed):
    return ("--backend", "cpu", "--evaluations", evaluations, "--seed", seed)


def mean_share(instance, reference, evaluations):
    """Of the hypervolume of the best known front."""
    for seed in SEEDS:
        run("solve", instance, *budget(evaluations, seed), "--max-designs", 0, "-o", f"{seed}.json")
    fronts = (f"{seed}.json" for seed in SEEDS)
    run("metrics", *fronts, "--reference", ROOT / "bench/best" / f"{reference}.csv", "-o", "shares.csv")
    return mean(float(row["share of reference"]) for row in csv_rows("shares.csv"))


def mean_gap(arguments, best_known, evaluations):
    fronts = (output_of("solve", *arguments, "--objectives", "cost", *budget(evaluations, seed)) for seed in SEEDS)
    return mean(front["designs"][0]["objectives"]["cost"] for front in fronts) / best_known - 1


def test_a_front_on_a_map():
    problem = (parcel_network(100, 6), "towns-100-6")
    assert mean_share(*problem, 6_000_000) > 0.975 > mean_share(*problem, 600_000)


def test_a_front_without_geometry():
    problem = (ROOT / "instances/random-70-10.json", "random-70-10")
    assert mean_share(*problem, 6_000_000) > 0.935 > mean_share(*problem, 600_000)


def test_a_hub_problem_whose_queues_bind():
    # The best known cost is that of two runs of 10 s, which agree.
    problem = ((parcel_network(200, 12), "--set", "vehicle_capacity=0"), 160_669.45)
    assert mean_gap(*problem, 100_000) < 0.0015 < mean_gap(*problem, 10_000)


def test_a_routing_problem():
    # The best known cost is the least of ten runs with this budget. PyVRP 0.14 reaches 40,833 in a minute.
    problem = ((routing_problem(300),), 40_530)
    assert mean_gap(*problem, 10_000_000) < 0.016 < mean_gap(*problem, 1_000_000)


def test_a_routing_problem_on_a_short_budget():
    # This bar is set against a cost that is 0.2% above the best known.
    problem = ((routing_problem(300),), 40_613)
    assert mean_gap(*problem, 600_000) < 0.075 < mean_gap(*problem, 60_000)


def depots_that_fit_exactly():
    """Three large depots hold the demand exactly, and cost far less than any set with small ones."""
    draw = random.Random(1)
    customers = [{"deliver": 15, "candidate": False} for _ in range(120)]
    sizes = [(600, 50_000)] * 3 + [(240, 28_000)] * 5 + [(50, 6_000)] * 12
    depots = [{"site_only": True, "capacity": capacity, "hub_cost": cost} for capacity, cost in sizes]
    nodes = [node | {"x": 100 * draw.random(), "y": 100 * draw.random()} for node in depots + customers]
    instance = {"format": "hubfront-instance", "version": 2, "hubs": 1, "max_hubs": 20, "nodes": nodes}
    instance |= {"distance": {}, "link_cost": {"per_distance": 5}, "parameters": {"vehicle_capacity": 70}}
    return write("depots.json", instance)


def test_one_large_depot_replaces_many_small_ones():
    for seed in SEEDS:
        front = output_of("solve", depots_that_fit_exactly(), *budget(6_000_000, seed))
        assert [hub["node"] for hub in front["designs"][0]["hubs"]] == [0, 1, 2]


def towns_with_cheap_access():
    """Only hops cost anything and each hub takes a fifth of the flow, so the hubs belong in the one tight group."""
    draw = random.Random(1)
    centres = [(500 * (group % 4), 500 * (group // 4), 5 if group == 7 else 20) for group in range(12)]
    ring = [(math.cos(turn), math.sin(turn)) for turn in range(6)]
    nodes = [{"x": x + size * dx, "y": y + size * dy, "capacity": 15} for x, y, size in centres for dx, dy in ring]
    flow = [[draw.uniform(0.9, 1.1) / len(nodes) for _ in nodes] for _ in nodes]
    parameters = {"collection": 0, "distribution": 0, "hub_discount": 1, "hub_links": "free", "max_stops": 0}
    instance = {"format": "hubfront-instance", "version": 2, "hubs": 6, "nodes": nodes, "flow": flow}
    instance |= {"distance": {}, "unit_cost": {"per_distance": 1}, "parameters": parameters}
    return write("groups.json", instance)


def test_all_hubs_move_together_where_access_is_cheap():
    for seed in SEEDS:
        front = output_of("solve", towns_with_cheap_access(), *budget(2_000_000, seed))
        assert {hub["node"] // 6 for hub in front["designs"][0]["hubs"]} == {7}


@pytest.mark.parametrize("kind", range(4))
def test_limits_that_a_planted_design_barely_keeps(kind):
    script = ROOT / "bench/make_planted.py"
    subprocess.run([sys.executable, script, PROGRAM, "200", "20", str(kind), "planted.json"], check=True)
    for seed in (1, 2):
        assert output_of("solve", "planted.json", *budget(4_000_000, seed))["designs"][0]["feasible"]
    run("solve", "planted.json", *budget(16, 1), status=3)


def test_a_limit_on_time_near_the_least_that_is_known():
    arguments = (shared("data/centre/ap100.json"), "--objectives", "cost", "--set", "max_time=54000")
    for seed in SEEDS:
        assert output_of("solve", *arguments, *budget(10_000_000, seed))["designs"][0]["objectives"]["time"] <= 54000
