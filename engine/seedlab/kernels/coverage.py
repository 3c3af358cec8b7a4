"""Greedy maximum coverage over stored sets."""

import numpy as np

from seedlab.kernels.jit import S, U, bare_kernel, inlined, kernel
from seedlab.runtime.arrays import Array


@bare_kernel
def gather(members: Array, sizes: Array, first_set: int, places: Array, sets: Array, found: Array, ends: Array) -> None:
    """Append (set, place) for each member whose `places` entry is not -1, and note in `ends` where each set ends.

    `sets` and `found` need one spare entry.
    """
    at, used = U(0), U(ends[first_set])
    for number in range(first_set, first_set + len(sizes)):
        for _ in range(sizes[number - first_set]):
            place = places[U(members[at])]
            sets[used], found[used] = number, place
            used += U(place >= 0)
            at += U(1)
        ends[number + 1] = used


@inlined
def sift_down(heap: Array, size: int, at: int) -> None:
    """Restore a max-heap whose entry `at` has fallen."""
    entry = heap[at]
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and heap[child + 1] > heap[child]
        if heap[child] <= entry:
            break
        heap[at] = heap[child]
        at = child
    heap[at] = entry


@inlined
def heap_entry(gain: int, place: int) -> int:
    """Orders by gain, and then by the lower place."""
    return (gain << 31) | (2**31 - 1 - place)


@inlined
def entry_place(entry: int) -> int:
    return 2**31 - 1 - (entry & (2**31 - 1))


@kernel
def greedy_cover(
    starts: Array, sets: Array, set_starts: Array, holders: Array, limit: int, goal: float, width: int
) -> tuple[Array, Array, int, int]:
    """Pick up to `limit` candidates, until `goal` sets are covered or nothing is left to gain.

    Candidate c is in `sets[starts[c]:starts[c + 1]]`; set s holds `holders[set_starts[s]:set_starts[s + 1]]`.
    Returns the picks, their gains, a bound on the best coverage of `width` candidates (the least, over prefixes,
    of the coverage plus the `width` largest gains) and the smallest gain that any of this relied on.
    """
    size = len(starts) - 1
    gains = np.empty(size, np.int64)
    heap = np.empty(size, np.int64)
    for place in range(size):
        gains[place] = starts[place + 1] - starts[place]
        heap[place] = heap_entry(gains[place], S(place))
    for at in range(size // 2, -1, -1):
        sift_down(heap, size, S(at))
    covered = np.zeros(len(set_starts) - 1, np.bool_)
    picks = np.empty(min(limit, size), np.int32)
    won = np.empty(len(picks), np.int64)
    count, total, bound, smallest = 0, 0, 2**62, 2**62
    while True:
        # Move the largest true gains, best first, to just past the heap's end.
        left, leading = size, 0
        while left > 0 and size - left < max(width, 1):
            place = entry_place(heap[0])
            if heap[0] >> 31 == gains[place]:
                leading += gains[place]
                left -= 1
                heap[0], heap[left] = heap[left], heap[0]
            else:
                heap[0] = heap_entry(gains[place], place)
            sift_down(heap, left, S(0))
        finished = count == limit or total >= goal
        if width > 0 or not finished:
            smallest = min(smallest, heap[left] >> 31 if size - left == max(width, 1) else 0)
        bound = min(bound, total + leading)
        if finished or leading == 0:
            return picks[:count], won[:count], bound, smallest
        size -= 1
        pick = entry_place(heap[size])
        for at in range(left, size):  # the others rejoin the heap
            while at > 0 and heap[(at - 1) // 2] < heap[at]:
                heap[(at - 1) // 2], heap[at] = heap[at], heap[(at - 1) // 2]
                at = (at - 1) // 2
        picks[count], won[count] = pick, gains[pick]
        total += gains[pick]
        count += 1
        for entry in range(starts[pick], starts[pick + 1]):
            if not covered[sets[entry]]:
                covered[sets[entry]] = True
                for holder in range(set_starts[sets[entry]], set_starts[sets[entry] + 1]):
                    gains[holders[holder]] -= 1


@bare_kernel
def tally_first_hits(members: Array, sizes: Array, ranks: Array, hits: Array) -> None:
    """For each set, add 1 to `hits` at the lowest rank among its members."""
    at = U(0)
    for size in sizes:
        lowest = len(hits) - 1
        for _ in range(size):
            lowest = min(lowest, ranks[U(members[at])])
            at += U(1)
        hits[lowest] += 1
