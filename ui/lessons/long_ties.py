"""Lesson 10: a long tie carries news, but not a change that needs two friends."""

from dataclasses import dataclass, replace

import numpy as np
import streamlit as st

import seedlab
from seedlab.diffusion import Cascade, Realization, model_named
from seedlab.errors import counted
from seedlab.graph import Graph
from ui import network
from ui.lessons.lesson import Bench, Explanation, Lesson, caption, shared
from ui.network.frames import cascade_frame
from ui.wording import palette

PEOPLE = 32
SEEDS = (0, 1)
_MOVES = {(3, 5): (3, 15), (27, 29): (19, 29)}  # a short tie, and the long one that takes its place
_KINDS = {"ic": "News: one friend is enough", "complex": "A change: it takes two friends"}
_LEGEND = {"node:freshSeed": "Seed", "node:fresh": "Adopted", "node:inactive": "Inactive", "arc:fired": ""}


@shared
def ring(long_ties: bool, short_ties: bool) -> Graph:
    """Everyone knows two people on either side. The flags say which of the ties of `_MOVES` it has."""
    ties = [(one, (one + step) % PEOPLE) for step in (1, 2) for one in range(PEOPLE)]
    ties = [tie for tie in ties if short_ties or tie not in _MOVES] + [*_MOVES.values()] * long_ties
    text = "\n".join(f"{one + 1} {other + 1}" for one, other in ties)
    graph = seedlab.load(text.encode(), directed=False, probabilities=1)
    places = np.array([int(label) - 1 for label in graph.labels])
    angles, radii = 2 * np.pi * (places - 0.5) / PEOPLE, 1 - 0.26 * (places % 2)  # a zigzag keeps the ties apart
    return graph.placed(0.5 + 0.5 * np.c_[radii * np.sin(angles), -radii * np.cos(angles)])


@shared
def spread(model: str, long_ties: bool, short_ties: bool) -> Cascade:
    graph = ring(long_ties, short_ties)
    seeds = np.array([graph.labels.find(str(one + 1)) for one in SEEDS], np.int32)
    return Realization.draw(graph, model, 0, 0).observe(seeds, np.zeros(PEOPLE, np.bool_))


def _result(cascade: Cascade) -> str:
    if len(cascade.nodes) < PEOPLE:
        return f"stops at {len(cascade.nodes)} of {PEOPLE}"
    return f"reaches all {PEOPLE} in {counted(int(cascade.hops.max()), 'hop')}"


@dataclass(slots=True)
class _Trial:
    spreads: int = 0
    moves: int = 0

    def finish(self) -> None:
        self.spreads = self.moves = 1


def _show(bench: Bench[_Trial]) -> bool:
    with bench.controls, st.container(horizontal=True):
        begun = bool(bench.count("spreads", "Spread round the ring", primary=True, disabled=bool(bench.trial.spreads)))
        moved = bool(bench.trial.moves % 2)
        tried = bench.count("moves", "Move them back" if moved else "Move two ties across it", disabled=not begun)
    graph = ring(moved, not moved)
    with bench.stage:
        scene = network.hold_graph(graph)
        for column, (model, title) in zip(st.columns(2), _KINDS.items(), strict=True):
            cascades = [spread(model, moved, not moved)] * begun
            own = replace(scene, needs=rule.needs(graph)) if (rule := model_named(model)).counts_friends else scene
            frame = cascade_frame(graph, own, cascades, palette.NEUTRAL, f"{model}{moved}")
            seeds = [graph.labels.find(str(one + 1)) for one in SEEDS] * (not begun)
            with column:
                caption(f"<b>{title}.</b><br>" + (f"It {_result(cascades[0])}." if begun else "&nbsp;"))
                network.draw(frame, f"ring-{model}", height="max(320px, 100vh - 18rem)", legend={}, chosen=seeds)
        network.legend("ring-legend", own, _LEGEND)
    return bool(tried)


def _explain(_: _Trial) -> Explanation:
    news, change = ([spread(model, moved, not moved) for moved in (False, True)] for model in _KINDS)
    return Explanation(
        2 if len(change[1].nodes) < PEOPLE else int(change[1].hops.max() >= change[0].hops.max()),
        [
            f"On the ring the news {_result(news[0])}, and with the long ties it {_result(news[1])}. The change "
            f"{_result(change[0])} on the ring, and then {_result(change[1])}.",
            "A long tie brings one friend's example, and that is not enough. The short tie that it replaced was half "
            "of a <b>wide bridge</b>, two ties side by side. With the long ties added and no short one lost, the "
            f"change {_result(spread('complex', True, True))}.",
            "This is <b>complex contagion</b>. For news, seed scattered hubs. For a costly or "
            "risky change, seed friends of each other.",
        ],
    )


LESSON = Lesson(
    "Two friends",
    "When one friend is not enough",
    "These people sit in a ring, and each knows two on either side. News needs one friend to pass it on. A risky "
    "change needs two friends who have made it.",
    lambda: "Two short ties are moved to cross the ring. The news then spreads faster. What of the change?",
    ("It spreads faster too", "It spreads as before", "It stops"),
    "Spread both from the same two seeds. Then move the ties.",
    _show,
    _explain,
    _Trial,
    _Trial.finish,
)
