"""What the summary tells a planner: a design to trust, today's network, deadlines and numbers of hubs."""

import re
import subprocess
from pathlib import Path

import pytest

from support import (
    IRAN,
    QUICK,
    ROOT,
    TODAY,
    carrier,
    command,
    csv_rows,
    hub_of_each,
    output_of,
    points,
    read,
    run,
)


def figure(text):
    return float(text.replace(",", ""))


def test_the_readmes_main_example_ends_in_a_sound_design_with_no_settings():
    words = re.search(r"^scripts/run (solve .*?) +#", (ROOT / "README.md").read_text(), re.MULTILINE)[1].split()
    Path("instances").symlink_to(ROOT / "instances")
    result = run(*words, "--backend", "cpu")
    assert (
        "Recommended" in result.stdout and max(map(float, re.findall(r"([\d.]+)%$", result.stdout, re.MULTILINE))) <= 5
    )
    assert "--set" not in words and "warning" not in result.stderr


def test_the_summary_compares_with_today():
    instance = carrier()
    said = run("solve", instance, *QUICK, "--baseline", TODAY, "-o", "front.json").stdout
    today, front = output_of("evaluate", instance, TODAY)["designs"][0], read("front.json")
    cost, _, time = today["objectives"].values()
    saved = re.search(r"Cheapest.*?  (-?[\d,]+) \(.*?\) +(-?[\d.]+)", said.split("Savings")[1])
    assert list(map(figure, saved.groups())) == pytest.approx(
        [cost - points(front)[0][0], time - points(front)[0][2]], rel=1e-3
    )

    best = int(
        re.search(r"Design (\d+) is the best of those that are no worse than today in cost or longest time", said)[1]
    )
    gains = [(cost - c) * (time - t) if c <= cost and t <= time else -1 for c, _, t in points(front)]
    assert gains[best] == max(gains) > 0

    before, after = hub_of_each(today, instance), hub_of_each(front["designs"][best], instance)
    changes = said.split(f"From today to design {best} ")[1].split("\n\n")[0]
    for verb, hubs in (
        ("open", {*after.values()} - {*before.values()}),
        ("close", {*before.values()} - {*after.values()}),
    ):
        assert {name for line in re.findall(rf"  {verb} (.*)", changes) for name in line.split(", ")} == hubs
    moved = {(name, before[name], after[name]) for name in before if before[name] != after[name]}
    assert {
        (name, a, b) for a, b, names in re.findall(r"from (.*) to (.*): (.*)", changes) for name in names.split(", ")
    } == moved
    run("export", instance, "front.json", "--baseline", TODAY, "--design", best, "--changes=c.csv")
    assert {tuple(row.values())[1:] for row in csv_rows("c.csv") if row["change"] == "move"} == moved
    assert run("report", instance, "front.json", "--baseline", TODAY).stdout.count(changes) == 1


def test_a_baseline_may_have_another_number_of_hubs_and_break_a_limit():
    flags = (carrier(), "--hubs", 4, *QUICK)
    said = run("solve", *flags, "--baseline", TODAY).stdout
    assert "it has 5 hubs, but the instance asks for 4" in said and "over vehicle_capacity 2,500" in said
    assert "Savings against today" in said
    assert "with hubs closed" in run("solve", *flags, "--initial", TODAY).stderr
    assert output_of("evaluate", "c.json", TODAY, "--hubs", 4)["designs"][0]["feasible"] is False


def test_a_baseline_is_a_front_an_export_or_a_table():
    everything = (IRAN, *QUICK, "--max-designs", 0)
    front = "front.json"
    first = run("solve", *everything, "-o", front).stdout
    run("export", IRAN, front, "--allocation=a.csv")
    lines = set()
    for baseline in (front, "a.csv"):
        said = run("solve", *everything, "--baseline", baseline, "-o", "again.json").stdout
        assert read("again.json")["baseline"]["hubs"] == read(front)["designs"][read(front)["recommended"]]["hubs"]
        assert "only equals today's network" in run("report", IRAN, front, "--baseline", baseline).stdout
        lines.add(re.search(r"Today \(.*\): (.*)", said)[1])
    assert lines == {re.search(r"Recommended \(design \d+\): (.*)", first)[1]}
    started = output_of("solve", IRAN, "--evaluations", 1, "--initial", "a.csv")
    assert points(read(front))[read(front)["recommended"]] in points(started)


def test_a_wrong_baseline_stops_before_the_search_and_is_never_overwritten():
    Path("t.csv").write_text(TODAY.read_text("utf-8").replace("Lublin", "Lubiln"), "utf-8")
    said = run("solve", carrier(), "--baseline", "t.csv", "--time-limit", 500, status=2).stderr
    assert 't.csv: line 4, column 1: unknown place "Lubiln"; the nearest match is "Lublin"' in said
    assert "input" in run("solve", "c.json", "--baseline", "t.csv", "--report", "t.csv", status=2).stderr


def test_the_summary_has_units_a_deadline_and_the_best_of_each_count_but_no_constant_objective():
    said = run("solve", carrier(), *QUICK, "--deadline", 10, "--each-count", "-o", "front.json").stdout
    share = output_of("evaluate", "c.json", "front.json", "--deadline", 10)["designs"][0]["details"]["on_time"]
    assert re.search(
        rf"cost [\d,.]+ EUR, longest time [\d.]+ h, mean time [\d.]+ h, {share:.1%} of the flow within 10 h", said
    )
    assert 0 < share < 1 and "ocial" not in said and "blocking" not in said and "volume (parcels)" in said
    designs = read("front.json")["designs"] + read("front.json")["by_hub_count"]
    table = said.split("by number of hubs\n")[1].replace("off the front", "off")
    rows = [line.split() for line in table.splitlines()[1:] if line.split()[0].isdigit()]
    assert [int(row[0]) for row in rows] == sorted({len(design["hubs"]) for design in designs})
    for hubs, cost, _, time, _ in rows:
        own = [design["objectives"] for design in designs if len(design["hubs"]) == int(hubs)]
        assert [figure(cost), figure(time)] == pytest.approx(
            [min(o[key] for o in own) for key in ("cost", "time")], rel=1e-5
        )


def test_each_count_finds_the_best_of_numbers_that_are_off_the_front():
    instance, exact = ROOT / "instances/planning-7.json", ("--algorithm", "exact", "--objectives", "cost")
    said = run("solve", instance, "--hubs", "1-5", *exact, "--each-count", "-o", "front.json").stdout
    table = said.split("by number of hubs\n")[1]
    shown = {int(row[0]): figure(row[1]) for row in map(str.split, table.splitlines()) if row[0].isdigit()}
    expected = {}
    for hubs in range(1, 6):
        alone = subprocess.run(
            command("solve", instance, "--hubs", hubs, *exact, "-o", "one.json"), capture_output=True
        )
        if alone.returncode != 3:
            expected[hubs] = points(read("one.json"))[0][0]
    assert shown == pytest.approx(expected, rel=1e-5) and len(shown) > len(read("front.json")["designs"]) == 1
    assert table.count("off the front") == len(shown) - 1 and table in run("report", instance, "front.json").stdout
    assert "needs a range" in run("solve", IRAN, "--each-count", status=2).stderr


def test_a_sweep_has_units_and_nothing_of_a_constant_objective():
    said = run("sweep", carrier(), "--vary", "hubs", "--values", "4,5", "--seeds", 1, *QUICK, "-o", "s").stdout
    for text in (said, Path("s/sweep.svg").read_text("utf-8")):
        assert "cost (EUR)" in text and "time (h)" in text and "social" not in text


def test_a_number_of_hubs_that_was_not_searched_for_itself_gets_no_row():
    said = run("solve", carrier(), *QUICK).stdout
    assert "by number of hubs" not in said and "--each-count gives" in said


def test_too_few_hubs_for_the_load_are_refused_with_a_cure_that_works():
    cure = re.search(r"--hubs \d+", run("solve", IRAN, "--hubs", 1, status=3).stderr)[0].split()
    run("solve", IRAN, *QUICK, *cure)
