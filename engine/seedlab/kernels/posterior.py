"""A Markov chain over the strength, the delays, who won whom over, and the rates of `start_rates.py`.

A *trial* is one chance to be won over: an arc under IC, and all of a person's arcs together under LT. Trials at people
who did not adopt have failed. The chain holds which of the others succeeded in the adopter's own period, and who
started by themselves, such that successes lead from a start to every adopter. A tree makes that quick to check.

A live arc acts in its source's own period, or after a geometric delay that is cut off at the last period.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.jit import bare_kernel, inlined
from seedlab.kernels.start_rates import (
    APPROACHED,
    OTHER,
    SURE,
    RateData,
    Rates,
    effect_of,
    logistic,
    redraw_rates,
    work_out_rates,
)
from seedlab.kernels.variates import accepts, normal, uniform
from seedlab.runtime.arrays import Array

STEP = 0.002  # log strengths lie on a lattice, so that the failures' likelihood is worked out once for each
MIDDLE = 5000  # the lattice point at the prior's centre
DEGREES = 3  # of freedom of the Student prior on the log strength, whose tails let the data overrule it
ALONE, OWN = 4, 5  # columns of a draw; see `record`
_START = -1
_LEAST = 1e-12


class Trials(NamedTuple):
    """Adopters are numbered from 0. One more number stands for all whose outcome is unknown, who need no cause.

    The number after that is for those who were active before the campaign, if their arcs can still count.
    """

    adopters: Array  # rows of role, group, period (negative without a date), and period as a clue to when people start
    starts: Array  # the trials at adopter v are starts[v]:starts[v + 1]
    caps: Array  # for each trial, the strength from which it grows no more,
    spent: Array  # the weight that is known to have failed before the campaign,
    arc_starts: Array  # and its arcs
    sources: Array
    weights: Array
    failed: Array  # rows of weight, cap, spent weight, and how many such trials failed
    periods: int
    centre: float
    scale: float  # of the prior on the log strength
    memo: Array  # the log of prior times failures' likelihood at each lattice point, or NaN


class Chain(NamedTuple):
    clock: Array
    point: Array  # [1], on the lattice
    delay: Array  # the log-odds of none, and the log of the others' scale
    started: Array
    parents: Array
    live: Array
    chosen: Array  # each live trial's arc
    # The weight that acts in the adopter's own period, of each arc and each trial; and each trial's that acts earlier.
    arc_now: Array
    now: Array
    earlier: Array
    # Scratch, for each period, each trial and each adopter.
    powers: Array
    old_live: Array
    old_chosen: Array
    chances: Array
    old_parents: Array
    queue: Array
    leads_to: Array  # all -1 between searches


@inlined
def _chance(weight: float, cap: float, spent: float, strength: float) -> float:
    scale = min(strength, cap)
    chance = scale * weight / max(1 - scale * spent, _LEAST)
    return chance if chance < 1 - _LEAST else 1.0


@inlined
def _chance_now(trials: Trials, chain: Chain, at: int, strength: float) -> float:
    return _chance(chain.now[at], trials.caps[at], trials.spent[at] + chain.earlier[at], strength)


@inlined
def strength_at(trials: Trials, point: int) -> float:
    return trials.centre * math.exp(STEP * (point - MIDDLE))


@inlined
def log_prior(trials: Trials, point: int) -> float:
    return -(DEGREES + 1) / 2 * math.log1p((STEP * (point - MIDDLE) / trials.scale) ** 2 / DEGREES)


@inlined
def start_rate(trials: Trials, rates: Rates, node: int) -> float:
    """The chance that an adopter starts by themselves in their period, given that they had not before."""
    role, period = trials.adopters[node, 0], trials.adopters[node, 3]
    rate: float = rates.chances[role, trials.adopters[node, 1]]
    if period >= 0:
        gone = rates.earlier[role, period]
        rate *= max(rates.earlier[role, period + 1] - gone, _LEAST) / (1 - rate * gone)
    return rate


@bare_kernel
def weigh_arcs(trials: Trials, chain: Chain) -> None:
    """Splits each arc's weight by when it would act. An arc from someone without a date may act in any period."""
    at_once, ratio, last = logistic(chain.delay[0]), math.exp(-math.exp(-chain.delay[1])), trials.periods - 1
    for period in range(1, trials.periods):
        chain.powers[period] = chain.powers[period - 1] * ratio
    for node in range(len(trials.adopters)):
        head, sure = trials.adopters[node, 2], trials.adopters[node, 0] == SURE
        for at in range(trials.starts[node], trials.starts[node + 1]):
            chain.now[at] = chain.earlier[at] = 0
            for arc in range(trials.arc_starts[at], trials.arc_starts[at + 1]):
                source = trials.sources[arc]
                tail = trials.adopters[source, 2] if source < len(trials.adopters) else -1
                if source > len(trials.adopters):
                    now, earlier = 0.0, 1.0
                elif head < 0 or tail == last:
                    now, earlier = 1.0, 0.0
                elif tail < 0:
                    now, earlier = 1 / trials.periods, head / trials.periods
                elif tail == head:
                    now, earlier = at_once, 0.0
                else:
                    late, left = (1 - at_once) / (1 - chain.powers[last - tail]), chain.powers[head - tail - 1]
                    now, earlier = late * left * (1 - ratio), at_once + late * (1 - left)
                chain.arc_now[arc] = 0.0 if sure else now * trials.weights[arc]
                chain.now[at] += chain.arc_now[arc]
                chain.earlier[at] += earlier * trials.weights[arc]


@bare_kernel
def _log_failures(trials: Trials, point: int) -> float:
    """With the prior."""
    if not 0 <= point < len(trials.memo):
        return -np.inf
    if np.isnan(trials.memo[point]):
        strength, failed = strength_at(trials, point), trials.failed
        total = log_prior(trials, point)
        for kind in range(len(failed)):
            total += failed[kind, 3] * np.log1p(-_chance(failed[kind, 0], failed[kind, 1], failed[kind, 2], strength))
        trials.memo[point] = total
    return float(trials.memo[point])


@bare_kernel
def _log_density(trials: Trials, chain: Chain, point: int, with_causes: bool) -> float:
    """Of the failures, and that no trial acted too early. `with_causes` adds which of them acted in time."""
    total, product, strength = _log_failures(trials, point), 1.0, strength_at(trials, point)
    for at in range(len(chain.live) if with_causes or trials.periods > 1 else 0):
        if with_causes and chain.live[at]:
            product *= _chance(chain.arc_now[chain.chosen[at]], trials.caps[at], trials.spent[at], strength)
        else:
            weight = chain.earlier[at] + with_causes * chain.now[at]
            product *= 1 - _chance(weight, trials.caps[at], trials.spent[at], strength)
        if product < 1e-100:  # a logarithm for each trial would take most of a sweep
            total, product = total + np.log(product), 1.0
    return float(total + np.log(product))


@inlined
def _hang(trials: Trials, chain: Chain, node: int) -> bool:
    """Whether successes still lead from a start to this node, whose trials have changed. If so, it mends the tree."""
    parents, queue, leads_to = chain.parents, chain.queue, chain.leads_to
    if chain.started[node]:
        parents[node] = _START
        return True
    queue[0], leads_to[node] = node, node
    head, tail, found = 0, 1, False
    while head < tail and not found:
        below = queue[head]
        head += 1
        for at in range(trials.starts[below], trials.starts[below + 1]):
            source = trials.sources[chain.chosen[at]]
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


@inlined
def _choose_arc(trials: Trials, chain: Chain, at: int) -> None:
    arc, end = trials.arc_starts[at], trials.arc_starts[at + 1]
    if end - arc > 1:
        pick = uniform(chain.clock) * chain.now[at]
        while arc + 1 < end and chain.arc_now[arc] <= pick:
            pick, arc = pick - chain.arc_now[arc], arc + 1
    chain.chosen[at] = arc


@bare_kernel
def _redraw_causes(trials: Trials, chain: Chain, rates: Rates) -> None:
    """Each adopter's causes afresh, given that there is one. They stand unless they only lead round in a circle."""
    strength, clock, live, chosen = strength_at(trials, chain.point[0]), chain.clock, chain.live, chain.chosen
    for node in range(len(trials.adopters)):
        first, last = trials.starts[node], trials.starts[node + 1]
        if first == last or trials.adopters[node, 0] == SURE:
            continue
        some = rate = start_rate(trials, rates, node)
        for at in range(first, last):
            chain.chances[at] = _chance_now(trials, chain, at, strength)
            some += (1 - some) * chain.chances[at]
        dart, had_started = uniform(clock) * some, chain.started[node]
        caused = chain.started[node] = dart < rate
        some = rate
        for at in range(first, last):
            chain.old_live[at], chain.old_chosen[at] = live[at], chosen[at]
            some += (1 - some) * chain.chances[at]
            live[at] = uniform(clock) < chain.chances[at] if caused else dart < some
            caused |= live[at]
            if live[at]:
                _choose_arc(trials, chain, at)
        if not _hang(trials, chain, node):
            chain.started[node] = had_started
            for at in range(first, last):
                live[at], chosen[at] = chain.old_live[at], chain.old_chosen[at]


@inlined
def log_delay_prior(trials: Trials, chain: Chain) -> float:
    """Beta(½, ½) for acting at once, and log-uniform for the scale of the other delays."""
    inside = -1 <= chain.delay[1] <= math.log(trials.periods) + 1
    return -math.log(math.cosh(chain.delay[0] / 2)) if inside else -np.inf


@bare_kernel
def _move_with_causes_held(trials: Trials, chain: Chain) -> None:
    clock, successes = chain.clock, 1
    for at in range(len(chain.live)):
        successes += chain.live[at]
    here = _log_density(trials, chain, chain.point[0], True)
    for _ in range(2):
        point = chain.point[0] + round(normal(clock) * max(2 / math.sqrt(successes) / STEP, 1))
        there = _log_density(trials, chain, point, True)
        if accepts(clock, there - here):
            chain.point[0], here = point, there
    if trials.periods > 1:
        which = 1 if trials.periods > 2 and uniform(clock) < 0.5 else 0
        old, here = chain.delay[which], here + log_delay_prior(trials, chain)
        chain.delay[which] += normal(clock) * 3 * successes ** (-uniform(clock) / 2)
        weigh_arcs(trials, chain)
        there = _log_density(trials, chain, chain.point[0], True) + log_delay_prior(trials, chain)
        if not accepts(clock, there - here):
            chain.delay[which] = old
            weigh_arcs(trials, chain)


@bare_kernel
def _move_with_dice_held(trials: Trials, chain: Chain) -> None:
    """Where nearly everyone adopted, the causes pin the strength far more than the reports do. This move frees it."""
    clock, live, old = chain.clock, chain.live, chain.point[0]
    point = old + round(normal(clock) * 2 * math.exp(-4.5 * uniform(clock)) / STEP)
    ratio = _log_density(trials, chain, point, False) - _log_density(trials, chain, old, False)
    if point == old or not accepts(clock, ratio):
        return
    for at in range(len(live)):
        chain.old_live[at] = live[at]
    for node in range(len(trials.adopters)):
        chain.old_parents[node] = chain.parents[node]
    was, will_be = strength_at(trials, old), strength_at(trials, point)
    for node in range(len(trials.adopters)):
        lost = False
        for at in range(trials.starts[node], trials.starts[node + 1]):
            before, after = _chance_now(trials, chain, at, was), _chance_now(trials, chain, at, will_be)
            if point > old and not live[at]:
                live[at] = uniform(clock) * (1 - before) < after - before
                if live[at]:
                    _choose_arc(trials, chain, at)
            elif point < old and live[at] and uniform(clock) * before >= after:
                live[at], lost = False, True
        if lost and not _hang(trials, chain, node):
            for at in range(len(live)):
                live[at] = chain.old_live[at]
            for other in range(len(trials.adopters)):
                chain.parents[other] = chain.old_parents[other]
            return
    chain.point[0] = point


@bare_kernel
def record(trials: Trials, data: RateData, chain: Chain, rates: Rates, row: Array) -> None:
    """The strength, a typical group's outside share and chance of a yes, and the spread before it is cut off at 0.

    At ALONE is the share of the other adopters who started alone. From OWN on come each group's effect, and then each
    block's share of the outside adoption.
    """
    others = alone = 0
    for node in range(len(trials.adopters)):
        others += trials.adopters[node, 0] == OTHER
        alone += trials.adopters[node, 0] == OTHER and chain.started[node]
    row[0], row[1] = strength_at(trials, chain.point[0]), logistic(rates.logits[OTHER])
    row[2], row[3], row[ALONE] = logistic(rates.logits[APPROACHED]), rates.spread[0], alone / max(others, 1)
    for group in range(len(rates.units)):
        row[OWN + group] = effect_of(data, rates, group, rates.spread[0])
    for block in range(len(data.block_sizes)):
        row[OWN + len(rates.units) + block] = rates.shares[OTHER, block]


@bare_kernel
def advance(trials: Trials, data: RateData, chain: Chain, rates: Rates, held: int, draws: Array) -> None:
    """A sweep for each row of `draws`. Before those come `held` sweeps of the causes alone, for a new chain."""
    work_out_rates(data, rates)
    weigh_arcs(trials, chain)
    while chain.point[0] > 0 and _log_density(trials, chain, chain.point[0], False) == -np.inf:
        chain.point[0] = max(chain.point[0] - 50, 0)
    for _ in range(held):
        _redraw_causes(trials, chain, rates)
    for row in range(len(draws)):
        _redraw_causes(trials, chain, rates)
        _move_with_causes_held(trials, chain)
        _move_with_dice_held(trials, chain)
        redraw_rates(data, rates, chain.clock, trials.adopters, chain.started)
        record(trials, data, chain, rates, draws[row])
