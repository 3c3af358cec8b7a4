"""Whether the order of the strategies survives a wrong guess of the strength."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from seedlab.experiments.summary import Difference, Series, pair

_BETTER = {"seed_count": "needs fewer seeds", "cost": "costs less", "reach": "reaches more"}


@dataclass(frozen=True)
class Ranking:
    """`holds` is True if every pair has the same clear winner at each true strength, and False if some pair has two.

    It is None where that is too close to tell. `orders` has the titles at each strength, fewest misses and seeds first.
    """

    model: str
    eta: int
    holds: bool | None
    verdict: str
    orders: dict[float, list[str]]

    def to_dict(self) -> dict[str, Any]:
        orders = [{"true_strength": strength, "order": order} for strength, order in self.orders.items()]
        return {"model": self.model, "eta": self.eta, "holds": self.holds, "verdict": self.verdict, "orders": orders}


def _at(strengths: Sequence[float]) -> str:
    *others, last = (f"{strength:g}" for strength in strengths)
    return f"at {', '.join(others)} and {last}" if others else f"at {last}"


def _judge(titles: tuple[str, str], found: dict[float, Difference]) -> tuple[bool | None, str]:
    """One pair of strategies, by its paired difference at each strength."""
    cases: dict[str, list[float]] = {}
    for strength, one in found.items():
        if ahead := one.ahead:
            behind = titles[ahead.title == titles[0]]
            text = f"{ahead.title} {_BETTER[ahead.measure]}" if one.comparable else f"only {behind} misses η"
        elif not one.comparable:
            text = "both miss η"
        else:
            text = (
                "they are level"
                if one.extra.value == 0 == one.extra.margin and not one.too_few
                else "it is too close to tell"
            )
        cases.setdefault(text, []).append(strength)
    winners = {one.ahead and one.ahead.title for one in found.values()}
    holds = False if winners >= set(titles) else None if None in winners else True
    told = "; ".join(f"{text} {_at(strengths)}" for text, strengths in cases.items())
    return holds, f"{titles[0]} against {titles[1]}: {told}."


def _ranking(model: str, eta: int, worlds: dict[float, dict[str, Series]]) -> Ranking | None:
    titles = [title for title in next(iter(worlds.values())) if all(title in world for world in worlds.values())]
    judged = []
    for one, other in combinations(titles, 2):
        found = {strength: paired for strength, world in worlds.items() if (paired := pair(world[one], world[other]))}
        if len(found) < len(worlds):
            return None
        judged.append(_judge((one, other), found))
    if not judged or len(worlds) < 2:
        return None
    states = {holds for holds, _ in judged}
    holds = False if False in states else None if None in states else True
    opening = {
        True: "The ranking holds at every true strength tried.",
        False: "The ranking changes with the true strength.",
        None: "No two strategies clearly change places, but the ranking is not settled at every true strength.",
    }[holds]
    orders = {
        strength: sorted(titles, key=lambda title: (world[title].misses, world[title].price()))
        for strength, world in worlds.items()
    }
    shown = [text for state, text in judged if state is holds or len(judged) <= 3]
    more = [f"So it is for {len(shown) - 3} more pairs."] if len(shown) > 4 else shown[3:]
    return Ranking(model, eta, holds, " ".join([opening, *shown[:3], *more]), orders)


def rankings(series: Sequence[Series]) -> list[Ranking]:
    """One for each model and η that has several strategies and several true strengths."""
    groups: dict[tuple[str, int], dict[float, dict[str, Series]]] = {}
    for one in series:
        groups.setdefault((one.model, one.eta), {}).setdefault(one.true_strength, {})[one.title] = one
    found = (_ranking(model, eta, dict(sorted(worlds.items()))) for (model, eta), worlds in groups.items())
    return [ranking for ranking in found if ranking]
