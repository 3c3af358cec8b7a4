"""Campaigns against a numbered realization."""

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.diffusion.realization import Realization
from seedlab.diffusion.strength import check_weights
from seedlab.graph.graph import Graph
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings


def simulated_campaign(
    graph: Graph, settings: Settings, threads: int, monitor: Monitor | None = None, *, warm: bool = True
) -> Campaign:
    """Against the realization that its settings name. Unless `warm`, call `warm_up_for` before a step."""
    check_weights(graph, settings)
    world = Realization.draw(
        graph, settings.model, settings.rng_seed, settings.realization, None, settings.world_strength
    )
    campaign = Campaign(graph, settings, world.with_answers(settings), threads=threads, monitor=monitor)
    if warm:
        warm_up_for(settings)
    return campaign
