"""Working out a live campaign's advice and forecast."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seedlab.campaigns.advice import PLANNED, Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.chances import Chances
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.doubts import remarks_of
from seedlab.campaigns.forecasting import Forecaster
from seedlab.campaigns.record import Record
from seedlab.campaigns.reviews import check_round, outlook_of
from seedlab.campaigns.scoring import one_round
from seedlab.campaigns.standing import MISSES
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import at_strength, is_guessed
from seedlab.errors import counted, listed
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import blind_sentence
from seedlab.strategies.common.interface import Choice, Evidence

_OUTSIDE_SHARE = 0.1  # of the adopters so far; from here on the advice says what it assumes of them


class Adviser:
    def __init__(self, graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> None:
        self._graph, self._settings, self._threads, self._monitor = graph, settings, threads, monitor
        self._record = record
        warm_up_for(settings)
        self._scenario, self._fit = outlook_of(graph, settings, record, threads, monitor)

    def steps(self, forecast: int, planned: Array | None = None) -> Iterator[Advice]:
        """The batch as soon as it is known, and again each time that the forecast has more simulations.

        `planned` is a batch that a plan has fixed.
        """
        FORECAST.check(forecast)
        graph, settings, record = self._graph, self._settings, self._record
        rounds = len(record.reports)
        surprise = (
            check_round(graph, settings, record, rounds, self._threads, self._monitor).surprise if rounds else None
        )
        campaign = self._scenario.campaign(graph, 0, self._threads, self._monitor.silent())
        if campaign.finished:
            advice, seeds = Advice((), campaign.standing().shortfall, notes=self._ending(campaign)), None
        else:
            residual, choice = campaign.propose()
            if planned is not None and not np.array_equal(planned, choice.seeds):
                choice = Choice(planned, Evidence(PLANNED))
            advice, seeds = self._of_batch(residual, choice), choice.seeds
        advice = replace(advice, learned=self._fit, surprise=surprise, targeted=settings.eta != NO_TARGET)
        yield (advice := replace(advice, guessed=is_guessed(graph)))
        if seeds is not None and forecast:
            # Under a brief the batch may be much of the campaign, so the forecast begins with that very one.
            scenario = replace(self._scenario, first=seeds if settings.briefed or advice.planned else None)
            for so_far in Forecaster(graph, scenario, self._threads, self._monitor).steps(forecast):
                yield replace(advice, forecast=so_far)

    def _of_batch(self, residual: Residual, choice: Choice) -> Advice:
        outcomes = one_round(self._graph, self._scenario, choice.seeds, self._threads, self._monitor.silent())
        adopters = [one.spread - residual.active_count for one in outcomes]
        gains = [residual.shortfall - one.shortfall for one in outcomes] if self._settings.briefed else adopters
        gain, notes = (
            Range.of(gains),
            [*remarks_of(self._graph, self._settings), *self._awaited(residual), *self._assumed()],
        )
        return Advice(
            tuple(self._graph.labels.of(choice.seeds)),
            residual.shortfall,
            *(float(np.mean(gains)), int(gain.low), int(gain.high), choice.evidence),
            notes=(*notes, *self._on_the_brief(choice.chance)),
            cost=residual.brief.cost_of(choice.seeds),
            chance=choice.chance,
            next_round=Range.of(adopters),
        )

    def chances(self, seeds: Array) -> Chances:
        return Chances.of(self._graph, self._scenario, seeds, self._threads, self._monitor.silent())

    def _ending(self, campaign: Campaign) -> tuple[str, ...]:
        if not campaign.obstacle:
            return ()
        if not self._settings.briefed:
            return ("The target is not reached, and nobody is left who can be seeded.",)
        if campaign.miss:
            return (campaign.standing().miss_sentence(campaign.miss, "the target"),)
        return (f"The campaign is over: {MISSES[campaign.obstacle]}.",)

    def _on_the_brief(self, chance: float | None) -> Iterator[str]:
        settings, record = self._settings, self._record
        yield from filter(None, [blind_sentence(settings)])
        if chance is not None and 1 - chance > 1.5 * (1 - settings.confidence) + 0.02:
            yield f"No batch was found that meets the target with {100 * settings.confidence:g}% confidence."
        if settings.rounds and settings.eta != NO_TARGET:
            yield (
                "The confidence covers what is not known of the strength, of refusals and of outside adoption."
                if self._fit
                else "The confidence holds only if the strength is as it is set."
            )
        if self._fit and settings.accept is not None:
            yield "The chances of a yes are the brief's, and not the learned one."
        if settings.budget and len(record.already_active) and not len(record.approached):
            yield "Nothing is taken off the budget for those who were active already, unless listed as seeded."

    def _assumed(self) -> Iterator[str]:
        if unheard := len(self._record.unheard()):
            yield (
                f"No answer has come yet from {counted(unheard, 'person', 'people')}. They are not asked again, and "
                "the figures count on none of them."
            )
        if not (fit := self._fit) or not (self._settings.learn and self._record.tells):
            return
        alone = fit.outside.median * self._graph.node_count
        if self._settings.outside is None and alone >= max(_OUTSIDE_SHARE * len(self._record.active()), 1):
            yield (
                "Some people adopt by themselves. The figures take that to go on much as it has, and the ranges allow "
                "for it to rise, fall or stop."
            )
            if self._settings.rounds and len(self._record.approached) and not self._record.elapsed:
                yield "Its pace assumes that as many rounds have passed as are left. Say how many have (--elapsed)."
        if self._settings.accept is None and fit.accept.low < 0.8 and not len(self._record.declined()):
            yield "Nobody has said no yet, but so few were asked that the ranges still allow for refusals."

    def _awaited(self, residual: Residual) -> Iterator[str]:
        graph, active = at_strength(self._graph, residual.model.name, residual.settings.strength), residual.active
        likely = residual.model.bound_to_follow(graph, active[graph.sources()] & ~active[graph.targets])
        if not graph.survey and (names := listed(graph.labels.of(likely))):
            yield f"The model expects {names} to follow. If they do, report them in any later round."
