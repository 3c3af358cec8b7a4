import html

from playwright.sync_api import expect

import seedlab
from support import SAMPLES
from writers import table

TOWNS = SAMPLES / "communities-300.txt"


def test_a_past_campaign_sets_the_strength_for_runs_and_comparisons(visit):
    past = seedlab.run(TOWNS, 60, strategy="degree", true_strength=0.5)
    adopters = {label for played in past.rounds for label in played.activated}
    people = [
        ("id", "asked", "took"),
        *((one, int(one in past.seeds), int(one in adopters)) for one in past.graph.labels),
    ]
    fit = seedlab.fit(TOWNS, seeded=past.seeds, active=adopters)

    visitor = visit("graph")
    visitor.upload_together({"ties.txt": TOWNS.read_bytes(), "people.csv": table(people)})
    visitor.click("Learn from a past", "radio")
    visitor.choose("Who was approached", "asked")
    visitor.choose("Who adopted", "took")
    visitor.click("Learn from it")
    visitor.sees(fit.strength.text())
    visitor.sees("too few groups to check")

    visitor.open("Step through")
    visitor.click("Run to the end")
    visitor.sees(f"η is reached with {seedlab.run(TOWNS, '30%', learned=fit).seed_count} seeds")
    visitor.sees("These numbers rest on a past campaign")
    visitor.page.get_by_test_id("stSidebar").get_by_role("button", name="Strength").click()
    visitor.click("The fit in use")
    visitor.click("Stop using the fit")
    visitor.open("Step through")
    visitor.page.get_by_test_id("stSidebar").get_by_role("button", name="Strength").click()
    visitor.enter("Strength", fit.setting)
    visitor.close_fold()
    visitor.click("Run to the end")
    seeds = [seedlab.run(TOWNS, "30%", strength=fit.setting * share).seed_count for share in (1, 0.5)]
    visitor.sees(f"η is reached with {seeds[0]} seeds")
    visitor.sees(f"At half the strength ({fit.setting / 2:g}): {seeds[1]} seeds")
    visitor.page.get_by_test_id("stSidebar").get_by_role("button", name="Strength").click()
    visitor.enter("Or: others that a typical adopter wins over", 0.8)
    expect(visitor.page.get_by_role("spinbutton", name="Strength", exact=True)).to_have_value("0.8")
    expect(visitor.page.locator("body")).to_contain_text("Strength 0.8.")
    visitor.enter("Strength", -1)
    visitor.sees("The strength must be")


def test_a_comparison_shows_its_spread_and_whether_the_verdict_survives(visit):
    visitor = visit("compare?graph=karate&view=many&strategies=degree,random&stress=1&run=1")
    truth = seedlab.compare(SAMPLES / "karate.txt", 20, strategies="degree,random", true_strength=[1, 0.5, 0.25, 1.5])
    visitor.sees(truth.rankings[0]["verdict"])
    visitor.click("True strength 0.5", "radio")
    row = next(row for row in truth.summary if row["true_strength"] == 0.5)
    visitor.sees(median := f"{row['seed_count_median']} ({row['seed_count_low']} to {row['seed_count_high']})")
    visitor.sees("guessed probabilities")
    visitor.click("Save")
    elsewhere = visit("graph")
    elsewhere.upload("work.seedlab", visitor.download("Saved work"))
    elsewhere.sees(median)
    expect(elsewhere.page).to_have_title("Compare · seedlab")
    expect(elsewhere.page.get_by_role("radio", name="True strength 0.5")).to_be_checked()
    expect(elsewhere.main).not_to_contain_text("Out of date")


def test_a_live_campaign_learns_from_a_surprise(visit, unhurried_server):
    visitor = visit("live?graph=communities-300&batch=4", unhurried_server)
    live = seedlab.go_live(TOWNS, 90, batch=4)
    visitor.sees("At a quarter of the strength")
    visitor.click("Record this round")
    live.report(live.advise(0).seeds)
    advice = live.advise(0)
    visitor.sees("Round 1 was a surprise: it brought 4 adopters")
    visitor.sees(f"Learned so far. Strength: {advice.learned.strength.text()}")
    visitor.click("What has been learned", "tab")
    visitor.sees("4: a surprise")
    visitor.page.get_by_test_id("stSidebar").get_by_role("button", name="Strength").click()
    visitor.page.get_by_text("Learn from the reports").click()
    visitor.sees("Learning is turned off")
    expect(visitor.main).not_to_contain_text("Learned so far")


def test_the_worked_example_goes_from_last_year_to_the_second_round(visit):
    def files(*names):
        return {name: (SAMPLES / name).read_bytes() for name in names}

    past = seedlab.load(SAMPLES / "last-year.csv", people=SAMPLES / "last-year-people.csv")
    fit = seedlab.fit(past, seeded="column:visited", active="column:adopted", group="village", dates="adopted_on")
    visitor = visit("graph")
    visitor.upload_together(files("last-year.csv", "last-year-people.csv"))
    visitor.click("Learn from a past", "radio")
    columns = {"Who was approached": "visited", "Who adopted": "adopted", "Groups": "village"}
    for title, column in (columns | {"When they adopted": "adopted_on"}).items():
        visitor.choose(title, column)
    visitor.click("Learn from it")
    visitor.sees(fit.verdict)
    visitor.click("Save")
    saved = visitor.download("Saved work")
    assert visitor.command() == f"seedlab plan GRAPH --eta 10% --learned {visitor.downloaded}"
    assert fit.verdict in html.unescape(visitor.download("Report (HTML)").decode())
    visitor.close_fold()

    visitor.upload_together(files("survey.csv", "survey-people.csv"))
    visitor.sees("is in use for this graph")
    visitor.open("Plan")
    visitor.enter("People to reach", "40%")
    visitor.choose("Cost", "fee")
    visitor.click("Groups and more")
    visitor.choose("Groups", "village")
    visitor.click("Groups and more")
    visitor.sees(fit.verdict)
    visitor.unfold("Who else may adopt")
    assert len(visitor.download("Download everyone's chance").splitlines()) == 121
    visitor.click("Start as a live campaign")
    visitor.click("List")
    visitor.upload_together(files("survey-round-1.csv"))
    visitor.click("Record this round")
    visitor.sees("reached after round 1, where it expected")
    expect(visitor.page.locator(".st-key-chart-against-plan")).to_contain_text("Actual")

    elsewhere = visit("graph?graph=karate")
    elsewhere.upload("last-year.seedlab", saved)
    elsewhere.sees(fit.verdict)
    elsewhere.sees("This network is unlike")
    elsewhere.click("Recent work")
    expect(elsewhere.page.locator("body")).to_contain_text(f"Fit under IC: a strength of {fit.strength.text()}")
    duplicate = elsewhere.another_tab()
    duplicate.sees("is in use for this graph")
