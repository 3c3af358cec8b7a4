# Written by `make stub` from the declarations in settings/. Do not edit it.
from collections.abc import Callable, Iterable
from os import PathLike
from threading import Event
from typing import Any

from seedlab.campaigns.campaign import Campaign, Round
from seedlab.campaigns.live import Advice, LiveCampaign
from seedlab.errors import Cancelled, GraphError, SeedlabError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.optimum import Optimum
from seedlab.graph.graph import Graph
from seedlab.runtime import Progress
from seedlab.version import __version__

__all__ = [
    "Advice",
    "Campaign",
    "Cancelled",
    "Comparison",
    "Graph",
    "GraphError",
    "LiveCampaign",
    "Optimum",
    "Round",
    "SeedlabError",
    "SettingsError",
    "__version__",
    "compare",
    "exact",
    "go_live",
    "info",
    "load",
    "next_seeds",
    "reopen",
    "run",
    "save",
    "start",
]

def compare(
    graph: Any,
    eta: int | str | Iterable[int | str],
    *,
    out: str | PathLike[str] | None = None,
    scheduler: str | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
    model: str | Iterable[str] = "ic",
    epsilon: float | str | Iterable[float] = 0.5,
    batch: int | str | Iterable[int] = 1,
    rng_seed: int = 0,
    strategies: str | Iterable[str] = ("asti", "adaptim", "ateuc"),
    realizations: int = 20,
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline."""

def exact(
    graph: Any,
    eta: int | str,
    *,
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strategies: str | Iterable[str] = (),
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Optimum:
    """The fewest seeds that any adaptive strategy can expect on a tiny graph, and how far `strategies` are from it."""

def go_live(
    graph: Any,
    eta: int | str,
    *,
    active: str | PathLike[str] | Any = None,
    exclude: str | PathLike[str] | Any = None,
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strategy: str = "asti-plus",
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> LiveCampaign:
    """A campaign in the real world. `active` and `exclude` are labels, or the path of a file that lists them."""

def info(
    graph: Any,
    *,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> dict[str, Any]:
    """Size, direction, components, and the notes from reading."""

def load(
    graph: Any,
    *,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph from a path, from a file's bytes or from a networkx graph. Its `notes` say what was assumed."""

def next_seeds(
    graph: Any,
    eta: int | str,
    *,
    active: str | PathLike[str] | Any = None,
    exclude: str | PathLike[str] | Any = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strategy: str = "asti-plus",
    forecast: int = 19,
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Advice:
    """Whom to seed next, given who is `active` and whom to `exclude`, as in `go_live`."""

def reopen(path: str | PathLike[str]) -> Comparison | Campaign | LiveCampaign:
    """The campaign or comparison in a .seedlab file, without computing it again."""

def run(
    graph: Any,
    eta: int | str,
    *,
    live_edges: str | PathLike[str] | Iterable[tuple[object, object]] | None = None,
    out: str | PathLike[str] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
    strategy: str = "asti",
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    realization: int = 0,
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Campaign:
    """A campaign played to its end. `out` names a file to save it in, as `save` does."""

def save(work: Comparison | Campaign | LiveCampaign, path: str | PathLike[str]) -> None:
    """Write a campaign or a comparison to a new file: .seedlab, or an export as .csv, .json or .graphml."""

def start(
    graph: Any,
    eta: int | str,
    *,
    live_edges: str | PathLike[str] | Iterable[tuple[object, object]] | None = None,
    progress: Callable[[Progress], None] | None = None,
    cancel: Event | None = None,
    strategy: str = "asti",
    model: str = "ic",
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    realization: int = 0,
    threads: int | None = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | None = None,
    weight_column: str | int | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Campaign:
    """A campaign before its first round. `eta` is a count, or a percentage such as "10%"."""
