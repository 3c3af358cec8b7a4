"""Typical values with ranges, means with intervals, paired differences, and what they say in words."""

import math
import operator
import statistics
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.standing import MISSES
from seedlab.errors import counted
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import SETTINGS, Settings
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import blind_sentence, blind_sentences, find_strategy

_AXES = [name for name in dict.fromkeys(("strategy", "eta", "model", "batch", *SETTINGS)) if SETTINGS[name].plural]
_axes_of = operator.attrgetter(*_AXES)
_IN_TITLES = {"batch": "b", "epsilon": "ε"}
_NEARLY = 0.05  # a rule of thumb is nearly as good within this share, if its interval stays within twice that
_TELLING_AGREEMENT = 6  # fewer equal differences in a row come about by luck more often than once in twenty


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


def _survey_mark(cell: Settings) -> str:
    return f"({100 * cell.survey:g}% surveyed)" if cell.survey else ""


def nearly_as_good(worse_by: Mean, base: float) -> bool:
    close = worse_by.margin is not None and worse_by.value + worse_by.margin <= 2 * _NEARLY * base
    return close and worse_by.value <= _NEARLY * base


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

    @property
    def settings(self) -> Settings:
        """Those of its first realization."""
        return self.outcomes[0].settings

    @property
    def survey_mark(self) -> str:
        """What its title ends with, if the strategy saw only a survey."""
        return _survey_mark(self.settings)

    @property
    def deadline(self) -> int | None:
        return self.settings.rounds

    @property
    def measure(self) -> str:
        """What it is judged by: reach where there is no η, cost where costs differ, and else seed_count."""
        return "reach" if self.eta == NO_TARGET else "cost" if self.settings.cost else "seed_count"

    def price(self) -> float:
        """The mean of its measure, turned so that less is better."""
        return self.mean(self.measure).value * (-1 if self.measure == "reach" else 1)

    def why_it_missed(self) -> str | None:
        """Unless all that there is to say is that a fixed plan fell short."""
        causes = Counter(one.miss for one in self.outcomes if one.miss)
        if not causes.keys() - {"plan"} or not (self.settings.briefed or "list" in causes):
            return None
        told = [f"in {count:,}, " * (len(causes) > 1) + MISSES[cause] for cause, count in causes.most_common()]
        return f"{self.title} missed η in {self.misses:,} of {len(self.outcomes):,}: {'; '.join(told)}."

    def mean(self, measure: str) -> Mean:
        """Of seed_count, spread, rounds, seconds, cost, reach or declined."""
        return Mean.of(self.values(measure))

    def values(self, measure: str) -> list[float]:
        return [getattr(outcome, measure) for outcome in self.outcomes]

    def range(self, measure: str) -> Range:
        """The median, and the range of nine campaigns in ten."""
        return Range.of(self.values(measure))

    def to_dict(self) -> dict[str, Any]:
        shown = self.settings.to_dict()
        row = {key: shown[key] for key in (SETTINGS[name].key or name for name in _AXES) if key in shown}
        row |= {"realizations": len(self.outcomes), "misses": self.misses}
        for measure in ("seed_count", "rounds", "cost", "reach"):
            found = self.range(measure)
            row |= {f"{measure}_{part}": getattr(found, part) for part in ("median", "low", "high")}
        for measure in ("seed_count", "spread", "rounds", "seconds", "cost", "reach"):
            mean = self.mean(measure)
            row |= {measure: mean.value, f"{measure}_interval": mean.interval()}
        return row | {"blind": blind_sentence(self.settings)}


def brief_remarks(series: Sequence[Series]) -> list[str]:
    """Why any of them missed under a brief, and what they are blind to."""
    missed = dict.fromkeys(filter(None, (one.why_it_missed() for one in series)))
    return [*missed, *blind_sentences(one.settings for one in series)]


def range_sentence(series: Sequence[Series]) -> str:
    """How to read the seeds and the rounds of a table of these."""
    fewest = min(len(one.outcomes) for one in series)
    if fewest >= STEADY_COUNT:
        return "Seeds and rounds: the median, and the range of nine campaigns in ten."
    return (
        f"Seeds and rounds: the median, and the range of only {counted(fewest, 'campaign')}. It takes {STEADY_COUNT} "
        "for a range that holds nine times in ten."
    )


def _heeds(cell: Settings, name: str) -> bool:
    return name not in find_strategy(cell.strategy).ignores and not (name == "batch" and cell.rounds)


def summarize(outcomes: Sequence[Outcome]) -> list[Series]:
    """In the order of first appearance. A title names the batch size, ε and the deadline only where they differ."""
    groups: dict[tuple[Any, ...], list[Outcome]] = {}
    for outcome in outcomes:
        groups.setdefault(_axes_of(outcome.settings), []).append(outcome)
    cells = [group[0].settings for group in groups.values()]
    deadlines = {cell.rounds for cell in cells if "rounds" not in find_strategy(cell.strategy).ignores}
    varied = [name for name in _IN_TITLES if len({getattr(cell, name) for cell in cells if _heeds(cell, name)}) > 1]
    series = []
    for cell, group in zip(cells, groups.values(), strict=True):
        strategy = find_strategy(cell.strategy)
        marks = [f"{_IN_TITLES[name]}={getattr(cell, name)}" for name in varied if _heeds(cell, name)]
        marks += [f"in {counted(cell.rounds, 'round')}"] if cell.rounds and len(deadlines) > 1 else []
        marks += [_survey_mark(cell)] if cell.survey else []
        series.append(Series(" ".join([strategy.title, *marks]), tuple(group)))
    return series


@dataclass(frozen=True)
class Difference:
    """The rival's seeds minus the baseline's, realization by realization. `extra` is the same of their measure."""

    baseline: Series
    rival: Series
    seeds: Mean
    extra: Mean

    @property
    def share(self) -> float:
        return self.seeds.value / (self.baseline.mean("seed_count").value or 1)

    @property
    def _order(self) -> tuple[Series, Series]:
        """The better by their measure, and the other."""
        worse = self.extra.value <= 0 if self.rival.measure == "reach" else self.extra.value >= 0
        return (self.baseline, self.rival) if worse else (self.rival, self.baseline)

    @property
    def comparable(self) -> bool:
        """Seeds are a price for reaching η. Where η was missed, they did not buy the same thing."""
        return not (self.baseline.misses or self.rival.misses)

    @property
    def too_few(self) -> bool:
        """A few realizations that happen to agree give an interval of no width, which proves nothing."""
        return self.extra.margin is None or (self.extra.margin == 0 and len(self.rival.outcomes) < _TELLING_AGREEMENT)

    @property
    def clear(self) -> bool:
        """Whether the difference is more than luck."""
        return not self.too_few and abs(self.extra.value) > (self.extra.margin or 0)

    @property
    def ahead(self) -> Series | None:
        """The one that alone always reached η, or else that is clearly better. None if neither is."""
        if not self.comparable:
            return next((one for one in (self.baseline, self.rival) if not one.misses), None)
        return self._order[0] if self.clear else None

    @property
    def simple_will_do(self) -> Series | None:
        """The one that is a rule of thumb, if the other is not, and is hardly better."""
        simple = [one for one in (self.baseline, self.rival) if find_strategy(one.strategy).simple]
        if len(simple) != 1 or not self.comparable or self.too_few:
            return None
        sign = (1 if simple[0] is self.rival else -1) * (-1 if self.rival.measure == "reach" else 1)
        base = self._order[0].mean(self.rival.measure).value
        return simple[0] if nearly_as_good(Mean(sign * self.extra.value, self.extra.margin), base) else None

    def at_equal_size(self) -> str:
        """A list that runs out can still be judged against as many of the other's seeds, if they went in one by one."""
        other, short = sorted((self.baseline, self.rival), key=lambda one: one.misses)
        cell = other.settings
        if other.misses or cell.briefed or cell.batch > 1 or not find_strategy(cell.strategy).adaptive:
            return ""
        if any(one.miss not in (None, "list") for one in short.outcomes):
            return ""
        pairs = list(zip(short.outcomes, other.outcomes, strict=True))
        counts = [min(one.seed_count, two.seed_count) for one, two in pairs]
        own, others = (
            [sum(pair[at].gains[:count]) for pair, count in zip(pairs, counts, strict=True)] for at in (0, 1)
        )
        gap = Mean.of(map(operator.sub, others, own))
        unclear = gap.margin is None or abs(gap.value) <= gap.margin
        return (
            f" With equally many seeds, {short.title} reached {statistics.fmean(own):,.1f} and {other.title} "
            f"{statistics.fmean(others):,.1f}, a difference of {gap.text()}{', which may be luck' * unclear}."
        )

    def verdict(self) -> str:
        pairs = len(self.rival.outcomes)
        (cheap, dear), gap, measure = self._order, abs(self.extra.value), self.rival.measure
        noun = "seeds" if measure == "seed_count" else measure
        missed = " ".join(
            f"{series.title} missed η on {series.misses} of {counted(pairs, 'realization')}."
            for series in (self.baseline, self.rival)
            if series.misses
        )
        if cheap.misses:
            price = "cost" if measure == "cost" else "seed count"
            undecided = f"A {price} that misses η is no saving, so there is no winner on {noun}."
            return f"{missed} {undecided}{self.at_equal_size()}"
        extra = gap / (cheap.mean(measure).value or 1)
        if self.extra.margin is None:
            result = f"One realization cannot tell {self.baseline.title} and {self.rival.title} apart."
        elif gap == 0 == self.extra.margin:
            same = "used the same number of seeds" if noun == "seeds" else f"had the same {noun}"
            result = f"{self.baseline.title} and {self.rival.title} {same} every time."
        elif gap <= self.extra.margin:
            result = f"No clear difference in {noun} between {self.baseline.title} and {self.rival.title}."
        elif measure == "reach":
            result = (
                f"{cheap.title} reaches more: {dear.title} reached {gap:,.1f} fewer on average ({extra:.0%} fewer)."
            )
        elif measure == "cost":
            result = f"{cheap.title} costs less: {dear.title} spent {amount(gap)} more on average ({extra:.0%} more)."
        else:
            result = (
                f"{cheap.title} needs fewer seeds: {dear.title} used {gap:,.1f} more on average ({extra:.0%} more)."
            )
        if simple := self.simple_will_do:
            result += f" {simple.title}, a simple rule, is {'nearly ' * (simple is dear and gap > 0)}as good here."
        return f"{result} {missed}{self.at_equal_size() if missed else ''}".strip()

    def doubt(self) -> str | None:
        pairs = len(self.rival.outcomes)
        return f"But {pairs} realizations may agree by luck; run more." if self.too_few and pairs > 1 else None

    def told(self) -> str:
        return " ".join(filter(None, (self.verdict(), self.doubt())))

    def to_dict(self) -> dict[str, Any]:
        return {
            "baseline": self.baseline.title,
            "rival": self.rival.title,
            "eta": int(self.rival.eta) or None,
            "model": self.rival.model,
            "pairs": len(self.rival.outcomes),
            "extra_seeds": self.seeds.value,
            "extra_seeds_interval": self.seeds.interval(),
            "comparable": self.comparable,
            "verdict": self.verdict(),
            "doubt": self.doubt(),
            "true_strength": self.rival.outcomes[0].settings.true_strength,
            "measure": self.rival.measure,
            "extra": self.extra.value,
            "extra_interval": self.extra.interval(),
        }


def pair(baseline: Series, rival: Series) -> Difference | None:
    """On the realizations that both have finished."""
    ours = {outcome.settings.realization: outcome for outcome in baseline.outcomes}
    theirs = tuple(outcome for outcome in rival.outcomes if outcome.settings.realization in ours)
    if not theirs:
        return None
    matched = tuple(ours[outcome.settings.realization] for outcome in theirs)
    seeds, extra = (
        Mean.of(getattr(one, measure) - getattr(other, measure) for one, other in zip(theirs, matched, strict=True))
        for measure in ("seed_count", rival.measure)
    )
    return Difference(Series(baseline.title, matched), Series(rival.title, theirs), seeds, extra)


def differences(series: Sequence[Series]) -> list[Difference]:
    """Each series against the first one with the same η, model and true strength."""
    baselines: dict[tuple[str, int, float], Series] = {}
    pairs = [(baselines.setdefault((one.model, one.eta, one.true_strength), one), one) for one in series]
    return [found for baseline, rival in pairs if rival is not baseline and (found := pair(baseline, rival))]
