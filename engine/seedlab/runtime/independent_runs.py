"""Many independent runs side by side: on the calling thread from the first moment, and on workers once they are ready.

Threads would not do, since a run spends much of its time in Python between short kernels.
"""

import heapq
import logging
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

from seedlab.errors import Cancelled, CrowdedError
from seedlab.runtime import memory_budget
from seedlab.runtime.memory_budget import has_turn, in_turn
from seedlab.runtime.progress import Monitor
from seedlab.runtime.worker_loop import Task
from seedlab.runtime.workers import POOL, Worker, most_workers
from seedlab.settings.commands import MOST_THREADS

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Result = TypeVar("Result")

_LOOK_SECONDS = 0.05
_WORTH_A_START_SECONDS = 2.0  # of work left, for each process that is on it already
_WORTH_A_TASK_SECONDS = 0.1  # the same for a worker that has started
_GRACE_SECONDS = 0.2
_MOST_BATCH = 256
_MOST_LOSSES = 3

_lately: deque[tuple[float, float]] = deque(maxlen=256)  # when each call without workers ended, and how long it took


def threads_for_each(count: int, threads: int, arc_count: int) -> int:
    """The threads of each of so many runs: one, unless there are too few runs or workers for the cores."""
    return max(1, threads // max(1, min(count, 1 + most_workers(arc_count))))


class _Runs:
    """One call's items and results. `_changed` guards all that changes."""

    def __init__(
        self, task: Task, items: Sequence[Any], kept: set[int], threads: Callable[[], int], arc_count: int
    ) -> None:
        self._task, self._items, self._threads, self._arc_count = task, items, threads, arc_count
        self._changed = threading.Condition()
        self._open = [at for at in range(len(items)) if at not in kept]  # heaps of positions
        self._kept = sorted(kept)
        self._results: dict[int, Any] = {}
        self._hired: set[Worker] = set()
        self._running: set[Worker] = set()
        self._stop = Monitor()
        self._losses = self._done_here = 0
        self._seconds_here = 0.0
        self._here_since: float | None = None
        self._helped = False

    def results(self, monitor: Monitor, in_order: bool, even: bool) -> Iterator[Any]:
        threading.Thread(target=self._manage, args=(monitor,), name="seedlab-hiring", daemon=True).start()
        try:
            for turn in range(len(self._items)):
                while (at := self._finished(turn if in_order else None)) is None:
                    self._advance(monitor, even)
                with self._changed:
                    result = self._results.pop(at)
                yield result
                if in_order and turn + 1 < len(self._items):
                    monitor.check()
        except (Cancelled, KeyboardInterrupt):
            self._stop.cancel.set()
            with self._changed:
                finished = [] if in_order else list(self._results.values())
            yield from finished  # what workers finished during the caller's last run
            raise
        finally:
            self._stop.cancel.set()
            if not self._helped:
                _lately.append((time.monotonic(), self._seconds_here))

    def _finished(self, wanted: int | None) -> int | None:
        with self._changed:
            if wanted is None:
                return next(iter(self._results), None)
            return wanted if wanted in self._results else None

    def _advance(self, monitor: Monitor, even: bool) -> None:
        """Run the first item that nobody has, or wait for the workers."""
        monitor.check()
        with self._changed:
            heaps = [heap for heap in (self._kept, self._open) if heap]
            if not heaps:
                self._changed.wait(_LOOK_SECONDS if self._running else 0.001)
                return
            at = heapq.heappop(min(heaps, key=lambda heap: heap[0]))
            self._here_since = began = time.monotonic()
        task = self._task
        allowed = self._threads()
        threads = min(task.threads, allowed) if even else max(1, allowed - task.threads * len(self._hired))
        result = in_turn(partial(task.work, task.shared, self._items[at], threads, monitor.silent()), monitor)
        with self._changed:
            self._results[at] = result
            self._done_here += 1
            self._seconds_here += time.monotonic() - began
            self._here_since = None

    def _room(self) -> int:
        """For how many more workers there are cores."""
        return max(1, self._threads() // self._task.threads) - 1 - len(self._hired)

    def _manage(self, monitor: Monitor) -> None:
        while not self._stop.cancel.wait(_LOOK_SECONDS) and not monitor.cancel.is_set():
            try:
                while self._hire():
                    pass
            except (OSError, RuntimeError) as error:  # the system has no process or thread to spare
                self._lost(error)
        self._stop.cancel.set()
        with self._changed:
            self._changed.wait_for(lambda: not self._running, _GRACE_SECONDS)
            for worker in self._running:
                worker.kill()

    def _hire(self) -> bool:
        with self._changed:
            if self._room() < 1 or len(self._open) <= len(self._hired - self._running) or self._losses >= _MOST_LOSSES:
                return False
            now = time.monotonic()
            spent = self._seconds_here + (now - self._here_since if self._here_since else 0)
            left = len(self._open) * spent / (self._done_here + 1) / (1 + len(self._hired))
        if left < _WORTH_A_TASK_SECONDS:
            return False
        # Many short calls in a row are worth a worker too.
        earlier = 0 if self._hired else sum(seconds for ended, seconds in _lately.copy() if now - ended < 10)
        worker = POOL.hire(self._arc_count, may_start=left + earlier >= _WORTH_A_START_SECONDS)
        if worker is None:
            return False
        with self._changed:
            self._hired.add(worker)
            self._helped = True
        threading.Thread(target=self._feed, args=(worker,), name="seedlab-worker", daemon=True).start()
        return True

    def _feed(self, worker: Worker) -> None:
        try:
            worker.begin(self._task)
            size = 1
            try:
                while size:
                    size = in_turn(partial(self._batch, worker, size), self._stop)
            except (Cancelled, CrowdedError):  # the memory is not held by runs, so waiting would not help
                self._losses = _MOST_LOSSES
            POOL.release(worker)
        except Exception as error:
            POOL.dismiss(worker)
            self._lost(error)
        finally:
            with self._changed:
                self._hired.discard(worker)

    def _batch(self, worker: Worker, size: int) -> int:
        """Returns the size of the next batch, which is 0 if the worker should go."""
        with self._changed:
            if self._stop.cancel.is_set() or not self._open or self._room() < 0:
                self._hired.discard(worker)
                return 0
            size = min(size, max(1, len(self._open) // (2 * len(self._hired) + 2)))
            taken = [heapq.heappop(self._open) for _ in range(size)]
            self._running.add(worker)
        results: Sequence[Any] = ()
        failed = False
        try:
            reply = worker.ask([self._items[at] for at in taken])
            results, failed = reply.results, reply.failed
        finally:
            with self._changed:
                self._results.update(zip(taken, results, strict=False))
                for place, at in enumerate(taken[len(results) :]):
                    # The caller repeats a run that failed, and so raises its error as it would without workers.
                    heapq.heappush(self._kept if failed and not place else self._open, at)
                self._running.discard(worker)
                self._changed.notify_all()
        if reply.crowded:
            raise CrowdedError
        return min(max(1, 2 * len(results)), _MOST_BATCH)

    def _lost(self, error: Exception) -> None:
        if not self._stop.cancel.is_set():
            self._losses += 1
            logging.getLogger(__name__).info("A worker was lost, and the others do its runs: %r", error)


def run_each(
    work: Callable[[Shared, Item, int, Monitor], Result],
    shared: Shared,
    items: Sequence[Item],
    threads: int | Callable[[], int],
    monitor: Monitor,
    *,
    arc_count: int = 0,
    prepare: Callable[[Shared], object] | None = None,
    stays: Callable[[Item], bool] | None = None,
    in_order: bool = True,
    threads_each: int | None = None,
) -> Iterator[Result]:
    """Yield `work(shared, item, threads, monitor)` for each item, using at most `threads` cores in all.

    `threads` may be a function, which is asked again between runs.
    `work` and `prepare` are functions of a module, and no result may depend on which items ran before it. `shared` is
    sent once to each worker, where `prepare` runs before the first item, as it does here. `arc_count` is that of the
    graph in it. An item that `stays` runs on the calling thread. Runs that are timed need `threads_each`; without
    it, those on the calling thread take the cores that no worker has.
    """
    if not items:
        return
    allowed = threads if callable(threads) else lambda: threads
    if prepare:
        prepare(shared)
    kept = {at for at, item in enumerate(items) if stays(item)} if stays else set()
    each = threads_each or threads_for_each(len(items), allowed(), arc_count)
    alone = len(items) == 1 or len(kept) == len(items) or (not callable(threads) and threads < 2 * each)
    if alone or has_turn() or not most_workers(arc_count):
        for item in items:
            monitor.check()
            own = min(threads_each or MOST_THREADS, allowed())
            yield in_turn(partial(work, shared, item, own, monitor.silent()), monitor)
    else:
        task = Task(work, shared, prepare, each, os.environ.get(memory_budget.SETTING))
        yield from _Runs(task, items, kept, allowed, arc_count).results(monitor, in_order, threads_each is not None)
