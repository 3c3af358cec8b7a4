"""Forward simulation on the residual graph."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels import forward
from seedlab.kernels.cascades import subtract_out_arcs
from seedlab.runtime.arrays import Array
from seedlab.sampling.walk_threads import Crew, share_out


class Simulator:
    def __init__(self, residual: Residual) -> None:
        graph = residual.graph
        self._residual = residual
        self._crew = None if residual.prepared.linear else Crew(residual, forward=True)
        self._arcs = graph.starts, graph.targets, graph.probabilities
        self._slack = residual.prepared.masses.copy()
        self._known = 0
        self._scratches: dict[int, tuple[Array, Array, Array]] = {}
        # An LT cascade looks at every arc out of its nodes; an IC cascade only at the live ones.
        self._steps_per_node = 1 + graph.arc_count / graph.node_count * residual.prepared.linear

    def sizes(
        self, batches: Array, runs: int, key: np.uint64, *, cutoff: int, offset: int = 0, guess: float = 0
    ) -> Array:
        """Cascade sizes, at most `cutoff`, with a row for each row of seeds and a column for each run.

        `guess` is their likely mean, which only decides how the work is shared among the threads.
        """
        batches = np.ascontiguousarray(batches, np.int32)
        sizes = np.empty(len(batches) * runs, np.int32)
        if not self._crew:
            self._catch_up()

        def simulate(thread: int, first: int, last: int) -> None:
            job = (batches, key, offset, runs, cutoff, sizes, first, last)
            if self._crew:
                forward.simulate_independent(self._crew.table, self._crew.scratch(thread), self._residual.active, *job)
            else:
                forward.simulate_linear(self._arcs, self._scratch(thread), self._slack, *job)

        steps = self._steps_per_node * min(guess or cutoff, cutoff)
        for _ in share_out(self._residual, 0, len(sizes), lambda: steps, simulate):
            pass
        return sizes.reshape(len(batches), runs)

    def sample(self, seeds: Array, key: np.uint64, steps: int) -> Array:
        """The sizes of whole cascades from one batch: as many as fit in about `steps` steps, from 32 to 4,000."""
        whole = self._residual.size
        guess = float(self.sizes(seeds[None], 16, key, cutoff=whole).mean())
        runs = int(np.clip(steps / (guess * self._steps_per_node), 32, 4000))
        sizes: Array = self.sizes(seeds[None], runs, key, cutoff=whole, offset=16, guess=guess)[0]
        return sizes

    def _catch_up(self) -> None:
        for nodes in self._residual.observations[self._known :]:
            subtract_out_arcs(*self._arcs, nodes, self._slack)
            self._slack[nodes] = np.inf
        self._known = len(self._residual.observations)

    def _scratch(self, thread: int) -> tuple[Array, Array, Array]:
        if thread not in self._scratches:
            size = self._residual.graph.node_count
            self._scratches[thread] = np.zeros(size), np.empty(size + 1, np.int32), np.empty(size + 1, np.int32)
        return self._scratches[thread]
