"""What is assumed before a campaign's reports: little, or what a fit of a past campaign found."""

from dataclasses import dataclass, replace

import numpy as np

from seedlab.diffusion.groups import Groups
from seedlab.diffusion.posterior import ACCEPT, EFFECTS, OUTSIDE, SPREAD, STRENGTH, Posterior, logit
from seedlab.runtime.arrays import Array

SPREAD_PRIOR = 0.6, 0.75  # one time in five the groups do not differ, and one in twenty their spread is above 1.8
# A new campaign is not the old one: standard deviations that are added to those of the log-odds.
_OUTSIDE_DRIFT, _ACCEPT_DRIFT = 0.7, 0.3
_LEAST_DEVIATION = 0.1


@dataclass(frozen=True, eq=False)
class Prior:
    """A pair for a rate is a Beta's (yeses, noes), and one for the spread a normal's (mean, standard deviation)."""

    strength: float
    effects: Array  # [group, mean or standard deviation]; a negative one stands for the spread
    scale: float = 0.85  # nine times in ten the strength is from a seventh of the assumed one to seven times it
    outside: tuple[float, float] = 0.5, 2.0
    accept: tuple[float, float] = 0.5, 0.5
    spread: tuple[float, float] = SPREAD_PRIOR
    from_fit: bool = False

    @classmethod
    def vague(cls, strength: float, groups: Groups) -> "Prior":
        """One group cannot be told from a typical one, so it has no effect."""
        prior = cls(strength, np.tile([0.0, -1.0], (len(groups), 1)))
        return prior if len(groups) > 1 else replace(prior, spread=(0.0, 0.0))

    @classmethod
    def after(cls, past: Posterior, groups: Groups, elapsed: float) -> "Prior":
        """With the moments of the past fit's draws, for a campaign of which the share `elapsed` is over."""
        draws, places = past.draws.astype(np.float64), groups.places_in(past.groups)
        logs, own = np.log(draws[:, STRENGTH]), draws[:, EFFECTS + places]
        return cls(
            float(np.exp(logs.mean())),
            np.where(places[:, None] >= 0, np.c_[own.mean(axis=0), _deviation(own)], [0.0, -1.0]),
            float(_deviation(logs)),
            _beta(draws[:, OUTSIDE] * elapsed, _OUTSIDE_DRIFT),
            _beta(draws[:, ACCEPT], _ACCEPT_DRIFT),
            (float(draws[:, SPREAD].mean()), float(_deviation(draws[:, SPREAD]))),
            from_fit=True,
        )


def _deviation(values: Array) -> Array:
    deviation: Array = np.maximum(values.std(axis=0), _LEAST_DEVIATION)
    return deviation


def _beta(shares: Array, drift: float) -> tuple[float, float]:
    """The variance of a Beta's log-odds is about 1/yeses + 1/noes. It is never vaguer than Jeffreys' prior."""
    mean = float(np.clip(shares.mean(), 1e-6, 1 - 1e-3))
    people = 1 / (mean * (1 - mean) * min(float(logit(shares).var()) + drift**2, 2 / max(mean, 1 - mean)))
    return mean * people, (1 - mean) * people
