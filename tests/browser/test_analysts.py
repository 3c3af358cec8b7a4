import json
import shlex

from playwright.sync_api import expect

import seedlab
from benchmarks.server import dashboard
from cluster_support import cluster
from seedlab.saved import to_bytes
from support import CASES, NASTY, ROOT, SAMPLES, command_json
from writers import table

NOVEL = SAMPLES / "les-miserables.txt"
TABS = {"Improvement": "N/A (ATEUC missed η", "Each realization": "Realization", "By seed number": "Seed number"}
TABS |= {"Seeds and rounds": "all at once", "Against η": "Target η", "Table": "needs fewer seeds"}


def shown_command(visitor):
    return shlex.split(visitor.command())[1:]


def opens_offline(visitor, tmp_path, content):
    (tmp_path / "report.html").write_bytes(content)
    page, requests = visitor.context.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: requests.append(str(error)))
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("figure svg").first).to_be_visible()
    assert len(requests) == 1
    return page


def test_a_sweep_its_views_its_exports_and_its_reopening(visit, tmp_path, monkeypatch):
    visitor = visit("experiments?graph=communities-300&realizations=6")
    visitor.click("Run the sweep")
    visitor.sees_results()
    expect(visitor.page.get_by_role("button", name="Cancel")).to_have_count(0)
    for tab, text in TABS.items():
        visitor.click(tab, "tab")
        visitor.sees(text)
    visitor.click("Save")
    monkeypatch.chdir(ROOT)
    seeds = [run["seed_count"] for run in command_json(*shown_command(visitor))["runs"]]
    assert [run["seed_count"] for run in json.loads(visitor.download("JSON"))["runs"]] == seeds
    expect(opens_offline(visitor, tmp_path, visitor.download("Report")).locator("body")).to_contain_text(
        "ATEUC missed the target too often"
    )

    by_link = visit(visitor.link())
    by_link.sees_results()
    by_link.sees(TABS["Table"])
    elsewhere = visit("graph")
    elsewhere.upload("work.seedlab", visitor.download("Saved work"))
    elsewhere.sees(TABS["Table"])
    expect(elsewhere.page.get_by_role("tab", name="Table")).to_have_attribute("aria-selected", "true")
    expect(elsewhere.page.get_by_role("button", name="Run the sweep")).to_be_disabled()
    elsewhere.click("Set up the paper's experiment")
    elsewhere.sees("1,800 runs")
    elsewhere.sees("Out of date")

    def first_one(observed, rng):
        return min(observed.candidates)

    elsewhere.open("Graph")
    elsewhere.upload("own.seedlab", to_bytes(seedlab.compare(NOVEL, 9, strategies=["asti", first_one], realizations=2)))
    elsewhere.sees("Mean seeds beyond ASTI")
    elsewhere.enter("Realizations", 3)
    elsewhere.sees("To run this, take out Function first_one.")
    expect(elsewhere.page.get_by_role("button", name="Run the sweep")).to_be_disabled()


def test_a_sweep_survives_other_pages_and_a_reload_and_can_be_cancelled(visit):
    visitor = visit("graph")
    visitor.upload("private-name.txt", (SAMPLES / "hubs-2000.txt").read_bytes())
    visitor.open("Experiments")
    visitor.enter("Realizations", 3000)
    visitor.click("Run the sweep")
    visitor.sees(" left")
    visitor.open("Step through")
    visitor.click("Next")
    visitor.sees("Round 1:")
    visitor.open("Experiments")
    visitor.reload()
    visitor.sees(" left")
    visitor.sees_results()

    stranger = visit(visitor.link())
    stranger.sees("A sweep runs every combination")
    assert "private-name" not in stranger.page.content()
    visitor.click("Cancel")
    visitor.sees("Stopped after")
    expect(visitor.page.get_by_role("button", name="Continue")).to_be_enabled()


def test_a_link_and_a_saved_file_reproduce_a_stepped_run(visit):
    visitor = visit("?graph=les-miserables&eta=60&model=lt&batch=2&realization=3&round=2&epsilon=x")
    truth = seedlab.run(NOVEL, 60, model="lt", batch=2, realization=3).rounds
    visitor.sees_active(truth[1].spread)
    visitor.click("Back")
    visitor.sees("epsilon cannot be 'x'")
    visit(visitor.link()).sees_active(truth[0].spread)

    visitor.click("Save")
    elsewhere = visit("graph")
    elsewhere.upload("cut.seedlab", visitor.download("Saved work")[:5000])
    elsewhere.sees("is damaged")
    elsewhere.upload("work.seedlab", visitor.download("Saved work"))
    elsewhere.sees_active(truth[0].spread)
    for played in truth[1:3]:
        elsewhere.click("Next")
        elsewhere.sees_active(played.spread)


def test_text_stays_text_in_advice_and_reports(visit, tmp_path):
    labels = [*NASTY, "</script><script>alert(1)</script>"]
    visitor = visit("graph")
    visitor.upload("<i>x.csv", table([("source", "target", "p"), *((label, "sink", 0) for label in labels)]))
    visitor.open("Step through")
    visitor.enter("Target η (eta)", 6)
    visitor.click("Run to the end")
    visitor.click("Save")
    report = opens_offline(visitor, tmp_path, visitor.download("Report"))
    for label in labels:
        expect(report.locator("table")).to_contain_text(label)
    expect(report.locator("img, i")).to_have_count(0)
    visitor.page.keyboard.press("Escape")
    visitor.open("Live campaign")
    visitor.enter("Batch size", 6)
    for label in labels:
        visitor.sees(label)
        visitor.click_node(label)
    expect(visitor.page.locator("img, .katex, a[href*=invalid]")).to_have_count(0)


def test_the_dashboard_sweeps_on_the_scheduler_that_it_was_started_with(visit, tmp_path):
    with cluster(1) as (address, _), dashboard(tmp_path, "--scheduler", address) as running:
        visitor = visit("graph", running.address)
        visitor.upload("six.csv", (CASES / "six.csv").read_bytes())
        visitor.open("Experiments")
        visitor.sees("on the cluster")
        visitor.enter("Realizations", 2)
        visitor.click("Run the sweep")
        visitor.sees_results()
        expect(visitor.page.get_by_role("button", name="Cancel")).to_have_count(0)
        expect(visitor.page.get_by_test_id("stAlert")).to_have_count(0)
    visit(f"experiments?scheduler={address}").sees("on this machine")
