"""Whether learned forecasts hold in simulated worlds of another strength."""

import argparse
import statistics
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

import seedlab
from benchmarks.common import print_header, print_row, public_graph
from seedlab.campaigns import Campaign, warm_up
from seedlab.campaigns.forecasting import Forecaster
from seedlab.campaigns.rollouts import Scenario
from seedlab.campaigns.start import Start
from seedlab.diffusion import Realization, model_named
from seedlab.diffusion.belief import World
from seedlab.diffusion.strength import highest_strength
from seedlab.readers import people_named
from seedlab.runtime import Array, Monitor, Range

HUBS = Path(__file__).parents[1] / "sample_graphs" / "hubs-2000.txt"
# True strengths and targets. A stronger world gets a higher target, or three rounds would reach it.
WORLDS: dict[str, tuple[str, str, list[tuple[float, str]]]] = {
    "hubs": ("hubs-2000", "ic", [(0.2, "20%"), (0.5, "20%"), (1, "50%"), (1.5, "80%")]),
    "hubs-lt": ("hubs-2000", "lt", [(0.2, "20%"), (0.5, "20%"), (0.75, "30%"), (1.5, "80%")]),
    "nethept": ("NetHEPT", "ic", [(0.2, "10%"), (0.5, "10%"), (1, "10%"), (1.5, "40%")]),
    "congress": ("Congress", "ic", [(1, "20%")]),
}
ROUNDS, BATCH = 3, 4
REPORTED_STRENGTH = 0.4


def three_rounds(
    graph: seedlab.Graph, realization: Realization, eta: str, model: str, number: int, from_lists: bool
) -> dict[str, float]:
    """Follow the advice, forecast, and play on to η in the same world. Empty if η is reached in those rounds."""
    given: dict[str, Any] = {"model": model, "batch": BATCH, "rng_seed": number + 1, "threads": 1}
    live = seedlab.go_live(graph, eta, **given)
    active, seeded = np.zeros(graph.node_count, np.bool_), list[str]()
    for _ in range(ROUNDS):
        seeds = live.advise(0).seeds
        cascade = realization.observe(people_named(graph, seeds).nodes, active)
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
    believed = replace(live.settings, strength=fit.setting)
    needed = Campaign(graph, believed, realization, Start(live.record.active())).finish().seed_count
    *_, unlearned = Forecaster(graph, Scenario(live.settings, live.record.start()), 1, Monitor()).quickly(200)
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
        realization = Realization.of(World(model_named(model), truth, strength), 0, number)
        runs += filter(None, [three_rounds(graph, realization, eta, model, number, options.from_lists)])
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


def reported_round(graph: seedlab.Graph, number: int) -> dict[str, Range]:
    """The strength that is learned from one round, for each way of reporting it."""
    dice, everyone = np.random.default_rng(number), np.arange(graph.node_count)
    asked = np.isin(everyone, np.argsort(-graph.out_degrees(), kind="stable")[: graph.node_count // 5])
    yes = asked & (dice.random(len(asked)) < 0.25)
    starts = np.flatnonzero(yes | (~asked & (dice.random(len(asked)) < 0.04))).astype(np.int32)
    realization = Realization.of(World(model_named("ic"), graph, REPORTED_STRENGTH), 0, number)
    active = np.isin(everyone, realization.observe(starts, np.zeros(len(asked), np.bool_)).nodes)
    silent = asked & (dice.random(len(asked)) < 0.5)

    def learned(*lists: Array, outcomes_only: bool = False) -> Range:
        live = seedlab.go_live(graph, "50%")
        live.report(*(graph.labels.of(np.flatnonzero(one)) for one in lists), outcomes_only=outcomes_only)
        fit = live.advise(0).learned
        assert fit
        return fit.strength

    return {
        "who said yes and no": learned(yes, active & ~yes, asked & ~yes),
        "a field sheet": learned(asked & active, active & ~asked, asked & ~active, outcomes_only=True),
        "half not heard": learned(yes & ~silent, active & ~yes & ~silent, asked & ~yes & ~silent, silent),
    }


def reports(options: argparse.Namespace) -> None:
    graph = seedlab.load(options.data / "field" / "microfinance" / "edges.csv", directed=False)
    found = [reported_round(graph, number) for number in range(options.campaigns)]
    print_header("reported as", "campaigns", "mean strength learned", "its range held")
    for way in found[0]:
        ranges = [one[way] for one in found]
        held = sum(one.low <= REPORTED_STRENGTH <= one.high for one in ranges)
        print_row(way, len(ranges), f"{statistics.fmean(one.median for one in ranges):.3f}", held)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds graphs/ and field/")
    parser.add_argument("--parts", nargs="+", choices=[*WORLDS, "reports"], default=[*WORLDS, "reports"])
    parser.add_argument("--campaigns", type=int, default=25, help="for each row")
    parser.add_argument("--strengths", type=float, nargs="+", help="only the rows of these true strengths")
    parser.add_argument("--from-lists", action="store_true", help="forecast as `next --seeded` does, without rounds")
    options = parser.parse_args()
    warm_up("asti-plus")
    if set(options.parts) & set(WORLDS):
        coverage(options)
    if "reports" in options.parts:
        reports(options)


if __name__ == "__main__":
    main()
