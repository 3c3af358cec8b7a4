import csv
import io
import re

from playwright.sync_api import expect

import seedlab
from benchmarks.crashes import kill_the_server
from benchmarks.server import dashboard, free_port
from driver import HURRIED, Visitor
from seedlab.saved import read_cover
from support import SAMPLES

NOVEL = SAMPLES / "les-miserables.txt"
WATCHING = """
const Socket = WebSocket;
window.WebSocket = class extends Socket { constructor(...parts) { super(...parts); window.socket = this; } };
new MutationObserver(() => { window.sawDemo ||= document.body?.textContent.includes("communities-300"); })
  .observe(document, { childList: true, subtree: true });
"""


def paste(visitor, place, names):
    visitor.page.get_by_role("button", name="List", exact=True).nth(place).click()
    visitor.page.get_by_test_id("stPopoverBody").get_by_label("Names, one a line").fill(names)
    visitor.click("Add these names")


def test_rounds_are_recorded_as_shown_and_once(visit):
    visitor, live = visit("live?graph=les-miserables"), seedlab.go_live(NOVEL, 40)
    first = live.advise(0).seeds[0]
    visitor.sees(f"Round 1: {first} seeded; nobody else adopted.")
    paste(visitor, 2, "Javret\nNAPOLEON\nZed")
    visitor.sees("'NAPOLEON' is 'Napoleon'")
    expect(visitor.page.get_by_role("button", name="Record this round")).to_be_disabled()
    visitor.click("Use Javert")
    visitor.click("Add as a new person")
    with visitor.ahead_of_the_server():
        visitor.click_node("Cosette")
        visitor.page.get_by_role("button", name="Record this round").dblclick(delay=150)
    visitor.sees("Round 1 is recorded")
    live.add_person("Zed")
    live.report(first, ["Cosette", "Javert", "Napoleon", "Zed"])
    second = live.advise(0).seeds[0]
    visitor.sees(f"Round 2: {second} seeded")
    visitor.sees_active(5)

    visitor.page.get_by_role("button", name="List", exact=True).first.click()
    visitor.upload("sheet.csv", f"name,approached,adopted\nCount,yes,yes\n{second},yes,no\nZed,no,yes")
    visitor.sees(f"Round 2: Count seeded; {second} said no")
    visitor.click("Record this round")
    expect(visitor.page.get_by_role("row").nth(1)).to_contain_text(re.compile(rf"2Count{second}\d+ \(.*\)16$"))
    visitor.click("Correct this round")
    visitor.page.get_by_role("combobox", name="Others who adopted").fill("Thenardier")
    expect(visitor.page.get_by_role("option", name="MmeThenardier")).to_be_visible()
    for key in ("Enter", "Escape"):
        visitor.page.keyboard.press(key)
    visitor.click("Save the correction")
    visitor.sees("Corrected round 2: added 'Thenardier' as adopters")

    visitor.open("Compare")
    visitor.enter("Target η (eta)", 12)
    visitor.open("Live campaign")
    visitor.sees("7 active of η = 40")
    visitor.enter("Target η (eta)", "64%")
    expect(visitor.page.get_by_label("Target η (eta)")).to_have_value("50")
    expect(visitor.page.get_by_label("Target η (eta)")).to_be_focused()
    expect(visitor.page.get_by_role("row").nth(1)).to_contain_text("went from 40 to 50")
    visitor.click("Save")
    rows = csv.DictReader(io.StringIO(visitor.download("CSV").decode("utf-8-sig")))
    assert [row["node"] for row in rows if row["declined"] == "True"] == [second]
    assert f"<bdi>{second}</bdi></td>" in visitor.download("Report").decode().partition("Said no")[2]
    assert visitor.downloaded == "les-miserables-live-campaign-round-2.html"

    elsewhere = visit("graph")
    elsewhere.upload("work.seedlab", visitor.download("Saved work"))
    elsewhere.sees_active(7)
    elsewhere.click("Undo a round")
    elsewhere.sees_active(5)
    elsewhere.click("Adopted already, or struck out", "tab")
    paste(elsewhere, 3, "Marius\nGavroche")
    elsewhere.click("Apply these lists")
    elsewhere.sees_active(7)
    elsewhere.click("People and ties", "tab")
    elsewhere.page.get_by_label("Who influences").fill("zed")
    elsewhere.page.get_by_label("Whom", exact=True).fill("Marius")
    elsewhere.click("Add the tie")
    elsewhere.sees("Added the tie 'Zed' ↔ 'Marius'")


def test_work_outlasts_lost_connections_and_a_killed_server(visit, tmp_path, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL", "0")  # as after two minutes
    port = free_port()
    with dashboard(tmp_path, port=port, variables=HURRIED) as running:
        visitor = visit("graph?graph=karate", running.address, script=WATCHING)
        visitor.upload("private-name.txt", NOVEL.read_bytes())
        visitor.open("Live campaign")
        visitor.enter("Target η (eta)", 60)
        visitor.click("Record this round")
        visitor.sees("Round 1 is recorded")
        visitor.page.evaluate("socket.close()")
        visitor.page.wait_for_function("socket.readyState === 1")
        visitor.settle()
        visitor.page.wait_for_timeout(1000)
        expect(visitor.page.get_by_test_id("stSidebar")).to_contain_text("private-name.txt")
        visitor.sees("1 active of η = 60")
        visitor.open("Experiments")
        visitor.enter("Realizations", 3000)
        visitor.click("Run the sweep")
        visitor.sees_results()
        (kept,) = tmp_path.rglob("sweep-*.seedlab")
        for _ in range(300):  # finished runs are written once a second
            if ": 0 of" not in read_cover(kept)[1].summary:
                break
            visitor.page.wait_for_timeout(100)

    with dashboard(tmp_path, port=port, variables=HURRIED):
        visitor.page.reload()
        visitor.sees("Stopped after")
        assert not visitor.page.evaluate("window.sawDemo")
        visitor.click("Continue")
        visitor.click("Cancel")
        visitor.page.evaluate("localStorage.removeItem('seedlab-desk')")  # as if an older tab had stored its state last
        new_tab = visitor.another_tab("live")
        new_tab.sees("1 active of η = 60")
        stranger = visit("live", running.address)
        stranger.click("Recent work")
        assert "private-name" not in stranger.page.content()

        new_tab.click("Recent work")
        new_tab.enter("Name of: Live campaign: 1 round, 1 active of η = 60", "North")
        entries = new_tab.page.locator("[class*=st-key-recent-live], [class*=st-key-recent-sweep]")
        entries.last.get_by_role("button", name="Delete").click()
        new_tab.click("Delete it for good")
        expect(entries).to_have_count(1)
        expect(entries.get_by_role("textbox")).to_have_value("North")
        assert sorted(path.name[:4] for path in tmp_path.glob("data/*/*/*")) == ["grap", "live"]
        new_tab.page.locator("[class*=st-key-recent-graph]").get_by_role("button", name="Open").click()
        new_tab.sees("How it was read")


def test_a_duplicated_tab_has_its_own_settings_and_the_same_campaign(visit):
    visitor = visit("?graph=karate&eta=25")
    copy = visitor.another_tab()
    copy.enter("Target η (eta)", 30)
    copy.sees("active of η = 30")
    visitor.click("Next")
    visitor.sees("active of η = 25")
    visitor.open("Live campaign")
    visitor.click("Record this round")
    visitor.sees("Round 1 is recorded")
    visitor.another_tab().click("Record this round")
    visitor.sees("2 active of η = 25")


def test_a_round_that_cannot_be_written_is_not_called_recorded(visit, tmp_path):
    (tmp_path / "data").write_text("a file is in the way")
    with dashboard(tmp_path) as running:
        visitor = visit("live?graph=karate", running.address)
        visitor.click("Record this round")
        visitor.sees("This is not on disk")
        expect(visitor.main).not_to_contain_text("is recorded")
        (tmp_path / "rescued.seedlab").write_bytes(visitor.download("Download it"))
        assert len(seedlab.reopen(tmp_path / "rescued.seedlab").to_dict()["rounds"]) == 1
        (tmp_path / "data").unlink()
        visitor.click("Try to write it again")
        visitor.sees("Round 1 is recorded")
        visitor.unfold("The figures in words")
        visitor.sees("200 simulat")  # this server is not hurried


def test_no_acknowledged_round_is_lost_when_the_server_is_killed(chromium, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", HURRIED["PYTHONPATH"])
    assert kill_the_server(chromium, tmp_path, 1).total() == 1


def test_a_plan_and_a_half_entered_round_outlast_a_restart(chromium, tmp_path):
    port, options = free_port(), {"variables": HURRIED}
    with dashboard(tmp_path, port=port, **options) as first:
        visitor = Visitor(chromium, first.address, "plan?graph=survey&cost=fee&accept=chance&group=village")
        visitor.unfold("Would a simpler method")
        visitor.sees("Random picks")
        visitor.click("Start as a live campaign")
        visitor.sees("First say who said yes or no")
        expect(visitor.page.get_by_role("button", name="Record this round")).to_be_disabled()
        visitor.click("List")
        visitor.upload("sheet.csv", "name,approached,adopted\nAda Brook,yes,yes\nBen Reed,yes,\nZoe New,no,yes\n")
        visitor.click("Add as a new person")
        visitor.page.get_by_label("fee", exact=True).fill("5")
        visitor.page.get_by_label("chance", exact=True).fill("0.5")
        visitor.choose("village", "Hilltop")
        visitor.click("Add this person")
        visitor.sees(preview := "Round 1: Ada Brook seeded; Ben Reed not heard yet; Zoe New adopted.")
        context = visitor.context
        visitor.page.close()
    with dashboard(tmp_path, port=port, **options) as second:
        visitor = Visitor(chromium, second.address, "live", page=context.new_page())
        visitor.sees(preview)
        visitor.click("Record this round")
        visitor.sees("Still awaited from earlier rounds: Ben Reed")
        visitor.click("Recent work")
        expect(visitor.page.locator("body")).to_contain_text("to approach first")
        assert not visitor.leave()
