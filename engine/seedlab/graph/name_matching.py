"""From the names that a person gives to the graph's nodes."""

import difflib
from collections.abc import Iterable

import numpy as np

from seedlab.errors import UnknownNamesError
from seedlab.graph.labels import Labels
from seedlab.runtime.arrays import Array

_SUGGESTED = 20  # unknown names that get near matches,
_COMPARED = 40_000  # each from among this many labels


def near_matches(labels: Labels, name: str) -> list[str]:
    middle = labels.place(name)
    nearby = labels.of(range(max(middle - _COMPARED // 2, 0), min(middle + _COMPARED // 2, len(labels))))
    by_folded = {label.casefold(): label for label in (labels if len(labels) <= _COMPARED else nearby)}
    return [by_folded[match] for match in difflib.get_close_matches(name[:200].casefold(), by_folded, 3, 0.65)]


def find_nodes(labels: Labels, names: Iterable[object]) -> Array:
    """The distinct nodes with these labels, in order. Raises UnknownNamesError, which lists every other name."""
    found = {str(name): labels.find(str(name)) for name in names}
    unknown = [name for name, node in found.items() if node is None]
    if unknown:
        matches = {name: near_matches(labels, name) if at < _SUGGESTED else [] for at, name in enumerate(unknown)}
        raise UnknownNamesError(matches)
    return np.array(sorted(node for node in found.values() if node is not None), np.int32)
