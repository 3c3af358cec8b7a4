"""The Python API. It mirrors the command line, which calls it."""

import os
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeAlias

from seedlab.campaign import Campaign
from seedlab.describe import describe
from seedlab.diffusion import Realization
from seedlab.errors import GraphError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid, run_locally, simulated_campaign
from seedlab.graph import Graph
from seedlab.readers import read_source
from seedlab.readers.build import build_graph
from seedlab.readers.context import Reading
from seedlab.readers.from_networkx import read_networkx
from seedlab.readers.node_lists import read_arcs
from seedlab.readers.options import ReadOptions
from seedlab.readers.source import Source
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
    if isinstance(graph, Graph):
        if options:
            raise SettingsError("Options apply when a graph is read. Load it again from its source.")
        return graph
    reading = Reading(ReadOptions(**options))
    if isinstance(graph, bytes):
        return read_source(Source.from_bytes(graph, "text"), reading)
    if isinstance(graph, str | os.PathLike):
        return read_source(Source.from_path(Path(graph)), reading)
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
    threads: int | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline."""
    loaded, monitor = load(graph), Monitor(progress, cancel or threading.Event())
    etas = tuple(resolve_eta(one, loaded.node_count) for one in _several(eta))
    grid = Grid(etas, _several(strategies), _several(model), _several(batch), _several(epsilon), realizations, rng_seed)
    grid.check(loaded)
    comparison = Comparison(loaded, grid)
    for outcome in run_locally(loaded, comparison.missing(), thread_count(threads), monitor):
        comparison.finished[outcome.settings] = outcome
        monitor.report(len(comparison.finished), len(comparison.cells), "runs")
    return comparison
