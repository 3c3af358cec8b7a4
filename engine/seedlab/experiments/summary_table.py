"""The summary table of a comparison, as the page, the report and the terminal show it."""

from collections.abc import Sequence
from dataclasses import dataclass

from seedlab.experiments.summary import Difference, Series, differences
from seedlab.settings.amounts import amount
from seedlab.settings.eta import NO_TARGET

MEASURE_TITLES = {"seed_count": "Seeds", "cost": "Cost", "reach": "People reached", "rounds": "Rounds"}
_MEAN_TITLES = {"seed_count": "Mean seeds", "cost": "Mean cost", "reach": "Mean reach"}


@dataclass(frozen=True)
class Cell:
    """Plain text in two parts. A page may set the first in bold."""

    stressed: str = ""
    rest: str = ""
    warns: bool = False

    def text(self) -> str:
        return self.stressed + self.rest


@dataclass(frozen=True)
class SummaryRow:
    series: Series
    cells: dict[str, Cell]  # by heading, for the columns after the strategy's

    def texts(self) -> dict[str, str]:
        return {"Strategy": self.series.title} | {heading: cell.text() for heading, cell in self.cells.items()}


def without_interval(found: Difference) -> str:
    """Words in place of an interval of no width, which would read as certainty. Empty if it has a width."""
    if found.extra.margin:
        return ""
    return "(too few to tell)" if found.too_few else f"(in all {len(found.rival.outcomes):,})"


def _difference(found: Difference | None) -> Cell:
    if found is None:
        return Cell(rest="–")
    low, high = found.extra.interval() or (0, 0)
    text = f"{found.extra.value:+,.1f} " + (without_interval(found) or f"[{low:+,.1f}, {high:+,.1f}]")
    cheaper = found.rival if found.extra.value < 0 else found.baseline
    return Cell(rest=text + (" (no saving: missed η)" if cheaper.misses else ""))


def _misses(one: Series) -> Cell:
    text = f"{one.misses:,} of {len(one.outcomes):,}"
    return Cell(text, warns=True) if one.misses else Cell(rest=text)


def _typical(one: Series, measure: str) -> Cell:
    found = one.range(measure)
    return Cell(amount(found.median), f" ({amount(found.low)} to {amount(found.high)})" * (found.low < found.high))


def _row(one: Series, baseline: Series, against: Difference | None) -> SummaryRow:
    targeted, mean = one.eta != NO_TARGET, _MEAN_TITLES[one.measure]
    by_reach = not targeted or bool(one.settings.audience)
    ranged = ["reach"] * by_reach + ["cost"] * bool(one.settings.cost) + ["seed_count", "rounds"]
    cells = {
        **({"Missed η": _misses(one)} if targeted else {}),
        **{MEASURE_TITLES[measure]: _typical(one, measure) for measure in ranged},
        mean: Cell(rest=one.mean(one.measure).text()),
        f"{mean} beyond {baseline.title} [95% interval]": _difference(against),
        **({} if by_reach else {"Nodes activated": Cell(rest=one.mean("spread").text(0))}),
        "Seconds": Cell(rest=one.mean("seconds").text(3)),
    }
    return SummaryRow(one, cells)


def summary_table(series: Sequence[Series]) -> list[SummaryRow]:
    """A row for each series, of one model, η and true strength. The first is the baseline."""
    against = {found.rival.title: found for found in differences(series)}
    return [_row(one, series[0], against.get(one.title)) for one in series]
