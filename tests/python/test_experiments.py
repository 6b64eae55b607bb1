"""Experiments with other people's algorithms: fronts of given designs, comparisons, sweeps and traces."""

import csv
import time
from pathlib import Path
from xml.etree import ElementTree

import moocore
import numpy as np
import pytest
from scipy import stats

import hubfront
from support import IRAN, SMALL, THIRTY, carrier_study, output_of, points, read, run, shared


def rows_of(file):
    return list(csv.DictReader(Path(file).read_text().splitlines()))


def short_search(task):
    return hubfront.encode(hubfront.solve(task.instance, evaluations=300, seed=task.seed).designs)


def test_an_instance_shows_the_matrices_and_parameters_that_it_was_made_of():
    rng = np.random.default_rng(1)
    flow, distance = rng.random((5, 5)) * (1 - np.eye(5)), np.abs(np.arange(5.0)[:, None] - np.arange(5.0))
    fuzzy = distance[..., None] * [0.5, 1, 2]
    instance = hubfront.Instance.from_arrays(
        flow, {"per_distance": 3}, travel_time=fuzzy, distance=distance, hubs=2, parameters={"hub_discount": 0.4}
    )
    assert np.array_equal(instance.flow, flow) and np.array_equal(instance.unit_cost, 3 * distance)
    assert np.array_equal(instance.travel_time, fuzzy) and instance.link_cost is None
    assert instance.parameters["hub_discount"] == 0.4 and instance.parameters["max_blocking"] == 0.05
    with pytest.raises(ValueError, match="read-only"):
        instance.flow[0, 1] = 7


@pytest.mark.parametrize("objectives", [("cost", "social", "time"), ("cost", "time")])
def test_a_front_of_a_population_has_its_feasible_designs_that_nothing_dominates(objectives):
    instance = hubfront.Instance.from_file(THIRTY)
    searches = [hubfront.solve(instance, evaluations=2000, seed=seed) for seed in (1, 2, 3)]
    population = hubfront.encode([design for front in searches for design in front.designs] * 2)
    scores = hubfront.Evaluator(instance).evaluate(population)
    columns = [("cost", "social", "time").index(name) for name in objectives]
    counted = scores.objectives[:, columns]
    best = counted[moocore.is_nondominated(counted, maximise=[name == "social" for name in objectives])]
    front = hubfront.Front.from_designs(instance, population, objectives=objectives)
    assert front.objectives[:, columns].tolist() == sorted(best.tolist()) and len(front) < len(population) / 2
    assert len({each.hypervolume for each in hubfront.indicators(front, scores, best)}) == 1
    front.save("front.json")
    assert hubfront.Front.load("front.json", instance).recommended == front.recommended
    assert hubfront.solve(instance, initial=population, evaluations=1)[0].cost <= front[0].cost
    with pytest.raises(hubfront.InfeasibleError, match="no design is feasible"):
        hubfront.Front.from_designs(instance, [])


def test_a_function_is_compared_beside_named_variants_and_the_study_resumes():
    tasks = []

    def mine(task):
        tasks.append((task.seed, task.evaluations, task.time_limit))
        return short_search(task)

    instance = hubfront.Instance.from_file(THIRTY)
    algorithms = {"full": "gviwo", "no-game": "gviwo", "mine": mine}
    settings = {"seeds": 6, "evaluations": 200000, "options": {"no-game.games": 0}, "folder": "study"}
    results = hubfront.compare(instance, algorithms, **settings)
    assert "unequal effort" in repr(results) and "Friedman's test over 6 seeds" in repr(results)
    runs = [read(file)["run"] for file in sorted(Path("study/runs").iterdir())[:3]]
    assert runs[0]["options"]["games"] > runs[1]["options"]["games"] == 0 and runs[2]["algorithm"] == "own"

    fronts = [hubfront.Front.load(file) for file in sorted(Path("study/runs").iterdir())]
    volumes = np.array(
        [[each.hypervolume for each in hubfront.indicators(*fronts[k : k + 3])] for k in range(0, 18, 3)]
    )
    spread = results.to_frame("spread").query("metric == 'HV'")
    assert spread["std. deviation"].to_numpy() == pytest.approx(volumes.std(axis=0, ddof=1))
    assert spread["least"].to_numpy() == pytest.approx(volumes.min(axis=0))
    tests = results.to_frame("table-8").query("metric == 'HV'")
    variant, own = (stats.ttest_rel(volumes[:, c], volumes[:, 0]).pvalue for c in (1, 2))
    assert own < variant and list(tests["Holm p (t)"]) == pytest.approx([max(variant, 2 * own), 2 * own])

    assert hubfront.compare(instance, algorithms, **settings).to_frame("spread").equals(results.to_frame("spread"))
    assert tasks == [(seed, 200000, None) for seed in range(1, 7)]


def test_a_function_that_overruns_fails_or_finds_nothing_is_told_of():
    instance = hubfront.Instance.from_file(SMALL)

    def compare(function):
        return repr(hubfront.compare(instance, ["gviwo", function], seeds=1, time_limit=0.02))

    assert "the time was not equal" in compare(lambda task: time.sleep(0.05) or short_search(task))
    assert "found no feasible design" in compare(lambda task: [])
    with pytest.raises(ZeroDivisionError):
        compare(lambda task: 1 / 0)
    with pytest.raises(TypeError, match="what your algorithm returns"):
        compare(lambda task: None)
    with pytest.raises(hubfront.InputError, match="designs"):
        compare(lambda task: short_search(task)[:, :-1])


def test_a_sweep_in_python_is_the_commands_and_takes_a_function():
    instance = hubfront.Instance.from_file(THIRTY)
    run("sweep", THIRTY, "--vary", "hubs", "--values", "3,6", "--seeds", 2, "--evaluations", 300, "-o", "study")
    expected = [float(row["best cost"]) for row in rows_of("study/medians.csv")]
    for algorithm in ("gviwo", short_search):
        results = hubfront.sweep(instance, "hubs", [3, 6], algorithm=algorithm, seeds=2, evaluations=300)
        assert list(results.to_frame("medians")["best cost"]) == pytest.approx(expected, rel=1e-12)
    with pytest.raises(hubfront.InputError, match="takes no search options"):
        hubfront.sweep(instance, "patience", [1, 2], algorithm=short_search)


def test_a_comparison_is_at_equal_time_unless_it_is_told_otherwise():
    words = ("compare", THIRTY, "--seeds", 1, "--algorithms", "quick=mopso")
    assert "at equal time (2 s)" in run(*words, "-o", "study").stdout
    course = rows_of("study/course.csv")
    assert [row["seconds"] for row in course[-3:]] == ["0.5", "1", "end"] and course[0]["algorithm"] == "quick"
    shares = [float(row["mean"]) for row in course]
    assert shares == sorted(shares) and shares[0] < shares[-1] == pytest.approx(1)
    assert "quick" in "".join(ElementTree.parse("study/course.svg").getroot().itertext())
    own = (*words, "--own-budgets", "--option", "iterations=2", "-o", "own")
    assert "own budgets" in run(*own, "--time-limit", 1, status=2).stderr
    assert "its own budget, which is unequal effort" in run(*own).stdout


def test_a_trace_has_the_course_of_a_run_and_changes_no_design():
    words = ("solve", IRAN, "--evaluations", 300000, "--max-designs", 0, "--objectives", "cost,time")
    front = output_of(*words, "--trace", "trace.csv")
    assert front["designs"] == output_of(*words)["designs"]
    rows = rows_of("trace.csv")
    assert list(rows[0]) == ["seconds", "evaluations", "designs", "best_cost", "best_time", "hypervolume"]
    for key in ("seconds", "evaluations", "hypervolume"):
        values = [float(row[key]) for row in rows]
        assert values == sorted(values) and values[0] < values[-1]
    last = {key: float(value) for key, value in rows[-1].items()}
    assert (last["evaluations"], last["hypervolume"]) == (front["run"]["evaluations"], 1)
    assert last["best_cost"] == points(front)[0][0]
    assert last["best_time"] == min(design["objectives"]["time"] for design in front["designs"])


@pytest.mark.parametrize("case", ["2-0.6", "3-0.4", "3-0.8", "4-0.2", "4-0.4", "5-0.2", "5-0.6"])
def test_cab_with_distance_as_time_gives_the_proven_front_of_median_and_centre(case):
    hubs, discount = case.split("-")
    cab, proven = shared("data/cab/CAB25.txt"), rows_of(shared(f"expected/exact/cab25-{case}.csv"))
    words = ("--hubs", hubs, "--set", f"hub_discount={discount}", "--distance-as-time", "--max-designs", 0)
    run("solve", cab, *words, "-o", "front.json")
    found = [(design["objectives"]["cost"], design["objectives"]["time"]) for design in read("front.json")["designs"]]
    assert np.array(found) == pytest.approx(np.array([(float(row["cost"]), float(row["time"])) for row in proven]))
    again = hubfront.Front.load("front.json", hubfront.Instance.from_file(cab, hubs=2, distance_as_time=True))
    assert again.objectives[:, [0, 2]] == pytest.approx(np.array(found))
    assert "constant" not in run("report", cab, "front.json").stderr
    assert "only for AP and CAB" in run("check", IRAN, "--distance-as-time", status=2).stderr


@pytest.mark.parametrize("network", [THIRTY, IRAN, "carrier"])
def test_improve_keeps_the_hubs_follows_the_weights_and_makes_no_row_worse(network):
    instance = hubfront.Instance.from_file(carrier_study() if network == "carrier" else network)
    designs = hubfront.solve(instance, algorithm="nsga2", evaluations=3000).designs[:8]
    population = hubfront.encode(designs * 2, nodes=instance.nodes)
    weights = np.repeat([[1.0, 0], [0, 1]], len(designs), axis=0)
    evaluator = hubfront.Evaluator(instance)
    improved = evaluator.improve(population, weights)
    assert np.array_equal(improved, hubfront.Evaluator(instance, threads=1).improve(population, 5 * weights))
    for parent, child in zip(population, improved, strict=True):
        assert {hub.node for hub in hubfront.decode(parent)} == {hub.node for hub in hubfront.decode(child)}
    before, after = (evaluator.evaluate(rows) for rows in (population, improved))
    gains = (before.objectives - after.objectives)[:, [0, 2]]
    for_cost, for_time = gains[: len(designs)], gains[len(designs) :]
    assert after.feasible.all() and ((gains * weights).sum(axis=1) >= 0).all()
    assert for_cost[:, 0].sum() > max(for_time[:, 0].sum(), 0) and for_time[:, 1].sum() > max(for_cost[:, 1].sum(), 0)
    for wrong in ((1, 0, 0), (0, 0), (-1, 1), (np.nan, 1)):
        with pytest.raises(hubfront.InputError, match="weights"):
            evaluator.improve(population, wrong)
    population[1, -1] = population[1, -2]
    with pytest.raises(hubfront.InputError, match=r"population\[1\]"):
        evaluator.improve(population)
