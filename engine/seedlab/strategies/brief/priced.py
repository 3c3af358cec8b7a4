"""Whom to approach under a brief: the most chance of a yes × gain toward the goals ÷ cost."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.sampling.repaired_pool import FIRST_SETS, Pool
from seedlab.sampling.walk_threads import Crew
from seedlab.strategies.common.interface import CANDIDATES_SHOWN, Candidate, Choice, Evidence, Order
from seedlab.strategies.common.race import race_by_value

_COVERAGE = 420  # at ε = 0.5, the sets that a seed adds on average
_LONG = 256  # in a longer order the errors even out, so each seed needs fewer sets
_HEADROOM = 1.2
_STALE = 0.3  # the pool is drawn again when this share of its roots are in goals that have been met
_WITHIN_REACH = 8  # times a seed's gain; a goal that needs no more than that may cut its cascade off
_FIELD = 32


class Priced:
    """A repaired pool with its roots in the goals that are short proposes. Near a goal, a forward race decides."""

    def __init__(self, residual: Residual, sample_share: float | None = None) -> None:
        self._residual = residual
        self._crew = Crew(residual)
        self.pool = Pool(self._crew, residual.key("priced"))
        self._rooted = residual.ledger.wanted.copy()
        self._leaders = Order(NOTHING, NOTHING, 0)
        self._coverage = _COVERAGE * min(0.5 / residual.settings.epsilon, 6) * (sample_share or residual.sample_share)
        self._needs, self.chances, self._unaided = NOTHING, NOTHING, 0.0

    def fork(self, residual: Residual) -> "Priced":
        """For a rollout that has seen just what this one has."""
        other = Priced(residual)
        other.pool, other._rooted = self.pool.fork(other._crew), self._rooted
        return other

    def _allow_for_outside(self) -> None:
        """Those who will adopt alone lower the needs, and an approach counts only for what it adds to their chance."""
        residual = self._residual
        self._needs = needs = residual.ledger.needs.astype(np.float64)
        self.chances = residual.belief.mean_chances
        if not residual.belief.has_outside:
            return
        coming = self.pool.outside_gains()
        # A need is left as large as their noise, which an order must be able to cover.
        self._needs = np.maximum(needs - coming, np.minimum(needs, 1 + np.sqrt(coming)))
        self._unaided = float(np.minimum(coming, needs).sum())
        if coming.any():
            alone = residual.outside_to_come()[residual.belief.group_of]
            self.chances = frozen((self.chances - alone).clip(0) / np.maximum(1 - alone, 1e-300), np.float64)

    def _priced(self, limit: int, *, together: bool = True, free: bool = False) -> Order:
        return Order(*self.pool.priced(limit, self._needs, self.chances, together=together, free=free))

    def order(self, limit: int) -> Order:
        """All the pins, and up to `limit` people in all whom the budget allows. There must be someone who can help."""
        residual, wanted = self._residual, self._residual.ledger.wanted
        limit = max(limit, len(residual.pinned))
        alone = limit == 1 and not len(residual.pinned)
        if np.count_nonzero(wanted) < (1 - _STALE) * np.count_nonzero(self._rooted & ~residual.active):
            self.pool, self._rooted = Pool(self._crew, residual.key("priced")), wanted.copy()
        pool = self.pool
        pool.repair()
        if not pool.size:
            pool.grow(FIRST_SETS, wanted)
        while True:
            self._allow_for_outside()
            self._leaders = self._priced(CANDIDATES_SHOWN, together=False)
            nodes, gains, _ = self._leaders
            found = Order(nodes[:1], gains[:1], 0) if alone else self._priced(limit)
            # A goal that needs few people caps the gains, and the race sees to those. So go by the plain spreads.
            chances = np.maximum(self.chances[found.nodes], 1e-300)  # a pin may never say yes
            sets = pool.counts[found.nodes].sum() if limit == 1 else (found.gains / chances).sum() * pool.density
            each = float(sets) / max(len(found.nodes), 1)
            coverage, roots = self._coverage * min((_LONG / limit) ** 0.5, 1), int(np.count_nonzero(wanted))
            if pool.density >= coverage or not (more := pool.sets_lacking(each, coverage, _HEADROOM, 0.5, roots)):
                break
            pool.grow(more, wanted)
        if not len(found.nodes):  # whoever can still help does so too rarely to be in the sample
            return Order(np.array([residual.helper(residual.seedable)], np.int32), np.zeros(1), 0)
        return found if len(residual.pinned) else self._unless_one_is_better(found, limit)

    def enough(self) -> Order:
        """The shortest prefix that meets every goal on average, or else all that the budget allows."""
        found = self.order(limit := 16)
        while not found.enough and len(found.nodes) == limit:
            found = self.order(limit := 2 * limit)
        return Order(found.nodes[: found.enough or None], found.gains[: found.enough or None], found.enough)

    def _unless_one_is_better(self, found: Order, limit: int) -> Order:
        """Bargains must not leave too little money for one person who is worth more than all that it can buy."""
        residual, brief, left = self._residual, self._residual.brief, self._residual.ledger.money_left
        if brief.cost_of(found.nodes) + brief.cost_range[1] <= left or residual.settings.cost is None:
            return found
        best = self._priced(1, free=True)
        if best.nodes[0] in found.nodes or brief.cost_of(np.r_[found.nodes, best.nodes]) <= left:
            return found
        rest = self._priced(residual.seedable_count)
        if best.gains[0] <= min(rest.gains.sum(), residual.shortfall):
            return found
        nodes = residual.ledger.affordable(np.r_[best.nodes, rest.nodes[rest.nodes != best.nodes[0]]])[:limit]
        return Order(nodes, np.r_[best.gains, np.zeros(len(nodes) - 1)], int(best.gains[0] >= residual.shortfall))

    def evidence(self, found: Order, method: str = "priced") -> Evidence:
        """For the last order."""
        nodes, gains, _ = self._leaders
        estimate = min(float(found.gains.sum()) + self._unaided, self._residual.shortfall)
        return self._evidence(method, nodes, gains, estimate, self.pool.size)

    def _evidence(self, method: str, nodes: Array, gains: Array, estimate: float, samples: int) -> Evidence:
        residual = self._residual
        values = (gains / residual.brief.costs[nodes]).tolist()
        shown = tuple(map(Candidate, residual.graph.labels.of(nodes.tolist()), values))[:CANDIDATES_SHOWN]
        return Evidence(method, "gain per unit of cost" if residual.settings.cost else "gain", shown, estimate, samples)

    def select(self) -> Choice:
        residual, needs = self._residual, self._residual.ledger.needs
        found = self.order(residual.batch)
        spread = self.pool.counts[found.nodes[0]] / self.pool.density
        alone = residual.batch == 1 and not len(residual.pinned) and self._unaided < 1
        if alone and needs[needs > 0].min() <= _WITHIN_REACH * spread:
            field = self._priced(_FIELD, together=False).nodes
            if len(field) > 1 and field[0] == found.nodes[0]:
                rows, gains, simulations = race_by_value(residual, field)
                return Choice(rows[:1], self._evidence("priced race", rows, gains, float(gains[0]), simulations))
        return Choice(found.nodes, self.evidence(found))


class PricedPlan:
    """Enough people, all at once."""

    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        self._selector = Priced(residual)

    def select(self) -> Choice:
        found = self._selector.order(self._residual.asked) if self._residual.asked else self._selector.enough()
        return Choice(found.nodes, self._selector.evidence(found))
