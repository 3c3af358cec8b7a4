"""What a live campaign is told."""

from dataclasses import asdict, dataclass
from typing import Any

from seedlab.errors import counted
from seedlab.strategies.common.interface import Evidence


@dataclass(frozen=True)
class Forecast:
    """Seeds still needed, the advised batch included, in simulated campaigns. `misses` ran out of people to seed."""

    low: int
    median: int
    high: int
    simulations: int
    misses: int


@dataclass(frozen=True)
class Advice:
    """`expected_gain` counts the seeds too; nine simulated cascades in ten lay from `gain_low` to `gain_high`."""

    seeds: tuple[str, ...]
    shortfall: int
    expected_gain: float = 0.0
    gain_low: int = 0
    gain_high: int = 0
    evidence: Evidence | None = None
    forecast: Forecast | None = None
    notes: tuple[str, ...] = ()

    def sentences(self) -> list[str]:
        if not self.seeds:
            return [] if self.shortfall else ["η is reached. Nobody else needs to be seeded."]
        lines = [
            f"{self.shortfall:,} more must adopt. This batch should add {self.expected_gain:,.1f}, its seeds included "
            f"({self.gain_low:,} to {self.gain_high:,} nine times in ten)."
        ]
        if ahead := self.forecast:
            lines.append(
                f"Seeds still needed, these included: about {ahead.median:,} ({ahead.low:,} to {ahead.high:,}, from "
                f"{counted(ahead.simulations, 'simulated campaign')})."
            )
            if ahead.misses:
                lines.append(f"In {ahead.misses:,} of them, seeding everyone who can be seeded still missed η.")
        return lines

    def to_dict(self) -> dict[str, Any]:
        return {**asdict(self), "seeds": list(self.seeds), "notes": list(self.notes)}
