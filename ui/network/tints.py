"""Colouring the picture by an attribute."""

import colorsys
import math
from typing import Any

import numpy as np

from seedlab.graph import Graph
from ui.network.parts import in_order

# Paul Tol's muted colours, less the yellow that marks what is new; and a scale from light to dark.
_COLOURS = ("#cc6677", "#44aa99", "#7766cc", "#999933", "#88ccee", "#aa4499", "#117733", "#ee8844")
_SCALE = ("#a8ddb5", "#5bbfbf", "#3690c0", "#6a51a3", "#ae017e")
_MOST_COLOURED = 60


def _hue(rank: int) -> str:
    """Golden steps round the colour wheel keep neighbours in the list apart."""
    shade = colorsys.hls_to_rgb(rank * 0.381966 % 1, (0.42, 0.6)[rank % 2], 0.6)
    return "#" + "".join(f"{round(255 * part):02x}" for part in shade)


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _ranges(numbers: Any) -> tuple[list[int], list[str], list[str]]:
    known = np.isfinite(numbers)
    cuts = np.quantile(numbers[known], np.arange(1, len(_SCALE)) / len(_SCALE), method="lower")
    steps = np.where(known, np.searchsorted(cuts, numbers), -1)
    used = sorted(set(steps[known].tolist()))
    spans = [(numbers[steps == step].min(), numbers[steps == step].max()) for step in used]
    titles = [f"{low:g}" + f" to {high:g}" * bool(high > low) for low, high in spans]
    return np.where(known, np.searchsorted(used, steps), -1).tolist(), [_SCALE[step] for step in used], titles


def _headed(column: str, titles: list[str]) -> list[str]:
    return [f"{column[:30]}: {title}" for title in titles[:1]] + titles[1:]


def survey_tints(graph: Graph) -> dict[str, Any] | None:
    if not graph.survey:
        return None
    return {"codes": (graph.survey.asked.astype(int) - 1).tolist(), "colours": [_COLOURS[1]], "titles": ["Surveyed"]}


def tints_of(graph: Graph, column: str | None) -> dict[str, Any] | None:
    """For `draw`: each node's place among the colours, or -1, and the legend. Measurements go in ranges.

    Without a column they show who was surveyed.
    """
    if column not in graph.attributes or column is None:
        return survey_tints(graph)
    cells, counts = graph.attributes[column], graph.attributes.counts(column)
    numeric = [text for text in counts if math.isfinite(_number(text))]
    if len(numeric) > len(_COLOURS) and len(numeric) >= len(counts) - 1 and not _names_groups(graph, cells):
        codes, colours, titles = _ranges(np.array([_number(text) for text in cells]))
        return {"codes": codes, "colours": colours, "titles": _headed(column, titles)}
    values = [value for value, _ in counts.most_common(_MOST_COLOURED)]
    values = [*in_order(values[: len(_COLOURS)]), *in_order(values[len(_COLOURS) :])]
    colours = [_COLOURS[rank] if rank < len(_COLOURS) else _hue(rank) for rank in range(len(values))]
    ranks = {value: rank for rank, value in enumerate(values)}
    return {
        "codes": [ranks.get(text, -1) for text in cells],
        "colours": colours,
        "titles": _headed(column, [value[:30] for value in values]),
        "uncoloured": len(counts) - len(values),
    }


def _names_groups(graph: Graph, cells: tuple[str, ...]) -> bool:
    """Numbers such as a village's are names, not amounts: ties mostly stay within one."""
    codes = np.unique(cells, return_inverse=True)[1]
    return graph.arc_count > 0 and bool((codes[graph.sources()] == codes[graph.targets]).mean() > 0.5)
