"""What a worker process does, and the messages that it exchanges with its parent.

The parent sends a `Task`, then lists of items, then None. The worker answers each of them with one `Reply`, before
which it may send any number of `Loan`s.
"""

import gc
import os
import pickle
import queue
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any

from seedlab.errors import CrowdedError
from seedlab.runtime import memory_budget
from seedlab.runtime.progress import Monitor
from seedlab.version import RESULTS_VERSION, __version__

GREETING = f"seedlab-worker {__version__} {RESULTS_VERSION}\n".encode()
_BATCH_SECONDS = 0.1


@dataclass(frozen=True)
class Task:
    work: Callable[[Any, Any, int, Monitor], Any]
    shared: Any
    prepare: Callable[[Any], object] | None
    threads: int
    memory_setting: str | None


@dataclass(frozen=True)
class Reply:
    """The results of the first items of a list. If one of the flags is set, it is about the item after them."""

    results: Sequence[Any] = ()
    crowded: bool = False
    failed: bool = False


@dataclass(frozen=True)
class Loan:
    """A request to hold so many bytes of samples, until the next `Reply`."""

    size: float
    budget: int


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        reduce = getattr(type(value), "reduce_for_worker", None)
        return reduce(value) if reduce else NotImplemented


def send(pipe: IO[bytes], message: object) -> None:
    _Pickler(pipe, protocol=5).dump(message)  # this protocol streams arrays, and keeps them read-only
    pipe.flush()


class _Parent:
    def __init__(self, incoming: IO[bytes], outgoing: IO[bytes]) -> None:
        self._outgoing = outgoing
        self._inbox: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._lent = 0.0
        threading.Thread(target=self._listen, args=(incoming,), daemon=True).start()

    def _listen(self, incoming: IO[bytes]) -> None:
        """However the parent ends, the system closes its end of the pipe."""
        with suppress(BaseException):
            while True:
                self._inbox.put(pickle.load(incoming))
        os._exit(0)

    def ask(self, message: Reply | Loan) -> Any:
        if isinstance(message, Reply):
            self._lent = 0.0
        send(self._outgoing, message)
        return self._inbox.get()

    def borrow(self, size: float, budget: int) -> bool:
        if size > self._lent:
            ample = max(1.25 * size, budget / 64)  # so that it has to ask seldom
            if not self.ask(Loan(ample, budget)):
                return False
            self._lent = ample
        return True


def _run_some(task: Task, items: Sequence[Any]) -> Reply:
    """It stops early if they are slow, so that results arrive steadily and others can take the rest."""
    results, began = [], time.monotonic()
    try:
        for item in items:
            results.append(task.work(task.shared, item, task.threads, Monitor()))
            if time.monotonic() - began > _BATCH_SECONDS:
                break
    except CrowdedError:
        return Reply(results, crowded=True)
    except Exception:
        return Reply(results, failed=True)
    return Reply(results)


def _serve_task(parent: _Parent, task: Task) -> None:
    os.environ.pop(memory_budget.SETTING, None)
    if task.memory_setting is not None:
        os.environ[memory_budget.SETTING] = task.memory_setting
    if task.prepare:
        task.prepare(task.shared)
    reply = Reply()
    while (items := parent.ask(reply)) is not None:
        reply = _run_some(task, items)


def serve(incoming: IO[bytes], outgoing: IO[bytes]) -> None:
    outgoing.write(GREETING)
    parent = _Parent(incoming, outgoing)
    memory_budget.borrow_from(parent.borrow)
    while True:
        _serve_task(parent, parent.ask(Reply()))
        gc.collect()
