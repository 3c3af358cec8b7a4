import asyncio
import base64
import io
import re

import pytest
import segno
from playwright.sync_api import expect

import seedlab
from benchmarks.classroom import bars_of, join, open_class, seed
from benchmarks.light_client import LightClient
from driver import Visitor, beside_playwright
from support import SAMPLES

NICKNAME = "<i>*Ana*</i> :sun:"


class Phone(Visitor):
    def _arrive(self):
        self.page.set_viewport_size({"width": 390, "height": 844})
        self.page.locator(".st-key-phone").wait_for()


def test_a_teacher_and_a_phone(visit, chromium):
    teacher = visit("learn")
    teacher.click("Open a class")
    teacher.sees("Phones cannot open this link")
    teacher.sees("seedlab --host 0.0.0.0")
    link = teacher.main.get_by_test_id("stCode").inner_text().strip()
    assert re.fullmatch(rf"{teacher.address}join\?class=\w{{6}}", link)
    segno.make_qr(link, error="m").save(picture := io.BytesIO(), kind="png", scale=8)
    assert teacher.page.locator(".sl-qr").get_attribute("src").endswith(base64.b64encode(picture.getvalue()).decode())

    phone = Phone(chromium, teacher.address, link.removeprefix(teacher.address), has_touch=True)
    phone.page.get_by_label("Nickname (optional)").fill(NICKNAME)
    phone.click("Join")
    expect(teacher.page.locator(".sl-roster")).to_have_text(NICKNAME)
    teacher.click("Begin")
    expect(phone.view().get_by_role("img", name="a network of 12 nodes")).to_be_visible()
    phone.click("Only now and then")
    phone.page.reload()
    phone.sees("Counted: Only now and then")
    teacher.sees("1 of 1 student voted")
    teacher.click("Reveal the answer")
    phone.sees("You were right.")
    teacher.sees("Nodes that A reached")

    teacher.open("Play")
    teacher.click("Give it to the class")
    rival = seedlab.run(SAMPLES / "karate.txt", 24, realization=1)
    expect(phone.view().get_by_role("img", name="a network of 34 nodes")).to_be_visible()
    for played in rival.rounds:
        phone.page.touchscreen.tap(*phone.spot(played.seeds[0]))
        phone.click("Seed it")
        phone.sees_active(played.spread)
    teacher.sees(NICKNAME)
    teacher.click("Reveal ASTI")
    teacher.sees("0 beat ASTI, 1 drew")
    phone.sees("A draw.")
    assert phone.main.evaluate("main => main.scrollWidth <= main.clientWidth")
    assert not phone.leave()


async def vote_and_come_back(teacher, students, path):
    await teacher.click("Begin", "Predict.")
    await asyncio.gather(*(student.until("Tap your prediction") for student in students))
    await asyncio.gather(*(student.click("Nearly always", "Counted") for student in students))
    await students[0].click("Only now and then", "Counted: Only now")
    await students[1].close()
    await asyncio.gather(students[0].open(path), students[1].wake(), teacher.open("learn"))
    await asyncio.gather(students[0].until("Counted: Only now"), students[1].until("Counted: Nearly"))
    await teacher.until("3 of 3 students voted")
    assert bars_of(teacher) == {"Nearly always": 2, "About half the time": 0, "Only now and then": 1}

    await teacher.click("Close the vote and try it", "The vote is closed")
    await teacher.click("Roll the dice")
    await teacher.click("Roll 1,000 times")
    await students[2].until("The vote is closed")
    assert not re.search("turns out|right|✓", teacher.text() + students[2].text())
    await teacher.click("Reveal the answer", "It turns out: Only now and then")
    await asyncio.gather(students[0].until("You were right"), students[2].until("It turns out: Only now and then"))
    assert list(teacher.elements("plotly_chart"))
    await teacher.click("Vote again", "0 of 3 students voted")
    assert not list(teacher.elements("plotly_chart"))


async def play_the_loaded_graph(teacher, student, path):
    await teacher.follow("Graph", "Upload a graph")
    await teacher.upload({"chain.csv": b"source,target\nAnn,Bo\nBo,Cy\nDi,Ed\n"}, "chain.csv")
    await teacher.follow("Play", "Give it to the class")
    await teacher.enter("Graph", "Loaded: chain.csv", "A link cannot carry your own graph")
    await teacher.click("Give it to the class", "On your phone")
    await student.until("Reach η = 4")
    await seed(student, 0)
    await student.open(path)
    await student.until("3 active of η = 4")
    await seed(student, 4)
    assert "You reached η with 2 seeds" in student.text()
    assert b"ASTI needed" not in student.everything()
    await teacher.until("1 of 3 students finished")
    assert ("ASTI: hidden" in teacher.text(), "No. 0" in teacher.text()) == (True, True)
    await teacher.enter("Hide nicknames", True, lambda: b"No. 0" not in teacher.everything())
    await teacher.click("Reveal ASTI's result", "ASTI: 2 seeds")
    await student.until("A draw.")


async def hold_a_class(address):
    teacher, stranger, *students = everyone = [LightClient(address) for _ in range(5)]
    path = await open_class(teacher)
    await asyncio.gather(*(join(student, path, f"No. {at}") for at, student in enumerate(students)))
    await vote_and_come_back(teacher, students, path)
    await play_the_loaded_graph(teacher, students[0], path)

    assert teacher.cookies["seedlab"].encode() not in students[0].everything()
    await students[0].open(path.replace("join", "learn"))
    await students[0].until("Open a class")
    with pytest.raises(LookupError):
        students[0].widget("Reveal the answer")
    await stranger.open("join?class=NOSUCH")
    await stranger.until("There is no class with the code")
    await stranger.enter("The class's code", path[-6:].lower())
    await stranger.click("Find the class", "Join the class")
    await teacher.click(f"Class **{path[-6:]}**", "3 students have joined")
    await teacher.enter("The address that phones use", "school.example", "needs a proxy")
    assert re.search(r"http://school.example:\d+/join\?class=", teacher.text())
    await teacher.click("End it, and delete its answers", "Open a class")
    await students[1].until("the teacher has ended it")
    await asyncio.gather(*(client.close() for client in everyone))
    return [fault for client in everyone for fault in client.faults]


def test_a_class_of_light_clients(server):
    assert beside_playwright(hold_a_class(server)) == []
