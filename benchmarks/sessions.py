"""Many browser sessions at once on one server: each uploads its own graph, steps and compares, beside a big sweep."""

import argparse
import asyncio
import re
import statistics
import tempfile
import time
from pathlib import Path

from playwright.async_api import Browser, Page, async_playwright

import seedlab
from benchmarks.common import print_header, print_row
from benchmarks.feel import CLICK_TO_REPAINT
from benchmarks.server import Running, chromium_path, dashboard
from seedlab.graph.generators import generate

STEPS = 3
PAUSE_SECONDS = 8.0  # between one visitor's clicks, as in a class
ETA = "90%"  # so that nobody runs out of rounds
COMPARED_ETA = "30%"


async def open_tab(browser: Browser, address: str) -> Page:
    # The browsers share the server's cores. Thirty animations would measure them, and not the server.
    page = await browser.new_page(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    page.set_default_timeout(300_000)
    await page.goto(address)
    return page


async def arrive(browser: Browser, server: Running, number: int) -> tuple[Page, bytes]:
    edges = re.sub(rb"(?m)^(\d+) (\d+)$", rb"v%d-\1,v%d-\2" % (number, number), generate("hubs", 300, 4, number))
    page = await open_tab(browser, server.address + "graph")
    await page.locator("input[type=file]").first.set_input_files(
        {"name": f"v{number}-own.csv", "mimeType": "text/csv", "buffer": edges}
    )
    await page.locator(".sl-title", has_text="own.csv").wait_for()
    await page.get_by_role("button", name="Step through this graph").click()
    await page.get_by_label("Target η (eta)").fill(ETA)
    await page.keyboard.press("Enter")
    await page.get_by_text("of η = 270").wait_for()
    return page, edges


async def step(page: Page, pauses: list[float]) -> list[float]:
    waits = []
    for pause in pauses:
        await asyncio.sleep(pause)
        waits.append(await page.locator(".view[data-moment]").evaluate(CLICK_TO_REPAINT) / 1000)
    return waits


async def time_steps(title: str, pages: list[Page]) -> None:
    """All at once the browsers take most of the machine, so one visitor is also timed while the others look on."""
    staggered = ([PAUSE_SECONDS * at / len(pages), *[PAUSE_SECONDS] * (STEPS - 1)] for at in range(len(pages)))
    for who, clicking in (
        ("one steps", [(pages[-1], [0.7] * 15)]),
        ("all step", list(zip(pages, staggered, strict=True))),
    ):
        waits = [wait for own in await asyncio.gather(*(step(*one) for one in clicking)) for wait in own]
        print_row(f"{who}, {title}", len(waits), f"{statistics.median(waits):.2f} s", f"{max(waits):.2f} s")


async def compare(page: Page, number: int, verdicts: list[str]) -> bool:
    """Whether the visitor saw their own results, and nothing of anyone else's."""
    seen = await page.inner_text("body")
    await page.get_by_label("Target η (eta)").fill(COMPARED_ETA)
    await page.keyboard.press("Enter")
    await page.get_by_text("of η = 90").wait_for()
    await page.get_by_role("link", name="Compare").click()
    await page.get_by_role("radio", name="Many realizations").click()
    await page.get_by_role("button", name="Run the comparison").click()
    for verdict in verdicts:
        await page.get_by_text(verdict).wait_for()
    seen += await page.inner_text("body")
    return set(re.findall(r"v(\d+)-", seen)) == {str(number)} and not await page.get_by_test_id("stException").count()


async def measure(server: Running, count: int) -> None:
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu"])
        visitors = [await arrive(browser, server, number) for number in range(count)]
        verdicts = [
            [found["verdict"] for found in seedlab.compare(edges, COMPARED_ETA).differences] for _, edges in visitors
        ]
        print_header(f"{count} sessions, Next to repaint", "clicks", "median", "slowest")
        await time_steps("no sweep", [page for page, _ in visitors])
        sweeper = await open_tab(browser, server.address + "experiments?graph=communities-15000&realizations=300&run=1")
        await sweeper.get_by_role("button", name="Cancel").wait_for()
        await time_steps("beside a big sweep", [page for page, _ in visitors])
        began = time.perf_counter()
        fine = await asyncio.gather(*(compare(page, at, verdicts[at]) for at, (page, _) in enumerate(visitors)))
        print(f"\nAll compared at once (60 runs each), beside the sweep, within {time.perf_counter() - began:.0f} s.")
        print(f"{sum(fine)} of {count} saw their own results and nobody else's.", flush=True)
        peak = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())[0]
        print(f"The server's peak memory was {int(peak) / 1024:,.0f} MB.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sessions", type=int, default=30)
    count = parser.parse_args().sessions
    with tempfile.TemporaryDirectory() as scratch, dashboard(Path(scratch)) as server:
        asyncio.run(measure(server, count))


if __name__ == "__main__":
    main()
