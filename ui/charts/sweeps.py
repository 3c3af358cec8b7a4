"""The ASTI paper's figures, for any sweep."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import plotly.graph_objects as go

from seedlab.errors import counted
from seedlab.experiments import Mean, Series
from seedlab.strategies import STRATEGIES
from ui.charts.frame import Figure, error_bars, range_bars, wide_figure
from ui.wording import palette, tables

_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
_MOST_SEED_NUMBERS = 400


def _lines(series: Sequence[Series]) -> list[tuple[list[Series], dict[str, Any]]]:
    """Series of one title, and their look: the strategy's colour, and a dash for each batch size or ε."""
    by_title: dict[str, list[Series]] = {}
    for one in series:
        by_title.setdefault(one.title, []).append(one)
    looks, variants = [], list[str]()
    for title, group in by_title.items():
        strategy = group[0].strategy
        line = {"color": palette.colour(strategy), "dash": _DASHES[variants.count(strategy) % len(_DASHES)], "width": 2}
        variants.append(strategy)
        looks.append((sorted(group, key=lambda one: one.eta), {"name": title, "line": line}))
    return looks


def _markers(group: Sequence[Series]) -> dict[str, Any]:
    symbols = [palette.marker(one.strategy) + ("-open" if one.misses else "") for one in group]
    return {"size": 10, "symbol": symbols, "line": {"width": [2 * bool(one.misses) for one in group]}}


def _centres(group: Sequence[Series], measure: str) -> tuple[list[float], dict[str, Any]]:
    """Medians in their ranges for a `typical_` measure, and else means in their intervals."""
    if measure.startswith("typical_"):
        ranges = [one.range(measure.removeprefix("typical_")) for one in group]
        return [one.median for one in ranges], range_bars(ranges)
    means = [one.mean(measure) for one in group]
    return [mean.value for mean in means], error_bars(means)


def against_eta(series: Sequence[Series], measure: str, y_title: str) -> Figure:
    traces = []
    for group, look in _lines(series):
        centres, bars = _centres(group, measure)
        points = {"x": [one.eta for one in group], "y": centres, "error_y": bars | {"color": look["line"]["color"]}}
        traces.append(go.Scatter(**points, mode="lines+markers", marker=_markers(group), **look))
    etas = sorted({one.eta for one in series})
    if measure == "spread":
        traces.append(go.Scatter(x=etas, y=etas, name="η", mode="lines", line={"color": palette.GUIDE, "dash": "dot"}))
    made = wide_figure("Target η", y_title, traces, xaxis={"tickvals": etas})
    return made.update_yaxes(type="log", dtick=1, title_text=f"{y_title} (log scale)") if measure == "seconds" else made


def marginal_spread(series: Sequence[Series]) -> Figure:
    """The mean over the runs that needed that many seeds, in a band of its 95% interval."""
    traces = []
    for (one,), look in _lines(series):
        by_seed = list(zip_longest(*(outcome.gains for outcome in one.outcomes)))
        numbers = range(1, len(by_seed) + 1, 1 + len(by_seed) // _MOST_SEED_NUMBERS)
        means = [Mean.of(gain for gain in by_seed[number - 1] if gain is not None) for number in numbers]
        # An interval from the last two or three runs would dwarf the chart.
        sure = [
            (x, mean)
            for x, mean in zip(numbers, means, strict=True)
            if len(by_seed[x - 1]) - by_seed[x - 1].count(None) >= 5
        ]
        edge = [(x, mean.value + (mean.margin or 0)) for x, mean in sure]
        edge += [(x, max(mean.value - (mean.margin or 0), 0)) for x, mean in reversed(sure)]
        band = {
            "fill": "toself",
            "fillcolor": look["line"]["color"],
            "opacity": 0.15,
            "mode": "none",
            "hoverinfo": "skip",
        }
        traces.append(
            go.Scatter(x=[x for x, _ in edge], y=[y for _, y in edge], showlegend=False, legendgroup=one.title, **band)
        )
        mode = "lines+markers" if len(numbers) < 20 else "lines"
        traces.append(
            go.Scatter(x=list(numbers), y=[mean.value for mean in means], mode=mode, legendgroup=one.title, **look)
        )
    return wide_figure("Seed number", "Nodes it activated", traces)


def _point_label(one: Series) -> str:
    if not STRATEGIES[one.strategy].adaptive:
        return "all at once" + f", {one.settings.confidence:.0%} sure" * bool(one.deadline)
    return counted(one.deadline, "round") if one.deadline else f"b={one.settings.batch}"


def seeds_against_rounds(series: Sequence[Series]) -> Figure:
    """A strategy's deadlines make a dashed line beside its fixed batches."""
    groups: dict[tuple[str, float, bool], list[Series]] = {}
    for one in series:
        timed = bool(one.deadline) and STRATEGIES[one.strategy].adaptive
        groups.setdefault((one.strategy, one.settings.epsilon, timed), []).append(one)
    traces: list[Any] = []
    measure = series[0].measure
    for (strategy, epsilon, timed), group in groups.items():
        group.sort(key=lambda one: one.deadline or one.settings.batch)
        (rounds, across), (prices, upright) = _centres(group, "typical_rounds"), _centres(group, f"typical_{measure}")
        twins = len({key[1] for key in groups if key[0] == strategy}) > 1
        traces.append(
            go.Scatter(
                x=rounds,
                y=prices,
                error_x=across,
                error_y=upright,
                text=list(map(_point_label, group)),
                textposition=("top right", "bottom right", "middle right", "top left")[len(traces) % 4],
                name=palette.title(strategy) + f" ε={epsilon:g}" * twins + ", with a deadline" * timed,
                mode="lines+markers+text",
                cliponaxis=False,
                marker=_markers(group),
                line={"color": palette.colour(strategy), "dash": "dash" if timed else "solid"},
            )
        )
    x_axis: dict[str, Any] = {"rangemode": "tozero"}
    if any(timed for *_, timed in groups):  # or a few rounds would be lost beside ninety
        x_axis = {"type": "log", "tickvals": [step * 10**power for power in range(4) for step in (1, 2, 3, 5)]}
    return wide_figure("Rounds", tables.NOUNS[measure], traces, xaxis=x_axis, margin={"t": 20})
