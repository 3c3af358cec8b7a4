"""What a sample of each column holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Row
from seedlab.readers.tables.cells import is_missing, is_missing_code, names_in
from seedlab.readers.tables.rows import cell, is_date, is_number, is_whole

BACKWARD_ARROWS = {"<-", "<--", "←"}
SEPARATORS = (";", "|", "\n", ",", "/", " & ", " and ", " ")
MOST_COLUMNS = 2_000
_ARROWS = {"->", "-->", "=>", ">", "→", "<->", "↔", *BACKWARD_ARROWS}
_ANSWERS = {"true", "false", "yes", "no"}


@dataclass(eq=False)
class Column:
    place: int
    name: str | None  # None in a table without a header
    cells: list[str]

    @cached_property
    def has_needless_decimals(self) -> bool:
        """pandas writes whole numbers as 7.0 once a column has a blank."""
        filled = {text for text in set(self.cells) if not is_missing(text)}
        return len(filled) + ("" in self.cells) > 1 and all(
            text.endswith(".0") and is_whole(text[:-2].lstrip("-")) for text in filled
        )

    @cached_property
    def plain(self) -> list[str]:
        """Row by row, with a blank for whatever is missing."""
        end = -2 if self.has_needless_decimals else None
        return ["" if is_missing(text) else text[:end] for text in self.cells]

    @cached_property
    def values(self) -> set[str]:
        return set(self.plain) - {""}

    @cached_property
    def numeric(self) -> bool:
        return all(map(is_number, self.values))

    @cached_property
    def labels(self) -> set[str]:
        """Its values, and the parts of those that could be lists."""
        marks = [mark for mark in SEPARATORS[:-1] if any(mark in text for text in self.values)]
        marks += [" "] * all(text.replace(" ", "").isdecimal() for text in self.values)
        parts = {part for text in self.values for part in names_in(text, marks[0])} if marks else set()
        return self.values | parts

    @cached_property
    def unique(self) -> bool:
        """Whether nearly every row has a value of its own."""
        return len(self.values) >= 0.97 * len(self.cells)

    @cached_property
    def holds_no_labels(self) -> bool:
        """By its cells: dates, measurements, arrows, or yes and no."""
        values = self.values
        if not values:
            return not any(self.cells)
        if values <= _ARROWS or {text.casefold() for text in values} <= _ANSWERS:
            return True
        listing = names.is_relation(self.name or "")  # 2,3 is then two people, and no decimal
        fractions = self.numeric and any(
            not (parse_number(text) or 0.0).is_integer() for text in values if not (listing and "," in text)
        )
        return fractions or all(map(is_date, values))

    @cached_property
    def named_otherwise(self) -> bool:
        return names.is_about_something_else(self.name or "")

    @cached_property
    def numbers_the_rows(self) -> bool:
        return self.unique and self.name is not None and names.words(self.name) in names.ROW_NUMBERS

    @cached_property
    def like_timestamps(self) -> bool:
        return {(len(text), text[0], is_whole(text)) for text in self.values} in ({(10, "1", True)}, {(13, "1", True)})

    @property
    def fit(self) -> bool:
        return not (self.holds_no_labels or self.named_otherwise)


def columns_of(header: Sequence[str], body: list[Row], width: int) -> list[Column]:
    titles: list[str | None] = [*header, *[""] * width] if header else [None] * width
    return [Column(at, titles[at], [cell(row, at) for row in body]) for at in range(min(width, MOST_COLUMNS))]


def share_known(source: Column, targets: Iterable[Column]) -> float:
    """The share of the targets' cells that name someone in the source's column."""
    known = named = 0
    for column in targets:
        listing = len(column.labels) > len(column.values)
        for text in filter(None, column.plain):
            found = text in source.values or (
                listing and any(part in source.values for mark in SEPARATORS for part in names_in(text, mark))
            )
            known += found
            named += found or not (text == "0" or is_missing_code(text))
    return known / max(named, 1)


def share_of_loops(source: Column, targets: Sequence[Column]) -> float:
    pairs = [(own, text) for column in targets for own, text in zip(source.plain, column.plain, strict=True) if text]
    return sum(own == text for own, text in pairs) / max(len(pairs), 1)


def tells_apart(group: Column, ids: Column) -> bool:
    """Whether ids that repeat in the table are unique within the groups."""
    few = 1 < len(group.values) <= len(group.cells) / 2
    return few and not ids.unique and len(set(zip(group.plain, ids.plain, strict=True))) >= 0.97 * len(ids.cells)
