"""A visitor without a browser, for tests that only read a page's words. Loading a browser's page takes seconds."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from benchmarks.light_client import LightClient


def beside_playwright(work):
    """Playwright has this thread's event loop."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, work).result()


async def arrive(address, path, text):
    client = LightClient(address)
    await client.open(path)
    await client.until(text)
    await client.close()
    assert not client.faults
    return client


def glance(address, path, text):
    """Waits until a new visitor sees the text there."""
    return beside_playwright(arrive(address, path, text))
