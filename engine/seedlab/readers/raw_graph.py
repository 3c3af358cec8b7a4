"""What every reader returns: the file's edges as they stand, before any rule is applied."""

import math
import re
import unicodedata
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Any

import numpy as np

from seedlab.errors import GraphError, quoted
from seedlab.readers.limits import MOST_LABEL_CHARACTERS, Limits
from seedlab.runtime.arrays import Array

MOST_UNREADABLE = 1000
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:([,. '\u2019])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


def parse_number(text: str) -> float | None:
    """A number as people write them: 0.25, 0,25, 25 %, 1,234.5. None for anything else."""
    try:
        return float(text) if "_" not in text else None
    except ValueError:
        pass
    text = unicodedata.normalize("NFKC", text).strip().replace("\u2212", "-")
    exponent = "e-2" if text.endswith("%") else ""  # dividing by 100 would round differently from the decimal
    text = text.removesuffix("%").rstrip()
    grouped = _GROUPED.fullmatch(text)
    if grouped and not (grouped[1] in ",." and text[-4] == grouped[1] and text.count(grouped[1]) == 1):
        text = text.replace(grouped[1], "")
    try:
        return float(text.replace(",", ".") + exponent) if "_" not in text else None
    except ValueError:
        return None


@dataclass
class Values:
    """One number for each edge; NaN where the file has none. `name` is empty for a column without a header."""

    name: str
    title: str
    numbers: Array
    place: Callable[[int], str]
    unreadable: dict[int, str] = field(default_factory=dict)  # the text of the first values that are no numbers
    others: tuple[str, ...] = ()  # the names of other columns of 0 and 1, which could be the ties instead


@dataclass
class RawGraph:
    """`sources` and `targets` index `labels`, which are distinct and in any order."""

    labels: Sequence[str] | Array
    sources: Array
    targets: Array
    values: Values | None = None
    directed: bool | None = None
    two_way: Array | None = None  # in a file that mixes both kinds, the edges that are undirected
    positions: Array | None = None
    attributes: dict[str, dict[int, str]] = field(default_factory=dict)  # by column, then by place in `labels`
    objects: Sequence[Any] = ()  # a Python caller's own nodes, in the order of `labels`

    def keep_edges(self, kept: Array) -> None:
        self.sources, self.targets = self.sources[kept], self.targets[kept]
        self.two_way = None if self.two_way is None else self.two_way[kept]
        if values := self.values:
            origins, numbers = np.flatnonzero(kept), values.numbers[kept]
            faults = {int(origins.searchsorted(edge)): text for edge, text in values.unreadable.items() if kept[edge]}
            self.values = replace(
                values, numbers=numbers, unreadable=faults, place=lambda edge: values.place(int(origins[edge]))
            )

    def keep_nodes(self, kept: Array) -> None:
        """And the edges among them. For a table, which has no positions or objects yet."""
        self.keep_edges(kept[self.sources] & kept[self.targets])
        codes = np.cumsum(kept, dtype=np.int32) - 1
        self.sources, self.targets = codes[self.sources], codes[self.targets]
        self.labels = self.labels[kept] if isinstance(self.labels, np.ndarray) else list(compress(self.labels, kept))
        self.attributes = {
            name: {int(codes[code]): text for code, text in cells.items() if kept[code]}
            for name, cells in self.attributes.items()
        }


@dataclass
class Edges:
    """What an `EdgeCollector` has gathered. `places` are the edges' lines or rows."""

    labels: list[str]
    sources: Array
    targets: Array
    places: Array
    unit: str
    undirected: Array = field(default_factory=lambda: np.empty(0, np.bool_))
    values: dict[str, Values] = field(default_factory=dict)

    def placer(self) -> Callable[[int], str]:
        """Names an edge's place, without keeping the edges in memory."""
        unit, places = self.unit, self.places
        return lambda edge: f"{unit} {places[edge]:,}"

    def graph(self, values: Values | None = None, directed: bool | None = None) -> RawGraph:
        """Where each edge said whether it is undirected, that overrides `directed`."""
        two_way = None
        if len(self.undirected):
            directed = not self.undirected.all()
            two_way = self.undirected if directed and self.undirected.any() else None
        return RawGraph(self.labels, self.sources, self.targets, values, directed, two_way)


class EdgeCollector:
    """Gathers edges one at a time into flat arrays."""

    def __init__(self, limits: Limits, unit: str = "Line") -> None:
        self.codes: dict[str, int] = {}
        self.sources, self.targets, self.places = array("i"), array("i"), array("I")
        self.undirected: list[bool] = []
        self.unit = unit
        self._numbers: dict[str, array[float]] = {}
        self._unreadable: dict[str, dict[int, str]] = {}
        self._limits = limits

    def node(self, label: str, place: int) -> int:
        code = self.codes.get(label)
        if code is None:
            check_label(label, f"{self.unit} {place:,}")
            code = self.codes[label] = len(self.codes)
            check_node_count(code + 1, self._limits)
        return code

    def edge(self, source: str, target: str, place: int) -> None:
        self.sources.append(self.node(source, place))
        self.targets.append(self.node(target, place))
        self.places.append(place)
        if len(self.places) > self._limits.edges:
            check_edge_count(len(self.places), self._limits)

    def value(self, name: str, text: str) -> None:
        """Give the latest edge a value under this name."""
        number = parse_number(text)
        if name not in self._numbers:
            if len(self._numbers) >= 16 and not self._wanted(name):
                return
            self._numbers[name], self._unreadable[name] = array("d"), {}
        numbers, edge = self._numbers[name], len(self.sources) - 1
        if len(numbers) != edge:
            del numbers[edge:]
            numbers.extend([math.nan] * (edge - len(numbers)))
        numbers.append(math.nan if number is None else number)
        if (number is None or number != number) and len(self._unreadable[name]) < MOST_UNREADABLE:
            self._unreadable[name][edge] = text

    def _wanted(self, name: str) -> bool:
        """A file with a new attribute on every edge must not cost edges × attributes."""
        return len(self._numbers) < 32 and any(word in name.lower() for word in ("prob", "weight"))

    def values(self, kind: str = "the attribute") -> dict[str, Values]:
        found = {}
        for name, numbers in self._numbers.items():
            numbers.extend([math.nan] * (len(self.sources) - len(numbers)))
            title = f"{kind} {quoted(name)}"
            found[name] = Values(name, title, np.frombuffer(numbers), self.place, self._unreadable[name])
        return found

    def place(self, edge: int) -> str:
        return f"{self.unit} {self.places[edge]:,}"

    def edges(self) -> Edges:
        sources, targets = np.frombuffer(self.sources, np.int32), np.frombuffer(self.targets, np.int32)
        places, undirected = np.frombuffer(self.places, np.uint32), np.array(self.undirected, np.bool_)
        return Edges(list(self.codes), sources, targets, places, self.unit, undirected)

    def graph(self, values: Values | None = None, directed: bool | None = None) -> RawGraph:
        return self.edges().graph(values, directed)


def plain_text(cell: str) -> str:
    """An attribute as it is kept: valid Unicode, and no longer than a label."""
    cell = cell[:MOST_LABEL_CHARACTERS]
    return cell if cell.isascii() else cell.encode(errors="replace").decode()


def check_label(label: str, place: str) -> None:
    if len(label) > MOST_LABEL_CHARACTERS:
        raise GraphError(f"{place}: a label has {len(label):,} characters; the limit is {MOST_LABEL_CHARACTERS:,}.")
    if not label.isascii() and any("\ud800" <= char <= "\udfff" for char in label):
        raise GraphError(f"{place}: the label {quoted(label)} is not valid Unicode.")


def check_node_count(count: int, limits: Limits) -> None:
    if count > limits.nodes:
        raise GraphError(f"The file has or declares {count:,} nodes; the limit is {limits.nodes:,}.")


def check_edge_count(count: int, limits: Limits) -> None:
    if count > limits.edges:
        raise GraphError(f"The file has or declares more than {limits.edges:,} edges, which is the limit.")


def declare_numbered_nodes(raw: RawGraph, count: int, limits: Limits, first: int | None = None) -> bool:
    """Add the missing ones of `count` nodes numbered from `first` (else from 0 or 1). False if the labels differ."""
    check_node_count(count, limits)
    if isinstance(raw.labels, np.ndarray):
        numbers = raw.labels
    elif all(
        label.isascii() and label.isdigit() and len(label) < 19 and str(int(label)) == label for label in raw.labels
    ):
        numbers = np.array([int(label) for label in raw.labels], np.int64)
    else:
        return False
    if first is None:
        first = int(len(numbers) == 0 or numbers.min() > 0)
    if len(numbers) and not (first <= numbers.min() and numbers.max() < first + count):
        return False
    missing = np.ones(count, np.bool_)
    missing[numbers - first] = False
    raw.labels = np.concatenate((numbers, np.flatnonzero(missing) + first))
    return True
