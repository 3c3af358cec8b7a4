"""A growing collection of fresh RR- or mRR-sets."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from seedlab.kernels import coverage, csr, reverse, walks
from seedlab.runtime.arrays import NOTHING, Array, largest
from seedlab.runtime.memory_budget import Account
from seedlab.sampling.walk_threads import Crew, share_out

SMALLER_SAMPLES = "Use a larger ε or a smaller batch."
_BYTES_PER_MEMBER = 4
_BYTES_PER_SET = 9
_BYTES_PER_INDEXED_MEMBER = 12

Chunk = tuple[Array, Array]  # the members of some sets, end to end, and the size of each set


def store_sets(
    first: int, last: int, mean_size: float, fill: Callable[[int, Array, Array], tuple[int, int]]
) -> list[Chunk]:
    """Call `fill(start, members, sizes)`, with more room whenever it runs out, until range(first, last) is stored."""
    chunks = []
    spare = 1024
    while first < last:
        members = np.empty(int(1.1 * mean_size * (last - first)) + spare, np.int32)
        sizes = np.empty(last - first, np.int32)
        done, used = fill(first, members, sizes)
        if done:
            chunks.append((members[:used], sizes[:done]))
        first += done
        spare = 2 * max(spare, used, len(members) * (not done))
    return chunks


@dataclass(frozen=True)
class Cover:
    """Nodes in greedy order, the sets that each one adds, and a bound on what any batch could cover."""

    nodes: Array
    gains: Array
    bound: int

    @property
    def covered(self) -> int:
        return int(self.gains.sum())


class Collection:
    """Sets with `roots` roots on average. Without `keep` only the counts per node remain, which serves batches of 1."""

    def __init__(self, crew: Crew, key: np.uint64, *, keep: bool, roots: float = 1.0, account: Account | None = None):
        self.size = 0
        self.members = 0
        self.chunks: list[Chunk] = []
        self._crew, self._key, self._keep, self._roots = crew, key, keep, float(roots)
        self._residual = crew.residual
        self._inactive = crew.residual.inactive()
        self._account = account or Account(crew.residual.graph.arc_count, SMALLER_SAMPLES)
        self._thread_counts: dict[int, Array] = {}
        self._floor_share = 1.0

    def grow(self, size: int) -> None:
        if self.size == 0 and size > 8 * walks.LANES:
            self.grow(8 * walks.LANES if self._roots < 64 else walks.LANES)  # learn what a set costs
        for sets, members, chunks in share_out(self._residual, self.size, size, self._mean_size, self._draw):
            self.size += sets
            self.members += members
            self.chunks += chunks
            if self._keep:
                self._account.hold(self._bytes(self.size))

    def foresee(self, size: float) -> None:
        """Raise MemoryLimitError if `size` sets would not fit."""
        if self._keep:
            self._account.foresee(self._bytes(size))

    def _mean_size(self) -> float:
        return self.members / self.size if self.size else min(4 * self._roots, len(self._inactive))

    def _bytes(self, size: float) -> float:
        return size * (_BYTES_PER_SET + _BYTES_PER_MEMBER * self._mean_size())

    def _draw(self, thread: int, first: int, last: int) -> tuple[int, int, list[Chunk]]:
        if thread not in self._thread_counts:
            self._thread_counts[thread] = np.zeros(self._residual.graph.node_count, np.int32)
        walk = (self._crew.table, self._crew.scratch(thread), self._residual.active, self._inactive, self._roots)

        def fill(start: int, members: Array, sizes: Array) -> tuple[int, int]:
            return reverse.draw_sets(*walk, self._key, start, last, self._thread_counts[thread], members, sizes)

        if not self._keep:
            return *fill(first, NOTHING, NOTHING), []
        chunks = store_sets(first, last, self._mean_size(), fill)
        return last - first, sum(len(members) for members, _ in chunks), chunks

    def counts(self) -> Array:
        """How many sets hold each node; 0 for a node that cannot be seeded."""
        first, *others = self._thread_counts.values()
        counts: Array = sum(others, first) * self._residual.seedable
        return counts

    def greedy(self, limit: int, *, goal: float = math.inf, bound: bool = False) -> Cover:
        """Up to `limit` seedable nodes by greedy coverage, stopping at `goal` sets or when nothing is gained."""
        counts = self.counts()
        if limit == 1:
            best = largest(counts, int(counts.any()))
            return Cover(best, counts[best], int(counts[best].sum()))
        # Only nodes in at least `floor` sets are indexed. That is exact as long as no gain that matters is lower.
        leading = int(counts[largest(counts, 4 * limit if math.isinf(goal) else 64)[-1]])
        floor = max(1, int(leading * self._floor_share))
        while True:
            self._residual.monitor.check()
            candidates = np.flatnonzero(counts >= floor).astype(np.int32)
            if not len(candidates):
                return Cover(NOTHING, NOTHING, 0)
            index = self._index(candidates, int(counts[candidates].sum()))
            picks, gains, best_case, smallest = coverage.greedy_cover(*index, limit, float(goal), limit * bound)
            if smallest >= floor or floor == 1:
                return Cover(candidates[picks], gains, best_case)
            floor = max(1, smallest, floor // 3)
            self._floor_share = floor / max(leading, 1)

    def _index(self, candidates: Array, entries: int) -> tuple[Array, Array, Array, Array]:
        self._account.hold(self._bytes(self.size) + _BYTES_PER_INDEXED_MEMBER * entries)
        places = np.full(self._residual.graph.node_count, -1, np.int32)
        places[candidates] = np.arange(len(candidates))
        sets, holders = np.empty(entries + 1, np.int32), np.empty(entries + 1, np.int32)
        set_starts = np.zeros(self.size + 1, np.int32)
        first_set = 0
        for members, sizes in self.chunks:
            coverage.gather(members, sizes, first_set, places, sets, holders, set_starts)
            first_set += len(sizes)
        by_holder = csr.group_by_row(holders[:entries], sets[:entries], NOTHING, len(candidates))
        return by_holder[0], by_holder[1], set_starts, holders

    def prefix_coverage(self, nodes: Array) -> Array:
        """How many sets the first 1, 2, … of these nodes cover."""
        if len(nodes) <= 1:
            return self.counts()[nodes]
        ranks = np.full(self._residual.graph.node_count, len(nodes), np.int32)
        ranks[nodes] = np.arange(len(nodes))
        hits = np.zeros(len(nodes) + 1, np.int64)
        for members, sizes in self.chunks:
            coverage.tally_first_hits(members, sizes, ranks, hits)
        return hits[:-1].cumsum()
