"""The adaptive baseline that seeds the nodes with the most inactive out-neighbours."""

import numpy as np

from seedlab.diffusion.models.model import in_arcs
from seedlab.diffusion.residual import Residual
from seedlab.kernels.cascades import lower_degrees
from seedlab.runtime.arrays import frozen, largest
from seedlab.strategies.common.interface import Choice, Evidence, Strategy, leading_candidates, ranking_effort


class Degree:
    def __init__(self, residual: Residual) -> None:
        self._residual = residual
        starts, sources, _ = in_arcs(residual.base_graph)
        self._reversed = frozen(starts, np.int32), frozen(sources, np.int32)
        self._degrees = residual.base_graph.out_degrees().astype(np.float64)
        self._known = 0

    def select(self) -> Choice:
        residual = self._residual
        for nodes in residual.observations[self._known :]:
            lower_degrees(*self._reversed, nodes, self._degrees)
        self._known = len(residual.observations)
        scores = np.where(residual.seedable, self._degrees, -1)
        seeds = largest(scores, residual.batch)
        return Choice(
            seeds, Evidence("degree", "inactive out-neighbours", leading_candidates(residual, scores, seeds=seeds))
        )


STRATEGY = Strategy(
    "degree",
    "Degree",
    "Adaptive. Seeds whoever has the most inactive out-neighbours.",
    Degree,
    ignores=("epsilon",),
    effort=ranking_effort,
    simple=True,
)
