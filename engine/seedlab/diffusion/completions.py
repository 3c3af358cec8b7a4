"""The whole networks that a partial survey leaves possible, and one network that stands for them all."""

import math
import threading
from dataclasses import replace
from functools import partial
from statistics import NormalDist

import numpy as np

from seedlab.diffusion.unseen_ties import unseen_ties
from seedlab.errors import SettingsError
from seedlab.graph.editing import with_arcs
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.memo import Memo
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream, uniforms
from seedlab.runtime.threads import side_by_side

_MOST, _FEWEST = 20, 5
_ARCS = 12_000_000  # in all the completions of one graph
_GOLDEN = (5**0.5 - 1) / 2
AVERAGED = 4  # the first so many make the expected graph
# The completions differ less from each other than from the truth, so each has a factor on its strength. The standard
# deviation of its log is the first of these times the root of the share of ties unseen, and twice that where only one
# end tells of a tie. The second is added for each factor of e by which respondents name each other more than by luck.
_DOUBT, _SNOWBALL_DOUBT = 0.07, 0.03

_known = Memo[Graph, "Completions"](1)


class Completions:
    """Each is drawn when it is first asked for. None of them has a survey, and none is ever shown."""

    def __init__(self, graph: Graph) -> None:
        assert graph.survey
        if not graph.arc_count:
            raise SettingsError("No ties are known yet, so nothing can be simulated. Interview some people first.")
        self._seen, self._survey = replace(graph, survey=None, objects={}), graph.survey
        self._unseen, self._lock = unseen_ties(graph), threading.RLock()
        self._graphs, self._expected = dict[int, Graph](), list[Graph]()
        self._first: dict[int, tuple[Array, Array, Array, Array]] = {}
        *_, seen, new = self._drawn(0)
        self.arc_count, self._wins = len(seen) + len(new), float(seen.sum() + new.sum()) / graph.node_count
        asked, end = graph.survey.asked, graph.survey.end
        namers, named = (graph.sources(), graph.targets) if end != "target" else (graph.targets, graph.sources())
        inbred = max(float(asked[named[asked[namers]]].mean() / asked.mean()), 1) if asked[namers].any() else 1
        unseen = 1 - graph.arc_count / self.arc_count
        self._doubt = _DOUBT * unseen**0.5 * (1 if end == "either" else 2) + _SNOWBALL_DOUBT * math.log(inbred)
        self.count = int(np.clip(_ARCS / self.arc_count, _FEWEST, _MOST))

    def factors(self, number: int, strengths: Array) -> Array:
        """On the strength in that completion's worlds. The first few, too, lie evenly about 1.

        Longer cascades compound a factor, so it is smaller where an adopter wins over more.
        """
        quantile = (0.5 + number % self.count * _GOLDEN) % 1
        logs: Array = self._doubt * NormalDist().inv_cdf(quantile) / (0.5 + np.minimum(strengths * self._wins, 1))
        return np.exp(logs)

    def _probabilities(self, targets: Array, number: int) -> tuple[Array, Array]:
        """Of the seen arcs, and of new ones into these targets."""
        seen, size = self._seen, self._seen.node_count
        before, added = seen.in_degrees(), np.bincount(targets, minlength=size)
        degrees = (before + added).clip(1)
        if seen.scheme in ("wc", "scaled"):  # the arcs into a person are shares of a whole
            return seen.probabilities * (before / degrees)[seen.targets], 1 / degrees[targets]
        # A new arc is like a seen one into someone with about as many arcs: into its own target, if there is one.
        dice = uniforms(stream("donors", number), len(targets))
        order = np.argsort(seen.targets, kind="stable")
        own = order[
            (np.r_[0, np.cumsum(before)][targets] + dice * before[targets]).astype(np.int64).clip(0, len(order) - 1)
        ]
        donors = np.flatnonzero(self._survey.asked[seen.targets] | (self._survey.end == "source"))
        donors = donors if len(donors) else order
        donors = donors[np.argsort(degrees[seen.targets[donors]], kind="stable")]
        first, last = (
            np.searchsorted(degrees[seen.targets[donors]], degrees[targets], side) for side in ("left", "right")
        )
        alike = donors[(first + dice * (last - first)).astype(np.int64).clip(0, len(donors) - 1)]
        chances, room = seen.probabilities[np.where(before[targets] > 0, own, alike)], 1 - seen.in_weights()
        if room.min() >= -1e-3:  # the seen weights suit LT, so the whole must too
            chances = chances * np.minimum(room.clip(0) / np.bincount(targets, chances, size).clip(1e-300), 1)[targets]
        return seen.probabilities, chances

    def _drawn(self, number: int) -> tuple[Array, Array, Array, Array]:
        if number in self._first:
            return self._first[number]
        sources, targets = self._unseen.draw(number)
        drawn = sources, targets, *self._probabilities(targets, number)
        return self._first.setdefault(number, drawn) if number < AVERAGED else drawn

    def _whole(self, number: int) -> Graph:
        sources, targets, seen, new = self._drawn(number)
        return with_arcs(replace(self._seen, probabilities=seen), sources, targets, new)

    def __getitem__(self, number: int) -> Graph:
        with self._lock:
            if (number := number % self.count) not in self._graphs:
                self._graphs[number] = self._whole(number)
            return self._graphs[number]

    def draw_all(self, threads: int, monitor: Monitor) -> None:
        """Side by side, for work that will need them all."""
        with self._lock:
            while missing := [number for number in range(self.count) if number not in self._graphs][:threads]:
                monitor.check()
                drawn = side_by_side([partial(self._whole, number) for number in missing])
                self._graphs.update(zip(missing, drawn, strict=True))

    @property
    def expected(self) -> Graph:
        """For choosing seeds. On any one completion, whoever had drawn many ties would look like a hub.

        So it has the arcs of several, and those who were named equally often get the same weight of unseen arcs.
        """
        with self._lock:
            if not self._expected:
                sources, targets, seen, new = zip(*map(self._drawn, range(AVERAGED)), strict=True)
                size, named = self._seen.node_count, self._seen.out_degrees()
                pairs, places = np.unique(np.concatenate(sources) * size + np.concatenate(targets), return_inverse=True)
                (tails, heads), chances = np.divmod(pairs, size), np.bincount(places, np.concatenate(new)) / AVERAGED
                own, classes = np.bincount(tails, chances, size), 2 * named + self._survey.asked
                usual = np.bincount(classes, own) / np.bincount(classes, own > 0).clip(1)
                chances = np.minimum(chances * usual[classes[tails]] / own[tails].clip(1e-300), 1)
                graph = with_arcs(replace(self._seen, probabilities=np.mean(seen, axis=0)), tails, heads, chances)
                self._expected.append(graph.rescaled() if self[0].in_weights().max() <= 1.001 else graph)
            return self._expected[0]


def completions_of(graph: Graph) -> Completions:
    return _known.get(graph, None, lambda: Completions(graph))


def whole_graph(graph: Graph, number: int = 0) -> Graph:
    """Of the world of this number."""
    return completions_of(graph)[number] if graph.survey and graph.arc_count else graph


def expected_graph(graph: Graph) -> Graph:
    return completions_of(graph).expected if graph.survey else graph
