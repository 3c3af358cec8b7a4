"""One dial for all of a graph's probabilities, and what it means in people's terms."""

from dataclasses import replace

import numpy as np

from seedlab.diffusion.completions import completions_of, whole_graph
from seedlab.diffusion.models import model_named
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.memo import Memo
from seedlab.runtime.ranges import figure
from seedlab.settings.campaign import MOST_STRENGTH, Settings
from seedlab.settings.commands import WINS_OVER

GUESSES = {
    "wc": "weighted cascade",
    "trivalency": "trivalency",
    "constant": "one number for all ties",
    "scaled": "weights scaled to a sum of 1",
}
_highest = Memo[Graph, float](2)
_scaled = Memo[Graph, Graph](2)  # each copy has its own samplers' tables


def highest_strength(graph: Graph, model: str) -> float:
    """From here on every probability is at its cap, so that a higher strength changes nothing."""
    graph = whole_graph(graph)
    caps = model_named(model).caps(graph)[graph.probabilities > 0]
    return float(f"{min(caps.max(), MOST_STRENGTH):.5g}") if len(caps) else MOST_STRENGTH


def in_completion(graph: Graph, model: str, strengths: Array, number: int) -> Array:
    """Each completion of a partial survey has a factor on the strength. Near a cap it may fall no more than rise."""
    room = np.maximum(_highest.get(graph, model, lambda: highest_strength(graph, model)) / strengths, 1)
    found: Array = strengths * np.clip(completions_of(graph).factors(number, strengths), 1 / room, room)
    return found


def at_strength(graph: Graph, model: str, strength: float) -> Graph:
    """Every probability times `strength`, up to the model's cap."""
    if strength == 1 and model_named(model).weights(graph) is graph.probabilities:
        return graph
    return _scaled.get(
        graph,
        (model, strength),
        lambda: replace(graph, probabilities=model_named(model).probabilities(graph, strength)),
    )


def check_weights(graph: Graph, settings: Settings) -> None:
    """Raises WeightsError if the graph does not suit the model. Any strength but 1 caps the weights, so it does."""
    for key, strength in {(settings.model_key, settings.strength), (settings.world_key, settings.world_strength)}:
        model_named(key).needs(graph)
        if strength == 1:
            model_named(key).check(graph)


def wins_over(graph: Graph, model: str, strength: float) -> float:
    """How many others an adopter wins over directly, averaged over all people, while nobody else has adopted."""
    return float(model_named(model).probabilities(whole_graph(graph), strength).sum()) / graph.node_count


def strength_for(graph: Graph, model: str, others: float) -> float:
    """The least strength, to four digits, at which a typical adopter wins over so many others."""
    others, most = WINS_OVER.check(others), wins_over(graph, model, MOST_STRENGTH)
    if others > most * (1 + 1e-9):
        why = model_named(model).most_won_over
        raise SettingsError(
            f"A typical adopter cannot win over {others:g} others here: {why}. The most is {most:.4g} (--wins-over)."
        )
    low, high = (
        others / (model_named(model).weights(whole_graph(graph)).sum() / graph.node_count),
        MOST_STRENGTH,
    )  # caps only take away
    if wins_over(graph, model, low) >= others * (1 - 1e-9):
        high = low
    while high > low * (1 + 1e-6):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if wins_over(graph, model, middle) >= others * (1 - 1e-9) else (middle, high)
    return float(f"{high:.4g}")


def is_guessed(graph: Graph) -> bool:
    return graph.scheme != "file"


def strength_sentence(graph: Graph, model: str, strength: float) -> str:
    others, effect = figure(wins_over(graph, model, strength)), model_named(model).effect
    return f"At a strength of {strength:g}, a typical adopter {effect} {others} other{'s' * (others != '1')}."


def guess_sentence(graph: Graph, model: str = "ic", *, learned: bool = False) -> str | None:
    """What belongs next to any number that rests on guessed probabilities. None if they come from the file."""
    if not is_guessed(graph):
        return None
    guess = GUESSES[graph.scheme if model_named(model).weights(graph) is graph.probabilities else "constant"]
    if learned:
        return f"Which ties are the stronger ones is still a guess ({guess})."
    return (
        f"These numbers rest on guessed probabilities ({guess}). If the guess is off, good seeds "
        "usually stay good, but the counts change greatly."
    )
