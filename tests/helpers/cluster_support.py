import contextlib
import subprocess
import sys

from distributed import Client

from benchmarks.server import free_port


@contextlib.contextmanager
def cluster(workers):
    """A real scheduler and worker processes on loopback: (address, processes), the scheduler's first."""
    port = free_port()
    address, dask = f"tcp://127.0.0.1:{port}", [sys.executable, "-m", "dask"]
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    commands = [[*dask, "scheduler", "--port", str(port), *local]]
    commands += [[*dask, "worker", address, "--nthreads", "1", "--no-nanny", *local]] * workers
    processes = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for command in commands]
    try:
        with Client(address, timeout=60, set_as_default=False) as client:
            if workers:
                client.wait_for_workers(workers, 60)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()
