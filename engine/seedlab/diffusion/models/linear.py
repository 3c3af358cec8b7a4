"""Linear threshold: each node picks at most one of its in-arcs, by their weights."""

import weakref

import numpy as np

from seedlab.diffusion.models.model import Model, arc_matrix
from seedlab.errors import GraphError, WeightsError, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels import cascades
from seedlab.kernels.simulation import THRESHOLD, Network
from seedlab.runtime.arrays import Array, frozen

TOLERANCE = 1.001  # files round their weights

_known_sums: "weakref.WeakKeyDictionary[Graph, Array]" = weakref.WeakKeyDictionary()


def _sums(graph: Graph) -> Array:
    if graph not in _known_sums:
        _known_sums[graph] = graph.in_weights()
    return _known_sums[graph]


def _node_caps(graph: Graph) -> Array:
    return 1 / np.maximum(_sums(graph), 1e-300)


class LinearThreshold(Model):
    name = dice = "lt"
    one_parent = True
    can_be_fitted = True
    most_won_over = "under LT each person is won over by one other at most"

    def check(self, graph: Graph) -> None:
        sums = _sums(graph)
        worst = int(sums.argmax())
        if sums[worst] > TOLERANCE:
            raise WeightsError(
                f"LT needs each node's in-weights to sum to at most 1, but those of {quoted(graph.labels[worst])} sum "
                f"to {sums[worst]:.4g} ({int((sums > TOLERANCE).sum()):,} of {graph.node_count:,} nodes are above 1). "
                "Rescale the weights (--rescale), or use IC."
            )

    def check_realization(self, graph: Graph, live: Array) -> None:
        picks = np.bincount(graph.targets[live], minlength=1)
        if picks.max() > 1:
            label = quoted(graph.labels[int(picks.argmax())])
            raise GraphError(f"Under LT a node has at most one live in-arc, but {label} has {picks.max()}.")

    def caps(self, graph: Graph) -> Array:
        caps: Array = _node_caps(graph)[graph.targets]
        return caps

    def probabilities(self, graph: Graph, strength: float) -> Array:
        scaled: Array = np.minimum(graph.probabilities * np.minimum(strength, self.caps(graph)), 1)
        return scaled

    def roll(self, graph: Graph, strength: float, active: Array, key: np.uint64) -> Array:
        # A node's in-weights are shares of 1, or of their sum where rounding took it just past 1.
        weights, masses, lost = graph.probabilities, np.maximum(_sums(graph), 1), np.zeros(graph.node_count)
        if len(active):
            spent = np.isin(graph.sources(), active) * weights
            weights = frozen(weights - spent, np.float64)
            lost += np.bincount(graph.targets, spent, graph.node_count)
            masses = np.maximum(masses - lost, 0)
        if strength == 1:
            return cascades.linear_live_arcs(graph.targets, weights, masses, key)
        scales = np.minimum(strength, _node_caps(graph))
        ratios = scales * masses / np.maximum(1 - scales * lost, 1e-12)
        return cascades.scaled_linear_live_arcs(graph.targets, weights, masses, ratios, key)

    def network(self, graph: Graph) -> Network:
        in_weights = np.c_[np.zeros(graph.node_count), _sums(graph)]
        return Network(graph.starts, graph.targets, graph.probabilities, THRESHOLD, in_weights)

    def observe(self, network: Network, nodes: Array) -> None:
        """Whoever is still inactive has not picked one of these nodes, which makes their other picks likelier."""
        cascades.spend_out_arcs(network.starts, network.targets, network.weights, nodes, network.in_weights)

    def bound_to_follow(self, graph: Graph, tried: Array) -> Array:
        return np.flatnonzero(np.bincount(graph.targets[tried], graph.probabilities[tried]) >= 1 - 1e-9)

    def exact_chances(self, graph: Graph, members: Array) -> tuple[Array, Array]:
        arcs = arc_matrix(graph) / np.maximum(_sums(graph), 1)
        none = 1 - arcs.sum(axis=0)
        return arcs, np.where(none > 1e-12, none, 0) + ~members @ arcs
