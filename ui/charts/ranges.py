"""Charts that show how much campaigns differ, and how sure an estimate is."""

from collections import Counter
from collections.abc import Sequence

import plotly.graph_objects as go

from seedlab.experiments import Series
from seedlab.learning import Check
from seedlab.runtime import Range
from ui.charts.frame import Figure, figure, label, range_bars, whole_ticks
from ui.wording import palette

_MOST_DOTS = 300
_MOST_BARS = 40


def _swarm(values: Sequence[float]) -> list[float]:
    """Equal values stand side by side, so that a common one is a wide one."""
    counts, seen = Counter(values), Counter[float]()
    step, offsets = min(0.09, 0.42 / max(counts.values())), []
    for value in values:
        offsets.append(0.1 + step * seen[value])
        seen[value] += 1
    return offsets


def distribution(series: Sequence[Series], measure: str, title: str) -> Figure:
    """A row for each series: its median and range, and a dot for each campaign. Those that missed η are hollow."""
    traces = []
    for place, one in enumerate(series):
        values, found, colour = one.values(measure)[:_MOST_DOTS], one.range(measure), palette.colour(one.strategy)
        symbols = ["circle" if run.reached else "circle-open" for run in one.outcomes[:_MOST_DOTS]]
        sizes, rims = zip(*((6, 0) if symbol == "circle" else (10, 2) for symbol in symbols), strict=True)
        traces += [
            go.Scatter(
                x=values,
                y=[place - 0.15 + offset for offset in _swarm(values)],
                mode="markers",
                marker={"color": colour, "symbol": symbols, "size": sizes, "opacity": 0.8, "line": {"width": rims}},
                hovertemplate="%{x}<extra></extra>",
            ),
            go.Scatter(
                x=[found.median],
                y=[place - 0.25],
                error_x=range_bars([found]) | {"color": colour, "thickness": 2.5, "width": 5},
                marker={"color": colour, "symbol": "diamond", "size": 11},
                hovertemplate=f"{found.text()}<extra></extra>",
            ),
        ]
    rows = [label(one.title, 16) + f"<br><b>missed η {one.misses}×</b>" * bool(one.misses) for one in series]
    row_height = max(38, 6 + 17 * max(row.count("<br>") + 1 for row in rows))
    y_axis = {
        "tickvals": list(range(len(series))),
        "ticktext": rows,
        "range": [len(series) - 0.45, -0.55],
        "zeroline": False,
        "showgrid": False,
    }
    highest = max(max(one.values(measure)) for one in series)
    x_axis = {"rangemode": "tozero", "showgrid": True, "side": "top", **whole_ticks(int(highest))}
    height = max(270, 55 + row_height * len(series))
    return figure(title, "", traces, height=height, showlegend=False, xaxis=x_axis, yaxis=y_axis)


def forecast(seed_counts: Sequence[int], low: int, high: int, colour: str) -> Figure:
    """The bars outside the range of nine campaigns in ten are pale."""
    width = 1 + (max(seed_counts) - min(seed_counts)) // _MOST_BARS
    counts = Counter(count // width * width for count in seed_counts)
    inside = [1 if low - width < start <= high else 0.35 for start in counts]
    bars = go.Bar(
        x=[start + (width - 1) / 2 for start in counts],
        y=list(counts.values()),
        width=0.9 * width,
        marker={"color": colour, "opacity": inside},
        hovertemplate="%{y} campaigns<extra></extra>",
    )
    ticks = whole_ticks(max(seed_counts) - min(seed_counts))
    return figure("Seeds still needed", "Simulated campaigns", [bars], height=240, xaxis=ticks)


def narrowing(rounds: Sequence[int], ranges: Sequence[Range], y_title: str, *, share: bool) -> Figure:
    line = go.Scatter(
        x=list(rounds),
        y=[one.median for one in ranges],
        error_y=range_bars(ranges) | {"color": palette.NEUTRAL, "thickness": 2.5, "width": 6},
        mode="lines+markers",
        marker={"size": 9},
        line={"color": palette.NEUTRAL, "width": 1},
    )
    x_axis = {**whole_ticks(len(rounds)), "range": [rounds[0] - 0.5, rounds[-1] + 0.5]}
    return figure("After round", y_title, [line], height=240, xaxis=x_axis, yaxis={"tickformat": "~%"} if share else {})


def predicted_against_real(check: Check) -> Figure:
    """A group whose range missed is hollow."""
    groups, colour = check.groups, palette.colour("asti")
    most = 1.05 * max(max(one.real, one.high) for one in groups)
    exact = go.Scatter(x=[0, most], y=[0, most], mode="lines", line={"color": palette.GUIDE}, hoverinfo="skip")
    dots = go.Scatter(
        x=[one.real for one in groups],
        y=[one.mean for one in groups],
        error_y=range_bars([Range(one.low, one.mean, one.high) for one in groups]) | {"thickness": 1, "width": 0},
        mode="markers",
        marker={"color": colour, "size": 8, "symbol": ["circle" if one.held else "circle-open" for one in groups]},
        text=[label(one.name) for one in groups],
        hovertemplate="%{text}: %{x:.0%}, predicted %{y:.0%}<extra></extra>",
    )
    axis = {"tickformat": ".0%", "range": [0, most]}
    return figure("Real take-up", "Predicted", [exact, dots], height=235, showlegend=False, xaxis=axis, yaxis=axis)


def planned_and_actual(planned: Sequence[Range], actual: Sequence[int], colour: str) -> Figure:
    """Each has an entry for the start, and one for after each round."""
    plan = go.Scatter(
        y=[one.median for one in planned],
        error_y=range_bars(planned) | {"visible": len(planned) <= _MOST_BARS},
        name="Planned, nine times in ten",
        mode="lines",
        line={"color": palette.NEUTRAL, "dash": "dash"},
    )
    real = go.Scatter(y=list(actual), name="Actual", mode="lines+markers", line={"color": colour}, marker={"size": 10})
    return figure("After round", "People reached", [plan, real], height=260, xaxis=whole_ticks(len(planned)))
