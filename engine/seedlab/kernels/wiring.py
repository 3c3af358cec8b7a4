"""Wiring up the ties that a survey has not seen."""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import draw
from seedlab.kernels.jit import S, U, bare_kernel, inlined
from seedlab.kernels.variates import normal, uniform
from seedlab.runtime.arrays import Array

_TRIES = 6
_PAIRS_EACH = 8  # of a hub's pairs of neighbours, only so many for each neighbour are looked at


class Ties(NamedTuple):
    """Undirected, with room for each person's degree. `table` is a hash set of the pairs, with -1 for a free slot."""

    starts: Array
    counts: Array
    neighbours: Array
    table: Array
    asked: Array


class Stubs(NamedTuple):
    """The loose ends, by group and within it by their owner's degree."""

    owners: Array
    group_starts: Array
    group_of: Array
    scores: Array  # for each person, the normal score of their place in that order
    onward: Array  # for each stub, a later one to try; one more entry ends the array
    assortativity: float
    within: float  # the share of ties that stay within a group


@inlined
def _slot(ties: Ties, one: int, other: int) -> tuple[int, int]:
    pair = S(min(one, other)) * len(ties.counts) + S(max(one, other))
    slot = S(draw(U(0), U(pair)) & U(len(ties.table) - 1))
    while ties.table[slot] >= 0 and ties.table[slot] != pair:
        slot = (slot + 1) & (len(ties.table) - 1)
    return slot, pair


@inlined
def _is_loose(ties: Ties, node: int) -> bool:
    return bool(ties.counts[node] < ties.starts[node + 1] - ties.starts[node])


@bare_kernel
def _join(ties: Ties, one: int, other: int) -> bool:
    """False if they are tied already, or one of them has no end left."""
    slot, pair = _slot(ties, one, other)
    if one == other or ties.table[slot] >= 0 or not (_is_loose(ties, one) and _is_loose(ties, other)):
        return False
    ties.table[slot] = pair
    ties.neighbours[ties.starts[one] + ties.counts[one]] = other
    ties.neighbours[ties.starts[other] + ties.counts[other]] = one
    ties.counts[one] += 1
    ties.counts[other] += 1
    return True


@bare_kernel
def enter_ties(ties: Ties, ones: Array, others: Array) -> None:
    for at in range(len(ones)):
        _join(ties, S(ones[at]), S(others[at]))


@inlined
def _pair(ties: Ties, node: int, number: int, clock: Array) -> tuple[int, int]:
    """All pairs of a person's neighbours in turn, or random ones of a hub's."""
    count, first = S(ties.counts[node]), ties.starts[node]
    if count > 2 * _PAIRS_EACH + 1:
        number = S(uniform(clock) * count * (count - 1))
    one = number % count
    return S(ties.neighbours[first + one]), S(ties.neighbours[first + (one + 1 + number // count) % count])


@inlined
def _pair_count(count: int) -> int:
    return min(count * (count - 1) // 2, _PAIRS_EACH * count)


@bare_kernel
def count_triangles(ties: Ties, clock: Array, out: Array) -> None:
    """For each respondent, (pairs of their neighbours whose tie would have been seen, those that are tied)."""
    for node in range(len(ties.counts)):
        for number in range(_pair_count(S(ties.counts[node])) if ties.asked[node] else 0):
            one, other = _pair(ties, node, number, clock)
            if ties.asked[one] or ties.asked[other]:
                out[node, 0] += 1
                out[node, 1] += ties.table[_slot(ties, one, other)[0]] >= 0


@bare_kernel
def _close_triangles(ties: Ties, node: int, share: float, owed: float, clock: Array) -> float:
    """Until that share of the unseen pairs among its neighbours are tied. Gives how many ties are still owed."""
    count = S(ties.counts[node])
    pairs, weight = _pair_count(count), count * (count - 1) / 2 / max(_pair_count(count), 1)
    for number in range(pairs):
        one, other = _pair(ties, node, number, clock)
        if not (ties.asked[one] or ties.asked[other]):
            owed += weight * (share - (ties.table[_slot(ties, one, other)[0]] >= 0))
    for _ in range(min(2 * S(pairs * weight), 64 * count)):
        if owed < 0.5:
            break
        one, other = _pair(ties, node, S(uniform(clock) * count * (count - 1)), clock)
        owed -= _join(ties, one, other)
    return owed


@bare_kernel
def _loose_owner(ties: Ties, stubs: Stubs, place: int, end: int) -> int:
    """The first from this place on who has an end left, or -1."""
    onward, found = stubs.onward, place
    while found < end and (onward[found] != found or not _is_loose(ties, stubs.owners[found])):
        found = max(onward[found], found + 1)
    while place < found:
        following = max(onward[place], place + 1)
        onward[place], place = found, following
    return S(stubs.owners[found]) if found < end else -1


@bare_kernel
def _find_partner(ties: Ties, stubs: Stubs, node: int, clock: Array) -> bool:
    for attempt in range(_TRIES):
        group, alike = stubs.group_of[node], stubs.assortativity * (attempt < _TRIES // 2)
        if uniform(clock) >= stubs.within:
            group = stubs.group_of[stubs.owners[S(uniform(clock) * len(stubs.owners))]]
        first, end = stubs.group_starts[group], stubs.group_starts[group + 1]
        score = alike * stubs.scores[node] + math.sqrt(1 - alike * alike) * normal(clock)
        place = first + S((end - first - 1e-9) * (1 + math.erf(score / math.sqrt(2))) / 2)
        other = _loose_owner(ties, stubs, place, end)
        if other < 0:
            other = _loose_owner(ties, stubs, first, end)
        if other >= 0 and _join(ties, node, other):
            return True
    return False


@bare_kernel
def wire(ties: Ties, stubs: Stubs, order: Array, classes: Array, clustering: Array, owed: Array, clock: Array) -> None:
    """Goes on as if each person in `order` were interviewed: they name others, who then know each other or not.

    `clustering` has each person's share of tied pairs. What one person's neighbours cannot give is `owed` by others of
    the same class.
    """
    for at in range(len(order)):
        node = S(order[at])
        while _is_loose(ties, node) and _find_partner(ties, stubs, node, clock):
            pass
        if ties.counts[node] > 1:
            owed[classes[node]] = _close_triangles(ties, node, clustering[node], owed[classes[node]], clock)


def room_for(degrees: Array, asked: Array) -> Ties:
    starts = np.r_[0, np.cumsum(degrees)].astype(np.int64)
    table = np.full(2 ** int(starts[-1] + 1).bit_length(), -1, np.int64)
    return Ties(starts, np.zeros(len(degrees), np.int64), np.zeros(starts[-1], np.int32), table, np.array(asked))
