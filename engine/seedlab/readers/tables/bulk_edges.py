"""The fast way through a large table of named edges. It gives what the row reader would."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seedlab.readers.limits import MOST_LABEL_CHARACTERS, Limits
from seedlab.readers.raw_graph import MOST_UNREADABLE, Edges, Values, parse_number
from seedlab.readers.reading import Row
from seedlab.readers.tables.cells import says_undirected
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.ordinary_lines import Block, Column, Unsuited, as_arrow, as_numpy, as_texts, blocks
from seedlab.readers.tables.rows import TextTable
from seedlab.runtime.arrays import Array

_BATCH_BYTES = 2**27  # of names, which are kept as text until they are given codes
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


class _Names:
    """Gives each name a code. One table serves all the columns of a batch, and begins with the known names."""

    def __init__(self) -> None:
        self.known = as_texts([]).cast(pa.large_string())
        self.codes: list[Array] = []
        self._waiting: list[Column] = []
        self._waiting_bytes = 0

    def add(self, cells: Column) -> None:
        self._waiting.append(cells.cast(pa.large_string()))
        self._waiting_bytes += cells.nbytes

    @property
    def is_due(self) -> bool:
        return self._waiting_bytes > max(_BATCH_BYTES, 4 * self.known.nbytes)

    def settle(self) -> None:
        parts = [self.known, *self._waiting]
        coded = pa.chunked_array(parts).dictionary_encode()
        if len(coded):
            self.known = coded.chunks[-1].dictionary
        codes = np.concatenate([np.empty(0, np.int32), *(as_numpy(one.indices, np.int32) for one in coded.chunks)])
        self.codes += np.split(codes, np.cumsum([len(part) for part in parts]))[1:-1]
        self._waiting, self._waiting_bytes = [], 0


@dataclass
class Bulk:
    """The edges of a table's ordinary lines, and its other rows."""

    layout: Layout
    others: list[Row] = field(default_factory=list)
    _names: _Names = field(default_factory=_Names)
    _places: list[Array] = field(default_factory=list)
    _numbers: list[Array] = field(default_factory=list)
    _undirected: list[Array] = field(default_factory=list)
    _unreadable: dict[int, str] = field(default_factory=dict)  # by line
    _count: int = 0

    def add(self, block: Block, limits: Limits) -> None:
        layout = self.layout
        self.others += (row for row in block.others if row.number >= layout.start)
        self._places.append(block.numbers)
        self._count += len(block.numbers)
        if len(self.others) > _FREE_ROWS + self._count // 4 or self._count + len(self.others) > limits.edges:
            raise Unsuited
        for end in (layout.source, layout.target):
            cells = block.cells[end]
            self._names.add(pc.replace_substring_regex(cells, r"\.0$", "") if end in layout.with_decimals else cells)
        if self._names.is_due:
            self.settle(limits)
        if layout.direction is not None:
            self._undirected.append(_by_distinct(block.cells[layout.direction], says_undirected, bool))
        if layout.weight is not None:
            self._numbers.append(_numbers(cells := block.cells[layout.weight], layout))
            for at in np.flatnonzero(np.isnan(self._numbers[-1]))[: MOST_UNREADABLE - len(self._unreadable)].tolist():
                self._unreadable[int(block.numbers[at])] = layout.value_text(cells[at].as_py())

    def settle(self, limits: Limits) -> None:
        """Near a limit, only the row reader knows which fault comes first."""
        self._names.settle()
        known = self._names.known
        longest = as_numpy(pc.utf8_length(known), np.int64).max(initial=0)
        if len(known) + 2 * len(self.others) > limits.nodes or longest > MOST_LABEL_CHARACTERS:
            raise Unsuited

    def joined(self, rest: Edges) -> Edges:
        """With the edges of the other rows, in the order of the lines. Labels are in the order of first mention."""
        slots = np.concatenate(self._places).searchsorted(rest.places)

        def merged(parts: list[Array], others: Array) -> Array:
            own = np.concatenate(parts)
            return np.insert(own, slots, others) if len(slots) else own

        names = self._names
        if rest.labels:
            names.add(as_texts(rest.labels))
            names.settle()
        own_codes = names.codes.pop() if rest.labels else np.empty(0, np.int32)
        sources = merged(names.codes[0::2], own_codes[rest.sources])
        targets = merged(names.codes[1::2], own_codes[rest.targets])
        names.codes = []
        order, ranks = _by_first_mention(sources, targets, len(names.known))
        places = merged(self._places, rest.places)
        edges = Edges(names.known.take(as_arrow(order)).to_pylist(), ranks[sources], ranks[targets], places, rest.unit)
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
        bulk.settle(limits)
    except Unsuited:
        return None
    return bulk
