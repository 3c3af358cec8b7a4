import pytest

import seedlab
import twin
from briefs import SIX, WHOLE, six, survey
from seedlab.saved import reopen_work, to_bytes
from support import MODELS, command, command_json


def test_a_live_campaign_keeps_to_its_brief():
    live = seedlab.go_live(survey(), "40%", rounds=2, budget=90, learn=False, **WHOLE)
    first = live.advise(forecast=3)
    assert first.forecast.cost.high <= 90
    assert first.forecast.rounds.high <= 2
    assert reopen_work(to_bytes(live), "live").advice == first
    live.report(first.seeds[1:], declined=first.seeds[:1])
    last = live.advise(forecast=0)
    assert live.standing().cost == first.cost <= 90 - last.cost
    assert not set(first.seeds) & set(last.seeds)
    assert "No batch was found" in " ".join(last.notes)
    assert live.advise(forecast=3).forecast.cost.low == last.cost
    live.report(last.seeds)
    assert (live.advise().seeds, "The target was missed by" in live.advice.notes[0]) == ((), True)
    live.change(without=["rounds", "budget"])
    assert live.advise(forecast=0).seeds
    with pytest.raises(seedlab.SettingsError, match=r"'Zed'.*blank"):
        live.add_person("Zed")
    live.add_person("Zed", {"fee": 3, "chance": 1, "farmer": "yes", "village": "Hilltop"})


def test_the_confidence_covers_a_learned_strength():
    seeded = list(survey().labels)[:2]
    given = {"seeded": seeded, "active": seeded, "rounds": 1, "forecast": 0}
    unsure = seedlab.next_seeds(survey(), 40, **given)
    sure = seedlab.next_seeds(survey(), 40, strength=unsure.learned.setting, learn=False, **given)
    assert len(unsure.seeds) > len(sure.seeds)
    assert unsure.chance >= 0.93


@pytest.mark.parametrize("model", MODELS)
def test_a_score_is_that_of_enumeration(model):
    found = seedlab.score(six(), seeds=["a", "d"], model=model, cost="fee", accept="chance", group="team").to_dict()
    answers = list(twin.realizations({("us", "a"): 0.9, ("us", "d"): 0.6}, "ic"))
    worlds = [(p * q, live | yes) for p, live in twin.realizations(twin.arcs_of(six()), model) for q, yes in answers]
    red = sum(chance * len(twin.hops(live, ["us"]).keys() & set("abc")) for chance, live in worlds)
    assert found["cost"] == 7
    assert found["groups"]["red"]["active"] == pytest.approx(red, abs=0.05)
    assert found["reach"]["mean"] == pytest.approx(twin.spread(worlds, ["us"]) - 1, abs=0.08)


def test_next_takes_those_who_were_seeded_off_the_budget(tmp_path):
    (tmp_path / "seeded.txt").write_text("d\n")
    flags = *SIX, "--cost", "fee", "--seeded", tmp_path / "seeded.txt", "--forecast", 2, "--group", "team"
    found = command_json("next", *flags, "--budget", 6, "--batch", 3)
    assert (found["spent"], found["cost"], found["eta"]) == (5, 1, None)
    assert "the budget ran out" in command("next", *flags, "--budget", 5.5, "--eta", 3)[1]
