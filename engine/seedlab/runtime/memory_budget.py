"""The memory budget for stored samples."""

import math
import os
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from seedlab.errors import CrowdedError, MemoryLimitError, SettingsError, quoted
from seedlab.runtime.progress import Monitor

Result = TypeVar("Result")
SETTING = "SEEDLAB_MEMORY_MB"
_DEFAULT_BYTES = 2**30
_BYTES_PER_ARC = 48  # a large graph gets a budget in proportion to what it takes itself
_BUDGETS_PER_PROCESS = 4

_lock = threading.Lock()
_accounts: "weakref.WeakSet[Account]" = weakref.WeakSet()
_loans: dict[object, float] = {}  # what this process's workers hold
_borrow: Callable[[float, int], bool] | None = None


def budget_bytes(arc_count: int) -> int:
    megabytes = os.environ.get(SETTING)
    if megabytes is None:
        return max(_DEFAULT_BYTES, _BYTES_PER_ARC * arc_count)
    if not megabytes.isdecimal() or int(megabytes) < 1:
        raise SettingsError(f"{SETTING} must be a whole number of megabytes, not {quoted(megabytes)}.")
    return int(megabytes) * 2**20


def process_bytes(arc_count: int) -> int:
    """The most that a process and its workers hold together."""
    return _BUDGETS_PER_PROCESS * budget_bytes(arc_count)


def _held() -> float:
    return sum(account._held for account in _accounts) + sum(_loans.values())


def borrow_from(parent: Callable[[float, int], bool]) -> None:
    """In a worker, whose samples count as its parent's. `parent` is told their size and the budget."""
    global _borrow
    _borrow = parent


@contextmanager
def lending() -> Iterator[Callable[[float, int], bool]]:
    """The parent's side of `borrow_from`. Workers leave a budget free, for whoever steps through a campaign."""
    borrower = object()

    def lend(size: float, budget: int) -> bool:
        with _lock:
            if _held() - _loans.get(borrower, 0) + size > (_BUDGETS_PER_PROCESS - 1) * budget:
                return False
            _loans[borrower] = size
            return True

    try:
        yield lend
    finally:
        with _lock:
            _loans.pop(borrower, None)


class Account:
    """What one collection of samples holds. It is given back when the collection goes."""

    def __init__(self, arc_count: int, advice: str, share: float = 1) -> None:
        self._budget = budget_bytes(arc_count)
        self._share = share
        self._advice = advice
        self._held = 0.0
        with _lock:
            _accounts.add(self)

    def foresee(self, size: float) -> None:
        """Refuse now what is bound to outgrow the budget later."""
        if size > self._budget * self._share:
            raise MemoryLimitError(
                f"These settings need about {size / self._share / 2**20:,.0f} MB of samples, and the memory budget "
                f"is {self._budget / 2**20:,.0f} MB. {self._advice}"
            )

    def hold(self, size: float) -> None:
        self.foresee(size)
        with _lock:
            total = _held() - self._held + size
            if total > _BUDGETS_PER_PROCESS * self._budget or (_borrow and not _borrow(total, self._budget)):
                raise CrowdedError(f"Other work is using the memory for samples. Try again shortly. {self._advice}")
            self._held = size


class _Turns:
    """How many runs may go on at once. It narrows when they crowd each other out, and widens as they finish."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._running = self._begun = 0
        self._width = math.inf
        self._thread = threading.local()

    def has_turn(self) -> bool:
        return getattr(self._thread, "has_turn", False)

    def run(self, task: Callable[[], Result], monitor: Monitor) -> Result:
        """A run that other runs crowd out gives back its samples, waits, and begins again with the same result."""
        if self.has_turn():  # a part of a run, which would wait for the whole
            return task()
        while True:
            with self._changed:
                while self._running + 1 > self._width:
                    monitor.check()
                    self._changed.wait(0.2)
                self._running, self._begun = self._running + 1, self._begun + 1
                alone_since = self._begun if self._running == 1 else None
            self._thread.has_turn = True
            try:
                result = task()
                self._width += 0.25
                return result
            except CrowdedError:
                if alone_since == self._begun:  # waiting would not help
                    raise
                self._width = max(1, self._running - 1)
            finally:
                self._thread.has_turn = False
                with self._changed:
                    self._running -= 1
                    self._changed.notify_all()


_turns = _Turns()
in_turn, has_turn = _turns.run, _turns.has_turn
