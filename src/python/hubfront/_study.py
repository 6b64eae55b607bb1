"""What all studies share: their folder, Ctrl-C, and their tables."""

from collections.abc import Callable
from contextlib import nullcontext
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from . import _core
from ._bridge import File
from ._frames import frame_of
from ._running import run_search

if TYPE_CHECKING:
    import pandas as pd

TableName = TypeVar("TableName", bound=str)


class Results(Generic[TableName]):
    """The tables of a finished study. Printing it gives what the command prints."""

    def __init__(self, results: dict[str, Any]) -> None:
        self._results = results
        self.tables: tuple[str, ...] = tuple(name for name, value in results.items() if isinstance(value, list))
        """The names that `to_frame` takes."""

    def to_frame(self, table: TableName) -> "pd.DataFrame":
        """It needs pandas."""
        if table not in self.tables:
            raise _core.InputError(f"table: there is no {table!r}; the tables are {', '.join(self.tables)}")
        return frame_of(self._results[table], "to_frame")

    def __repr__(self) -> str:
        return str(self._results["summary"])


def run_study(study: Callable[[File, _core.Interrupt], str], folder: File | None) -> str:
    """Without a folder, the runs go to a temporary one. Ctrl-C raises KeyboardInterrupt, and finished runs stay."""
    with TemporaryDirectory(prefix="hubfront-") if folder is None else nullcontext(folder) as path:
        text, interrupted = run_search(lambda interrupt, _: study(path, interrupt), None)
    if interrupted:
        raise KeyboardInterrupt
    return text
