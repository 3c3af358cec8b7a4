"""Whether learned forecasts hold: in simulated worlds of another strength, and in 43 real villages."""

import argparse
import statistics
import time
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

import seedlab
from benchmarks.common import print_header, print_row, public_graph
from seedlab.campaigns import Campaign, Record, warm_up
from seedlab.campaigns.forecasting import Forecasting
from seedlab.campaigns.learning.belief import Belief, learn
from seedlab.diffusion import Realization
from seedlab.diffusion.strength import highest_strength
from seedlab.readers import APPROACHED, people_named
from seedlab.runtime import NOTHING, Array, Monitor, Range
from seedlab.runtime.random_streams import stream
from seedlab.sampling.varied_worlds import ListPlayer
from seedlab.settings import Settings

HUBS = Path(__file__).parents[1] / "sample_graphs" / "hubs-2000.txt"
# True strengths and targets. A stronger world gets a higher target, or three rounds would reach it.
WORLDS: dict[str, tuple[str, str, list[tuple[float, str]]]] = {
    "hubs": ("hubs-2000", "ic", [(0.2, "20%"), (0.5, "20%"), (1, "50%"), (1.5, "80%")]),
    "hubs-lt": ("hubs-2000", "lt", [(0.2, "20%"), (0.5, "20%"), (0.75, "30%"), (1.5, "80%")]),
    "nethept": ("NetHEPT", "ic", [(0.2, "10%"), (0.5, "10%"), (1, "10%"), (1.5, "40%")]),
    "congress": ("Congress", "ic", [(1, "20%")]),
}
ROUNDS, BATCH = 3, 4
PARTS = (*WORLDS, "villages", "quick")


def three_rounds(
    graph: seedlab.Graph, world: Realization, eta: str, model: str, number: int, from_lists: bool
) -> dict[str, float]:
    """Follow the advice, forecast, and play on to η in the same world. Empty if η is reached in those rounds."""
    given: dict[str, Any] = {"model": model, "batch": BATCH, "rng_seed": number + 1, "threads": 1}
    live = seedlab.go_live(graph, eta, **given)
    active, seeded = np.zeros(graph.node_count, np.bool_), list[str]()
    for _ in range(ROUNDS):
        seeds = live.advise(0).seeds
        cascade = world.observe(people_named(graph, seeds).nodes, active)
        active[cascade.nodes] = True
        seeded += seeds
        live.report(seeds, graph.labels.of(cascade.nodes))
        if not live.shortfall:
            return {}
    if from_lists:
        live = seedlab.go_live(graph, eta, seeded=seeded, active=graph.labels.of(live.record.active()), **given)
    advice = live.advise()
    fit, forecast = advice.learned, advice.forecast
    assert fit
    assert forecast
    believed = replace(live.settings, strength=learn(graph, live.settings, live.record, 1, Monitor()).strength)
    needed = Campaign(graph, believed, world, already_active=live.record.active()).finish().seed_count
    unlearned = Forecasting(graph, live.settings, live.record, Belief.as_set(1), 1, Monitor()).quickly(200)
    return {
        "needed": needed,
        "held": forecast.low <= needed <= forecast.high,
        "width": forecast.high / forecast.low,
        "low": fit.strength.low,
        "high": fit.strength.high,
        "unlearned": unlearned.low <= needed <= unlearned.high,
    }


def coverage_row(part: str, strength: float, eta: str, options: argparse.Namespace) -> None:
    """Congress's world has its measured probabilities, so it has no true strength."""
    name, model, _ = WORLDS[part]
    graph = seedlab.load(HUBS) if name == HUBS.stem else public_graph(options.data / "graphs", name)
    truth = public_graph(options.data / "graphs", name, "file") if part == "congress" else graph
    runs: list[dict[str, float]] = []
    for number in range(options.campaigns):
        world = Realization.draw(truth, model, 0, number, None, strength)
        runs += filter(None, [three_rounds(graph, world, eta, model, number, options.from_lists)])
    widths, capped = [run["width"] for run in runs], min(strength, highest_strength(graph, model))
    print_row(
        f"{name}, {model.upper()}, η = {eta}",
        f"{strength:g}" if truth is graph else "measured",
        len(runs),
        statistics.median_low(run["needed"] for run in runs) if runs else "",
        sum(run["held"] for run in runs),
        f"{statistics.median(widths):.2f}, {max(widths):.2f}" if runs else "",
        sum(width <= 3 for width in widths),
        sum(run["low"] <= capped <= run["high"] for run in runs) if truth is graph else "",
        sum(run["unlearned"] for run in runs),
    )


def coverage(options: argparse.Namespace) -> None:
    print_header(
        *("world", "true strength", "campaigns", "median seeds still needed", "range held"),
        *("high ÷ low: median, largest", "at most 3", "strength's range held", "held without learning"),
    )
    for part in (part for part in options.parts if part in WORLDS):
        for strength, eta in WORLDS[part][2]:
            if not options.strengths or strength in options.strengths:
                coverage_row(part, strength, eta, options)


def part_of(graph: seedlab.Graph, nodes: Array) -> tuple[seedlab.Graph, Array, Array]:
    """(graph, leaders, adopters) of some households. No tie joins two villages."""
    inside = np.isin(graph.sources(), nodes)
    starts = np.r_[0, np.cumsum(graph.out_degrees()[nodes])]
    targets = np.searchsorted(nodes, graph.targets[inside])
    part = seedlab.Graph(type(graph.labels)(graph.labels.of(nodes)), starts, targets, graph.probabilities[inside])
    leaders, adopters = people_named(graph, "column:leader", APPROACHED), people_named(graph, "column:adopted")
    return part, np.flatnonzero(np.isin(nodes, leaders.nodes)), np.flatnonzero(np.isin(nodes, adopters.nodes))


def predict(graph: seedlab.Graph, model: str, known: list[Array], others: list[Array]) -> dict[str, object]:
    """Ignoring the network is one rate of take-up for leaders, and one for everyone else."""
    part, leaders, adopters = part_of(graph, np.sort(np.concatenate(known)))
    began = time.perf_counter()
    belief = learn(part, Settings(1, model=model), Record(adopters, approached=leaders), 1, Monitor())
    seconds, led = time.perf_counter() - began, len(np.intersect1d(leaders, adopters))
    rates = led / len(leaders), (len(adopters) - led) / (part.node_count - len(leaders))
    totals, errors, held, truth = np.zeros(len(belief.draws)), list[tuple[float, float]](), 0, 0
    for number, nodes in enumerate(others):
        village, leaders, adopters = part_of(graph, nodes)
        worlds = belief.draws / [1, len(leaders), 1]
        player = ListPlayer(village, model, NOTHING, 1, Monitor())
        sizes = player.at_once(leaders, worlds, stream("village", number), len(worlds))
        blind = rates[0] * len(leaders) + rates[1] * (len(nodes) - len(leaders))
        errors.append((abs(sizes.mean() - len(adopters)) / len(nodes), abs(blind - len(adopters)) / len(nodes)))
        found = Range.of(sizes.tolist())
        totals, held, truth = totals + sizes, held + (found.low <= len(adopters) <= found.high), truth + len(adopters)
    assert belief.fit
    return {
        "strength": belief.fit.strength.text(),
        "adopters": truth,
        "predicted": Range.of(totals.tolist()).text(),
        "total's error": totals.mean() / truth - 1,
        "error by village": np.mean(errors, axis=0)[0],
        "ignoring the network": np.mean(errors, axis=0)[1],
        "range held": held,
        "villages": len(others),
        "fit's seconds": seconds,
    }


def villages(folder: Path, splits: int) -> None:
    files = folder / "field" / "microfinance"
    graph, homes = seedlab.load(files / "edges.csv", people=files / "people.csv"), defaultdict(list)
    for node, village in enumerate(graph.attributes["village"]):
        homes[int(village)].append(node)
    places = [np.array(homes[village]) for village in sorted(homes)]
    predict(graph, "ic", places[:1], places[1:2])  # loads the kernels
    rows = {
        f"{model.upper()}, every other village from the {title}": predict(
            graph, model, places[at::2], places[1 - at :: 2]
        )
        for model in ("ic", "lt")
        for at, title in enumerate(("first", "second"))
    }
    print_header("fitted on", *next(iter(rows.values())))
    for title, row in rows.items():
        print_row(title, *(f"{value:.3f}" if isinstance(value, float) else value for value in row.values()))
    orders = (np.random.default_rng(number).permutation(len(places)) for number in range(splits))
    runs = [predict(graph, "ic", *([places[at] for at in half] for half in np.array_split(one, 2))) for one in orders]
    names = "total's error", "error by village", "ignoring the network", "range held", "villages"
    totals, ours, blind, held, tried = (np.array([run[name] for run in runs]) for name in names)
    print(
        f"\n{splits} random halves, IC: the total is within 15% in {(abs(totals) <= 0.15).sum()}, off by "
        f"{abs(totals).mean():.1%} on average and {abs(totals).max():.1%} at most. The error by village is "
        f"{ours.mean():.4f}, against {blind.mean():.4f} ignoring the network, and is the smaller in "
        f"{(ours < blind).sum()}. The range held in {held.sum()} of {tried.sum()}."
    )


def quick_against_full(folder: Path, campaigns: int) -> None:
    print_header("setting", "ASTI+ itself", "down one list", "difference of the means")
    hubs, nethept = seedlab.load(HUBS), public_graph(folder / "graphs", "NetHEPT")
    congress, epinions = (public_graph(folder / "graphs", name) for name in ("Congress", "Epinions"))
    cases = [
        (nethept, "10%", "ic", 1),
        (nethept, "10%", "lt", 1),
        (hubs, "50%", "ic", 1),
        (congress, "50%", "lt", 1),
        (epinions, "20%", "ic", 1),
    ]
    for graph, eta, model, strength in cases:
        settings = Settings.on_graph(graph.node_count, eta, strategy="asti-plus", model=model)
        ahead = Forecasting(graph, settings, Record(), Belief.as_set(strength), 1, Monitor())
        *_, full = ahead.in_full(campaigns)
        ours, theirs = full.seed_counts, ahead.quickly(500).seed_counts
        gap, margin = np.mean(theirs) / np.mean(ours) - 1, 1.96 * np.std(ours) / np.mean(ours) / campaigns**0.5
        title = f"{graph.name}, {eta}, {model.upper()}, {strength:g}"
        print_row(title, Range.of(ours).text(), Range.of(theirs).text(), f"{gap:+.1%} ± {margin:.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds graphs/ and field/microfinance/")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--campaigns", type=int, default=25, help="for each row")
    parser.add_argument("--strengths", type=float, nargs="+", help="only the rows of these true strengths")
    parser.add_argument("--from-lists", action="store_true", help="forecast as `next --seeded` does, without rounds")
    parser.add_argument("--splits", type=int, default=40, help="random halves of the villages")
    options = parser.parse_args()
    warm_up("asti-plus")
    if set(options.parts) & set(WORLDS):
        coverage(options)
    if "villages" in options.parts:
        villages(options.data, options.splits)
    if "quick" in options.parts:
        quick_against_full(options.data, options.campaigns)


if __name__ == "__main__":
    main()
