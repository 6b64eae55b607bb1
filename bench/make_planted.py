#!/usr/bin/env python3
"""make_planted.py PROGRAM NODES HUBS SEED OUT.json: a synthetic instance whose limits are tight but feasible.

A design is planted first: well-spread hubs, each node at its nearest hub, and short tours. Each limit is then set 1%
above what that design needs. PROGRAM is hubfront, which times the design and confirms that it is feasible."""

import json
import math
import random
import subprocess
import sys
import tempfile
from itertools import pairwise
from pathlib import Path
from typing import Any

SLACK = 1.01
SPEED = 50
STOP_TIME = 0.1
Routes = dict[int, list[list[int]]]


def hours_of(km: list[list[float]], hub: int, route: list[int]) -> float:
    return sum(km[a][b] for a, b in pairwise([hub, *route, hub])) / SPEED + STOP_TIME * len(route)


def plant_routes(km: list[list[float]], hub_count: int, stops: int, draw: random.Random) -> Routes:
    """The routes of each hub. The hubs are moved to the middle of their nodes a few times, and no tour takes
    much longer than the longest direct link."""
    nodes = range(len(km))
    hubs = draw.sample(nodes, hub_count)
    for _ in range(5):
        clusters: dict[int, list[int]] = {hub: [] for hub in hubs}
        for node in nodes:
            clusters[min(hubs, key=km[node].__getitem__)].append(node)
        hubs = [min((sum(km[site][node] for node in own), site) for site in own)[1] for own in clusters.values()]
    longest = max(hours_of(km, hub, [node]) for hub, own in clusters.items() for node in own) * (1 + stops / 40)
    routes: Routes = {hub: [] for hub in clusters}
    for hub, own in clusters.items():
        left = sorted(set(own) - {hub}, key=km[hub].__getitem__)
        while left:
            route = [left.pop()]
            while left and len(route) < stops:
                nearest = min(left, key=km[route[-1]].__getitem__)
                if hours_of(km, hub, [*route, nearest]) > longest:
                    break
                route.append(nearest)
                left.remove(nearest)
            routes[hub].append(route)
    return routes


def planted(node_count: int, hub_count: int, seed: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """An instance without its limit on time, and the planted design."""
    draw = random.Random(seed)
    points = [(100 * draw.random(), 100 * draw.random()) for _ in range(node_count)]
    km = [[math.dist(a, b) for b in points] for a in points]
    size = [draw.uniform(1, 4) for _ in points]
    flow = [[round(a * b / node_count, 5) * (i != j) for j, b in enumerate(size)] for i, a in enumerate(size)]
    sent = [sum(row) for row in flow]
    routes = plant_routes(km, hub_count, (1, 2, 4, 8)[seed % 4], draw)
    handled = {hub: sent[hub] + sum(sent[stop] for route in own for stop in route) for hub, own in routes.items()}
    every = [(hub, route) for hub, own in routes.items() for route in own]
    # A site that was not planted has at most the mean capacity of the planted ones.
    capacities = [handled.get(node, draw.uniform(0.5, 1) * sum(sent) / hub_count) for node in range(node_count)]
    instance = {
        "format": "hubfront-instance",
        "version": 2,
        "name": f"planted-{node_count}-{hub_count}-{seed}",
        "description": "Synthetic. Each limit is 1% above what a planted design needs.",
        "hubs": hub_count,
        "parameters": {
            "hub_discount": 0.5,
            "hub_links": "free",
            "capacity_counts": "collected",
            "tour_load": "apart",
            "vehicle_cost": 30,
            "vehicle_capacity": SLACK * max(sum(sent[stop] for stop in route) for _, route in every),
            "max_tour_time": SLACK * max(hours_of(km, hub, route) for hub, route in every),
        },
        "nodes": [
            {"x": x, "y": y, "capacity": SLACK * capacity, "stop_time": STOP_TIME}
            | {"hub_cost": draw.uniform(500, 1500), "fixed_jobs": draw.uniform(10, 100), "unemployment_rate": 0.1}
            for (x, y), capacity in zip(points, capacities, strict=True)
        ],
        "flow": flow,
        "distance": {},
        "unit_cost": {"per_distance": 0.02},
        "link_cost": {"per_distance": 0.5},
        "travel_time": {"per_distance": 1 / SPEED},
    }
    hubs = [
        {"node": hub, "direct": [r[0] for r in own if len(r) == 1], "tours": [r for r in own if len(r) > 1]}
        for hub, own in routes.items()
    ]
    return instance, {"format": "hubfront-front", "version": 2, "designs": [{"hubs": hubs}]}


def write(program: Path, node_count: int, hub_count: int, seed: int, out: Path) -> None:
    instance, design = planted(node_count, hub_count, seed)
    out.write_text(json.dumps(instance), encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "design.json"
        file.write_text(json.dumps(design), encoding="utf-8")
        said = subprocess.run([program, "evaluate", out, file, "-o", "-"], check=True, capture_output=True).stdout
    scored = json.loads(said)["designs"][0]
    if not scored["feasible"]:
        raise RuntimeError(f"the planted design of {out} is infeasible")
    instance["parameters"]["max_time"] = SLACK * scored["objectives"]["time"]
    out.write_text(json.dumps(instance), encoding="utf-8")


if __name__ == "__main__":
    program, nodes, hubs, seed, out = sys.argv[1:]
    write(Path(program), int(nodes), int(hubs), int(seed), Path(out))
