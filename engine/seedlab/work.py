"""How long work is carried out: on which threads, who hears of its progress, and how it is stopped."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import TypeVar

from seedlab.errors import Cancelled
from seedlab.settings import whole_number

Result = TypeVar("Result")
MOST_THREADS = 256

# Numba's own parallel layer can abort the process when two browser sessions enter it at once; a pool cannot.
_HELPERS = ThreadPoolExecutor(MOST_THREADS, thread_name_prefix="seedlab")


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def thread_count(threads: int | None) -> int:
    return min(core_count(), 16) if threads is None else whole_number("The thread count", threads, 1, MOST_THREADS)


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


def side_by_side(tasks: Sequence[Callable[[], Result]]) -> list[Result]:
    """Run the first task on this thread and the others on helpers."""
    futures = [_HELPERS.submit(task) for task in tasks[1:]]
    try:
        return [tasks[0](), *(future.result() for future in futures)]
    except BaseException:
        wait(futures)  # they write to memory that the caller may use again
        raise
