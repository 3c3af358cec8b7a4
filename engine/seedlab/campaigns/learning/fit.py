"""What has been learned, in numbers and in words."""

from dataclasses import asdict, dataclass
from typing import Any

from seedlab.runtime.ranges import Range

NO_PROOF = "A fitted strength is not proof of influence: ties also join people who are alike."


@dataclass(frozen=True)
class Fit:
    """Get one from `seedlab.fit`. Each estimate has a `median`, and a `low` and `high` that hold nine times in ten.

    `outside` is the share of those not approached who adopted by themselves, and `accept` the chance of a yes.
    `wins_over` is the strength in people's terms. `cautions` say what the reports cannot tell.
    """

    strength: Range
    outside: Range
    accept: Range
    wins_over: Range
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # on how the lists were read

    @property
    def setting(self) -> float:
        """The strength to go on with."""
        return float(f"{self.strength.median:.3g}")

    def settings(self) -> dict[str, float]:
        """What to go on with: the strength, and the chance of a yes where there clearly were refusals."""
        refusals = {"accept": float(f"{self.accept.median:.2g}")} if self.accept.high < 0.9 else {}
        return {"strength": self.setting, **refusals}

    def sentences(self) -> list[str]:
        return [
            f"Strength: {self.strength.text()}. A typical adopter wins over {self.wins_over.text()} others.",
            f"Adopt by themselves: {self.outside.percent()} of those who were not approached.",
            f"Chance of a yes: {self.accept.percent()}.",
            *self.cautions,
        ]

    def to_dict(self) -> dict[str, Any]:
        return {**asdict(self), "cautions": list(self.cautions), "notes": list(self.notes)}
