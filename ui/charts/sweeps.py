"""The ASTI paper's figures, for any sweep."""

import math
from collections.abc import Sequence
from itertools import pairwise, zip_longest
from typing import Any

import plotly.graph_objects as go

from seedlab.errors import counted
from seedlab.experiments import MEASURE_TITLES, Mean, Series
from seedlab.strategies import find_strategy
from ui.charts.frame import Figure, error_bars, label, log_ticks, markers, range_bars, spaced_ticks, wide_figure
from ui.charts.point_labels import FONT_SIZE, Spot, place_labels
from ui.wording import palette

_DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "longdashdot")
_MOST_SEED_NUMBERS = 400
_PLOT_HEIGHT = 190  # pixels, at the least: in a lesson, or under a long legend on a phone


def _lines(series: Sequence[Series]) -> list[tuple[list[Series], dict[str, Any]]]:
    """Series of one title, and their look: the strategy's colour, and another dash for each line of that colour."""
    by_title: dict[str, list[Series]] = {}
    for one in series:
        by_title.setdefault(one.title, []).append(one)
    looks, colours = [], list[str]()
    for title, group in by_title.items():
        colour = palette.colour(group[0].strategy)
        line = {"color": colour, "dash": _DASHES[colours.count(colour) % len(_DASHES)], "width": 2}
        colours.append(colour)
        looks.append((sorted(group, key=lambda one: one.eta), {"name": label(title), "line": line}))
    return looks


def _markers(group: Sequence[Series], marker: str, above: float) -> dict[str, Any]:
    """`above` is the share of the lines that are drawn later. Those beneath are larger, so equal results all show."""
    symbols = [marker + ("-open" if one.misses else "") for one in group]
    return {"size": 9 + 8 * above, "symbol": symbols, "line": {"width": [2 * bool(one.misses) for one in group]}}


def _centres(group: Sequence[Series], measure: str) -> tuple[list[float], dict[str, Any]]:
    """Medians in their ranges for a `typical_` measure, and else means in their intervals."""
    if measure.startswith("typical_"):
        ranges = [one.range(measure.removeprefix("typical_")) for one in group]
        return [one.median for one in ranges], range_bars(ranges)
    means = [one.mean(measure) for one in group]
    return [mean.value for mean in means], error_bars(means)


def against_eta(series: Sequence[Series], measure: str, y_title: str) -> Figure:
    """The series stand a little apart at each η, or their ranges would hide each other."""
    traces, lines, etas = list[Any](), _lines(series), sorted({one.eta for one in series})
    span = etas[-1] - etas[0] or 1
    apart = min(0.012 * span, 0.4 * min((b - a for a, b in pairwise(etas)), default=span) / len(lines))
    for (group, look), marker in zip(lines, markers([group[0].strategy for group, _ in lines]), strict=True):
        centres, bars = _centres(group, measure)
        places = [one.eta + (len(traces) - (len(lines) - 1) / 2) * apart for one in group]
        points = {"x": places, "y": centres, "error_y": bars | {"color": look["line"]["color"]}}
        points |= {"customdata": [one.eta for one in group], "hovertemplate": "η = %{customdata:,}: %{y}"}
        traces.append(go.Scatter(**points, mode="lines+markers", marker=_markers(group, marker, 0.25), **look))
    if measure == "spread":
        traces.append(go.Scatter(x=etas, y=etas, name="η", mode="lines", line={"color": palette.GUIDE, "dash": "dot"}))
    made = wide_figure("Target η", y_title, traces, xaxis=spaced_ticks(etas))
    return made.update_yaxes(type="log", dtick=1, title_text=f"{y_title} (log scale)") if measure == "seconds" else made


def against_survey(series: Sequence[Series]) -> Figure:
    """A strategy that needs no survey is a level, dashed line."""
    lines: dict[str, list[Series]] = {}
    for one in series:
        lines.setdefault(one.title.removesuffix(one.survey_mark).strip(), []).append(one)
    shares, measure, traces = sorted({one.settings.survey or 0 for one in series} - {0}), series[0].measure, []
    for (title, group), marker in zip(lines.items(), markers([own[0].strategy for own in lines.values()]), strict=True):
        group.sort(key=lambda one: one.settings.survey or 1)
        level, (centres, bars) = not group[0].settings.survey, _centres(group, measure)
        look = {
            "name": label(title),
            "line": {"color": palette.colour(group[0].strategy), "dash": "dash" if level else None},
        }
        if level:
            traces.append(go.Scatter(x=[0, max(shares, default=1)], y=centres[:1] * 2, mode="lines", **look))
        else:
            points = {"x": [one.settings.survey for one in group], "y": centres, "error_y": bars}
            traces.append(go.Scatter(**points, mode="lines+markers", marker=_markers(group, marker, 0.25), **look))
    x_axis = {"tickvals": [0, *shares], "tickformat": "~%"}
    return wide_figure("Share surveyed", f"Mean {MEASURE_TITLES[measure].lower()}", traces, height=330, xaxis=x_axis)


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
    if not find_strategy(one.strategy).adaptive:
        return "all at once" + f", {one.settings.confidence:.0%} sure" * bool(one.deadline)
    return counted(one.deadline, "round") if one.deadline else f"b={one.settings.batch}"


def _label_points(made: Figure) -> Figure:
    """It fixes the axes, which tells where each point will be. Rounds are on a log scale, as batches double."""
    points = [
        (math.log10(max(x, 1)), y, text, trace.line.color)
        for trace in made.data
        for x, y, text in zip(trace.x, trace.y, trace.text, strict=True)
    ]
    most_rounds = max(x + up for trace in made.data for x, up in zip(trace.x, trace.error_x.array, strict=True))
    top = 1.15 * max(y + up for trace in made.data for y, up in zip(trace.y, trace.error_y.array, strict=True)) or 1
    span = max(math.log10(max(most_rounds, 1)), 0.5)
    left, right = -0.07 * span, 1.12 * span
    spots = [Spot((x - left) / (right - left), 1 - y / top) for x, y, *_ in points]
    placed = place_labels(spots, [text for _, _, text, _ in points], _PLOT_HEIGHT)
    notes = [
        {"x": x, "y": y, "text": text, "font": {"size": FONT_SIZE}, "arrowcolor": colour, "borderpad": 0, **offsets}
        for (x, y, text, colour), offsets in zip(points, placed, strict=True)
        if offsets
    ]
    x_axis = {"range": [left, right], **log_ticks(most_rounds)}
    return made.update_layout(annotations=notes, xaxis=x_axis, yaxis={"range": [0, top]})


def seeds_against_rounds(series: Sequence[Series]) -> Figure:
    """A strategy's deadlines make a dashed line beside its fixed batches."""
    groups: dict[tuple[str, float, bool], list[Series]] = {}
    for one in series:
        timed = bool(one.deadline) and find_strategy(one.strategy).adaptive
        groups.setdefault((one.strategy, one.settings.epsilon, timed), []).append(one)
    traces: list[Any] = []
    measure, symbols = series[0].measure, markers([strategy for strategy, *_ in groups])
    for ((strategy, epsilon, timed), group), marker in zip(groups.items(), symbols, strict=True):
        group.sort(key=lambda one: one.deadline or one.settings.batch)
        (rounds, across), (prices, upright) = _centres(group, "typical_rounds"), _centres(group, f"typical_{measure}")
        twins = len({key[1] for key in groups if key[0] == strategy}) > 1
        pale = {"color": palette.GUIDE, "thickness": 1, "width": 0}
        traces.append(
            go.Scatter(
                x=rounds,
                y=prices,
                error_x=across | pale,
                error_y=upright | pale,
                text=list(map(_point_label, group)),
                name=label(palette.title(strategy) + f" ε={epsilon:g}" * twins) + ", with a deadline" * timed,
                mode="lines+markers",
                marker=_markers(group, marker, 1 - (len(traces) + 1) / len(groups)),
                line={"color": palette.colour(strategy), "dash": "dash" if timed else "solid"},
            )
        )
    return _label_points(wide_figure("Rounds (log scale)", MEASURE_TITLES[measure], traces))
