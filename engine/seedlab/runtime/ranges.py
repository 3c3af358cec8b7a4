"""A typical value, and the range that holds nine times in ten."""

from collections.abc import Iterable
from dataclasses import dataclass

from seedlab.settings.amounts import amount

STEADY_COUNT = 19  # a further value falls within the range of this many nine times in ten


def figure(value: float) -> str:
    """Two significant digits, or all those before the point.

    >>> figure(0.41234), figure(1234.5), figure(0.00001)
    ('0.41', '1,234', '0.00001')
    """
    if value >= 10:
        return f"{value:,.0f}"
    return f"{float(f'{value:.2g}'):.12f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Range:
    low: float
    median: float
    high: float

    @classmethod
    def of(cls, values: Iterable[float]) -> "Range":
        """Each is one of the values. Of fewer than STEADY_COUNT it gives the extremes, which hold less often."""
        ordered = sorted(values)
        trim = max((len(ordered) + 1) // 20 - 1, 0)
        return cls(ordered[trim], ordered[(len(ordered) - 1) // 2], ordered[-1 - trim])

    def text(self) -> str:
        return f"{figure(self.median)} ({figure(self.low)} to {figure(self.high)})"

    def percent(self) -> str:
        low, median, high = (
            f"{figure(round(100 * share, 3))}%" if share <= 0.99 else f"{round(100 * share, 1):g}%"
            for share in (self.low, self.median, self.high)
        )
        return f"{median} ({low} to {high})"


def spanned(found: Range) -> str:
    """Of counts or money."""
    return amount(found.median) + f" ({amount(found.low)} to {amount(found.high)})" * (found.low < found.high)
