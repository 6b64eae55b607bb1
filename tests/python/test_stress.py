"""The test of the leading sets of hubs under scenarios."""

from pathlib import Path

import pytest

from support import IRAN, QUICK, TODAY, carrier_study, command, csv_rows, mpirun, read, run, write

BUDGET = ("--evaluations", 20000, "--backend", "cpu")


def three_towns():
    """Two sets of hubs whose costs can be worked out by hand: A alone is cheap, and A with B has room to spare."""
    nodes = [
        {"name": "A", "x": 0, "y": 0, "hub_cost": 100, "capacity": 70, "deliver": 30},
        {"name": "B", "x": 10, "y": 0, "hub_cost": 500, "capacity": 100, "deliver": [10, 20, 30]},
        {"name": "C", "x": 4, "y": 0, "candidate": False, "deliver": 10},
    ]
    instance = {"format": "hubfront-instance", "version": 2, "hubs": 1, "max_hubs": 2, "nodes": nodes}
    instance |= {"unit_cost": {"per_distance": 1}, "parameters": {"vehicle_capacity": 0}}
    alone, both = [{"node": 0, "direct": [1, 2]}], [{"node": 0, "direct": [2]}, {"node": 1}]
    return write("i.json", instance), write("f.json", {"designs": [{"hubs": alone}, {"hubs": both}]})


def costs(file):
    return {(row["scenario"], row["set"]): row["cost"] and float(row["cost"]) for row in csv_rows(file)}


def test_costs_regrets_and_the_safest_set_are_those_worked_out_by_hand():
    said = run("stress", *three_towns(), *BUDGET, "-o", "s").stdout
    by_set = {
        "as planned": (340, 640),
        "flow × 0.8": (292, 632),
        "flow × 1.1": (364, 644),
        "flow × 1.25": ("", 650),
        "all values low": (240, 640),
        "all values high": (440, 640),
        "worst hub out": ("", 960),  # Without A, B serves all, and A is still paid for.
    }
    expected = {(name, s): cost for name, pair in by_set.items() for s, cost in zip("AB", pair, strict=True)}
    assert costs("s/scenarios.csv") == pytest.approx(expected)
    assert costs("s/outages.csv") == pytest.approx({("A out", "A"): "", ("A out", "B"): 960, ("B out", "B"): 840})
    alone, both = csv_rows("s/sets.csv")
    assert (float(alone["greatest_regret"]), float(both["greatest_regret"])) == pytest.approx((0, 400))
    assert (float(alone["hubs_full_at"]), float(both["hubs_full_at"])) == pytest.approx((70 / 60, 170 / 60))
    assert (alone["breaks_first_in"], both["breaks_first_in"]) == ("flow × 1.25", "")
    assert "The safest is set B" in said and "A (flow × 1.25): hub A collects or delivers 75, over its cap" in said


def test_among_sets_that_always_hold_the_least_regret_is_safest():
    said = run("stress", *three_towns(), *BUDGET, "--flow-scale", "0.5,1.1", "-o", "s").stdout
    assert "The safest is set A" in said and "least regret" in said and not Path("s/outages.csv").exists()


def test_hubs_and_sizes_stay_and_each_run_scores_as_stated():
    instance = carrier_study()
    run("solve", instance, "--baseline", TODAY, "--evaluations", 3e5, "-o", "front.json")
    run("stress", instance, "front.json", *BUDGET, "--flow-scale", 1.05, "--sets", 2, "-o", "s")
    front = read("front.json")
    assert [row["picked_as"] for row in csv_rows("s/sets.csv")] == ["recommended", "today"]
    runs = sorted(Path("s/runs").iterdir())
    for file, planned in zip(runs[1::2], (front["designs"][front["recommended"]], front["baseline"]), strict=True):
        (design,) = read(file)["designs"]
        assert {(h["node"], h["size"]) for h in design["hubs"]} == {(h["node"], h["size"]) for h in planned["hubs"]}
        run("evaluate", instance, file, "--flow-scale", 1.05, "-o", "again.json")
        (again,) = read("again.json")["designs"]
        assert again["feasible"] and again["objectives"] == pytest.approx(design["objectives"], rel=1e-9)


def test_another_table_of_flow_is_matched_by_its_labels():
    instance = carrier_study()
    run("solve", instance, "--evaluations", 1e5, "-o", "front.json")
    rows = csv_rows(TODAY.with_name("parcels.csv"))
    pairs = [f"{row['']},{to},{int(flow) / 2}" for row in reversed(rows) for to, flow in row.items() if to]
    Path("half.csv").write_text("\n".join(["from,to,flow", *pairs]), "utf-8")
    test = ("stress", instance, "front.json", *BUDGET, "--sets", 1, "--flow", "half.csv")
    run(*test, "--flow-scale", 0.5, "-o", "s")
    assert costs("s/scenarios.csv")["half.csv", "A"] == pytest.approx(costs("s/scenarios.csv")["flow × 0.5", "A"])

    Path("half.csv").write_text("from,to,flow\nWarsaw,Lubiln,5\n")
    assert "Lublin" in run(*test, "-o", "t", status=2).stderr
    assert "no fuzzy value" in run("stress", instance, "front.json", "--fuzzy-ends", "-o", "t", status=2).stderr
    assert "flow × -1" in run("stress", instance, "front.json", "--flow-scale=-1", "-o", "t", status=2).stderr
    assert not Path("t").exists()


def test_it_resumes_and_never_takes_the_runs_of_other_sets():
    run("solve", IRAN, *QUICK, "-o", "front.json")
    test = ("stress", IRAN, "front.json", *BUDGET, "--sets", 2, "--outages", "-o", "s")
    first = run(*test).stdout
    sorted(Path("s/runs").iterdir())[3].unlink()
    again = run(*test)
    assert again.stdout == first and "resuming: 9 of 10" in again.stderr
    run(
        "solve",
        IRAN,
        *QUICK,
        "--closed",
        read("front.json")["designs"][0]["hubs"][0]["node"],
        "--seed=2",
        "-o",
        "front.json",
    )
    assert "other settings" in run(*test, status=2).stderr


def test_ranks_share_the_runs_and_give_the_same_tables():
    test = ("stress", *three_towns(), *BUDGET)
    run(*test, "-o", "alone")
    mpirun("-n", "2", *command(*test, "-o", "shared"))
    assert csv_rows("shared/scenarios.csv") == csv_rows("alone/scenarios.csv")


@pytest.mark.native
def test_python_gives_the_commands_results(hubfront):
    instance, designs = three_towns()
    said = run("stress", instance, designs, *BUDGET, "-o", "s").stdout
    front = hubfront.Front.load(designs, hubfront.Instance.from_file(instance))
    results = hubfront.stress(front, evaluations=20000)
    assert results.safest == "B" and str(results) in said
    assert results.to_frame("scenarios")["holds"].tolist() == [r["holds"] == "yes" for r in csv_rows("s/scenarios.csv")]

    peak = hubfront.stress(front, flows={"peak": {("A", "C"): 5}}, evaluations=20000, folder="p").to_frame("scenarios")
    assert peak["cost"].tolist() == pytest.approx([340, 640, 360, 660]) and Path("p/sets.csv").exists()
