"""Programs and files of release 0.1.0 must keep working."""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support import BUILD, PROGRAM, ROOT, output_of, points, read, run, write

RELEASE = ROOT / "tests" / "released" / "0.1.0"
STORED = RELEASE / "stored"
BUDGET = ("--evaluations", 3000, "--backend", "cpu")
STUDIES = {
    "study": ("compare", STORED / "g.json", "--algorithms", "gviwo,nsga2", "--seeds", 2, *BUDGET, "-o", "study"),
    "sweep": ("sweep", STORED / "g.json", "--vary", "hubs", "--values", "2,3", "--seeds", 1, *BUDGET, "-o", "sweep"),
}


def passes(*words, **environment):
    result = subprocess.run([str(w) for w in words], env=os.environ | environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert result.stdout.endswith(": ok\n")


def runs_in(folder):
    return {file.name: file.read_bytes() for file in Path(folder).glob("runs/*.json")}


def test_the_script():
    passes("bash", RELEASE / "use_cli.sh", HUBFRONT=str(PROGRAM))


def test_the_cpp_program():
    passes(BUILD / "tests" / "use_cpp_0_1_0", STORED / "iran.json")


@pytest.mark.native
def test_the_python_program():
    passes(sys.executable, RELEASE / "use_python.py", PYTHONPATH=str(BUILD / "python"))


@pytest.mark.parametrize("name", ["front.json", "explained.json"])
def test_a_stored_front_opens_whole_and_starts_a_search(name):
    stored = read(STORED / name)
    settings = ["--approximation", stored["run"]["approximation"]]
    for key, value in stored["run"]["parameters"].items():
        settings += ["--set", f"{key}={value}"]
    again = output_of("evaluate", STORED / "iran.json", STORED / name, *settings)
    assert again["instance"] == stored["instance"]
    assert [d["hubs"] for d in again["designs"]] == [d["hubs"] for d in stored["designs"]]
    assert points(again) == [pytest.approx(point, rel=1e-12) for point in points(stored)]
    run("report", STORED / "iran.json", STORED / name, "-o", "page.html")
    run("export", STORED / "iran.json", STORED / name, "--csv", "front.csv")
    assert len(Path("front.csv").read_text().splitlines()) == 1 + len(stored["designs"])
    resumed = output_of("solve", STORED / "iran.json", "--initial", STORED / name, *settings, *BUDGET)
    assert points(resumed)[0][0] <= points(stored)[0][0] * (1 + 1e-12)


@pytest.mark.parametrize("name", STUDIES)
def test_a_stored_study_keeps_its_runs_and_says_whose_they_are(name):
    shutil.copytree(STORED / name, name)
    stored = runs_in(name)
    assert f"{len(stored)} of the stored runs are from hubfront 0.1.0" in run(*STUDIES[name]).stderr
    assert runs_in(name) == stored

    lost = max(stored)
    Path(name, "runs", lost).unlink()
    del stored[lost]
    assert f"{len(stored)} of the stored runs are from hubfront 0.1.0" in run(*STUDIES[name]).stderr
    assert stored.items() < runs_in(name).items()
    assert read(Path(name, "runs", lost))["run"]["program"] == run("--version").stdout.splitlines()[0]


def test_the_tables_of_a_stored_sweep_come_from_its_runs():
    shutil.copytree(STORED / "sweep", "sweep")
    run(*STUDIES["sweep"])
    rows = csv.DictReader(Path("sweep/medians.csv").read_text().splitlines())
    stored = [points(read(file))[0][0] for file in sorted(STORED.glob("sweep/runs/*.json"))]
    assert [float(row["best cost"]) for row in rows] == stored


def test_only_the_presets_of_another_version_may_differ():
    shutil.copytree(STORED / "sweep", "sweep")
    plan = read("sweep/study.json")
    for planned in plan["runs"]:
        planned["options"] |= {"tries": 5, "retired": 1}
        del planned["options"]["finds"]
    write("sweep/study.json", plan)
    warning = next(line for line in run(*STUDIES["sweep"]).stderr.splitlines() if "other values" in line)
    assert all(option in warning for option in ("finds", "retired", "tries"))
    assert "differs in tries" in run(*STUDIES["sweep"], "--option", "tries=6", status=2).stderr
    assert "differs in evaluations" in run(*STUDIES["sweep"], "--evaluations", 9, status=2).stderr

    write("sweep/study.json", plan | {"program": run("--version").stdout.splitlines()[0]})
    assert "other settings" in run(*STUDIES["sweep"], status=2).stderr
