"""A visitor without a browser, for tests of what the server says and does. It has the steps of `driver.Visitor`."""

import asyncio
import re
import threading
from functools import cache

from benchmarks.light_client import LightClient

_PATIENCE = 60


@cache
def _loop():
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()
    return loop


def beside_playwright(work):
    """Playwright has this thread's event loop."""
    return asyncio.run_coroutine_threadsafe(work, _loop()).result(2 * _PATIENCE)


def _plain(markdown):
    return " ".join(re.sub(r"\\(\S)|\*\*|`+ | `+", lambda found: found[1] or "", markdown).split())


def _first(texts, part):
    """As Playwright finds a name."""
    return next((text for text in texts if part.lower() in _plain(text).lower()), None)


class Reader:
    def __init__(self, address, path):
        self.address, self._client = address, LightClient(address, _PATIENCE)
        self._arrive(path)

    def _arrive(self, path):
        beside_playwright(self._client.open(path))
        self.sees("Recent work")

    def _wait(self, look, what):
        """Gives what `look` finds, when the page is at rest."""
        found = []
        try:
            beside_playwright(self._client.until(lambda: found.append(look()) or bool(found[-1])))
        except TimeoutError as error:
            raise AssertionError(f"{what!r} did not come.") from error
        return found[-1]

    def _label(self, part, *kinds):
        def usable():
            return (one.text() for one in self._client.elements(*kinds) if not getattr(one.proto, "disabled", False))

        return self._wait(lambda: _first(usable(), part), part)

    def _choose(self, kind, label, option):
        def look():
            for one in self._client.elements(kind):
                options = [getattr(each, "content", each) for each in one.proto.options]
                if _first([one.text()], label) is not None and (chosen := _first(options, option)):
                    return one.text(), chosen
            return None

        beside_playwright(self._client.enter(*self._wait(look, option)))

    def text(self):
        async def read():
            return _plain(self._client.text())

        return beside_playwright(read())

    def link(self):
        return self._client.link

    def reload(self):
        self._arrive(self.link())

    def leave(self):
        beside_playwright(self._client.close())
        return self._client.faults

    def click(self, name, role="button"):
        if role == "radio":
            return self._choose("button_group", "", name)
        label = self._label(name, "button", "popover")
        opens = self._client.widget(label).kind == "popover"
        return beside_playwright(self._client.enter(label, True) if opens else self._client.click(label))

    def close_fold(self):
        for one in list(self._client.elements("popover")):
            if one.proto.open:
                beside_playwright(self._client.enter(one.text(), False))

    def unfold(self, title):
        self.sees(title)

    def open(self, title):
        beside_playwright(self._client.follow(title))

    def enter(self, label, text):
        self._label(label, "text_input", "number_input", "text_area")
        beside_playwright(self._client.enter(label, text))

    def switch(self, label):
        label = self._label(label, "checkbox")
        field = self._client.widget(label).proto
        beside_playwright(self._client.enter(label, not (field.value if field.set_value else field.default)))

    def choose(self, label, option):
        self._choose("selectbox", label, option)

    def pick(self, option):
        self._choose("radio", "", option)

    def upload(self, name, content):
        self.upload_together({name: content})

    def upload_together(self, files):
        contents = {name: content.encode() if isinstance(content, str) else content for name, content in files.items()}
        beside_playwright(self._client.upload(contents))

    def download(self, name):
        return beside_playwright(self._client.download(self._label(name, "download_button")))

    def sees(self, text):
        self._wait(lambda: " ".join(text.split()) in _plain(self._client.text()), text)

    def open_tab(self):
        tabs = next(self._client.elements("tab_container")).proto
        return list(self._client.elements("tab"))[tabs.default_tab_index].text()

    def sees_results(self):
        self._label("Against η", "tab")

    def frame(self):
        return self._client.frame()

    def sees_active(self, count):
        self._wait(lambda: len(self._client.frame()["nodes"]) == count, f"{count} active")

    def can_click(self, name):
        labels = {one.text(): not one.proto.disabled for one in self._client.elements("button")}
        return labels[_first(labels, name)]

    def command(self):
        return self._wait(lambda: [one.text() for one in self._client.elements("code")], "a command")[0]
