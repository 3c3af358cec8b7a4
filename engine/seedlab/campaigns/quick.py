"""Quick campaigns: one kernel plays each from start to end, on the realization that a whole one would meet."""

import math
from typing import Any

import numpy as np

from seedlab.campaigns.quick_pool import own_ranking
from seedlab.campaigns.start import Start
from seedlab.diffusion.completions import completions_of
from seedlab.diffusion.realization import Realization
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import in_completion
from seedlab.kernels.quick_campaigns import (
    Beliefs,
    Limits,
    Ranking,
    State,
    Truth,
    choose,
    play,
)
from seedlab.kernels.simulation import Scratch
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.runtime.random_streams import stream
from seedlab.strategies.common.interface import Strategy

_ENDINGS = None, "deadline", "budget", "people"
_GRAPHS, _WORLDS = 8, 256  # the most of a survey's completions, and of a fit's draws, that the policy goes by


def _beliefs(residual: Residual) -> tuple[Beliefs, Array]:
    """Also gives each graph's `in_weights`."""
    graph, belief, model = residual.base_graph, residual.belief, residual.model
    graphs, strengths = [graph], [belief.strengths]
    if graph.survey:
        graphs = [completions_of(graph)[number] for number in range(min(_GRAPHS, completions_of(graph).count))]
        strengths = [in_completion(graph, model.name, belief.strengths, number) for number in range(len(graphs))]
    networks = [model.network(one) for one in graphs]
    for network in networks:
        for nodes in residual.observations:
            model.observe(network, nodes)
    rounds, offsets = residual.ledger.rounds_left, np.cumsum([0, *(one.arc_count for one in graphs)])
    horizons = [1, 1] if math.isinf(rounds) else range(int(rounds), 0, -1)
    outside = np.array(
        [belief.outside_within(*one) for one in enumerate(horizons[: None if belief.has_outside else 1])]
    )
    beliefs = Beliefs(
        frozen([one.starts + offset for one, offset in zip(networks, offsets, strict=False)], np.int32),
        frozen(np.concatenate([one.targets for one in networks]), np.int32),
        frozen(np.concatenate([one.weights for one in networks]), np.float64),
        *(networks[0].rule, networks[0].counts, np.array(strengths, np.float64)[:, :_WORLDS].copy()),
        *(np.array(belief.accept[:_WORLDS], np.float64), outside[:, :_WORLDS].copy()),
        *(frozen(belief.group_of, np.int32), frozen(belief.chances, np.float64), belief.mean_chances.copy()),
        outside.mean(axis=1),
    )
    return beliefs, np.array([one.in_weights for one in networks])


class QuickCampaigns:
    """Of one strategy from one start. Several threads may play at once."""

    def __init__(
        self,
        residual: Residual,
        start: Start,
        strategy: Strategy,
        pool: tuple[Ranking, int] | None,
        first: Array | None,
    ) -> None:
        """A `pool` chooses in place of the strategy's own ranking."""
        self._residual, self._start, self._strategy = residual, start, strategy
        settings, brief, ledger, belief = residual.settings, residual.brief, residual.ledger, residual.belief
        self._beliefs, self._in_weights = _beliefs(residual)
        rounds = int(ledger.rounds_left) if settings.rounds else 0
        patience = (rounds or int(belief.span is not None)) * (settings.briefed and belief.has_outside)
        costs, goal_of = frozen(brief.costs, np.float64), frozen(brief.goal_of, np.int32)
        self._limits = Limits(
            costs,
            brief.cost_range[0],
            goal_of,
            rounds,
            settings.batch,
            settings.confidence,
            bool(settings.eta),
            patience,
        )
        self._ranking, seeds = pool or (self._ranked(0), 16)
        self._hints = np.array([seeds, max(ledger.shortfall, 1), 0])
        self._ceilings = self._ranking.store.counts[self._ranking.nodes[: len(self._ranking.scales)]] * 1.0
        self._listed = len(strategy.barred(residual.base_graph)) > 0
        self._first = first
        if rounds and ledger.shortfall and (first is None or rounds > 1):
            shared = first is None and not strategy.by_chance
            state = self._state()
            batch = choose(self._ranking, self._beliefs, self._limits, state, 0, residual.key("quick"), shared)
            self._first = batch if shared else first
            self._hints, self._ceilings = state.hints, state.ceilings

    def _ranked(self, number: int) -> Ranking:
        assert self._strategy.ranking
        graph, settings = self._residual.base_graph, self._residual.settings.on_realization(number)
        return own_ranking(graph, *self._strategy.ranking(graph, settings))

    def _state(self) -> State:
        residual, size, weighed = self._residual, len(self._residual.active), self._in_weights.shape[1]
        queues = np.empty(size + 1, np.int32), np.zeros(weighed), np.empty(weighed + 1, np.int32), np.empty(0)
        return State(
            Scratch(residual.active.copy(), *queues, np.zeros(size, np.uint8), NOTHING),
            *(residual.seedable.copy(), residual.approached.copy(), residual.ledger.needs.astype(np.int64)),
            *(self._in_weights.copy(), self._ranking.shares.copy(), self._ceilings.copy()),
            *(np.array([residual.ledger.money_left]), self._hints.copy()),
        )

    def play(self, realization: Realization, number: int) -> tuple[Any, ...]:
        """The fields of an Outcome after its settings."""
        residual, state, world = self._residual, self._state(), realization.graph
        willing = np.empty(0, np.bool_) if realization.willing is None else realization.willing
        alone = NOTHING if realization.outside_rounds is None else realization.outside_rounds
        policy = self._ranked(number) if self._strategy.by_chance else self._ranking, self._beliefs, self._limits, state
        ending, approached, adopters, ends = play(
            *policy,
            Truth(world.starts, world.targets, realization.live, willing, alone),
            np.array(NOTHING if self._first is None else self._first, np.int32),
            self._first is not None,
            stream("quick", residual.settings.rng_seed, number),
        )
        brief, active, miss = residual.brief, self._start.active, _ENDINGS[ending]
        reaches = np.zeros(len(adopters) + 1, np.int64)
        np.cumsum(brief.counts[adopters], out=reaches[1:])
        reaches += residual.ledger.reach
        groups = tuple(brief.by_group(np.concatenate((active, adopters))).tolist()) if brief.groups else ()
        miss = None if not residual.settings.eta else "list" if miss == "people" and self._listed else miss
        totals = len(approached), len(ends), brief.cost_of(approached), int(reaches[-1]), miss, groups
        return *totals, tuple(reaches[ends].tolist()), sum(state.needs.tolist()), len(active) + len(adopters)
