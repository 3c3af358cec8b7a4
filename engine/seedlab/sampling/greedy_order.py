"""Everyone who can be seeded, in the order in which they should add the most."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import Array
from seedlab.sampling.fresh_sets import Collection
from seedlab.sampling.walk_threads import Crew

_MEMBERS = 2**22, 2**24  # between these, 16 for each arc
_SETS_A_NODE = 400
_FIRST_SETS = 256


def greedy_order(residual: Residual) -> Array:
    """By greedy coverage of one sample of bounded size. Those who add nothing to it come last."""
    samples = Collection(Crew(residual), residual.key("order"), keep=True)
    arcs, most_sets = residual.graph.arc_count, _SETS_A_NODE * residual.size
    most_members = max(int(np.clip(16 * arcs, *_MEMBERS)), arcs)
    samples.grow(_FIRST_SETS)
    while samples.size < (wanted := min(most_members * samples.size // samples.members, most_sets)) * 0.8:
        samples.grow(min(wanted, 16 * samples.size))
    picks = samples.greedy(residual.size).nodes
    rest = np.setdiff1d(np.flatnonzero(residual.seedable), picks)
    return np.concatenate((picks, rest[np.argsort(-samples.counts()[rest], kind="stable")]))
