"""A forecast of 200 campaigns on NetHEPT at 10%: its time, and its median beside that of 200 whole campaigns."""

import time
from statistics import fmean, median

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph

CAMPAIGNS = 200


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--models", nargs="+", default=["ic", "lt"])
    options = parser.parse_args()
    graph = public_graph(options.data, "NetHEPT")
    print_header("model", "forecast", "a whole run, 1 thread", "in runs", "median and mean seeds", "of whole campaigns")
    for model in options.models:
        live = seedlab.go_live(graph, "10%", strategy="asti-plus", model=model)
        live.advise(forecast=0)
        began = time.perf_counter()
        forecast = live.advise(forecast=CAMPAIGNS).forecast
        seconds = time.perf_counter() - began
        assert forecast
        whole = [  # on the forecast's realizations
            seedlab.run(graph, "10%", strategy="asti-plus", model=model, realization=number + 1, threads=1)
            for number in range(CAMPAIGNS)
        ]
        each = fmean(run.seconds for run in whole)
        counts = forecast.seed_counts, [run.seed_count for run in whole]
        seeds = (f"{median(one):g}, {fmean(one):.2f}" for one in counts)
        print_row(model.upper(), f"{seconds:.2f} s", f"{each:.3f} s", f"{seconds / each:.0f}", *seeds)


if __name__ == "__main__":
    main()
