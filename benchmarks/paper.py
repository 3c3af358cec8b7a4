"""The ASTI paper's experiment on NetHEPT and Epinions, beside the published figures."""

from pathlib import Path
from typing import Any

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph
from seedlab.experiments.paper import PAPER_EXPERIMENT, PAPER_REALIZATIONS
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
    for model in comparison.grid["model"]:
        for share, eta, published in zip(
            PAPER_EXPERIMENT["eta"], comparison.grid["eta"], PUBLISHED[name, model], strict=True
        ):
            row = [series[model, eta, title] for title in (*BATCHES, "AdaptIM b=1", "ATEUC")]
            print_row(
                model.upper(),
                share,
                *(one.mean("seed_count").text() for one in row),
                _surplus(row[0], row[-1]),
                published,
            )


def report_times(name: str, graph: seedlab.Graph) -> None:
    grid = seedlab.compare(graph, "10%", batch=PAPER_EXPERIMENT["batch"], realizations=5)
    seconds = {one.title: one.mean("seconds").value for one in grid.series()}
    print_row(
        name, *(f"{seconds[title] / seconds[BATCHES[0]]:.0%}" for title in (*BATCHES[1:], "AdaptIM b=1", "ATEUC"))
    )


def main() -> None:
    parser = data_parser(__doc__)
    part = parser.add_mutually_exclusive_group(required=True)
    part.add_argument("--seeds", type=Path, metavar="FOLDER", help="the whole sweep, saved in and resumed from FOLDER")
    part.add_argument("--times", action="store_true", help="time as a share of ASTI's, at 10%% under IC")
    options = parser.parse_args()
    if options.times:
        print_header("time as a share of ASTI's", *BATCHES[1:], "AdaptIM", "ATEUC")
    for name in ("NetHEPT", "Epinions"):
        graph = public_graph(options.data, name)
        if options.times:
            report_times(name, graph)
        else:
            options.seeds.mkdir(parents=True, exist_ok=True)
            sweep: dict[str, Any] = {**PAPER_EXPERIMENT, "realizations": PAPER_REALIZATIONS}
            sweep["strategies"] = sweep.pop("strategy")
            report(name, seedlab.compare(graph, **sweep, out=options.seeds / f"{name}.seedlab"))


if __name__ == "__main__":
    main()
