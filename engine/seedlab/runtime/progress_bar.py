"""A bar in a notebook or a terminal, and a line every few seconds in a log."""

import html
import sys
import time
from typing import Any

from seedlab.runtime.progress import Progress

_WIDTH = 24


def _notebook_display() -> Any:
    """None outside a notebook. Inside one, IPython has been imported already."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return sys.modules["IPython.display"].DisplayHandle() if hasattr(shell, "kernel") else None


class ProgressBar:
    """Use it in a `with` block, which clears it away. Unless `at_once`, short work shows nothing."""

    def __init__(self, *, at_once: bool = False) -> None:
        self._display, self._live = _notebook_display(), sys.stderr.isatty()
        self._pause = 0.1 if self._display or self._live else 2
        self._last, self._shown = time.monotonic() - self._pause * at_once, 0

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() - self._last < self._pause:
            return
        self._last, text = time.monotonic(), f"{progress.done:,} of {progress.total:,} {progress.unit}"
        share = min(progress.done / max(progress.total, 1), 1)
        if self._display:
            self._draw(f'<progress value="{share:.3f}"></progress> {html.escape(text)}')
        else:
            text = f"[{'#' * round(share * _WIDTH):-<{_WIDTH}}] {text}"
            print(text.ljust(self._shown * self._live), end="\r" if self._live else "\n", file=sys.stderr, flush=True)
        self._shown = max(self._shown, len(text))

    def _draw(self, markup: str) -> None:
        (self._display.update if self._shown else self._display.display)({"text/html": markup}, raw=True)

    def __enter__(self) -> "ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown and self._display:
            self._draw("")
        elif self._shown and self._live:
            print(" " * self._shown, end="\r", file=sys.stderr, flush=True)
