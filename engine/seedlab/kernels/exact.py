"""Exact cascades on tiny graphs. A set of nodes is a bit mask.

A seed activates exactly the set S when it reaches all of S over arcs within S, and no node outside S is activated
by S. The first part does not depend on who was active before, so it is tabulated once, as `inside[S, seed]`.
"""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.jit import S, bare_kernel, inlined, kernel
from seedlab.runtime.arrays import Array


class Chances(NamedTuple):
    stays: Array  # float64[2^n, n]: the chance that a set does not activate a node
    inside: Array  # float64[2^n, n]
    possible: Array  # bool[2^n]: some seed can activate exactly this set
    sizes: Array  # int64[2^n]
    eta: int  # sets of this size end a campaign, so they need no chances
    one_parent: bool


@kernel
def fill_inside(chances: Chances, arcs: Array) -> None:
    """`arcs[u, v]` is the probability of u → v."""
    stays, inside, size = chances.stays, chances.inside, len(arcs)
    branch = np.zeros_like(inside)  # LT: a node's weight into the trees that span a set
    for members in range(1, len(inside)):
        if chances.sizes[members] >= chances.eta:
            continue
        for seed in range(size):
            others = members & ~(1 << seed)
            if others == members:
                continue
            total = 0.0 if others and chances.one_parent else 1.0
            part = others
            while part:
                rest = members & ~part
                if chances.one_parent:
                    # Sum over spanning trees, by the seed's subtree that holds the lowest other node. LT's corrected
                    # weights divide by small numbers, which would magnify the rounding of a subtraction.
                    total += inside[rest, seed] * branch[part, seed] * (part & others & -others != 0)
                elif inside[rest, seed] > 0:
                    # One minus the chances of stopping at each smaller set.
                    stopped = inside[rest, seed]
                    for node in range(size):
                        stopped *= stays[rest, node] if part >> node & 1 else 1.0
                    total -= stopped
                part = (part - 1) & others
            if total > (0 if chances.one_parent else 1e-14):
                inside[members, seed], chances.possible[members] = total, True
                for node in range(size):
                    branch[members, node] += arcs[node, seed] * total


@inlined
def _shared_factor(chances: Chances, active: int, new: int) -> float:
    """Times `_seed_factor`, the chance that a seed activates exactly `new`."""
    stays, factor = chances.stays, 1.0
    for node in range(stays.shape[1]):
        if active >> node & 1:
            continue
        if not chances.one_parent:
            factor *= 1.0 if new >> node & 1 else stays[new, node]
        elif stays[active, node] > 0:
            factor *= (1.0 if new >> node & 1 else stays[active | new, node]) / stays[active, node]
    return factor


@inlined
def _seed_factor(chances: Chances, active: int, new: int, seed: int) -> float:
    own = chances.stays[active, seed] if chances.one_parent and chances.stays[active, seed] > 0 else 1.0
    return float(chances.inside[new, seed] * own)


@bare_kernel
def fill_outcomes(chances: Chances, active: int, seed: int, outcomes: Array) -> None:
    """Set `outcomes[new]` for each set that the seed may activate and that stays short of η."""
    new = free = (len(chances.sizes) - 1) & ~active
    while new:
        if chances.inside[new, seed] > 0 and chances.sizes[active | new] < chances.eta:
            outcomes[new] = _shared_factor(chances, active, new) * _seed_factor(chances, active, new, seed)
        new = (new - 1) & free


@bare_kernel
def fill_costs(chances: Chances, seedable: int, first: int, last: int, costs: Array, values: Array) -> None:
    """For active sets from `last - 1` down to `first`: the expected seeds if each node is next, and the least."""
    size = costs.shape[1]
    for active in range(last - 1, first - 1, -1):
        if chances.sizes[active] >= chances.eta:
            continue
        new = free = (len(values) - 1) & ~active
        for seed in range(size):
            costs[active, seed] = 1.0 if (free & seedable) >> seed & 1 else np.inf
        while new:
            if chances.possible[new] and values[active | new] > 0:
                weight = _shared_factor(chances, S(active), new) * values[active | new]
                for seed in range(size):
                    costs[active, seed] += weight * _seed_factor(chances, S(active), new, S(seed))
            new = (new - 1) & free
        if free & seedable:
            values[active] = np.inf
            for seed in range(size):
                values[active] = min(values[active], costs[active, seed])
