"""What a live campaign is told."""

from collections.abc import Sequence
from dataclasses import asdict, astuple, dataclass, field, replace
from typing import Any

from seedlab.campaigns.outcome import Outcome
from seedlab.errors import counted, listed
from seedlab.learning.fit import Fit
from seedlab.runtime.display import Drawn
from seedlab.runtime.ranges import STEADY_COUNT, Range
from seedlab.settings.amounts import amount
from seedlab.strategies.common.interface import Evidence

PLANNED = "planned"  # the method of a batch that a plan has fixed


@dataclass(frozen=True)
class Forecast:
    """People still to approach, the advised batch included, in simulated campaigns. `misses` ended short of η.

    It is whole when `simulations` has reached `planned`. `quick` campaigns chose more roughly. Under a brief,
    `cost` is what is still to be spent, and `reach` the active part of the audience in the end.
    """

    low: int
    median: int
    high: int
    simulations: int
    misses: int
    rounds: Range | None = None
    planned: int = 0
    quick: bool = False
    seed_counts: tuple[int, ...] = field(default=(), repr=False)
    round_counts: tuple[int, ...] = field(default=(), repr=False)
    cost: Range | None = None
    reach: Range | None = None
    stand_in: str | None = None  # the title of another strategy that played in place of the campaign's

    @classmethod
    def of(
        cls, seeds: Sequence[int], rounds: Sequence[int], misses: int, planned: int, *, quick: bool = False
    ) -> "Forecast":
        found = Range.of(seeds)
        figures = int(found.low), int(found.median), int(found.high), len(seeds), misses
        return cls(*figures, Range.of(rounds), planned, quick, tuple(seeds), tuple(rounds))

    @classmethod
    def of_outcomes(cls, outcomes: Sequence[Outcome], planned: int) -> "Forecast":
        seeds, rounds = [one.seed_count for one in outcomes], [one.rounds for one in outcomes]
        found = cls.of(seeds, rounds, sum(not one.reached for one in outcomes), planned)
        if not outcomes[0].settings.briefed:
            return found
        return replace(
            found, cost=Range.of(one.cost for one in outcomes), reach=Range.of(one.reach for one in outcomes)
        )

    def sentences(self) -> list[str]:
        if self.misses == self.simulations and not self.cost:
            return ["The target is out of reach: in every simulation, seeding all who can be seeded missed it."]
        how_often = " nine times in ten" if self.simulations >= STEADY_COUNT else ""
        lines = [
            f"Seeds still needed, these included: about {self.median:,} ({self.low:,} to {self.high:,}{how_often}, "
            f"from {counted(self.simulations, 'simulated campaign')})."
        ]
        if self.rounds and self.round_counts != self.seed_counts:
            lines.append(f"Rounds still needed: about {self.rounds.text()}.")
        if self.cost and self.reach:
            low, median, high = map(amount, astuple(self.cost))
            lines.append(f"Still to spend: about {median} ({low} to {high}). Reach in the end: {self.reach.text()}.")
            if 2 * self.misses > self.simulations:  # then the seeds are those that the brief allows, not those needed
                return [
                    f"The target is likely to be missed: in {self.misses:,} of {self.simulations:,} runs.",
                    lines[-1],
                ]
            lines += [f"The target was missed in {self.misses:,} of those campaigns."] * bool(self.misses)
        elif self.misses:
            lines.append(f"In {self.misses:,} of those campaigns, seeding everyone who can be seeded still fell short.")
        if self.stand_in:
            lines.append(f"To save time, {self.stand_in} chose the seeds in them. It needs about as many.")
        if self.quick:
            lines.append(
                "To save time, they chose more roughly than the advice does, which adds up to 5% to the seeds."
            )
        return lines


@dataclass(frozen=True, repr=False)
class Advice(Drawn):
    """`expected_gain` counts the seeds too; nine simulated cascades in ten lay from `gain_low` to `gain_high`.

    `learned` is what the advice and its ranges go by, if not by the strength as it was set. `surprise` speaks of the
    last round, and `guessed` says whether the graph's probabilities are a guess. Under a brief the gains count only
    toward its goals, and `chance` is that of meeting η with this batch, if it is the last before the deadline.
    """

    seeds: tuple[str, ...]
    shortfall: int
    expected_gain: float = 0.0
    gain_low: int = 0
    gain_high: int = 0
    evidence: Evidence | None = None
    forecast: Forecast | None = None
    notes: tuple[str, ...] = ()
    learned: Fit | None = None
    surprise: str | None = None
    guessed: bool = False
    cost: float = 0.0
    chance: float | None = None
    next_round: Range | None = None  # everyone who should adopt in the coming round, for whatever reason
    targeted: bool = True  # False where a budget is to reach as many as possible
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Advice: approach {listed(self.seeds, 3) or 'nobody'}; {self.shortfall:,} to go>"

    @property
    def planned(self) -> bool:
        return self.evidence is not None and self.evidence.method == PLANNED

    @property
    def goes_on(self) -> bool:
        """Also where nobody is to be approached now, since others should still adopt by themselves."""
        return bool(self.seeds or self.next_round)

    @property
    def adopters(self) -> Range:
        """As `next_round`. Advice from a file of version 2 has only its gain."""
        return self.next_round or Range(self.gain_low, round(self.expected_gain), self.gain_high)

    def _on_the_round(self) -> str:
        found, seeds = self.adopters, ", its seeds included" * bool(self.seeds)
        told = f"This round should add {found.median:,}{seeds} ({found.low:,} to {found.high:,} nine times in ten)."
        if (found.low, found.high) == (self.gain_low, self.gain_high):
            return told
        return (
            f"{told} Of those, about {self.expected_gain:,.0f} ({self.gain_low:,} to {self.gain_high:,}) count "
            "toward the target."
        )

    def sentences(self) -> list[str]:
        if not self.goes_on:
            return [] if self.shortfall else ["The target is reached. Nobody else needs to be seeded."]
        return [
            f"{self.shortfall:,} more must adopt. " * self.targeted
            + "Approach nobody now, and see who adopts by themselves. " * (not self.seeds)
            + self._on_the_round(),
            *([f"It costs {amount(self.cost)}."] if self.cost != len(self.seeds) else ()),
            *(
                [f"This is the last round. It meets the target about {self.chance:.0%} of the time."]
                if self.chance is not None
                else ()
            ),
            *(self.forecast.sentences() if self.forecast else ()),
        ]

    def to_dict(self) -> dict[str, Any]:
        found = {**asdict(replace(self, learned=None)), "seeds": list(self.seeds), "notes": list(self.notes)}
        found["warnings"] = list(self.warnings)
        if self.forecast:
            del found["forecast"]["seed_counts"], found["forecast"]["round_counts"]
        return found | {"learned": self.learned and self.learned.to_dict()}
