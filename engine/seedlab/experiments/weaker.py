"""What a result becomes at a half and at a quarter of the strength. The work is bounded, and not by the clock."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.forecasting import Forecasting
from seedlab.campaigns.learning.belief import Belief
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.record import Record
from seedlab.campaigns.scoring import Score, score_seeds
from seedlab.errors import BudgetError, SettingsError, counted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.local import run_locally
from seedlab.experiments.optimum import solve
from seedlab.graph.graph import Graph
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST
from seedlab.settings.eta import NO_TARGET

SHARES = {0.5: "half", 0.25: "a quarter of"}
_EFFORT = 1_000_000  # for each share, in the unit of `Strategy.effort`
_MOST_ARCS = 5_000_000


@dataclass(frozen=True)
class Weaker:
    """`value` counts seeds, or a score's reach. It is None where working it out would take long.

    If `estimated`, it is from a quick forecast on dice of its own, which both shares have in common.
    """

    share: float
    strength: float
    value: Range | None
    text: str
    estimated: bool = False

    def sentence(self) -> str:
        return f"At {SHARES[self.share]} the strength ({self.strength:g}): {self.text}."


def _too_long(share: float, strength: float) -> Weaker:
    return Weaker(share, strength, None, f"not worked out, since that takes long; set the strength to {strength:g}")


def _seeds(found: Range, misses: int, count: int) -> str:
    if count == 1:
        return counted(int(found.median), "seed") + (", and η is missed" if misses else "")
    missed = f", missing η in {misses:,} of {count:,}" if misses else ""
    few = f" in only {count} campaigns" if count < STEADY_COUNT else ""
    return f"about {counted(int(found.median), 'seed')} ({found.low:,} to {found.high:,}{few}){missed}"


def _campaigns(
    graph: Graph, cells: Sequence[Settings], record: Record | None, threads: int, monitor: Monitor, share: float
) -> Weaker:
    """`cells` differ only in their realization. With a `record`, they stand for a forecast's simulations."""
    strength = cells[0].strength * share
    if graph.arc_count > _MOST_ARCS:
        return _too_long(share, strength)
    settings = replace(cells[0], strength=strength)
    ahead = Forecasting(graph, settings, record or Record(), Belief.as_set(strength), threads, monitor)
    count = min(ahead.affordable(_EFFORT), len(cells))
    cost = reach = None
    if quick := count < len(cells) and ahead.can_be_quick:
        forecast = ahead.quickly(FORECAST.default)
        seeds, misses = forecast.seed_counts, forecast.misses
    elif count < min(len(cells), 5):
        return _too_long(share, strength)
    elif record:
        *_, forecast = ahead.in_full(count)
        seeds, misses, cost, reach = forecast.seed_counts, forecast.misses, forecast.cost, forecast.reach
    else:
        outcomes = list(
            run_locally(graph, [replace(one, strength=strength) for one in cells[:count]], threads, monitor)
        )
        seeds, misses = tuple(one.seed_count for one in outcomes), sum(not one.reached for one in outcomes)
        cost, reach = Range.of(one.cost for one in outcomes), Range.of(one.reach for one in outcomes)
    found, about = Range.of(seeds), "about " * (len(seeds) > 1)
    text = _seeds(found, misses, len(seeds)) + ", by a quick estimate" * quick
    if cost and settings.cost:
        text += f", at a cost of {about}{amount(cost.median)}"
    if reach and settings.eta == NO_TARGET:
        text += f", reaching {about}{reach.median:,}"
    return Weaker(share, strength, found, text, quick)


def _scored(score: Score, threads: int, monitor: Monitor, share: float) -> Weaker:
    settings = replace(score.settings, strength=score.settings.strength * share)
    reach = score_seeds(score.graph, settings, score.nodes, score.outside, threads, monitor).reach
    found = Range(reach.low, reach.median, reach.high)
    return Weaker(share, settings.strength, found, f"it reaches {found.text()}")


def _compared(comparison: Comparison, threads: int, monitor: Monitor, share: float) -> Weaker:
    first = comparison.series()[0]
    found = _campaigns(comparison.graph, [one.settings for one in first.outcomes], None, threads, monitor, share)
    if found.value is None:
        return found
    target = f" and η = {first.eta:,}" * (first.eta != NO_TARGET)
    return replace(found, text=f"for {first.model.upper()}{target}, {first.title} takes {found.text}")


def if_weaker(work: Campaign | Comparison | LiveCampaign | Score, threads: int, monitor: Monitor) -> Iterator[Weaker]:
    """The same work at each of SHARES, on the same dice. Of a comparison, its first series.

    There is nothing for work that has a true strength of its own, that goes by a learned strength, or that is over.
    """
    monitor = monitor.silent()
    if isinstance(work, Score):
        at = partial(_scored, work, threads, monitor)
    elif isinstance(work, Comparison):
        if not work.finished or work.grid["true_strength"] != (None,):
            return
        at = partial(_compared, work, threads, monitor)
    elif isinstance(work, Campaign):
        if work.settings.true_strength is not None:
            return
        at = partial(_campaigns, work.graph, [work.settings], None, threads, monitor)
    else:
        record = work.record
        ahead = Forecasting(work.graph, work.settings, record, Belief.as_set(work.settings.strength), threads, monitor)
        if ahead.imagined(0).finished or (work.settings.learn and record.tells):
            return
        at = partial(_campaigns, work.graph, [work.settings] * FORECAST.default, record, threads, monitor)
    for share in SHARES:
        with suppress(SettingsError, BudgetError):  # an aside must not fail the result that it stands beside
            yield at(share)


def optimum_if_weaker(graph: Graph, settings: Settings, monitor: Monitor) -> Iterator[Weaker]:
    for share in SHARES:
        with suppress(SettingsError):
            weaker = replace(settings, strength=settings.strength * share)
            least, noun = next(solve(graph, weaker, (), monitor)).expected_cost, "cost" if weaker.cost else "seed count"
            yield Weaker(share, weaker.strength, Range(least, least, least), f"a mean {noun} of {least:.6g}")
