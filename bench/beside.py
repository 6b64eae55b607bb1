"""This build beside another hubfront program, at equal time."""

from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import Any

from runner import Case, Runner, best_known, points_of, share, table

Front = dict[str, Any]


def rate_of(front: Front) -> float:
    return float(front["run"]["evaluations"] / front["run"]["seconds"])


def row(case: Case, ours: Runner, other: Runner, seeds: Sequence[int]) -> list[object]:
    """The two programs take turns, so that a change in the machine's load hits both."""
    own: list[Front] = []
    theirs: list[Front] = []
    for seed in seeds:
        for runner, fronts in ((ours, own), (other, theirs)):
            flags = ["--time-limit", case.short_seconds, "--seed", seed, "--max-designs", 0]
            fronts.append(runner.solve(case.file, *flags).front)
    reference, _ = best_known(case, [points_of(front) for front in own + theirs])
    shares = [f"{median(share(points_of(front), reference) for front in fronts):.3f}" for fronts in (own, theirs)]
    ratio = median(rate_of(mine) / rate_of(its) for mine, its in zip(own, theirs, strict=True))
    return [case.name, f"{case.short_seconds:g}", *shares, f"{ratio:.2f}"]


def measure(ours: Runner, program: Path, cases: Sequence[Case], seeds: Sequence[int]) -> str:
    other = Runner(ours.programs, program)
    header = ["instance", "seconds", "our share", "the other's share", "our evaluations/s over the other's"]
    return table(header, [row(case, ours, other, seeds) for case in cases])
