"""Stored RR-sets with an index from node to sets that stays exact as sets are taken out and put back.

An *entry* is one member of one set. The index gives each node a chain of *runs*, one for each time that sets with it
were put in. A run is the numbers of those sets side by side, and then a link to the node's previous run. Whatever
belonged to a set that was taken out stays where it is until the pool is compacted, with GONE in the index.
"""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.coverage import entry_place, heap_entry, sift_down
from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, bare_kernel, inlined, kernel
from seedlab.runtime.arrays import Array

NODE, PLACE = range(2)
START, SIZE = range(2)
GONE = -1
LINK = -2  # a link to place p is LINK - p. Place 0 is not used, and stands for the end of a chain.
_AHEAD = 8


class Store(NamedTuple):
    entries: Array  # int32[capacity, 2]: the node, and the entry's place in the index
    runs: Array  # int32[capacity]: the index
    sets: Array  # int32[sets, 2]: the first entry, which is the root, and how many there are
    heads: Array  # int32[n]: the place of each node's latest run
    counts: Array  # int32[n]: the sets that hold it


@bare_kernel
def put_in(
    store: Store, used: int, filled: int, numbers: Array, members: Array, sizes: Array, tally: Array, met: Array
) -> int:
    """Append the sets after `used` entries and `filled` places, and spoil `members`. `tally` is zeros, and stays so.

    Their distinct nodes go to `met`, which needs a spare place; returns how many. The index grows by one for each.
    """
    entries, index, sets, heads, counts = store
    distinct = U(0)
    for node in members:
        met[distinct] = node
        distinct += U(tally[U(node)] == 0)
        tally[U(node)] += 1
    for at in range(S(distinct)):
        node = U(met[at])
        end = filled + tally[node]
        index[U(end)] = LINK - heads[node]
        counts[node] += tally[node]
        heads[node] = tally[node] = filled
        filled = end + 1
    for at in range(len(members)):
        node = U(members[U(at)])
        entries[U(used + at), NODE], entries[U(used + at), PLACE] = node, tally[node]
        tally[node] += 1
    # Roots are flagged by their sign, so that the long loop has no branch on a set's size.
    at = 0
    for offset in range(len(sizes)):
        sets[U(numbers[offset]), START], sets[U(numbers[offset]), SIZE] = used + at, sizes[offset]
        members[U(at)] = -1
        at += sizes[offset]
    offset = -1
    for at in range(len(members)):
        offset += members[U(at)] < 0
        index[U(entries[U(used + at), PLACE])] = numbers[U(offset)]
    for at in range(S(distinct)):
        tally[U(met[at])] = 0
    return int(S(distinct))


@bare_kernel
def take_out(store: Store, nodes: Array, active: Array, numbers: Array, roots: Array) -> tuple[int, int]:
    """Remove each set that holds one of these newly active nodes, whose array is spoiled.

    The numbers and roots of those whose root is still inactive are written to the two arrays, which need room for
    the nodes' counts and one more. Returns how many those are, and how many entries were removed.
    """
    entries, index, sets, heads, counts = store
    # All the chains advance together, a run at a time, so that their cache misses overlap.
    chains = found = removed = kept = 0
    for at in range(len(nodes)):
        nodes[U(chains)] = place = heads[U(nodes[at])]
        chains += place > 0
    while chains:
        going = 0
        for at in range(chains):
            prefetch(index, U(nodes[U(min(at + _AHEAD, chains - 1))]))
            place = nodes[at]
            while index[U(place)] > LINK:
                numbers[U(found)] = index[U(place)]
                found += index[U(place)] != GONE
                place += 1
            nodes[U(going)] = LINK - index[U(place)]
            going += index[U(place)] != LINK
        chains = going
    for at in range(found):
        prefetch(sets, U(2 * numbers[U(min(at + 2 * _AHEAD, found - 1))]))
        prefetch(entries, U(2) * U(sets[U(numbers[U(min(at + _AHEAD, found - 1))]), START]))
        number = U(numbers[at])
        start, size = sets[number, START], sets[number, SIZE]
        sets[number, SIZE] = 0
        for entry in range(start, start + size):
            counts[U(entries[U(entry), NODE])] -= 1
            index[U(entries[U(entry), PLACE])] = GONE
        removed += size
        root = entries[U(start), NODE]
        numbers[U(kept)], roots[U(kept)] = number, root
        kept += (size > 0) & (not active[U(root)])
    return kept, removed


@bare_kernel
def read_sets(store: Store, numbers: Array, members: Array) -> None:
    """The members of these sets, end to end."""
    at = 0
    for number in numbers:
        for entry in range(store.sets[number, START], store.sets[number, START] + store.sets[number, SIZE]):
            members[U(at)] = store.entries[U(entry), NODE]
            at += 1


@inlined
def _set_flags(store: Store, node: int, covered: Array, lower: int, higher: int) -> int:
    """Clip the flags of the node's sets to a range. Returns how many were 0."""
    place, uncovered = S(store.heads[node]), 0
    while place:
        number = store.runs[U(place)]
        place += 1
        if number <= LINK:
            place = LINK - number
        else:  # GONE has a flag of its own, the first
            uncovered += (covered[U(number + 1)] == 0) & (number != GONE)
            covered[U(number + 1)] = min(max(covered[U(number + 1)], lower), higher)
    return uncovered


@kernel
def greedy_batch(store: Store, candidates: Array, limit: int, covered: Array) -> tuple[Array, Array]:
    """Greedy coverage among sorted candidates: (picks, gains). `covered` has a 0 for each set and one more."""
    size = len(candidates)
    heap = np.empty(size, np.int64)
    for place in range(size):
        heap[place] = heap_entry(S(store.counts[candidates[place]]), S(place))
    for at in range(size // 2 - 1, -1, -1):
        sift_down(heap, size, S(at))
    picks, gains = np.empty(min(limit, size), np.int32), np.empty(min(limit, size), np.int64)
    count = 0
    while count < len(picks) and heap[0] >> 31 > 0:
        place = entry_place(heap[0])
        gain = _set_flags(store, S(candidates[place]), covered, S(0), S(1))
        heap[0] = heap_entry(gain, place)
        sift_down(heap, size, S(0))
        if entry_place(heap[0]) == place and gain:  # it still leads with its true gain
            picks[count], gains[count] = candidates[place], gain
            count += 1
            size -= 1
            heap[0] = heap[size]
            sift_down(heap, size, S(0))
            _set_flags(store, S(candidates[place]), covered, S(1), S(1))
    for at in range(count):
        _set_flags(store, S(picks[at]), covered, S(0), S(0))
    return picks[:count], gains[:count]


@bare_kernel
def fullest(counts: Array, candidates: Array, seedable: Array, best: Array) -> int:
    """Fill `best` with the seedable candidates in the most sets, best first, and return how many there are."""
    size = 0
    for node in candidates:
        if seedable[U(node)] and (size < len(best) or counts[U(node)] > counts[U(best[U(size - 1)])]):
            size = min(size + 1, len(best))
            at = size - 1
            while at and counts[U(best[U(at - 1)])] < counts[U(node)]:
                best[U(at)] = best[U(at - 1)]
                at -= 1
            best[U(at)] = node
    return size
