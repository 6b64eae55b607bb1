"""Mounted outputs and CPU quotas, in a mount namespace of the test's own."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest

from support import QUICK, THIRTY, TINY, command, read

UNSHARE = ["unshare", "--mount", *([] if os.geteuid() == 0 else ["--map-root-user"])]


def in_container(script, *arguments, **more):
    """Runs a shell script in which `hubfront` is the program with these arguments."""
    if subprocess.run([*UNSHARE, "mount", "-t", "tmpfs", "none", "."], capture_output=True).returncode != 0:
        pytest.skip("this user may not make a mount namespace")
    whole = f"hubfront() {{ {shlex.join(command(*arguments))}; }}; {script}"
    return subprocess.run([*UNSHARE, "bash", "-ec", whole], capture_output=True, text=True, timeout=600, **more)


@pytest.mark.parametrize("old", ["", "x" * 1_000_000], ids=["shorter", "longer"])
@pytest.mark.parametrize("folder", ["", "mount --bind -o ro work work"], ids=["writable", "read-only"])
def test_an_output_may_be_a_mounted_file(old, folder):
    Path("host.json").write_text(old)
    Path("work").mkdir()
    Path("work/front.json").touch()
    script = f"{folder}\nmount --bind host.json work/front.json; hubfront"
    result = in_container(script, "solve", TINY, *QUICK, "-o", "work/front.json")
    assert result.returncode == 0, result.stderr
    assert read("host.json")["designs"] and os.listdir("work") == ["front.json"]


def test_a_mounted_file_on_a_full_disk_stays_whole():
    Path("disk").mkdir()
    Path("front.json").touch()
    script = """mount -t tmpfs -o size=8k none disk; echo earlier work >disk/old; mount --bind disk/old front.json
                hubfront >/dev/null || cat front.json"""
    result = in_container(script, "solve", THIRTY, *QUICK, "-o", "front.json")
    assert "No space left" in result.stderr and result.stdout == "earlier work\n"
    assert read(next(Path().glob("hubfront-front-*.json")))["designs"] and list(Path().glob(".hubfront-*")) == []


def test_the_default_threads_keep_to_the_quota():
    mounts = [line.split() for line in Path("/proc/self/mountinfo").read_text().splitlines()]
    groups = [m[4] for m in mounts if m[-3] == "cgroup2" or (m[-3] == "cgroup" and "cpu" in m[-1].split(","))]
    if len(os.sched_getaffinity(0)) < 2 or not groups:
        pytest.skip("this takes two cores and control groups")
    script = "".join(f"mount -t tmpfs none {g}; echo 80000 100000 >{g}/cpu.max; " for g in groups) + "hubfront"
    plain = {key: value for key, value in os.environ.items() if key != "OMP_NUM_THREADS"}
    assert "threads:        1\n" in in_container(script, "info", env=plain).stdout
    assert "threads:        3\n" in in_container(script, "info", env=plain | {"OMP_NUM_THREADS": "3"}).stdout
