"""A random person names a random friend. It needs no map of the network, and still finds the well connected."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.strategies.common.interface import Strategy, ranking_effort
from seedlab.strategies.common.ranked import Ranked, campaign_dice


def _in_order_of_naming(residual: Residual) -> Ranked:
    """A friend is someone who can influence the person. Those whom nobody would name come last."""
    graph = residual.base_graph
    rates = np.bincount(graph.sources(), 1 / graph.in_degrees()[graph.targets], graph.node_count)
    # Asking again and again, each is first named after an exponential wait.
    waits = -np.log(campaign_dice(residual, "friends")) / np.where(rates > 0, rates, 1)
    return Ranked(residual, np.lexsort((waits, rates == 0)), "friends")


STRATEGY = Strategy(
    "friends",
    "Friends",
    "Adaptive. Asks a random person to name a random friend, and seeds that friend.",
    _in_order_of_naming,
    ignores=("epsilon", "survey"),
    effort=ranking_effort,
    simple=True,
)
