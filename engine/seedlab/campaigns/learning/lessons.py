"""A live campaign round by round: what was expected, what came, and what was known afterwards."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from seedlab.campaigns.learning.belief import in_use, learn
from seedlab.campaigns.learning.fit import Fit
from seedlab.campaigns.record import Record
from seedlab.diffusion.residual import Residual
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.kernels.brief.trials import GAINED
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.ranges import Range
from seedlab.sampling.trials import Trials
from seedlab.sampling.varied_worlds import ListPlayer
from seedlab.settings.campaign import Settings

_WORLDS, _FEW_WORLDS = 999, 99
_SMALL_GRAPH_ARCS = 200_000


@dataclass(frozen=True)
class Outturn:
    """A round's new adopters, its seeds included, and what was expected of those people before it."""

    round: int
    gain: int
    approached: int
    declined: int
    expected: Range | None  # None if nobody was approached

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
class Lesson:
    """`outturn` is None for round 0, which stands for those who were approached before the record began."""

    round: int
    fit: Fit
    outturn: Outturn | None


def outturn_of(
    graph: Graph, settings: Settings, record: Record, number: int, threads: int, monitor: Monitor
) -> Outturn:
    before, report = record.until(number - 1), record.reports[number - 1]
    approached, expected = np.union1d(report.seeds, report.declined), None
    if len(approached):
        worlds = in_use(graph, settings, before, threads, monitor).worlds
        player = ListPlayer(graph, settings.model, before.active(), threads, monitor.silent())
        count = _WORLDS if graph.arc_count <= _SMALL_GRAPH_ARCS else None
        key = stream("expected", settings.rng_seed)
        if settings.accept is None:
            expected = Range.of(player.at_once(approached, worlds, key, count).tolist())
        else:
            residual = Residual(graph, settings, threads)
            residual.monitor = monitor.silent()
            residual.activate(before.active())
            everyone = np.zeros(graph.node_count, np.int32), np.array([graph.node_count])
            found = Trials(residual, worlds).run(approached[None], count or _FEW_WORLDS, key, goals=everyone)
            expected = Range.of(found[0, :, GAINED].tolist())
    return Outturn(number, len(report.seeds) + len(report.adopted), len(approached), len(report.declined), expected)


def lessons(graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> Iterator[Lesson]:
    """In order. The fits are kept with the graph, so after a further report only the last one is worked out."""
    for number in range(len(record.reports) + 1):
        fit = learn(graph, settings, record.until(number), threads, monitor.silent()).fit
        outturn = outturn_of(graph, settings, record, number, threads, monitor.silent()) if number else None
        monitor.report(number, len(record.reports), "rounds")
        if fit:
            yield Lesson(number, fit, outturn)
