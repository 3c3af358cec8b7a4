"""The chain of `posterior.py` where a person needs several live arcs. A trial is an arc.

`chain.chosen` says of each arc whether it failed, acted in its target's own period, or acted earlier. Fewer than are
needed acted earlier. In place of a tree, `chain.parents` has ranks: everyone can be won by those of no higher rank.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.jit import bare_kernel, inlined
from seedlab.kernels.posterior import (
    STEP,
    Chain,
    Trials,
    log_delay_prior,
    log_prior,
    record,
    start_rate,
    strength_at,
    weigh_arcs,
)
from seedlab.kernels.start_rates import SURE, RateData, Rates, redraw_rates, work_out_rates
from seedlab.kernels.variates import accepts, normal, uniform
from seedlab.runtime.arrays import Array

_FAILED, _NOW, _EARLIER = range(3)
_TRIES = 12
_MOST = 1 - 1e-9  # no arc is certain, so that a person who does not follow is only very unlikely


class Needs(NamedTuple):
    """Each of the `waiting` had too few live arcs. A sign of -1 divides by that chance, where it was given."""

    needs: Array  # of each adopter
    waiting: Array  # rows of need and sign
    starts: Array
    arcs: Array  # rows of weight and cap
    shares: Array  # scratch, as long as the largest need


@inlined
def _chances(trials: Trials, chain: Chain, at: int, strength: float) -> tuple[float, float]:
    """That an arc acts earlier, and now."""
    scale = min(strength, trials.caps[at]) * _MOST
    return scale * chain.earlier[at], scale * chain.now[at]


@inlined
def _outcome(trials: Trials, chain: Chain, at: int, strength: float, die: float) -> int:
    earlier, now = _chances(trials, chain, at, strength)
    return _EARLIER if die < earlier else _NOW if die < earlier + now else _FAILED


@bare_kernel
def _log_waiting(trials: Trials, needs: Needs, point: int) -> float:
    """With the prior."""
    if not 0 <= point < len(trials.memo):
        return -np.inf
    if np.isnan(trials.memo[point]):
        strength, total, shares = strength_at(trials, point), log_prior(trials, point), needs.shares
        for person in range(len(needs.waiting)):
            need, left = needs.waiting[person, 0], 1.0
            for count in range(need):
                shares[count] = count == 0
            for arc in range(needs.starts[person], needs.starts[person + 1]):
                chance, left = min(strength, needs.arcs[arc, 1]) * needs.arcs[arc, 0] * _MOST, 0.0
                for count in range(need - 1, -1, -1):
                    shares[count] = shares[count] * (1 - chance) + (shares[count - 1] * chance if count else 0)
                    left += shares[count]
                if left < 1e-100:
                    total += needs.waiting[person, 1] * math.log(left)
                    for count in range(need):
                        shares[count] /= left
                    left = 1.0
            total += needs.waiting[person, 1] * math.log(left)
        trials.memo[point] = total
    return float(trials.memo[point])


@bare_kernel
def _log_density(trials: Trials, needs: Needs, chain: Chain, point: int) -> float:
    total, product, strength = _log_waiting(trials, needs, point), 1.0, strength_at(trials, point)
    for at in range(len(chain.chosen)):
        earlier, now = _chances(trials, chain, at, strength)
        product *= earlier if chain.chosen[at] == _EARLIER else now if chain.chosen[at] == _NOW else 1 - earlier - now
        if product < 1e-100:
            total, product = total + np.log(product), 1.0
    return float(total + np.log(product))


@inlined
def _is_won(trials: Trials, needs: Needs, chain: Chain, node: int) -> bool:
    """By arcs from those who are not marked in `leads_to` as waiting for a cause."""
    if chain.started[node]:
        return True
    count = 0
    for at in range(trials.starts[node], trials.starts[node + 1]):
        source = min(trials.sources[at], len(trials.adopters))
        count += chain.chosen[at] == _EARLIER or (chain.chosen[at] == _NOW and chain.leads_to[source] < 0)
    return bool(count >= needs.needs[node])


@bare_kernel
def _all_follow(trials: Trials, needs: Needs, chain: Chain, count: int, rank: int) -> bool:
    """Whether the first of the queue's marked nodes can be won; those on the way get this rank. With -1, all do."""
    queue, first, won, before = chain.queue, chain.queue[0], 0, count + 1
    while 0 < count < before and (rank < 0 or chain.leads_to[first] >= 0):
        before, count = count, 0
        for at in range(before):
            node = queue[at]
            if _is_won(trials, needs, chain, node):
                chain.leads_to[node], chain.parents[node], won = -1, won if rank < 0 else rank, won + 1
            else:
                queue[count], count = node, count + 1
    follows = count == 0 or (rank >= 0 and chain.leads_to[first] < 0)
    for at in range(count):
        chain.leads_to[queue[at]] = -1
    return bool(follows)


@bare_kernel
def _rank_afresh(trials: Trials, needs: Needs, chain: Chain) -> bool:
    for node in range(len(trials.adopters)):
        chain.queue[node], chain.leads_to[node] = node, 0
    return _all_follow(trials, needs, chain, len(trials.adopters), -1)


@inlined
def _can_be_won(trials: Trials, needs: Needs, chain: Chain, node: int) -> bool:
    """Without its own help. Whoever has a lower rank does without it."""
    rank, head, tail = chain.parents[node], 0, 1
    chain.queue[0], chain.leads_to[node] = node, 0
    while head < tail:
        below, head, sure = chain.queue[head], head + 1, 0
        first, last = trials.starts[below], trials.starts[below + 1]
        for at in range(first, last):
            is_lower = trials.sources[at] >= len(trials.adopters) or chain.parents[trials.sources[at]] < rank
            sure += chain.chosen[at] == _EARLIER or (chain.chosen[at] == _NOW and is_lower)
        enough = chain.started[below] or sure >= needs.needs[below]
        if enough and below == node:
            chain.leads_to[node] = -1
            return True
        for at in range(first, first if enough else last):
            source = trials.sources[at]
            if chain.chosen[at] == _NOW and source < len(trials.adopters) and chain.parents[source] >= rank:
                chain.queue[tail] = source
                tail += chain.leads_to[source] < 0
                chain.leads_to[source] = 0
    for at in range(1, (tail + 1) // 2):  # the farthest first, since they are won first
        chain.queue[at], chain.queue[tail - at] = chain.queue[tail - at], chain.queue[at]
    return _all_follow(trials, needs, chain, tail, rank)


@bare_kernel
def _redraw_causes(trials: Trials, needs: Needs, chain: Chain, rates: Rates) -> None:
    """A few tries at causes that suffice. The first such stand, unless they only lead round in a circle."""
    strength, chosen = strength_at(trials, chain.point[0]), chain.chosen
    for node in range(len(trials.adopters)):
        first, last, need = trials.starts[node], trials.starts[node + 1], needs.needs[node]
        rate = 1.0 if trials.adopters[node, 0] == SURE else start_rate(trials, rates, node)
        had_started, suffice = chain.started[node], False
        for at in range(first, last):
            chain.old_chosen[at] = chosen[at]
        for _ in range(_TRIES):
            chain.started[node], earlier, live = last - first < need or uniform(chain.clock) < rate, 0, 0
            for at in range(first, last):
                chosen[at] = _outcome(trials, chain, at, strength, uniform(chain.clock))
                earlier, live = earlier + (chosen[at] == _EARLIER), live + (chosen[at] != _FAILED)
            suffice = earlier < need and (chain.started[node] or live >= need)
            if suffice:
                break
        if not (suffice and _can_be_won(trials, needs, chain, node)):
            chain.started[node] = had_started
            for at in range(first, last):
                chosen[at] = chain.old_chosen[at]


@bare_kernel
def _move_with_causes_held(trials: Trials, needs: Needs, chain: Chain) -> None:
    clock, successes = chain.clock, 1
    for outcome in chain.chosen:
        successes += outcome != _FAILED
    here = _log_density(trials, needs, chain, chain.point[0])
    for _ in range(2):
        point = chain.point[0] + round(normal(clock) * max(2 / math.sqrt(successes) / STEP, 1))
        there = _log_density(trials, needs, chain, point)
        if accepts(clock, there - here):
            chain.point[0], here = point, there
    if trials.periods > 1:
        which = 1 if trials.periods > 2 and uniform(clock) < 0.5 else 0
        old, here = chain.delay[which], here + log_delay_prior(trials, chain)
        chain.delay[which] += normal(clock) * 3 * successes ** (-uniform(clock) / 2)
        weigh_arcs(trials, chain)
        if not accepts(
            clock, _log_density(trials, needs, chain, chain.point[0]) + log_delay_prior(trials, chain) - here
        ):
            chain.delay[which] = old
            weigh_arcs(trials, chain)


@bare_kernel
def _move_with_dice_held(trials: Trials, needs: Needs, chain: Chain) -> None:
    clock, chosen, old = chain.clock, chain.chosen, chain.point[0]
    point = old + round(normal(clock) * 2 * math.exp(-4.5 * uniform(clock)) / STEP)
    if point == old or not accepts(clock, _log_waiting(trials, needs, point) - _log_waiting(trials, needs, old)):
        return
    was, will_be, sound = strength_at(trials, old), strength_at(trials, point), True
    for node in range(len(trials.adopters)):
        count = 0
        for at in range(trials.starts[node], trials.starts[node + 1]):
            (earlier, now), die, chain.old_chosen[at] = _chances(trials, chain, at, was), uniform(clock), chosen[at]
            if chosen[at] == _FAILED:
                die = 1 - die * (1 - earlier - now)
            else:
                die = die * earlier if chosen[at] == _EARLIER else earlier + die * now
            chosen[at] = _outcome(trials, chain, at, will_be, die)
            count += chosen[at] == _EARLIER
        sound &= count < needs.needs[node]
    if sound and _rank_afresh(trials, needs, chain):
        chain.point[0] = point
        return
    for at in range(len(chosen)):
        chosen[at] = chain.old_chosen[at]


@bare_kernel
def advance(trials: Trials, needs: Needs, data: RateData, chain: Chain, rates: Rates, held: int, draws: Array) -> None:
    """As in `posterior.py`."""
    work_out_rates(data, rates)
    weigh_arcs(trials, chain)
    for at in range(len(chain.chosen) if held else 0):
        chain.chosen[at] = _FAILED
    for row in range(-held, len(draws)):
        _rank_afresh(trials, needs, chain)
        _redraw_causes(trials, needs, chain, rates)
        if row >= 0:
            _move_with_causes_held(trials, needs, chain)
            _move_with_dice_held(trials, needs, chain)
            redraw_rates(data, rates, chain.clock, trials.adopters, chain.started)
            record(trials, data, chain, rates, draws[row])
