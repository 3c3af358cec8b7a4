import os
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, deadline=None, max_examples=60, database=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=600)
settings.load_profile(os.environ.get("SEEDLAB_HYPOTHESIS", "quick"))
os.environ["SEEDLAB_WORKERS"] = "0"  # the tests share the cores among themselves already
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle ones spin in every process that the tests start
os.environ["SEEDLAB_DATA_DIR"] = "off"  # no test may write into the user's own data folder


@pytest.fixture
def eager_workers(monkeypatch):
    """Every call that may use a worker has one, and the caller leaves it the first run. Gives the pool."""
    from seedlab.runtime import independent_runs, workers

    advance = independent_runs._Runs._advance

    def after_a_worker(runs, monitor, even):
        deadline = time.monotonic() + 120
        while len(runs._open) + len(runs._kept) == len(runs._items) and not runs._done_here and runs._open:
            if runs._losses or runs._results or monitor.cancel.is_set():
                break
            assert time.monotonic() < deadline, "no worker came"
            time.sleep(0.001)
        advance(runs, monitor, even)

    monkeypatch.setenv("SEEDLAB_WORKERS", "1")
    monkeypatch.setattr(independent_runs._Runs, "_advance", after_a_worker)
    for name in ("_WORTH_A_START_SECONDS", "_WORTH_A_TASK_SECONDS"):
        monkeypatch.setattr(independent_runs, name, 0)
    return workers.POOL


@pytest.fixture(scope="session")
def public_data():
    """Other people's graphs, which are not part of the project: a folder with graphs/ and files/ in it."""
    beside = sorted(Path(__file__).resolve().parents[2].glob("*/graphs/nethept.txt"))
    folder = os.environ.get("SEEDLAB_DATA") or (beside and beside[0].parents[1])
    if not folder:
        pytest.skip("the public graphs are absent; set SEEDLAB_DATA to their folder")
    return Path(folder)


def pytest_collection_modifyitems(items):
    """The long tests begin first, so that the short ones fill the gaps at the end."""
    items.sort(key=lambda item: ("chromium" not in item.fixturenames, not item.get_closest_marker("slow")))
