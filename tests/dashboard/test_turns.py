"""Messages that follow each other before the first is answered."""

import asyncio
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.forward_msg_queue import ForwardMsgQueue

from benchmarks.light_client import LightClient
from benchmarks.server import free_port, serving
from driver import beside_playwright
from ui.session import turns

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("turns"), free_port()
    shutil.copytree(ROOT / ".streamlit", folder / ".streamlit")
    command = [sys.executable, "-m", "streamlit", "run", str(ROOT / "tests/helpers/slow_page.py")]
    with serving([*command, "--server.port", str(port)], folder, port, {}) as running:
        yield running.address


async def _hurry(address, field, value, button):
    client = LightClient(address)
    await client.open()
    await client.until("saved")
    entering = asyncio.create_task(client.enter(field, value))
    await asyncio.sleep(0.1)
    await client.click(button)
    await entering
    await asyncio.sleep(0.1)
    await client.until("saved")
    await client.close()
    return client


@pytest.mark.slow
def test_quick_messages_take_turns(address):
    assert "saved ['Ann']" in beside_playwright(_hurry(address, "Name", "Ann", "Save")).text()
    assert "'Ann'], 1 at once" in beside_playwright(_hurry(address, "Slow", True, "Save")).text()
    client = beside_playwright(_hurry(address, "Busy", True, "In the part"))
    assert ("below the part" in client.text(), client.faults) == (True, [])
    client = beside_playwright(_hurry(address, "Short", True, "In the part"))
    assert ("In the part" in client.text(), client.faults) == (False, [])


def test_requests_wait_in_order_until_the_last_answer_has_left_the_queue(monkeypatch):
    taken, later = [], []

    def start(session, request):
        taken.append(request)
        session._scriptrunner = SimpleNamespace(request_rerun=lambda request: taken.append(request) or True)

    monkeypatch.setattr(turns, "_start_runner", start)
    loop = SimpleNamespace(call_later=lambda _, retry, *given: later.append(lambda: retry(*given)))
    finishing = SimpleNamespace(request_rerun=lambda request: False)
    session = SimpleNamespace(_state=None, _scriptrunner=finishing, _event_loop=loop)
    turns._start_after_the_last_run(session, "typed")
    later.pop()()
    session._scriptrunner = None
    turns._start_after_the_last_run(session, "clicked")
    assert taken == []
    later.pop()()
    assert (taken, later) == (["typed", "clicked"], [])


def test_a_fragment_s_unsent_parts_stay_with_their_own_run():
    queue = ForwardMsgQueue()
    for body in ("first", "second"):
        turns._clear_only_for_a_whole_page(SimpleNamespace(_browser_queue=queue), ["part"])
        delta = {"fragment_id": "part", "new_element": {"text": {"body": body}}}
        queue.enqueue(ForwardMsg(delta=delta, metadata={"delta_path": [0, 1]}))
    assert [one.delta.new_element.text.body for one in queue.flush()] == ["first", "second"]
