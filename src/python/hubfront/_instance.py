"""The data of one problem."""

from collections.abc import Mapping, Sequence
from importlib import resources
from os import PathLike

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._bridge import tell, to_json, whole

Parameters = Mapping[str, float | str | None]


def _settings(parameters: Parameters | None) -> list[str]:
    return [f"{key}={'null' if value is None else value}" for key, value in (parameters or {}).items()]


def _count(name: str, value: int | None) -> int | None:
    return None if value is None else whole(name, value)


def _cells(key: str, matrix: ArrayLike, n: int) -> NDArray[np.float64]:
    array = np.ascontiguousarray(matrix, dtype=np.float64)
    if array.shape not in {(n, n), (n, n, 3)}:
        raise _core.InputError(f"{key}: the shape is {array.shape}, but must be {(n, n)} or {(n, n, 3)}")
    return array.reshape(n * n, 3 if array.ndim == 3 else 1)


class Instance:
    """A well-formed instance. Make one with `from_file`, `from_arrays` or `example`; they raise InputError."""

    def __init__(self, core: _core.Instance) -> None:
        self._core = core
        self.name: str = core.name
        self.hubs: int = core.hubs
        """The number of hubs, or the least number if that is free."""
        self.max_hubs: int = core.max_hubs
        self.names: tuple[str, ...] = tuple(core.names())
        self.nodes: int = len(self.names)

    @classmethod
    def from_file(
        cls,
        file: str | PathLike[str],
        *,
        hubs: int | None = None,
        max_hubs: int | None = None,
        parameters: Parameters | None = None,
        problem: str | None = None,
        distance_scale: float | None = None,
    ) -> "Instance":
        """Reads hubfront's JSON, or an AP, CAB, VRPLIB or location-routing file.

        `hubs`, `max_hubs` and `parameters` replace the file's, and `hubs` alone fixes the number. `problem` and
        `distance_scale` are for AP and CAB files, as the flags of those names are.
        """
        changes = {
            "hubs": _count("hubs", hubs),
            "max_hubs": _count("max_hubs", max_hubs),
            "settings": _settings(parameters),
            "problem": problem,
            "distance_scale": distance_scale,
        }
        return cls(_core.load(file, to_json(changes), tell))

    @classmethod
    def from_arrays(
        cls,
        flow: ArrayLike,
        unit_cost: ArrayLike,
        *,
        hubs: int,
        max_hubs: int | None = None,
        link_cost: ArrayLike | None = None,
        travel_time: ArrayLike | None = None,
        nodes: Sequence[Mapping[str, object]] | None = None,
        parameters: Parameters | None = None,
        name: str = "",
    ) -> "Instance":
        """Each matrix is n by n, or n by n by 3 for low, mode and high. A node has the keys of the file format."""
        n = len(nodes) if nodes is not None else len(np.atleast_1d(flow))
        given = {"flow": flow, "unit_cost": unit_cost, "link_cost": link_cost, "travel_time": travel_time}
        matrices = {key: _cells(key, matrix, n) for key, matrix in given.items() if matrix is not None}
        listed = to_json([{}] * n if nodes is None else [dict(node) for node in nodes])
        least, most = whole("hubs", hubs), _count("max_hubs", max_hubs)
        return cls(_core.from_arrays(name, listed, matrices, least, most, _settings(parameters)))

    @classmethod
    def example(cls) -> "Instance":
        """37 Iranian cities from GeoNames (CC BY 4.0), with synthetic flows, costs, queues and social values."""
        with resources.as_file(resources.files("hubfront") / "iran-37.json") as file:
            return cls.from_file(file)

    def save(self, file: str | PathLike[str]) -> None:
        _core.save_instance(file, self._core)

    def __repr__(self) -> str:
        hubs = f"{self.hubs} to {self.max_hubs}" if self.max_hubs > self.hubs else self.hubs
        return f"<Instance {self.name!r}: {self.nodes} nodes, {hubs} hub{'' if hubs == 1 else 's'}>"
