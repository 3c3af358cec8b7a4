"""Each command: call the API, and print the result."""

import json
import sys
from argparse import Namespace
from typing import Any

from seedlab import api
from seedlab.cli.terminal import print_table, printable, progress_line
from seedlab.errors import SettingsError, counted
from seedlab.experiments.summary import differences
from seedlab.graph.graph import Graph
from seedlab.settings.commands import settings_of
from seedlab.settings.eta import resolve_eta
from seedlab.settings.reading import READING
from seedlab.strategies import LARGE_GRAPH_NODES, STRATEGIES

_ROUNDS_SHOWN = 20
_SEEDS_SHOWN = 6


def _load(options: Namespace) -> Graph:
    graph = api.load(options.graph, **{name: getattr(options, name) for name in ("people", *READING)})
    for warning in graph.warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr, flush=True)
    return graph


def _settings(options: Namespace, command: str, *files: str) -> dict[str, Any]:
    return {name: getattr(options, name) for name in (*(setting.name for setting in settings_of(command)), *files)}


def _printed_json(options: Namespace, graph: Graph, result: dict[str, Any]) -> bool:
    """Either the whole result as JSON, or the notes on stderr for a table to follow."""
    if options.json:
        print(json.dumps({**result, "notes": [*graph.notes, *result.get("notes", ())], "warnings": graph.warnings}))
        return True
    for note in graph.notes:
        print(f"note: {printable(note)}", file=sys.stderr)
    return False


def info(options: Namespace) -> None:
    facts = api.info(_load(options))
    if options.json:
        print(json.dumps(facts))
        return
    print(
        f"{printable(facts['name'])}: {counted(facts['nodes'], 'node')}, {counted(facts['arcs'], 'arc')}, "
        f"{'directed' if facts['directed'] else 'undirected'}, {counted(facts['components'], 'component')} "
        f"(the largest has {counted(facts['largest_component'], 'node')})"
    )
    if facts["attributes"]:
        print(f"Attributes: {printable(', '.join(facts['attributes']))}")
    for note in facts["notes"]:
        print(f"- {printable(note)}")


def run(options: Namespace) -> None:
    if options.live_edges and options.realization is not None:
        raise SettingsError("--live-edges is a realization of its own, so it is not allowed with --realization.")
    graph = _load(options)
    if options.strategy in (None, "asti") and graph.node_count >= LARGE_GRAPH_NODES and sys.stderr.isatty():
        print(
            "note: on a graph this large --strategy asti-plus, seedlab's own extension, is much faster.",
            file=sys.stderr,
        )
    with progress_line() as progress:
        campaign = api.run(graph, **_settings(options, "run", "live_edges", "out"), progress=progress)
    if _printed_json(options, graph, campaign.to_dict() if options.json else {}):
        return
    rows: list[dict[str, Any]] = [
        {
            "round": played.number,
            "activated": len(played.cascade.nodes),
            "active": played.spread,
            "seeds": ", ".join(played.seeds[:_SEEDS_SHOWN]) + (", …" if played.seed_count > _SEEDS_SHOWN else ""),
        }
        for played in campaign.rounds
    ]
    if len(rows) > _ROUNDS_SHOWN:
        rows[_ROUNDS_SHOWN - 5 : -4] = [dict.fromkeys(rows[0], "…")]
    print_table(rows)
    title = STRATEGIES[campaign.settings.strategy].title
    print(
        f"\n{title} {'reached' if campaign.reached else 'MISSED'} η = {campaign.eta:,}: "
        f"{counted(campaign.seed_count, 'seed')} activated {counted(campaign.spread, 'node')} in "
        f"{counted(len(campaign.rounds), 'round')} ({campaign.seconds:.3f} s)."
    )
    if any(played.evidence.certified is False for played in campaign.rounds):
        print("Not every round is certified; --json gives the evidence.")


def compare(options: Namespace) -> None:
    graph = _load(options)
    with progress_line() as progress:
        comparison = api.compare(graph, **_settings(options, "compare", "out", "scheduler"), progress=progress)
    if _printed_json(options, graph, comparison.to_dict()):
        return
    series = comparison.series()
    print_table(
        [
            {
                "model": one.model.upper(),
                "η": one.eta,
                "strategy": one.title,
                "missed η": f"{one.misses} of {len(one.outcomes)}",
                "seeds": one.mean("seed_count").text(),
                "spread": one.mean("spread").text(0),
                "seconds": one.mean("seconds").text(3),
            }
            for one in series
        ]
    )
    print("\nMeans ± half their 95% interval.")
    for found in differences(series):
        print(
            f"{found.rival.model.upper()}, η = {found.rival.eta:,}: {found.verdict()} "
            f"[{found.rival.title} − {found.baseline.title}: {found.seeds.text()} seeds]"
        )


def next_seeds(options: Namespace) -> None:
    graph = _load(options)
    with progress_line() as progress:
        advice = api.next_seeds(graph, **_settings(options, "next", "active", "exclude"), progress=progress)
    if _printed_json(options, graph, {"eta": resolve_eta(options.eta, graph.node_count), **advice.to_dict()}):
        return
    if advice.seeds:
        print("Seed next:", *(f"  {printable(seed)}" for seed in advice.seeds), sep="\n")
    print(*map(printable, (*advice.sentences(), *advice.notes)), sep="\n")


def exact(options: Namespace) -> None:
    graph = _load(options)
    optimum = api.exact(graph, **_settings(options, "exact"))
    if _printed_json(options, graph, optimum.to_dict()):
        return
    print_table(
        [
            {
                "first seed": label,
                "truncated spread": f"{spread:.4f}",
                "seeds in all": f"{optimum.seeds_if_first[label]:.4f}",
            }
            for label, spread in optimum.truncated_spreads.items()
        ]
    )
    print(f"\nThe optimum for η = {optimum.eta} is a mean seed count of {optimum.expected_seeds:.6g}.")
    for gap in optimum.gaps:
        distance = (
            f"missing η {gap.miss_chance:.1%} of the time" if gap.ratio is None else f"{gap.ratio:.3f} times that"
        )
        print(f"{STRATEGIES[gap.strategy].title} needs {gap.expected_seeds:.6g}, {distance}.")
    print(f"ASTI's published guarantee is {optimum.guarantee:.1f} times the optimum at most. It is for IC, not for LT.")


def export(options: Namespace) -> None:
    api.save(api.reopen(options.saved), options.target)
