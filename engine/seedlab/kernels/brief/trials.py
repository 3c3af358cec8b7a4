"""Trying out rows of seeds against the goals of a brief, on the same dice as `play_list`."""

import math

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import U, Word, kernel
from seedlab.kernels.listed_seeds import Network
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
    starts, targets, weights, active, limits, spent = network
    goal_of, needs, chances = goals
    size, linear, length, total = len(active), len(limits) > 0, rows.shape[1], 0
    for need in needs:
        total += need
    taken, asked, left = active.copy(), np.zeros(size, np.bool_), needs.copy()
    queue, pressure = np.empty(size, np.int32), np.zeros(len(limits))
    for row in range(len(rows)):
        for node in rows[row]:
            asked[node] = True
        for world in range(len(worlds)):
            strength, share, accept = worlds[world, 0], min(worlds[world, 1] * length, 1 - 1e-15), worlds[world, 2]
            own = draw(key, U(first + world))
            dice, answers, urges = draw(own, U(0)), draw(own, U(1)), draw(own, U(2))
            head = tail = counted = place = gained = skipped = steps = urged = 0
            position = -1.0
            while share > 0:
                urged += 1
                position += 1 + np.floor(math.log(1 - unit(draw(urges, U(urged)))) / math.log1p(-share))
                if position >= size:
                    break
                if not taken[int(position)] and not asked[int(position)]:
                    taken[int(position)], queue[tail] = True, int(position)
                    tail += 1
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
                source = queue[head]
                head += 1
                steps += starts[source + 1] - starts[source]
                for arc in range(starts[source], starts[source + 1]):
                    node = targets[arc]
                    if linear:
                        pressure[node] += weights[arc]
                        scale = min(strength, limits[node])
                        won = unit(draw(dice, U(node))) * max(1 - scale * spent[node], 0) < scale * pressure[node]
                    else:
                        won = unit(draw(dice, U(arc))) < strength * weights[arc]
                    if won and not taken[node]:
                        taken[node], queue[tail] = True, node
                        tail += 1
            found = out[row, world]
            found[NEEDED], found[GAINED], found[SKIPPED] = place + (gained < total), gained, skipped
            found[STEPS] = steps + tail + place + len(needs)
            for goal in range(len(needs)):
                if len(found) > TALLIES:
                    found[TALLIES + goal] = needs[goal] - left[goal]
                left[goal] = needs[goal]
            for at in range(tail):
                taken[queue[at]] = False
            for at in range(head if linear else 0):
                for arc in range(starts[queue[at]], starts[queue[at] + 1]):
                    pressure[targets[arc]] = 0
        for node in rows[row]:
            asked[node] = False
