"""The charts of the lessons on deadlines and on wrong probabilities."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from seedlab.experiments import Mean
from seedlab.runtime import Range
from ui.charts.frame import Figure, error_bars, figure, range_bars
from ui.wording import palette


def seed_bars(means: Mapping[str, Mean], colours: Sequence[str]) -> Figure:
    """They lie on their sides, so that long titles stay level. The figure stands at the foot, clear of the interval."""
    bars = go.Bar(
        y=list(means),
        x=[mean.value for mean in means.values()],
        error_x=error_bars(list(means.values())),
        orientation="h",
        marker_color=list(colours),
        text=[f"{mean.value:.1f}" for mean in means.values()],  # Plotly would round a half unlike the words beside it
        textposition="inside",
        insidetextanchor="start",
        textangle=0,
        textfont={"size": 16, "color": "black"},
        hoverinfo="skip",
    )
    height = 90 + 30 * max(len(means), 4)
    return figure("Mean seeds, 95% interval", "", [bars], height=height, yaxis={"autorange": "reversed"})


def forecasts_by_round(forecasts: Sequence[Range], rounds: int, outcome: int | None, colour: str) -> Figure:
    """Each is of the whole campaign's seeds. `outcome` is what it took, once it is over."""
    marks = go.Scatter(
        x=list(range(len(forecasts))),
        y=[one.median for one in forecasts],
        error_y=range_bars(forecasts) | {"color": colour, "thickness": 2.5, "width": 6},
        mode="markers",
        marker={"size": 11, "color": colour},
        hovertemplate="%{y} seeds<extra></extra>",
    )
    x_axis = {"dtick": 1, "range": [-0.5, rounds - 0.5], "zeroline": False}
    made = figure("Rounds reported", "Seeds forecast in all", [marks], height=300, xaxis=x_axis)
    if outcome is not None:
        told = {"annotation_text": f"It took {outcome}", "annotation_position": "top left"}
        made.add_hline(y=outcome, line_dash="dash", line_color=palette.GUIDE, **told)
    return made
