"""How many to seed now, with so many rounds left. docs/methods.md gives the reasoning.

A small dynamic program over the number of seeds still needed. All that it knows of the graph comes from simulating
the strategy's own order: how far that number varies, how early that is settled, and how many seeds a batch spends on
people whom the rest of the batch would have won over anyway.
"""

import numpy as np

from seedlab.runtime.arrays import Array

_POINTS, _LUCKS = 64, 25
_HORIZON = 16  # rounds that are looked at one by one


def _steepness(needed: Array, halfway: Array) -> float:
    """The last share s of the order holds s to this power of the variance. It is above 1 where hubs go first."""
    if not needed.std() or not halfway.std():
        return 1.0
    unexplained = 1 - np.corrcoef(needed, halfway)[0, 1] ** 2
    return float(-np.log2(np.clip(unexplained, 1 / 8, 1 / 2)))


def batch_now(needed: Array, halfway: Array, skipped: float, rounds_left: int, confidence: float) -> int:
    """For each simulation, the length of the order that met η and the gain of half the mean length.

    `skipped` is the mean number of its seeds who were active by their turn, or whose group was done.
    """
    mean, power = float(needed.mean()), _steepness(needed, halfway)
    lucks = np.quantile(needed, (np.arange(_LUCKS) + 0.5) / _LUCKS) - mean
    margin = max(float(np.quantile(needed, confidence)) - mean, 0)
    most = float(needed.max()) + 1
    states = np.unique(np.r_[np.geomspace(0.25, most, _POINTS // 2), np.linspace(1, most, _POINTS), mean])
    sizes = np.unique(np.round(states).clip(1))

    def waste(size: Array) -> Array:
        """It grows with the pairs in a batch. For each idle seed, another was passed over for an overlap not met."""
        found: Array = 2 * skipped * size * np.maximum(size - 1, 0) / max(mean * (mean - 1), 1)
        return found

    def variance(left: Array) -> Array:
        """The share of it that is still to come."""
        found: Array = (left.clip(0) / mean) ** power
        return found

    rest = states[:, None] - sizes
    after = rest[..., None] + np.sqrt(variance(states)[:, None] - variance(rest))[..., None] * lucks
    values = np.maximum(states + margin * np.sqrt(variance(states)), 1) + waste(states)
    for _ in range(min(rounds_left, _HORIZON) - 1):
        totals = sizes + waste(sizes) + np.interp(after, np.r_[0, states], np.r_[0, values]).mean(axis=2)
        values = totals.min(axis=1)
    best = sizes[totals[np.searchsorted(states, mean)].round(6).argmin()]
    return max(int(best * min(_HORIZON / rounds_left, 1)), 1)
