"""A deadline for any strategy: it says whom, and this says how many."""

import math
from dataclasses import replace

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels.batch_size import batch_size
from seedlab.kernels.simulation import GAINED, NEEDED
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies.common.forking import forked
from seedlab.strategies.common.interface import Choice, Selector

_FIRST_LENGTH = 8
_PILOT = 32
_POINTS = 64
_MOST_PARTNERS = 4
_EARLIER = 10_000_000, 64, 400  # steps, and the fewest and the most worlds
_LAST = 30_000_000, 400, 2000
_MISSES_SEEN = 10  # the last round has enough worlds for this many to lie beyond the confidence


class DeadlineRule:
    """If `at_once`, the first round is the last."""

    def __init__(self, residual: Residual, selector: Selector, *, at_once: bool) -> None:
        self._residual, self._selector, self._at_once = residual, selector, at_once
        self._simulator = Simulator(residual)

    def fork(self, residual: Residual) -> "DeadlineRule | None":
        selector = forked(self._selector, residual)
        return DeadlineRule(residual, selector, at_once=self._at_once) if selector else None

    def _ask(self, length: int, earlier: Array = NOTHING) -> Choice:
        residual = self._residual
        residual.asked = length
        choice = self._selector.select()
        residual.asked = None
        seeds = choice.seeds
        if choice.evidence.method == "any":  # these are in no order, so they only lengthen the last one
            seeds = np.r_[earlier, seeds[~np.isin(seeds, earlier)]][: len(seeds)].astype(np.int32)
        return Choice(seeds, choice.evidence)

    def _simulate(self, order: Array, count: int, purpose: str) -> Array:
        """With all who will adopt alone by the deadline."""
        residual = self._residual
        found: Array = self._simulator.run(order[None], count, residual.key(purpose), rounds=residual.horizon)[0]
        return found

    def _longer(self, length: int, choice: Choice) -> int | None:
        """None if the order has all whom the strategy, or the budget, can offer."""
        residual, count = self._residual, len(choice.seeds)
        over = residual.brief.cost_of(choice.seeds) >= residual.ledger.money_left
        if count < length or count >= residual.seedable_count or over:
            return None
        return min(2 * length, residual.shortfall - 1) if length < residual.shortfall - 1 else 2 * length

    def select(self) -> Choice:
        residual = self._residual
        rounds_left = 1 if self._at_once else int(residual.ledger.rounds_left)
        choice, order, found = self._long_enough(rounds_left)
        halfway = (
            found
            if rounds_left == 1
            else self._simulate(order[: math.ceil(found[:, NEEDED].mean() / 2)], len(found), "deadline")
        )
        about = halfway[:, GAINED].copy(), residual.brief.costs[order], rounds_left, residual.settings.confidence
        length = batch_size(found, *about, _POINTS)
        length = max(length, len(residual.pinned))
        if residual.model.counts_friends and rounds_left > 1:
            length = self._until_contagious(order, length)
        if length == 1 < rounds_left:
            choice = self._ask(1)
            order = choice.seeds
        if residual.outcome_only:
            return Choice(order[:length], replace(choice.evidence, estimate=None, checks=()))
        # The length was picked for doing well in those worlds, so fresh ones tell how well it does.
        count = self._simulator.affordable(_EARLIER[0], *_LAST[1:]) if rounds_left == 1 else _EARLIER[1]
        fresh = self._simulate(order[:length], count, "paced")
        evidence = replace(choice.evidence, estimate=float(fresh[:, GAINED].mean()), checks=())
        promises = rounds_left == 1 and residual.settings.eta != NO_TARGET
        return Choice(order[:length], evidence, float((fresh[:, NEEDED] <= length).mean()) if promises else None)

    def _until_contagious(self, order: Array, length: int) -> int:
        """Where people need several friends, a batch that can win nobody over wastes its round."""
        for longer in range(length, min(length + _MOST_PARTNERS, len(order)) + 1) if length else ():
            alone, seeded = (self._simulate(order[:count], _PILOT, "contagious")[:, GAINED] for count in (0, longer))
            if (seeded - alone > longer).any():
                return longer
        return length

    def _far_short(self, choice: Choice) -> bool:
        """To meet η as often as is asked, an order must gain that share of the shortfall on average."""
        return (choice.evidence.estimate or 0) < 0.8 * self._residual.settings.confidence * self._residual.shortfall

    def _long_enough(self, rounds_left: int) -> tuple[Choice, Array, Array]:
        """The strategy's order, as far as the budget allows, and its simulations."""
        residual, confidence = self._residual, self._residual.settings.confidence
        steps, fewest, most = _LAST if rounds_left == 1 else _EARLIER
        if residual.outcome_only:  # the confidence holds with the fewest worlds too
            most = max(fewest, most // 4)
        least = math.ceil(_MISSES_SEEN / (1 - confidence)) if rounds_left == 1 else 0
        length, order = max(min(_FIRST_LENGTH, residual.shortfall - 1), len(residual.pinned), 1), NOTHING
        while True:
            choice = self._ask(length, order)
            order, longer = residual.ledger.affordable(choice.seeds), self._longer(length, choice)
            if longer and choice.evidence.method in ("priced", "lookahead") and self._far_short(choice):
                length = longer
                continue
            pilot = self._simulate(order, _PILOT, "pilot")
            if longer is None or (pilot[:, NEEDED] <= len(order)).mean() >= confidence - 0.1:
                count = max(self._simulator.affordable(steps, fewest, most), least)
                found = self._simulate(order, count, "deadline")
                if longer is None or (found[:, NEEDED] <= len(order)).sum() >= min(confidence * (count + 1), count):
                    return choice, order, found
            length = longer
