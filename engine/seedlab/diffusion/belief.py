"""What is believed of the world: a distribution over worlds. The paper's settings are a belief with one world."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.completions import whole_graph
from seedlab.diffusion.models import Model, model_named
from seedlab.diffusion.posterior import ACCEPT, OUTSIDE, STRENGTH, Posterior, shifted
from seedlab.diffusion.strength import in_completion
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.memo import Memo
from seedlab.runtime.random_streams import stream
from seedlab.settings.campaign import Settings

_beliefs = Memo[Graph, "Belief"](8)


@dataclass(frozen=True, eq=False)
class World:
    """All that is true of a campaign but its dice. `accept` and `outside` have an entry for each node."""

    model: Model
    graph: Graph
    strength: float
    accept: Array | None = None  # by default everyone says yes
    outside: Array | None = None  # by default nobody adopts alone
    span: int | None = 1  # as in Belief


@dataclass(frozen=True, eq=False)
class Belief:
    """An entry for each world, of a campaign from some moment on. A belief holds no graph, but is about one.

    `outside` is the share of those not approached who adopt by themselves, spread evenly over the next `span` rounds.
    Without a span, that share of those who are left do so in every round. Where the graph is a partial survey, each
    world also has one of its completions.
    """

    model_key: str
    strengths: Array
    accept: Array  # [world, group], times each node's entry in `chances`
    outside: Array  # [world, group]
    span: int | None
    group_of: Array
    chances: Array

    @classmethod
    def learned(cls, graph: Graph, settings: Settings, posterior: Posterior, *, own_strength: bool = False) -> "Belief":
        """Each world is one joint draw. A chance of a yes or an outside share in the settings overrides the draws'."""
        grouping = posterior.grouping_on(graph, settings.group)
        effects = posterior.effects_on(grouping, stream("groups", settings.rng_seed))
        draws, alike = posterior.draws.astype(np.float64), np.ones_like(effects)
        return cls(
            settings.model_key,
            np.full(len(draws), settings.strength) if own_strength else draws[:, STRENGTH].copy(),
            shifted(draws[:, ACCEPT], effects) if settings.accept is None else alike,
            shifted(draws[:, OUTSIDE], effects) if settings.outside is None else settings.outside * alike,
            settings.rounds or 1,
            grouping.group_of,
            brief_of(graph, settings).chances,
        )

    @cached_property
    def has_outside(self) -> bool:
        return bool(self.outside.any())

    @cached_property
    def has_refusals(self) -> bool:
        return bool((self.accept < 1).any() or (self.chances < 1).any())

    @cached_property
    def groups_differ(self) -> bool:
        """In nine of ten worlds, so that it matters to whom is approached."""
        return bool(np.mean(np.ptp(self.accept, axis=1) + np.ptp(self.outside, axis=1) > 0) >= 0.9)

    @cached_property
    def mean_chances(self) -> Array:
        """Of a yes from each node."""
        return frozen(self.chances * self.accept.mean(axis=0)[self.group_of], np.float64)

    def outside_within(self, played: int, rounds: float) -> Array:
        """[world, group]: of those who are left after `played` rounds, the share who adopt alone in so many more."""
        if self.span is None:
            staying: Array = (1 - self.outside) ** rounds
            return 1 - staying
        before, after = (min(count / self.span, 1) for count in (played, played + rounds))
        left: Array = np.maximum(1 - self.outside * before, 1e-300)
        return self.outside * (after - before) / left

    def after(self, played: int) -> "Belief":
        """About the same campaign, so many rounds later."""
        if self.span is None or not played:
            return self
        return replace(self, outside=self.outside_within(played, self.span), span=max(self.span - played, 1))

    def with_strength(self, strength: float | None) -> "Belief":
        return self if strength is None else replace(self, strengths=np.full(len(self.strengths), strength))

    def with_model(self, key: str) -> "Belief":
        return self if key == self.model_key else replace(self, model_key=key)

    def without_outside(self) -> "Belief":
        return replace(self, outside=np.zeros_like(self.outside))

    def draw(self, graph: Graph, number: int) -> World:
        at = number % len(self.strengths)
        accept = self.chances * self.accept[at, self.group_of] if self.has_refusals else None
        outside = self.outside[at, self.group_of] if self.has_outside else None
        strength = float(
            (in_completion(graph, self.model_key, self.strengths, number) if graph.survey else self.strengths)[at]
        )
        return World(model_named(self.model_key), whole_graph(graph, number), strength, accept, outside, self.span)


def _from_settings(graph: Graph, settings: Settings) -> Belief:
    if fit := settings.learned:
        # Each random seed begins at another draw, or realization 0 would always have the same world.
        posterior: Posterior = fit.posterior
        turned = np.roll(posterior.draws, int(stream("draws", settings.rng_seed)) % len(posterior.draws), axis=0)
        own = settings.strength != fit.setting
        return Belief.learned(graph, settings, replace(posterior, draws=turned), own_strength=own)
    one_world = np.array([settings.strength]), np.ones((1, 1)), np.full((1, 1), settings.outside or 0.0)
    group_of = frozen(np.zeros(graph.node_count, np.int32), np.int32)
    return Belief(settings.model_key, *one_world, settings.rounds or 1, group_of, brief_of(graph, settings).chances)


def belief_of(graph: Graph, settings: Settings) -> Belief:
    """What the settings say, before a campaign's first round. A strength other than a fit's own overrides the fit's."""
    fitted = (settings.learned.posterior, settings.group, settings.rng_seed) if settings.learned else None
    key = settings.model_key, settings.strength, settings.accept, settings.outside, settings.rounds, fitted
    return _beliefs.get(graph, key, lambda: _from_settings(graph, settings))
