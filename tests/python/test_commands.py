"""solve, evaluate and check, as a user runs them."""

import os
import pty
import subprocess
from pathlib import Path

import jsonschema
import numpy as np
import pytest

from support import IRAN, NO_GPU, QUICK, ROOT, SMALL, THIRTY, TINY, command, output_of, points, read, run, shared, write

COMMANDS = (
    "solve evaluate import check report export example generate metrics compare sweep options info selftest bench"
)
TODAY = {"hubs": [{"node": 0, "direct": [2], "tours": [[4, 3]]}, {"node": 1}]}


@pytest.mark.parametrize("name", COMMANDS.split())
def test_help_teaches_by_example(name):
    assert f"Examples:\n  hubfront {name}" in run(name, "--help").stdout


def test_the_summary_names_the_designs_and_is_quiet_in_a_pipe():
    result = run("solve", IRAN, *QUICK, "--open", "tehran")
    for word in (
        "Cheapest",
        "Most social",
        "Fastest",
        "Recommended",
        "Tehran",
        "wait",
        "blocking",
        "cost per",
    ):
        assert word in result.stdout
    assert "\r" not in result.stderr


def test_progress_shows_on_a_terminal():
    ours, theirs = pty.openpty()
    subprocess.run(command("solve", TINY, *QUICK), stdout=subprocess.DEVNULL, stderr=theirs, check=True)
    assert b"evaluations" in os.read(ours, 4096)


def test_evaluate_confirms_what_solve_wrote_and_both_fit_the_schema():
    settings = ("--set", "distribution=1", "--hubs", 5, "--approximation", "uam")
    run("solve", IRAN, *QUICK, *settings, "--max-designs", 0, "-o", "front.json")
    front, again = read("front.json"), output_of("evaluate", IRAN, "front.json", *settings)
    assert np.allclose(points(again), points(front), rtol=1e-12, atol=0)
    assert all(design["feasible"] for design in again["designs"])
    assert front["run"]["evaluations"] == front["run"]["designs_scored"] + front["run"]["moves_scored"] == 30000
    for file in (front, again, read(ROOT / "tests/data/expected/exact/random-8-3.json")):
        jsonschema.validate(file, read(ROOT / "schemas/front.schema.json"))


def test_the_run_record_repeats_the_run():
    first = output_of("solve", THIRTY, *QUICK, "--seed", 9, "--option", "tries=8", "--set", "tour_time=direct")
    record = first["run"]
    flags = [f"--set={key}={value}" for key, value in record["parameters"].items()]
    flags += [f"--option={key}={value}" for key, value in record["options"].items()]
    flags += ["--seed", record["seed"], "--evaluations", record["evaluation_limit"], "--hubs", record["hubs"]]
    assert output_of("solve", record["instance_file"], *flags)["designs"] == first["designs"]


@pytest.mark.parametrize("name", sorted(file.stem for file in (ROOT / "instances").glob("*.json")))
def test_shipped_instances_fit_the_schema(name):
    schema, instance = read(ROOT / "schemas/instance.schema.json"), read(ROOT / "instances" / f"{name}.json")
    jsonschema.validate(instance, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({key: instance[key] for key in ("format", "version", "hubs", "flow")}, schema)


def test_evaluate_explains_and_gives_reasons_in_order():
    broken = {"hubs": [{"node": 3, "tours": [[0, 1, 2]]}, {"node": 4}]}
    write("designs.json", {"designs": [broken, TODAY]})
    bad, good = output_of("evaluate", TINY, "designs.json")["designs"]
    assert not bad["feasible"] and "not a candidate" in bad["reasons"][0] and "vehicle_capacity" in bad["reasons"][2]
    assert good["objectives"]["cost"] == sum(good["details"]["cost"].values()) == 702.75
    assert "slowest trip, B to D, takes 9.96052: B > A > E > D" in run("evaluate", TINY, "designs.json").stdout


def test_a_front_of_another_instance_is_noticed():
    run("solve", SMALL, *QUICK, "-o", "front.json")
    assert "belongs to another instance" in run("evaluate", TINY, "front.json", status=2).stderr
    run("generate", "--nodes", 8, "--hubs", 3, "-o", "other.json")
    assert "different instance" in run("evaluate", "other.json", "front.json").stderr
    assert "different instance" not in run("evaluate", SMALL, "front.json").stderr


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["solve", "broken.json"], 2, "broken.json: nodes[1].servers: must be a whole number"),
        (["solve", "missing.json"], 2, "missing.json: cannot be read"),
        (["evaluate", TINY, "twice.json"], 2, "twice.json: designs[0].hubs[1].node"),
        (["solve", TINY, "--set", "max_bloking=1"], 2, 'did you mean "max_blocking"'),
        (["solve", TINY, "--time-limt", "1"], 2, 'did you mean "--time-limit"'),
        (["solve", TINY, "--seed", "-1"], 2, "--seed"),
        (["solve", TINY, "--open", "Z"], 2, '--open: unknown node "Z"'),
        (["solve", TINY, "--set", "max_blocking=0"], 3, "max_blocking 0 binds"),
        (["solve", "lumpy.json", "--evaluations", 5000], 3, "over max_blocking 0.5"),
        (["solve", "lumpy.json", "--algorithm", "exact"], 3, "max_blocking 0.5"),
        (["solve", TINY, "--backend", "cuda"], 4, "CUDA"),
    ],
)
def test_a_failure_names_its_cause_and_leaves_the_output_alone(arguments, status, message):
    Path("broken.json").write_text(TINY.read_text().replace('"servers": 1', '"servers": "one"'))
    write("twice.json", {"designs": [{"hubs": [{"node": 0, "direct": [1, 2, 3, 4]}, {"node": 0}]}]})
    # Two hubs can take 1.6 nodes each: enough in sum for three nodes, but one hub must take two.
    queue = {"servers": 1, "service_rate": 3.2, "queue_capacity": 1}
    lumpy = {"nodes": [queue] * 3, "flow": np.eye(3).tolist(), "unit_cost": np.ones((3, 3)).tolist()}
    write(
        "lumpy.json",
        lumpy | {"format": "hubfront-instance", "version": 1, "hubs": 2, "parameters": {"max_blocking": 0.5}},
    )
    Path("out.json").write_text("earlier work")
    assert message in run(*arguments, "-o", "out.json", status=status, env=NO_GPU).stderr
    assert Path("out.json").read_text() == "earlier work"


def test_bench_times_the_way_to_the_front_of_two_threads():
    quick = ("--batches", 16, "--seconds", 0, "--evaluations", 1000, "--backend", "cpu", "--threads", 3)
    # The whole front of this network takes a few milliseconds, so any machine finds it again in time.
    (race,) = output_of("bench", TINY, *quick, "--reference", 0.5)["time_to_front"]
    assert race["hypervolume_share"] == pytest.approx(1)
    assert race["gain"] == pytest.approx(0.5 / race["seconds"])
    assert "time_to_front" not in output_of("bench", TINY, *quick, "--reference", 0)
    for flag in ("--seconds", "--reference"):
        assert f"{flag}: a time cannot be negative" in run("bench", flag, -1, status=2).stderr
    assert "cannot go with a file" in run("bench", TINY, "--sizes", "9x3", status=2).stderr


def test_without_a_gpu_the_commands_say_so():
    assert "using the CPU" not in run("solve", TINY, "--evaluations", 100, env=NO_GPU).stderr
    assert "The GPU was not tested" in run("selftest", status=4, env=NO_GPU).stdout
    assert "devices:        none" in run("info", env=NO_GPU).stdout


def test_check_and_solve_warn_of_what_is_unmeant():
    instance = read(TINY) | {"unit_cost": [[0] * 5] * 5, "link_cost": [[0] * 5] * 5}
    instance["parameters"]["arrivals_per_flow"] = 50
    for node in instance["nodes"]:
        node.pop("hub_cost", None)
    write("odd.json", instance)
    for result in (run("check", "odd.json"), run("solve", "odd.json", *QUICK)):
        assert "cost is constant" in result.stderr and "different units of time" in result.stderr
    assert run("check", IRAN).stderr == ""


def test_the_classic_files_give_their_published_optima():
    cab = output_of(
        "solve", shared("data/cab/CAB25.txt"), "--hubs", 3, "--set", "hub_discount=0.2", "--evaluations", 2e5
    )
    assert points(cab)[0][0] == pytest.approx(767.35, abs=0.005)
    ap = output_of("solve", shared("data/ap/25.3"), "--objectives", "cost", "--evaluations", 2e5)
    assert points(ap)[0][0] == pytest.approx(155256.32, abs=0.01)


def test_a_small_search_does_not_look_for_the_nvidia_driver():
    if "CUDA build:     none" in run("info").stdout:
        pytest.skip("this build has no CUDA back end")
    traced = NO_GPU | {"LD_DEBUG": "libs"}
    assert "libcuda.so" not in run("solve", TINY, env=traced).stderr
    assert "libcuda.so" in run("solve", TINY, "--backend", "cuda", status=4, env=traced).stderr
