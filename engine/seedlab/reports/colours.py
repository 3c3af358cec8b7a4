"""One colour for each strategy, on the pages and on paper.

The first are Okabe and Ito's, which colour-blind readers can tell apart, and they stand out on white and on black.
Their yellow is kept for what is new in a round.
"""

NEUTRAL = "#8a76c9"  # for what belongs to no strategy, such as a student's own seeds
_COLOURS = {
    "asti": "#0a7bc4",
    "asti-plus": "#56b4e9",
    "adaptim": "#009e73",
    "ateuc": "#d55e00",
    "greedy": "#e69f00",
    "lookahead": "#7b5bd6",
    "degree": "#cc79a7",
    "degree-per-cost": "#b3526e",
    "random": "#8c8c8c",
    "optimal": "#999933",
    "pagerank": "#aa4499",
    "betweenness": "#44aa99",
    "friends": "#a6761d",
    "column": "#cc6677",
    "only": "#b5578a",
    "function": "#6f9a2e",
}


def colour_of(strategy: str) -> str:
    return _COLOURS.get(strategy.partition(":")[0], NEUTRAL)
