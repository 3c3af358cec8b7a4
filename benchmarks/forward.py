"""Forward simulation on one thread, beside CyNetDiff (pip install cynetdiff)."""

import time
from array import array

import numpy as np
from cynetdiff.models import IndependentCascadeModel, LinearThresholdModel

from benchmarks.common import data_parser, print_header, print_row, public_graph
from seedlab.diffusion.residual import Residual
from seedlab.experiments.summary import Mean
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array, largest
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings


def ours(graph: Graph, model: str, seeds: Array, runs: int) -> tuple[Mean, float]:
    residual = Residual(graph, Settings(graph.node_count, model=model))
    simulator = Simulator(residual)
    guess = float(simulator.sizes(seeds[None], 32, residual.key("warm"), cutoff=graph.node_count).mean())
    began = time.perf_counter()
    sizes = simulator.sizes(seeds[None], runs, residual.key("timed"), cutoff=graph.node_count, guess=guess)
    seconds = time.perf_counter() - began
    return Mean.of(sizes[0].tolist()), seconds


def theirs(graph: Graph, model: str, seeds: Array, runs: int) -> tuple[Mean, float]:
    """Its mean comes from a Python loop. Its time is the better of that loop and its own loop in C."""
    starts, targets = array("I", graph.starts[:-1].tolist()), array("I", graph.targets.tolist())
    weights = array("f", graph.probabilities.tolist())
    if model == "ic":
        peer = IndependentCascadeModel(starts, targets, activation_probs=weights, rng=0)
    else:
        peer = LinearThresholdModel(starts, targets, influence=weights, rng=0)
    peer.set_seeds(seeds.tolist())
    sizes, began = [], time.perf_counter()
    for _ in range(runs):
        peer.reset_model()
        peer.advance_until_completion()
        sizes.append(peer.get_num_activated_nodes())
    middle = time.perf_counter()
    peer.compute_marginal_gains(seeds.tolist(), [], runs)
    return Mean.of(sizes), min(middle - began, time.perf_counter() - middle)


def main() -> None:
    folder = data_parser(__doc__).parse_args().data
    print_header("graph", "model", "our spread", "CyNetDiff's", "our cascades/s", "CyNetDiff's", "ratio")
    for name, runs in (("NetHEPT", 20_000), ("Epinions", 1_000)):
        graph = public_graph(folder, name)
        seeds = np.sort(largest(graph.out_degrees(), 10))
        for model in ("ic", "lt"):
            (mean, seconds), (peer_mean, peer_seconds) = (side(graph, model, seeds, runs) for side in (ours, theirs))
            rates = (f"{runs / taken:,.0f}" for taken in (seconds, peer_seconds))
            print_row(name, model.upper(), mean.text(), peer_mean.text(), *rates, f"{peer_seconds / seconds:.1f}×")


if __name__ == "__main__":
    main()
