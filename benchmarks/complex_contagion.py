"""Seeds and seconds where people need several friends, and how often a fit's test for that is right."""

import argparse
import itertools
import time
import tracemalloc
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import seedlab
from benchmarks.common import print_header, print_row, public_graph
from seedlab.experiments.summary import Mean

SMALL = {"dolphins": "soc-dolphins.mtx", "football": "football.gml", "ca-GrQc": "ca-GrQc.txt"}
WORLDS: tuple[tuple[str, str | float, str, float], ...] = (
    ("no influence", "wc", "ic", 1e-6),
    ("IC, weighted cascade × 0.4", "wc", "ic", 0.4),
    ("IC, arcs of 0.05", 0.05, "ic", 1),
    ("IC, arcs of 0.15", 0.15, "ic", 1),
    ("needing 2, arcs of 0.15", 0.15, "complex", 1),
    ("needing 2, arcs of 0.25", 0.25, "complex", 1),
)


def _villages(data: Path, probabilities: str | float) -> seedlab.Graph:
    folder = data / "field" / "microfinance"
    return seedlab.load(folder / "edges.csv", people=folder / "people.csv", probabilities=probabilities)


def seeds(data: Path, count: int) -> None:
    print_header("needing 2", "lookahead", "degree", "fewer", "seconds", "asti under IC and weighted cascade")
    nethept = public_graph(data / "graphs", "NetHEPT", 0.3)
    for name, graph, eta in (("NetHEPT", nethept, "10%"), ("microfinance", _villages(data, 0.5), 2738)):
        found = seedlab.compare(graph, eta, model="complex", strategies="lookahead,degree", realizations=count)
        own, degree = found.series()
        saved = Mean.of(
            np.subtract(degree.values("seed_count"), own.values("seed_count")) / degree.mean("seed_count").value
        )
        low, high = saved.interval() or (0, 0)
        alone = [seedlab.run(graph, eta, model="complex", strategy="lookahead", realization=one) for one in range(3)]
        asti = [seedlab.run(graph, eta, probabilities="wc", realization=one) for one in range(3)]
        seconds = (f"{np.mean([one.seconds for one in runs]):.2f}" for runs in (alone, asti))
        means = (one.mean("seed_count").text() for one in (own, degree))
        print_row(name, *means, f"{saved.value:.1%} ({low:.1%} to {high:.1%})", *seconds)


def everyone(data: Path, count: int) -> None:
    print_header("certain arcs, needing 50%, everyone, one round", "seeds", "seconds")
    graphs = {"karate": nx.karate_club_graph()} | {name: data / "files" / file for name, file in SMALL.items()}
    for name, source in graphs.items():
        graph, began = seedlab.load(source, directed=False, probabilities=1), time.perf_counter()
        found = seedlab.run(graph, "100%", model="complex", needs="50%", strategy="lookahead", rounds=1)
        assert found.reached
        print_row(name, found.seed_count, f"{time.perf_counter() - began:.1f}")


def tiny(data: Path, count: int) -> None:
    ratios = []
    for number in range(2 * count):
        dice = np.random.default_rng(1000 + number)
        size = int(dice.integers(6, 10))
        graph = nx.gnm_random_graph(size, int(dice.integers(size, 3 * size)), number, directed=bool(number % 2))
        nx.set_edge_attributes(graph, {edge: float(dice.uniform(0.2, 1)) for edge in graph.edges}, "weight")
        eta, needs = int(dice.integers(3, size + 1)), ("2", "2", "50%", "3")[number % 4]
        rivals = "lookahead,degree,asti"
        gaps = seedlab.exact(graph, eta, probabilities="file", model="complex", needs=needs, strategies=rivals).gaps
        ratios.append([gap.ratio or np.nan for gap in gaps])
    print_header(f"over the optimum on {len(ratios)} tiny graphs", "lookahead", "degree", "asti")
    for title, summary in (("mean", np.mean), ("worst", np.max)):
        print_row(title, *(f"{ratio - 1:+.1%}" for ratio in summary(ratios, axis=0)))


def growth(data: Path, count: int) -> None:
    print_header("copies of NetHEPT, η = 10%", "seeds", "seconds", "peak MB")
    one = public_graph(data / "graphs", "NetHEPT", 0.3)
    for copies in (1, 10):
        pairs = np.concatenate([np.c_[one.sources(), one.targets] + at * one.node_count for at in range(copies)])
        graph = seedlab.load("\n".join(f"{tail} {head}" for tail, head in pairs).encode(), probabilities=0.3)
        found = seedlab.run(graph, "10%", model="complex", strategy="lookahead")
        tracemalloc.start()
        seedlab.start(graph, "10%", model="complex", strategy="lookahead").step()
        print_row(copies, found.seed_count, f"{found.seconds:.1f}", f"{tracemalloc.get_traced_memory()[1] / 1e6:.0f}")
        tracemalloc.stop()


def second_friend(data: Path, count: int) -> None:
    """An eighth of the people are approached in simulated worlds, and each is fitted under IC and weighted cascade."""
    print_header("graph", "the world", "rises", "does not", "cannot tell")
    graphs = {"microfinance": partial(_villages, data), "NetHEPT": partial(public_graph, data / "graphs", "NetHEPT")}
    for (name, load), (title, probabilities, model, strength) in itertools.product(graphs.items(), WORLDS):
        fitted, world, verdicts = load("wc"), load(probabilities), Counter[str]()
        for number in range(100, 100 + count):
            seeds = fitted.labels.of(np.random.default_rng(number).permutation(fitted.node_count)[::8])
            options: dict[str, Any] = {"model": model, "strength": strength, "accept": 0.5, "outside": 0.03}
            campaign = seedlab.start(world, "100%", strategy=seeds, batch=len(seeds), realization=number, **options)
            found = seedlab.fit(fitted, seeded=seeds, active=campaign.step().activated, check=False)
            verdicts[found.to_dict()["second_friend"]["finding"]] += 1
        print_row(name, title, *(verdicts[one] for one in ("rises", "no", "unknown")))


def main() -> None:
    parts = {part.__name__: part for part in (seeds, everyone, tiny, growth, second_friend)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds graphs/, files/ and field/")
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--count", type=int, default=50, help="of realizations; twice as many tiny graphs")
    options = parser.parse_args()
    for name in options.parts:
        parts[name](options.data, options.count)


if __name__ == "__main__":
    main()
