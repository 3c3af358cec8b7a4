"""A random person names a random friend. It needs no map of the network, and still finds the well connected."""

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.settings.campaign import Settings
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import Ranked, campaign_dice


def _in_order_of_naming(graph: Graph, settings: Settings) -> Array:
    """A friend is someone who can influence the person. Those whom nobody would name come last."""
    rates = np.bincount(graph.sources(), 1 / graph.in_degrees()[graph.targets], graph.node_count)
    # Asking again and again, each is first named after an exponential wait.
    waits = -np.log(campaign_dice(graph, settings, "friends")) / np.where(rates > 0, rates, 1)
    return np.lexsort((waits, rates == 0))


STRATEGY = Strategy(
    "friends",
    "Friends",
    "Adaptive. Asks a random person to name a random friend, and seeds that friend.",
    lambda residual: Ranked(residual, _in_order_of_naming(residual.base_graph, residual.settings), "friends"),
    ignores=("epsilon", "survey"),
    effort=ranking_effort,
    ranking=lambda graph, settings: (_in_order_of_naming(graph, settings), None),
    by_chance=True,
    simple=True,
)
