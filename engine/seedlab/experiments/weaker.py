"""What a result becomes at a half and at a quarter of the strength. The work is bounded, and not by the clock."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from seedlab.campaigns.advice import Forecast
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.forecasting import Forecaster
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.rollouts import Run, Scenario, can_be_quick, rollouts
from seedlab.campaigns.scoring import Score, score_seeds
from seedlab.campaigns.simulated import whole_runs
from seedlab.diffusion.belief import belief_of
from seedlab.errors import MemoryLimitError, SettingsError, counted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.optimum import solve
from seedlab.graph.graph import Graph
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings, short_title
from seedlab.settings.commands import FORECAST
from seedlab.settings.eta import NO_TARGET

SHARES = {0.5: "half", 0.25: "a quarter of"}
_EFFORT = 1_000_000  # for each share, in the unit of `Strategy.effort`
_MOST_ARCS = 5_000_000


@dataclass(frozen=True)
class Weaker:
    """`value` counts seeds, or a score's reach. It is None where working it out would take long.

    If `estimated`, it is from quick campaigns, on realizations that both shares have in common.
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


def _seeds(found: Forecast) -> str:
    seeds, count = counted(found.median, "seed"), found.simulations
    if count == 1:
        return seeds + ", and the target is missed" * found.misses
    missed = f", missing the target in {found.misses:,} of {count:,}" * bool(found.misses)
    few = f" in only {count} campaigns" * (count < STEADY_COUNT)
    return f"about {seeds} ({found.low:,} to {found.high:,}{few}){missed}"


def _campaigns(graph: Graph, runs: Sequence[Run], threads: int, monitor: Monitor, share: float) -> Weaker:
    """The runs are of one scenario."""
    scenario = runs[0][0]
    settings = replace(scenario.settings, strength=scenario.settings.strength * share)
    if graph.arc_count > _MOST_ARCS:
        return _too_long(share, settings.strength)
    weaker = replace(scenario, settings=settings, belief=belief_of(graph, settings).after(scenario.start.rounds))
    forecaster = Forecaster(graph, weaker, threads, monitor)
    count = min(forecaster.affordable(_EFFORT), len(runs))
    if count < len(runs) and can_be_quick(settings):
        *_, found = forecaster.quickly(max(len(runs), STEADY_COUNT * 2 + 1))
    elif count < min(len(runs), 5):
        return _too_long(share, settings.strength)
    else:
        outcomes = list(rollouts(graph, [(weaker, number) for _, number in runs[:count]], threads, monitor))
        found = Forecast.of_outcomes(outcomes, count)
    text, about = _seeds(found) + ", by a quick estimate" * found.quick, "about " * (found.simulations > 1)
    if found.cost and settings.cost:
        text += f", at a cost of {about}{amount(found.cost.median)}"
    if found.reach and settings.eta == NO_TARGET:
        text += f", reaching {about}{found.reach.median:,}"
    return Weaker(share, settings.strength, Range(found.low, found.median, found.high), text, found.quick)


def _scored(score: Score, threads: int, monitor: Monitor, share: float) -> Weaker:
    settings = replace(score.settings, strength=score.settings.strength * share)
    reach = score_seeds(score.graph, settings, score.nodes, threads, monitor).reach
    found = Range(reach.low, reach.median, reach.high)
    return Weaker(share, settings.strength, found, f"it reaches {found.text()}")


def _compared(comparison: Comparison, threads: int, monitor: Monitor, share: float) -> Weaker:
    first = comparison.series()[0]
    found = _campaigns(comparison.graph, whole_runs(one.settings for one in first.outcomes), threads, monitor, share)
    if found.value is None:
        return found
    target = f" and a target of {first.eta:,}" * (first.eta != NO_TARGET)
    return replace(found, text=f"for {short_title(first.model)}{target}, {first.title} takes {found.text}")


def if_weaker(work: Campaign | Comparison | LiveCampaign | Score, threads: int, monitor: Monitor) -> Iterator[Weaker]:
    """The same work at each of SHARES, on the same dice. Of a comparison, its first series.

    There is nothing for work that has a true world of its own, that goes by a learned strength, or that is over.
    """
    monitor = monitor.silent()
    cells = work.cells if isinstance(work, Comparison) else [work.settings]
    if any(cell.learned or cell.true_strength is not None or cell.true_model for cell in cells):
        return
    if isinstance(work, Score):
        at = partial(_scored, work, threads, monitor)
    elif isinstance(work, Comparison):
        if not work.finished:
            return
        at = partial(_compared, work, threads, monitor)
    elif isinstance(work, Campaign):
        at = partial(_campaigns, work.graph, whole_runs(cells), threads, monitor)
    else:
        scenario = Scenario(work.settings, work.record.start())
        if (work.settings.learn and work.record.tells) or scenario.campaign(work.graph, 0, threads, monitor).finished:
            return
        at = partial(_campaigns, work.graph, scenario.numbered(FORECAST.default), threads, monitor)
    for share in SHARES:
        with suppress(SettingsError, MemoryLimitError):  # an aside must not fail the result that it stands beside
            yield at(share)


def optimum_if_weaker(graph: Graph, settings: Settings, monitor: Monitor) -> Iterator[Weaker]:
    for share in SHARES:
        with suppress(SettingsError):
            weaker = replace(settings, strength=settings.strength * share)
            least, noun = next(solve(graph, weaker, (), monitor)).expected_cost, "cost" if weaker.cost else "seed count"
            yield Weaker(share, weaker.strength, Range(least, least, least), f"a mean {noun} of {least:.6g}")
