"""Fronts in Python: the calls that lead to one, and what can be seen of it."""

import dataclasses
import sys
import threading
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest

from support import IRAN, QUICK, ROOT, SMALL, TINY, TODAY, carrier, csv_rows, output_of, points, read, run, write

pytestmark = pytest.mark.native
matplotlib.use("agg")
BRIEF = {"evaluations": 3e4, "backend": "cpu"}


@pytest.fixture
def iran(hubfront):
    return hubfront.Instance.example()


@pytest.fixture
def front(hubfront, iran):
    return hubfront.solve(iran, **BRIEF)


@pytest.fixture
def plan(hubfront):
    """The carrier's front against today's network. The command's is in front.json."""
    run("solve", carrier(), *QUICK, "--baseline", TODAY, "--deadline", 20, "--each-count", "-o", "front.json")
    return hubfront.solve(hubfront.Instance.from_file("c.json"), baseline=TODAY, deadline=20, each_count=True, **BRIEF)


def test_hubs_and_parameters_change_one_run(hubfront, iran):
    front = hubfront.solve(iran, hubs=3, parameters={"hub_discount": 0.3}, **BRIEF)
    assert front.objectives.tolist() == points(output_of("solve", IRAN, *QUICK, "--hubs=3", "--set=hub_discount=0.3"))
    assert (front.instance.hubs, iran.hubs, front.run["evaluation_limit"]) == (3, 4, 30000)
    assert hubfront.solve(iran, hubs=2, max_hubs=3, **BRIEF).run["max_hubs"] == 3


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"evaluations": 1.5}, "evaluations: 1.5 is not a whole"),
        ({"evaluations": float("inf")}, "evaluations: inf"),
        ({"hubs": 38}, "hubs"),
        ({"parameters": {"hub_discont": 1}}, "hub_discount"),
        ({"deadline": -1}, "deadline"),
        ({"each_count": True}, "range of hubs"),
        ({"baseline": {"Tehran": "Atlantis"}}, "baseline: .*Atlantis"),
    ],
)
def test_bad_arguments_raise(hubfront, iran, more, message):
    with pytest.raises(hubfront.InputError, match=message):
        hubfront.solve(iran, **more)


def test_a_front_is_a_sequence_of_solutions(hubfront, front):
    assert len(front) == len(list(front)) > 2 and list(front) == list(front.designs)
    assert [[s.cost, s.social, s.time] for s in front] == front.objectives.tolist()
    assert front[np.argmin(front.objectives[:, 2])].time == min(s.time for s in front)
    assert front[-1].mean_time == front.mean_times[-1] and front[0].feasible and front[1:3] == front.designs[1:3]
    assert hubfront.decode(hubfront.encode(front)[2]) == front[2].design
    with pytest.raises(IndexError):
        front[len(front)]


def test_every_form_of_initial_designs(hubfront, iran, front):
    front.save("front.json")
    for whole in (front, list(front), (design for design in front.designs), "front.json", Path("front.json")):
        again = hubfront.solve(iran, initial=whole, evaluations=1, max_designs=0)
        assert again.run["initial_designs"] == len(front) and set(front.designs) <= set(again.designs)
    for one in (front[0], front.designs[0], front[:1], front.to_frame("allocation", 0)):
        assert hubfront.solve(iran, initial=one, evaluations=1)[0].cost == pytest.approx(front[0].cost, rel=1e-12)
    with pytest.raises(hubfront.InputError, match="initial: .*another instance"):
        hubfront.solve(hubfront.Instance.from_file(TINY), initial=front)
    with pytest.raises(TypeError, match="initial must be"):
        hubfront.solve(iran, initial=[1, 2])


def test_the_tables_the_map_and_the_report_are_the_commands(plan):
    assert plan.objectives.tolist() == points(read("front.json"))
    flags = {"front": "csv", "hubs": "hub-loads", "direct_links": "direct-links"}
    flags |= {table: table for table in ("allocation", "tours", "costs", "changes")}
    saved = ("c.json", "front.json", "--baseline", TODAY)
    design = next(d for d in range(len(plan)) if all(len(plan.to_frame(table, d)) for table in flags))
    tables = (f"--{flag}={table}.csv" for table, flag in flags.items())
    run("export", *saved, f"--design={design}", "--svg=map.svg", *tables)
    for table in flags:
        written = pd.read_csv(f"{table}.csv").filter(regex="(?<!_unit)$")
        frame = plan.to_frame(table, design)
        assert list(frame) == list(written) and len(frame) == len(written) > 0
        for key in frame:
            cells = written[key].dropna().to_dict()
            expected = pytest.approx(cells, rel=1e-13) if written[key].dtype == float else cells
            assert frame[key].dropna().to_dict() == expected, (table, key)
    assert plan.map(plan[design]).text == Path("map.svg").read_text(encoding="utf-8")
    run("report", *saved)
    assert plan.report("page.html").text == Path("front.html").read_text(encoding="utf-8")
    assert Path("page.html").read_bytes() == Path("front.html").read_bytes()


def test_columns_have_the_types_of_what_they_hold(plan):
    types = plan.to_frame("allocation").dtypes
    assert (types["node"], types["tour"]) == ("int64", "Int64")
    frame = plan.to_frame()
    assert frame.cost.dtype == float and frame[frame.recommended].design.tolist() == [plan.recommended]
    assert plan.to_frame("hubs").wait.dtype == float
    savings = plan.to_frame("savings").query("measure == 'cost' and design == 0")
    assert savings.saving.item() == pytest.approx(plan.baseline.cost - plan[0].cost, rel=1e-12)


def test_a_baseline_is_a_file_a_frame_a_dict_or_a_design(hubfront, plan):
    today = pd.read_csv(TODAY)
    assert plan.baseline.cost == points(output_of("evaluate", "c.json", TODAY))[0][0]
    for given in (today, today.set_index("name"), plan.baseline):
        assert hubfront.Front.load("front.json", plan.instance, baseline=given).baseline.cost == plan.baseline.cost
    hubs = dict(zip(today.name, today.hub, strict=True))
    for given in (hubs, pd.Series(hubs)):
        direct = hubfront.Front.load("front.json", plan.instance, baseline=given).baseline
        assert [hub.node for hub in direct] == [hub.node for hub in plan.baseline] and not any(h.tours for h in direct)


def test_a_loaded_front_has_the_settings_of_its_run(hubfront, iran):
    flags = ("--hubs=3", "--set=hub_discount=0.3", "--approximation=uam", "--deadline=9")
    run("solve", IRAN, *QUICK, *flags, "-o", "front.json")
    file = read("front.json")
    bare, whole = hubfront.Front.load("front.json"), hubfront.Front.load("front.json", iran)
    for front in (bare, whole):
        assert front.to_frame()[["cost", "social", "time"]].to_numpy().tolist() == points(file)
        assert (front.run, front.recommended) == (file["run"], file["recommended"])
        front.save("again.json")
        assert Path("again.json").read_bytes() == Path("front.json").read_bytes()
    assert whole.instance.hubs == 3 and (whole.to_frame().deadline == 9).all()
    pd.testing.assert_frame_equal(bare.to_frame(), whole.to_frame()[list(bare.to_frame())])
    with pytest.raises(hubfront.InputError, match="give it to Front.load"):
        bare.map()


def test_a_front_is_scored_afresh_if_the_data_has_changed(hubfront, caplog):
    run("solve", TINY, *QUICK, "-o", "front.json")
    changed = read(TINY)
    for node in changed["nodes"]:
        node["hub_cost"] = 1e6
    front = hubfront.Front.load("front.json", hubfront.Instance.from_file(write("changed.json", changed)))
    front.save("again.json")
    assert "the data does not" in caplog.text and front[0].cost > 2e6
    assert front.objectives.tolist() == points(read("again.json"))
    write("bare.json", {"designs": [{"hubs": design["hubs"]} for design in read("front.json")["designs"]]})
    assert hubfront.Front.load("bare.json", front.instance).objectives.tolist() == front.objectives.tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "front.json"),
        ('{"designs": [', "front.json: .*line 1, column 13"),
        ('{"designs": [{"hubs": [{"node": "x"}]}]}', r"designs\[0\].hubs\[0\].node"),
        ('{"designs": [{"hubs": [{"node": 0}]}]}', "front.json: designs: some lack their scores"),
        ('{"format": "hubfront-front", "version": 9, "designs": []}', "version"),
    ],
)
def test_a_bad_front_file_raises(hubfront, text, message):
    Path("front.json").write_text(text)
    with pytest.raises(hubfront.InputError, match=message):
        hubfront.Front.load("front.json")


def test_the_fronts_of_every_release_load(hubfront):
    files = [f for f in (ROOT / "tests/released").rglob("*.json") if '"hubfront-front"' in f.read_text("utf-8")[:99]]
    assert files
    for file in files:
        assert hubfront.Front.load(file).objectives.tolist() == points(read(file))


def test_what_a_front_lacks_raises(hubfront, front):
    for call, message in [
        (lambda: front.to_frame("tour"), "tours"),
        (lambda: front.to_frame("changes"), "baseline"),
        (lambda: front.map(len(front)), f"no design {len(front)}"),
        (lambda: front.map((hubfront.Hub(1),)), "not a design of the front"),
        (lambda: front.plot("price"), "price"),
    ]:
        with pytest.raises(hubfront.InputError, match=message):
            call()


def test_the_plot_has_the_designs_the_recommended_one_and_today(plan):
    axes = plan.plot()
    designs, recommended, today = (collection.get_offsets().tolist() for collection in axes.collections)
    assert designs == [[s.cost, s.time] for s in plan] and recommended == [designs[plan.recommended]]
    assert today == [[plan.baseline.cost, plan.baseline.time]] and axes.get_xlabel() == "Cost (EUR)"
    assert plan.plot("mean_time", ax=axes) is axes


def test_pandas_and_matplotlib_are_optional(hubfront, iran, monkeypatch):
    for name in ("pandas", "matplotlib", "matplotlib.pyplot"):
        monkeypatch.setitem(sys.modules, name, None)
    front = hubfront.solve(iran, **BRIEF)
    assert "<svg" in front.map()._repr_svg_() and "<iframe" in front.report()._repr_html_()
    assert hubfront.indicators(front, front.objectives)[1].qm == 1
    pair = hubfront.Instance.from_tables({("A", "B"): 1}, [[0, 1], [1, 0]], nodes=["A", "B"], hubs=1)
    assert pair.names == ("A", "B")
    for call, package in ((front.to_frame, "pandas"), (front.plot, "matplotlib")):
        with pytest.raises(ImportError, match=f"pip install {package}"):
            call()


def test_the_indicators_are_the_commands(hubfront, iran, front):
    other = hubfront.solve(iran, algorithm="nsga2", **BRIEF)
    front.save("a.json")
    other.save("b.json")
    run("metrics", "a.json", "b.json", "--reference", "a.json", "-o", "metrics.csv")
    expected = [tuple(map(float, list(row.values())[1:])) for row in csv_rows("metrics.csv")]
    for given in (other, "b.json", other.objectives, other.to_frame()):
        assert list(map(dataclasses.astuple, hubfront.indicators(front, given, reference=front))) == expected
    assert hubfront.indicators([front, other]) == hubfront.indicators(front, other)
    assert hubfront.indicators([[1, 2, 3]])[0].share_of_reference is None
    with pytest.raises(hubfront.InputError, match=r"fronts\[1\].*not negated"):
        hubfront.indicators(front, -front.objectives)


def test_progress_comes_in_the_calling_thread_and_changes_nothing(hubfront, iran, front):
    seen = []
    watched = hubfront.solve(iran, progress=lambda now: seen.append((now, threading.current_thread())), **BRIEF)
    assert watched.designs == front.designs and {thread for _, thread in seen} == {threading.current_thread()}
    shares = [now.done for now, _ in seen]
    assert len(seen) > 3 and shares == sorted(shares) and shares[-1] == 1
    assert seen[-1][0].best[0] == pytest.approx(front[0].cost, rel=1e-9)


def test_progress_stops_the_run_by_its_answer_or_by_raising(hubfront, iran):
    seen = []
    front = hubfront.solve(iran, time_limit=300, progress=lambda now: seen.append(now) or now.designs > 0)
    assert front.run["stopped_by"] == "interrupted" and len(front) > 0
    assert [now.designs > 0 for now in seen].count(True) == 1
    with pytest.raises(ZeroDivisionError):
        hubfront.solve(iran, time_limit=300, progress=lambda now: 1 / 0)


def test_indicators_measure_what_the_fronts_optimised(hubfront):
    instance = hubfront.Instance.from_file(SMALL)
    exact = hubfront.solve(instance, algorithm="exact", objectives="cost,time")
    rough = hubfront.solve(instance, evaluations=300, objectives="cost,time")
    (found,) = hubfront.indicators(rough, reference=exact)
    assert found.share_of_reference <= 1
    assert [found] == hubfront.indicators(rough.objectives, reference=exact.objectives, objectives=["cost", "time"])
    assert [found] != hubfront.indicators(rough.objectives, reference=exact.objectives)
