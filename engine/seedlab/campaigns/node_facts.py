"""What can be said of one node at some point of a campaign, from the observations alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seedlab.campaigns.rounds import Round
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.kernels.brief.trials import GAINED
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.trials import Trials
from seedlab.settings.campaign import Settings


@dataclass(frozen=True)
class NodeFacts:
    """The spreads are as of now, or for an active node as of just before the round that activated it."""

    out_degree: int
    in_degree: int
    spread: float
    truncated_spread: float
    simulations: int
    round: int | None
    activated_by: str | None


def inspect_node(graph: Graph, settings: Settings, rounds: Sequence[Round], node: int) -> NodeFacts:
    residual, number, parent = Residual(graph, settings), None, -1
    for played in rounds:
        if len(places := np.flatnonzero(played.cascade.nodes == node)):
            number, parent = played.number, int(played.cascade.parents[places[0]])
            break
        residual.activate(played.cascade.nodes)
    sizes = Simulator(residual).sample(np.array([node]), residual.key("inspect"), steps=1_000_000)
    toward = np.minimum(sizes, residual.shortfall)
    if settings.audience or settings.each_group:
        toward = Trials(residual).run(np.array([[node]]), len(sizes), residual.key("inspect"), sure=True)[..., GAINED]
    return NodeFacts(
        int(graph.starts[node + 1] - graph.starts[node]),
        int(np.count_nonzero(graph.targets == node)),
        float(sizes.mean()),
        float(toward.mean()),
        len(sizes),
        number,
        graph.labels[parent] if parent >= 0 else None,
    )
