"""Forward simulation toward the goals of a brief, with refusals, in worlds that need not share one strength."""

from functools import partial

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels.brief.trials import STEPS, TALLIES, try_rows
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.threads import side_by_side
from seedlab.sampling.varied_worlds import World, network_of

_SLICE_STEPS = 10_000_000  # about a tenth of a second between looks at Cancel
_STEPS_WORTH_A_THREAD = 200_000
_FIRST_WORLDS = 8


class Trials:
    """Of the residual graph as it is now. The brief's chances of a yes take the place of the worlds' own."""

    def __init__(self, residual: Residual, worlds: Array | None = None) -> None:
        settings = residual.settings
        self._residual = residual
        self._network = network_of(residual.given_graph, settings.model, residual.active.copy())
        self._worlds = np.array([World(settings.strength)] if worlds is None else worlds, np.float64)
        if settings.accept is not None:
            self._worlds[:, 2] = 1
        self.steps = 0.0  # of one row in one world, when last seen

    def affordable(self, steps: float, fewest: int, most: int) -> int:
        """How many more trials like the last ones fit in so many steps."""
        return int(np.clip(steps / max(self.steps, 1), fewest, most))

    def run(
        self, rows: Array, count: int, key: np.uint64, *, sure: bool = False, goals: tuple[Array, Array] | None = None
    ) -> Array:
        """What `try_rows` finds for each row in `count` worlds. If `sure`, all say yes.

        Other `goals` (the goal of each node, needs) than the brief's are also tallied one by one.
        """
        residual, brief = self._residual, self._residual.brief
        goal_of, needs = goals or (brief.goal_of, residual.ledger.needs)
        chances = frozen(np.ones(len(goal_of)), np.float64) if sure else brief.chances
        about = self._network, (frozen(goal_of, np.int32), needs.astype(np.int64), chances), frozen(rows, np.int32)
        worlds, width = np.resize(self._worlds, (count, 3)), TALLIES + (len(needs) if goals else 0)
        parts, done = list[Array](), 0
        while done < count:
            residual.monitor.check()
            each = self.steps * len(rows)
            more = min(count - done, max(int(_SLICE_STEPS / each), 1) * residual.threads if done else _FIRST_WORLDS)
            threads = max(1, min(residual.threads, more, int(more * each / _STEPS_WORTH_A_THREAD)))
            tasks = []
            for thread in range(threads):
                first, last = (done + more * at // threads for at in (thread, thread + 1))
                parts.append(np.empty((len(rows), last - first, width), np.int64))
                tasks.append(partial(try_rows, *about, worlds[first:last], key, first, parts[-1]))
            side_by_side(tasks)
            done, self.steps = done + more, float(parts[-1][..., STEPS].mean())
        found = np.concatenate(parts, axis=1)
        self.steps = float(found[..., STEPS].mean())  # of all, so that it does not depend on the threads
        return found
