"""One dial for all of a graph's probabilities, and what it means in people's terms."""

import threading
import weakref
from dataclasses import replace

import numpy as np

from seedlab.diffusion.models import prepare
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.ranges import figure
from seedlab.settings.campaign import MOST_STRENGTH, Settings
from seedlab.settings.commands import WINS_OVER

_KEPT = 2  # scaled copies of one graph, each with its samplers' tables
_GUESSES = {
    "wc": "weighted cascade",
    "trivalency": "trivalency",
    "constant": "one number for all ties",
    "scaled": "weights scaled to a sum of 1",
}
_lock = threading.Lock()
_scaled: "weakref.WeakKeyDictionary[Graph, dict[tuple[str, float], Graph]]" = weakref.WeakKeyDictionary()


def linear_limits(graph: Graph) -> Array:
    """The strength at which each node's in-weights sum to 1."""
    limits: Array = 1 / np.maximum(graph.in_weights(), 1e-300)
    return limits


def highest_strength(graph: Graph, model: str) -> float:
    """From here on every probability is at its cap, so that a higher strength changes nothing."""
    weights = graph.in_weights() if model == "lt" else graph.probabilities
    least = weights.min(where=weights > 0, initial=np.inf)
    return MOST_STRENGTH if np.isinf(least) else float(f"{1 / max(least, 1 / MOST_STRENGTH):.5g}")


def _probabilities(graph: Graph, model: str, strength: float) -> Array:
    scales = np.minimum(strength, linear_limits(graph))[graph.targets] if model == "lt" else strength
    scaled: Array = np.minimum(graph.probabilities * scales, 1)
    return scaled


def at_strength(graph: Graph, model: str, strength: float) -> Graph:
    """Every probability times `strength`, capped at 1; under LT, each node's in-weights are capped at a sum of 1."""
    if strength == 1:
        return graph
    with _lock:
        kept = _scaled.setdefault(graph, {})
        found = kept.pop((model, strength), None)
        kept[model, strength] = found = found or replace(graph, probabilities=_probabilities(graph, model, strength))
        if len(kept) > _KEPT:
            del kept[next(iter(kept))]
        return found


def check_weights(graph: Graph, settings: Settings) -> None:
    """Raises WeightsError if the graph does not suit LT. Any strength but 1 caps the weights, so that it does."""
    if 1 in (settings.strength, settings.world_strength):
        prepare(graph, settings.model)


def wins_over(graph: Graph, model: str, strength: float) -> float:
    """How many others an adopter wins over directly, averaged over all people, while nobody else has adopted."""
    return float(_probabilities(graph, model, strength).sum()) / graph.node_count


def strength_for(graph: Graph, model: str, others: float) -> float:
    """The least strength, to four digits, at which a typical adopter wins over so many others."""
    others, most = WINS_OVER.check(others), wins_over(graph, model, MOST_STRENGTH)
    if others > most * (1 + 1e-9):
        why = "under LT each person is won over by one other at most" if model == "lt" else "there are too few ties"
        raise SettingsError(
            f"A typical adopter cannot win over {others:g} others here: {why}. The most is {most:.4g} (--wins-over)."
        )
    low, high = others / (graph.probabilities.sum() / graph.node_count), MOST_STRENGTH  # caps only take away
    if wins_over(graph, model, low) >= others * (1 - 1e-9):
        high = low
    while high > low * (1 + 1e-6):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if wins_over(graph, model, middle) >= others * (1 - 1e-9) else (middle, high)
    return float(f"{high:.4g}")


def is_guessed(graph: Graph) -> bool:
    return graph.scheme != "file"


def strength_sentence(graph: Graph, model: str, strength: float) -> str:
    others = figure(wins_over(graph, model, strength))
    return f"At a strength of {strength:g}, a typical adopter wins over {others} other{'s' * (others != '1')}."


def guess_sentence(graph: Graph, *, learned: bool = False) -> str | None:
    """What belongs next to any number that rests on guessed probabilities. None if they come from the file."""
    if not is_guessed(graph):
        return None
    if learned:
        return f"Which ties are the stronger ones is still a guess ({_GUESSES[graph.scheme]})."
    return (
        f"These numbers rest on guessed probabilities ({_GUESSES[graph.scheme]}). If the guess is off, good seeds "
        "usually stay good, but the counts change greatly."
    )
