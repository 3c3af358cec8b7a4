"""What openpyxl does not tell of a sheet that it streams: merged cells, and formulas that were never worked out."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import IO, NamedTuple

from seedlab.readers.unpacking.source import CHUNK_BYTES

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})["']""")
_UNSAVED = re.compile(rb'<c r="(\w{2,10})"(?![^<>]*t="str")[^<>]*+><f[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')
_OVERLAP = 2**14
_HEADER_ROWS = 10


class Merge(NamedTuple):
    top: int  # rows count from 1, and columns from 0
    bottom: int
    left: int
    right: int


class Markup(NamedTuple):
    merges: list[Merge]
    unsaved: str  # the first cell with a formula and no value


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def scan(stream: IO[bytes]) -> Markup:
    merges, unsaved, window = set(), "", b""
    while chunk := stream.read(CHUNK_BYTES):
        window = window[-_OVERLAP:] + chunk
        for left, top, right, bottom in _MERGE.findall(window):
            merges.add(Merge(int(top), int(bottom), _column(left), _column(right)))
        if not unsaved and b"</f>" in window and (found := _UNSAVED.search(window)):
            unsaved = found[1].decode()
    return Markup(sorted(merges), unsaved)


def _is_stacked_header(row: int, merges: list[Merge], cells: list[str]) -> bool:
    """Name stands over both rows of a header, and Friends over 1, 2 and 3."""
    deep = any(merge.bottom == row + 1 for merge in merges)
    wide = any(merge.bottom == row and merge.right > merge.left for merge in merges)
    return deep and wide and row <= _HEADER_ROWS and sum(map(bool, cells)) > 1


def _one_header(upper: list[str], lower: list[str], merges: list[Merge]) -> list[str]:
    width = max(len(upper), len(lower))
    upper, lower = (cells + [""] * (width - len(cells)) for cells in (upper, lower))
    for merge in merges:
        for column in range(merge.left, min(merge.right + 1, width)):
            upper[column] = upper[merge.left]
    return [
        own if own[1:2].isalpha() and own[0].isalpha() else f"{over} {own}".strip()
        for over, own in zip(upper, lower, strict=True)
    ]


def unmerged(rows: Iterator[tuple[int, list[str]]], merges: list[Merge]) -> Iterator[tuple[int, list[str]]]:
    """A merged cell counts in each of its rows, but in its first column only, so that a title stays one cell."""
    starting = defaultdict(list)
    for merge in merges:
        starting[merge.top].append(merge)
    running: dict[int, tuple[int, str]] = {}  # by column: the last row, and the text
    upper: list[str] = []
    upper_row, in_body = 0, False
    for number, cells in rows:
        own = starting.get(number, [])
        if upper and number == upper_row + 1:
            yield number, _one_header(upper, cells, starting[upper_row])
            upper = []
            continue
        if upper:
            yield upper_row, upper
            upper = []
        if not in_body and _is_stacked_header(number, own, cells):
            upper, upper_row, in_body = cells, number, True
            continue
        in_body = in_body or sum(map(bool, cells)) > 1
        running = {column: run for column, run in running.items() if run[0] >= number}
        for column, (_, text) in running.items():
            cells.extend([""] * (column + 1 - len(cells)))
            cells[column] = text
        for merge in own:
            if merge.bottom > number and any(cells[merge.left : merge.left + 1]):
                running[merge.left] = merge.bottom, cells[merge.left]
        yield number, cells
    if upper:
        yield upper_row, upper
