"""Where a campaign stands before its next round."""

from dataclasses import dataclass, field, replace

import numpy as np

from seedlab.diffusion.belief import Belief
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings


@dataclass(frozen=True, eq=False)
class Start:
    """The `excluded` cannot be seeded. The `approached` have been paid for, and `declined` of them said no."""

    active: Array = field(default_factory=lambda: NOTHING)
    excluded: Array = field(default_factory=lambda: NOTHING)
    approached: Array = field(default_factory=lambda: NOTHING)
    declined: int = 0
    rounds: int = 0

    def without(self, barred: Array) -> "Start":
        return replace(self, excluded=np.union1d(self.excluded, barred)) if len(barred) else self

    def residual(
        self, graph: Graph, settings: Settings, belief: Belief | None, threads: int, monitor: Monitor
    ) -> Residual:
        residual = Residual(graph, settings, threads, belief)
        residual.monitor, residual.approached[self.approached] = monitor, True
        residual.exclude(self.excluded)
        residual.activate(self.active)
        if settings.briefed:
            residual.pay(residual.brief.cost_of(self.approached), self.rounds)
        return residual
