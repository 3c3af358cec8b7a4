"""Work → rows."""

import json
import sqlite3
import zlib
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.outcome import Outcome
from seedlab.errors import SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.graph.graph import Graph
from seedlab.learning.fit import Fit, fit_of
from seedlab.plans.plan import Plan
from seedlab.saved.cover import Cover
from seedlab.saved.database import as_bytes, create, insert, insert_detailed
from seedlab.saved.fits import fit_fact
from seedlab.saved.plans import plan_fact
from seedlab.settings.campaign import SETTINGS, Settings
from seedlab.settings.own_strategies import lists_among
from seedlab.version import RESULTS_VERSION, __version__

Result: TypeAlias = Comparison | Campaign | LiveCampaign | Plan
Work: TypeAlias = Result | Graph | Fit
_RUN_COLUMNS = ("strategy", "model", "eta", "epsilon", "batch", "realization")
GRAPH_ARRAYS = ("labels", "attributes", "starts", "targets", "probabilities", "positions", "surveyed")
PART_BYTES = 2**26  # SQLite limits the size of one value


def graph_of(work: Work) -> Graph:
    if isinstance(work, Fit):
        raise SettingsError("That is a fit, which holds no graph. Give a graph, and the fit beside it (--learned).")
    return work if isinstance(work, Graph) else work.graph


def settings_in(work: Result) -> Settings:
    """Of a comparison, those of its first run."""
    return work.cells[0] if isinstance(work, Comparison) else work.settings


def strategies_of(work: Work) -> tuple[str, ...]:
    if isinstance(work, Graph | Fit):
        return ()
    if isinstance(work, Plan):
        return work.inputs.rivals
    return work.grid["strategy"] if isinstance(work, Comparison) else (work.settings.strategy,)


def _integers(values: ArrayLike) -> bytes:
    return np.asarray(values, "<i4").tobytes()


def _write_array(database: sqlite3.Connection, name: str, data: bytes) -> None:
    for part, first in enumerate(range(0, max(len(data), 1), PART_BYTES)):
        insert(database, "arrays", name, part, zlib.compress(data[first : first + PART_BYTES], 1))


def _write_facts(database: sqlite3.Connection, **facts: object) -> None:
    for name, value in facts.items():
        insert(database, "facts", name, json.dumps(value))


def write_graph(database: sqlite3.Connection, graph: Graph) -> None:
    about = {"name": graph.name, "directed": graph.directed, "notes": graph.notes, "fingerprint": graph.fingerprint}
    _write_facts(
        database,
        graph=about | {"warnings": graph.warnings, "scheme": graph.scheme, "survey": graph.survey and graph.survey.end},
    )
    if graph.survey:
        _write_array(database, "surveyed", np.packbits(graph.survey.asked).tobytes())
    _write_array(database, "attributes", json.dumps(dict(graph.attributes)).encode())
    _write_array(database, "labels", json.dumps(list(graph.labels)).encode())
    _write_array(database, "starts", _integers(graph.starts))
    _write_array(database, "targets", _integers(graph.targets))
    _write_array(database, "probabilities", graph.probabilities.astype("<f8", copy=False).tobytes())
    if graph.positions is not None:
        _write_array(database, "positions", graph.positions.astype("<f8").tobytes())


def write_outcome(database: sqlite3.Connection, outcome: Outcome) -> None:
    cell = outcome.settings
    where = [str(cell.strategy), cell.model, int(cell.eta), cell.epsilon, cell.batch, cell.realization]
    result = (
        outcome.spread,
        outcome.rounds,
        float(outcome.seconds),
        _integers(outcome.seed_nodes),
        _integers(outcome.gains),
    )
    others = {name: value for name, value in vars(cell).items() if SETTINGS[name].plural and name not in _RUN_COLUMNS}
    judged = {"reach": outcome.reach, "miss": outcome.miss} if cell.briefed or outcome.miss == "list" else {}
    insert_detailed(database, "runs", *where, *result, settings=others, **judged)


def _write_run(database: sqlite3.Connection, campaign: Campaign) -> None:
    rounds = list(campaign.rounds)
    _write_facts(database, kind="run", settings=campaign.settings.plain(), rounds=len(rounds))
    world, live = campaign.realization.graph, campaign.realization.live
    _write_array(database, "live", np.packbits(live).tobytes())
    if world is not campaign.graph and campaign.graph.survey:
        _write_array(database, "world_arcs", _integers(np.c_[world.sources(), world.targets]))
    if campaign.realization.willing is not None:
        _write_array(database, "willing", np.packbits(campaign.realization.willing).tobytes())
    if campaign.realization.outside_rounds is not None:
        _write_array(database, "outside_rounds", _integers(campaign.realization.outside_rounds))
    for played in rounds:
        cascade = map(_integers, (played.cascade.nodes, played.cascade.hops, played.cascade.parents))
        evidence = json.dumps(asdict(played.evidence))
        details = {"asked": None if played.asked is None else played.asked.tolist(), "chance": played.chance}
        row = played.number, played.seed_count, played.seconds, evidence, *cascade
        insert_detailed(database, "rounds", *row, **details)


def _advice_fact(advice: Advice) -> dict[str, object]:
    return asdict(replace(advice, learned=None)) | {"learned": fit_fact(advice.learned)}


def _write_live(database: sqlite3.Connection, live: LiveCampaign) -> None:
    record, advice = live.record, _advice_fact(live.advice) if live.advice else None
    _write_facts(database, kind="live", settings=live.settings.plain(), advice=advice, rounds=len(record.reports))
    _write_facts(
        database,
        changes=[asdict(change) for change in record.changes],
        planned=record.planned and asdict(record.planned),
    )
    _write_facts(database, list_warnings=live.list_warnings, elapsed=record.elapsed)
    _write_array(database, "already_active", _integers(record.already_active))
    _write_array(database, "excluded", _integers(record.excluded))
    _write_array(database, "approached", _integers(record.approached))
    _write_array(database, "unknown", _integers(record.unknown))
    for number, report in enumerate(record.reports, 1):
        *answered, unheard = report.parts()
        details = {"when": report.when, "unheard": unheard.tolist(), "shown": report.shown and asdict(report.shown)}
        details["outcomes_only"] = report.outcomes_only
        insert_detailed(database, "reports", number, *map(_integers, answered), **details)


def write_cover(database: sqlite3.Connection, cover: Cover) -> None:
    _write_facts(database, cover=asdict(cover))


def write_work(database: sqlite3.Connection, work: Work) -> None:
    """All but its graph."""
    lists = {name: one.labels for name, one in lists_among(strategies_of(work)).items()}
    results_version = work.results_version if isinstance(work, Comparison) else RESULTS_VERSION
    _write_facts(database, written_by=__version__, results_version=results_version, lists=lists)
    if isinstance(work, Fit):
        _write_facts(database, kind="fit", fit=fit_fact(replace(work, notes=())))
        return
    if not isinstance(work, Graph):
        _write_facts(database, fit=fit_fact(fit_of(settings_in(work))))
    if isinstance(work, Comparison):
        _write_facts(database, kind="sweep", settings=work.grid.to_dict())
        for outcome in work.outcomes():
            write_outcome(database, outcome)
    elif isinstance(work, Campaign):
        _write_run(database, work)
    elif isinstance(work, Plan):
        _write_facts(database, kind="plan", settings=work.settings.plain(), plan=plan_fact(work))
    elif isinstance(work, LiveCampaign):
        _write_live(database, work)
    else:
        _write_facts(database, kind="graph")


def _write(work: Work, cover: Cover | None, database: sqlite3.Connection) -> None:
    write_cover(database, cover or Cover())
    if not isinstance(work, Fit):
        write_graph(database, graph_of(work))
    write_work(database, work)


def to_bytes(work: Work, cover: Cover | None = None) -> bytes:
    return as_bytes(partial(_write, work, cover))


def to_file(work: Work, path: Path, cover: Cover | None = None) -> None:
    create(path, partial(_write, work, cover))


def size_bound(work: Work) -> int:
    """About the bytes that its file would take if nothing in it compressed."""
    if isinstance(work, Fit):
        return 2 * work.posterior.draws.nbytes + 200_000
    graph = graph_of(work)
    texts = sum(map(len, graph.labels)) + sum(len(text) + 4 for cells in graph.attributes.values() for text in cells)
    runs = sum(200 + 8 * outcome.seed_count for outcome in work.outcomes()) if isinstance(work, Comparison) else 0
    return 13 * graph.arc_count + 36 * graph.node_count + texts + runs + 50_000
