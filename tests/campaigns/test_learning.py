"""What a live campaign learns from its reports."""

import itertools
import threading

import pytest

import seedlab
from seedlab.campaigns import Record
from seedlab.learning import inference
from seedlab.saved import reopen_work, to_bytes
from support import MODELS, SAMPLES, command, command_json, graph_from

HUBS = SAMPLES / "hubs-2000.txt"
# Two friends who could explain each other, a ring, and weights that reach their cap.
ARCS = {"ab": 0.3, "bc": 0.5, "cb": 0.6, "cd": 0.25, "db": 0.1, "ce": 0.4, "ae": 0.2, "ed": 0.3}
ARCS = {tuple(ends): chance for ends, chance in ARCS.items()}
PEOPLE = "abcdef"


@pytest.fixture(scope="module")
def hubs():
    return seedlab.load(HUBS)


def weak_campaign(graph, model="ic", **settings):
    world = seedlab.start(graph, "30%", model=model, batch=4, strategy="degree", true_strength=0.4)
    live = seedlab.go_live(graph, "30%", model=model, batch=4, **settings)
    for played in itertools.islice(world, 3):
        live.report(played.seeds, played.activated)
    return live


@pytest.mark.parametrize("model", MODELS)
def test_a_weaker_world_is_a_surprise_and_moves_the_forecast(hubs, model):
    live = weak_campaign(hubs, model)
    first, _, last = live.reviews()
    assert "Round 1 was a surprise" in first.check.surprise
    assert "fewer" in first.check.surprise
    assert last.fit.strength.high / last.fit.strength.low < first.fit.strength.high / first.fit.strength.low
    assert last.fit.strength.low < 0.4 < last.fit.strength.high
    advice = live.advise()
    truth = seedlab.run(hubs, "30%", model=model, batch=4, strategy="asti-plus", strength=0.4).seed_count - 12
    assert advice.learned == last.fit
    assert advice.forecast.low <= truth <= advice.forecast.high <= 3 * advice.forecast.low
    live.advice = advice
    assert reopen_work(to_bytes(live), "live").advice == advice
    live.change(learn=False)
    unlearned = live.advise(19)
    assert unlearned.learned is None
    assert unlearned.forecast.high < truth


def test_threads_change_nothing_and_earlier_rounds_are_not_fitted_again(hubs, monkeypatch):
    one, three = (weak_campaign(seedlab.load(HUBS), threads=threads) for threads in (1, 3))
    assert one.advise() == three.advise()
    known = list(one.reviews())
    monkeypatch.setattr(inference, "sample", None)
    assert list(one.reviews()) == known


def test_a_late_adopter_is_put_down_to_the_earlier_seed():
    graph = graph_from({("star", fan): 0.5 for fan in range(40)}, range(200))
    live = seedlab.go_live(graph, 100)
    live.report(["star"], range(5))
    live.report([], range(5, 20))
    *_, last = live.reviews()
    assert last.check.surprise is None
    assert last.fit.strength.low < 1 < last.fit.strength.high
    assert last.fit.outside.high < 0.02


def test_what_the_reports_cannot_tell_is_said():
    alone = seedlab.fit(graph_from({("a", "b"): 0.1}, range(50)), seeded=["a"], active=["a"])
    assert alone.strength.high > 10 * alone.strength.low
    assert "little evidence" in " ".join(alone.cautions)
    star = graph_from({("star", fan): 0.3 for fan in range(60)})
    assert (
        "cannot tell strength from outside"
        in seedlab.fit(star, seeded=["star"], active=["star", *range(18)]).cautions[0]
    )


def test_refusals_are_counted_and_lengthen_the_forecast():
    live = seedlab.go_live(graph_from({}, range(400)), 60, batch=5, strategy="degree")
    live.report(range(20), declined=range(20, 80))
    advice = live.advise(60)
    assert advice.learned.accept.median == pytest.approx(0.25, abs=0.02)
    assert advice.forecast.median == pytest.approx(40 / 0.25, rel=0.2)
    assert 5 * 0.25 * 0.85 < advice.expected_gain < 5 * 0.25 + 0.5  # now and then someone may adopt alone
    assert "60 said no" in advice.surprise


@pytest.mark.parametrize("strategy", ["asti-plus", "asti", "optimal", "random"])
def test_a_forecast_with_refusals_ends(strategy):
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 5, strategy=strategy)
    live.report(["a"], declined=["c", "f"])
    forecast = live.advise(12).forecast
    assert forecast.high <= 3
    assert forecast.misses


def test_fit_and_next_on_the_command_line(tmp_path):
    (graph := tmp_path / "ties.csv").write_text("from,to\n" + "".join(f"star,p{fan}\n" for fan in range(50)))
    rows = "".join(f"p{fan},{int(fan == 49)},{int(fan < 10)}\n" for fan in range(150))
    (people := tmp_path / "people.csv").write_text(f"id,asked,took\nstar,1,1\n{rows}")
    (seeded := tmp_path / "seeded").write_text("star\np49\n")
    given = graph, "--people", people, "--active", "column:took"
    fit = command_json("fit", *given, "--seeded", "column:asked")
    assert fit["strength"]["low"] < 0.2 < fit["strength"]["high"] < 0.4
    advice = command_json("next", *given, "--seeded", seeded, "--eta", 14, "--forecast", 5)
    assert all(advice["learned"][name] == fit[name] for name in ("strength", "outside", "accept"))
    assert "p49" not in advice["seeds"]
    assert (
        command_json("next", *given, "--seeded", seeded, "--eta", 14, "--no-learn", "--forecast", 0)["learned"] is None
    )
    assert command("fit", *given, "--seeded", seeded)[1].count("not proof of influence") == 1
    for text, cause in (("", "list of seeds (--seeded) is empty"), ("stra\n", "did you mean 'star'")):
        seeded.write_text(text)
        for verb in (["fit"], ["next", "--eta", 14]):
            code, _, message = command(*verb, *given, "--seeded", seeded)
            assert (code, cause in message) == (2, True)


def test_a_campaign_that_began_with_two_lists_is_saved_with_them():
    live = seedlab.go_live(graph_from(ARCS, PEOPLE), 6, seeded=["a", "f"], active=["a", "b"])
    again = reopen_work(to_bytes(live), "live")
    assert again.advise(3) == live.advise(3)
    assert not Record(live.record.already_active).tells


def test_a_fit_reports_progress_and_can_be_cancelled():
    cancel = threading.Event()
    with pytest.raises(seedlab.Cancelled):
        seedlab.fit(HUBS, seeded=["0"], active=map(str, range(1500)), progress=lambda _: cancel.set(), cancel=cancel)
