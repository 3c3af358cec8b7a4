"""What can be said of one node at some point of a campaign, from the observations alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seedlab.campaigns.rounds import Round
from seedlab.diffusion.models import model_named
from seedlab.diffusion.realization import NO_PARENT, UNKNOWN_PARENT
from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.kernels.simulation import GAINED
from seedlab.runtime.arrays import NOTHING
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings

_STEPS = 500_000  # nodes activated in all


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
    by_itself: bool
    by_unseen_tie: bool
    friends: int  # who had adopted before it, or have so far
    need: int | None  # where people need several


def inspect_node(graph: Graph, settings: Settings, rounds: Sequence[Round], node: int) -> NodeFacts:
    residual, number, parent = Residual(graph, settings), None, -1
    before, model = [NOTHING], model_named(settings.world_key)
    for played in rounds:
        if len(places := np.flatnonzero(played.cascade.nodes == node)):
            number, parent = played.number, int(played.cascade.parents[places[0]])
            before.append(played.cascade.nodes[played.cascade.hops < played.cascade.hops[places[0]]])
            break
        before.append(played.cascade.nodes)
        residual.activate(played.cascade.nodes)
    simulator, row, key = Simulator(residual), np.array([[node]]), residual.key("inspect")
    guess = float(simulator.sizes(row, 16, key, cutoff=residual.size).mean())
    sizes = simulator.sizes(row, int(np.clip(_STEPS / guess, 32, 4000)), key, cutoff=residual.size, guess=guess)[0]
    toward = np.minimum(sizes, residual.shortfall)
    if settings.audience or settings.each_group:
        toward = simulator.run(row, len(sizes), key, sure=True)[..., GAINED]
    return NodeFacts(
        int(graph.starts[node + 1] - graph.starts[node]),
        int(np.count_nonzero(graph.targets == node)),
        float(sizes.mean()),
        float(toward.mean()),
        len(sizes),
        number,
        graph.labels[parent] if parent >= 0 else None,
        parent == NO_PARENT,
        parent == UNKNOWN_PARENT,
        int(graph.friends_among(np.concatenate(before))[node]),
        int(model.needs(graph)[node]) if model.counts_friends else None,
    )
