"""The dashboard's state and its files, without a browser."""

import shlex
import subprocess
import sys

import pytest

import seedlab
from seedlab.errors import StaleFileError
from seedlab.readers import Source
from seedlab.saved import Cover
from support import ROOT, SAMPLES
from ui.session.opening import open_kept
from ui.session.tab_state import TabState, reopen_items
from ui.state.live_page import LivePage, mark_of
from ui.state.name_entry import NameEntry
from ui.state.own_list import OwnStrategies
from ui.state.reproducing import command_for
from ui.state.workspace import Workspace
from ui.storage import folder
from ui.storage.kept import Kept
from ui.storage.work_store import WorkStore, new_key
from ui.views import saving
from ui.wording.summaries import file_stem

CLUB = seedlab.load(SAMPLES / "karate.txt")


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("SEEDLAB_DATA_DIR", str(tmp_path / "data"))
    return WorkStore.of(new_key())


def stored(store, work):
    (kept := store.new(work)).store()
    return kept


def record(page, seed, revision=None):
    page.draft.seeded.pick(CLUB, [seed], seedlab.readers.APPROACHED)
    page.ask("record", page.kept.cover.revision if revision is None else revision)
    page.settle_click()


def seeds_in(path):
    return [one["seeds"] for one in seedlab.reopen(path).to_dict()["rounds"]]


def test_the_oldest_work_makes_room_but_never_a_live_campaign(store, monkeypatch):
    monkeypatch.setattr(folder, "MOST_FILES", 2)
    live = stored(store, seedlab.go_live(CLUB, 20))
    graphs = [stored(store, CLUB) for _ in range(4)]
    assert {entry.id for entry in store.entries()} == {live.id, graphs[2].id, graphs[3].id}

    monkeypatch.setattr(folder, "MOST_BYTES_IN_ALL", 1)
    refused = stored(WorkStore.of(new_key()), CLUB)
    assert "never dropped" in refused.problem
    record(LivePage(live), "1")
    assert (live.problem, seeds_in(live.path)) == (None, [["1"]])


def test_one_browser_cannot_reach_another_ones_work(store):
    own, other = stored(store, CLUB), WorkStore.of(new_key())
    assert store.key not in str(own.path)
    assert sys.platform == "win32" or own.path.parent.stat().st_mode & 0o077 == 0
    for item in (own.id, f"../{store.folder.name}/{own.id}", str(own.path)):
        other.delete(item)
        assert (other.open(item), other.entries(), own.path.exists()) == (None, [], True)


def test_a_round_that_cannot_be_written_stays_in_memory_until_it_can(store, tmp_path):
    (tmp_path / "data").write_text("a file is in the way")
    page = LivePage(store.new(seedlab.go_live(CLUB, 20)))
    record(page, "1")
    assert "cannot be written" in page.kept.problem
    assert store.entries()[0].changed is None
    (tmp_path / "data").unlink()
    record(page, "2")
    assert (page.kept.problem, seeds_in(page.kept.path)) == (None, [["1"], ["2"]])


def test_a_click_on_an_outdated_page_records_nothing(store):
    kept = store.new(seedlab.go_live(CLUB, 20))
    one, other = LivePage(kept), LivePage(kept)
    record(one, "1", revision=0)
    record(other, "2", revision=0)
    assert "changed meanwhile" in str(other.error)
    assert (seeds_in(kept.path), other.draft.seeded.names) == ([["1"]], ["2"])


def test_edits_that_began_before_another_tabs_do_not_undo_those(store):
    kept = store.new(seedlab.go_live(CLUB, 20))
    one, other = LivePage(kept), LivePage(kept)
    record(one, "1")
    other.correct(1)
    other.correction.adopted.toggle("9")
    one.edit(lambda live: live.undo())
    record(one, "2")
    other.ask("record", kept.cover.revision)
    other.settle_click()
    assert ("has changed meanwhile" in str(other.error), seeds_in(kept.path)) == (True, [["2"]])

    entry = NameEntry(["a", "mine"], base=("a", "dropped"))
    entry.rebase(["a", "dropped", "theirs"])
    assert entry.names == ["a", "mine", "theirs"]


def test_two_servers_on_one_folder_do_not_overwrite_each_other(store):
    ours = LivePage(stored(store, seedlab.go_live(CLUB, 20)))
    record(LivePage(Kept.read(ours.kept.path, "theirs")), "1")
    record(ours, "2")
    assert isinstance(ours.error, StaleFileError)
    record(ours, "2")
    assert seeds_in(ours.kept.path) == [["1"], ["2"]]


def test_lost_or_damaged_work_is_said_to_be_so(store):
    damaged = stored(store, CLUB).path
    damaged.write_bytes(damaged.read_bytes()[:3000])
    workspace = Workspace.fresh(store)
    reopen_items(workspace, {"live": "live-0123456789abcdef", "graph": damaged.stem})
    assert ("damaged" in workspace.losses[0], "live campaign that you had open is gone" in workspace.losses[1]) == (
        1,
        1,
    )
    assert TabState.parsed('{"items": 7}') == TabState.parsed(None) == TabState()


def test_the_command_is_quoted_for_the_visitors_shell(store):
    workspace = Workspace.fresh(store)
    for name, quoted in (("Ann's ties & more.csv", '"Ann\'s ties & more.csv"'), ("$x's.csv", "'$x''s.csv'")):
        workspace.take_files([Source.from_bytes(b"from,to\na,b\nb,c", name)])
        run = seedlab.start(workspace.graph, 2)
        assert command_for(workspace, run, "", windows=True).startswith(f"seedlab run {quoted} --eta 2")
        assert shlex.split(command_for(workspace, run, "", windows=False))[2] == name


def test_another_table_of_people_keeps_eta_and_is_told_from_the_campaigns_own(store):
    workspace = Workspace.fresh(store)
    workspace.use_sample("survey")
    before, eta = workspace.graph, workspace.settings().eta
    table = (SAMPLES / "survey-people.csv").read_bytes().replace(b",0.", b",0.0")
    workspace.use_people(Source.from_bytes(table, "people.csv"))
    assert (workspace.graph.fingerprint, workspace.settings().eta) == (before.fingerprint, eta)
    assert mark_of(workspace.graph) != mark_of(before)


def test_a_budget_is_read_as_meant_or_refused():
    assert [seedlab.start(CLUB, 9, budget=text).settings.budget for text in ("99,50", "$1.200,50")] == [99.5, 1200.5]
    with pytest.raises(seedlab.SettingsError, match=r"could be 1\.2 or 1200"):
        seedlab.start(CLUB, 9, budget="1.200")
    assert "likely to be missed" in " ".join(seedlab.next_seeds(CLUB, 30, budget=2, forecast=5).sentences())


def test_downloads_are_named_for_what_they_hold():
    assert file_stem(seedlab.start(CLUB, 20)) == "karate-asti-run-eta-20"
    assert file_stem(seedlab.go_live(CLUB, 20), "../North: wave 2") == "North-wave-2-live-campaign-round-0"


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it needs fork and POSIX signals")
def test_no_acknowledged_round_is_lost_when_the_writer_is_killed(tmp_path):
    code = (
        "import pathlib, sys, benchmarks.crashes as c; print(c.kill_the_writer(pathlib.Path(sys.argv[1]), 15).total())"
    )
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path], cwd=ROOT, text=True).strip() == "15"


@pytest.mark.parametrize(("limit", "warned"), [(200, False), (0, True)])
def test_save_says_when_its_file_is_too_large_to_upload_again(monkeypatch, limit, warned):
    said = []
    monkeypatch.setattr(saving.st, "get_option", lambda _: limit)
    monkeypatch.setattr(saving.st, "warning", said.append)
    saving._offer_saved_work(seedlab.start(CLUB, 9), Cover(), "club.seedlab")
    assert any("Recent work" in text for text in said) == warned


def test_another_graph_never_leaves_a_comparison_without_strategies(store):
    workspace = Workspace.fresh(store)
    workspace.compare.strategies, workspace.experiments.axes["strategy"] = ["list:own.txt"], "column:age"
    workspace.use_sample("karate")
    assert workspace.compare.strategies == ["asti", "adaptim", "ateuc"]
    assert list(workspace.experiments.grid(workspace.graph, workspace.form)["strategy"]) == ["asti", "adaptim", "ateuc"]


def test_a_saved_race_brings_back_the_list_whichever_run_it_holds(store):
    names = [str(label) for label in range(34, 20, -1)]
    view = {"strategies": "asti,list:own.txt"} | OwnStrategies(NameEntry(names)).for_cover()
    (kept := store.new(seedlab.run(CLUB, 20), Cover(page="Compare", view=view))).store()
    workspace = Workspace.fresh(store)
    assert open_kept(workspace, kept) == "Compare"
    assert list(workspace.own.resolved(workspace.compare.strategies[1]).labels) == names
