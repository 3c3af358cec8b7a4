"""A pool of RR-sets that is repaired after each round instead of being drawn again.

The idea of repairing samples is from EMASS (Feng et al., KDD 2026). Here a set keeps its coins, and those sets that
held a newly active node are walked again. Dropping them, or giving them new coins, would bias the estimates.
"""

import copy
from collections.abc import Iterator
from itertools import chain

import numpy as np

from seedlab.kernels import pool as kernels
from seedlab.kernels.priced_order import FULL, GOAL, OPEN, WHOLE, priced_order
from seedlab.kernels.reverse import walk_sets
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.runtime.memory_budget import Account, budget_bytes
from seedlab.sampling.fresh_sets import SMALLER_SAMPLES, Chunk, Cover, store_sets
from seedlab.sampling.walk_threads import Crew, share_out

_BYTES_PER_SET = 13
_SHORTLIST = 256
_LONGEST_SET = 4096  # longer ones are discounted as this is
_LEAST_ENTRY_LIMIT = 2**24
NO_RANKS = np.empty(0, np.uint16)
FIRST_SETS = 64  # to learn how large a set is
_SPARE_ROOM = 4_000_000  # entries. Room that is never written costs nothing, and spares a small pool from moving.
_PLACES_PER_ENTRY = 1.6  # at first; the index has a link for each run too


def _with_room(array: Array, used: int, room: int) -> Array:
    grown = np.empty((room, *array.shape[1:]), array.dtype)
    grown[:used] = array[:used]
    return grown


def nth_largest(scores: Array, count: int) -> float:
    """The `count`-th largest score, or 0. Selecting among all of them is slow, since most are tied."""
    top = scores.max()
    for share in (0.25, 0.03, 0):
        if len(high := scores[scores > share * top]) >= count:
            return float(np.partition(high, len(high) - count)[len(high) - count])
    return 0.0


class Pool:
    def __init__(self, crew: Crew, key: np.uint64) -> None:
        self.size = 0
        self.members = 0
        self.density = 0.0  # sets rooted at each inactive node, on average: a count over this estimates a spread
        self._key, nodes = key, crew.residual.graph.node_count
        self._entry_limit = max(_LEAST_ENTRY_LIMIT, crew.residual.graph.arc_count)
        self._join(crew)
        pairs, heads = np.empty((0, 2), np.int32), np.zeros(nodes, np.int32)
        self._store = kernels.Store(pairs, np.zeros(1, np.int32), pairs, heads, np.zeros(nodes, np.int32))
        kernels.read_sets(self._store, NOTHING, NOTHING)  # so that a warm-up loads it, though it never compacts
        self._used, self._filled = 0, 1  # of the entries and of the index
        self._known = len(crew.residual.observations)
        self._covered = np.empty(0, np.uint8)
        self._shares = np.empty((0, 3), np.uint16)
        self._gains = NOTHING, NOTHING  # some shares, and the outside gains by them
        self._shares_at = 0  # the round for which they allow for outside adoption
        # Every seedable node in `_floor` sets or more is among the leaders, so a round need not look at all nodes.
        self._leaders, self._floor = np.empty(0, np.int32), 0
        self._price_floor = 0.0

    def _join(self, crew: Crew) -> None:
        graph = crew.residual.graph
        self._crew, self._residual = crew, crew.residual
        self._account = Account(graph.arc_count, SMALLER_SAMPLES)
        self._tally, self._met = np.zeros(graph.node_count, np.int32), np.empty(graph.node_count + 1, np.int32)

    def fork(self, crew: Crew) -> "Pool":
        """A copy for another campaign, which has seen just what this one has."""
        pool, (entries, index, *others) = copy.copy(self), self._store
        pool._join(crew)
        pool._hold(len(entries), len(index))
        entries, index = _with_room(entries, self._used, len(entries)), _with_room(index, self._filled, len(index))
        pool._store = kernels.Store(entries, index, *(array.copy() for array in others))
        pool._covered, pool._shares = self._covered.copy(), self._shares.copy()
        return pool

    @property
    def counts(self) -> Array:
        """How many sets hold each node."""
        return self._store.counts

    def _roots(self, count: int, among: Array) -> Array:
        """With enough of them every node is a root equally often, which takes much of the noise out of small spreads.

        Sets with one root have many members in common, so they are kept side by side.
        """
        nodes = np.flatnonzero(among).astype(np.int32)
        if count >= len(nodes):
            return np.repeat(nodes, round(count / len(nodes)))
        return np.sort(nodes[np.random.PCG64([int(self._key), self.size]).random_raw(count) % np.uint64(len(nodes))])

    def grow(self, extra: int, among: Array | None = None) -> None:
        """Add about `extra` fresh sets, rooted at inactive nodes, or at those of a mask. Repair the pool first."""
        among = ~self._residual.active if among is None else among
        roots = self._roots(extra, among)
        size, mean_size = self.size + len(roots), self.members / self.size if self.size else 8
        self._store = self._store._replace(sets=_with_room(self._store.sets, self.size, size))
        self._floor, self._price_floor = 0, 0.0
        self._make_room(int(mean_size * len(roots)), int(mean_size * len(roots)))
        self._walk(np.arange(self.size, size, dtype=np.int32), roots, mean_size)
        self.density += len(roots) / int(np.count_nonzero(among))

    def sets_lacking(self, coverage: float, wanted: float, headroom: float, least: float, roots: int) -> int:
        """The sets to add at so many roots, for a choice that is in `coverage` sets to be in `wanted`. 0 if none.

        It aims at `headroom` times that, and grows by a share of at least `least`, so that it seldom has to.
        """
        if coverage >= wanted or self.is_full:
            return 0
        growth = min(max(headroom * wanted / max(coverage, 1) - 1, least), 15, self._room())
        return int(growth * self.density * roots) + 1

    @property
    def is_full(self) -> bool:
        return self._room() < 0.25

    def _room(self) -> float:
        """The share by which it may still grow."""
        return self._entry_limit / max(self.members, self.size, 1) - 1

    def repair(self) -> None:
        """Catch up with the observations."""
        observations = self._residual.observations
        news, self._known = observations[self._known :], len(observations)
        if news and self.size:
            nodes = np.concatenate(news)
            numbers, roots = np.empty((2, int(self.counts[nodes].sum()) + 1), np.int32)
            kept, removed = kernels.take_out(self._store, nodes, self._residual.active, numbers, roots)
            self.members -= removed
            self._walk(numbers[:kept], roots[:kept], removed / max(kept, 1))

    def _sets(self, numbers: Array, roots: Array, mean_size: float) -> Iterator[Chunk]:
        def walk(thread: int, first: int, last: int) -> list[Chunk]:
            walker = (self._crew.table, self._crew.scratch(thread), self._residual.active, self._key)
            return store_sets(
                first, last, mean_size, lambda at, *out: walk_sets(*walker, numbers[at:last], roots[at:last], *out)
            )

        return chain.from_iterable(share_out(self._residual, 0, len(numbers), lambda: mean_size, walk))

    def _walk(self, numbers: Array, roots: Array, mean_size: float) -> None:
        done = 0
        for members, sizes in self._sets(numbers, roots, mean_size):
            self._make_room(len(members), len(members) + min(len(members), len(self._tally)))
            self._put_in(numbers[done : done + len(sizes)], members, sizes)
            done += len(sizes)

    def finer_spreads(self, extra: int, among: Array) -> Array:
        """Of each node, from its sets and so many more, rooted in this mask. Those are counted and not kept."""
        counts, roots = self.counts.astype(np.int64), self._roots(max(extra, 0), among)
        numbers = np.arange(self.size, self.size + len(roots), dtype=np.int32)
        for members, _ in self._sets(numbers, roots, self.members / self.size):
            counts += np.bincount(members, minlength=len(counts))
        spreads: Array = counts / (self.density + len(roots) / np.count_nonzero(among))
        return spreads

    def leaders(self, at_least: float) -> Array:
        """All seedable nodes that are in so many sets, sorted."""
        wanted, seedable = max(int(at_least), 1), self._residual.seedable
        if not 0 < self._floor <= wanted:
            self._leaders, self._floor = np.flatnonzero(self.counts >= wanted).astype(np.int32), wanted
        leaders: Array = self._leaders[(self.counts[self._leaders] >= wanted) & seedable[self._leaders]]
        return leaders

    def best(self, count: int) -> Array:
        """Up to so many seedable nodes that are in the most sets, best first. It is meant for few."""
        best, seedable = np.empty(count, np.int32), self._residual.seedable
        while True:
            found = kernels.fullest(self.counts, self._leaders, seedable, best) if self._floor else 0
            if found == count and self.counts[best[-1]] >= self._floor:
                return best
            if self._floor == 1:
                return best[:found][self.counts[best[:found]] > 0]
            self._shortlist(count)

    def _shortlist(self, count: int) -> Array:
        self._floor = 0
        return self.leaders(nth_largest(self.counts * self._residual.seedable, _SHORTLIST + 4 * count))

    def greedy(self, limit: int, among: Array | None = None) -> Cover:
        """Up to `limit` seedable nodes by greedy coverage, optionally from these sorted ones alone."""
        if limit == 1 and among is None:
            best = self.best(1)
            return Cover(best, self.counts[best], 0)
        if len(self._covered) <= self.size:
            self._covered = np.zeros(self.size + 1, np.uint8)
        candidates = self.leaders(self._floor) if among is None and self._floor else among
        if candidates is None or (among is None and len(candidates) < 2 * limit):
            candidates = self._shortlist(limit)
        while True:
            picks, gains = kernels.greedy_batch(self._store, candidates, limit, self._covered)
            smallest = gains[-1] if len(gains) == limit else 0
            if among is not None or smallest >= self._floor or self._floor == 1:
                return Cover(picks, gains, 0)
            # A node further down could have done better. Where the leaders overlap heavily, look far down at once.
            candidates = self.leaders(smallest if smallest < self._floor / 4 else max(smallest, 0.8 * self._floor))

    def _open_shares(self, outside: Array) -> Array:
        """As `priced_order` takes them. A set is open only as far as none of its members will adopt alone."""
        residual, alone = self._residual, self._residual.belief.has_outside and bool(outside.any())
        stale = self._shares_at != (residual.rounds_played + 1) * alone
        if len(self._shares) <= self.size or stale:
            self._shares, self._shares_at = (
                np.zeros((self.size + 1, 3), np.uint16),
                (residual.rounds_played + 1) * alone,
            )
            self._shares[:, OPEN] = self._shares[:, FULL] = WHOLE
            if alone or len(residual.ledger.needs) > 1:  # a set that was dropped may point anywhere
                starts, sizes = self._store.sets[: self.size].T
                roots = self._store.entries[starts.clip(0, len(self._store.entries) - 1), kernels.NODE]
                self._shares[1:, GOAL] = residual.brief.goal_of.take(roots, mode="clip").clip(0)
            if alone:  # its members are taken to be in its root's group
                untouched = (WHOLE * (1 - outside[:, None]) ** np.arange(_LONGEST_SET + 1)).round().astype(np.uint16)
                groups = residual.belief.group_of.take(roots, mode="clip")
                self._shares[1:, OPEN] = self._shares[1:, FULL] = untouched[groups, sizes.clip(0, _LONGEST_SET)]
        return self._shares

    def outside_gains(self) -> Array:
        """For each goal, how many outside adoption should bring within the horizon."""
        outside, goals = self._residual.outside_to_come(), len(self._residual.ledger.needs)
        if not outside.any() or not self.size:
            return np.zeros(goals)
        shares = self._open_shares(outside)
        if self._gains[0] is not shares:
            taken = (WHOLE - shares[1:, FULL]) * (self._store.sets[: self.size, kernels.SIZE] > 0)
            self._gains = shares, np.bincount(shares[1:, GOAL], taken, goals) / (WHOLE * self.density)
        return self._gains[1]

    def priced(
        self, limit: int, needs: Array, chances: Array, *, together: bool = True, free: bool = False
    ) -> tuple[Array, Array, int]:
        """As `priced_order`. If `together`, the pins come first. If `free`, costs play no part."""
        residual, shares = self._residual, self._open_shares(self._residual.outside_to_come())
        costs = frozen(np.ones(len(self.counts)), np.float64) if free else residual.brief.costs
        brief, money = (needs, costs, chances), np.inf if free else residual.ledger.money_left

        def order(among: Array, pinned: Array = NOTHING) -> tuple[Array, Array, int]:
            nodes = np.flatnonzero(among).astype(np.int32)
            field = np.array(pinned, np.int32), nodes, self.counts[nodes] * 1.0, np.ones(len(nodes))
            return priced_order(self._store, field, brief, self.density, limit, money, together, shares, NO_RANKS)

        if together:
            others = residual.seedable.copy()
            others[residual.pinned] = False
            return order(others, residual.pinned)
        # Nobody is worth more than by their plain spread, so most need not be looked at.
        bounds = self.counts * chances / costs
        for floor in (self._price_floor, 0.0):
            picks, gains, _ = found = order(residual.seedable & (bounds >= floor))
            last = gains[-1] / costs[picks[-1]] * self.density if len(picks) == limit else 0.0
            if last >= 1.01 * floor:
                break
        self._price_floor = 0.7 * last
        return found

    def parts(self) -> tuple[kernels.Store, Array, float, Array]:
        """For a kernel that only reads it: the store, the open shares, the density and the outside gains."""
        return self._store, self._open_shares(self._residual.outside_to_come()), self.density, self.outside_gains()

    def set_members(self, number: int) -> Array:
        start, size = self._store.sets[number]
        return self._store.entries[start : start + size, kernels.NODE]

    def _hold(self, entries: int, places: int) -> None:
        self._account.hold(8 * entries + 4 * places + _BYTES_PER_SET * len(self._store.sets))

    def _make_room(self, entries: int, places: int) -> None:
        store = self._store
        if self._used + entries <= len(store.entries) and self._filled + places <= len(store.runs):
            return
        if self._used >= 1.3 * self.members > 0:
            self._compact()
        used, filled = self._used + entries, self._filled + places
        if used > 0.9 * len(store.entries) or filled > 0.9 * len(store.runs):
            spare = min(256 * len(self._tally), _SPARE_ROOM, budget_bytes(self._residual.graph.arc_count) // 128)
            room = max(int(1.6 * used) + 1024, len(store.entries), spare)
            index_room = max(int(1.6 * filled) + 1024, len(store.runs), int(_PLACES_PER_ENTRY * spare))
            self._hold(room, index_room)
            self._store = store._replace(
                entries=_with_room(store.entries, self._used, room),
                runs=_with_room(store.runs, self._filled, index_room),
            )

    def _compact(self) -> None:
        """Put the sets in anew, which closes the gaps and leaves each node one run."""
        sizes = self._store.sets[: self.size, kernels.SIZE]
        numbers, members = np.flatnonzero(sizes).astype(np.int32), np.empty(self.members, np.int32)
        kernels.read_sets(self._store, numbers, members)
        self._store.heads[:] = self._store.counts[:] = self._used = self.members = 0
        self._filled = 1
        self._put_in(numbers, members, sizes[numbers])

    def _put_in(self, numbers: Array, members: Array, sizes: Array) -> None:
        met = kernels.put_in(self._store, self._used, self._filled, numbers, members, sizes, self._tally, self._met)
        self._used += len(members)
        self._filled += len(members) + met
        self.members += len(members)
        self.size = max(self.size, int(numbers[-1]) + 1)
        # Where spreads only fall, a repair gives back part of what it took, so no node can rise into the shortlist.
        if self._floor and not self._residual.sampling_model.diminishing:
            high = self._met[:met][self.counts[self._met[:met]] >= self._floor]
            if (self._leaders.searchsorted(high) == self._leaders.searchsorted(high, "right")).any():
                self._leaders = np.union1d(self._leaders, high)
