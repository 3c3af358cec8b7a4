"""The groups of people, such as villages, that may differ in how readily they adopt."""

import hashlib
import weakref
from dataclasses import dataclass

import numpy as np

from seedlab.diffusion.brief import MOST_GROUPS, read_groups
from seedlab.graph.components import components
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array, frozen

SKETCH_SIZE = 64
LARGE_COMPONENT = 20
_EMPTY = 2**16 - 1
_SAME_GROUP = 0.5  # of their people and ties, so that a few additions leave a group itself

_known: "weakref.WeakKeyDictionary[Graph, dict[str | None, Grouping]]" = weakref.WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Groups:
    """A sketch is a MinHash of a group's people and ties. It knows the group again, but holds no name."""

    column: str | None  # None for the components
    names: tuple[str, ...]
    sketches: Array  # uint16[groups, SKETCH_SIZE]

    def __len__(self) -> int:
        return len(self.names)

    def places_in(self, earlier: "Groups") -> Array:
        """For each, its number among the earlier groups, or -1. "Village 3" of another study is not the same."""
        ours, theirs = self.sketches[:, None], earlier.sketches[None]
        filled = (ours != _EMPTY) | (theirs != _EMPTY)
        alike = ((ours == theirs) & filled).sum(axis=2) / filled.sum(axis=2)
        return np.where(alike.max(axis=1) >= _SAME_GROUP, alike.argmax(axis=1), -1)


@dataclass(frozen=True, eq=False)
class Grouping(Groups):
    """The groups of one graph."""

    group_of: Array


def _by_components(graph: Graph) -> tuple[Array, tuple[str, ...]]:
    """The small ones make one group together."""
    roots = components(graph)
    sizes = np.bincount(roots, minlength=graph.node_count)
    large = np.sort(np.argsort(-sizes, kind="stable")[: MOST_GROUPS - 1])
    large = large[sizes[large] >= LARGE_COMPONENT]
    if len(large) < 2:
        return np.zeros(graph.node_count, np.int32), ("everyone",)
    places = np.full(graph.node_count, len(large))
    places[large] = np.arange(len(large))
    rest = ["the small components"] * bool(sizes[large].sum() < graph.node_count)
    return places[roots], (*(f"component {number + 1}" for number in range(len(large))), *rest)


def _sketches(graph: Graph, group_of: Array, count: int) -> Array:
    digests = b"".join(
        hashlib.blake2b(label.encode(errors="replace"), digest_size=8).digest() for label in graph.labels
    )
    people, sketches = np.frombuffer(digests, "<u8"), np.full(count * SKETCH_SIZE, 2**32 - 1, np.uint32)
    first = np.arange(min(graph.arc_count, 2**22))  # of a huge graph, these stand for the rest
    sources = np.searchsorted(graph.starts, first, "right") - 1
    ties = (people[sources] ^ (people[graph.targets[first]] >> np.uint64(1))) * np.uint64(0x9E3779B97F4A7C15)
    for bits, groups in ((people, group_of), (ties, group_of[sources])):
        buckets = groups * SKETCH_SIZE + (bits >> np.uint64(58)).astype(np.int64)
        np.minimum.at(sketches, buckets, (bits >> np.uint64(26)).astype(np.uint32))
    return sketches.astype(np.uint16).reshape(count, SKETCH_SIZE)  # the low bits: too few to give a name away


def grouping_of(graph: Graph, column: str | None) -> Grouping:
    """By a column of the people table, or else by the large components."""
    known = _known.setdefault(graph, {})
    if column not in known:
        group_of, names = read_groups(graph, column) if column else _by_components(graph)
        known[column] = Grouping(column, names, _sketches(graph, group_of, len(names)), frozen(group_of, np.int32))
    return known[column]
