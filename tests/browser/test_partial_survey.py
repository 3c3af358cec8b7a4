import csv
import io

import networkx as nx
from playwright.sync_api import expect

from writers import table

TOWN = nx.relabel_nodes(nx.powerlaw_cluster_graph(200, 3, 0.3, seed=1), "p{}".format)


def friends_of(person):
    return sorted(TOWN[person])[:8]


def filled_in(sheet):
    rows = list(csv.DictReader(io.StringIO(sheet.decode("utf-8-sig"))))
    for row in rows:
        row |= {f"named{at}": friend for at, friend in enumerate(friends_of(row["name"]), 1)}
    return table([list(rows[0]), *(row.values() for row in rows)])


def test_from_a_survey_of_some_through_more_interviews_to_a_live_campaign(visit):
    header = ["respondent", *(f"friend{at}" for at in range(1, 9))]
    rows = [[person, *friends_of(person), *[""] * 8][:9] for person in list(TOWN)[::5]]
    visitor = visit("graph")
    visitor.upload("survey.csv", table([header, *rows]))
    visitor.sees("are only named, and have no answers of their own")
    visitor.click("Only the respondents were surveyed")
    expect(visitor.main).not_to_contain_text("are only named")
    visitor.sees("Surveyed: 40 of 132")
    visitor.open("Plan")
    visitor.sees("Whoever was neither asked nor named is missing")
    visitor.open("Graph")
    visitor.unfold("Add a table of people")
    visitor.upload("people.csv", table([["name", "age"], *([person, 30] for person in TOWN)]), 1)
    visitor.sees("Surveyed: 40 of 200")
    visitor.click("Plan on this graph")
    visitor.unfold("Whom to interview next")
    visitor.enter("Interviews", 20)
    visitor.sees("Another 20 interviews should save")
    answers = filled_in(visitor.download("Download the interview sheet"))
    visitor.click("Start as a live campaign")
    visitor.click("People and ties", "tab")
    visitor.upload("answers.csv", answers, -1)
    visitor.sees("20 interviews")
    visitor.open("Graph")
    visitor.unfold("Surveyed: 40 of")
    visitor.upload("answers.csv", answers, -1)
    visitor.sees("Surveyed: 60 of")


def test_from_a_bare_list_of_people(visit):
    visitor = visit("graph")
    visitor.upload("people.csv", table([["name"], *([person] for person in TOWN)]))
    visitor.click("only lists people")
    visitor.click("Plan on this graph")
    visitor.sees("No ties are known yet")
    visitor.enter("Interviews", 40)
    answers = filled_in(visitor.download("Download the interview sheet"))
    visitor.open("Graph")
    visitor.unfold("Surveyed: 0 of 200")
    visitor.upload("answers.csv", answers, -1)
    visitor.sees("Surveyed: 40 of 200")
    visitor.open("Step through")
    visitor.click("Next")
    visitor.open("Plan")
    visitor.sees("Approach")


def test_seeds_against_the_share_surveyed(visit):
    visitor = visit("experiments?graph=communities-300&realizations=4")
    visitor.click("What if")
    visitor.page.get_by_placeholder("Such as 5%").fill("10%, 30%, 100%")
    visitor.page.keyboard.press("Enter")
    visitor.settle()
    visitor.close_fold()
    visitor.click("Run the sweep")
    visitor.sees_results()
    visitor.sees("Share surveyed")
    visitor.sees("Friends")
    visitor.open("Compare")
    visitor.switch("Many realizations")
    visitor.click("What if")
    visitor.page.get_by_placeholder("Such as 5%").fill("20%, 50%")
    visitor.page.keyboard.press("Enter")
    visitor.settle()
    visitor.close_fold()
    visitor.click("Run the comparison")
    visitor.sees("Share surveyed")
