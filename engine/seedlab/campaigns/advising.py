"""Working out a live campaign's advice and forecast."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seedlab.campaigns.advice import PLANNED, Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.forecasting import Forecasting
from seedlab.campaigns.learning.belief import Belief, in_use
from seedlab.campaigns.learning.lessons import outturn_of
from seedlab.campaigns.record import Record
from seedlab.campaigns.standing import MISSES
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import listed
from seedlab.graph.graph import Graph
from seedlab.kernels.brief.trials import GAINED
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.trials import Trials
from seedlab.sampling.varied_worlds import ListPlayer
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import blind_sentence
from seedlab.strategies.common.interface import Choice, Evidence

_OUTSIDE_SHARE = 0.1  # of the adopters so far; from here on the forecast says what it assumes of them


class Advising:
    def __init__(self, graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> None:
        self._graph, self._settings, self._threads, self._monitor = graph, settings, threads, monitor
        self._record, self._active = record, record.active()

    def steps(self, forecast: int, planned: Array | None = None) -> Iterator[Advice]:
        """The batch as soon as it is known, and again each time that the forecast has more simulations.

        `planned` is a batch that a plan has fixed.
        """
        FORECAST.check(forecast)
        warm_up_for(self._settings)
        about, rounds = (self._graph, self._settings, self._record), len(self._record.reports)
        belief = in_use(*about, self._threads, self._monitor)
        surprise = outturn_of(*about, rounds, self._threads, self._monitor).surprise if rounds else None
        ahead = Forecasting(*about, belief, self._threads, self._monitor)
        advice = self._recommend(ahead, belief, planned)
        yield (advice := replace(advice, learned=belief.fit, surprise=surprise, guessed=is_guessed(self._graph)))
        if advice.seeds and forecast:
            # Under a brief the batch may be much of the campaign, so the forecast begins with that very one.
            first = np.array([self._graph.labels.find(seed) for seed in advice.seeds], np.int32)
            for so_far in ahead.steps(forecast, first if self._settings.briefed or advice.planned else None):
                yield replace(advice, forecast=so_far)

    def _recommend(self, ahead: Forecasting, belief: Belief, planned: Array | None) -> Advice:
        campaign, settings = ahead.imagined(0), self._settings
        standing, targeted = campaign.standing(), settings.eta != NO_TARGET
        if campaign.finished:
            return Advice((), standing.shortfall, notes=self._ending(campaign), targeted=targeted)
        residual, choice = campaign.propose()
        if planned is not None and not np.array_equal(planned, choice.seeds):
            choice = Choice(planned, Evidence(PLANNED))
        if settings.briefed:
            trials, row = Trials(residual, belief.worlds), choice.seeds[None]
            trials.run(row, 16, residual.key("gain"))
            sizes = trials.run(row, trials.affordable(20_000_000, 39, 4000), residual.key("gain"))[0, :, GAINED]
        elif belief.fit:
            player = ListPlayer(self._graph, self._settings.model, self._active, self._threads, self._monitor.silent())
            sizes = player.at_once(choice.seeds, belief.worlds, residual.key("gain"))
        else:
            sizes = Simulator(residual).sample(choice.seeds, residual.key("gain"), steps=20_000_000)
        low, high = np.quantile(sizes, [0.05, 0.95], method="nearest").tolist()
        seeds, notes = tuple(self._graph.labels.of(choice.seeds)), self._awaited(residual.graph) + self._assumed(belief)
        if settings.briefed and targeted and low < high == standing.shortfall:
            notes += ("What the batch adds is counted only up to the target.",)
        if belief.fit and settings.accept is None and belief.fit.accept.low < 0.8 and not len(self._record.declined()):
            notes += ("Nobody has said no yet, but so few were asked that the ranges still allow for refusals.",)
        notes += self._on_the_brief(choice.chance, belief)
        advice = Advice(seeds, standing.shortfall, float(sizes.mean()), low, high, choice.evidence, notes=notes)
        return replace(advice, cost=residual.brief.cost_of(choice.seeds), chance=choice.chance, targeted=targeted)

    def _ending(self, campaign: Campaign) -> tuple[str, ...]:
        if not campaign.obstacle:
            return ()
        if not self._settings.briefed:
            return ("η is not reached, and nobody is left who can be seeded.",)
        if campaign.miss:
            return (campaign.standing().miss_sentence(campaign.miss),)
        return (f"The campaign is over: {MISSES[campaign.obstacle]}.",)

    def _on_the_brief(self, chance: float | None, belief: Belief) -> tuple[str, ...]:
        settings, notes = self._settings, [blind_sentence(self._settings)]
        if chance is not None and 1 - chance > 1.5 * (1 - settings.confidence) + 0.02:
            notes.append(
                f"No batch was found that meets η with the {100 * settings.confidence:g}% confidence asked for."
            )
        if settings.rounds and settings.eta != NO_TARGET:
            notes.append(
                "The confidence covers what is not known of the strength, and counts on no outside adoption."
                if belief.fit
                else "The confidence holds only if the strength is as it is set."
            )
        if belief.fit and settings.accept is not None:
            notes.append("The chances of a yes are the brief's, and not the learned one.")
        if settings.budget and len(self._record.already_active) and not len(self._record.approached):
            notes.append("Nothing is taken off the budget for those who were active already, unless listed as seeded.")
        return tuple(filter(None, notes))

    def _assumed(self, belief: Belief) -> tuple[str, ...]:
        alone = belief.fit.outside.median * self._graph.node_count if belief.fit else 0
        if alone < max(_OUTSIDE_SHARE * len(self._active), 1):
            return ()
        return (
            "Some people adopt by themselves, and no report says whether more will. The ranges cover anything from "
            "none to as many for each seed as so far.",
        )

    def _awaited(self, graph: Graph) -> tuple[str, ...]:
        active = np.isin(np.arange(graph.node_count), self._active)
        tried = active[graph.sources()] & ~active[graph.targets]
        if self._settings.model == "lt":
            likely = np.flatnonzero(np.bincount(graph.targets[tried], graph.probabilities[tried]) >= 1 - 1e-9)
        else:
            likely = np.unique(graph.targets[tried & (graph.probabilities == 1)])
        names = listed(graph.labels.of(likely))
        return (f"The model expects {names} to follow. If they do, report them in any later round.",) if names else ()
