"""A campaign's account under its brief: what is spent, and what each goal still needs."""

import math

import numpy as np

from seedlab.diffusion.brief import Brief, rounded
from seedlab.runtime.arrays import Array
from seedlab.settings.campaign import Settings

_ROUNDING = 1e-14  # of the budget


class Ledger:
    def __init__(self, brief: Brief, settings: Settings) -> None:
        self._brief, self._settings = brief, settings
        self.needs = brief.targets(settings.eta).copy()
        self.shortfall = int(self.needs.sum())
        self.wanted = brief.counts.copy()  # inactive, and in a goal that is still short
        self.reach = 0
        self.spent = 0.0
        self.rounds = 0

    @property
    def money_left(self) -> float:
        budget = self._settings.budget
        return math.inf if budget is None else budget * (1 + _ROUNDING) - self.spent

    @property
    def rounds_left(self) -> float:
        return math.inf if self._settings.rounds is None else max(self._settings.rounds - self.rounds, 0)

    def count(self, nodes: Array) -> None:
        """These have become active."""
        gains, before = self._brief.by_goal(nodes), np.count_nonzero(self.needs)
        self.needs = np.maximum(self.needs - gains, 0)
        self.shortfall, self.reach = int(self.needs.sum()), self.reach + int(gains.sum())
        self.wanted[nodes] = False
        if np.count_nonzero(self.needs) < before:
            self.wanted &= self.needs[self._brief.goal_of] > 0

    def pay(self, cost: float, rounds: int) -> None:
        self.spent, self.rounds = rounded(self.spent + cost), self.rounds + rounds

    def affordable(self, seeds: Array) -> Array:
        """In their order, without those for whom the money no longer suffices."""
        if self._settings.budget is None:
            return seeds
        kept, total, left = [], 0.0, self.money_left
        for seed, cost in zip(seeds.tolist(), self._brief.costs[seeds].tolist(), strict=True):
            if rounded(total + cost) <= left:
                kept.append(seed)
                total = rounded(total + cost)
        return np.array(kept, np.int32)
