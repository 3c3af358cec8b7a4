"""Finding the header of a table of people. Above the first person stand titles, the header, and strangers."""

from collections import Counter
from collections.abc import Callable
from itertools import takewhile

from seedlab.graph.attributes import MOST_ATTRIBUTES
from seedlab.readers import column_names as names
from seedlab.readers.reading import Row
from seedlab.readers.tables.cells import tie_number
from seedlab.readers.tables.header import TITLE_ROWS, further_headings
from seedlab.readers.tables.rows import cell, is_date, is_number

Test = Callable[[str], bool]


def _recurs(column: int, row: Row, below: list[Row]) -> bool:
    text = cell(row, column)
    return bool(text) and any(cell(other, column) == text and other.cells != row.cells for other in below)


def _may_be_headings(row: Row, below: list[Row]) -> bool:
    if not row.cells[0] and len(row.cells) == 2:  # as pandas heads a Series
        return True
    figures = any(is_date(text) or tie_number(text) is not None or "@" in text for text in row.cells[:2])
    return not figures and not any(_recurs(column, row, below) for column in range(min(len(row.cells), 50)))


def header_place(rows: list[Row], is_person: Test, is_expected: Test) -> int | None:
    """Among the first rows. `is_expected` tells the headings that the caller looks for."""
    found = Counter(at for row in rows for at, text in enumerate(row.cells[:MOST_ATTRIBUTES]) if is_person(text))
    key = min(found, key=lambda at: (-found[at], at), default=0)
    wide = 2 * sum(len(row.cells) > 1 for row in rows[1:]) >= len(rows[1:]) > 0

    def says_so(at: int) -> bool:
        return any(
            (is_expected(text) or (column in (0, key) and names.heads_people(text)))
            and not (is_person(text) or _recurs(column, rows[at], rows[at + 1 :]))
            for column, text in enumerate(rows[at].cells[:MOST_ATTRIBUTES])
        )

    def is_above_people(at: int) -> bool:
        people = list(filter(is_person, rows[at].cells[:MOST_ATTRIBUTES]))
        corner = at == 0 and len(rows) > 1 and not rows[0].cells[0] and all(row.cells[0] for row in rows[1:])
        return not people or (says_so(at) and not is_person(cell(rows[at], key))) or (corner and people[0] == "0")

    top = list(takewhile(is_above_people, range(min(len(rows), TITLE_ROWS))))
    if doubled := [at for at in top if at + 1 in top and further_headings(rows[at], rows[at + 1 : at + 3])]:
        return doubled[0]
    if headed := [at for at in top if says_so(at) and (len(rows[at].cells) > 1 or not wide or at == top[-1])]:
        return max(headed, key=lambda at: (names.is_name_heading(cell(rows[at], key)), len(rows[at].cells), at))

    cells = [text for row in rows[len(top) :] for text in row.cells if text]
    people = list(filter(is_person, cells))
    numbered = bool(people) and all(map(is_number, people))
    # Among mere names, an unknown word is more likely a name than a heading.
    mere_names = not numbered and 4 * len(people) >= 3 * len(cells)

    def is_likely(at: int) -> bool:
        own = rows[at].cells
        if len(own) == 1:
            return numbered and not any(map(str.isdigit, own[0]))
        known = any(names.is_heading(text) or names.is_detail(text) for text in own)
        return known if mere_names else _may_be_headings(rows[at], rows[at + 1 :]) or (not own[0] and numbered)

    return max(filter(is_likely, top), key=lambda at: len(rows[at].cells), default=None)
