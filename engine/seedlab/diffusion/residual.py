"""All that a strategy may know: the graph at the believed strength, the model, the brief, and what was seen."""

import numpy as np

from seedlab.diffusion.brief import brief_of, reachable
from seedlab.diffusion.ledger import Ledger
from seedlab.diffusion.models import prepare
from seedlab.diffusion.strength import at_strength
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.settings.campaign import Settings


class Residual:
    def __init__(self, graph: Graph, settings: Settings, threads: int = 1) -> None:
        self.graph = at_strength(graph, settings.model, settings.strength)
        self.settings = settings
        self.threads = threads
        self.monitor = Monitor()
        self.prepared = prepare(self.graph, settings.model)
        # The walks also look up the entry past the end, which stands for no node.
        self.active = np.zeros(graph.node_count + 1, np.bool_)[:-1]
        self.active_count = 0
        self.seedable = np.ones(graph.node_count, np.bool_)
        self.seedable_count = graph.node_count
        self.observations: list[Array] = []
        self.given_graph = graph
        self.brief = brief_of(graph, settings)
        self._ledger, self._counted = Ledger(self.brief, settings), 0
        self.worlds: Array | None = None  # rows of `World` that the reports leave possible, if any were learned from
        self.asked: int | None = None  # a deadline's batch size, in place of that of the settings
        self.pinned: Array = NOTHING  # a priced order begins with these: distinct, seedable, and affordable together
        self.rehearsal = False  # only the seeds are wanted, so certificates and stated chances may be left out
        self._briefed = settings.briefed
        self._too_dear = np.zeros(graph.node_count, np.bool_)

    @property
    def ledger(self) -> Ledger:
        """It catches up when asked, which a campaign without a brief never does."""
        while self._counted < len(self.observations):
            self._ledger.count(self.observations[self._counted])
            self._counted += 1
        return self._ledger

    @property
    def care(self) -> float:
        """The share of its usual samples that a strategy which reuses them draws."""
        return 0.5 if self.rehearsal else 1.0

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
