"""Working out a live campaign's advice and forecast."""

import statistics
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seedlab.campaigns.advice import Advice, Forecast
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up
from seedlab.campaigns.record import Record
from seedlab.diffusion.realization import Realization
from seedlab.errors import listed
from seedlab.graph.graph import Graph
from seedlab.runtime.progress import Monitor
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST


class Advising:
    def __init__(self, graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> None:
        self._graph, self._settings, self._threads, self._monitor = graph, settings, threads, monitor
        self._active, self._unseedable = record.active(), record.unseedable()

    def _imagined(self, number: int) -> Campaign:
        """The rest of the campaign, in a made-up world that agrees with all that was reported."""
        settings = replace(self._settings, realization=number)
        world = Realization.draw(self._graph, settings.model, settings.rng_seed, number, given_active=self._active)
        start = {"already_active": self._active, "excluded": self._unseedable}
        return Campaign(self._graph, settings, world, threads=self._threads, monitor=self._monitor.silent(), **start)

    def steps(self, forecast: int) -> Iterator[Advice]:
        """The batch as soon as it is known, again after each simulation, and last with the forecast."""
        FORECAST.check(forecast)
        warm_up(self._settings.strategy)
        yield (advice := self._recommend())
        needed, misses = [], 0
        for number in range(1, forecast + 1 if advice.seeds else 0):
            campaign = self._imagined(number).finish()
            needed.append(campaign.seed_count)
            misses += not campaign.reached
            self._monitor.report(number, forecast, "simulations")
            yield advice
        if needed:
            needed.sort()
            trim = max((len(needed) + 1) // 20 - 1, 0)
            ahead = Forecast(needed[trim], statistics.median_low(needed), needed[-1 - trim], len(needed), misses)
            yield replace(advice, forecast=ahead)

    def _recommend(self) -> Advice:
        campaign, shortfall = self._imagined(0), max(self._settings.eta - len(self._active), 0)
        if campaign.finished:
            stuck = ("η is not reached, and nobody is left who can be seeded.",) if shortfall else ()
            return Advice((), shortfall, notes=stuck)
        residual, choice = campaign.propose()
        sizes = Simulator(residual).sample(choice.seeds, residual.key("gain"), steps=20_000_000)
        low, high = np.quantile(sizes, [0.05, 0.95], method="nearest").tolist()
        seeds = tuple(self._graph.labels.of(choice.seeds))
        return Advice(seeds, shortfall, float(sizes.mean()), low, high, choice.evidence, notes=self._awaited())

    def _awaited(self) -> tuple[str, ...]:
        graph = self._graph
        active = np.isin(np.arange(graph.node_count), self._active)
        tried = active[graph.sources()] & ~active[graph.targets]
        if self._settings.model == "lt":
            likely = np.flatnonzero(np.bincount(graph.targets[tried], graph.probabilities[tried]) >= 1 - 1e-9)
        else:
            likely = np.unique(graph.targets[tried & (graph.probabilities == 1)])
        names = listed(graph.labels.of(likely))
        return (f"The model expects {names} to follow. If they do, report them in any later round.",) if names else ()
