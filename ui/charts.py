"""Plotly figures. They take their background and text colours from the theme."""

import html
import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from seedlab.campaign import Round
from seedlab.experiments.summary import Mean, Series
from seedlab.graph import Graph
from seedlab.strategies.base import Check
from ui import palette

Figure = Any


def figure(x_title: str, y_title: str, traces: Sequence[Any], *, height: int = 300, **layout: Any) -> Figure:
    made = go.Figure(
        list(traces),
        layout={
            "height": height,
            "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
            "font": {"size": 14},
            "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.0, "x": 0, "font": {"size": 13}},
            "xaxis": {"title": {"text": x_title, "standoff": 6}, "tickfont": {"size": 13}},
            "yaxis": {"title": {"text": y_title, "standoff": 6}, "tickfont": {"size": 13}, "rangemode": "tozero"},
        },
    )
    return made.update_layout(**layout) if layout else made


def wide_figure(x_title: str, y_title: str, traces: Sequence[Any], **layout: Any) -> Figure:
    """With the legend at the side, where many strategies fit."""
    legend = {"orientation": "v", "yanchor": "top", "x": 1.02}
    return figure(x_title, y_title, traces, height=420, showlegend=True, legend=legend, **layout)


def show(made: Figure, key: str) -> None:
    st.plotly_chart(made, key=key, config={"displayModeBar": False})


def error_bars(means: Sequence[Mean]) -> dict[str, Any]:
    """Nothing that is measured here can be negative, so a bar stops at zero."""
    up = [mean.margin or 0 for mean in means]
    down = [min(margin, mean.value) for margin, mean in zip(up, means, strict=True)]
    return {"type": "data", "array": up, "arrayminus": down, "thickness": 1.5, "color": palette.GUIDE}


def whole_ticks(count: int) -> dict[str, Any]:
    return {"dtick": 1} if count < 12 else {}


def eta_line(made: Figure, eta: int) -> Figure:
    made.add_hline(y=eta, line_dash="dash", line_color=palette.GUIDE, annotation_text="η", annotation_position="right")
    return made.update_layout(margin={"r": 24})


def degree_distribution(graph: Graph) -> Figure:
    kinds = [("Out-degree", graph.out_degrees(), "circle"), ("In-degree", graph.in_degrees(), "x-thin-open")]
    traces, widest = [], 0
    for title, degrees, symbol in kinds if graph.directed else [("Degree", *kinds[0][1:])]:
        values, counts = np.unique(degrees, return_counts=True)
        widest = max(widest, int(values[-1]))
        look = {"symbol": symbol, "size": 8, "color": palette.NEUTRAL if symbol == "circle" else palette.GUIDE}
        traces.append(go.Scatter(x=values, y=counts, name=title, mode="markers", marker=look))
    made = figure(
        "Degree: a node's number of neighbours",
        "Nodes",
        traces,
        height=250,
        xaxis=whole_ticks(widest),
        yaxis=whole_ticks(graph.node_count),
    )
    if widest > 30:
        made.update_xaxes(
            type="log", dtick="D2", title_text="Degree: a node's number of neighbours (log scale, from 1)"
        )
        made.update_yaxes(type="log", dtick=1)
    return made


def spread_by_seed(rounds: Sequence[Round], colour: str) -> Figure:
    gains = [gain for played in rounds for gain in played.spread_by_seed()]
    seeds = [html.escape(seed, quote=False) for played in rounds for seed in played.seeds]
    bars = go.Bar(
        x=list(range(1, len(gains) + 1)),
        y=gains,
        customdata=seeds,
        marker_color=colour,
        hovertemplate="%{customdata}: %{y}<extra></extra>",
    )
    return figure("Seed number", "Nodes it activated", [bars], height=270, xaxis=whole_ticks(len(gains)))


def histograms(samples: dict[str, Any], x_title: str, y_title: str, colour: str = palette.NEUTRAL) -> Figure:
    """Of whole numbers. A second sample is grey and hatched."""
    looks = ({"color": colour}, {"color": palette.GUIDE, "pattern": {"shape": "/"}})
    traces = []
    for (title, values), look in zip(samples.items(), looks, strict=False):
        numbers, counts = np.unique(values, return_counts=True)
        traces.append(go.Bar(x=numbers, y=counts, name=title, marker=look))
    return figure(x_title, y_title, traces, height=230, xaxis={"dtick": 1}, margin={"t": 24})


def closing_bounds(checks: Sequence[Check], colour: str, height: int = 250) -> Figure:
    samples = [check.samples for check in checks]
    lines = {
        "Upper bound": ([check.upper for check in checks], palette.GUIDE, "solid"),
        "Lower bound": ([max(check.lower, 0) for check in checks], colour, "solid"),
        "Enough to stop": ([check.needed * check.upper for check in checks], palette.GUIDE, "dot"),
    }
    traces = [
        go.Scatter(x=samples, y=values, name=title, mode="lines+markers", line={"color": tone, "dash": dash})
        for title, (values, tone, dash) in lines.items()
    ]
    return figure(
        "Samples", "Spread", traces, height=height, xaxis={"type": "log", "tickvals": samples[::-2], "tickformat": ","}
    )


def mean_bars(series: Sequence[Series], measure: str, y_title: str) -> Figure:
    """A strategy that missed η is hatched and says so, so that its short bar cannot pass for a saving."""
    means = [one.mean(measure) for one in series]
    bars = go.Bar(
        x=[one.title + (f"<br><b>missed η {one.misses}×</b>" if one.misses else "") for one in series],
        y=[mean.value for mean in means],
        error_y=error_bars(means),
        marker={
            "color": [palette.colour(one.strategy) for one in series],
            "pattern": {"shape": ["/" if one.misses else "" for one in series]},
        },
        hovertemplate="%{y:.3~f}<extra></extra>",
    )
    return figure("", y_title, [bars], height=270)


def realization_spreads(series: Sequence[Series], height: int = 270) -> Figure:
    """Misses are hollow, and lie under the line."""
    traces = []
    for one, reached in itertools.product(series, (True, False)):
        if runs := [outcome for outcome in one.outcomes if outcome.reached == reached]:
            symbol = palette.marker(one.strategy) + ("" if reached else "-open")
            look = {
                "size": 9,
                "color": palette.colour(one.strategy),
                "symbol": symbol,
                "line": {"width": 2 * (not reached)},
            }
            points = {"x": [run.settings.realization for run in runs], "y": [run.spread for run in runs]}
            listed = reached or len(runs) == len(one.outcomes)
            traces.append(
                go.Scatter(
                    **points, name=one.title, legendgroup=one.title, showlegend=listed, mode="markers", marker=look
                )
            )
    made = figure(
        "Realization", "Nodes activated", traces, height=height, yaxis={"rangemode": "normal"}, showlegend=True
    )
    return eta_line(made.update_xaxes(**whole_ticks(len(series[0].outcomes))), series[0].eta)
