"""The fast way through a large edge list whose labels are whole numbers. It gives what the general reader would."""

from array import array

import numpy as np

from seedlab.kernels import numeric_text
from seedlab.readers.limits import Limits
from seedlab.readers.raw_graph import RawGraph, Values, check_edge_count, check_node_count
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import TextTable
from seedlab.runtime.arrays import Array

WORTHWHILE_BYTES = 2**17
_PIECE = 2**14  # numbers interned at a time, so that their table rows are still cached in the second pass


class Interner:
    def __init__(self) -> None:
        self.known = 0
        self.labels = np.empty(0, np.int64)
        self._table = np.empty((0, 2), np.int64)

    def codes(self, numbers: Array) -> Array:
        codes = np.empty(len(numbers), np.int32)
        for first in range(0, len(numbers), _PIECE):
            if self.known + _PIECE > len(self.labels):
                self._enlarge()
            piece = slice(first, first + _PIECE)
            self.known = numeric_text.intern(numbers[piece], self._table, self.labels, self.known, codes[piece])
        return codes

    def _enlarge(self) -> None:
        old, room = self.labels[: self.known], max(2 * len(self.labels), 2 * _PIECE)
        self.labels, self._table = np.empty(room, np.int64), np.full((2 * room, 2), -1, np.int64)
        numeric_text.intern(old, self._table, self.labels, 0, np.empty(len(old), np.int32))


def read_numeric_edges(table: TextTable, layout: Layout, limits: Limits) -> RawGraph | None:
    """None if any line is out of the ordinary."""
    source, weight = table.text.source, -1 if layout.weight is None else layout.weight
    plain = layout.numeric_ids and layout.is_plain and table.delimiter.isascii()
    if not plain or source.size < WORTHWHILE_BYTES or table.text.encoding not in ("utf-8", "utf-8-sig"):
        return None
    if weight in (layout.source, layout.target) or layout.in_percent:
        return None
    plan = (layout.start, ord(table.delimiter), layout.width, layout.source, layout.target, weight)
    interner, line = Interner(), 1
    codes, numbers, places = array("i"), array("d"), array("I")
    for data in table.text.blocks():
        if data is None:
            return None
        text = np.frombuffer(data.removeprefix(b"\xef\xbb\xbf") if line == 1 else data, np.uint8)
        most = len(text) // 4 + 1
        ends, lines = np.empty((most, 2), np.int64), np.empty(most, np.uint32)
        values = np.empty((most if weight >= 0 else 0, numeric_text.VALUE_BYTES), np.uint8)
        count, line = numeric_text.split_lines(text, line, plan, ends, values, lines)
        if count < 0:
            return None
        codes.frombytes(interner.codes(ends[:count].ravel()).tobytes())
        if weight >= 0:
            try:
                parsed = values[:count].view(f"S{numeric_text.VALUE_BYTES}").astype(np.float64)
            except ValueError:
                return None
            if np.isnan(parsed).any() or (values[:count] == ord("_")).any():
                return None
            numbers.frombytes(parsed.tobytes())
            places.frombytes(lines[:count].tobytes())
        check_node_count(interner.known, limits)
        check_edge_count(len(codes) // 2, limits)

    pairs = np.frombuffer(codes, np.int32).reshape(-1, 2)
    raw = RawGraph(interner.labels[: interner.known].copy(), pairs[:, 0], pairs[:, 1])
    if weight >= 0:
        raw.values = Values(
            layout.name(weight), layout.title(weight), np.frombuffer(numbers), lambda at: f"Line {places[at]:,}"
        )
        raw.values.others = layout.other_flags
    return raw
