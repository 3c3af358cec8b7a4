"""The sampler against Bayes' rule by full enumeration."""

import itertools
import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
from scipy import stats
from scipy.special import betaln, expit, gammaln, logit

import seedlab
import twin
from seedlab.diffusion import model_named
from seedlab.diffusion.groups import Groups
from seedlab.learning.chains import diagnose, sample
from seedlab.learning.history import History
from seedlab.learning.priors import Prior
from seedlab.learning.trials import rate_data_of, trials_of
from seedlab.runtime import Monitor
from support import graph_from

# Two friends who could explain each other, a ring, and weights that reach their cap.
ARCS = {"ab": 0.3, "bc": 0.5, "cb": 0.6, "cd": 0.25, "db": 0.1, "ce": 0.4, "ae": 0.2, "ed": 0.3}
ARCS = {tuple(ends): chance for ends, chance in ARCS.items()}
PEOPLE, MODELS = "abcdef", ("ic", "lt", "complex")
LOGS = np.arange(-10, 10, 0.05) + 0.025
NEVER = math.inf


@cache
def worlds(model, spent=""):
    """Each set of live arcs, with its chance at each strength, given that the `spent` have won nobody over."""
    sums, found = {one: sum(chance for arc, chance in ARCS.items() if arc[1] == one) for one in PEOPLE}, {}
    for at, strength in enumerate(np.exp(LOGS)):
        caps = {arc: strength * (sums[arc[1]] if model == "lt" else chance) for arc, chance in ARCS.items()}
        arcs = {arc: chance * strength / max(1, caps[arc]) for arc, chance in ARCS.items()}
        possible = twin.realizations(arcs, "lt" if model == "lt" else "ic")
        possible = [one for one in possible if model == "complex" or not any(arc[0] in spent for arc in one[1])]
        for chance, live in possible:
            found.setdefault(live, np.zeros(len(LOGS)))[at] = chance / sum(one for one, _ in possible)
    return found


@cache
def delays_chance(delays, periods):
    """Of these (delay, most that it could be), averaged over the priors."""
    at_once = stats.beta.ppf((np.arange(200) + 0.5) / 200, 0.5, 0.5)[:, None]
    ratio, chance = np.exp(-np.exp(-np.linspace(-1, math.log(periods) + 1, 60))), 1.0
    for delay, most in delays:
        if most:
            later = (1 - at_once) * ratio ** (delay - 1) / sum(ratio**step for step in range(most))
            chance = chance * (later if delay else at_once)
    return np.mean(chance)


def in_one_group(tally):
    """(mass, outside, accept, spread), from counts of (approached, group, started)."""
    other = 0.5 + tally[0, 0, 1], 2 + tally[0, 0, 0]
    asked = 0.5 + tally[1, 0, 1], 0.5 + tally[1, 0, 0]
    return math.exp(betaln(*other) + betaln(*asked)) * np.array([1, other[0] / sum(other), asked[0] / sum(asked), 0])


def in_two_groups():
    dice = np.random.default_rng(0)
    shares, spread = dice.beta([0.5, 0.5], [2, 0.5], (400_000, 2)), dice.normal(0.6, 0.75, 400_000).clip(0)
    rates = expit(logit(shares)[:, :, None] + (spread[:, None] * dice.normal(size=(400_000, 2)))[:, None])
    known = {}

    def moments(tally):
        if (key := frozenset(tally.items())) not in known:
            parts = ((rates[:, role, at] if did else 1 - rates[:, role, at]) ** count for (role, at, did), count in key)
            known[key] = math.prod(parts) @ np.c_[np.ones(len(spread)), shares, spread]
        return known[key]

    return moments


def enumerated(model, times, approached="", seeds="", noes="", spent="", periods=1, second="", rates=in_one_group):
    """The posterior means of the log strength, its square, the outside share, the chance of a yes and the spread.

    `times` has each adopter's period. `seeds` said yes in theirs, and `second` are the second group.
    """
    people = [one for one in PEOPLE if one not in spent + noes]
    prior, moments = stats.t.pdf(LOGS / 0.85, 3), np.zeros(6)

    @cache
    def explained(arcs, earlier):
        total = np.zeros(4)
        starts = [[NEVER, *range(times.get(one, periods), periods)] for one in people]
        delays = [range(periods - times[source]) for source, _ in arcs]
        for start, delay in itertools.product(itertools.product(*starts), itertools.product(*delays)):
            arrives = dict.fromkeys(PEOPLE, NEVER) | dict(zip(people, start, strict=True))
            arrives |= {one: min(arrives[one], times[one]) for one in seeds}
            for _, target in itertools.product(PEOPLE, PEOPLE):
                tries = [arrives[arc[0]] + wait for arc, wait in zip(arcs, delay, strict=True) if arc[1] == target]
                tries += [-1 for arc in earlier if arc[1] == target]
                arrives[target] = min(arrives[target], sorted([*tries, NEVER, NEVER])[model == "complex"])
            if all(arrives[one] == times.get(one, NEVER) for one in PEOPLE):
                own = [(int(one in approached), int(one in second), at) for one, at in zip(people, start, strict=True)]
                tally = Counter((role, group, int(at < NEVER)) for role, group, at in own)
                tally.update((1, int(one in second), int(one in seeds)) for one in seeds + noes)
                begun = Counter((role, at) for role, _, at in own)
                when = np.array([[0.5 + begun[role, at] for at in range(periods)] for role in (0, 1)])
                timing = math.exp((gammaln(when).sum(axis=1) - gammaln(when.sum(axis=1))).sum())
                waits = tuple(
                    sorted((wait, periods - 1 - times[arc[0]]) for arc, wait in zip(arcs, delay, strict=True))
                )
                total += rates(tally) * timing * delays_chance(waits, periods)
        return total

    for live, chances in worlds(model, spent).items():
        mass, *others = explained(
            tuple(sorted(arc for arc in live if arc[0] in times)), frozenset(arc for arc in live if arc[0] in spent)
        )
        weights = prior * chances
        moments += [*(mass * weights @ LOGS**power for power in range(3)), *(weights.sum() * np.array(others))]
    return moments[1:] / moments[0]


def assert_sampled(model, history, expected, second=""):
    graph, group_of = graph_from(ARCS, PEOPLE), np.array([int(one in second) for one in PEOPLE])
    prior = Prior.vague(1.0, Groups(None, ("first", "second")[: 1 + bool(second)], np.empty(0)))
    data = *trials_of(graph, model_named(model), history, group_of, prior), rate_data_of(history, group_of, prior)
    rows = sample(*data, 0, 1, Monitor(), ess=20_000).rows
    logs = np.log(rows[:, 0])
    assert logs.mean() == pytest.approx(expected[0], abs=0.035)
    assert logs.std() == pytest.approx((expected[1] - expected[0] ** 2) ** 0.5, abs=0.04)
    assert rows[:, 1:3].mean(axis=0) == pytest.approx(expected[2:4], abs=0.012)
    assert rows[:, 3].mean() == pytest.approx(expected[4], abs=0.02)


def nodes(people):
    return np.array([PEOPLE.index(one) for one in people], np.int32)


def history_of(live):
    return live.record.history(len(PEOPLE))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("seeded", "active"), [("a", "abc"), ("ad", "abcde"), ("af", "bcd"), ("ae", "a")])
def test_the_posterior_from_two_lists_agrees_with_enumeration(model, seeded, active):
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 6, model=model, seeded=list(seeded), active=list(active))
    assert_sampled(model, history_of(live), enumerated(model, dict.fromkeys(active, 0), seeded))


@pytest.mark.parametrize("model", MODELS)
def test_the_posterior_from_rounds_agrees_with_enumeration(model):
    """The second seed had resisted the first round, someone said no, and someone adopted late."""
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 6, model=model)
    live.report(["a"], ["b", "c"], declined=["f"])
    live.report(["e"], ["d"])
    times = {"a": 0, "b": 0, "c": 0, "d": 1, "e": 1}
    assert_sampled(model, history_of(live), enumerated(model, times, seeds="ae", noes="f", periods=2))


@pytest.mark.parametrize("model", MODELS)
def test_a_round_that_tells_only_outcomes_agrees_with_enumeration(model):
    """Either of the two who were approached may have been won over by the other."""
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 6, model=model)
    live.report(["a", "b", "c"], ["d"], declined=["f"], outcomes_only=True)
    assert_sampled(model, history_of(live), enumerated(model, dict.fromkeys("abcd", 0), "abc", noes="f"))


@pytest.mark.parametrize("model", MODELS)
def test_someone_not_heard_from_had_still_resisted_the_earlier_rounds(model):
    """Nobody has a tie from e or f. So for the strength, an answer from e would add nothing."""
    arcs, estimates = {arc: chance for arc, chance in ARCS.items() if arc[0] != "e"}, []
    for answer in ({"seeded": ["e"]}, {"seeded": [], "unheard": ["e"]}):
        live = seedlab.go_live(graph_from(arcs, PEOPLE), 6, model=model)
        live.report(["a", "c"], ["b"])
        live.report(**answer, declined=["f"])
        group_of, prior = np.zeros(len(PEOPLE), int), Prior.vague(1.0, Groups(None, ("all",), np.empty(0)))
        history = history_of(live)
        trials = trials_of(live.graph, model_named(model), history, group_of, prior)
        rows = sample(*trials, rate_data_of(history, group_of, prior), 0, 1, Monitor(), ess=20_000).rows
        estimates.append(np.log(rows[:, 0]).mean())
    assert estimates[1] == pytest.approx(estimates[0], abs=0.04)


@pytest.mark.parametrize("model", MODELS)
def test_those_active_from_the_start_have_had_their_chance_and_are_no_evidence(model):
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 6, model=model, active=["a"])
    assert live.advise(0).learned is None
    live.report(["c"], ["b", "d"])
    assert_sampled(model, history_of(live), enumerated(model, dict.fromkeys("bcd", 0), seeds="c", spent="a"))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("times", [{"a": 0, "b": 1, "c": 1, "e": 2}, {"c": 0, "b": 2, "a": 1, "d": 2}])
def test_the_posterior_with_dates_agrees_with_enumeration(model, times):
    dates = np.array([10.0 * times.get(one, np.nan) for one in PEOPLE])
    history = History.of_past(len(PEOPLE), nodes("af"), nodes(times), dates=dates)
    assert_sampled(model, history, enumerated(model, times, "af", periods=3))


@pytest.mark.parametrize(("seeded", "active"), [("ac", "abcde"), ("ac", "ace"), ("ad", "abcde"), ("af", "abce")])
def test_the_posterior_where_two_friends_are_needed_agrees_with_enumeration(seeded, active):
    history = History.of_past(len(PEOPLE), nodes(seeded), nodes(active))
    assert_sampled("complex", history, enumerated("complex", dict.fromkeys(active, 0), seeded))


@pytest.mark.parametrize("model", MODELS)
def test_the_posterior_with_groups_agrees_with_enumeration(model):
    history = History.of_past(len(PEOPLE), nodes("af"), nodes("abc"))
    expected = enumerated(model, dict.fromkeys("abc", 0), "af", second="def", rates=in_two_groups())
    assert_sampled(model, history, expected, "def")


def test_the_diagnostics_match_a_chain_whose_autocorrelation_is_known():
    noise = np.random.default_rng(0).normal(size=(4, 20_000))
    chains = np.array([list(itertools.accumulate(row, lambda last, new: 0.8 * last + new)) for row in noise])
    ess, r_hat = diagnose(chains)
    assert ess == pytest.approx(chains.size * 0.2 / 1.8, rel=0.12)
    assert r_hat < 1.005
    assert diagnose(chains + np.array([[3], [0], [0], [0]]))[1] > 1.1
