"""Seeding down a fixed list, in worlds that each have their own strength, outside adoption and chance of a yes.

A world's dice do not depend on those three numbers, and a stronger world wins over everyone whom a weaker one does.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import U, Word, kernel
from seedlab.runtime.arrays import Array


class Network(NamedTuple):
    starts: Array
    targets: Array
    weights: Array  # at a strength of 1
    active: Array
    limits: Array  # LT: the strength at which a node's in-weights sum to 1. Empty under IC.
    spent: Array  # LT: a node's in-weight from active nodes


@kernel
def play_list(
    network: Network, order: Array, plan: tuple[int, int, int], worlds: Array, key: Word, first: int, results: Array
) -> None:
    """Fills a row (people approached, rounds, new adopters) for each world, numbered from `first`.

    `plan` is (batch size, new adopters wanted, most rounds). A row of `worlds` is (strength, the share who start by
    themselves for each person approached, chance of a yes). Whoever is active by their turn is skipped.
    """
    starts, targets, weights, active, limits, spent = network
    batch, goal, most_rounds = plan
    size, linear = len(active), len(limits) > 0
    taken, asked = active.copy(), np.zeros(size, np.bool_)
    queue, pressure = np.empty(size, np.int32), np.zeros(len(limits))
    for row in range(len(results)):
        strength, pace, accept = worlds[row, 0], worlds[row, 1], worlds[row, 2]
        own = draw(key, U(first + row))
        dice, answers, urges = draw(own, U(0)), draw(own, U(1)), draw(own, U(2))
        head = tail = place = approached = rounds = urged = 0
        while tail < goal and rounds < most_rounds:
            picked, wanted = 0, min(batch, goal - tail)
            while picked < wanted and place < len(order):
                node = order[place]
                place += 1
                if not taken[node]:
                    picked, asked[node] = picked + 1, True
                    if unit(draw(answers, U(node))) < accept:
                        taken[node], queue[tail] = True, node
                        tail += 1
            if not picked:
                break
            approached, rounds = approached + picked, rounds + 1
            share, position = min(pace * picked, 1 - 1e-15), -1.0
            while share > 0:
                urged += 1
                position += 1 + np.floor(math.log(1 - unit(draw(urges, U(urged)))) / math.log1p(-share))
                if position >= size:
                    break
                if not taken[int(position)] and not asked[int(position)]:
                    taken[int(position)], queue[tail] = True, int(position)
                    tail += 1
            while head < tail < goal:
                source = queue[head]
                head += 1
                for arc in range(starts[source], starts[source + 1]):
                    node = targets[arc]
                    if taken[node]:
                        continue
                    if linear:
                        pressure[node] += weights[arc]
                        scale = min(strength, limits[node])
                        won = unit(draw(dice, U(node))) * max(1 - scale * spent[node], 0) < scale * pressure[node]
                    else:
                        won = unit(draw(dice, U(arc))) < strength * weights[arc]
                    if won:
                        taken[node], queue[tail] = True, node
                        tail += 1
        results[row, 0], results[row, 1], results[row, 2] = approached, rounds, tail
        for at in range(place):
            asked[order[at]] = False
        for at in range(tail):
            taken[queue[at]] = False
        for at in range(head if linear else 0):
            for arc in range(starts[queue[at]], starts[queue[at] + 1]):
                pressure[targets[arc]] = 0
