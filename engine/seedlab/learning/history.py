"""What was seen of a campaign, laid out as the tries that the sampler works on."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seedlab.diffusion.models import model_named
from seedlab.graph.graph import Graph
from seedlab.kernels.posterior import APPROACHED, MIDDLE, OTHER, SURE, Tries
from seedlab.runtime.arrays import Array

# The priors. Nine times in ten the strength is from a seventh of the assumed one to seven times it.
PRIOR_WIDTH = 1.2
OUTSIDE_PRIOR = 0.5, 2.0
ACCEPT_PRIOR = 0.5, 0.5
_BEFORE, _NEVER = -1, 2**30


@dataclass(frozen=True, eq=False)
class History:
    """`times` has the round in which each person adopted, and `noes` counts the refusals that were reported as such."""

    times: Array
    roles: Array
    noes: int
    rounds: int = 0

    @classmethod
    def of(
        cls, node_count: int, approached: Array, active: Array, reports: Sequence[tuple[Array, ...]] = ()
    ) -> "History":
        """Those who were active from the start are evidence only if it is known who had been approached by then."""
        times, roles = np.full(node_count, _NEVER, np.int32), np.full(node_count, OTHER, np.int32)
        times[active] = 0 if len(approached) else _BEFORE
        for number, (seeds, adopted, _) in enumerate(reports, 1):
            times[seeds] = times[adopted] = number
            roles[seeds] = SURE
        adopted_later = ~np.isin(times[approached], (0, _NEVER))
        roles[approached[~adopted_later]] = APPROACHED
        return cls(times, roles, int(adopted_later.sum()) + sum(len(one[2]) for one in reports), len(reports))

    @property
    def approached(self) -> int:
        return int(np.count_nonzero(self.roles != OTHER)) + self.noes

    @property
    def others_won(self) -> int:
        """Adopters who were no seeds."""
        return int(np.count_nonzero((self.roles == OTHER) & (self.times > _BEFORE) & (self.times < _NEVER)))

    @property
    def seeds_won(self) -> int:
        return int(np.count_nonzero((self.roles != OTHER) & (self.times < _NEVER)))

    def digest(self) -> bytes:
        return hashlib.sha256(self.times.tobytes() + self.roles.tobytes() + str(self.noes).encode()).digest()


def _kinds(rows: Array) -> tuple[Array, Array, Array]:
    """(distinct rows, the kind of each row, how often each occurs)"""
    order = np.lexsort(rows.T)
    new = np.r_[True, (rows[order[1:]] != rows[order[:-1]]).any(axis=1)][: len(rows)]
    kind_of = np.empty(len(rows), np.int64)
    kind_of[order] = np.cumsum(new) - 1
    return np.ascontiguousarray(rows[order[new]]), kind_of, np.bincount(kind_of).astype(np.int64)


def tries_of(graph: Graph, model: str, history: History, centre: float) -> Tries:
    """The rounds are pooled: anyone who adopted in the same round or an earlier one may have won an adopter over.

    A seed was still inactive when chosen, so the tries that earlier rounds made at them have failed.
    """
    times, roles, size = history.times, history.roles, graph.node_count
    adopted = (times > _BEFORE) & (times < _NEVER)
    sources, targets, weights = graph.sources(), graph.targets, graph.probabilities
    arcs = np.flatnonzero(adopted[sources] & (weights > 0))
    arcs = arcs[np.argsort(targets[arcs], kind="stable")]
    tails, heads = times[sources[arcs]], times[targets[arcs]]
    seeded = roles[targets[arcs]] == SURE
    failed = arcs[(heads == _NEVER) | (seeded & (tails < heads))]
    unseen = arcs[(heads < _NEVER) & ~seeded & (tails <= heads)]

    def as_tries(chosen: Array) -> tuple[Array, Array]:
        """Each try's first arc, and its row."""
        if not model_named(model).one_parent:
            shares = weights[chosen]
            return np.arange(len(chosen)), np.c_[shares, 1 / np.maximum(shares, 1e-300), np.zeros(len(chosen))]
        nodes, firsts = np.unique(targets[chosen], return_index=True)
        spent = np.bincount(targets, weights * (times[sources] == _BEFORE), size)
        sums = np.bincount(targets[chosen], weights[chosen], size)
        return firsts, np.c_[sums[nodes], model_named(model).caps(graph)[chosen[firsts]], spent[nodes]].astype(
            np.float64
        )

    firsts, rows = as_tries(unseen)
    kinds, kind_of, _ = _kinds(rows)
    failed_kinds, _, failed_counts = _kinds(as_tries(failed)[1])
    rival_starts = np.r_[firsts, len(unseen)].astype(np.int64)
    lengths, running = np.diff(rival_starts), np.r_[0, np.cumsum(weights[unseen])]
    shares = (running[1:] - np.repeat(running[firsts], lengths)) / np.repeat(rows[:, 0], lengths)
    numbers = np.cumsum(adopted, dtype=np.int64) - 1
    starts = np.searchsorted(numbers[targets[unseen[firsts]]], np.arange(adopted.sum() + 1)).astype(np.int64)

    shapes = np.array([OUTSIDE_PRIOR, ACCEPT_PRIOR])
    shapes[OTHER, 1] += np.count_nonzero((times == _NEVER) & (roles == OTHER))
    shapes[APPROACHED, 0] += np.count_nonzero(roles == SURE)
    shapes[APPROACHED, 1] += np.count_nonzero((times == _NEVER) & (roles == APPROACHED)) + history.noes
    centre = min(centre, 100 * failed_kinds[:, 1].min(initial=np.inf))  # or no point of the lattice might be possible
    memo = np.full(2 * MIDDLE + 1, np.nan)
    rivals = rival_starts, numbers[sources[unseen]], shares
    failures = failed_kinds, failed_counts
    return Tries(roles[adopted], starts, kind_of, kinds, *rivals, *failures, shapes, float(centre), PRIOR_WIDTH, memo)
