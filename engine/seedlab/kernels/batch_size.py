"""How many of an order to approach now, with so many rounds left. docs/methods.md gives the reasoning.

Before the last round it is a small dynamic program over the number of seeds still needed. All that it knows of the
graph comes from simulating the order: how far that number varies, how early that is settled, and how many seeds a batch
spends on people whom the rest of the batch would have won over anyway.
"""

import math

import numpy as np

from seedlab.kernels.jit import S, bare_kernel, inlined, kernel
from seedlab.kernels.simulation import NEEDED, SKIPPED
from seedlab.runtime.arrays import Array

_HORIZON = 16  # rounds that are looked at one by one


@bare_kernel
def _insert(values: Array, size: int, value: float, distinct: bool) -> int:
    """Into the first `size` values, which are sorted. Returns their new number."""
    at = size
    while at and values[at - 1] > value:
        at -= 1
    if distinct and at and values[at - 1] == value:
        return size
    for place in range(size, at, -1):
        values[place] = values[place - 1]
    values[at] = value
    return size + 1


@inlined
def _quantile(ranked: Array, share: float) -> float:
    place = share * (len(ranked) - 1)
    low = int(place)
    return float(ranked[low] + (place - low) * (ranked[min(low + 1, len(ranked) - 1)] - ranked[low]))


@bare_kernel
def _steepness(found: Array, halfway: Array, mean: float) -> float:
    """The last share s of the order holds s to this power of the variance. It is above 1 where hubs go first."""
    usual = own = other = both = 0.0
    for gain in halfway:
        usual += gain
    usual /= len(halfway)
    for at in range(len(halfway)):
        more, gain = found[at, NEEDED] - mean, halfway[at] - usual
        own, other, both = own + more * more, other + gain * gain, both + more * gain
    return -math.log2(min(max(1 - both * both / (own * other), 1 / 8), 1 / 2)) if own and other else 1.0


@inlined
def _value_at(states: Array, values: Array, left: float, above: int) -> tuple[float, int]:
    """Between the states, of which the first is 0. The search for the one `above` goes on from the last."""
    if left <= 0 or left >= states[-1]:
        return 0.0 if left <= 0 else values[-1], above
    while states[above] <= left:
        above += 1
    while states[above - 1] > left:
        above -= 1
    slope = (values[above] - values[above - 1]) / (states[above] - states[above - 1])
    return values[above - 1] + slope * (left - states[above - 1]), above


@kernel
def _before_the_last(
    ranked: Array, mean: float, power: float, skipped: float, rounds_left: int, confidence: float, points: int
) -> int:
    lucks, most = np.empty(2 * points // 5), ranked[-1] + 1
    for at in range(len(lucks)):
        lucks[at] = _quantile(ranked, (at + 0.5) / len(lucks)) - mean
    states, sizes, size_count = np.zeros(2 * points + 2), np.empty(2 * points + 2), S(0)
    count = _insert(states, S(1), mean, True)
    for at in range(points):
        count = _insert(states, count, 1 + (most - 1) * at / (points - 1), True)
        if at < points // 2 - 1:
            count = _insert(states, count, 0.25 * (4 * most) ** (at / (points // 2 - 1)), True)
    states, values, earlier = states[:count], np.zeros(count), np.zeros(count)
    # Waste grows with the pairs in a batch. For each idle seed, another was passed over for an overlap not met.
    margin, waste = max(_quantile(ranked, confidence) - mean, 0), 2 * skipped / max(mean * (mean - 1), 1)
    for at in range(1, count):
        left = states[at]
        size_count = _insert(sizes, size_count, max(np.rint(left), 1), True)
        values[at] = max(left + margin * (left / mean) ** (power / 2), 1) + waste * left * max(left - 1, 0)
    best, steps = 1.0, min(rounds_left, _HORIZON) - 1
    for step in range(steps):
        for at in range(1, count):
            if step == steps - 1 and states[at] != mean:
                continue
            lowest, to_come, above = np.inf, (states[at] / mean) ** power, 1
            for size in sizes[:size_count]:
                rest, total = states[at] - size, size + waste * size * (size - 1)
                if total > lowest:
                    break
                spread = math.sqrt(to_come - (max(rest, 0) / mean) ** power)
                for luck in lucks:
                    value, above = _value_at(states, values, rest + spread * luck, above)
                    total += value / len(lucks)
                if total < lowest - 1e-7:
                    lowest, best = total, size
            earlier[at] = lowest
        values, earlier = earlier, values
    return max(int(best * min(_HORIZON / rounds_left, 1)), 1)


@kernel
def batch_size(found: Array, halfway: Array, costs: Array, rounds_left: int, confidence: float, points: int) -> int:
    """`found` has the order's simulations, and `costs` its people's costs.

    Before the last round, `halfway` has each one's gain from half of the mean length that was needed. The dynamic
    program has about so many `points`.
    """
    ranked, length, met, mean, skipped = np.empty(len(found)), len(costs), 0, 0.0, 0.0
    for at in range(len(found)):
        _insert(ranked, S(at), float(found[at, NEEDED]), False)
        met, mean, skipped = met + (found[at, NEEDED] <= length), mean + found[at, NEEDED], skipped + found[at, SKIPPED]
    if rounds_left == 1:  # a further world needs no more than the one of this rank with at least the confidence
        return int(ranked[min(math.ceil(confidence * (len(found) + 1)), met) - 1]) if met else length
    if not _quantile(ranked, confidence):  # outside adoption should be enough, so wait
        return 0
    if 2 * met < len(found):  # η is out of reach, or there is none: use the rounds evenly
        whole, spent, size = 0.0, 0.0, 0
        for cost in costs:
            whole += cost
        while size < length and spent + costs[size] <= whole / rounds_left * (1 + 1e-9):
            spent, size = spent + costs[size], size + 1
        return min(max(size, 1), length)
    mean, skipped = mean / len(found), skipped / len(found)
    power = _steepness(found, halfway, mean)
    return min(_before_the_last(ranked, mean, power, skipped, rounds_left, confidence, points), length)
