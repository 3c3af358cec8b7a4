"""A visitor without a browser. It speaks Streamlit's own protocol, protobuf over a websocket, and paints nothing.

Like a browser it keeps cookies, widget values and large messages, and runs the timers of fragments. In place of the
page's scripts it does what they do to be known again.
"""

import asyncio
import html
import json
import re
import time
import urllib.request
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.Common_pb2 import FileUploaderState
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed
from websockets.typing import Subprotocol

_TAGS = re.compile(r"<style>.*?</style>|<[^>]*>", re.S)
_SWITCHES = "checkbox", "popover"
_FIELDS = "text_input", "text_area", "number_input", "selectbox", "radio", "button_group"
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass(frozen=True)
class Shown:
    """An element of the page, or a container."""

    kind: str
    proto: Any
    run: str
    fragment: str

    def text(self) -> str:
        if self.kind == "html":
            return html.unescape(_TAGS.sub("", self.proto.body))
        parts = ("body", "label", "code_text", "text")
        return next((getattr(self.proto, part) for part in parts if hasattr(self.proto, part)), "")


class LightClient:
    def __init__(self, address: str, patience: float = 60) -> None:
        self.address, self.cookies = address, dict[str, str]()
        self.faults: list[str] = []  # exceptions that a page showed, and parts that would not fit into it
        self.polls = 0
        self._patience = patience
        self._memory: dict[str, str] = {}
        self._socket: ClientConnection | None = None
        self._timers: dict[str, asyncio.Task[None]] = {}

    async def open(self, path: str = "") -> None:
        """Loads a page in this client's one tab. For a page that it has open, that is a reload."""
        await self.close()
        self._page, _, self._query = path.partition("?")
        self._page_hash = self._session = self._run = self._greeted = ""
        self._fragments: list[str] = []
        self._shown: dict[tuple[int, ...], Shown] = {}
        self._values: dict[str, WidgetState] = {}
        self._cache: dict[str, ForwardMsg] = {}
        self._replies: asyncio.Queue[ForwardMsg] = asyncio.Queue()
        self._finished, self._running = asyncio.Event(), True
        await self._connect()

    async def wake(self) -> None:
        """After `close`, as after a short sleep: the same page asks for its session back."""
        self._running = True
        await self._connect()

    async def _connect(self) -> None:
        protocols = ["streamlit", *(["PLACEHOLDER_AUTH_TOKEN", self._session] if self._session else [])]
        self._socket = await connect(
            f"ws{self.address.removeprefix('http')}_stcore/stream",
            subprotocols=list(map(Subprotocol, protocols)),
            additional_headers={"Cookie": self._cookie_header()},
            max_size=None,
            ping_interval=None,
            open_timeout=self._patience,
            proxy=None,
        )
        self._listening = asyncio.create_task(self._listen(self._socket))
        await self._rerun()

    async def close(self) -> None:
        self._stop_timers()
        if self._socket:
            await self._socket.close()
            await self._listening
            self._socket = None

    def _cookie_header(self) -> str:
        return "; ".join(f"{name}={value}" for name, value in self.cookies.items())

    async def _send(self, message: BackMsg) -> None:
        assert self._socket
        await self._socket.send(message.SerializeToString())

    async def _rerun(self, fragment: str = "", *triggers: WidgetState, timed: bool = False) -> None:
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name, state.page_script_hash = self._query, self._page, self._page_hash
        state.fragment_id, state.is_auto_rerun, state.context_info.url = fragment, timed, self.address + self._page
        state.widget_states.widgets.extend([*self._values.values(), *triggers])
        state.cached_message_hashes.extend(self._cache)
        self._running |= not timed
        await self._send(message)

    async def _tick(self, fragment: str, interval: float) -> None:
        while True:
            await asyncio.sleep(interval)
            self.polls += 1
            await self._rerun(fragment, timed=True)

    def _stop_timers(self) -> None:
        while self._timers:
            self._timers.popitem()[1].cancel()

    async def _listen(self, socket: ClientConnection) -> None:
        try:
            while True:
                await self._take(ForwardMsg.FromString(await socket.recv(decode=False)))
        except ConnectionClosed:
            pass
        finally:
            self._stop_timers()
            self._finished.set()

    async def _take(self, message: ForwardMsg) -> None:
        path = tuple(message.metadata.delta_path)
        if message.ref_hash:
            message = self._cache[message.ref_hash]
        elif message.metadata.cacheable:
            self._cache[message.hash] = message
        match message.WhichOneof("type"):
            case "new_session":
                self._session, self._run = message.new_session.initialize.session_id, message.metadata.run.script_run_id
                self._fragments, self._running = list(message.metadata.run.fragment_ids), True
                if not self._fragments:
                    self._stop_timers()
            case "navigation":
                self._page_hash = message.navigation.page_script_hash
                self._page = next(
                    page.url_pathname
                    for page in message.navigation.app_pages
                    if page.page_script_hash == self._page_hash
                )
            case "page_info_changed":
                self._query = message.page_info_changed.query_string
            case "auto_rerun" if message.auto_rerun.fragment_id not in self._timers:
                timer = self._tick(message.auto_rerun.fragment_id, message.auto_rerun.interval)
                self._timers[message.auto_rerun.fragment_id] = asyncio.create_task(timer)
            case "file_urls_response":
                self._replies.put_nowait(message)
            case "delta":
                await self._place(path, message.delta)
            case "script_finished" if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                self._drop_stale()
                self._running = False
                self._finished.set()

    async def _place(self, path: tuple[int, ...], delta: Any) -> None:
        if delta.HasField("new_transient"):
            return
        part = delta.add_block if delta.HasField("add_block") else delta.new_element
        kind = part.WhichOneof("type") or "container"
        proto: Any = getattr(part, kind, None)
        self._check_fit(path)
        self._shown[path] = Shown(kind, proto, self._run, delta.fragment_id)
        if kind == "exception":
            self.faults.append(proto.message)
        elif kind == "bidi_component":
            await self._act_as_script(proto)
        elif getattr(proto, "set_value", False):
            self._values.pop(proto.id, None)

    def _check_fit(self, path: tuple[int, ...]) -> None:
        follows = (*path[:-1], path[-1] - 1) if path[-1] else path[:-1]
        if len(follows) > 1 and follows not in self._shown:
            self.faults.append(f"The part at {path} follows a hole, which breaks a browser's page.")

    def _drop_stale(self) -> None:
        self._shown = {
            path: one
            for path, one in self._shown.items()
            if one.run == self._run or (self._fragments and one.fragment not in self._fragments)
        }
        for path in () if self._fragments else self._shown:
            self._check_fit(path)
        present = {getattr(one.proto, "id", "") for one in self._shown.values()}
        self._values = {widget: value for widget, value in self._values.items() if widget in present}

    async def _act_as_script(self, component: Any) -> None:
        name, memory = component.component_name, self._memory
        data = self._data_of(component) if name in ("seedlab_student", "seedlab_link", "seedlab_tab") else {}
        if name == "seedlab_student":
            self.cookies[data["name"]] = data["token"]
        elif name == "seedlab_link":
            memory |= {part: data[part] for part in ("key", "tab", "tabState")}
            self.cookies["seedlab"], self._query = data["key"], data["query"]
        elif name == "seedlab_tab" and data["waiting"] and self._greeted != data["session"]:
            self._greeted = data["session"]
            hello = {**memory, "session": data["session"], "arrival": "load"}
            self._values[component.id] = WidgetState(id=component.id, json_value=json.dumps({"hello": hello}))
            await self._rerun()

    @staticmethod
    def _data_of(component: Any) -> Any:
        return json.loads(component.json or component.mixed.json)

    def elements(self, *kinds: str) -> Iterator[Shown]:
        return (one for _, one in sorted(self._shown.items()) if not kinds or one.kind in kinds)

    def text(self) -> str:
        return "\n".join(filter(None, (one.text() for one in self.elements())))

    def everything(self) -> bytes:
        """All that the page holds, seen or unseen."""
        return b"".join(one.proto.SerializeToString() for one in self.elements() if one.proto)

    def _picture(self) -> Shown:
        return next(one for one in self.elements("bidi_component") if one.proto.component_name == "seedlab_view")

    def frame(self) -> dict[str, Any]:
        """What the first picture is told to draw."""
        return dict(self._data_of(self._picture().proto))

    def widget(self, label: str, *kinds: str) -> Shown:
        widgets = (one for one in self.elements(*kinds) if hasattr(one.proto, "id"))
        found = [one for one in widgets if label in (one.text(), one.text().replace("\\", ""))]  # Markdown's escapes
        if not found or getattr(found[0].proto, "disabled", False):
            raise LookupError(f"{label!r} cannot be used on this page:\n{self.text()}")
        return found[0]

    async def until(self, wanted: str | Callable[[], bool]) -> None:
        """Waits for the end of a run after which the page has this text, or meets this condition."""
        try:
            async with asyncio.timeout(self._patience):
                while self._running or not (wanted in self.text() if isinstance(wanted, str) else wanted()):
                    self._finished.clear()
                    await self._finished.wait()
                    if self._listening.done():
                        raise ConnectionError("The connection was lost.") from self._listening.exception()
        except TimeoutError:
            raise TimeoutError(f"{wanted!r} did not come. The page has:\n{self.text()}\n{self.faults}") from None

    async def _answered(self, wanted: str | Callable[[], bool], fragment: str, *triggers: WidgetState) -> float:
        began = time.perf_counter()
        await self._rerun(fragment, *triggers)
        await self.until(wanted)
        return time.perf_counter() - began

    async def click(self, label: str, wanted: str | Callable[[], bool] = "") -> float:
        """Returns the seconds until the whole of the wanted answer has arrived."""
        button = self.widget(label)
        return await self._answered(wanted, button.fragment, WidgetState(id=button.proto.id, trigger_value=True))

    async def tap_node(self, node: int, wanted: str | Callable[[], bool] = "") -> float:
        picture, tapped = self._picture(), {"node": node, "scene": self.frame()["scene"]}
        events = json.dumps([{"event": "clicked", "value": tapped}])
        trigger = WidgetState(id=f"$$STREAMLIT_INTERNAL_KEY_{picture.proto.id}__events", json_trigger_value=events)
        return await self._answered(wanted, picture.fragment, trigger)

    async def enter(self, label: str, value: str | float, wanted: str | Callable[[], bool] = "") -> float:
        """Types, chooses or switches. In a form the value waits for the form's button."""
        field = self.widget(label, *(_SWITCHES if isinstance(value, bool) else _FIELDS))
        state = self._values[field.proto.id] = WidgetState(id=field.proto.id)
        if isinstance(value, bool):
            state.bool_value = value
        elif field.kind == "number_input":
            state.double_value = float(value)
        elif field.kind == "button_group":
            state.string_array_value.data.append(str(value))
        else:
            state.string_value = str(value)
        return 0 if getattr(field.proto, "form_id", "") else await self._answered(wanted, field.fragment)

    async def follow(self, label: str, wanted: str | Callable[[], bool] = "") -> float:
        """A link of the menu."""
        link = next(one.proto for one in self.elements("page_link") if one.proto.label == label)
        self._page, self._page_hash, self._query = link.page, link.page_script_hash, ""
        return await self._answered(wanted, "")

    def _put(self, path: str, name: str, content: bytes) -> None:
        with _DIRECT.open(f"{self.address}_stcore/health") as answer:
            cookie = answer.headers["Set-Cookie"].partition(";")[0]
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        headers = {
            "Content-Type": "multipart/form-data; boundary=part",
            "Cookie": cookie,
            "X-Xsrftoken": cookie.partition("=")[2],
        }
        body = head.encode() + content + b"\r\n--part--\r\n"
        _DIRECT.open(urllib.request.Request(self.address + path.lstrip("/"), body, headers, method="PUT")).close()

    async def upload(self, files: Mapping[str, bytes], wanted: str | Callable[[], bool] = "") -> float:
        """To the page's first field for files."""
        field, request = next(self.elements("file_uploader")), BackMsg()
        request.file_urls_request.request_id, request.file_urls_request.session_id = "upload", self._session
        request.file_urls_request.file_names.extend(files)
        await self._send(request)
        places, sent = (await self._replies.get()).file_urls_response.file_urls, FileUploaderState()
        for (name, content), place in zip(files.items(), places, strict=True):
            await asyncio.to_thread(self._put, place.upload_url, name, content)
            sent.uploaded_file_info.add(name=name, size=len(content), file_id=place.file_id, file_urls=place)
        self._values[field.proto.id] = WidgetState(id=field.proto.id, file_uploader_state_value=sent)
        return await self._answered(wanted, field.fragment)
