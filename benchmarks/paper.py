"""The ASTI paper's experiment on NetHEPT and Epinions, beside the published figures."""

from pathlib import Path
from statistics import fmean

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph
from seedlab.experiments.paper import PAPER_EXPERIMENT
from seedlab.experiments.summary import Series, pair

# The paper's table 3: the seeds that ATEUC takes above ASTI's. N/A where ATEUC missed η on some realization.
PUBLISHED = {
    ("NetHEPT", "ic"): ["N/A", "40.8%", "43.8%", "43.0%", "43.7%"],
    ("NetHEPT", "lt"): ["N/A", "N/A", "N/A", "44.3%", "47.5%"],
    ("Epinions", "ic"): ["N/A", "N/A", "50.7%", "N/A", "65.7%"],
    ("Epinions", "lt"): ["N/A"] * 5,
}
BATCHES = ["ASTI b=1", "ASTI b=2", "ASTI b=4", "ASTI b=8"]


def _surplus(asti: Series, ateuc: Series) -> str:
    found = pair(asti, ateuc)
    assert found
    return f"{found.share:.1%}" if found.comparable else f"N/A ({found.share:.0%}; missed {ateuc.misses})"


def report(name: str, comparison: seedlab.Comparison) -> None:
    series = {(one.model, one.eta, one.title): one for one in comparison.series()}
    print_header(name, "η", *BATCHES, "AdaptIM", "ATEUC", "ATEUC above ASTI", "published")
    for model in comparison.grid.models:
        for share, eta, published in zip(
            PAPER_EXPERIMENT["eta"], comparison.grid.etas, PUBLISHED[name, model], strict=True
        ):
            row = [series[model, eta, title] for title in (*BATCHES, "AdaptIM b=1", "ATEUC")]
            print_row(
                model.upper(),
                share,
                *(one.mean("seed_count").text() for one in row),
                _surplus(row[0], row[-1]),
                published,
            )
    print_header(f"{name}: time as a share of ASTI's", *BATCHES[1:], "AdaptIM", "ATEUC")
    for model in comparison.grid.models:
        seconds = [
            fmean(series[model, eta, title].mean("seconds").value for eta in comparison.grid.etas)
            for title in (*BATCHES, "AdaptIM b=1", "ATEUC")
        ]
        print_row(model.upper(), *(f"{time / seconds[0]:.0%}" for time in seconds[1:]))


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("results", type=Path, help="a folder for the .seedlab files, from which it resumes")
    options = parser.parse_args()
    options.results.mkdir(parents=True, exist_ok=True)
    for name in ("NetHEPT", "Epinions"):
        out = options.results / f"{name}.seedlab"
        report(name, seedlab.compare(public_graph(options.data, name), **PAPER_EXPERIMENT, out=out))


if __name__ == "__main__":
    main()
