"""All classes. A student finds one by its code; only the secret key of the teacher's browser finds it to steer."""

import hashlib
import logging
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from seedlab.errors import quoted
from ui.state.classroom.activities import ClassError
from ui.state.classroom.archive import DAMAGE, Archive
from ui.state.classroom.open_files import allow_many_pages
from ui.state.classroom.room import Room
from ui.storage.folder import data_folder

MOST_CLASSES = 200
IDLE_DAYS = 21
CODE_LENGTH = 6
_ALPHABET = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that is mistaken for another from the back of a room
_MOST_REMEMBERED = 1_000
ENDED = "This class is over: the teacher has ended it."
EXPIRED = f"This class has expired: its teacher left it alone for {IDLE_DAYS} days."


@dataclass
class _Held:
    room: Room
    teacher: str
    steered: float
    archive: Archive | None


def _digest(teacher: str) -> str:
    """A class's file must not give the browser's key away."""
    return hashlib.sha256(f"class {teacher}".encode()).hexdigest()


class School:
    def __init__(self, clock: Callable[[], float] = time.time, folder: Path | None = None) -> None:
        """The clock is the wall's, since a monotonic one may stand still while a laptop sleeps."""
        self._clock, self._folder, self._unread = clock, folder, folder is not None
        self._open: dict[str, _Held] = {}
        self._over: dict[str, _Held] = {}
        self._lock = threading.RLock()

    def _close(self, held: _Held, why: str) -> None:
        held.room.end(why)
        if held.archive:
            held.archive.delete()
        self._over[held.room.code] = self._open.pop(held.room.code)
        if len(self._over) > _MOST_REMEMBERED:
            del self._over[next(iter(self._over))]

    def _read(self, folder: Path) -> None:
        """A class that cannot be read is left on disk, and named in the log."""
        for path in sorted(folder.glob("?" * CODE_LENGTH)):
            try:
                self._open[path.name] = _Held(*(archive := Archive(path)).read(), archive)
            except DAMAGE as error:
                logging.getLogger(__name__).warning("The class in %s cannot be read: %r", path, error)
        if self._open:
            allow_many_pages()

    def keep(self, room: Room) -> None:
        """Writes what has changed. If that fails, the class goes on, and its `problem` says why."""
        with self._lock:
            if (held := self._open.get(room.code)) and held.archive:
                try:
                    held.archive.write(room, held.teacher, held.steered)
                    room.problem = ""
                except OSError as error:
                    room.problem = error.strerror or "it cannot be written"

    def expire(self) -> None:
        with self._lock:
            if self._unread and self._folder:
                self._unread = False
                self._read(self._folder)
            for held in [one for one in self._open.values() if self._clock() - one.steered > IDLE_DAYS * 86_400]:
                self._close(held, EXPIRED)

    def led_by(self, teacher: str) -> Room | None:
        """Asking counts as steering, and so keeps the class open."""
        with self._lock:
            self.expire()
            for held in self._open.values():
                if held.teacher == _digest(teacher):
                    held.steered = self._clock()
                    self.keep(held.room)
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
                    f"expire after {IDLE_DAYS} idle days."
                )
            allow_many_pages()
            while True:
                code = "".join(secrets.choice(_ALPHABET) for _ in range(CODE_LENGTH))
                if code not in self._open and code not in self._over:
                    archive = Archive(self._folder / code) if self._folder else None
                    self._open[code] = _Held(Room(code), _digest(teacher), self._clock(), archive)
                    return self._open[code].room

    def end(self, teacher: str) -> None:
        with self._lock:
            if room := self.led_by(teacher):
                self._close(self._open[room.code], ENDED)

    def take_expired(self, teacher: str) -> list[str]:
        """The codes of this teacher's classes that have expired, each told once."""
        with self._lock:
            lost = [
                held for held in self._over.values() if held.teacher == _digest(teacher) and held.room.ending == EXPIRED
            ]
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
        raise ClassError(f"There is no class with the code {quoted(typed, 20)}. Check it on the teacher's screen.")


SCHOOL = School(folder=(_data := data_folder()) and _data / "classes")
