"""The Python package."""

import os
import signal
import subprocess
import sys
import threading

import nbclient
import nbformat
import numpy as np
import pytest

from support import BUILD, IRAN, PROGRAM, ROOT, TINY, output_of, points, read, run

pytestmark = pytest.mark.native


def test_solve_gives_what_the_program_gives(hubfront):
    instance = hubfront.Instance.from_file(IRAN, hubs=5, parameters={"vehicle_capacity": None})
    front = hubfront.solve(instance, evaluations=20000, seed=3, open=["Tehran"])
    flags = ("--hubs", 5, "--set", "vehicle_capacity=null")
    expected = output_of("solve", IRAN, *flags, "--evaluations", 20000, "--seed", 3, "--open", "Tehran")
    assert front.objectives.tolist() == points(expected) and front.recommended == expected["recommended"]
    front.save("front.json")
    assert f"{len(front)} feasible" in run("evaluate", IRAN, "front.json", *flags).stdout
    population = hubfront.encode(front.designs)
    assert hubfront.decode(population[0]) == front.designs[0]
    scores = hubfront.Evaluator(instance).evaluate(population)
    assert np.allclose(scores.objectives, front.objectives, rtol=1e-13) and scores.feasible.all()
    assert hubfront.solve(instance, evaluations=1, initial=front.designs[:1]).objectives[0] == pytest.approx(
        front.objectives[0]
    )


def test_an_instance_from_arrays_is_the_files(hubfront):
    file = read(TINY)
    keys = ("flow", "unit_cost", "link_cost", "travel_time")
    arrays = {key: np.array([[np.broadcast_to(cell, 3) for cell in row] for row in file[key]]) for key in keys}
    hubfront.Instance.from_arrays(
        **arrays, hubs=2, nodes=file["nodes"], parameters=file["parameters"], name="tiny"
    ).save("a")
    hubfront.Instance.from_file(TINY).save("b")
    assert read("a") == read("b")
    with pytest.raises(hubfront.InputError, match=r"unit_cost\[0\]\[0\]: nan is not a finite"):
        hubfront.Instance.from_arrays(np.ones((2, 2)), np.full((2, 2), np.nan), hubs=1)
    with pytest.raises(hubfront.InputError, match="shape"):
        hubfront.Instance.from_arrays(np.ones((2, 2)), np.ones((3, 3)), hubs=1)


HUB, START = 1 << 25, 1 << 24


def test_a_flat_design_holds_a_hundred_thousand_nodes(hubfront):
    design = (hubfront.Hub(99_999, (70_000,), (tuple(range(70_000)), tuple(range(70_001, 99_999)))),)
    (row,) = hubfront.encode([design])
    assert list(row[:4]) == [99_999 | HUB, 70_000 | START, START, 1]
    assert hubfront.decode(row) == design


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([HUB | 0, START | 2, START | 3, START | 9, HUB | 1], "no node 9"),
        ([HUB | 0, START | 2, START | 3, START | 3, HUB | 1], "twice"),
        ([START | 2, HUB | 0, START | 3, START | 4, HUB | 1], "starts with a hub"),
        ([HUB | 0, 2, START | 3, START | 4, HUB | 1], "must start a route"),
        ([HUB | 0, START | 2, 3, 4, 1], "has 1 hub,"),
        ([HUB | 0, START | 2, 3, 4, 2**31], "between 0 and 2147483647"),
        ([HUB | 0, START | 2, 3, 4, 2 * HUB | HUB | 1], "the instance has no hub_sizes"),
        ([HUB | 0, START | 2, 3, 2 * HUB | 4, HUB | 1], "only HUB or START may be added"),
        ([HUB | 0, START | 2, 3, HUB | 1], "shape"),
        ([HUB | 0, START | 2, 3, 4.5, HUB | 1], "integers"),
    ],
)
def test_a_malformed_population_raises(hubfront, row, message):
    with pytest.raises(hubfront.InputError, match=message):
        hubfront.Evaluator(hubfront.Instance.from_file(TINY)).evaluate([row])


def test_each_failure_has_its_exception(hubfront):
    with pytest.raises(hubfront.InfeasibleError, match="max_blocking"):
        hubfront.solve(hubfront.Instance.from_file(TINY, parameters={"max_blocking": 0}))
    with pytest.raises(hubfront.BackendError):
        hubfront.Evaluator(hubfront.Instance.example(), backend="cuda", device=99)
    with pytest.raises(FileNotFoundError):
        hubfront.Instance.example().save("no/folder.json")


def test_another_thread_runs_during_solve_and_ctrl_c_keeps_the_front(hubfront):
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts with it ignored.
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        hubfront.solve(hubfront.Instance.example(), time_limit=30)
    assert caught.value.front.run["interrupted"] and len(caught.value.front) > 0


def test_the_pymoo_example():
    environment = os.environ | {"PYTHONPATH": str(BUILD / "python")}
    script = [sys.executable, ROOT / "examples/pymoo_nsga2.py"]
    lines = subprocess.run(script, env=environment, capture_output=True, text=True, check=True).stdout.splitlines()
    theirs, ours = (float(lines[i].split()[-1]) for i in (0, 2))
    assert ours <= theirs < 3 * ours


def test_the_notebook_goes_from_tables_to_a_map(monkeypatch, tmp_path):
    monkeypatch.setenv("PYTHONPATH", str(BUILD / "python"))
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbclient.execute(nbformat.read(ROOT / "examples/quick_start.ipynb", 4), cwd=str(tmp_path))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = {kind: text for output in outputs for kind, text in output.get("data", {}).items()}
    assert "Warsaw" in shown["image/svg+xml"] and shown["text/html"].startswith("<iframe") and shown["image/png"]
    assert "No card is tested" in outputs[-1].text
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []


def test_the_package_starts_the_program_with_its_status_and_its_signals():
    environment = os.environ | {"PYTHONPATH": str(BUILD / "python")}
    module = [sys.executable, "-m", "hubfront"]
    result = subprocess.run([*module, "solve", "no such.json"], env=environment, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (2, run("solve", "no such.json", status=2).stderr)
    reading, writing = os.pipe()
    os.close(reading)
    ours, direct = (
        subprocess.run([*start, "example", "-o", "-"], env=environment, stdout=writing) for start in (module, [PROGRAM])
    )
    os.close(writing)
    assert ours.returncode == direct.returncode != 0
