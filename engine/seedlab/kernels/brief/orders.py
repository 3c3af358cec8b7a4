"""Greedy coverage of a pool by chance of a yes × gain ÷ cost, toward several goals."""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.jit import S, bare_kernel, kernel
from seedlab.kernels.pool import COUNT, HEAD, NEXT, NODE, OWNER, START, Store
from seedlab.runtime.arrays import Array

_TIE = 1e-6  # among those who would all fill a goal, the larger spread wins


class Index(NamedTuple):
    """Each node's sets side by side, which is far quicker to go through than the pool's lists. It may be empty."""

    starts: Array
    owners: Array  # -1 for an entry that was taken out
    goals: Array  # of each set's root


@bare_kernel
def _sift(keys: Array, heap: Array, size: int, at: int) -> None:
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
def _tally(
    store: Store, index: Index, goal_of: Array, node: int, open_shares: Array, factor: float, tallies: Array
) -> None:
    """Sum by goal what is open of the node's sets, and then scale that by `factor`; a negative one reopens them."""
    entries, sets, nodes = store
    for goal in range(len(tallies)):
        tallies[goal] = 0
    if len(index.starts):
        for owner in index.owners[index.starts[node] : index.starts[node + 1]]:
            if owner >= 0:
                tallies[index.goals[owner] if len(tallies) > 1 else 0] += open_shares[owner]
                if factor != 1:
                    open_shares[owner] = open_shares[owner] * factor if factor >= 0 else 1
        return
    entry = nodes[node, HEAD]
    while entry >= 0:
        owner = entries[entry, OWNER]
        if owner >= 0:
            tallies[goal_of[entries[sets[owner, START], NODE]] if len(tallies) > 1 else 0] += open_shares[owner]
            if factor != 1:
                open_shares[owner] = open_shares[owner] * factor if factor >= 0 else 1
        entry = entries[entry, NEXT]


@kernel
def priced_order(
    store: Store,
    index: Index,
    candidates: Array,
    terms: tuple[Array, Array, Array, Array],
    density: float,
    limit: int,
    budget: float,
    together: bool,
    open_shares: Array,
) -> tuple[Array, Array, int]:
    """(picks, their expected gains, how many of them meet every need on average or else 0).

    `terms` is (goal of each node, needs, costs, chances). `open_shares` has a 1 for each set, and stays so. Unless
    `together`, each pick is valued alone. A goal whose need is covered gets no more until all are; then each gets a
    margin that grows with the root of its need, as its noise does.
    """
    goal_of, needs, costs, chances = terms
    size, total = len(candidates), 0.0
    keys, bounds, heap = np.empty(size), np.empty(size), np.empty(size, np.int64)
    tallies, covered, levels = np.zeros(len(needs)), np.zeros(len(needs)), np.empty(len(needs))
    for goal in range(len(needs)):
        levels[goal] = needs[goal]
        total += needs[goal]
    for place in range(size):
        spread = store.nodes[candidates[place], COUNT] / density
        bounds[place] = (min(spread, total) + _TIE * spread) * chances[candidates[place]] / costs[candidates[place]]
        heap[place] = place
    picks, gains = np.empty(min(limit, size), np.int32), np.empty(min(limit, size))
    count, enough, margin, fresh = 0, 0, 0.0, True
    while count < len(picks) and size > 0:
        if fresh:
            for at in range(size):
                keys[heap[at]] = bounds[heap[at]]
            for at in range(size // 2, -1, -1):
                _sift(keys, heap, size, at)
            fresh = False
        place = heap[0]
        node, gain, whole = S(candidates[place]), 0.0, 0.0
        if costs[node] <= budget and keys[place] > 0:
            _tally(store, index, goal_of, node, open_shares, np.float64(1), tallies)
            for goal in range(len(needs)):
                part = min(tallies[goal] / density, needs[goal]) + _TIE * tallies[goal] / density * (needs[goal] > 0)
                whole += part * chances[node]
                gain += part * chances[node] * (covered[goal] < levels[goal])
        elif keys[place] <= 0:  # the goals that are still open cannot be helped, so the others get the rest
            if margin == np.inf:
                break
            margin, fresh = np.inf, True
            for goal in range(len(needs)):
                levels[goal] = np.inf
            continue
        keys[place], bounds[place] = gain / costs[node], whole / costs[node]
        _sift(keys, heap, size, S(0))
        if heap[0] != place or gain == 0:
            continue
        picks[count], gains[count] = node, gain
        count, size = count + 1, size - 1
        heap[0] = heap[size]
        _sift(keys, heap, size, S(0))
        if not together:
            continue
        budget -= costs[node]
        _tally(store, index, goal_of, node, open_shares, 1 - chances[node], tallies)
        for goal in range(len(needs)):
            covered[goal] += tallies[goal] * chances[node] / density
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
        _tally(store, index, goal_of, S(picks[at]), open_shares, np.float64(-1), tallies)
    return picks[:count], gains[:count], enough
