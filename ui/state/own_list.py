"""The visitor's own list of people, and the strategies that they can pick."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from seedlab.graph import Graph
from seedlab.settings import UNNAMED_LIST, OwnList, lists_among
from seedlab.strategies import STRATEGIES, column_strategies
from ui.state.name_entry import NameEntry


def can_run(strategy: object) -> bool:
    """Saved work holds a Python function's results, but not its code."""
    return not str(strategy).startswith("function:")


@dataclass(slots=True)
class OwnStrategies:
    """Pages hold strategies by name. A list's people come from here, and never from a path."""

    shortlist: NameEntry = field(default_factory=NameEntry)
    reopened: dict[str, str] = field(default_factory=dict)  # the other lists and the functions of saved work

    def offered(self, graph: Graph, held: Iterable[str] = ()) -> list[str]:
        own = [UNNAMED_LIST, *filter(can_run, self.reopened), *column_strategies(graph)]
        return list(dict.fromkeys([*STRATEGIES, *own, *map(str, held)]))

    def for_one_run(self, graph: Graph, held: str) -> list[str]:
        """Its page has no field for the list, so that is offered only once it has people."""
        return [
            name for name in self.offered(graph, [held]) if name != UNNAMED_LIST or name == held or self.shortlist.names
        ]

    def resolved(self, name: str) -> str:
        return OwnList(name, self.shortlist.names) if name == UNNAMED_LIST else self.reopened.get(name, name)

    def take_from_saved(self, strategies: Iterable[str]) -> None:
        self.reopened = {str(one): one for one in strategies if one.startswith(("list:", "function:"))}
        if own := lists_among(self.reopened.values()).get(UNNAMED_LIST):
            del self.reopened[UNNAMED_LIST]
            self.shortlist = NameEntry(list(own.labels))

    def for_cover(self) -> dict[str, str]:
        """A saved race holds one rival's run and plays the others again, so its cover must name the list's people."""
        return {f"list-{place}": name for place, name in enumerate(self.shortlist.names)}

    def take_from_cover(self, graph: Graph, view: Mapping[str, str]) -> None:
        names = [view[key] for place in range(len(view)) if (key := f"list-{place}") in view]
        if names:
            self.shortlist = NameEntry([name for name in dict.fromkeys(names) if name in graph.labels])
