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
from ._bridge import File, instance_changes, optional_module, optional_real, tell, to_json
from ._design import OBJECTIVES, Design, Hub, Solution, read_solution
from ._document import Document
from ._instance import Instance
from ._plot import Measure, plot_front
from ._tables import DESIGN_HEADINGS, is_pandas, rows_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

Designs: TypeAlias = "Front | Design | Iterable[Design] | File | pd.DataFrame | pd.Series[Any] | Mapping[Any, Any]"
TableName = Literal["front", "allocation", "tours", "direct_links", "hubs", "costs", "changes", "savings"]


def designs_of(name: str, given: Any) -> _core.Designs:
    """What the core takes for `Designs`. `name` is the argument's, for messages."""
    if isinstance(given, Front):
        return _core.Designs.from_text(given._text, name)
    if isinstance(given, str | PathLike):
        return _core.Designs.from_file(given, tell)
    if isinstance(given, Mapping) or is_pandas(given, "DataFrame") or is_pandas(given, "Series"):
        return _core.Designs.from_sheet(_core.Sheet(name, rows_of(name, given, DESIGN_HEADINGS).cells))
    listed = list(given)
    designs = [listed] if listed and isinstance(listed[0], Hub) else listed
    try:
        entries = [{"hubs": [asdict(hub) for hub in design]} for design in designs]
    except TypeError:
        raise TypeError(f"{name} must be a front, designs, a table of names and hubs, or a file") from None
    return _core.Designs.from_text(to_json({"designs": entries}), name)


def _deadline_settings(deadline: float | None) -> str:
    parameters = None if deadline is None else {"deadline": optional_real("deadline", deadline)}
    return to_json(instance_changes(None, None, parameters))


def _column(pandas: Any, key: str, kind: str, values: list[Any]) -> Any:
    if key in ("feasible", "recommended"):
        return np.array([value == "true" for value in values])
    if kind == "count":
        return pandas.array(values, dtype="Int64") if None in values else np.array(values, dtype=np.int64)
    return np.array(values, dtype=np.float64) if kind == "measure" else values


class Front(Sequence[Solution]):
    """What `solve` returns: a sequence of solutions, in the order of cost.

    Where a method takes a `design`, that is an index or one of the solutions, and by default the recommended one.
    """

    def __init__(self, text: str, instance: Instance | None = None) -> None:
        self._text = text
        self._briefing: _core.Briefing | None = None
        self._baseline_name = ""
        self._deadline: float | None = None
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
        stated = file.get("recommended")
        self.recommended: int = stated if isinstance(stated, int) and 0 <= stated < len(self) else 0
        """Index of the best compromise between the objectives."""
        self.run: dict[str, Any] = file.get("run", {})
        """As in the front file."""

    def _compare_with(self, baseline: _core.Designs | None, scores: str | None) -> None:
        if baseline is not None and scores is not None:
            self._baseline_name, self.baseline = baseline.name, read_solution(json.loads(scores)["designs"][0])

    @classmethod
    def load(
        cls,
        file: File,
        instance: Instance | None = None,
        *,
        baseline: "Designs | None" = None,
        deadline: float | None = None,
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
            if baseline is not None or deadline is not None:
                raise _core.InputError("a baseline and a deadline need the instance too")
            if stated is None:
                raise _core.InputError(
                    f"{name}: designs: some lack their scores; give the instance to have them scored"
                )
            return stated
        today = None if baseline is None else designs_of("baseline", baseline)
        settings = _deadline_settings(deadline)
        briefing = _core.Briefing(instance._core, _core.Designs.from_text(text, name), today, settings, tell)
        front = cls(briefing.scores(), Instance(briefing.instance()))
        if stated is not None and np.allclose(stated.objectives, front.objectives, rtol=1e-11, atol=0):
            # A search adds up in another order, so its last digits differ. They stay as they were saved.
            front._text, front.run, front.objectives = text, stated.run, stated.objectives
            for solution, saved in zip(front, stated, strict=True):
                solution.cost, solution.social, solution.time = saved.cost, saved.social, saved.time
        front._briefing, front._deadline, front.recommended = briefing, deadline, briefing.recommended()
        front._compare_with(today, briefing.baseline())
        return front

    def save(self, file: File) -> None:
        _core.write_file(file, self._text)

    def to_frame(self, table: TableName = "front", design: int | Design | None = None) -> "pd.DataFrame":
        """One of the tables of `hubfront export`. "changes" and "savings" need a baseline. It needs pandas."""
        pandas = optional_module("pandas", "Front.to_frame")
        if table == "front" and (self.instance is None or not self):
            columns = self._stated_columns()
        else:
            columns = json.loads(self._briefed().table(table, self._index_of(design)))
        frame: pd.DataFrame = pandas.DataFrame({column[0]: _column(pandas, *column) for column in columns})
        if table == "front":  # To the last digit.
            frame[list(OBJECTIVES)] = self.objectives
        return frame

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

    def _stated_columns(self) -> list[tuple[str, str, list[Any]]]:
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
            today = None if self.baseline is None else designs_of(self._baseline_name, self.baseline)
            settings = _deadline_settings(self._deadline)
            self._briefing = _core.Briefing(
                self.instance._core, designs_of("front", self), today, settings, lambda _: None
            )
        return self._briefing

    def _index_of(self, design: int | Design | None) -> int:
        if isinstance(design, tuple):
            if design not in self.designs:
                raise _core.InputError("design: this is not a design of the front")
            return self.designs.index(design)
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
