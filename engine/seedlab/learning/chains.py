"""Running the sampler until its chains agree."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from seedlab.kernels.posterior import MIDDLE, STEP, Chain, Tries, advance
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.runtime.threads import side_by_side

# (log strength, outside share, chance of a yes): far apart, so that chains which have not mixed disagree.
_STARTS = ((-2.0, 0.3, 0.9), (1.5, 1e-4, 0.2), (-0.7, 1e-3, 0.5), (0.5, 0.05, 0.9))
_HELD = 20
_FIRST_SWEEPS, _MOST_SWEEPS = 400, 12_800
_STEPS = 200_000_000  # tries redrawn in all: some seconds
_SLICE_STEPS = 1_000_000
_BATCHES = 5
WORTH_WANTED = 250
_WORTH_NEEDED = 40
_KEPT = 2000


@dataclass(frozen=True, eq=False)
class Draws:
    """In random order. A row is strength, outside share, chance of a yes, and share of adopters who started alone."""

    rows: Array
    settled: bool


def _new_chain(tries: Tries, start: tuple[float, float, float], key: np.uint64) -> Chain:
    adopters, count, kinds = len(tries.roles), len(tries.kind_of), len(tries.kinds)
    parents, old_parents, queue, leads_to = np.full((4, adopters), -1, np.int64)
    live, old_live = np.zeros((2, count), np.bool_)
    sources = tries.rivals[tries.rival_starts[:-1]]
    state = np.array([key, 0], np.uint64), np.array([MIDDLE + round(start[0] / STEP)]), np.array(start[1:])
    scratch = old_live, sources.copy(), np.empty(kinds), np.empty((kinds, 2), np.int64), old_parents, queue, leads_to
    return Chain(*state, np.ones(adopters, np.bool_), parents, live, sources, *scratch)


def _worth(kept: Array) -> float:
    """How many independent draws these are worth, by the scatter of batch means within and between the chains."""
    values = np.concatenate((np.log(kept[..., :1]), kept[..., 1:3]), axis=2)
    means = values.reshape(len(kept) * _BATCHES, -1, 3).mean(axis=1)
    scatter = np.maximum(means.var(axis=0, ddof=1), 1e-300)
    return float((len(means) * values.reshape(-1, 3).var(axis=0) / scatter).min())


def sample(tries: Tries, rng_seed: int, threads: int, monitor: Monitor, worth: int = WORTH_WANTED) -> Draws:
    """The chains' length doubles until the draws are worth enough, or the work is used up. A quarter is dropped."""
    chains = [_new_chain(tries, start, stream("learning", rng_seed, at)) for at, start in enumerate(_STARTS)]
    steps = 30 + len(tries.roles) + len(tries.rivals) + 4 * len(tries.kinds)
    most = min(_STEPS // (len(chains) * steps), _MOST_SWEEPS * worth // WORTH_WANTED)
    draws, sweeps = np.empty((len(chains), 0, 4)), _FIRST_SWEEPS
    while True:
        done = draws.shape[1]
        draws = np.concatenate((draws, np.empty((len(chains), sweeps - done, 4))), axis=1)
        each = max(_SLICE_STEPS // steps, 1)
        for first in range(done, sweeps, each):
            tasks = [
                partial(advance, tries, chain, 0 if first else _HELD, draws[at, first : first + each])
                for at, chain in enumerate(chains)
            ]
            for at in range(0, len(tasks), threads):
                monitor.check()
                side_by_side(tasks[at : at + threads])
            monitor.report(min(first + each, sweeps), sweeps, "sweeps of the fit")
        kept = draws[:, sweeps // 4 :]
        found = _worth(kept)
        if found >= worth or 2 * sweeps > most:
            rows = kept.reshape(-1, 4)
            shuffled = np.argsort(np.random.PCG64(int(stream("draws", rng_seed))).random_raw(len(rows)))
            return Draws(rows[shuffled[: max(_KEPT, worth)]], found >= _WORTH_NEEDED)
        sweeps *= 2
