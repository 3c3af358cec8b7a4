"""One colour and one marker for each strategy, everywhere.

The colours are Okabe and Ito's, which colour-blind readers can tell apart, and they stand out on white and on black.
Their yellow is kept for what is new in a round.
"""

from seedlab.strategies import STRATEGIES

_LOOKS = {
    "asti": ("#0a7bc4", "circle"),
    "asti-plus": ("#56b4e9", "star"),
    "adaptim": ("#009e73", "square"),
    "ateuc": ("#d55e00", "diamond"),
    "greedy": ("#e69f00", "triangle-up"),
    "degree": ("#cc79a7", "triangle-down"),
    "random": ("#8c8c8c", "hexagon"),
    "optimal": ("#999933", "pentagon"),
}
NEUTRAL = "#8a76c9"  # for what belongs to no strategy, such as a student's own seeds
GUIDE = "#808495"


def colour(strategy: str) -> str:
    return _LOOKS.get(strategy, (NEUTRAL, ""))[0]


def marker(strategy: str) -> str:
    return _LOOKS.get(strategy, ("", "hexagram"))[1]


def title(strategy: str) -> str:
    return STRATEGIES[strategy].title
