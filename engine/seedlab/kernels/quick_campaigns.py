"""Whole campaigns that never go back to Python. docs/methods.md says how they differ from the others.

`_choose` is the policy, and is never given the realization.
"""

import math
from typing import NamedTuple

import numpy as np

from seedlab.kernels.batch_size import batch_size
from seedlab.kernels.cascades import spend_out_arcs
from seedlab.kernels.hashing import draw
from seedlab.kernels.jit import S, U, Word, bare_kernel, kernel
from seedlab.kernels.pool import Store
from seedlab.kernels.priced_order import discount_sets, priced_order, sift
from seedlab.kernels.simulation import (
    GAINED,
    NEEDED,
    STEPS,
    TALLIES,
    THRESHOLD,
    Counts,
    Goals,
    Network,
    Scratch,
    Worlds,
    simulate,
)
from seedlab.runtime.arrays import Array

IN_TURN, BY_DEGREE, BY_POOL = range(3)  # how a ranking gives a round's order
LENGTH, SHORTFALL, DEPTH = range(3)  # of the order that sufficed, what it was for, and how far down it looked
REACHED, DEADLINE, BUDGET, PEOPLE = range(4)  # how a campaign ends
_PILOT = 8
_EARLIER, _LAST = (8, 32), (2, 10)  # the fewest and the most simulations; in the last round, misses among them
_STEPS = 80_000  # of a round's simulations, which decides between those
_THOROUGH = 4, 10  # times as many in a first round that many campaigns share, and if that is also the last
_POINTS = 20


class Ranking(NamedTuple):
    """People, best first by their `bounds`: the most that each can be worth for their cost."""

    kind: int
    nodes: Array
    bounds: Array
    starts: Array  # BY_DEGREE: the known arcs, and what each node's degree is divided by
    targets: Array
    prices: Array
    store: Store  # BY_POOL: with `shares` and `density` as `priced_order` takes them
    shares: Array
    density: float
    ranks: Array
    scales: Array  # for each of the people, their spread in a larger sample over that in the pool
    coming: Array  # for each goal, those whom outside adoption should bring


class Beliefs(NamedTuple):
    """As a Network for each graph that may be true, and Worlds for each coming round."""

    starts: Array
    targets: Array
    weights: Array
    rule: int
    counts: Counts
    strengths: Array  # [graph, world]
    accept: Array
    outside: Array  # [round, world, group]: until the deadline, or else in that round. The last row repeats.
    group_of: Array
    chances: Array
    mean_chances: Array
    mean_outside: Array  # [round, group]


class Limits(NamedTuple):
    costs: Array
    cheapest: float
    goal_of: Array
    rounds: int  # 0 without a deadline
    batch: int
    confidence: float
    targeted: bool
    patience: int  # the rounds that are played for outside adoption alone


class State(NamedTuple):
    """What a campaign changes. `scratch.taken` marks the active."""

    scratch: Scratch
    seedable: Array
    approached: Array
    needs: Array
    in_weights: Array  # [graph, node, 2]
    shares: Array
    ceilings: Array  # on the open sets of each of the ranking's people
    money: Array  # what is left
    hints: Array  # from the last round, for the next


class Truth(NamedTuple):
    """The last two may be empty, as if everyone said yes and nobody adopted alone."""

    starts: Array
    targets: Array
    live: Array
    willing: Array
    outside_rounds: Array


@kernel
def _by_pool(
    ranking: Ranking, beliefs: Beliefs, limits: Limits, state: State, done: int, size: int, limit: int
) -> tuple[Array, Array]:
    """(picks, their values) among the first `size` of the ranking. Outside adoption counts as it does in `Priced`."""
    alone, chances = beliefs.mean_outside[min(done, len(beliefs.mean_outside) - 1)], beliefs.mean_chances
    needs, at_first, now = np.empty(len(state.needs)), 1e-300, 0.0
    for group in range(len(alone)):
        at_first, now = at_first + beliefs.mean_outside[0, group], now + alone[group]
    for goal in range(len(needs)):
        coming = ranking.coming[goal] * now / at_first
        needs[goal] = max(state.needs[goal] - coming, min(state.needs[goal], 1 + math.sqrt(coming)))
    if now:
        chances = np.empty(len(chances))
    for place in range(size):
        node = ranking.nodes[place]
        state.ceilings[place] *= state.seedable[node]
        if now:
            share = alone[beliefs.group_of[node]]
            chances[node] = max(beliefs.mean_chances[node] - share, 0) / max(1 - share, 1e-300)
    field, brief = (
        (ranking.nodes[:0], ranking.nodes[:size], state.ceilings, ranking.scales),
        (needs, limits.costs, chances),
    )
    picks, gains, _ = priced_order(
        ranking.store, field, brief, ranking.density, limit, state.money[0], True, state.shares, ranking.ranks
    )
    for at in range(len(picks)):
        gains[at] /= limits.costs[picks[at]]
    return picks, gains


@kernel
def _by_rank(ranking: Ranking, limits: Limits, state: State, size: int, limit: int) -> tuple[Array, Array]:
    """The same in the ranking's own order, or by the inactive out-neighbours."""
    picks, values, count, money = np.empty(limit, np.int32), np.empty(limit), 0, state.money[0]
    by_degree = ranking.kind == BY_DEGREE
    keys, heap, left = np.empty(len(ranking.prices)), np.empty(size * by_degree, np.int64), size
    for place in range(len(heap)):
        keys[ranking.nodes[place]], heap[place] = ranking.bounds[place], ranking.nodes[place]
    while left and count < limit and money >= limits.cheapest:
        node = heap[0] if by_degree else S(ranking.nodes[size - left])
        usable = state.seedable[node] and limits.costs[node] <= money
        if by_degree and usable:
            inactive = 0
            for arc in range(ranking.starts[node], ranking.starts[node + 1]):
                inactive += not state.scratch.taken[U(ranking.targets[U(arc)])]
            keys[node] = inactive / ranking.prices[node]
            sift(keys, heap, S(left), S(0))
            if heap[0] != node:
                continue
        left -= 1
        if by_degree:
            heap[0] = heap[left]
            sift(keys, heap, S(left), S(0))
        if usable:
            picks[count], values[count] = node, keys[node] if by_degree else np.inf
            count, money = count + 1, money - limits.costs[node]
    return picks[:count], values[:count]


@kernel
def _order(ranking: Ranking, beliefs: Beliefs, limits: Limits, state: State, done: int, limit: int) -> Array:
    """Up to `limit` people whom the money allows. It looks down the ranking only as far as someone could be better."""
    whole, limit = len(ranking.nodes), min(limit, len(ranking.nodes))
    while True:
        size = whole if ranking.kind == IN_TURN else min(max(state.hints[DEPTH], 4 * limit), whole)
        if ranking.kind == BY_POOL:
            picks, values = _by_pool(ranking, beliefs, limits, state, done, S(size), S(limit))
        else:
            picks, values = _by_rank(ranking, limits, state, S(size), S(limit))
        sure, spent, paid = 0, 0.0, 0.0
        for at in range(len(picks)):
            paid += limits.costs[picks[at]]
            if size == whole or values[at] > ranking.bounds[size]:
                sure, spent = sure + 1, spent + limits.costs[picks[at]]
        if size == whole or sure == limit or spent >= 0.9 * state.money[0]:
            break
        state.hints[DEPTH] = 2 * size
    if ranking.kind != BY_POOL or len(picks) == limit or paid + limits.cheapest > state.money[0]:
        return picks
    # Whoever is in no open set still counts for themselves.
    order, count, marks = np.empty(limit, np.int32), len(picks), state.scratch.marks
    for at in range(count):
        order[at], marks[picks[at]] = picks[at], 1
    for node in ranking.nodes:
        goal, free = limits.goal_of[node], state.seedable[node] and not marks[node] and beliefs.mean_chances[node] > 0
        if count < limit and free and goal >= 0 and state.needs[goal] and paid + limits.costs[node] <= state.money[0]:
            order[count], count, paid = node, count + 1, paid + limits.costs[node]
    for node in picks:
        marks[node] = 0
    return order[:count]


@bare_kernel
def _simulate(
    beliefs: Beliefs,
    limits: Limits,
    state: State,
    done: int,
    order: Array,
    key: Word,
    first: int,
    found: Array,
    last: int,
) -> None:
    """Fills `found[first:last]`, with the graphs in turn."""
    outside, goals = beliefs.outside[min(done, len(beliefs.outside) - 1)], Goals(limits.goal_of, state.needs)
    rows, offset, step = order[None, :], S(key >> U(40)), last - first if len(beliefs.starts) == 1 else 1
    for run in range(first, last, max(step, 1)):
        graph = (offset + run) % len(beliefs.starts)
        arcs = beliefs.starts[graph], beliefs.targets, beliefs.weights
        network = Network(arcs[0], arcs[1], arcs[2], beliefs.rule, state.in_weights[graph], beliefs.counts)
        people = beliefs.group_of, beliefs.chances, state.approached
        worlds = Worlds(beliefs.strengths[graph], beliefs.accept, outside, people[0], people[1], people[2])
        simulate(network, worlds, goals, state.scratch, rows, key, offset, len(found), found, S(run), S(run + step))


@bare_kernel
def _met(found: Array, count: int, length: int) -> tuple[int, float, int]:
    """Of the first simulations: how many met every need, and the mean and the most that they needed of the order."""
    met, total, most = 0, 0, 0
    for run in range(count):
        met, total, most = (
            met + (found[run, NEEDED] <= length),
            total + found[run, NEEDED],
            max(most, found[run, NEEDED]),
        )
    return met, total / count, most


@kernel
def choose(
    ranking: Ranking, beliefs: Beliefs, limits: Limits, state: State, done: int, key: Word, shared: bool
) -> Array:
    """The batch after `done` rounds. Under a deadline it follows `DeadlineRule`, with fewer simulations."""
    shortfall, left, confidence = 0, limits.rounds - done, limits.confidence
    for need in state.needs:
        shortfall += need
    if not limits.rounds:
        return _order(ranking, beliefs, limits, state, done, S(min(limits.batch, shortfall)))
    # The last seeds bring the fewest, so the length falls more slowly than the shortfall.
    limit = int(state.hints[LENGTH] * (shortfall / state.hints[SHORTFALL]) ** 0.6) + 3
    pilot = np.empty((_PILOT, TALLIES + len(state.needs)), np.int64)
    while True:
        order = _order(ranking, beliefs, limits, state, done, S(limit))
        is_all, found, limit = len(order) < limit, pilot, 2 * limit
        if not len(order):
            return order
        _simulate(beliefs, limits, state, done, order, key, S(0), pilot, S(1))
        if 2 * pilot[0, GAINED] < shortfall and not is_all:
            limit = max(limit, len(order) * min(shortfall // max(pilot[0, GAINED], 1), 8))
            continue
        if 2 * pilot[0, GAINED] < shortfall and not limits.targeted:
            found = pilot[:1]
            break
        _simulate(beliefs, limits, state, done, order, key, S(1), pilot, S(_PILOT))
        met = _met(pilot, S(_PILOT), len(order))[0]
        if is_all and not met:
            break
        if is_all or met >= (confidence - 0.1) * _PILOT:
            fewest, most = _EARLIER if left > 1 else _LAST
            each = 1.0 if left > 1 else 1 / (1 - confidence)
            times = min(max(int(_STEPS / (pilot[0, STEPS] * each)), fewest), most) * (
                _THOROUGH[S(left == 1)] if shared else 1
            )
            count = max(round(times * each) - (left == 1), _PILOT)  # one less, so that the rank is a whole number
            found = np.empty((count, pilot.shape[1]), np.int64)
            for run in range(_PILOT):
                for tally in range(pilot.shape[1]):
                    found[run, tally] = pilot[run, tally]
            _simulate(beliefs, limits, state, done, order, key, S(_PILOT), found, S(count))
            if is_all or _met(found, S(count), len(order))[0] >= min(confidence * (count + 1), count):
                break
    met, mean, longest = _met(found, len(found), len(order))
    costs, halfway = np.empty(len(order)), np.zeros(len(found), np.int64)
    for at in range(len(order)):
        costs[at] = limits.costs[order[at]]
    if left > 1 and 2 * met >= len(found):
        half = np.empty_like(found)
        _simulate(beliefs, limits, state, done, order[: math.ceil(mean / 2)], key, S(0), half, len(half))
        for run in range(len(half)):
            halfway[run] = half[run, GAINED]
    size = batch_size(found, halfway, costs, S(left), confidence, S(_POINTS * (3 if shared else 1)))
    state.hints[LENGTH], state.hints[SHORTFALL] = int(1.1 * longest), shortfall
    return order[:size]


@bare_kernel
def _can_help(beliefs: Beliefs, limits: Limits, state: State, money: float) -> bool:
    """Whether someone who costs no more might say yes and bring a goal nearer."""
    taken, queue, marks, tail, found = state.scratch.taken, state.scratch.queue, state.scratch.marks, 0, False
    for node in range(len(taken)):
        if state.seedable[node] and beliefs.chances[node] > 0 and limits.costs[node] <= money:
            if limits.goal_of[node] >= 0 and state.needs[limits.goal_of[node]]:
                found = True
                break
            queue[tail], marks[node], tail = node, 1, tail + 1
    head = 0
    while head < tail and not found:
        for arc in range(beliefs.starts[0, queue[head]], beliefs.starts[0, queue[head] + 1]):
            node = beliefs.targets[arc]
            if beliefs.weights[arc] > 0 and not taken[node] and not marks[node]:
                found |= limits.goal_of[node] >= 0 and state.needs[limits.goal_of[node]] > 0
                queue[tail], marks[node], tail = node, 1, tail + 1
        head += 1
    for at in range(tail):
        marks[queue[at]] = 0
    return found


@bare_kernel
def _observe(truth: Truth, state: State, seeds: Array, number: int, adopters: Array, tail: int) -> int:
    """Appends those who adopt in the round of this number, and returns the new end."""
    head, active = tail, state.scratch.taken
    for node in seeds:
        state.approached[node], state.seedable[node] = True, False
        if not len(truth.willing) or truth.willing[node]:
            adopters[tail], active[node], tail = node, True, tail + 1
    for node in range(len(truth.outside_rounds)):
        if truth.outside_rounds[node] == number and not active[node] and not state.approached[node]:
            adopters[tail], active[node], tail = node, True, tail + 1
    while head < tail:
        for arc in range(truth.starts[adopters[head]], truth.starts[adopters[head] + 1]):
            if truth.live[U(arc)] and not active[U(truth.targets[U(arc)])]:
                adopters[tail], active[U(truth.targets[U(arc)])], tail = truth.targets[U(arc)], True, tail + 1
        head += 1
    return tail


@kernel
def play(
    ranking: Ranking, beliefs: Beliefs, limits: Limits, state: State, truth: Truth, first: Array, given: bool, key: Word
) -> tuple[int, Array, Array, Array]:
    """(how it ended, who was approached, who adopted, how many had after each round). `first` counts if `given`."""
    size = len(state.seedable)
    approached, adopters = np.empty(size, np.int32), np.empty(size, np.int32)
    ends, asked, tail, done = np.empty(size + limits.patience + limits.rounds + 1, np.int64), 0, S(0), 0
    while True:
        ending = REACHED
        for need in state.needs:
            ending = DEADLINE if need else ending
        if ending != REACHED and not _can_help(beliefs, limits, state, state.money[0]):
            ending = BUDGET if _can_help(beliefs, limits, state, np.inf) else PEOPLE
        if ending == REACHED or 0 < limits.rounds == done or (ending != DEADLINE and done >= limits.patience):
            break
        seeds = first if given and not done else first[:0]
        if ending == DEADLINE and (done or not given):
            seeds = choose(ranking, beliefs, limits, state, S(done), draw(key, U(done)), False)
            if not len(seeds) and not limits.rounds:  # whoever can still help is too rare in the sample
                ending = PEOPLE
                break
        for node in seeds:
            approached[asked], asked = node, asked + 1
            state.money[0] -= limits.costs[node]
        head, tail = tail, _observe(truth, state, seeds, S(done + 1), adopters, tail)
        ends[done], done, short = tail, done + 1, 0
        for node in adopters[head:tail]:
            state.seedable[node] = False
            if limits.goal_of[node] >= 0 and state.needs[limits.goal_of[node]]:
                state.needs[limits.goal_of[node]] -= 1
        for need in state.needs:
            short += need
        if short and done != limits.rounds:
            if ranking.kind == BY_POOL:
                discount_sets(ranking.store, ranking.ranks, adopters[head:tail], state.shares)
            for graph in range(len(beliefs.starts) if beliefs.rule == THRESHOLD else 0):
                arcs = beliefs.starts[graph], beliefs.targets, beliefs.weights
                spend_out_arcs(arcs[0], arcs[1], arcs[2], adopters[head:tail], state.in_weights[graph])
    return ending, approached[:asked], adopters[:tail], ends[:done]
