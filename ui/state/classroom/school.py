"""All classes. A student finds one by its code; only the secret key of the teacher's browser finds it to steer."""

import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from seedlab.errors import quoted
from ui.state.classroom.activities import ClassError
from ui.state.classroom.open_files import allow_many_pages
from ui.state.classroom.room import Room

MOST_CLASSES = 50
IDLE_HOURS = 4
CODE_LENGTH = 6
_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is mistaken for another from the back of a room
_MOST_REMEMBERED = 1_000
ENDED = "This class is over: the teacher has ended it."
EXPIRED = f"This class has expired: its teacher left it alone for {IDLE_HOURS} hours."


@dataclass
class _Held:
    room: Room
    teacher: str
    steered: float


class School:
    def __init__(self, clock: Callable[[], float] = time.time) -> None:
        """The clock is the wall's, since a monotonic one may stand still while a laptop sleeps."""
        self._clock = clock
        self._open: dict[str, _Held] = {}
        self._over: dict[str, _Held] = {}
        self._lock = threading.RLock()

    def _close(self, held: _Held, why: str) -> None:
        held.room.end(why)
        self._over[held.room.code] = self._open.pop(held.room.code)
        if len(self._over) > _MOST_REMEMBERED:
            del self._over[next(iter(self._over))]

    def expire(self) -> None:
        with self._lock:
            for held in [one for one in self._open.values() if self._clock() - one.steered > IDLE_HOURS * 3600]:
                self._close(held, EXPIRED)

    def led_by(self, teacher: str) -> Room | None:
        """Asking counts as steering, and so keeps the class open."""
        with self._lock:
            self.expire()
            for held in self._open.values():
                if held.teacher == teacher:
                    held.steered = self._clock()
                    return held.room
        return None

    def open(self, teacher: str) -> Room:
        """A browser leads one class at a time."""
        with self._lock:
            if room := self.led_by(teacher):
                return room
            if len(self._open) >= MOST_CLASSES:
                raise ClassError(
                    f"This server has {MOST_CLASSES} classes open, which is all that it takes. One must be ended, or "
                    f"expire after {IDLE_HOURS} idle hours."
                )
            allow_many_pages()
            while True:
                code = "".join(secrets.choice(_ALPHABET) for _ in range(CODE_LENGTH))
                if code not in self._open and code not in self._over:
                    self._open[code] = _Held(Room(code), teacher, self._clock())
                    return self._open[code].room

    def end(self, teacher: str) -> None:
        with self._lock:
            if room := self.led_by(teacher):
                self._close(self._open[room.code], ENDED)

    def take_expired(self, teacher: str) -> list[str]:
        """The codes of this teacher's classes that have expired, each told once."""
        with self._lock:
            lost = [held for held in self._over.values() if held.teacher == teacher and held.room.ending == EXPIRED]
            for held in lost:
                held.teacher = ""
            return [held.room.code for held in lost]

    def find(self, typed: str) -> Room:
        code = "".join(typed.upper().replace("-", "").split())
        with self._lock:
            self.expire()
            if code in self._open:
                return self._open[code].room
            if code in self._over:
                raise ClassError(self._over[code].room.ending)
        raise ClassError(
            f"There is no class with the code {quoted(typed, 20)}. Check it on the teacher's screen. If the server was "
            "restarted, the teacher must open a new class."
        )


SCHOOL = School()
