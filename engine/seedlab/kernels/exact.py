"""Exact cascades on tiny graphs. A set of nodes is a bit mask.

A seed activates exactly the set S when it reaches all of S over arcs within S, and no node outside S is activated
by S. The first part does not depend on who was active before, so it is tabulated once, as `inside[S, seed]`.
Only where a node needs several live arcs does it, and is tabulated for each active set.
"""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.jit import S, bare_kernel, inlined, kernel
from seedlab.kernels.simulation import COUNTING, INDEPENDENT, THRESHOLD
from seedlab.runtime.arrays import Array


class Chances(NamedTuple):
    stays: Array  # float64[2^n, n]: the chance that a set does not activate a node
    inside: Array  # float64[2^n, n]
    possible: Array  # bool[2^n]: some seed can activate exactly this set
    sizes: Array  # int64[2^n]
    eta: int  # sets of this size end a campaign, so they need no chances
    rule: int
    filled_for: Array  # [1]: under COUNTING, the active set that `inside` is for
    products: Array  # float64[2^n]: scratch


@kernel
def fill_inside(chances: Chances, arcs: Array) -> None:
    """`arcs[u, v]` is the probability of u → v."""
    stays, inside, size = chances.stays, chances.inside, len(arcs)
    one_parent = chances.rule == THRESHOLD
    branch = np.zeros_like(inside)  # LT: a node's weight into the trees that span a set
    for members in range(1, len(inside)):
        if chances.sizes[members] >= chances.eta:
            continue
        for seed in range(size):
            others = members & ~(1 << seed)
            if others == members:
                continue
            total = 0.0 if others and one_parent else 1.0
            part = others
            while part:
                rest = members & ~part
                if one_parent:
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
            if total > (0 if one_parent else 1e-14):
                inside[members, seed], chances.possible[members] = total, True
                for node in range(size):
                    branch[members, node] += arcs[node, seed] * total


@bare_kernel
def _fill_inside_after(chances: Chances, active: int) -> None:
    """Each set, once its own chances are known, takes the chance of stopping there off those of every larger one."""
    if chances.rule != COUNTING or chances.filled_for[0] == active:
        return
    stays, inside, products, size = chances.stays, chances.inside, chances.products, chances.stays.shape[1]
    free, chances.filled_for[0], products[0] = (len(inside) - 1) & ~active, active, 1
    members = -free & free
    while members:
        for seed in range(size):
            inside[members, seed] = members >> seed & 1
        members = (members - free) & free
    members = -free & free
    while members:
        chances.possible[members] = False
        for seed in range(size):
            inside[members, seed] *= inside[members, seed] > 1e-13 and chances.sizes[active | members] < chances.eta
            chances.possible[members] |= inside[members, seed] > 0
        others = free & ~members if chances.possible[members] else 0
        more = -others & others
        while more:
            node = chances.sizes[(more & -more) - 1]
            ratio = stays[active | members, node] / stays[active, node] if stays[active, node] > 0 else 1.0
            products[more] = products[more & (more - 1)] * ratio
            for seed in range(size if chances.sizes[active | members | more] < chances.eta else 0):
                inside[members | more, seed] -= inside[members, seed] * products[more]
            more = (more - others) & others
        members = (members - free) & free


@inlined
def _shared_factor(chances: Chances, active: int, new: int) -> float:
    """Times `_seed_factor`, the chance that a seed activates exactly `new`."""
    stays, factor = chances.stays, 1.0
    for node in range(stays.shape[1]):
        if active >> node & 1:
            continue
        if chances.rule == INDEPENDENT:
            factor *= 1.0 if new >> node & 1 else stays[new, node]
        elif stays[active, node] > 0:
            won = 1.0 if chances.rule == THRESHOLD else stays[active, node]
            factor *= (won if new >> node & 1 else stays[active | new, node]) / stays[active, node]
    return factor


@inlined
def _seed_factor(chances: Chances, active: int, new: int, seed: int) -> float:
    own = chances.stays[active, seed] if chances.rule == THRESHOLD and chances.stays[active, seed] > 0 else 1.0
    return float(chances.inside[new, seed] * own)


@bare_kernel
def fill_outcomes(chances: Chances, active: int, seed: int, outcomes: Array) -> None:
    """Set `outcomes[new]` for each set that the seed may activate and that stays short of η."""
    _fill_inside_after(chances, active)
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
        _fill_inside_after(chances, S(active))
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
