"""Where a table's edges begin, and which column is which."""

from dataclasses import dataclass
from functools import cached_property

from seedlab.errors import GraphError, quoted
from seedlab.readers.column_names import says_percent
from seedlab.readers.reading import Role, Row
from seedlab.readers.tables.cells import worded_tie_value
from seedlab.readers.tables.rows import is_remark, is_whole


def column_at(wanted: object, header: list[str], width: int) -> int | None:
    """By its heading in any case, or its number from 1."""
    text = str(wanted).strip()
    for fold in (str, str.casefold) if isinstance(wanted, str) else ():
        if fold(text) in (folded := list(map(fold, header))):
            return folded.index(fold(text))
    return int(text) - 1 if is_whole(text) and len(text) < 9 and 1 <= int(text) <= width else None


def find_column(wanted: object, header: list[str], width: int) -> int:
    if (column := column_at(wanted, header, width)) is None:
        known = ", ".join(map(quoted, header[:20])) or f"1 to {width}"
        raise GraphError(f"There is no column {quoted(str(wanted))}. The columns are {known}.")
    return column


@dataclass
class Layout:
    start: int  # the number of the first row that may be an edge
    width: int
    header: list[str]
    source: int = 0
    targets: tuple[int, ...] = (1,)
    weight: int | None = None
    direction: int | None = None
    within: int | None = None
    split: str | None = None  # between several targets in one cell
    with_decimals: tuple[int, ...] = ()  # columns whose ids end in a needless .0
    ticked: bool = False  # the weights are yes and no
    other_flags: tuple[str, ...] = ()  # unused columns of 0 and 1
    roster: bool = False  # a row is a person, so the other columns are their attributes
    named: bool = False  # the header or the user said which columns are the ends
    numeric_ids: bool = False
    ragged: bool = False  # rows may differ in length
    sizes: Row | None = None  # a first row that may be "n m" and not an edge

    @property
    def target(self) -> int:
        return self.targets[0]

    @property
    def has_an_edge_a_row(self) -> bool:
        return len(self.targets) == 1 and (self.within, self.split) == (None, None) and not self.roster

    @property
    def is_plain(self) -> bool:
        """Whether each row is just one edge, with its ends as they are written."""
        return self.has_an_edge_a_row and self.direction is None and not self.with_decimals

    @cached_property
    def in_percent(self) -> bool:
        """Ask only once the columns have their roles."""
        return self.weight is not None and says_percent(self.name(self.weight))

    def value_text(self, cell: str) -> str:
        """What a cell of the weight column stands for."""
        text = worded_tie_value(cell) if self.ticked else cell
        return text + "%" if self.in_percent and text and "%" not in text else text

    def title(self, column: int) -> str:
        name = self.name(column)
        return f"the column {quoted(name)}" if name else f"column {column + 1}"

    def titles(self, columns: tuple[int, ...]) -> str:
        if len(columns) == 1:
            return self.title(columns[0])
        shown = [quoted(self.name(column)) if self.name(column) else str(column + 1) for column in columns]
        return f"the columns {', '.join(shown[:8])}{', …' * (len(shown) > 8)}"

    def name(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def option(self, column: int) -> str | int:
        """How an option names this column."""
        name = self.name(column)
        return name if name and self.header.count(name) == 1 and "," not in name else column + 1

    def roles(self) -> dict[int, Role]:
        single: dict[Role, int | None] = {"value": self.weight, "direction": self.direction, "within": self.within}
        roles = {column: role for role, column in single.items() if column is not None}
        return {**roles, **dict.fromkeys(self.targets, "target"), self.source: "source"}

    def other_columns(self) -> tuple[int, ...]:
        roles = self.roles()
        return tuple(column for column in range(self.width) if column not in roles)

    def is_comment(self, row: Row) -> bool:
        """A label may begin with # too. A marked row is an edge if it has an edge's shape and could be one here."""
        if not max(self.source, self.target) < len(row.cells) <= self.width:
            return True
        if len(row.cells) < self.width and not self.header:
            return True
        if self.numeric_ids:
            return not (self.header and is_whole(row.cells[self.target]) and not is_remark(row))
        return is_remark(row) and not (self.header and len(row.cells[0]) > 2 and len(row.cells) == self.width)
