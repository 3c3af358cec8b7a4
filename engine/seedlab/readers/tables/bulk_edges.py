"""The fast way through a large table of named edges. It gives what the row reader would."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seedlab.kernels.names import hash_names, keep_names
from seedlab.readers.arrow_arrays import Column, as_arrow, as_numpy, as_texts, parts_of, texts_from
from seedlab.readers.limits import MOST_LABEL_CHARACTERS, Limits
from seedlab.readers.raw_graph import MOST_UNREADABLE, Edges, Values, parse_number
from seedlab.readers.reading import Row
from seedlab.readers.tables.cells import says_undirected
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.numeric_edges import Interner
from seedlab.readers.tables.ordinary_lines import Block, Unsuited, blocks
from seedlab.readers.tables.rows import TextTable
from seedlab.runtime.arrays import Array

_DECIMAL = r"^-?[0-9]{1,30}([.,][0-9]{1,300})?([eE][+-]?[0-9]{1,2})?$"
_FREE_ROWS = 10_000  # for the row reader; beyond them it may have a fifth
_MOST_COLUMNS = 200


def _by_distinct(cells: Column, read: Callable[[str], object], dtype: type) -> Array:
    coded = cells.dictionary_encode()
    found: Array = np.array([read(text) for text in coded.dictionary.to_pylist()], dtype)
    return found[as_numpy(coded.indices, np.int32)]


def _numbers(cells: Column, layout: Layout) -> Array:
    """NaN where there is none. pyarrow rounds as Python does, and Python has whatever is not plainly a number."""
    numbers = np.full(len(cells), np.nan)
    if not (layout.ticked or layout.in_percent):
        try:
            numbers[:] = as_numpy(cells.cast(pa.float64()), np.float64)
        except pa.ArrowInvalid:
            plain = pc.match_substring_regex(cells, _DECIMAL)
            decimals = pc.replace_substring(cells.filter(plain), ",", ".")
            numbers[as_numpy(plain, bool)] = as_numpy(decimals.cast(pa.float64()), np.float64)
    if (rest := ~np.isfinite(numbers)).any():
        numbers[rest] = _by_distinct(
            cells.filter(as_arrow(rest)), lambda text: parse_number(layout.value_text(text)), np.float64
        )
    return numbers


def _has_too_long(names: Column) -> bool:
    if np.diff(parts_of(names)[0]).max(initial=0) <= MOST_LABEL_CHARACTERS:  # in bytes
        return False
    return bool(as_numpy(pc.utf8_length(names), np.int32).max() > MOST_LABEL_CHARACTERS)


def _with_room(values: Array, size: int) -> Array:
    return values if size <= len(values) else np.concatenate((values, np.zeros(size, values.dtype)))


class _Names:
    """Gives each name a code, by its hash. Arrow's own dictionaries wait for memory at each name."""

    def __init__(self) -> None:
        self._hashes = Interner()
        self._starts, self._letters = np.zeros(1, np.int64), np.zeros(0, np.uint8)

    def __len__(self) -> int:
        return self._hashes.known

    def codes(self, names: Column) -> Array:
        (starts, letters), hashes, before = parts_of(names), np.empty(len(names), np.int64), len(self)
        hash_names(starts, letters, hashes)
        codes = self._hashes.codes(hashes)
        self._starts = _with_room(self._starts, len(self) + 1)
        self._letters = _with_room(self._letters, int(self._starts[before]) + len(letters))
        if not keep_names(starts, letters, codes, self._starts, self._letters, before):
            raise Unsuited
        return codes

    def texts(self) -> Column:
        return texts_from(self._starts[: len(self) + 1], self._letters)


@dataclass
class Bulk:
    """The edges of a table's ordinary lines, and its other rows."""

    layout: Layout
    others: list[Row] = field(default_factory=list)
    _names: _Names = field(default_factory=_Names)
    _ends: tuple[list[Array], list[Array]] = field(default_factory=lambda: ([], []))
    _places: list[Array] = field(default_factory=list)
    _numbers: list[Array] = field(default_factory=list)
    _undirected: list[Array] = field(default_factory=list)
    _unreadable: dict[int, str] = field(default_factory=dict)  # by line
    _count: int = 0

    @property
    def last_line(self) -> int:
        return max((int(lines[-1]) for lines in self._places if len(lines)), default=0)

    def add(self, block: Block, limits: Limits) -> None:
        layout = self.layout
        self.others += (row for row in block.others if row.number >= layout.start)
        self._places.append(block.numbers)
        self._count += len(block.numbers)
        for end, codes in zip((layout.source, layout.target), self._ends, strict=True):
            names = block.cells[end]
            names = pc.replace_substring_regex(names, r"\.0$", "") if end in layout.with_decimals else names
            if _has_too_long(names):
                raise Unsuited
            codes.append(self._names.codes(names))
        others = len(self.others)
        # Near a limit, only the row reader knows which fault comes first.
        if self._count + others > limits.edges or len(self._names) + 2 * others > limits.nodes:
            raise Unsuited
        if others > _FREE_ROWS + self._count // 4:
            raise Unsuited
        if layout.direction is not None:
            self._undirected.append(_by_distinct(block.cells[layout.direction], says_undirected, bool))
        if layout.weight is not None:
            self._numbers.append(_numbers(cells := block.cells[layout.weight], layout))
            for at in np.flatnonzero(np.isnan(self._numbers[-1]))[: MOST_UNREADABLE - len(self._unreadable)].tolist():
                self._unreadable[int(block.numbers[at])] = layout.value_text(cells[at].as_py())

    def joined(self, rest: Edges) -> Edges:
        """With the edges of the other rows, in the order of the lines. Labels are in the order of first mention.

        It uses the bulk up, so that a large file's edges are not held twice.
        """
        slots = np.concatenate(self._places).searchsorted(rest.places)

        def merged(parts: list[Array], others: Array) -> Array:
            own = np.concatenate(parts)
            parts.clear()
            return np.insert(own, slots, others) if len(slots) else own

        # A label of the other rows joins the names by its text, so that no clash of hashes can arise this late.
        names, own = self._names.texts(), as_texts(rest.labels).cast(pa.large_string())
        codes = np.full(len(own), -1, np.int32)
        shared = np.flatnonzero(as_numpy(pc.is_in(names, own), bool)) if len(own) else np.empty(0, np.int64)
        codes[as_numpy(pc.index_in(names.take(as_arrow(shared)), own), np.int32)] = shared
        new = codes < 0
        codes[new] = len(names) + np.arange(new.sum())
        names = pa.concat_arrays([names, own.filter(as_arrow(new))])
        sources, targets = merged(self._ends[0], codes[rest.sources]), merged(self._ends[1], codes[rest.targets])
        order, ranks = _by_first_mention(sources, targets, len(names))
        places = merged(self._places, rest.places)
        edges = Edges(names.take(as_arrow(order)).to_pylist(), ranks[sources], ranks[targets], places, rest.unit)
        if self.layout.direction is not None:
            edges.undirected = merged(self._undirected, rest.undirected)

        given = rest.values
        if self._numbers and self._count:
            given = {"": Values("", "", np.empty(0), edges.placer())} | given
        for name, values in given.items():
            by_line = {int(rest.places[edge]): text for edge, text in values.unreadable.items()}
            by_line |= {} if name else self._unreadable
            unreadable = {int(places.searchsorted(line)): by_line[line] for line in sorted(by_line)[:MOST_UNREADABLE]}
            numbers = merged([np.full(self._count, np.nan)] if name else self._numbers, values.numbers)
            edges.values[name] = replace(values, numbers=numbers, place=edges.placer(), unreadable=unreadable)
        return edges


def _by_first_mention(sources: Array, targets: Array, size: int) -> tuple[Array, Array]:
    """The codes in that order, and the rank of each."""
    first = np.full(size, 2 * len(sources), np.uint32)
    for side, ends in enumerate((sources, targets)):
        np.minimum.at(first, ends, np.arange(side, 2 * len(ends), 2, dtype=np.uint32))
    order = np.argsort(first)
    ranks = np.empty(size, np.int32)
    ranks[order] = np.arange(size)
    return order, ranks


def read_bulk(table: TextTable, layout: Layout, limits: Limits) -> Bulk | None:
    """None if the row reader must have the whole table."""
    columns = sorted(layout.roles())
    if not (layout.has_an_edge_a_row and max(columns) < layout.width <= _MOST_COLUMNS):
        return None
    if table.single_quotes or table.delimiter not in ",;|\t ":
        return None
    bulk = Bulk(layout)
    try:
        for block in blocks(table, layout, columns):
            bulk.add(block, limits)
    except (Unsuited, UnicodeError):
        return None
    return bulk
