"""What a plan is asked, and the variants of that question which it also answers."""

import math
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from seedlab.campaigns.learning.fit import Fit
from seedlab.diffusion.brief import brief_of, check_brief
from seedlab.diffusion.strength import check_weights
from seedlab.errors import SettingsError, listed
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.ranges import Range
from seedlab.sampling.varied_worlds import World
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import MOST_STRENGTH, Settings
from seedlab.settings.commands import ADVISER, FORECAST, PLAN_RIVALS
from seedlab.settings.eta import NO_TARGET, Share
from seedlab.strategies import find_strategy

KINDS = {"plan", "rival", "unedited", "unlimited", "target", "rounds", "budget", "matched"}
KINDS |= {"known", "unnoticed", "outside"}  # in other worlds
_WORLDS = 64
_GOLDEN, _SILVER = (math.sqrt(5) - 1) / 2, math.sqrt(2) - 1


class Variant(NamedTuple):
    """The plan itself, or the plan with one thing changed:

    rival: another strategy. unedited: no pins and no exclusions. unlimited: no budget. target: another in each group.
    rounds: another deadline.
    budget: another budget and no target; matched: the same, at what a list costs. known: another strength.
    unnoticed: another strength, while the plan goes on believing its own.
    outside: this budget in one round, perhaps 0, while others adopt by themselves as in the past campaign.
    """

    kind: str
    value: str | float = 0


PLAN = Variant("plan")


def _drawn_from(found: Range, place: float) -> float:
    """Evenly spread places cover the range as a log-normal distribution would, on each side of its median."""
    normal = NormalDist()
    deviation = normal.inv_cdf((0.5 + place) % 1) / normal.inv_cdf(0.95)
    end = found.high if deviation > 0 else found.low
    return float(found.median and found.median * (end / found.median) ** abs(deviation))


@dataclass(frozen=True)
class Terms:
    """People are node numbers. With `learned`, each simulated campaign draws its strength from that range."""

    settings: Settings
    rivals: tuple[str, ...] = PLAN_RIVALS
    pinned: tuple[int, ...] = ()
    excluded: tuple[int, ...] = ()
    active: tuple[int, ...] = ()
    learned: Fit | None = None
    simulations: int = FORECAST.default

    def __post_init__(self) -> None:
        own = replace(self.settings, strategy=ADVISER.default, realization=0, true_strength=None, learn=True)
        object.__setattr__(self, "settings", own)
        object.__setattr__(self, "rivals", tuple(one for one in dict.fromkeys(self.rivals) if one != ADVISER.default))
        FORECAST.check(self.simulations)

    @property
    def targeted(self) -> bool:
        return self.settings.eta != NO_TARGET

    def check(self, graph: Graph) -> None:
        check_brief(graph, self.settings)
        check_weights(graph, self.settings)
        for rival in self.rivals:
            find_strategy(rival, graph, replace(self.settings, strategy=rival))
        for others, what in ((self.excluded, "struck out"), (self.active, "already active")):
            if both := sorted(set(self.pinned) & set(others)):
                raise SettingsError(f"Nobody can be both pinned and {what}: {listed(graph.labels.of(both))}.")
        cost, budget = brief_of(graph, self.settings).cost_of(np.array(self.pinned, np.int32)), self.settings.budget
        if budget is not None and cost > budget:
            raise SettingsError(
                f"The pinned people alone cost {amount(cost)}, and the budget is {amount(budget)}. Raise the budget, "
                "or pin fewer."
            )

    def varied(self, variant: Variant) -> "Terms":
        """A rival and an unnoticed strength change nothing that the plan is told."""
        kind, value, settings = *variant, self.settings
        if kind == "unedited":
            return replace(self, pinned=(), excluded=())
        if kind == "unlimited":
            settings = replace(settings, budget=None)
        elif kind == "target":
            settings = replace(
                settings, eta=Share(settings.eta, f"{value}%") if isinstance(settings.eta, Share) else int(value)
            )
        elif kind == "rounds":
            settings = replace(settings, rounds=int(value))
        elif kind in ("budget", "matched"):
            settings = replace(settings, budget=float(value), eta=NO_TARGET, each_group=False)
        elif kind == "outside" and value:
            settings = replace(settings, budget=float(value), eta=NO_TARGET, each_group=False, rounds=1)
        elif kind == "known":
            return replace(self, settings=replace(settings, strength=float(value)), learned=None)
        return replace(self, settings=settings)

    def true_strength(self, number: int) -> float:
        """In the numbered campaign. Any run of numbers covers a learned range evenly."""
        if self.learned is None:
            return self.settings.strength
        return min(_drawn_from(self.learned.strength, number * _GOLDEN), MOST_STRENGTH)

    def outside_share(self, number: int) -> float:
        return min(_drawn_from(self.learned.outside, number * _SILVER), 1) if self.learned else 0

    def worlds(self) -> Array | None:
        """What a deadline must allow for."""
        return None if self.learned is None else np.array([World(self.true_strength(at)) for at in range(_WORLDS)])
