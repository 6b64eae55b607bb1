"""One search on several ranks."""

import os
import signal
import subprocess
import time
from pathlib import Path

import pytest

from support import IRAN, PROGRAM, ROOT, TODAY, carrier_study, command, mpi_environment, mpirun, read, run

pytestmark = pytest.mark.skipif(b"MPI_Init" not in PROGRAM.read_bytes(), reason="this build has no MPI")


@pytest.mark.parametrize("ranks", [2, 3])
def test_ranks_find_the_designs_of_one_process(ranks):
    routing = (ROOT / "tests/fuzz/samples/benchmark-cvrp.vrp",)
    for problem in ((IRAN,), routing, (carrier_study(), "--baseline", TODAY, "--horizon", 500)):
        words = ("solve", *problem, "--evaluations", 200000, "--backend", "cpu", "--threads", 1)
        run(*words, "-o", "one.json")
        mpirun("-n", str(ranks), *command(*words, "-o", "many.json"))
        one, many = read("one.json"), read("many.json")
        assert many["run"]["hardware"].startswith(f"{ranks} × ")
        assert (many["designs"], many.get("steps")) == (one["designs"], one.get("steps"))


def test_a_time_limit_ends_every_rank_and_a_mistake_is_told_once():
    mpirun("-n", "2", *command("solve", IRAN, "--time-limit", 0.3, "-o", "front.json"))
    assert read("front.json")["run"]["stopped_by"] == "time_limit"
    with pytest.raises(subprocess.CalledProcessError) as failure:
        mpirun("-n", "3", *command("solve", IRAN, "--open", "Atlantis"))
    assert failure.value.returncode == 2 and failure.value.stderr.count("Atlantis") == 1


@pytest.mark.parametrize("victim", ["mpirun", "second rank"])
def test_a_signal_or_a_lost_rank_leaves_the_front_so_far(victim):
    tell_process = ["sh", "-c", 'echo $$ > "rank$OMPI_COMM_WORLD_RANK$PMI_RANK"; exec "$@"', "sh"]
    words = command("solve", IRAN, "--time-limit", 300, "-o", "front.json")
    job = subprocess.Popen(["mpirun", "-n", "2", *tell_process, *words], env=mpi_environment())
    try:
        deadline = time.monotonic() + 60
        while not Path("front.json").exists() and time.monotonic() < deadline:
            time.sleep(0.05)
        os.kill(
            *((job.pid, signal.SIGTERM) if victim == "mpirun" else (int(Path("rank1").read_text()), signal.SIGKILL))
        )
        job.wait(60)
    finally:
        job.kill()
    front = read("front.json")
    assert front["run"]["stopped_by"] == "interrupted" and len(front["designs"]) > 1


def test_ranks_that_cannot_talk_leave_the_search_to_the_first():
    for rank in (1, 0):
        task = os.environ | {"SLURM_PROCID": str(rank), "SLURM_STEP_NUM_TASKS": "2"}
        result = run("solve", IRAN, "--evaluations", 2000, "-o", "front.json", env=task)
        assert Path("front.json").exists() == ("cannot talk" in result.stderr) == (rank == 0)
