"""A list of people: bare names, or a table with a column of names and perhaps a condition."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from seedlab.errors import GraphError, counted, listed, quoted
from seedlab.graph.categories import cells_with
from seedlab.graph.labels import Labels
from seedlab.readers.column_names import end_columns, heads_people, is_name_heading, is_relation
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Reading, Row
from seedlab.readers.tables.answers import APPROACHED, Question, answer_of, is_blank, read_answers
from seedlab.readers.tables.cells import is_missing
from seedlab.readers.tables.conditions import (
    SHEET_COLUMNS,
    Column,
    deciding,
    dissenting,
    divides,
    is_field_sheet,
    is_known,
    is_sure,
    says_no,
)
from seedlab.readers.tables.picking import Pick, how_to_write
from seedlab.readers.tables.roll import RANK, Roll
from seedlab.readers.tables.roll_header import Test
from seedlab.readers.tables.rows import TextTable, cell, is_number
from seedlab.readers.unpacking.source import Source
from seedlab.readers.unpacking.text import decode

_EVERY_ROW = Pick(every_row=True)


def _is_no_name(text: str) -> bool:
    """As a program writes a blank. A word such as 'unknown' is reported, as any other name that is not in the graph."""
    return is_missing(text) and not (len(text) > 4 and text.replace(" ", "").isalpha())


@dataclass
class Listing:
    """A list as it was understood. It is filled in step by step, so a page can show it after a refusal too."""

    names: list[str] = field(default_factory=list)
    counts: list[bool | None] = field(default_factory=list)  # for each name; None where the answer is blank
    cells: list[str] = field(default_factory=list)  # of the column that said so,
    column: str | None = None  # and its heading
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    overruled: list[str] = field(default_factory=list)  # a field sheet's other columns that would give other people
    titles: list[str] = field(default_factory=list)  # of a table's columns
    rows: list[list[str]] = field(default_factory=list)
    pick: Pick = field(default_factory=Pick)  # as the user made it, with the reader's choices for the rest


def read_arcs(source: Source, labels: Labels) -> Iterator[tuple[str, str]]:
    """The `u v` lines of a file of live arcs, which may be empty."""
    reading = Reading()
    table = TextTable.sniff(decode(source, reading), reading)
    for row in table.rows():
        if row.cells[0] not in labels and (row.marked or end_columns(row.cells)):
            continue
        if len(row.cells) < 2:
            raise GraphError(f"Line {row.number:,} of the live arcs is too short: it needs a source and a target.")
        yield row.cells[0], row.cells[1]


def _is_bare(roll: Roll, question: Question) -> bool:
    """Whether it is only names, however many stand on a line."""
    if len(roll.header) > 1 or roll.width < 2 or len(roll.rows) < 2:
        return len(roll.header) < 2
    columns = [[cell(row, at) for row in roll.rows] for at in range(min(roll.width, 50))]

    def holds_names(cells: list[str]) -> bool:
        filled = [text for text in cells if not is_missing(text)]
        flags = set(filled) <= {"0", "1"} and (len(filled) > 2 or len(filled) == len(cells))
        answers = all(answer_of(text, question) is not None or is_number(text) for text in filled)
        return not flags and (any(map(roll.is_person, filled)) or (len(filled) < len(cells) and not answers))

    return all(map(holds_names, columns))


def _names_in(text: str, is_person: Test) -> list[str]:
    ways = [text], re.split(r"\s*[\t;,]\s*", text), text.split()
    return next((parts for parts in ways if all(map(is_person, parts))), [text])


class ListReader:
    """Fills in a listing, and raises if it is unclear who counts. Its messages spell out picks for `file`."""

    def __init__(self, roll: Roll, pick: Pick, file: str | None, question: Question, listing: Listing) -> None:
        self._roll, self._pick, self._file, self._question, self._found = roll, pick, file, question, listing

    def _how(self, *picks: Pick) -> str:
        picks = tuple(pick._replace(names=self._pick.names) if pick.names is None else pick for pick in picks)
        return how_to_write(self._file, self._roll.header, *picks)

    def _by(self, column: Column) -> Pick:
        readable = all(answer_of(text, self._question) is not None for text in set(column.cells))
        return Pick(column=column.place, values=None if readable else "VALUE")

    def _read_bare(self) -> None:
        roll, found = self._roll, self._found
        even = len(roll.rows) > 1 and all(len(row.cells) == roll.width > 1 for row in roll.rows)
        if even and not self._pick.every_row:
            how = self._how(Pick(0), Pick(1), _EVERY_ROW)
            if len(roll.rows) > 2 and all(row.cells[0] == str(at) for at, row in enumerate(roll.rows, 1)):
                raise GraphError(
                    f"The first column counts 1, 2, 3, which may be ranks or may be people. Say which {how}"
                )
            found.warnings.append(
                f"The list has {roll.width} columns and no header, and all their cells were taken for people. If only "
                f"one column has the names, say which {how}"
            )
        cells = [name for row in roll.rows for text in row.cells if text for name in _names_in(text, roll.is_person)]
        found.names = [name for name in cells if roll.is_person(name) or not _is_no_name(name)]
        found.counts = [True] * len(found.names)
        found.notes += [f"{quoted(title)} was taken for a heading." for title in roll.header if not is_known(title)]
        if nobody := sorted(set(cells) - set(found.names)):
            found.warnings.append(f"{listed(nobody)} was taken for nobody. If a name was lost there, put it back.")

    def _check_key(self) -> None:
        roll, title = self._roll, self._roll.heading(self._roll.key)
        worded = not any(map(is_number, roll.sample))
        if roll.rival is None and worded and (is_relation(title) or not heads_people(title)):
            # Newcomers may be listed beside those who referred them.
            headed = (at for at, heading in enumerate(roll.header) if is_name_heading(heading) and at != roll.key)
            roll.rival = next(headed, None)

        def has_people(column: int) -> bool:
            return any(roll.is_person(cell(row, column)) for row in roll.rows)

        if roll.rival is not None:
            both = f"{quoted(roll.title(roll.key))} and {quoted(roll.title(roll.rival))}"
            doubt = f"Either of the columns {both} could hold the people"
            how = self._how(Pick(roll.key), Pick(roll.rival))
            is_index = self._file is None and not roll.heading(roll.rival)
            if not (heads_people(title) or is_index or (worded and not has_people(roll.rival))):
                raise GraphError(f"{doubt}. Say which {how}")
            self._found.warnings.append(f"{doubt}, and the first was read. Say which {how}")
        elif roll.doubtful and not heads_people(title) and roll.hits and roll.width > 1:
            raise GraphError(
                f"Only {roll.describe(roll.key)} has the graph's ids, and its numbers may be something else. Say which "
                f"column has the people {self._how(Pick(roll.key))}"
            )
        elif title and self._file and worded and not any(map(is_known, roll.header)):
            self._found.warnings.append(
                f"{quoted(title)} was taken for the heading of the names. If it is somebody's name, add a header above "
                f"it. If not, say so {self._how(Pick(roll.key))}"
            )

    def _in_order(self) -> tuple[list[Row], int | None]:
        """The rows, and the column that gives their order."""
        roll = self._roll
        for at in (at for at, title in enumerate(roll.header) if RANK.fullmatch(title) and at != roll.key):
            if all(is_number(cell(row, at)) or is_blank(cell(row, at)) for row in roll.rows):
                ranks = [parse_number(text) if is_number(text := cell(row, at)) else math.inf for row in roll.rows]
                rows = [row for _, row in sorted(zip(ranks, roll.rows, strict=True))]
                if rows != roll.rows:
                    last = " Rows with no number come last." * (math.inf in ranks)
                    self._found.notes.append(f"The column {quoted(roll.title(at))} gives the order.{last}")
                return rows, at
        return roll.rows, None

    def _choose_column(self, columns: list[Column]) -> Column | None:
        apt = deciding(columns, self._question)
        unclear = apt[:2] or list(filter(says_no, columns))[:1]
        if len(apt) == 1 or not unclear:
            return next(iter(apt), None)
        first, *other = (self._roll.describe(one.place) for one in unclear)
        if other:
            why = f"{other[0]} does not agree with it"
        elif self._roll.header:
            why = f"it is not clear that it tells {self._question.subject}"
        else:
            why = "there is no header to say what it means"
        raise GraphError(
            f"{first[0].upper()}{first[1:]} says yes for some people and no for others, and {why}. Say who counts "
            + self._how(*map(self._by, unclear), _EVERY_ROW)
        )

    def _account_for(self, chosen: Column | None, columns: list[Column]) -> None:
        """A column that could change who counts is a doubt."""
        roll, warnings, question = self._roll, self._found.warnings, self._question
        if chosen is None:
            doubtful = [one for one in columns if divides(one) or (not roll.header and any(one.cells))]
            read, own = "Every row counts", _EVERY_ROW
        else:
            doubtful, own = dissenting(chosen, columns, question), Pick(column=chosen.place)
            read = f"The column {quoted(chosen.heading)} was taken to say {question.subject}"
        if doubtful:
            titles, how = listed([roll.title(one.place) for one in doubtful]), self._how(self._by(doubtful[0]), own)
            warnings.append(f"{read}, but {titles} could change who counts. Say who does {how}")
        elif chosen and not is_sure(chosen, question):
            warnings.append(f"{read}, but may mean something else. Say who counts {self._how(own, _EVERY_ROW)}")

    def _apply(self, column: Column) -> None:
        found, title, values = self._found, self._roll.title(column.place), self._pick.values
        found.pick, found.column, found.cells = found.pick._replace(column=column.place), title, column.cells
        if values is None:
            try:
                found.counts, warnings = read_answers(title, column.cells, found.names, self._question)
            except GraphError as error:
                how = self._how(Pick(column=column.place, values="VALUE"), _EVERY_ROW)
                raise GraphError(f"{error} Mend it, or say which values count {how}") from error
        else:
            if isinstance(values, str) and not any("+" in text for text in column.cells):
                values = values.replace("+", ",")  # in a list of strategies, a comma begins the next one
            chosen, absent, warnings = cells_with(title, column.cells, values)
            if absent:
                known = listed(sorted(set(column.cells)), 10)
                raise GraphError(f"No row has {quoted(absent[0])} in the column {quoted(title)}. It has {known}.")
            found.counts = [text in chosen or (None if is_blank(text) else False) for text in column.cells]
        found.warnings += warnings
        share = f"{found.counts.count(True):,} of the {len(found.names):,} rows count"
        found.notes.append(f"The column {quoted(title)} says {self._question.subject}: {share}.")

    def _check_rows(self, rows: list[Row]) -> None:
        roll, found = self._roll, self._found
        if lost := [
            row for row, name, count in zip(rows, found.names, found.counts, strict=True) if count and not name
        ]:
            found.warnings.append(
                f"Left out {counted(len(lost), 'row')} with no name in {roll.describe(roll.key)}, such as "
                f"{roll.unit.lower()} {lost[0].number:,}. Fill in the names, or delete the rows."
            )
        said = set(zip(found.names, found.counts, strict=True))
        both = sorted(name for name, count in said if name and count and (name, False) in said)
        later_round = self._question is APPROACHED and self._sheet_key() is not None  # a substitute's turn came
        if both and self._pick.values is None and not later_round:
            found.warnings.append(
                f"One row says yes and another no for {listed(both)} under {quoted(str(found.column))}. "
                "The yes was taken."
            )

    def _other_columns(self, columns: list[Column], rank: int | None) -> list[Column]:
        roll = self._roll
        has_row_names = roll.header[:1] == [""] and len(set(columns[0].cells)) == len(roll.rows)
        others = [one for one in columns[has_row_names:] if one.place not in (roll.key, rank)]
        return others if roll.header or self._pick.names is None else list(filter(says_no, others))

    def _sheet_key(self) -> int | None:
        """The column of names, if this is our own field sheet."""
        roll = self._roll
        if not is_field_sheet(roll.header):
            return None
        key = [title.casefold() for title in roll.header].index(SHEET_COLUMNS[0])
        return key if 2 * sum(roll.is_person(cell(row, key)) for row in roll.rows) > len(roll.rows) else None

    def _own_columns(self, columns: list[Column]) -> list[Column]:
        """Of a field sheet. Its others were copied from the table of people, unless the team added them."""
        own = [one for one in columns if one.heading.casefold() in SHEET_COLUMNS[2:]]
        for chosen in deciding(own, self._question)[:1]:
            self._found.overruled = [one.heading for one in dissenting(chosen, columns, self._question)]
        return own

    def read(self) -> Listing:
        roll, found, pick = self._roll, self._found, self._pick
        found.titles, found.rows = list(map(roll.title, range(roll.width))), [row.cells for row in roll.rows]
        found.pick, found.notes = pick, found.notes + roll.notes
        if pick.names is None and pick.column is None and _is_bare(roll, self._question):
            self._read_bare()
            return found
        if len(roll.header) > 1:
            roll.check_widths()
        if pick.names is not None:
            roll.key = pick.names
        elif (key := self._sheet_key()) is not None:
            roll.key = key
        else:
            self._check_key()
        rows, rank = self._in_order()
        found.pick, found.rows = pick._replace(names=roll.key), [row.cells for row in rows]
        found.names = ["" if _is_no_name(name) and not roll.is_person(name) else name for name in map(roll.name, rows)]
        columns = [Column(at, roll.heading(at), [cell(row, at) for row in rows]) for at in range(roll.width)]
        others, guessing = self._other_columns(columns, rank), pick.column is None and not pick.every_row
        others = self._own_columns(others) if guessing and self._sheet_key() is not None else others
        chosen = self._choose_column(others) if guessing else None if pick.column is None else columns[pick.column]
        if chosen:
            self._apply(chosen)
        else:
            found.counts = [True] * len(rows)
            unused = [one.heading for one in others if one.heading]
            found.notes += [f"Every row counts. Not used: {listed(unused)}."] * bool(unused)
        if guessing:
            self._account_for(chosen, others)
        self._check_rows(rows)
        return found
