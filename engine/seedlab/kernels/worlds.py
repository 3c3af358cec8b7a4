"""Cascades in worlds that each have their own strength, outside adoption and chance of a yes.

A world's dice do not depend on those three numbers, and a stronger world wins over everyone whom a weaker one does.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import draw, quick_draw, unit
from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, Word, bare_kernel
from seedlab.runtime.arrays import Array

_AHEAD = 3


class Network(NamedTuple):
    starts: Array
    targets: Array
    weights: Array  # at a strength of 1
    active: Array
    limits: Array  # LT: the strength at which a node's in-weights sum to 1. Empty under IC.
    spent: Array  # LT: a node's in-weight from active nodes


class Adopters(NamedTuple):
    """One world's state. `forget` takes it back to the start."""

    taken: Array  # bool[n]: active, or in the queue
    queue: Array  # int32[n]: the new adopters
    pressure: Array  # LT: the weight that has reached each node


@bare_kernel
def urge(state: Adopters, asked: Array, share: float, key: Word, drawn: int, tail: int) -> tuple[int, int]:
    """This share of those who were not asked adopt by themselves. Returns the draws used so far, and the tail."""
    position, share = -1.0, min(share, 1 - 1e-15)
    while share > 0:
        drawn += 1
        position += 1 + np.floor(math.log(1 - unit(draw(key, U(drawn)))) / math.log1p(-share))
        if position >= len(asked):
            break
        if not state.taken[int(position)] and not asked[int(position)]:
            state.taken[int(position)], state.queue[tail] = True, int(position)
            tail += 1
    return drawn, tail


@bare_kernel
def pass_on(
    network: Network, state: Adopters, strength: float, dice: Word, head: int, tail: int, enough: int
) -> tuple[int, int, int]:
    """The queue from `head` on wins over whom it can, until it is `enough` long. Returns (head, tail, arcs tried)."""
    starts, targets, weights, _, limits, spent = network
    taken, queue, pressure = state
    tried = 0
    while head < tail < enough:
        soon = U(starts[U(queue[U(min(head + _AHEAD, tail - 1))])])
        prefetch(targets, soon)
        prefetch(weights, soon)
        source = U(queue[U(head)])
        first, last = S(starts[source]), S(starts[source + U(1)])
        head, tried = head + 1, tried + last - first
        for arc in range(first, last):
            node = U(targets[U(arc)])
            if len(limits):
                pressure[node] += weights[U(arc)]
                scale = min(strength, limits[node])
                won = unit(quick_draw(dice, node)) * max(1 - scale * spent[node], 0.0) < scale * pressure[node]
            else:
                won = unit(quick_draw(dice, U(arc))) < strength * weights[U(arc)]
            if won and not taken[node]:
                taken[node], queue[U(tail)] = True, node
                prefetch(starts, node)
                tail += 1
    return head, tail, tried


@bare_kernel
def forget(network: Network, state: Adopters, head: int, tail: int) -> None:
    for at in range(tail):
        state.taken[U(state.queue[at])] = False
    for at in range(head if len(network.limits) else 0):
        for arc in range(network.starts[state.queue[at]], network.starts[state.queue[at] + 1]):
            state.pressure[U(network.targets[U(arc)])] = 0
