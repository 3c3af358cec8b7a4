"""Running the ASTI authors' program on our graphs and realizations."""

import re
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from seedlab.diffusion.realization import Realization
from seedlab.graph.graph import Graph
from seedlab.settings.campaign import Settings


def run_authors(program: Path, graph: Graph, settings: Settings) -> tuple[int, float]:
    """(seeds, seconds) of one run, by its own clock, which leaves out loading as ours does."""
    sources, model = graph.sources(), settings.model
    live = Realization.draw(graph, model, settings.rng_seed, settings.realization).live
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / "data" / "graph"
        folder.mkdir(parents=True)
        (folder / "attribute.txt").write_text(f"n={graph.node_count}\nm={graph.arc_count}\n")
        np.rec.fromarrays([sources, graph.targets, graph.probabilities]).tofile(folder / f"graph_{model}.inf")
        world = folder / ("graph_0_lt" if model == "lt" else "graph_0")
        np.savetxt(world, np.c_[sources[live], graph.targets[live]], "%d")
        flags = {
            "dataset": "data/graph",
            "model": model.upper(),
            "epsilon": settings.epsilon,
            "Q": (settings.eta - 0.5) / graph.node_count,  # it rounds up
            "batch": settings.batch,
            "seedfile": "seeds",
            "time": 1,
        }
        command = [
            str(program.resolve()),
            *(part for name, value in flags.items() for part in (f"-{name}", str(value))),
        ]
        output = subprocess.run(command, cwd=scratch, capture_output=True, text=True, check=True).stdout
    figures = dict(re.findall(r"(Single\w+) (\S+)", output))
    return int(figures["SingleSeed"]), float(figures["SingleRuntime"])
