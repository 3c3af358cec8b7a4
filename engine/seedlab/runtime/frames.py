"""Rows as a pandas DataFrame."""

from collections.abc import Sequence
from typing import Any, TypeAlias

DataFrame: TypeAlias = Any


def frame_of(rows: Sequence[dict[str, Any]], columns: Sequence[str] = ()) -> DataFrame:
    """`columns` are those of a frame without rows."""
    import pandas as pd  # slow to import

    return pd.DataFrame(list(rows), columns=None if rows else list(columns))
