"""A dashboard on loopback, for the benchmarks and the browser tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Running:
    address: str
    pid: int


def chromium_path() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextlib.contextmanager
def dashboard(folder: Path, *arguments: str, port: int | None = None) -> Iterator[Running]:
    """Fails if the server stops by itself or logs a traceback. It keeps its work in `folder`, and is killed."""
    port, log = port or free_port(), folder / "server.log"
    command = [sys.executable, "-m", "seedlab", "--port", str(port), *arguments]
    with log.open("w") as output:
        environment = {**os.environ, "STREAMLIT_SERVER_HEADLESS": "true", "SEEDLAB_DATA_DIR": str(folder / "data")}
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=output)
    try:
        for _ in range(600):
            with contextlib.suppress(OSError), socket.create_connection(("localhost", port), 1):
                break
            assert process.poll() is None, log.read_text()
            time.sleep(0.1)
        yield Running(f"http://localhost:{port}/", process.pid)
        assert process.poll() is None, log.read_text()
    finally:
        process.kill()
        process.wait()
    assert "Traceback" not in log.read_text(), log.read_text()
