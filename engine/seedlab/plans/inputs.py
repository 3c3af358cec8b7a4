"""What a plan is asked, and the variants of that question which it also answers."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from seedlab.campaigns.start import Start
from seedlab.diffusion.brief import brief_of, check_brief
from seedlab.diffusion.strength import check_weights
from seedlab.errors import SettingsError, listed
from seedlab.graph.graph import Graph
from seedlab.learning.fit import Fit, fit_of
from seedlab.settings.amounts import amount
from seedlab.settings.campaign import Settings
from seedlab.settings.commands import FORECAST, adviser_for, plan_rivals
from seedlab.settings.eta import NO_TARGET, Share
from seedlab.strategies import find_strategy

KINDS = {"plan", "rival", "unedited", "unlimited", "target", "rounds", "budget", "matched"}
KINDS |= {"known", "unnoticed", "no outside", "no outside, unnoticed", "outside"}  # in other worlds
KINDS |= {"names", "two friends", "two friends, same ties", "nobody"}  # the first batch alone, or not even that


class Variant(NamedTuple):
    """The plan itself, or the plan with one thing changed:

    rival: another strategy. unedited: no pins and no exclusions. unlimited: no budget. target: another in each group.
    rounds: another deadline.
    budget: another budget and no target; matched: the same, at what a list costs. known: another strength.
    unnoticed: another strength, while the plan goes on believing its own.
    no outside: nobody adopts by themselves, which the plan knows unless it is unnoticed.
    names: the first batch and no more. two friends: the same if people need two; with the same ties, if the model
    would otherwise replace their probabilities.
    nobody: no one is approached.
    outside: only in files of version 2, whose plans left outside adoption out: with it, this budget in one round.
    """

    kind: str
    value: str | float = 0


PLAN = Variant("plan")


@dataclass(frozen=True)
class PlanInputs:
    """People are node numbers."""

    settings: Settings
    rivals: tuple[str, ...] = plan_rivals(None)
    pinned: tuple[int, ...] = ()
    excluded: tuple[int, ...] = ()
    active: tuple[int, ...] = ()
    simulations: int = FORECAST.default

    def __post_init__(self) -> None:
        own = replace(self.settings.as_believed(), strategy=adviser_for(self.settings.model), learn=True)
        object.__setattr__(self, "settings", own)
        object.__setattr__(self, "rivals", tuple(one for one in dict.fromkeys(self.rivals) if one != own.strategy))
        FORECAST.check(self.simulations)

    @property
    def targeted(self) -> bool:
        return self.settings.eta != NO_TARGET

    @property
    def learned(self) -> Fit | None:
        return fit_of(self.settings)

    def start(self) -> Start:
        return Start(np.array(self.active, np.int32), np.array(self.excluded, np.int32))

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

    def varied(self, variant: Variant) -> "PlanInputs":
        """A rival and what is unnoticed change nothing that the plan is told."""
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
        elif kind == "no outside":
            settings = replace(settings, outside=0.0)
        elif kind == "known":
            settings = replace(settings, strength=float(value))
        return replace(self, settings=settings)
