"""The report of a live campaign, or of one simulated run."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.record import Report
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.standing import Standing
from seedlab.errors import SettingsError, counted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import find_nodes
from seedlab.learning.fit import NO_PROOF
from seedlab.plans.words import joined, people
from seedlab.reports.charts import Line, line_chart
from seedlab.reports.colours import NEUTRAL, colour_of
from seedlab.reports.names import by_group
from seedlab.reports.parts import Draft, bullets, figure, section, table
from seedlab.reports.picture import picture
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.ranges import Range
from seedlab.strategies import find_strategy

_NAMES_IN_A_CELL = 60
_MOST_ATTRIBUTES = 6
_MOST_POINTS = 60


def person_rows(graph: Graph, nodes: Sequence[int]) -> list[dict[str, str]]:
    rows = (graph.attributes.beside({"Name": graph.labels[node]}, node) for node in nodes)
    return [dict(list(row.items())[: 1 + _MOST_ATTRIBUTES]) for row in rows]


def round_rows(rounds: Sequence[Round], most_names: int, reports: Sequence[Report] = ()) -> list[dict[str, str]]:
    days = ["", *(one.when[:10] for one in reports)] if reports else []
    unheard, awaited = [NOTHING, *(one.unheard for one in reports)], any(len(one.unheard) for one in reports)
    shown = ["", *(one.shown.adopters.text() if one.shown else "" for one in reports)]
    noes = any(len(played.declined) for played in rounds)
    return [
        {
            "Round": str(played.number or "Before"),
            **({"Date": days[played.number]} if days else {}),
            "Seeds": joined(played.activated[: played.seed_count], most_names),
            **({"Said no": joined(played.labels.of(played.declined), most_names)} if noes else {}),
            **({"Not heard": joined(played.labels.of(unheard[played.number]), most_names)} if awaited else {}),
            **({"Others who adopted": joined(played.activated[played.seed_count :], most_names)} if days else {}),
            **({"Forecast": shown[played.number]} if any(shown) else {}),
            "New": f"{len(played.cascade.nodes):,}",
            "In all": f"{played.spread:,}",
        }
        for played in rounds
        if played.number or played.spread
    ]


def progress_section(work: Campaign | LiveCampaign, standing: Standing) -> str:
    steps = np.unique(np.linspace(0, standing.rounds, _MOST_POINTS).round().astype(int)).tolist()
    points = [(step, Range(*[work.standing(step).reach] * 3), False) for step in steps]
    lines = [Line("Actual", colour_of("asti"), points if standing.rounds else [])]
    planned = work.record.planned if isinstance(work, LiveCampaign) else None
    if planned:
        lines.insert(0, Line("Planned", NEUTRAL, [(at, found, False) for at, found in enumerate(planned.reach)]))
    chart = line_chart("After round", "People reached", lines, width=680, target=standing.target)
    caption = "People reached, round by round." + " The plan's bars hold nine times in ten." * bool(planned)
    groups = [
        {"Group": name, "People": one.size, "Reached": one.active, **({"Target": one.eta} if one.eta else {})}
        for name, one in standing.groups.items()
    ]
    return section("Progress", figure(chart, caption) + table(groups))


def _seeds_and_active(rounds: Sequence[Round]) -> tuple[Array, Array]:
    seeds = [played.cascade.nodes[: played.seed_count] for played in rounds]
    return np.concatenate([NOTHING, *seeds]), np.concatenate([NOTHING, *(played.cascade.nodes for played in rounds)])


def run_report(run: Campaign) -> Draft:
    standing, title, rounds = run.standing(), find_strategy(run.settings.strategy).title, list(run.rounds)
    if standing.target is None:
        outcome = "There was no target."
    elif standing.shortfall:
        outcome = f"That is {standing.shortfall:,} short of the target{'' if run.finished else ', and it is not over'}."
    else:
        outcome = f"That meets the target of {standing.target:,}."
    lead = [
        f"In one simulated campaign, {title} approached {people(standing.approached)} in "
        f"{counted(len(rounds), 'round')}, and reached {standing.reach:,}. {outcome}",
        *run.brief_sentences("the target"),
        "One campaign is mostly luck. To decide anything, use a plan or a comparison.",
    ]
    seeds, active = _seeds_and_active(rounds)
    sections = [
        section("The seeds, round by round", table(round_rows(rounds, _NAMES_IN_A_CELL))),
        progress_section(run, standing),
        section("In the network", picture(run.graph, seeds, "the seeds", active)),
    ]
    return Draft(
        "Simulated campaign", lead, sections, [f"Strategy: {title}, on realization {run.settings.realization:,}."]
    )


def with_advice(live: LiveCampaign) -> LiveCampaign:
    """A copy with whole advice, unless it has that."""
    ahead = live.advice and live.advice.forecast
    if live.advice and (not live.advice.goes_on or (ahead and ahead.simulations >= ahead.planned)):
        return live
    advised = replace(live)
    try:
        advised.advise()
    except SettingsError as error:
        advised.advice = live.advice or Advice((), live.shortfall, notes=(str(error),))
    return advised


def live_report(live: LiveCampaign) -> Draft:
    graph, record, standing, advice, rounds = live.graph, live.record, live.standing(), live.advice, live.rounds
    assert advice
    next_ones = np.array([find_nodes(graph.labels, [seed])[0] for seed in advice.seeds], np.int32)
    target = "" if standing.target is None else f", with a target of {standing.target:,}"
    lead = [
        *([f"Approach next: {joined(list(advice.seeds))}."] if advice.seeds else ()),
        " ".join(advice.sentences() if advice.goes_on else [*advice.sentences(), *advice.notes]),
        f"So far, after {counted(standing.rounds, 'round')}{target}: {standing.sentence()}",
        *filter(None, [record.planned.sentence(standing) if record.planned else None, advice.surprise]),
    ]
    seeds, active = _seeds_and_active(rounds)
    ringed, who = (next_ones, "the people to approach next") if advice.seeds else (seeds, "the seeds")
    learned = [*advice.learned.sentences(), NO_PROOF] if advice.learned else []
    sections = [
        section("Whom to approach next", by_group(graph, live.settings, person_rows(graph, next_ones.tolist()))),
        progress_section(live, standing),
        section("Who else may adopt", bullets(live.next_chances().sentences() if advice.goes_on else ())),
        section("What the reports have taught", bullets(learned)),
        section("In the network", picture(graph, ringed, who, active)),
        section("The rounds so far", table(round_rows(rounds, _NAMES_IN_A_CELL, record.reports))),
        section(
            "Changes", bullets(f"{one.when[:10]}, after round {one.after_round}: {one.text}" for one in record.changes)
        ),
    ]
    assumptions = [
        f"Strategy: {find_strategy(live.settings.strategy).title}.",
        *(advice.notes if advice.goes_on else ()),
    ]
    return Draft("Live campaign", lead, sections, assumptions)
