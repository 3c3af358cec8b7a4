"""Who hears of long work's progress, and how it is stopped."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from seedlab.errors import Cancelled


@dataclass(frozen=True)
class Progress:
    """`done` of `total` units, such as nodes activated toward η or runs finished."""

    done: int
    total: int
    unit: str


@dataclass
class Monitor:
    on_progress: Callable[[Progress], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)

    def check(self) -> None:
        if self.cancel.is_set():
            raise Cancelled("Cancelled.")

    def report(self, done: int, total: int, unit: str) -> None:
        if self.on_progress:
            self.on_progress(Progress(done, total, unit))

    def silent(self) -> "Monitor":
        """For a part of the work: it stops with the whole, but does not report."""
        return Monitor(cancel=self.cancel)
