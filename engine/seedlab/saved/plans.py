"""A plan as one fact of a saved file, and back."""

from typing import Any

from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.standing import MISSES
from seedlab.diffusion.posterior import ACCEPT
from seedlab.graph.graph import Graph
from seedlab.plans.inputs import KINDS, PLAN, PlanInputs, Variant
from seedlab.plans.plan import Plan
from seedlab.runtime.arrays import Array
from seedlab.saved.database import require
from seedlab.saved.fits import read_fit
from seedlab.saved.values import as_count, as_number, as_text, listed_nodes, read_settings, read_strategy


def _row(one: Outcome) -> tuple[object, ...]:
    return one.seed_count, one.cost, one.rounds, one.reach, one.miss, one.groups, one.by_round


def plan_fact(plan: Plan) -> dict[str, Any]:
    inputs = plan.inputs
    return {
        "whole": plan.whole,  # first, since a plan may still be filling up
        "rivals": inputs.rivals,
        "pinned": inputs.pinned,
        "excluded": inputs.excluded,
        "active": inputs.active,
        "simulations": inputs.simulations,
        "variants": [
            [*one, count, list(map(_row, list(plan.outcomes.get(one, ()))))] for one, count in list(plan.wanted.items())
        ],
        "adds": list(plan.adds.items()),
        "first": None if plan.first is None else plan.first.tolist(),
        "unedited_first": None if plan.unedited_first is None else plan.unedited_first.tolist(),
        "notes": plan.notes,
        "list_warnings": plan.list_warnings,
    }


def _outcome(
    plan: Plan, seeds: Any, cost: Any, rounds: Any, reach: Any, miss: Any, groups: Any, by_round: Any = ()
) -> Outcome:
    require((miss is None or miss in MISSES) and len(groups) == len(plan.brief.groups), "a campaign does not add up")
    totals = as_count(seeds), as_count(rounds), as_number(cost), as_count(reach)
    return Outcome(plan.settings, *totals, miss, tuple(map(as_count, groups)), tuple(map(as_count, by_round)))


def read_plan(graph: Graph, facts: dict[str, Any]) -> Plan:
    fact = facts["plan"]

    def nodes(numbers: Any) -> Array:
        return listed_nodes(numbers, graph)

    rivals = {name: read_strategy(name, facts) for name in fact["rivals"]}
    pinned, excluded, active = (tuple(nodes(fact[name]).tolist()) for name in ("pinned", "excluded", "active"))
    if old := read_fit(fact.get("learned"), facts["settings"]["model"]):  # version 2 took only the strength from it
        old.posterior.draws[:, ACCEPT] = 1
        facts["settings"] |= {"learned": old, "outside": 0.0}
    inputs = PlanInputs(
        read_settings(graph, facts), tuple(rivals.values()), pinned, excluded, active, fact["simulations"]
    )
    plan = Plan(graph, inputs, whole=bool(fact["whole"]), notes=tuple(map(as_text, fact["notes"])))
    plan.list_warnings = tuple(map(as_text, fact.get("list_warnings", ())))
    plan.first, plan.unedited_first = (
        None if fact[name] is None else nodes(fact[name]) for name in ("first", "unedited_first")
    )
    adders = nodes([node for node, _ in fact["adds"]]).tolist()
    require(not adders or adders[: len(fact["first"])] == fact["first"], "its names do not add up")
    plan.adds = dict(zip(adders, (as_number(gain) for _, gain in fact["adds"]), strict=True))
    for kind, value, count, outcomes in fact["variants"]:
        require(
            kind in KINDS and len(outcomes) <= as_count(count, 1, inputs.simulations), "its simulations do not add up"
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
        inputs.varied(variant)
        plan.wanted[variant], plan.outcomes[variant] = count, [_outcome(plan, *row) for row in outcomes]
    return plan
