"""Kill the server at random moments while rounds are being recorded. Every acknowledged round must be there afterwards.

python -m benchmarks.crashes [KILLS]
"""

import multiprocessing
import os
import random
import re
import signal
import sys
import tempfile
import time
from collections import Counter
from multiprocessing.connection import Connection
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright

import seedlab
from benchmarks.server import chromium_path, dashboard, free_port
from ui.state.live_page import LivePage
from ui.state.samples import read_sample
from ui.storage.kept import Kept
from ui.storage.work_store import WorkStore, new_key

_LINK = "live?graph=communities-300&eta=300"
_PATIENCE_MS = 120_000


def _rounds_shown(page: Page) -> int:
    """The form is for the round after them."""
    expect(page.get_by_role("button", name="Record this round")).to_be_enabled(timeout=_PATIENCE_MS)
    return int(re.findall(r"Round (\d+):", page.locator(".sl-preview").inner_text())[0]) - 1


def kill_the_server(browser: Browser, folder: Path, kills: int) -> Counter[str]:
    """Each kill comes between a click on Record and twice the time that the last answer took."""
    dice, port, outcomes = random.Random(0), free_port(), Counter[str]()
    page, latency = browser.new_context().new_page(), 0.3
    before, acknowledged = 0, False
    for turn in range(kills + 1):
        with dashboard(folder, port=port) as running:
            page.goto(running.address + ("live" if turn else _LINK))
            found = _rounds_shown(page)
            if turn:
                assert before + acknowledged <= found <= before + 1, (before, acknowledged, found)
                outcomes["acknowledged" if acknowledged else "written only" if found > before else "not written"] += 1
            if turn == kills:
                break
            record = page.get_by_role("button", name="Record this round")
            if turn % 20 == 0:
                record.click()
                began = time.monotonic()
                page.get_by_text(f"Round {found + 1} is recorded").wait_for()
                latency, found = time.monotonic() - began, found + 1
                page.wait_for_timeout(1600)  # or the next click would be taken for a double one
                assert _rounds_shown(page) == found
            record.click()
            time.sleep(dice.uniform(0, 2 * latency) * dice.choice([0.1, 1]))
        page.wait_for_timeout(300)  # for what was on its way
        before, acknowledged = found, page.get_by_text(f"Round {found + 1} is recorded").count() > 0
        page.goto("about:blank")
    page.context.close()
    return outcomes


def _record_for_ever(path: Path, told: Connection) -> None:
    page = LivePage(Kept.read(path, path.name))
    told.send(done := len(page.campaign.record.reports))
    while True:
        page.draft.seeded.names = [page.campaign.graph.labels[done]]
        if page.edit(lambda live: live.report(*page.draft.lists()), "Recorded."):
            told.send(done := done + 1)


def kill_the_writer(folder: Path, kills: int) -> Counter[str]:
    """The same code without a page, recording without pause, so that many kills fall within a write."""
    os.environ["SEEDLAB_DATA_DIR"] = str(folder)
    dice, outcomes, forking = random.Random(0), Counter[str](), multiprocessing.get_context("fork")
    live = seedlab.go_live(read_sample("hubs-2000")[0], 2000)
    seedlab.go_live(b"a b", 2).report("a")  # compiles what a report needs, once for all the children
    for turn in range(kills):
        if turn % 20 == 0:
            (kept := WorkStore.of(new_key()).new(live)).store()
        assert kept.path
        ours, theirs = forking.Pipe(duplex=False)
        (child := forking.Process(target=_record_for_ever, args=(kept.path, theirs))).start()
        acknowledged = ours.recv()
        time.sleep(dice.uniform(0, 0.05))
        os.kill(child.pid or 0, signal.SIGKILL)
        child.join()
        assert child.exitcode == -signal.SIGKILL
        while ours.poll():
            acknowledged = ours.recv()
        outcomes["within a write" if Path(f"{kept.path}-journal").exists() else "between writes"] += 1
        rounds = seedlab.reopen(kept.path).to_dict()["rounds"]  # type: ignore[union-attr]
        assert acknowledged <= len(rounds) <= acknowledged + 1
        assert [one["seeds"] for one in rounds] == [[live.graph.labels[at]] for at in range(len(rounds))]
    return outcomes


def main() -> None:
    kills = int(sys.argv[1]) if sys.argv[1:] else 100
    with tempfile.TemporaryDirectory() as folder:
        print("The writer alone:", dict(kill_the_writer(Path(folder, "writer"), kills)), flush=True)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu"])
            print("The server:", dict(kill_the_server(browser, Path(folder), kills)))
    print("No acknowledged round was lost.")


if __name__ == "__main__":
    main()
