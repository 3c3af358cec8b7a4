"""Fills the cache with every kernel, in the order in which the dashboard's visitors need them.

It prints each stage as it ends. Once nobody reads that, as when the server has stopped, it stops too.
"""

import gc
import os
from collections.abc import Callable, Iterator
from itertools import chain

from seedlab.background import BEGUN, GRAPH, PICTURE, ROUND

_RING = "\n".join(f"{node} {(node + 1) % 6} 0.5" for node in range(6)).encode()


def _give_way(steps: int) -> None:
    if hasattr(os, "nice"):
        os.nice(steps)


def _first() -> Iterator[str]:
    from seedlab.diffusion import Realization
    from seedlab.graph import lay_out
    from seedlab.readers import Reading, Source, read_source

    graph = read_source(Source.from_bytes(_RING, "ring"), Reading())
    Realization.draw(graph, "ic", 0, 0)
    yield GRAPH
    lay_out(graph)
    yield PICTURE


def _rest(give_way: Callable[[int], None]) -> Iterator[str]:
    from seedlab.api import load, next_seeds, run, score
    from seedlab.campaigns import warm_up
    from seedlab.readers.tables.numeric_edges import WORTHWHILE_BYTES
    from seedlab.strategies import STRATEGIES

    warm_up("asti")
    yield ROUND
    give_way(19)
    graph = load(_RING)
    for strategy in STRATEGIES:
        warm_up(strategy)
        yield strategy
    load(b"1 2\n2 3\n" * (WORTHWHILE_BYTES // 4))
    yield "long lists of numbers"
    next_seeds(graph, 4, forecast=2)
    for model in ("ic", "lt"):
        score(graph, seeds=["0"], model=model, strength=0.5)
        run(graph, 4, model=model, strength=0.5)
    yield "advice and scores"
    run(graph, 4, strategy="asti-plus", rounds=2, accept=0.5)
    yield "briefs"
    next_seeds(graph, 4, seeded=["0"], active=["0", "1"], rounds=2, accept=0.5, forecast=2)
    yield "learning"


def main(part: str = "all") -> None:
    """The dashboard runs the "first" part and the "rest" side by side."""
    if part == "rest":
        _give_way(8)  # to the first picture; but on a busy machine someone would wait too long at the lowest priority
    os.environ.update(SEEDLAB_WORKERS="0", OPENBLAS_NUM_THREADS="1")
    gc.set_threshold(200_000)  # the compiler makes millions of objects, and little garbage
    from seedlab.kernels.cache import FOLDER

    if FOLDER and not (FOLDER / "complete").exists():
        print(BEGUN, flush=True)
        first, rest = _first(), _rest(_give_way if part == "rest" else lambda _: None)
        for stage in {"first": first, "rest": chain(rest, first), "all": chain(first, rest)}[part]:
            print(stage, flush=True)
        if part != "first":
            (FOLDER / "complete").touch()
    gc.freeze()  # or leaving would take as long as looking did


if __name__ == "__main__":
    main()
