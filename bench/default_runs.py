"""Runs with no flags: how good their fronts are, and how much the recommended design depends on the seed."""

from collections.abc import Sequence
from statistics import median

import numpy as np
from runner import Case, Points, Runner, best_known, points_of, shortfalls, table


def end_gap(runner: Runner, case: Case, fronts: Sequence[Points], objective: str, seeds: Sequence[int]) -> float:
    """How far the fronts' best value of one objective lies above that of runs on that objective alone."""
    column = 0 if objective == "cost" else 2
    alone = (points_of(runner.solve(case.file, "--objectives", objective, "--seed", seed).front) for seed in seeds)
    return float(median(front[:, column].min() for front in fronts) / median(own[0, column] for own in alone) - 1)


def row(runner: Runner, case: Case, seeds: Sequence[int]) -> list[object]:
    runs = [runner.solve(case.file, "--seed", seed, "--max-designs", 0) for seed in seeds]
    fronts = [points_of(run.front) for run in runs]
    reference, _ = best_known(case, fronts)
    short = [shortfalls(front, reference) for front in fronts]
    chosen = np.abs([front[run.front["recommended"]] for front, run in zip(fronts, runs, strict=True)])
    chosen = chosen[:, chosen.min(axis=0) > 0]
    few = seeds[: 1 if case.nodes >= 1000 else 3]
    return [
        case.name,
        f"{median(run.front['run']['seconds'] for run in runs):.1f}",
        f"{median(own.mean() for own in short):.2%}",
        f"{median(own.max() for own in short):.1%}",
        *(f"{end_gap(runner, case, fronts, objective, few):.2%}" for objective in ("cost", "time")),
        f"{(chosen.max(axis=0) / chosen.min(axis=0)).max() - 1:.1%}",
    ]


def measure(runner: Runner, cases: Sequence[Case], seeds: Sequence[int]) -> str:
    header = ["instance", "seconds", "mean shortfall", "worst shortfall", "cheapest end", "fastest end"]
    return table([*header, "recommended designs differ by"], [row(runner, case, seeds) for case in cases])
