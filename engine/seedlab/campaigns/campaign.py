"""The one select-observe loop."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seedlab.campaigns.doubts import doubts_of, remarks_of
from seedlab.campaigns.people_rows import ACTIVATION_COLUMNS, activation_rows
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.standing import Standing
from seedlab.campaigns.start import Start
from seedlab.diffusion.belief import Belief
from seedlab.diffusion.brief import brief_of, check_brief
from seedlab.diffusion.models import sampling_model
from seedlab.diffusion.realization import SEED, Cascade, Realization
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.learning.fit import learned_dict
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.settings.checks import whole_number
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import blind_sentence, find_strategy, selector_for
from seedlab.strategies.common.interface import Choice, Evidence, Selector

WAIT = "wait"  # the method of a round in which nobody can be approached, but others still adopt by themselves


class Campaign(Drawn):
    """A strategy against a realization, a round at a time. Iterating plays the rounds that remain.

    Get one from `seedlab.start` or `seedlab.run`.
    """

    def __init__(
        self,
        graph: Graph,
        settings: Settings,
        realization: Realization,
        start: Start | None = None,
        belief: Belief | None = None,
        *,
        threads: int = 1,
        monitor: Monitor | None = None,
    ) -> None:
        check_brief(graph, settings)
        self.graph = graph
        self.settings = settings
        self.monitor = monitor or Monitor()
        self.rounds: list[Round] = []
        self._strategy = find_strategy(settings.strategy, graph, settings)
        start, barred = start or Start(), self._strategy.barred(graph)
        self._start = start = start.without(barred)
        self._belief = belief
        self._is_blind = realization.model is not sampling_model(settings.model)
        self._has_list = bool(len(barred))
        self._brief = brief_of(graph, settings)
        self._eta = int(self._brief.targets(settings.eta).sum())
        self.realization = realization
        self._threads = threads
        self._state: tuple[Residual, Selector] | None = None
        self._foreseen: tuple[Selector, Choice, Cascade, float] | None = None
        self._shortfall = max(settings.eta - len(start.active), 0)
        self._obstacle = "people" if len(np.union1d(start.active, start.excluded)) == graph.node_count else None
        self._awaits_outside = False
        if settings.briefed:
            self._take_stock(self._opening())

    def __repr__(self) -> str:
        return f"<Campaign {self.settings.strategy}: {self.seed_count:,} seeds, {self.spread:,} of {self.eta:,} active>"

    @property
    def eta(self) -> int:
        """Over all groups. Without a target, the whole audience."""
        return self._eta

    @property
    def spread(self) -> int:
        return self.rounds[-1].spread if self.rounds else len(self._start.active)

    @property
    def reached(self) -> bool:
        return not self._shortfall

    @property
    def _is_stuck(self) -> bool:
        """A non-adaptive strategy has one round. If that misses η, the miss stands."""
        return bool(self._obstacle) or (bool(self.rounds) and not self._strategy.adaptive)

    @property
    def finished(self) -> bool:
        return self.reached or (self._is_stuck and not self._awaits_outside)

    @property
    def obstacle(self) -> str | None:
        """What ended it short of everyone whom it was after: a key of MISSES."""
        if self.reached or not self.finished:
            return None
        if self._has_list and self._obstacle == "people":
            return "list"
        return self._obstacle if self._strategy.adaptive or self._obstacle in ("budget", "people") else "plan"

    @property
    def miss(self) -> str | None:
        """The obstacle, if there was a target to miss."""
        return None if self.settings.eta == NO_TARGET else self.obstacle

    @property
    def cost(self) -> float:
        """Of all who were approached, whatever they said."""
        return self._brief.cost_of(np.concatenate([NOTHING, *(played.seed_nodes for played in self.rounds)]))

    def standing(self, rounds: int | None = None) -> Standing:
        """After so many of its rounds; by default all."""
        shown, past = self.rounds[:rounds], self._start
        active = np.concatenate([self._start.active, *(played.cascade.nodes for played in shown)])
        approached = np.concatenate([past.approached, *(played.seed_nodes for played in shown)])
        declined = past.declined + sum(len(played.declined) for played in shown)
        return Standing.of(self.graph, self.settings, active, approached, declined, past.rounds + len(shown))

    def reach_by_round(self) -> tuple[int, ...]:
        if self.settings.audience is None:
            return tuple(played.spread for played in self.rounds)
        parts = self._start.active, *(played.cascade.nodes for played in self.rounds)
        return tuple(np.cumsum([self._brief.counts[nodes].sum() for nodes in parts])[1:].tolist())

    def brief_sentences(self, target: str = "η") -> list[str]:
        """What the brief adds to the result: the standing, why η was missed, and what the strategy is blind to."""
        if not self.settings.briefed and self.miss != "list":
            return [*filter(None, [blind_sentence(self.settings)]), *remarks_of(self.graph, self.settings)]
        standing, last = self.standing(), self.rounds[-1].chance if self.rounds else None
        promise = last is not None and f"Before the last round, the chance of meeting {target} was about {last:.0%}."
        lines = standing.sentence(), self.miss and standing.miss_sentence(self.miss, target), promise
        remarks = blind_sentence(self.settings), *remarks_of(self.graph, self.settings)
        return [line for line in (*lines, *remarks) if line]

    @property
    def warnings(self) -> list[str]:
        return doubts_of(self.graph, self.settings)

    @property
    def seeds(self) -> list[str]:
        return [seed for played in self.rounds for seed in played.seeds]

    @property
    def seed_count(self) -> int:
        return sum(len(played.seed_nodes) for played in self.rounds)

    @property
    def seconds(self) -> float:
        """Selection and observation, without loading or compiling."""
        return sum(played.seconds for played in self.rounds)

    def __iter__(self) -> Iterator[Round]:
        while not self.finished:
            yield self.step()

    def propose(self) -> tuple[Residual, Choice]:
        """What the strategy would seed next, with nothing observed yet."""
        self._forget_the_foreseen()
        residual, selector = self._take_state()
        return residual, self._choose(residual, selector)

    def _select(self, selector: Selector) -> Choice:
        return selector.select()

    def _choose(self, residual: Residual, selector: Selector) -> Choice:
        choice = Choice(NOTHING, Evidence(WAIT)) if self._is_stuck else self._select(selector)
        if not (self.settings.briefed or self.graph.survey or self._is_blind):
            return choice
        # The published bounds are for a known model and ties, unit costs, willing seeds and a batch of a given size.
        evidence = replace(choice.evidence, certified=None)
        return Choice(residual.ledger.affordable(choice.seeds), evidence, choice.chance)

    def step(self) -> Round:
        """Play one round. If it is cancelled or refused, the campaign stays as it was and can go on."""
        return self._play(None)

    def step_with(self, seeds: Array) -> Round:
        """Play one round with these distinct, inactive nodes in place of the strategy's choice."""
        self._forget_the_foreseen()
        return self._play(Choice(seeds, Evidence("given")))

    def foresee(self) -> Cascade:
        """Work out the next step without taking it."""
        residual, selector = self._take_state()
        choice, cascade, seconds = self._work_out(residual, selector, None)
        self._state, self._foreseen = (residual, selector), (selector, choice, cascade, seconds)
        return cascade

    def _forget_the_foreseen(self) -> None:
        """Its selector has chosen once already."""
        if self._foreseen:
            self.release()

    def _work_out(self, residual: Residual, selector: Selector, chosen: Choice | None) -> tuple[Choice, Cascade, float]:
        foreseen, self._foreseen = self._foreseen, None
        if foreseen and foreseen[0] is selector:
            return foreseen[1:]
        began = time.perf_counter()
        choice = chosen or self._choose(residual, selector)
        cascade = self._observe(residual, choice.seeds)
        return choice, cascade, time.perf_counter() - began

    def _play(self, chosen: Choice | None) -> Round:
        residual, selector = self._take_state()
        choice, cascade, seconds = self._work_out(residual, selector, chosen)
        began = time.perf_counter()
        residual.enter_round(choice.seeds, cascade.nodes)
        played = self._keep(residual, choice, cascade, seconds + time.perf_counter() - began)
        if not self.finished:
            self._state = residual, selector
        self.monitor.report(self.eta - self._shortfall, self.eta, "active")
        return played

    def _observe(self, residual: Residual, seeds: Array) -> Cascade:
        return self.realization.observe(seeds, residual.active, residual.approached, residual.rounds_played + 1)

    def _keep(self, residual: Residual, choice: Choice, cascade: Cascade, seconds: float) -> Round:
        seeds = choice.seeds
        starters = cascade.nodes[: len(seeds)][cascade.parents[: len(seeds)] == SEED]
        declined = NOTHING if np.array_equal(seeds, starters) else seeds[~np.isin(seeds, starters)]
        counts = len(self.rounds) + 1, len(seeds) - len(declined), residual.active_count
        answers = declined, seeds if len(declined) else None, choice.chance
        shown = cascade if self.realization.graph is self.graph or residual.outcome_only else cascade.on(self.graph)
        self.rounds.append(
            Round(*counts, seconds, choice.evidence, shown, self.graph.labels, *answers, cascade.parents)
        )
        self._take_stock(residual)
        return self.rounds[-1]

    def _take_stock(self, residual: Residual) -> None:
        self._shortfall = residual.shortfall
        self._obstacle = residual.obstacle() if self._shortfall else None
        if self.settings.briefed and residual.belief.has_outside:
            first = not residual.rounds_played and residual.belief.span is not None
            self._awaits_outside = residual.ledger.rounds_left > 0 if self.settings.rounds else first

    def restore(self, choices: Iterable[tuple[Choice, float]]) -> Iterator[Round]:
        """Play a new campaign's rounds as they were chosen before, each with its seconds."""
        residual = self._opening()
        for choice, seconds in choices:
            seeds = choice.seeds
            allowed = residual.seedable[seeds].all() and len(seeds) == len(residual.ledger.affordable(seeds))
            if self.finished or not allowed or not (len(seeds) or self._awaits_outside):
                raise SettingsError("its rounds are out of order")
            cascade = self._observe(residual, seeds)
            residual.enter_round(seeds, cascade.nodes)
            yield self._keep(residual, choice, cascade, seconds)

    def finish(self) -> "Campaign":
        for _ in self:
            pass
        return self

    def release(self) -> None:
        """Give back the samples and working memory. The next step builds them again, with the same result."""
        self._state = self._foreseen = None

    def _take_state(self) -> tuple[Residual, Selector]:
        """Only a round that ends well gives it back: a selector that was interrupted is not trusted again."""
        if self.finished:
            raise SettingsError("The campaign has finished.")
        self.monitor.check()
        residual, selector = self._state or self._catch_up()
        self._state, residual.monitor = None, self.monitor
        return residual, selector

    def _opening(self) -> Residual:
        return self._start.residual(self.graph, self.settings, self._belief, self._threads, self.monitor)

    def _selector_for(self, residual: Residual) -> Selector:
        return selector_for(residual)

    def _catch_up(self) -> tuple[Residual, Selector]:
        residual = self._opening()
        selector = self._selector_for(residual)
        for played in self.rounds:
            if self._strategy.remembers and played.evidence.method != WAIT:
                selector.select()
            residual.enter_round(played.seed_nodes, played.cascade.nodes)
        return residual, selector

    def show(self, round: int | None = None) -> "Moment":
        """For a notebook: the cascade as it stood after this round, by default the last. 0 is before the first."""
        return Moment(
            self, len(self.rounds) if round is None else whole_number("The round", round, 0, len(self.rounds))
        )

    def to_frame(self) -> DataFrame:
        """A row for each activated node, with its attributes."""
        return frame_of(activation_rows(self.graph, self.rounds), ACTIVATION_COLUMNS)

    def to_dict(self) -> dict[str, Any]:
        standing, alone = self.standing(), self.settings.counts_outside
        return {
            **self.settings.to_dict(),
            "seeds": self.seeds,
            "spread": self.spread,
            "reached": None if self.settings.eta == NO_TARGET else self.reached,
            "reach": standing.reach,
            "cost": self.cost,
            "groups": standing.groups_dict(),
            "miss": self.miss and standing.miss_sentence(self.miss),
            "blind": blind_sentence(self.settings),
            "seconds": self.seconds,
            "rounds": [played.to_dict() | ({"outside": played.outside} if alone else {}) for played in self.rounds],
            "guessed": is_guessed(self.graph),
            **learned_dict(self.settings),
        }


@dataclass(frozen=True, repr=False)
class Moment(Drawn):
    campaign: Campaign
    rounds: int

    def __repr__(self) -> str:
        return f"<Campaign after round {self.rounds}: {self.campaign.standing(self.rounds).reach:,} active>"
