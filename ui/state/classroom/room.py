"""One class: who has joined, and what is in hand."""

import threading
import unicodedata
from collections.abc import Callable

from ui.state.classroom.activities import ClassError, Puzzle, Vote

MOST_STUDENTS = 300
MOST_NICKNAME_CHARACTERS = 20


def tidy_nickname(text: str) -> str:
    """One short line, without the invisible characters that could reorder or hide what stands beside it."""
    spaced = " ".join(unicodedata.normalize("NFC", text[:1000]).split())
    kept = "".join(char for char in spaced if char.isprintable() or char in "\u200c\u200d")  # joiners spell Persian
    return kept.strip(" \u200c\u200d")[:MOST_NICKNAME_CHARACTERS].rstrip()


class Room:
    def __init__(self, code: str) -> None:
        self.code = code
        self.ending: str | None = None  # why it is over
        self.activity: Vote | Puzzle | None = None
        self.puzzle: Puzzle | None = None  # it waits for the class while a lesson is in hand
        self.inviting = True  # the teacher's screen shows how to join
        self.address: str | None = None  # the teacher's choice of the server's address
        self.shows_nicknames = True
        self._votes: dict[int, Vote] = {}
        self._nicknames: dict[str, str] = {}
        self._lock = threading.Lock()

    def __contains__(self, token: str) -> bool:
        return token in self._nicknames

    @property
    def size(self) -> int:
        return len(self._nicknames)

    def check_room_for(self, token: str) -> None:
        if self.ending:
            raise ClassError(self.ending)
        if token not in self and self.size >= MOST_STUDENTS:
            raise ClassError(f"This class is full: it takes {MOST_STUDENTS} students. Share a neighbour's phone.")

    def join(self, token: str, nickname: str) -> None:
        with self._lock:
            self.check_room_for(token)
            self._nicknames.setdefault(token, tidy_nickname(nickname))

    def nickname_of(self, token: str) -> str:
        return self._nicknames.get(token, "")

    def public_nicknames(self) -> dict[str, str]:
        """Those that may go on the projector, by token."""
        with self._lock:
            return {token: name for token, name in self._nicknames.items() if name and self.shows_nicknames}

    def phase(self) -> tuple[object, ...]:
        """It changes just when the phones must draw afresh: with the teacher's moves, never with a classmate's."""
        activity = self.activity
        if isinstance(activity, Vote):
            return self.ending, activity, activity.closed, activity.answer
        return self.ending, activity, activity and activity.rival

    def ask(self, lesson: int, new_vote: Callable[[], Vote]) -> Vote:
        """A lesson's votes are kept, so the teacher can come back to it."""
        vote = self._votes.get(lesson) or self._votes.setdefault(lesson, new_vote())
        self.activity = vote
        return vote

    def forget_vote(self, lesson: int) -> None:
        self._votes.pop(lesson, None)

    def hand_out(self, puzzle: Puzzle | None) -> None:
        self.activity = self.puzzle = puzzle

    def end(self, why: str) -> None:
        """A phone that is still open keeps the room alive, but not what was in it."""
        with self._lock:
            self.ending, self._nicknames, self._votes = why, {}, {}
            self.hand_out(None)
