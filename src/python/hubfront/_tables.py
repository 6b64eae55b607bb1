"""Turns DataFrames, dicts and arrays into rows of typed cells, for the importer."""

import datetime
import decimal
import numbers
import shlex
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._bridge import File
from ._labels import counts, labels_of

if TYPE_CHECKING:
    import pandas as pd

Table: TypeAlias = "File | pd.DataFrame | pd.Series[Any] | Mapping[Any, Any] | Sequence[Any] | NDArray[Any]"
Cell = str | float | tuple[float, ...] | datetime.timedelta | None

PAIR_HEADINGS = ("origin", "destination", "value")
NODE_HEADINGS = ("name",)
DESIGN_HEADINGS = ("name", "hub")
_STACKED = ["level_0", "level_1", "0"]
"""What `matrix.stack().reset_index()` calls its columns."""


@dataclass(frozen=True)
class Rows:
    cells: Iterable[Iterable[Cell]]
    choices: Mapping[str, str] = field(default_factory=dict)
    """The importer's flags for a table of pairs, where its type leaves no doubt of the reading."""


def is_pandas(value: object, kind: str) -> bool:
    """It does not import pandas: whoever has one of its objects has done that."""
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if value is np.ma.masked:
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if any(value is getattr(sys.modules.get("pandas"), gap, None) for gap in ("NA", "NaT")):
        return None
    if isinstance(value, datetime.timedelta):
        return value
    if isinstance(value, np.timedelta64):
        return None if np.isnat(value) else datetime.timedelta(seconds=float(value / np.timedelta64(1, "s")))
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | decimal.Decimal):
        return float(value)
    if isinstance(value, list | tuple | np.ndarray) and np.shape(value) == (3,):
        parts = [part for part in map(_cell, value) if isinstance(part, int | float)]
        return tuple(map(float, parts)) if len(parts) == 3 else str(value)
    return str(value)


def _is_numeric(dtype: object) -> bool:
    return isinstance(dtype, np.dtype) and dtype.kind in "iuf"


def _cells(values: Any) -> list[Cell]:
    if _is_numeric(getattr(values, "dtype", None)) and values.ndim == 1:
        return list(values.tolist())
    return [_cell(value) for value in values]


def _under(headings: Sequence[Any], columns: Sequence[Any]) -> list[Iterable[Cell]]:
    return [_cells(headings), *zip(*map(_cells, columns), strict=True)]


def _is_numbered(frame: Any) -> bool:
    """Whether the index is one that pandas makes by itself, though perhaps sorted or filtered since."""
    return bool(frame.index.nlevels == 1 and frame.index.name is None and frame.index.dtype.kind in "iu")


def _matrix_rows(name: str, frame: Any) -> Rows | None:
    """None unless the frame is a matrix whose rows and columns both have known labels."""
    rows, keys = labels_of(frame.index), labels_of(frame.columns)
    columns = [column for _, column in frame.items()]
    titles = {"rows": frame.index.name, "columns": frame.columns.names[-1]}
    is_square = len(rows) == len(keys) and all(column.dtype.kind in "iufm" for column in columns)
    has_numbered_columns = 2 * sum(map(str.isdecimal, keys)) > len(keys)
    if is_square and set(rows) != set(keys):  # An axis that pandas has numbered follows the other.
        if counts(keys) and titles["columns"] is None:
            keys = rows
        elif counts(rows) and titles["rows"] is None and has_numbered_columns:
            rows = keys
    if not _is_numbered(frame):
        is_matrix = titles["columns"] is not None or not set(rows).isdisjoint(keys)
    elif has_numbered_columns:  # So has a long table without headings.
        is_matrix = len(rows) == len(keys) or not counts(keys)
    elif is_square and not counts(rows) and not counts(rows, 1):
        raise _core.InputError(
            f"{name}: the rows are numbered out of order, and the columns have other labels; label the rows as the "
            "columns are, or use `.reset_index(drop=True)` if they are in the same order"
        )
    else:
        is_matrix = False
    corner = ", ".join(f"{side}: {title}" for side, title in titles.items() if title is not None)
    return Rows(_under([corner, *keys], [rows, *columns]), {"layout": "labelled"}) if is_matrix else None


def _frame_rows(name: str, frame: Any, headings: Sequence[str]) -> Rows:
    index, keys = frame.index, labels_of(frame.columns)
    if headings == PAIR_HEADINGS and index.nlevels == 1 and (matrix := _matrix_rows(name, frame)):
        return matrix
    if keys == _STACKED and headings == PAIR_HEADINGS:
        keys = list(headings)
    columns = [column for _, column in frame.items()]
    if _is_numbered(frame):
        if headings == NODE_HEADINGS and not counts(labels_of(index)):  # Another table may have these labels.
            return Rows(_under([*keys, "row id"], [*columns, index]))
        return Rows(_under(keys, columns)[1 if counts(keys) else 0 :])
    if headings == PAIR_HEADINGS and index.name and all(column.dtype.kind in "iufm" for column in columns):
        index = index.rename(index.name if index.name in keys else f"{index.name} (rows)")  # It may be a matrix.
    usual = dict(enumerate(("id",) if "name" in map(str.lower, keys) else headings))
    levels = [
        (usual.get(level, "") if title is None else title, index.get_level_values(level))
        for level, title in enumerate(index.names)
        if title not in keys  # An index that was set without dropping its column is there twice.
    ]
    return Rows(_under([*(title for title, _ in levels), *keys], [*(values for _, values in levels), *columns]))


def _record_rows(records: Sequence[Mapping[Any, Any]]) -> Rows:
    keys = list(dict.fromkeys(key for record in records for key in record))
    return Rows(_under(keys, [[record.get(key) for record in records] for key in keys]))


def _mapping_rows(name: str, table: Mapping[Any, Any], headings: Sequence[str]) -> Rows:
    if all(isinstance(key, tuple) for key in table):
        return Rows([headings, *(_cells([*key, value]) for key, value in table.items())])
    if all(isinstance(value, Mapping) for value in table.values()):
        if headings != PAIR_HEADINGS:
            return _record_rows([{headings[0]: key, **record} for key, record in table.items()])
        return Rows([headings, *(_cells([key, *pair]) for key, row in table.items() for pair in row.items())])
    if all(np.isscalar(value) or value is None for value in table.values()):
        return Rows(_under(headings[:2], [table.keys(), table.values()]))
    if any(is_pandas(value, "Series") for value in table.values()):
        return _frame_rows(name, sys.modules["pandas"].DataFrame(table), headings)
    lengths = {key: len(column) for key, column in table.items()}
    if len(set(lengths.values())) > 1:
        raise _core.InputError(f"{name}: the columns differ in length: {lengths}")
    return Rows(_under(list(table), list(table.values())))


def _listed_rows(table: Iterable[Any], headings: Sequence[str]) -> Rows:
    items = list(table)
    if all(isinstance(item, Mapping) for item in items):
        return _record_rows(items)
    if all(np.isscalar(item) for item in items):
        return Rows(_under(headings[:1], [items]))
    rows = [_cells(item) for item in items]
    is_square = all(len(row) == len(rows) for row in rows)
    has_words = any(isinstance(cell, str) and cell[:1] != "[" for row in (rows[0], rows[-1]) for cell in row)
    return Rows(rows, {"layout": "bare", "totals": "no"} if is_square and not has_words else {})


def rows_of(name: str, table: Any, headings: Sequence[str]) -> Rows:
    """`headings` are for the columns that the table gives no name."""
    if hasattr(table, "to_pandas"):
        table = table.to_pandas()
    if is_pandas(table, "Series"):
        table = table.to_frame(headings[-1] if table.name is None else table.name)
    if is_pandas(table, "DataFrame"):
        return _frame_rows(name, table, headings)
    if isinstance(table, Mapping):
        return _mapping_rows(name, table, headings)
    if not isinstance(table, Iterable):
        raise TypeError(f"{name} must be a DataFrame, a dict, an array or a file, not {type(table).__name__}")
    return _listed_rows(table, headings)


def node_tables(nodes: "Table | None") -> Sequence[Table]:
    """A list of DataFrames or paths is several tables. Any other list is the rows of one."""
    if isinstance(nodes, list | tuple) and any(
        is_pandas(item, "DataFrame") or isinstance(item, PathLike) for item in nodes
    ):
        return nodes
    return [] if nodes is None else [nodes]


def table_of(name: str, table: Table, headings: Sequence[str]) -> tuple[_core.Sheet | File, Mapping[str, str]]:
    """What the core takes for a table, and the flags that go with it."""
    if isinstance(table, str | PathLike):
        return table, {}
    rows = rows_of(name, table, headings)
    return _core.Sheet(name, rows.cells), rows.choices


def read_choices(flags: str | Sequence[str]) -> list[tuple[str, str]]:
    """Each flag without its dashes, and its text."""
    words = iter(shlex.split(flags) if isinstance(flags, str) else flags)
    choices = []
    for word in words:
        flag, equals, text = word.partition("=")
        text = text if equals else next(words, "")
        if not flag.startswith("--") or not text:
            raise _core.InputError(f"flags: {word!r} is not a flag with its text, such as --repeats flow=sum")
        choices.append((flag[2:], text))
    return choices


def pair_table(name: str, flag: str, table: "Table", choices: list[tuple[str, str]]) -> "_core.Sheet | File":
    """What the core takes for a table of pairs. What its form says of how to read it is added to the choices."""
    cells, known = table_of(name, table, PAIR_HEADINGS)
    if not any(kind == "column" and text.replace("_", "-").startswith(flag) for kind, text in choices):
        # The user's choices come last, and so they win.
        choices[:0] = [(kind, f"{flag}={value}") for kind, value in known.items()]
    return cells
