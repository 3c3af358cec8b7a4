"""Work that outlives a click. A job is a generator, and jobs take turns, one yield at a time."""

import logging
import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from seedlab.errors import Cancelled, SeedlabError
from seedlab.runtime import Monitor, Progress, core_count, thread_count

MOST_LONG_JOBS = 64
# Single rounds have their own threads, so that they never wait behind someone's sweep.
_QUICK = ThreadPoolExecutor(4 * core_count(), thread_name_prefix="quick")
_LONG = ThreadPoolExecutor(max(2, core_count()), thread_name_prefix="long")
_STEPPING_SECONDS = 30


class _Load:
    """How busy the whole server is."""

    def __init__(self) -> None:
        self.long_jobs = 0
        self.last_step = -math.inf
        self._lock = threading.Lock()

    def admit(self, quick: bool) -> bool:
        with self._lock:
            if quick:
                self.last_step = time.monotonic()
            elif self.long_jobs >= MOST_LONG_JOBS:
                return False
            self.long_jobs += not quick
            return True

    def leave(self, quick: bool) -> None:
        with self._lock:
            self.long_jobs -= not quick


_load = _Load()


def long_jobs() -> int:
    return _load.long_jobs


def spare_threads() -> int:
    """The threads that a sweep may use now. While anyone is stepping, it leaves them a core."""
    stepping = time.monotonic() - _load.last_step < _STEPPING_SECONDS
    return max(1, (thread_count(None) - stepping) // max(_load.long_jobs, 1))


class Job:
    def __init__(self, label: str, work: Callable[[Monitor], Iterator[object]], *, quick: bool = False) -> None:
        self.label = label
        self.error: str | None = None
        self.progress: Progress | None = None
        self.monitor = Monitor(self._heard)
        self._first: tuple[float, int] | None = None
        self._ended = threading.Event()
        self._quick = quick
        self._steps = work(self.monitor)
        if _load.admit(quick):
            self._queue()
        else:
            self.error = "The server is busy with other people's work. Try again in a minute."
            self._ended.set()

    @property
    def running(self) -> bool:
        return not self._ended.is_set()

    def wait(self, seconds: float | None) -> None:
        self._ended.wait(seconds)

    def cancel(self) -> None:
        self.monitor.cancel.set()

    def seconds_left(self) -> float | None:
        if not self._first or not self.progress or self.progress.done <= self._first[1]:
            return None
        pace = (time.monotonic() - self._first[0]) / (self.progress.done - self._first[1])
        return pace * (self.progress.total - self.progress.done)

    def _heard(self, progress: Progress) -> None:
        self._first = self._first or (time.monotonic(), progress.done)
        self.progress = progress

    def _queue(self) -> None:
        (_QUICK if self._quick else _LONG).submit(self._advance)

    def _advance(self) -> None:
        try:
            self.monitor.check()
            next(self._steps)
            self._queue()
            return
        except (StopIteration, Cancelled):
            pass
        except SeedlabError as error:
            self.error = str(error)
        except MemoryError:
            self.error = "The server has too little memory for that. Use a larger ε or a smaller batch."
        except Exception as error:
            if "cannot schedule new futures" not in str(error):  # that only says that the server is stopping
                logging.getLogger(__name__).exception("A job failed")
            self.error = "The work failed unexpectedly. The server's log has the details."
        self._steps = iter(())  # this closes the generator, which may still have something to write
        _load.leave(self._quick)
        self._ended.set()
