"""Stored RR-sets with an index from node to sets that stays exact as sets are taken out and put back.

An *entry* is one member of one set. A node's entries form a linked list. The entries of a set that was taken out
stay where they are, with no owner, until the pool is compacted.
"""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.coverage import entry_place, heap_entry, sift_down
from seedlab.kernels.jit import S, U, bare_kernel, kernel
from seedlab.runtime.arrays import Array

NODE, NEXT, OWNER = range(3)
START, SIZE = range(2)
HEAD, COUNT = range(2)


class Store(NamedTuple):
    entries: Array  # int32[capacity, 3]
    sets: Array  # int32[capacity, 2]; a set's first entry is its root
    nodes: Array  # int32[n, 2]


@bare_kernel
def put_in(store: Store, used: int, numbers: Array, members: Array, sizes: Array, floor: int, risen: Array) -> int:
    """Append the sets. Nodes whose count reaches `floor` go to `risen`, as far as it has room; returns how many."""
    entries, sets, nodes = store
    # Each set's first entry gets its number, and the others take it over in a loop with no branch on the size.
    for at in range(len(members)):
        entries[U(used + at), OWNER] = -1
    at = used
    for offset in range(len(sizes)):
        number = U(numbers[offset])
        sets[number, START], sets[number, SIZE] = at, sizes[offset]
        entries[U(at), OWNER] = number
        at += sizes[offset]
    count, owner = 0, -1
    for offset in range(len(members)):
        entry, node = U(used + offset), U(members[offset])
        owner = entries[entry, OWNER] if entries[entry, OWNER] >= 0 else owner
        entries[entry, NODE], entries[entry, NEXT], entries[entry, OWNER] = node, nodes[node, HEAD], owner
        nodes[node, HEAD] = entry
        nodes[node, COUNT] += 1
        if nodes[node, COUNT] == floor and count < len(risen):
            risen[count] = node
            count += 1
    return count


@kernel
def take_out(store: Store, newly_active: Array, active: Array) -> tuple[Array, Array, int]:
    """Remove each set that holds a newly active node.

    Returns the numbers and roots of those whose root is still inactive, and how many entries were removed.
    """
    entries, sets, nodes = store
    most = 0
    for node in newly_active:
        most += nodes[node, COUNT]
    numbers, roots = np.empty(most, np.int32), np.empty(most, np.int32)
    # All the lists advance together, so that their cache misses overlap.
    cursors = np.empty(len(newly_active), np.int32)
    found, removed, lists = 0, 0, 0
    for node in newly_active:
        cursors[lists] = nodes[node, HEAD]
        lists += cursors[lists] >= 0
    while lists:
        going = 0
        for at in range(lists):
            entry = U(cursors[at])
            if entries[entry, OWNER] >= 0:
                numbers[found] = entries[entry, OWNER]
                found += 1
            cursors[going] = entries[entry, NEXT]
            going += cursors[going] >= 0
        lists = going
    kept = 0
    for at in range(found):
        number = numbers[at]
        start, size = sets[number, START], sets[number, SIZE]
        sets[number, SIZE] = 0
        for entry in range(start, start + size):
            entries[U(entry), OWNER] = -1
            nodes[U(entries[U(entry), NODE]), COUNT] -= 1
        removed += size
        numbers[kept], roots[kept] = number, entries[start, NODE]
        kept += size > 0 and not active[roots[kept]]
    return numbers[:kept], roots[:kept], removed


@bare_kernel
def compact(store: Store, used: int) -> int:
    """Close the gaps, and return how many entries remain."""
    entries, sets, nodes = store
    for node in range(len(nodes)):
        nodes[node, HEAD] = -1
    kept, last_owner = 0, -1
    for entry in range(used):
        node, owner = entries[entry, NODE], entries[entry, OWNER]
        if owner >= 0:
            if owner != last_owner:
                sets[owner, START] = kept
            entries[kept, NODE], entries[kept, NEXT], entries[kept, OWNER] = node, nodes[node, HEAD], owner
            nodes[node, HEAD] = kept
            kept, last_owner = kept + 1, owner
    return kept


@kernel
def greedy_batch(store: Store, candidates: Array, limit: int, covered: Array) -> tuple[Array, Array]:
    """Greedy coverage among sorted candidates: (picks, gains). `covered` is all False, and stays so."""
    entries, _, nodes = store
    size = len(candidates)
    heap = np.empty(size, np.int64)
    gains = np.empty(size, np.int64)
    for place in range(size):
        heap[place] = heap_entry(S(nodes[candidates[place], COUNT]), S(place))
    for at in range(size // 2, -1, -1):
        if size:
            sift_down(heap, size, S(at))
    picks = np.empty(min(limit, size), np.int32)
    marked = [np.int32(0) for _ in range(0)]
    count = 0
    while count < len(picks) and heap[0] >> 31 > 0:
        place, before = entry_place(heap[0]), len(marked)
        entry = nodes[candidates[place], HEAD]
        while entry >= 0:
            if entries[entry, OWNER] >= 0 and not covered[entries[entry, OWNER]]:
                marked.append(entries[entry, OWNER])
            entry = entries[entry, NEXT]
        gain = len(marked) - before
        heap[0] = heap_entry(gain, place)
        sift_down(heap, size, S(0))
        if entry_place(heap[0]) == place and gain:  # it still leads with its true gain
            picks[count], gains[count] = candidates[place], gain
            count += 1
            size -= 1
            heap[0] = heap[size]
            sift_down(heap, size, S(0))
            for at in range(before, len(marked)):
                covered[marked[at]] = True
        else:
            for _ in range(gain):
                marked.pop()
    for number in marked:
        covered[number] = False
    return picks[:count], gains[:count]
