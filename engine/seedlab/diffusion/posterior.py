"""The joint draws of a fit, which belong to no one graph."""

import hashlib
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seedlab.diffusion.groups import Grouping, Groups, grouping_of
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.random_streams import normals

STRENGTH, OUTSIDE, ACCEPT, SPREAD, EFFECTS = range(5)


def logit(share: Array) -> Array:
    odds: Array = share.clip(1e-12) / (1 - share).clip(1e-12)
    return np.log(odds)


def shifted(shares: Array, effects: Array) -> Array:
    """[draw, group]: each draw's share, with each group's effect on its log-odds."""
    odds = shares[:, None] * np.exp(effects)
    found: Array = odds / (odds + 1 - shares[:, None])
    return found


@dataclass(frozen=True, eq=False)
class Posterior:
    """`draws` has a row for each draw, in random order. From EFFECTS on come the effects of the `groups`.

    OUTSIDE and ACCEPT are those of a typical group, and SPREAD is the standard deviation of the effects.
    """

    model: str
    draws: Array  # float32
    groups: Groups

    @cached_property
    def digest(self) -> bytes:
        return hashlib.sha256(self.model.encode() + self.draws.tobytes() + self.groups.sketches.tobytes()).digest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Posterior) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def grouping_on(self, graph: Graph, column: str | None) -> Grouping:
        """Of the kind that it was fitted on, if the graph has that. Otherwise by `column`, or by components."""
        own = self.groups.column
        with suppress(SettingsError):
            if own is not None or min(len(self.groups), len(grouping_of(graph, None))) > 1:
                return grouping_of(graph, own)
        return grouping_of(graph, column)

    def effects_on(self, groups: Groups, key: np.uint64) -> Array:
        """[draw, group]. A group that it has seen keeps its effect, and any other gets a fresh one in each draw."""
        places = groups.places_in(self.groups)
        fresh = normals(key, len(self.draws), len(groups)) * self.draws[:, SPREAD, None]
        return np.where(places >= 0, self.draws[:, EFFECTS + places], fresh)
