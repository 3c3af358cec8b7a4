"""Tables from which a node's live arcs are drawn in time proportional to their number, not to the degree.

IC: an arc of probability p is live when a Poisson variable of rate −ln(1 − p) is positive. So a node draws one
Poisson number of *tickets* for all its arcs, and each ticket names an arc through an alias table. Tickets are
independent, and a repeat does no harm. *Heavy* arcs (p > 1/2) would waste tickets, so each has its own coin.

LT: a node draws one ticket or none.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import CERTAIN
from seedlab.kernels.jit import kernel
from seedlab.runtime.arrays import Array

# A node's record: its first slot, its slots that tickets name, P(no ticket), the coin from which it has more to do
# than one ticket, P(at most one ticket), its heavy slots, and as floats its rate and P(two tickets).
RECORD = 8
FIRST, LIGHT, NONE, BUSY, AT_MOST_ONE, HEAVY, RATE, TWO = range(RECORD)
# A slot: the chance to keep its own node, that node, and the node taken otherwise.
SLOT = 3
KEEP, OWN, ALIAS = 0, 1, 2
RATE_STEP = 30.0  # larger rates are drawn as a sum, since exp(-rate) runs out of bits


class Table(NamedTuple):
    records: Array  # uint32[RECORD * n]
    floats: Array  # the same memory as float32
    slots: Array  # uint32[SLOT * (m + 1)], or just the far ends [m + 1] when `even`; the last entry is n: no node
    even: bool  # every node's tickets name its arcs with equal chances
    one_parent: bool  # a node draws one ticket or none


@kernel
def is_even(starts: Array, chances: Array, one_parent: bool) -> bool:
    for node in range(len(starts) - 1):
        for arc in range(starts[node] + 1, starts[node + 1]):
            if chances[arc] != chances[arc - 1] or (chances[arc] > 0.5 and not one_parent):
                return False
    return True


@kernel
def _fill_aliases(slots: Array, first: int, count: int, weights: Array, total: float, stack: Array) -> None:
    """Vose's alias method over `weights[:count]`, which it uses up. The two work lists share `stack`."""
    short, tall = 0, count
    for at in range(count):
        weights[at] *= count / total
        if weights[at] < 1:
            stack[short] = at
            short += 1
        else:
            tall -= 1
            stack[tall] = at
    while short > 0 and tall < count:
        short -= 1
        taker, giver = stack[short], stack[tall]
        slots[SLOT * (first + taker) + KEEP] = round(weights[taker] * CERTAIN)
        slots[SLOT * (first + taker) + ALIAS] = slots[SLOT * (first + giver) + OWN]
        weights[giver] = max(weights[giver] - (1 - weights[taker]), 0.0)
        if weights[giver] < 1:
            tall += 1
            stack[short] = giver
            short += 1


@kernel
def fill_table(table: Table, starts: Array, ends: Array, chances: Array, widest: int) -> None:
    """Fill a zeroed table for the arcs `starts`, `ends`, `chances`; `widest` is the largest degree."""
    records, slots = table.records, table.slots
    slots[len(slots) - 1] = len(starts) - 1
    weights = np.empty(widest, np.float64)
    stack = np.empty(widest, np.int32)
    for node in range(len(starts) - 1):
        first, last = starts[node], starts[node + 1]
        one_ticket = table.one_parent or last - first <= 1
        light, heavy, total = 0, 0, 0.0
        for arc in range(first, last):
            if table.even:
                slots[arc] = ends[arc]
            if one_ticket or chances[arc] <= 0.5:
                weights[light] = chances[arc] if one_ticket else -math.log1p(-chances[arc])
                total += weights[light]
                at, keep = first + light, CERTAIN
                light += 1
            else:
                heavy += 1
                at, keep = last - heavy, round(chances[arc] * CERTAIN)
            if not table.even:
                slots[SLOT * at + KEEP] = keep
                slots[SLOT * at + OWN] = slots[SLOT * at + ALIAS] = ends[arc]
        if total > 0 and not table.even:
            _fill_aliases(slots, first, light, weights, total, stack)

        record = RECORD * node
        records[record + FIRST], records[record + LIGHT], records[record + HEAVY] = first, light, heavy
        none, at_most_one = max(1 - total, 0.0), 1.0
        if not one_ticket:
            none = math.exp(-total)
            at_most_one = min(none * (1 + total), 1.0)
        records[record + NONE] = round(none * CERTAIN)
        records[record + AT_MOST_ONE] = round(at_most_one * CERTAIN)
        records[record + BUSY] = 0 if heavy else records[record + AT_MOST_ONE]
        table.floats[record + RATE], table.floats[record + TWO] = total, none * total * total / 2
