"""Hypervolume against time: the default search, pagmo, our rivals, the wide preset, and GVIWO without its parts."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from math import isfinite
from pathlib import Path
from statistics import median

import matplotlib
import matplotlib.pyplot as plt
import moocore
import numpy as np
from runner import Case, Mark, Points, Runner, best_known, share, table

TARGET = 0.97
PARTS = {"all parts": [], "no weeds": ["seeds_max=0"], "no VNS": ["elite_share=0"], "no game": ["games=0"]}


def figure_or_miss(value: float) -> str:
    return f"{value:.1f}" if isfinite(value) else "not reached"


class Study:
    """All the runs on one case. Those on one thread go two at a time, and with the first seed only."""

    def __init__(self, runner: Runner, case: Case, seeds: Sequence[int]) -> None:
        self.case = case
        self.default = [runner.search(case, seed, case.seconds) for seed in seeds]
        self.wide = [runner.search(case, seeds[0], case.seconds, way="gviwo:wide")]
        # Short runs vary much, and cost little but on the largest networks.
        many = seeds if case.nodes >= 1000 else range(1, 2 * len(seeds) + 2)
        turns = [[runner.search(case, seed, case.short_seconds, *own) for own in PARTS.values()] for seed in many]
        self.parts = list(zip(*turns, strict=True))
        with ThreadPoolExecutor(2) as pool:
            pagmo = pool.submit(runner.trace, "bench_pagmo_nsga2", case.file, 1, case.seconds)
            ours = pool.submit(runner.search, case, 1, case.seconds, way="nsga2:default", threads=1)
        self.pagmo, self.nsga2 = pagmo.result(), ours.result()
        runs = [*self.default, *self.wide, self.pagmo, self.nsga2]
        self.reference: Points
        self.reference, self.reference_name = best_known(case, [run[-1].points for run in runs])

    def finals(self, runs: Sequence[Sequence[Mark]]) -> list[float]:
        return [share(run[-1].points, self.reference) for run in runs]

    def to_target(self, runs: Sequence[Sequence[Mark]], field: str) -> float:
        reached = ([getattr(m, field) for m in run if share(m.points, self.reference) >= TARGET] for run in runs)
        return float(median(min(marks, default=float("inf")) for marks in reached))

    def write_best(self, file: Path) -> None:
        """The reference, with every point of the long runs that it does not dominate."""
        merged = moocore.filter_dominated(np.vstack([self.reference, *(run[-1].points for run in self.default)]))
        rows = merged[np.lexsort(merged.T[::-1])] * [1, -1, 1]
        np.savetxt(file, rows, fmt="%.10g", delimiter=",", header="cost,social,time", comments="")

    def quality_row(self) -> list[object]:
        finals = self.finals(self.default)
        return [
            self.case.name,
            self.reference_name,
            f"{median(finals):.3f} in {self.case.seconds:g} s ({min(finals):.3f} to {max(finals):.3f})",
            figure_or_miss(self.to_target(self.default, "seconds")),
            f"{share(self.pagmo[-1].points, self.reference):.3f}",
            f"{share(self.nsga2[-1].points, self.reference):.3f}",
        ]

    def wide_row(self) -> list[object]:
        default, wide = (self.to_target(runs, "evaluations") for runs in (self.default, self.wide))
        host = (median(1 - r[-1].evaluator_seconds / r[-1].seconds for r in runs) for runs in (self.default, self.wide))
        counts = [figure_or_miss(default / 1e6), figure_or_miss(wide / 1e6)]
        counts.append(f"{wide / default:.1f}" if isfinite(default + wide) else "")
        return [self.case.name, *counts, *(f"{part:.1%}" for part in host)]

    def parts_row(self) -> list[object]:
        return [self.case.name, *(f"{median(self.finals(runs)):.3f}" for runs in self.parts)]


def plot(studies: Sequence[Study], file: Path) -> None:
    matplotlib.use("svg")
    plt.rcParams.update({"svg.fonttype": "none", "font.size": 9})
    figure, axes = plt.subplots(1, len(studies), figsize=(2.2 * len(studies), 3.2), sharey=True, squeeze=False)
    for study, axis in zip(studies, axes[0], strict=True):
        lines = [
            ("GVIWO, 2 threads, each seed", study.default, "#0072b2", "-"),
            ("our NSGA-II, 1 thread", [study.nsga2], "#009e73", "--"),
            ("pagmo NSGA-II, 1 thread", [study.pagmo], "#d55e00", ":"),
        ]
        for label, runs, colour, style in lines:
            for run in runs:
                curve = [mark.seconds for mark in run], [share(mark.points, study.reference) for mark in run]
                axis.semilogx(*curve, style, color=colour, linewidth=1.2, label=label if run is runs[0] else None)
        axis.set(title=study.case.name, xlabel="seconds", ylim=(0.2, 1.06))
        axis.grid(color="#ececec")
    axes[0][0].set_ylabel("share of the reference hypervolume")
    figure.legend(*axes[0][0].get_legend_handles_labels(), loc="upper center", ncols=3, frameon=False)
    figure.tight_layout(rect=(0, 0, 1, 0.92))
    figure.savefig(file, metadata={"Date": None, "Creator": None})


def measure(runner: Runner, cases: Sequence[Case], seeds: Sequence[int], folder: Path) -> str:
    studies = [Study(runner, case, seeds) for case in cases]
    plot(studies, folder / "hypervolume.svg")
    for study in studies:
        study.write_best(folder / f"best-{study.case.name}.csv")
    quality = ["instance", "reference", "GVIWO", f"seconds to {TARGET}"]
    quality += ["pagmo", "our NSGA-II"]
    wide = ["instance", f"default, M to {TARGET}", f"wide, M to {TARGET}", "ratio", "host, default", "host, wide"]
    parts = ["instance", *PARTS]
    return "\n".join(
        [
            table(quality, [study.quality_row() for study in studies]),
            table(wide, [study.wide_row() for study in studies]),
            table(parts, [study.parts_row() for study in studies]),
        ]
    )
