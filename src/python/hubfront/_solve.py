"""The search."""

import json
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import asdict
from os import PathLike
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._bridge import Approximation, Backend, backend_settings, tell, to_json, whole
from ._design import Design, Hub
from ._instance import Instance

_OBJECTIVES = ("cost", "social", "time")


class Front:
    """What `solve` returns. The designs are in the order of cost."""

    def __init__(self, text: str) -> None:
        self._text = text
        file = json.loads(text)
        self.designs: tuple[Design, ...] = tuple(
            tuple(Hub(hub["node"], tuple(hub["direct"]), tuple(map(tuple, hub["tours"]))) for hub in design["hubs"])
            for design in file["designs"]
        )
        rows = [[design["objectives"][key] for key in _OBJECTIVES] for design in file["designs"]]
        self.objectives: NDArray[np.float64] = np.array(rows, dtype=np.float64).reshape(-1, 3)
        """A row for each design: cost, social benefit (larger is better) and longest time."""
        self.mean_times: NDArray[np.float64] = np.array([design["mean_time"] for design in file["designs"]], np.float64)
        """For each design, the mean time of a trip, weighted by flow."""
        self.recommended: int = file.get("recommended", 0)
        """Index of the Nash bargaining point."""
        self.run: dict[str, Any] = file["run"]
        """As in the front file."""

    def save(self, file: str | PathLike[str]) -> None:
        _core.write_file(file, self._text)

    def __len__(self) -> int:
        return len(self.designs)

    def __repr__(self) -> str:
        return f"<Front of {len(self)} design{'' if len(self) == 1 else 's'}>"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped `solve`. `front` is the front so far."""

    def __init__(self, front: Front) -> None:
        super().__init__()
        self.front = front


def _indices(instance: Instance, name: str, nodes: Iterable[int | str]) -> list[int]:
    listed = [nodes] if isinstance(nodes, str) else list(nodes)
    for node in listed:
        if isinstance(node, str) and node not in instance.names:
            raise _core.InputError(f"{name}: no node is called {node!r}")
    return [instance.names.index(node) if isinstance(node, str) else whole(name, node) for node in listed]


def solve(
    instance: Instance,
    *,
    algorithm: str = "gviwo",
    preset: str = "default",
    options: Mapping[str, float] | None = None,
    objectives: Sequence[str] = _OBJECTIVES,
    time_limit: float | None = None,
    evaluations: int | None = None,
    seed: int = 1,
    max_designs: int | None = None,
    open: Iterable[int | str] = (),
    closed: Iterable[int | str] = (),
    initial: Iterable[Design] = (),
    backend: Backend = "auto",
    approximation: Approximation = "expected",
    device: int = 0,
    threads: int = 0,
) -> Front:
    """Searches for the Pareto front. The arguments are those of `hubfront solve`.

    Raises InputError, InfeasibleError, BackendError or Interrupted. If the GPU fails in mid-run under
    backend="cuda", the BackendError has the front so far as its attribute `front`.
    """
    settings = backend_settings(backend, approximation, device, threads) | {
        "algorithm": algorithm,
        "preset": preset,
        "options": dict(options or {}),
        "objectives": objectives.split(",") if isinstance(objectives, str) else list(objectives),
        "time_limit": time_limit,
        "evaluations": None if evaluations is None else whole("evaluations", evaluations, 64),
        "seed": whole("seed", seed, 64),
        "max_designs": None if max_designs is None else whole("max_designs", max_designs),
        "open": _indices(instance, "open", open),
        "closed": _indices(instance, "closed", closed),
    }
    start = {"designs": [{"hubs": [asdict(hub) for hub in design]} for design in initial]}
    interrupt = _core.Interrupt()
    # Only the main thread hears Ctrl-C, so the search runs in another.
    with ThreadPoolExecutor(max_workers=1) as pool:
        search = pool.submit(_core.solve, instance._core, to_json(settings), to_json(start), interrupt, tell)
        try:
            while not search.done():
                wait([search], timeout=0.1)
        except KeyboardInterrupt:
            interrupt.set()
            if search.exception() is not None:
                raise
            raise Interrupted(Front(search.result())) from None
        finally:
            interrupt.set()
    front = Front(search.result())
    if front.run["stopped_by"] == "backend_failure":
        error = _core.BackendError(front.run["failure"])
        error.__dict__["front"] = front
        raise error
    return front
