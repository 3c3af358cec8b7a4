"""What a diffusion model is. docs/code.md says how to add one."""

import threading
import weakref
from abc import ABC, abstractmethod

import numpy as np

from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.kernels import cascades, csr, tables
from seedlab.kernels.simulation import Network
from seedlab.runtime.arrays import Array, frozen


def in_arcs(graph: Graph) -> tuple[Array, Array, Array]:
    """(starts, sources, probabilities) of the arcs, grouped by target."""
    return csr.group_by_row(graph.targets, graph.sources(), graph.probabilities, graph.node_count)


class Model(ABC):
    """No code outside a model asks which one it is. A realization is always a set of live arcs."""

    name: str  # with its parameter, if it has one
    dice: str  # models with the same have the same live arcs
    has_rr_sets = True
    has_forward_walks = False  # the RR-sets' sampler, run along the arcs, gives its cascades
    one_parent = False  # a node has at most one live in-arc
    counts_friends = False  # a node may need several live in-arcs
    diminishing = False  # no observation makes a seed's spread grow, which the guarantees rest on
    can_be_fitted = False  # an arc is live with its weight times the strength, up to its cap, as the fit assumes
    most_won_over = "there are too few ties"  # why an adopter cannot win over more
    effect = "wins over"  # what a live arc does to its target

    def __init__(self) -> None:
        self._tables: weakref.WeakKeyDictionary[Graph, dict[bool, tables.Table]] = weakref.WeakKeyDictionary()
        self._lock = threading.Lock()

    def check(self, graph: Graph) -> None:  # noqa: B027 (most models suit any graph)
        """Raises WeightsError if the graph's own probabilities do not suit it."""

    def check_realization(self, graph: Graph, live: Array) -> None:  # noqa: B027
        """Raises GraphError if it could never have rolled these arcs."""

    def remarks(self, graph: Graph, strength: float) -> list[str]:
        """What belongs beside any result under it."""
        return []

    def needs(self, graph: Graph) -> Array:
        """How many live arcs from adopters each node needs."""
        return np.ones(graph.node_count, np.int32)

    def weights(self, graph: Graph) -> Array:
        """Of each arc, at a strength of 1."""
        return graph.probabilities

    @abstractmethod
    def caps(self, graph: Graph) -> Array:
        """For each arc, the strength from which its probability grows no more."""

    @abstractmethod
    def probabilities(self, graph: Graph, strength: float) -> Array:
        """Of each arc."""

    @abstractmethod
    def roll(self, graph: Graph, strength: float, active: Array, key: np.uint64) -> Array:
        """Which arcs are live, given that the `active` nodes have won over nobody else.

        All strengths share the dice: an arc that is live at one is live at any higher one.
        """

    def spread(self, graph: Graph, live: Array, active: Array, starts: Array, seen: Array) -> Array:
        """Rows of node, hop and parent for the cascade from `starts`. `seen` is a mask of False, and stays so."""
        return cascades.follow_live_arcs(graph.starts, graph.targets, live, active, starts, seen)

    @abstractmethod
    def network(self, graph: Graph) -> Network:
        """For forward simulation, with nobody active."""

    def observe(self, network: Network, nodes: Array) -> None:  # noqa: B027
        """Enter into the network what is left behind when these nodes have adopted, and their cascade has ended."""

    @abstractmethod
    def bound_to_follow(self, graph: Graph, tried: Array) -> Array:
        """The nodes that a mask of arcs is certain to win over."""

    def exact_chances(self, graph: Graph, members: Array) -> tuple[Array, Array]:
        """For a tiny graph: (its matrix of probabilities, the chance that each set does not win over each node)."""
        raise SettingsError(f"The optimum cannot be computed under the {self.name} model.")

    def walk_table(self, graph: Graph, *, forward: bool) -> tables.Table:
        """What the samplers walk on. It is built on first use, and shared by all campaigns."""
        with self._lock:
            known = self._tables.setdefault(graph, {})
        if forward not in known:
            arcs = (graph.starts, graph.targets, graph.probabilities) if forward else in_arcs(graph)
            known.setdefault(forward, self._build_table(*arcs))
        return known[forward]

    def _build_table(self, starts: Array, ends: Array, chances: Array) -> tables.Table:
        starts, ends, chances = frozen(starts, np.int32), frozen(ends, np.int32), frozen(chances, np.float64)
        even = tables.is_even(starts, chances, self.one_parent)
        records = np.zeros(tables.RECORD * (len(starts) - 1), np.uint32)
        slots = np.zeros((len(ends) + 1) * (1 if even else tables.SLOT), np.uint32)
        table = tables.Table(records, records.view(np.float32), slots, even, self.one_parent)
        tables.fill_table(table, starts, ends, chances, int(np.diff(starts).max()))
        return table


def arc_matrix(graph: Graph) -> Array:
    arcs = np.zeros((graph.node_count, graph.node_count))
    arcs[graph.sources(), graph.targets] = graph.probabilities
    return arcs
