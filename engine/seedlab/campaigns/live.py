"""A campaign in the real world: a person reports who adopted, and is told whom to seed next."""

import statistics
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up
from seedlab.campaigns.rounds import Round
from seedlab.diffusion.models import prepare
from seedlab.diffusion.realization import UNKNOWN_PARENT, Cascade, Realization
from seedlab.errors import SettingsError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.named_people import People, people_named
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST
from seedlab.settings.eta import resolve_eta
from seedlab.settings.keywords import takes
from seedlab.strategies import find_strategy
from seedlab.strategies.common.interface import Evidence


@dataclass(frozen=True)
class Forecast:
    """Seeds still needed, the advised batch included, in simulated campaigns. `misses` ran out of people to seed."""

    low: int
    median: int
    high: int
    simulations: int
    misses: int


@dataclass(frozen=True)
class Advice:
    """`expected_gain` counts the seeds too; nine simulated cascades in ten lay from `gain_low` to `gain_high`."""

    seeds: tuple[str, ...]
    shortfall: int
    expected_gain: float = 0.0
    gain_low: int = 0
    gain_high: int = 0
    evidence: Evidence | None = None
    forecast: Forecast | None = None
    notes: tuple[str, ...] = ()

    def sentences(self) -> list[str]:
        if not self.seeds:
            return [] if self.shortfall else ["η is reached. Nobody else needs to be seeded."]
        lines = [
            f"{self.shortfall:,} more must adopt. This batch should add {self.expected_gain:,.1f}, its seeds included "
            f"({self.gain_low:,} to {self.gain_high:,} nine times in ten)."
        ]
        if ahead := self.forecast:
            lines.append(
                f"Seeds still needed, these included: about {ahead.median:,} ({ahead.low:,} to {ahead.high:,}, from "
                f"{counted(ahead.simulations, 'simulated campaign')})."
            )
            if ahead.misses:
                lines.append(f"In {ahead.misses:,} of them, seeding everyone who can be seeded still missed η.")
        return lines

    def to_dict(self) -> dict[str, Any]:
        return {**asdict(self), "seeds": list(self.seeds), "notes": list(self.notes)}


@dataclass(frozen=True, eq=False)
class Report:
    """One round: the seeds who adopted, the others who did, and the seeds who would not."""

    seeds: Array
    adopted: Array
    declined: Array

    def cascade(self) -> Cascade:
        sizes = [len(self.seeds), len(self.adopted)]
        return Cascade(
            np.r_[self.seeds, self.adopted], np.repeat([0, 1], sizes), np.repeat([-1, UNKNOWN_PARENT], sizes)
        )


def _listed(graph: Graph, nodes: Array) -> str:
    return ", ".join(map(quoted, graph.labels.of(nodes[:5]))) + (
        f" and {len(nodes) - 5:,} more" if len(nodes) > 5 else ""
    )


class LiveCampaign:
    """Get one from `seedlab.go_live`. Its advice depends only on the settings and on who is active or excluded."""

    def __init__(self, graph: Graph, settings: Settings, already_active: Array, excluded: Array, threads: int = 1):
        resolve_eta(settings.eta, graph.node_count)
        prepare(graph, settings.model)
        if not find_strategy(settings.strategy, graph).adaptive:
            raise SettingsError(f"A live campaign needs an adaptive strategy, and {settings.strategy} is not one.")
        self.graph, self.settings = graph, replace(settings, realization=0)
        self.already_active, self.excluded = already_active, excluded
        self.reports: list[Report] = []
        self.advice: Advice | None = None
        self.opening_notes: tuple[str, ...] = ()  # on how the lists of people were read
        self._threads = threads

    def active(self) -> Array:
        parts = [part for report in self.reports for part in (report.seeds, report.adopted)]
        return np.concatenate([self.already_active, *parts]).astype(np.int32)

    @property
    def shortfall(self) -> int:
        return max(self.settings.eta - len(self.active()), 0)

    @property
    def rounds(self) -> list[Round]:
        """Round 0 holds those who were active from the start."""
        rounds, spread, nobody = [], 0, self.already_active[:0]
        for number, report in enumerate([Report(nobody, self.already_active, nobody), *self.reports]):
            cascade = report.cascade()
            spread += len(cascade.nodes)
            rounds.append(
                Round(number, len(report.seeds), spread, 0.0, Evidence("reported"), cascade, self.graph.labels)
            )
        return rounds

    def unseedable(self) -> Array:
        return np.unique(np.concatenate([self.excluded, *(report.declined for report in self.reports)]))

    def changed(self, settings: Settings | None = None, graph: Graph | None = None) -> "LiveCampaign":
        """A copy with the same history, to go on with under other settings or on a graph with the same labels."""
        other = LiveCampaign(
            graph or self.graph, settings or self.settings, self.already_active, self.excluded, self._threads
        )
        other.reports = list(self.reports)
        return other

    def _imagined(self, number: int, monitor: Monitor) -> Campaign:
        """The rest of the campaign, in a made-up world that agrees with all that was reported."""
        settings, active = replace(self.settings, realization=number), self.active()
        world = Realization.draw(self.graph, settings.model, settings.rng_seed, number, given_active=active)
        start = {"already_active": active, "excluded": self.unseedable()}
        return Campaign(self.graph, settings, world, threads=self._threads, monitor=monitor.silent(), **start)

    def advising(self, forecast: int, monitor: Monitor) -> Iterator[Advice]:
        """The batch as soon as it is known, again after each simulation, and last with the forecast."""
        FORECAST.check(forecast)
        warm_up(self.settings.strategy)
        yield (advice := self._recommend(monitor))
        needed, misses = [], 0
        for number in range(1, forecast + 1 if advice.seeds else 0):
            campaign = self._imagined(number, monitor).finish()
            needed.append(campaign.seed_count)
            misses += not campaign.reached
            monitor.report(number, forecast, "simulations")
            yield advice
        if needed:
            needed.sort()
            trim = max((len(needed) + 1) // 20 - 1, 0)
            ahead = Forecast(needed[trim], statistics.median_low(needed), needed[-1 - trim], len(needed), misses)
            yield replace(advice, forecast=ahead)

    @takes()
    def advise(self, forecast: int = FORECAST.default) -> Advice:
        """Whom to seed next. `forecast` is the number of campaigns to simulate for the range of seeds still needed."""
        *_, self.advice = self.advising(forecast, Monitor())
        return self.advice

    def _recommend(self, monitor: Monitor) -> Advice:
        campaign = self._imagined(0, monitor)
        if campaign.finished:
            stuck = ("η is not reached, and nobody is left who can be seeded.",) if self.shortfall else ()
            return Advice((), self.shortfall, notes=stuck)
        residual, choice = campaign.propose()
        sizes = Simulator(residual).sample(choice.seeds, residual.key("gain"), steps=20_000_000)
        low, high = np.quantile(sizes, [0.05, 0.95], method="nearest").tolist()
        seeds = tuple(self.graph.labels.of(choice.seeds))
        return Advice(
            seeds,
            self.shortfall,
            float(sizes.mean()),
            low,
            high,
            choice.evidence,
            notes=(*self.opening_notes, *self._holdouts()),
        )

    def _holdouts(self) -> tuple[str, ...]:
        graph, active = self.graph, self._mask(self.active())
        tried = active[graph.sources()] & ~active[graph.targets]
        if self.settings.model == "lt":
            certain = np.flatnonzero(np.bincount(graph.targets[tried], graph.probabilities[tried]) >= 1 - 1e-9)
        else:
            certain = np.unique(graph.targets[tried & (graph.probabilities == 1)])
        note = (
            f"By the model, {_listed(graph, certain)} must have adopted by now. They count as not active, as reported."
        )
        return (note,) if len(certain) else ()

    def _mask(self, nodes: Array) -> Array:
        mask = np.zeros(self.graph.node_count, np.bool_)
        mask[nodes] = True
        return mask

    @takes()
    def report(self, seeded: People, adopted: People = None, declined: People = None) -> list[str]:
        """Record a round, and return notes on it. Those who `declined` to be seeds are not advised again."""
        seeds, others, refusers = (
            people_named(self.graph, names).known().nodes for names in (seeded, adopted, declined)
        )
        active = self._mask(self.active())
        named = np.union1d(seeds, others)
        known = named[active[named]]
        seeds = seeds[~active[seeds]]
        others = others[~(active | self._mask(seeds))[others]]
        if not len(seeds) + len(others) + len(refusers):
            raise SettingsError("The report names nobody new.")
        self.reports.append(Report(seeds, others, refusers))
        self.advice = None
        notes = [f"Already active, and not counted again: {_listed(self.graph, known)}."] if len(known) else []
        possible = Realization(self.graph, self.graph.probabilities > 0).observe(seeds, ~self._mask(others)).nodes
        if len(unexplained := np.setdiff1d(others, possible)):
            notes.append(
                f"The model calls {counted(len(unexplained), 'adoption')} impossible, since no chain of adopters leads "
                f"there from this round's seeds: {_listed(self.graph, unexplained)}. Accepted all the same."
            )
        return notes

    def undo(self) -> None:
        """Take back the last report."""
        if not self.reports:
            raise SettingsError("There is no round to undo.")
        self.reports.pop()
        self.advice = None

    def to_dict(self) -> dict[str, Any]:
        names = self.graph.labels.of
        parts: Sequence[str] = ("seeds", "adopted", "declined")
        return {
            **asdict(self.settings),
            "already_active": names(self.already_active),
            "excluded": names(self.excluded),
            "rounds": [{part: names(getattr(report, part)) for part in parts} for report in self.reports],
            "shortfall": self.shortfall,
            "advice": self.advice.to_dict() if self.advice else None,
        }
