"""Seconds of whole plans and of a live forecast, beside those of another checkout."""

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph

ROOT = Path(__file__).resolve().parents[1]
SAMPLES = ROOT / "sample_graphs"
CASES = ("survey", "hubs-2000", "NetHEPT", "villages", "NetHEPT, no deadline", "forecast", "Epinions")


def with_fees(data: Path) -> seedlab.Graph:
    """Epinions, where a person costs 0.01 (1 + out-degree)."""
    plain = public_graph(data, "Epinions")
    rows = (f"{name},{0.01 * (1 + ties):.2f}" for name, ties in zip(plain.labels, plain.out_degrees(), strict=True))
    return seedlab.load(data / "epinions.txt.gz", people="\n".join(["id,fee", *rows]).encode())


def work_of(case: str, data: Path) -> Callable[[], Any]:
    """It uses only what every release offers."""
    if case == "survey":
        graph = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")
        return partial(seedlab.plan, graph, "40%", cost="fee", accept="chance", rounds=3)
    if case == "hubs-2000":
        return partial(seedlab.plan, seedlab.load(SAMPLES / "hubs-2000.txt"), "30%", rounds=3)
    if case == "villages":
        files = data.parent / "field" / "microfinance"
        graph = seedlab.load(files / "edges.csv", people=files / "people.csv")
        fit = seedlab.fit(graph, seeded="column:leader", active="column:adopted")
        return partial(seedlab.plan, graph, 1750, rounds=3, learned=fit)
    if case == "Epinions":
        return partial(seedlab.plan, with_fees(data), "10%", cost="fee", rounds=5)
    graph = public_graph(data, "NetHEPT")
    if case == "forecast":
        return seedlab.go_live(graph, "10%", rounds=3).advise
    return partial(seedlab.plan, graph, "10%", rounds=3 if case == "NetHEPT" else None)


def measure(case: str, data: Path) -> None:
    seedlab.plan(SAMPLES / "karate.txt", 20, rounds=3, accept=0.9, forecast=20)  # loads the kernels
    work, began = work_of(case, data), time.perf_counter()
    found, seconds = work().to_dict(), time.perf_counter() - began
    parts = [found["forecast"]] if case == "forecast" else [found, found["rivals"][0], found["by_budget"][0]]
    counts = ", ".join(str(part["simulations"]) for part in parts)
    print(json.dumps([seconds, counts, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6]))


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--baseline", type=Path, help="a checkout of another release")
    parser.add_argument("--cases", nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--here", action="store_true", help="measure the first case in this process")
    options = parser.parse_args()
    if options.here:
        measure(options.cases[0], options.data)
        return
    checkouts = [ROOT, *filter(None, [options.baseline])]
    print_header("case", *(f"{one.name}: seconds; campaigns; GB" for one in checkouts))
    for case in options.cases:
        command, cells = [sys.executable, "-m", __spec__.name, str(options.data), "--here", "--cases", case], []
        for checkout in checkouts:
            variables = os.environ | {"PYTHONPATH": str(checkout / "engine")}
            seconds, counts, gigabytes = json.loads(subprocess.check_output(command, env=variables))
            cells.append(f"{seconds:.2f}; {counts}; {gigabytes:.2f}")
        print_row(case, *cells)


if __name__ == "__main__":
    main()
