"""The part of a fit's Markov chain that says how readily people start by themselves, in each role, group and period.

A rate is logistic(the role's log-odds + the group's effect). An effect is its standard deviation times a standard
normal `unit`. The groups' common standard deviation is max(0, `spread`), so the data can find that they do not differ.
"""

import math
from typing import NamedTuple

from seedlab.kernels.jit import bare_kernel, inlined
from seedlab.kernels.variates import accepts, gamma, normal, uniform
from seedlab.runtime.arrays import Array

# Not approached; approached, with only the outcome known; said no, and may change their mind; said yes.
OTHER, APPROACHED, DECLINED, SURE = range(4)
_LEAST = 1e-12


class RateData(NamedTuple):
    known: Array  # [role, group, did not start or did]: the people whose part is not in doubt
    censored: Array  # rows of group and period: not started when they were approached in that period
    block_of: Array  # for each period. Starts are spread evenly within a block.
    block_sizes: Array
    # The priors.
    shapes: Array  # [role, did not start or did]: Beta, for a typical group
    alphas: Array  # [role, block]: Dirichlet
    spread: Array  # normal: the mean and the standard deviation
    effects: Array  # [group, mean or standard deviation]; a negative one stands for the common one


class Rates(NamedTuple):
    logits: Array  # [role]
    spread: Array  # [1]
    units: Array  # [group]
    shares: Array  # [role, block]: when people start
    # What follows from those.
    chances: Array  # [role, group]
    earlier: Array  # [role, period]: the share of the starts that come before it
    # The tallies of one sweep.
    counts: Array
    block_counts: Array


@inlined
def logistic(logit: float) -> float:
    return 1 / (1 + math.exp(-logit))


@inlined
def _deviation(data: RateData, group: int, spread: float) -> float:
    deviation: float = data.effects[group, 1] if data.effects[group, 1] >= 0 else max(spread, 0.0)
    return deviation


@inlined
def effect_of(data: RateData, rates: Rates, group: int, spread: float) -> float:
    return float(data.effects[group, 0] + _deviation(data, group, spread) * rates.units[group])


@bare_kernel
def _log_binomial(logit: float, noes: float, yeses: float) -> float:
    return yeses * logit - (noes + yeses) * (max(logit, 0.0) + math.log1p(math.exp(-abs(logit))))


@inlined
def _log_group(rates: Rates, group: int, effect: float) -> float:
    total = 0.0
    for role in range(DECLINED):
        total += _log_binomial(rates.logits[role] + effect, rates.counts[role, group, 0], rates.counts[role, group, 1])
    return total


@bare_kernel
def _log_role(data: RateData, rates: Rates, role: int, logit: float) -> float:
    total = _log_binomial(logit, data.shapes[role, 0], data.shapes[role, 1])
    for group in range(len(rates.units)):
        effect = effect_of(data, rates, group, rates.spread[0]) if role != DECLINED else 0.0
        total += _log_binomial(logit + effect, rates.counts[role, group, 0], rates.counts[role, group, 1])
    return total


@bare_kernel
def _move_logits(data: RateData, rates: Rates, clock: Array) -> None:
    for role in range(SURE):
        noes, yeses = data.shapes[role, 0], data.shapes[role, 1]
        for group in range(len(rates.units)):
            noes, yeses = noes + rates.counts[role, group, 0], yeses + rates.counts[role, group, 1]
        here = _log_role(data, rates, role, rates.logits[role])
        for _ in range(3):
            logit = rates.logits[role] + 2.4 * math.sqrt(1 / noes + 1 / yeses) * normal(clock)
            there = _log_role(data, rates, role, logit)
            if accepts(clock, there - here):
                rates.logits[role], here = logit, there


@bare_kernel
def _move_effects(data: RateData, rates: Rates, clock: Array) -> None:
    for group in range(len(rates.units)):
        deviation, old, information = _deviation(data, group, rates.spread[0]), rates.units[group], 0.0
        for role in range(DECLINED):
            noes, yeses = rates.counts[role, group, 0], rates.counts[role, group, 1]
            information += noes * yeses / max(noes + yeses, 1)
        if deviation == 0:
            rates.units[group] = normal(clock)
            continue
        new, mean = old + 2.4 / math.sqrt(1 + deviation**2 * information) * normal(clock), data.effects[group, 0]
        ratio = _log_group(rates, group, mean + deviation * new) - _log_group(rates, group, mean + deviation * old)
        if accepts(clock, ratio + (old * old - new * new) / 2):
            rates.units[group] = new


@bare_kernel
def _move_spread(data: RateData, rates: Rates, clock: Array, effects_held: bool) -> None:
    """With the units held it mixes well where the groups say little, and with the effects held where they say much."""
    old, mean, deviation = rates.spread[0], data.spread[0], data.spread[1]
    new = old + 2 * math.exp(-3 * uniform(clock)) * normal(clock)
    if effects_held and min(old, new) <= 0:
        return
    ratio = ((old - mean) ** 2 - (new - mean) ** 2) / (2 * deviation**2)
    for group in range(len(rates.units)):
        if data.effects[group, 1] < 0 and effects_held:
            ratio += math.log(old / new) + rates.units[group] ** 2 * (1 - (old / new) ** 2) / 2
        elif data.effects[group, 1] < 0:
            ratio += _log_group(rates, group, effect_of(data, rates, group, new))
            ratio -= _log_group(rates, group, effect_of(data, rates, group, old))
    if accepts(clock, ratio):
        rates.spread[0] = new
        for group in range(len(rates.units) if effects_held else 0):
            rates.units[group] *= old / new if data.effects[group, 1] < 0 else 1.0


@bare_kernel
def _shift(data: RateData, rates: Rates, clock: Array) -> None:
    """Raises the roles' log-odds and lowers every effect alike, which changes no rate."""
    precision = 0.0
    for group in range(len(rates.units)):
        deviation = _deviation(data, group, rates.spread[0])
        if deviation == 0:
            return
        precision += 1 / deviation**2
    step, ratio = 2 * normal(clock) / math.sqrt(precision), 0.0
    for role in range(DECLINED):
        noes, yeses, logit = data.shapes[role, 0], data.shapes[role, 1], rates.logits[role]
        ratio += _log_binomial(logit + step, noes, yeses) - _log_binomial(logit, noes, yeses)
    for group in range(len(rates.units)):
        old = rates.units[group]
        ratio += (old**2 - (old - step / _deviation(data, group, rates.spread[0])) ** 2) / 2
    if accepts(clock, ratio):
        for role in range(DECLINED):
            rates.logits[role] += step
        for group in range(len(rates.units)):
            rates.units[group] -= step / _deviation(data, group, rates.spread[0])


@bare_kernel
def _tally_not_yet(data: RateData, rates: Rates, clock: Array, role: int, group: int, period: int) -> None:
    """Someone who had not started before this period might have done so later. Drawing that completes the tallies."""
    chance, gone = rates.chances[role, group], rates.earlier[role, period]
    dart = gone + uniform(clock) * (1 / chance - gone)
    later = period < len(data.block_of) and dart < 1
    rates.counts[role, group, 1 if later else 0] += 1
    if later:
        block = 0
        while block + 1 < len(data.block_sizes) and dart >= rates.shares[role, block]:
            dart, block = dart - rates.shares[role, block], block + 1
        rates.block_counts[role, block] += 1


@bare_kernel
def work_out_rates(data: RateData, rates: Rates) -> None:
    for role in range(SURE):
        for group in range(len(rates.units)):
            effect = effect_of(data, rates, group, rates.spread[0]) if role != DECLINED else 0.0
            rates.chances[role, group] = min(max(logistic(rates.logits[role] + effect), _LEAST), 1 - _LEAST)
        for period in range(len(data.block_of)):
            share = rates.shares[role, data.block_of[period]] / data.block_sizes[data.block_of[period]]
            rates.earlier[role, period + 1] = min(rates.earlier[role, period] + share, 1.0)


@bare_kernel
def redraw_rates(data: RateData, rates: Rates, clock: Array, adopters: Array, started: Array) -> None:
    """`adopters` is as in `Trials`."""
    for role in range(SURE):
        for group in range(len(rates.units)):
            for did in range(2):
                rates.counts[role, group, did] = data.known[role, group, did]
        for block in range(len(data.block_sizes)):
            rates.block_counts[role, block] = 0
    for node in range(len(adopters)):
        role, group, period = adopters[node, 0], adopters[node, 1], adopters[node, 3]
        if role == SURE:
            continue
        if started[node] or not 0 <= period < len(data.block_of) - 1:
            rates.counts[role, group, 1 if started[node] else 0] += 1
            if started[node] and period >= 0:
                rates.block_counts[role, data.block_of[period]] += 1
        else:
            _tally_not_yet(data, rates, clock, role, group, period + 1)
    for at in range(len(data.censored)):
        _tally_not_yet(data, rates, clock, OTHER, data.censored[at, 0], data.censored[at, 1])
    for role in range(SURE):
        total = 0.0
        for block in range(len(data.block_sizes)):
            rates.shares[role, block] = (
                gamma(clock, data.alphas[role, block] + rates.block_counts[role, block]) + _LEAST
            )
            total += rates.shares[role, block]
        for block in range(len(data.block_sizes)):
            rates.shares[role, block] /= total
    _move_logits(data, rates, clock)
    if data.spread[1]:
        _move_effects(data, rates, clock)
        for move in range(4):
            _move_spread(data, rates, clock, move % 2 == 1)
        _shift(data, rates, clock)
    work_out_rates(data, rates)
