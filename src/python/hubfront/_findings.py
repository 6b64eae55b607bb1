"""What a run has found out beside its front."""

from dataclasses import dataclass
from typing import Any

from ._design import Solution, read_solution


@dataclass(frozen=True)
class Evidence:
    """What a run shows of how settled its recommended design is."""

    late_gain: float | None = None
    """How much the last quarter of the search gained, as a share. It is None for a search with no budget."""
    good_sets: int = 0
    """The sets of hubs that came within 2% of it, its own among them. It is 0 if the algorithm does not count them."""
    shared_hubs: tuple[int, ...] = ()
    """The hubs that all those sets have."""


def read_evidence(file: dict[str, Any]) -> Evidence:
    stated = file.get("evidence", {})
    shared_hubs = tuple(map(int, stated.get("shared_hubs", ())))
    return Evidence(stated.get("late_gain"), int(stated.get("good_sets", 0)), shared_hubs)


def read_steps(file: dict[str, Any]) -> dict[int | None, Solution]:
    return {step.get("max_changes"): read_solution(step) for step in file.get("steps", ())}


def read_alternatives(file: dict[str, Any]) -> dict[int, Solution | None]:
    return {
        int(entry["without"]): read_solution(entry["design"]) if "design" in entry else None
        for entry in file.get("alternatives", ())
    }
