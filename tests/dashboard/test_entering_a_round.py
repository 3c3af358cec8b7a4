"""Lists that are pasted or uploaded into a live campaign's round."""

import itertools

import pytest

import seedlab
from seedlab.readers import APPROACHED, Source
from support import SAMPLES, graph_from
from ui.state.draft import Draft

TOWN = graph_from({("Ann", other): 0.5 for other in ("Bo", "Cy", "Di", "Ed", "Flo")})
SHEET = "name,approached,adopted\nAnn,yes,yes\nBo,yes,no\nCy,no,yes\nDi,no,no\n"


def entered(live, advised, *lists):
    draft = Draft()
    for place, text in lists:
        draft.follow(advised)
        draft.take(live, draft.entries()[place], [Source.from_bytes(text.encode(), "list.csv")])
    draft.follow(advised)
    return draft


@pytest.mark.parametrize("places", [(0,), (1,), (2,), (0, 1)])
def test_a_field_sheet_fills_the_whole_round_wherever_it_is_dropped(places):
    draft = entered(seedlab.go_live(TOWN, 6), ("Di", "Ed"), *((place, SHEET) for place in places))
    assert draft.lists() == [["Ann"], ["Cy"], ["Bo"]]


def test_a_sheet_that_grows_brings_only_its_new_rows():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(live, ("Ed",), (0, SHEET.replace("Bo,yes,no", "Bo,yes,yes") + "Ed,yes,no\nFlow,yes,yes\n"))
    assert draft.lists() == [[], ["Bo"], ["Ed"]]
    assert draft.seeded.unknown == {"Flow": ["Flo"]}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SHEET + "Ed,yes,maybe", "'maybe'"),
        ("name,approached,adopted", "nobody"),
        ("", "nobody"),
        ("Ann\tyes\tno\nBo\tno\tyes", "no header"),
    ],
)
def test_an_unclear_or_empty_list_changes_nothing(text, cause):
    draft = entered(seedlab.go_live(TOWN, 6), ("Di",), (0, text))
    assert (draft.lists(), cause in draft.seeded.error, draft.unsettled) == ([["Di"], [], []], True, True)


def test_a_list_of_who_said_yes_takes_the_place_of_the_advice_but_not_of_the_users_own_names():
    live, advised = seedlab.go_live(TOWN, 6), ("Ann", "Bo", "Cy", "Di")
    draft = entered(live, advised, (2, "Bo"), (1, "Flo"), (0, "Ann"), (0, "Ed"))
    assert draft.lists() == [["Ann", "Ed"], ["Flo"], ["Bo"]]
    draft = entered(live, advised)
    draft.seeded.pick(TOWN, ["Ann", "Bo"], APPROACHED)
    draft.take(live, draft.seeded, [Source.from_bytes(b"Ed", "list")])
    assert draft.seeded.names == ["Ann", "Bo", "Ed"]


def test_seeds_on_a_list_of_adopters_stay_seeds():
    assert entered(seedlab.go_live(TOWN, 6), ("Ann",), (1, "Ann\nBo")).lists() == [["Ann"], ["Bo"], []]


def test_the_worked_examples_sheet_means_the_same_on_the_page_as_in_the_command():
    graph, sheet = seedlab.load(SAMPLES / "survey.csv"), SAMPLES / "survey-round-1.csv"
    live = seedlab.go_live(graph, 48)
    live.report(*entered(live, ("Ela Heath",), (0, sheet.read_text())).lists())
    rows = [line.split(",") for line in sheet.read_text().splitlines()[1:]]
    asked, adopted = (sum(row[at] == "yes" for row in rows) for at in (1, 2))
    assert (live.standing().approached, live.shortfall) == (asked, 48 - adopted)
    assert live.shortfall == seedlab.next_seeds(graph, 48, seeded=sheet, active=sheet, forecast=0).shortfall


def test_a_corrected_sheet_leaves_nothing_of_the_wrong_one():
    wrong = SHEET.replace("Di,no,no", "Di,no,yes") + "Ed,yes,yes\nFlow,yes,no\n"
    draft = entered(seedlab.go_live(TOWN, 6), (), (0, wrong), (0, SHEET))
    assert (draft.lists(), draft.unsettled) == ([["Ann"], ["Cy"], ["Bo"]], False)
    assert "No longer in this round: 'Di', 'Ed'" in draft.seeded.notes[0]


def test_a_growing_sheet_corrects_one_round_and_leaves_the_others():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], [], ["Bo"])
    live.report(["Ed"], ["Bo"], ["Flo"])
    draft, grown = Draft(corrects=1), SHEET.replace("Bo,yes,no", "Bo,yes,yes") + "Ed,yes,yes\nFlo,yes,no\n"
    draft.take(live, draft.seeded, [Source.from_bytes(grown.encode(), "sheet")])
    assert draft.lists() == [["Ann"], ["Cy"], ["Bo"]]


def test_old_rows_that_are_misspelt_or_changed_are_pointed_out_and_not_counted():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(live, (), (0, "name,approached,adopted\nAnn,yes,no\nBoo,yes,no\nCy,yes,yes\nEd,yes,yes"))
    draft.declined.settle({"Boo": "Bo"})
    assert draft.lists() == [["Ed"], [], []]
    assert "differs from another round on 'Ann', 'Cy'" in draft.seeded.notes[0]


def test_a_plans_own_list_serves_as_the_sheet():
    text = "name,role,seed,approached,adopted\nAnn,first,yes,no,no\nBo,first,yes,yes,no\nCy,substitute,no,yes,yes"
    assert entered(seedlab.go_live(TOWN, 6), ("Ann", "Bo"), (0, text)).lists() == [["Cy"], [], ["Bo"]]


@pytest.mark.parametrize("lists", list(itertools.permutations([(0, "Bo\nCy\nDi"), (1, "Ann\nBo\nEd"), (2, "Di")])))
def test_three_lists_make_the_same_round_in_any_order(lists):
    draft = entered(seedlab.go_live(TOWN, 6), ("Ann", "Di"), *lists)
    assert list(map(sorted, draft.lists())) == [["Bo", "Cy"], ["Ann", "Ed"], ["Di"]]


def test_a_campaigns_own_export_is_not_taken_for_a_sheet():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(seedlab.go_live(TOWN, 6), ("Di",), (1, live.to_frame().to_csv(index=False)))
    assert (draft.lists(), "not clear" in draft.adopted.error) == ([["Di"], [], []], True)
