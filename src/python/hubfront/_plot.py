"""The front as a scatter plot."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from ._bridge import optional_module
from ._core import InputError
from ._design import OBJECTIVES, Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Measure = Literal["cost", "social", "time", "mean_time", "on_time"]

_TITLES_AND_UNITS = {
    "cost": ("Cost", "money"),
    "social": ("Social benefit", ""),
    "time": ("Longest time", "time"),
    "mean_time": ("Mean time", "time"),
    "on_time": ("Share on time", ""),
}


def plot_front(
    solutions: Sequence[Solution],
    recommended: int,
    baseline: Solution | None,
    units: Mapping[str, str],
    x: Measure,
    y: Measure,
    ax: "Axes | None",
) -> "Axes":
    for measure in (x, y):
        if measure not in _TITLES_AND_UNITS:
            raise InputError(f"{measure!r} is none of {', '.join(_TITLES_AND_UNITS)}")
    axes: Axes = ax or optional_module("matplotlib.pyplot", "Front.plot").subplots(layout="constrained")[1]

    def values(measure: str, of: Sequence[Solution] = solutions) -> list[float]:
        return [getattr(solution, measure) for solution in of]

    def title(measure: str) -> str:
        words, quantity = _TITLES_AND_UNITS[measure]
        return f"{words} ({units[quantity]})".replace("$", r"\$") if units.get(quantity) else words

    third = next((other for other in OBJECTIVES if other not in (x, y) and len(set(values(other))) > 1), None)
    points = axes.scatter(values(x), values(y), c=values(third) if third else None)
    if third:
        axes.figure.colorbar(points, ax=axes, label=title(third))
    chosen = solutions[recommended : recommended + 1]
    axes.scatter(
        values(x, chosen), values(y, chosen), s=160, facecolors="none", edgecolors="crimson", label="Recommended"
    )
    if baseline is not None:
        axes.scatter(values(x, [baseline]), values(y, [baseline]), marker="X", s=80, color="black", label="Today")
    axes.set(xlabel=title(x), ylabel=title(y))
    axes.legend()
    return axes
