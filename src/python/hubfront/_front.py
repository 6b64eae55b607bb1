"""A front, and what can be seen of it."""

import json
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._bridge import (
    Approximation,
    File,
    backend_settings,
    instance_changes,
    objective_names,
    optional_real,
    tell,
    to_json,
)
from ._design import OBJECTIVES, Design, Hub, Solution, decode, read_solution
from ._document import Document
from ._findings import Evidence, read_alternatives, read_evidence, read_steps
from ._frames import Columns, frame_of
from ._instance import Instance
from ._plot import Measure, plot_front
from ._tables import DESIGN_HEADINGS, is_pandas, rows_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

Designs: TypeAlias = (
    "Front | Design | Iterable[Design] | NDArray[np.integer[Any]] | File | pd.DataFrame | pd.Series[Any]"
    "| Mapping[Any, Any]"
)
TableName = Literal[
    "front",
    "figures",
    "allocation",
    "tours",
    "stops",
    "direct_links",
    "hubs",
    "lanes",
    "late_pairs",
    "costs",
    "place_costs",
    "changes",
    "savings",
    "steps",
    "alternatives",
    "counted",
]


def designs_of(name: str, given: Any) -> _core.Designs:
    """What the core takes for `Designs`. `name` is the argument's, for messages."""
    if isinstance(given, Front):
        return _core.Designs.from_text(given._text, name)
    if isinstance(given, str | PathLike):
        return _core.Designs.from_file(given, tell)
    if isinstance(given, Mapping) or is_pandas(given, "DataFrame") or is_pandas(given, "Series"):
        return _core.Designs.from_sheet(_core.Sheet(name, rows_of(name, given, DESIGN_HEADINGS).cells))
    return _core.Designs.from_text(designs_text(name, given), name)


def designs_text(name: str, given: Any) -> str:
    """The JSON of a front, for one design or several, each as hubs or as a row of genes."""
    if isinstance(given, np.ndarray):
        given = map(decode, np.atleast_2d(given))
    try:
        listed = list(given)
        designs = [listed] if listed and isinstance(listed[0], Hub) else listed
        entries = [{"hubs": [asdict(hub) for hub in design]} for design in designs]
    except TypeError:
        raise TypeError(
            f"{name} must be a front, designs, a population, a table of names and hubs, or a file"
        ) from None
    return to_json({"designs": entries})


def _briefing_settings(deadline: float | None = None, horizon: float | None = None) -> str:
    parameters = None if deadline is None else {"deadline": optional_real("deadline", deadline)}
    return to_json(instance_changes(None, None, parameters) | {"horizon": optional_real("horizon", horizon)})


class Front(Sequence[Solution]):
    """What `solve` returns: a sequence of solutions, in the order of cost.

    Where a method takes a `design`, that is an index, one of the solutions or one of the steps. By default it is the
    recommended one.
    """

    def __init__(self, text: str, instance: Instance | None = None) -> None:
        self._text = text
        self._briefing: _core.Briefing | None = None
        self._other_baseline: str | None = None  # The name of a baseline that replaces the file's.
        self._settings = _briefing_settings()
        file = json.loads(text)
        self._solutions = tuple(map(read_solution, file["designs"]))
        self.designs: tuple[Design, ...] = tuple(solution.design for solution in self._solutions)
        rows = [(solution.cost, solution.social, solution.time) for solution in self._solutions]
        self.objectives: NDArray[np.float64] = np.array(rows, dtype=np.float64).reshape(-1, 3)
        """A row for each design: cost, social benefit (larger is better) and longest time."""
        self.mean_times: NDArray[np.float64] = np.array(
            [solution.mean_time for solution in self._solutions], np.float64
        )
        """For each design, the mean time of a trip, weighted by flow."""
        self.instance: Instance | None = instance
        """The one that was solved, with the hubs and parameters of that run."""
        self.baseline: Solution | None = None
        """Today's network, if one was given."""
        self.steps: dict[int | None, Solution] = {}
        """From the baseline: the cheapest network found with at most so many changes, or with any for None."""
        self.alternatives: dict[int, Solution | None] = {}
        """For each hub of the recommended design, the best network found without it."""
        self.evidence = Evidence()
        self._take_findings(file)
        stated = file.get("recommended")
        self.recommended: int = int(stated) if stated in range(len(self)) else 0
        """Index of the best compromise between the objectives."""
        self.run: dict[str, Any] = file.get("run", {})
        """As in the front file."""

    def _take_findings(self, file: dict[str, Any]) -> None:
        self.baseline = read_solution(file["baseline"]) if "baseline" in file else None
        self.steps, self.alternatives, self.evidence = read_steps(file), read_alternatives(file), read_evidence(file)

    @classmethod
    def from_designs(
        cls,
        instance: Instance,
        designs: "Designs",
        *,
        objectives: Sequence[str] = OBJECTIVES,
        approximation: Approximation = "expected",
    ) -> "Front":
        """The front of those designs that are feasible, and that no other dominates in these objectives.

        Raises InputError, or InfeasibleError if none is feasible.
        """
        settings = backend_settings("cpu", approximation, 0, 0) | {"objectives": objective_names(objectives)}
        return cls(_core.front_of(instance._core, designs_of("designs", designs), to_json(settings), tell), instance)

    @classmethod
    def load(
        cls,
        file: File,
        instance: Instance | None = None,
        *,
        baseline: "Designs | None" = None,
        deadline: float | None = None,
        horizon: float | None = None,
    ) -> "Front":
        """Reads a front file. Raises InputError.

        With its `instance`, the designs are scored afresh under the settings that the file records, as `hubfront
        report` does. Without it, the front has the file's values, and no tables but "front", no map and no report.
        """
        text, name = _core.front_text(file, tell), fspath(file)
        try:
            stated = cls(text)
        except (KeyError, TypeError, ValueError):
            stated = None
        if instance is None:
            if baseline is not None or deadline is not None or horizon is not None:
                raise _core.InputError("a baseline, a deadline and a horizon need the instance too")
            if stated is None:
                raise _core.InputError(
                    f"{name}: designs: some lack their scores; give the instance to have them scored"
                )
            return stated
        today = None if baseline is None else designs_of("baseline", baseline)
        settings = _briefing_settings(deadline, horizon)
        briefing = _core.Briefing(instance._core, _core.Designs.from_text(text, name), today, settings, tell)
        front = cls(briefing.scores(), Instance(briefing.instance()))
        if stated is not None and np.allclose(stated.objectives, front.objectives, rtol=1e-11, atol=0):
            # A search adds up in another order, so its last digits differ. They stay as they were saved.
            front._text, front.run, front.objectives = text, stated.run, stated.objectives
            for solution, saved in zip(front, stated, strict=True):
                solution.cost, solution.social, solution.time = saved.cost, saved.social, saved.time
        front._briefing, front._settings, front.recommended = briefing, settings, briefing.recommended()
        front._take_findings(json.loads(briefing.findings()))
        if front.baseline is not None and (today is not None or front._text is not text):
            front._other_baseline = "baseline" if today is None else today.name
        return front

    def save(self, file: File) -> None:
        _core.write_file(file, self._text)

    def to_frame(self, table: TableName = "front", design: int | Design | None = None) -> "pd.DataFrame":
        """One of the tables of `hubfront export`. "changes" and "savings" need a baseline. It needs pandas."""
        if table == "front" and (self.instance is None or not self):
            columns = self._stated_columns()
        else:
            columns = json.loads(self._briefed().table(table, self._index_of(design)))
        frame = frame_of(columns, "Front.to_frame")
        if table == "front":  # To the last digit.
            frame[list(OBJECTIVES)] = self.objectives
        return frame

    def summary(self) -> str:
        """What `hubfront report` prints."""
        return self._briefed().summary()

    def save_workbook(self, file: File, design: int | Design | None = None) -> None:
        """The workbook of `hubfront export --xlsx`."""
        self._briefed().save_workbook(file, self._index_of(design))

    def plot(self, x: Measure = "cost", y: Measure = "time", *, ax: "Axes | None" = None) -> "Axes":
        """A point for each design, coloured by the remaining objective. It needs matplotlib."""
        units = self.instance.units if self.instance else {}
        return plot_front(self._solutions, self.recommended, self.baseline, units, x, y, ax)

    def map(self, design: int | Design | None = None) -> Document:
        """A design's network, as SVG."""
        return Document(self._briefed().map(self._index_of(design)))

    def report(self, file: File | None = None) -> Document:
        """The page of `hubfront report`, which is also written to `file` if that is given."""
        page = Document(self._briefed().page())
        if file is not None:
            page.save(file)
        return page

    def _stated_columns(self) -> Columns:
        """The columns of the table "front" that need no instance."""
        indices = range(len(self))
        return [
            ("design", "count", list(indices)),
            *((key, "measure", [getattr(solution, key) for solution in self]) for key in OBJECTIVES),
            ("feasible", "plain", [json.dumps(solution.feasible) for solution in self]),
            ("recommended", "plain", [json.dumps(index == self.recommended) for index in indices]),
            ("hubs", "count", [len(solution) for solution in self]),
            ("mean_time", "measure", self.mean_times.tolist()),
        ]

    def _briefed(self) -> _core.Briefing:
        if self.instance is None:
            raise _core.InputError("this needs the front's instance; give it to Front.load")
        if self._briefing is None:
            today = None if self._other_baseline is None else designs_of(self._other_baseline, self.baseline)
            self._briefing = _core.Briefing(
                self.instance._core, designs_of("front", self), today, self._settings, lambda _: None
            )
        return self._briefing

    def _index_of(self, design: int | Design | None) -> int:
        if isinstance(design, tuple):
            known = (*self.designs, *(step.design for step in self.steps.values()))
            if design not in known:
                raise _core.InputError("design: this is not a design of the front")
            return known.index(design)
        index = self.recommended if design is None else operator.index(design)
        if not -len(self) <= index < len(self):
            raise _core.InputError(f"design: there is no design {index}; the front has {len(self)}")
        return index % len(self)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Solution, ...]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Solution | tuple[Solution, ...]:
        return self._solutions[index]

    def __iter__(self) -> Iterator[Solution]:
        return iter(self._solutions)

    def __len__(self) -> int:
        return len(self._solutions)

    def __getstate__(self) -> dict[str, object]:
        return self.__dict__ | {"_briefing": None}

    def __repr__(self) -> str:
        return f"<Front of {len(self)} design{'' if len(self) == 1 else 's'}>"
