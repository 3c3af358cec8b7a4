"""Reverse reachable sets, with one root or many."""

from seedlab.kernels.hashing import APART, draw, quick_draw, unit
from seedlab.kernels.intrinsics import high_product, prefetch
from seedlab.kernels.jit import S, U, Word, bare_kernel, inlined
from seedlab.kernels.tables import RECORD, Table
from seedlab.kernels.walks import NO_CUTOFF, Scratch, spread, visit
from seedlab.runtime.arrays import Array

_SHIFT, _LANE = U(5), U(31)


@inlined
def _unload(scratch: Scratch, tail: Word, members: Array, used: int, sizes: Array, done: int, lanes: int) -> bool:
    """Clear the marks, and append each lane's nodes to `members[:used]`. False if they do not fit."""
    queue, free = scratch.queue, scratch.sizes
    for lane in range(lanes):
        free[lane] = 0
    for at in range(S(tail)):
        item = U(queue[U(at)])
        scratch.marks[item >> _SHIFT] = 0
        free[item & _LANE] += 1
    if used + S(tail) > len(members):
        return False
    for lane in range(lanes):
        sizes[done + lane] = free[lane]
        free[lane] = used
        used += sizes[done + lane]
    for at in range(S(tail)):
        item = U(queue[U(at)])
        members[U(free[item & _LANE])] = item >> _SHIFT
        free[item & _LANE] += 1
    return True


@inlined
def _plant_roots(
    table: Table, scratch: Scratch, inactive: Array, roots: float, key: Word, first: int, lanes: int
) -> Word:
    """Give each lane its key and its distinct roots: `roots` of them, rounded up or down at random."""
    tail = U(0)
    whole = S(roots)
    for lane in range(lanes):
        own_key = scratch.keys[lane] = draw(key, U(first + lane))
        goal, attempt = tail + U(whole), APART
        if roots > whole:
            goal += U(unit(quick_draw(own_key, attempt)) < roots - whole)
        while tail < goal:
            attempt += U(1)
            root = U(inactive[high_product(quick_draw(own_key, attempt), U(len(inactive)))])
            prefetch(table.records, root * U(RECORD))
            tail = visit(scratch.marks, scratch.queue, tail, root, U(lane))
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
        tail = _plant_roots(table, scratch, inactive, roots, key, first + done, lanes)
        tail = spread(table, scratch, active, tail, S(NO_CUTOFF))
        if len(sizes) and not _unload(scratch, tail, members, used, sizes, done, lanes):
            break
        for at in range(S(tail)):
            node = U(scratch.queue[U(at)]) >> _SHIFT
            scratch.marks[node] = 0
            counts[node] += 1
        done += lanes
        used += S(tail)
    return done, used


@bare_kernel
def walk_sets(
    table: Table, scratch: Scratch, active: Array, key: Word, numbers: Array, roots: Array, members: Array, sizes: Array
) -> tuple[int, int]:
    """Store sets from the given roots. A set's coins follow from its number. Returns as `draw_sets` does."""
    done, used = 0, 0
    while done < len(numbers):
        lanes = min(scratch.lanes, len(numbers) - done)
        tail = U(0)
        for lane in range(lanes):
            scratch.keys[lane] = draw(key, U(numbers[done + lane]))
            prefetch(table.records, U(roots[done + lane]) * U(RECORD))
            tail = visit(scratch.marks, scratch.queue, tail, U(roots[done + lane]), U(lane))
        tail = spread(table, scratch, active, tail, S(NO_CUTOFF))
        if not _unload(scratch, tail, members, used, sizes, done, lanes):
            break
        done += lanes
        used += S(tail)
    return done, used
