"""The adaptive baseline that seeds inactive nodes at random."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.strategies.common.interface import Choice, Evidence, Strategy, ranking_effort
from seedlab.strategies.common.ranked import campaign_dice


class Uniform:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual

    def select(self) -> Choice:
        residual = self._residual
        # Unlike Generator.choice, the raw stream is the same in every NumPy release.
        bits = np.random.PCG64(int(residual.key("random")))
        seeds: dict[int, None] = {}
        while len(seeds) < residual.batch:
            node = int(bits.random_raw()) % residual.graph.node_count
            if residual.seedable[node]:
                seeds[node] = None
        return Choice(np.array(list(seeds), np.int32), Evidence("random"))


STRATEGY = Strategy(
    "random",
    "Random",
    "Adaptive. Seeds any inactive node, by chance.",
    Uniform,
    ignores=("epsilon", "survey"),
    effort=ranking_effort,
    ranking=lambda graph, settings: (np.argsort(campaign_dice(graph, settings, "random")), None),
    by_chance=True,
    simple=True,
)
