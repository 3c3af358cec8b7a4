import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import chromium_path, dashboard
from driver import HURRIED, Visitor

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def chromium():
    path = chromium_path(light=True)
    if not path:
        (pytest.fail if os.environ.get("SEEDLAB_REQUIRE_BROWSER") else pytest.skip)("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    with dashboard(tmp_path_factory.mktemp("server"), variables=HURRIED) as running:
        yield running.address


@pytest.fixture(scope="session")
def unhurried_server(chromium, tmp_path_factory):
    """For tests that read the figures of a forecast or a plan. It simulates as many campaigns as a user's does."""
    with dashboard(tmp_path_factory.mktemp("unhurried")) as running:
        yield running.address


@pytest.fixture(scope="session")
def spare_pages():
    """Loading Streamlit's scripts into a new page takes as long as a short test."""
    return []


@pytest.fixture
def visit(chromium, server, spare_pages):
    """Opens a page as a new visitor. Afterwards none may have met an exception or sent a request elsewhere."""
    visitors = []

    def opened(path="", address=server, **options):
        spares = spare_pages if address == server and not options else None
        visitor = Visitor(chromium, address, path, page=spares.pop() if spares else None, **options)
        visitors.append((visitor, spares))
        return visitor

    yield opened
    faults = [fault for visitor, spares in visitors for fault in visitor.leave(spares)]
    assert not faults
