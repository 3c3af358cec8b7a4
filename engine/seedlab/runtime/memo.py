"""Results that are kept for as long as the object that they are about."""

import threading
import weakref
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Owner = TypeVar("Owner")
Value = TypeVar("Value")


class Memo(Generic[Owner, Value]):
    """It keeps the `most` last used values of each owner. A value must not hold its owner, or neither is ever freed."""

    def __init__(self, most: int) -> None:
        self._most, self._lock = most, threading.Lock()
        self._known: weakref.WeakKeyDictionary[Owner, dict[Hashable, Value]] = weakref.WeakKeyDictionary()

    def get(self, owner: Owner, key: Hashable, make: Callable[[], Value]) -> Value:
        """`make` runs outside the lock, so two threads may both run it. They then get the same one."""
        with self._lock:
            known = self._known.setdefault(owner, {})
            if key in known:
                return known.setdefault(key, known.pop(key))
        made = make()
        with self._lock:
            made = known.setdefault(key, made)
            if len(known) > self._most:
                del known[next(iter(known))]
            return made
