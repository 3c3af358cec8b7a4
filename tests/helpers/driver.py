"""Using the dashboard as a person would."""

import asyncio
import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from copy import copy
from pathlib import Path

from playwright.sync_api import TimeoutError as PlaywrightTimeout
from playwright.sync_api import expect

_FOLDERS = str(Path(__file__).with_name("hurried")), os.environ.get("PYTHONPATH")
HURRIED = {"PYTHONPATH": os.pathsep.join(filter(None, _FOLDERS))}  # a server's variables, for short forecasts


def beside_playwright(work):
    """Runs a coroutine on a thread of its own, since Playwright has this thread's event loop."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, work).result()


class Visitor:
    def __init__(self, browser, address, path, width=1366, script="", reduced_motion="reduce", page=None, **options):
        """`page` is one that an earlier visitor has vacated."""
        if page is None:
            viewport = {"width": width, "height": 768}
            page = browser.new_context(viewport=viewport, reduced_motion=reduced_motion, **options).new_page()
            page.context.add_init_script(script)
        self.context, self.address, self.faults = page.context, address, []
        self._watch(page)
        self.page.goto(address + path)
        self._arrive()

    def _watch(self, page):
        self.page, self.main = page, page.get_by_test_id("stMain")
        local = (self.address, "blob:", "data:")
        self._listeners = {
            "pageerror": lambda error: self.faults.append(str(error)),
            "dialog": lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()),
            "request": lambda request: request.url.startswith(local) or self.faults.append(request.url),
        }
        for event, listener in self._listeners.items():
            page.on(event, listener)

    def _arrive(self):
        self.page.locator(".st-key-menu").get_by_text("Recent work").wait_for(timeout=60_000)
        self.settle()

    def another_tab(self, path=None):
        """Without a path it is a duplicate, with a copy of this tab's sessionStorage."""
        tab = copy(self)
        with self.context.expect_page() as opening:
            self.page.evaluate("open(location.href)") if path is None else self.context.new_page()
        tab._watch(opening.value)
        if path is not None:
            tab.page.goto(self.address + path)
        tab._arrive()
        return tab

    def leave(self, spare_pages=None):
        """Given a list, it leaves its page there, which has forgotten all but the scripts that it has compiled."""
        self.faults += self.page.get_by_test_id("stException").all_inner_texts()
        if (
            spare_pages is None
            or len(self.context.pages) > 1
            or self.page.viewport_size != {"width": 1366, "height": 768}
        ):
            self.context.close()
            return self.faults
        self.page.goto(self.address + "_stcore/health")
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.context.clear_cookies()
        self.page.emulate_media(color_scheme="light", reduced_motion="reduce", forced_colors="none", media="screen")
        self.page.mouse.move(0, 0)
        for event, listener in self._listeners.items():
            self.page.remove_listener(event, listener)
        spare_pages.append(self.page)
        return self.faults

    def settle(self):
        for _ in range(2):
            self.page.wait_for_timeout(150)
            self.page.locator("[data-test-script-state=notRunning]").wait_for(timeout=120_000)

    @contextmanager
    def ahead_of_the_server(self):
        """All that is done inside is done before the first answer. The server then takes it step by step."""
        self.page.evaluate(
            """() => {
                [window.held, window.send] = [[], WebSocket.prototype.send];
                WebSocket.prototype.send = function (message) { held.push(send.bind(this, message.slice())); };
            }"""
        )
        yield
        self.page.wait_for_timeout(100)
        self.page.evaluate("() => { WebSocket.prototype.send = send; }")
        while self.page.evaluate("held.length"):
            self.page.evaluate("held.shift()()")
            self.settle()

    def link(self):
        return self.page.url.removeprefix(self.address)

    def reload(self):
        self.page.reload()
        self._arrive()

    def command(self):
        return self.page.get_by_test_id("stCode").inner_text()

    def close_fold(self):
        self.page.keyboard.press("Escape")

    def unfold(self, title):
        summary = self.page.locator("summary", has_text=title)
        if not summary.evaluate("summary => summary.parentNode.open"):
            summary.click()
            self.page.wait_for_timeout(800)

    def switch(self, label):
        self.page.get_by_text(label).click()
        self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name).first.click()
        self.settle()

    def open(self, title):
        self.page.locator(".st-key-menu").get_by_role("link", name=title).click()
        expect(self.page).to_have_title(f"{title} · seedlab")
        self.settle()

    def enter(self, label, text):
        field = self.page.get_by_label(label, exact=True).and_(self.page.locator("input, textarea"))
        field.fill(str(text))
        field.press("Enter")
        self.settle()

    def choose(self, label, option):
        field = self.page.get_by_role("combobox", name=label)
        wanted = self.page.get_by_role("option", name=option).first
        for last in (False, False, True):  # a list closes when the page scrolls, as it may while a fold opens
            field.scroll_into_view_if_needed()
            self.page.wait_for_timeout(300)
            if field.get_attribute("aria-expanded") != "true":
                field.click()
            try:
                wanted.click(timeout=None if last else 4000)
                break
            except PlaywrightTimeout:
                if last:
                    raise
        self.settle()

    def pick(self, option):
        self.page.get_by_test_id("stRadio").get_by_text(option).first.click()
        self.settle()

    def upload(self, name, content, which=0):
        self.upload_together({name: content}, which)

    def upload_together(self, files, which=0):
        contents = {name: content.encode() if isinstance(content, str) else content for name, content in files.items()}
        expect(self.page.get_by_test_id("stSkeleton")).to_have_count(0)  # the fields load in any order
        field = self.page.locator("input[type=file]").nth(which).element_handle()
        field.set_input_files(
            [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in contents.items()]
        )
        self.page.wait_for_function("field => !field.isConnected", arg=field)  # a new one follows each upload
        self.settle()

    def download(self, name):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("button", name=name).first.click()
        self.downloaded = waiting.value.suggested_filename
        return Path(waiting.value.path()).read_bytes()

    def sees(self, text):
        expect(self.main).to_contain_text(text)

    def sees_results(self):
        """Of a sweep. Its preview has the same titles, but no tabs."""
        expect(self.page.get_by_role("tab", name="Against η")).to_be_visible()

    def view(self, which=0):
        return self.page.locator(".view[data-moment]").nth(which)

    def sees_active(self, count, which=0):
        expect(self.view(which)).to_have_attribute("data-active", str(count))

    def spot(self, label):
        """Where a node is on the screen."""
        self.view().scroll_into_view_if_needed()
        return self.view().evaluate(
            """({ view }, label) => {
                const [x, y] = view.screenPoint(view.scene.node(view.scene.labels.indexOf(label)));
                const box = view.holder.getBoundingClientRect();
                return [box.left + x, box.top + y];
            }""",
            label,
        )

    def click_node(self, label):
        self.page.mouse.click(*self.spot(label))
        self.settle()

    def tooltip(self, label):
        self.page.mouse.move(*self.spot(label))
        return self.view().get_by_role("tooltip").text_content()
