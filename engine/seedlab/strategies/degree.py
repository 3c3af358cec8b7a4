"""The adaptive baselines that seed the nodes with the most inactive out-neighbours, or the most for their cost."""

from functools import partial

import numpy as np

from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.models.model import in_arcs
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.kernels.cascades import lower_degrees
from seedlab.runtime.arrays import Array, frozen, largest
from seedlab.settings.campaign import Settings
from seedlab.strategies.common.interface import Choice, Evidence, Strategy, leading_candidates, ranking_effort


class Degree:
    def __init__(self, residual: Residual, *, priced: bool = False) -> None:
        self._residual, self._priced = residual, priced
        starts, sources, _ = in_arcs(residual.base_graph)
        self._reversed = frozen(starts, np.int32), frozen(sources, np.int32)
        self._degrees = residual.base_graph.out_degrees().astype(np.float64)
        self._known = 0

    def select(self) -> Choice:
        residual = self._residual
        for nodes in residual.observations[self._known :]:
            lower_degrees(*self._reversed, nodes, self._degrees)
        self._known = len(residual.observations)
        scores = np.where(
            residual.seedable, self._degrees / residual.brief.costs if self._priced else self._degrees, -1
        )
        seeds = largest(scores, residual.batch)
        method = "degree-per-cost" if self._priced else "degree"
        measure = "inactive out-neighbours" + " per unit of cost" * self._priced
        return Choice(seeds, Evidence(method, measure, leading_candidates(residual, scores, seeds=seeds)))


def _ranking(graph: Graph, settings: Settings, *, priced: bool = False) -> tuple[Array, Array]:
    prices = brief_of(graph, settings).costs if priced else np.ones(graph.node_count)
    return np.argsort(-graph.out_degrees() / prices, kind="stable"), prices


STRATEGY = Strategy(
    "degree",
    "Degree",
    "Adaptive. Seeds whoever has the most inactive out-neighbours.",
    Degree,
    ignores=("epsilon",),
    effort=ranking_effort,
    ranking=_ranking,
    simple=True,
)
PER_COST = Strategy(
    "degree-per-cost",
    "Degree per cost",
    "Adaptive. Seeds whoever has the most inactive out-neighbours for their cost.",
    partial(Degree, priced=True),
    ignores=("epsilon",),
    heeds_costs=True,
    effort=ranking_effort,
    ranking=partial(_ranking, priced=True),
    simple=True,
)
