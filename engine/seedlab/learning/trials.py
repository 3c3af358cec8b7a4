"""A history and a prior, laid out as the arrays that the sampler works on."""

import numpy as np

from seedlab.diffusion.completions import expected_graph, whole_graph
from seedlab.diffusion.models import Model
from seedlab.graph.graph import Graph
from seedlab.kernels.posterior import MIDDLE, Trials
from seedlab.kernels.posterior_counts import Needs
from seedlab.kernels.start_rates import APPROACHED, SURE, RateData
from seedlab.learning.history import BEFORE, NEVER, UNDATED, UNKNOWN, History
from seedlab.learning.priors import Prior
from seedlab.runtime.arrays import Array

MOST_BLOCKS = 12
BLOCK_PRIOR = 0.5
CHANGE_OF_MIND_PRIOR = 0.5, 2.0


def _counted(rows: Array) -> Array:
    """The distinct rows, each followed by how often it occurs."""
    rows = rows[np.lexsort(rows.T)]
    firsts = np.flatnonzero(np.r_[True, (rows[1:] != rows[:-1]).any(axis=1)][: len(rows)])
    return np.ascontiguousarray(np.c_[rows[firsts], np.diff(np.r_[firsts, len(rows)])])


def _take_up(history: History, group_of: Array, weights: Array) -> Array:
    """For each person, the weighted share of their group who adopted, of those whose outcome is known."""
    adopted, known = (np.bincount(group_of, part * weights) for part in (history.adopted, history.known))
    shares: Array = (adopted + adopted.sum() / max(known.sum(), 1e-300)) / (known + 1)
    return shares[group_of]


def _arcs(graph: Graph, model: Model, history: History, group_of: Array) -> tuple[Array, Array, Array, Array]:
    """(sources, targets, probabilities, caps). Someone's unseen arcs are one, from a node after the last.

    A completion's own arcs would not do: they are drawn without a look at who adopted, and so would seem to fail.
    """
    if not graph.survey:
        return graph.sources(), graph.targets, model.weights(graph), model.caps(graph)
    whole, size = (whole_graph if model.counts_friends else expected_graph)(graph), graph.node_count
    sources, weights, caps = whole.sources(), model.weights(whole), model.caps(whole)
    known = np.isin(
        sources.astype(np.int64) * size + whole.targets, graph.sources().astype(np.int64) * size + graph.targets
    )
    ends, unseen = whole.targets[~known], weights[~known]
    take_up = _take_up(history, group_of, np.bincount(sources[~known], unseen, size))
    if model.counts_friends:  # their number matters, so they stay apart
        return np.where(known, sources, size), whole.targets, weights * np.where(known, 1, take_up[whole.targets]), caps
    widest = np.zeros(size)
    np.maximum.at(widest, ends, caps[~known])
    exposed = np.flatnonzero(widest)
    return (
        np.r_[sources[known], [size] * len(exposed)].astype(np.int64),
        np.r_[whole.targets[known], exposed],
        np.r_[weights[known], (np.bincount(ends, unseen, size) * take_up)[exposed]],
        np.r_[caps[known], widest[exposed]],
    )


def _needs(needs: Array, adopted: Array, failing: Array, before: Array, targets: Array, arcs: Array) -> Needs:
    """Those who did not adopt had too few live arcs. That the arcs `before` the campaign were too few is given."""
    people = np.r_[targets[failing], len(needs) + targets[before]]
    enough = np.bincount(people, minlength=2 * len(needs)) >= np.tile(needs, 2)
    chosen, (people, counts) = (
        np.r_[failing, before][enough[people]],
        np.unique(people[enough[people]], return_counts=True),
    )
    waiting = np.c_[needs[people % len(needs)], np.where(people < len(needs), 1, -1)].astype(np.int64)
    return Needs(needs[adopted], waiting, np.r_[0, np.cumsum(counts)], arcs[chosen], np.empty(counts.max(initial=0)))


def trials_of(
    graph: Graph, model: Model, history: History, group_of: Array, prior: Prior
) -> tuple[Trials, Needs | None]:
    """Nobody is won over by someone who adopted later, and a seed was still inactive when chosen.

    Someone whose outcome is unknown counts as the share of an adopter that their group has. If their answer is only
    awaited, they win nobody over. That they were still inactive when chosen is evidence, as it is of a seed.
    """
    sources, targets, probabilities, caps = _arcs(graph, model, history, group_of)
    times, adopted = np.r_[history.times, UNKNOWN], np.r_[history.adopted, False]
    (waiting, since), own_times, roles, tried = history.awaited.T, times.copy(), history.roles.copy(), adopted.copy()
    own_times[waiting], roles[waiting], tried[waiting] = since, SURE, True
    presence = np.where(
        (times == UNKNOWN) & ~tried, np.r_[_take_up(history, group_of, np.ones(len(group_of))), 1], adopted
    )
    lingers = (times == BEFORE) & model.counts_friends  # an arc that was not enough then may help now
    weights = probabilities * (presence + lingers)[sources]
    arcs = np.flatnonzero(weights > 0)
    arcs = arcs[np.argsort(targets[arcs], kind="stable")]
    tails, heads, seeded = times[sources[arcs]], own_times[targets[arcs]], roles[targets[arcs]] == SURE
    possible = arcs[tried[targets[arcs]] & ((heads < 0) | (tails + seeded <= heads))]
    # Those who were active from the start have used up part of a person's one pick.
    spent = model.one_parent * np.bincount(targets, probabilities * (times[sources] == BEFORE), len(times))

    def first_arcs(chosen: Array) -> Array:
        return np.unique(targets[chosen], return_index=True)[1] if model.one_parent else np.arange(len(chosen))

    failing = arcs[heads == NEVER]
    firsts = first_arcs(failing)
    sums = np.add.reduceat(weights[failing], firsts) if len(firsts) else np.empty(0)
    failed = _counted(np.c_[sums, caps[failing[firsts]], spent[targets[failing[firsts]]]])

    firsts, count = first_arcs(possible), int(tried.sum())
    numbers, ends = np.where(tried, np.cumsum(tried, dtype=np.int64) - 1, count), targets[possible[firsts]]
    numbers[lingers], before = count + 1, arcs[(tails == BEFORE) & (tried[targets[arcs]] | (heads == NEVER))]
    needs = None
    if model.counts_friends:
        failed, about = failed[:0], (tried[:-1], failing, before, targets, np.c_[weights, caps])
        needs = _needs(model.needs(whole_graph(graph)), *about)
    # In a live campaign, whoever is approached can start only in that round.
    own_start = np.where((roles == APPROACHED) & bool(history.rounds), UNDATED, own_times[:-1])
    trials = Trials(
        np.ascontiguousarray(np.c_[roles, group_of, own_times[:-1], own_start][tried[:-1]], np.int64),
        np.searchsorted(numbers[ends], np.arange(count + 1)).astype(np.int64),
        caps[possible[firsts]],
        spent[ends].astype(np.float64),
        np.r_[firsts, len(possible)].astype(np.int64),
        numbers[sources[possible]],
        weights[possible],
        failed,
        history.periods,
        float(min(prior.strength, 100 * failed[:, 1].min(initial=np.inf))),  # or no lattice point might be possible
        prior.scale,
        np.full(2 * MIDDLE + 1, np.nan),
    )
    return trials, needs


def blocks_of(history: History) -> Array:
    """Each period's block. What came before a live campaign's rounds is one by itself."""
    opening = history.periods - history.rounds if history.rounds else 0
    others = history.periods - opening
    return np.array([0] * opening + [opening + at * min(others, MOST_BLOCKS) // others for at in range(others)])


def rate_data_of(history: History, group_of: Array, prior: Prior) -> RateData:
    known, never = np.zeros((SURE, len(prior.effects), 2)), history.times == NEVER
    np.add.at(known[..., 0], (history.roles[never], group_of[never]), 1)
    np.add.at(known[APPROACHED, :, 0], group_of[history.noes], 1)
    np.add.at(known[APPROACHED, :, 1], group_of[history.roles == SURE], 1)
    block_of = blocks_of(history)
    alphas = np.full((SURE, block_of[-1] + 1), BLOCK_PRIOR)
    shapes = np.array([prior.outside, prior.accept, CHANGE_OF_MIND_PRIOR])[:, ::-1].copy()
    censored = np.ascontiguousarray(np.c_[group_of[history.asked[:, 0]], history.asked[:, 1]], np.int64)
    return RateData(
        known, censored, block_of, np.bincount(block_of), shapes, alphas, np.array(prior.spread), prior.effects.copy()
    )
