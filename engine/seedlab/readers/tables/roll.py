"""A table with people down one column: its header, its rows, and which column that is.

Tables of people and lists are both read here. The graph's labels are the evidence that a table of ties lacks.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import islice

from seedlab.errors import GraphError, quoted
from seedlab.graph.attributes import MOST_ATTRIBUTES
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import spelt_like
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import check_node_count, parse_number
from seedlab.readers.reading import Reading, Row, Table, label_within
from seedlab.readers.tables.cells import is_footer
from seedlab.readers.tables.footer import is_prose, without_footer
from seedlab.readers.tables.header import further_headings
from seedlab.readers.tables.roll_header import Test, header_place
from seedlab.readers.tables.rows import DELIMITERS, PADDING, SPACE, TextTable, cell, is_number, is_remark

SAMPLE_ROWS = 20_000
RANK = re.compile(r"rank(ing)?|order|priority|position", re.IGNORECASE)
_COUNTER = re.compile(rf"{RANK.pattern}|row|line|index|#|unnamed: 0|", re.IGNORECASE)
_FEW_ROWS = 200


@dataclass
class Roll:
    header: list[str]  # empty if there is none
    rows: list[Row]
    unit: str
    is_person: Test
    notes: list[str] = field(default_factory=list)
    key: int = 0  # the column of names
    group: int | None = None  # the column within which ids are unique
    by_id: bool = False  # it has the ids that the graph's file replaced by labels
    hits: int = 0  # how many of the graph's people the key names
    rival: int | None = None  # another column that could as well be the key
    open_ended: bool = False  # columns without a heading may follow the header

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in (Row(0, self.header), *self.rows)), default=0)

    @cached_property
    def sample(self) -> list[str]:
        return [self.name(row) for row in self.rows[:SAMPLE_ROWS]]

    @property
    def counts_rows(self) -> bool:
        return any(all(text == str(at) for at, text in enumerate(self.sample, first)) for first in (0, 1))

    @property
    def doubtful(self) -> bool:
        """Whether the key has numbers that pass for people, but seem to be ranks, ages, flags or the like."""
        title, values = self.heading(self.key), set(self.sample) - {""}
        if not all(map(is_number, values)):
            return False
        if set(map(parse_number, values)) <= {0, 1} and (len(self.sample) > 2 or self.key > 0):
            return True
        counter = bool(self.header and _COUNTER.fullmatch(title)) and (bool(title) or self.counts_rows)
        return counter or (names.is_about_something_else(title) and not names.heads_people(title))

    def name(self, row: Row) -> str:
        own = cell(row, self.key)
        return own if self.group is None or not own else label_within(cell(row, self.group), own)

    def heading(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def title(self, column: int) -> str:
        return self.heading(column) or f"column {column + 1}"

    def describe(self, column: int) -> str:
        return f"the column {quoted(self.heading(column))}" if self.heading(column) else self.title(column)

    def check_widths(self) -> None:
        if self.header and self.width > len(self.header) and not self.open_ended:
            row = next(row for row in self.rows if len(row.cells) == self.width)
            raise GraphError(
                f"{self.unit} {row.number:,} has {self.width} fields where the header has {len(self.header)}. A name "
                "or number with the separator in it needs quotes."
            )


def _split(table: TextTable, is_person: Test) -> Iterator[Row]:
    """At the mark that finds people in the largest share of rows. A line that is a label is never split."""
    first = [line.strip(PADDING) for _, line in islice(table.text.lines(), _FEW_ROWS)]
    keeps_lines = any(is_person(line) for line in first if re.search(r"\W", line))

    def rows(way: TextTable) -> Iterator[Row]:
        lines = way.text.lines()
        for number, line in lines:
            if keeps_lines and "\t" not in line.rstrip() and is_person(bare := line.strip(PADDING)):
                yield Row(number, [bare])
            elif row := way.row(number, line, lines):
                yield row

    def merit(way: TextTable) -> float:
        found = []
        with suppress(GraphError):  # it is raised again if this way is taken
            for row in islice(rows(way), _FEW_ROWS):
                is_split = way.delimiter != SPACE or len(row.cells) > 1  # names have spaces too
                found.append(is_split and any(map(is_person, row.cells[:MOST_ATTRIBUTES])))
        return sum(found) / max(len(found), 1)

    marks = dict.fromkeys((table.delimiter, *DELIMITERS.values()))
    used = [mark for mark in marks if mark != SPACE and any(mark in line for line in first)] or [","]
    ways = [replace(table, delimiter=mark, of_ties=False) for mark in used + [SPACE] * (table.delimiter == SPACE)]
    return rows(max(ways, key=merit))


def _choose_key(roll: Roll, labels: Labels, reading: Reading) -> Roll:
    """The column that names most people, by a margin if its heading speaks against it."""
    within = [at for at, title in enumerate(roll.header) if title and title.casefold() == reading.within.casefold()]
    ways = [
        replace(roll, key=key, group=group, by_id=by_id)
        for key in range(max(min(roll.width, MOST_ATTRIBUTES), 1))
        for group in (None, *within)
        for by_id in ((False, True) if reading.aliases else (False,))
    ]
    known = set(labels) if len(roll.rows) * len(ways) * 20 > len(labels) else labels

    def merit(way: Roll) -> tuple[float, bool, bool, bool, bool]:
        title, values = way.heading(way.key), sorted(set(way.sample))
        others = [text for text in values if text not in (reading.aliases if way.by_id else known)]
        step = len(others) // _FEW_ROWS + 1
        respelt = 0 if way.by_id else step * sum(bool(spelt_like(labels, text)) for text in others[::step])
        way.hits = len(values) - len(others) + respelt
        headed = names.heads_people(title)
        weight = 0.4 if way.doubtful else 1.5 if headed else 0.75 if way.by_id else 1
        return way.hits * weight, names.is_name_heading(title), headed, bool(title) != way.doubtful, not way.counts_rows

    best, *others = sorted(ways, key=merit, reverse=True)

    def could_be(way: Roll) -> bool:
        fits = way.hits >= best.hits or (2 * way.hits >= best.hits and len(set(way.sample) - {""}) == len(way.sample))
        own, other = (one.heading(one.key) for one in (best, way))
        outranked = names.heads_people(own) and not names.heads_people(other) and not best.counts_rows
        outranked |= names.is_name_heading(own) and (names.is_relation(other) or way.counts_rows)
        differs = any(one != two and way.is_person(two) for one, two in zip(best.sample, way.sample, strict=True))
        return fits and differs and way.by_id == best.by_id and way.key != best.key and not (outranked or way.doubtful)

    best.rival = next((way.key for way in others if way.hits and could_be(way)), None)
    return best


def _unescaped(row: Row, labels: Labels) -> Row:
    """Our own CSV files put an apostrophe before a name that looks like a formula."""
    cells = [text[1:] if text[:1] == "'" and text not in labels and text[1:] in labels else text for text in row.cells]
    return row._replace(cells=cells)


def _parts(rows: list[Row], table: Table, is_person: Test, is_expected: Test, own: Reading) -> tuple[Row, list[Row]]:
    """The header, which may be empty, and the body. Every other row is noted."""

    def is_nobody(row: Row) -> bool:
        return not any(map(is_person, row.cells))

    def is_comment(row: Row) -> bool:
        spaced = row.marked.split(" ") == row.cells and len(row.cells) > 1 and not is_person(row.cells[0])
        return is_remark(row) and (spaced or (len(row.cells) < max(usual, 2) and is_nobody(row)))

    def may_end(row: Row) -> bool:
        """Below bare names, a line that is no prose is one more name."""
        return is_nobody(row) and (usual > 1 or is_prose([row]))

    widths = Counter(len(row.cells) for row in rows[:_FEW_ROWS] if not is_nobody(row))
    unit, usual = table.unit.lower(), max(widths, key=widths.__getitem__, default=1)
    if comments := {row.number for row in rows if row.marked and is_comment(row)}:
        own.note(f"Skipped comments, such as {unit} {min(comments):,}.")
        rows = [row for row in rows if row.number not in comments]
    guessed = table.headed is None
    place = header_place(rows[:_FEW_ROWS], is_person, is_expected) if guessed else 0 if table.headed else None
    head = Row(0, []) if place is None else rows[place]
    if place is None and len(rows) > 2 and len(rows[0].cells) < 2 <= usual and is_nobody(rows[0]):
        place = int(rows[1].number > rows[0].number + 1)
    if place:
        own.note(f"Skipped a title above {unit} {rows[place].number:,}: {quoted(' '.join(rows[0].cells))}.")
    body = rows[(place or 0) + bool(head.cells) :]
    if more := further_headings(head, body) if head.cells else 0:
        own.note(f"The header goes on to {unit} {body[more - 1].number:,}.")
    body = [row for row in body[more:] if row.cells != head.cells]
    return head, list(without_footer(body, may_end, table.unit, own, widest=max(usual - 1, 1)))


def read_roll(table: Table, labels: Labels, reading: Reading, is_expected: Test = lambda _: False) -> Roll:
    """`is_expected` tells the headings that the caller looks for."""

    @cache
    def is_person(text: str) -> bool:
        return bool(text) and (text in reading.aliases or bool(spelt_like(labels, text)))

    own, rows = Reading(), list[Row]()
    for row in _split(table, is_person) if isinstance(table, TextTable) else table.rows():
        rows.append(_unescaped(row, labels) if "'" in "".join(row.cells) else row)
        check_node_count(len(rows), reading.limits)
    head, body = _parts(rows, table, is_person, is_expected, own)
    header = head.cells
    if len(header) > 1 and body and not head.open_ended and all(len(row.cells) > len(header) for row in body):
        in_place = names.heads_people(header[0]) and not any(is_person(row.cells[1]) for row in body[:_FEW_ROWS])
        header = header if in_place else ["", *header]  # R leaves the row names' column without a name
    roll = _choose_key(Roll(header, body, table.unit, is_person, open_ended=head.open_ended), labels, reading)
    while body and not is_person(roll.name(body[-1])) and is_footer(last := roll.name(body[-1]) or body[-1].cells[0]):
        own.note(f"{table.unit} {body.pop().number:,}, {quoted(last)}, is no person.")
    return replace(roll, notes=own.notes)
