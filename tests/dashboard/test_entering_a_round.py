"""Lists that are pasted or uploaded into a live campaign's round."""

import io
import itertools

import pandas as pd
import pytest

import seedlab
from seedlab.readers import APPROACHED, Source
from seedlab.saved import csv_bytes, reopen_work, to_bytes
from support import SAMPLES, graph_from
from ui.state.draft import Draft
from ui.state.live_page import LivePage
from ui.storage.work_store import WorkStore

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
    assert draft.lists() == [["Ann"], ["Cy"], ["Bo"], []]


def test_a_sheet_that_grows_brings_only_its_new_rows():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(live, ("Ed",), (0, SHEET.replace("Bo,yes,no", "Bo,yes,yes") + "Ed,yes,no\nFlow,yes,yes\n"))
    assert draft.lists() == [[], ["Bo"], ["Ed"], []]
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
    assert (draft.lists(), cause in draft.seeded.error, draft.unsettled) == ([["Di"], [], [], []], True, True)


def test_a_list_of_who_said_yes_takes_the_place_of_the_advice_but_not_of_the_users_own_names():
    live, advised = seedlab.go_live(TOWN, 6), ("Ann", "Bo", "Cy", "Di")
    draft = entered(live, advised, (2, "Bo"), (1, "Flo"), (0, "Ann"), (0, "Ed"))
    assert draft.lists() == [["Ann", "Ed"], ["Flo"], ["Bo"], []]
    draft = entered(live, advised)
    draft.seeded.pick(TOWN, ["Ann", "Bo"], APPROACHED)
    draft.take(live, draft.seeded, [Source.from_bytes(b"Ed", "list")])
    assert draft.seeded.names == ["Ann", "Bo", "Ed"]


def test_seeds_on_a_list_of_adopters_stay_seeds():
    assert entered(seedlab.go_live(TOWN, 6), ("Ann",), (1, "Ann\nBo")).lists() == [["Ann"], ["Bo"], [], []]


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
    assert (draft.lists(), draft.unsettled) == ([["Ann"], ["Cy"], ["Bo"], []], False)
    assert "No longer in this round: 'Di', 'Ed'" in draft.seeded.notes[0]


def test_a_growing_sheet_corrects_one_round_and_leaves_the_others():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], [], ["Bo"])
    live.report(["Ed"], ["Bo"], ["Flo"])
    draft, grown = Draft(corrects=1), SHEET.replace("Bo,yes,no", "Bo,yes,yes") + "Ed,yes,yes\nFlo,yes,no\n"
    draft.take(live, draft.seeded, [Source.from_bytes(grown.encode(), "sheet")])
    assert draft.lists() == [["Ann"], ["Cy"], ["Bo"], []]


def test_old_rows_that_are_misspelt_or_changed_are_pointed_out_and_not_counted():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(live, (), (0, "name,approached,adopted\nAnn,yes,no\nBoo,yes,no\nCy,yes,yes\nEd,yes,yes"))
    draft.declined.settle({"Boo": "Bo"})
    assert draft.lists() == [["Ed"], [], [], []]
    assert "differs from another round on 'Ann', 'Cy'" in draft.seeded.notes[0]


def test_a_plans_own_list_serves_as_the_sheet():
    text = "name,role,seed,approached,adopted\nAnn,first,yes,no,no\nBo,first,yes,yes,no\nCy,substitute,no,yes,yes"
    assert entered(seedlab.go_live(TOWN, 6), ("Ann", "Bo"), (0, text)).lists() == [["Cy"], [], ["Bo"], []]


@pytest.mark.parametrize("lists", list(itertools.permutations([(0, "Bo\nCy\nDi"), (1, "Ann\nBo\nEd"), (2, "Di")])))
def test_three_lists_make_the_same_round_in_any_order(lists):
    draft = entered(seedlab.go_live(TOWN, 6), ("Ann", "Di"), *lists)
    assert list(map(sorted, draft.lists())) == [["Bo", "Cy"], ["Ann", "Ed"], ["Di"], []]


def test_a_campaigns_own_export_is_not_taken_for_a_sheet():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], ["Cy"], ["Bo"])
    draft = entered(seedlab.go_live(TOWN, 6), ("Di",), (1, live.to_frame().to_csv(index=False)))
    assert (draft.lists(), "not clear" in draft.adopted.error) == ([["Di"], [], [], []], True)


def survey_campaign():
    brief = {"cost": "fee", "accept": "chance", "group": "village", "rounds": 3}
    return seedlab.plan(SAMPLES / "survey.csv", "40%", people=SAMPLES / "survey-people.csv", forecast=0, **brief)


def test_where_people_can_refuse_no_answer_is_filled_in():
    live, draft = survey_campaign().go_live(), Draft()
    first, second, *rest = live.advice.seeds
    draft.follow(live.advice.seeds, live.can_refuse)
    assert draft.lists() == [[], [], [], [first, second, *rest]]
    draft.take(live, draft.adopted, [Source.from_bytes(first.encode(), "list")])
    draft.take(live, draft.declined, [Source.from_bytes(second.encode(), "list")])
    draft.follow(live.advice.seeds, live.can_refuse)
    assert draft.lists() == [[first], [], [second], rest]
    assert Draft.restored(draft.stored()).lists() == draft.lists()
    draft.answer_the_rest(draft.declined)
    draft.follow(live.advice.seeds, live.can_refuse)
    assert draft.lists() == [[first], [], [second, *rest], []]


def test_the_field_sheet_comes_back_as_a_round_and_its_blanks_wait(tmp_path):
    plan = survey_campaign()
    live, sheet = plan.go_live(), pd.read_csv(io.BytesIO(csv_bytes(plan.sheet_rows())), dtype=str)
    assert list(sheet.village) == sorted(sheet.village)
    asked = list(sheet.index[sheet.approached == "yes"])
    assert sorted(sheet.name[asked]) == sorted(plan.seeds)
    sheet.loc[asked[:3], "adopted"] = "yes", "yes", "no"
    draft = entered(live, (), (0, sheet.to_csv(index=False)))
    assert not draft.seeded.warnings
    live.report(*draft.lists())
    first = live.standing()
    assert (first.reach, first.declined, first.approached, first.cost) == (
        2,
        1,
        len(asked),
        plan.brief.cost_of(plan.first),
    )
    assert not set(live.advise(0).seeds) & set(plan.seeds)

    sheet.to_csv(path := tmp_path / "sheet.csv", index=False)
    same = seedlab.go_live(plan.graph, 48, seeded=path, active=path, cost="fee")
    assert (same.standing().declined, same.standing().cost, same.warnings) == (1, first.cost, [])
    assert same.advise(0).learned.accept.median > 0.4

    sheet.loc[asked[3:5], "adopted"] = "yes", "no"
    live.report(*entered(live, (), (0, sheet.to_csv(index=False))).lists())
    second = reopen_work(to_bytes(live), "live").standing()
    assert (second.reach, second.declined, second.approached, second.cost) == (3, 2, first.approached, first.cost)
    assert len(live.record.unheard()) == len(asked) - 5


@pytest.mark.parametrize("column", ["leader", "contacted", "accepted", "adoption_time", "status", "seed", "id", "rank"])
def test_a_field_sheet_is_read_by_its_own_columns_whatever_attributes_it_carries(column):
    people = pd.DataFrame({"who": list(TOWN.labels), column: [1, 0, 1, 0, 0, 1], "fee": [3, 4, 5, 6, 7, 8]})
    plan = seedlab.plan(TOWN, 6, people=people, pin=["Bo", "Cy"], forecast=0)
    sheet = pd.DataFrame(plan.sheet_rows())
    sheet["adopted"] = ["yes" if name == "Bo" else "no" if name == "Cy" else "" for name in sheet["name"]]
    draft = entered(plan.go_live(), (), (0, sheet.to_csv(index=False)))
    assert (draft.lists(), draft.seeded.error, draft.seeded.warnings) == ([["Bo"], [], ["Cy"], []], None, [])


def test_a_sheet_teaches_the_page_what_it_teaches_the_command(tmp_path):
    """Those who were approached and adopted may have been won over. Taking them for yeses lowers the strength."""
    graph = seedlab.load("hubs-2000")
    hubs = graph.labels.of((-graph.out_degrees()).argsort()[:600])
    run = seedlab.run(graph, 2000, strategy=hubs, batch=600, accept=0.2, strength=0.6)
    adopters = set(run.rounds[0].activated)
    rows = [{"name": one, "approached": one in hubs, "adopted": one in adopters} for one in graph.labels]
    (sheet := tmp_path / "round.csv").write_bytes(csv_bytes(rows))

    page = LivePage()
    page.open(WorkStore("key").new(seedlab.go_live(graph, 1000)), graph)
    page.draft = Draft.restored(entered(page.campaign, (), (0, sheet.read_text())).stored())
    page.ask("record", page.kept.cover.revision)
    page.settle_click()
    live = reopen_work(to_bytes(page.campaign), "live")
    live.correct(1, *(graph.labels.of(part[at == 2 :]) for at, part in enumerate(live.record.reports[0].parts())))
    learned = live.advise(0).learned.strength
    by_command = seedlab.next_seeds(graph, 1000, seeded=sheet, active=sheet, forecast=0).learned.strength
    assert learned.median == pytest.approx(by_command.median, rel=0.04)
    assert learned.low < 0.6 < learned.high


def test_a_column_that_the_team_adds_to_the_sheet_is_a_doubt_and_other_tables_keep_their_ids():
    sheet = "name,role,approached,adopted,accepted\nAnn,approach,yes,,yes\nBo,approach,yes,no,no\n"
    (warning,) = entered(seedlab.go_live(TOWN, 6), (), (0, sheet)).seeded.warnings
    assert "'accepted' could change who counts" in warning
    own = "id,name,role,approached,adopted\nAnn,Ms A. Lee,nurse,yes,yes\nBo,Mr B. Roy,nurse,yes,no\n"
    assert entered(seedlab.go_live(TOWN, 6), (), (0, own)).lists() == [["Ann"], [], ["Bo"], []]


def test_correcting_a_round_neither_turns_a_late_answer_round_nor_charges_it_twice():
    live = seedlab.go_live(TOWN, 6)
    live.report(["Ann"], unheard=["Bo", "Cy", "Di"])
    live.report(["Bo"], declined=["Cy"])
    draft = Draft(corrects=1)
    sheet = b"name,approached,adopted\nAnn,yes,yes\nBo,yes,yes\nCy,yes,no\nDi,yes,\n"
    draft.take(live, draft.seeded, [Source.from_bytes(sheet, "sheet.csv")])
    assert draft.lists() == [["Ann"], [], [], ["Bo", "Cy", "Di"]]
    live.correct(1, ["Ann"], declined=["Bo", "Cy"], unheard=["Di"])
    later = live.to_dict()["rounds"][1]
    assert (live.standing().approached, later["seeds"], later["adopted"], later["declined"]) == (4, [], ["Bo"], [])


def test_a_substitute_whose_turn_came_is_no_contradiction_in_a_growing_sheet():
    sheet = "name,role,approached,adopted\nAnn,approach,yes,yes\nBo,substitute,no,\nBo,approach,yes,no\n"
    draft = entered(seedlab.go_live(TOWN, 6), (), (0, sheet))
    assert (draft.lists(), draft.seeded.warnings) == ([["Ann"], [], ["Bo"], []], [])
