import csv
import io
import json
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
from seedlab.errors import SavedFileError
from seedlab.saved import Cover, database
from seedlab.saved.reading import reopen_work
from seedlab.saved.writing import to_bytes
from support import CASES, SAMPLES, command, command_json, cut_down
from ui.jobs.sweep import Sweep
from ui.storage.kept import Kept

KARATE = SAMPLES / "karate.txt"
SWEEP = ["compare", SAMPLES / "hubs-2000.txt", "--eta", "30%", "--strategies", "asti,random", "--realizations", 30]


def timeless(runs):
    return [{name: value for name, value in run.items() if name != "seconds"} for run in runs]


def each_kind():
    stepped = seedlab.start(KARATE, 30, strategy="asti-plus", batch=2)
    stepped.step()
    live = seedlab.go_live(KARATE, 20, active=["5"], exclude=["34"])
    live.report(["1"], ["2", "12"], ["33"])
    live.advise(3)
    return {"run": stepped, "live": live, "sweep": seedlab.compare(KARATE, "12,20", model="ic,lt", realizations=2)}


@pytest.fixture(scope="module")
def works():
    return each_kind()


@pytest.fixture(scope="module")
def uninterrupted():
    return timeless(command_json(*SWEEP)["runs"])


@pytest.mark.parametrize("kind", ["run", "live", "sweep"])
def test_work_reopens_whole_without_computing(works, kind, tmp_path, monkeypatch):
    seedlab.save(works[kind], tmp_path / "work.seedlab")
    monkeypatch.delattr("seedlab.campaigns.campaign.selector_for")
    for again in (seedlab.reopen(tmp_path / "work.seedlab"), reopen_work(to_bytes(works[kind]), "upload")):
        assert again.to_dict() == works[kind].to_dict()
        assert (again.graph.fingerprint, again.graph.notes) == (works[kind].graph.fingerprint, works[kind].graph.notes)
    assert command_json("info", tmp_path / "work.seedlab")["arcs"] == 156
    with pytest.raises(SavedFileError, match="exists already"):
        seedlab.save(works[kind], tmp_path / "work.seedlab")


@pytest.mark.parametrize("kind", ["run", "live", "sweep"])
def test_version_1_files_open_whole(kind, tmp_path):
    """These files stand for what users have stored. Never write them again."""
    work = seedlab.reopen(shutil.copy(CASES / f"version-1-{kind}.seedlab", tmp_path))
    known = json.loads((CASES / "version-1.json").read_text())[kind]
    found = json.loads(json.dumps(work.to_dict()))
    assert cut_down(found, known) == known


def test_a_reopened_run_goes_on_as_if_it_had_never_stopped(works):
    again = reopen_work(to_bytes(works["run"]), "run").finish()
    assert again.seeds == seedlab.run(KARATE, 30, strategy="asti-plus", batch=2).seeds


def saved_runs(path):
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:{path}?mode=ro", uri=True)) as opened:
        return opened.execute("SELECT count(*) FROM runs").fetchone()[0]
    return 0


def in_a_process(path, **options):
    """It writes no bytecode, which a limit on the size of files would leave cut short."""
    arguments = [sys.executable, "-B", "-m", "seedlab", *map(str, SWEEP), "--out", path]
    return subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, **options)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals and limits")
@pytest.mark.parametrize("mishap", ["kill", "full disk"])
def test_the_same_command_resumes_to_the_same_results(tmp_path, uninterrupted, mishap):
    import resource

    path = tmp_path / "sweep.seedlab"
    if mishap == "kill":
        process = in_a_process(path)
        while saved_runs(path) < 3 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGKILL)
        process.communicate()
    else:
        command(*SWEEP[:-1], 1, "--out", tmp_path / "small.seedlab")
        room = (tmp_path / "small.seedlab").stat().st_size + 12_000
        process = in_a_process(path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
        assert "If the disk is full" in process.communicate()[1]
        assert process.returncode == 2
    kept = seedlab.reopen(path).runs
    assert 0 < len(kept) < 60
    resumed = command_json(*SWEEP, "--out", path)["runs"]
    assert timeless(resumed) == uninterrupted
    assert resumed[: len(kept)] == kept  # seconds too, so they were not run again


def edited(content, *statements):
    with closing(sqlite3.connect(":memory:")) as opened:
        opened.deserialize(content)
        opened.executescript(";".join(statements))
        return opened.serialize()


@pytest.mark.parametrize(
    ("spoil", "arguments", "cause"),
    [
        (bytes, ["--batch", 2], "other settings (batches"),
        (bytes, ["--probabilities", 0.1], "another graph"),
        (lambda content: b"source,target\n", [], "not a seedlab file"),
        (lambda content: edited(content, "PRAGMA application_id = 7"), [], "not a seedlab file"),
        (lambda content: edited(content, "PRAGMA user_version = 4"), [], "newer seedlab"),
        (lambda content: content[: len(content) // 2], [], "damaged"),
        (lambda content: edited(content, "UPDATE runs SET spread = spread + 1"), [], "checksum"),
        (lambda content: edited(content, "DROP TABLE runs", "CREATE VIEW runs AS SELECT 1"), [], "not seedlab's"),
    ],
)
def test_another_file_is_refused_and_left_untouched(tmp_path, spoil, arguments, cause):
    path = tmp_path / "sweep.seedlab"
    sweep = ["compare", KARATE, "--eta", 12, "--realizations", 2, "--out", path]
    command_json(*sweep)
    path.write_bytes(content := spoil(path.read_bytes()))
    code, _, message = command(*sweep, *arguments)
    assert (code, path.read_bytes(), list(tmp_path.iterdir())) == (2, content, [path])
    assert cause in message


@given(st.sampled_from(["run", "live", "sweep"]), st.floats(0, 0.999), st.binary(min_size=1, max_size=3))
def test_flipped_bytes_give_the_same_work_or_our_own_error(works, kind, where, patch):
    content = to_bytes(works[kind])
    used = np.flatnonzero(np.frombuffer(content, np.uint8))
    at = used[int(where * len(used))]
    with suppress(SavedFileError):
        again = reopen_work(content[:at] + patch + content[at + len(patch) :], "spoilt")
        assert again.to_dict() == works[kind].to_dict() or all(run in works[kind].runs for run in again.runs)


FORGERIES = [None, -1, 10**12, 1.5, "x", "[]", "{}", '{"eta": 1e999}', b"", b"\xff" * 8, np.int32([34, 0]).tobytes()]


@given(st.sampled_from(["run", "live", "sweep"]), st.data())
def test_a_forged_file_with_good_checksums_is_refused_or_safe_to_use(works, kind, data):
    with closing(sqlite3.connect(":memory:")) as opened:
        opened.deserialize(to_bytes(works[kind]))
        table = data.draw(
            st.sampled_from(["facts", "arrays", {"run": "rounds", "live": "reports", "sweep": "runs"}[kind]])
        )
        rows = list(database.rows(opened, table))
        row = data.draw(st.sampled_from(rows))
        column = data.draw(st.integers(0, len(row) - 1))
        overwritten = [b"\xff\xff\xff\x7f" + row[column][4:]] if isinstance(row[column], bytes) else []
        row[column] = data.draw(st.sampled_from(overwritten + FORGERIES))
        opened.execute(f"DELETE FROM {table}")
        for row in rows:
            database.insert(opened, table, *row)
        opened.commit()
        content = opened.serialize()
    with suppress(SavedFileError):
        work = reopen_work(content, "forged")
        assert json.dumps(work.to_dict())
        assert kind != "run" or work.finish().reached


def test_exports(tmp_path):
    run = command_json("run", KARATE, "--eta", 20, "--out", tmp_path / "run.seedlab")
    truth = {label: number for number, played in enumerate(run["rounds"], 1) for label in played["activated"]}
    for form in ("graphml", "csv", "json"):
        assert command("export", tmp_path / "run.seedlab", tmp_path / f"run.{form}")[0] == 0
    graph = nx.read_graphml(tmp_path / "run.graphml")
    assert dict(graph.nodes(data="round")) == {str(node): truth.get(str(node), -1) for node in range(1, 35)}
    assert {node for node, seed in graph.nodes(data="seed") if seed} == set(run["seeds"])
    assert seedlab.load(tmp_path / "run.graphml").fingerprint == seedlab.load(KARATE).fingerprint
    rows = csv.DictReader(io.StringIO((tmp_path / "run.csv").read_text("utf-8-sig")))
    assert {row["node"]: int(row["round"]) for row in rows} == truth
    assert json.loads((tmp_path / "run.json").read_text())["seeds"] == run["seeds"]


def test_an_export_never_replaces_a_file(tmp_path):
    graph = shutil.copy(CASES / "six.csv", tmp_path)
    assert "exists already" in command("run", graph, "--eta", 2, "--out", graph)[2]
    assert (tmp_path / "six.csv").read_bytes() == (CASES / "six.csv").read_bytes()


def test_an_earlier_releases_sweep_goes_on_only_if_its_runs_repeat(tmp_path, monkeypatch):
    path, asked = tmp_path / "sweep.seedlab", {"strategies": "asti,random", "realizations": 3}
    whole = seedlab.compare(KARATE, 20, **asked)
    half = seedlab.Comparison(whole.graph, whole.grid, dict(list(whole.finished.items())[:3]), results_version=1)
    seedlab.save(half, path)
    seedlab.save(seedlab.reopen(path), tmp_path / "copy.seedlab")
    assert seedlab.compare(KARATE, 20, out=path, **asked).outcomes() == whole.outcomes()
    monkeypatch.setattr("seedlab.diffusion.residual.stream", lambda *parts: len(parts))
    with pytest.raises(seedlab.SeedlabError, match="draws other random numbers for"):
        seedlab.compare(KARATE, 20, out=tmp_path / "copy.seedlab", **asked)
    on_a_page = Sweep(Kept("sweep", None, seedlab.reopen(tmp_path / "copy.seedlab"), Cover()))
    on_a_page.start()
    on_a_page.job.wait(60)
    assert "draws other random numbers" in str(on_a_page.job.error)
    assert len(on_a_page.comparison.finished) == 3
