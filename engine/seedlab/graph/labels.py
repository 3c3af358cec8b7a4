"""Node labels in their canonical order, which is what numbers the nodes."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from seedlab.runtime.arrays import Array, frozen


def label_order(label: str) -> tuple[int, int, str]:
    """Plain whole numbers by value, then all other labels by code point. '007' is not the number 7."""
    if label.isascii() and label.isdigit() and (label[0] != "0" or len(label) == 1):
        return 0, len(label), label
    return 1, 0, label


class Labels:
    """Sorted, distinct labels. Whole numbers may stay in an array, so that millions cost no Python objects."""

    def __init__(self, ordered: Sequence[str] | Array) -> None:
        self._values = frozen(ordered, np.int64) if isinstance(ordered, np.ndarray) else tuple(ordered)

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, node: int) -> str:
        return str(self._values[node])

    def __iter__(self) -> Iterator[str]:
        return map(str, self._values)

    def __contains__(self, label: object) -> bool:
        return isinstance(label, str) and self.find(label) is not None

    @property
    def are_numbers(self) -> bool:
        return isinstance(self._values, np.ndarray)

    def place(self, label: str) -> int:
        """Where this label stands, or would stand."""
        return bisect_left(range(len(self)), label_order(label), key=lambda at: label_order(self[at]))

    def find(self, label: str) -> int | None:
        """The node with exactly this label."""
        node = self.place(label)
        return node if node < len(self) and self[node] == label else None

    def of(self, nodes: Iterable[int]) -> list[str]:
        return [self[node] for node in nodes]
