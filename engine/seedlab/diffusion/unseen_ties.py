"""Drawing the ties that a partial survey has not seen. docs/methods.md gives the reasoning."""

from typing import Protocol

import numpy as np

from seedlab.diffusion.brief import MOST_GROUPS
from seedlab.graph.graph import Graph
from seedlab.kernels.wiring import Stubs, count_triangles, enter_ties, room_for, wire
from seedlab.runtime.arrays import Array
from seedlab.runtime.random_streams import normals, stream, uniforms

_EM_STEPS = 200
_LEAST_WITHIN = 0.5
_MOST_CORRELATION = 0.9
_LEVELS, _FEWEST_UNNAMED = 50, 10
_PRIOR_PAIRS = 3  # a respondent's own pairs of friends count against so many like the average


class Unseen(Protocol):
    def draw(self, number: int) -> tuple[Array, Array]:
        """The sources and the targets of the arcs that are missing in one world."""


def places_of(graph: Graph) -> tuple[Array, float]:
    """Each person's place, such as a village, by the attribute that ties stay within most; and the share that do."""
    sources = graph.sources()
    best: tuple[float, Array, float] = 0.0, np.zeros(graph.node_count, np.int64), 1.0
    for cells in graph.attributes.values() if graph.arc_count else ():
        values, codes = np.unique(cells, return_inverse=True) if len(set(cells)) <= MOST_GROUPS else ((), None)
        if codes is None or len(values) < 2:
            continue
        within = float(np.mean(codes[sources] == codes[graph.targets]))
        by_luck = float(((np.bincount(codes) / len(codes)) ** 2).sum())
        beyond = (within - by_luck) / (1 - by_luck)
        if beyond >= _LEAST_WITHIN and (gain := -beyond * np.log(by_luck)) > best[0]:
            best = gain, codes.astype(np.int64), beyond
    return best[1:]


def _normal_scores(values: Array, key: np.uint64) -> Array:
    """Ties are broken at random."""
    from scipy.special import ndtri  # slow to import

    ranks = np.argsort(np.lexsort((uniforms(key, len(values)), values)))
    scores: Array = ndtri((ranks + 0.5) / max(len(values), 1))
    return scores


def _correlation(ones: Array, others: Array) -> tuple[float, float]:
    """Of normal scores, drawn toward 0 where they are few; and its standard error."""
    return float(ones @ others) / (len(ones) + 10), (len(ones) + 10) ** -0.5


def _about(estimate: tuple[float, float], key: np.uint64) -> float:
    return float(np.clip(estimate[0] + estimate[1] * normals(key, 1)[0], -_MOST_CORRELATION, _MOST_CORRELATION))


def _like_gamma(shapes: Array, key: np.uint64) -> Array:
    """Log-normal, with a gamma variate's mean and variance."""
    variances = np.log1p(1 / np.maximum(shapes, 1e-3))
    found: Array = shapes * np.exp(np.sqrt(variances) * normals(key, len(shapes)) - variances / 2)
    return found


def _quantiles(below: Array, rows: Array, shares: Array) -> Array:
    """For each of these rows of cumulative chances, the first place that reaches its share."""
    rising, width = (below + 2 * np.arange(len(below))[:, None]).ravel(), below.shape[1]
    places: Array = (np.searchsorted(rising, 2 * rows + shares.clip(1e-9, 1 - 1e-9)) - rows * width).clip(0, width - 1)
    return places


def _key(*parts: object) -> np.uint64:
    return stream("unseen ties", *parts)


class Degrees:
    """The distribution of degrees, by maximum likelihood under the configuration model, from everyone.

    That holds whoever was asked, so long as they were chosen by what had been seen. The respondents' own degrees would
    overstate it where they were asked because they were named.
    """

    def __init__(self, seen: Array, asked: Array, group_of: Array) -> None:
        from scipy.special import gammaln  # slow to import

        share = max(float(asked.mean()), 0.01)
        top = max(int(seen[asked].max(initial=1)), min(int(1.5 * seen[~asked].max(initial=1) / share), len(seen) - 1))
        self.support = np.unique(np.r_[np.arange(min(top, 40) + 1), np.geomspace(1, top, 60).round(), seen]).astype(int)
        named, self._class_of = np.unique(seen, return_inverse=True)
        self._rest = np.maximum(self.support - named[:, None], 0)
        ways = np.where(self.support >= named[:, None], gammaln(self.support + 1) - gammaln(self._rest + 1), -np.inf)
        groups, self._group_of, self._asked = int(group_of.max()) + 1, group_of, asked
        self._ways, self._seen = ways, np.bincount(group_of, seen, groups)
        cells, self._cell_of = np.unique(group_of * len(named) + self._class_of, return_inverse=True)
        self._cells = np.divmod(cells, len(named))
        waiting = np.bincount(self._cell_of[~asked], minlength=len(cells))
        own = np.bincount(np.searchsorted(self.support, seen[asked]), minlength=len(self.support))
        thin_tail = 0.5 * np.gradient(self.support) / (1 + self.support) ** 2
        self.shares = (own + thin_tail) / (own + thin_tail).sum()
        self._missed = 1 - np.bincount(group_of, asked, groups) / np.bincount(group_of, minlength=groups).clip(1)
        for _ in range(_EM_STEPS):
            chances = self._posterior(self.shares)
            self.shares = (own + thin_tail + waiting @ chances) / (len(seen) + thin_tail.sum())
            unseen = np.bincount(self._cells[0], waiting * (chances * self._rest[self._cells[1]]).sum(axis=1), groups)
            self._missed = np.sqrt(unseen / (unseen + self._seen).clip(1e-9))  # an end leads to no respondent

    def _posterior(self, shares: Array) -> Array:
        """[cell, degree]. A cell is a group and how often someone was named."""
        groups, classes = self._cells
        logs = self._ways[classes] + self._rest[classes] * np.log(self._missed[groups, None].clip(1e-9))
        weights = np.exp(logs - logs.max(axis=1, keepdims=True)) * shares.clip(1e-30)
        chances: Array = weights / weights.sum(axis=1, keepdims=True)
        return chances

    def at(self, nodes: Array, quantiles: Array, key: np.uint64) -> Array:
        """These people's degrees. The distribution itself varies as much as so many respondents leave it to."""
        shares = _like_gamma(self.shares * max(self._asked.sum(), 1), key)
        found: Array = self.support[_quantiles(self._posterior(shares).cumsum(axis=1), self._cell_of[nodes], quantiles)]
        return found


class MutualTies:
    """Where either end of a tie can tell of it."""

    def __init__(self, graph: Graph, asked: Array) -> None:
        size, sources, targets = graph.node_count, graph.sources().astype(np.int64), graph.targets.astype(np.int64)
        self._ones, self._others = np.divmod(
            np.unique(np.minimum(sources, targets) * size + np.maximum(sources, targets)), size
        )
        self._mutual = graph.arc_count / max(len(self._ones), 1) - 1 if graph.directed and graph.arc_count else 1.0
        self._asked, (self._group_of, self._within) = asked, places_of(graph)
        ends, partners = np.r_[self._ones, self._others], np.r_[self._others, self._ones]
        self._seen = seen = np.bincount(ends, minlength=size)
        self._degrees = Degrees(seen, asked, self._group_of)
        named = np.bincount(ends[asked[partners]], minlength=size)
        self._excess = self._beyond_the_model(named == 0)
        # Someone who is named by the well connected tends to be so too.
        by_respondent = asked[partners]
        namers = np.bincount(ends[by_respondent], np.log(seen[partners[by_respondent]]), size) / named.clip(1)
        self._hints, own = np.zeros(size), np.zeros(size)
        for count in np.unique(named[named > 0].clip(0, 4)).tolist():
            for people in (asked, ~asked):
                alike = np.flatnonzero(people & (named.clip(0, 4) == count))
                self._hints[alike] = _normal_scores(namers[alike], _key("hints"))
                own[alike] = _normal_scores(seen[alike] / named[alike], _key("own"))
        self._hinting = _correlation(*(part[asked & (named > 0)] for part in (self._hints, own)))
        both = asked[self._ones] & asked[self._others]
        scores = _normal_scores(seen[np.r_[self._ones[both], self._others[both]]], _key("ends"))
        self._assortativity = _correlation(*np.split(scores, 2))
        self._triangles, ties = np.zeros((size, 2)), room_for(seen, asked)
        enter_ties(ties, self._ones, self._others)
        count_triangles(ties, np.array([_key("triangles"), 0], np.uint64), self._triangles)

    def _beyond_the_model(self, unnamed: Array) -> Array:
        """At each of _LEVELS quantiles, how many more ties the unnamed respondents have than the model gives the like.

        A survey that follows names misses close circles whole, and the model takes their people to have few ties. But
        a respondent whom no other names was not asked for being named, and so shows what lies beyond its reach.
        """
        own, like = self._seen[unnamed & self._asked], np.flatnonzero(unnamed & ~self._asked)
        if len(own) < _FEWEST_UNNAMED or not len(like):
            return np.zeros(_LEVELS)
        drawn = self._degrees.at(like, uniforms(_key("excess"), len(like)), _key("excess shares"))
        levels = (np.arange(_LEVELS) + 0.5) / _LEVELS
        excess: Array = (np.quantile(own, levels) - np.quantile(drawn, levels)).clip(0)
        clear = own.mean() - drawn.mean() - 2 * own.std() / np.sqrt(len(own))
        return excess * max(float(clear), 0) / max(float(excess.mean()), 1e-9)

    def _clustering(self, classes: Array) -> Array:
        pairs, tied = self._triangles.T
        overall = tied.sum() / max(pairs.sum(), 1)
        usual = (np.bincount(classes, tied) + _PRIOR_PAIRS * overall) / (np.bincount(classes, pairs) + _PRIOR_PAIRS)
        shares: Array = (tied + _PRIOR_PAIRS * usual[classes]) / (pairs + _PRIOR_PAIRS)
        return shares

    def _stubs(self, degrees: Array, number: int) -> Stubs:
        from scipy.special import ndtri  # slow to import

        loose, group_of = degrees - self._seen, self._group_of
        order = np.lexsort((uniforms(_key(number, "stubs"), len(loose)), degrees, group_of))
        group_starts = np.r_[0, np.cumsum(np.bincount(group_of, loose))].astype(np.int64)
        middles = np.empty(len(loose))
        middles[order] = np.cumsum(loose[order]) - loose[order] / 2
        places = (middles - group_starts[group_of]) / np.diff(group_starts).clip(1)[group_of]
        owners, alike = np.repeat(order, loose[order]), _about(self._assortativity, _key(number, "assortativity"))
        scores = ndtri(places.clip(1e-6, 1 - 1e-6))
        return Stubs(owners, group_starts, group_of, scores, np.arange(len(owners) + 1), alike, self._within)

    def draw(self, number: int) -> tuple[Array, Array]:
        from scipy.special import ndtr  # slow to import

        asked, size, others = self._asked, len(self._asked), np.flatnonzero(~self._asked)
        pull = _about(self._hinting, _key(number, "hinting")) * (self._seen[others] > 0)
        scores = pull * self._hints[others] + np.sqrt(1 - pull**2) * normals(_key(number, "degrees"), len(others))
        degrees = self._seen.copy()
        degrees[others] = np.maximum(self._degrees.at(others, ndtr(scores), _key(number, "shares")), degrees[others])
        # Those respondents overstate it, since the friends of the less connected were more often asked in turn.
        share, dice = 0.5 + 0.5 * uniforms(_key(number, "share"), 1), uniforms(_key(number, "excess"), len(others))
        degrees[others] += (share * self._excess[(ndtr(scores) * (_LEVELS - 1e-9)).astype(int)] + dice).astype(int)
        ties, classes = room_for(degrees, asked), (2 * np.log2(degrees.clip(1))).astype(np.int64)
        enter_ties(ties, self._ones, self._others)
        order = np.lexsort((uniforms(_key(number, "order"), size), ~asked))
        clock, owed = np.array([_key(number, "wiring"), 0], np.uint64), np.zeros(classes.max() + 1)
        wire(ties, self._stubs(degrees, number), order, classes, self._clustering(classes), owed, clock)
        ones, others = np.divmod(ties.table[ties.table >= 0], size)
        ones, others = (ends[~(asked[ones] | asked[others])] for ends in (ones, others))
        dice = uniforms(_key(number, "directions"), len(ones))
        forward, backward = dice < (1 + self._mutual) / 2, dice >= (1 - self._mutual) / 2
        return np.r_[ones[forward], others[backward]], np.r_[others[forward], ones[backward]]


def _popularity(got: Array, group_of: Array) -> tuple[Array, Array, Array]:
    """(levels, [cell, level] cumulative chances, each person's cell): how often people are named is a Poisson mixture.

    Its levels, as multiples of a group's mean, get their weights from the data, since a few people are named by many.
    """
    means = (np.bincount(group_of, got) / np.bincount(group_of).clip(1))[group_of]
    cells, cell_of, counts = np.unique(np.c_[got, means], axis=0, return_inverse=True, return_counts=True)
    levels = np.geomspace(0.03, max(1.2 * float((got / means.clip(0.05)).max()), 10), 40)
    logs = cells[:, :1] * np.log(levels) - cells[:, 1:] * levels
    likely, shares = np.exp(logs - logs.max(axis=1, keepdims=True)), levels / (1 + levels) ** 3
    for _ in range(_EM_STEPS):
        chances = likely * shares / (likely @ shares).clip(1e-300)[:, None]
        shares = counts @ chances
    return levels, chances.cumsum(axis=1), cell_of.ravel()


class Nominations:
    """Where a respondent tells only whom they name. The others name as many as respondents who were named as often."""

    def __init__(self, graph: Graph, asked: Array, *, by_sources: bool) -> None:
        self._asked, self._turn = asked, slice(None, None, 1 if by_sources else -1)
        self._namers, self._named = (ends.astype(np.int64) for ends in (graph.sources(), graph.targets)[self._turn])
        size, (self._group_of, self._within) = graph.node_count, places_of(graph)
        self._made, self._got = (np.bincount(ends, minlength=size) for ends in (self._namers, self._named))
        returnable = asked[self._named]
        returned = np.isin(self._named * size + self._namers, self._namers * size + self._named)
        self._mutual = returned.sum() / (returnable.sum() + 1)
        self._levels, self._popularity, self._cell_of = _popularity(self._got, self._group_of)

    def _counts(self, others: Array, number: int) -> Array:
        donors = np.flatnonzero(self._asked)
        if not len(donors):
            return np.zeros(len(others), np.int64)
        donors = donors[np.argsort(self._got[donors], kind="stable")]
        first, last = (np.searchsorted(self._got[donors], self._got[others], side) for side in ("left", "right"))
        first, last = np.minimum(first, last - 5).clip(0), np.maximum(last, np.minimum(first + 5, len(donors)))
        picks = first + (uniforms(_key(number, "donors"), len(others)) * (last - first)).astype(np.int64)
        counts: Array = self._made[donors[picks]]
        return counts

    def draw(self, number: int) -> tuple[Array, Array]:
        size, others, group_of = len(self._asked), np.flatnonzero(~self._asked), self._group_of
        returns = ~self._asked[self._named] & (uniforms(_key(number, "returns"), len(self._named)) < self._mutual)
        counts = np.zeros(size, np.int64)
        counts[others] = self._counts(others, number)
        counts = (counts - np.bincount(self._named[returns], minlength=size)).clip(0)
        # A tie between two people who were not asked may be returned too, and then uses up a nomination of each.
        mutual = self._mutual * len(others) / size
        namers = np.repeat(np.arange(size), counts)
        stays, darts, keeps, echoes = uniforms(_key(number, "nominations"), 4, len(namers))
        order = np.argsort(group_of, kind="stable")
        wanted = self._levels[_quantiles(self._popularity, self._cell_of, uniforms(_key(number, "popularity"), size))]
        # What someone gets in return for their own nominations is part of their popularity.
        returned = np.bincount(self._namers[returns], minlength=size) + counts * mutual / 2
        wanted = wanted * (len(namers) + returns.sum()) / wanted.sum() - returned
        # Nobody names a hub twice, so it takes more darts to give them that many.
        around = np.bincount(group_of[others], minlength=group_of.max() + 1).clip(1)[group_of] / self._within
        running = np.r_[0, np.cumsum((-around * np.log1p(-(wanted / around).clip(1e-9, 0.95)))[order])]
        bounds = running[np.r_[0, np.cumsum(np.bincount(group_of))]]
        low = np.where(stays < self._within, bounds[group_of[namers]], 0)
        high = np.where(stays < self._within, bounds[group_of[namers] + 1], running[-1])
        named = order[(np.searchsorted(running, low + darts * (high - low)) - 1).clip(0, size - 1)]
        kept = (keeps < 1 - mutual / 2) & (named != namers)
        back = kept & ~self._asked[named] & (echoes < self._mutual / (2 - mutual))
        pairs = np.r_[namers[kept], named[back], self._named[returns]] * size
        pairs += np.r_[named[kept], namers[back], self._namers[returns]]
        sources, targets = np.divmod(np.unique(pairs), size)[self._turn]
        return sources, targets


def unseen_ties(graph: Graph) -> Unseen:
    assert graph.survey
    if graph.survey.end == "either":
        return MutualTies(graph, graph.survey.asked)
    return Nominations(graph, graph.survey.asked, by_sources=graph.survey.end == "source")
