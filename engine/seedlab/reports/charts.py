"""Charts as SVG, which prints sharply and needs no script."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from seedlab.reports.parts import escaped
from seedlab.runtime.ranges import Range

_GRID, _INK = "#dcdfe4", "#444"
_DASHES = ("none", "6 3", "2 3", "8 3 2 3")
_LETTER = 6.4  # about the width of one, in the charts' units
_MOST_MARKS = 20
_MOST_TITLE_LETTERS = 30


class Line(NamedTuple):
    """Each point has its x, the range of y, and whether it is hollow."""

    title: str
    colour: str
    points: Sequence[tuple[float, Range, bool]]
    joined: bool = True
    marked: bool = True


def ticks(highest: float, whole: bool) -> list[float]:
    """Round numbers from 0 to at least the highest.

    >>> ticks(43, False), ticks(2, True)
    ([0, 10, 20, 30, 40, 50], [0, 1, 2])
    """
    rough = max(highest / 6, 1) if whole or not highest else highest / 6
    step = next(size for factor in (1, 2, 5, 10) if (size := factor * 10 ** math.floor(math.log10(rough))) >= rough)
    return [step * at for at in range(max(math.ceil(highest / step - 1e-9), 1) + 1)]


def _axis(values: Sequence[float]) -> list[float]:
    return ticks(max(values), all(float(value).is_integer() for value in values))


def _tick_text(value: float) -> str:
    for size, letter in ((1e9, "bn"), (1e6, "m"), (1e4, "k")):
        if value >= size:
            return f"{value / (1e3 if letter == 'k' else size):,.4g}{letter}"
    return f"{value:,.6g}"


def _text(x: float, y: float, text: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{_INK}"{more}>{escaped(text)}</text>'


def _stroke(points: Sequence[tuple[float, float]], colour: str, width: float = 1, dashes: str = "none") -> str:
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return (
        f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dashes}"/>'
    )


def _dot(x: float, y: float, colour: str, hollow: bool) -> str:
    fill = "#fff" if hollow else colour
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{fill}" stroke="{colour}" stroke-width="2"/>'


def drawing(width: float, height: float, label: str, parts: Sequence[str]) -> str:
    box = f'viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="{escaped(label)}"'
    return f'<svg {box} font-size="12">{"".join(parts)}</svg>'


def line_chart(
    x_title: str, y_title: str, lines: Sequence[Line], *, width: int = 330, target: float | None = None
) -> str:
    """Medians, with bars for their ranges. Empty if there are no points."""
    if not (points := [point for line in lines for point in line.points]):
        return ""
    across, up = _axis([x for x, _, _ in points]), _axis([target or 0, *(found.high for _, found, _ in points)])
    left, right, top, bottom = 54, width - 16, 10, 178

    def place(x: float, y: float) -> tuple[float, float]:
        return left + (right - left) * x / across[-1], bottom - (bottom - top) * y / up[-1]

    parts = [
        _text((left + right) / 2, bottom + 35, x_title),
        _text(-(top + bottom) / 2, 12, y_title, more=' transform="rotate(-90)"'),
    ]
    for y in up:
        parts += [
            _stroke([place(0, y), place(across[-1], y)], _GRID),
            _text(left - 6, place(0, y)[1] + 4, _tick_text(y), "end"),
        ]
    parts += [_text(place(x, 0)[0], bottom + 17, _tick_text(x)) for x in across]
    if target:
        parts += [
            _stroke([place(0, target), place(across[-1], target)], _INK, 1, "4 4"),
            _text(left + 4, place(0, target)[1] + 13, "target", "start"),
        ]
    legend = []
    for at, line in enumerate(lines):
        dashes = _DASHES[sum(one.colour == line.colour for one in lines[:at]) % len(_DASHES)]
        pixels = (at - (len(lines) - 1) / 2) * min(4, 16 / len(lines))  # so that none hides another
        aside = pixels * across[-1] / (right - left) * all(one.joined for one in lines)
        moved = [(x + aside, found, hollow) for x, found, hollow in line.points]
        if line.joined:
            parts.append(_stroke([place(x, found.median) for x, found, _ in moved], line.colour, 2, dashes))
        for x, found, hollow in moved if line.marked and (len(moved) <= _MOST_MARKS or not line.joined) else ():
            parts += [
                _stroke([place(x, found.low), place(x, found.high)], line.colour),
                _dot(*place(x, found.median), line.colour, hollow),
            ]
        key = f'<svg viewBox="0 0 24 8" aria-hidden="true">{_stroke([(0, 4), (24, 4)], line.colour, 3, dashes)}</svg>'
        legend.append(f"<span>{key}{escaped(line.title)}</span>")
    keys = f'<p class="legend">{"".join(legend)}</p>' * (len(lines) > 1 and any(one.title for one in lines))
    return drawing(width, bottom + 42, f"{y_title} against {x_title.lower()}", parts) + keys


def range_chart(x_title: str, rows: Sequence[tuple[str, str, Range, bool]]) -> str:
    """A row for each (title, colour, range, hollow): a dot at the median, on a bar from low to high."""
    if not rows:
        return ""
    titles = [
        title if len(title) <= _MOST_TITLE_LETTERS else title[: _MOST_TITLE_LETTERS - 1] + "…" for title, *_ in rows
    ]
    across, bottom = _axis([found.high for _, _, found, _ in rows]), 22 * len(rows) + 4
    left, right = 20 + 1.1 * _LETTER * max(map(len, titles)), 660

    def place(x: float) -> float:
        return left + (right - left) * x / across[-1]

    parts = [_text((left + right) / 2, bottom + 32, x_title)]
    for x in across:
        parts += [_stroke([(place(x), 0), (place(x), bottom)], _GRID), _text(place(x), bottom + 15, _tick_text(x))]
    for at, (title, (_, colour, found, hollow)) in enumerate(zip(titles, rows, strict=True)):
        y = 22 * at + 13
        parts += [
            _text(left - 10, y + 4, title, "end"),
            _stroke([(place(found.low), y), (place(found.high), y)], colour, 3),
        ]
        parts.append(_dot(place(found.median), y, colour, hollow))
    return drawing(680, bottom + 38, x_title, parts)
