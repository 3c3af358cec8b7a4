"""Rows → work. Kernels do not check their indices, so nothing from a file reaches them unchecked."""

import json
import sqlite3
import zlib
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, cast, get_args

import numpy as np

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.standing import MISSES
from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.realization import Cascade, Realization
from seedlab.diffusion.strength import check_weights
from seedlab.errors import SavedFileError, quoted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from seedlab.graph.attributes import MOST_ATTRIBUTES, Attributes
from seedlab.graph.editing import with_arcs, without_arcs
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels, label_order
from seedlab.graph.survey import End, Survey
from seedlab.learning.fit import Fit
from seedlab.readers.limits import Limits
from seedlab.readers.raw_graph import check_label
from seedlab.runtime.arrays import Array
from seedlab.runtime.threads import thread_count
from seedlab.saved.cover import Cover
from seedlab.saved.database import damage_named, detailed_rows, opened, require, rows, version_of
from seedlab.saved.fits import read_fit
from seedlab.saved.live import read_live
from seedlab.saved.plans import read_plan
from seedlab.saved.values import (
    as_chance,
    as_count,
    as_nodes,
    as_number,
    as_text,
    listed_nodes,
    read_evidence,
    read_settings,
    read_strategy,
)
from seedlab.saved.writing import PART_BYTES, Work
from seedlab.settings.campaign import Settings, takes_needs
from seedlab.strategies.common.interface import Choice

_VERSION_1_SCHEMES = {
    "Probabilities are weighted cascade": "wc",
    "Probabilities are trivalency": "trivalency",
    "Probabilities are ": "scaled",
    "Every arc has the probability": "constant",
}


def _read_attributes(columns: dict[str, list[str]], size: int) -> Attributes:
    sized = all(isinstance(cells, list) and len(cells) == size for cells in columns.values())
    require(sized and len(columns) <= MOST_ATTRIBUTES, "its attributes do not fit its people")
    return Attributes({as_text(name): list(map(as_text, cells)) for name, cells in columns.items()})


def _read_scheme(about: dict[str, Any], notes: tuple[str, ...]) -> str:
    """Version 1 tells it only in a note."""
    told = (scheme for note in notes for start, scheme in _VERSION_1_SCHEMES.items() if note.startswith(start))
    scheme = about.get("scheme") or next(told, "file")
    require(scheme in ("file", *_VERSION_1_SCHEMES.values()), "its probabilities have no known origin")
    return str(scheme)


def _read_graph(about: dict[str, Any], arrays: dict[str, bytes]) -> Graph:
    labels = json.loads(arrays["labels"])
    require(isinstance(labels, list) and labels, "it has no nodes")
    for label in labels:
        check_label(label, "The graph")
    require(all(one < other for one, other in pairwise(map(label_order, labels))), "its labels are out of order")
    starts, targets = (np.frombuffer(arrays[name], "<i4") for name in ("starts", "targets"))
    chances = np.frombuffer(arrays["probabilities"], "<f8")
    sized = len(starts) == len(labels) + 1 and starts[0] == 0 and starts[-1] == len(targets) == len(chances)
    require(sized and (starts[1:] >= starts[:-1]).all(), "its arcs do not add up")
    require(((targets >= 0) & (targets < len(labels))).all(), "an arc leads outside the graph")
    require(((chances >= 0) & (chances <= 1)).all(), "a probability is out of range")
    positions = np.frombuffer(arrays["positions"], "<f8").reshape(len(labels), 2) if "positions" in arrays else None
    require(positions is None or (np.abs(positions) <= 1).all(), "a position is out of range")
    name, notes = as_text(about["name"]), tuple(map(as_text, about["notes"]))
    graph = Graph(Labels(labels), starts, targets, chances, bool(about["directed"]), name, notes, positions)
    graph = replace(
        graph,
        scheme=_read_scheme(about, notes),
        warnings=tuple(map(as_text, about.get("warnings", ()))),
        attributes=_read_attributes(json.loads(arrays.get("attributes", b"{}")), len(labels)),
    )
    if end := about.get("survey"):
        require(end in get_args(End), "its survey is of no known kind")
        graph = replace(graph, survey=Survey(_bits(arrays["surveyed"], len(labels)), end))
    sources = graph.sources()
    ordered = (sources[1:] != sources[:-1]) | (targets[1:] > targets[:-1])
    require(ordered.all() and (sources != targets).all(), "its arcs repeat or loop")
    require(graph.fingerprint == about["fingerprint"], "the graph does not match its fingerprint")
    return graph


def _read_sweep(database: sqlite3.Connection, graph: Graph, facts: dict[str, Any]) -> Comparison:
    strategies = {name: read_strategy(name, facts) for name in facts["settings"]["strategies"]}
    comparison = Comparison(graph, Grid.from_dict(graph, facts["settings"] | {"strategies": strategies.values()}))
    comparison.results_version = as_count(facts.get("results_version", 0))
    cells, etas = set(comparison.cells), {eta: eta for eta in comparison.grid["eta"]}
    for *where, spread, rounds, seconds, seeds, gains, details in detailed_rows(database, "runs"):
        strategy, model, eta, epsilon, batch, number = where
        others = comparison.grid.fixed() | details.get("settings", {})
        others |= {} if takes_needs(model, others["true_model"]) else {"needs": None}
        cell = Settings(
            etas.get(eta, eta), strategies.get(strategy, strategy), model, epsilon, batch, realization=number, **others
        )
        require(cell in cells, "a run does not belong to its sweep")
        nodes, brought = as_nodes(seeds, graph), np.frombuffer(gains, "<i4").tolist()
        least = 0 if cell.briefed else 1  # a brief may allow no seed, and a seed may say no
        sound = least <= len(nodes) == len(brought) and min(brought, default=0) >= least
        require(
            sound and (sum(brought) <= spread if cell.counts_outside else sum(brought) == spread),
            "a run does not add up",
        )
        spread, rounds = (
            as_count(spread, least, graph.node_count),
            as_count(rounds, least, len(nodes) + (cell.rounds or 1)),
        )
        reach, miss = spread, None if spread >= eta else "plan"
        if cell.briefed or "miss" in details:
            reach, miss = as_count(details["reach"], 0, spread), details["miss"]
            require(miss is None or miss in MISSES, "a run was missed for no known reason")
        cost = brief_of(graph, cell).cost_of(nodes)
        outcome = Outcome(cell, len(nodes), rounds, cost, reach, miss, spread=spread, seconds=as_number(seconds))
        comparison.finished[cell] = replace(outcome, seed_nodes=tuple(nodes.tolist()), gains=tuple(brought))
    return comparison


def _bits(data: bytes, count: int) -> Array:
    require(len(data) == (count + 7) // 8, "one of its masks does not fit the graph")
    return np.unpackbits(np.frombuffer(data, np.uint8), count=count).view(np.bool_)


def _read_run(database: sqlite3.Connection, graph: Graph, facts: dict[str, Any], arrays: dict[str, bytes]) -> Campaign:
    settings = read_settings(graph, facts)
    check_weights(graph, settings)
    world = graph
    if "world_arcs" in arrays:  # of a completion, which has ties that the graph lacks
        ends = np.frombuffer(arrays["world_arcs"], "<i4").reshape(-1, 2)
        require(((ends >= 0) & (ends < graph.node_count)).all(), "an arc leads outside the graph")
        world = with_arcs(
            without_arcs(graph, np.ones(graph.arc_count, np.bool_)), ends[:, 0], ends[:, 1], np.ones(len(ends))
        )
    realization = Realization(world, settings.world_key, _bits(arrays["live"], world.arc_count))
    if "willing" in arrays:
        realization.willing = _bits(arrays["willing"], graph.node_count)
    if "outside_rounds" in arrays:
        realization.outside_rounds = np.frombuffer(arrays["outside_rounds"], "<i4").reshape(graph.node_count)
    campaign = Campaign(graph, settings, realization, threads=thread_count(None))
    choices, cascades = [], []
    for number, seed_count, seconds, evidence, nodes, hops, parents, details in detailed_rows(database, "rounds"):
        cascades.append(Cascade(as_nodes(nodes, graph), np.frombuffer(hops, "<i4"), np.frombuffer(parents, "<i4")))
        require(number == len(cascades), "its rounds are out of order")
        seeds = cascades[-1].nodes[: as_count(seed_count, 0, len(cascades[-1].nodes))]
        if details.get("asked"):
            seeds = listed_nodes(details["asked"], graph)
        choice = Choice(seeds, read_evidence(json.loads(evidence)), as_chance(details.get("chance")))
        choices.append((choice, as_number(seconds)))
    for played, cascade in zip(campaign.restore(choices), cascades, strict=True):
        seen = played.cascade
        agree = (np.array_equal(getattr(seen, part), getattr(cascade, part)) for part in ("nodes", "hops", "parents"))
        require(all(agree), "a round does not follow from its realization")
    require(len(campaign.rounds) == facts["rounds"], "rounds are missing")
    return campaign


def read_facts(database: sqlite3.Connection) -> dict[str, Any]:
    return {name: json.loads(value) for name, value in rows(database, "facts")}


def _read_arrays(database: sqlite3.Connection, limits: Limits) -> dict[str, bytes]:
    parts, room = defaultdict(list), 4 * limits.unpacked_bytes
    for array, _, data in rows(database, "arrays"):
        if version_of(database) > 1:
            unpacker = zlib.decompressobj()
            data = unpacker.decompress(data, PART_BYTES + 1)
            require(unpacker.eof, "an array is cut off")
        if (room := room - len(data)) < 0:
            raise SavedFileError(
                f"The saved work unpacks to more than {4 * limits.unpacked_bytes // 2**20:,} MB, which is the limit."
            )
        parts[array].append(data)
    return {array: b"".join(parts.pop(array)) for array in list(parts)}


def _read_work(database: sqlite3.Connection, facts: dict[str, Any], arrays: dict[str, bytes]) -> Work:
    if facts["kind"] == "fit":
        fit = read_fit(facts["fit"])
        require(fit, "it has no draws")
        return cast(Fit, fit)
    graph = _read_graph(facts["graph"], arrays)
    if facts["kind"] == "graph":
        return graph
    facts["settings"]["learned"] = read_fit(facts.get("fit"))
    if facts["kind"] == "sweep":
        return _read_sweep(database, graph, facts)
    if facts["kind"] == "plan":
        return read_plan(graph, facts)
    if facts["kind"] == "run":
        return _read_run(database, graph, facts, arrays)
    require(facts["kind"] == "live", "it holds an unknown kind of work")
    return read_live(database, graph, facts, arrays)


class Saved(NamedTuple):
    work: Work
    cover: Cover


def read_saved(database: sqlite3.Connection, name: str, limits: Limits | None = None) -> Saved:
    with damage_named(name), database:
        database.execute("BEGIN")  # one state of the file, even if it is being written
        facts = read_facts(database)
        work = _read_work(database, facts, _read_arrays(database, limits or Limits()))
        return Saved(work, Cover.from_dict(facts.get("cover", {})))


def reopen_saved(source: bytes | Path, name: str, limits: Limits | None = None) -> Saved:
    with opened(source, name) as database:
        return read_saved(database, name, limits)


def reopen_work(source: bytes | Path, name: str) -> Work:
    return reopen_saved(source, name).work


def reopen_fit(source: bytes | Path, name: str) -> Fit:
    """Of a fit's own file, or of any work that was made with one."""
    with opened(source, name) as database, damage_named(name):
        facts = read_facts(database)
        fit = read_fit(facts.get("fit"))
        if not fit and (old := facts.get("plan", {}).get("learned")):
            fit = read_fit(old, facts["settings"]["model"])
    if not fit:
        raise SavedFileError(f"{quoted(name)} holds no fit. Make one with seedlab fit, and save it with --out.")
    return fit
