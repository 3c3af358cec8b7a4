"""The threads' working memory, and the sharing out of numbered samples among them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels import walks
from seedlab.runtime.threads import side_by_side

Result = TypeVar("Result")

_QUEUE_ITEMS = 2**25  # fewer lanes on huge graphs keep a thread's queue within 128 MB
_SLICE_STEPS = 4_000_000  # a few hundredths of a second between looks at Cancel and at the budget
_STEPS_WORTH_A_THREAD = 20_000


def share_out(
    residual: Residual,
    first: int,
    last: int,
    steps: Callable[[], float],
    task: Callable[[int, int, int], Result],
    least: int = walks.LANES,
) -> Iterator[Result]:
    """Yield `task(thread, start, stop)` for consecutive pieces of range(first, last).

    `steps` gives the latest guess of the nodes that one sample visits. It decides only how the work is cut up.
    """
    while first < last:
        residual.monitor.check()
        each = max(steps(), 1)
        count = min(last - first, residual.threads * max(int(_SLICE_STEPS / each), least))
        threads = max(1, min(residual.threads, count, int(count * each / _STEPS_WORTH_A_THREAD)))
        cuts = [first + count * thread // threads for thread in range(threads + 1)]
        yield from side_by_side([partial(task, thread, *cuts[thread : thread + 2]) for thread in range(threads)])
        first += count


class Crew:
    """Walks in one direction: the table, and a scratch for each thread that knows who is active."""

    def __init__(self, residual: Residual, *, forward: bool = False) -> None:
        self.residual = residual
        self.table = residual.sampling_model.walk_table(residual.graph, forward=forward)
        self._scratches: dict[int, tuple[walks.Scratch, int]] = {}

    def scratch(self, thread: int) -> walks.Scratch:
        scratch, known = self._scratches.get(thread) or (self._new_scratch(), 0)
        for nodes in self.residual.observations[known:]:
            scratch.marks[nodes] = walks.BLOCKED
        self._scratches[thread] = scratch, len(self.residual.observations)
        return scratch

    def _new_scratch(self) -> walks.Scratch:
        size = self.residual.graph.node_count
        lanes = max(1, min(walks.LANES, _QUEUE_ITEMS // size))
        marks = np.zeros(size + 1, np.uint32)
        marks[size] = walks.BLOCKED
        # The short arrays are longer than they need be, so that two threads never write to one cache line.
        items, busy, places = np.empty((3, 2 * walks.PASS), np.uint32)
        coins, keys = np.empty((2, 2 * walks.PASS), np.uint64)
        chances, terms = np.empty((2, 2 * walks.PASS), np.float64)
        queue, sizes = np.empty(lanes * size + 1, np.uint32), np.empty(2 * walks.LANES, np.int64)
        return walks.Scratch(marks, queue, items, busy, places, coins, chances, terms, keys, sizes, lanes)
