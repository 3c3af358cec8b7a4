"""One class: who has joined, and what is in hand."""

import threading
import unicodedata
from collections.abc import Callable

from ui.state.classroom.activities import ClassError, Puzzle, Vote

MOST_STUDENTS = 300
MOST_NICKNAME_CHARACTERS = 20
MOST_ACTIVITIES = 200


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
        self.shows_votes = False  # before a vote is closed
        self.history: list[Vote | Puzzle] = []
        self.problem = ""  # why it is not on disk
        self.nicknames: dict[str, str] = {}
        self._lock = threading.Lock()

    def __contains__(self, token: str) -> bool:
        return token in self.nicknames

    @property
    def size(self) -> int:
        return len(self.nicknames)

    def check_room_for(self, token: str) -> None:
        if self.ending:
            raise ClassError(self.ending)
        if token not in self and self.size >= MOST_STUDENTS:
            raise ClassError(f"This class is full: it takes {MOST_STUDENTS} students. Share a neighbour's phone.")

    def join(self, token: str, nickname: str) -> None:
        with self._lock:
            self.check_room_for(token)
            self.nicknames.setdefault(token, tidy_nickname(nickname))

    def nickname_of(self, token: str) -> str:
        return self.nicknames.get(token, "")

    def public_nicknames(self) -> dict[str, str]:
        """Those that may go on the projector, by token."""
        with self._lock:
            return {token: name for token, name in self.nicknames.items() if name and self.shows_nicknames}

    def phase(self) -> tuple[object, ...]:
        """It changes just when the phones must draw afresh: with the teacher's moves, never with a classmate's."""
        activity = self.activity
        if isinstance(activity, Vote):
            return self.ending, activity, activity.closed, activity.answer
        return self.ending, activity, activity and activity.rival

    def _add(self, activity: Vote | Puzzle) -> None:
        """At the limit, those that nobody answered make room first, and then the oldest."""
        if len(self.history) >= MOST_ACTIVITIES:
            unused = (one for one in self.history if not (one.choices if isinstance(one, Vote) else one.attempts))
            self.history.remove(next(unused, self.history[0]))
        self.history.append(activity)

    def _vote(self, key: object) -> Vote | None:
        return next((one for one in self.history if isinstance(one, Vote) and one.key == str(key)), None)

    def ask(self, key: object, new_vote: Callable[[], Vote]) -> Vote:
        """The votes are kept, so the teacher can come back to the question by its key."""
        if not (vote := self._vote(key)):
            (vote := new_vote()).key = str(key)
            self._add(vote)
        self.activity = vote
        return vote

    def vote_again(self, key: object) -> None:
        """The earlier votes stay in the history."""
        if vote := self._vote(key):
            vote.key = ""

    def hand_out(self, puzzle: Puzzle | None) -> None:
        if puzzle and puzzle not in self.history:
            self._add(puzzle)
        self.activity = self.puzzle = puzzle

    def take_back(self, puzzle: Puzzle) -> None:
        self.history = [one for one in self.history if one is not puzzle]
        self.hand_out(None)

    def end(self, why: str) -> None:
        """A phone that is still open keeps the room alive, but not what was in it."""
        with self._lock:
            self.ending, self.nicknames, self.history = why, {}, []
            self.hand_out(None)
