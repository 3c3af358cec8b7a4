"""Random walks over live arcs, up to 32 at a time.

Each walk has a *lane*: a bit in every node's mark. One queue holds (node, lane) items of all of them, so the loops
are long, have almost no branch that depends on a coin, and wait for many cache misses at once. A coin depends only
on the lane's key and the node. A walk can therefore be repeated with the same coins after nodes have been removed.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.arrays import Array
from seedlab.kernels.hashing import CERTAIN, U, below, coin, draw, unit
from seedlab.kernels.jit import Word, bare_kernel, inlined
from seedlab.kernels.tables import ALIAS, AT_MOST, FIRST, HEAVY, KEEP, LIGHT, OWN, RATE, RATE_STEP, RECORD, SLOT, Table

LANES = 32
BLOCKED = 2**LANES - 1  # the mark of an active node: every walk takes it for visited
TICKETS_PER_PASS = 1024
MOST_TICKETS_PER_STEP = 127  # a Poisson variable of rate RATE_STEP passes this with probability below 1e-38
NO_CUTOFF = 2**31 - 1
_REDRAWS = 24
_RECIPROCALS = 1 / np.arange(1, MOST_TICKETS_PER_STEP + 2)
_ONE, _SHIFT, _LANE, _NEXT_TICKET = U(1), U(5), U(LANES - 1), U(1 << 32)


class Scratch(NamedTuple):
    """One thread's working memory. Between kernel calls a mark is 0 or BLOCKED."""

    marks: Array  # uint32[n]
    queue: Array  # uint32[lanes * n + 1], of node << 5 | lane
    tickets: Array  # uint64, of ticket number << 32 | item
    keys: Array  # uint64[LANES]
    sizes: Array  # int64[LANES]
    lanes: int


@inlined
def visit(marks: Array, queue: Array, tail: Word, node: Word, lane: Word) -> Word:
    """Queue the node unless this lane has it already. Returns the new tail."""
    mark = U(marks[node])
    marks[node] = mark | (_ONE << lane)
    queue[tail] = (node << _SHIFT) | lane
    return tail + (((mark >> lane) & _ONE) ^ _ONE)


@inlined
def _ticket_end(records: Array, slots: Array, even: bool, node: Word, bits: Word) -> Word:
    record = node * U(RECORD)
    slot = U(records[record + U(FIRST)]) + below(bits, U(records[record + U(LIGHT)]))
    if even:
        return U(slots[slot])
    slot *= U(SLOT)
    return U(slots[slot + U(OWN) + U(coin(bits) >= U(slots[slot + U(KEEP)]))])


@bare_kernel
def _poisson(rate: float, chance: float) -> int:
    term = math.exp(-rate)
    count = 0
    while chance >= term and count < MOST_TICKETS_PER_STEP:
        chance -= term
        term *= rate * _RECIPROCALS[count]
        count += 1
    return count


@bare_kernel
def _many_tickets(rate: float, bits: Word) -> int:
    """The ticket count of a node whose coin is past the four chances in its record."""
    if rate <= RATE_STEP:
        return max(4, _poisson(rate, float(coin(bits)) / CERTAIN))
    steps = math.ceil(rate / RATE_STEP)
    count = 0
    for step in range(steps):
        count += _poisson(rate / steps, unit(draw(bits, U(step))))
    return count


@bare_kernel
def _spread_independent(table: Table, scratch: Scratch, tail: Word, cutoff: int) -> Word:
    records, slots, even = table.records, table.slots, table.even
    marks, queue, tickets, keys, sizes = scratch.marks, scratch.queue, scratch.tickets, scratch.keys, scratch.sizes
    head = U(0)
    while head < tail:
        held = U(0)
        while head < tail and held < U(TICKETS_PER_PASS):
            item = U(queue[head])
            head += _ONE
            node, lane = item >> _SHIFT, item & _LANE
            if cutoff != NO_CUTOFF:
                sizes[lane] += 1
                if sizes[lane] >= cutoff:
                    continue
            bits = draw(keys[lane], node)
            record = node * U(RECORD)
            count = U(0)
            for at in range(4):
                count += U(coin(bits) >= U(records[record + U(AT_MOST + at)]))
                tickets[held + U(at)] = item + U(at + 1) * _NEXT_TICKET
            if count == U(4):
                count = U(_many_tickets(float(table.rates[record + U(RATE)]), bits))
                for at in range(4, np.int64(count)):
                    tickets[held + U(at)] = item + U(at + 1) * _NEXT_TICKET
            held += count
            if not even:
                first_heavy = U(records[record + U(FIRST)]) + U(records[record + U(LIGHT)])
                for at in range(records[record + U(HEAVY)]):
                    slot = (first_heavy + U(at)) * U(SLOT)
                    if coin(draw(~bits, U(at))) < U(slots[slot + U(KEEP)]):
                        tail = visit(marks, queue, tail, U(slots[slot + U(OWN)]), lane)
        # Two passes: were the marks touched in the first, each slot's cache miss would hold up the next.
        for at in range(np.int64(held)):
            ticket = tickets[U(at)]
            node, lane = (ticket & U(BLOCKED)) >> _SHIFT, ticket & _LANE
            end = _ticket_end(records, slots, even, node, draw(keys[lane], ticket >> _SHIFT))
            tickets[U(at)] = (end << _SHIFT) | lane
        for at in range(np.int64(held)):
            tail = visit(marks, queue, tail, tickets[U(at)] >> _SHIFT, tickets[U(at)] & _LANE)
    return tail


@inlined
def _pick(records: Array, slots: Array, even: bool, node: Word, bits: Word) -> Word:
    """The in-neighbour that a node picks under LT; the node itself stands for none."""
    end = _ticket_end(records, slots, even, node, bits)
    stays = coin(bits if even else draw(bits, _ONE)) < U(records[node * U(RECORD) + U(AT_MOST)])
    return node if stays else end


@bare_kernel
def _pick_again(table: Table, active: Array, node: Word, bits: Word) -> Word:
    """The first of the node's further draws that is not active, which has exactly the corrected weights."""
    records, slots = table.records, table.slots
    for attempt in range(_REDRAWS):
        end = _pick(records, slots, table.even, node, draw(bits, U(attempt + 2)))
        if not active[end]:
            return end
    # Nearly all the weight is on active nodes. Race exponential clocks: the winner stays until it is itself removed.
    record = np.int64(node) * RECORD
    none, degree = records[record + AT_MOST] / CERTAIN, np.int64(records[record + LIGHT])
    winner, soonest = node, -math.log1p(-unit(draw(~bits, U(0)))) / none
    for half in range(2 * degree):
        slot = np.int64(records[record + FIRST]) + half // 2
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


@bare_kernel
def _spread_linear(table: Table, scratch: Scratch, active: Array, tail: Word) -> Word:
    records, slots, even = table.records, table.slots, table.even
    marks, queue, picks, keys = scratch.marks, scratch.queue, scratch.tickets, scratch.keys
    head = U(0)
    while head < tail:
        held = np.int64(min(tail - head, U(TICKETS_PER_PASS)))
        for at in range(held):
            item = U(queue[head + U(at)])
            picks[U(at)] = _pick(records, slots, even, item >> _SHIFT, draw(keys[item & _LANE], item >> _SHIFT))
        for at in range(held):
            item, end = U(queue[head + U(at)]), picks[U(at)]
            if active[end]:
                end = _pick_again(table, active, item >> _SHIFT, draw(keys[item & _LANE], item >> _SHIFT))
            tail = visit(marks, queue, tail, end, item & _LANE)
        head += U(held)
    return tail


@bare_kernel
def spread(table: Table, scratch: Scratch, active: Array, tail: Word, cutoff: int) -> Word:
    """Extend `queue[:tail]` by all that its items reach, and return the new tail.

    Under IC, with a cutoff, `sizes` counts each lane's items, and a lane stops growing once it has that many.
    """
    if table.linear:
        return _spread_linear(table, scratch, active, tail)
    return _spread_independent(table, scratch, tail, cutoff)
