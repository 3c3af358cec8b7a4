"""The Python API. It mirrors the command line, which calls it."""

import os
import threading
from collections.abc import Callable, Iterable
from contextlib import nullcontext
from pathlib import Path
from typing import Any, TypeAlias

from seedlab.arrays import Array
from seedlab.campaign import Campaign
from seedlab.describe import describe
from seedlab.diffusion import Realization
from seedlab.errors import GraphError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid, simulated_campaign
from seedlab.experiments.optimum import Optimum, solve
from seedlab.graph import Graph
from seedlab.live import FORECAST_RUNS, Advice, LiveCampaign
from seedlab.readers import read_source
from seedlab.readers.build import build_graph
from seedlab.readers.context import Reading
from seedlab.readers.from_networkx import read_networkx
from seedlab.readers.node_lists import find_nodes, read_arcs, read_names
from seedlab.readers.options import ReadOptions
from seedlab.readers.source import Source
from seedlab.saved.database import MAGIC, write_errors
from seedlab.saved.exports import export_bytes, form_of
from seedlab.saved.reading import reopen_work
from seedlab.saved.resuming import resumed
from seedlab.saved.writing import Work, to_file
from seedlab.settings import Settings, resolve_eta
from seedlab.warmup import warm_up
from seedlab.work import Monitor, Progress, thread_count

FilePath: TypeAlias = str | os.PathLike[str]
GraphLike: TypeAlias = Any  # a Graph, a path, a file's bytes, or a networkx graph


def load(graph: GraphLike, **options: Any) -> Graph:
    """Read a graph from a path, from a file's bytes or from a networkx graph.

    The options are `directed`, `reverse`, `probabilities` ("auto", "wc", "file", "scaled", "trivalency" or a
    number), `rescale`, `format`, `sheet`, `header`, `source_column`, `target_column`, `weight_column`, `delimiter`
    and `encoding`. The graph's `notes` say what was assumed.

    >>> load(b"a b\\nb c", directed=False)
    <Graph 'text': 3 nodes, 4 arcs>
    """
    if isinstance(graph, bytes | str | os.PathLike):
        source = Source.from_bytes(graph, "text") if isinstance(graph, bytes) else Source.from_path(Path(graph))
        if source.head(len(MAGIC)) != MAGIC:
            return read_source(source, Reading(ReadOptions(**options)))
        graph = reopen_work(graph if isinstance(graph, bytes) else Path(graph), source.name).graph
    if isinstance(graph, Graph):
        rescale = options.pop("rescale", False)
        if options:
            raise SettingsError("This graph has been read already. To read it another way, load its original file.")
        return graph.rescaled() if rescale else graph
    reading = Reading(ReadOptions(**options))
    if hasattr(graph, "is_directed") and hasattr(graph, "edges"):
        return build_graph(read_networkx(graph, reading), reading, str(graph.name or "networkx graph"))
    raise GraphError(f"A graph must be a path, bytes or a networkx graph, not {type(graph).__name__}.")


def info(graph: GraphLike) -> dict[str, Any]:
    """Size, direction, components, and the notes from reading."""
    return describe(load(graph))


def start(
    graph: GraphLike,
    eta: int | str,
    *,
    strategy: str = "asti",
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    realization: int = 0,
    live_edges: FilePath | Iterable[tuple[object, object]] | None = None,
    threads: int | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
) -> Campaign:
    """A campaign before its first round. `eta` is a count, or a percentage such as "10%".

    >>> for played in start(b"a b\\nb c\\nd e", eta=4):
    ...     print(played.seeds, played.activated)
    ['a'] ['a', 'b', 'c']
    ['d'] ['d', 'e']
    """
    loaded, workers, monitor = load(graph), thread_count(threads), Monitor(progress, cancel or threading.Event())
    settings = Settings(resolve_eta(eta, loaded.node_count), strategy, model, epsilon, batch, rng_seed, realization)
    if live_edges is None:
        return simulated_campaign(loaded, settings, workers, monitor)
    if isinstance(live_edges, str | os.PathLike):
        live_edges = read_arcs(Source.from_path(Path(live_edges)), loaded.labels)
    world = Realization.from_arcs(loaded, settings.model, live_edges)
    replay = Campaign(loaded, settings, world, threads=workers, monitor=monitor)
    warm_up(strategy)
    return replay


def run(graph: GraphLike, eta: int | str, **settings: Any) -> Campaign:
    """A campaign played to its end. It takes the settings of `start`."""
    return start(graph, eta, **settings).finish()


def _several(values: object) -> tuple[Any, ...]:
    if isinstance(values, str):
        return tuple(part.strip() for part in values.split(",") if part.strip())
    return tuple(values) if isinstance(values, Iterable) else (values,)


def compare(
    graph: GraphLike,
    eta: int | str | Iterable[int | str],
    *,
    strategies: str | Iterable[str] = ("asti", "adaptim", "ateuc"),
    model: str | Iterable[str] = "ic",
    epsilon: float | Iterable[float] = 0.5,
    batch: int | Iterable[int] = 1,
    realizations: int = 20,
    rng_seed: int = 0,
    out: FilePath | None = None,
    scheduler: str | None = None,
    threads: int | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline.

    `out` names a .seedlab file that takes each run as it finishes; the same call resumes it. `scheduler` is the
    address of a Dask scheduler.
    """
    loaded, monitor = load(graph), Monitor(progress, cancel or threading.Event())
    etas = tuple(resolve_eta(one, loaded.node_count) for one in _several(eta))
    grid = Grid(etas, _several(strategies), _several(model), _several(batch), _several(epsilon), realizations, rng_seed)
    grid.check(loaded)
    comparison = Comparison(loaded, grid)
    workers = thread_count(threads)
    with resumed(comparison, Path(out)) if out is not None else nullcontext(None) as commit:
        for outcome in comparison.fill(workers, scheduler, monitor):
            if commit:
                commit(outcome)
    return comparison


def go_live(
    graph: GraphLike,
    eta: int | str,
    *,
    active: FilePath | Iterable[object] = (),
    exclude: FilePath | Iterable[object] = (),
    strategy: str = "asti-plus",
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    threads: int | None = None,
) -> LiveCampaign:
    """A campaign in the real world. `active` and `exclude` are labels, or the path of a file that lists them.

    >>> live = go_live(b"a b\\nb c\\nd e", eta=4)
    >>> live.advise().seeds
    ('a',)
    >>> live.report(seeded=["a"], adopted=["b"])
    []
    >>> live.advise().seeds
    ('d',)
    """
    loaded = load(graph)
    settings = Settings(resolve_eta(eta, loaded.node_count), strategy, model, epsilon, batch, rng_seed)

    def nodes(names: FilePath | Iterable[object]) -> Array:
        listed = (
            read_names(Source.from_path(Path(names)), loaded.labels) if isinstance(names, str | os.PathLike) else names
        )
        return find_nodes(loaded.labels, listed)

    return LiveCampaign(loaded, settings, nodes(active), nodes(exclude), thread_count(threads))


def next_seeds(graph: GraphLike, eta: int | str, *, forecast: int = FORECAST_RUNS, **settings: Any) -> Advice:
    """Whom to seed next. It takes the settings of `go_live`."""
    return go_live(graph, eta, **settings).advise(forecast)


def exact(
    graph: GraphLike,
    eta: int | str,
    *,
    model: str = "ic",
    strategies: str | Iterable[str] = (),
    epsilon: float = 0.5,
    rng_seed: int = 0,
) -> Optimum:
    """The fewest seeds that any adaptive strategy can expect on a tiny graph, and how far `strategies` are from it.

    >>> exact(b"a b 0.5\\nb c 0.5", eta=3).expected_seeds
    2.0
    """
    loaded = load(graph)
    settings = Settings(resolve_eta(eta, loaded.node_count), model=model, epsilon=epsilon, rng_seed=rng_seed)
    *_, optimum = solve(loaded, settings, _several(strategies), Monitor())
    return optimum


def save(work: Work, path: FilePath) -> None:
    """Write a campaign or a comparison to a new file: .seedlab, or an export as .csv, .json or .graphml."""
    target = Path(path)
    if form_of(target) == "seedlab":
        to_file(work, target)
        return
    content = export_bytes(work, form_of(target))
    with write_errors(target):
        target.write_bytes(content)


def reopen(path: FilePath) -> Work:
    """The campaign or comparison in a .seedlab file, without computing it again."""
    return reopen_work(Path(path), Path(path).name)
