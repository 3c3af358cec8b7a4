"""A Markov chain over the strength, the outside share, the chance of a yes, and who won whom over.

A *try* is one chance to be won over: an arc under IC, and all of a person's arcs together under LT. Tries at people
who did not adopt have failed. The chain holds which of the other tries succeeded and who started by themselves, such
that a chain of successes leads from a start to every adopter. A tree of such chains makes that quick to check.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import U, bare_kernel, inlined
from seedlab.runtime.arrays import Array

OTHER, APPROACHED, SURE = range(3)  # an adopter's role: they start with the outside share, with a yes, or for certain
STEP = 0.002  # log strengths lie on a lattice, so that the failures' likelihood is worked out once for each
MIDDLE = 5000  # the lattice point at the prior's centre
_START = -1
_LEAST = 1e-12


class Tries(NamedTuple):
    """Adopters are numbered from 0. A kind of try is a row (weight, strength at which it is capped, spent weight)."""

    roles: Array
    starts: Array  # the tries at adopter v are starts[v]:starts[v + 1]
    kind_of: Array
    kinds: Array
    rival_starts: Array  # for each try, the adopters whom it may come from
    rivals: Array
    rival_shares: Array  # cumulative
    failed_kinds: Array
    failed_counts: Array
    shapes: Array  # [OTHER or APPROACHED, started or not]: the Beta prior, plus the people whose part is known
    centre: float
    width: float  # of the normal prior on the log strength
    memo: Array  # the log of prior times failures' likelihood at each lattice point, or NaN


class Chain(NamedTuple):
    clock: Array  # uint64: the key and the counter
    point: Array  # [1], on the lattice
    rates: Array  # the outside share and the chance of a yes
    started: Array
    parents: Array
    live: Array
    sources: Array
    # Scratch, for each try, each kind and each adopter.
    old_live: Array
    old_sources: Array
    chances: Array
    tallies: Array
    old_parents: Array
    queue: Array
    leads_to: Array  # all -1 between searches


@inlined
def _uniform(clock: Array) -> float:
    clock[1] += U(1)
    return unit(draw(clock[0], clock[1]))


@bare_kernel
def _normal(clock: Array) -> float:
    return math.sqrt(-2 * math.log(1 - _uniform(clock))) * math.cos(2 * math.pi * _uniform(clock))


@bare_kernel
def _gamma(clock: Array, shape: float) -> float:
    """Marsaglia and Tsang's method at shape + 1, brought down to `shape`."""
    base = shape + 2 / 3
    while True:
        normal = _normal(clock)
        cube = (1 + normal / math.sqrt(9 * base)) ** 3
        if cube > 0 and math.log(1 - _uniform(clock)) < normal * normal / 2 + base * (1 - cube + math.log(cube)):
            return base * cube * math.pow(1 - _uniform(clock), 1 / shape)


@inlined
def _chance(kinds: Array, kind: int, strength: float) -> float:
    scale = min(strength, kinds[kind, 1])
    chance: float = scale * kinds[kind, 0] / max(1 - scale * kinds[kind, 2], _LEAST)
    return chance if chance < 1 - _LEAST else 1.0


@inlined
def _strength(tries: Tries, point: int) -> float:
    return tries.centre * math.exp(STEP * (point - MIDDLE))


@bare_kernel
def _log_known(tries: Tries, point: int) -> float:
    if not 0 <= point < len(tries.memo):
        return -np.inf
    if np.isnan(tries.memo[point]):
        strength, total = _strength(tries, point), -0.5 * (STEP * (point - MIDDLE) / tries.width) ** 2
        for kind in range(len(tries.failed_counts)):
            total += tries.failed_counts[kind] * np.log1p(-_chance(tries.failed_kinds, kind, strength))
        tries.memo[point] = total
    return float(tries.memo[point])


@bare_kernel
def _log_whole(tries: Tries, tallies: Array, point: int) -> float:
    total, strength = _log_known(tries, point), _strength(tries, point)
    for kind in range(len(tries.kinds)):
        chance = _chance(tries.kinds, kind, strength)
        if tallies[kind, 0]:
            total += tallies[kind, 0] * np.log1p(-chance)
        if tallies[kind, 1]:
            total += tallies[kind, 1] * np.log(chance)
    return total


@inlined
def _hang(starts: Array, chain: Chain, node: int) -> bool:
    """Whether successes still lead from a start to this node, whose tries have changed. If so, it mends the tree."""
    parents, queue, leads_to = chain.parents, chain.queue, chain.leads_to
    if chain.started[node]:
        parents[node] = _START
        return True
    queue[0], leads_to[node] = node, node
    head, tail, found = 0, 1, False
    while head < tail and not found:
        below = queue[head]
        head += 1
        for at in range(starts[below], starts[below + 1]):
            source = chain.sources[at]
            if not chain.live[at] or leads_to[source] >= 0:
                continue
            above = source
            while above != _START and above != node:
                above = parents[above]
            if above == _START:
                while source != node:
                    parents[below], source, below = source, below, leads_to[below]
                found = True
                break
            queue[tail], leads_to[source] = source, below
            tail += 1
    for at in range(tail):
        leads_to[queue[at]] = -1
    return found


@bare_kernel
def _redraw_causes(tries: Tries, chain: Chain) -> None:
    """Each adopter's causes afresh, given that there is one. They stand unless they only lead round in a circle."""
    strength, clock, live, sources = _strength(tries, chain.point[0]), chain.clock, chain.live, chain.sources
    for kind in range(len(tries.kinds)):
        chain.chances[kind] = _chance(tries.kinds, kind, strength)
    for node in range(len(tries.roles)):
        first, last = tries.starts[node], tries.starts[node + 1]
        if first == last:
            continue
        rate = chain.rates[tries.roles[node]]
        none = 1 - rate
        for at in range(first, last):
            none *= 1 - chain.chances[tries.kind_of[at]]
        dart, had_started = _uniform(clock) * (1 - none), chain.started[node]
        caused = chain.started[node] = dart < rate
        none = 1 - rate
        for at in range(first, last):
            chain.old_live[at], chain.old_sources[at] = live[at], sources[at]
            chance = chain.chances[tries.kind_of[at]]
            none *= 1 - chance
            live[at] = _uniform(clock) < chance if caused else dart < 1 - none
            caused |= live[at]
            rival = tries.rival_starts[at]
            if tries.rival_starts[at + 1] - rival > 1:
                pick = _uniform(clock)
                while rival + 1 < tries.rival_starts[at + 1] and tries.rival_shares[rival] <= pick:
                    rival += 1
            sources[at] = tries.rivals[rival]
        if not _hang(tries.starts, chain, node):
            chain.started[node] = had_started
            for at in range(first, last):
                live[at], sources[at] = chain.old_live[at], chain.old_sources[at]


@bare_kernel
def _redraw_rates(tries: Tries, chain: Chain) -> float:
    """Gives the share of the adopters who were not approached who started by themselves."""
    unexplained = 0.0
    for role in (OTHER, APPROACHED):
        people = started = 0
        for node in range(len(tries.roles)):
            if tries.roles[node] == role:
                people += 1
                started += chain.started[node]
        yes = _gamma(chain.clock, tries.shapes[role, 0] + started)
        no = _gamma(chain.clock, tries.shapes[role, 1] + people - started)
        chain.rates[role] = min(max(yes / (yes + no), _LEAST), 1 - _LEAST)
        if role == OTHER:
            unexplained = started / max(people, 1)
    return unexplained


@bare_kernel
def _move_with_causes_held(tries: Tries, chain: Chain) -> None:
    for kind in range(len(tries.kinds)):
        chain.tallies[kind, 0] = chain.tallies[kind, 1] = 0
    successes = 0
    for at in range(len(chain.live)):
        chain.tallies[tries.kind_of[at], 1 if chain.live[at] else 0] += 1
        successes += chain.live[at]
    here = _log_whole(tries, chain.tallies, chain.point[0])
    for reach in (2.0, 0.5, 2.0):
        point = chain.point[0] + round(_normal(chain.clock) * max(reach / math.sqrt(successes + 1) / STEP, 1))
        there = _log_whole(tries, chain.tallies, point)
        if math.log(1 - _uniform(chain.clock)) < there - here:
            chain.point[0], here = point, there


@bare_kernel
def _move_with_dice_held(tries: Tries, chain: Chain) -> None:
    """Where nearly everyone adopted, the causes pin the strength far more than the reports do. This move frees it."""
    clock, live, old = chain.clock, chain.live, chain.point[0]
    point = old + round(_normal(clock) * math.exp(-4 * _uniform(clock)) / STEP)
    if point == old or not math.log(1 - _uniform(clock)) < _log_known(tries, point) - _log_known(tries, old):
        return
    for at in range(len(live)):
        chain.old_live[at] = live[at]
    for node in range(len(tries.roles)):
        chain.old_parents[node] = chain.parents[node]
    was, will_be = _strength(tries, old), _strength(tries, point)
    for node in range(len(tries.roles)):
        lost = False
        for at in range(tries.starts[node], tries.starts[node + 1]):
            kind = tries.kind_of[at]
            before, after = _chance(tries.kinds, kind, was), _chance(tries.kinds, kind, will_be)
            if point > old and not live[at]:
                live[at] = _uniform(clock) * (1 - before) < after - before
            elif point < old and live[at] and _uniform(clock) * before >= after:
                live[at], lost = False, True
        if lost and not _hang(tries.starts, chain, node):
            for at in range(len(live)):
                live[at] = chain.old_live[at]
            for other in range(len(tries.roles)):
                chain.parents[other] = chain.old_parents[other]
            return
    chain.point[0] = point


@bare_kernel
def advance(tries: Tries, chain: Chain, held: int, draws: Array) -> None:
    """A sweep for each row of `draws`: strength, outside share, chance of a yes, share of adopters who started alone.

    Before those come `held` sweeps of the causes alone, which fit a new chain to its starting values.
    """
    while chain.point[0] > 0 and _log_known(tries, chain.point[0]) == -np.inf:
        chain.point[0] = max(chain.point[0] - 50, 0)
    for _ in range(held):
        _redraw_causes(tries, chain)
    for row in range(len(draws)):
        _redraw_causes(tries, chain)
        draws[row, 3] = _redraw_rates(tries, chain)
        _move_with_causes_held(tries, chain)
        _move_with_dice_held(tries, chain)
        draws[row, 0] = _strength(tries, chain.point[0])
        draws[row, 1], draws[row, 2] = chain.rates[OTHER], chain.rates[APPROACHED]
