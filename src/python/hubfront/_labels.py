"""Brings matrices whose rows and columns have labels, such as DataFrames, into one order."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError

Labels = list[str]


def _text(label: object) -> str:
    return str(int(label) if isinstance(label, float) and label.is_integer() else label).strip()


def labels_of(axis: Iterable[Any]) -> Labels:
    """As text, since a CSV file gives its rows the label 7 and its columns "7".

    Of several levels, those count that differ from label to label.
    """
    labels = list(axis)
    if not labels or not all(isinstance(label, tuple) for label in labels):
        return [_text(label) for label in labels]
    levels = list(zip(*labels, strict=False))
    telling = [level for level in levels if len(set(level)) > 1] or levels[-1:]
    return [" ".join(map(_text, parts)).strip() for parts in zip(*telling, strict=True)]


def counts(labels: Sequence[str], first: int = 0) -> bool:
    return all(label == str(number) for number, label in enumerate(labels, first))


def _axes(key: str, matrix: Any) -> dict[str, Labels]:
    """The labels of the rows and of the columns, by the name that a message gives them."""
    if not hasattr(matrix, "columns"):
        return {}
    columns = labels_of(matrix.columns)
    rows = labels_of(getattr(matrix, "index", range(len(columns))))
    axes = {f"the rows of {key}": rows, f"the columns of {key}": columns}
    for place, labels in axes.items():
        if repeated := [label for label, count in Counter(labels).items() if count > 1]:
            raise InputError(f"{place} have the label {repeated[0]!r} more than once")
    return axes


def some_labels(labels: Iterable[str]) -> str:
    listed = [repr(label) for label in labels]
    return ", ".join(listed[:3]) + (f" and {len(listed) - 3} more" if len(listed) > 3 else "")


def _positions(place: str, labels: Labels, origin: str, order: Labels) -> list[int] | None:
    """Where an axis has each node. None if its labels only number it."""
    position = {label: at for at, label in enumerate(labels)}
    known = set(order)
    if position.keys() == known:
        return [position[label] for label in order]
    if counts(labels) or (known.isdisjoint(labels) and counts(labels, 1)):
        return None
    raise InputError(
        f"{place} have {some_labels(label for label in labels if label not in known)} where {origin} have "
        f"{some_labels(label for label in order if label not in position)}; give them the same labels, or pass "
        "`.to_numpy()` to go by position"
    )


def _leading_axis(axes: Mapping[str, Labels]) -> str | None:
    """The first axis that names the nodes, or else the first that does more than number them in order."""
    ranked = [place for place, labels in axes.items() if not all(map(str.isdecimal, labels))]
    ranked += [place for place, labels in axes.items() if not counts(labels)]
    return next((place for place, labels in axes.items() if ranked and set(labels) == set(axes[ranked[0]])), None)


def align(
    matrices: Mapping[str, Any], arrays: Mapping[str, NDArray[np.float64]], names: Labels | None
) -> tuple[dict[str, NDArray[np.float64]], Labels | None]:
    """The square `arrays` of `matrices` in one order, and the names that their labels give the nodes.

    `names` is None if no nodes are listed, and has empty names for nodes that are listed without one. Named nodes
    set the order; otherwise the first labelled axis does. What has no labels is taken to be in that order.
    """
    axes_of = {key: _axes(key, matrix) for key, matrix in matrices.items()}
    axes = {place: labels for of_one in axes_of.values() for place, labels in of_one.items()}
    named = names is not None and all(names) and len(set(names)) == len(names)
    origin = "the nodes" if named else _leading_axis(axes)
    if origin is None:
        return dict(arrays), None
    order = [name.strip() for name in names or ()] if named else axes[origin]

    aligned = dict(arrays)
    moved: list[str] = []
    unlabelled = ["nodes"] if names is not None and not named else []
    for key, of_one in axes_of.items():
        found = {place: _positions(place, labels, origin, order) for place, labels in of_one.items()}
        given = [positions for positions in found.values() if positions is not None]
        moved += [place for place, positions in found.items() if positions and positions != sorted(positions)]
        if given:  # An axis that is only numbered is in the order of the other one.
            aligned[key] = arrays[key][np.ix_(given[0], given[-1])]
        else:
            unlabelled.append(key)
    if moved and unlabelled and not named:
        raise InputError(
            f"{moved[0]} are in another order than {origin}, so it is not known in which order {unlabelled[0]} "
            "is; give it labels too, or name the nodes"
        )
    return aligned, None if any(names or ()) or counts(order) else order
