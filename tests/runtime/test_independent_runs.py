"""Runs side by side, on real worker processes."""

import os
import subprocess
import sys
import threading
import time
from dataclasses import replace

import psutil
import pytest

import chores
import seedlab
from seedlab.errors import Cancelled, CrowdedError, MemoryLimitError, SettingsError
from seedlab.runtime import Monitor, independent_runs, machine, memory_budget, workers
from seedlab.runtime.independent_runs import run_each, threads_for_each
from seedlab.settings.own_strategies import OwnList
from support import ROOT

pytestmark = pytest.mark.slow
HOME = os.getpid()


def eventually(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def squares(count, threads=2, **more):
    return list(run_each(chores.square, HOME, range(count), threads, Monitor(), **more))


def test_results_come_in_order_and_some_items_stay(eager_workers):
    found = squares(60, stays=lambda item: item % 3 == 2, threads_each=1)
    assert [value for value, _, _ in found] == [item * item for item in range(60)]
    assert {pid for _, pid, _ in found[2::3]} == {HOME}
    assert len({pid for _, pid, _ in found}) == 2
    assert {threads for _, _, threads in found} == {1}


def test_a_sweep_is_the_same_on_a_worker(eager_workers, monkeypatch):
    """Neither the objects in its graph nor its last strategy can be pickled."""
    graph = seedlab.load(ROOT / "sample_graphs" / "communities-300.txt")
    graph = replace(graph, objects={"0": threading.Lock()})
    strategies = ["asti-plus", OwnList("list:mine", graph.labels), lambda seen, _: seen.candidates[:1]]
    grid = {"eta": "10%", "strategies": strategies, "model": "ic,lt", "realizations": 4}
    alone = seedlab.compare(graph, **grid, threads=1).outcomes()
    replies, ask = [], workers.Worker.ask
    monkeypatch.setattr(workers.Worker, "ask", lambda *given: replies.append(reply := ask(*given)) or reply)
    assert seedlab.compare(graph, **grid, threads=2).outcomes() == alone
    assert any(reply.results for reply in replies) and not any(reply.failed for reply in replies)


def test_one_thread_and_short_work_start_no_process(monkeypatch):
    monkeypatch.setenv("SEEDLAB_WORKERS", "1")
    monkeypatch.setattr(independent_runs, "_lately", type(independent_runs._lately)())
    asked = []
    monkeypatch.setattr(workers.POOL, "hire", lambda _, may_start: asked.append(may_start))
    assert {pid for _, pid, _ in squares(2) + squares(40, threads=1)} == {HOME}
    assert not any(asked)


def test_an_error_is_raised_by_the_caller(eager_workers):
    with pytest.raises(SettingsError, match=f"Refused in {HOME}"):
        list(run_each(chores.refuse_zero, HOME, range(4), 2, Monitor()))


def test_a_worker_has_the_budget_of_its_parent_and_counts_toward_its_total(eager_workers, monkeypatch):
    monkeypatch.setenv("SEEDLAB_MEMORY_MB", "100")

    def holders(megabytes):
        return set(run_each(chores.hold, HOME, [megabytes] * 2, 2, Monitor()))

    assert holders(60) != {HOME}
    with pytest.raises(MemoryLimitError, match="budget is 100 MB"):
        holders(101)
    others = [memory_budget.Account(0, "") for _ in range(3)]
    for account in others:
        account.hold(90 * 2**20)
    assert holders(60) == {HOME}
    with memory_budget.lending() as lend:
        assert lend(29 * 2**20, 100 * 2**20)
        others.append(memory_budget.Account(0, ""))
        others[-1].hold(5 * 2**20)
        with pytest.raises(CrowdedError):
            chores.hold(HOME, 100, 1, Monitor())


def test_calls_at_once_share_the_workers(eager_workers):
    found = []
    visitors = [threading.Thread(target=lambda: found.append(squares(20))) for _ in range(4)]
    for visitor in visitors:
        visitor.start()
    for visitor in visitors:
        visitor.join()
    assert [[value for value, _, _ in one] for one in found] == [[item * item for item in range(20)]] * 4
    assert len(eager_workers.workers) == 1


def test_a_worker_leaves_when_its_core_is_wanted_elsewhere(eager_workers):
    cores, found = [2], []
    for _, pid, _ in run_each(chores.square, HOME, range(200), lambda: cores[0], Monitor(), threads_each=1):
        found.append(pid)
        cores[0] = 1
    assert found[0] != HOME
    assert set(found[-20:]) == {HOME}


def test_cancel_keeps_what_workers_have_finished(eager_workers, monkeypatch):
    monitor, kept, release = Monitor(), [], eager_workers.release
    eventually(lambda: len(eager_workers._idle) == len(eager_workers.workers))
    monkeypatch.setattr(eager_workers, "release", lambda worker: (release(worker), monitor.cancel.set()))
    with pytest.raises(Cancelled):
        work = chores.wait_for_cancel_at_home
        kept.extend(run_each(work, HOME, range(6), 2, monitor, in_order=False, stays=lambda item: item == 1))
    assert sorted(kept) == [0, 2, 3, 4, 5]


def test_cancel_ends_a_worker_in_the_middle_of_a_run(eager_workers, tmp_path):
    note, monitor = tmp_path / "pid", Monitor()
    threading.Thread(target=lambda: (eventually(note.exists), monitor.cancel.set())).start()
    with pytest.raises(Cancelled):
        list(run_each(chores.never_end, (HOME, str(note)), range(4), 2, monitor))
    eventually(lambda: has_ended(int(note.read_text())))


def test_a_dead_worker_loses_nothing(eager_workers, monkeypatch):
    monkeypatch.setattr(independent_runs, "_MOST_LOSSES", 1)
    assert list(run_each(chores.die_away_from_home, HOME, range(9), 2, Monitor())) == list(range(9))


@pytest.mark.parametrize("limit", ["IDLE_SECONDS", "_MOST_IDLE_BYTES"])
def test_a_worker_does_not_linger(eager_workers, monkeypatch, limit):
    monkeypatch.setattr(workers, limit, 0)
    (pid,) = {pid for _, pid, _ in squares(4)} - {HOME}
    eventually(lambda: has_ended(pid))


def test_a_script_needs_no_guard_and_its_worker_dies_with_it(tmp_path):
    """A forked child outlives it, as one of `multiprocessing` may."""
    script, note, started = tmp_path / "script.py", tmp_path / "pid", tmp_path / "started"
    script.write_text(
        "import os, sys, threading, time, chores\n"
        "from seedlab.runtime.independent_runs import Monitor, run_each\n"
        f"print('once', file=open({str(started)!r}, 'a'), flush=True)\n"
        "def fork():\n"
        "    sys.stdin.readline()\n"
        "    if not hasattr(os, 'fork') or not os.fork():\n"
        "        print(flush=True), sys.stdin.read(), os._exit(0)\n"
        "threading.Thread(target=fork).start()\n"
        f"list(run_each(chores.never_end, (os.getpid(), {str(note)!r}), range(99), 2, Monitor()))\n"
    )
    paths = os.pathsep.join(map(str, (ROOT / "engine", ROOT / "tests" / "helpers")))
    environment = os.environ | {"SEEDLAB_WORKERS": "1", "PYTHONPATH": paths}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen([sys.executable, script], env=environment, **pipes) as parent:
        try:
            eventually(note.exists)
            parent.stdin.write(b"\n")
            parent.stdout.readline()
        finally:
            parent.kill()
        eventually(lambda: has_ended(int(note.read_text())))
    assert started.read_text() == "once\n"


def test_runs_have_one_thread_unless_cores_would_be_idle(monkeypatch):
    monkeypatch.setenv("SEEDLAB_WORKERS", "15")
    assert [threads_for_each(count, 16, 0) for count in (1, 4, 16, 100)] == [16, 4, 1, 1]
    monkeypatch.setenv("SEEDLAB_MEMORY_MB", "150")  # four budgets hold three workers
    assert threads_for_each(100, 16, 0) == 4
    monkeypatch.setenv("SEEDLAB_WORKERS", "some")
    with pytest.raises(SettingsError, match="SEEDLAB_WORKERS"):
        threads_for_each(100, 16, 0)


@pytest.mark.parametrize(("text", "cores"), [("150000 100000", 1.5), ("max 100000", float("inf"))])
def test_the_limits_of_a_container_count(tmp_path, monkeypatch, text, cores):
    (tmp_path / "cpu.max").write_text(text)
    (tmp_path / "memory.max").write_text("1000")
    monkeypatch.setattr(machine, "_CONTROL_GROUP", tmp_path)
    assert machine._core_quota.__wrapped__() == cores
    assert machine.free_bytes() < 1000
