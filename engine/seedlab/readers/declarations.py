"""Formats that declare their nodes, with ids that edges refer to and labels that people read."""

import math
import re
from collections import Counter
from collections.abc import Mapping

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES
from seedlab.readers.probabilities import choose_values
from seedlab.readers.raw_graph import EdgeCollector, RawGraph, check_label, check_node_count, parse_number
from seedlab.readers.reading import PREVIEW_ROWS, Reading

_DRAWING = re.compile(
    r"[vf]?[xyz]|pos|position|viz|graphics|shape|style|fixed|visible|label_?(visible|colou?r)|strokecolor|image|"
    r"selected|suid|shared[ _]name|_\w*",
    re.IGNORECASE,
)
_COLOUR = re.compile(r"#[0-9a-f]{3,8}|rgba?\(.*\)|\d+, ?\d+, ?\d+", re.IGNORECASE)


def about_people(columns: dict[str, dict[int, str]], *names: list[str]) -> dict[str, dict[int, str]]:
    """The attributes less those that only say how a node is drawn, or that repeat one of its `names`."""
    from_gephi = {"r", "g", "b", "size"} if {"r", "g", "b"} <= columns.keys() else set()
    return {
        title: cells
        for title, cells in columns.items()
        if not (_DRAWING.fullmatch(title) or title in from_gephi or all(map(_COLOUR.fullmatch, cells.values())))
        and not any(all(text == own[code] for code, text in cells.items()) for own in names)
    }


class Declarations:
    def __init__(self, reading: Reading, unit: str = "Line") -> None:
        self._reading, self._unit = reading, unit
        self._labels: dict[str, str] = {}
        self._positions: dict[str, tuple[float, float]] = {}
        self._attributes: dict[str, dict[str, str]] = {}

    def __len__(self) -> int:
        return len(self._labels)

    def add(self, identity: str, label: str | None, place: int, x: object = None, y: object = None) -> None:
        where = f"{self._unit} {place:,}"
        label = (label or "").strip() or identity
        check_label(label, where)
        check_label(identity, where)
        if self._labels.setdefault(identity, label) != label:
            raise GraphError(f"{where}: two different nodes have the id {quoted(identity)}.")
        check_node_count(len(self._labels), self._reading.limits)
        if x is not None and y is not None:
            left, top = parse_number(str(x)), parse_number(str(y))
            if left is not None and top is not None and math.isfinite(left) and math.isfinite(top):
                self._positions[identity] = left, top

    def describe(self, identity: str, fields: Mapping[str, str]) -> None:
        for title, text in fields.items():
            room = title in self._attributes or len(self._attributes) < 2 * MOST_ATTRIBUTES
            if room and title and text.strip() not in ("", "NaN", "nan"):
                self._attributes.setdefault(title, {})[identity] = text.strip()

    def apply(self, raw: RawGraph, *, y_up: bool = False, numbered: bool = False) -> RawGraph:
        """Add the nodes without edges, and replace ids by labels. `numbered` nodes need no declaration."""
        ids = [str(identity) for identity in raw.labels]
        unknown = [identity for identity in ids if identity not in self._labels]
        if unknown and self._labels and not numbered:
            added = f"Added {counted(len(unknown), 'node')} that only edges name, such as {quoted(unknown[0])}."
            if 2 * len(unknown) > len(ids):
                self._reading.warn(f"{added} That is most of them: check that edges and nodes use the same ids.")
            else:
                self._reading.note(added)
        ids = list(dict.fromkeys([*ids, *self._labels]))
        raw.labels = labels = self._distinct_labels(ids)
        self._reading.aliases.update({own: label for own, label in zip(ids, labels, strict=True) if own != label})
        if self._attributes:
            codes = {identity: code for code, identity in enumerate(ids)}
            columns = {
                title: {codes[own]: text for own, text in cells.items() if own in codes}
                for title, cells in self._attributes.items()
            }
            raw.attributes |= about_people(columns, ids, [self._labels.get(own, own) for own in ids])
        if len(self._positions) == len(ids) and len(set(self._positions.values())) > len(ids) / 2 > 0.5:
            points = np.array([self._positions[identity] for identity in ids]) * (1, -1 if y_up else 1)
            raw.positions = points / np.abs(points).max()
        elif len(set(self._positions.values())) > 1:
            self._reading.note("Not every node has a position of its own, so the picture is laid out afresh.")
        return raw

    def _distinct_labels(self, ids: list[str]) -> list[str]:
        labels = [self._labels.get(identity, identity) for identity in ids]
        counts = Counter(labels)
        if len(counts) == len(labels):
            return labels
        self._reading.note(
            f"Different nodes share a label, such as {quoted(counts.most_common(1)[0][0])}. They stay apart, each with "
            "its id in brackets."
        )
        labels = [f"{label} ({own})" if counts[label] > 1 else label for label, own in zip(labels, ids, strict=True)]
        return labels if len(set(labels)) == len(labels) else ids


def finish(
    form: str,
    edges: EdgeCollector,
    nodes: Declarations,
    reading: Reading,
    directed: bool | None,
    *,
    weighs_one: bool = False,
    **placing: bool,
) -> RawGraph:
    """`weighs_one` is for formats in which an edge without a weight has the weight 1."""
    reading.note(f"Read as {form}.")
    raw = nodes.apply(edges.graph(None, directed), **placing)
    candidates = edges.values()
    if weighs_one and (weights := candidates.get("weight")):
        omitted = np.isnan(weights.numbers)
        omitted[list(weights.unreadable)] = False
        weights.numbers = np.where(omitted, 1, weights.numbers)
        if omitted.any():
            reading.note(f"The weight is left out of {counted(int(omitted.sum()), 'edge')}, which means 1 in {form}.")
    reading.preview.columns = ["source", "target", *candidates]
    reading.preview.rows = [
        [
            raw.labels[raw.sources[edge]],
            raw.labels[raw.targets[edge]],
            *("" if np.isnan(values.numbers[edge]) else f"{values.numbers[edge]:g}" for values in candidates.values()),
        ]
        for edge in range(min(PREVIEW_ROWS, len(raw.sources)))
    ]
    raw.values = choose_values(candidates, reading)
    return raw
