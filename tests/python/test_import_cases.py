"""import, on files that are easy to misread, and on what other programs write by default."""

import json

import pytest

from support import ROOT, output_of, run, write

CASES, TABLES = ROOT / "tests/data/import-cases", ROOT / "tests/data/tables"
FLAGS = {"nodes": "--nodes", "flow": "--flow", "cost": "--unit-cost", "time": "--travel-time"}
FULL, PIVOT = [[0, 10, 20], [30, 0, 40], [50, 60, 0]], [[0, 10, 20], [30, 0, 40], [50, 0, 0]]
COSTS = [[0, 5, 9], [5, 0, 7], [9, 7, 0]]


def imported(case, *flags, status=0):
    files = [word for file in sorted((CASES / case).iterdir()) for word in (FLAGS[file.stem], file)]
    result = run("import", *files, *flags, "--hubs", 2, "-o", "-", status=status)
    return json.loads(result.stdout or "null"), result.stderr


@pytest.mark.parametrize(
    ("case", "flags", "key", "expected"),
    [
        ("airport-table", "", "name", ["Ash Field", "Bay Regional", "Cove Municipal"]),
        ("airport-table", "", "flow", [[0, 5, 0], [0, 0, 6], [0, 0, 0]]),
        ("count-line-first", "", "unit_cost", COSTS),
        ("destinations-in-rows", "", "flow", [[0, 30, 50], [10, 0, 60], [20, 40, 0]]),
        ("hours-format", "", "travel_time", [[0, 3, 6], [3, 0, 12], [6, 12, 0]]),
        ("id-column-ignored", "", "flow", [[0, 50, 60], [20, 0, 10], [40, 30, 0]]),
        ("lat-lon-swapped", "--column=nodes.lat=2 --column=nodes.lon=3", "lat", [6.2, 4.6, 3.4]),
        ("line-break-in-heading", "", "hub_cost", [7, 8, 9]),
        ("long-without-headings", "", "flow", [[0, 0.5, 0.25, 0], [0, 0, 0.75, 1.5], [0, 0, 0, 2.5], [0, 0, 0, 0]]),
        ("minutes-heading", "", "travel_time", [[0, 90, 120], [90, 0, 45], [120, 45, 0]]),
        ("mode-column-as-flow", "", "flow", [[0, 500, 0], [0, 0, 700], [300, 0, 0]]),
        ("note-beside-node-table", "", "name", ["Ash", "Bay", "Cove"]),
        ("pandas-merged-origins", "", "flow", PIVOT),
        ("pandas-pivot-header", "", "flow", PIVOT),
        ("place-dropped-as-total", "", "flow", [[0, 7, 3, 1], [7, 0, 4, 2], [3, 4, 0, 3], [1, 2, 3, 0]]),
        ("repeated-pairs", "--repeats=flow=sum", "flow", [[0, 25, 0], [0, 0, 8], [4, 0, 0]]),
        ("times-as-hh-mm", "", "travel_time", [[0, 1.5, 2.25], [1.5, 0, 0.75], [2.25, 0.75, 0]]),
        ("triangle-of-zeros", "--mirror=unit-cost", "unit_cost", COSTS),
        ("value-column-choice", "", "flow", [[0, 90, 0], [0, 0, 40], [0, 0, 0]]),
        ("xy-in-degrees", "--column=nodes.lon=x --column=nodes.lat=y", "lon", [10.7, 12.7, 10.7]),
    ],
)
def test_a_case_has_its_right_value(case, flags, key, expected):
    instance, _ = imported(case, *flags.split())
    assert (instance.get(key) or [node[key] for node in instance["nodes"]]) == expected


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("aligned-text-shifted", ["an empty cell needs NA", "save it as CSV"]),
        ("blank-hub-cost", ["hub_cost", "Bay", "--blank nodes.hub_cost=0"]),
        ("triangle-of-zeros", ["below the diagonal is 0", "--mirror unit-cost"]),
        ("formulas-never-calculated", ["cell C2", "never calculated", "save it"]),
        ("inf-for-unreachable", ["Ash is cut off", "give it a link"]),
        ("repeated-pairs", ["--repeats flow=sum"]),
    ],
)
def test_a_case_stops_with_its_cause(case, words):
    _, error = imported(case, status=2)
    assert all(word in error for word in words), error


@pytest.mark.parametrize(
    ("name", "flags", "cost", "hubs"),
    [
        ("ap-without-trailer/ap5.txt", "--set=collection=3 --set=hub_discount=0.75", 1297.8015, [0, 4]),
        ("cab-plain-distances/net.txt", "--set=hub_discount=0.2 --distance-scale=1", 292.5394, [1, 2]),
    ],
)
def test_a_benchmark_case_has_its_optimum(name, flags, cost, hubs):
    front = output_of("solve", CASES / name, *flags.split(), "--hubs=2", "--objectives=cost", "--evaluations=2000")
    assert front["designs"][0]["objectives"]["cost"] == pytest.approx(cost, abs=1e-4)
    assert [hub["node"] for hub in front["designs"][0]["hubs"]] == hubs


def test_a_doubtful_benchmark_case_is_not_solved_in_silence():
    assert "lines of two numbers" in run("check", CASES / "cab-pairs-misread/net.txt", "--hubs=2", status=2).stderr
    assert "--distance-scale 1" in run("check", CASES / "cab-plain-distances/net.txt", "--hubs=2", status=2).stderr


def network(nodes="nodes.csv", flow="trips.csv", time="links.csv"):
    tables = (f"--nodes={TABLES / nodes}", f"--flow={TABLES / flow}", f"--travel-time={TABLES / time}")
    return output_of("import", *tables, "--units=time=h", "--hubs=2")


@pytest.mark.parametrize("name", sorted(file.name for file in TABLES.glob("*-*") if "printed" not in file.name))
def test_what_another_program_writes_gives_the_same_instance(name):
    instance = network(**{name.split("-")[0]: name})
    assert instance["flow"][1] == [30, 0, 12, 7, 0] and instance["travel_time"][0][1] == 0.75
    assert instance == network()


@pytest.mark.parametrize("name", sorted(file.name for file in TABLES.glob("*-printed.txt")))
def test_a_table_printed_for_the_screen_is_never_misread(name):
    """Where no name has a space and no cell is blank, it is an ordinary table."""
    if name in ("flow-pandas-ids-pivot-printed.txt", "flow-r-ids-printed.txt"):
        assert network(flow=name) == network()
    else:
        flag = "--flow" if name.startswith("flow") else "--travel-time"
        tables = {"--nodes": "nodes.csv", "--flow": "trips.csv", flag: name}
        run("import", *(f"{key}={TABLES / file}" for key, file in tables.items()), "--hubs=2", "-o", "x", status=2)


def test_import_and_check_warn_of_what_is_surely_not_meant():
    instance, said = imported("triangle-of-zeros", "--mirror=unit-cost=no")
    for text in (said, run("check", write("doubtful.json", instance)).stderr):
        assert "warning: every unit_cost below the diagonal is 0, as from Bay to Ash" in text
    instance, _ = imported("blank-hub-cost", "--blank=nodes.hub_cost=0")
    assert "warning: Bay has no hub_cost" in run("check", write("doubtful.json", instance)).stderr


def test_import_ends_with_what_it_understood():
    _, said = imported("count-line-first")
    assert [" ".join(line.split()) for line in said.splitlines()[-6:-1]] == [
        "What was read:",
        "places 3: Ash, Bay and Cove",
        "total flow 210, in 6 of 9 pairs",
        "flow least 10 (Ash to Bay), largest 60 (Cove to Bay)",
        "unit_cost least 5 (Ash to Bay), largest 9 (Ash to Cove)",
    ]
