#!/usr/bin/env python3
"""Runs pymoo's NSGA-II on hubfront's evaluator. Usage: pymoo_nsga2.py [INSTANCE]

A design is a permutation with two more keys a node: the p nodes with the greatest hub keys are hubs, each node
belongs to the hub before it in the permutation, and the join key keeps it on the route of its predecessor.
To try an algorithm of your own, replace NSGA2.
"""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize

import hubfront


def population_of(keys: NDArray[np.float64], hubs: int) -> NDArray[np.int64]:
    """Decodes all rows at once."""
    order_keys, hub_keys, join_keys = np.split(keys, 3, axis=1)
    is_hub = np.argsort(np.argsort(-hub_keys, axis=1), axis=1) < hubs
    # A design starts with a hub, so the order is turned round until it does.
    first_hub = np.where(is_hub, order_keys, np.inf).argmin(axis=1, keepdims=True)
    order = np.argsort(order_keys, axis=1, kind="stable")
    turn = (order == first_hub).argmax(axis=1, keepdims=True)
    order = np.take_along_axis(order, (np.arange(order.shape[1]) + turn) % order.shape[1], axis=1)
    at_hub = np.take_along_axis(is_hub, order, axis=1)
    starts = (np.take_along_axis(join_keys, order, axis=1) < 0.7) | np.roll(at_hub, 1, axis=1)
    genes: NDArray[np.int64] = order | np.where(at_hub, hubfront.HUB, np.where(starts, hubfront.START, 0))
    return genes


class HubProblem(Problem):  # type: ignore[misc]
    def __init__(self, instance: hubfront.Instance) -> None:
        super().__init__(n_var=3 * instance.nodes, n_obj=3, n_ieq_constr=1, xl=0.0, xu=1.0)
        self.hubs = instance.hubs
        self.evaluator = hubfront.Evaluator(instance)

    def _evaluate(self, keys: NDArray[np.float64], out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        scores = self.evaluator.evaluate(population_of(keys, self.hubs))
        out["F"] = scores.objectives * [1, -1, 1]  # pymoo minimises.
        out["G"] = scores.excess


def main() -> None:
    instance = hubfront.Instance.from_file(sys.argv[1]) if len(sys.argv) > 1 else hubfront.Instance.example()
    result = minimize(HubProblem(instance), NSGA2(pop_size=100), ("n_gen", 60), seed=1)
    if result.F is None:
        sys.exit("pymoo found no feasible design")
    cheapest = result.F[:, 0].argmin()
    design = hubfront.decode(population_of(result.X, instance.hubs)[cheapest])
    print(f"pymoo: {len(result.F)} designs; the cheapest costs {result.F[cheapest, 0]:.0f}")
    print("its hubs:", ", ".join(instance.names[hub.node] or str(hub.node) for hub in design))
    front = hubfront.solve(instance, evaluations=500_000)
    print(f"hubfront: {len(front)} designs; the cheapest costs {front.objectives[0, 0]:.0f}")


if __name__ == "__main__":
    main()
