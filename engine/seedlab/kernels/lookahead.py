"""Forward simulation from many worlds at once, each of which keeps its state while an order of seeds grows.

An arc is tried at most once in a world, and those that were are in `lacks`. So every trial may use fresh dice.
"""

from typing import NamedTuple

import numpy as np

from seedlab.kernels.hashing import APART, draw, quick_draw, unit
from seedlab.kernels.jit import S, U, Word, bare_kernel, inlined
from seedlab.kernels.simulation import COUNTING, THRESHOLD, Network, live_received, threshold_of
from seedlab.runtime.arrays import Array

ADOPTERS, CREDIT, HALF_WON, STEPS, MEASURES = range(5)
_STALE, _ALTERED, _UNSCORED = 1, 2, 4  # a node's pull is out of date; a seed has changed its lacks; its score is


class State(NamedTuple):
    lacks: Array  # float32[node, world]: the live arcs, or under THRESHOLD the weight, that would win it over
    strengths: Array
    needs: Array  # of each node
    worth: Array  # of each live arc into a node that is not won yet
    goal_of: Array
    left: Array  # [world, goal]
    # A quick guess at each node's gain, from its arcs alone, and what that is made of.
    scores: Array
    pulls: Array  # the gain from one live arc into a node
    in_starts: Array
    sources: Array
    flags: Array
    flagged: Array  # [flag // 2, place]: first the count, and then the nodes
    # Scratch.
    pushed: Array
    touched: Array
    queue: Array
    tallies: Array
    shares: Array


@inlined
def _flag(state: State, node: int, flag: int) -> None:
    if not state.flags[node] & flag:
        state.flags[node] |= flag
        state.flagged[flag // 2, 0] += 1
        state.flagged[flag // 2, state.flagged[flag // 2, 0]] = node


@bare_kernel
def restart(network: Network, state: State, active: Array, changed: Array, key: Word) -> None:
    """Back to what is known, before any seed. `changed` are the nodes that have adopted or been tried since."""
    for node in changed:
        _flag(state, node, _ALTERED)
    for node in state.flagged[_ALTERED // 2, 1 : state.flagged[_ALTERED // 2, 0] + 1]:
        state.flags[node] &= ~_ALTERED
        _flag(state, node, _STALE)
        for world in range(len(state.strengths)):
            lack, strength, dice = 0.0 if active[node] else 1.0, state.strengths[world], draw(key, U(world))
            if lack and network.rule == THRESHOLD:
                lack = max(threshold_of(network, U(node), 1 / strength, dice), 1e-30)
            elif lack and network.rule == COUNTING:
                lack = state.needs[node] - live_received(network.counts, S(node), strength, dice, state.shares)
            state.lacks[node, world] = lack
    state.flagged[_ALTERED // 2, 0] = 0


@bare_kernel
def rescore(network: Network, state: State, wanted: Array, everyone: bool) -> None:
    """Each score is summed afresh, so that it does not depend on the way here."""
    worlds, strength = len(state.strengths), 0.0
    for one in state.strengths:
        strength += one / worlds
    for node in range(len(wanted) if everyone else 0):
        _flag(state, node, _STALE)
    for node in state.flagged[_STALE // 2, 1 : state.flagged[_STALE // 2, 0] + 1]:
        state.flags[node] &= ~_STALE
        pull, ripe = 0.0, max(1 - (state.needs[node] - 1) * state.worth[node], state.worth[node])
        for lack in state.lacks[node]:
            pull += 0.0 if lack <= 0 else ripe if lack <= 1 or network.rule == THRESHOLD else state.worth[node]
        state.pulls[node] = pull / worlds * (1.0 if wanted[node] else 0.1)  # the others may pass it on
        _flag(state, node, _UNSCORED)
        for source in state.sources[state.in_starts[node] : state.in_starts[node + 1]]:
            _flag(state, source, _UNSCORED)
    for node in state.flagged[_UNSCORED // 2, 1 : state.flagged[_UNSCORED // 2, 0] + 1]:
        state.flags[node] &= ~_UNSCORED
        score, inactive = 1.0 if wanted[node] else 0.0, 0
        for lack in state.lacks[node]:
            inactive += lack > 0
        for arc in range(network.starts[node], network.starts[node + 1] if inactive else 0):
            score += min(strength * network.weights[U(arc)], 1.0) * state.pulls[U(network.targets[U(arc)])]
        state.scores[node] = score * inactive / worlds
    state.flagged[_STALE // 2, 0] = state.flagged[_UNSCORED // 2, 0] = 0


@bare_kernel
def leaders(scores: Array, appeal: Array, found: Array, values: Array) -> int:
    """Fills `found` with the nodes of the highest score × appeal, best first. An appeal below 0 bars a node."""
    count = 0
    for node in range(len(scores)):
        value = scores[node] * appeal[node]
        if (count < len(found) or value > values[count - 1]) and appeal[node] >= 0:
            at = count = min(count + 1, len(found))
            while at > 1 and values[at - 2] < value:
                found[at - 1], values[at - 1], at = found[at - 2], values[at - 2], at - 1
            found[at - 1], values[at - 1] = node, value
    return count


@inlined
def _push(state: State, node: Word, world: int, amount: float, tail: int, used: int, out: Array) -> tuple[int, int]:
    before = state.lacks[node, U(world)] - state.pushed[node]
    if before <= 0:
        return tail, used
    state.touched[U(used)] = node
    used += state.pushed[node] == 0
    state.pushed[node] += amount
    goal, won = state.goal_of[node], amount >= before
    if goal >= 0 and state.tallies[U(goal)] < state.left[U(world), U(goal)]:
        state.tallies[U(goal)] += won
        out[ADOPTERS] += won
        if state.needs[node] > 1:
            out[CREDIT] += state.worth[node] * (before - state.needs[node] if won else 1.0)
            out[HALF_WON] += S(not won) - S(before < state.needs[node])
    if won:
        state.pushed[node], state.queue[U(tail)] = np.inf, node
    return tail + won, used


@inlined
def _cascade(network: Network, state: State, world: int, dice: Word, tail: int, used: int, out: Array) -> int:
    head, strength, enough = 0, state.strengths[world], 0
    for left in state.left[world]:
        enough += left
    while head < tail and out[ADOPTERS] < enough:
        source, head = U(state.queue[U(head)]), head + 1
        first, last = S(network.starts[source]), S(network.starts[source + U(1)])
        out[STEPS] += 1 + last - first
        for arc in range(first, last):
            amount = network.weights[U(arc)]
            if network.rule != THRESHOLD:
                amount = 1.0 if unit(quick_draw(dice, U(arc))) < strength * amount else 0.0
            if amount > 0:
                tail, used = _push(state, U(network.targets[U(arc)]), world, amount, tail, used, out)
    out[CREDIT] *= 1 - out[ADOPTERS] / max(enough, 1) if enough else 0.0  # it is worth nothing once all is done
    return used


@bare_kernel
def try_rows(network: Network, state: State, rows: Array, chances: Array, key: Word, first: int, out: Array) -> None:
    """Fills `out[row, run]`, for the runs from `first` on. A row's first seed says yes, and the others by `chances`."""
    for row in range(len(rows)):
        for run in range(out.shape[1]):
            world, dice, found = (first + run) % len(state.strengths), draw(key, U(first + run)), out[row, run]
            tail = used = S(0)
            for place in range(rows.shape[1]):
                node = U(rows[row, place])
                if not place or unit(quick_draw(dice, U(3) * APART + node)) < chances[node]:
                    tail, used = _push(state, node, world, np.inf, tail, used, found)
            for node in state.touched[: _cascade(network, state, world, dice, tail, used, found)]:
                state.pushed[U(node)] = state.tallies[max(state.goal_of[U(node)], 0)] = 0


@bare_kernel
def seed(network: Network, state: State, nodes: Array, says_yes: Array, key: Word, out: Array) -> None:
    """For good, in each world where `says_yes[world, place]`. Fills `out[world]`."""
    for world in range(len(state.strengths)):
        tail = used = S(0)
        for place in range(len(nodes)):
            if says_yes[world, place]:
                tail, used = _push(state, U(nodes[place]), world, np.inf, tail, used, out[world])
        for node in state.touched[: _cascade(network, state, world, draw(key, U(world)), tail, used, out[world])]:
            state.lacks[node, world], state.pushed[node] = max(state.lacks[node, world] - state.pushed[node], 0), 0
            _flag(state, node, _STALE)
            _flag(state, node, _ALTERED)
        for goal in range(len(state.tallies)):
            state.left[world, goal], state.tallies[goal] = state.left[world, goal] - state.tallies[goal], 0


@bare_kernel
def partners(network: Network, state: State, row: Array, appeal: Array, found: Array, values: Array) -> int:
    """As `leaders`, among those with a friend in common with the row. A friend of both may be won at once."""
    used, strength = 0, state.strengths[0]
    for member in row:
        for arc in range(network.starts[member], network.starts[member + 1]):
            node, chance = network.targets[arc], min(strength * network.weights[arc], 1.0)
            for source in state.sources[state.in_starts[node] : state.in_starts[node + 1] if state.pulls[node] else 0]:
                state.touched[used] = source
                used += state.pushed[source] == 0
                state.pushed[source] += 1e-9 + chance * chance
    for member in row:
        state.pushed[member] *= -1
    for at in range(used):
        node = state.touched[at]
        state.shares[at] = state.pushed[node] + state.scores[node]
        state.shares[used + at], state.pushed[node] = -1 if state.pushed[node] < 0 else appeal[node], 0
    count = leaders(state.shares[:used], state.shares[used:], found, values)
    for at in range(count):
        found[at] = state.touched[found[at]]
    return count
