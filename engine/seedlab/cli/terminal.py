"""What people see in a terminal."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from seedlab.runtime.progress import Progress


def printable(text: object) -> str:
    """A label must not be able to move the cursor."""
    return "".join(char if char.isprintable() else "\ufffd" for char in str(text))


def print_table(rows: Sequence[dict[str, Any]]) -> None:
    lines = [list(rows[0]), *([printable(value) for value in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("  ".join(text.ljust(width) for text, width in zip(line, widths, strict=True)).rstrip())


class _ProgressLine:
    """Rewrites one line in a terminal, and adds a line every few seconds to a log."""

    def __init__(self) -> None:
        self.live = sys.stderr.isatty()
        self._last = time.monotonic()

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() - self._last >= (0.1 if self.live else 2):
            self._last = time.monotonic()
            text = f"{progress.done:,} of {progress.total:,} {progress.unit}"
            print(text, end="\r" if self.live else "\n", file=sys.stderr, flush=True)


@contextmanager
def progress_line() -> Iterator[_ProgressLine]:
    line = _ProgressLine()
    try:
        yield line
    finally:
        if line.live:
            print(" " * 50, end="\r", file=sys.stderr, flush=True)
