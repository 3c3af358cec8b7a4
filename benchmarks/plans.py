"""The rules of thumb on NetHEPT, whether a plan's figures hold, and how soon its page shows them."""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

import seedlab
from benchmarks.common import data_parser, print_header, print_row, public_graph
from benchmarks.server import chromium_path, dashboard
from seedlab.experiments import differences

SAMPLES = Path(__file__).resolve().parents[1] / "sample_graphs"
_FRESH_SEED = 7
_CAMPAIGNS = 200


def rules_of_thumb(folder: Path) -> None:
    names = "asti,pagerank,degree,betweenness,friends,random"
    series = seedlab.compare(public_graph(folder, "NetHEPT"), "10%", strategies=names, realizations=20).series()
    print_header("strategy", "seeds", "beyond `asti`")
    print_row("`asti`", series[0].mean("seed_count").text(), "")
    for found in differences(series):
        print_row(
            f"`{found.rival.strategy}`",
            found.rival.mean("seed_count").text(),
            f"{found.seeds.text()} ({found.share:+.0%})",
        )


def promises(folder: Path) -> None:
    """Whole campaigns under another random seed, which share neither dice nor samples with the plan."""
    survey = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")
    cases: dict[str, tuple[seedlab.Graph, dict[str, Any]]] = {
        "survey, 40%, fees and refusals": (survey, {"eta": "40%", "cost": "fee", "accept": "chance"}),
        "survey, the same with a budget of 230": (
            survey,
            {"eta": "40%", "cost": "fee", "accept": "chance", "budget": 230},
        ),
        "hubs-2000, 30%": (seedlab.load(SAMPLES / "hubs-2000.txt"), {"eta": "30%"}),
        "Congress, 20%": (public_graph(folder, "Congress", "file"), {"eta": "20%"}),
    }
    print_header("brief, in 3 rounds", "whole plan", "its chance", "met", "its cost", "within that range")
    for title, (graph, brief) in cases.items():
        began = time.perf_counter()
        plan = seedlab.plan(graph, rounds=3, **brief)
        seconds, cost = time.perf_counter() - began, plan.cost
        assert cost and plan.first is not None
        runs = [
            seedlab.start(graph, rounds=3, strategy="asti-plus", rng_seed=_FRESH_SEED, realization=at, **brief)
            for at in range(_CAMPAIGNS)
        ]
        for run in runs:
            run.step_with(plan.first)
            run.finish()
        met, within = sum(run.reached for run in runs), sum(cost.low <= run.cost <= cost.high for run in runs)
        print_row(
            title,
            f"{seconds:.1f} s",
            f"{plan.chance:.0%}",
            f"{met / _CAMPAIGNS:.0%}",
            cost.text(),
            f"{within / _CAMPAIGNS:.0%}",
        )


def outside_adoption(folder: Path) -> None:
    """The lender's own list, judged by what was learned from it. It was followed by 1,750 adopters."""
    files = folder.parent / "field" / "microfinance"
    graph = seedlab.load(files / "edges.csv", people=files / "people.csv")
    learned = seedlab.fit(graph, seeded="column:leader", active="column:adopted")
    began = time.perf_counter()
    plan = seedlab.plan(graph, budget=1157, rounds=1, pin="column:leader", learned=learned)
    print(f"\n{time.perf_counter() - began:.0f} s:", *plan.sentences()[1:], sep="\n")
    print(*seedlab.score(graph, seeds="column:leader", learned=learned).sentences()[:1])


def first_names() -> None:
    print_header("hubs-2000.txt", "to the first names", "to the figures")
    with tempfile.TemporaryDirectory() as scratch, dashboard(Path(scratch)) as server, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium_path(light=True)).new_page()
        parts = page.locator(".names .approach"), page.locator(".sl-tiles b")

        def timed(title: str, act: Callable[[], None]) -> None:
            """Playwright's own waits look too seldom."""
            before, seconds, began = [part.all_text_contents() for part in parts], [], time.perf_counter()
            act()
            for part, earlier in zip(parts, before, strict=True):
                while part.all_text_contents() in ([], earlier):
                    page.wait_for_timeout(25)
                seconds.append(f"{time.perf_counter() - began:.2f} s")
            print_row(title, *seconds)
            page.wait_for_timeout(4000)

        page.goto(f"{server.address}?graph=hubs-2000")
        page.locator(".view[data-moment]").wait_for(timeout=120_000)
        timed("opening Plan on a new server", page.locator(".st-key-menu").get_by_role("link", name="Plan").click)
        for target in ("20%", "50%", "65%", "80%"):
            (field := page.get_by_label("People to reach", exact=True)).fill(target)
            timed(f"a new target of {target}", partial(field.press, "Enter"))


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--only", choices=("rules", "promises", "outside", "names"))
    options = parser.parse_args()
    if options.only in (None, "rules"):
        rules_of_thumb(options.data)
    if options.only in (None, "promises"):
        promises(options.data)
    if options.only in (None, "outside"):
        outside_adoption(options.data)
    if options.only in (None, "names"):
        first_names()


if __name__ == "__main__":
    main()
