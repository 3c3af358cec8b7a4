import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import chromium_path, dashboard
from driver import Visitor

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def chromium():
    path = chromium_path()
    if not path:
        (pytest.fail if os.environ.get("SEEDLAB_REQUIRE_BROWSER") else pytest.skip)("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture(scope="session")
def server(chromium, tmp_path_factory):
    with dashboard(tmp_path_factory.mktemp("server")) as running:
        yield running.address


@pytest.fixture
def visit(chromium, server):
    """Opens a page as a new visitor. Afterwards none may have met an exception or sent a request elsewhere."""
    visitors = []

    def opened(path="", address=server, **options):
        visitors.append(Visitor(chromium, address, path, **options))
        return visitors[-1]

    yield opened
    faults = [fault for visitor in visitors for fault in visitor.leave()]
    assert not faults
