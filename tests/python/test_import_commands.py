"""Small synthetic files that are easy to misread. Each folder has them with its command, in the file `cmd`."""

import json
import shlex

import numpy as np
import pytest

from support import ROOT, run

CASES = ROOT / "tests/data/commands"


def command(case, *flags, status=0):
    return run(*shlex.split((CASES / case / "cmd").read_text())[1:], *flags, cwd=CASES / case, status=status)


def total_flow(output):
    return np.sum(output["flow"])


def cost(output):
    assert output["designs"][0]["feasible"]
    return round(output["designs"][0]["objectives"]["cost"], 4)


def first_node(output):
    return output["nodes"][0]


def of_nodes(key):
    return lambda output: [node[key] for node in output["nodes"]]


STOPS = {
    "column-that-is-no-place": ["no column names a destination", "for demand by place"],
    "columns-after-a-matrix": ['no rows for "Latitude" and "Longitude"'],
    "hidden-rows": ["all that the sheet holds, or only what it shows", "--hidden flow=read or =skip"],
    "one-part-for-the-whole": ['3 "all"', '7 "car_passenger"', "--column flow.value"],
    "osrm-negative-distance": ['no value, first "Dunmarsh" to "Dunmarsh Quay"'],
    "other-code-page": ["towns.csv: line 2", "--encoding"],
    "other-routing-reply": ["OSRM", "openrouteservice", "long table"],
    "scale-in-heading": ["Hub cost (thousands)", "--scale nodes.hub_cost=1000"],
    "two-units-of-time": ["unit of the travel times", "--units time="],
    "unknown-benchmark-layout": ["fits none of the layouts", "AP", "CAB", "location-routing", "VRPLIB"],
    "vrplib-unrounded": ["--round nearest or --round none"],
}
BY_PLACE = "--column flow.origin=1 --column flow.destination=1 --repeats flow=sum"
VALUES = [
    ("column-that-is-no-place", BY_PLACE, lambda output: np.diag(output["flow"]).tolist(), [44, 84, 124, 164, 204]),
    ("degrees-near-zero", "", first_node, {"name": "Ash", "lat": 0.1, "lon": 0.2}),
    ("demand-by-place", "", of_nodes("deliver"), [4, 7, 2, 5]),
    ("geojson-points", "", first_node, {"name": "Alderwick", "lat": 52.1, "lon": 10.1}),
    ("hidden-rows", "--hidden flow=read", total_flow, 8120),
    ("hidden-rows", "--hidden flow=skip", total_flow, 120),
    ("hidden-sheet", "", total_flow, 120),
    ("numbers-taken-for-places", "", total_flow, 3010),
    ("one-part-for-the-whole", "--column flow.value=all", total_flow, 1398),
    ("osrm-estimated-pair", "--unreachable unit-cost=7", lambda output: output["unit_cost"][1][4], 7),
    ("osrm-negative-distance", "--unreachable unit-cost=56", lambda output: output["unit_cost"][3][4], 56),
    ("other-code-page", "--encoding windows-1250", of_nodes("name"), ["Łódź", "Poznań", "Kraków"]),
    ("routing-reply-in-km", "", lambda output: output["unit_cost"][0][1], 57.15),
    ("scale-in-heading", "--scale nodes.hub_cost=1000", of_nodes("hub_cost"), [12000, 15000, 9000]),
    ("sol-read-back", "", cost, 60),
    (
        "tntp-node-file",
        "",
        lambda output: (first_node(output), total_flow(output)),
        ({"name": "1", "x": 3.41, "y": 7.25}, 60),
    ),
    ("tntp-zone-ids", "", total_flow, 60),
    ("two-tables-of-nodes", "", lambda output: len(output["nodes"]), 6),
    ("two-units-of-time", "--units time=h", of_nodes("stop_time"), [0.2, 0.25, 0.15]),
    ("vrplib-unrounded", "--round none", cost, 83.0561),
    ("vrplib-vehicles", "", cost, 60),
    ("workbook-part-renamed", "", total_flow, 120),
]


@pytest.mark.parametrize("case", STOPS)
def test_a_case_stops_with_its_cause_and_its_cure(case):
    error = command(case, status=2).stderr.splitlines()[-1]
    assert all(words in error for words in STOPS[case]), error


@pytest.mark.parametrize(("case", "flags", "measure", "expected"), VALUES, ids=[case for case, *_ in VALUES])
def test_a_case_has_its_right_value(case, flags, measure, expected):
    assert measure(json.loads(command(case, *flags.split()).stdout)) == expected


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("hidden-sheet", 'book.xlsx, sheet "Plan 2027": read "origin", "destination" and "tonnes" as value'),
        ("osrm-estimated-pair", 'no route, first "Quarrow" to "Tarnhow"'),
        ("routing-reply-in-km", "read its distances, in km"),
    ],
)
def test_a_case_says_what_was_read(case, words):
    assert words in command(case).stderr


def test_a_front_remembers_how_its_lengths_were_rounded(tmp_path):
    (tmp_path / "front.json").write_text(command("vrplib-unrounded", "--round=none").stdout)
    again = run("evaluate", CASES / "vrplib-unrounded/t.vrp", tmp_path / "front.json", "-o", "-")
    assert cost(json.loads(again.stdout)) == 83.0561
