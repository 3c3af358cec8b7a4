"""Campaigns against a numbered realization."""

from collections.abc import Iterable

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.rollouts import Run, Scenario
from seedlab.graph.graph import Graph
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings


def simulated_campaign(
    graph: Graph, settings: Settings, threads: int, monitor: Monitor | None = None, *, warm: bool = True
) -> Campaign:
    """Against the realization that its settings name. Unless `warm`, call `warm_up_for` before a step."""
    campaign = Scenario(settings).campaign(graph, settings.realization, threads, monitor)
    if warm:
        warm_up_for(settings)
    return campaign


def whole_runs(cells: Iterable[Settings]) -> list[Run]:
    """Each as `simulated_campaign` would play it. Those that differ only in their realization share a scenario."""
    known: dict[Settings, Scenario] = {}
    return [(known.setdefault(cell.on_realization(0), Scenario(cell, whole=True)), cell.realization) for cell in cells]
