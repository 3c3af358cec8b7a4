"""Tiny graphs with a brief, and their optimum in plain Python."""

import math
import random
from dataclasses import replace
from functools import cache

import seedlab
import twin
from seedlab.graph.attributes import Attributes
from support import CASES, SAMPLES, graph_from

SIX = (CASES / "six.csv", "--people", CASES / "six-people.csv")
WHOLE = {"cost": "fee", "accept": "chance", "audience": "farmer=yes", "group": "village", "each_group": True}


@cache
def six():
    return seedlab.load(SIX[0], people=SIX[2])


@cache
def survey():
    return seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")


def with_columns(graph, **columns):
    return replace(graph, attributes=Attributes({**graph.attributes, **columns}))


def random_brief(number, size=5, arcs=6):
    """(graph, keywords)"""
    dice, nodes = random.Random(number), "abcdefgh"[:size]
    ties = {tuple(dice.sample(nodes, 2)): dice.choice([0.2, 0.5, 0.8]) for _ in range(arcs)}
    graph = with_columns(
        graph_from(ties, nodes, rescale=True),
        fee=[str(dice.randint(1, 5)) for _ in nodes],
        chance=[dice.choice(["0.4", "0.7", "1"]) for _ in nodes],
        team=["red", "blue", "red", "blue", *(dice.choice(["red", "blue"]) for _ in nodes[4:])],
    )
    goal = dice.choice(
        [{"eta": 3}, {"eta": 2, "audience": "team=red"}, {"eta": 2, "group": "team", "each_group": True}]
    )
    parts = {name: column for name, column in (("cost", "fee"), ("accept", "chance")) if dice.random() < 0.7}
    return graph, {"model": dice.choice(["ic", "lt"]), **(parts or {"cost": "fee"}), **goal}


def least_cost(graph, eta, model, cost=None, accept=None, audience=None, group=None, each_group=False):
    arcs, people = twin.arcs_of(graph), {row["node"]: row for row in graph.people()}
    teams = [["red"], ["blue"]] if each_group else [["red"]] if audience else [["red", "blue"]]
    goals = [{node for node, row in people.items() if row["team"] in names} for names in teams]
    posterior = cache(lambda active: twin.posterior(arcs, model, active))

    @cache
    def value(active, declined):
        wanted, best = set().union(*(goal - active for goal in goals if len(goal & active) < eta)), math.inf
        for node in people.keys() - active - declined:
            after = [(chance, frozenset(twin.hops(live, [node]))) for chance, live in posterior(active)]
            if any(new & wanted for _, new in after):
                yes = float(people[node].get(accept, 1))
                ahead = yes * sum(chance * value(active | new, declined - new) for chance, new in after)
                ahead += (1 - yes) * value(active, declined | {node}) if yes < 1 else 0
                best = min(best, float(people[node].get(cost, 1)) + ahead)
        return 0 if best == math.inf else best

    return value(frozenset(), frozenset())
