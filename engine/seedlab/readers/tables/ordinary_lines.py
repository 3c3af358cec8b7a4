"""A large table in blocks. pyarrow splits the lines that it reads just as `TextTable` does; the others become rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from seedlab.errors import GraphError
from seedlab.readers.arrow_arrays import Column, as_arrow, as_numpy, as_texts, parts_of, texts_from
from seedlab.readers.limits import MOST_LINE_CHARACTERS
from seedlab.readers.reading import Row
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import PADDING, SPACE, TextTable
from seedlab.readers.unpacking.text import bare_line
from seedlab.runtime.arrays import Array

_MOST_ORDINARY_BYTES = 100_000  # below the limit of the csv module on a field
_MOST_CARRIED_BYTES = 2**20
_ODD = b'"', b"}", b"\0", b"\x1a", b"\xef"  # the last begins a byte-order mark
_MAY_END_PADDING = np.isin(np.arange(256), [mark.encode()[-1] for mark in PADDING])


class Unsuited(Exception):
    """The row reader must have the whole table."""


@dataclass(frozen=True)
class Block:
    numbers: Array  # of its ordinary lines
    cells: dict[int, Column]  # of those, by column, without padding
    others: list[Row]


def _pattern(delimiter: str, width: int, fields: int) -> str:
    """Of a line with `width` cells, and then empty ones up to `fields`."""
    odd = r"\x00\x1a\x{feff}\n"
    if delimiter == SPACE:
        word = rf'[^{odd}{PADDING}"}}#][^{odd}{PADDING}"}}]*'
        return rf"^{word}(?:[ \t]{word}){{{width - 1}}}\n$"
    mark = rf"\x{ord(delimiter):02x}"
    plain, quoted = rf'[^{odd}{mark}"}}]', rf'(?:[^{odd}"]|"")'
    cell = rf'(?:{plain}*|"{quoted}*")'
    # A last cell of nothing but padding may leave the row too short.
    last = rf'(?:{plain}*[^{odd}{mark}{PADDING}"}}]{plain}*|"{quoted}*(?:[^{odd}{PADDING}"]|""){quoted}*"|""|)'
    return rf"^(?:{cell}{mark}){{{width - 1}}}{last}{mark}{{{fields - width}}}\n$"


class _Splitter:
    def __init__(self, table: TextTable, layout: Layout, columns: list[int]) -> None:
        self._table, self._layout, self._columns = table, layout, columns
        self._fields = self._usual_fields()
        self._pattern = _pattern(table.delimiter, layout.width, self._fields)
        # How a comment begins, or the rule under a Markdown table's header.
        self._beginning = f"^[{PADDING}]*(?:[#%]|//)" + f"|^[{PADDING}|:]*---" * (table.delimiter == "|")
        self._first_bytes = np.zeros(256, np.bool_)
        self._first_bytes[[mark.encode()[0] for mark in PADDING + "#%/" + "|:-" * (table.delimiter == "|")]] = True
        self._ends = as_texts([layout.name(layout.source), layout.name(layout.target), ""])

    def _usual_fields(self) -> int:
        """Spreadsheets often end every line with empty cells."""
        lines = re.sub(r'"[^"]*"', "", self._table.text.head(2**16)).split("\n")[self._layout.start - 1 : -1]
        counts = Counter(line.count(self._table.delimiter) + 1 for line in lines)
        usual = max(counts, key=counts.__getitem__, default=0)
        return usual if self._layout.width < usual < 1000 and self._table.delimiter != SPACE else self._layout.width

    def _lines(self, data: bytes) -> tuple[Array, Column, Array]:
        """Where each begins, the lines, and which of them are ordinary."""
        delimiter, codes = self._table.delimiter, np.frombuffer(data, np.uint8)
        # Without quotes and the like, counting a line's cells says what the pattern does, and much sooner.
        countable = delimiter != SPACE and self._fields == self._layout.width and not any(map(data.__contains__, _ODD))
        breaks = np.flatnonzero((codes == ord("\n")) | (codes == ord(delimiter)) if countable else codes == ord("\n"))
        last_breaks = np.flatnonzero(codes[breaks] == ord("\n"))
        offsets = np.r_[0, breaks[last_breaks] + 1]
        lines, lengths = texts_from(offsets.astype(np.int32), data), np.diff(offsets)
        if lengths.max() > MOST_LINE_CHARACTERS:
            raise Unsuited

        def match(pattern: str, which: Array) -> Array:
            return as_numpy(pc.match_substring_regex(lines.filter(as_arrow(which)), pattern), bool)

        if countable:
            ordinary = np.diff(last_breaks, prepend=-1) == self._fields
            padded = ordinary & _MAY_END_PADDING[codes[offsets[1:] - 2]]
            ordinary[padded] = match(self._pattern, padded)
        else:
            ordinary = as_numpy(pc.match_substring_regex(lines, self._pattern), bool).copy()
        doubtful = ordinary & self._first_bytes[codes[offsets[:-1]]]
        ordinary[doubtful] = ~match(self._beginning, doubtful)
        return offsets, lines, ordinary & (lengths < _MOST_ORDINARY_BYTES)

    def split(self, data: bytes, first: int) -> tuple[Block, int, bytes]:
        """Also how many lines it took, and the rest: the beginning of a row whose quotes go on in the next block."""
        offsets, lines, ordinary = self._lines(data)
        count = len(lines)
        ordinary[: max(max(self._layout.start, 2) - first, 0)] = False

        def from_line(start: int) -> Iterator[tuple[int, str]]:
            for at in range(start, count):
                ordinary[at] = False
                taken[0] = at + 1
                yield first + at, bare_line(data[offsets[at] : offsets[at + 1]].decode())

        def add_row(at: int) -> None:
            following = from_line(at)
            if row := self._table.row(*next(following), following):
                others.append(row)

        others, taken = list[Row](), [0]
        for at in np.flatnonzero(~ordinary).tolist():
            try:
                if at >= taken[0]:
                    add_row(at)
            except GraphError:
                ordinary[at:], count = False, at
                break
        places = np.flatnonzero(ordinary)
        cells = self._cells(
            data if len(places) == len(lines) else parts_of(lines.filter(as_arrow(ordinary)))[1].tobytes()
        )
        if (unlike := self._like_no_edge(cells)).any():
            for at in places[unlike].tolist():
                add_row(at)
            others.sort(key=lambda row: row.number)
            places, cells = places[~unlike], {at: one.filter(as_arrow(~unlike)) for at, one in cells.items()}
        return Block((first + places).astype(np.uint32), cells, others), count, data[offsets[count] :]

    def _cells(self, data: bytes) -> dict[int, Column]:
        if not data:
            return dict.fromkeys(self._columns, as_texts([]))
        delimiter, titles = self._table.delimiter, list(map(str, range(self._fields)))
        wanted = list(map(str, self._columns))
        parsed = pyarrow.csv.read_csv(
            pa.BufferReader(data.replace(b"\t", b" ") if delimiter == SPACE else data),
            pyarrow.csv.ReadOptions(use_threads=False, block_size=len(data) + 1, column_names=titles),
            pyarrow.csv.ParseOptions(delimiter=delimiter),
            pyarrow.csv.ConvertOptions(
                check_utf8=False, column_types=dict.fromkeys(wanted, pa.string()), include_columns=wanted
            ),
        )
        cells = {at: parsed[str(at)].combine_chunks() for at in self._columns}
        if any(mark.encode()[:1] in data for mark in PADDING if mark != delimiter or b'"' in data):
            return {at: pc.utf8_trim(column, PADDING) for at, column in cells.items()}
        return cells

    def _like_no_edge(self, cells: dict[int, Column]) -> Array:
        """The lines that may be empty, or repeat the header."""
        sources, targets = cells[self._layout.source], cells[self._layout.target]
        source_title, target_title, blank = self._ends
        headed = pc.and_(pc.equal(sources, source_title), pc.equal(targets, target_title))
        return as_numpy(pc.or_(headed, pc.and_(pc.equal(sources, blank), pc.equal(targets, blank))), bool)


def _with_newlines(data: bytes) -> bytes:
    if b"\r" not in data:
        return data
    codes = np.frombuffer(data, np.uint8)
    returns = np.flatnonzero(codes == ord("\r"))
    if returns[-1] < len(data) - 1 and (codes[returns + 1] == ord("\n")).all():
        return data.replace(b"\r", b"")  # several times quicker than the general way
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def blocks(table: TextTable, layout: Layout, columns: list[int]) -> Iterator[Block]:
    splitter, first, rest = _Splitter(table, layout, columns), 1, b""
    for data in table.text.blocks():
        if data is None or len(rest) > _MOST_CARRIED_BYTES:
            raise Unsuited
        if data:
            block, count, rest = splitter.split(rest + _with_newlines(data), first)
            first += count
            yield block
    if rest:
        raise Unsuited
