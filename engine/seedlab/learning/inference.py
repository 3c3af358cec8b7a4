"""From what was seen of a campaign to a fit."""

from dataclasses import astuple

import numpy as np

from seedlab.diffusion.groups import Grouping, Groups
from seedlab.diffusion.models import model_named
from seedlab.diffusion.posterior import ACCEPT, EFFECTS, OUTSIDE, SPREAD, STRENGTH, Posterior, shifted
from seedlab.diffusion.strength import check_weights, highest_strength, wins_over
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.kernels.start_rates import OTHER
from seedlab.learning.chains import Draws, sample
from seedlab.learning.fit import PARAMETERS, Fit
from seedlab.learning.history import History
from seedlab.learning.priors import SPREAD_PRIOR, Prior
from seedlab.learning.trials import rate_data_of, trials_of
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import normals, stream
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings

_WIDE = 4  # high over low
_SLIGHT = 0.1  # others won over by a typical adopter
_UNCLEAR = 0.4  # the width of the range of the share of adopters who started by themselves
_LEAST_ESS, _MOST_R_HAT = 40, 1.1


def _cautions(history: History, draws: Draws, strength: Range, others: Range, highest: float) -> tuple[str, ...]:
    cautions, alone = [], Range.of(draws.alone.tolist())
    others_won, seeds_won = history.adopted[history.roles == OTHER].any(), history.adopted[history.approached].any()
    if others_won and alone.high - alone.low >= _UNCLEAR:
        cautions.append(
            "The reports cannot tell strength from outside adoption: of the adopters who were no seeds, anything from "
            f"{alone.low:.0%} to {alone.high:.0%} may have come by themselves."
        )
    if others_won and len(history.approached) and not seeds_won:
        cautions.append("Nobody who was approached has adopted. If some did, they must be listed as adopters too.")
    if strength.high > _WIDE * strength.low and (others.high > _SLIGHT or not others_won):
        cautions.append("There is too little evidence to pin the strength down, so its range is wide.")
    if strength.high == highest:
        cautions.append(
            f"At a strength of {highest:g} every probability is at its cap, so any higher one fits as well."
        )
    if draws.ess.min() < _LEAST_ESS or draws.r_hat.max() > _MOST_R_HAT:
        cautions.append("The fit did not converge within its limit of work, so take these ranges as rough.")
    return tuple(cautions)


def _nameless(graph: Graph, groups: Grouping) -> Groups:
    """A group may be called after a person, such as its manager, and a fit names nobody."""
    names = tuple(
        f"group {number}" if name in graph.labels and not name.isdecimal() else name
        for number, name in enumerate(groups.names, 1)
    )
    return Groups(groups.column, names, groups.sketches)


def fit_history(
    graph: Graph, settings: Settings, history: History, groups: Grouping, prior: Prior, threads: int, monitor: Monitor
) -> tuple[Fit, Draws]:
    model = model_named(settings.model_key)
    if not model.can_be_fitted:
        raise SettingsError(f"Nothing can be learned under the {model.name} model. Turn learning off (--no-learn).")
    check_weights(graph, settings)
    data = *trials_of(graph, model, history, groups.group_of, prior), rate_data_of(history, groups.group_of, prior)
    draws, highest = sample(*data, settings.rng_seed, threads, monitor), highest_strength(graph, model.name)
    rows = draws.rows
    rows[:, STRENGTH] = np.minimum(rows[:, STRENGTH], highest)
    if not prior.spread[1]:  # one group says nothing of others, so they differ as much as the prior has it
        rows[:, SPREAD] = (
            SPREAD_PRIOR[0] + SPREAD_PRIOR[1] * normals(stream("spread", settings.rng_seed), len(rows))
        ).clip(0)
    if prior.from_fit:  # what is typical here, and not in the past campaign
        shared = rows[:, EFFECTS:].mean(axis=1, keepdims=True)
        rows[:, EFFECTS:] -= shared
        for column in (OUTSIDE, ACCEPT):
            rows[:, column] = shifted(rows[:, column], shared)[:, 0]
    strength, outside, accept = (Range.of(column.tolist()) for column in rows[:, :SPREAD].T)
    others = Range(*(wins_over(graph, model.name, value) for value in astuple(strength)))
    posterior = Posterior(model.name, rows.astype(np.float32), _nameless(graph, groups))
    ess, r_hat = (dict(zip(PARAMETERS, one.tolist(), strict=True)) for one in (draws.ess.round(), draws.r_hat.round(3)))
    cautions = _cautions(history, draws, strength, others, highest)
    return Fit(strength, outside, accept, others, posterior, cautions, ess=ess, r_hat=r_hat), draws
