import csv
import io
import re

import pandas as pd
from playwright.sync_api import expect

import seedlab
from seedlab.saved import to_bytes
from support import NASTY, graph_from


def pick(visitor, field, option):
    visitor.page.get_by_role("combobox", name=field).fill(option)
    visitor.page.get_by_role("option", name=option, exact=True).click()
    visitor.settle()


def test_from_a_saved_plan_through_pins_and_a_list_to_a_live_campaign(visit, unhurried_server):
    hubs = dict(zip([NASTY[0], "Bo", "Cy", "Di"], (6, 5, 3, 2), strict=True))
    graph = graph_from({(hub, f"{hub[:2]} fan {fan}"): 1 for hub, fans in hubs.items() for fan in range(fans)})
    people = pd.DataFrame({"name": list(graph.labels), NASTY[1]: range(graph.node_count)})
    visitor = visit("graph", unhurried_server)
    visitor.upload("plan.seedlab", to_bytes(seedlab.plan(graph, 13, people=people, rounds=1, forecast=4)))
    page = visitor.page
    expect(page).to_have_title("Plan · seedlab")
    visitor.sees("Approach these 2 people, all in one round.")
    visitor.sees("Chance of the target")
    assert visitor.view().evaluate("({ view }) => view.picture.nodes.freshSeed.length") == 2
    expect(visitor.main).not_to_contain_text("PageRank")
    visitor.unfold("Would a simpler method do as well?")
    visitor.sees("is as good")
    assert not re.search("[α-ω]", page.locator("body").inner_text())
    entries = page.locator(".st-key-menu a").evaluate_all(
        "links => links.map(one => one.getBoundingClientRect().toJSON())"
    )
    assert len({round(box["top"]) for box in entries}) == 1
    assert page.locator(".st-key-menu").evaluate("menu => menu.scrollWidth <= menu.clientWidth")

    visitor.click("Strike Bo")
    visitor.sees(
        "bring in Cy and Di and take out Bo. With your pins and strike-outs the plan must approach 50% more people"
    )
    visitor.click("Your list and pins")
    pick(visitor, "Your list, best first", "Di")
    page.keyboard.press("Escape")
    visitor.sees("having reached about 3; with as many, the plan's picks reach about 7")
    visitor.unfold("What would more money or more rounds buy?")
    visitor.sees("The average reach for other budgets.")
    visitor.enter("Budget", 2)
    visitor.sees("This brief will probably miss its target.")
    visitor.sees("a budget of about 3")
    visitor.enter("Budget", 3)
    visitor.sees("Approach these 3 people")
    rows = list(csv.DictReader(io.StringIO(visitor.download("Download the names").decode("utf-8-sig"))))
    assert [row["name"] for row in rows if row["approached"] == "yes"] == [NASTY[0], "Cy", "Di"]
    assert NASTY[1] in rows[0]
    visitor.click("Save")
    page.get_by_label("Title of the report").fill("Spring visits")
    page.wait_for_timeout(300)
    visitor.settle()
    report = visitor.download("Report (HTML)")
    assert (b"<h2>Recommendation</h2>" in report, b"Spring visits" in report) == (True, True)
    page.keyboard.press("Escape")

    visitor.click("Start as a live campaign")
    visitor.sees(f"Seed next: {NASTY[0]}, Cy and Di")
    visitor.open("Compare")
    for strategy in ("Your list", f"Column {NASTY[1]}"):
        pick(visitor, "Strategies", strategy)
    page.keyboard.press("Escape")
    visitor.click("Many realizations", "radio")
    visitor.click("Run the comparison")
    visitor.sees("Your list missed η in 20 of 20: the list ran out.")
    visitor.sees(f"Column {NASTY[1]} missed η in 20 of 20: the budget ran out.")


def test_the_sidebars_folds_show_whole_on_a_low_screen(visit):
    for path, button, last in (
        ("plan?graph=survey", "Strength", "Random seed"),
        ("", "Strength", "True model"),
        ("", "Brief", "Groups"),
    ):
        visitor = visit(path)
        visitor.click(button)
        fold = visitor.page.get_by_test_id("stPopoverBody")
        expect(fold.get_by_text(last, exact=True)).to_be_in_viewport()
        assert fold.evaluate("fold => fold.scrollHeight <= fold.clientHeight + 1")


def test_those_whom_the_people_table_marks_as_adopters_can_be_counted_with_one_click(visit):
    visitor = visit("graph")
    ties = "source,target\nAnn,Bo\nAnn,Cy\nAnn,Di\nEd,Flo\n"
    people = "name,adopted,town\nAnn,yes,Ely\nBo,no,Ely\nCy,no,Ely\nDi,no,Ely\nEd,no,Rye\nFlo,no,Rye\n"
    visitor.upload_together({"ties.csv": ties, "people.csv": people})
    visitor.open("Plan")
    visitor.enter("People to reach", 3)
    visitor.sees("says yes for 1 of the first names")
    visitor.click("They have adopted already")
    visitor.sees("First approach Ed")
    expect(visitor.main).not_to_contain_text("of the first names")
