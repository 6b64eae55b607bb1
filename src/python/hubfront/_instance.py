"""The data of one problem."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from importlib import resources
from types import MappingProxyType
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import refuse_masked
from ._bridge import File, Parameters, instance_changes, optional_real, tell, to_json, whole
from ._labels import align
from ._tables import NODE_HEADINGS, Table, is_pandas, node_tables, pair_table, read_choices, table_of

_OTHER_TABLES = "Instance.from_tables takes long tables, and tables of nodes"
_DECIMAL_MARKS = {None: "", "point": ".", "comma": ",", ".": ".", ",": ","}
_MOST_NODES_OF_A_MATRIX = 4096

Matrix = ArrayLike | Mapping[str, object]


def _square(key: str, matrix: ArrayLike, n: int) -> NDArray[np.float64]:
    advice = f"; {_OTHER_TABLES}" if hasattr(matrix, "index") and hasattr(matrix, "ndim") else ""
    refuse_masked(key, matrix)
    try:
        array = np.asarray(matrix, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise _core.InputError(f"{key}: this is no matrix of numbers ({error}){advice}") from None
    if array.shape not in {(n, n), (n, n, 3)}:
        raise _core.InputError(f"{key}: the shape is {array.shape}, but must be {(n, n)} or {(n, n, 3)}{advice}")
    return array


def _matrix_property(key: str) -> "cached_property[NDArray[np.float64] | None]":
    def read(instance: "Instance") -> NDArray[np.float64] | None:
        if instance.nodes > _MOST_NODES_OF_A_MATRIX:
            raise _core.InputError(f"{key}: a matrix is written out only for up to {_MOST_NODES_OF_A_MATRIX} nodes")
        cells = np.empty((instance.nodes, instance.nodes, 3))
        if not instance._core.write_matrix(key, cells):
            return None
        matrix = cells[..., 1].copy() if np.array_equal(cells[..., 0], cells[..., 2]) else cells
        matrix.flags.writeable = False
        return matrix

    return cached_property(read)


def _unpickle(text: str) -> "Instance":
    return Instance(_core.Instance.from_text(text))


class Instance:
    """A well-formed instance. Make one with `from_file`, `from_tables`, `from_arrays` or `example`.

    They raise InputError. `parameters` and `units` have the keys of the file format, such as {"max_blocking": 0.05}
    and {"money": "EUR"}.

    Each matrix is a read-only array as `from_arrays` takes it, or None if the instance has none. `flow` is as it was
    given, without the parameter `flow_scale`.
    """

    flow = _matrix_property("flow")
    unit_cost = _matrix_property("unit_cost")
    link_cost = _matrix_property("link_cost")
    travel_time = _matrix_property("travel_time")
    distance = _matrix_property("distance")
    assignment_cost = _matrix_property("assignment_cost")

    def __init__(self, core: _core.Instance) -> None:
        self._core = core
        self.name: str = core.name
        self.hubs: int = core.hubs
        """The number of hubs, or the least number if that is free."""
        self.max_hubs: int = core.max_hubs
        self.names: tuple[str, ...] = tuple(core.names())
        self.nodes: int = len(self.names)
        self.units: dict[str, str] = json.loads(core.units())
        """Those that it names, of "money", "time", "flow", "distance" and "period"."""
        self.parameters: Parameters = MappingProxyType(json.loads(core.parameters()))
        """All of them, with the defaults of its rules. They cannot be changed here."""

    @classmethod
    def from_file(
        cls,
        file: File,
        *,
        hubs: int | None = None,
        max_hubs: int | None = None,
        parameters: Parameters | None = None,
        units: Mapping[str, str] | None = None,
        problem: str | None = None,
        distance_scale: float | None = None,
        distance_as_time: bool = False,
        round: Literal["none", "nearest", "up", "down"] | None = None,
    ) -> "Instance":
        """Reads hubfront's JSON, or an AP, CAB, VRPLIB or location-routing file.

        `hubs`, `max_hubs`, `parameters` and `units` replace the file's, and `hubs` alone fixes the number. `problem`,
        `distance_scale`, `distance_as_time` and `round` are for benchmark files, as the flags of those names are.
        """
        changes = instance_changes(hubs, max_hubs, parameters, units)
        changes |= {
            "problem": problem,
            "round": round,
            "distance_scale": optional_real("distance_scale", distance_scale),
            "distance_as_time": bool(distance_as_time),
        }
        return cls(_core.Instance.from_file(file, to_json(changes), tell))

    @classmethod
    def from_tables(
        cls,
        flow: "Table | None" = None,
        unit_cost: "Table | None" = None,
        *,
        hubs: int,
        max_hubs: int | None = None,
        nodes: "Table | None" = None,
        link_cost: "Table | None" = None,
        travel_time: "Table | None" = None,
        fleet: "Table | None" = None,
        linehaul: "Table | None" = None,
        hub_sizes: "Table | None" = None,
        cost_rate: float | None = None,
        vehicle_km_cost: float | None = None,
        speed: float | None = None,
        detour: float | None = None,
        parameters: Parameters | None = None,
        units: Mapping[str, str] | None = None,
        name: str = "",
        decimal: Literal["point", "comma"] | None = None,
        encoding: str = "",
        flags: str | Sequence[str] = (),
    ) -> "Instance":
        """Does what `hubfront import` does. A table is a DataFrame, a Series, a dict, an array or a file.

        Pairs come as a matrix or as a long table, and are matched to the nodes by their labels. Costs and times that
        are not given follow from the coordinates of `nodes`, which may be a list of DataFrames or paths to join.
        Without `flow`, the nodes need a column deliver or collect. `fleet` and `linehaul` have a row for each type
        of vehicle, and `hub_sizes` for each size. `flags` are those of the command that choose a reading, such as
        "--column flow.value=PASSENGERS --repeats flow=sum".
        """
        if flow is None and nodes is None:
            raise _core.InputError("flow: this table is required, unless the nodes have demand")
        if decimal not in _DECIMAL_MARKS:
            raise _core.InputError(f"decimal: {decimal!r} is neither 'point' nor 'comma'")
        tables = {"nodes": [table_of("nodes", table, NODE_HEADINGS)[0] for table in node_tables(nodes)]}
        for key, types in {"fleet": fleet, "linehaul": linehaul, "hub_sizes": hub_sizes}.items():
            if types is not None:
                tables[key.replace("_", "-")] = [table_of(key, types, NODE_HEADINGS)[0]]
        choices = read_choices(flags)
        given = {"flow": flow, "unit_cost": unit_cost, "link_cost": link_cost, "travel_time": travel_time}
        for key, table in given.items():
            if table is not None:
                tables[key.replace("_", "-")] = [pair_table(key, key.replace("_", "-"), table, choices)]
        rates = {"cost_rate": cost_rate, "vehicle_km_cost": vehicle_km_cost, "speed": speed, "detour": detour}
        settings = instance_changes(whole("hubs", hubs), max_hubs, parameters, units)
        settings |= {key: optional_real(key, rate) for key, rate in rates.items()}
        settings |= {"name": name, "decimal": _DECIMAL_MARKS[decimal], "encoding": encoding, "choices": choices}
        return cls(_core.Instance.from_tables(tables, to_json(settings), tell))

    @classmethod
    def from_arrays(
        cls,
        flow: Matrix | None = None,
        unit_cost: Matrix | None = None,
        *,
        hubs: int,
        max_hubs: int | None = None,
        link_cost: Matrix | None = None,
        travel_time: Matrix | None = None,
        distance: Matrix | None = None,
        assignment_cost: Matrix | None = None,
        nodes: Sequence[Mapping[str, object] | str] | None = None,
        fleet: Sequence[Mapping[str, object]] | None = None,
        linehaul: Sequence[Mapping[str, object]] | None = None,
        hub_sizes: Sequence[Mapping[str, object]] | None = None,
        parameters: Parameters | None = None,
        units: Mapping[str, str] | None = None,
        name: str = "",
    ) -> "Instance":
        """Each matrix is n by n, or n by n by 3 for low, mode and high. A node is a name, or a dict as in the file.

        The entries of `fleet`, `linehaul` and `hub_sizes` are such dicts too, and so are the short forms of a matrix,
        such as {"per_distance": 0.5}, {"pairs": [(0, 1, 20)]} for the flow, and {"factor": 1.3} for the distance. A
        cost, time or distance of infinity says that the arc does not exist.

        DataFrames are aligned by their labels: to the names of `nodes`, or else to the first that has labels, which
        then name the nodes. Labels that do not match raise InputError.
        """
        if is_pandas(nodes, "DataFrame"):
            raise _core.InputError(f"nodes: here they are a list of names or dicts; {_OTHER_TABLES}")
        listed = None if nodes is None else [{"name": node} if isinstance(node, str) else dict(node) for node in nodes]
        given = {
            "flow": flow,
            "unit_cost": unit_cost,
            "link_cost": link_cost,
            "travel_time": travel_time,
            "distance": distance,
            "assignment_cost": assignment_cost,
        }
        short = {key: form for key, form in given.items() if isinstance(form, Mapping)}
        matrices = {key: cells for key, cells in given.items() if cells is not None and not isinstance(cells, Mapping)}
        if listed is None and not matrices:
            raise _core.InputError("nodes: they are needed where no matrix is written out")
        n = len(np.atleast_1d(next(iter(matrices.values()))) if listed is None else listed)
        arrays, names = align(
            matrices,
            {key: _square(key, matrix, n) for key, matrix in matrices.items()},
            None if listed is None else [str(node.get("name") or "") for node in listed],
        )
        listed = listed or [{}] * n
        if names:
            listed = [node | {"name": label} for node, label in zip(listed, names, strict=True)]
        cells = {
            key: np.ascontiguousarray(array).reshape(n * n, 3 if array.ndim == 3 else 1)
            for key, array in arrays.items()
        }
        changes = instance_changes(whole("hubs", hubs), max_hubs, parameters, units)
        changes |= {"fleet": fleet, "linehaul": linehaul, "hub_sizes": hub_sizes, **short}
        return cls(_core.Instance.from_arrays(name, to_json(listed), cells, to_json(changes)))

    @classmethod
    def example(cls) -> "Instance":
        """37 Iranian cities from GeoNames (CC BY 4.0), with synthetic flows, costs, queues and social values."""
        with resources.as_file(resources.files("hubfront") / "iran-37.json") as file:
            return cls.from_file(file)

    def save(self, file: File) -> None:
        self._core.save(file)

    def __reduce__(self) -> tuple[Callable[[str], "Instance"], tuple[Any, ...]]:
        return _unpickle, (self._core.text(),)

    def __repr__(self) -> str:
        hubs = f"{self.hubs} to {self.max_hubs}" if self.max_hubs > self.hubs else self.hubs
        return f"<Instance {self.name!r}: {self.nodes} nodes, {hubs} hub{'' if hubs == 1 else 's'}>"
