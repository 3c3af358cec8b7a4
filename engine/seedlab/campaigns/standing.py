"""Where a campaign stands under its brief, in numbers and in words."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from seedlab.diffusion.brief import brief_of
from seedlab.errors import counted, listed
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import NO_TARGET

MISSES = {
    "budget": "the budget ran out",
    "deadline": "the deadline came",
    "people": "nobody was left to ask who could help",
    "plan": "the one round of a fixed plan fell short",
    "list": "the list ran out",
}


@dataclass(frozen=True)
class GroupStanding:
    """Of the group's part of the audience. `eta` is None unless η must be reached in each group."""

    size: int
    active: int
    eta: int | None


@dataclass(frozen=True)
class Standing:
    """`reach` is the active part of the audience. `target` is η over all goals, and None if there is none."""

    reach: int
    audience: int
    target: int | None
    shortfall: int
    approached: int
    declined: int
    cost: float
    rounds: int
    money_left: float | None
    rounds_left: int | None
    groups: dict[str, GroupStanding]

    @classmethod
    def of(
        cls, graph: Graph, settings: Settings, active: Array, approached: Array, declined: int, rounds: int
    ) -> "Standing":
        brief = brief_of(graph, settings)
        targets, cost, counts = brief.targets(settings.eta), brief.cost_of(approached), brief.by_goal(active)
        etas = targets.tolist() if settings.each_group else [None] * len(brief.groups)
        groups = map(GroupStanding, brief.group_sizes, brief.by_group(active).tolist(), etas)
        return cls(
            int(counts.sum()),
            brief.size,
            None if settings.eta == NO_TARGET else int(targets.sum()),
            int(np.maximum(targets - counts, 0).sum()),
            len(approached),
            declined,
            cost,
            rounds,
            None if settings.budget is None else max(round(settings.budget - cost, 9), 0),
            None if settings.rounds is None else max(settings.rounds - rounds, 0),
            dict(zip(brief.groups, groups, strict=True)),
        )

    def groups_dict(self) -> dict[str, Any]:
        return {name: asdict(group) for name, group in self.groups.items()}

    def sentence(self) -> str:
        noes, capped = f", of whom {self.declined:,} said no" * bool(self.declined), self.capped_sentence()
        left = [
            *([f"{amount(self.money_left)} of the budget"] if self.money_left is not None else []),
            *([counted(self.rounds_left, "round")] if self.rounds_left is not None else []),
        ]
        return (
            f"Reached {self.reach:,} of the {self.audience:,} who count. Approached {self.approached:,}{noes}, at a "
            f"cost of {amount(self.cost)}." + f" Left: {' and '.join(left)}." * bool(left) + f" {capped}" * bool(capped)
        )

    def capped_sentence(self) -> str:
        """Empty unless some of the adopters do not count toward what is left of the target."""
        if self.target is None or not self.shortfall or (counting := self.target - self.shortfall) >= self.reach:
            return ""
        return (
            f"Each group counts only up to its own target, so {counting:,} of the {self.reach:,} adopters count toward "
            f"the {self.target:,}."
        )

    def miss_sentence(self, miss: str, target: str = "η") -> str:
        """`miss` is a key of MISSES, and `target` the words for it."""
        short = [name for name, group in self.groups.items() if group.active < (group.eta or 0)]
        noes = f" Of the {self.approached:,} approached, {self.declined:,} said no." * bool(self.declined)
        why = MISSES[miss] if self.approached or miss != "budget" else "the budget pays for nobody who could help"
        missed = f"{target.replace('the', 'The')} was missed by {self.shortfall:,}"
        return f"{missed}: {why}.{noes}" + f" Still short: {listed(short)}." * bool(short)
