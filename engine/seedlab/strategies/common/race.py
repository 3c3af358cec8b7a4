"""Finding the best truncated spread by forward simulation, which has none of the mRR estimate's bias."""

from typing import NamedTuple

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.kernels.simulation import GAINED
from seedlab.runtime.arrays import Array, largest
from seedlab.sampling.forward_simulation import Simulator
from seedlab.sampling.repaired_pool import Pool

_FRONT_RUNNERS = 8
_FIRST_RUNS = 16
_FEWEST_RUNS, _FIRST_HEAT = 4, 4096  # a field too large for so many simulations begins with fewer runs
_FINAL_RUNS = (64, 512)  # the fewer where cascades are huge
_FINALISTS = 3
_SURVIVING = 3  # one in this many goes on to the next heat
_MOST_STEPS = 8_000_000  # nodes activated in one heat, which bounds the field on a huge graph
_ESTIMATE_SLACK = 0.85
_VALUE_HEATS = (32, 128), (6, 1024), (6, 0)  # how many go on, and the most runs of the next heat
_VALUE_STEPS = 1_000_000


class Standings(NamedTuple):
    """Rows of seeds, best first. A row that stayed in for longer ranks above one that dropped out."""

    rows: Array
    means: Array
    simulations: int


def heats(
    residual: Residual, simulator: Simulator, rows: Array, guess: float, finalists: int = _FINALISTS
) -> Standings:
    """Successive halving: the field shrinks and the runs double. All rows face the same coins."""
    key, totals, means = residual.key("race"), np.zeros(len(rows)), np.zeros(len(rows))
    heats_run, going = np.zeros(len(rows), np.int64), np.arange(len(rows))
    runs = simulations = 0
    final_runs = int(np.clip(_MOST_STEPS / (_FINALISTS * guess), *_FINAL_RUNS))
    first_runs = min(max(_FIRST_HEAT // len(rows), _FEWEST_RUNS), _FIRST_RUNS)
    while runs < final_runs:
        more = max(runs, first_runs) if len(going) > finalists else final_runs - runs
        more = min(more, final_runs - runs)
        sizes = simulator.sizes(rows[going], more, key, cutoff=residual.shortfall, offset=runs, guess=guess)
        runs, simulations = runs + more, simulations + sizes.size
        totals[going] += sizes.sum(axis=1)
        means[going] = totals[going] / runs
        heats_run[going] += 1
        # A small field has time to be careful, so it is only halved.
        staying = max(finalists, len(going) // _SURVIVING, min(len(going) // 2 + 1, 12))
        best = going[largest(means[going], staying)]
        going = np.sort(best) if runs >= _FIRST_RUNS else going[means[going] >= means[best[-1]]]  # few runs often tie
    order = np.lexsort((-means, -heats_run))
    return Standings(rows[order], means[order], simulations)


def race_nodes(residual: Residual, simulator: Simulator, pool: Pool, to_beat: float) -> Standings:
    """Single nodes. Truncation only lowers a spread, so whoever can win has a plain spread of `to_beat` or more."""
    field = pool.leaders(_ESTIMATE_SLACK * to_beat * pool.density)
    if len(field) < _FRONT_RUNNERS + 2 * residual.batch:
        field = pool.best(_FRONT_RUNNERS + 2 * residual.batch)
    else:
        most = max(256, 2 * residual.batch, int(_MOST_STEPS / (_FIRST_RUNS * to_beat)))
        field = field[largest(pool.counts[field], most)]
    field = np.sort(field)
    return heats(residual, simulator, field[:, None], to_beat, max(_FINALISTS, residual.batch))


def race(
    residual: Residual, simulator: Simulator, pool: Pool, proposal: Array, proposed: float
) -> tuple[Array, Standings]:
    """The best batch found, and the single nodes' standings. `proposed` is the proposal's truncated spread."""
    batch = residual.batch
    singles = race_nodes(residual, simulator, pool, proposed / batch)
    ranked = singles.rows[:, 0]
    if batch == 1:
        return residual.fill(ranked[:1]), singles
    apart = pool.greedy(batch, among=np.sort(ranked[: 2 * batch])).nodes
    rows = np.array([proposal, residual.fill(apart), residual.fill(ranked[:batch])])
    final = heats(residual, simulator, rows, proposed)
    return final.rows[0], Standings(singles.rows, singles.means, singles.simulations + final.simulations)


def race_by_value(residual: Residual, field: Array) -> Standings:
    """Single nodes under a brief, by chance of a yes × gain toward the goals ÷ cost. Each heat has fresh dice."""
    simulator, chances = Simulator(residual, for_sampling=True), residual.belief.mean_chances
    runs, simulations = _FIRST_RUNS, 0
    for heat, (staying, most) in enumerate(_VALUE_HEATS):
        found = simulator.run(field[:, None], runs, residual.key("race", heat), sure=True)
        gains, simulations = found[..., GAINED].mean(axis=1) * chances[field], simulations + runs * len(field)
        best = largest(gains / residual.brief.costs[field], staying)
        field, gains = field[best], gains[best]
        runs = int(simulator.affordable(_VALUE_STEPS / len(field), most // 8, most) * residual.sample_share)
    return Standings(field, gains, simulations)
