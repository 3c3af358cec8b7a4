"""The memory budget for stored samples."""

import os
import threading
import weakref

from seedlab.errors import BudgetError, SettingsError, quoted

_DEFAULT_BYTES = 2**30
_BYTES_PER_ARC = 48  # a large graph gets a budget in proportion to what it takes itself
_BUDGETS_PER_PROCESS = 4

_lock = threading.Lock()
_accounts: "weakref.WeakSet[Account]" = weakref.WeakSet()


def budget_bytes(arc_count: int) -> int:
    megabytes = os.environ.get("SEEDLAB_MEMORY_MB")
    if megabytes is None:
        return max(_DEFAULT_BYTES, _BYTES_PER_ARC * arc_count)
    if not megabytes.isdecimal() or int(megabytes) < 1:
        raise SettingsError(f"SEEDLAB_MEMORY_MB must be a whole number of megabytes, not {quoted(megabytes)}.")
    return int(megabytes) * 2**20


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
            raise BudgetError(
                f"These settings need about {size / self._share / 2**20:,.0f} MB of samples, and the memory budget "
                f"is {self._budget / 2**20:,.0f} MB. {self._advice}"
            )

    def hold(self, size: float) -> None:
        self.foresee(size)
        with _lock:
            others = sum(account._held for account in _accounts if account is not self)
            if others + size > _BUDGETS_PER_PROCESS * self._budget:
                raise BudgetError(f"Other work is using the memory for samples. Try again shortly. {self._advice}")
            self._held = size
