"""Runs the benchmark programs, and measures fronts against a reference."""

import json
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
Points = NDArray[np.float64]


@dataclass(frozen=True)
class Case:
    name: str
    file: Path
    nodes: int
    hubs: int

    @property
    def seconds(self) -> float:
        """The length of a long search."""
        return 30 if self.nodes >= 1000 else 10

    @property
    def short_seconds(self) -> float:
        """The length of a short one."""
        return 6 if self.nodes >= 1000 else 1 if self.nodes >= 100 else 0.5


@dataclass(frozen=True)
class Mark:
    """A search's front at one time, with social benefit negated."""

    seconds: float
    evaluations: int
    evaluator_seconds: float
    points: Points


@dataclass(frozen=True)
class Solved:
    front: dict[str, Any]
    wall_seconds: float
    megabytes: float


def points_of(front: dict[str, Any]) -> Points:
    objectives = (design["objectives"] for design in front["designs"])
    return np.array([[own["cost"], -own["social"], own["time"]] for own in objectives], dtype=float)


def shortfalls(points: Points, reference: Points) -> Points:
    """For each reference point, the least share e for which some point is at most e worse in every objective."""
    sizes = np.maximum(np.abs(reference), 1e-30)
    least = [((points - point) / size).max(axis=1).min() for point, size in zip(reference, sizes, strict=True)]
    return np.array([max(value, 0) for value in least], dtype=float)


def share(points: Points, reference: Points) -> float:
    """Hypervolume over the reference's, both scaled by the reference's box, as `hubfront metrics` has it."""
    best = reference.min(axis=0)
    largest = np.abs(points).max(axis=0, initial=0)
    span = np.ptp(reference, axis=0)
    span = np.select([span > 1e-11 * np.abs(best), best != 0, largest > 0], [span, np.abs(best), largest], 1)

    def volume(front: Points) -> float:
        return float(moocore.hypervolume((front - best) / span, ref=[1.1] * 3)) if len(front) else 0.0

    return volume(points) / volume(reference)


def best_known(case: Case, found: Sequence[Points]) -> tuple[Points, str]:
    """The stored front of that name, or else the best of all that this benchmark found."""
    stored = ROOT / "bench" / "best" / f"{case.name}.csv"
    if stored.exists():
        return np.loadtxt(stored, delimiter=",", skiprows=1) * [1, -1, 1], "best known"
    return moocore.filter_dominated(np.vstack(found)), "all runs merged"


class Runner:
    def __init__(self, programs: Path, solver: Path | None = None) -> None:
        """`solve` runs the solver, which is by default the hubfront among the programs."""
        self.programs = programs
        self.solver = solver or programs / "hubfront"

    def output(self, program: str, *arguments: object) -> str:
        command = [str(self.programs / program), *map(str, arguments)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def trace(self, program: str, *arguments: object) -> list[Mark]:
        lines = map(json.loads, self.output(program, *arguments).splitlines())
        return [Mark(**line | {"points": np.array(line["points"], dtype=float).reshape(-1, 3)}) for line in lines]

    def search(
        self, case: Case, seed: int, seconds: float, *options: str, way: str = "gviwo:default", threads: int = 2
    ) -> list[Mark]:
        return self.trace("bench_curve", case.file, seed, seconds, threads, *way.split(":"), *options)

    def solve(self, instance: Path, *arguments: object, threads: int = 2) -> Solved:
        with tempfile.TemporaryDirectory() as folder:
            front = Path(folder) / "front.json"
            command = [self.solver, "solve", instance, "--backend", "cpu", "--threads", threads, "-o", front]
            start = time.perf_counter()
            # A child of this process would inherit its peak of memory, so GNU time measures that.
            peak = Path(folder) / "peak"
            subprocess.run(
                [*map(str, ["time", "-f%M", "-o", peak, *command, *arguments])], check=True, capture_output=True
            )
            return Solved(json.loads(front.read_text()), time.perf_counter() - start, int(peak.read_text()) / 1024)


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(map(str, line)) + " |\n" for line in lines)
