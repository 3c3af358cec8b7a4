"""The groups and components that a picture can show alone."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from seedlab.graph import Graph, components
from seedlab.runtime import Array

MOST_DRAWN_NODES, MOST_DRAWN_ARCS = 25_000, 250_000  # above either, the cascades are drawn alone
_MOST_GROUPS = 100  # a column with more values names people, not groups
_MOST_COMPONENTS = 50
_MOST_PARTS = 500
_FEWEST_NODES = 3


@dataclass(frozen=True)
class Part:
    key: str
    heading: str
    title: str
    nodes: Array


def in_order(values: Iterable[str]) -> list[str]:
    """With 9 before 10."""
    return sorted(values, key=lambda value: (len(value) * value.isdigit(), value))


def _inner_arcs(graph: Graph, codes: Array) -> Array:
    """For each code, the arcs that stay among its nodes."""
    of_source = np.repeat(codes, graph.out_degrees())
    return np.bincount(of_source[of_source == codes[graph.targets]], minlength=codes.max() + 1)


def _drawable(sizes: Array, inner_arcs: Array) -> Array:
    fits: Array = (sizes <= MOST_DRAWN_NODES) & (inner_arcs <= MOST_DRAWN_ARCS) & (sizes < sizes.sum())
    return fits


def _groups(graph: Graph) -> Iterator[Part]:
    """First the columns whose groups keep to themselves, such as villages."""
    columns = []
    for column, cells in graph.attributes.items():
        if len(values := set(cells)) > min(_MOST_GROUPS, graph.node_count / _FEWEST_NODES):
            continue
        ranks = {text: at for at, text in enumerate(in_order(values))}
        codes = np.array([ranks[text] for text in cells])
        sizes, inner = np.bincount(codes), _inner_arcs(graph, codes)
        beyond_chance = inner.sum() / max(graph.arc_count, 1) - ((sizes / graph.node_count) ** 2).sum()
        columns.append((beyond_chance, column, ranks, codes, _drawable(sizes, inner)))
    for _, column, ranks, codes, drawable in sorted(columns, key=lambda one: -one[0]):
        for text, code in ranks.items():
            if text and drawable[code]:
                title = f"{column[:30]}: {text[:30]}"
                yield Part(json.dumps([column, text]), column[:30], title, np.flatnonzero(codes == code))


def _components(graph: Graph) -> Iterator[Part]:
    roots = components(graph)
    sizes = np.bincount(roots)
    drawable = _drawable(sizes, _inner_arcs(graph, roots)) & (sizes >= _FEWEST_NODES)
    for rank, root in enumerate(np.argsort(-sizes, kind="stable")[:_MOST_COMPONENTS].tolist(), 1):
        if drawable[root]:
            title = "Largest component" if rank == 1 else f"Component {rank}"
            yield Part(json.dumps(graph.labels[root]), "Components", title, np.flatnonzero(roots == root))


def parts_of(graph: Graph) -> dict[str, Part]:
    return {part.key: part for part in (*islice(_groups(graph), _MOST_PARTS), *_components(graph))}
