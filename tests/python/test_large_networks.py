"""Networks of many thousand places, which are known by their coordinates."""

import os
import random
import subprocess
from pathlib import Path

import pytest

from support import command, csv_rows, customers, output_of, points, read, run, write

BUDGET = ("--evaluations", 1_000_000, "--backend", "cpu")


def megabytes(*arguments):
    """The peak memory of a command."""
    child = subprocess.Popen(command(*arguments), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    assert child.returncode == 0
    return usage.ru_maxrss / 1024


def write_places(count):
    draw = random.Random(1)
    rows = [f"P{i},{50 + draw.random():.5f},{7 + draw.random():.5f},{1 + i % 9}" for i in range(count)]
    Path("places.csv").write_text("\n".join(["name,lat,lon,deliver", *rows]))
    return "places.csv"


@pytest.mark.native
def test_no_command_takes_a_byte_for_each_pair_of_places():
    instance = customers(30_000)
    commands = [
        ("check", instance),
        (
            "solve",
            instance,
            *BUDGET,
            "--objectives",
            "cost",
            "--deadline",
            8,
            "-o",
            "front.json",
            "--report",
            "page.html",
        ),
        ("evaluate", instance, "front.json", "-o", "scored.json"),
        ("export", instance, "front.json", "--tours", "tours.csv", "--geojson", "map.geojson", "--svg", "map.svg"),
    ]
    assert max(megabytes(*arguments) for arguments in commands) < 450  # A byte for each pair is 900 MB.
    assert points(read("scored.json"))[0] == pytest.approx(points(read("front.json"))[0], rel=1e-12)
    assert sum(int(tour["stop_count"]) for tour in csv_rows("tours.csv")) > 29_900


def test_import_writes_rates_and_pairs():
    Path("flows.csv").write_text(
        "origin,destination,flow\n" + "".join(f"P{i},P{(i * 7 + 1) % 6000},2\n" for i in range(6000)) + "P0,P1,3\n"
    )
    tables = ("import", "--nodes", write_places(6000), "--flow", "flows.csv", "--hubs", 3, "--vehicle-km-cost", 2)
    assert "line 6002: 'P0' to 'P1' is given twice" in run(*tables, "-o", "net.json", status=2).stderr.replace('"', "'")
    run(*tables, "--repeats", "flow=sum", "--speed", 50, "-o", "net.json")
    instance = read("net.json")
    assert Path("net.json").stat().st_size < 600_000
    assert (instance["link_cost"], instance["travel_time"]) == ({"per_distance": 2}, {"per_distance": 0.02})
    assert instance["flow"]["pairs"][:2] == [[0, 1, 5], [1, 8, 2]]
    assert len(instance["flow"]["pairs"]) == 6000
    run(*tables, "--repeats", "flow=sum", "--mirror", "flow", "-o", "both.json")
    assert [8, 1, 2] in read("both.json")["flow"]["pairs"]


def test_each_limit_on_the_places_is_named():
    assert (
        "limit of 100000 nodes"
        in run("import", "--nodes", write_places(100_001), "--hubs", 3, "-o", "net.json", status=2).stderr
    )
    Path("times.csv").write_text("origin,destination,time\nP0,P1,1\nP1,P0,1\n")
    refused = run(
        "import", "--nodes", write_places(4097), "--travel-time", "times.csv", "--hubs", 3, "-o", "net.json", status=2
    )
    assert "limit of 4096 nodes for a matrix" in refused.stderr
    header = {"format": "hubfront-instance", "version": 2, "hubs": 1}
    assert (
        "limit of 100000 nodes" in run("check", write("many.json", header | {"nodes": [{}] * 100_001}), status=2).stderr
    )
    wide = write("wide.json", header | {"nodes": [{}] * 4097, "flow": [[0] * 4097]})
    assert "limit of 4096 nodes for a matrix" in run("check", wide, status=2).stderr


def test_a_location_routing_file_of_more_places_than_a_matrix_takes():
    draw = random.Random(1)
    spots = [f"{draw.randint(0, 999)} {draw.randint(0, 999)}" for _ in range(5003)]
    lines = ["5000", "3", *spots, "100", *["20000"] * 3, *["7"] * 5000, *["1000"] * 3, "10", "1"]
    Path("large.dat").write_text("\n".join(lines))
    design = output_of("solve", "large.dat", *BUDGET)["designs"][0]
    assert design["feasible"]
    assert len(design["hubs"]) >= 2


def test_a_front_of_another_large_instance_is_noticed():
    run("solve", customers(5000), *BUDGET, "--objectives", "cost", "-o", "front.json")
    assert "different instance" not in run("evaluate", "customers.json", "front.json").stderr
    moved = read("customers.json")
    moved["nodes"][7]["lat"] += 0.001
    assert "different instance" in run("evaluate", write("moved.json", moved), "front.json").stderr


def test_a_number_of_generations_is_refused_where_it_would_end_nothing():
    assert "no generations to count" in run("solve", customers(1100), "--option", "generations=5", status=2).stderr
