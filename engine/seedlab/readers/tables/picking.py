"""FILE@NAMES:CONDITION, by which the user says which column of a list has the names, and which rows count."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from seedlab.errors import GraphError
from seedlab.readers.tables.layout import column_at, find_column
from seedlab.readers.unpacking.source import Source

EVERY_ROW = "all"
_HOW = re.compile(r" \((?:write|in pandas,) .*\)(?=\.$)")


class Pick(NamedTuple):
    """Columns count from 0. What is None is left to the reader."""

    names: int | None = None
    column: int | None = None
    values: str | tuple[str, ...] | None = None  # as typed after the =, or whole cells
    every_row: bool = False


@dataclass(frozen=True)
class Picked(Source):
    """A list's file, with a pick or the text that followed its path."""

    pick: Pick | str = ""

    @classmethod
    def of(cls, file: Source, pick: Pick | str) -> "Picked":
        return cls(file.name, file.size, file.open, pick)


def split_at(mark: str, text: str, is_heading: Callable[[str], bool]) -> tuple[str, str | None]:
    """The heading that the text begins with, and what follows the mark. A heading may hold that mark itself."""
    cuts = [found.start() for found in re.finditer(rf"{mark}|\Z", text)]
    cut = next((cut for cut in reversed(cuts) if is_heading(text[:cut])), cuts[0])
    return text[:cut], text[cut + 1 :] if cut < len(text) else None


def _leading_column(text: str, mark: str, header: list[str], width: int) -> tuple[int, str | None]:
    heading, rest = split_at(mark, text, lambda name: column_at(name, header, width) is not None)
    if not heading.strip():
        raise GraphError("A list is written FILE, FILE@NAMES, FILE:COLUMN, FILE:COLUMN=VALUE or FILE:all.")
    return find_column(heading, header, width), rest


def parse_pick(text: str, header: list[str], width: int) -> Pick:
    names, condition = None, text[1:] if text else None
    if text.startswith("@"):
        names, condition = _leading_column(text[1:], ":", header, width)
    if condition in (None, EVERY_ROW):
        return Pick(names, every_row=condition is not None)
    return Pick(names, *_leading_column(condition or "", "=", header, width))


def how_to_write(file: str | None, header: list[str], *picks: Pick) -> str:
    """The end of a message, which spells out these picks. A DataFrame has no file."""

    def word(column: int) -> str:
        title = header[column] if column < len(header) else ""
        plain = re.fullmatch(r"[\w ()?./-]{1,40}", title) and column_at(title, header, 0) == column
        return title if of_people or (plain and title != EVERY_ROW) else str(column + 1)

    def spelt(pick: Pick) -> str:
        text = str(file).removesuffix(":") + ("" if pick.names is None or of_people else f"@{word(pick.names)}")
        text += f":{EVERY_ROW}" if pick.every_row else "" if pick.column is None else f":{word(pick.column)}"
        text += "" if pick.values is None else f"={pick.values}"
        return text if re.fullmatch(r"[\w.@:=/-]+", text) else f'"{text}"'

    of_people = str(file).endswith(":")  # column:NAME has no file, and its names are known
    picks = picks[:1] if of_people else picks
    if file is None:
        return "(in pandas, give the column of names of the rows that count)."
    return f"(write {' or '.join(map(spelt, picks))})."


def without_how_to_write(message: str) -> str:
    """On a page, a picker takes its place."""
    return _HOW.sub("", message)
