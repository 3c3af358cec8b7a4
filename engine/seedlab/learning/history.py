"""What was seen of a campaign: each person's part in it, and when they adopted."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from seedlab.kernels.start_rates import APPROACHED, DECLINED, OTHER, SURE
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.random_streams import uniforms

# In place of a period: adopted without a date; before the campaign, which is no evidence; may have; did not.
UNDATED, BEFORE, UNKNOWN, NEVER = -1, -2, -3, -4


class Reported(NamedTuple):
    """A round. With `outcomes_only`, a seed may have said no and been won over."""

    seeds: Array
    adopted: Array
    declined: Array
    unheard: Array
    outcomes_only: bool


@dataclass(frozen=True, eq=False)
class History:
    """`times` has the period in which each person adopted, from 0. A period is a date, or a round."""

    times: Array
    roles: Array
    periods: int = 1
    rounds: int = 0  # the last periods are a live campaign's rounds
    noes: Array = field(default_factory=lambda: NOTHING)  # who was reported to refuse, once for each time
    approached_first: int = 0  # before those rounds
    # Rows of person and period: when they were first approached, and since when their answer is awaited.
    asked: Array = field(default_factory=lambda: np.empty((0, 2), np.int64))
    awaited: Array = field(default_factory=lambda: np.empty((0, 2), np.int64))
    elapsed: int = 0  # how many rounds came before those, if that is known

    @classmethod
    def of_past(
        cls, node_count: int, approached: Array, active: Array, unknown: Array = NOTHING, dates: Array | None = None
    ) -> "History":
        """`dates` has a number for each person, or NaN. Only their order counts."""
        times, roles = np.full(node_count, NEVER, np.int32), np.full(node_count, OTHER, np.int32)
        times[unknown], times[active], roles[approached] = UNKNOWN, 0, APPROACHED
        if dates is None:
            return cls(times, roles)
        dated = active[~np.isnan(dates[active])]
        distinct, ranks = np.unique(dates[dated], return_inverse=True)
        times[active], times[dated] = UNDATED, ranks
        return cls(times, roles, max(len(distinct), 1))

    @classmethod
    def of_live(
        cls, node_count: int, approached: Array, active: Array, unknown: Array, reports: Sequence[Reported]
    ) -> "History":
        """Those who were active from the start are evidence only if it is known who had been approached by then."""
        opening, first = cls.of_past(node_count, approached, active, unknown), int(len(approached) > 0)
        times, roles = opening.times, opening.roles
        times[active] = 0 if first else BEFORE
        asked, since = np.zeros((2, node_count), np.int64)

        def awaited() -> Array:
            people = np.flatnonzero((times == UNKNOWN) & (roles == APPROACHED))
            return np.column_stack((people, since[people]))

        if not reports:
            return replace(opening, approached_first=len(approached), awaited=awaited())
        noes = [approached[times[approached] == NEVER]]
        roles[noes[0]] = DECLINED
        for period, (seeds, adopted, declined, unheard, outcomes_only) in enumerate(reports, first):
            new = np.r_[seeds, declined, unheard]
            asked[new[roles[new] == OTHER]] = period
            times[adopted] = np.where(times[adopted] == UNKNOWN, UNDATED, period)
            times[declined[times[declined] == UNKNOWN]] = NEVER
            times[seeds], roles[seeds], roles[declined] = period, APPROACHED if outcomes_only else SURE, DECLINED
            waiting = unheard[times[unheard] == NEVER]
            times[waiting], roles[waiting], since[waiting] = UNKNOWN, APPROACHED, period
            noes.append(declined)
        later = np.flatnonzero(asked)
        rounds = first + len(reports), len(reports)
        return cls(times, roles, *rounds, np.concatenate(noes), len(approached), np.c_[later, asked[later]], awaited())

    @property
    def adopted(self) -> Array:
        """A mask of those who did during the campaign."""
        found: Array = self.times >= UNDATED
        return found

    @property
    def known(self) -> Array:
        """A mask of those whose outcome is evidence."""
        found: Array = self.adopted | (self.times == NEVER)
        return found

    @property
    def approached(self) -> Array:
        return np.flatnonzero(self.roles != OTHER).astype(np.int32)

    def hiding(self, people: Array) -> "History":
        return replace(self, times=np.where(people, UNKNOWN, self.times))

    def shuffled(self, group_of: Array, key: np.uint64) -> "History":
        """The outcomes dealt out afresh within each group and role, so that nobody influenced anybody."""
        known = np.flatnonzero(self.known)
        cells, dice = (self.roles[known], group_of[known]), uniforms(key, len(known))
        times = self.times.copy()
        times[known[np.lexsort(cells)]] = self.times[known[np.lexsort((dice, *cells))]]
        return replace(self, times=times)

    def digest(self) -> bytes:
        sizes = self.periods, self.rounds, len(self.noes), len(self.asked)
        parts = self.times, self.roles, self.noes, self.asked, self.awaited, np.array(sizes)
        return hashlib.sha256(b"".join(part.tobytes() for part in parts)).digest()
