"""Writes a synthetic regional carrier: customers round real towns, and 25 sites for depots.

The towns are from GeoNames (CC BY 4.0). The customers, their flows, the vehicles and all costs are made up.
"""

import argparse
import csv
import json
import math
import random
from pathlib import Path
from typing import Any

TOWNS = Path(__file__).parent / "towns" / "europe.csv"
CENTRE = (51.4, 7.0)  # The Ruhr.


def haversine_from_centre(lat: float, lon: float) -> float:
    """It grows with the distance."""
    north, east = (math.sin(math.radians(angle) / 2) for angle in (lat - CENTRE[0], lon - CENTRE[1]))
    return north**2 + math.cos(math.radians(lat)) * math.cos(math.radians(CENTRE[0])) * east**2


def network(customers: int) -> dict[str, Any]:
    with TOWNS.open(encoding="utf-8") as file:
        listed = [
            (row["name"], float(row["lat"]), float(row["lon"]), int(row["population"])) for row in csv.DictReader(file)
        ]
    towns = sorted(listed, key=lambda town: haversine_from_centre(town[1], town[2]))[:40]
    draw = random.Random(customers)

    def spot(town: tuple[str, float, float, int]) -> dict[str, float]:
        return {"lat": round(draw.gauss(town[1], 0.04), 5), "lon": round(draw.gauss(town[2], 0.06), 5)}

    nodes: list[dict[str, Any]] = []
    for number, town in enumerate(draw.choices(towns, [town[3] for town in towns], k=customers), start=1):
        place = {"name": f"Customer {number}", **spot(town), "candidate": False}
        demand = {"deliver": draw.randint(1, 15), "collect": draw.choice([0, 0, 0, 2, 9]), "stop_time": 0.1}
        nodes.append(place | demand)
    for town in draw.sample(towns, 25):
        place = {"name": f"Site {town[0]}", **spot(town), "site_only": True}
        depot = {"hub_cost": round(customers * draw.uniform(0.1, 0.2)), "capacity": 3 * customers}
        nodes.append(place | depot)
    pairs = [[i, j, 1] for i in range(customers) for j in sorted(draw.sample(range(customers), 3)) if i != j]
    return {
        "format": "hubfront-instance",
        "version": 2,
        "name": f"customers-{customers}",
        "description": " ".join(__doc__.split("\n\n")[1].split()),
        "units": {"money": "EUR", "time": "h", "flow": "parcels", "distance": "km"},
        "hubs": 1,
        "max_hubs": 25,
        "parameters": {"max_tour_time": 8},
        "fleet": [
            {"name": "van", "capacity": 200, "cost": 180, "link_factor": 0.5},
            {"name": "lorry", "capacity": 500, "cost": 260, "link_factor": 0.9},
        ],
        "linehaul": [{"name": "truck", "capacity": 1500, "cost": 150, "link_factor": 1.2}],
        "nodes": nodes,
        "distance": {"factor": 1.25},
        "link_cost": {"per_distance": 1},
        "travel_time": {"per_distance": 1 / 45},
        "flow": {"pairs": pairs},
    }


def write(customers: int, file: Path) -> None:
    file.write_text(json.dumps(network(customers), separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("customers", type=int)
    parser.add_argument("output", type=Path)
    given = parser.parse_args()
    write(given.customers, given.output)
