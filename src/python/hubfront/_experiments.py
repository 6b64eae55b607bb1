"""Comparisons of algorithms, and sweeps of one quantity."""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _core
from ._bridge import (
    Approximation,
    Backend,
    Devices,
    File,
    backend_settings,
    budget_settings,
    search_settings,
    tell,
    to_json,
    whole,
)
from ._design import OBJECTIVES
from ._front import designs_text
from ._instance import Instance
from ._study import Results, run_study


@dataclass(frozen=True)
class Task:
    """What an algorithm of your own is asked to do in one run. It must keep the limits by itself."""

    instance: Instance
    seed: int
    time_limit: float | None
    evaluations: int | None
    objectives: Sequence[str]
    approximation: Approximation


Algorithm: TypeAlias = str | Callable[[Task], Any]
"""A name such as "nsga2", or a function that returns a front, designs or a flat population."""


def _caller(algorithms: Sequence[Algorithm]) -> Callable[[int, _core.Instance, str], str]:
    def call(index: int, instance: _core.Instance, settings: str) -> str:
        function = algorithms[index]
        assert callable(function)
        try:
            found = function(Task(Instance(instance), **json.loads(settings)))
        except _core.InfeasibleError:
            found = ()
        return designs_text("what your algorithm returns", found)

    return call


def _label_of(algorithm: Algorithm) -> str:
    return algorithm if isinstance(algorithm, str) else getattr(algorithm, "__name__", type(algorithm).__name__)


def _named_instances(given: Instance | Iterable[Instance] | Mapping[str, Instance]) -> list[tuple[str, _core.Instance]]:
    listed = [given] if isinstance(given, Instance) else list(given.values() if isinstance(given, Mapping) else given)
    if not listed or not all(isinstance(each, Instance) for each in listed):
        raise TypeError("instances must be an Instance, or a list or a dict of them; Instance.from_file reads one")
    cores = [each._core for each in listed if isinstance(each, Instance)]
    if isinstance(given, Mapping):
        return list(zip(map(str, given), cores, strict=True))
    return [(core.name or f"instance {number}", core) for number, core in enumerate(cores, 1)]


def compare(
    instances: Instance | Iterable[Instance] | Mapping[str, Instance],
    algorithms: Sequence[Algorithm] | Mapping[str, Algorithm] = ("gviwo", "nsga2", "mopso"),
    *,
    seeds: int = 5,
    seed: int = 1,
    time_limit: float | None = None,
    evaluations: float | None = None,
    own_budgets: bool = False,
    preset: str = "default",
    options: Mapping[str, float] | None = None,
    objectives: Sequence[str] = OBJECTIVES,
    folder: File | None = None,
    backend: Backend = "auto",
    approximation: Approximation = "expected",
    device: Devices = 0,
    threads: int = 0,
) -> Results[str]:
    """Does what `hubfront compare` does. An algorithm is "NAME", "NAME:PRESET" or a function of a `Task`.

    A dict of `algorithms` gives them labels, and a key of `options` such as "LABEL.patience" is for one of them alone.
    With a `folder`, the runs, the tables and the figures are kept there, and a later call resumes.
    """
    if isinstance(algorithms, str):
        algorithms = algorithms.split(",")
    labelled = list(algorithms.items()) if isinstance(algorithms, Mapping) else [(_label_of(a), a) for a in algorithms]
    settings = backend_settings(backend, approximation, device, threads) | budget_settings(
        time_limit, evaluations, seed
    )
    settings |= search_settings(preset, options, objectives)
    settings |= {
        "entrants": [(label, None if callable(algorithm) else algorithm) for label, algorithm in labelled],
        "seeds": whole("seeds", seeds),
        "own_budgets": bool(own_budgets),
    }
    named, call = _named_instances(instances), _caller([algorithm for _, algorithm in labelled])
    return Results(
        json.loads(
            run_study(lambda path, stop: _core.compare(named, to_json(settings), call, path, stop, tell), folder)
        )
    )


def sweep(
    instance: Instance,
    vary: str,
    values: Iterable[float | str],
    *,
    algorithm: Algorithm = "gviwo",
    seeds: int = 5,
    seed: int = 1,
    time_limit: float | None = None,
    evaluations: float | None = None,
    preset: str = "default",
    options: Mapping[str, float] | None = None,
    objectives: Sequence[str] = OBJECTIVES,
    folder: File | None = None,
    backend: Backend = "auto",
    approximation: Approximation = "expected",
    device: Devices = 0,
    threads: int = 0,
) -> Results[str]:
    """Does what `hubfront sweep` does. The `algorithm` may be a function, and the `folder` is as in `compare`."""
    listed = values.split(",") if isinstance(values, str) else [str(value) for value in values]
    if not listed:
        raise _core.InputError("values: give one or more")
    settings = backend_settings(backend, approximation, device, threads) | budget_settings(
        time_limit, evaluations, seed
    )
    settings |= search_settings(preset, options, objectives)
    settings |= {
        "vary": vary,
        "values": listed,
        "seeds": whole("seeds", seeds),
    }
    if not callable(algorithm):
        settings["algorithm"] = algorithm
    call = _caller([algorithm])
    return Results(
        json.loads(
            run_study(lambda path, stop: _core.sweep(instance._core, to_json(settings), call, path, stop, tell), folder)
        )
    )
