"""A list of people as it is being entered: those who are known, and the names that still need a decision."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from seedlab.errors import SeedlabError, quoted
from seedlab.graph import Graph
from seedlab.readers import Question, Source, people_named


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

    def enter(self, names: Iterable[str], unknown: dict[str, list[str]]) -> None:
        """They take the place of names that were only proposed."""
        self.names = list(dict.fromkeys([*([] if self.proposed else self.names), *names]))
        self.unknown, self.touched, self.proposed = self.unknown | unknown, True, False

    def take(self, graph: Graph, given: Source | list[str], question: Question) -> None:
        try:
            found = people_named(graph, given, question)
        except SeedlabError as error:
            self.error = str(error)
            return
        if self.proposed and not (len(found.nodes) or found.unknown):
            self.error = "That list names nobody, so the advised names stay."
            return
        self.enter(graph.labels.of(found.as_given), found.unknown)
        self.notes += found.notes

    def pick(self, graph: Graph, names: list[str], question: Question) -> None:
        self.names, self.error = [name for name in names if name in graph.labels], None
        self.touched, self.proposed, self.notes = True, False, []
        for typed in (name for name in names if name not in graph.labels):
            self.take(graph, [typed], question)

    def begin_adding(self) -> None:
        self.notes, self.error, self.additions = [], None, self.additions + 1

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
