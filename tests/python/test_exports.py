"""The tables, the workbook, GeoJSON and SVG."""

import csv
import json
import re
import zipfile
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from support import (
    HOSTILE,
    IRAN,
    QUICK,
    TINY,
    TODAY,
    carrier,
    csv_rows,
    hostile_instance,
    hub_of_each,
    matrix_of,
    output_of,
    points,
    read,
    run,
    write,
)

SVG = "{http://www.w3.org/2000/svg}"


def total(rows, key):
    return sum(float(row[key]) for row in rows)


def test_exports_keep_names_as_text():
    instance = hostile_instance()
    assert "\x1b" not in run("solve", instance, *QUICK, "-o", "front.json").stdout
    run("export", instance, "front.json", "--csv=f.csv", "--allocation=a.csv", "--geojson=n.geojson", "--svg=n.svg")
    front, allocation = (list(csv.DictReader(Path(f).read_text("utf-8-sig").splitlines())) for f in ("f.csv", "a.csv"))
    assert [float(row["cost"]) for row in front] == pytest.approx([point[0] for point in points(read("front.json"))])
    assert [row["name"] for row in allocation[:2]] == [HOSTILE[0], "'" + HOSTILE[1]]
    assert [row["role"] for row in allocation].count("hub") == 2
    features = json.loads(Path("n.geojson").read_text())["features"]
    assert features[1]["geometry"]["coordinates"] == [49, 31] and features[1]["properties"]["name"] == HOSTILE[1]
    assert HOSTILE[0] in "".join(ElementTree.parse("n.svg").getroot().itertext())
    assert (
        "lat and lon"
        in run(
            "export", TINY, write("d.json", {"designs": read("front.json")["designs"]}), "--geojson=x", status=2
        ).stderr
    )


def test_the_tables_agree_with_the_instance_and_the_score():
    instance = carrier()
    tables = ("tours", "direct-links", "hub-loads", "costs")
    run("export", instance, TODAY, *(f"--{table}={table}.csv" for table in tables))
    tours, direct, hubs, costs = (csv_rows(f"{table}.csv") for table in tables)
    design, data = output_of("evaluate", instance, TODAY)["designs"][0], read(instance)
    assert total(costs, "cost") == pytest.approx(design["objectives"]["cost"])
    assert total(tours, "cost") == pytest.approx(design["details"]["cost"]["tours"])
    assert total(direct, "cost") == pytest.approx(design["details"]["cost"]["direct_links"])
    assert total(hubs, "handled") == pytest.approx(sum(map(sum, data["flow"])))
    assert (len(tours), len(direct), len(hubs)) == (3, 15, 5) and {row["capacity"] for row in hubs} == {"20000"}

    tour = next(row for row in tours if row["stops"] == "Tarnów > Rzeszów")
    path = [[node["name"] for node in data["nodes"]].index(name) for name in ("Kraków", "Tarnów", "Rzeszów", "Kraków")]
    assert float(tour["duration"]) == pytest.approx(
        1 + sum(matrix_of(data, "travel_time")[a][b] for a, b in pairwise(path))
    )
    assert float(tour["load"]) == sum(sum(data["flow"][stop]) for stop in path[1:3])
    assert [tour[key] for key in ("hub", "capacity", "shift", "money_unit")] == ["Kraków", "2500", "9", "EUR"]


def test_the_workbook_has_every_table_with_units_and_no_constant_column():
    instance = carrier()
    front = write("front.json", output_of("solve", instance, *QUICK, "--deadline", 10, "--each-count"))
    run("export", instance, front, "--design=0", "--baseline", TODAY, "--xlsx=a.xlsx", "--tours=tours.csv")
    book = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook("a.xlsx")}
    assert (
        ",".join(book) == "Summary,Savings,Changes,Hubs,Lanes,Tours,Stops,Direct links,Late pairs,Cost,Cost by place,"
        "Allocation,Front,Hub counts,What was counted"
    )
    header, *rows = book["Front"]
    assert header[:3] == ("Design", "Cost (EUR)", "Longest time (h)") and "On time" in header
    assert [row[1] for row in rows] == pytest.approx([point[0] for point in points(read(front))], rel=1e-14)
    assert [row[-1] for row in book["Tours"][1:]] == [
        float(f"{float(row['cost']):.16g}") for row in csv_rows("tours.csv")
    ]
    assert "Blocking" not in book["Hubs"][0]
    cheapest = read(front)["designs"][0]
    assert hub_of_each(output_of("evaluate", instance, "a.xlsx")["designs"][0], instance) == hub_of_each(
        cheapest, instance
    )


def test_the_workbook_keeps_names_as_text():
    instance = read(hostile_instance())
    instance["nodes"][2]["name"], instance["nodes"][3]["name"] = "_x0041_", "\uffff"
    instance["nodes"][4]["name"] = "<r>a\0b</r>"
    front = write("front.json", output_of("solve", write("i.json", instance), *QUICK))
    run("export", "i.json", front, "--xlsx=a.xlsx")
    cells = openpyxl.load_workbook("a.xlsx")["Allocation"]["B"][1:]
    assert [cell.value for cell in cells[:2]] == HOSTILE[:2] and {cell.data_type for cell in cells} == {"s"}
    with zipfile.ZipFile("a.xlsx") as book:  # openpyxl undoes only some of these escapes.
        texts = [element.text for element in ElementTree.parse(book.open("xl/sharedStrings.xml")).findall(".//{*}t")]
    assert {"_x0041_", "\ufffd", "<r>a\0b</r>"} <= set(map(openpyxl.utils.escape.unescape, texts))


def test_a_format_that_refuses_leaves_no_other_file():
    front = write("front.json", output_of("solve", TINY, *QUICK))
    assert "--baseline" in run("export", TINY, front, "--csv=a.csv", "--changes=b.csv", status=2).stderr
    assert not Path("a.csv").exists()


def pacific_lines(longitudes):
    instance = read(TINY)
    for index, (node, lon) in enumerate(zip(instance["nodes"], longitudes, strict=True)):
        node.update(lat=10 * index, lon=lon)
    hubs = [{"node": 0, "direct": [2], "tours": [[4, 3]]}, {"node": 1, "direct": [], "tours": []}]
    run("export", write("i.json", instance), write("d.json", {"designs": [{"hubs": hubs}]}), "--geojson=n.geojson")
    return {feature["properties"]["kind"]: feature for feature in read("n.geojson")["features"]}


def test_geojson_is_cut_at_the_antimeridian():
    lines = {kind: feature["geometry"] for kind, feature in pacific_lines([170, -150, 175, -170, 190]).items()}
    assert lines["hub_link"] == {
        "type": "MultiLineString",
        "coordinates": [[[170, 0], [180, 2.5]], [[-180, 2.5], [-150, 10]]],
    }
    assert lines["direct_link"] == {"type": "LineString", "coordinates": [[175, 20], [170, 0]]}
    assert lines["tour"]["coordinates"] == [
        [[170, 0], [180, 20]],
        [[-180, 20], [-170, 40], [-170, 30], [-180, 15]],
        [[180, 15], [170, 0]],
    ]
    lines = {
        kind: feature["geometry"]["coordinates"] for kind, feature in pacific_lines([180, -170, -170, 1, 1]).items()
    }
    assert lines["hub_link"] == [[-180, 0], [-170, 10]] and lines["direct_link"] == [[-170, 20], [-180, 0]]


def test_geojson_carries_loads_and_flows():
    lines = {kind: feature["properties"] for kind, feature in pacific_lines([1, 2, 3, 4, 5]).items()}
    flow = [
        [sum(cell) / 4 + cell[1] / 4 if isinstance(cell, list) else cell for cell in row] for row in read(TINY)["flow"]
    ]
    sent, received = [sum(row) for row in flow], [sum(column) for column in zip(*flow, strict=True)]
    assert lines["hub_link"]["flow"] == pytest.approx(sent[1] + received[1] - 2 * flow[1][1])
    assert lines["direct_link"]["flow"] == pytest.approx(sent[2] + received[2])
    assert lines["tour"]["leg_flows"] == pytest.approx(
        [received[4] + received[3], sent[4] + received[3], sent[4] + sent[3]]
    )
    assert (lines["node"]["sent"], lines["node"]["received"]) == pytest.approx((sent[4], received[4]))


def test_the_svg_has_a_map_a_scale_and_units():
    run("export", IRAN, write("front.json", output_of("solve", IRAN, *QUICK)), "--svg=n.svg")
    root = ElementTree.parse("n.svg").getroot()
    paths = {path.get("class"): path.get("d") for path in root.iter(f"{SVG}path")}
    assert len(paths["land"]) > 1000 and len(paths["borders"]) > 1000
    assert re.search(r"longest time [\d.]+ h.*\n200 km", "".join(root.itertext()), re.DOTALL)
    assert len({path.get("stroke-width") for path in root.iter(f"{SVG}path")}) > 10


@pytest.mark.parametrize("flag", ["--xlsx=plan.xlsx", "--allocation=plan.csv"])
def test_names_with_control_characters_are_read_back(flag):
    instance = read(TINY)
    names = ["two\nlines", "a\ttab", "old\r\nMac_x0041\r", "bell\x07", "next\x85line"]
    for node, name in zip(instance["nodes"], names, strict=True):
        node["name"] = name
    front = output_of("solve", write("odd.json", instance), *QUICK)
    run("export", "odd.json", write("front.json", front), "--design=0", flag)
    again = output_of("evaluate", "odd.json", flag.partition("=")[2])
    assert points(again) == [pytest.approx(points(front)[0], rel=1e-12)]
    if "xlsx" in flag:
        assert [row[1] for row in openpyxl.load_workbook("plan.xlsx")["Allocation"].values][1:3] == names[:2]
