"""The brief on one graph: what each person costs, whether they may refuse, and whom they count for."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from seedlab.errors import SettingsError, counted, listed, quoted
from seedlab.graph.categories import categories, cells_with, spelling_doubts
from seedlab.graph.graph import Graph
from seedlab.graph.labels import label_order
from seedlab.kernels.cascades import follow_live_arcs
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.memo import Memo
from seedlab.settings.amounts import as_chance, read_costs
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import NO_TARGET, Share, resolve_eta

MOST_GROUPS = 500
_briefs = Memo[Graph, "Brief"](8)
_MOST_NAMED = 20


@dataclass(frozen=True, eq=False)
class Brief:
    """Arrays over the nodes. A *goal* is the audience, or with `each_group` one group's part of it; -1 is none."""

    costs: Array
    chances: Array
    counts: Array  # whether the node is in the audience
    group_of: Array
    groups: tuple[str, ...]
    goal_of: Array
    warnings: tuple[str, ...] = ()  # on how the audience and the groups were read

    @cached_property
    def cost_range(self) -> tuple[float, float]:
        return float(self.costs.min()), float(self.costs.max())

    @cached_property
    def size(self) -> int:
        return int(np.count_nonzero(self.counts))

    @cached_property
    def goal_sizes(self) -> Array:
        return np.bincount(self.goal_of[self.counts])

    def targets(self, eta: int) -> Array:
        """Of each goal. Without a target, everyone."""
        if isinstance(eta, Share):
            return np.array([resolve_eta(str(eta), size) for size in self.goal_sizes.tolist()], np.int64)
        return self.goal_sizes if eta == NO_TARGET else np.full(len(self.goal_sizes), eta, np.int64)

    def cost_of(self, nodes: Array) -> float:
        return rounded(math.fsum(self.costs[nodes].tolist()))

    def by_goal(self, nodes: Array) -> Array:
        return np.bincount(self.goal_of[nodes] + 1, minlength=len(self.goal_sizes) + 1)[1:]

    def by_group(self, nodes: Array) -> Array:
        """How many of these are in each group's part of the audience."""
        return np.bincount(self.group_of[nodes[self.counts[nodes]]], minlength=len(self.groups))[: len(self.groups)]

    @cached_property
    def group_sizes(self) -> list[int]:
        return list(self.by_group(np.arange(len(self.counts))).tolist())


def rounded(cost: float) -> float:
    """So that three costs of 0.1 make 0.3."""
    return float(f"{cost:.13g}")


def _column(graph: Graph, name: str, role: str, *, numeric: bool = False) -> tuple[Sequence[str], Callable[[str], str]]:
    """Its cells, none of them blank, and how to begin a sentence about one."""
    cells = graph.attributes.column(name)

    def whose(cell: str) -> str:
        return f"The {role} of {quoted(graph.labels[cells.index(cell)])} (column {quoted(name)})"

    if blanks := [node for node, cell in enumerate(cells) if not cell.strip()]:
        lacking = [
            node for node, cell in enumerate(cells) if not (any(map(str.isdigit, cell)) if numeric else cell.strip())
        ]
        lacking.remove(blanks[0])
        others = f" None is given for {listed(graph.labels.of(lacking), _MOST_NAMED)} either." * bool(lacking)
        raise SettingsError(f"{whose(cells[blanks[0]])} is blank.{others} Everyone in the graph needs one.")
    return cells, whose


def _costs(graph: Graph, name: str | None) -> Array:
    if name is None:
        return np.ones(graph.node_count)
    cells, whose = _column(graph, name, "cost", numeric=True)
    return np.array(list(map(read_costs(cells, whose).__getitem__, cells)))


def _chances(graph: Graph, accept: str | float | None) -> Array:
    if not isinstance(accept, str):
        return np.full(graph.node_count, 1.0 if accept is None else accept)
    cells, whose = _column(graph, accept, "chance of a yes", numeric=True)
    values = {cell: as_chance(cell) for cell in dict.fromkeys(cells)}
    for cell, value in values.items():
        if value is None or not 0 <= value <= 1:
            raise SettingsError(f"{whose(cell)} is {quoted(cell)}. It must be from 0 to 1, or a percentage with its %.")
    return np.array([values[cell] for cell in cells])


def _audience(graph: Graph, text: str | None) -> tuple[Array, list[str]]:
    if text is None:
        return np.ones(graph.node_count, np.bool_), []
    name, _, values = (part.strip() for part in text.partition("="))
    cells, _ = _column(graph, name, "audience value")
    found = cells_with(name, cells, values)
    if found.absent:
        raise SettingsError(
            f"The audience {quoted(f'{name}={found.absent[0]}')} is empty: nobody has that value. The column has "
            f"{listed(sorted(set(cells), key=label_order), 10)}."
        )
    return np.array([cell in found.cells for cell in cells]), found.warnings


def read_groups(graph: Graph, name: str | None) -> tuple[Array, tuple[str, ...]]:
    if name is None:
        return np.zeros(graph.node_count, np.int32), ()
    cells, _ = _column(graph, name, "group")
    usual = categories(cells)
    if len(values := set(usual.values())) > MOST_GROUPS:
        raise SettingsError(
            f"The column {quoted(name)} has {len(values):,} different values, too many for groups. The most is "
            f"{MOST_GROUPS}."
        )
    places = {value: place for place, value in enumerate(sorted(values, key=label_order))}
    return np.array([places[usual[cell]] for cell in cells], np.int32), tuple(places)


def reachable(graph: Graph, seeds: Array, active: Array) -> Array:
    """Rows of node, hop and parent for all whom these seeds could activate."""
    possible, seen = graph.probabilities > 0, np.zeros(graph.node_count, np.bool_)
    found: Array = follow_live_arcs(graph.starts, graph.targets, possible, active, seeds.astype(np.int32), seen)
    return found


def _check_groups(graph: Graph, brief: Brief) -> None:
    within = np.flatnonzero(brief.chances > 0)
    if len(within) < graph.node_count:
        within = reachable(graph, within, np.zeros(graph.node_count, np.bool_))[0]
    for group, size, open_to in zip(brief.groups, brief.group_sizes, brief.by_group(within), strict=True):
        if not open_to:
            why = "none of them would say yes, and no tie leads to them from anyone who would"
            why = why if size else "none of them is in the audience"
            raise SettingsError(
                f"Nobody in the group {quoted(group)} can be reached: {why}. So the target cannot be met in all."
            )


def _read(graph: Graph, settings: Settings) -> Brief:
    costs, chances = (
        frozen(one, np.float64) for one in (_costs(graph, settings.cost), _chances(graph, settings.accept))
    )
    (counts, doubts), (group_of, groups) = _audience(graph, settings.audience), read_groups(graph, settings.group)
    doubts += spelling_doubts(settings.group, graph.attributes.column(settings.group)) if settings.group else []
    goal_of = frozen(np.where(counts, group_of * settings.each_group, -1), np.int32)
    brief = Brief(costs, chances, counts, group_of, groups, goal_of, tuple(doubts))
    if settings.each_group:
        _check_groups(graph, brief)
    return brief


def brief_of(graph: Graph, settings: Settings) -> Brief:
    """Raises SettingsError if a column does not suit its role."""
    key = settings.cost, settings.accept, settings.audience, settings.group, settings.each_group
    return _briefs.get(graph, key, lambda: _read(graph, settings))


def _eta(graph: Graph, settings: Settings, eta: Any) -> int:
    brief, text = brief_of(graph, settings), "" if eta is None else str(eta).strip()
    if settings.budget is not None and text in ("", str(NO_TARGET)):
        return NO_TARGET
    if not text:
        raise SettingsError(
            "The target (--eta) is required, or else a budget (--budget) with which to reach as many as possible."
        )
    count = resolve_eta(text, graph.node_count if settings.audience is None else brief.size, settings.audience is None)
    if not settings.each_group:
        return count
    if text.endswith("%"):
        return Share(int(brief.targets(Share(count, text)).sum()), text)
    if count > (least := min(brief.group_sizes)):
        smallest = quoted(brief.groups[brief.group_sizes.index(least)])
        raise SettingsError(
            f"The target (--eta) is {count:,} in every group, but {smallest} has only "
            f"{counted(least, 'person who counts', 'people who count')}. Give a smaller one, or a percentage."
        )
    return count


def settings_on(graph: Graph, eta: Any, **others: Any) -> Settings:
    """Settings whose brief suits the graph. η may be a percentage of the audience, or None if there is a budget."""
    settings = Settings(1, **others)
    return replace(settings, eta=_eta(graph, settings, eta))


def check_brief(graph: Graph, settings: Settings) -> None:
    """Raises SettingsError unless η and the brief suit the graph."""
    _eta(graph, settings, settings.eta)
