"""Labels beside a chart's points that cover neither each other nor a point."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

# The server does not know how large a chart will be drawn, so a label must fit at every one of these sizes.
PLOT_WIDTHS = (270, 340, 430, 540, 680, 860, 1100)
FONT_SIZE = 13
_LETTER_WIDTH, _HALF_LINE, _POINT_RADIUS = 7.0, 8.0, 6.5
_SIDES = ((1, -1), (1, 1), (-1, 1), (-1, -1), (1, 0), (-1, 0), (0, -1), (0, 1))
_NEAR, _FAR = 7, (20, 36)


@dataclass(frozen=True)
class Spot:
    """A box that is fixed to a place in the plot. `across` and `down` are shares of the plot, the rest pixels."""

    across: float
    down: float
    right: float = 0
    below: float = 0
    half_width: float = _POINT_RADIUS
    half_height: float = _POINT_RADIUS

    def meets(self, other: "Spot", height: float) -> bool:
        if abs((self.down - other.down) * height + self.below - other.below) >= self.half_height + other.half_height:
            return False
        gaps = [(self.across - other.across) * width + self.right - other.right for width in PLOT_WIDTHS]
        reach = self.half_width + other.half_width
        return min(gaps) < reach and max(gaps) > -reach

    def fits(self, height: float) -> bool:
        x, y = self.across * PLOT_WIDTHS[0] + self.right, self.down * height + self.below
        return self.half_width <= x <= PLOT_WIDTHS[0] - self.half_width and 0 <= y <= height - self.half_height


def _tries(point: Spot, text: str) -> Iterator[tuple[Spot, bool]]:
    half_width = _LETTER_WIDTH * len(text) / 2 + 1
    for gap in (_NEAR, *_FAR):
        for dx, dy in _SIDES:
            out = gap + 2 * (not dx or not dy)
            right, below = dx * (out + half_width), dy * (out + _HALF_LINE)
            yield Spot(point.across, point.down, right, below, half_width, _HALF_LINE), gap != _NEAR


def place_labels(points: Sequence[Spot], texts: Sequence[str], height: float) -> list[dict[str, Any] | None]:
    """For each point, the offsets of its Plotly annotation. None if it has no room, or a twin has its label."""
    taken, labelled, placed = list(points), list[tuple[Spot, str]](), list[dict[str, Any] | None]()
    for point, text in zip(points, texts, strict=True):
        shared = any(
            text == own and math.hypot((point.across - twin.across) * 800, (point.down - twin.down) * height) < 16
            for twin, own in labelled
        )
        free = (
            (spot, far)
            for spot, far in _tries(point, text)
            if spot.fits(height) and not any(spot.meets(other, height) for other in taken)
        )
        if shared or not (found := next(free, None)):
            placed.append(None)
            continue
        spot, far = found
        taken.append(spot)
        labelled.append((point, text))
        line = {"showarrow": True, "ax": spot.right, "ay": spot.below, "arrowwidth": 1, "standoff": _POINT_RADIUS}
        placed.append(line if far else {"showarrow": False, "xshift": spot.right, "yshift": -spot.below})
    return placed
