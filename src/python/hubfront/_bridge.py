"""What crosses to the compiled core, and what comes back from it."""

import importlib
import json
import logging
import operator
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, SupportsIndex

import numpy as np

from ._arrays import refuse_masked
from ._core import InputError, Message

Backend = Literal["auto", "cpu", "cuda"]
Approximation = Literal["expected", "uam", "lam"]
Devices = int | Iterable[int]
File = str | PathLike[str]
Parameters = Mapping[str, float | str | None]


log = logging.getLogger("hubfront")


def tell(message: Message) -> None:
    log.log(logging.WARNING if message.is_warning else logging.INFO, "%s", message.text)


def to_json(value: object) -> str:
    def plain(item: object) -> Any:
        if isinstance(item, np.generic | np.ndarray):
            refuse_masked("a value", item)
            return item.tolist()
        raise TypeError(f"{item!r} is neither a number, text nor a list")

    return json.dumps(value, default=plain)


def whole(name: str, value: SupportsIndex | float, bits: int = 31) -> int:
    """A float will do if it is whole, as 1e5 is."""
    number = float(value) if isinstance(value, float | np.floating) else operator.index(value)
    if not 0 <= number < 1 << bits or number % 1:
        raise InputError(f"{name}: {number} is not a whole number from 0 to {(1 << bits) - 1}")
    return int(number)


def optional_whole(name: str, value: SupportsIndex | float | None, bits: int = 31) -> int | None:
    return None if value is None else whole(name, value, bits)


def optional_real(name: str, value: float | None) -> float | None:
    if value is not None and not np.isfinite(value):
        raise InputError(f"{name}: {value} is not a finite number")
    return None if value is None else float(value)


def objective_names(objectives: Sequence[str]) -> list[str]:
    return objectives.split(",") if isinstance(objectives, str) else list(objectives)


def instance_changes(
    hubs: int | None, max_hubs: int | None, parameters: Parameters | None, units: Mapping[str, str] | None = None
) -> dict[str, object]:
    return {
        "hubs": optional_whole("hubs", hubs),
        "max_hubs": optional_whole("max_hubs", max_hubs),
        "settings": [f"{key}={'null' if value is None else value}" for key, value in (parameters or {}).items()],
        "units": [f"{quantity}={unit}" for quantity, unit in (units or {}).items()],
    }


def backend_settings(
    backend: Backend, approximation: Approximation, device: Devices, threads: int
) -> dict[str, object]:
    return {
        "backend": backend,
        "approximation": approximation,
        "devices": [whole("device", each) for each in (device if isinstance(device, Iterable) else [device])],
        "threads": whole("threads", threads),
    }


def budget_settings(time_limit: float | None, evaluations: float | None, seed: int) -> dict[str, object]:
    return {
        "time_limit": optional_real("time_limit", time_limit),
        "evaluations": optional_whole("evaluations", evaluations, 64),
        "seed": whole("seed", seed, 64),
    }


def search_settings(preset: str, options: Mapping[str, float] | None, objectives: Sequence[str]) -> dict[str, object]:
    return {"preset": preset, "options": dict(options or {}), "objectives": objective_names(objectives)}


def optional_module(name: str, purpose: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        package = name.partition(".")[0]
        raise ModuleNotFoundError(f"{purpose} needs {package}: pip install {package}", name=package) from error
