"""Diffusion in plain Python, by full enumeration. It shares no code with the engine."""

import itertools
import math
from collections import defaultdict
from functools import cache


def arcs_of(graph):
    ends = zip(graph.labels.of(graph.sources()), graph.labels.of(graph.targets), strict=True)
    return dict(zip(ends, graph.probabilities.tolist(), strict=True))


def realizations(arcs, model):
    """Every (chance, live arcs)."""
    if model != "lt":
        choices = [[(chance, (arc,)), (1 - chance, ())] for arc, chance in arcs.items()]
    else:
        into = defaultdict(list)
        for arc, weight in arcs.items():
            into[arc[1]].append((weight, (arc,)))
        choices = [[*picks, (1 - sum(weight for weight, _ in picks), ())] for picks in into.values()]
    for combination in itertools.product(*([pick for pick in picks if pick[0] > 1e-12] for picks in choices)):
        yield math.prod(chance for chance, _ in combination), frozenset(arc for _, live in combination for arc in live)


def hops(live, seeds, active=()):
    """Each newly activated node's distance from the seeds."""
    found = dict.fromkeys(seeds, 0)
    for hop in itertools.count(1):
        new = {target for source, target in live if found.get(source) == hop - 1} - set(found) - set(active)
        if not new:
            return found
        found |= dict.fromkeys(new, hop)
    raise AssertionError


def adopters(live, seeds, needs):
    """Everyone who adopts in the end, where a node needs so many live arcs from adopters."""
    found = frozenset(seeds)
    while new := {node for node in needs.keys() - found if sum((one, node) in live for one in found) >= needs[node]}:
        found |= new
    return found


def posterior_with_needs(arcs, needs, active):
    """The realizations in which the active set wins nobody over. Some of its arcs may be live all the same."""
    fitting = [one for one in realizations(arcs, "complex") if adopters(one[1], active, needs) == frozenset(active)]
    total = sum(chance for chance, _ in fitting)
    return [(chance / total, live) for chance, live in fitting]


def optimal_seeds_with_needs(arcs, needs, eta):
    @cache
    def value(active):
        if len(active) >= eta:
            return 0
        worlds = posterior_with_needs(arcs, needs, active)
        return 1 + min(
            sum(chance * value(adopters(live, active | {node}, needs)) for chance, live in worlds)
            for node in needs.keys() - active
        )

    return value(frozenset())


def posterior(arcs, model, active):
    """The realizations in which no live arc leaves the active set: by Bayes, not by corrected weights."""
    open_arcs = {arc: chance for arc, chance in arcs.items() if arc[1] not in active}
    fitting = [
        (chance, live) for chance, live in realizations(open_arcs, model) if not any(arc[0] in active for arc in live)
    ]
    total = sum(chance for chance, _ in fitting)
    return [(chance / total, live) for chance, live in fitting]


def spread(worlds, seeds, cutoff=math.inf):
    return sum(chance * min(len(hops(live, seeds)), cutoff) for chance, live in worlds)


def mrr_estimate(worlds, node, size, shortfall):
    whole, extra = divmod(size, shortfall)

    def hit(reach, roots):
        return 1 - math.comb(size - reach, roots) / math.comb(size, roots) if roots <= size else 1

    reaches = [(chance, len(hops(live, [node]))) for chance, live in worlds]
    return sum(chance * ((shortfall - extra) * hit(n, whole) + extra * hit(n, whole + 1)) for chance, n in reaches)


def optimal_seeds(nodes, arcs, model, eta):
    @cache
    def value(active):
        if len(active) >= eta:
            return 0
        worlds = posterior(arcs, model, active)
        return 1 + min(
            sum(chance * value(active | frozenset(hops(live, [node]))) for chance, live in worlds)
            for node in nodes
            if node not in active
        )

    return value(frozenset())
