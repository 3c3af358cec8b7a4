"""How long a user waits: from a click on Next to the repainted network, and for a warm command."""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.common import FILES, data_parser, measure_command, print_header, print_row
from benchmarks.server import chromium_path, dashboard

SAMPLES = Path(__file__).resolve().parents[1] / "sample_graphs"
# The clock stops in the frame after the one that shows the new round.
CLICK_TO_REPAINT = """view => new Promise(resolve => {
    const before = view.dataset.moment, began = performance.now();
    const stop = () => resolve(performance.now() - began);
    const look = () => requestAnimationFrame(view.dataset.moment === before ? look : stop);
    [...document.querySelectorAll(".st-key-transport button")].find(one => one.innerText.includes("Next")).click();
    look();
})"""


def time_clicks(page: Page, address: str, file: Path, eta: str, clicks: int) -> tuple[float, list[float]]:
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
        waits.append(view.evaluate(CLICK_TO_REPAINT) / 1000)
        if page.get_by_text("η is reached").count():
            break
    return opening, waits


def main() -> None:
    folder = data_parser(__doc__).parse_args().data
    print_header("graph", "layout and first picture", "clicks", "median", "slowest")
    with tempfile.TemporaryDirectory() as scratch, dashboard(Path(scratch)) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu"])
        for file, eta in ((SAMPLES / "hubs-2000.txt", "50%"), (folder / FILES["NetHEPT"], "10%")):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(120_000)
            opening, waits = time_clicks(page, server.address, file, eta, 20)
            print_row(
                file.name, f"{opening:.1f} s", len(waits), f"{statistics.median(waits):.2f} s", f"{max(waits):.2f} s"
            )
            page.close()
    print_header("warm `seedlab run` on the diamond", "median of 5")
    for strategy in ("asti", "asti-plus"):
        runs = [measure_command(["run", SAMPLES / "diamond.csv", "--eta", 2, "--strategy", strategy]) for _ in range(5)]
        print_row(f"`{strategy}`", f"{statistics.median(run.seconds for run in runs):.2f} s")


if __name__ == "__main__":
    main()
