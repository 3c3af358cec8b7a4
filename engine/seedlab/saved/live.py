"""A live campaign from a saved file."""

import sqlite3
from dataclasses import replace
from typing import Any

from seedlab.campaigns.advice import Advice, Forecast
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.planned import Planned
from seedlab.campaigns.record import Change, Record, Report, Shown
from seedlab.diffusion.strength import is_guessed
from seedlab.graph.graph import Graph
from seedlab.runtime.threads import thread_count
from seedlab.saved.database import detailed_rows, require
from seedlab.saved.fits import read_fit
from seedlab.saved.values import (
    as_chance,
    as_count,
    as_nodes,
    as_number,
    as_text,
    listed_nodes,
    read_evidence,
    read_range,
    read_settings,
)
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import STAND_IN


def _read_forecast(fields: dict[str, Any]) -> Forecast:
    low, median, high, count, misses = (
        as_count(fields[key]) for key in ("low", "median", "high", "simulations", "misses")
    )
    if not fields.get("seed_counts"):  # version 1 has only the summary
        return Forecast(low, median, high, count, misses, planned=count)
    seeds, rounds = (list(map(as_count, fields[key])) for key in ("seed_counts", "round_counts"))
    found = Forecast.of(seeds, rounds, misses, as_count(fields["planned"]), quick=bool(fields["quick"]))
    cost, reach = (read_range(fields[key]) if fields.get(key) else None for key in ("cost", "reach"))
    stand_in = STAND_IN.title if fields.get("stand_in") else None  # no text of the file's is shown
    return replace(found, cost=cost, reach=reach, stand_in=stand_in)


def _read_advice(fields: dict[str, Any], live: LiveCampaign) -> Advice:
    seeds = tuple(map(as_text, fields["seeds"]))
    require(all(seed in live.graph.labels for seed in seeds), "its advice names an unknown node")
    forecast = fields["forecast"] and _read_forecast(fields["forecast"])
    evidence = fields["evidence"] and read_evidence(fields["evidence"])
    gain = as_number(fields["expected_gain"]), as_count(fields["gain_low"]), as_count(fields["gain_high"])
    return Advice(
        *(seeds, live.shortfall, *gain, evidence or None, forecast or None, tuple(map(as_text, fields["notes"]))),
        learned=read_fit(fields.get("learned"), live.settings.model),
        surprise=as_text(fields["surprise"]) if fields.get("surprise") else None,
        guessed=is_guessed(live.graph),
        cost=as_number(fields.get("cost", len(seeds))),
        chance=as_chance(fields.get("chance")),
        next_round=read_range(fields["next_round"]) if fields.get("next_round") else None,
        targeted=live.settings.eta != NO_TARGET,
        warnings=tuple(map(as_text, fields.get("warnings", ()))),
    )


def _read_shown(fields: dict[str, Any]) -> Shown:
    return Shown(read_range(fields["adopters"]), tuple(map(as_text, fields["advised"])))


def _read_planned(fields: dict[str, Any]) -> Planned:
    require(fields["reach"], "its plan has no rounds")
    return Planned(tuple(map(read_range, fields["reach"])), read_range(fields["cost"]))


def read_live(
    database: sqlite3.Connection, graph: Graph, facts: dict[str, Any], arrays: dict[str, bytes]
) -> LiveCampaign:
    active, excluded = (as_nodes(arrays[name], graph) for name in ("already_active", "excluded"))
    reports = tuple(
        Report(
            as_nodes(seeds, graph),
            as_nodes(adopted, graph),
            as_nodes(declined, graph),
            as_text(details.get("when", "")),
            listed_nodes(details.get("unheard", ()), graph),
            _read_shown(details["shown"]) if details.get("shown") else None,
            bool(details.get("outcomes_only")),
        )
        for _, seeds, adopted, declined, details in detailed_rows(database, "reports")
    )
    require(len(reports) == facts["rounds"], "rounds are missing")
    changes = [
        Change(as_count(one["after_round"]), as_text(one["text"]), as_text(one["when"]))
        for one in facts.get("changes", ())
    ]
    approached, unknown = (as_nodes(arrays.get(name, b""), graph) for name in ("approached", "unknown"))
    planned = _read_planned(facts["planned"]) if facts.get("planned") else None
    elapsed = as_count(facts.get("elapsed", 0))
    record = Record(active, excluded, reports, tuple(changes), approached, unknown, planned, elapsed)
    as_nodes(record.active().astype("<i4").tobytes(), graph)
    live = LiveCampaign(graph, read_settings(graph, facts), record, thread_count(None))
    live.list_warnings = tuple(map(as_text, facts.get("list_warnings", ())))
    live.advice = _read_advice(facts["advice"], live) if facts["advice"] else None
    return live
