"""Whom to approach first, and who could stand in for them."""

from dataclasses import replace

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.plans.inputs import PlanInputs
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.strategies import orderer_for, selector_for

SUBSTITUTES = 5
_AMPLE = 1e15
_OTHER_SAMPLE = 2**40  # a realization's number that no campaign has


def _opening(graph: Graph, inputs: PlanInputs, number: int, threads: int, monitor: Monitor) -> Residual:
    return inputs.start().residual(graph, replace(inputs.settings, realization=number), None, threads, monitor)


def first_batch(graph: Graph, inputs: PlanInputs, threads: int, monitor: Monitor) -> Array:
    """Without pins it is a live campaign's first advice. It is empty if nobody is needed, or can be afforded."""
    residual = _opening(graph, inputs, 0, threads, monitor)
    if not residual.shortfall or residual.obstacle():
        return NOTHING
    pins = np.array(inputs.pinned, np.int32)
    residual.pinned = residual.ledger.affordable(pins[residual.seedable[pins]])
    return residual.ledger.affordable(selector_for(residual).select().seeds)


def with_substitutes(
    graph: Graph, inputs: PlanInputs, first: Array, threads: int, monitor: Monitor
) -> tuple[Array, Array]:
    """(people, what each adds to those before them): the batch, then the next best.

    The sample is a new one, since that which chose the batch would flatter it.
    """
    budget = inputs.settings.budget
    # A substitute is paid with the money that someone else leaves unspent.
    residual = _opening(
        graph, replace(inputs, settings=replace(inputs.settings, budget=_AMPLE)), _OTHER_SAMPLE, threads, monitor
    )
    if budget is not None:
        residual.exclude(np.flatnonzero(residual.brief.costs > budget * (1 + 1e-9)))
    residual.pinned = first
    found = orderer_for(residual).order(min(len(first) + SUBSTITUTES, residual.seedable_count))
    return found.nodes, found.gains
