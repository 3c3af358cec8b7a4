"""Lesson 3: why truncate."""

import itertools
import math
from dataclasses import dataclass, field

import numpy as np
import streamlit as st

import seedlab
from seedlab.diffusion import Realization
from ui import network
from ui.lessons.lesson import LEGEND, Bench, Explanation, Lesson, caption
from ui.network.frames import arc_pairs, cascade_frame
from ui.state.samples import teaching_graph
from ui.widgets.text import table
from ui.wording import palette
from ui.wording.markup import Markup

ETA = 2
_FIRSTS = ("v1", "v2", "v4")


def _realizations() -> list[Realization]:
    graph = teaching_graph("diamond")
    choices = ((True,) if chance == 1 else (True, False) for chance in graph.probabilities)
    return [Realization(graph, "ic", np.array(live)) for live in itertools.product(*choices)]


@dataclass(slots=True)
class _Trial:
    seed: str | None = None
    eta: int = ETA
    tried: set[str] = field(default_factory=set)

    def finish(self) -> None:
        self.seed, self.tried = self.seed or "v1", {*self.tried, *_FIRSTS}


def _show(bench: Bench[_Trial]) -> bool:
    graph = teaching_graph("diamond")
    seed, eta, tried = None, ETA, bench.trial.tried
    if bench.unlocked:
        with bench.controls, st.container(horizontal=True, gap="medium"):
            seed = st.segmented_control("First seed", list(graph.labels), **bench.kept("seed"))
            eta = st.slider("Target η", 1, graph.node_count, **bench.kept("eta"))
        tried |= {seed} if seed else set()
    plain, optimum = seedlab.exact(graph, graph.node_count).truncated_spreads, seedlab.exact(graph, eta)

    def pick(node: int) -> None:
        bench.trial.seed = graph.labels[node]

    with bench.stage:
        scene, realizations = network.hold_graph(graph), _realizations()
        for place, (column, realization) in enumerate(zip(st.columns(len(realizations)), realizations, strict=True)):
            nobody = np.zeros(graph.node_count, np.bool_)
            cascades = [realization.observe(np.array([graph.labels.find(seed)], np.int32), nobody)] if seed else []
            frame = cascade_frame(graph, scene, cascades, palette.NEUTRAL, str(seed))
            frame |= {"live": arc_pairs(graph, realization.live), "blocked": arc_pairs(graph, ~realization.live)}
            with column:
                network.draw(
                    frame,
                    f"diamond-{place}",
                    height="250px",
                    legend={},
                    tools=False,
                    on_click=pick if bench.unlocked else None,
                )
                if cascades:
                    reached = len(cascades[0].nodes)
                    counts = f"truncated to <b>{eta}</b>" if reached > eta else "exactly η"
                    caption(f"Spread {reached},<br>{counts if reached >= eta else '<b>short of η</b>'}")
        network.legend("diamond-legend", scene, LEGEND)
        table(
            [
                {
                    "First seed": Markup(f"<b>{label}</b>") if label == seed else label,
                    "Average spread": f"{plain[label]:g}",
                    f"Average truncated at η = {eta}": f"{optimum.truncated_spreads[label]:g}",
                    "Seeds needed in all, on average": f"{optimum.seeds_if_first[label]:g}",
                }
                for label in sorted(tried)
            ]
        )
    return {"v1"} < tried


def _explain(trial: _Trial) -> Explanation:
    graph, eta = teaching_graph("diamond"), trial.eta
    plain = seedlab.exact(graph, graph.node_count).truncated_spreads
    asked, optimum = seedlab.exact(graph, ETA), seedlab.exact(graph, eta)
    best = [one for one, seeds in optimum.seeds_if_first.items() if math.isclose(seeds, optimum.expected_seeds)]
    return Explanation(
        _FIRSTS.index(asked.first_seed),
        [
            f"v1 spreads furthest: {plain['v1']:g} against {plain['v2']:g}. But nodes beyond η are worth nothing, and "
            f"v1 sometimes falls short. With η = {ETA} it needs {asked.seeds_if_first['v1']:g} seeds on average, and "
            f"v2 or v3 needs {asked.seeds_if_first['v2']:g}.",
            "So count a spread only up to η. That is the <b>truncated spread</b>, and it is what ASTI aims at.",
            f"Now move η. At η = {eta} the best first seed is {' or '.join(best)}.",
        ],
    )


LESSON = Lesson(
    "Truncate",
    "Why truncate",
    "In this diamond two arcs are a coin toss and two are certain. So it has just four realizations, all equally "
    "likely.",
    lambda: f"You must reach η = {ETA} nodes. Which first seed is best?",
    ("v1, which can reach all four", "v2, which reaches only two", "v4, where all arcs lead"),
    "Try v1 and at least one other seed, in all four realizations.",
    _show,
    _explain,
    _Trial,
    _Trial.finish,
    pictured="diamond",
)
