"""A dashboard on loopback, for the benchmarks and the browser tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Running:
    address: str
    pid: int


def chromium_path(*, light: bool = False) -> str | None:
    """The `light` one renders the same, without a browser's own window and services, which take a third of the time."""
    names = ["chromium-headless-shell"] * light + ["chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, [*names, "chromium-headless-shell"])), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def dashboard(
    folder: Path, *arguments: str, port: int | None = None, variables: Mapping[str, str] | None = None
) -> contextlib.AbstractContextManager[Running]:
    port = port or free_port()
    return serving([sys.executable, "-m", "seedlab", "--port", str(port), *arguments], folder, port, variables or {})


@contextlib.contextmanager
def serving(command: Sequence[str], folder: Path, port: int, variables: Mapping[str, str]) -> Iterator[Running]:
    """Fails if the server stops by itself or logs a traceback. It keeps its work in `folder`, and is killed."""
    log = folder / "server.log"
    environment = {"STREAMLIT_SERVER_HEADLESS": "true", "SEEDLAB_DATA_DIR": str(folder / "data"), **variables}
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, env=os.environ | environment, stdout=output, stderr=output)
    try:
        for _ in range(3000):
            with contextlib.suppress(OSError), socket.create_connection(("localhost", port), 1):
                break
            assert process.poll() is None, log.read_text()
            time.sleep(0.02)
        yield Running(f"http://localhost:{port}/", process.pid)
        assert process.poll() is None, log.read_text()
    finally:
        helpers = psutil.Process(process.pid).children() if process.poll() is None else []
        process.kill()
        process.wait()
        for helper in helpers:  # one that compiles would go on for some seconds
            with contextlib.suppress(psutil.Error):
                helper.kill()
    assert "Traceback" not in log.read_text(), log.read_text()
