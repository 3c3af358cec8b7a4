"""Many independent runs on Dask distributed. Only this module needs the `cluster` extra."""

import logging
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from itertools import takewhile
from typing import Any

from distributed import Client, KilledWorker, WorkerPlugin, get_worker

from seedlab.errors import ClusterError, SeedlabError, quoted
from seedlab.runtime.independent_runs import Item, Result, Shared, run_each
from seedlab.runtime.progress import Monitor
from seedlab.settings.campaign import SETTINGS
from seedlab.version import RESULTS_VERSION

CONNECT_SECONDS = 4
FIRST_WORKER_SECONDS = 10
NO_WORKER_SECONDS = 60
_IN_FLIGHT = 512
_VERSION = RESULTS_VERSION, *SETTINGS
_PREFIX = "seedlab-graph-"


class Holder(WorkerPlugin):
    """The scheduler hands a plugin once to each worker, also to one that joins or restarts later."""

    def __init__(self, work: Callable[..., Any], shared: Any, prepare: Callable[[Any], object]) -> None:
        self.work, self.shared, self.prepare = work, shared, prepare

    def setup(self, worker: Any) -> None:
        self.monitor = Monitor()

    def teardown(self, worker: Any) -> None:
        self.monitor.cancel.set()


def _run_item(holder_name: str, item: Any, version: tuple[object, ...]) -> Any:
    """`version` has the caller's settings. A worker that lacks one would run without it, and not say so."""
    holder = get_worker().plugins.get(holder_name)
    if not isinstance(holder, Holder) or version != _VERSION:
        raise ClusterError("A worker does not have this version of seedlab. Install the same one on all of them.")
    return next(run_each(holder.work, holder.shared, [item], 1, holder.monitor, prepare=holder.prepare))


def _abandoned_holders(dask_scheduler: Any) -> list[str]:
    """Left by clients that were killed."""
    names = [name for name in dask_scheduler.worker_plugins if name.startswith(_PREFIX)]
    return [name for name in names if name.removeprefix(_PREFIX) not in dask_scheduler.clients]


def _connect(address: str) -> Client:
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise ClusterError(
            f"Cannot reach a Dask scheduler at {quoted(address)}. Start one with `dask scheduler`, and give its "
            "address as tcp://HOST:PORT."
        ) from error


def _gather(client: Client, holder_name: str, items: Sequence[Any], monitor: Monitor, in_order: bool) -> Iterator[Any]:
    waiting, flying, landed = list(reversed(items)), list[Any](), threading.Event()
    deadline, looked = time.monotonic() + FIRST_WORKER_SECONDS, 0.0
    while waiting or flying:
        monitor.check()
        while waiting and len(flying) < _IN_FLIGHT:
            flying.append(
                client.submit(_run_item, holder_name, waiting.pop(), _VERSION, pure=False, priority=len(waiting))
            )
            flying[-1].add_done_callback(lambda _: landed.set())
        landed.wait(0.25)
        landed.clear()
        for future in list((takewhile if in_order else filter)(lambda future: future.done(), flying)):
            flying.remove(future)
            yield future.result()
        if time.monotonic() - looked > 1:
            looked = time.monotonic()
            if client.status != "running":
                raise OSError("the connection closed")
            if client.nthreads():
                deadline = looked + NO_WORKER_SECONDS
            elif looked > deadline:
                raise ClusterError("The scheduler has no workers. Start some with `dask worker ADDRESS`.")


def run_on_cluster(
    work: Callable[[Shared, Item, int, Monitor], Result],
    shared: Shared,
    items: Sequence[Item],
    address: str,
    monitor: Monitor,
    *,
    prepare: Callable[[Shared], object],
    in_order: bool,
) -> Iterator[Result]:
    """As `run_each`. Dask runs again what a lost worker had, and the result is the same."""
    if not items:
        return
    logging.getLogger("distributed").setLevel(logging.CRITICAL)  # the one message that matters is ours
    client = _connect(address)
    holder_name = _PREFIX + client.id
    try:
        for name in client.run_on_scheduler(_abandoned_holders):
            with suppress(ValueError):  # another client was quicker
                client.unregister_worker_plugin(name)
        client.register_plugin(Holder(work, shared, prepare), name=holder_name)
        yield from _gather(client, holder_name, items, monitor, in_order)
    except SeedlabError:
        raise
    except KilledWorker as error:
        raise ClusterError("Several workers died on the same run. They may have too little memory.") from error
    except ImportError as error:
        raise ClusterError("The scheduler and every worker need seedlab installed.") from error
    except (Exception, CancelledError) as error:  # Dask has no exception family of its own
        raise ClusterError(f"Lost the cluster at {quoted(address)} ({quoted(str(error), 100)}).") from error
    finally:
        with suppress(Exception):
            if client.status == "running":
                client.unregister_worker_plugin(holder_name)
        with suppress(Exception):
            client.close(timeout=CONNECT_SECONDS)
