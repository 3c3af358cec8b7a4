"""The fast forward simulation of plain IC cascades, and a confidence bound on their mean."""

from seedlab.kernels.hashing import draw
from seedlab.kernels.jit import S, U, Word, bare_kernel
from seedlab.kernels.tables import Table
from seedlab.kernels.walks import Scratch, spread, visit
from seedlab.runtime.arrays import Array

STAKES = (0.03, 0.08, 0.18, 0.35, 0.6, 0.9)


@bare_kernel
def simulate_independent(
    table: Table,
    scratch: Scratch,
    active: Array,
    batches: Array,
    key: Word,
    offset: int,
    runs: int,
    cutoff: int,
    sizes: Array,
    first: int,
    last: int,
) -> None:
    """Fills `sizes[first:last]`, each at most `cutoff`. Entry i is batch `i // runs` in run `offset + i % runs`.

    A run has the same coins for every batch, which makes the batches' differences far less noisy than their sizes.
    """
    for start in range(first, last, scratch.lanes):
        lanes = min(scratch.lanes, last - start)
        tail = U(0)
        for lane in range(lanes):
            scratch.keys[lane] = draw(key, U(offset + (start + lane) % runs))
            scratch.sizes[lane] = 0
            for seat in range(batches.shape[1]):
                tail = visit(scratch.marks, scratch.queue, tail, U(batches[(start + lane) // runs, seat]), U(lane))
        tail = spread(table, scratch, active, tail, cutoff)
        for at in range(S(tail)):
            scratch.marks[U(scratch.queue[U(at)]) >> U(5)] = 0
        for lane in range(lanes):
            sizes[start + lane] = min(scratch.sizes[lane], cutoff)


@bare_kernel
def _refuted(sizes: Array, mean: float, goal: float) -> bool:
    for stake in STAKES:
        wealth, keep, gain = 1.0, 1 - stake, stake / mean
        for size in sizes:
            wealth *= keep + gain * size
            if wealth >= goal:
                return True
            if wealth < 1e-12:
                break
    return False


@bare_kernel
def mean_at_least(sizes: Array, failure: float, cutoff: float) -> float:
    """A lower bound on the mean of independent sizes in [1, cutoff], wrong with probability at most `failure`.

    Bet a fixed share of one's wealth, again and again, on the next size beating a supposed mean. Were the true mean
    no higher, wealth would be a supermartingale, and by Ville's inequality would ever reach 1/p with probability at
    most p. So the bound holds however many sizes are drawn and however often it is looked at.
    """
    low, high = 1.0, cutoff
    while high > 1.01 * low:
        middle = (low * high) ** 0.5
        if _refuted(sizes, middle, len(STAKES) / failure):
            low = middle
        else:
            high = middle
    return low
