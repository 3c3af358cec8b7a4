"""Whether figures from a partial survey hold on the whole network, and what a survey's seeds are worth."""

import argparse
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import seedlab
from benchmarks.common import print_header, print_row, public_graph
from seedlab.diffusion.interviewing import as_seen, surveyed, telling_end
from seedlab.graph.survey import Survey

SEEDS = {"microfinance": 200, "NetHEPT": 100, "Congress": 15, "ca-GrQc": 50}
STRENGTHS = (1, 0.4)


def world(data: Path, name: str) -> seedlab.Graph:
    if name == "ca-GrQc":
        return seedlab.load(data / "files" / "ca-GrQc.txt", directed=False)
    if name != "microfinance":
        return public_graph(data / "graphs", name, "wc")
    folder = data / "field" / name
    return seedlab.load(folder / "edges.csv", people=folder / "people.csv")


def at_random(graph: seedlab.Graph, share: float, number: int) -> seedlab.Graph:
    asked = np.random.default_rng(number).permutation(graph.node_count) < share * graph.node_count
    return as_seen(graph, Survey(asked, telling_end(graph)))


def best(graph: seedlab.Graph, count: int, strength: float) -> list[str]:
    return seedlab.plan(graph, budget=count, rounds=1, strength=strength, forecast=0).seeds


def accuracy(data: Path, names: list[str], surveys: int) -> None:
    """The list is the plan's own on that survey. A range is tried on single campaigns on the whole network."""
    print_header(
        *("graph", "survey", "strength", "error in the mean reach", "its largest"),
        *("range held", "its width", "of the reach with full knowledge"),
    )
    designs: list[tuple[str, float, Callable[[seedlab.Graph, float, int], seedlab.Graph]]]
    designs = [*(("at random", share, at_random) for share in (0.05, 0.2, 0.5)), ("interviewed", 0.2, surveyed)]
    for name in names:
        graph, count = world(data, name), SEEDS[name]
        full = {one: seedlab.score(graph, seeds=best(graph, count, one), strength=one).reach.mean for one in STRENGTHS}
        for title, share, design in designs:
            rows: dict[float, list[tuple[float, ...]]] = {strength: [] for strength in STRENGTHS}
            for number in range(surveys):
                seen = design(graph, share, number)
                for strength, found in rows.items():
                    seeds = best(seen, count, strength)
                    told, real = (seedlab.score(one, seeds=seeds, strength=strength) for one in (seen, graph))
                    low, high, mean = told.reach.low, told.reach.high, real.reach.mean
                    held = float(np.mean((low <= real.sizes) & (real.sizes <= high)))
                    found.append((told.reach.mean / mean - 1, held, (high - low) / mean, mean / full[strength]))
            for strength, found in rows.items():
                errors, *shares = np.array(found).T
                largest = errors[np.abs(errors).argmax()]
                figures = f"{errors.mean():+.1%}", f"{largest:+.1%}", *(f"{one.mean():.1%}" for one in shares)
                print_row(name, f"{share:.0%} {title}", strength, *figures)


def seconds(data: Path, names: list[str]) -> None:
    print_header("a plan for 10% in three rounds", "whole network", "20% surveyed")
    seedlab.plan(at_random(world(data, "ca-GrQc"), 0.5, 0), 5, rounds=2, forecast=1)
    for name in names:
        cells = []
        for graph in (world(data, name), at_random(world(data, name), 0.2, 0)):
            began = time.perf_counter()
            campaigns = seedlab.plan(graph, "10%", rounds=3).to_dict()["simulations"]
            cells.append(f"{time.perf_counter() - began:.1f} s, {campaigns} campaigns")
        print_row(name, *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds graphs/, files/ and field/")
    parser.add_argument("part", choices=("accuracy", "seconds"))
    parser.add_argument("--graphs", nargs="+", choices=SEEDS, default=list(SEEDS))
    parser.add_argument("--surveys", type=int, default=20, help="for each row")
    options = parser.parse_args()
    if options.part == "accuracy":
        accuracy(options.data, options.graphs, options.surveys)
    else:
        seconds(options.data, options.graphs)


if __name__ == "__main__":
    main()
