"""Files of format 2, as the release 34e6e69 wrote them. They stand for what users have stored: never write them again.

version-2.json has the figures, names and settings that each must read as. It has no sentences, which may be reworded.
"""

import json
import shutil

import pytest

import seedlab
from support import CASES, command, command_json, cut_down

KNOWN = json.loads((CASES / "version-2.json").read_text())
FILES = {f"version-2-{kind}.seedlab": known for kind, known in KNOWN.items() if kind != "data"}
FILES |= {f"version-2-data/{name}": known for name, known in KNOWN["data"]["files"].items()}


def assert_reads_as(path, known):
    work = seedlab.reopen(path)
    graph = work if isinstance(work, seedlab.Graph) else work.graph
    assert cut_down(command_json("info", path), known["info"]) == known["info"]
    assert {column: list(cells) for column, cells in graph.attributes.items()} == known["attributes"]
    if "work" in known:
        assert cut_down(json.loads(json.dumps(work.to_dict())), known["work"]) == known["work"]
    if "rows" in known:
        assert cut_down(graph.to_frame().to_dict("records"), known["rows"]) == known["rows"]


@pytest.mark.parametrize("name", FILES, ids=lambda name: name.rpartition("/")[2])
def test_a_file_opens_whole_and_can_be_saved_again_and_exported(name, tmp_path):
    path = shutil.copyfile(CASES / name, tmp_path / "old.seedlab")
    assert_reads_as(path, FILES[name])
    seedlab.save(seedlab.reopen(path), tmp_path / "again.seedlab")
    assert_reads_as(tmp_path / "again.seedlab", FILES[name])
    for form in ("csv", "json", *["html"] * ("work" in FILES[name])):
        code, _, message = command("export", path, tmp_path / f"export.{form}")
        assert code == 0, message
    assert path.read_bytes() == (CASES / name).read_bytes()


def test_a_live_campaign_goes_on(tmp_path):
    live = seedlab.reopen(shutil.copy(CASES / "version-2-live.seedlab", tmp_path))
    live.report(["Zed"], ["8"])
    seedlab.save(live, tmp_path / "later.seedlab")
    later, known = seedlab.reopen(tmp_path / "later.seedlab"), KNOWN["live"]["work"]
    *earlier, last = later.to_dict()["rounds"]
    assert cut_down(earlier, known["rounds"]) == known["rounds"]
    assert (last["seeds"], last["adopted"], later.shortfall) == (["Zed"], ["8"], known["shortfall"] - 2)
    advice = later.advise(0)
    assert advice.learned
    assert len(set(advice.seeds) - {"1", "3", "24", "33", "34", "Zed"}) == 2


@pytest.mark.parametrize("kind", ["plan", "learned-plan", "unfinished-plan"])
def test_a_plan_starts_a_live_campaign(kind, tmp_path):
    live = seedlab.reopen(shutil.copy(CASES / f"version-2-{kind}.seedlab", tmp_path)).go_live()
    known = KNOWN[kind]["work"]
    assert list(live.advise(0).seeds) == known["seeds"]
    for key in ("eta", "deadline", "cost_column", "each_group", "excluded", "already_active"):
        assert live.to_dict()[key] == known[key]
