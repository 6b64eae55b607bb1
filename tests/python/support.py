"""Paths, and a way to run the built program."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("HUBFRONT_BUILD", "build/test")
PROGRAM = BUILD / "bin" / "hubfront"
TINY, IRAN, SMALL, THIRTY = (ROOT / "instances" / f"{n}.json" for n in ("tiny", "iran-37", "random-8-3", "random-30-7"))
QUICK = ("--evaluations", 30000, "--backend", "cpu")
NO_GPU = os.environ | {"CUDA_VISIBLE_DEVICES": ""}


def shared(relative):
    path = Path(os.environ.get("HUBFRONT_SHARED", ROOT.parent / "shared")) / relative
    if not path.exists():
        pytest.skip(f"{relative} is other people's data, and is not here")
    return path


def command(*arguments):
    return [str(word) for word in (PROGRAM, *arguments)]


def run(*arguments, status=0, **more):
    result = subprocess.run(command(*arguments), capture_output=True, text=True, timeout=600, **more)
    assert result.returncode == status, result.stderr
    return result


def output_of(*arguments):
    """What a command writes with -o, as JSON."""
    return json.loads(run(*arguments, "-o", "-").stdout)


def read(file):
    return json.loads(Path(file).read_text(encoding="utf-8"))


def write(file, value):
    Path(file).write_text(json.dumps(value), encoding="utf-8")
    return file


def points(front):
    return [[design["objectives"][key] for key in ("cost", "social", "time")] for design in front["designs"]]
