"""One HTML file that holds everything it needs."""

from collections.abc import Iterator

import numpy as np
from plotly.offline import get_plotlyjs

from seedlab.campaigns import NO_PROOF, Campaign, LiveCampaign
from seedlab.diffusion import guess_sentence
from seedlab.errors import counted
from seedlab.experiments import Comparison, differences, if_weaker, rankings
from seedlab.runtime import Monitor
from seedlab.saved import Result
from seedlab.version import __version__
from ui import charts
from ui.jobs.job import spare_threads
from ui.network.scene import scene_of
from ui.state.reproducing import promise_of
from ui.wording import narration, palette, tables
from ui.wording.markup import STYLE, escaped, list_markup, table_markup, without_flags

_POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:"
_PAGE_STYLE = """
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.45 sans-serif; }
pre { white-space: pre-wrap; }
"""


def _chart(figure: charts.Figure) -> str:
    figure.update_layout(template="plotly_white")
    return str(figure.to_html(full_html=False, include_plotlyjs=False, config={"displayModeBar": False}))


def _sweep(comparison: Comparison) -> Iterator[str]:
    everything = comparison.series()
    yield f"<p>{len(comparison.finished):,} of {len(comparison.cells):,} runs. {tables.reading_help(everything)}</p>"
    yield list_markup(f"{one.model.upper()}, {tables.target(one.eta)}: {one.verdict}" for one in rankings(everything))
    for model, world in dict.fromkeys((one.model, one.true_strength) for one in everything):
        series = [one for one in everything if (one.model, one.true_strength) == (model, world)]
        heading = model.upper() + f", true strength {world:g}" * (comparison.grid["true_strength"] != (None,))
        etas = sorted({one.eta for one in series})
        yield f"<h2>{heading}</h2>"
        if len(etas) > 1:
            yield from (
                _chart(charts.against_eta(series, *measure)) for measure in tables.measures(series[0].settings).items()
            )
        yield f"<p>{escaped(tables.improvement_help(series))}</p>" + table_markup(
            tables.improvement(series), "sl-whole"
        )
        for eta in etas:
            chosen = [one for one in series if one.eta == eta]
            yield f"<h3>{heading}, {tables.target(eta)}</h3>" + list_markup(
                found.verdict() for found in differences(chosen)
            )
            yield list_markup(dict.fromkeys(sentence for one in chosen for sentence in one.brief_sentences()))
            yield table_markup(tables.summary(chosen), "sl-whole")
            yield _chart(charts.distribution(chosen, chosen[0].measure, tables.NOUNS[chosen[0].measure]))
            yield _chart(charts.realization_spreads(chosen, 340)) + _chart(charts.marginal_spread(chosen))
            if len(comparison.grid["batch"]) > 1 or len(comparison.grid["rounds"]) > 1:
                yield _chart(charts.seeds_against_rounds(chosen))


def _picture(work: Campaign | LiveCampaign, colour: str) -> str:
    points = scene_of(work.graph).points
    if points is None:
        return ""
    graph, unit = work.graph, max(10.0, float(points.max()) / 450)
    ends = np.c_[points[graph.sources()], points[graph.targets]].round().astype(int).tolist()
    parts = [
        '<path stroke="#ccc" stroke-width="0.5" vector-effect="non-scaling-stroke" d="',
        *("M{} {}L{} {}".format(*arc) for arc in ends),
        '"/>',
    ]
    parts += [f'<circle cx="{x}" cy="{y}" r="{unit * 0.5:.0f}" fill="#aaa"/>' for x, y in points.tolist()]
    for played in work.rounds:
        for at, node in enumerate(played.cascade.nodes):
            seed = at < played.seed_count
            ring = f' stroke="#111" stroke-width="{unit * 0.6:.0f}"' * seed
            title = f"<title>{escaped(graph.labels[node])}, round {played.number}</title>"
            (x, y), radius = points[node], unit * (1 + 0.7 * seed)
            parts.append(f'<circle cx="{x}" cy="{y}" r="{radius:.0f}" fill="{colour}"{ring}>{title}</circle>')
    width, height = points.max(axis=0) + 6 * unit
    box = f"{-3 * unit} {-3 * unit} {width} {height}"
    legend = "<p>Large ringed nodes are seeds, coloured ones are active, and small grey ones are not.</p>"
    return f'<svg viewBox="{box}" width="100%" height="560">{"".join(parts)}</svg>{legend}'


def _campaign(work: Campaign | LiveCampaign) -> Iterator[str]:
    colour, rounds = palette.colour(work.settings.strategy), list(work.rounds)
    yield f"<h2>{palette.title(work.settings.strategy)}, {tables.target(work.settings.eta)}</h2>"
    if work.settings.briefed:
        yield list_markup(work.brief_sentences() if isinstance(work, Campaign) else [work.standing().sentence()])
    groups = work.standing().groups.items()
    rows = [{"Group": name, "People": one.size, "Active": one.active, "η": one.eta or ""} for name, one in groups]
    yield table_markup(rows, "sl-whole") if rows else ""
    if isinstance(work, LiveCampaign):
        if work.advice:
            advice = work.advice
            learned = [*advice.learned.sentences(), NO_PROOF] if advice.learned else []
            lines = [*(f"Seed next: {seed}" for seed in advice.seeds), *advice.sentences(), advice.surprise, *learned]
            yield list_markup(filter(None, lines))
    elif rounds:
        yield f"<p>{narration.standing(work, len(rounds))}</p>" + _chart(charts.spread_by_seed(rounds, colour))
    rows = tables.history(work, 1_000) if isinstance(work, LiveCampaign) else tables.rounds(rounds, 1_000)
    yield _picture(work, colour) + table_markup(rows, "sl-whole")


def _if_guessed(work: Result) -> Iterator[str]:
    learned = isinstance(work, LiveCampaign) and bool(work.advice and work.advice.learned)
    if sentence := guess_sentence(work.graph, learned=learned):
        weaker = " ".join(one.sentence() for one in if_weaker(work, spare_threads(), Monitor()))
        yield f'<p class="sl-guess">{escaped(sentence)} {escaped(weaker)}</p>'


def html_report(work: Result, command: str) -> bytes:
    graph, brief = work.graph, (work.cells[0] if isinstance(work, Comparison) else work.settings).brief_line()
    parts = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>seedlab: {escaped(graph.name)}</title><style>{STYLE}{_PAGE_STYLE}</style>",
        f"<script>{get_plotlyjs()}</script>",
        f"<h1>{escaped(graph.name)}</h1><p>{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}.</p>",
        *(f"<p><b>Warning.</b> {escaped(without_flags(warning))}</p>" for warning in graph.warnings),
        list_markup(map(without_flags, graph.notes)),
        f"<p>Made with seedlab {__version__}. {promise_of(work)}:</p><pre>{escaped(command)}</pre>",
        *_if_guessed(work),
        *([f"<p><b>Brief:</b> {escaped(brief)}.</p>"] if brief else []),
        *(_sweep(work) if isinstance(work, Comparison) else _campaign(work)),
        "</html>",
    ]
    return "\n".join(parts).encode(errors="replace")
