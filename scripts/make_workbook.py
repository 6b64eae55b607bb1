#!/usr/bin/env python3
"""Writes examples/aegean.xlsx, the workbook that docs/import.md walks through.

The coordinates are rounded from GeoNames (CC BY 4.0); every other value is synthetic.
"""

from pathlib import Path

from openpyxl import Workbook

CITIES = [
    ("İzmir", 38.41, 27.14, 900, 420, 0.12, 6),
    ("Manisa", 38.61, 27.43, 600, 380, 0.10, 4),
    ("Aydın", 37.85, 27.84, 550, 300, 0.13, 4),
    ("Denizli", 37.77, 29.09, 650, 350, 0.09, 5),
    ("Muğla", 37.22, 28.37, 500, 220, 0.11, 3),
    ("Uşak", 38.67, 29.41, 450, 260, 0.15, 3),
    ("Kütahya", 39.42, 29.98, 450, 280, 0.16, 3),
    ("Balıkesir", 39.65, 27.89, 550, 310, 0.08, 4),
]
SIZES = [30, 9, 7, 10, 5, 3, 4, 8]


def main() -> None:
    book = Workbook()
    cities = book.active
    cities.title = "Cities"
    cities.append(["Aegean depots (coordinates from GeoNames, CC BY 4.0; all else synthetic)"])
    cities.append([])
    headings = ["City", "Latitude", "Longitude", "Hub cost", "Fixed jobs", "Unemployment", "Servers"]
    cities.append([*headings, "Service rate", "Queue capacity", "Manager's note"])
    for city in CITIES:
        cities.append([*city, 1.5, 4 * city[-1], "by the port" if city is CITIES[0] else None])
        cities.cell(cities.max_row, 6).number_format = "0%"

    flows = book.create_sheet("Flows")
    names = [city[0] for city in CITIES]
    rows = [[0 if i == j else a * b + i - j for j, b in enumerate(SIZES)] for i, a in enumerate(SIZES)]
    flows.append(["Tonnes a week (synthetic)"])
    flows.append(["from / to", *names, "Total"])
    for name, row in zip(names, rows, strict=True):
        flows.append([name, *row, sum(row)])
    flows.append(["Total", *map(sum, zip(*rows, strict=True)), sum(map(sum, rows))])
    book.properties.creator = "hubfront"
    book.save(Path(__file__).resolve().parent.parent / "examples" / "aegean.xlsx")


if __name__ == "__main__":
    main()
