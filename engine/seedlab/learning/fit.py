"""What has been learned, in numbers and in words."""

from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.diffusion.posterior import Posterior
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings

NO_PROOF = "A fitted strength is not proof of influence: ties also join people who are alike."


@dataclass(frozen=True, eq=False)
class Fit:
    """Get one from `seedlab.fit`. Each estimate has a `median`, and a `low` and `high` that hold nine times in ten.

    `outside` is the share of those not approached who adopted by themselves, and `accept` the chance of a yes.
    `wins_over` is the strength in people's terms. `cautions` say what the reports cannot tell.
    """

    strength: Range
    outside: Range
    accept: Range
    wins_over: Range
    posterior: Posterior = field(repr=False)
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # on how the lists were read

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fit) and self.posterior == other.posterior

    def __hash__(self) -> int:
        return hash(self.posterior)

    @property
    def model(self) -> str:
        return self.posterior.model

    @property
    def setting(self) -> float:
        """The strength that strategies go by."""
        return float(f"{self.strength.median:.3g}")

    def sentences(self) -> list[str]:
        return [
            f"Strength: {self.strength.text()}. A typical adopter wins over {self.wins_over.text()} others.",
            f"Adopt by themselves: {self.outside.percent()} of those who were not approached.",
            f"Chance of a yes: {self.accept.percent()}.",
            *self.cautions,
        ]

    def to_dict(self) -> dict[str, Any]:
        ranges = {name: asdict(getattr(self, name)) for name in ("strength", "outside", "accept", "wins_over")}
        return {**ranges, "cautions": list(self.cautions), "notes": list(self.notes)}


def fit_of(settings: Settings) -> Fit | None:
    return settings.learned if isinstance(settings.learned, Fit) else None


def learned_dict(settings: Settings) -> dict[str, Any]:
    """For a result's JSON. Empty without a fit."""
    return {"learned": fit.to_dict()} if (fit := fit_of(settings)) else {}
