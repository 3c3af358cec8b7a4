"""Seeding down a fixed list, a batch at a time."""

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import S, U, Word, kernel
from seedlab.kernels.worlds import Adopters, Network, forget, pass_on, urge
from seedlab.runtime.arrays import Array


@kernel
def play_list(
    network: Network, order: Array, plan: tuple[int, int, int], worlds: Array, key: Word, first: int, results: Array
) -> None:
    """Fills a row (people approached, rounds, new adopters) for each world, numbered from `first`.

    `plan` is (batch size, new adopters wanted, most rounds). A row of `worlds` is (strength, the share who start by
    themselves for each person approached, chance of a yes). Whoever is active by their turn is skipped.
    """
    batch, goal, most_rounds = plan
    taken, asked = network.active.copy(), np.zeros(len(network.active), np.bool_)
    queue = np.empty(len(taken), np.int32)
    state = Adopters(taken, queue, np.zeros(len(network.limits)))
    for row in range(len(results)):
        strength, pace, accept = worlds[row, 0], worlds[row, 1], worlds[row, 2]
        own = draw(key, U(first + row))
        dice, answers, urges = draw(own, U(0)), draw(own, U(1)), draw(own, U(2))
        head = tail = place = approached = rounds = urged = S(0)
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
            urged, tail = urge(state, asked, pace * picked, urges, urged, tail)
            head, tail, _ = pass_on(network, state, strength, dice, head, tail, goal)
        results[row, 0], results[row, 1], results[row, 2] = approached, rounds, tail
        for at in range(place):
            asked[order[at]] = False
        forget(network, state, head, tail)
