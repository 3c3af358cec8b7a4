"""The threads that long work is shared among."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from seedlab.runtime.machine import core_count
from seedlab.settings.commands import MOST_THREADS, THREADS

Result = TypeVar("Result")

# Numba's own parallel layer can abort the process when two browser sessions enter it at once; a pool cannot.
_helpers: ThreadPoolExecutor


def _new_helpers() -> None:
    """A forked child has none of its parent's threads, and would wait for them for ever."""
    global _helpers
    _helpers = ThreadPoolExecutor(MOST_THREADS, thread_name_prefix="seedlab")


_new_helpers()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_new_helpers)


def thread_count(threads: int | None) -> int:
    return min(core_count(), 16) if threads is None else int(THREADS.check(threads))


def side_by_side(tasks: Sequence[Callable[[], Result]]) -> list[Result]:
    """Run the first task on this thread and the others on helpers."""
    futures = [_helpers.submit(task) for task in tasks[1:]]
    try:
        return [tasks[0](), *(future.result() for future in futures)]
    except BaseException:
        wait(futures)  # they write to memory that the caller may use again
        raise
