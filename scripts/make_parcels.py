#!/usr/bin/env python3
"""Writes examples/parcels: the towns of a made-up Polish parcel carrier, the parcels between them in a day, and
its network today.

Names, coordinates and populations are from GeoNames (CC BY 4.0). Everything else is synthetic.
"""

import csv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NAMES = (
    "Warsaw,Kraków,Wrocław,Łódź,Poznań,Gdańsk,Szczecin,Lublin,Bydgoszcz,Białystok,Katowice,Częstochowa,Radom,Rzeszów,"
    "Toruń,Kielce,Olsztyn,Opole,Elbląg,Płock,Wałbrzych,Zielona Góra,Tarnów,Gorzów Wielkopolski,Kalisz,Koszalin"
)
TOWNS = NAMES.split(",")
SITES = ("Piotrków Trybunalski", "Konin", "Piła")  # The carrier has no customers there, but could build a depot.
PARCELS = 60_000
# Opening and closing a depot in a town cost so many days of its rent. A site has to be built on.
OPENING_DAYS, CLOSING_DAYS = 500, 120
SITE_OPENING = 6_000_000
# Each depot with its routes. A route with one town is a direct link.
TODAY = {
    "Warsaw": ["Białystok", "Lublin", "Płock", "Olsztyn"],
    "Łódź": ["Radom", "Częstochowa", "Kielce", "Kalisz"],
    "Kraków": ["Tarnów,Rzeszów", "Katowice,Opole"],
    "Poznań": ["Wrocław", "Wałbrzych", "Zielona Góra,Gorzów Wielkopolski", "Szczecin"],
    "Gdańsk": ["Elbląg", "Koszalin", "Bydgoszcz", "Toruń"],
}


def write(name: str, rows: list[list[object]]) -> None:
    with (ROOT / "examples/parcels" / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


def todays_network() -> list[list[object]]:
    rows: list[list[object]] = [["name", "hub", "tour", "stop"]]
    for depot, routes in TODAY.items():
        rows.append([depot, depot, "", ""])
        rows += [[route, depot, "", ""] for route in routes if "," not in route]
        for tour, route in enumerate((route for route in routes if "," in route), 1):
            rows += [[town, depot, tour, stop] for stop, town in enumerate(route.split(","), 1)]
    return rows


def main() -> None:
    with (ROOT / "bench/towns/europe.csv").open(encoding="utf-8") as file:
        places = {row["name"]: row for row in csv.DictReader(file)}
    people = {town: int(places[town]["population"]) for town in TOWNS}
    nodes: list[list[object]] = [["name", "lat", "lon", "site only", "hub cost", "capacity", "stop time"]]
    nodes[0] += ["opening cost", "closing cost"]
    for town in TOWNS:
        rent = 4000 + round(people[town] / 400, -2)
        nodes.append([town, places[town]["lat"], places[town]["lon"], "no", int(rent), 20_000, 0.5])
        nodes[-1] += [OPENING_DAYS * int(rent), CLOSING_DAYS * int(rent) if town in TODAY else 0]
    nodes += [
        [site, places[site]["lat"], places[site]["lon"], "yes", 3500, 30_000, "", SITE_OPENING, 0] for site in SITES
    ]
    write("towns.csv", nodes)

    weight = {(a, b): people[a] * people[b] if a != b else 0 for a in TOWNS for b in TOWNS}
    scale = PARCELS / sum(weight.values())
    write("parcels.csv", [["", *TOWNS], *([a, *(round(scale * weight[a, b]) for b in TOWNS)] for a in TOWNS)])
    write("today.csv", todays_network())
    headings: list[object] = ["name", "capacity", "cost", "link_factor", "emission"]
    write("fleet.csv", [headings, ["van", 900, 200, 0.55, 0.25], ["lorry", 2500, 300, 0.95, 0.6]])
    write("linehaul.csv", [headings, ["truck", 2500, 200, 1.2, 0.8], ["road train", 5000, 280, 1.5, 1.1]])
    sizes: list[list[object]] = [
        ["small", 10_000, 0, 0.1],
        ["medium", 20_000, 1000, 0.07],
        ["large", 30_000, 2500, 0.05],
    ]
    write("sizes.csv", [["name", "capacity", "cost", "handling_cost"], *sizes])


if __name__ == "__main__":
    main()
