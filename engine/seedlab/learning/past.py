"""The fit of a campaign that is over: what it credits to those approached, and its check on the same data."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seedlab.diffusion.belief import Belief
from seedlab.diffusion.groups import grouping_of
from seedlab.diffusion.realization import Realization
from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches
from seedlab.kernels.simulation import TALLIES
from seedlab.kernels.start_rates import APPROACHED, OTHER
from seedlab.learning.fit import Fit, Past
from seedlab.learning.history import History
from seedlab.learning.inference import fit_history
from seedlab.learning.likeness import Shape
from seedlab.learning.outcomes import dates_of, unknown_outcomes
from seedlab.learning.priors import Prior
from seedlab.learning.second_friend import second_friend
from seedlab.learning.verdict import FEWEST_GROUPS, Check, HeldOut
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream, uniforms
from seedlab.runtime.ranges import Range
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings

_FOLDS = 5
_RANDOM_LISTS = 4
_STEPS = 100_000_000  # of one list's simulations, at worst
_FEWEST, _MOST = 100, 1000
_ONE_GROUP = (
    "With one group, a keener place cannot be told from influence, and how much other places differ is a guess. If "
    "there are villages or teams, name their column (--group)."
)
_NO_SEEDS = "Nobody was approached, so the chance of a yes is not known. To plan with this fit, give one (--accept)."


def _auc(adopters: Array, others: Array) -> float | None:
    if not (len(adopters) and len(others)):
        return None
    below = sum(np.searchsorted(np.sort(others), adopters, side).sum() for side in ("left", "right"))
    return float(below / (2 * len(adopters) * len(others)))


class PastCampaign:
    def __init__(
        self, graph: Graph, settings: Settings, approached: Array, adopters: Matches, dates: str | None, threads: int
    ) -> None:
        """Of the settings it takes the model, the groups and the random seed. `dates` is a column."""
        self._settings = Settings(
            1, model=settings.model, needs=settings.needs, group=settings.group, rng_seed=settings.rng_seed
        )
        self._graph, self._threads = graph, threads
        self._groups = grouping_of(graph, settings.group)
        if settings.group and len(self._groups) < 2:
            raise SettingsError(
                f"The column {quoted(settings.group)} has only one value, {quoted(self._groups.names[0])}, so it makes "
                "no groups to compare. Choose another column, or leave the groups out (--group)."
            )
        unknown, self._cautions = unknown_outcomes(adopters, approached, self._groups.group_of)
        times, on_dates = dates_of(graph, adopters, dates)
        self._history = history = History.of_past(graph.node_count, approached, adopters.nodes, unknown, times)
        self._cautions += on_dates
        if times is None and not len(approached):
            raise SettingsError("A fit needs to know who was approached (--seeded), or when each adopted (--dates).")
        if not history.known.any():
            raise SettingsError("Nobody's outcome is known: every answer on who adopted is blank.")
        self._sizes = np.bincount(self._groups.group_of[history.known], minlength=len(self._groups))

    def _fit(self, history: History, monitor: Monitor, settings: Settings | None = None) -> Fit:
        prior, settings = Prior.vague(1.0, self._groups), settings or self._settings
        return fit_history(self._graph, settings, history, self._groups, prior, self._threads, monitor)[0]

    def _second_friend(self, fit: Fit, monitor: Monitor) -> str:
        graph, history, settings = self._graph, self._history, replace(self._settings, model="ic", needs=None)

        def under_ic() -> Iterator[Array]:
            own = fit if settings == self._settings else self._fit(history, monitor, settings)
            belief, nobody = Belief.learned(graph, settings, own.posterior), np.zeros(graph.node_count, np.bool_)
            for number in range(int(np.clip(_STEPS / (graph.arc_count + 1), _FEWEST / 4, _FEWEST))):
                monitor.check()
                world, adopted = Realization.of(belief.draw(graph, number), settings.rng_seed, number), nobody.copy()
                adopted[world.observe(history.approached, nobody).nodes] = True
                yield adopted & history.known

        return second_friend(graph, history.known & (history.roles == OTHER), history.adopted, under_ic())

    def _adopters(self, fit: Fit, approached: Array, monitor: Monitor, hits: Array = NOTHING) -> Array:
        """[world, group]: among those whose outcome is known. Every list meets the same dice."""
        graph, settings = self._graph, self._settings
        residual = Residual(graph, settings, self._threads, Belief.learned(graph, settings, fit.posterior))
        residual.monitor = monitor.silent()
        count = int(np.clip(_STEPS / (graph.arc_count + graph.node_count), _FEWEST, _MOST * (5 if len(hits) else 1)))
        goals = np.where(self._history.known, self._groups.group_of, -1), self._sizes
        key = stream("past", settings.rng_seed)
        found = Simulator(residual).run(approached[None], count, key, rounds=1, goals=goals, hits=hits)
        adopters: Array = self._sizes - found[0, :, TALLIES:]
        return adopters

    def _at_random(self, number: int) -> Array:
        """As many in each group as were approached there."""
        group_of, chosen = self._groups.group_of, self._history.roles != OTHER
        dice = uniforms(stream("at random", self._settings.rng_seed, number), len(chosen))
        return np.compress(chosen[np.argsort(group_of, kind="stable")], np.lexsort((dice, group_of)))

    def fit(self, monitor: Monitor) -> Fit:
        history, groups = self._history, int(np.count_nonzero(self._sizes))
        fit = self._fit(history, monitor)
        lists = history.approached, NOTHING, *map(self._at_random, range(_RANDOM_LISTS))
        real, nobody, *others = (self._adopters(fit, one, monitor).sum(axis=1) for one in lists)
        credit = Range.of((real - nobody).tolist()), Range.of((real - np.array(others)).ravel().tolist())
        counts = int(history.known.sum()), int(history.known[history.approached].sum()), int(history.adopted.sum())
        unchecked = "The fit was not checked, so it is not known whether the network predicts anything here."
        if groups < FEWEST_GROUPS:
            unchecked = (
                f"There are too few groups to check the fit: {groups} with outcomes, and it takes {FEWEST_GROUPS}. So "
                "it is not known whether the network predicts anything here."
            )
        cautions = [*self._cautions, *fit.cautions, *[_ONE_GROUP] * (groups < 2), *[_NO_SEEDS] * (not counts[1])]
        past = Past(*counts, Shape.of(self._graph), *credit, None, unchecked, self._second_friend(fit, monitor))
        return replace(fit, past=past, cautions=tuple(cautions))

    def _held_out(self, places: Array, monitor: Monitor) -> list[HeldOut]:
        history, group_of = self._history, self._groups.group_of
        others = history.hiding(np.isin(group_of, places))
        fit = self._fit(others, monitor)
        hits, chances = np.zeros(len(group_of), np.int64), np.zeros(len(group_of))
        adopters = self._adopters(fit, history.approached, monitor, hits)
        for role in (OTHER, APPROACHED):  # with no network, each role has one rate of take-up
            like = others.known & (history.roles == role)
            chances[history.roles == role] = others.adopted[like if like.any() else others.known].mean()
        real, plain = (np.bincount(group_of, one * history.known) for one in (history.adopted, chances))
        found = []
        for place in places.tolist():
            size, span = int(self._sizes[place]), Range.of(adopters[:, place].tolist())
            shares = np.array([real[place], span.low, adopters[:, place].mean(), span.high, plain[place]]) / size
            unasked = (group_of == place) & history.known & (history.roles == OTHER)
            auc = _auc(hits[unasked & history.adopted], hits[unasked & ~history.adopted])
            found.append(HeldOut(fit.posterior.groups.names[place], size, *shares.tolist(), auc=auc))
        return found

    def checked(self, fit: Fit, monitor: Monitor) -> Fit:
        """Predicts each fifth of the groups from the others, and fits a shuffled copy."""
        places, rng_seed, quiet = np.flatnonzero(self._sizes), self._settings.rng_seed, monitor.silent()
        if len(places) < FEWEST_GROUPS or not fit.past:
            return fit
        places, held_out = places[np.argsort(uniforms(stream("folds", rng_seed), len(places)))], list[HeldOut]()
        for fold in range(_FOLDS):
            monitor.report(fold, _FOLDS + 1, "fits of the check")
            held_out += self._held_out(places[fold::_FOLDS], quiet)
        monitor.report(_FOLDS, _FOLDS + 1, "fits of the check")
        placebo = self._fit(self._history.shuffled(self._groups.group_of, stream("placebo", rng_seed)), quiet)
        monitor.report(_FOLDS + 1, _FOLDS + 1, "fits of the check")
        names = fit.posterior.groups.names
        check = Check(tuple(sorted(held_out, key=lambda one: names.index(one.name))), placebo.strength, fit.strength)
        return replace(fit, past=replace(fit.past, check=check, unchecked=""))
