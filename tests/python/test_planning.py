"""The planning rules and the published problems, through the commands and the Python package."""

import csv
from pathlib import Path

import jsonschema
import numpy as np
import pytest

from support import QUICK, ROOT, output_of, points, read, run, shared, write

SEVEN, TWENTY_FOUR = (ROOT / "instances" / f"planning-{n}.json" for n in (7, 24))
SAMPLES = ROOT / "tests/fuzz/samples"


def rows(file):
    return list(csv.DictReader(Path(file).read_text(encoding="utf-8-sig").splitlines()))


def test_a_range_of_hubs_goes_through_solve_evaluate_and_export():
    run("solve", TWENTY_FOUR, "--hubs", "4-9", *QUICK, "--max-designs", 0, "-o", "front.json")
    front = read("front.json")
    counts = [len(design["hubs"]) for design in front["designs"]]
    assert (front["run"]["hubs"], front["run"]["max_hubs"]) == (4, 9) and len(set(counts)) > 2
    again = output_of("evaluate", TWENTY_FOUR, "front.json", "--hubs", "4-9")
    assert np.allclose(points(again), points(front), rtol=1e-12)
    assert [d["mean_time"] for d in again["designs"]] == [d["mean_time"] for d in front["designs"]]
    jsonschema.validate(front, read(ROOT / "schemas/front.schema.json"))
    assert "asks for 3 to 7" in run("evaluate", TWENTY_FOUR, "front.json", status=2).stderr

    run("export", TWENTY_FOUR, "front.json", "--design", 0, "--csv", "f.csv", "--allocation", "a.csv", "--svg", "n.svg")
    assert [int(row["hubs"]) for row in rows("f.csv")] == counts
    assert [float(row["mean_time"]) for row in rows("f.csv")] == [d["mean_time"] for d in front["designs"]]
    hubs = {hub["node"] for hub in front["designs"][0]["hubs"]}
    unused = [i for i, node in enumerate(read(TWENTY_FOUR)["nodes"]) if node.get("site_only") and i not in hubs]
    assert unused and [int(r["node"]) for r in rows("a.csv") if (r["role"], r["hub"]) == ("unused", "")] == unused
    assert "unused site" in Path("n.svg").read_text(encoding="utf-8")


def test_one_number_of_hubs_replaces_the_range_of_the_file():
    assert {len(d["hubs"]) for d in output_of("solve", TWENTY_FOUR, "--hubs", 5, *QUICK)["designs"]} == {5}
    assert "least number of hubs comes first" in run("solve", SEVEN, "--hubs", "3-2", status=2).stderr


def test_check_and_solve_give_the_plain_reason():
    assert "capacity binds" in run("check", SEVEN, "--hubs", 1).stderr
    assert "capacity binds" in run("solve", SEVEN, "--hubs", 1, status=3).stderr


@pytest.mark.parametrize(
    ("key", "values"),
    [("hubs", "1,2-3"), ("max_hubs", "2,4"), ("capacity", "1,null"), ("stop_time", "99,0"), ("max_time", "1,50")],
)
def test_sweep_varies_the_rules(key, values):
    run("sweep", SEVEN, "--vary", key, "--values", values, "--seeds", 1, "--algorithm", "exact", "-o", "sweep")
    first, second = rows("sweep/medians.csv")
    assert first["best social"] == "infeasible" or float(first["best social"]) < float(second["best social"])
    assert second["best cost"] != "infeasible"


def test_import_reads_the_columns_and_needs_no_flows_for_a_site():
    Path("flow.csv").write_text(",A,B\nA,0,5\nB,7,0\n")
    Path("cost.csv").write_text(",A,B,C\nA,0,1,2\nB,1,0,2\nC,2,2,0\n")
    tables = ("--flow", "flow.csv", "--unit-cost", "cost.csv", "--nodes", SAMPLES / "nodes-planning.csv")
    instance = output_of("import", *tables, "--hubs", "1-2")
    assert (instance["hubs"], instance["max_hubs"], instance["flow"]) == (1, 2, [[0, 5, 0], [7, 0, 0], [0, 0, 0]])
    assert instance["nodes"] == [
        {"name": "A", "capacity": 120, "stop_time": 0.5},
        {"name": "B", "stop_time": 0.25},
        {"name": "C", "site_only": True, "capacity": 300},
    ]


@pytest.mark.parametrize("name", ["cvrp.vrp", "explicit.vrp", "lrp.dat", "ap-capacities.txt"])
def test_a_benchmark_file_means_the_same_once_imported(name):
    file = SAMPLES / f"benchmark-{name}"
    assert f"note: {file}: A" in run("check", file).stderr
    run("import", file, "-o", "instance.json")
    assert points(output_of("solve", "instance.json", *QUICK)) == points(output_of("solve", file, *QUICK))


def test_a_report_reads_a_benchmark_file_as_its_front_did():
    file = SAMPLES / "benchmark-ap-capacities.txt"
    run("solve", file, "--problem", "USApHMP", "--hubs", 1, "--distance-scale", 0.002, *QUICK, "-o", "front.json")
    assert "different instance" not in run("export", file, "front.json", "--csv", "f.csv").stderr
    assert float(rows("f.csv")[0]["cost"]) == points(read("front.json"))[0][0]


def test_a_vrplib_solution_is_written_for_one_hub_only():
    file = SAMPLES / "benchmark-cvrp.vrp"
    run("solve", file, *QUICK, "--sol", "a.sol", "-o", "front.json")
    run("export", file, "front.json", "--sol", "b.sol")
    assert Path("a.sol").read_text() == Path("b.sol").read_text()
    assert Path("a.sol").read_text().endswith("Route #2: 3\nCost 18\n")
    assert "one depot" in run("solve", SEVEN, "--sol", "c.sol", status=2).stderr


@pytest.mark.parametrize(
    ("file", "flags", "best"),
    [
        ("prodhon/coord20-5-1.dat", (), 54793),
        ("hub/100lt.txt", ("--problem", "USAHLP"), 238016.28),
    ],
)
def test_a_published_optimum_is_met(file, flags, best):
    front = output_of("solve", shared(f"data/{file}"), *flags, "--objectives", "cost", "--evaluations", 3_000_000)
    assert points(front)[0][0] == pytest.approx(best, abs=0.01)


@pytest.mark.native
def test_python_takes_ranges_sites_and_their_flat_rows():
    import hubfront

    instance = hubfront.Instance.from_file(TWENTY_FOUR, hubs=4, max_hubs=9)
    front = hubfront.solve(instance, evaluations=30000)
    population = hubfront.encode(front.designs, nodes=instance.nodes)
    assert (population[:, -1] == hubfront.UNUSED).any() and len({len(design) for design in front.designs}) > 1
    assert tuple(map(hubfront.decode, population)) == front.designs
    evaluator = hubfront.Evaluator(instance)
    scores = evaluator.evaluate(population)
    assert np.allclose(scores.objectives, front.objectives, rtol=1e-12) and scores.feasible.all()
    assert evaluator.mean_times(population).tolist() == front.mean_times.tolist()

    population[0, np.flatnonzero(population[0] != hubfront.UNUSED)[-1]] = hubfront.UNUSED
    with pytest.raises(hubfront.InputError, match=r"population\[0\]: no hub serves node"):
        evaluator.evaluate(population)
    ranged = hubfront.Instance.from_arrays(np.ones((3, 3)), np.ones((3, 3)), hubs=1, max_hubs=2)
    assert (ranged.hubs, ranged.max_hubs) == (1, 2)
    plain = hubfront.Instance.from_file(SAMPLES / "benchmark-ap-capacities.txt", problem="USApHMP", hubs=2)
    assert (plain.hubs, plain.max_hubs) == (2, 2)


def test_geojson_marks_an_unused_site():
    instance = read(SEVEN)
    for node in instance["nodes"]:
        node["lon"], node["lat"] = node.pop("x") / 10, node.pop("y") / 10
    write("front.json", {"designs": [{"hubs": [{"node": 0, "direct": [1, 2]}, {"node": 6, "direct": [3, 4]}]}]})
    run("export", write("globe.json", instance), "front.json", "--geojson", "g.json")
    site, hub = (read("g.json")["features"][node]["properties"] for node in (5, 6))
    assert (site["role"], site["hub"], hub["role"]) == ("unused", None, "hub")
    assert hub["capacity"] == instance["nodes"][6]["capacity"] and hub["handled"] > 0
