"""What buys what, in a plan."""

import plotly.graph_objects as go

from seedlab.plans import Curve, spanned
from ui.charts.frame import Figure, figure, range_bars
from ui.wording import palette


def curve(found: Curve, target: float | None) -> Figure:
    colour, xs, ranges = palette.colour("asti"), [x for x, _, _ in found.points], [one for _, one, _ in found.points]
    line = go.Scatter(
        x=xs,
        y=[one.median for one in ranges],
        error_y=range_bars(ranges) | {"color": colour},
        mode="lines+markers",
        marker={"size": 9, "symbol": ["circle-open" if short else "circle" for _, _, short in found.points]},
        line={"color": colour, "width": 2},
        text=list(map(spanned, ranges)),
        hovertemplate="%{x:,}: %{text}<extra></extra>",
    )
    made = figure(
        found.x_title, found.y_title, [line], height=260, showlegend=False, xaxis={"tickvals": xs, "tickformat": ","}
    )
    if target:
        made.add_hline(
            y=target,
            line_dash="dash",
            line_color=palette.GUIDE,
            annotation_text="target",
            annotation_position="top left" if target > ranges[0].high else "bottom right",
        )
    return made
