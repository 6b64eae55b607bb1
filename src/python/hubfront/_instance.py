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
        self.names: tuple[str, ...] = tuple(core.names())
        self.nodes: int = len(self.names)

    @classmethod
    def from_file(
        cls, file: str | PathLike[str], *, hubs: int | None = None, parameters: Parameters | None = None
    ) -> "Instance":
        """Reads hubfront's JSON, an AP file or a CAB file. `hubs` and `parameters` replace the file's."""
        return cls(_core.load(file, None if hubs is None else whole("hubs", hubs), _settings(parameters), tell))

    @classmethod
    def from_arrays(
        cls,
        flow: ArrayLike,
        unit_cost: ArrayLike,
        *,
        hubs: int,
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
        return cls(_core.from_arrays(name, listed, matrices, whole("hubs", hubs), _settings(parameters)))

    @classmethod
    def example(cls) -> "Instance":
        """37 Iranian cities from GeoNames (CC BY 4.0), with synthetic flows, costs, queues and social values."""
        with resources.as_file(resources.files("hubfront") / "iran-37.json") as file:
            return cls.from_file(file)

    def save(self, file: str | PathLike[str]) -> None:
        _core.save_instance(file, self._core)

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {self.nodes} nodes, {self.hubs} hubs>"
