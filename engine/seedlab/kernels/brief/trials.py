"""Trying out rows of seeds against the goals of a brief, on the same dice as `play_list`."""

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import S, U, Word, kernel
from seedlab.kernels.worlds import Adopters, Network, forget, pass_on, urge
from seedlab.runtime.arrays import Array

NEEDED, GAINED, SKIPPED, STEPS, TALLIES = range(5)


@kernel
def try_rows(
    network: Network, goals: tuple[Array, Array, Array], rows: Array, worlds: Array, key: Word, first: int, out: Array
) -> None:
    """Fills `out[row, world]`, the worlds being numbered from `first`. `goals` is (goal of each node, needs, chances).

    Seeds go in one by one until every need is met; the outcome of a prefix is that of seeding it at once. NEEDED is
    the length of that prefix, or one more than the row if none does. By the turn of the SKIPPED, they were active or
    their goal was met. If `out` is wide enough, each goal's gain follows from TALLIES on.
    """
    goal_of, needs, chances = goals
    size, length, total = len(network.active), rows.shape[1], 0
    for need in needs:
        total += need
    taken, asked, left = network.active.copy(), np.zeros(size, np.bool_), needs.copy()
    queue = np.empty(size, np.int32)
    state = Adopters(taken, queue, np.zeros(len(network.limits)))
    for row in range(len(rows)):
        for node in rows[row]:
            asked[node] = True
        for world in range(len(worlds)):
            strength, share, accept = worlds[world, 0], worlds[world, 1] * length, worlds[world, 2]
            own = draw(key, U(first + world))
            dice, answers, urges = draw(own, U(0)), draw(own, U(1)), draw(own, U(2))
            head = counted = place = gained = skipped = steps = S(0)
            _, tail = urge(state, asked, share, urges, S(0), S(0))
            while True:
                while counted < tail:
                    goal = goal_of[queue[counted]]
                    counted += 1
                    if goal >= 0 and left[goal] > 0:
                        left[goal] -= 1
                        gained += 1
                if gained == total or (head == tail and place == length):
                    break
                if head == tail:
                    node = rows[row, place]
                    place += 1
                    skipped += taken[node] or (goal_of[node] >= 0 and left[goal_of[node]] == 0 < needs[goal_of[node]])
                    if not taken[node] and unit(draw(answers, U(node))) < accept * chances[node]:
                        taken[node], queue[tail] = True, node
                        tail += 1
                    continue
                head, tail, tried = pass_on(network, state, strength, dice, head, tail, tail + total - gained)
                steps += tried
            found = out[row, world]
            found[NEEDED], found[GAINED], found[SKIPPED] = place + (gained < total), gained, skipped
            found[STEPS] = steps + tail + place + len(needs)
            for goal in range(len(needs)):
                if len(found) > TALLIES:
                    found[TALLIES + goal] = needs[goal] - left[goal]
                left[goal] = needs[goal]
            forget(network, state, head, tail)
        for node in rows[row]:
            asked[node] = False
