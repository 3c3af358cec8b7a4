import asyncio
import csv
import io
import itertools
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

import seedlab
import twin
from benchmarks.light_client import LightClient
from benchmarks.server import dashboard
from driver import HURRIED
from support import CASES, SAMPLES

KARATE = SAMPLES / "karate.txt"
FIRST = SAMPLES / "communities-300.txt"


PAGES = {"": "Nobody is active yet", "graph": "How it was read", "compare": "ATEUC", "live": "Seed next"}
PAGES |= {"experiments": "Run the sweep", "learn": "Predict", "play": "Click a node", "plan": "Rounds allowed"}


@pytest.mark.parametrize("path", PAGES)
def test_a_cold_deep_link(visit, tmp_path, path):
    with dashboard(tmp_path, variables=HURRIED) as running:
        visitor = visit(path, running.address)
        expect(visitor.page.get_by_test_id("stSidebar") if path == "plan" else visitor.main).to_contain_text(
            PAGES[path]
        )
        assert "app" not in visitor.page.get_by_role("link").all_inner_texts()


def test_browsers_that_arrive_all_at_once_on_a_cold_server(chromium, tmp_path):
    with dashboard(tmp_path, variables=HURRIED) as running, chromium.new_context() as context:
        tabs = {path: context.new_page() for path in ("", "graph", "compare", "live")}
        for path, tab in tabs.items():
            tab.evaluate("address => setTimeout(() => (location = address), 300)", running.address + path)
        for path, tab in tabs.items():
            expect(tab.get_by_test_id("stMain")).to_contain_text(PAGES[path], timeout=60_000)


async def arrive(address, path):
    client = LightClient(address)
    await client.open(path)
    await client.until("Recent work")
    await client.until(PAGES[path])
    await client.close()
    return client.faults


async def arrive_together(address):
    """On one event loop, since a client's socket works only on the loop that opened it."""
    return await asyncio.gather(*(arrive(address, path) for path in PAGES))


def test_a_class_that_arrives_by_deep_links_all_at_once_on_a_cold_server(visit, tmp_path):
    with dashboard(tmp_path, variables=HURRIED) as running, ThreadPoolExecutor(1) as thread:
        others = thread.submit(asyncio.run, arrive_together(running.address))  # Playwright has this thread's loop
        visitor = visit("learn", running.address)
        visitor.sees("Predict")
        assert "app" not in visitor.page.get_by_role("link").all_inner_texts()
        assert others.result() == [[]] * len(PAGES)


def test_a_reload_keeps_the_graph_the_settings_and_the_round(visit):
    visitor = visit("graph")
    visitor.page.get_by_test_id("stMainMenuButton").click()
    visitor.page.get_by_role("menuitemradio", name="Dark").click()
    visitor.page.keyboard.press("Escape")
    visitor.upload("club.txt", KARATE.read_bytes())
    visitor.open("Step through")
    visitor.enter("Target η (eta)", 31)
    visitor.click("Next")
    for _ in range(2):
        visitor.page.reload()
        visitor.sees("active of η = 31")
        visitor.page.wait_for_timeout(700)
        visitor.sees("active of η = 31")
        visitor.sees_active(seedlab.start(KARATE, 31).step().spread)
        expect(visitor.page.get_by_test_id("stApp")).to_have_css("color-scheme", "dark")


def test_upload_step_and_compare(visit):
    visitor = visit("graph")
    visitor.upload("club.txt", KARATE.read_bytes())
    visitor.sees("Undirected (each edge is two arcs), as the file says")
    visitor.click("Step through this graph")
    visitor.enter("Target η (eta)", "80%")
    truth = seedlab.run(KARATE, "80%")

    for played in truth.rounds[:2]:
        visitor.click("Next")
        visitor.sees(f"Round {played.number}: seeded node {played.seeds[0]},")
        visitor.sees_active(played.spread)
    visitor.page.wait_for_function("window.seedlabAhead.after.endsWith('/2')")
    at_the_click = "view => (document.querySelector('.st-key-round-next button').click(), view.dataset.active)"
    assert visitor.view().evaluate(at_the_click) == str(truth.rounds[2].spread)
    visitor.sees("Round 3:")
    visitor.click("Back")
    visitor.sees_active(truth.rounds[1].spread)
    visitor.click("Run to the end")
    visitor.sees(f"η is reached with {truth.seed_count} seeds")
    for tab, text in (("Bounds", "published guarantee"), ("Spread by seed", "Seed number"), ("Rounds", "Samples")):
        visitor.click(tab, "tab")
        visitor.sees(text)
    visitor.page.get_by_role("slider").press("ArrowLeft")
    visitor.sees_active(truth.rounds[-2].spread)
    for name, spread in (("Next", truth.spread), ("Reset", 0)):
        button = visitor.page.get_by_role("button", name=name)
        button.press("Enter")
        visitor.sees_active(spread)
        expect(button).to_be_disabled()
        visitor.settle()
        expect(button).to_be_focused()

    visitor.open("Compare")
    visitor.click("Run to the end")
    for place, strategy in enumerate(("asti", "adaptim", "ateuc")):
        visitor.sees_active(seedlab.run(KARATE, "80%", strategy=strategy).spread, place)
    visitor.click("Many realizations", "radio")
    visitor.click("Run the comparison")
    comparison = seedlab.compare(KARATE, "80%")
    for difference in comparison.differences:
        visitor.sees(difference["verdict"])
    expect(visitor.page.get_by_role("button", name="Cancel")).to_have_count(0)
    visitor.click("Save")
    rows = csv.DictReader(io.StringIO(visitor.download("CSV").decode("utf-8-sig")))
    visitor.page.keyboard.press("Escape")
    assert [int(row["seed_count"]) for row in rows] == [run["seed_count"] for run in comparison.runs]

    visitor.enter("Batch size", 2)
    visitor.sees("Out of date")


def test_play_pauses_and_runs_to_the_end(visit):
    visitor = visit(reduced_motion="no-preference")
    visitor.enter("Target η (eta)", 40)
    visitor.click("Play")
    visitor.sees("Round 2:")
    visitor.click("Pause")
    moment = visitor.view().get_attribute("data-moment")
    visitor.page.wait_for_timeout(3200)
    assert visitor.view().get_attribute("data-moment") == moment
    visitor.click("Play")
    visitor.sees("η is reached")
    expect(visitor.page.get_by_role("button", name="Pause")).to_have_count(0)


@pytest.mark.parametrize(("sample", "theme"), [("Karate", "light"), ("Hubs", "dark")])
def test_the_view_fits_zooms_pans_names_and_holds_still(visit, sample, theme):
    visitor = visit("graph", color_scheme=theme)
    visitor.choose("Or pick a sample", sample)
    visitor.open("Step through")
    box = visitor.view().bounding_box()
    assert box["y"] + box["height"] <= 768
    assert box["height"] > 500
    mouse, before = visitor.page.mouse, visitor.spot("7")
    mouse.move(*before)
    mouse.wheel(0, -300)
    mouse.down()
    mouse.move(before[0] + 40, before[1] + 30, steps=6)
    mouse.up()
    moved = visitor.spot("7"), visitor.spot("20")
    assert moved[0][0] > before[0] + 15
    visitor.click("Next")
    visitor.sees("Round 1:")
    assert (visitor.spot("7"), visitor.spot("20")) == moved
    assert visitor.tooltip("7") == "7"


def test_only_observed_arcs_are_marked(visit):
    visitor = visit()
    campaign = seedlab.start(FIRST, "30%")
    arcs, active = twin.arcs_of(campaign.graph), set()
    for played in itertools.islice(campaign, 3):
        visitor.click("Next")
        visitor.sees_active(played.spread)
        marked = visitor.view().evaluate("({ view }) => view.picture.arcs")
        live = {arc for arc, lives in zip(arcs, campaign.realization.live, strict=True) if lives}
        fired, failed = ({(str(arc["from"]), str(arc["to"])) for arc in marked[kind]} for kind in ("fired", "failed"))
        active |= set(played.activated)
        assert fired <= live
        assert not failed & live
        assert {source for source, _ in fired | failed} <= set(played.activated)
        assert failed >= {arc for arc in arcs if arc[0] in played.activated and arc[1] not in active}


def test_bad_input_is_named_and_loses_nothing(visit):
    visitor = visit()
    visitor.click("Next")
    spread = seedlab.start(FIRST, "30%").step().spread
    for label, bad, good, cause in (
        ("Target η (eta)", 0, "30%", "at least 1 node"),
        ("Target η (eta)", 301, "30%", "more than the graph's 300 nodes"),
        ("Tolerance ε (epsilon)", 1.5, 0.5, "between 0.01 and 0.99"),
        ("Batch size", 0, 1, "batch size must be"),
    ):
        visitor.enter(label, bad)
        visitor.sees(cause)
        visitor.sees_active(spread)
        visitor.enter(label, good)
    visitor.enter("Realization", 1)
    visitor.sees_active(0)
    visitor.enter("Realization", 0)

    visitor.open("Graph")
    for content, cause in (("", "is empty"), ("a,b\nc\nd,e\n", "Line 2 is too short")):
        visitor.upload("bad.csv", content)
        visitor.sees(cause)
    visitor.open("Step through")
    visitor.sees_active(spread)

    visitor.open("Graph")
    visitor.upload("diamond.csv", (CASES / "diamond.csv").read_bytes())
    visitor.open("Step through")
    visitor.choose("Model", "Linear threshold")
    visitor.sees("'v4' sum to 2")
    visitor.click("Rescale the weights")
    expect(visitor.page.get_by_test_id("stAlert")).to_have_count(0)


def test_a_graph_too_large_to_draw_shows_its_cascades_and_long_work_can_be_cancelled(visit):
    visitor = visit("graph")
    visitor.page.get_by_text("Or generate a graph").click()
    visitor.choose("Kind", "Random")
    visitor.enter("Nodes", 26_000)
    visitor.click("Generate")
    visitor.sees("26,000")
    visitor.open("Step through")
    visitor.click("Next")
    expect(visitor.view()).to_contain_text("only the cascades are drawn")
    seed = visitor.main.locator("bdi").first.inner_text()
    assert visitor.tooltip(seed) == seed
    visitor.enter("Tolerance ε (epsilon)", 0.01)
    visitor.click("Run to the end")
    visitor.click("Cancel")
    expect(visitor.page.get_by_role("button", name="Run to the end")).to_be_enabled()
