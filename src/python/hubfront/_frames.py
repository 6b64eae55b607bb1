"""Tables from the core, as DataFrames."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ._bridge import optional_module

if TYPE_CHECKING:
    import pandas as pd

Columns = list[tuple[str, str, list[Any]]]
"""For each column its key, its kind and its values."""


def _column(pandas: Any, key: str, kind: str, values: list[Any]) -> Any:
    if key in ("feasible", "recommended", "holds"):
        return np.array([value in ("true", "yes") for value in values])
    if kind == "count":
        return pandas.array(values, dtype="Int64") if None in values else np.array(values, dtype=np.int64)
    if kind == "measure":
        return np.array([math.inf if value == "never" else value for value in values], dtype=np.float64)
    return values


def frame_of(columns: Columns, purpose: str) -> "pd.DataFrame":
    """`purpose` names the caller in the error for a missing pandas."""
    pandas = optional_module("pandas", purpose)
    frame: pd.DataFrame = pandas.DataFrame({column[0]: _column(pandas, *column) for column in columns})
    return frame
