"""Greedy coverage of a pool by chance of a yes × gain ÷ cost, toward several goals."""

import numpy as np

from seedlab.kernels.jit import S, U, bare_kernel, kernel
from seedlab.kernels.pool import LINK, PLACE, SIZE, START, Store
from seedlab.runtime.arrays import Array

_TIE = 1e-6  # among those who would all fill a goal, the larger spread wins
WHOLE = 2**15  # of a set that is open. In whole numbers, no sum depends on the order in which the sets were stored.
OPEN, GOAL, FULL, CUT, BEYOND = range(5)


@bare_kernel
def sift(keys: Array, heap: Array, size: int, at: int) -> None:
    """Restore a max-heap of places whose entry `at` has fallen. Ties go to the lower place."""
    own = heap[at]
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size and (keys[heap[child + 1]], heap[child]) > (keys[heap[child]], heap[child + 1]):
            child += 1
        if (keys[own], heap[child]) > (keys[heap[child]], own):
            break
        heap[at] = heap[child]
        at = child
    heap[at] = own


@bare_kernel
def _tally(store: Store, ranks: Array, node: int, shares: Array, kept: int, restore: int, tallies: Array) -> None:
    """Sum by goal what is open of the node's sets. Then `kept` parts in WHOLE stay open, or all if `restore`."""
    for goal in range(len(tallies)):
        tallies[goal] = 0
    place = S(store.heads[node])
    while place:
        number = store.runs[U(place)]
        place += 1
        if number <= LINK:
            place = LINK - number
            continue
        row = U(number + 1)
        whole = share = S(shares[row, OPEN]) * (number >= 0)
        if len(ranks):
            share = share * (WHOLE if ranks[U(place - 1)] < shares[row, CUT] else S(shares[row, BEYOND])) // WHOLE
        tallies[U(shares[row, GOAL])] += share
        if kept != WHOLE:
            shares[row, OPEN] = shares[row, FULL] if restore else whole - share + share * kept // WHOLE


@bare_kernel
def rank_members(store: Store, ranks: Array) -> None:
    """For each place in the index, how many members of its set the search from the root found before its node."""
    for number in range(len(store.sets)):
        for rank in range(store.sets[number, SIZE]):
            ranks[store.entries[store.sets[number, START] + rank, PLACE]] = min(rank, WHOLE - 1)


@bare_kernel
def discount_sets(store: Store, ranks: Array, nodes: Array, shares: Array) -> None:
    """In place of a repair, after these nodes have adopted.

    Those who were found before a set's first adopter still reach its root. Of those beyond an adopter of rank r, about
    2 in r + 2 did so through them.
    """
    for node in nodes:
        place = S(store.heads[node])
        while place:
            number = store.runs[U(place)]
            if number > LINK:
                row, rank = U(number + 1), ranks[U(place)]
                shares[row, CUT] = min(shares[row, CUT], rank)
                shares[row, BEYOND] = np.float32(shares[row, BEYOND]) * np.float32(rank) / np.float32(rank + 2)
            place = place + 1 if number > LINK else LINK - number


@kernel
def priced_order(
    store: Store,
    field: tuple[Array, Array, Array, Array],
    brief: tuple[Array, Array, Array],
    density: float,
    limit: int,
    budget: float,
    together: bool,
    shares: Array,
    ranks: Array,
) -> tuple[Array, Array, int]:
    """(picks, their expected gains, how many of them meet every need on average or else 0).

    `field` is (the pinned, the candidates, a ceiling on each one's open sets, a factor on each one's gain). A ceiling
    that is found too high is lowered. `brief` is (needs, costs, chances). After a spare row, `shares` has for each set
    its OPEN share, which is FULL before and after, and its root's GOAL. Unless `together`, each pick is valued alone. A
    goal whose need is covered gets no more until all are; then each gets a margin that grows with the root of its need,
    as its noise does. The pinned, who must not be candidates, come first whatever they add. With `ranks`, the sets are
    discounted as by `discount_sets`.
    """
    (pinned, candidates, ceilings, scales), (needs, costs, chances) = field, brief
    size, total, unit = len(candidates), 0.0, 1 / (density * WHOLE)
    keys, bounds, heap = np.empty(size), np.empty(size), np.empty(size, np.int64)
    tallies, covered, levels = np.empty(len(needs), np.int64), np.empty(len(needs)), np.empty(len(needs))
    for goal in range(len(needs)):
        covered[goal], levels[goal] = 0, needs[goal]
        total += needs[goal]
    for place in range(size):
        spread = ceilings[place] * WHOLE * unit * scales[place]
        bounds[place] = (min(spread, total) + _TIE * spread) * chances[candidates[place]] / costs[candidates[place]]
        heap[place] = place
    most = max(min(limit, size + len(pinned)), len(pinned))
    picks, gains = np.empty(most, np.int32), np.empty(most)
    count, enough, margin, fresh = 0, 0, 0.0, True
    while count < most:
        if fresh:
            for at in range(size):
                keys[heap[at]] = bounds[heap[at]]
            for at in range(size // 2, -1, -1):
                sift(keys, heap, size, at)
            fresh = False
        forced, gain, whole = count < len(pinned), 0.0, 0.0
        place = 0 if forced else heap[0]
        node, scale = S(pinned[count] if forced else candidates[place]), 1.0 if forced else scales[place]
        if forced or (costs[node] <= budget and keys[place] > 0):
            _tally(store, ranks, node, shares, S(WHOLE), S(0), tallies)
            open_sets = 0.0
            for goal in range(len(needs)):
                open_sets += tallies[goal] / WHOLE
                spread = tallies[goal] * unit * scale
                part = min(spread, needs[goal]) + _TIE * spread * (needs[goal] > 0)
                whole += part * chances[node]
                gain += part * chances[node] * (covered[goal] < levels[goal])
            if not forced and not count:
                ceilings[place] = open_sets
        elif keys[place] <= 0:  # the goals that are still open cannot be helped, so the others get the rest
            if margin == np.inf:
                break
            margin, fresh = np.inf, True
            for goal in range(len(needs)):
                levels[goal] = np.inf
            continue
        if not forced:
            keys[place], bounds[place] = gain / costs[node], whole / costs[node]
            sift(keys, heap, size, S(0))
            if heap[0] != place or gain == 0:
                continue
            size -= 1
            heap[0] = heap[size]
            sift(keys, heap, size, S(0))
        picks[count], gains[count] = node, gain
        count += 1
        if not together:
            continue
        budget -= costs[node]
        _tally(store, ranks, node, shares, S((1 - chances[node]) * WHOLE), S(0), tallies)
        for goal in range(len(needs)):
            covered[goal] += tallies[goal] * chances[node] * unit * scale
        while True:
            full = True
            for goal in range(len(needs)):
                full = full and (needs[goal] == 0 or covered[goal] >= levels[goal] - 1e-9)
            if not full:
                break
            enough, margin, fresh = enough if enough else count, max(1.0, 1.5 * margin), len(needs) > 1
            for goal in range(len(needs)):
                levels[goal] = needs[goal] + margin * needs[goal] ** 0.5
    for at in range(count if together else 0):
        _tally(store, ranks, S(picks[at]), shares, S(0), S(1), tallies)
    return picks[:count], gains[:count], enough
