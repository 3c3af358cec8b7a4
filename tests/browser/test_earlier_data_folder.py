"""A data folder and a browser's storage, as the release 34e6e69 left them."""

import json
import shutil

from playwright.sync_api import expect

import seedlab
from benchmarks.server import dashboard, free_port
from driver import HURRIED
from support import CASES, cut_down

KNOWN = json.loads((CASES / "version-2.json").read_text())["data"]
RETURNING = f"""
if (location.protocol === "http:" && !localStorage.getItem("seedlab-key")) {{
  for (const [name, value] of Object.entries({json.dumps(KNOWN["localStorage"])})) localStorage.setItem(name, value);
  document.cookie = "seedlab={KNOWN["cookies"]["seedlab"]}; Path=/";
}}
"""


def test_a_returning_browser_finds_its_work_and_goes_on_with_its_campaign(visit, tmp_path):
    data, port = shutil.copytree(CASES / "version-2-data", tmp_path / "data"), free_port()
    with dashboard(tmp_path, port=port, variables=HURRIED) as running:
        visitor = visit("compare", running.address, script=RETURNING)
        visitor.sees("Mean seeds beyond ASTI")  # only the stored state of the tab says to open this
        expect(visitor.page.get_by_test_id("stSidebar")).to_contain_text("club.txt")
        expect(visitor.main).not_to_contain_text("Out of date")
        visitor.open("Live campaign")
        visitor.sees("2 active of η = 25")
        visitor.click("Record this round")
        visitor.sees("Round 2 is recorded")

    with dashboard(tmp_path, port=port, variables=HURRIED):
        visitor.reload()
        visitor.sees("3 active of η = 25")
        visitor.click("Recent work")
        expect(visitor.page.get_by_role("textbox", name="Name of:")).to_have_count(len(KNOWN["files"]))

    (name,) = (name for name in KNOWN["files"] if "/live-" in name)
    (*earlier, last), known = seedlab.reopen(data / name).to_dict()["rounds"], KNOWN["files"][name]["work"]["rounds"]
    assert (cut_down(earlier, known), len(last["seeds"])) == (known, 1)
