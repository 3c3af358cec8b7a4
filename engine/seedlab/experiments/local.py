"""Running a grid's cells on this machine's cores."""

from collections.abc import Callable, Iterator, Sequence

from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.simulated import simulated_campaign
from seedlab.experiments.grid import Outcome
from seedlab.graph.graph import Graph
from seedlab.runtime.independent_runs import run_each
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import Settings
from seedlab.strategies import find_strategy

_Shared = tuple[Graph, list[Settings]]  # with a cell for each set of kernels that is needed


def _stays(cell: Settings) -> bool:
    return not find_strategy(cell.strategy).portable


def _prepare(shared: _Shared) -> None:
    for cell in shared[1]:
        warm_up_for(cell)


def _run(shared: _Shared, cell: Settings, threads: int, monitor: Monitor) -> Outcome:
    return Outcome.of(simulated_campaign(shared[0], cell, threads, monitor).finish())


def run_locally(
    graph: Graph,
    cells: Sequence[Settings],
    threads: int | Callable[[], int],
    monitor: Monitor,
    *,
    in_order: bool = True,
    threads_each: int | None = None,
) -> Iterator[Outcome]:
    """Side by side. Their seconds can be compared only if `threads_each` is given."""
    kinds = {(cell.strategy, cell.briefed): cell for cell in cells}
    return run_each(
        _run,
        (graph, [cell for cell in kinds.values() if not _stays(cell)]),
        cells,
        threads,
        monitor,
        arc_count=graph.arc_count,
        prepare=_prepare,
        stays=_stays,
        in_order=in_order,
        threads_each=threads_each,
    )
