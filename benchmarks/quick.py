"""How far quick campaigns are from whole ones on the same realizations."""

import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph
from benchmarks.plan_speed import SAMPLES, with_fees
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.diffusion import settings_on, surveyed
from seedlab.plans.choosing import first_batch
from seedlab.plans.figures import Figures
from seedlab.plans.inputs import PlanInputs
from seedlab.runtime import Monitor


def cases(data: Path) -> Iterator[tuple[str, seedlab.Graph, dict[str, Any]]]:
    survey = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")
    karate, hubs = (seedlab.load(SAMPLES / name) for name in ("karate.txt", "hubs-2000.txt"))
    nethept, priced = public_graph(data, "NetHEPT"), {"cost": "fee", "accept": "chance"}
    files = data.parent / "field" / "microfinance"
    villages = seedlab.load(files / "edges.csv", people=files / "people.csv")
    fit = seedlab.fit(villages, seeded="column:leader", active="column:adopted", check=False)
    epinions, authors = with_fees(data), seedlab.load(data.parent / "files" / "ca-GrQc.txt", probabilities=0.2)
    for rounds in (3, None):
        for name, graph, brief in (
            ("karate", karate, {"eta": "70%"}),
            ("survey", survey, {"eta": "40%", **priced}),
            ("survey", survey, {"eta": "40%", "group": "village", "each_group": True, **priced}),
            ("survey", survey, {"eta": None, "budget": 200, "outside": 0.1, **priced}),
            ("hubs-2000", hubs, {"eta": "30%"}),
            ("hubs-2000", hubs, {"eta": "70%", "strength": 1.5}),
            ("hubs-2000", hubs, {"eta": "50%", "model": "lt"}),
            ("hubs-2000, 20% surveyed", surveyed(hubs, 0.2, 0, 0), {"eta": "30%"}),
            ("Congress", public_graph(data, "Congress", "file"), {"eta": "20%"}),
            ("NetHEPT", nethept, {"eta": "10%"}),
            ("NetHEPT", nethept, {"eta": "10%", "model": "lt"}),
            ("NetHEPT", nethept, {"eta": "30%", "strength": 1.5}),
            (
                "villages",
                villages,
                {"eta": 1750, "learned": fit, "strength": fit.setting, "batch": 1 if rounds else 200},
            ),
            ("ca-GrQc, arcs of 0.2", authors, {"eta": "40%"}),
            ("Epinions", epinions, {"eta": "10%", "cost": "fee"} if rounds else {"eta": "20%"}),
        ):
            yield name, graph, brief | {"rounds": rounds}


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--campaigns", type=int, default=200, help="a fifth as many whole ones on the large graphs")
    parser.add_argument("--strategy", default="asti-plus")
    parser.add_argument("--graph", default="", help="only the cases whose name begins so")
    options = parser.parse_args()
    print_header(
        "graph",
        "brief",
        "whole",
        "quick, beyond that",
        "within its range",
        "met: whole, quick",
        "milliseconds: whole, quick",
    )
    for name, graph, brief in (case for case in cases(options.data) if case[0].startswith(options.graph)):
        settings, found, spent = settings_on(graph, strategy=options.strategy, **brief), [], []
        first = first_batch(graph, PlanInputs(settings), 2, Monitor()) if options.strategy == "asti-plus" else None
        count, whole = (
            options.campaigns // (5 if graph.node_count > 5000 else 1),
            Scenario(settings, first=first, whole=True),
        )
        for scenario, played in ((whole, count), (replace(whole, whole=False, quick=settings), options.campaigns)):
            began = time.perf_counter()
            found.append(Figures(list(rollouts(graph, scenario.numbered(played), 2, Monitor()))))
            spent.append(f"{1000 * (time.perf_counter() - began) / played:.1f}")
        gap, base = found[1].beyond(found[0], measure := "cost" if settings.eta else "reach")
        span = found[1].range(measure)
        held = f"{sum(span.low <= one <= span.high for one in found[0].values(measure)) / count:.0%}"
        told = ", ".join(f"{key} {value}" for key, value in brief.items() if key != "learned")
        beyond = f"{gap.value / base:+.1%} ± {(gap.margin or 0) / base:.1%}"
        print_row(
            name,
            told,
            f"{base:.1f}",
            beyond,
            held,
            ", ".join(f"{one.chance.share:.0%}" for one in found),
            ", ".join(spent),
        )


if __name__ == "__main__":
    main()
