import csv
import io

import pytest

import seedlab
import twin
from seedlab.saved import export_bytes, reopen_work, to_bytes
from support import graph_from

TIES = "from,to\nAnn O'Neil,Bo\nBo,Cy\nCy,Zoë\nDi,Ed\nEd,Fay".encode()


def rounds(live):
    return [(one["seeds"], one["adopted"], one["declined"]) for one in live.to_dict()["rounds"]]


def changes(live):
    return [change["text"] for change in live.to_dict()["changes"]]


def test_late_adopters_are_normal():
    live = seedlab.go_live(graph_from({("a", "b"): 1, ("b", "c"): 1, ("x", "y"): 0.5}), 5, learn=False)
    assert live.report("a") == []
    assert "expects 'b' to follow" in " ".join(live.advise(0).notes)
    assert live.report("x", ["b", "c"]) == []


def test_an_earlier_round_can_be_corrected():
    live = seedlab.go_live(TIES, 7)
    live.report("Bo")
    live.report("Di", ["Cy", "Ed"], "Fay")
    assert "Moved here from a later round: 'Cy'." in live.correct(1, "Bo", "Cy")
    assert rounds(live) == [(["Bo"], ["Cy"], []), (["Di"], ["Ed"], ["Fay"])]
    assert changes(live) == ["Corrected round 1: added 'Cy' as adopters."]
    with pytest.raises(seedlab.SettingsError, match="at most 2"):
        live.correct(3, "Bo")


def test_people_and_ties_can_be_added_and_are_saved():
    live = seedlab.go_live(TIES, 7, exclude="Zoë")
    live.report("Di", "Ed")
    live.add_person("Al")
    live.add_tie("al", "Cy")
    live.change(eta="100%", batch=2)
    again = reopen_work(to_bytes(live), "saved")
    assert again.graph.fingerprint == seedlab.load(TIES + b"\nAl,Cy").fingerprint
    assert twin.arcs_of(again.graph)["Bo", "Cy"] == 0.5
    assert again.to_dict() == live.to_dict()
    assert (rounds(again), again.to_dict()["excluded"], again.shortfall) == ([(["Di"], ["Ed"], [])], ["Zoë"], 6)
    assert "went from 7 to 8" in changes(again)[2]


def test_a_refused_step_changes_nothing():
    live = seedlab.go_live(TIES, 7)
    live.report("Bo")
    before = live.to_dict()
    steps = (
        lambda: live.report("Di", "Nobody Known"),
        lambda: live.report("Bo"),
        lambda: live.change(eta=99),
        lambda: live.add_person("zoe"),
        lambda: live.add_tie("Bo", "Cy"),
        lambda: live.add_tie("Bo", "Di", 2),
        lambda: live.carry_over(seedlab.load(b"x y")),
    )
    for step in steps:
        with pytest.raises(seedlab.SeedlabError):
            step()
    assert live.to_dict() == before


def test_who_said_no_is_in_the_csv_and_names_match_loosely():
    live = seedlab.go_live(TIES, 7)
    assert "Matched" in " ".join(live.report("ann  o’neil", declined="ZOE"))
    rows = csv.DictReader(io.StringIO(export_bytes(live, "csv").decode("utf-8-sig")))
    assert {row["node"]: row["declined"] for row in rows} == {"Ann O'Neil": "False", "Zoë": "True"}


@pytest.mark.parametrize(
    "options", [{"directed": True}, {"undirected": True}, {"undirected": True, "probabilities": 0.3}]
)
def test_removing_what_was_added_gives_the_graph_back(options):
    live = seedlab.go_live(b"a b\nb c\nc e\na e", 3, **options)
    live.report(["c"], ["e"])
    before = live.graph.fingerprint
    live.add_tie("a", "c")
    live.remove_tie("a", "c")
    live.add_person("d")
    live.add_tie("d", "e")
    live.remove_person("d")
    assert (live.graph.fingerprint, live.to_dict()["rounds"][0]["adopted"]) == (before, ["e"])
    for step, cause in ((lambda: live.remove_person("e"), "in a round"), (lambda: live.remove_tie("a", "c"), "no tie")):
        with pytest.raises(seedlab.SettingsError, match=cause):
            step()


def test_a_mistyped_group_does_not_become_a_new_one():
    people = b"name,village\na,Riverside\nb,Riverside\nc,Hilltop\nd,Hilltop"
    live = seedlab.go_live(b"a b\nc d", "50%", people=people, group="village", each_group=True)
    for village, cause in (("Riversde", "Did you mean 'Riverside'"), ("Cove", "Nobody has the village 'Cove'")):
        with pytest.raises(seedlab.SettingsError, match=cause):
            live.add_person("e", {"village": village})
    live.add_person("e", {"village": "hilltop"})
    assert list(live.to_dict()["groups"]) == ["Hilltop", "Riverside"]
    live.add_person("f", {"village": "Cove"}, new_group=True)
    assert "the new group 'Cove', with a target of its own" in live.record.changes[-1].text
