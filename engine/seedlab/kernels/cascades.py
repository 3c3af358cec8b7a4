"""Realizations, and the cascade that a batch of seeds sets off in one."""

import numpy as np

from seedlab.kernels.hashing import APART, draw, unit
from seedlab.kernels.jit import S, U, Word, kernel
from seedlab.kernels.simulation import REST, SPENT, Network, live_received
from seedlab.runtime.arrays import Array


@kernel
def linear_live_arcs(targets: Array, weights: Array, masses: Array, key: Word) -> Array:
    """Each node throws one dart at its mass; the in-arcs, laid end to end, take it or leave it."""
    darts = np.empty(len(masses), np.float64)
    for node in range(len(masses)):
        darts[node] = unit(draw(key, U(node))) * masses[node]
    live = np.empty(len(targets), np.bool_)
    for arc in range(len(targets)):
        dart = darts[targets[arc]]
        live[arc] = 0 <= dart < weights[arc]
        darts[targets[arc]] = dart - weights[arc]
    return live


@kernel
def scaled_linear_live_arcs(targets: Array, weights: Array, masses: Array, ratios: Array, key: Word) -> Array:
    """The same darts, with each node's in-weights times its ratio. A larger ratio only adds live arcs.

    An arc shrinks within its own stretch. It grows into the mass that no arc had, where a second dart picks the arc.
    """
    sums, darts, grown = np.zeros(len(masses)), np.empty(len(masses)), np.zeros(len(masses), np.bool_)
    for arc in range(len(targets)):
        sums[targets[arc]] += weights[arc]
    for node in range(len(masses)):
        darts[node] = unit(draw(key, U(node))) * masses[node]
        if sums[node] <= darts[node] < sums[node] * ratios[node]:
            darts[node], grown[node] = unit(draw(key, APART + U(node))) * sums[node], True
    live = np.empty(len(targets), np.bool_)
    for arc in range(len(targets)):
        node = targets[arc]
        live[arc] = 0 <= darts[node] < weights[arc] * (1.0 if grown[node] else min(ratios[node], 1.0))
        darts[node] -= weights[arc]
    return live


@kernel
def _rows(found: list[tuple[int, int, int]], seen: Array) -> Array:
    rows = np.empty((3, len(found)), np.int32)
    for at in range(len(found)):
        rows[0, at], rows[1, at], rows[2, at] = found[at]
        seen[rows[0, at]] = False
    return rows


@kernel
def follow_live_arcs(starts: Array, targets: Array, live: Array, active: Array, seeds: Array, seen: Array) -> Array:
    """Rows of (node, hop, parent) in breadth-first order; a seed's parent is -1. `seen` is all False, and stays so."""
    found = [(S(seed), 0, -1) for seed in seeds]
    for seed in seeds:
        seen[seed] = True
    head = 0
    while head < len(found):
        node, hop, _ = found[head]
        head += 1
        for arc in range(starts[node], starts[node + 1]):
            target = S(targets[arc])
            if live[arc] and not active[target] and not seen[target]:
                seen[target] = True
                found.append((target, hop + 1, S(node)))
    return _rows(found, seen)


@kernel
def count_live_arcs(
    starts: Array,
    targets: Array,
    live: Array,
    active: Array,
    seeds: Array,
    seen: Array,
    needs: Array,
    in_starts: Array,
    sources: Array,
    in_arcs: Array,
) -> Array:
    """The same where a node needs several. Its parent is the one whose arc was the last that it needed."""
    found, lacks = [(S(seed), 0, -1) for seed in seeds], {S(-1): S(0)}
    for seed in seeds:
        seen[seed] = True
    head = 0
    while head < len(found):
        node, hop, _ = found[head]
        head += 1
        for arc in range(starts[node], starts[node + 1]):
            target = S(targets[arc])
            if live[arc] and not active[target] and not seen[target]:
                if target not in lacks:
                    lack = S(needs[target])
                    for at in range(in_starts[target], in_starts[target + 1]):
                        lack -= live[in_arcs[at]] and active[sources[at]]
                    lacks[target] = lack
                lacks[target] -= 1
                if lacks[target] <= 0:
                    seen[target] = True
                    found.append((target, hop + 1, S(node)))
    return _rows(found, seen)


@kernel
def receive_out_arcs(network: Network, nodes: Array) -> None:
    for node in nodes:
        for arc in range(network.starts[node], network.starts[node + 1]):
            target = network.targets[arc]
            network.counts.received[network.counts.ends[target]] = network.weights[arc]
            network.counts.ends[target] += 1


@kernel
def redraw_received(network: Network, strength: float, active: Array, key: Word, live: Array) -> None:
    """Makes the arcs out of the active nodes too few to win anyone over. Only their number at each node matters."""
    left, shares = np.empty(len(network.counts.needs), np.int64), np.empty(len(network.counts.needs))
    for node in range(len(left)):
        left[node] = live_received(network.counts, node, strength, key, shares)
    for node in active:
        for arc in range(network.starts[node], network.starts[node + 1]):
            live[arc] = left[network.targets[arc]] > 0 and network.weights[arc] > 0
            left[network.targets[arc]] -= live[arc]


@kernel
def spend_out_arcs(starts: Array, targets: Array, weights: Array, nodes: Array, in_weights: Array) -> None:
    """Move the weight of each arc out of `nodes` from its target's REST to SPENT."""
    for node in nodes:
        in_weights[node, REST] = np.inf
        for arc in range(starts[node], starts[node + 1]):
            in_weights[targets[arc], SPENT] += weights[arc]
            in_weights[targets[arc], REST] = max(in_weights[targets[arc], REST] - weights[arc], 0.0)


@kernel
def lower_degrees(starts: Array, ends: Array, nodes: Array, degrees: Array) -> None:
    """Take 1 off the far end of each arc out of `nodes`."""
    for node in nodes:
        for arc in range(starts[node], starts[node + 1]):
            degrees[ends[arc]] -= 1
