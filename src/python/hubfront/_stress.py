"""The test of a front's leading sets of hubs under scenarios."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from . import _core
from ._bridge import Backend, Devices, File, backend_settings, budget_settings, optional_real, tell, to_json, whole
from ._front import Front
from ._study import Results, run_study
from ._tables import Table, pair_table, read_choices


class StressResults(Results[Literal["sets", "scenarios", "outages"]]):
    """What `stress` returns."""

    @property
    def safest(self) -> str:
        """The name of the safest set, as the tables have it."""
        return str(self._results["safest"])


def stress(
    front: Front,
    *,
    flow_scales: Iterable[float] = (),
    flows: "Mapping[str, Table] | None" = None,
    fuzzy_ends: bool = False,
    outages: bool = False,
    sets: int = 4,
    folder: File | None = None,
    flags: str | Sequence[str] = (),
    time_limit: float | None = None,
    evaluations: float | None = None,
    seed: int = 1,
    backend: Backend = "auto",
    device: Devices = 0,
    threads: int = 0,
) -> StressResults:
    """Does what `hubfront stress` does. With no scenario given, it tests the usual ones.

    `flows` has other tables of flow by their names, which are read as `Instance.from_tables` reads them under these
    `flags`. With a `folder`, the runs are kept there, and a later call resumes.
    """
    briefing = front._briefed()
    tables, about = [], []
    for name, table in (flows or {}).items():
        choices = read_choices(flags)
        tables.append(pair_table(name, "flow", table, choices))
        about.append({"name": name, "choices": choices})
    settings = backend_settings(backend, "expected", device, threads) | budget_settings(time_limit, evaluations, seed)
    settings |= {
        "sets": whole("sets", sets),
        "flow_scales": [optional_real("flow_scales", scale) for scale in flow_scales],
        "flows": about,
        "fuzzy_ends": bool(fuzzy_ends),
        "outages": bool(outages),
    }
    text = run_study(lambda path, stop: _core.stress(briefing, to_json(settings), tables, path, stop, tell), folder)
    return StressResults(json.loads(text))
