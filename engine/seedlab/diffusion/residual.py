"""All that a strategy may know: the graph at the believed strength, the model, and who was seen to become active."""

import numpy as np

from seedlab.diffusion.models import prepare
from seedlab.diffusion.strength import at_strength
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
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

    @property
    def size(self) -> int:
        return self.graph.node_count - self.active_count

    @property
    def shortfall(self) -> int:
        return max(self.settings.eta - self.active_count, 0)

    @property
    def batch(self) -> int:
        """How many seeds this round takes."""
        return min(self.settings.batch, self.shortfall, self.seedable_count)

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

    def key(self, *purpose: object) -> np.uint64:
        """A random stream for this round, independent of the realization's coins.

        Each realization number has its own, so that an interval over realizations covers the strategy's luck too.
        """
        return stream("strategy", self.settings.rng_seed, self.settings.realization, self.active_count, *purpose)

    def fill(self, seeds: Array) -> Array:
        """A whole batch: these seeds, then the lowest-numbered seedable nodes."""
        if len(seeds) >= self.batch:
            return seeds
        spare = self.seedable.copy()
        spare[seeds] = False
        return np.concatenate((seeds, np.flatnonzero(spare)[: self.batch - len(seeds)])).astype(np.int32)
