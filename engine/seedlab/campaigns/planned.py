"""What a plan expected, as it is kept with the live campaign that began from it."""

from collections.abc import Sequence
from dataclasses import dataclass

from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.standing import Standing
from seedlab.runtime.ranges import Range, spanned
from seedlab.settings.amounts import amount


@dataclass(frozen=True)
class Planned:
    """`reach` has an entry for the start, and one for after each round. `cost` is that of the whole campaign."""

    reach: tuple[Range, ...]
    cost: Range

    @classmethod
    def of(cls, start: int, outcomes: Sequence[Outcome]) -> "Planned | None":
        """None for a plan from a file of version 2, which kept only how its campaigns ended."""
        if not (rounds := max((len(one.by_round) for one in outcomes), default=0)):
            return None
        paths = [(start, *one.by_round) for one in outcomes]
        reach = tuple(Range.of(path[min(number, len(path) - 1)] for path in paths) for number in range(rounds + 1))
        return cls(reach, Range.of(one.cost for one in outcomes))

    def after(self, rounds: int) -> Range:
        return self.reach[min(rounds, len(self.reach) - 1)]

    def sentence(self, standing: Standing) -> str:
        if not standing.rounds:
            return f"The plan expects to have reached {spanned(self.after(1))} after the first round."
        expected = self.after(standing.rounds)
        pace = (
            "Behind"
            if standing.reach < expected.low
            else "Ahead of"
            if standing.reach > expected.high
            else "In line with"
        )
        return (
            f"{pace} the plan: {standing.reach:,} reached after round {standing.rounds:,}, where it expected "
            f"{spanned(expected)}. Spent: {amount(standing.cost)}, of {spanned(self.cost)} planned in all."
        )
