"""A caller's function or list of people, as the name that settings hold."""

import re
from collections.abc import Container, Iterable
from itertools import count
from typing import Any

from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.readers.named_people import People, people_named
from seedlab.readers.tables.answers import APPROACHED
from seedlab.readers.unpacking.source import Source
from seedlab.settings.own_strategies import FUNCTION_PREFIX, UNNAMED_LIST, OwnFunction, OwnList


def list_named(graph: Graph, name: str, people: People) -> OwnList:
    found = people_named(graph, people, APPROACHED).known()
    made = OwnList(name, graph.labels.of(found.as_given))
    made.notes, made.warnings = tuple(found.notes), tuple(found.warnings)
    return made


def name_strategy(graph: Graph, wanted: Any, taken: Container[str] = ()) -> str:
    """Text is a name already. A function or a list gets one that is not `taken`."""
    if isinstance(wanted, str):
        return wanted
    if callable(wanted):
        stem = FUNCTION_PREFIX + re.sub(r"\W", "", getattr(wanted, "__name__", type(wanted).__name__))
        names = (stem + f"-{number}" * (number > 1) for number in count(1))
        return OwnFunction(next(name for name in names if name not in taken), wanted)
    if not isinstance(wanted, Iterable | Source):
        raise SettingsError(f"A strategy is a name, a list of people or a function, not {quoted(str(wanted))}.")
    names = (UNNAMED_LIST.replace(".", f"-{number}.") if number > 1 else UNNAMED_LIST for number in count(1))
    return list_named(graph, next(name for name in names if name not in taken), wanted)
