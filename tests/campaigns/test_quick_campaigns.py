"""Quick campaigns against whole ones, on the same realizations."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.campaigns.start import Start
from seedlab.diffusion import settings_on, surveyed
from seedlab.plans.figures import Figures
from seedlab.runtime import Monitor
from support import MODELS, SAMPLES, small_graphs

SURVEY = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")
TOWNS = seedlab.load(SAMPLES / "communities-300.txt")
PRICED = {"cost": "fee", "accept": "chance"}


def both(graph, count, start=None, threads=1, **options):
    settings = settings_on(graph, **options)
    whole = Scenario(settings, start or Start(), whole=True)
    scenarios = whole, replace(whole, whole=False, quick=settings)
    return [list(rollouts(graph, one.numbered(count), threads, Monitor())) for one in scenarios]


def ends(outcomes):
    return [
        (one.seed_count, one.cost, one.miss, one.groups, one.by_round, one.shortfall, one.spread) for one in outcomes
    ]


@given(
    small_graphs(10, 25),
    st.sampled_from(MODELS),
    st.sampled_from(["degree", "pagerank", "betweenness", "friends"]),
    st.fixed_dictionaries(
        {"batch": st.integers(1, 3)},
        optional={"accept": st.sampled_from([0.0, 0.6]), "outside": st.just(0.2), "budget": st.integers(1, 5)},
    ),
    st.integers(0, 2),
)
def test_without_a_deadline_a_ranking_plays_exactly_as_it_does_in_whole_campaigns(graph, model, rule, brief, active):
    start = Start(np.arange(min(active, graph.node_count - 1), dtype=np.int32))
    whole, quick = both(graph, 4, start, eta="80%", model=model, strategy=rule, **brief)
    assert ends(quick) == ends(whole)


@pytest.mark.parametrize("brief", [{"audience": "farmer=no"}, {"group": "village", "each_group": True}, {"budget": 90}])
@pytest.mark.parametrize("rule", ["only:farmer", "column:chance", "degree-per-cost"])
def test_so_it_does_under_a_brief(rule, brief):
    whole, quick = both(SURVEY, 20, eta="60%", strategy=rule, **PRICED, **brief)
    assert ends(quick) == ends(whole)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (SURVEY, {"rounds": 3, **PRICED}),
        (SURVEY, {"rounds": 2, "group": "village", "each_group": True, **PRICED}),
        (SURVEY, {"rounds": 3, "outside": 0.1, "audience": "farmer=yes", **PRICED}),
        (SURVEY, {"rounds": 3, "eta": None, "budget": 150, **PRICED}),
        (SURVEY, {"rounds": 3, "strategy": "degree-per-cost", **PRICED}),
        (SURVEY, {"rounds": 2, "strategy": "random", **PRICED}),
        (TOWNS, {"strategy": "degree", "batch": 2}),
        (TOWNS, {"model": "lt"}),
        (TOWNS, {"rounds": 4, "strength": 1.4, "eta": "70%"}),
        (TOWNS, {"rounds": 3, "true_strength": 0.7}),
        (surveyed(TOWNS, 0.3, 0, 0), {"rounds": 3}),
    ],
)
def test_they_cost_and_reach_about_what_whole_ones_do(graph, options):
    whole, quick = map(Figures, both(graph, 200, **{"eta": "40%", "strategy": "asti-plus", **options}))
    for measure in ("cost", "reach"):
        gap, base = quick.beyond(whole, measure)
        assert abs(gap.value) <= 0.03 * base + gap.margin
    span = quick.range("cost")
    assert np.mean([span.low <= cost <= span.high for cost in whole.values("cost")]) >= 0.83
    assert quick.chance.share == pytest.approx(whole.chance.share, abs=0.08 if "true_strength" in options else 0.05)


def test_threads_and_the_campaigns_before_change_nothing():
    settings = settings_on(SURVEY, "40%", strategy="asti-plus", rounds=3, **PRICED)
    runs = Scenario(settings, quick=settings).numbered(60)
    alone = ends(rollouts(SURVEY, runs, 1, Monitor()))
    assert ends(rollouts(SURVEY, runs, 3, Monitor())) == alone
    assert ends(rollouts(SURVEY, runs[40:], 2, Monitor())) == alone[40:]
