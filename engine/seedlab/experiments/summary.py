"""Typical values with ranges, means with intervals, paired differences, and what they say in words."""

import math
import operator
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from seedlab.errors import counted
from seedlab.experiments.grid import Outcome
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.campaign import SETTINGS
from seedlab.strategies import STRATEGIES

_AXES = [name for name in dict.fromkeys(("strategy", "eta", "model", "batch", *SETTINGS)) if SETTINGS[name].plural]
_axes_of = operator.attrgetter(*_AXES)
_IN_TITLES = {"batch": "b", "epsilon": "ε"}


@dataclass(frozen=True)
class Mean:
    """A mean, and half the width of its 95% interval (Student's t). One value has no interval."""

    value: float
    margin: float | None

    @classmethod
    def of(cls, values: Iterable[float]) -> "Mean":
        from scipy.special import stdtrit  # slow to import, and a single run does not need it

        sample = list(values)
        if len(sample) < 2:
            return cls(float(sample[0]), None)
        mean = statistics.fmean(sample)
        variance = math.fsum((value - mean) ** 2 for value in sample) / (len(sample) - 1)
        return cls(mean, float(stdtrit(len(sample) - 1, 0.975)) * math.sqrt(variance / len(sample)))

    def interval(self) -> tuple[float, float] | None:
        return None if self.margin is None else (self.value - self.margin, self.value + self.margin)

    def text(self, digits: int = 1) -> str:
        return f"{self.value:,.{digits}f}" + ("" if self.margin is None else f" ± {self.margin:,.{digits}f}")


@dataclass(frozen=True)
class Series:
    """One strategy under one setting, over the realizations."""

    title: str
    outcomes: tuple[Outcome, ...]

    @property
    def strategy(self) -> str:
        return self.outcomes[0].settings.strategy

    @property
    def eta(self) -> int:
        return self.outcomes[0].settings.eta

    @property
    def model(self) -> str:
        return self.outcomes[0].settings.model

    @property
    def true_strength(self) -> float:
        """The world's, whether or not the strategy believes it."""
        return self.outcomes[0].settings.world_strength

    @property
    def misses(self) -> int:
        return sum(not outcome.reached for outcome in self.outcomes)

    def mean(self, measure: str) -> Mean:
        """Of seed_count, spread, rounds or seconds."""
        return Mean.of(self.values(measure))

    def values(self, measure: str) -> list[float]:
        return [getattr(outcome, measure) for outcome in self.outcomes]

    def range(self, measure: str) -> Range:
        """The median, and the range of nine campaigns in ten."""
        return Range.of(self.values(measure))

    def to_dict(self) -> dict[str, Any]:
        row = dict(zip(_AXES, _axes_of(self.outcomes[0].settings), strict=True))
        row |= {"realizations": len(self.outcomes), "misses": self.misses}
        for measure in ("seed_count", "rounds"):
            found = self.range(measure)
            row |= {f"{measure}_{part}": getattr(found, part) for part in ("median", "low", "high")}
        for measure in ("seed_count", "spread", "rounds", "seconds"):
            mean = self.mean(measure)
            row |= {measure: mean.value, f"{measure}_interval": mean.interval()}
        return row


def range_sentence(series: Sequence[Series]) -> str:
    """How to read the seeds and the rounds of a table of these."""
    fewest = min(len(one.outcomes) for one in series)
    if fewest >= STEADY_COUNT:
        return "Seeds and rounds: the median, and the range of nine campaigns in ten."
    return (
        f"Seeds and rounds: the median, and the range of only {counted(fewest, 'campaign')}. It takes {STEADY_COUNT} "
        "for a range that holds nine times in ten."
    )


def summarize(outcomes: Sequence[Outcome]) -> list[Series]:
    """In the order of first appearance. A title names the batch size and ε only where they differ between runs."""
    groups: dict[tuple[Any, ...], list[Outcome]] = {}
    for outcome in outcomes:
        groups.setdefault(_axes_of(outcome.settings), []).append(outcome)
    cells = [group[0].settings for group in groups.values()]
    varied = [
        name
        for name in _IN_TITLES
        if len({getattr(cell, name) for cell in cells if name not in STRATEGIES[cell.strategy].ignores}) > 1
    ]
    series = []
    for cell, group in zip(cells, groups.values(), strict=True):
        strategy = STRATEGIES[cell.strategy]
        marks = [f"{_IN_TITLES[name]}={getattr(cell, name)}" for name in varied if name not in strategy.ignores]
        series.append(Series(" ".join([strategy.title, *marks]), tuple(group)))
    return series


@dataclass(frozen=True)
class Difference:
    """The rival's seeds minus the baseline's, realization by realization."""

    baseline: Series
    rival: Series
    seeds: Mean

    @property
    def share(self) -> float:
        return self.seeds.value / self.baseline.mean("seed_count").value

    @property
    def comparable(self) -> bool:
        """Seeds are a price for reaching η. Where η was missed, they did not buy the same thing."""
        return not (self.baseline.misses or self.rival.misses)

    @property
    def ahead(self) -> Series | None:
        """The one that alone always reached η, or else that needs clearly fewer seeds. None if neither does."""
        if not self.comparable:
            return next((one for one in (self.baseline, self.rival) if not one.misses), None)
        if self.seeds.margin is None or abs(self.seeds.value) <= self.seeds.margin:
            return None
        return self.baseline if self.seeds.value > 0 else self.rival

    def verdict(self) -> str:
        pairs = len(self.rival.outcomes)
        cheap, dear = (self.baseline, self.rival) if self.seeds.value >= 0 else (self.rival, self.baseline)
        gap = abs(self.seeds.value)
        missed = " ".join(
            f"{series.title} missed η on {series.misses} of {counted(pairs, 'realization')}."
            for series in (self.baseline, self.rival)
            if series.misses
        )
        if cheap.misses:
            return f"{missed} A seed count that misses η is no saving, so there is no winner on seeds."
        if self.seeds.margin is None:
            result = f"One realization cannot tell {self.baseline.title} and {self.rival.title} apart."
        elif gap == 0 == self.seeds.margin:
            result = f"{self.baseline.title} and {self.rival.title} used the same number of seeds every time."
        elif gap <= self.seeds.margin:
            result = f"No clear difference in seeds between {self.baseline.title} and {self.rival.title}."
        else:
            extra = gap / cheap.mean("seed_count").value
            result = (
                f"{cheap.title} needs fewer seeds: {dear.title} used {gap:,.1f} more on average ({extra:.0%} more)."
            )
        return f"{result} {missed}".strip()

    def to_dict(self) -> dict[str, Any]:
        return {
            "baseline": self.baseline.title,
            "rival": self.rival.title,
            "eta": self.rival.eta,
            "model": self.rival.model,
            "pairs": len(self.rival.outcomes),
            "extra_seeds": self.seeds.value,
            "extra_seeds_interval": self.seeds.interval(),
            "comparable": self.comparable,
            "verdict": self.verdict(),
            "true_strength": self.rival.outcomes[0].settings.true_strength,
        }


def pair(baseline: Series, rival: Series) -> Difference | None:
    """On the realizations that both have finished."""
    ours = {outcome.settings.realization: outcome for outcome in baseline.outcomes}
    theirs = tuple(outcome for outcome in rival.outcomes if outcome.settings.realization in ours)
    if not theirs:
        return None
    matched = tuple(ours[outcome.settings.realization] for outcome in theirs)
    seeds = Mean.of(one.seed_count - other.seed_count for one, other in zip(theirs, matched, strict=True))
    return Difference(Series(baseline.title, matched), Series(rival.title, theirs), seeds)


def differences(series: Sequence[Series]) -> list[Difference]:
    """Each series against the first one with the same η, model and true strength."""
    baselines: dict[tuple[str, int, float], Series] = {}
    pairs = [(baselines.setdefault((one.model, one.eta, one.true_strength), one), one) for one in series]
    return [found for baseline, rival in pairs if rival is not baseline and (found := pair(baseline, rival))]
