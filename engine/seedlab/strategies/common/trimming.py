"""Dropping the seeds that an order turns out not to need, where all of it is approached at once."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels.simulation import NEEDED
from seedlab.runtime.arrays import Array
from seedlab.sampling.forward_simulation import Simulator

_WORLDS = 48
_AT_ONCE = 32


class Trimmer:
    """It judges an order by what its shortest sufficient prefix costs, in the worse half of some fixed worlds."""

    def __init__(self, residual: Residual, steps: float, *, certain: bool) -> None:
        self._residual, self._simulator, self._count = residual, Simulator(residual), 1 if certain else _WORLDS
        self.steps_left = steps

    def prices(self, rows: Array) -> Array:
        """A row that falls short costs one dear seed more than all of it."""
        residual, costs = self._residual, self._residual.brief.costs
        found = self._simulator.run(rows, self._count, residual.key("trimming"), rounds=residual.horizon)
        self.steps_left -= self._simulator.steps * len(rows) * self._count
        spent = np.c_[np.zeros(len(rows)), costs[rows], np.full(len(rows), residual.brief.cost_range[1])].cumsum(axis=1)
        paid: Array = np.sort(np.take_along_axis(spent, found[..., NEEDED], axis=1))[:, self._count // 2 :].mean(axis=1)
        return paid

    def trimmed(self, order: Array, suspects: Array) -> Array:
        """Without those of the `suspects` whose leaving out saves most of their cost. They are tried in turn."""
        price, costs = self.prices(order[None])[0], self._residual.brief.costs
        for first in range(0, len(suspects), _AT_ONCE):
            if self.steps_left <= 0 or len(order) < 2:
                break
            some = suspects[first : first + _AT_ONCE]
            for node in some[self.prices(np.array([order[order != one] for one in some])) < price - costs[some] / 2]:
                rest = order[order != node]
                if len(rest) and (lower := self.prices(rest[None])[0]) < price - costs[node] / 2:
                    order, price = rest, lower
        return order
