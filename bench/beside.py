"""This build beside another hubfront program: evaluations a second, and the front at equal time."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from runner import Case, Points, Runner, best_known, share, table

Front = dict[str, Any]


@dataclass(frozen=True)
class Work:
    case: Case
    cost_alone: bool  # With twice the hubs of the instance.

    def name(self) -> str:
        return f"{self.case.name}, {2 * self.case.hubs} hubs, cost alone" if self.cost_alone else self.case.name

    def seconds(self) -> float:
        return 1 if self.case.nodes < 200 else 2 if self.case.nodes < 1000 else 6

    def solve(self, runner: Runner, seed: int, *budget: object) -> Front:
        changes = ["--hubs", 2 * self.case.hubs, "--objectives", "cost"] if self.cost_alone else []
        return runner.solve(self.case.file, *changes, *budget, "--seed", seed, "--max-designs", 0, threads=1).front


def points_of(front: Front) -> Points:
    objectives = (design["objectives"] for design in front["designs"])
    return np.array([[own["cost"], -own["social"], own["time"]] for own in objectives], dtype=float)


def rate_of(front: Front) -> float:
    return float(front["run"]["evaluations"] / front["run"]["seconds"])


def row(work: Work, ours: Runner, other: Runner, seeds: Sequence[int]) -> list[object]:
    """The two programs take turns, so that a change in the machine's load hits both."""
    own, theirs, matched = [], [], []
    for seed in seeds:
        theirs.append(work.solve(other, seed, "--time-limit", work.seconds()))
        own.append(work.solve(ours, seed, "--time-limit", work.seconds()))
        matched.append(work.solve(other, seed, "--evaluations", own[-1]["run"]["evaluations"]))
    groups = [[points_of(front) for front in fronts] for fronts in (theirs, own, matched)]
    if work.cost_alone:
        results = [f"{median(points[:, 0].min() for points in group):,.0f}" for group in groups]
    else:
        reference, _ = best_known(work.case, [points for group in groups for points in group])
        results = [f"{median(share(points, reference) for points in group):.3f}" for group in groups]
    rates = [f"{median(map(rate_of, fronts)) / 1e6:.2f}" for fronts in (theirs, own)]
    ratio = median(rate_of(a) / rate_of(b) for a, b in zip(own, theirs, strict=True))
    return [work.name(), f"{work.seconds():g}", *rates, f"{ratio:.2f}×", *results]


def measure(ours: Runner, program: Path, cases: Sequence[Case], seeds: Sequence[int]) -> str:
    other = Runner(ours.programs, program)
    works = [Work(case, cost_alone=False) for case in cases]
    works += [Work(case, cost_alone=True) for case in cases if case.nodes >= 200]
    header = ["work", "seconds", "other, M/s", "ours, M/s", "ratio", "other", "ours", "other, at our evaluations"]
    return table(header, [row(work, ours, other, seeds) for work in works])
