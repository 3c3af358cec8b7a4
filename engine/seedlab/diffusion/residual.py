"""All that a strategy may know: the graph, the belief, the brief, and what was seen."""

from functools import cached_property

import numpy as np

from seedlab.diffusion.belief import Belief, belief_of
from seedlab.diffusion.brief import brief_of, reachable
from seedlab.diffusion.completions import expected_graph
from seedlab.diffusion.ledger import Ledger
from seedlab.diffusion.models import model_named, sampling_model
from seedlab.diffusion.strength import at_strength
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.settings.campaign import Settings


class Residual:
    def __init__(self, graph: Graph, settings: Settings, threads: int = 1, belief: Belief | None = None) -> None:
        """By default the belief is that of the settings.

        `base_graph` has the known ties. `graph` is for sampling: it has the strength, and the expected unseen ties.
        """
        self.model, self.sampling_model = model_named((belief or settings).model_key), sampling_model(settings.model)
        self.graph = at_strength(expected_graph(graph), self.sampling_model.name, settings.strength)
        self.settings = settings
        self.threads = threads
        self.monitor = Monitor()
        self.sampling_model.check(self.graph)
        # The walks also look up the entry past the end, which stands for no node.
        self.active = np.zeros(graph.node_count + 1, np.bool_)[:-1]
        self.active_count = 0
        self.seedable = np.ones(graph.node_count, np.bool_)
        self.seedable_count = graph.node_count
        self.observations: list[Array] = []
        self.base_graph = graph
        self.brief = brief_of(graph, settings)
        self._ledger, self._counted = Ledger(self.brief, settings), 0
        self.approached = np.zeros(graph.node_count, np.bool_)
        self.rounds_played = 0  # since the moment that the belief is about
        self._belief = belief
        self._to_come: tuple[int, Array] | None = None
        self.asked: int | None = None  # a deadline's batch size, in place of that of the settings
        self.pinned: Array = NOTHING  # a priced order begins with these: distinct, seedable, and affordable together
        self.outcome_only = False  # in a rollout, certificates and stated chances may be left out
        self._briefed = settings.briefed
        self._too_dear = np.zeros(graph.node_count, np.bool_)

    @cached_property
    def belief(self) -> Belief:
        return self._belief or belief_of(self.base_graph, self.settings)

    @property
    def priced(self) -> bool:
        """Whether more than the network bears on whom to approach."""
        return self._briefed or bool(self._belief and self._belief.groups_differ)

    @property
    def horizon(self) -> float:
        """The coming rounds whose outside adopters can be counted on: those to the deadline, or else the next."""
        return 1 if self.settings.rounds is None else self.ledger.rounds_left

    def outside_to_come(self) -> Array:
        """For each group, the mean share who will adopt alone within the horizon."""
        if not self._to_come or (self.belief.has_outside and self._to_come[0] != self.rounds_played):
            self._to_come = (
                self.rounds_played,
                self.belief.outside_within(self.rounds_played, self.horizon).mean(axis=0),
            )
        return self._to_come[1]

    @property
    def ledger(self) -> Ledger:
        """It catches up when asked, which a campaign without a brief never does."""
        while self._counted < len(self.observations):
            self._ledger.count(self.observations[self._counted])
            self._counted += 1
        return self._ledger

    @property
    def sample_share(self) -> float:
        """The share of its usual samples that a strategy which reuses them draws."""
        return 0.5 if self.outcome_only else 1.0

    @property
    def size(self) -> int:
        return self.graph.node_count - self.active_count

    @property
    def shortfall(self) -> int:
        return self.ledger.shortfall if self._briefed else max(self.settings.eta - self.active_count, 0)

    @property
    def batch(self) -> int:
        """How many seeds this round takes."""
        batch = min(self.asked or min(self.settings.batch, self.shortfall), self.seedable_count)
        if self.settings.budget is None:
            return batch
        return min(batch, max(int(self.ledger.money_left / self.brief.cost_range[0]), 1))

    def inactive(self) -> Array:
        return np.flatnonzero(~self.active).astype(np.int32)

    def exclude(self, nodes: Array) -> None:
        """These distinct nodes cannot be seeded. They can still be influenced."""
        self.seedable_count -= int(np.count_nonzero(self.seedable[nodes]))
        self.seedable[nodes] = False

    def activate(self, nodes: Array) -> None:
        """Record distinct, newly active nodes."""
        nodes = np.array(nodes, np.int32)
        self.exclude(nodes)
        self.active[nodes] = True
        self.active_count += len(nodes)
        self.observations.append(nodes)

    def enter_round(self, seeds: Array, adopters: Array) -> None:
        """Whoever said no is not asked again."""
        self.activate(adopters)
        self.exclude(seeds)
        self.approached[seeds] = True
        self.rounds_played += 1
        if self._briefed:
            self.pay(self.brief.cost_of(seeds))

    def pay(self, cost: float, rounds: int = 1) -> None:
        """Whoever costs more than is left can no longer be seeded."""
        self.ledger.pay(cost, rounds)
        if self.ledger.money_left < self.brief.cost_range[1]:
            dear = np.flatnonzero(self.seedable & (self.brief.costs > self.ledger.money_left))
            self._too_dear[dear] = True
            self.exclude(dear)

    def helper(self, among: Array) -> int | None:
        """Someone in this mask who might say yes and bring a goal nearer, if there is one."""
        among, wanted = among & ~self.active & (self.brief.chances > 0), self.ledger.wanted
        if (direct := among & wanted).any():
            return int(direct.argmax())
        nodes, _, parents = reachable(self.graph, np.flatnonzero(among), self.active)
        if not wanted[nodes].any():
            return None
        parent_of, node = dict(zip(nodes.tolist(), parents.tolist(), strict=True)), int(nodes[wanted[nodes].argmax()])
        while parent_of[node] >= 0:
            node = parent_of[node]
        return node

    def obstacle(self) -> str | None:
        """What keeps a campaign that is short of η from going on: people, budget or deadline."""
        if not self._briefed:
            return None if self.seedable_count else "people"
        if self.helper(self.seedable) is None:
            return "people" if self.helper(self._too_dear) is None else "budget"
        return None if self.ledger.rounds_left else "deadline"

    def key(self, *purpose: object) -> np.uint64:
        """A random stream for this round, independent of the realization's coins.

        Each realization number has its own, so that an interval over realizations covers the strategy's luck too.
        """
        if self._briefed:  # a round of refusals activates nobody
            purpose = self.ledger.rounds, *purpose
        return stream("strategy", self.settings.rng_seed, self.settings.realization, self.active_count, *purpose)

    def fill(self, seeds: Array) -> Array:
        """A whole batch: these seeds, then the lowest-numbered seedable nodes."""
        if len(seeds) >= self.batch:
            return seeds
        spare = self.seedable.copy()
        spare[seeds] = False
        return np.concatenate((seeds, np.flatnonzero(spare)[: self.batch - len(seeds)])).astype(np.int32)
