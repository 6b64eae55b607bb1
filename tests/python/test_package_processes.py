"""The package under pickle, fork, multiprocessing and joblib."""

import copy
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from support import BUILD, TODAY, carrier, read

pytestmark = pytest.mark.native

# Each job is done in the parent first, with threads, and must give the same in a child.
JOBS = """
import multiprocessing, os, sys
import joblib
import hubfront

def score(evaluator, population):
    return evaluator.evaluate(population).objectives.tolist()

def score_afresh(instance, population):
    return score(hubfront.Evaluator(instance, threads=2), population)

def search(instance, initial):
    return hubfront.solve(instance, initial=initial, evaluations=2e4, threads=2)

def fail(instance, hubs):
    hubfront.solve(instance, hubs=hubs)

if __name__ == "__main__":
    instance = hubfront.Instance.example()
    front = search(instance, ())
    population = hubfront.encode(front).repeat(100, axis=0)
    evaluator = hubfront.Evaluator(instance, threads=2)
    scores, further = score(evaluator, population), search(instance, front)
    if sys.argv[1] == "os.fork":
        for uses_it in (True, False):
            if (child := os.fork()) == 0:
                assert not uses_it or score(evaluator, population) == scores
                del evaluator
                sys.exit()
            assert os.waitpid(child, 0)[1] == 0
    else:
        if sys.argv[1] == "joblib":
            call = lambda job, *given: joblib.Parallel(2)([joblib.delayed(job)(*given)] * 2)[1]
        else:
            pool = multiprocessing.get_context(sys.argv[1]).Pool(2)
            call = lambda job, *given: pool.apply(job, given)
        assert call(score, evaluator, population) == call(score_afresh, instance, population) == scores
        found = call(search, instance, front)
        assert found.designs == further.designs and found.map().text == further.map().text
        try:
            call(fail, instance, 99)
        except hubfront.InputError as error:
            assert "hubs" in str(error)
        else:
            sys.exit("the child's error was lost")
    assert score(evaluator, population) == scores
    print("done")
"""


@pytest.mark.parametrize("way", ["os.fork", "fork", "spawn", "joblib"])
def test_children_work_after_the_parent_has_used_threads(way):
    Path("jobs.py").write_text(JOBS)
    environment = os.environ | {"PYTHONPATH": str(BUILD / "python")}
    result = subprocess.run(
        [sys.executable, "jobs.py", way], env=environment, capture_output=True, text=True, timeout=120
    )
    assert (result.returncode, result.stdout) == (0, "done\n"), result.stderr


def test_a_pickled_front_keeps_its_instance_its_baseline_and_its_deadline(hubfront):
    front = hubfront.solve(hubfront.Instance.from_file(carrier()), baseline=TODAY, deadline=20, evaluations=2e4)
    front.save("front.json")
    for original in (front, hubfront.Front.load("front.json", front.instance, baseline=TODAY, deadline=15)):
        page = original.report()
        for twin in (pickle.loads(pickle.dumps(original)), copy.deepcopy(original)):
            assert twin.report() == page and twin[1].cost == original[1].cost
            twin.instance.save("twin.json")
            saved = read("twin.json")
            assert saved["parameters"].pop("deadline") == (20 if original is front else 15)
            assert saved == read("c.json")


def test_the_exceptions_pickle_with_their_fronts(hubfront):
    front = hubfront.solve(hubfront.Instance.example(), evaluations=1e4)
    failure = hubfront.BackendError("the card fell off the bus")
    failure.front = front
    for error in (hubfront.InputError("a"), hubfront.InfeasibleError("b"), failure, hubfront.Interrupted(front)):
        twin = pickle.loads(pickle.dumps(error))
        assert (type(twin), twin.args) == (type(error), error.args)
        assert getattr(twin, "front", front).designs == front.designs and vars(twin).keys() == vars(error).keys()


@pytest.mark.parametrize("work", ["hubfront.solve(instance, time_limit=600)", "evaluator.evaluate(population)"])
def test_python_exits_at_once_and_quietly_while_a_daemon_thread_works(work):
    program = f"""
import threading, time
import hubfront
instance = hubfront.Instance.example()
evaluator = hubfront.Evaluator(instance)
population = hubfront.encode(hubfront.solve(instance, evaluations=2e4)).repeat(500, axis=0)
def work():
    while True:
        {work}
threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
"""
    environment = os.environ | {"PYTHONPATH": str(BUILD / "python")}
    result = subprocess.run(
        [sys.executable, "-c", program], env=environment, capture_output=True, text=True, timeout=60
    )
    assert (result.returncode, result.stderr) == (0, "")
