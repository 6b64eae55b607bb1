"""Scores flat populations, for algorithms of your own."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import plain_array
from ._bridge import Approximation, Backend, Devices, backend_settings, tell, to_json, whole
from ._instance import Instance

# Python looks for Ctrl-C between parts of this many matrix cells, which take a fraction of a second.
_CELLS_AT_ONCE = 500_000_000
_ROWS_AT_ONCE = 100_000
_MOVES_AT_ONCE = 50_000_000
_LEAST_WALKS_AT_ONCE = 64
_MOVES_PER_NODE = 100
_GREATEST_GENE = 2**31 - 1


@dataclass(frozen=True, eq=False)
class Scores:
    objectives: NDArray[np.float64]
    """A row for each design: cost, social benefit (larger is better) and longest time.

    With a missing arc, all are NaN.
    """
    excess: NDArray[np.float64]
    """How far each design is over its limits; 0 exactly when it is feasible."""

    @property
    def feasible(self) -> NDArray[np.bool_]:
        return np.less_equal(self.excess, 0)


class Evaluator:
    """Holds an instance on a back end. Raises BackendError if "cuda" is asked for and is unavailable.

    A copy that is unpickled or forked opens the back end for itself, when it is first used.
    """

    def __init__(
        self,
        instance: Instance,
        *,
        backend: Backend = "auto",
        approximation: Approximation = "expected",
        device: Devices = 0,
        threads: int = 0,
    ) -> None:
        self._instance = instance
        self._nodes = instance.nodes
        self._rows_at_once = max(min(_ROWS_AT_ONCE, _CELLS_AT_ONCE // self._nodes**2), 1)
        self._settings = to_json(backend_settings(backend, approximation, device, threads))
        self._improves = False
        self._opened: _core.Scorer | None = _core.Scorer(instance._core, self._settings, self._improves, tell)

    @property
    def _scorer(self) -> _core.Scorer:
        if self._opened is None or not self._opened.is_of_this_process():
            self._opened = _core.Scorer(self._instance._core, self._settings, self._improves, tell)
        return self._opened

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__ | {"_opened": None}

    @property
    def backend(self) -> str:
        """The one in use: "cpu" or "cuda"."""
        return self._scorer.backend()

    def evaluate(self, population: ArrayLike) -> Scores:
        """Scores a row of genes for each design (see `encode`). Raises InputError for a malformed one."""
        scores = self._in_parts(self._scorer.score, population, (4,))
        return Scores(scores[:, :3], scores[:, 3])

    def improve(
        self, population: ArrayLike, weights: ArrayLike = (1, 0), *, moves: float | None = None, seed: int = 1
    ) -> NDArray[np.int32]:
        """Runs a walk of hubfront's search from each design, and returns the best that it met. The hubs stay.

        A walk first lowers the `excess`, and then `weights[0] * cost + weights[1] * time`. Each row may have its own
        weights. It draws about so many `moves`, by default 100 for each node. No row gets worse, and the same
        arguments give the same rows on every back end.
        """
        genes = self._genes_of(population)
        given = plain_array("weights", weights).astype(np.float64)
        if given.shape not in {(2,), (len(genes), 2)}:
            raise _core.InputError(
                f"weights: the shape is {given.shape}, but must be (2,) or ({len(genes)}, 2), for cost and time"
            )
        if not (np.isfinite(given).all() and (given >= 0).all() and given.any(axis=-1).all()):
            raise _core.InputError("weights: each must be finite and not negative, and one of each pair above 0")
        pairs = np.broadcast_to(given / given.max(axis=-1, keepdims=True), (len(genes), 2))
        count = _MOVES_PER_NODE * self._nodes if moves is None else whole("moves", moves)
        if not self._improves:
            self._improves, self._opened = True, None
        improved = np.empty_like(genes)
        step = max(min(self._rows_at_once, _MOVES_AT_ONCE // (count + 1)), _LEAST_WALKS_AT_ONCE)
        for first in range(0, len(genes), step):
            part = slice(first, first + step)
            self._scorer.improve(
                genes[part], improved[part], first, pairs[part].tolist(), count, whole("seed", seed, 64)
            )
        return improved

    def mean_times(self, population: ArrayLike) -> NDArray[np.float64]:
        """The mean time of a trip, weighted by flow, for each design. The CPU works it out on any back end."""
        return self._in_parts(self._scorer.mean_times, population, ())

    def on_time_shares(self, population: ArrayLike) -> NDArray[np.float64]:
        """The share of the flow that keeps the instance's deadline, for each design. The CPU works it out too."""
        return self._in_parts(self._scorer.on_time_shares, population, ())

    def _genes_of(self, population: ArrayLike) -> NDArray[np.int32]:
        given = plain_array("population", population)
        if given.ndim != 2 or (len(given) and given.shape[1] != self._nodes):
            raise _core.InputError(f"population: the shape is {given.shape}, but must be (designs, {self._nodes})")
        if given.dtype.kind not in "iu":
            raise _core.InputError(f"population: genes are integers, not {given.dtype}")
        if given.dtype != np.int32 and given.size and not 0 <= given.min() <= given.max() <= _GREATEST_GENE:
            raise _core.InputError(f"population: genes lie between 0 and {_GREATEST_GENE}")
        return np.ascontiguousarray(given, dtype=np.int32)

    def _in_parts(
        self,
        work: Callable[[NDArray[np.int32], NDArray[np.float64], int], None],
        population: ArrayLike,
        row_shape: tuple[int, ...],
    ) -> NDArray[np.float64]:
        genes = self._genes_of(population)
        results = np.empty((len(genes), *row_shape))
        step = self._rows_at_once
        for first in range(0, len(genes), step):
            work(genes[first : first + step], results[first : first + step], first)
        return results
