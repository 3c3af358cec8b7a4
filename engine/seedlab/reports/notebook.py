"""Results as HTML for a notebook, from the reports' parts. It works out nothing that the result does not hold."""

from collections.abc import Iterable, Sequence
from functools import singledispatch

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign, Moment
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.scoring import Score
from seedlab.diffusion.strength import guess_sentence
from seedlab.errors import counted, with_keywords
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.optimum import Optimum
from seedlab.graph.graph import Graph
from seedlab.learning.fit import NO_PROOF, Fit
from seedlab.plans import tables
from seedlab.plans.interviews import Interviews
from seedlab.plans.plan import Plan
from seedlab.plans.words import joined
from seedlab.reports.of_campaigns import progress_section, round_rows
from seedlab.reports.of_comparisons import case_sections, recommendations
from seedlab.reports.of_fits import check_section
from seedlab.reports.parts import escaped, note, paragraph, section, table
from seedlab.reports.picture import cascade_picture, picture
from seedlab.runtime.arrays import NOTHING
from seedlab.settings.campaign import Settings
from seedlab.strategies import find_strategy

_ROWS, _NAMES = 15, 30
_RULES = (
    "{ max-width: 46rem; padding: 0.6rem 1rem; color: #1b1e24; background: #fff; line-height: 1.4 }",
    ":is(h2, h3) { margin: 0.7em 0 0.2em; font-size: 1.1em }",
    ":is(p, ul, figure) { margin: 0.3em 0 }",
    ":is(table, tr, th, td) { color: inherit; background: none !important; text-align: left }",
    ":is(.note, figcaption) { color: #4d535e; font-size: 0.9em }",
    ".warning { padding-left: 0.5em; border-left: 4px solid #d55e00 }",
    ".row { display: grid; grid-template-columns: 1fr 1fr; gap: 1em }",
    ".legend svg { width: 1.8em; margin: 0 0.3em }",
    ".name { font-weight: 700; text-anchor: middle; stroke: #fff; stroke-width: 3.5px; paint-order: stroke }",
)
_STYLE = " ".join(f".seedlab {rule}" for rule in _RULES)


def _card(title: str, lines: Iterable[str | None], *parts: str, warnings: Iterable[str] = ()) -> str:
    """The other classes keep a name with a $ in it from being set as a formula."""
    doubts = (paragraph(f"Warning: {with_keywords(warning)}", "warning") for warning in warnings)
    told = (paragraph(with_keywords(line)) for line in lines if line)
    content = "".join([f"<style>{_STYLE}</style><h3>{escaped(title)}</h3>", *doubts, *told, *parts])
    return f'<div class="seedlab tex2jax_ignore mathjax_ignore">{content}</div>'


def _guess(graph: Graph, settings: Settings) -> str:
    return note(guess_sentence(graph, settings.model, learned=bool(settings.learned)) or "")


def _first(rows: Sequence[dict[str, str]]) -> str:
    more = f"These are the first {_ROWS} of {len(rows):,} rows; to_frame() has all." * (len(rows) > _ROWS)
    return table(rows[:_ROWS]) + note(more)


@singledispatch
def html_of(result: object) -> str:
    raise TypeError(type(result).__name__)


@html_of.register
def _graph(graph: Graph) -> str:
    size = f"{counted(graph.node_count, 'node')} and {counted(graph.arc_count, 'arc')}."
    columns = f" Attributes: {', '.join(graph.attributes)}." * bool(graph.attributes)
    drawing = cascade_picture(graph, (), 0)
    return _card(
        graph.name, [size + columns], drawing, note(with_keywords(" ".join(graph.notes))), warnings=graph.warnings
    )


@html_of.register
def _round(played: Round) -> str:
    others = played.activated[played.seed_count :]
    told = f"Approached: {joined(played.seeds, _NAMES) or 'nobody'}. Followed: {joined(others, _NAMES) or 'nobody'}."
    return _card(f"Round {played.number:,}", [told, played.evidence.why, f"That makes {played.spread:,} active."])


@html_of.register
def _moment(moment: Moment) -> str:
    run, shown = moment.campaign, moment.rounds
    standing, rounds = run.standing(shown), run.rounds
    plain = f"{standing.reach:,} active of η = {run.eta}, with {counted(standing.approached, 'seed')}."
    told = standing.sentence() if run.settings.briefed else plain
    return _card(
        f"{find_strategy(run.settings.strategy).title}, after {shown:,} of {counted(len(rounds), 'round')}",
        dict.fromkeys([told, *(run.brief_sentences() if shown == len(rounds) else ())]),
        cascade_picture(run.graph, rounds, shown),
        table(round_rows(rounds[max(shown - _ROWS, 0) : shown], 8)),
        _guess(run.graph, run.settings),
        warnings=[*run.graph.warnings, *run.warnings],
    )


@html_of.register
def _campaign(run: Campaign) -> str:
    return _moment(run.show())


@html_of.register
def _comparison(found: Comparison) -> str:
    lines = [*recommendations(found), *found.cautions()]
    warnings = [*found.graph.warnings, *found.warnings]
    return _card("Comparison", lines, *case_sections(found), _guess(found.graph, found.cells[0]), warnings=warnings)


@html_of.register
def _plan(plan: Plan) -> str:
    rivals, alike = tables.rivals(plan)
    return _card(
        "Plan",
        plan.sentences(),
        table(tables.figure_rows(plan)),
        section("Whom to approach first", _first(tables.name_rows(plan, 4))),
        section("The same brief with other methods", table(rivals) + paragraph(alike)),
        picture(plan.graph, NOTHING if plan.first is None else plan.first, "the people to approach first"),
        warnings=[*plan.graph.warnings, *plan.warnings],
    )


def _advised(advice: Advice) -> list[str | None]:
    first = f"Approach next: {joined(list(advice.seeds), _NAMES)}." * bool(advice.seeds)
    return [first, *advice.sentences(), advice.surprise, *advice.notes]


@html_of.register
def _advice(advice: Advice) -> str:
    learned = section("Learned", "".join(map(paragraph, advice.learned.sentences()[:3]))) if advice.learned else ""
    guess = note("The probabilities are a guess." * (advice.guessed and not advice.learned))
    return _card("Advice", _advised(advice), learned, guess, warnings=advice.warnings)


@html_of.register
def _live(live: LiveCampaign) -> str:
    standing = live.standing()
    lines = [standing.sentence(), *(_advised(live.advice) if live.advice else ["Call advise() for the next round."])]
    return _card(
        f"Live campaign, after {counted(standing.rounds, 'round')}",
        lines,
        progress_section(live, standing),
        table(round_rows(live.rounds, 8, live.record.reports)[-_ROWS:]),
        warnings=live.warnings,
    )


@html_of.register
def _score(score: Score) -> str:
    rows = [
        {"Group": name, "People": size, "Reached": f"{reach.median:,} ({reach.low:,} to {reach.high:,})"}
        for name, (size, reach) in score.groups.items()
    ]
    return _card("Score", score.sentences(), table(rows), _guess(score.graph, score.settings), warnings=score.warnings)


@html_of.register
def _fit(fit: Fit) -> str:
    told = set(fit.check.sentences() if fit.check else ())
    lines = [line for line in fit.sentences() if line not in told]
    return _card("Fit", lines, check_section(fit), note(NO_PROOF), warnings=fit.warnings)


@html_of.register
def _interviews(found: Interviews) -> str:
    lines = [f"Interview next: {joined(list(found.people), _NAMES)}.", *found.sentences()]
    return _card("Interviews", lines, warnings=found.warnings)


@html_of.register
def _optimum(optimum: Optimum) -> str:
    rows = [
        {
            "Strategy": find_strategy(gap.strategy).title,
            "Seeds": f"{gap.expected_seeds:.3f}",
            "Times the optimum": f"misses η {gap.miss_chance:.1%} of the time"
            if gap.ratio is None
            else f"{gap.ratio:.2f}",
        }
        for gap in optimum.gaps
    ]
    firsts = [{"First seed": name, "Seeds in all": f"{seeds:.3f}"} for name, seeds in optimum.seeds_if_first.items()]
    price = f", at a cost of {optimum.expected_cost:.6g}" * (optimum.expected_cost != optimum.expected_seeds)
    told = f"The best strategy takes {optimum.expected_seeds:.3f} seeds on average{price}."
    lines = [
        told,
        optimum.first_seed and f"It begins with {optimum.first_seed}.",
        optimum.brief and f"The brief: {optimum.brief}.",
    ]
    return _card(f"The optimum for η = {optimum.eta}", lines, table(rows), table(firsts))
