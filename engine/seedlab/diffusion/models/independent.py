"""Independent cascade: each arc is live on its own."""

import numpy as np

from seedlab.diffusion.models.model import Model, arc_matrix
from seedlab.graph.graph import Graph
from seedlab.kernels import csr
from seedlab.kernels.simulation import INDEPENDENT, Network
from seedlab.runtime.arrays import Array


class IndependentCascade(Model):
    name = dice = "ic"
    has_forward_walks = True
    diminishing = True
    can_be_fitted = True

    def caps(self, graph: Graph) -> Array:
        return 1 / np.maximum(self.weights(graph), 1e-300)

    def probabilities(self, graph: Graph, strength: float) -> Array:
        return np.minimum(self.weights(graph) * strength, 1)

    def roll(self, graph: Graph, strength: float, active: Array, key: np.uint64) -> Array:
        chances = self.weights(graph) if strength == 1 else self.weights(graph) * strength
        return csr.arc_dice(graph.starts, graph.targets, key) < chances

    def network(self, graph: Graph) -> Network:
        return Network(graph.starts, graph.targets, graph.probabilities, INDEPENDENT, np.empty((0, 2)))

    def bound_to_follow(self, graph: Graph, tried: Array) -> Array:
        return np.unique(graph.targets[tried & (graph.probabilities == 1)])

    def exact_chances(self, graph: Graph, members: Array) -> tuple[Array, Array]:
        arcs, stays = arc_matrix(graph), np.ones((1, graph.node_count))
        for row in arcs:
            stays = np.concatenate((stays, stays * (1 - row)))
        return arcs, stays
