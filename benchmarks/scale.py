"""`seedlab run --strategy asti-plus --eta 5%` on generated power-law graphs: time and peak memory, loading included."""

import argparse
import json
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from benchmarks.common import measure_command, print_header, print_row

SIZES = {
    "Youtube / 10": (113_000, 299_000, False),
    "Youtube": (1_130_000, 2_990_000, False),
    "LiveJournal / 10": (485_000, 6_900_000, True),
    "LiveJournal": (4_850_000, 69_000_000, True),
}
EXPONENT = 2.4


def write_power_law(path: Path, nodes: int, edges: int, directed: bool) -> None:
    """Chung and Lu's model, with shuffled ids. The first `nodes` edges give every node one, as in the real graphs."""
    generator = np.random.default_rng(0)
    ids, power, offset = generator.permutation(nodes), 1 - 1 / (EXPONENT - 1), 10
    low, high = offset**power, (nodes + offset) ** power
    partial = path.with_suffix(".part")
    with partial.open("w") as out:
        out.write(f"# {'Directed' if directed else 'Undirected'} graph, generated\n")
        for first in range(0, edges, 10**6):
            rows = np.arange(first, min(first + 10**6, edges))
            ranks = (generator.uniform(low, high, (2, len(rows))) ** (1 / power) - offset).astype(np.int64)
            ranks[1] = np.where(rows < nodes, rows, ranks[1])
            out.writelines(map("{}\t{}\n".format, *ids[ranks.clip(0, nodes - 1)].tolist()))
    partial.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the graphs are written, once (1.2 GB)")
    parser.add_argument("--model", default="ic")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    print_header("size of", "nodes", "edges", "seeds", "rounds certified", "selection", "whole command", "peak memory")
    for name, (nodes, edges, directed) in SIZES.items():
        path = options.folder / f"power-law-{nodes}.txt"
        if not path.exists():
            with ProcessPoolExecutor(1) as elsewhere:  # so that this process stays small
                elsewhere.submit(write_power_law, path, nodes, edges, directed).result()
        done = measure_command(
            ["run", path, "--eta", "5%", "--strategy", "asti-plus", "--model", options.model, "--json"]
        )
        run = json.loads(done.output)
        certified = sum(bool(played["evidence"]["certified"]) for played in run["rounds"])
        costs = f"{run['seconds']:.2f} s", f"{done.seconds:.1f} s", f"{done.megabytes:,.0f} MB"
        print_row(name, f"{nodes:,}", f"{edges:,}", len(run["seeds"]), certified, *costs)


if __name__ == "__main__":
    main()
