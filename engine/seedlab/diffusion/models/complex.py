"""Complex contagion: arcs are live as under IC, and a person adopts once enough live arcs come from adopters."""

import numpy as np

from seedlab.diffusion.models.independent import IndependentCascade
from seedlab.diffusion.models.model import arc_matrix
from seedlab.errors import SettingsError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.kernels import cascades
from seedlab.kernels.simulation import COUNTING, Counts, Network
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.memo import Memo
from seedlab.runtime.random_streams import stream
from seedlab.settings.needs import is_count_or_share, need_of

_ones = Memo[Graph, Array](1)
_in_arcs = Memo[Graph, tuple[Array, Array, Array]](1)


class Complex(IndependentCascade):
    has_rr_sets = has_forward_walks = diminishing = False
    counts_friends = True
    effect = "sways"

    def __init__(self, needs: str, *, keeps_weights: bool = False) -> None:
        """`needs` is a count, a percentage or a column."""
        super().__init__()
        self.name, self._spec, self._needs = f"complex:{needs}", needs, Memo[Graph, Array](1)
        self.name, self._keeps_weights = self.name + ", same ties" * keeps_weights, keeps_weights

    def needs(self, graph: Graph) -> Array:
        return self._needs.get(graph, None, lambda: self._read_needs(graph))

    def _read_needs(self, graph: Graph) -> Array:
        friends, spec = graph.in_degrees(), self._spec
        if is_count_or_share(spec):
            return frozen(need_of(spec, friends, "The friends needed (--needs)"), np.int32)
        cells, needs = np.array(graph.attributes.column(spec), object), np.zeros(len(friends), np.int64)
        for cell in dict.fromkeys(cells):
            alike = np.flatnonzero(cells == cell)
            whose = f"The need of {quoted(graph.labels[int(alike[0])])} (column {quoted(spec)})"
            if not cell.strip():
                raise SettingsError(f"{whose} is blank. Everyone in the graph needs one.")
            needs[alike] = need_of(cell, friends[alike], whose)
        return frozen(needs, np.int32)

    def weights(self, graph: Graph) -> Array:
        """Weighted cascade would leave hardly anyone with two live arcs."""
        if graph.scheme != "wc" or self._keeps_weights:
            return graph.probabilities
        return _ones.get(graph, None, lambda: frozen(np.ones(graph.arc_count), np.float64))

    def remarks(self, graph: Graph, strength: float) -> list[str]:
        spec, lines = self._spec, []
        if graph.scheme == "wc":
            lines.append(
                "Weighted cascade is too weak for people who need several friends, so each adopting friend counts "
                + ("for certain." if strength >= 1 else f"with a chance of {strength:g}, the strength.")
            )
        if not graph.survey and (count := int(np.count_nonzero(self.needs(graph) > graph.in_degrees()))):
            need = f"the {spec} that they need" if spec.isdecimal() else "they need"
            lines.append(
                f"{counted(count, 'person has', 'people have')} fewer friends than {need}, and can only be seeded."
            )
        return lines

    def roll(self, graph: Graph, strength: float, active: Array, key: np.uint64) -> Array:
        live = super().roll(graph, strength, active, key)
        if len(active):
            self.observe(network := self.network(graph), active)
            cascades.redraw_received(network, strength, active, stream("received", key), live)
        return live

    def spread(self, graph: Graph, live: Array, active: Array, starts: Array, seen: Array) -> Array:
        in_arcs = _in_arcs.get(graph, None, lambda: _arcs_by_target(graph))
        return cascades.count_live_arcs(
            graph.starts, graph.targets, live, active, starts, seen, self.needs(graph), *in_arcs
        )

    def network(self, graph: Graph) -> Network:
        starts, size = np.r_[0, np.cumsum(graph.in_degrees())].astype(np.int32), graph.node_count
        counts = Counts(self.needs(graph), starts, starts[:-1].copy(), np.empty(graph.arc_count))
        return Network(graph.starts, graph.targets, self.weights(graph), COUNTING, np.empty((size, 0)), counts)

    def observe(self, network: Network, nodes: Array) -> None:
        """Whoever is still inactive has fewer live arcs from these than they need, and may have some."""
        cascades.receive_out_arcs(network, nodes)

    def bound_to_follow(self, graph: Graph, tried: Array) -> Array:
        certain = np.bincount(graph.targets[tried & (graph.probabilities == 1)], minlength=graph.node_count)
        return np.flatnonzero(certain >= self.needs(graph))

    def exact_chances(self, graph: Graph, members: Array) -> tuple[Array, Array]:
        arcs, needs = arc_matrix(graph), np.minimum(self.needs(graph), graph.node_count)
        exactly = np.zeros((1, graph.node_count, needs.max() + 1))  # [set, node, live arcs from the set, plus 1]
        exactly[..., 1] = 1
        for row in arcs[..., None]:
            more = exactly * (1 - row) + np.roll(exactly, 1, axis=2) * row
            more[..., 0] = 0
            exactly = np.concatenate((exactly, more))
        return arcs, (exactly * (np.arange(needs.max() + 1) <= needs[:, None])).sum(axis=2)


def _arcs_by_target(graph: Graph) -> tuple[Array, Array, Array]:
    """(starts, sources, arc numbers)"""
    arcs = np.argsort(graph.targets, kind="stable").astype(np.int32)
    return np.r_[0, np.cumsum(graph.in_degrees())].astype(np.int32), graph.sources()[arcs], arcs
