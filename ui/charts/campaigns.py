"""Charts of a graph, a campaign and a comparison."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from seedlab.campaigns import Round
from seedlab.experiments import Series
from seedlab.graph import Graph
from seedlab.strategies import Check
from ui.charts.frame import Figure, eta_line, figure, label, log_ticks, markers, spaced_ticks, verbatim, whole_ticks
from ui.wording import palette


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
        made.update_xaxes(title_text="Degree: neighbours of a node (log scale, from 1)", **log_ticks(widest))
        made.update_yaxes(type="log", dtick=1)
    return made


def spread_by_seed(rounds: Sequence[Round], colour: str) -> Figure:
    gains = [gain for played in rounds for gain in played.spread_by_seed()]
    seeds = [verbatim(seed) for played in rounds for seed in played.seeds]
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
        traces.append(go.Bar(x=numbers, y=counts, name=label(title), marker=look))
    span = np.ptp(np.concatenate([trace.x for trace in traces]))
    return figure(x_title, y_title, traces, height=230, xaxis=whole_ticks(int(span)), margin={"t": 24})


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
    return figure("Samples", "Spread", traces, height=height, xaxis=spaced_ticks(sorted(set(samples)), log=True))


def realization_spreads(series: Sequence[Series], height: int = 270) -> Figure:
    """Misses are hollow, and lie under the line. The series stand a little apart, since most end right on it."""
    traces = []
    symbols = markers([one.strategy for one in series])
    for (one, marker), reached in itertools.product(zip(series, symbols, strict=True), (True, False)):
        if runs := [outcome for outcome in one.outcomes if outcome.reached == reached]:
            symbol = marker + ("" if reached else "-open")
            look = {
                "size": 9,
                "color": palette.colour(one.strategy),
                "symbol": symbol,
                "line": {"width": 2 * (not reached)},
            }
            aside = 0.6 * (series.index(one) + 0.5) / len(series) - 0.3
            numbers = [run.settings.realization for run in runs]
            points = {"x": [number + aside for number in numbers], "y": [run.reach for run in runs]}
            points |= {"customdata": numbers, "hovertemplate": "Realization %{customdata}: %{y}"}
            listed = reached or len(runs) == len(one.outcomes)
            traces.append(
                go.Scatter(
                    **points,
                    name=label(one.title),
                    legendgroup=one.title,
                    showlegend=listed,
                    mode="markers",
                    marker=look,
                )
            )
    made = figure(
        "Realization",
        "Audience reached" if series[0].settings.audience else "Nodes activated",
        traces,
        height=height,
        yaxis={"rangemode": "normal"},
        showlegend=True,
    )
    made.update_xaxes(**whole_ticks(len(series[0].outcomes)))
    return eta_line(made, series[0].eta) if series[0].eta and not series[0].settings.each_group else made
