"""The network as SVG, with the seeds named."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from seedlab.campaigns.rounds import Round
from seedlab.diffusion.realization import SEED
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels
from seedlab.graph.positions import lay_out
from seedlab.reports.charts import drawing
from seedlab.reports.parts import escaped, figure
from seedlab.runtime.arrays import NOTHING, Array

_WIDTH, _HEIGHT, _MARGIN = 680, 470, 22
_MOST_NODES, _MOST_ARCS = 2_500, 12_000
_NEARBY = 700  # of a larger graph, so many around the seeds are drawn
_MOST_NAMES, _MOST_LETTERS, _HUBS = 40, 26, 12
_SEED, _ACTIVE, _OTHER = "#d55e00", "#0a7bc4", "#b4b9c2"
_Box = tuple[float, float, float, float]


def _around(graph: Graph, seeds: Array) -> Array:
    """The seeds, and whom they could influence in the fewest steps, by the likeliest ties."""
    taken, newest = np.zeros(graph.node_count, np.bool_), np.isin(np.arange(graph.node_count), seeds)
    while newest.any():
        taken |= newest
        arcs = np.flatnonzero(np.repeat(newest, graph.out_degrees()) & ~taken[graph.targets])
        pull = np.bincount(graph.targets[arcs], graph.probabilities[arcs], graph.node_count)
        nearest = np.flatnonzero(pull)
        newest = np.zeros_like(taken)
        newest[nearest[np.argsort(-pull[nearest], kind="stable")][: max(_NEARBY - int(taken.sum()), 0)]] = True
    return np.flatnonzero(taken)


def _part(graph: Graph, nodes: Array) -> Graph:
    places = np.full(graph.node_count, -1, np.int32)
    places[nodes] = np.arange(len(nodes))
    sources, targets = places[graph.sources()], places[graph.targets]
    kept = (sources >= 0) & (targets >= 0)
    starts = np.searchsorted(sources[kept], np.arange(len(nodes) + 1))
    return Graph(Labels(graph.labels.of(nodes)), starts, targets[kept], graph.probabilities[kept])


def _fitted(points: Array) -> Array:
    room, spans = np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN, np.ptp(points, axis=0)
    scale = min(float((room / np.maximum(spans, 1e-9)).min()), 1e6)
    fitted: Array = (points - points.min(axis=0) - spans / 2) * scale + [_WIDTH / 2, _HEIGHT / 2]
    return fitted


def _places_for(x: float, y: float, width: float) -> Iterator[_Box]:
    for distance, turn in product((9, 22, 40, 62, 90), (0, 4, 6, 2, 7, 5, 1, 3)):
        across, down = math.cos(turn * math.pi / 4), math.sin(turn * math.pi / 4)
        left, top = x + across * distance + (round(across) - 1) * width / 2, y + down * distance + (round(down) - 1) * 7
        if 0 <= left <= _WIDTH - width and 0 <= top <= _HEIGHT - 14:
            yield left, top, left + width, top + 14


def _names(labels: Sequence[str], points: Array) -> list[str]:
    """Each goes to the nearest free place, with a line to its node. One that finds none is left out."""
    taken, parts = [(x - 6, y - 6, x + 6, y + 6) for x, y in points.tolist()], []
    for label, (x, y) in zip(labels[:_MOST_NAMES], points.tolist(), strict=False):
        text = label if len(label) <= _MOST_LETTERS else label[: _MOST_LETTERS - 1] + "…"
        width = sum(12 if ord(letter) > 0x2E7F else 7.4 for letter in text) + 4
        for box in _places_for(x, y, width):
            if not any(box[0] < one[2] and one[0] < box[2] and box[1] < one[3] and one[1] < box[3] for one in taken):
                taken.append(box)
                near = min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3])
                parts.append(
                    f'<path d="M{x:.0f} {y:.0f}L{near[0]:.0f} {near[1]:.0f}" stroke="#222" stroke-width="0.7"/>'
                    f'<text class="name" x="{(box[0] + box[2]) / 2:.0f}" y="{box[3] - 3:.0f}">{escaped(text)}</text>'
                )
                break
    return parts


def _arcs(graph: Graph, points: Array, seeds: Array) -> list[str]:
    sources, targets = graph.sources(), graph.targets
    arcs = np.flatnonzero(sources < targets) if not graph.directed else np.arange(graph.arc_count)
    arcs = arcs[np.argsort(-graph.probabilities[arcs], kind="stable")][:_MOST_ARCS]
    own = np.flatnonzero(np.isin(sources, seeds))[:_MOST_ARCS]
    parts = []
    for chosen, colour, most in ((arcs, "#8a909c", 0.45), (own, _SEED, 0.6)):
        ends = np.c_[points[sources[chosen]], points[targets[chosen]]].round().astype(int).tolist()
        path, opacity = "".join("M{} {}L{} {}".format(*arc) for arc in ends), min(most, 12 / math.sqrt(len(ends) + 1))
        parts.append(f'<path d="{path}" stroke="{colour}" stroke-width="0.6" opacity="{opacity:.2f}"/>')
    return parts


def picture(graph: Graph, seeds: Array, what: str, active: Array = NOTHING) -> str:
    """`seeds` come the most important first, and `what` says who they are."""
    whole = graph.node_count <= _MOST_NODES
    if not len(seeds):
        return ""
    count, seeds = len(seeds), seeds if whole else seeds[:_MOST_NAMES]
    if not whole:
        nodes = _around(graph, seeds)
        graph, seeds, active = (
            _part(graph, nodes),
            np.searchsorted(nodes, seeds),
            np.flatnonzero(np.isin(nodes, active)),
        )
    points, radius = _fitted(lay_out(graph)), min(max(45 / math.sqrt(graph.node_count), 1.3), 4.5)
    colours = np.where(np.isin(np.arange(graph.node_count), active), _ACTIVE, _OTHER)
    parts = _arcs(graph, points, seeds)
    for (x, y), colour in zip(points.tolist(), colours, strict=True):
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{colour}"/>')
    names = _names(graph.labels.of(seeds), points[seeds])
    rings = [
        f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius + 2.5:.1f}" fill="{_SEED}" stroke="#111"/>'
        for x, y in points[seeds].tolist()
    ]
    caption = f"The ringed orange dots are {what}, and the orange lines are their ties."
    caption += " Blue dots have adopted." * bool(len(active))
    caption += f" {len(names):,} of the {count:,} are named." * (len(names) < count)
    caption += " The network is large, so only the first of them and the people nearest to them are drawn." * (
        not whole
    )
    return figure(drawing(_WIDTH, _HEIGHT, caption, [*parts, *names, *rings]), caption)


def cascade_picture(graph: Graph, rounds: Sequence[Round], shown: int) -> str:
    """After so many of the rounds. Everyone keeps their place whichever is shown."""
    nodes, parents = (
        np.concatenate([NOTHING, *(getattr(one.cascade, part) for one in rounds)]) for part in ("nodes", "parents")
    )
    ends = np.cumsum([0, *(len(one.cascade.nodes) for one in rounds)])
    whole = graph.node_count <= _MOST_NODES
    if not whole and not len(nodes):
        return ""
    drawn = np.arange(graph.node_count) if whole else np.sort(nodes[:_MOST_NODES])
    part, old = graph if whole else _part(graph, drawn), ends[max(shown - 1, 0)]
    nodes, parents = (one[: min(ends[shown], _MOST_NODES)] for one in (nodes, parents))
    places, points = np.searchsorted(drawn, nodes), _fitted(lay_out(part))
    radius, parts = min(max(45 / math.sqrt(len(drawn)), 1.3), 4.5), _arcs(part, points, NOTHING)
    arcs = (
        np.c_[points[np.searchsorted(drawn, parents[parents >= 0])], points[places[parents >= 0]]].round().astype(int)
    )
    parts.append('<path d="{}" stroke="#222"/>'.format("".join("M{} {}L{} {}".format(*arc) for arc in arcs.tolist())))
    colours, radii = np.full(len(drawn), _OTHER), np.full(len(drawn), radius)
    colours[places], colours[places[old:]], radii[places[parents == SEED]] = _ACTIVE, _SEED, radius + 3
    for (x, y), colour, size in zip(points.tolist(), colours, radii.tolist(), strict=True):
        ring = ' stroke="#111"' * (size > radius)
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{size:.1f}" fill="{colour}"{ring}/>')
    named = places[parents == SEED][::-1] if rounds else np.argsort(-graph.out_degrees(), kind="stable")[:_HUBS]
    caption = "Ringed dots are seeds, orange ones are new in this round, and blue ones adopted earlier."
    caption = caption if rounds else "The best connected are named."
    caption += f" The network is large, so only the first {len(drawn):,} adopters are drawn." * (not whole)
    return figure(drawing(_WIDTH, _HEIGHT, caption, [*parts, *_names(part.labels.of(named), points[named])]), caption)
