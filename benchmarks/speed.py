"""Seconds a run of asti and asti-plus, beside the authors' C++ or, without it, asti on one thread."""

from pathlib import Path
from statistics import fmean

import seedlab
from benchmarks.authors import run_authors
from benchmarks.common import data_parser, print_header, print_row, public_graph

CASES = [
    ("NetHEPT", "ic", "10%", 1, 10),
    ("NetHEPT", "lt", "10%", 1, 10),
    ("NetHEPT", "ic", "10%", 8, 10),
    ("Epinions", "ic", "20%", 1, 3),
]
OURS = [("asti", 1), ("asti", 2), ("asti-plus", 1), ("asti-plus", 2)]


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--authors", type=Path, help="their built program (GitHub: kkhuang81/AdaptiveSM)")
    parser.add_argument("--realizations", type=int, help="default: 10 on NetHEPT and 3 on Epinions")
    options = parser.parse_args()
    titles = [f"`{strategy}`, {threads} thread{'s' * (threads > 1)}" for strategy, threads in OURS]
    print_header(
        "setting",
        "authors" if options.authors else "baseline: `asti`, 1 thread",
        *titles,
        "seeds: baseline, `asti`, `asti-plus`",
    )
    for name, model, eta, batch, realizations in CASES:
        graph = public_graph(options.data, name)
        results: list[list[tuple[int, float]]] = []
        for number in range(options.realizations or realizations):  # in turn, so that a slow spell hits all alike
            runs = [
                seedlab.run(
                    graph, eta, strategy=strategy, model=model, batch=batch, realization=number, threads=threads
                )
                for strategy, threads in OURS
            ]
            ours = [(run.seed_count, run.seconds) for run in runs]
            results.append(
                [run_authors(options.authors, graph, runs[0].settings) if options.authors else ours[0], *ours]
            )
        seeds, seconds = (
            [fmean(one[part] for one in column) for column in zip(*results, strict=True)] for part in (0, 1)
        )
        print_row(
            f"{name}, {model.upper()}, {eta}" + f", b = {batch}" * (batch > 1),
            f"{seconds[0]:.3g} s",
            *(f"{time:.3g} s ({seconds[0] / time:.1f}×)" for time in seconds[1:]),
            ", ".join(f"{count:.1f}" for count in seeds[::2]),
        )


if __name__ == "__main__":
    main()
