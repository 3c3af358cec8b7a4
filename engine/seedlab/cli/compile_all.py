"""Fills the cache with every kernel, in the order in which the dashboard's visitors need them.

It prints each stage as it ends. Once nobody reads that, as when the server has stopped, it stops too.
"""

import gc
import os
from collections.abc import Iterator

from seedlab.background import GRAPH, ROUND

_RING = "\n".join(f"{node} {(node + 1) % 6} 0.5" for node in range(6)).encode()
# How much lower the priority is after a stage. Someone may wait for the first round, even on a busy machine.
_NICENESS = {GRAPH: 3, ROUND: 16}


def _stages() -> Iterator[str]:
    from seedlab.api import load, next_seeds, plan, run, score
    from seedlab.campaigns import warm_up
    from seedlab.diffusion import Enumeration, Realization
    from seedlab.graph import lay_out
    from seedlab.readers.tables.collecting import BULK_BYTES
    from seedlab.readers.tables.numeric_edges import WORTHWHILE_BYTES
    from seedlab.settings import MODELS
    from seedlab.strategies import STRATEGIES

    graph = load(_RING)
    Realization.draw(graph, "ic", 0, 0)
    yield GRAPH
    warm_up("asti")
    yield ROUND
    lay_out(graph)
    yield "layout"
    Enumeration(graph, "ic", 4).spread_chances(0)
    for strategy in STRATEGIES:
        warm_up(strategy)
        yield strategy
    load(b"1 2\n2 3\n" * (WORTHWHILE_BYTES // 4))
    load(b"from,to\n" + b"Ann,Bo\nBo,Cy\n" * (BULK_BYTES // 12))
    yield "long lists of ties"
    next_seeds(graph, 4, forecast=2)
    for model in MODELS:
        score(graph, seeds=["0"], model=model, strength=0.5)
        run(graph, 4, model=model, strength=0.5)
    yield "advice and scores"
    run(graph, 4, strategy="asti-plus", rounds=2, accept=0.5)
    yield "briefs"
    plan(graph, 4, rounds=2, forecast=2)
    yield "plans"
    next_seeds(graph, 4, seeded=["0"], active=["0", "1"], rounds=2, accept=0.5, forecast=2)
    yield "learning"
    score(graph, seeds=["0"], surveyed=["0", "1", "3"])
    yield "surveys"
    next_seeds(graph, 4, model="complex", seeded=["0"], active=["0"], rounds=2, forecast=2)
    yield "complex contagion"


def main(*, give_way: bool = False) -> None:
    os.environ.update(SEEDLAB_WORKERS="0", OPENBLAS_NUM_THREADS="1")
    gc.set_threshold(200_000)  # the compiler makes millions of objects, and little garbage
    from seedlab.kernels.cache_folder import FOLDER, marker

    if FOLDER and not (FOLDER / marker()).exists():
        for stage in _stages():
            print(stage, flush=True)
            if give_way and hasattr(os, "nice"):
                os.nice(_NICENESS.get(stage, 0))
        (FOLDER / marker()).touch()
    gc.freeze()  # or leaving would take as long as looking did


if __name__ == "__main__":
    main()
