"""The brief's figures in docs/accuracy.md: deadlines, costs and a budget. Times are CPU seconds on one thread."""

import statistics
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph
from seedlab.diffusion import Realization, model_named
from seedlab.diffusion.belief import World
from seedlab.experiments import Mean, Series, pair
from seedlab.graph.attributes import Attributes

SAMPLES = Path(__file__).resolve().parents[1] / "sample_graphs"
ETAS = {"NetHEPT": "10%", "Epinions": "10%", "Congress": "20%", "karate": "50%", "microfinance": "10%"}


def graph_named(data: Path, name: str, model: str) -> seedlab.Graph:
    if name == "karate":
        return seedlab.load(SAMPLES / "karate.txt")
    if name == "microfinance":
        folder = data.parent / "field" / "microfinance"
        return seedlab.load(folder / "edges.csv", people=folder / "people.csv")
    return public_graph(data, name, "file", model == "lt") if name == "Congress" else public_graph(data, name)


def measured(graph: seedlab.Graph, eta: str | int | None, runs: int, **settings: Any) -> tuple[Series, str]:
    settings = {"strategies": "asti-plus", "threads": 1, **settings}
    seedlab.compare(SAMPLES / "karate.txt", 9, strategies=settings["strategies"], rounds=2, realizations=1)  # compiles
    began = time.process_time()
    (series,) = seedlab.compare(graph, eta, realizations=runs, **settings).series()
    return series, f"{(time.process_time() - began) / runs:.2f}"


def deadlines(graph: seedlab.Graph, eta: str, model: str, runs: int, rounds: list[int], rivals: list[str]) -> None:
    print_header("plan", "seeds", "over one a round", "rounds", "reached η", "seconds")
    plans: dict[str, dict[str, Any]] = {"one a round": {}} | {f"--rounds {one}": {"rounds": one} for one in rounds}
    baseline = None
    for title, settings in (plans | {name: {"strategies": name} for name in rivals}).items():
        series, seconds = measured(graph, eta, runs, model=model, **settings)
        baseline = baseline or series
        found, seeds = pair(baseline, series), baseline.mean("seed_count").value
        assert found
        extra = f"{found.share:+.1%} ± {(found.seeds.margin or 0) / seeds:.1%}"
        means = (f"{series.mean(measure).value:,.1f}" for measure in ("seed_count", "rounds"))
        print_row(title, next(means), extra, next(means), f"{runs - series.misses} of {runs}", seconds)


def costs(graph: seedlab.Graph, eta: str, model: str, runs: int) -> None:
    fees = [f"{0.01 * (1 + degree):.2f}" for degree in graph.out_degrees().tolist()]
    priced = replace(graph, attributes=Attributes({"fee": fees}))
    print_header("asti-plus", "cost", "seeds", "seconds")
    for title, settings in (("blind to the costs", {}), ("--cost fee", {"cost": "fee"})):
        series, seconds = measured(priced, eta, runs, model=model, **settings)
        paid = Mean.of(sum(float(fees[node]) for node in outcome.seed_nodes) for outcome in series.outcomes)
        print_row(title, paid.text(2), f"{statistics.fmean(series.values('seed_count')):,.0f}", seconds)


def budget(graph: seedlab.Graph, model: str, runs: int) -> None:
    print_header("--budget 500", "reached", "seconds")
    series, seconds = measured(graph, None, runs, model=model, budget=500, batch=10)
    print_row("b = 10", series.mean("reach").text(0), seconds)


def learned(graph: seedlab.Graph, eta: str, model: str, runs: int) -> None:
    """Live campaigns of two rounds, in a world whose ties are half as strong as they are taken to be."""
    print_header("true strength 0.5, --rounds 2", "reached η", "mean chance stated for the last round", "seeds")
    for learn in (False, True):
        reached, chances, seeds = 0, [], 0
        for number in range(runs):
            live = seedlab.go_live(graph, eta, model=model, rounds=2, learn=learn, rng_seed=number, threads=1)
            world = Realization.of(World(model_named(model), graph, 0.5), number, 1)
            while (advice := live.advise(0)).seeds:
                active = np.isin(np.arange(graph.node_count), live.record.active())
                cascade = world.observe(np.array([graph.labels.find(seed) for seed in advice.seeds], np.int32), active)
                live.report(advice.seeds, graph.labels.of(cascade.nodes[len(advice.seeds) :]))
                chances += [] if advice.chance is None else [advice.chance]
            reached, seeds = reached + (not live.shortfall), seeds + live.standing().approached
        stated = f"{statistics.fmean(chances):.1%}" if chances else ""
        print_row("learning" if learn else "--no-learn", f"{reached} of {runs}", stated, f"{seeds / runs:.1f}")


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("parts", nargs="+", choices=["deadlines", "costs", "budget", "learned"])
    parser.add_argument("--graph", choices=ETAS, default="NetHEPT", help="microfinance is in DATA/../field/")
    parser.add_argument("--model", default="ic")
    parser.add_argument("--eta")
    parser.add_argument("--realizations", type=int, default=200)
    parser.add_argument("--rounds", type=int, nargs="+", default=[1, 2, 3, 4, 6])
    parser.add_argument("--rivals", nargs="*", default=["greedy", "ateuc"])
    options = parser.parse_args()
    graph, eta = graph_named(options.data, options.graph, options.model), options.eta or ETAS[options.graph]
    print(f"\n{options.graph}, {options.model.upper()}, η = {eta}, {options.realizations} realizations")
    if "deadlines" in options.parts:
        deadlines(graph, eta, options.model, options.realizations, options.rounds, options.rivals)
    if "costs" in options.parts:
        costs(graph, eta, options.model, options.realizations)
    if "learned" in options.parts:
        learned(graph, eta, options.model, options.realizations)
    if "budget" in options.parts:
        budget(graph, options.model, options.realizations)


if __name__ == "__main__":
    main()
