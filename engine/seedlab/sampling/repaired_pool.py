"""A pool of RR-sets that is repaired after each round instead of being drawn again.

The idea of repairing samples is from EMASS (Feng et al., KDD 2026). Here a set keeps its coins, and those sets that
held a newly active node are walked again. Dropping them, or giving them new coins, would bias the estimates.
"""

from itertools import chain

import numpy as np

from seedlab.kernels import pool as kernels
from seedlab.kernels.brief.orders import Index, priced_order
from seedlab.kernels.csr import group_by_row
from seedlab.kernels.reverse import walk_sets
from seedlab.runtime.arrays import NOTHING, Array, frozen, largest
from seedlab.runtime.memory_budget import Account
from seedlab.sampling.fresh_sets import SMALLER_SAMPLES, Chunk, Cover, store_sets
from seedlab.sampling.walk_threads import Crew, share_out

_BYTES_PER_ENTRY, _BYTES_PER_SET = 12, 9
_SHORTLIST, _FEWEST = 256, 8
_WORTH_AN_INDEX = 32  # picks
_NO_INDEX = Index(NOTHING, NOTHING, NOTHING)


def _with_room(array: Array, used: int, room: int) -> Array:
    grown = np.empty((room, array.shape[1]), np.int32)
    grown[:used] = array[:used]
    return grown


class Pool:
    def __init__(self, crew: Crew, key: np.uint64) -> None:
        self.size = 0
        self.members = 0
        self.density = 0.0  # sets rooted at each inactive node, on average: a count over this estimates a spread
        self._crew, self._key, self._residual = crew, key, crew.residual
        self._account = Account(crew.residual.graph.arc_count, SMALLER_SAMPLES)
        nodes = np.zeros((crew.residual.graph.node_count, 2), np.int32)
        nodes[:, kernels.HEAD] = -1
        self._store = kernels.Store(np.empty((0, 3), np.int32), np.empty((0, 2), np.int32), nodes)
        self.counts = nodes[:, kernels.COUNT]
        self._used = 0
        self._known = len(crew.residual.observations)
        self._covered = np.empty(0, np.bool_)
        self._open_shares = np.empty(0, np.float32)
        self._index = _NO_INDEX
        # Every seedable node in `_floor` sets or more is among the leaders, so a round need not look at all nodes.
        self._leaders, self._floor = np.empty(0, np.int32), 0
        self._risen = np.empty(len(nodes), np.int32)

    def grow(self, extra: int, among: Array | None = None) -> None:
        """Add about `extra` fresh sets, rooted at inactive nodes, or at those of a mask. Repair the pool first.

        With enough of them every node is a root equally often, which takes much of the noise out of small spreads.
        """
        inactive = self._residual.inactive() if among is None else np.flatnonzero(among).astype(np.int32)
        if extra >= len(inactive):
            roots = np.tile(inactive, round(extra / len(inactive)))
        else:
            bits = np.random.PCG64([int(self._key), self.size]).random_raw(extra)
            roots = inactive[bits % np.uint64(len(inactive))]
        size, mean_size = self.size + len(roots), self.members / self.size if self.size else 8
        self._store = self._store._replace(sets=_with_room(self._store.sets, self.size, size))
        self._covered = np.zeros(size, np.bool_)
        self._floor = 0
        self._make_room(int(mean_size * len(roots)))
        self._walk(np.arange(self.size, size, dtype=np.int32), roots, mean_size)
        self.size = size
        self.density += len(roots) / len(inactive)

    def repair(self) -> None:
        """Catch up with the observations."""
        observations = self._residual.observations
        news, self._known = observations[self._known :], len(observations)
        if news and self.size:
            numbers, roots, removed = kernels.take_out(self._store, np.concatenate(news), self._residual.active)
            self.members -= removed
            self._walk(numbers, roots, removed / max(len(numbers), 1))

    def _walk(self, numbers: Array, roots: Array, mean_size: float) -> None:
        self._index = _NO_INDEX

        def walk(thread: int, first: int, last: int) -> list[Chunk]:
            walker = (self._crew.table, self._crew.scratch(thread), self._residual.active, self._key)
            return store_sets(
                first, last, mean_size, lambda at, *out: walk_sets(*walker, numbers[at:last], roots[at:last], *out)
            )

        done = 0
        for members, sizes in chain.from_iterable(share_out(self._residual, 0, len(numbers), lambda: mean_size, walk)):
            self._put_in(numbers[done : done + len(sizes)], members, sizes)
            done += len(sizes)

    def leaders(self, at_least: float | None = None) -> Array:
        """Sorted seedable nodes: all that are in `at_least` sets, or by default a shortlist that holds the best."""
        seedable = self._residual.seedable
        leaders = self._leaders = self._leaders[seedable[self._leaders]]
        if at_least is None:
            if self._floor == 1 or (self._floor and np.count_nonzero(self.counts[leaders] >= self._floor) >= _FEWEST):
                return leaders
            counts = self.counts * seedable
            at_least, self._floor = counts[largest(counts, _SHORTLIST + 4 * self._residual.batch)[-1]], 0
        wanted = max(int(at_least), 1)
        if not 0 < self._floor <= wanted:
            self._floor = wanted
            leaders = self._leaders = np.flatnonzero((self.counts >= wanted) & seedable).astype(np.int32)
        shortlist: Array = leaders[self.counts[leaders] >= wanted]
        return shortlist

    def greedy(self, limit: int, among: Array | None = None) -> Cover:
        """Up to `limit` seedable nodes by greedy coverage, optionally from these sorted ones alone."""
        candidates = self.leaders() if among is None else among
        if limit == 1:
            best = candidates[largest(self.counts[candidates], 1)]
            return Cover(best, self.counts[best], 0)
        while True:
            picks, gains = kernels.greedy_batch(self._store, candidates, limit, self._covered)
            smallest = gains[-1] if len(gains) == limit else 0
            if among is not None or smallest >= self._floor or self._floor == 1:
                return Cover(picks, gains, 0)
            # A node further down could have done better. Where the leaders overlap heavily, look far down at once.
            candidates = self.leaders(smallest if smallest < self._floor / 4 else max(smallest, 0.8 * self._floor))

    def priced(self, limit: int, *, together: bool = True, free: bool = False) -> tuple[Array, Array, int]:
        """As `priced_order`, under the brief. If `free`, costs play no part."""
        brief, ledger = self._residual.brief, self._residual.ledger
        if len(self._open_shares) != self.size:
            self._open_shares = np.ones(self.size, np.float32)
        if limit >= _WORTH_AN_INDEX and together and self._index is _NO_INDEX:
            entries, sets = self._store.entries[: self._used], self._store.sets[: self.size]
            nodes, owners = entries[:, kernels.NODE], entries[:, kernels.OWNER]
            roots = np.take(nodes, sets[:, kernels.START], mode="clip")  # a set that was dropped may point anywhere
            self._index = Index(*group_by_row(nodes, owners, NOTHING, len(self.counts))[:2], brief.goal_of[roots])
        costs = frozen(np.ones(len(self.counts)), np.float64) if free else brief.costs
        terms = brief.goal_of, ledger.needs.astype(np.float64), costs, brief.chances
        candidates = np.flatnonzero(self._residual.seedable).astype(np.int32)
        money = np.inf if free else ledger.money_left
        return priced_order(
            self._store, self._index, candidates, terms, self.density, limit, money, together, self._open_shares
        )

    def set_members(self, number: int) -> Array:
        start, size = self._store.sets[number]
        return self._store.entries[start : start + size, kernels.NODE]

    def _make_room(self, entries: int) -> None:
        if self._used + entries <= len(self._store.entries):
            return
        if self._used >= 1.3 * self.members:
            self._used = kernels.compact(self._store, self._used)
        needed = self._used + entries
        if needed > 0.9 * len(self._store.entries):
            room = int(1.6 * needed) + 1024
            self._account.hold(_BYTES_PER_ENTRY * room + _BYTES_PER_SET * len(self._store.sets))
            self._store = self._store._replace(entries=_with_room(self._store.entries, self._used, room))

    def _put_in(self, numbers: Array, members: Array, sizes: Array) -> None:
        self._make_room(len(members))
        # Under IC a repair only gives back part of what it took, so no node can rise into the shortlist.
        floor = self._floor if self._residual.prepared.linear else 0
        risen = kernels.put_in(self._store, self._used, numbers, members, sizes, floor, self._risen)
        self._used += len(members)
        self.members += len(members)
        if risen:
            self._leaders = np.union1d(self._leaders, self._risen[:risen])
