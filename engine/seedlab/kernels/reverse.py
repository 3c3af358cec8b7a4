"""Reverse reachable sets, with one root or many."""

import numpy as np

from seedlab.arrays import Array
from seedlab.kernels.hashing import U, draw, unit
from seedlab.kernels.jit import Word, bare_kernel
from seedlab.kernels.tables import Table
from seedlab.kernels.walks import NO_CUTOFF, Scratch, spread, visit

_SHIFT, _LANE = U(5), U(31)


@bare_kernel
def _unload(scratch: Scratch, tail: Word, members: Array, used: int, sizes: Array, done: int, lanes: int) -> bool:
    """Clear the marks, and append each lane's nodes to `members[:used]`. False if they do not fit."""
    queue, free = scratch.queue, scratch.sizes
    for lane in range(lanes):
        free[lane] = 0
    for at in range(np.int64(tail)):
        item = U(queue[U(at)])
        scratch.marks[item >> _SHIFT] = 0
        free[item & _LANE] += 1
    if used + np.int64(tail) > len(members):
        return False
    for lane in range(lanes):
        sizes[done + lane] = free[lane]
        free[lane] = used
        used += sizes[done + lane]
    for at in range(np.int64(tail)):
        item = U(queue[U(at)])
        members[U(free[item & _LANE])] = item >> _SHIFT
        free[item & _LANE] += 1
    return True


@bare_kernel
def _plant_roots(scratch: Scratch, inactive: Array, roots: float, key: Word, first: int, lanes: int) -> Word:
    """Give each lane its key and its distinct roots: `roots` of them, rounded up or down at random."""
    tail = U(0)
    whole = np.int64(roots)
    for lane in range(lanes):
        own_key = scratch.keys[lane] = draw(key, U(first + lane))
        goal = tail + U(whole) + U(unit(draw(~own_key, U(0))) < roots - whole)
        attempt = U(0)
        while tail < goal:
            attempt += U(1)
            place = np.int64(unit(draw(~own_key, attempt)) * len(inactive))
            tail = visit(scratch.marks, scratch.queue, tail, U(inactive[U(place)]), U(lane))
    return tail


@bare_kernel
def draw_sets(
    table: Table,
    scratch: Scratch,
    active: Array,
    inactive: Array,
    roots: float,
    key: Word,
    first: int,
    last: int,
    counts: Array,
    members: Array,
    sizes: Array,
) -> tuple[int, int]:
    """Draw the sets numbered `first` to `last`, and add 1 to `counts` for each member.

    If `sizes` is not empty the sets are also stored, each with a root first, for as long as `members` has room.
    Returns the number of sets done and of their members.
    """
    done, used = 0, 0
    while first + done < last:
        lanes = min(scratch.lanes, last - first - done)
        tail = _plant_roots(scratch, inactive, roots, key, first + done, lanes)
        tail = spread(table, scratch, active, tail, np.int64(NO_CUTOFF))
        if len(sizes) and not _unload(scratch, tail, members, used, sizes, done, lanes):
            break
        if len(counts):
            for at in range(np.int64(tail)):
                node = U(scratch.queue[U(at)]) >> _SHIFT
                scratch.marks[node] = 0
                counts[node] += 1
        done += lanes
        used += np.int64(tail)
    return done, used
