"""The Python API. It mirrors the command line, which calls it."""

import os
import threading
from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.learning.fit import Fit
from seedlab.campaigns.learning.past import fit_past, require_seeds
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.record import Record
from seedlab.campaigns.scoring import Score, score_seeds
from seedlab.campaigns.simulated import simulated_campaign
from seedlab.diffusion.brief import settings_on
from seedlab.diffusion.realization import Realization
from seedlab.diffusion.strength import strength_for
from seedlab.errors import SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from seedlab.experiments.optimum import Optimum, solve
from seedlab.graph.components import describe
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches
from seedlab.readers import read_source
from seedlab.readers.loading import read_in_memory, source_of_frame, with_people
from seedlab.readers.named_people import COLUMN_PREFIX, People, people_named
from seedlab.readers.probabilities import reassigned
from seedlab.readers.reading import Reading
from seedlab.readers.tables.answers import ADOPTED, APPROACHED, EXCLUDED, Question
from seedlab.readers.tables.name_lists import read_arcs
from seedlab.readers.unpacking.source import Source
from seedlab.runtime.new_files import drafted
from seedlab.runtime.progress import Monitor, Progress
from seedlab.runtime.threads import thread_count
from seedlab.saved.database import MAGIC, write_errors
from seedlab.saved.exports import export_bytes, form_of
from seedlab.saved.reading import reopen_work
from seedlab.saved.resuming import resumed
from seedlab.saved.writing import Work, graph_of, to_file
from seedlab.settings import FORECAST, PEOPLE, READING, RIVALS, SETTINGS, Setting, settings_of
from seedlab.settings.campaign import Settings
from seedlab.settings.keywords import takes
from seedlab.settings.reading import ReadOptions

FilePath: TypeAlias = str | os.PathLike[str]
GraphLike: TypeAlias = Any  # a Graph, a path, a file's bytes, or a graph, table or matrix in memory
OnProgress: TypeAlias = Callable[[Progress], None]
_INPUT = (PEOPLE, *READING.values())


def _taken(given: dict[str, Any], table: Mapping[str, Setting]) -> dict[str, Any]:
    return {name: given[name] for name in table if name in given}


def _source(file: FilePath | bytes) -> Source:
    return Source.from_bytes(file, "text") if isinstance(file, bytes) else Source.from_path(Path(file))


def _ties(graph: GraphLike, reading: Reading) -> Graph:
    if isinstance(graph, bytes | str | os.PathLike):
        source = _source(graph)
        if source.head(len(MAGIC)) != MAGIC:
            return read_source(source, reading)
        graph = graph_of(reopen_work(graph if isinstance(graph, bytes) else Path(graph), source.name))
    return reassigned(graph, reading.options) if isinstance(graph, Graph) else read_in_memory(graph, reading)


def _graph(graph: GraphLike, given: dict[str, Any]) -> Graph:
    reading, people = Reading(ReadOptions(**_taken(given, READING))), given["people"]
    if people is None:
        return _ties(graph, reading)
    if not isinstance(people, bytes | str | os.PathLike) and not hasattr(people, "columns"):
        raise SettingsError(f"people must be a path, bytes or a DataFrame, not {type(people).__name__}.")
    table = source_of_frame(people) if hasattr(people, "columns") else _source(people)
    return with_people(_ties(graph, reading), table, reading)


def _chosen(graph: Graph, given: dict[str, Any]) -> dict[str, Any]:
    """The declared settings, with `wins_over` turned into a strength."""
    chosen, model = _taken(given, SETTINGS), SETTINGS["model"]
    if given.get("wins_over") is None:
        return chosen
    if chosen["strength"] is not SETTINGS["strength"].default:
        raise SettingsError("--strength and --wins-over are two ways to set one thing. Give only one of them.")
    strengths = {strength_for(graph, model.check(one), given["wins_over"]) for one in model.several(chosen["model"])}
    if len(strengths) != 1:
        raise SettingsError("That --wins-over is another strength under each model. Give one model, or --strength.")
    return chosen | {"strength": strengths.pop()}


def _settings(graph: Graph, eta: int | str | None, given: dict[str, Any]) -> Settings:
    return settings_on(graph, eta, **_chosen(graph, given))


def _monitor(progress: OnProgress | None, cancel: threading.Event | None) -> Monitor:
    return Monitor(progress, cancel or threading.Event())


def _named(graph: Graph, people: FilePath | People, question: Question) -> Matches:
    """Text is the path of a list. Where there is no such file, it may be a label or a column."""
    if isinstance(people, str):
        is_name = people in graph.labels or people.startswith(COLUMN_PREFIX)
        people = people if is_name and not os.path.isfile(people) else Path(people)  # noqa: PTH113 (never raises)
    return people_named(graph, _source(people) if isinstance(people, bytes | os.PathLike) else people, question).known()


@takes(*_INPUT)
def load(graph: GraphLike, **given: Any) -> Graph:
    """Read a graph from a file, or from networkx, igraph, a DataFrame, pairs or a matrix.

    Its `notes` say what was assumed, and its `warnings` what is in doubt.

    >>> load(b"a b\\nb c", undirected=True)
    <Graph 'text': 3 nodes, 4 arcs>
    """
    return _graph(graph, given)


@takes(*_INPUT)
def info(graph: GraphLike, **given: Any) -> dict[str, Any]:
    """Size, direction, components, and the notes from reading."""
    return describe(_graph(graph, given))


@takes(*settings_of("run"), *_INPUT)
def start(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    live_edges: FilePath | Iterable[tuple[object, object]] | None = None,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Campaign:
    """A campaign before its first round. `eta` is a count, or a percentage such as "10%"; with a `budget`, None
    is as many as possible.

    >>> for played in start(b"a b\\nb c\\nd e", eta=4):
    ...     print(played.seeds, played.activated)
    ['a'] ['a', 'b', 'c']
    ['d'] ['d', 'e']
    """
    loaded, workers, monitor = _graph(graph, given), thread_count(given["threads"]), _monitor(progress, cancel)
    settings = _settings(loaded, eta, given)
    if live_edges is None:
        return simulated_campaign(loaded, settings, workers, monitor)
    if settings.true_strength is not None:
        raise SettingsError("--live-edges is a world of its own, so it is not allowed with --true-strength.")
    if isinstance(live_edges, str | os.PathLike):
        live_edges = read_arcs(Source.from_path(Path(live_edges)), loaded.labels)
    world = Realization.from_arcs(loaded, settings.model, live_edges).with_answers(settings)
    replay = Campaign(loaded, settings, world, threads=workers, monitor=monitor)
    warm_up_for(settings)
    return replay


@takes(*settings_of("run"), *_INPUT)
def run(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    live_edges: FilePath | Iterable[tuple[object, object]] | None = None,
    out: FilePath | None = None,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Campaign:
    """A campaign played to its end. `out` names a file to save it in, as `save` does."""
    if out:
        form_of(Path(out))  # before the work, not after it
    campaign = start(graph, eta, live_edges=live_edges, progress=progress, cancel=cancel, **given).finish()
    if out:
        save(campaign, out)
    return campaign


@takes(*settings_of("compare"), *_INPUT)
def compare(
    graph: GraphLike,
    eta: int | str | Iterable[int | str] | None = None,
    *,
    out: FilePath | None = None,
    scheduler: str | None = None,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline.

    `out` names a .seedlab file that takes each run as it finishes; the same call resumes it. `scheduler` is the
    address of a Dask scheduler.
    """
    loaded, workers = _graph(graph, given), thread_count(given["threads"])
    grid = Grid.on_graph(loaded, given["realizations"], eta=eta, strategy=given["strategies"], **_chosen(loaded, given))
    comparison = Comparison(loaded, grid)
    monitor = _monitor(progress, cancel)
    with resumed(comparison, Path(out), monitor) if out is not None else nullcontext(None) as file:
        for outcome in comparison.fill(workers, scheduler, monitor):
            if file:
                file.add(outcome)
    return comparison


@takes(*(setting for setting in settings_of("next") if setting is not FORECAST), *_INPUT)
def go_live(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    active: FilePath | People = None,
    exclude: FilePath | People = None,
    seeded: FilePath | People = None,
    **given: Any,
) -> LiveCampaign:
    """A campaign in the real world. `active` and `exclude` are labels, or the path of a file that lists them.

    `seeded` are all who have been approached so far. With it, the campaign learns from who is `active` by now.

    >>> live = go_live(b"a b\\nb c\\nd e", eta=4)
    >>> live.advise().seeds
    ('a',)
    >>> live.report(seeded=["a"], adopted=["b"])
    []
    >>> live.advise().seeds
    ('d',)
    """
    loaded = _graph(graph, given)
    settings, workers = _settings(loaded, eta, given), thread_count(given["threads"])
    adopters, excluded = _named(loaded, active, ADOPTED), _named(loaded, exclude, EXCLUDED)
    approached = _named(loaded, seeded, APPROACHED)
    if seeded is not None:
        require_seeds(approached.nodes, "--seeded")
    record = Record(adopters.nodes, excluded.nodes, approached=approached.nodes)
    notes = *adopters.notes, *excluded.notes, *approached.notes
    if len(approached.nodes) and not len(adopters.nodes):
        notes += ("Nobody is listed as active (--active), so all who were approached are taken to have said no.",)
    return LiveCampaign(loaded, settings, record, workers, opening_notes=notes)


@takes(*settings_of("next"), *_INPUT)
def next_seeds(
    graph: GraphLike,
    eta: int | str | None = None,
    *,
    active: FilePath | People = None,
    exclude: FilePath | People = None,
    seeded: FilePath | People = None,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Advice:
    """Whom to seed next, given who is `active`, whom to `exclude` and who was `seeded`, as in `go_live`."""
    forecast = given.pop("forecast")
    live = go_live(graph, eta, active=active, exclude=exclude, seeded=seeded, **given)
    *_, advice = live.advising(forecast, _monitor(progress, cancel))
    return advice


@takes(*settings_of("fit"), *_INPUT)
def fit(
    graph: GraphLike,
    *,
    seeded: FilePath | People,
    active: FilePath | People,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Fit:
    """The strength, the outside share and the chance of a yes, from who was approached and who adopted in the end.

    >>> fans = "".join(f"star fan{number}\\n" for number in range(100)).encode()
    >>> fit(fans, seeded=["star"], active=["star"]).strength.high < 0.1
    True
    """
    loaded, workers = _graph(graph, given), thread_count(given["threads"])
    approached, adopters = _named(loaded, seeded, APPROACHED), _named(loaded, active, ADOPTED)
    settings, monitor = _settings(loaded, 1, given), _monitor(progress, cancel)
    found = fit_past(loaded, settings, approached.nodes, adopters.nodes, workers, monitor)
    return replace(found, notes=(*approached.notes, *adopters.notes))


@takes(*settings_of("score"), *_INPUT)
def score(
    graph: GraphLike,
    *,
    seeds: FilePath | People,
    progress: OnProgress | None = None,
    cancel: threading.Event | None = None,
    **given: Any,
) -> Score:
    """How many adopt when all of these `seeds` are seeded at once.

    >>> score(b"a b\\nb c\\nd e", seeds=["a"]).reach.mean
    3.0
    """
    loaded, workers, monitor = _graph(graph, given), thread_count(given["threads"]), _monitor(progress, cancel)
    named = _named(loaded, seeds, APPROACHED)
    found = score_seeds(loaded, _settings(loaded, 1, given), named.nodes, given["outside"], workers, monitor)
    return replace(found, notes=tuple(named.notes))


@takes(*settings_of("exact"), *_INPUT)
def exact(graph: GraphLike, eta: int | str, **given: Any) -> Optimum:
    """The fewest seeds that any adaptive strategy can expect on a tiny graph, and how far `strategies` are from it.

    >>> exact(b"a b 0.5\\nb c 0.5", eta=3).expected_seeds
    2.0
    """
    loaded = _graph(graph, given)
    settings = _settings(loaded, eta, given)
    if settings.batch != 1:
        raise SettingsError("The optimum is that of one seed a round, so the batch size must be 1.")
    *_, optimum = solve(loaded, settings, RIVALS.several(given["strategies"]), Monitor())
    return optimum


@takes()
def save(work: Work, path: FilePath) -> None:
    """Write a campaign, a comparison or a graph to a new file: .seedlab, or an export as .csv, .json or .graphml."""
    target = Path(path)
    if form_of(target) == "seedlab":
        to_file(work, target)
        return
    content = export_bytes(work, form_of(target))
    with write_errors(target), drafted(target) as draft:
        draft.write_bytes(content)


@takes()
def reopen(path: FilePath) -> Work:
    """The campaign, comparison or graph in a .seedlab file, without computing it again."""
    return reopen_work(Path(path), Path(path).name)
