"""`seedlab run --strategy asti-plus --eta 5%` on generated power-law graphs: time and peak memory, loading included."""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow
import pyarrow.csv

from benchmarks.common import measure_command, print_header, print_row

# Nodes, edges, whether directed, and the ranks cut off the top of the power law. With its greatest hubs left in, a
# handful of seeds would reach η.
SIZES = {
    "Youtube / 10": (113_000, 299_000, False, 4000),
    "Youtube": (1_130_000, 2_990_000, False, 4000),
    "LiveJournal / 10": (485_000, 6_900_000, True, 20_000),
    "LiveJournal": (4_850_000, 69_000_000, True, 20_000),
}
EXPONENT = 2.4
RETURNED = 0.6  # of a directed graph's ties, so that three arcs in four have their reverse
PLANS = {"one a round": [], "5 rounds": ["--rounds", 5]}


def write_power_law(path: Path, nodes: int, edges: int, directed: bool, offset: int) -> None:
    """Chung and Lu's model, with shuffled ids. The first `nodes` ties give every node one, as in the real graphs."""
    generator = np.random.default_rng(0)
    ids, power = generator.permutation(nodes), 1 - 1 / (EXPONENT - 1)
    low, high = offset**power, (nodes + offset) ** power
    ties, partial = round(edges / (1 + RETURNED * directed)), path.with_suffix(".part")
    with partial.open("wb") as out:
        out.write(f"# {'Directed' if directed else 'Undirected'} graph, generated\n".encode())
        for first in range(0, ties, 10**6):
            rows = np.arange(first, min(first + 10**6, ties))
            ranks = (generator.uniform(low, high, (2, len(rows))) ** (1 / power) - offset).astype(np.int64)
            ranks[1] = np.where(rows < nodes, rows, ranks[1])
            ends = ids[ranks.clip(0, nodes - 1)]
            ends = np.c_[ends, ends[::-1, : round(RETURNED * directed * len(rows))]]
            table = pyarrow.table(list(ends), names=["source", "target"])
            pyarrow.csv.write_csv(table, out, pyarrow.csv.WriteOptions(include_header=False, delimiter="\t"))
    partial.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the graphs are written, once (1.2 GB)")
    parser.add_argument("--model", default="ic")
    parser.add_argument("--sizes", nargs="+", choices=SIZES, default=list(SIZES))
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    titles = "seeds", "reached η", "rounds certified", "selection", "whole command", "peak memory"
    print_header("size of", "nodes", "edges", "plan", *titles)
    for name in options.sizes:
        nodes, edges, directed, offset = SIZES[name]
        path = options.folder / f"power-law-{nodes}-{offset}.txt"
        if not path.exists():
            with ProcessPoolExecutor(1) as elsewhere:  # so that this process stays small
                elsewhere.submit(write_power_law, path, nodes, edges, directed, offset).result()
        for plan, flags in PLANS.items():
            done = measure_command(
                ["run", path, "--eta", "5%", "--strategy", "asti-plus", "--model", options.model, *flags, "--json"]
            )
            if not done.output:
                raise SystemExit(done.errors)
            run = json.loads(done.output)
            certified = "" if flags else sum(bool(played["evidence"]["certified"]) for played in run["rounds"])
            outcome = len(run["seeds"]), "yes" if run["reached"] else "no", certified
            costs = f"{run['seconds']:.2f} s", f"{done.seconds:.1f} s", f"{done.megabytes:,.0f} MB"
            print_row(name, f"{nodes:,}", f"{edges:,}", plan, *outcome, *costs)


if __name__ == "__main__":
    main()
