"""Quality indicators of fronts."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from . import _core
from ._bridge import File, objective_names, tell
from ._design import OBJECTIVES
from ._evaluator import Scores
from ._front import Front
from ._tables import Table, table_of


@dataclass(frozen=True)
class Indicators:
    """The columns of `hubfront metrics`. The objectives are scaled by all the fronts that were compared."""

    points: int
    """The front's distinct points that none of its own dominates."""
    qm: float
    """Quality: the front's share of the points that no front dominates."""
    sm: float
    """Spacing; smaller is more even."""
    dm: float
    """Diversity: the diagonal of the front's box."""
    mid: float
    """The mean distance to the ideal point."""
    hypervolume: float
    igd_plus: float
    share_of_reference: float | None
    """The front's hypervolume over that of the reference front, if one was given."""


def _points(
    name: str, front: "Front | Scores | Table", measured: Sequence[str]
) -> tuple[_core.Sheet | File, list[str] | None]:
    """The table of a front, and the objectives of its search where those are known."""
    if isinstance(front, Front):
        keys = (*OBJECTIVES, "mean_time", "on_time")
        rows = [[getattr(solution, key) for key in keys] for solution in front if solution.feasible]
        if not rows:
            raise _core.InputError(f"{name}: no design is feasible")
        return _core.Sheet(name, [keys, *rows]), front.run.get("objectives")
    if isinstance(front, Scores):
        if not front.feasible.any():
            raise _core.InputError(f"{name}: no design is feasible")
        front = front.objectives[front.feasible]
    has_only_measured = isinstance(front, np.ndarray) and front.shape[1:] == (len(measured),) != (len(OBJECTIVES),)
    return table_of(name, front, tuple(measured) if has_only_measured else OBJECTIVES)[0], None


def indicators(
    *fronts: "Front | Scores | Table",
    reference: "Front | Scores | Table | None" = None,
    objectives: Sequence[str] | None = None,
) -> list[Indicators]:
    """The indicators of each front, against all of them. Raises InputError.

    A front may also be a file, or a table or an array with the columns cost, social benefit and time. The
    `objectives` to measure are by default those that the searches optimised, and all three for tables alone. If
    fewer are measured, an array may have only their columns, in their order. Of `Scores`, the feasible rows count.
    """
    if len(fronts) == 1 and isinstance(fronts[0], list | tuple) and all(isinstance(each, Front) for each in fronts[0]):
        fronts = tuple(fronts[0])
    if not fronts:
        raise TypeError("indicators needs at least one front")
    chosen = None if objectives is None else objective_names(objectives)
    searched = (each.run.get("objectives") for each in (*fronts, reference) if isinstance(each, Front))
    measured = chosen or next(searched, None) or OBJECTIVES
    tables = [_points(f"fronts[{index}]", front, measured) for index, front in enumerate(fronts)]
    if reference is not None:
        tables.append(_points("reference", reference, measured))
    return [Indicators(**found) for found in json.loads(_core.indicators(tables, reference is not None, chosen, tell))]
