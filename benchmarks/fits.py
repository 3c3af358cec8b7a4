"""Whether a fit's ranges and its check hold: on two real studies, and in simulated worlds."""

import argparse
import itertools
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import astuple
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

import seedlab
from benchmarks.common import print_header, print_row
from seedlab.runtime import Range

LISTS: dict[str, Any] = {"seeded": "column:leader", "active": "column:adopted", "group": "village"}
STRENGTH, OUTSIDE, ACCEPT = 0.5, 0.04, 0.5
VILLAGES, HOUSEHOLDS = 20, 80


def study(data: Path, name: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    ties, people = (pd.read_csv(data / "field" / name / f"{part}.csv") for part in ("edges", "people"))
    return ties[["source", "target"]], people


def villages(data: Path) -> None:
    """The predicted villages are a graph of their own, as next year's would be."""
    ties, people = study(data, "microfinance")

    def graph_of(chosen: Any, table: pd.DataFrame = people) -> seedlab.Graph:
        own = table[table.village.isin(chosen)]
        return seedlab.load(ties[ties.source.isin(own.id)], people=own, undirected=True)

    print_header("fitted on", "adopters", "predicted", "range held", "its mean width", "error", "without the network")
    names = np.sort(people.village.unique())
    for model, half in itertools.product(("ic", "lt"), (0, 1)):
        fit = seedlab.fit(graph_of(names[half::2]), **LISTS, model=model, check=False)
        seen, unseen = (people[people.village.isin(names[start::2])] for start in (half, 1 - half))
        score = seedlab.score(
            graph_of(names[1 - half :: 2]), seeds="column:leader", group="village", model=model, learned=fit
        )
        real = unseen.groupby("village").adopted.mean()
        plain = unseen.leader.map(seen.groupby("leader").adopted.mean()).groupby(unseen.village).mean()
        found = [score.groups[str(name)] for name in real.index]
        mean, low, _, high = np.array([np.array(astuple(reach)) / size for size, reach in found]).T
        print_row(
            f"every other village from the {('first', 'second')[half]}, {model.upper()}",
            unseen.adopted.sum(),
            Range(score.reach.low, score.reach.median, score.reach.high).text(),
            f"{((low <= real) & (real <= high)).sum()} of {len(real)}",
            *(f"{np.abs(one).mean():.3f}" for one in (high - low, mean - real, plain - real)),
        )
    whole, seconds = graph_of(names), []
    for check in (False, True):
        began = time.perf_counter()
        fit = seedlab.fit(whole, **LISTS, check=check)
        seconds.append(time.perf_counter() - began)
    print(
        "", *fit.sentences(), f"{seconds[0]:.1f} s, or {seconds[1]:.1f} s with the check.", fit.ess, fit.r_hat, sep="\n"
    )
    medians = []
    for number in range(10):
        shuffled = people.assign(
            adopted=people.groupby("village").adopted.transform(np.random.default_rng(number).permutation)
        )
        medians.append(seedlab.fit(graph_of(names, shuffled), **LISTS, check=False).strength.median)
    print("The median strength in ten shuffles within the villages:", *(f"{one:.3f}" for one in sorted(medians)))


def doctors(data: Path) -> None:
    """Each month is a round in which nobody is approached. The forecast is that of the advice, with its one seed."""
    ties, people = study(data, "medical-innovation")
    print_header("groups", "range held", "its mean width", "each month: adopters, and the range")
    for group in (None, "city"):
        live, months = seedlab.go_live(seedlab.load(ties, people=people, directed=True), "100%", group=group), []
        for month, adopters in people.groupby("adoption_time").id:
            if month > 1:
                months.append((len(adopters), live.advise(0).adopters))
            live.report([], dict.fromkeys(adopters.tolist()))
        held = sum(one.low <= real <= one.high for real, one in months)
        told = "; ".join(f"{real} ({one.low} to {one.high})" for real, one in months)
        print_row(
            group or "none",
            f"{held} of {len(months)}",
            f"{np.mean([one.high - one.low for _, one in months]):.1f}",
            told,
        )


def simulated(number: int, model: str, strength: float, spread: float, dated: bool) -> seedlab.Graph:
    """A past campaign, played with networkx alone. With dates, starts and delays are in continuous time."""
    dice, ties, rows = np.random.default_rng(number), nx.Graph(), []
    for village in range(VILLAGES):
        own = nx.powerlaw_cluster_graph(HOUSEHOLDS, 2, 0.3, seed=number * VILLAGES + village)
        ties.add_edges_from((village * HOUSEHOLDS + one, village * HOUSEHOLDS + other) for one, other in own.edges)
        keenness, share = np.exp(spread * dice.normal()), dice.uniform(0.05, 0.2)
        for household in range(HOUSEHOLDS):
            chance = ACCEPT if (leader := dice.random() < share) else OUTSIDE
            starts = dice.random() < chance * keenness / (chance * keenness + 1 - chance)
            rows.append((village * HOUSEHOLDS + household, village, int(leader), starts))
    live = nx.DiGraph([("start", "start", {"weight": 0})])
    for node, _, asked, starts in rows:
        others = list(ties[node])
        parents = [one for one in others if dice.random() < strength / len(others)]
        if model == "lt":
            parents = [dice.choice(others)] * int(dice.random() < strength)
        live.add_weighted_edges_from((one, node, dice.exponential(2)) for one in parents)
        live.add_weighted_edges_from([("start", node, dice.uniform(0, 2 if asked else 12))] * int(starts))
    times = nx.single_source_dijkstra_path_length(live, "start")
    people = pd.DataFrame([row[:3] for row in rows], columns=["id", "village", "leader"])
    people = people.assign(adopted=people.id.isin(list(times)).astype(int), month=people.id.map(times) // 1 + 1)
    return seedlab.load(ties, people=people if dated else people.drop(columns="month"))


def _fits(count: int, model: str, strength: float, spread: float, dated: bool, check: bool) -> Iterator[seedlab.Fit]:
    for number in range(count):
        graph, dates = simulated(number, model, strength, spread, dated), "month" if dated else None
        yield seedlab.fit(graph, **LISTS, model=model, dates=dates, check=check, rng_seed=number)


def coverage(count: int) -> None:
    print_header("world", "fits", "strength", "outside", "accept", "group_spread", "strength's mean width")
    for model, spread, dated in (("ic", 0, False), ("ic", 0.5, False), ("lt", 0.5, False), ("ic", 0.5, True)):
        truth = {"strength": STRENGTH, "outside": OUTSIDE, "accept": ACCEPT, "group_spread": spread}
        fits = list(_fits(count, model, STRENGTH, spread, dated, False))
        held = [
            sum(getattr(fit, name).low <= value <= getattr(fit, name).high for fit in fits)
            for name, value in truth.items()
        ]
        width = np.mean([fit.strength.high - fit.strength.low for fit in fits])
        print_row(f"{model.upper()}, a spread of {spread:g}" + ", with dates" * dated, count, *held, f"{width:.2f}")


def verdicts(count: int) -> None:
    print_header("true strength", "checks", "the network predicts better", "it may", "no better")
    for strength in (0, 0.25, STRENGTH):
        checks = [fit.check for fit in _fits(count, "ic", strength, 0.5, False, True) if fit.check]
        said = Counter("no" if one.network_fails else "may" if " may " in one.verdict else "yes" for one in checks)
        print_row(strength, len(checks), said["yes"], said["may"], said["no"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds field/")
    parser.add_argument("parts", nargs="+", choices=("villages", "doctors", "coverage", "verdicts"))
    parser.add_argument("--fits", type=int, default=100, help="for each row of coverage; a fifth as many for verdicts")
    options = parser.parse_args()
    for part in options.parts:
        if part in ("villages", "doctors"):
            (villages if part == "villages" else doctors)(options.data)
        else:
            coverage(options.fits) if part == "coverage" else verdicts(options.fits // 5)


if __name__ == "__main__":
    main()
