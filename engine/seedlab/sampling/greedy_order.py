"""Everyone who can be seeded, in the order in which they should add the most."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.runtime.arrays import Array
from seedlab.sampling.repaired_pool import Pool
from seedlab.sampling.walk_threads import Crew

_ENTRIES = 2**22
_SETS_A_NODE = 500


def greedy_order(residual: Residual) -> Array:
    """By greedy coverage of one pool of bounded size. Those who add nothing to it come last."""
    pool = Pool(Crew(residual), residual.key("order"))
    pool.grow(64)  # to learn how large a set is
    affordable = max(_ENTRIES, residual.graph.arc_count) / max(pool.members / pool.size, 1)
    pool.grow(min(int(affordable / 16), residual.size) + 1)
    affordable = max(_ENTRIES, residual.graph.arc_count) / max(pool.members / pool.size, 1)
    pool.grow(min(int(affordable), _SETS_A_NODE * residual.size) + 1)
    seedable = np.flatnonzero(residual.seedable).astype(np.int32)
    picks = pool.greedy(len(seedable), among=seedable).nodes
    rest = np.setdiff1d(seedable, picks)
    return np.concatenate((picks, rest[np.argsort(-pool.counts[rest], kind="stable")]))
