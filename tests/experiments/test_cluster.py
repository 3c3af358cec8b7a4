import threading

import pytest
from distributed import Client, LocalCluster

import seedlab
from benchmarks.server import free_port
from briefs import WHOLE, survey
from cluster_support import cluster
from seedlab.errors import ClusterError
from support import SAMPLES, command

pytestmark = pytest.mark.slow
HUBS = SAMPLES / "hubs-2000.txt"
GRID = {"eta": "20%,30%", "strategies": "asti,asti-plus,ateuc", "model": "ic,lt", "realizations": 5}


def count_arrivals():
    """Runs on a worker: from now on, count the graphs that it unpickles."""
    restore = seedlab.Graph.__setstate__
    seedlab.Graph.arrivals = 0

    def counting(graph, state):
        seedlab.Graph.arrivals += 1
        restore(graph, state)

    seedlab.Graph.__setstate__ = counting


def test_a_cluster_gives_the_local_results_also_when_a_worker_is_killed(tmp_path):
    local = seedlab.compare(HUBS, **GRID).outcomes()
    with cluster(2) as (address, processes), Client(address, set_as_default=False) as client:
        count_arrivals.__module__ = "__main__"  # so that it is sent whole
        client.run(count_arrivals)
        assert seedlab.compare(HUBS, **GRID, scheduler=address).outcomes() == local
        assert list(client.run(lambda: seedlab.Graph.arrivals).values()) == [1, 1]
        assert all(client.run(lambda dask_worker: dask_worker.state.executed_count).values())
        brief = {"eta": "30%", "strategies": "asti-plus", "rounds": "None,3", "realizations": 2, **WHOLE}
        assert (
            seedlab.compare(survey(), **brief, scheduler=address).outcomes()
            == seedlab.compare(survey(), **brief).outcomes()
        )

        asked = {"rounds": 2, "outside": 0.05, "accept": "chance", "pin": "Ada Brook", "forecast": 6}
        assert (
            seedlab.plan(survey(), "30%", **asked, scheduler=address).to_dict()
            == seedlab.plan(survey(), "30%", **asked).to_dict()
        )

        friends = {"eta": "20%", "model": "complex", "needs": "40%", "probabilities": 0.6, "realizations": 2}
        assert (
            seedlab.compare(HUBS, **friends, scheduler=address).outcomes()
            == seedlab.compare(HUBS, **friends).outcomes()
        )

        def kill_one(progress):
            if progress.done == 5:
                processes[1].kill()

        survived = seedlab.compare(HUBS, **GRID, scheduler=address, progress=kill_one, out=tmp_path / "x.seedlab")
        assert processes[1].poll() is not None
        assert survived.outcomes() == seedlab.reopen(tmp_path / "x.seedlab").outcomes() == local

        cancel = threading.Event()
        with pytest.raises(seedlab.Cancelled):
            seedlab.compare(
                HUBS, **GRID, scheduler=address, cancel=cancel, progress=lambda at: at.done and cancel.set()
            )
        assert not any(
            "seedlab" in name
            for name in client.run_on_scheduler(lambda dask_scheduler: list(dask_scheduler.worker_plugins))
        )

        with pytest.raises(ClusterError, match="Lost the cluster"):
            seedlab.compare(HUBS, **GRID, scheduler=address, progress=lambda at: at.done and processes[0].kill())


def test_a_scheduler_without_workers_is_named(monkeypatch):
    monkeypatch.setattr("seedlab.runtime.cluster.FIRST_WORKER_SECONDS", 0)
    with cluster(0) as (address, _), pytest.raises(ClusterError, match="no workers"):
        seedlab.compare(HUBS, 10, scheduler=address)


def test_an_unreachable_scheduler_gives_one_message():
    code, _, message = command("compare", HUBS, "--eta", 10, "--scheduler", f"tcp://127.0.0.1:{free_port()}")
    assert code == 2
    assert "Cannot reach a Dask scheduler" in message


def test_the_runs_of_a_worker_with_many_threads_wait_for_memory(monkeypatch):
    """The worker is in this process, so that it has the small budget too."""
    monkeypatch.setenv("SEEDLAB_MEMORY_MB", "10")
    monkeypatch.setattr("seedlab.runtime.memory_budget._BUDGETS_PER_PROCESS", 1)
    grid = {"eta": "50%", "strategies": "asti-plus", "realizations": 32}
    local = seedlab.compare(HUBS, **grid).outcomes()
    where = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with LocalCluster(n_workers=1, threads_per_worker=16, processes=False, **where) as crowded:
        assert seedlab.compare(HUBS, **grid, scheduler=crowded.scheduler_address).outcomes() == local
