"""From what was seen of a campaign to a fit, and to a belief about the rest of that campaign."""

from dataclasses import astuple, replace
from typing import NamedTuple

import numpy as np

from seedlab.diffusion.belief import Belief
from seedlab.diffusion.groups import grouping_of
from seedlab.diffusion.models import model_named
from seedlab.diffusion.posterior import Posterior
from seedlab.diffusion.strength import check_weights, highest_strength, wins_over
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.learning.chains import Draws, sample
from seedlab.learning.fit import Fit
from seedlab.learning.history import History, tries_of
from seedlab.runtime.memo import Memo
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings

_WIDE = 4  # high over low
_UNCLEAR = 0.4  # the width of the range of the share of adopters who started by themselves
_GOLDEN = (5**0.5 - 1) / 2

_fits = Memo[Graph, Fit](256)


class Knowledge(NamedTuple):
    fit: Fit
    belief: Belief


def _cautions(history: History, draws: Draws, strength: Range, highest: float) -> tuple[str, ...]:
    cautions, alone = [], Range.of(draws.rows[:, 3].tolist())
    if history.others_won and alone.high - alone.low >= _UNCLEAR:
        cautions.append(
            "The reports cannot tell strength from outside adoption: of the adopters who were no seeds, anything from "
            f"{alone.low:.0%} to {alone.high:.0%} may have come by themselves."
        )
    if history.others_won and history.approached and not history.seeds_won:
        cautions.append("Nobody who was approached has adopted. If some did, they must be listed as adopters too.")
    if strength.high > _WIDE * strength.low:
        cautions.append("There is too little evidence to pin the strength down, so its range is wide.")
    if strength.high == highest:
        cautions.append(
            f"At a strength of {highest:g} every probability is at its cap, so any higher one fits as well."
        )
    if not draws.settled:
        cautions.append("The fit did not converge within its limit of work, so take these ranges as rough.")
    return tuple(cautions)


def fit_history(graph: Graph, settings: Settings, history: History, threads: int, monitor: Monitor) -> Fit:
    def fitted() -> Fit:
        model, highest = settings.model, highest_strength(graph, settings.model)
        draws = sample(tries_of(graph, model, history, settings.strength), settings.rng_seed, threads, monitor)
        rows, groups = np.minimum(draws.rows[:, :3], [highest, 1, 1]), grouping_of(graph, None)
        strength, outside, accept = (Range.of(column.tolist()) for column in rows.T)
        people = Range(*(wins_over(graph, model, value) for value in astuple(strength)))
        posterior = Posterior(model, np.c_[rows, np.zeros((len(rows), 1 + len(groups)))].astype(np.float32), groups)
        return Fit(strength, outside, accept, people, posterior, _cautions(history, draws, strength, highest))

    if not model_named(settings.model).can_be_fitted:
        raise SettingsError(f"Nothing can be learned under the {settings.model} model. Turn learning off (--no-learn).")
    check_weights(graph, settings)
    return _fits.get(graph, (settings.model, settings.strength, settings.rng_seed, history.digest()), fitted)


def learn(graph: Graph, settings: Settings, history: History, threads: int, monitor: Monitor) -> Knowledge:
    """For a campaign that is under way."""
    fit = fit_history(graph, settings, history, threads, monitor)
    belief = Belief.learned(graph, settings, fit.posterior)
    if settings.outside is not None:
        return Knowledge(fit, belief.after(history.rounds))
    # No report says whether outside adoption goes on. It stops in a quarter of the worlds, and keeps up in another.
    lasting = np.clip(2 * (np.arange(len(belief.strengths)) * _GOLDEN % 1) - 0.5, 0, 1)
    rounds = history.rounds or settings.rounds or max(history.approached / settings.batch, 1)
    return Knowledge(fit, replace(belief, outside=belief.outside * lasting[:, None] / rounds, span=None))
