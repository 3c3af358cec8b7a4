"""Lesson 4: sampling backwards."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
import plotly.graph_objects as go
import streamlit as st

import seedlab
from seedlab.diffusion import Cascade, trace_set
from seedlab.errors import counted
from seedlab.runtime import Array
from seedlab.strategies import ONE_MINUS_1_OVER_E
from ui import charts, network
from ui.lessons.lesson import Bench, Explanation, Lesson, caption
from ui.network.frames import cascade_frame
from ui.state.samples import teaching_graph
from ui.wording import palette

MANY, MOST = 1000, 10_000
SAMPLE, ETA = "diamond", 2
_LEGEND = {"node:freshSeed": "Root", "node:fresh": "Reaches a root", "arc:fired": "Walked against its arrow"}


@lru_cache(maxsize=4 * MOST)
def _traced(roots: float, number: int) -> Cascade:
    return trace_set(teaching_graph(SAMPLE), "ic", roots, number)


def _counts(roots: float, drawn: int) -> Array:
    members = [np.empty(0, np.int32), *(_traced(roots, number).nodes for number in range(drawn))]
    return np.bincount(np.concatenate(members), minlength=teaching_graph(SAMPLE).node_count)


@cache
def _exact() -> Array:
    return np.array(list(seedlab.exact(teaching_graph(SAMPLE), ETA).truncated_spreads.values()))


def _against_exact(labels: list[str], exact: Array, estimates: dict[str, Array]) -> charts.Figure:
    band = go.Bar(
        x=labels, y=exact * (1 - ONE_MINUS_1_OVER_E), base=exact * ONE_MINUS_1_OVER_E, width=0.5, hoverinfo="skip",
        name="Band for mRR", marker={"color": palette.GUIDE, "opacity": 0.3},
    )  # fmt: skip
    dash = {"symbol": "line-ew", "size": 30, "line": {"width": 3, "color": palette.GUIDE}}
    traces = [band, go.Scatter(x=labels, y=exact, name="Exact truncated spread", mode="markers", marker=dash)]
    for (title, values), user in zip(estimates.items(), ("adaptim", "asti"), strict=True):
        look = {"size": 12, "color": palette.colour(user), "symbol": palette.marker(user)}
        traces.append(go.Scatter(x=labels, y=values, name=f"{title} estimate", mode="markers", marker=look))
    return charts.figure("", "Spread", traces, height=270)


@dataclass(slots=True)
class _Trial:
    drawn: int = 0

    def finish(self) -> None:
        self.drawn = max(self.drawn, MANY)


def _show(bench: Bench[_Trial]) -> bool:
    with bench.controls, st.container(horizontal=True, vertical_alignment="center"):
        full = bench.trial.drawn >= MOST
        bench.count("drawn", "Draw one", primary=True, disabled=full)
        drawn = bench.count("drawn", f"Draw {MANY:,}", MANY, disabled=full or not bench.trial.drawn)
    graph = teaching_graph(SAMPLE)
    labels, estimates = list(graph.labels), {}
    with bench.stage:
        scene = network.hold_graph(graph)
        for column, (title, scale) in zip(
            st.columns(2), {"RR-set": graph.node_count, "mRR-set": ETA}.items(), strict=True
        ):
            roots = graph.node_count / scale
            counts = _counts(roots, drawn)
            estimates[title] = counts * scale / max(drawn, 1)
            frame = cascade_frame(
                graph, scene, [_traced(roots, drawn - 1)] if drawn else [], palette.NEUTRAL, str(drawn)
            )
            badges = {node: f"{count:,}" for node, count in enumerate(counts)} if drawn else {}
            with column:
                caption(
                    f"<b>{title}</b>: {counted(round(roots), 'root')}"
                    + (f" ({graph.node_count} nodes ÷ η of {ETA})" if roots > 1 else "")
                )
                network.draw(frame, f"trace-{title}", height="330px", legend=_LEGEND, backward=True, badges=badges)
        if drawn:
            charts.show(_against_exact(labels, _exact(), estimates), "estimates")
    return drawn >= MANY


def _explain(_: _Trial) -> Explanation:
    exact, diamond = _exact(), teaching_graph(SAMPLE)
    plain, truncated = (_counts(diamond.node_count / scale, MANY) * scale / MANY for scale in (4, ETA))
    return Explanation(
        {0: 0, 3: 2}.get(int(truncated.argmax()), 1),
        [
            f"v1 was in {plain[0] / diamond.node_count:.0%} of the RR-sets (reverse reachable). Times "
            f"{diamond.node_count} nodes, that estimates its plain spread: {plain[0]:.2f}. Its truncated spread is "
            f"only {exact[0]:g}.",
            "Sets with multiple roots (mRR) estimate that instead. Apart from sampling noise, they fall in the grey "
            f"band, from {ONE_MINUS_1_OVER_E:.0%} (1 − 1/e) of the truncated spread up to all of it.",
            f"So ASTI <b>prefers v1</b> ({truncated[0]:.2f}) to v2 ({truncated[1]:.2f}), though v2 is better, and more "
            "sets would not change that. Its published guarantee allows for it.",
        ],
    )


LESSON = Lesson(
    "Sample",
    "Sampling backwards",
    "Big graphs have too many realizations to list. So pick random nodes as <b>roots</b>, roll the dice, and walk "
    "backwards to all who could have reached them.",
    lambda: "Do that many times. Which node will turn up in the most of these sets?",
    ("v1", "v2 or v3", "v4"),
    "Draw a few sets and watch the counts under the nodes. Then draw many.",
    _show,
    _explain,
    _Trial,
    _Trial.finish,
    pictured=SAMPLE,
)
