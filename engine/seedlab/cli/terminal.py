"""What people see in a terminal."""

from collections.abc import Sequence
from typing import Any


def printable(text: object) -> str:
    """A label must not be able to move the cursor."""
    return "".join(char if char.isprintable() else "\ufffd" for char in str(text))


def print_table(rows: Sequence[dict[str, Any]]) -> None:
    lines = [list(rows[0]), *([printable(value) for value in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(text.ljust(width) for text, width in zip(line, widths, strict=True)).rstrip())
