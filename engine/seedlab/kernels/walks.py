"""Random walks over live arcs, up to 32 at a time.

Each walk has a *lane*: a bit in every node's mark. One queue holds (node, lane) items of all of them, so the loops
are long, have almost no branch that depends on a coin, and wait for many cache misses at once. A coin depends only
on the lane's key and the node. A walk can therefore be repeated with the same coins after nodes have been removed.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels import tables
from seedlab.kernels.hashing import APART, CERTAIN, coin, draw, quick_draw, unit
from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, Word, bare_kernel, inlined
from seedlab.kernels.tables import ALIAS, FIRST, KEEP, LIGHT, NONE, OWN, RATE_STEP, RECORD, SLOT, Table
from seedlab.runtime.arrays import Array

LANES = 32
BLOCKED = 2**LANES - 1  # the mark of an active node: every walk takes it for visited
PASS = 256  # items at a time: enough to hide a cache miss, few enough to stay in the nearest cache
NO_CUTOFF = 2**31 - 1
_REDRAWS = 24
_RECIPROCALS = 1 / np.arange(1, 200)
_NEGLIGIBLE = 1e-12
_ONE, _SHIFT, _LANE, _HALF, _LOW = U(1), U(5), U(LANES - 1), U(32), U(2**32 - 1)


class Scratch(NamedTuple):
    """One thread's working memory. Between kernel calls a mark is 0 or BLOCKED."""

    marks: Array  # uint32[n + 1]; the last is that of no node, and always BLOCKED
    queue: Array  # uint32[lanes * n + 1], of node << 5 | lane
    items: Array  # uint32[PASS + 1]: those of a pass that are within their lane's cutoff
    busy: Array  # uint32[PASS + 1]: those with more than one ticket, or with heavy arcs
    places: Array  # uint32[PASS]: where in the slots each item's ticket ends
    coins: Array  # uint64[PASS + 1]: each busy item's draw,
    chances: Array  # float64[PASS + 1]: what is left of it,
    terms: Array  # float64[PASS + 1]: and the chance that its next ticket is its last
    keys: Array  # uint64[LANES]
    sizes: Array  # int64[LANES]
    lanes: int


@inlined
def visit(marks: Array, queue: Array, tail: Word, node: Word, lane: Word) -> Word:
    """Queue the node unless this lane has it already. Returns the new tail."""
    mark = np.uint32(marks[node])
    marked = np.uint32(mark | np.uint32(_ONE << lane))
    marks[node] = marked
    queue[tail] = (node << _SHIFT) | lane
    return tail + U(marked != mark)


@inlined
def _ticket_place(records: Array, slots: Array, even: bool, node: Word, bits: Word) -> Word:
    """Where in `slots` a ticket's node stands. It uses the high half of `bits`, and leaves the low half for a coin."""
    record = node * U(RECORD)
    scaled = (bits >> _HALF) * U(records[record + U(LIGHT)])
    slot = U(records[record + U(FIRST)]) + (scaled >> _HALF)
    if even:
        return slot
    slot *= U(SLOT)
    return slot + U(OWN) + U((scaled & _LOW) >> _ONE >= U(slots[slot + U(KEEP)]))


@inlined
def _draw_first_tickets(table: Table, even: bool, scratch: Scratch, items: Array) -> Word:
    """Fill `places` and `busy`, and return how many are busy. Having no ticket leads to the last slot: no node."""
    records, slots, keys, places, busy = table.records, table.slots, scratch.keys, scratch.places, scratch.busy
    nowhere, held = U(len(slots) - 1), U(0)
    for at in range(len(items)):
        item = U(items[U(at)])
        node = item >> _SHIFT
        bits = quick_draw(keys[item & _LANE], node)
        place = _ticket_place(records, slots, even, node, bits)
        # A mask, since the compiler would turn a plain choice into a branch on the coin.
        place ^= (place ^ nowhere) & U((S(coin(bits)) - S(records[node * U(RECORD) + U(NONE)])) >> 63)
        prefetch(slots, place)
        places[U(at)] = place
        busy[held] = item
        held += U(coin(bits) >= U(records[node * U(RECORD) + U(tables.BUSY)]))
    return held


@bare_kernel
def _large_poisson(rate: float, key: Word) -> int:
    steps = math.ceil(rate / RATE_STEP)
    count, first_term = 0, math.exp(-rate / steps)
    for step in range(steps):
        chance, term, part = unit(draw(key, U(step))), first_term, 0
        while chance >= term and part < len(_RECIPROCALS):
            chance -= term
            term *= rate / steps * _RECIPROCALS[part]
            part += 1
        count += part
    return count


@inlined
def _follow_tickets(table: Table, scratch: Scratch, items: Array, tail: Word) -> Word:
    for at in range(len(items)):
        end = U(table.slots[U(scratch.places[U(at)])])
        prefetch(table.records, end * U(RECORD))
        tail = visit(scratch.marks, scratch.queue, tail, end, U(items[U(at)]) & _LANE)
    return tail


@inlined
def _follow_busy(table: Table, even: bool, scratch: Scratch, held: Word, tail: Word) -> Word:
    """The busy items' heavy arcs; then the second ticket of all who have one, the third, and so on."""
    records, floats, slots, marks, queue = table.records, table.floats, table.slots, scratch.marks, scratch.queue
    busy, coins, chances, terms = scratch.busy, scratch.coins, scratch.chances, scratch.terms
    going = U(0)
    for at in range(S(held)):
        item = U(busy[U(at)])
        node, lane = item >> _SHIFT, item & _LANE
        bits, record = quick_draw(scratch.keys[lane], node), node * U(RECORD)
        if not even:
            first_heavy = U(records[record + U(FIRST)]) + U(records[record + U(LIGHT)])
            for heavy in range(records[record + U(tables.HEAVY)]):
                slot = (first_heavy + U(heavy)) * U(SLOT)
                fires = U(coin(quick_draw(bits, APART + U(heavy))) < U(slots[slot + U(KEEP)]))
                tail = visit(marks, queue, tail, node + fires * (U(slots[slot + U(OWN)]) - node), lane)
        if floats[record + U(tables.RATE)] > RATE_STEP:
            for ticket in range(1, _large_poisson(float(floats[record + U(tables.RATE)]), bits)):
                end = U(slots[_ticket_place(records, slots, even, node, quick_draw(bits, U(ticket)))])
                tail = visit(marks, queue, tail, end, lane)
            continue
        beyond = S(coin(bits)) - S(records[record + U(tables.AT_MOST_ONE)])
        busy[going], coins[going] = item, bits
        chances[going], terms[going] = (beyond + 0.5) / CERTAIN, floats[record + U(tables.TWO)]
        going += U(beyond >= 0)
    ticket = U(1)
    while going:  # the Poisson count is found by inversion, a term for each ticket
        count, going, reciprocal = S(going), U(0), _RECIPROCALS[ticket + _ONE]
        for at in range(count):
            place = _ticket_place(records, slots, even, U(busy[U(at)]) >> _SHIFT, quick_draw(coins[U(at)], ticket))
            prefetch(slots, place)
            scratch.places[U(at)] = place
        tail = _follow_tickets(table, scratch, busy[:count], tail)
        for at in range(count):
            item = U(busy[U(at)])
            chance = chances[U(at)] - terms[U(at)]
            term = terms[U(at)] * floats[(item >> _SHIFT) * U(RECORD) + U(tables.RATE)] * reciprocal
            busy[going], coins[going], chances[going], terms[going] = item, coins[U(at)], chance, term
            going += U((chance >= 0) & (term > _NEGLIGIBLE))
        ticket += _ONE
    return tail


@bare_kernel
def _pick_again(table: Table, active: Array, node: Word, bits: Word) -> Word:
    """Under LT, the first of a node's further draws that is not active, which has exactly the corrected weights.

    The node itself stands for no pick.
    """
    records, slots, record = table.records, table.slots, S(node) * RECORD
    for attempt in range(_REDRAWS):
        again = quick_draw(bits, U(attempt + 1))
        if coin(again) < U(records[record + NONE]):
            return node
        end = U(slots[_ticket_place(records, slots, table.even, node, again)])
        if not active[end]:
            return end
    # Nearly all the weight is on active nodes. Race exponential clocks: the winner stays until it is itself removed.
    none, degree = records[record + NONE] / CERTAIN, S(records[record + LIGHT])
    winner, soonest = node, -math.log1p(-unit(draw(~bits, U(0)))) / none
    for half in range(2 * degree):
        slot = S(records[record + FIRST]) + half // 2
        if table.even:
            end, share = U(slots[slot]), 0.5
        elif half % 2:
            end, share = U(slots[SLOT * slot + ALIAS]), 1 - slots[SLOT * slot + KEEP] / CERTAIN
        else:
            end, share = U(slots[SLOT * slot + OWN]), slots[SLOT * slot + KEEP] / CERTAIN
        clock = -math.log1p(-unit(draw(~bits, U(half + 1)))) / (share * (1 - none) / degree)
        if clock < soonest and not active[end]:
            winner, soonest = end, clock
    return winner


@inlined
def _within_cutoff(scratch: Scratch, items: Array, cutoff: int) -> int:
    kept = U(0)
    for item in items:
        scratch.sizes[U(item) & _LANE] += 1
        scratch.items[kept] = item
        kept += U(scratch.sizes[U(item) & _LANE] < cutoff)
    return int(S(kept))


@inlined
def _independent_pass(table: Table, even: bool, scratch: Scratch, items: Array, tail: Word) -> Word:
    held = _draw_first_tickets(table, even, scratch, items)
    return _follow_busy(table, even, scratch, held, _follow_tickets(table, scratch, items, tail))


@bare_kernel
def spread(table: Table, scratch: Scratch, active: Array, tail: Word, cutoff: int) -> Word:
    """Extend `queue[:tail]` by all that its items reach, and return the new tail.

    With a cutoff, `sizes` counts each lane's items, and a lane stops growing once it has that many.
    """
    marks, queue = scratch.marks, scratch.queue
    head = 0
    while head < S(tail):
        items = queue[head : min(S(tail), head + PASS)]
        head += len(items)
        if cutoff != NO_CUTOFF:
            items = scratch.items[: _within_cutoff(scratch, items, cutoff)]
        if not table.one_parent:  # each kind of table gets loops of its own
            if table.even:
                tail = _independent_pass(table, True, scratch, items, tail)
            else:
                tail = _independent_pass(table, False, scratch, items, tail)
            continue
        held = _draw_first_tickets(table, table.even, scratch, items)
        for at in range(len(items)):
            scratch.busy[held] = items[U(at)]
            held += U(active[U(table.slots[U(scratch.places[U(at)])])])
        tail = _follow_tickets(table, scratch, items, tail)
        for item in scratch.busy[: S(held)]:
            node, lane = U(item) >> _SHIFT, U(item) & _LANE
            tail = visit(
                marks, queue, tail, _pick_again(table, active, node, quick_draw(scratch.keys[lane], node)), lane
            )
    return tail
