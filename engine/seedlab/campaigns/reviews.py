"""A live campaign round by round: what was believed, what was expected, and what came."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from seedlab.campaigns.record import Record
from seedlab.campaigns.rollouts import Scenario
from seedlab.campaigns.scoring import one_round
from seedlab.diffusion.belief import belief_of
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.learning.fit import Fit, fit_of
from seedlab.learning.live import learn
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings


def outlook_of(
    graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor
) -> tuple[Scenario, Fit | None]:
    """The rest of the campaign as advice and forecasts see it, and what was learned for that."""
    if not (settings.learn and record.tells):
        belief = belief_of(graph, settings).after(len(record.reports))
        return Scenario(settings, record.start(), belief), fit_of(settings)
    fit, belief = learn(graph, settings, record.history(graph.node_count), threads, monitor)
    # The strategies take one strength, and hardly mind its third digit.
    return Scenario(replace(settings, strength=float(f"{fit.strength.median:.2g}")), record.start(), belief), fit


@dataclass(frozen=True)
class RoundCheck:
    """A round's new adopters, its seeds included, and what was expected of those people before it.

    That is the forecast which was `shown`, if those were the advised people. Otherwise it is worked out afterwards.
    """

    round: int
    gain: int
    approached: int
    declined: int
    expected: Range | None  # None if nobody's answer was to be expected, or some have not come
    shown: Range | None = None

    @property
    def surprise(self) -> str | None:
        if self.expected is None or self.expected.low <= self.gain <= self.expected.high:
            return None
        low, high = self.expected.low, self.expected.high
        wanted = f"{low:,} to {high:,}" if low < high else f"{low:,}"
        noes = f" Of the {self.approached:,} approached, {self.declined:,} said no." if self.declined else ""
        return (
            f"Round {self.round} was a surprise: it brought {counted(self.gain, 'adopter')}, "
            f"{'fewer' if self.gain < low else 'more'} than the {wanted} expected nine times in ten.{noes}"
        )


@dataclass(frozen=True)
class Review:
    """What was known after a round. Round 0, which has no `check`, is for those approached before the record began."""

    round: int
    fit: Fit
    check: RoundCheck | None


def check_round(
    graph: Graph, settings: Settings, record: Record, number: int, threads: int, monitor: Monitor
) -> RoundCheck:
    before, report = record.until(number - 1), record.reports[number - 1]
    approached, shown, expected = report.asked(), report.shown, None
    as_advised = shown and set(shown.advised) == set(graph.labels.of(approached))
    if shown and as_advised and not len(report.unheard):
        expected = shown.adopters
    elif len(approached) and not len(report.unheard):
        scenario, _ = outlook_of(graph, settings, before, threads, monitor)
        outcomes = one_round(graph, scenario, np.sort(approached), threads, monitor.silent())
        expected = Range.of(one.spread - len(scenario.start.active) for one in outcomes)
    counts = len(report.seeds) + len(report.adopted), len(approached), len(report.declined)
    return RoundCheck(number, *counts, expected, shown.adopters if shown else None)


def reviews(graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> Iterator[Review]:
    """In order. The fits are kept with the graph, so after a further report only the last one is worked out."""
    for number in range(len(record.reports) + 1):
        so_far, quiet = record.until(number), monitor.silent()
        check = check_round(graph, settings, record, number, threads, quiet) if number else None
        if so_far.tells:
            yield Review(number, learn(graph, settings, so_far.history(graph.node_count), threads, quiet).fit, check)
        monitor.report(number, len(record.reports), "rounds")
