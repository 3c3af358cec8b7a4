"""One colour and one marker for each strategy, everywhere.

The first colours are Okabe and Ito's, which colour-blind readers can tell apart, and they stand out on white and on
black. Their yellow is kept for what is new in a round.
"""

from seedlab.strategies import find_strategy

_LOOKS = {
    "asti": ("#0a7bc4", "circle"),
    "asti-plus": ("#56b4e9", "star"),
    "adaptim": ("#009e73", "square"),
    "ateuc": ("#d55e00", "diamond"),
    "greedy": ("#e69f00", "triangle-up"),
    "degree": ("#cc79a7", "triangle-down"),
    "pagerank": ("#aa4499", "cross"),
    "betweenness": ("#44aa99", "x"),
    "friends": ("#a6761d", "triangle-left"),
    "column": ("#cc6677", "bowtie"),
    "list": ("#8a76c9", "hexagram"),
    "function": ("#6f9a2e", "hourglass"),
    "random": ("#8c8c8c", "hexagon"),
    "optimal": ("#999933", "pentagon"),
}
NEUTRAL = "#8a76c9"  # for what belongs to no strategy, such as a student's own seeds
GUIDE = "#808495"


def colour(strategy: str) -> str:
    return _LOOKS.get(strategy.partition(":")[0], (NEUTRAL, ""))[0]


def marker(strategy: str) -> str:
    return _LOOKS.get(strategy.partition(":")[0], ("", "hexagram"))[1]


def title(strategy: str) -> str:
    return find_strategy(strategy).title
