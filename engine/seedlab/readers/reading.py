"""What the readers of one file share."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

from seedlab.errors import GraphError
from seedlab.readers.limits import Limits
from seedlab.settings.reading import ReadOptions

PREVIEW_ROWS, PREVIEW_COLUMNS = 6, 40
Role: TypeAlias = Literal["source", "target", "value", "within", "direction", "attribute"]


class Row(NamedTuple):
    number: int
    cells: list[str]
    marked: str = ""  # the whole line, if it begins as a comment does
    attributes: str = ""  # networkx's {'weight': 0.5}
    open_ended: bool = False  # blank cells follow, so it is not cut off


class Table(Protocol):
    @property
    def unit(self) -> str: ...
    @property
    def delimiter(self) -> str: ...
    @property
    def description(self) -> str: ...
    @property
    def headed(self) -> bool | None: ...  # None if the format does not say
    def rows(self) -> Iterator[Row]: ...


@dataclass(frozen=True)
class Mend:
    """Another way to read the file: the words on a button, and the reading options that it sets."""

    title: str
    options: Mapping[str, Any]


@dataclass
class Preview:
    """The start of the file as it was understood, and the choices that the reader had."""

    columns: list[str] = field(default_factory=list)  # the header, if there is one
    rows: list[list[str]] = field(default_factory=list)  # the first rows below it
    roles: dict[int, Role] = field(default_factory=dict)  # by column, from 0; empty if columns have no roles
    sheets: list[str] = field(default_factory=list)
    fields: list[str] = field(default_factory=list)  # what the weight column may be chosen from
    first_tie: tuple[str, str] | None = None  # in the file's own direction
    is_table: bool = False
    is_text: bool = False


@dataclass
class Reading:
    """The options and limits going in. The rest comes out, and survives a refusal."""

    options: ReadOptions = field(default_factory=ReadOptions)
    limits: Limits = field(default_factory=Limits)
    notes: list[str] = field(default_factory=list)
    warnings: dict[str, tuple[Mend, ...]] = field(default_factory=dict)
    ways_out: tuple[Mend, ...] = ()  # of a refusal
    preview: Preview = field(default_factory=Preview)
    aliases: dict[str, str] = field(default_factory=dict)  # the label for an id, where they differ
    within: str = ""  # the name of the column within which ids are unique, if labels were made by `label_within`
    side_tables: dict[str, Table] = field(default_factory=dict)  # other sheets or packed files, which may list people
    respondents: list[str] = field(default_factory=list)  # of a file that is plainly a survey

    def note(self, text: str) -> None:
        """What was assumed, and is very likely right."""
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str, *mends: Mend) -> None:
        """A doubt. The text names the option that would read the file the other way, in brackets."""
        self.warnings.setdefault(text, mends)

    def refusal(self, text: str, *mends: Mend) -> GraphError:
        self.ways_out = mends
        return GraphError(text)


def label_within(group: str, identity: str) -> str:
    return f"{group}/{identity}"
