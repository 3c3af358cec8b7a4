"""What is known of each person, as text."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from seedlab.errors import SettingsError, quoted
from seedlab.runtime.arrays import Array

MOST_ATTRIBUTES = 200


class Attributes(Mapping[str, tuple[str, ...]]):
    """For each column, a cell for each node. A blank cell means that nothing is known."""

    def __init__(self, columns: Mapping[str, Sequence[str]] | None = None) -> None:
        self._columns = {name: tuple(cells) for name, cells in (columns or {}).items()}

    def __getitem__(self, name: str) -> tuple[str, ...]:
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return f"<Attributes {list(self)}>"

    def column(self, name: str) -> tuple[str, ...]:
        """By a name that a user gave, in any case of letters."""
        found = name if name in self else next((own for own in self if own.casefold() == name.casefold()), None)
        if found is None:
            known = f"They have {', '.join(map(quoted, self))}." if self else "Give a table of people (--people)."
            raise SettingsError(f"The people have no column {quoted(name)}. {known}")
        return self[found]

    def with_cells(self, node: int, cells: Mapping[str, object]) -> "Attributes":
        columns = dict(self._columns)
        for name, value in cells.items():
            old = self.column(name)
            own = next(one for one in self if self[one] is old and one.casefold() == name.casefold())
            columns[own] = (*old[:node], str(value).strip(), *old[node + 1 :])
        return Attributes(columns)

    def of(self, node: int) -> dict[str, str]:
        return {name: cells[node] for name, cells in self.items()}

    def beside(self, row: dict[str, Any], node: int) -> dict[str, Any]:
        """The row with this node's attributes after it. One that is named like a key of the row is marked."""
        joined = dict(row)
        for name, text in self.of(node).items():
            while name in joined:
                name += " (attribute)"
            joined[name] = text
        return joined

    def counts(self, name: str) -> Counter[str]:
        return Counter(filter(None, self[name]))

    def moved(self, places: Array, size: int) -> "Attributes":
        """For a graph of `size` nodes, in which node v is `places[v]`."""
        columns = {name: [""] * size for name in self}
        for name, cells in self.items():
            for place, text in zip(places.tolist(), cells, strict=True):
                columns[name][place] = text
        return Attributes(columns)
