"""How simulated campaigns ended, one by one and in sum."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from seedlab.campaigns.outcome import Outcome
from seedlab.experiments.summary import Mean
from seedlab.runtime.ranges import Range

MEASURES = ("seed_count", "cost", "rounds", "reach")
_Z = 1.645  # nine times in ten, as every range here
_SLACK = 0.02


@dataclass(frozen=True)
class Chance:
    met: int
    count: int

    @property
    def share(self) -> float:
        return self.met / self.count

    def bounds(self) -> tuple[float, float]:
        """Wilson's interval."""
        pull = _Z**2 / self.count
        margin = math.sqrt(pull * self.share * (1 - self.share) + pull**2 / 4)
        low, high = ((self.share + pull / 2 + sign * margin) / (1 + pull) for sign in (-1, 1))
        return max(low, 0.0), min(high, 1.0)

    def falls_short_of(self, confidence: float) -> bool:
        """Clearly, and not by the luck of the simulations."""
        return self.bounds()[1] < confidence - _SLACK

    def text(self) -> str:
        return f"{self.met:,} of {self.count:,}"

    def percent(self) -> str:
        """No number of simulations shows that something is certain."""
        low, high = self.bounds()
        if self.share >= 0.995:
            return f"over {math.floor(100 * low)}%"
        return f"under {math.ceil(100 * high)}%" if self.share <= 0.005 else f"{self.share:.0%}"


@dataclass(frozen=True)
class Figures:
    """Of at least one campaign. Two of them pair up by their places, which are their realizations."""

    outcomes: Sequence[Outcome]

    def __len__(self) -> int:
        return len(self.outcomes)

    @property
    def chance(self) -> Chance:
        return Chance(sum(one.miss is None for one in self.outcomes), len(self))

    def values(self, measure: str) -> list[float]:
        """Of one of MEASURES, or `met`."""
        return [one.miss is None if measure == "met" else getattr(one, measure) for one in self.outcomes]

    def range(self, measure: str) -> Range:
        return Range.of(self.values(measure))

    def group_range(self, place: int) -> Range:
        return Range.of(one.groups[place] for one in self.outcomes)

    def beyond(self, other: "Figures", measure: str) -> tuple[Mean, float]:
        """(how much more of it these had, the other's mean), on the realizations that both have played."""
        pairs = list(zip(self.values(measure), other.values(measure), strict=False))
        return Mean.of(one - two for one, two in pairs), sum(two for _, two in pairs) / len(pairs)

    def to_dict(self, targeted: bool) -> dict[str, Any]:
        return {
            "simulations": len(self),
            "chance": self.chance.share if targeted else None,
            "chance_interval": self.chance.bounds() if targeted else None,
            **{measure: asdict(self.range(measure)) for measure in MEASURES},
        }
