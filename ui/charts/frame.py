"""The axes, margins and marks that all charts share."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from seedlab.experiments import Mean
from seedlab.runtime import Range
from ui.wording import palette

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


def range_bars(ranges: Sequence[Range]) -> dict[str, Any]:
    up, down = [one.high - one.median for one in ranges], [one.median - one.low for one in ranges]
    return {"type": "data", "array": up, "arrayminus": down, "thickness": 1.5, "color": palette.GUIDE}


def whole_ticks(count: int) -> dict[str, Any]:
    return {"dtick": 1} if count < 12 else {}


def eta_line(made: Figure, eta: int) -> Figure:
    made.add_hline(y=eta, line_dash="dash", line_color=palette.GUIDE, annotation_text="η", annotation_position="right")
    return made.update_layout(margin={"r": 24})
