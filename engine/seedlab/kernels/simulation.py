"""The general forward simulation: any model, with refusals, outside adoption and several goals.

Simulation i has world i, and the same dice for every row of seeds. The dice do not depend on the world's parameters,
so a stronger world wins over everyone whom a weaker one does.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import APART, draw, quick_draw, unit
from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, Word, bare_kernel, inlined
from seedlab.runtime.arrays import NOTHING, Array, frozen

INDEPENDENT, THRESHOLD, COUNTING = range(3)  # the rules by which an adopter wins others over
SPENT, REST = range(2)
NEEDED, GAINED, SKIPPED, STEPS, APPROACHED, TALLIES = range(6)
_AHEAD = 3
_MANY_ALONE = 0.03  # above this share, a die for everyone costs less than the skipping


class Counts(NamedTuple):
    """For COUNTING. The weights of node v's arcs from active nodes are `received[starts[v]:ends[v]]`."""

    needs: Array
    starts: Array
    ends: Array
    received: Array


class Network(NamedTuple):
    starts: Array
    targets: Array
    weights: Array  # at a strength of 1
    rule: int
    in_weights: Array  # THRESHOLD: [node, SPENT] from active nodes and [node, REST] from others; infinite if active
    counts: Counts = Counts(frozen(NOTHING, np.int32), NOTHING, NOTHING, np.empty(0))


class Worlds(NamedTuple):
    """They repeat if there are more simulations. Without `chances`, all say yes and nobody adopts alone."""

    strengths: Array
    accept: Array  # [world, group], times each node's entry in `chances`
    outside: Array  # [world, group]
    group_of: Array
    chances: Array
    approached: Array  # bool[n]: asked before, and so not among those who adopt alone


class Goals(NamedTuple):
    goal_of: Array  # -1 for none. If empty, everyone counts toward the first.
    needs: Array


class Scratch(NamedTuple):
    """One thread's working memory. Each simulation leaves it as it was, but for `hits`."""

    taken: Array  # bool[n]: active, or in the queue
    queue: Array  # int32[n + 1]: the new adopters
    pressure: Array  # THRESHOLD: the weight that has reached each node. COUNTING: the live arcs that it lacks.
    touched: Array  # the nodes that have any
    shares: Array  # COUNTING: for `live_received`
    marks: Array  # uint8[n]: in the row
    hits: Array  # int32[n], or empty: how often each node has adopted


@bare_kernel
def live_received(counts: Counts, node: int, strength: float, dice: Word, shares: Array) -> int:
    """Draws how many of a node's arcs from active nodes are live, given that they were too few.

    A plain draw stands if it is few enough. Otherwise `shares` takes the chance of each smaller count.
    """
    first, last, need, live = counts.starts[node], counts.ends[node], counts.needs[node], 0
    for at in range(first, last if need > 1 else first):
        live += unit(quick_draw(dice, APART + U(at))) < strength * counts.received[at]
    if live < need:
        return live
    for count in range(need):
        shares[count] = count == 0
    for at in range(first, last):
        chance, total = min(strength * counts.received[at], 1.0), 0.0
        for count in range(need - 1, -1, -1):
            shares[count] = shares[count] * (1 - chance) + (shares[count - 1] * chance if count else 0)
            total += shares[count]
        if total == 0:  # by the model they should have adopted, as a real person need not
            return int(need - 1)
        for count in range(need):
            shares[count] /= total
    dart, live = unit(quick_draw(dice, U(2) * APART + U(node))), 0
    while live < need - 1 and dart >= shares[live]:
        dart, live = dart - shares[live], live + 1
    return live


@inlined
def threshold_of(network: Network, node: Word, whole: float, dice: Word) -> float:
    """Under THRESHOLD, the further weight that wins a node over. `whole` is 1 ÷ the strength."""
    return float(
        unit(quick_draw(dice, node)) * max(whole - network.in_weights[node, SPENT], network.in_weights[node, REST])
    )


@inlined
def _start(scratch: Scratch, node: int, tail: int, used: int) -> tuple[int, int]:
    scratch.taken[node], scratch.queue[tail] = True, node
    if len(scratch.pressure):
        scratch.touched[used] = node
        used += scratch.pressure[node] == 0
        scratch.pressure[node] = np.inf
    return tail + 1, used


@inlined
def _chance_of(worlds: Worlds, world: int, node: int) -> float:
    """Of a yes. Whoever is approached adopts no more often than that, also by themselves."""
    return float(worlds.accept[world, worlds.group_of[node]] * worlds.chances[node])


@bare_kernel
def _start_outside(worlds: Worlds, world: int, scratch: Scratch, key: Word, tail: int, used: int) -> tuple[int, int]:
    """Where few adopt alone, it skips from one candidate to the next at the highest group's share, and thins them."""
    top, size = 0.0, len(scratch.taken)
    for share in worlds.outside[world]:
        top = max(top, min(share, 1 - 1e-15))
    if top > _MANY_ALONE:
        first = tail
        for node in range(size):
            scratch.queue[U(tail)] = node
            drawn = unit(quick_draw(key, U(node))) < worlds.outside[U(world), U(worlds.group_of[node])]
            tail += drawn > (scratch.taken[node] | worlds.approached[node])
        last, tail = tail, first
        for node in scratch.queue[first:last]:
            if not scratch.marks[node] or unit(quick_draw(key, U(node))) < _chance_of(worlds, world, node):
                tail, used = _start(scratch, node, tail, used)
        return tail, used
    position, draws = -1.0, 0
    while top > 0:
        draws += 2
        position += 1 + np.floor(math.log(1 - unit(draw(key, U(draws)))) / math.log1p(-top))
        if position >= size:
            break
        node = int(position)
        if scratch.taken[node] or worlds.approached[node]:
            continue
        share = worlds.outside[world, worlds.group_of[node]]
        if unit(draw(key, U(draws + 1))) * top < (
            min(share, _chance_of(worlds, world, node)) if scratch.marks[node] else share
        ):
            tail, used = _start(scratch, node, tail, used)
    return tail, used


@inlined
def _says_yes(worlds: Worlds, world: int, node: int, answers: Word) -> bool:
    """Whoever would adopt alone has done so by their turn, so this is the rest of their chance of a yes."""
    if not len(worlds.chances):
        return True
    alone = 0.0 if worlds.approached[node] else worlds.outside[world, worlds.group_of[node]]
    return bool(unit(draw(answers, U(node))) * (1 - alone) < _chance_of(worlds, world, node) - alone)


@inlined
def _spread(
    network: Network, scratch: Scratch, strength: float, dice: Word, head: int, tail: int, used: int, enough: int
) -> tuple[int, int, int, int]:
    """The queue from `head` on wins over whom it can, until it is `enough` long. Also gives the arcs tried."""
    starts, targets, weights, rule, _, counts = network
    taken, queue, pressure, touched = scratch.taken, scratch.queue, scratch.pressure, scratch.touched
    tried, whole = 0, 1 / strength
    while head < tail < enough:
        source = U(queue[U(head)])
        first, last = S(starts[source]), S(starts[source + U(1)])
        head, tried = head + 1, tried + last - first
        if rule == THRESHOLD:
            for arc in range(first, last):
                node = U(targets[U(arc)])
                before = pressure[node]
                after = pressure[node] = before + weights[U(arc)]
                threshold = threshold_of(network, node, whole, dice)
                queue[U(tail)] = touched[U(used)] = node
                tail += (before <= threshold) & (threshold < after)
                used += (before == 0) & (after > 0)
        elif rule == COUNTING:
            for arc in range(first, last):
                node = U(targets[U(arc)])
                if unit(quick_draw(dice, U(arc))) < strength * weights[U(arc)] and not taken[node]:
                    if pressure[node] == 0:
                        touched[U(used)], used = node, used + 1
                        pressure[node] = counts.needs[node] - live_received(
                            counts, S(node), strength, dice, scratch.shares
                        )
                    pressure[node] -= 1
                    if pressure[node] == 0:
                        taken[node], queue[U(tail)], tail = True, node, tail + 1
        else:
            soon = U(starts[U(queue[U(min(head + _AHEAD, tail) - 1)])])
            prefetch(targets, soon)
            prefetch(weights, soon)
            for arc in range(first, last):
                node = U(targets[U(arc)])
                if unit(quick_draw(dice, U(arc))) < strength * weights[U(arc)] and not taken[node]:
                    taken[node], queue[U(tail)] = True, node
                    prefetch(starts, node)
                    tail += 1
    return head, tail, used, tried


@bare_kernel
def simulate(
    network: Network,
    worlds: Worlds,
    goals: Goals,
    scratch: Scratch,
    rows: Array,
    key: Word,
    offset: int,
    runs: int,
    out: Array,
    first: int,
    last: int,
) -> None:
    """Fills `out[first:last]`. Entry i is row `i // runs` in simulation `offset + i % runs`.

    A row is approached one by one, past those who are active, until every need is met. NEEDED is the
    length of the prefix that did so, or one more than the row. By the turn of the SKIPPED, they were active or their
    goal was met. From TALLIES on comes what each goal still needs. Seeding a prefix at once has the same outcome.
    """
    (goal_of, needs), queue, length, total = goals, scratch.queue, rows.shape[1], 0
    for need in needs:
        total += need
    row, run = first // runs, first % runs - 1
    for entry in range(first, last):
        row, run = (row, run + 1) if run + 1 < runs else (row + 1, 0)  # dividing would outweigh a small cascade
        found, world = out[U(entry)], (offset + run) % len(worlds.strengths) if len(worlds.strengths) > 1 else 0
        dice = answers = alone = draw(key, U(offset + run))
        head = tail = used = counted = place = gained = skipped = steps = approached = S(0)
        for goal in range(len(needs)):
            found[U(TALLIES + goal)] = needs[goal]
        if len(worlds.chances):
            dice, answers, alone = draw(dice, U(0)), draw(dice, U(1)), draw(dice, U(2))
            for node in rows[row]:
                scratch.marks[node] = 1
            tail, used = _start_outside(worlds, world, scratch, alone, tail, used)
        while True:
            for at in range(counted, tail):
                scratch.taken[U(queue[U(at)])] = True
                goal = goal_of[U(queue[U(at)])] if len(goal_of) else 0
                if goal >= 0 and found[U(TALLIES + goal)] > 0:
                    found[U(TALLIES + goal)] -= 1
                    gained += 1
            counted = tail
            if gained == total or (head == tail and place == length):
                break
            if head < tail:
                strength, enough = worlds.strengths[world], tail + total - gained
                head, tail, used, tried = _spread(network, scratch, strength, dice, head, tail, used, enough)
                steps += tried
                continue
            node, place = rows[row, place], place + 1
            goal = goal_of[node] if len(goal_of) else 0
            skipped += scratch.taken[node] or (goal >= 0 and found[U(TALLIES + goal)] == 0 < needs[goal])
            approached += not scratch.taken[node]
            if not scratch.taken[node] and _says_yes(worlds, world, node, answers):
                tail, used = _start(scratch, node, tail, used)
        found[NEEDED], found[GAINED], found[SKIPPED] = place + (gained < total), gained, skipped
        found[STEPS], found[APPROACHED] = steps + tail + place + len(needs), approached
        for at in range(tail):
            scratch.taken[U(queue[U(at)])] = False
        for at in range(tail if len(scratch.hits) else 0):
            scratch.hits[U(queue[U(at)])] += 1
        for at in range(used):
            scratch.pressure[U(scratch.touched[U(at)])] = 0
        for at in range(length if len(worlds.chances) else 0):
            scratch.marks[U(rows[row, at])] = 0
