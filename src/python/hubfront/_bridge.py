"""What crosses to the compiled core, and what comes back from it."""

import json
import logging
import operator
from typing import Any, Literal, SupportsIndex

import numpy as np

from ._core import InputError

Backend = Literal["auto", "cpu", "cuda"]
Approximation = Literal["expected", "uam", "lam"]


def tell(message: str) -> None:
    kind, _, text = message.partition(": ")
    logging.getLogger("hubfront").log(logging.WARNING if kind == "warning" else logging.INFO, "%s", text)


def to_json(value: object) -> str:
    def plain(item: object) -> Any:
        if isinstance(item, np.generic | np.ndarray):
            return item.tolist()
        raise TypeError(f"{item!r} is neither a number, text nor a list")

    return json.dumps(value, default=plain)


def whole(name: str, value: SupportsIndex, bits: int = 31) -> int:
    number = operator.index(value)
    if not 0 <= number < 1 << bits:
        raise InputError(f"{name}: {number} is not a whole number from 0 to {(1 << bits) - 1}")
    return number


def backend_settings(backend: Backend, approximation: Approximation, device: int, threads: int) -> dict[str, object]:
    return {
        "backend": backend,
        "approximation": approximation,
        "device": whole("device", device),
        "threads": whole("threads", threads),
    }
