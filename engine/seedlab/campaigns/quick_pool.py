"""What ranks the people in quick campaigns: one small pool that all of them share, or a strategy's own order."""

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.kernels.pool import Store
from seedlab.kernels.priced_order import WHOLE, priced_order, rank_members
from seedlab.kernels.quick_campaigns import BY_DEGREE, BY_POOL, IN_TURN, Ranking
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.sampling.repaired_pool import NO_RANKS
from seedlab.strategies.brief.priced import Priced

_COARSEST = 0.1  # of a whole campaign's pool
_ENTRIES, _SETS = 300_000, 12_000  # a larger share is drawn while it stays below either
_COUNTED = 8_000_000  # the most entries of the further sets, which only refine each spread
_MANY_SEEDS, _SMALL_SETS = 200, 2  # with both, what is observed hardly changes the order
_NO_STORE = Store(np.empty((0, 2), np.int32), NOTHING, np.empty((0, 2), np.int32), NOTHING, NOTHING)
_NO_POOL = _NO_STORE, np.empty((0, 5), np.uint16), 1.0, NO_RANKS, np.empty(0), np.empty(0)


def own_ranking(graph: Graph, nodes: Array, prices: Array | None = None) -> Ranking:
    """As `Strategy.ranking` gives it."""
    nodes, starts, targets = np.array(nodes, np.int32), graph.starts, graph.targets
    if prices is None:
        return Ranking(IN_TURN, nodes, np.empty(0), starts, targets, np.empty(0), *_NO_POOL)
    return Ranking(BY_DEGREE, nodes, (graph.out_degrees() / prices)[nodes], starts, targets, prices.copy(), *_NO_POOL)


def pool_ranking(residual: Residual) -> tuple[Ranking, int]:
    """Also gives the seeds that the campaign should take."""
    selector, graph, wanted = Priced(residual, _COARSEST), residual.base_graph, residual.ledger.wanted
    if not residual.shortfall or residual.obstacle():
        return own_ranking(graph, NOTHING), 0
    seeds, pool = len(selector.enough().nodes), selector.pool
    whole, members = pool.size / _COARSEST, pool.members
    size = min(whole, max(pool.size * _ENTRIES / members, min(_SETS, pool.size * min(4, _COUNTED / members))))
    if size > 1.25 * pool.size:
        pool.grow(int(size) - pool.size, wanted)
    spreads = pool.finer_spreads(int(min(whole / 2 - pool.size, pool.size * _COUNTED / pool.members)), wanted)
    store, shares, density, coming = pool.parts()
    shares, ranks = np.c_[shares, np.full((len(shares), 2), WHOLE, np.uint16)], np.zeros(len(store.runs), np.uint16)
    rank_members(store, ranks)
    bounds = spreads * residual.belief.mean_chances / residual.brief.costs
    nodes = np.argsort(-bounds, kind="stable").astype(np.int32)
    scales = spreads[nodes] * density / store.counts[nodes].clip(1)
    if seeds > _MANY_SEEDS and pool.members < _SMALL_SETS * pool.size and len(coming) == 1:
        field = NOTHING, nodes, store.counts[nodes] * residual.seedable[nodes] * 1.0, scales
        brief = np.array([float(graph.node_count)]), residual.brief.costs, selector.chances
        order = priced_order(store, field, brief, density, len(nodes), np.inf, True, shares, NO_RANKS)[0]
        return own_ranking(graph, np.r_[order, nodes[~np.isin(nodes, order) & wanted[nodes]]]), seeds
    parts = store, shares, density, ranks, scales, coming
    return Ranking(BY_POOL, nodes, bounds[nodes], graph.starts, graph.targets, np.empty(0), *parts), seeds
