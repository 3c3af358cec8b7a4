"""One colour and one marker for each strategy, everywhere."""

from seedlab.reports import NEUTRAL
from seedlab.reports import colour_of as colour
from seedlab.strategies import find_strategy

__all__ = ["GUIDE", "NEUTRAL", "colour", "marker", "title"]

_MARKERS = {
    "asti": "circle",
    "asti-plus": "star",
    "adaptim": "square",
    "ateuc": "diamond",
    "greedy": "triangle-up",
    "degree": "triangle-down",
    "degree-per-cost": "triangle-right",
    "pagerank": "cross",
    "betweenness": "x",
    "friends": "triangle-left",
    "column": "bowtie",
    "function": "hourglass",
    "random": "hexagon",
    "optimal": "pentagon",
}
GUIDE = "#808495"


def marker(strategy: str) -> str:
    return _MARKERS.get(strategy.partition(":")[0], "hexagram")


def title(strategy: str) -> str:
    return find_strategy(strategy).title
