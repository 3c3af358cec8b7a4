"""Small side files that speak of a graph's nodes."""

import csv
import math
import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from seedlab.errors import GraphError, quoted
from seedlab.graph.labels import Labels
from seedlab.graph.name_matching import spelt_like
from seedlab.readers.column_names import end_columns, is_name_heading
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Reading
from seedlab.readers.tables.answers import Answers, Question, who_counts, yes_or_no
from seedlab.readers.tables.rows import PADDING, TextTable
from seedlab.readers.unpacking.source import Source
from seedlab.readers.unpacking.text import decode

_TITLE_ROWS = 10
_ROW_NUMBER = re.compile(r"row|line|index|#", re.IGNORECASE)
_RANK = re.compile(r"rank(ing)?|order|priority|position", re.IGNORECASE)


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


def _line_cells(line: str, labels: Labels, delimiter: str) -> list[str]:
    """A line that is a label is never split."""
    if spelt_like(labels, line.strip(PADDING)):
        return [line.strip(PADDING)]
    cells = [
        cell.strip(PADDING)
        for cell in next(csv.reader([line[:100_000]], delimiter=delimiter, skipinitialspace=True), [])
    ]
    words = line.split()
    return words if len(cells) == 1 and cells[0] not in labels and all(word in labels for word in words) else cells


def rows_of_text(source: Source, labels: Labels) -> list[list[str]]:
    lines = [line for _, line in decode(source, Reading()).lines()]
    lines = [line for line in lines if line.strip(PADDING)]
    if lines and re.fullmatch("sep=.", lines[0]):
        del lines[0]
    marks = [mark for mark in "\t;,|" if lines and all(mark in line for line in lines[-50:])]
    return [_line_cells(line, labels, marks[0] if marks else max("\t;,", key=line.count)) for line in lines]


def _header_place(rows: list[list[str]], is_person: Callable[[str], bool]) -> int | None:
    """Titles may stand above it. A row of unknown words heads a table if not all that stands below it is people."""
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        if any(map(is_person, row)):
            return None
        below = [text for other in rows[at + 1 : at + 50] for text in other[1:]]
        even = len(rows) - at > 2 and all(len(other) == len(row) for other in rows[at + 1 : at + 50])
        tabular = len(row) > 1 and (2 * sum(map(is_person, below)) < len(below) or _has_flags(rows[at + 1 :]) or even)
        if any(map(is_name_heading, row)) or (tabular and all(row[1:])):
            return at
    return None


def _has_flags(rows: list[list[str]]) -> bool:
    """Whether a column is all 0 and 1, which could pass for labels."""
    columns = zip_longest(*rows, fillvalue="") if len(rows) > 1 else ()
    return any(
        set(cells) <= {"0", "1", "", "NA"} and (len(rows) > 2 or all(cells))
        for cells in list(columns)[1:]
        if any(cells)
    )


def _has_answers(rows: list[list[str]], is_person: Callable[[str], bool]) -> bool:
    def is_answer(text: str) -> bool:
        return text.isalpha() and yes_or_no(text) is not None and not is_person(text)

    columns = list(zip_longest(*rows, fillvalue=""))[1:] if len(rows) > 1 else []
    return any(any(cells) and all(map(is_answer, filter(None, cells))) for cells in columns)


def _counts_up(cells: list[str]) -> bool:
    return cells == [str(number) for number in range(1, len(cells) + 1)]


def _column_of_names(header: list[str], columns: list[list[str]], is_person: Callable[[str], bool]) -> int:
    """Where people are numbered, ranks and ages pass for people too, so two columns that fit alike are refused."""

    def fit(at: int) -> tuple[int, bool, bool]:
        counter = _RANK.fullmatch(header[at]) or _ROW_NUMBER.fullmatch(header[at])
        flags = set(columns[at]) <= {"0", "1", ""}
        found = sum(map(is_person, set(columns[at])))
        return min(found, 1) if counter else 2 * found, is_name_heading(header[at]), not flags

    best, *others = sorted(range(len(header)), key=fit, reverse=True)
    found, headed, _ = fit(best)
    if others and found and not headed and fit(best) == fit(others[0]) and columns[best] != columns[others[0]]:
        raise GraphError(
            f"Either of the columns {quoted(header[best])} and {quoted(header[others[0]])} could hold the people. Head "
            "the right one 'name', or keep only that."
        )
    return best


def header_of(rows: list[list[str]], labels: Labels) -> list[str]:
    rows = [row for row in rows if any(row)]
    place = _header_place(rows, lambda text: bool(text and spelt_like(labels, text)))
    return [] if place is None else rows[place]


def names_in_rows(rows: list[list[str]], labels: Labels, question: Question) -> Answers:
    """From names one a line, separated by commas, or in one column of a table."""

    def plain(text: str) -> str:
        """Our own CSV files put an apostrophe before a name that looks like a formula."""
        return text[1:] if text[:1] == "'" and text not in labels and text[1:] in labels else text

    def is_person(text: str) -> bool:
        return bool(text and spelt_like(labels, text))

    rows = [list(map(plain, row)) for row in rows if any(row)]
    place = _header_place(rows, is_person)
    if place is None:
        if (words := _has_answers(rows, is_person)) or _has_flags(rows):
            raise GraphError(
                f"This table has a column of {'yes and no' if words else '1 and 0'}, but no header to say what it "
                "means. Add one, such as name,adopted, or keep only the names that should count."
            )
        if len(rows) > 2 and all(len(row) > 1 for row in rows) and _counts_up([row[0] for row in rows]):
            raise GraphError(
                "The first column counts 1, 2, 3, which may be ranks or may be people. Add a header, such as "
                "rank,name, or keep only the names."
            )
        return Answers([text for row in rows for text in row if text])
    header, rows = rows[place], rows[place + 1 :]
    columns = [[row[at] if at < len(row) else "" for row in rows] for at in range(len(header))]
    key = _column_of_names(header, columns, is_person)
    named = [at for at, text in enumerate(columns[key]) if text]
    others = {title: [columns[at][row] for row in named] for at, title in enumerate(header) if at != key and title}
    names, notes = [columns[key][row] for row in named], []
    rank = next((title for title in others if _RANK.fullmatch(title)), None)
    ranks = [
        math.inf if (value := parse_number(text)) is None or math.isnan(value) else value
        for text in others.get(rank or "", ())
    ]
    if rank and (order := sorted(range(len(names)), key=ranks.__getitem__)) != list(range(len(names))):
        notes = [
            f"The column {quoted(rank)} gives the order." + " Rows with no number come last." * (math.inf in ranks)
        ]
        names, others = (
            [names[at] for at in order],
            {title: [cells[at] for at in order] for title, cells in others.items()},
        )
    found = who_counts({title: cells for title, cells in others.items() if title != rank}, names, question)
    return found._replace(notes=[*notes, *found.notes])
