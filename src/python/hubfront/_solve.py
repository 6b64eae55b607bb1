"""The search."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._bridge import (
    Approximation,
    Backend,
    Devices,
    Parameters,
    backend_settings,
    budget_settings,
    instance_changes,
    optional_real,
    optional_whole,
    search_settings,
    tell,
    to_json,
    whole,
)
from ._design import OBJECTIVES
from ._front import Designs, Front, designs_of
from ._instance import Instance
from ._running import Progress, run_search


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped `solve`. `front` is the front so far."""

    def __init__(self, front: Front) -> None:
        super().__init__()
        self.front = front

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.front,), self.__dict__


def _indices(instance: Instance, name: str, nodes: int | str | Iterable[int | str]) -> list[int]:
    listed = list(nodes) if isinstance(nodes, Iterable) and not isinstance(nodes, str) else [nodes]
    for node in listed:
        if isinstance(node, str) and node not in instance.names:
            raise _core.InputError(f"{name}: no node is called {node!r}")
    return [instance.names.index(node) if isinstance(node, str) else whole(name, node) for node in listed]


def solve(
    instance: Instance,
    *,
    hubs: int | None = None,
    max_hubs: int | None = None,
    parameters: Parameters | None = None,
    algorithm: str = "gviwo",
    preset: str = "default",
    options: Mapping[str, float] | None = None,
    objectives: Sequence[str] = OBJECTIVES,
    time_limit: float | None = None,
    evaluations: float | None = None,
    seed: int = 1,
    max_designs: int | None = None,
    open: int | str | Iterable[int | str] = (),
    closed: int | str | Iterable[int | str] = (),
    each_count: bool = False,
    initial: "Designs | None" = (),
    baseline: "Designs | None" = None,
    max_changes: int | None = None,
    horizon: float | None = None,
    alternatives: bool = False,
    deadline: float | None = None,
    progress: Callable[[Progress], object] | None = None,
    backend: Backend = "auto",
    approximation: Approximation = "expected",
    device: Devices = 0,
    threads: int = 0,
) -> Front:
    """Searches for the Pareto front. The arguments are those of `hubfront solve`.

    `hubs`, `max_hubs` and `parameters` replace the instance's for this run. `initial` and `baseline` take a front,
    one design or several, a table of names and hubs, or a file. `progress` is called in the calling thread, about ten
    times a second; if it returns True, the search stops and the front so far is returned.

    Raises InputError, InfeasibleError, BackendError or Interrupted. If the GPU fails in mid-run under
    backend="cuda", the BackendError has the front so far as its attribute `front`.
    """
    if not isinstance(instance, Instance):
        raise TypeError(f"solve takes an Instance, not {type(instance).__name__}; Instance.from_file reads one")
    if deadline is not None:
        parameters = {**(parameters or {}), "deadline": optional_real("deadline", deadline)}
    if hubs is not None or max_hubs is not None or parameters:
        instance = Instance(instance._core.with_changes(to_json(instance_changes(hubs, max_hubs, parameters))))
    settings = backend_settings(backend, approximation, device, threads) | budget_settings(
        time_limit, evaluations, seed
    )
    settings |= search_settings(preset, options, objectives)
    settings |= {
        "algorithm": algorithm,
        "max_designs": optional_whole("max_designs", max_designs),
        "open": _indices(instance, "open", open),
        "closed": _indices(instance, "closed", closed),
        "each_count": bool(each_count),
        "max_changes": optional_whole("max_changes", max_changes),
        "horizon": optional_real("horizon", horizon),
        "alternatives": bool(alternatives),
    }
    start = designs_of("initial", () if initial is None else initial)
    today = None if baseline is None else designs_of("baseline", baseline)
    text, interrupted = run_search(
        lambda interrupt, watch: _core.solve(instance._core, to_json(settings), start, today, interrupt, watch, tell),
        progress,
    )
    front = Front(text, instance)
    if interrupted:
        raise Interrupted(front)
    if front.run["stopped_by"] == "backend_failure":
        error = _core.BackendError(front.run["failure"])
        error.__dict__["front"] = front
        raise error
    return front
