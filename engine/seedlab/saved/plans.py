"""A plan as one fact of a saved file, and back."""

from dataclasses import asdict
from typing import Any

import numpy as np

from seedlab.campaigns.standing import MISSES
from seedlab.graph.graph import Graph
from seedlab.plans.figures import Ending
from seedlab.plans.plan import Plan
from seedlab.plans.terms import KINDS, PLAN, Terms, Variant
from seedlab.runtime.arrays import Array
from seedlab.saved.database import require
from seedlab.saved.values import as_count, as_nodes, as_number, as_text, read_fit, read_settings, read_strategy


def plan_fact(plan: Plan) -> dict[str, Any]:
    terms = plan.terms
    return {
        "whole": plan.whole,  # first, since a plan may still be filling up
        "rivals": terms.rivals,
        "pinned": terms.pinned,
        "excluded": terms.excluded,
        "active": terms.active,
        "learned": terms.learned and asdict(terms.learned),
        "simulations": terms.simulations,
        "variants": [[*one, count, list(plan.endings.get(one, ()))] for one, count in list(plan.wanted.items())],
        "adds": list(plan.adds.items()),
        "first": None if plan.first is None else plan.first.tolist(),
        "unedited_first": None if plan.unedited_first is None else plan.unedited_first.tolist(),
        "notes": plan.notes,
    }


def _ending(plan: Plan, seeds: Any, cost: Any, rounds: Any, reach: Any, miss: Any, groups: Any) -> Ending:
    require((miss is None or miss in MISSES) and len(groups) == len(plan.brief.groups), "a campaign does not add up")
    return Ending(
        as_count(seeds), as_number(cost), as_count(rounds), as_count(reach), miss, tuple(map(as_count, groups))
    )


def read_plan(graph: Graph, facts: dict[str, Any]) -> Plan:
    fact = facts["plan"]

    def nodes(numbers: Any) -> Array:
        return as_nodes(np.array(list(map(as_count, numbers)), "<i4").tobytes(), graph)

    rivals = {name: read_strategy(name, facts) for name in fact["rivals"]}
    pinned, excluded, active = (tuple(nodes(fact[name]).tolist()) for name in ("pinned", "excluded", "active"))
    learned = read_fit(fact["learned"]) if fact["learned"] else None
    require(
        learned is None or 0 < learned.strength.low <= learned.strength.median <= learned.strength.high,
        "its strength is out of range",
    )
    terms = Terms(
        read_settings(graph, facts), tuple(rivals.values()), pinned, excluded, active, learned, fact["simulations"]
    )
    plan = Plan(graph, terms, whole=bool(fact["whole"]), notes=tuple(map(as_text, fact["notes"])))
    plan.first, plan.unedited_first = (
        None if fact[name] is None else nodes(fact[name]) for name in ("first", "unedited_first")
    )
    adders = nodes([node for node, _ in fact["adds"]]).tolist()
    require(not adders or adders[: len(fact["first"])] == fact["first"], "its names do not add up")
    plan.adds = dict(zip(adders, (as_number(gain) for _, gain in fact["adds"]), strict=True))
    for kind, value, count, endings in fact["variants"]:
        require(
            kind in KINDS and len(endings) <= as_count(count, 1, terms.simulations), "its simulations do not add up"
        )
        variant = Variant(
            kind,
            rivals[value]
            if kind == "rival"
            else as_count(value, 1)
            if kind in ("rounds", "target")
            else as_number(value),
        )
        require(variant == PLAN or plan.figures(), "its simulations are out of order")
        terms.varied(variant)
        plan.wanted[variant], plan.endings[variant] = count, [_ending(plan, *ending) for ending in endings]
    return plan
