"""From a live campaign's reports to a belief about the rest of it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seedlab.diffusion.belief import Belief
from seedlab.diffusion.groups import grouping_of
from seedlab.graph.graph import Graph
from seedlab.learning.chains import Draws
from seedlab.learning.fit import Fit, fit_of
from seedlab.learning.history import History
from seedlab.learning.inference import fit_history
from seedlab.learning.priors import Prior
from seedlab.learning.trials import blocks_of
from seedlab.runtime.arrays import Array
from seedlab.runtime.memo import Memo
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import normals, stream, uniforms
from seedlab.settings.campaign import Settings

_MEMORY = 0.6  # how much a round counts beside the one after it
_DRIFT = 0.5  # the standard deviation of the log of outside adoption, about that of the round that is repeated

_fits = Memo[Graph, tuple[Fit, Draws]](256)


class Knowledge(NamedTuple):
    fit: Fit
    belief: Belief


def _rounds_by_block(settings: Settings, history: History) -> Array:
    """Unless it is known, what came before the reports took a round for each batch, or as many rounds as are left."""
    rounds = np.bincount(blocks_of(history)).astype(np.float64)
    if history.periods > history.rounds:
        rounds[0] = history.elapsed or settings.rounds or max(history.approached_first / settings.batch, 1)
    return rounds


def _coming_outside(so_far: Array, shares: Array, rounds: Array, stops: float, key: np.uint64) -> Array:
    """[world, group]: the share who adopt alone in each coming round.

    A world repeats one of the rounds so far, more likely a late one, by some factor. In some it stops altogether.
    """
    picks, stopping = uniforms(key, 2, len(shares))
    weights = np.cumsum(np.diff(_MEMORY ** (rounds.sum() - np.r_[0, np.cumsum(rounds)])))
    blocks = np.searchsorted(weights / weights[-1], picks)
    worlds, gone = np.arange(len(shares)), np.cumsum(shares, axis=1) - shares
    within = so_far * shares[worlds, blocks, None] / (1 - so_far * gone[worlds, blocks, None]).clip(1e-12)
    factors = np.exp(_DRIFT * normals(key + np.uint64(1), len(shares))) * (stopping >= stops) / rounds[blocks]
    found: Array = 1 - (1 - within).clip(0) ** factors[:, None]
    return found


def learn(graph: Graph, settings: Settings, history: History, threads: int, monitor: Monitor) -> Knowledge:
    """It starts from the fit of a past campaign, if the settings have one."""
    past, rounds = fit_of(settings), _rounds_by_block(settings, history)
    elapsed = rounds.sum() / (settings.rounds + (rounds.sum() - history.rounds)) if settings.rounds else 1.0

    def fitted() -> tuple[Fit, Draws]:
        groups = past.posterior.grouping_on(graph, settings.group) if past else grouping_of(graph, settings.group)
        prior = Prior.after(past.posterior, groups, min(elapsed, 1)) if past else Prior.vague(settings.strength, groups)
        if past and settings.strength != past.setting:
            prior = replace(prior, strength=settings.strength, scale=Prior.scale)
        return fit_history(graph, settings, history, groups, prior, threads, monitor)

    about = settings.model_key, settings.strength, settings.rng_seed, settings.group, past and (past.posterior, elapsed)
    fit, draws = _fits.get(graph, (*about, history.digest()), fitted)
    belief = Belief.learned(graph, settings, fit.posterior)
    if settings.outside is not None:
        return Knowledge(fit, belief.after(history.rounds))
    # Only a past campaign with a deadline says that outside adoption goes on. Otherwise each round makes that likelier.
    stops = 0 if past and settings.rounds else 0.5 ** (max(history.rounds, 1) + 1)
    outside = _coming_outside(belief.outside, draws.shares, rounds, stops, stream("coming", settings.rng_seed))
    return Knowledge(fit, replace(belief, outside=outside, span=None))
