"""What a fit's check found, and its verdict in one sentence."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.runtime.ranges import Range

FEWEST_GROUPS = 5
_Z = 1.645  # one-sided, at 5%
_USEFUL_AUC = 0.55  # a ranking that is right less often is of no use, however sure that is
_WORTH_HAVING = 0.25  # of the error without the network


def _bounds(values: Sequence[float], weights: Sequence[float] | None = None) -> tuple[float, float]:
    """Student's 90% interval for their weighted mean, with Fisher's expansion for the quantile."""
    if len(values) < FEWEST_GROUPS:
        return -math.inf, math.inf
    quantile, mean = _Z + (_Z**3 + _Z) / (4 * (len(values) - 1)), statistics.fmean(values, weights)
    variance = statistics.fmean([(value - mean) ** 2 for value in values], weights)
    margin = quantile * math.sqrt(variance / (len(values) - 1))
    return mean - margin, mean + margin


@dataclass(frozen=True)
class HeldOut:
    """A group as predicted by a fit that had not seen it. The figures are shares of those whose outcome is known.

    `auc` is how often an adopter had a higher chance than someone who did not adopt, among those not approached. It
    is None unless there were both.
    """

    name: str
    size: int
    real: float
    low: float
    mean: float
    high: float
    without_network: float
    auc: float | None = field(kw_only=True)

    @property
    def held(self) -> bool:
        return self.low <= self.real <= self.high


@dataclass(frozen=True)
class Check:
    """`placebo` is the strength that was found in a shuffled copy, and `strength` that in the real data."""

    groups: tuple[HeldOut, ...]
    placebo: Range
    strength: Range

    @property
    def held(self) -> int:
        return sum(one.held for one in self.groups)

    @property
    def tried(self) -> int:
        return len(self.groups)

    @property
    def error(self) -> float:
        """The mean absolute error in a group's take-up."""
        return statistics.fmean(abs(one.mean - one.real) for one in self.groups)

    @property
    def error_without_network(self) -> float:
        return statistics.fmean(abs(one.without_network - one.real) for one in self.groups)

    @property
    def beats_placebo(self) -> bool:
        return self.strength.low > self.placebo.high

    @property
    def _aucs(self) -> tuple[list[float], list[float]]:
        """With weights, since that of a group with two adopters is mostly luck."""
        known = [one for one in self.groups if one.auc is not None]
        return [one.auc or 0 for one in known], [one.size * one.real * (1 - one.real) for one in known]

    @property
    def auc(self) -> float | None:
        return statistics.fmean(*self._aucs) if self._aucs[0] else None

    @property
    def _finding(self) -> str:
        """Empty if the network does not help. A gain must be clear, and not the luck of these groups."""
        low, high = _bounds([abs(one.without_network - one.real) - abs(one.mean - one.real) for one in self.groups])
        if not self.beats_placebo or high < 0:
            return ""
        if low > 0:
            return "predicts better than ignoring it"
        if _bounds(*self._aucs)[0] > 0.5 and (self.auc or 0) >= _USEFUL_AUC:
            return "predicts who adopts better than ignoring it, though not clearly how many"
        if self.error < self.error_without_network and high > _WORTH_HAVING * self.error_without_network:
            return f"may predict better than ignoring it, but {self.tried} groups are too few to be sure"
        return ""

    @property
    def network_fails(self) -> bool:
        return not self._finding

    @property
    def too_narrow(self) -> bool:
        """Whether ranges that hold nine times in ten would do as badly less than one time in twenty."""
        tried = self.tried
        return sum(math.comb(tried, held) * 0.9**held * 0.1 ** (tried - held) for held in range(self.held + 1)) < 0.05

    @property
    def verdict(self) -> str:
        finding = self._finding or "predicts no better than ignoring it"
        narrow = f", and the ranges are too narrow: they held for {self.held} of {self.tried} groups" * self.too_narrow
        return f"Here the network {finding}{narrow}."

    def sentences(self) -> list[str]:
        """The evidence for the verdict."""
        who = f" It ranked an adopter above a non-adopter {self.auc or 0:.0%} of the time, where luck gives 50%."
        who *= self.auc is not None
        same = "" if self.beats_placebo else " The real data's strength is not clearly above that."
        return [
            f"For groups that it had not seen, the fit was off by {100 * self.error:.1f} points of take-up on average, "
            f"and a model with no network by {100 * self.error_without_network:.1f}. Its range held for {self.held} "
            f"of {self.tried}.{who}",
            f"In a shuffled copy, where nobody influenced anybody, it found a strength of {self.placebo.text()}.{same}",
        ]

    def to_dict(self) -> dict[str, Any]:
        names = "held", "tried", "error", "error_without_network", "auc", "verdict"
        figures = {name: getattr(self, name) for name in names}
        return figures | {"placebo": asdict(self.placebo), "groups": list(map(asdict, self.groups))}
