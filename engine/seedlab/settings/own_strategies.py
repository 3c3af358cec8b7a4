"""Strategies that the user brings: a list of people, or a function.

As text each is only a name. What it stands for is put in by the caller, or is the data of a saved file, so no name
that comes from a file or a link is ever opened or run.
"""

from collections.abc import Callable, Iterable
from typing import Any, Self

LIST_PREFIX = "list:"
FUNCTION_PREFIX = "function:"
UNNAMED_LIST = "list:own.txt"


class OwnList(str):
    labels: tuple[str, ...]
    notes: tuple[str, ...] = ()  # on how it was read
    warnings: tuple[str, ...] = ()

    def __new__(cls, name: str, labels: Iterable[str] = ()) -> Self:
        made = super().__new__(cls, name)
        made.labels = tuple(labels)
        return made

    def __eq__(self, other: object) -> bool:
        return super().__eq__(other) is True and getattr(other, "labels", self.labels) == self.labels

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()

    def __deepcopy__(self, _: object) -> Self:
        return self


class OwnFunction(str):
    function: Callable[..., Any] | None

    def __new__(cls, name: str, function: Callable[..., Any] | None = None) -> Self:
        made = super().__new__(cls, name)
        made.function = function
        return made

    def __deepcopy__(self, _: object) -> Self:
        return self


def lists_among(strategies: Iterable[object]) -> dict[str, OwnList]:
    return {str(one): one for one in strategies if isinstance(one, OwnList)}
