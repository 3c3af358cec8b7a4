"""The axes, margins and marks that all charts share."""

import html
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from seedlab.experiments import Mean
from seedlab.runtime import Range
from ui.wording import palette

Figure = Any

_LONGEST_TITLE = 36
_NARROW, _WIDE = 330, 800  # pixels: a third of a page or a phone, and a whole page
_LEGEND_ROW = 19
_FEW_ENTRIES = 4  # a legend of so few takes its room from the plot
_SPARE_MARKERS = ("x", "cross", "hourglass", "bowtie", "triangle-left", "triangle-right", "diamond-wide")


def verbatim(text: str) -> str:
    """Text that Plotly shows as it is."""
    return html.escape(text, quote=False).replace("%{", "&#37;{")


def label(text: str, letters_a_line: int = 0) -> str:
    """A title for a legend or an axis. A long one loses its middle, since its end tells variants apart."""
    if len(text) > _LONGEST_TITLE:
        text = f"{text[: _LONGEST_TITLE - 13]}…{text[-12:]}"
    lines = textwrap.wrap(text, letters_a_line) if letters_a_line else [text]
    return "<br>".join(map(verbatim, lines))


def _legend_rows(traces: Sequence[Any], width: int) -> int:
    """Plotly gives each entry the room of the longest, once they need more than a row."""
    widths = [45 + 7 * len(html.unescape(one.name)) for one in traces if one.name and one.showlegend is not False]
    return (
        1
        if sum(widths) <= width or len(widths) <= _FEW_ENTRIES
        else math.ceil(len(widths) / max(width // max(widths), 1))
    )


def figure(
    x_title: str, y_title: str, traces: Sequence[Any], *, height: int = 300, room: int = _NARROW, **layout: Any
) -> Figure:
    """No label tilts. A legend stands above the plot, and its further rows are added to the height.

    `room` is the width that the legend may count on.
    """
    rows = 1 if layout.get("showlegend") is False else _legend_rows(traces, room)
    title = {"standoff": 12, "font": {"size": 14}}
    axis = {"tickfont": {"size": 13}, "tickangle": 0, "automargin": True}
    made = go.Figure(
        list(traces),
        layout={
            "height": height + _LEGEND_ROW * (rows - 1),
            "margin": {"l": 8, "r": 12, "t": 8, "b": 8},
            "font": {"size": 14},
            "hoverlabel": {"font": {"size": 13}},
            "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.0, "x": 0, "font": {"size": 13}},
            "xaxis": {"title": {"text": x_title, **title}, **axis},
            "yaxis": {"title": {"text": y_title, **title}, "rangemode": "tozero", **axis},
        },
    )
    return made.update_layout(**layout) if layout else made


def wide_figure(x_title: str, y_title: str, traces: Sequence[Any], *, height: int = 420, **layout: Any) -> Figure:
    return figure(x_title, y_title, traces, height=height, showlegend=True, room=_WIDE, **layout)


def _in_words(made: Figure) -> str:
    axes = [title for axis in (made.layout.yaxis, made.layout.xaxis) if (title := axis.title.text)]
    lines = dict.fromkeys(html.unescape(trace.name) for trace in made.data if trace.name)
    return f"A chart of {' against '.join(axes)}" + f", for {', '.join(lines)}" * bool(lines)


def show(made: Figure, key: str) -> None:
    with st.container(key=f"chart-{key}"):
        st.plotly_chart(made, key=key, config={"displayModeBar": False}, alt=_in_words(made))


def markers(strategies: Sequence[str]) -> list[str]:
    """Each strategy's own marker, and a spare one for a series that would look like an earlier one."""
    taken: list[tuple[str, str]] = []
    for strategy in strategies:
        looks = [(palette.colour(strategy), marker) for marker in (palette.marker(strategy), *_SPARE_MARKERS)]
        taken.append(next((look for look in looks if look not in taken), looks[0]))
    return [marker for _, marker in taken]


def spaced_ticks(values: Sequence[float], *, log: bool = False) -> dict[str, Any]:
    """Ticks at as many of these rising values as have room for their labels on a phone."""
    places = [math.log(value) if log else value for value in values]
    pixels = (_NARROW - 90) / (places[-1] - places[0] or 1)
    kept = [len(values) - 1]
    for at in reversed(range(len(values) - 1)):
        if (places[kept[-1]] - places[at]) * pixels >= 8 + 7 * len(f"{values[kept[-1]]:,}"):
            kept.append(at)
    return {"tickvals": [values[at] for at in reversed(kept)], "tickformat": ",", **({"type": "log"} if log else {})}


def log_ticks(highest: float) -> dict[str, Any]:
    """From 1. The wider the range, the fewer ticks within each power of ten."""
    steps = (1, 2, 5) if highest <= 300 else (1, 3) if highest <= 3_000 else (1,)
    return {"type": "log", "tickvals": [step * 10**power for power in range(8) for step in steps], "tickformat": ","}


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
