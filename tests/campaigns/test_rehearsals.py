import pickle
from dataclasses import replace

import numpy as np
import pytest

import seedlab
from seedlab.campaigns.forecasting import Forecasting
from seedlab.campaigns.rehearsals import Rehearsals
from seedlab.diffusion.brief import settings_on
from seedlab.diffusion.realization import Realization
from support import SAMPLES

BRIEFS = [{}, {"model": "lt", "batch": 3}, {"accept": 0.6}, {"rounds": 3}, {"strategy": "asti"}]


def seeds_of(start, number, threads=1, release=False):
    settings = replace(start.settings, realization=number)
    world = Realization.draw(start.graph, settings.model, 0, number).with_answers(settings)
    campaign = start.campaign(number, world, threads=threads)
    for _ in campaign:
        if release and len(campaign.rounds) == 2:
            campaign.release()
    return campaign.seeds


@pytest.mark.parametrize("brief", BRIEFS, ids=str)
def test_a_rehearsal_depends_neither_on_those_before_it_nor_on_threads_or_the_process(brief):
    graph = seedlab.load(SAMPLES / "communities-300.txt")
    start = Rehearsals(
        graph, settings_on(graph, 90, **{"strategy": "asti-plus", **brief}), np.arange(5, dtype=np.int32)
    )
    in_turn = [seeds_of(start, number) for number in (1, 2, 3)]
    assert seeds_of(pickle.loads(pickle.dumps(start)), 3, threads=2) == in_turn[2]
    assert seeds_of(start, 2, release=True) == in_turn[1]
    assert len({seeds[0] for seeds in in_turn}) == 1 < len(set(map(tuple, in_turn)))


def test_asti_plus_plays_a_forecast_that_asti_cannot_afford_and_says_so(monkeypatch):
    live = seedlab.go_live(SAMPLES / "communities-300.txt", "30%", strategy="asti", batch=2)
    own = live.advise(40).forecast
    monkeypatch.setattr(Forecasting, "affordable", lambda *_: 0)
    other = live.advise(40).forecast
    assert (own.stand_in, other.stand_in, other.quick, other.simulations) == (None, "ASTI+", False, 40)
    assert "ASTI+ chose the seeds" in other.sentences()[-1]
    assert np.mean(other.seed_counts) == pytest.approx(np.mean(own.seed_counts), rel=0.1)
