"""Single values from a saved file, each checked before it is believed."""

import math
from typing import Any

import numpy as np

from seedlab.diffusion.brief import settings_on
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.ranges import Range
from seedlab.saved.database import require
from seedlab.settings.campaign import Settings
from seedlab.settings.checks import whole_number
from seedlab.settings.own_strategies import LIST_PREFIX, OwnList
from seedlab.strategies.common.interface import Candidate, Check, Evidence


def as_text(value: Any) -> str:
    require(isinstance(value, str), "a text is not text")
    return str(value.encode(errors="replace").decode())


def as_number(value: Any) -> float:
    require(type(value) in (int, float) and math.isfinite(value) and abs(value) < 1e18, "a number is not a number")
    return float(value)


def as_count(value: Any, least: int = 0, most: int = 2**53 - 1) -> int:
    return whole_number("A count", value, least, most)


def as_nodes(data: bytes, graph: Graph) -> Array:
    nodes = np.frombuffer(data, "<i4").astype(np.int32)
    require(((nodes >= 0) & (nodes < graph.node_count)).all(), "it names a node that the graph does not have")
    require(len(np.unique(nodes)) == len(nodes), "it names a node twice")
    return nodes


def listed_nodes(numbers: Any, graph: Graph) -> Array:
    return as_nodes(np.array(list(map(as_count, numbers)), "<i4").tobytes(), graph)


def read_strategy(name: str, facts: dict[str, Any]) -> str:
    """A list's people are in the file. A function stays a bare name, which is never looked up."""
    return OwnList(name, map(as_text, facts["lists"][name])) if as_text(name).startswith(LIST_PREFIX) else name


def read_settings(graph: Graph, facts: dict[str, Any]) -> Settings:
    """Its fit, if it has one, is among the settings by now."""
    return settings_on(graph, **facts["settings"] | {"strategy": read_strategy(facts["settings"]["strategy"], facts)})


def read_range(fields: dict[str, Any]) -> Range:
    """Counts stay whole numbers."""
    values = (fields[part] for part in ("low", "median", "high"))
    return Range(*(as_count(value, -(2**53)) if type(value) is int else as_number(value) for value in values))


def as_chance(value: Any) -> float | None:
    require(value is None or 0 <= as_number(value) <= 1, "a chance is out of range")
    return None if value is None else float(value)


def read_evidence(fields: dict[str, Any]) -> Evidence:
    return Evidence(
        as_text(fields["method"]),
        as_text(fields["measure"]),
        tuple(Candidate(as_text(one["label"]), as_number(one["estimate"])) for one in fields["candidates"]),
        None if fields["estimate"] is None else as_number(fields["estimate"]),
        as_count(fields["samples"]),
        tuple(
            Check(as_count(one["samples"]), *(as_number(one[key]) for key in ("lower", "upper", "needed")))
            for one in fields["checks"]
        ),
        None if fields["certified"] is None else bool(fields["certified"]),
        as_text(fields.get("why", "")),
    )
