"""What a class does: vote on a prediction, or play one puzzle. Students are known by their tokens."""

import threading
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from seedlab.campaigns import Campaign, simulated_campaign
from seedlab.diffusion import Cascade
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.settings import Settings


class ClassError(SeedlabError):
    """A class cannot be opened, found or joined, or cannot take an answer."""


class Board(NamedTuple):
    """What the phones show with a question."""

    graph: Graph
    cascades: Sequence[Cascade] = ()
    ringed: Sequence[int] = ()
    settings: Settings | None = None


@dataclass(eq=False)
class Vote:
    """`options` are plain text, and the other words our own HTML. The answer is not here until it is revealed."""

    title: str
    opening: str
    question: str
    options: Sequence[str]
    board: Board | None = None
    closed: bool = False
    answer: int | None = None
    explanation: Sequence[str] = ()
    key: str = ""  # by which the teacher comes back to it
    choices: dict[str, int] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def cast(self, token: str, option: int) -> None:
        """A student's later vote takes the place of their earlier one."""
        with self._lock:
            if self.closed:
                raise ClassError("The vote had just closed, so that tap was not counted.")
            if option not in range(len(self.options)):
                raise ClassError("That is not one of the answers.")
            self.choices[token] = option

    def choice_of(self, token: str) -> int | None:
        return self.choices.get(token)

    def tally(self) -> list[int]:
        with self._lock:
            counts = Counter(self.choices.values())
        return [counts[option] for option in range(len(self.options))]

    def close(self) -> None:
        with self._lock:
            self.closed = True

    def reveal(self, answer: int, explanation: Sequence[str] = ()) -> None:
        with self._lock:
            self.closed, self.answer, self.explanation = True, answer, explanation


class Attempt(NamedTuple):
    seeds: tuple[int, ...] = ()
    spread: int = 0


class Puzzle:
    """One realization for all, and one attempt each: a second would know the dice. `rival` is None until the reveal."""

    def __init__(self, graph: Graph, settings: Settings) -> None:
        self.graph, self.settings = graph, settings
        self.rival: Campaign | None = None
        self._realization = simulated_campaign(graph, settings, 1, warm=False).realization
        self.attempts: dict[str, Attempt] = {}
        self._lock = threading.RLock()  # also for the realization, which follows one cascade at a time

    def cascades(self, token: str) -> list[Cascade]:
        """They are played again from the seeds, which costs less than keeping them for everyone."""
        active, cascades = np.zeros(self.graph.node_count, np.bool_), []
        with self._lock:
            for seed in self.attempts.get(token, Attempt()).seeds:
                cascades.append(self._realization.observe(np.array([seed], np.int32), active))
                active[cascades[-1].nodes] = True
        return cascades

    def seed(self, token: str, node: int) -> None:
        with self._lock:
            seeds, spread = self.attempts.get(token, Attempt())
            if self.rival:
                raise ClassError("The puzzle had just closed, so that seed was not counted.")
            if spread >= self.settings.eta:
                raise ClassError("You have reached η already.")
            if node not in range(self.graph.node_count):
                raise ClassError("That node is not in the graph.")
            if any(node in cascade.nodes for cascade in self.cascades(token)):
                raise ClassError("That node is active already. Choose another; this cost you nothing.")
            self.attempts[token] = Attempt((*seeds, node))
            reached = sum(len(cascade.nodes) for cascade in self.cascades(token))
            self.attempts[token] = Attempt((*seeds, node), reached)

    def standing(self) -> tuple[dict[str, int], int]:
        """The seeds of each student who has reached η, and how many others have begun."""
        with self._lock:
            done = {token: len(one.seeds) for token, one in self.attempts.items() if one.spread >= self.settings.eta}
            return done, len(self.attempts) - len(done)

    def reveal(self, rival: Campaign) -> None:
        with self._lock:
            self.rival = rival
