"""Designs, and their flat form."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Final

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import plain_array
from ._bridge import whole
from ._core import InputError

HUB: Final = 1 << 25
"""Flags a gene as a hub."""
START: Final = 1 << 24
"""Flags a gene as the first stop of a route."""
UNUSED: Final = 2 * START - 1
"""Ends a row, once for each site that the design leaves out."""
_SIZE: Final = 1 << 26
"""The gene of a hub has this added once for size 0, twice for size 1, and so on."""

OBJECTIVES: Final = ("cost", "social", "time")


@dataclass(frozen=True)
class Hub:
    """A hub, the nodes that are linked to it directly, and its tours. Nodes are 0-based indices."""

    node: int
    direct: tuple[int, ...] = ()
    tours: tuple[tuple[int, ...], ...] = ()
    size: int | None = None
    """An index into the instance's `hub_sizes`. A hub without one gets the cheapest that keeps its limits."""


Design = tuple[Hub, ...]


class Solution(tuple[Hub, ...]):
    """A design with its scores. It is the tuple of its hubs, so it serves wherever a design does."""

    cost: float
    social: float
    """The social benefit; larger is better."""
    time: float
    """The longest time from an origin to a destination."""
    mean_time: float
    """The mean time of a trip, weighted by flow."""
    on_time: float
    """The share of the flow that keeps the deadline. It is NaN if there is no deadline."""
    feasible: bool
    reasons: tuple[str, ...]
    """A sentence for each limit that the design breaks."""

    @property
    def design(self) -> Design:
        return tuple(self)

    def __repr__(self) -> str:
        scores = f"cost {self.cost:.8g}, social {self.social:.6g}, time {self.time:.6g}"
        return f"<Solution with hubs {[hub.node for hub in self]}: {scores}{'' if self.feasible else ', infeasible'}>"


def read_solution(entry: dict[str, Any]) -> Solution:
    """From one of the "designs" of a front file. A front of release 0.1.0 has no mean time."""
    solution = Solution(
        Hub(
            int(hub["node"]),
            tuple(map(int, hub.get("direct") or ())),
            tuple(tuple(map(int, tour)) for tour in hub.get("tours") or ()),
            None if hub.get("size") is None else int(hub["size"]),
        )
        for hub in entry["hubs"]
    )
    solution.cost, solution.social, solution.time = (float(entry["objectives"][key]) for key in OBJECTIVES)
    solution.mean_time = float(entry.get("mean_time", "nan"))
    solution.on_time = float(entry.get("on_time", "nan"))
    solution.feasible = bool(entry.get("feasible", True))
    solution.reasons = tuple(entry.get("reasons", ()))
    return solution


def encode(designs: Iterable[Design], nodes: int | None = None) -> NDArray[np.int32]:
    """The designs as a flat population: in each row, every hub is followed by its routes.

    If the instance has sites, give its number of `nodes`. Rows are then filled up to that length with UNUSED.
    """
    rows: list[list[int]] = []
    for design in designs:
        row: list[int] = []
        for hub in design:
            if any(len(tour) < 2 for tour in hub.tours):
                raise InputError(f"designs[{len(rows)}]: a tour needs two or more stops")
            size = 0 if hub.size is None else whole("size", hub.size, 3) + 1
            row.append(whole("node", hub.node, 24) | HUB | size * _SIZE)
            for route in [*((node,) for node in hub.direct), *hub.tours]:
                row += [whole("node", stop, 24) | (0 if t else START) for t, stop in enumerate(route)]
        if nodes is not None:
            if len(row) > nodes:
                raise InputError(f"designs[{len(rows)}] has {len(row)} nodes, which is more than {nodes}")
            row += [UNUSED] * (nodes - len(row))
        if rows and len(row) != len(rows[0]):
            raise InputError(
                f"designs[{len(rows)}] has {len(row)} nodes, but designs[0] has {len(rows[0])}; "
                "if they leave out sites, give the instance's number of nodes"
            )
        rows.append(row)
    return np.array(rows, dtype=np.int32).reshape(len(rows), len(rows[0]) if rows else 0)


def decode(row: ArrayLike) -> Design:
    """The design that one row of a flat population stands for."""
    hubs: list[tuple[int, list[list[int]]]] = []
    for gene in map(int, plain_array("row", row)):
        if gene == UNUSED:
            continue
        if gene & HUB:
            hubs.append((gene, []))
        elif hubs and gene & START:
            hubs[-1][1].append([gene % START])
        elif hubs and hubs[-1][1]:
            hubs[-1][1][-1].append(gene)
        else:
            raise InputError("a row starts with a hub, and the stop after a hub starts a route")
    return tuple(
        Hub(
            gene % START,
            tuple(r[0] for r in routes if len(r) == 1),
            tuple(tuple(r) for r in routes if len(r) > 1),
            gene // _SIZE - 1 if gene >= _SIZE else None,
        )
        for gene, routes in hubs
    )
