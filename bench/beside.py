"""This build beside another hubfront program, which gets ten times as long for its front."""

import json
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from runner import Case, Points, Runner, best_known, share, table

Front = dict[str, Any]
HANDICAP = 10


def points_of(front: Front) -> Points:
    objectives = (design["objectives"] for design in front["designs"])
    return np.array([[own["cost"], -own["social"], own["time"]] for own in objectives], dtype=float)


def row(case: Case, ours: Runner, other: Runner, seeds: Sequence[int]) -> list[object]:
    """The two programs take turns, so that a change in the machine's load hits both."""
    own: list[Front] = []
    theirs: list[Front] = []
    for seed in seeds:
        for runner, fronts, factor in ((ours, own, 1), (other, theirs, HANDICAP)):
            budget = ["--time-limit", factor * case.short_seconds]
            fronts.append(runner.solve(case.file, *budget, "--seed", seed, "--max-designs", 0).front)
    reference, _ = best_known(case, [points_of(front) for front in own + theirs])
    shares = [f"{median(share(points_of(front), reference) for front in fronts):.3f}" for fronts in (own, theirs)]
    host = median(1 - front["run"]["evaluator_seconds"] / front["run"]["seconds"] for front in own)
    return [case.name, f"{case.short_seconds:g}", *shares, f"{host:.1%}"]


def without_units(case: Case, folder: Path) -> Case:
    """Release 0.1.0 refuses an instance that names its units."""
    instance = json.loads(case.file.read_text(encoding="utf-8"))
    if instance.pop("units", None) is None:
        return case
    (folder / case.file.name).write_text(json.dumps(instance), encoding="utf-8")
    return replace(case, file=folder / case.file.name)


def measure(ours: Runner, program: Path, cases: Sequence[Case], seeds: Sequence[int]) -> str:
    other = Runner(ours.programs, program)
    header = ["instance", "seconds", "ours", f"other, in {HANDICAP} times as long", "our host"]
    with tempfile.TemporaryDirectory() as folder:
        return table(header, [row(without_units(case, Path(folder)), ours, other, seeds) for case in cases])
