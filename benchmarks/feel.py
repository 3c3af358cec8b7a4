"""How long a user waits: from a click on Next to the repainted network, and for a warm command."""

import itertools
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.common import FILES, data_parser, measure_command, print_header, print_row
from benchmarks.server import Running, chromium_path, free_port, serving

SAMPLES = Path(__file__).resolve().parents[1] / "sample_graphs"
# Each clock stops in the frame after the one that shows the new round: in the picture, and in the words beside it.
CLICK_TO_REPAINT = """view => {
    const began = performance.now();
    const changed = read => new Promise(resolve => {
        const before = read(), stop = () => resolve(performance.now() - began);
        const look = () => requestAnimationFrame(read() === before ? look : stop);
        queueMicrotask(look);
    });
    const both = [() => view.dataset.moment, () => document.querySelector(".sl-progress").textContent].map(changed);
    [...document.querySelectorAll(".st-key-transport button")].find(one => one.innerText.includes("Next")).click();
    return Promise.all(both);
}"""


def time_clicks(page: Page, address: str, file: Path, eta: str, clicks: int) -> tuple[float, list[list[float]]]:
    page.goto(address + "graph")
    page.locator("input[type=file]").first.set_input_files(file)
    page.locator(".sl-title", has_text=file.name).wait_for()
    began = time.perf_counter()
    page.get_by_role("button", name="Step through this graph").click()
    view = page.locator(".view[data-moment]")
    view.wait_for()
    opening, waits = time.perf_counter() - began, []
    page.get_by_label("Target η (eta)").fill(eta)
    page.keyboard.press("Enter")
    for _ in range(clicks):
        page.wait_for_timeout(700)  # often within the last round's animation, as with an impatient user
        waits.append([wait / 1000 for wait in view.evaluate(CLICK_TO_REPAINT)])
        if page.get_by_text("η is reached").count():
            break
    return opening, waits


@contextmanager
def _dashboard_of(checkout: Path) -> Iterator[Running]:
    port = free_port()
    command = [sys.executable, "-m", "seedlab", "--port", str(port)]
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(command, Path(folder), port, {"PYTHONPATH": str(checkout / "engine")}) as running,
    ):
        yield running


def main() -> None:
    parser = data_parser(__doc__)
    parser.add_argument("--beside", type=Path, metavar="CHECKOUT", help="also time this checkout of another version")
    options = parser.parse_args()
    print_header(
        "graph", "version", "layout and first picture", "clicks", "picture: median", "slowest", "words: median"
    )
    with ExitStack() as stack:
        servers = {"this": stack.enter_context(_dashboard_of(SAMPLES.parent))}
        if options.beside:
            servers[options.beside.name] = stack.enter_context(_dashboard_of(options.beside.absolute()))
        playwright = stack.enter_context(sync_playwright())
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu"])
        graphs = (SAMPLES / "hubs-2000.txt", "50%"), (options.data / FILES["NetHEPT"], "10%")
        for (file, eta), (version, server) in itertools.product(graphs, servers.items()):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(120_000)
            opening, waits = time_clicks(page, server.address, file, eta, 20)
            picture, words = zip(*waits, strict=True)
            times = f"{statistics.median(picture):.3f} s", f"{max(picture):.2f} s", f"{statistics.median(words):.3f} s"
            print_row(file.name, version, f"{opening:.1f} s", len(waits), *times)
            page.close()
    print_header("warm `seedlab run` on the diamond", "median of 5")
    for strategy in ("asti", "asti-plus"):
        runs = [measure_command(["run", SAMPLES / "diamond.csv", "--eta", 2, "--strategy", strategy]) for _ in range(5)]
        print_row(f"`{strategy}`", f"{statistics.median(run.seconds for run in runs):.2f} s")


if __name__ == "__main__":
    main()
