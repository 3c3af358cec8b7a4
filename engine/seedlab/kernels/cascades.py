"""Realizations, and the cascade that a batch of seeds sets off in one."""

import numpy as np

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import S, U, Word, kernel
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
    rows = np.empty((3, len(found)), np.int32)
    for at in range(len(found)):
        rows[0, at], rows[1, at], rows[2, at] = found[at]
        seen[rows[0, at]] = False
    return rows


@kernel
def subtract_out_arcs(starts: Array, ends: Array, amounts: Array, nodes: Array, totals: Array) -> None:
    """Take each arc out of `nodes` off its far end's total: by its amount, or by 1 if `amounts` is empty."""
    for node in nodes:
        for arc in range(starts[node], starts[node + 1]):
            totals[ends[arc]] = max(totals[ends[arc]] - (amounts[arc] if len(amounts) else 1.0), 0.0)
