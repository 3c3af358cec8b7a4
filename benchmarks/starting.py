"""How long seedlab takes to start, each time beside the least that it could take.

python -m benchmarks.starting [REPEATS]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.common import print_header, print_row
from benchmarks.server import chromium_path, free_port, serving

APP = Path(__file__).resolve().parents[1] / "app.py"
SEEDLAB, STREAMLIT = ([sys.executable, "-m", name] for name in ("seedlab", "streamlit"))
_QUIET = {"STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false", "STREAMLIT_SERVER_ADDRESS": "localhost"}
_ONE_LINE = "a one-line Streamlit app"


def time_command(command: Sequence[str]) -> float:
    began = time.perf_counter()
    subprocess.run(command, capture_output=True, check=False)
    return time.perf_counter() - began


def time_help(repeats: int) -> None:
    commands = {"`python -c pass`": [sys.executable, "-c", "pass"]}
    for line in ("--help", "run --help", "compare --help", "run graph.txt --eta 5 --bacth 2"):
        commands[f"`seedlab {line}`"] = [str(Path(sys.executable).with_name("seedlab")), *line.split()]
    turns = [[time_command(command) for command in commands.values()] for _ in range(repeats)]
    medians = [statistics.median(times) for times in zip(*turns, strict=True)]
    print_header("command", f"median of {repeats}", "times a bare Python")
    for title, seconds in zip(commands, medians, strict=True):
        print_row(title, f"{1000 * seconds:.0f} ms", f"{seconds / medians[0]:.1f}")


def _first_round(page: Page) -> None:
    page.get_by_role("button", name="Next").click()
    page.wait_for_function("view => view.dataset.active > 0", arg=page.locator(".view").element_handle())


def time_start(browser: Browser, command: Sequence[str], cache: Path | None) -> list[float]:
    """Seconds from the command to the picture and to the first round, or to the one line. The browser is open."""
    port = free_port()
    with tempfile.TemporaryDirectory() as folder, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(120_000)
        environment = {**_QUIET, "STREAMLIT_SERVER_PORT": str(port), "NUMBA_CACHE_DIR": str(cache or folder)}
        began = time.perf_counter()
        with serving(command, Path(folder), port, environment) as server:
            page.goto(server.address, wait_until="commit")
            first = page.locator(".view[data-moment], [data-testid=stText]")
            while not first.count():  # `wait_for` looks only twice a second
                time.sleep(0.03)
            times = [time.perf_counter() - began]
            if page.locator(".view").count():
                _first_round(page)
                times.append(time.perf_counter() - began)
    return times


def time_dashboard(browser: Browser, repeats: int, folder: Path) -> None:
    (folder / "line.py").write_text("import streamlit as st; st.text('Hello')")
    full = Path(os.environ.get("NUMBA_CACHE_DIR") or folder)
    filling = [sys.executable, "-m", "seedlab.cli.compile_all"]
    subprocess.run(filling, env=os.environ | {"NUMBA_CACHE_DIR": str(full)}, capture_output=True, check=True)
    starts: dict[str, tuple[list[str], Path | None]] = {
        _ONE_LINE: ([*STREAMLIT, "run", str(folder / "line.py")], None),
        "`seedlab`, compiled": (SEEDLAB, full),
        "`seedlab`, nothing compiled": (SEEDLAB, None),
        "`streamlit run app.py`, compiled": ([*STREAMLIT, "run", str(APP)], full),
        "`streamlit run app.py`, nothing compiled": ([*STREAMLIT, "run", str(APP)], None),
    }
    time_start(browser, SEEDLAB, full)  # writes Python's bytecode, and brings the files into memory
    turns = [{title: time_start(browser, *start) for title, start in starts.items()} for _ in range(repeats)]
    least = statistics.median(turn[_ONE_LINE][0] for turn in turns)
    print_header(f"median of {repeats}", "first picture", "first round")
    for title in starts:
        medians = [statistics.median(times) for times in zip(*(turn[title] for turn in turns), strict=True)]
        print_row(title, *[*(f"{seconds:.1f} s ({seconds / least:.1f} times)" for seconds in medians), ""][:2])


def main() -> None:
    repeats = int(sys.argv[1]) if sys.argv[1:] else 3
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    time_help(7 * repeats)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu"])
        time_dashboard(browser, repeats, Path(folder))


if __name__ == "__main__":
    main()
