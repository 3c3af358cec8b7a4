"""Files that hold several relations among the same people, or one between two kinds of things."""

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.reading import Mend

TWO_MODE = "A two-mode table, such as people by events, must first be turned into ties between people."


def only_relation(name: str) -> Mend:
    return Mend(f"Read only {quoted(name)}", {"sheet": name})


def find_relation(names: list[str], wanted: str) -> int:
    """By its name, or its number from 1."""
    places = {str(at + 1): at for at in range(len(names))} | {name.casefold(): at for at, name in enumerate(names)}
    if wanted.casefold() not in places:
        known = f" Its relations are {listed(names, 20)}." if names else ""
        raise GraphError(f"There is no sheet or relation {quoted(wanted)} in the file.{known}")
    return places[wanted.casefold()]
