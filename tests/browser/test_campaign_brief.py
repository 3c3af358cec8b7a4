import json
import shlex

from playwright.sync_api import expect

import seedlab
from support import ROOT, SAMPLES, command_json

SURVEY = seedlab.load(SAMPLES / "survey.csv", people=SAMPLES / "survey-people.csv")
BRIEF = {"cost": "fee", "accept": "chance", "group": "village", "each_group": True, "rounds": 3}


def test_a_brief_is_set_once_and_holds_on_every_page(visit, monkeypatch):
    visitor = visit("?graph=survey&strategy=asti-plus")
    visitor.click("Brief")
    visitor.enter("Deadline in rounds", 3)
    for label, option in (("Cost", "fee"), ("Chance of a yes", "chance"), ("Groups", "village")):
        visitor.choose(label, option)
    visitor.switch("Meet the target in each")
    expect(visitor.page.get_by_test_id("stSidebar")).to_contain_text("η in each village; 3 rounds at 95%")
    visitor.close_fold()
    visitor.click("Run to the end")
    truth = seedlab.run(SURVEY, "30%", strategy="asti-plus", **BRIEF).to_dict()
    visitor.sees_active(truth["spread"])
    for name, group in truth["groups"].items():
        visitor.sees(f"{name}: {group['active']}/{group['eta']}")
    marked = visitor.view().evaluate("({ view }) => view.frame.declined.map((node) => view.scene.labels[node])")
    assert marked == [label for played in truth["rounds"] for label in played["declined"]] != []
    visitor.click("Save")
    monkeypatch.chdir(ROOT)
    assert command_json(*shlex.split(visitor.command())[1:])["seeds"] == truth["seeds"]
    visitor.close_fold()

    visitor.open("Compare")
    visitor.click("Many realizations", "radio")
    visitor.enter("Realizations", 3)
    visitor.click("Run the comparison")
    compared = seedlab.compare(SURVEY, "30%", realizations=3, **BRIEF)
    visitor.sees(compared.differences[0]["verdict"])
    visitor.sees(compared.summary[0]["blind"].replace("ASTI", "ASTI, AdaptIM and ATEUC").replace(" is ", " are "))

    visitor.open("Live campaign")
    advice = seedlab.next_seeds(SURVEY, "30%", forecast=0, **BRIEF)
    visitor.sees(f"Seed next: {advice.seeds[0]}")
    visitor.click("These said yes")
    visitor.click("Record this round")
    visitor.sees("round 1 of 3")


def test_deadlines_beside_batches_and_a_budget_without_a_target(visit):
    visitor = visit("experiments?graph=karate&rivals=asti-plus,greedy&etas=20&deadlines=None,1,3&realizations=3&run=1")
    visitor.click("Seeds and rounds", "tab")
    for text in ("ASTI+, with a deadline", "3 rounds", "b=4", "all at once"):
        visitor.sees(text)
    visitor.click("Brief")
    visitor.enter("Budget", 3)
    visitor.page.keyboard.press("Escape")
    visitor.enter("Target η (eta)", "")
    visitor.click("Run the sweep")
    for tab in ("Against η", "Improvement", "Each realization", "By seed number", "Table"):
        visitor.click(tab, "tab")
    visitor.sees("People reached")
    visitor.click("Save")
    assert {run["cost"] for run in json.loads(visitor.download("JSON"))["runs"]} == {3}
    assert b"a budget of 3" in visitor.download("Report")
