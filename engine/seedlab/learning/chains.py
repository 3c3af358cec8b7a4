"""Running the sampler until its chains agree."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from seedlab.diffusion.posterior import EFFECTS, SPREAD, logit
from seedlab.kernels import posterior_counts
from seedlab.kernels.posterior import ALONE, MIDDLE, OWN, STEP, Chain, Trials, advance
from seedlab.kernels.posterior_counts import Needs
from seedlab.kernels.start_rates import RateData, Rates
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream, uniforms
from seedlab.runtime.threads import side_by_side

# (log strength, outside share, chance of a yes, spread): far apart, so that chains which have not mixed disagree.
_STARTS = ((-2.0, 0.3, 0.9, 1.0), (1.5, 1e-4, 0.2, -0.5), (-0.7, 1e-3, 0.5, 0.3), (0.5, 0.05, 0.9, 0.1))
_HELD = 20
_FIRST_SWEEPS, _MOST_SWEEPS = 400, 12_800
_STEPS = 400_000_000  # trials redrawn in all: some seconds
_SLICE_STEPS = 1_000_000
_KEPT = 1000
ESS_WANTED = 300


@dataclass(frozen=True, eq=False)
class Draws:
    """In random order. `ess` and `r_hat` have an entry for each column before EFFECTS."""

    rows: Array  # as a Posterior has them
    alone: Array  # of the adopters who were not approached, the share who started by themselves
    shares: Array  # [draw, block]: when outside adoption came
    ess: Array
    r_hat: Array


def _new_chain(trials: Trials, data: RateData, start: tuple[float, ...], key: np.uint64) -> tuple[Chain, Rates]:
    adopters, count, periods = len(trials.adopters), len(trials.caps), trials.periods
    parents, old_parents, queue, leads_to = np.full((4, adopters + 1), -1, np.int64)
    (live, old_live), (now, earlier, chances) = np.zeros((2, count), np.bool_), np.zeros((3, count))
    chosen, old_chosen = np.tile(trials.arc_starts[:-1], (2, 1))
    point, delay = np.array([MIDDLE + round(start[0] / STEP)]), np.array([start[0], np.log(periods)])
    chain = Chain(
        *(np.array([key, 0], np.uint64), point, delay, np.ones(adopters, np.bool_), parents, live, chosen),
        *(np.zeros(len(trials.weights)), now, earlier),
        *(np.ones(periods), old_live, old_chosen, chances, old_parents, queue, leads_to),
    )
    roles, groups, _ = data.known.shape
    spread, shares = data.spread[:1] + start[3] * data.spread[1], data.alphas / data.alphas.sum(axis=1, keepdims=True)
    rates = Rates(
        *(logit(np.array([*start[1:3], 0.1])), spread, np.zeros(groups), shares),
        *(np.zeros((roles, groups)), np.zeros((roles, periods + 1)), data.known.copy(), np.zeros_like(shares)),
    )
    return chain, rates


def diagnose(chains: Array) -> tuple[float, float]:
    """The effective sample size and the split R-hat of [chain, draw], on ranks (Vehtari and others, 2021)."""
    _, places, counts = np.unique(chains, return_inverse=True, return_counts=True)
    if len(counts) == 1:
        return float(chains.size), 1.0
    length = chains.shape[1] // 2
    halves = (np.cumsum(counts) - counts / 2)[places].reshape(chains.shape)[:, : 2 * length].reshape(-1, length)
    power = np.abs(np.fft.rfft(halves - halves.mean(axis=1, keepdims=True), 2 * length)) ** 2
    covariances = np.fft.irfft(power).mean(axis=0)[:length] / (length - 1)
    within = max(covariances[0], 1e-9)
    pooled = within * (length - 1) / length + halves.mean(axis=1).var(ddof=1)
    # Geyer's rule: sum the autocorrelations in pairs, while the pairs stay positive and do not rise.
    pairs = (1 - (within - covariances) / pooled)[: length // 2 * 2].reshape(-1, 2).sum(axis=1)
    time = 2 * np.minimum.accumulate(pairs).clip(0).sum() - 1
    return float(halves.size / max(time, 1)), float(np.sqrt(pooled / within))


def sample(
    trials: Trials,
    needs: Needs | None,
    data: RateData,
    rng_seed: int,
    threads: int,
    monitor: Monitor,
    ess: int = ESS_WANTED,
) -> Draws:
    """The chains' length doubles until they give that effective sample size, or the work is used up.

    The first quarter of each is dropped.
    """
    chains = [_new_chain(trials, data, start, stream("learning", rng_seed, at)) for at, start in enumerate(_STARTS)]
    groups = len(data.effects)
    steps = 100 + len(trials.adopters) + len(trials.weights) * (1 + (trials.periods > 1)) + 60 * groups
    steps *= 4 if needs else 1
    most = min(_STEPS // (len(chains) * steps), _MOST_SWEEPS * ess // ESS_WANTED)
    width, sweeps = OWN + groups + len(data.block_sizes), _FIRST_SWEEPS
    draws = np.empty((len(chains), 0, width))

    def sweep(chain: Chain, rates: Rates, held: int, rows: Array) -> None:
        if needs:
            own = needs._replace(shares=needs.shares.copy())
            posterior_counts.advance(trials, own, data, chain, rates, held, rows)
        else:
            advance(trials, data, chain, rates, held, rows)

    while True:
        done = draws.shape[1]
        draws = np.concatenate((draws, np.empty((len(chains), sweeps - done, width))), axis=1)
        each = max(_SLICE_STEPS // steps, 1)
        for first in range(done, sweeps, each):
            tasks = [
                partial(sweep, *chain, 0 if first else _HELD, draws[at, first : first + each])
                for at, chain in enumerate(chains)
            ]
            for at in range(0, len(tasks), threads):
                monitor.check()
                side_by_side(tasks[at : at + threads])
            monitor.report(min(first + each, sweeps), sweeps, "sweeps of the fit")
        kept = draws[:, sweeps // 4 :]
        sizes, r_hat = np.array([diagnose(kept[..., column]) for column in range(EFFECTS)]).T
        if sizes.min() >= ess or 2 * sweeps > most:
            break
        sweeps *= 2
    rows = kept.reshape(-1, width)
    rows = rows[np.argsort(uniforms(stream("draws", rng_seed), len(rows)))[: max(_KEPT, ess)]]
    rows[:, SPREAD] = rows[:, SPREAD].clip(0)
    effects, shares = rows[:, OWN : OWN + groups], rows[:, OWN + groups :]
    return Draws(np.c_[rows[:, :EFFECTS], effects], rows[:, ALONE], shares, sizes, r_hat)
