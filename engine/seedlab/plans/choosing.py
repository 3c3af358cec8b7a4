"""Whom to approach first, and who could stand in for them."""

from dataclasses import replace

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.plans.terms import Terms
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.strategies import selector_for
from seedlab.strategies.brief.deadline import Paced
from seedlab.strategies.brief.priced import Priced
from seedlab.strategies.common.interface import Selector

SUBSTITUTES = 5
_AMPLE = 1e15
_OTHER_SAMPLE = 2**40  # a realization's number that no campaign has


def _opening(graph: Graph, terms: Terms, number: int, threads: int, monitor: Monitor) -> Residual:
    residual = Residual(graph, replace(terms.settings, realization=number), threads)
    residual.monitor, residual.worlds = monitor, terms.worlds()
    residual.exclude(np.array(terms.excluded, np.int32))
    residual.activate(np.array(terms.active, np.int32))
    residual.pay(0, 0)
    return residual


def first_batch(graph: Graph, terms: Terms, threads: int, monitor: Monitor) -> Array:
    """Without pins it is a live campaign's first advice. It is empty if nobody is needed, or can be afforded."""
    residual = _opening(graph, terms, 0, threads, monitor)
    if not residual.shortfall or residual.obstacle():
        return NOTHING
    pins = np.array(terms.pinned, np.int32)
    residual.pinned = residual.ledger.affordable(pins[residual.seedable[pins]])
    selector: Selector = Priced(residual) if len(residual.pinned) else selector_for(residual)
    if len(residual.pinned) and terms.settings.rounds:
        selector = Paced(residual, selector, at_once=False)
    return residual.ledger.affordable(selector.select().seeds)


def with_substitutes(graph: Graph, terms: Terms, first: Array, threads: int, monitor: Monitor) -> tuple[Array, Array]:
    """(people, what each adds to those before them): the batch, then the next best.

    The sample is a new one, since that which chose the batch would flatter it.
    """
    budget = terms.settings.budget
    # A substitute is paid with the money that someone else leaves unspent.
    residual = _opening(
        graph, replace(terms, settings=replace(terms.settings, budget=_AMPLE)), _OTHER_SAMPLE, threads, monitor
    )
    if budget is not None:
        residual.exclude(np.flatnonzero(residual.brief.costs > budget * (1 + 1e-9)))
    residual.pinned = first
    found = Priced(residual).order(min(len(first) + SUBSTITUTES, residual.seedable_count))
    return found.nodes, found.gains
