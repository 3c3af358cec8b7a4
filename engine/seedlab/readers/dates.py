"""A column that says when each person adopted: as dates, or as numbers such as rounds or months."""

import math
import re
from collections.abc import Mapping

import numpy as np

from seedlab.errors import GraphError, quoted
from seedlab.readers.tables.answers import is_blank
from seedlab.runtime.arrays import Array

_DAY_AND_MONTH = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)((?:[ T].*)?)")
_NUMBER = re.compile(r"[-+]?\d+(\.\d*)?")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)|\d-[a-z]{3}-\d\d", re.IGNORECASE)
_NINES = re.compile(r"-?9{2,}(\.0*)?")


def _refusal(title: str, cells: Mapping[str, str], text: str, why: str) -> GraphError:
    name = next(name for name, cell in cells.items() if cell == text)
    return GraphError(
        f"The column {quoted(title)} should say when each person adopted, but for {quoted(name)} it has "
        f"{quoted(text)}, {why}. Write dates as 2024-03-31, or give numbers such as rounds. Leave unknown ones blank."
    )


def _seconds(texts: list[str], *, day_first: bool) -> Array:
    """NaN for what is no date."""
    import pandas as pd  # slow to import

    def with_year_first(text: str) -> str | None:
        if not (parts := _DAY_AND_MONTH.fullmatch(text)):
            return text if _YEAR.search(text) and not _NUMBER.fullmatch(text) else None
        day, month = (parts[1], parts[3]) if day_first or parts[2] == "." else (parts[3], parts[1])
        year = parts[4] if len(parts[4]) == 4 else ("20" if parts[4] < "69" else "19") + parts[4]
        return f"{year}-{month:0>2}-{day:0>2}{parts[5]}" if int(month) <= 12 else None

    real = [None if is_blank(text) else with_year_first(text) for text in texts]
    times = pd.to_datetime(real, format="mixed", errors="coerce", utc=True)
    return np.array([math.nan if one is pd.NaT else one.timestamp() for one in times])


def read_dates(title: str, cells: Mapping[str, str]) -> list[float]:
    """For each person's cell a number that puts them in order. The cells must not be blank."""
    texts = list(dict.fromkeys(cells.values()))
    numbers = {text: float(text) for text in texts if _NUMBER.fullmatch(text)}
    if 2 * len(numbers) > len(texts):
        for text in texts:
            others = (abs(number) for other, number in numbers.items() if other != text)
            if text not in numbers:
                raise _refusal(title, cells, text, "which is not a number, as the others are")
            if _NINES.fullmatch(text) and 2 * max(others, default=math.inf) < abs(numbers[text]):
                raise _refusal(title, cells, text, "which looks like a code for no answer")
        return [numbers[cell] for cell in cells.values()]
    readings = sorted(
        (_seconds(texts, day_first=first) for first in (True, False)), key=lambda one: np.isnan(one).sum()
    )
    if np.isnan(readings[0]).any():
        raise _refusal(title, cells, texts[int(np.isnan(readings[0]).argmax())], "which is not a real date")
    ranks = [np.unique(one, return_inverse=True)[1] for one in readings]
    if not np.isnan(readings[1]).any() and (ranks[0] != ranks[1]).any():
        text = texts[int(((ranks[0] != ranks[1]) & (readings[0] != readings[1])).argmax())]
        raise _refusal(title, cells, text, "where either the day or the month could come first")
    seconds = dict(zip(texts, readings[0].tolist(), strict=True))
    return [seconds[cell] for cell in cells.values()]
