"""A list of people as it is being entered: those who are known, and the names that still need a decision."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from seedlab.errors import SeedlabError, quoted
from seedlab.graph import Graph
from seedlab.readers import Listing, Pick, Picked, Question, Source, people_named

_MOST_KEPT_BYTES = 2**23
SHOWN_ROWS = 200


@dataclass(frozen=True)
class Upload:
    """The latest table, kept so that it can be read in another way."""

    file: Source
    titles: list[str]
    rows: list[list[str]]  # the first ones
    size: int  # how many there are
    counts: list[bool | None]  # of all rows; empty if the table was refused
    values: list[str]  # of the column that says who counts
    pick: Pick
    added: frozenset[str]  # the names that were not in the entry before

    @property
    def picked(self) -> bool:
        return isinstance(self.file, Picked)


def _upload(file: Source, listing: Listing, added: Iterable[str]) -> Upload | None:
    one_line = bool(listing.names) and len(listing.rows) < 2 and listing.pick == Pick()  # of names, and no table
    if len(listing.titles) < 2 or one_line or file.size > _MOST_KEPT_BYTES:
        return None
    values = [text for text, _ in Counter(listing.cells).most_common(SHOWN_ROWS)]
    return Upload(
        file,
        listing.titles,
        listing.rows[:SHOWN_ROWS],
        len(listing.rows),
        listing.counts,
        values,
        listing.pick,
        frozenset(added),
    )


@dataclass(slots=True)
class NameEntry:
    names: list[str] = field(default_factory=list)
    unknown: dict[str, list[str]] = field(default_factory=dict)  # with their suggestions
    notes: list[str] = field(default_factory=list)
    error: str | None = None
    touched: bool = False
    proposed: bool = False  # the names are the page's suggestion, and the user has not worked on them
    counted: frozenset[str] = frozenset()  # in other rounds, so that an unknown name cannot bring them in again
    additions: int = 0
    base: tuple[str, ...] = ()  # the stored list that it is an edit of
    warnings: list[str] = field(default_factory=list)
    upload: Upload | None = None

    def enter(self, names: Iterable[str], unknown: dict[str, list[str]]) -> None:
        """They take the place of names that were only proposed."""
        self.names = list(dict.fromkeys([*([] if self.proposed else self.names), *names]))
        self.unknown, self.touched, self.proposed = self.unknown | unknown, True, False

    def take(self, graph: Graph, given: Source | list[str], question: Question) -> None:
        listing, before = Listing(), {*([] if self.proposed else self.names), *self.unknown}
        try:
            found = people_named(graph, given, question, listing)
        except SeedlabError as error:
            found, self.error = None, str(error)
        if isinstance(given, Source):
            added = {*graph.labels.of(found.nodes), *found.unknown} - before if found else ()
            self.upload = _upload(given, listing, added)
        if found is None:
            return
        if self.proposed and not (len(found.nodes) or found.unknown):
            self.error = "That list names nobody, so the advised names stay."
            return
        self.enter(graph.labels.of(found.as_given), found.unknown)
        self.notes += found.notes
        self.warnings += found.warnings

    def withdraw(self, pick: Pick) -> list[Source]:
        """Takes back what the latest table added, and gives that table to be read as picked."""
        if not (upload := self.upload):
            return []
        self.names = [name for name in self.names if self.proposed or name not in upload.added]
        self.unknown = {name: near for name, near in self.unknown.items() if name not in upload.added}
        return [Picked.of(upload.file, pick)]

    def pick(self, graph: Graph, names: list[str], question: Question) -> None:
        self.names, self.error = [name for name in names if name in graph.labels], None
        self.touched, self.proposed, self.notes = True, False, []
        if not self.names:
            self.warnings, self.upload = [], None
        for typed in (name for name in names if name not in graph.labels):
            self.take(graph, [typed], question)

    def begin_adding(self) -> None:
        self.notes, self.error, self.additions = [], None, self.additions + 1
        self.warnings, self.upload = [], None

    def add(self, graph: Graph, files: Iterable[Source], question: Question) -> None:
        self.begin_adding()
        for file in files:
            self.take(graph, file, question)

    def rebase(self, stored: list[str]) -> None:
        """Keep the user's edits, on top of whatever another tab has made of the list."""
        dropped, added = set(self.base) - set(self.names), set(self.names) - set(self.base)
        self.names, self.base = sorted((set(stored) - dropped) | added), tuple(stored)

    def toggle(self, name: str) -> None:
        self.names = [other for other in self.names if other != name] + [name] * (name not in self.names)
        self.touched = True

    def settle(self, meant: dict[str, str | None]) -> None:
        """None leaves a name out."""
        self.names = list(
            dict.fromkeys([*self.names, *(one for one in meant.values() if one and one not in self.counted)])
        )
        self.notes += [
            f"{quoted(one)} is in another round, and is not counted again."
            for one in self.counted & {*meant.values()}
            if one
        ]
        self.unknown = {name: near for name, near in self.unknown.items() if name not in meant}
