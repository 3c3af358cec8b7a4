"""The Python API. It mirrors the command line, which calls it."""

import os
import threading
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.doubts import doubts_of
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.record import Record
from seedlab.campaigns.scoring import Score, require_seeds, score_seeds
from seedlab.campaigns.simulated import simulated_campaign
from seedlab.diffusion.belief import belief_of
from seedlab.diffusion.groups import grouping_of
from seedlab.diffusion.realization import Realization
from seedlab.errors import SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from seedlab.experiments.optimum import Optimum, solve
from seedlab.graph.components import describe
from seedlab.graph.graph import Graph
from seedlab.inputs import (
    FilePath,
    GraphLike,
    OnProgress,
    graph_from,
    monitor_from,
    people_from,
    settings_from,
    strategies_from,
    values_from,
    with_bar,
)
from seedlab.learning.fit import Fit
from seedlab.learning.outcomes import are_times, unknown_outcomes
from seedlab.learning.past import PastCampaign
from seedlab.plans.inputs import PlanInputs
from seedlab.plans.interviews import Interviews, interviews_for
from seedlab.plans.plan import Plan
from seedlab.readers.named_people import COLUMN_PREFIX, People
from seedlab.readers.tables.answers import ADOPTED, APPROACHED, EXCLUDED
from seedlab.readers.tables.name_lists import read_arcs
from seedlab.readers.unpacking.source import Source
from seedlab.reports.files import write_file
from seedlab.runtime.arrays import NOTHING
from seedlab.runtime.progress import Monitor
from seedlab.runtime.threads import thread_count
from seedlab.saved.exports import form_of
from seedlab.saved.reading import reopen_work
from seedlab.saved.resuming import resumed
from seedlab.saved.writing import Work
from seedlab.settings import FORECAST, READING, RIVALS, SETTINGS, SIDE_FILES, plan_rivals, settings_of
from seedlab.settings.checks import whole_number
from seedlab.settings.commands import ADVISER, COUNT, adviser_for, usual_rivals
from seedlab.settings.keywords import takes
from seedlab.strategies import as_shortlist

_INPUT = (*SIDE_FILES, *READING.values())


@takes(reading=_INPUT)
def load(graph: GraphLike, **options: Any) -> Graph:
    """Read a graph from a file or a sample such as "karate", or from networkx, igraph, a DataFrame, pairs or a matrix.

    Its `notes` say what was assumed, and its `warnings` what is in doubt.

    >>> load(b"a b\\nb c", undirected=True)
    <Graph 'text': 3 nodes, 4 arcs>
    """
    return graph_from(graph, options)


@takes(reading=_INPUT)
def info(graph: GraphLike, **options: Any) -> dict[str, Any]:
    """Size, direction, components, and the notes from reading."""
    return describe(graph_from(graph, options))


@takes(*settings_of("run"), reading=_INPUT)
@with_bar
def start(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    live_edges: FilePath | Iterable[tuple[object, object]] | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Campaign:
    """A campaign before its first round. `eta` is a count, or a percentage such as "10%"; with a `budget`, None
    is as many as possible.

    >>> for played in start(b"a b\\nb c\\nd e", eta=4):
    ...     print(played.seeds, played.activated)
    ['a'] ['a', 'b', 'c']
    ['d'] ['d', 'e']
    """
    loaded, workers, monitor = (
        graph_from(graph, options),
        thread_count(options["threads"]),
        monitor_from(progress, cancel),
    )
    settings = settings_from(loaded, eta, options)
    if live_edges is None:
        return simulated_campaign(loaded, settings, workers, monitor)
    if settings.true_strength is not None:
        raise SettingsError("--live-edges is a realization of its own, so it is not allowed with --true-strength.")
    if isinstance(live_edges, str | os.PathLike):
        live_edges = read_arcs(Source.from_path(Path(live_edges)), loaded.labels)
    world = belief_of(loaded, settings).draw(loaded, settings.realization)
    realization = Realization.from_arcs(loaded, settings.world_key, live_edges)
    realization.with_people(world, settings.rng_seed, settings.realization)
    replay = Campaign(loaded, settings, realization, threads=workers, monitor=monitor)
    warm_up_for(settings)
    return replay


@takes(*settings_of("run"), reading=_INPUT)
@with_bar
def run(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    live_edges: FilePath | Iterable[tuple[object, object]] | None = None,
    out: FilePath | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Campaign:
    """A campaign played to its end. `out` names a file to save it in, as `save` does."""
    if out:
        form_of(Path(out))  # before the work, not after it
    campaign = start(graph, eta, live_edges=live_edges, progress=progress, cancel=cancel, **options).finish()
    if out:
        save(campaign, out)
    return campaign


@takes(*settings_of("compare"), reading=_INPUT)
@with_bar
def compare(
    graph: GraphLike,
    eta: int | str | Iterable[int | str] | None = None,
    *,
    out: FilePath | None = None,
    scheduler: str | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline.

    `out` names a .seedlab file that takes each run as it finishes; the same call resumes it. `scheduler` is the
    address of a Dask scheduler.
    """
    loaded, workers = graph_from(graph, options), thread_count(options["threads"])
    strategies = strategies_from(loaded, options["strategies"])
    if options["strategies"] is RIVALS.default:
        strategies = usual_rivals(SETTINGS["model"].several(options["model"]), options["survey"] is not None)
    grid = Grid.on_graph(loaded, options["realizations"], eta=eta, strategy=strategies, **values_from(loaded, options))
    comparison = Comparison(loaded, grid)
    monitor = monitor_from(progress, cancel)
    with resumed(comparison, Path(out), monitor) if out is not None else nullcontext(None) as file:
        for outcome in comparison.fill(workers, scheduler, monitor):
            if file:
                file.add(outcome)
    return comparison


@takes(*(setting for setting in settings_of("next") if setting is not FORECAST), reading=_INPUT)
def go_live(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    active: FilePath | People = None,
    exclude: FilePath | People = None,
    seeded: FilePath | People = None,
    elapsed: int | None = None,
    **options: Any,
) -> LiveCampaign:
    """A campaign in the real world. `active` and `exclude` are labels, or the path of a file that lists them.

    `seeded` are all who have been approached so far. With it, the campaign learns from who is `active` by now.
    `elapsed` is the number of rounds which that took.

    >>> live = go_live(b"a b\\nb c\\nd e", eta=4)
    >>> live.advise().seeds
    ('a',)
    >>> live.report(seeded=["a"], adopted=["b"])
    []
    >>> live.advise().seeds
    ('d',)
    """
    loaded = graph_from(graph, options)
    settings, workers = settings_from(loaded, eta, options), thread_count(options["threads"])
    if options["strategy"] is ADVISER.default:
        settings = replace(settings, strategy=adviser_for(settings.model))
    adopters, excluded = people_from(loaded, active, ADOPTED), people_from(loaded, exclude, EXCLUDED)
    approached = people_from(loaded, seeded, APPROACHED)
    if seeded is not None:
        require_seeds(approached.nodes, "--seeded")
    elif elapsed is not None:
        raise SettingsError("The rounds so far (--elapsed) tell nothing without those who were approached (--seeded).")
    rounds = 0 if elapsed is None else whole_number("The number of rounds so far (--elapsed)", elapsed, 1, 10**6)
    record = Record(adopters.nodes, excluded.nodes, approached=approached.nodes, elapsed=rounds)
    notes = *adopters.notes, *excluded.notes, *approached.notes
    if seeded is not None and len(adopters.blanks):
        unknown, _ = unknown_outcomes(adopters, approached.nodes, grouping_of(loaded, settings.group).group_of)
        awaited = NOTHING if are_times(adopters) else np.intersect1d(adopters.blanks, approached.nodes)
        record = replace(record, unknown=np.union1d(unknown, awaited))
    if len(approached.nodes) and not len(adopters.nodes) and not len(record.unknown):
        notes += ("Nobody is listed as active (--active), so all who were approached are taken to have said no.",)
    doubts = *adopters.warnings, *excluded.warnings, *approached.warnings
    return LiveCampaign(loaded, settings, record, workers, opening_notes=notes, list_warnings=doubts)


@takes(*settings_of("next"), reading=_INPUT)
@with_bar
def next_seeds(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    active: FilePath | People = None,
    exclude: FilePath | People = None,
    seeded: FilePath | People = None,
    elapsed: int | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Advice:
    """Whom to seed next, given who is `active`, whom to `exclude` and who was `seeded`, as in `go_live`."""
    forecast = options.pop("forecast")
    live = go_live(graph, eta, active=active, exclude=exclude, seeded=seeded, elapsed=elapsed, **options)
    *_, advice = live.advising(forecast, monitor_from(progress, cancel))
    return advice


@takes(*settings_of("plan"), reading=_INPUT)
@with_bar
def plan(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    pin: FilePath | People = None,
    exclude: FilePath | People = None,
    active: FilePath | People = None,
    scheduler: str | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Plan:
    """Whom to approach first under a brief, what to expect, and how other methods would do.

    Those in `pin` are in the first round, those in `exclude` are never approached, and the `active` have adopted
    already. `scheduler` is the address of a Dask scheduler.

    >>> made = plan(b"a b\\nb c\\nd e", eta=5, rounds=1, forecast=20)
    >>> made.seeds, made.chance
    (['a', 'd'], 1.0)
    """
    loaded, workers = graph_from(graph, options), thread_count(options["threads"])
    lists = [people_from(loaded, *asked) for asked in ((pin, APPROACHED), (exclude, EXCLUDED), (active, ADOPTED))]
    pinned, excluded, adopters = (tuple(one.as_given.tolist()) for one in lists)
    settings, rivals = (
        settings_from(loaded, eta, options),
        strategies_from(loaded, options["strategies"]),
    )
    inputs = PlanInputs(
        settings,
        (*(as_shortlist(loaded, rival) for rival in rivals), *plan_rivals(settings.cost)),
        pinned,
        excluded,
        adopters,
        options["forecast"],
    )
    made = Plan(loaded, inputs, notes=tuple(note for one in lists for note in one.notes))
    made.list_warnings = tuple(warning for one in lists for warning in one.warnings)
    for _ in made.fill(lambda: workers, monitor_from(progress, cancel), scheduler):
        pass
    return made


@takes(*settings_of("fit"), reading=_INPUT)
@with_bar
def fit(
    graph: GraphLike,
    *,
    seeded: FilePath | People = None,
    active: FilePath | People = None,
    out: FilePath | None = None,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Fit:
    """The strength, the outside share and the chance of a yes, from who was approached and who adopted in the end.

    With `dates`, those who have one are the `active` by default. `out` names a file to save the fit in.

    >>> fans = "".join(f"star fan{number}\\n" for number in range(100)).encode()
    >>> fit(fans, seeded=["star"], active=["star"]).strength.high < 0.1
    True
    """
    if out:
        form_of(Path(out))  # before the work, not after it
    loaded, dates = graph_from(graph, options), options["dates"] and options["dates"].removeprefix(COLUMN_PREFIX)
    if active is None and not dates:
        raise SettingsError("A fit needs to know who adopted (--active), or when each did (--dates).")
    approached = people_from(loaded, seeded, APPROACHED)
    adopters = people_from(loaded, COLUMN_PREFIX + dates if active is None else active, ADOPTED)
    if seeded is not None:
        require_seeds(approached.nodes, "--seeded")
    settings, monitor = settings_from(loaded, 1, options), monitor_from(progress, cancel)
    past = PastCampaign(loaded, settings, approached.nodes, adopters, dates, thread_count(options["threads"]))
    doubts = *approached.warnings, *adopters.warnings, *doubts_of(loaded, settings)
    found = replace(past.fit(monitor), notes=(*approached.notes, *adopters.notes), warnings=doubts)
    found = past.checked(found, monitor) if options["check"] else found
    if out:
        save(found, out)
    return found


@takes(*settings_of("interview"), reading=_INPUT)
@with_bar
def interview(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Interviews:
    """Whom to ask for their ties next. Before the first interviews, `graph` may be a bare list of people.

    What the interviews are worth is judged by the target and the brief; by default, by reaching 10%.

    >>> len(interview(["Ann", "Bo", "Cy"], count=2).people)
    2
    """
    loaded, monitor = graph_from(graph, options, interviewing=True), monitor_from(progress, cancel)
    settings = settings_from(loaded, "10%" if eta is None and options["budget"] is None else eta, options)
    *_, found = interviews_for(
        loaded, settings, COUNT.check(options["count"]), thread_count(options["threads"]), monitor
    )
    return found


@takes(*settings_of("score"), reading=_INPUT)
@with_bar
def score(
    graph: GraphLike,
    *,
    seeds: FilePath | People,
    progress: OnProgress | bool | None = None,
    cancel: threading.Event | None = None,
    **options: Any,
) -> Score:
    """How many adopt when all of these `seeds` are seeded at once.

    >>> score(b"a b\\nb c\\nd e", seeds=["a"]).reach.mean
    3.0
    """
    loaded, workers, monitor = (
        graph_from(graph, options),
        thread_count(options["threads"]),
        monitor_from(progress, cancel),
    )
    named = people_from(loaded, seeds, APPROACHED)
    found = score_seeds(loaded, settings_from(loaded, 1, options), named.nodes, workers, monitor)
    return replace(found, notes=tuple(named.notes), warnings=(*named.warnings, *found.warnings))


@takes(*settings_of("exact"), reading=_INPUT)
def exact(graph: GraphLike, eta: int | str, **options: Any) -> Optimum:
    """The fewest seeds that any adaptive strategy can expect on a tiny graph, and how far `strategies` are from it.

    >>> exact(b"a b 0.5\\nb c 0.5", eta=3).expected_seeds
    2.0
    """
    loaded = graph_from(graph, options)
    settings = settings_from(loaded, eta, options)
    if settings.batch != 1:
        raise SettingsError("The optimum is that of one seed a round, so the batch size must be 1.")
    *_, optimum = solve(loaded, settings, strategies_from(loaded, options["strategies"]), Monitor())
    return optimum


@takes()
def save(work: Work, path: FilePath, *, title: str = "") -> None:
    """Write any work to a new file: .seedlab, a report as .html, or an export as .csv, .json or .graphml."""
    write_file(work, Path(path), title)


@takes()
def reopen(path: FilePath) -> Work:
    """The plan, campaign, comparison, fit or graph in a .seedlab file, without computing it again."""
    return reopen_work(Path(path), Path(path).name)
