"""A learned plan's second figure: if people adopt by themselves again."""

import itertools
import math
import re

import pytest
from scipy.stats import binom

import seedlab
import twin
from seedlab.plans import judging
from seedlab.plans.terms import Variant
from seedlab.runtime import Monitor, Range
from seedlab.saved import reopen_work, to_bytes
from support import CASES, MODELS, graph_from

STRANGERS = graph_from({("a", "b"): 0}, nodes=map(str, range(198)))


@pytest.fixture(autouse=True)
def no_comparisons(monkeypatch):
    for part in ("comparisons", "points"):
        monkeypatch.setattr(f"seedlab.plans.plan.{part}", lambda *_: {})


def fit_of(outside, accept=1):
    return seedlab.Fit(*(Range(value, value, value) for value in (1, outside, accept, 1)))


@pytest.mark.parametrize("model", MODELS)
def test_its_campaigns_are_those_of_full_enumeration(model):
    made = seedlab.plan(CASES / "six.csv", 4, model=model, learned=fit_of(0.3, 0.6), pin=["a"], forecast=0)
    labels, worlds = list(made.graph.labels), list(twin.realizations(twin.arcs_of(made.graph), model))
    chances, met, reach = [0.6 if label == "a" else 0.3 for label in labels], 0, 0
    for starts in itertools.product((False, True), repeat=len(labels)):
        weight = math.prod(chance if start else 1 - chance for chance, start in zip(chances, starts, strict=True))
        for share, live in worlds:
            size = len(twin.hops(live, set(itertools.compress(labels, starts))))
            met, reach = met + weight * share * (size >= 4), reach + weight * share * size
    items = [(Variant("outside", 1.0), number) for number in range(1, 1501)]
    endings = list(judging.play_all(made.graph, made.terms, made.first, items, 1, Monitor()))
    assert sum(one.miss is None for one in endings) / 1500 == pytest.approx(met, abs=0.04)
    assert sum(one.reach for one in endings) / 1500 == pytest.approx(reach, abs=0.13)


def test_it_names_about_the_fewest_that_would_do_and_keeps_that_when_saved():
    made = reopen_work(to_bytes(seedlab.plan(STRANGERS, 100, learned=fit_of(0.3), rounds=1, forecast=100)), "plan")
    fewest = next(asked for asked in range(100) if binom.sf(99 - asked, 200 - asked, 0.3) >= 0.95)
    named = min(row["budget"] for row in made.to_dict()["with_outside"] if row["chance"] >= 0.95)
    assert (made.seed_count.median, named) == (100, pytest.approx(fewest, abs=5))
    told = rf"about (59|60|61) adopt with nobody approached, and approaching about {named:.0f} people in one"
    assert re.search(told, made.sentences()[-1])


@pytest.mark.parametrize(
    ("brief", "outside", "told"),
    [
        ({"eta": 20}, 0.3, "If it recurs, nobody need be approached: that met the target in 5 of 5 simulations."),
        ({"budget": 10}, 1, "If it recurs, the same budget, spent in one round, reaches 200."),
        ({"eta": 100, "forecast": 0}, 0.3, "If it recurs, it brings some 60 people unasked."),
    ],
)
def test_the_other_answers(brief, outside, told):
    assert told in seedlab.plan(STRANGERS, learned=fit_of(outside), rounds=1, **{"forecast": 5} | brief).sentences()[-1]


def test_a_few_who_came_by_themselves_change_nothing():
    made = seedlab.plan(STRANGERS, 100, learned=fit_of(0.01), rounds=1, forecast=5)
    assert (made.to_dict()["with_outside"], "themselves" in made.sentences()[-1]) == ([], False)
