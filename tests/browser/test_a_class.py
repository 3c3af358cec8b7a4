import asyncio
import base64
import csv
import io
import os
import re
import shutil
from contextlib import contextmanager

import pytest
import segno
from playwright.sync_api import expect

import seedlab
from benchmarks.classroom import bars_of, join, open_class, seed
from benchmarks.light_client import LightClient
from benchmarks.server import dashboard, free_port, serving
from driver import Visitor, beside_playwright
from support import NASTY, ROOT, SAMPLES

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
    teacher.click("Close the vote")
    teacher.click("Reveal the answer")
    phone.sees("You were right.")
    phone.sees("One roll of all the dice is a realization")
    numbered = "({ view }) => [view.plan.names.filter((one) => one.onArc).length, view.scene.chances.length]"
    assert len(set(phone.view().evaluate(numbered))) == 1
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
    assert not re.search(rb"<b>\d+</b></div>", teacher.everything())
    await teacher.enter("Show votes as they arrive", True, lambda: b"<b>2</b>" in teacher.everything())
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
        students[0].widget("Close the vote and try it")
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


def with_a_phone(teacher, chromium, **options):
    teacher.click("Open a class")
    path = teacher.main.get_by_test_id("stCode").inner_text().strip().removeprefix(teacher.address)
    phone = Phone(chromium, teacher.address, path, has_touch=True, **options)
    phone.page.get_by_label("Nickname (optional)").fill("Ana")
    phone.click("Join")
    teacher.click("Begin")
    return phone


def test_the_teachers_own_questions(visit, chromium):
    teacher = visit("learn?graph=karate")
    phone, run = with_a_phone(teacher, chromium), seedlab.run("karate", 20)
    teacher.open("Step through")
    teacher.click("Next")
    teacher.click("Ask the class")
    teacher.click("Whom will ASTI seed next?")
    phone.sees("Whom will ASTI seed next?")
    phone.sees_active(run.rounds[0].spread)
    teacher.sees_active(run.rounds[0].spread)
    phone.page.get_by_role("button", name=run.seeds[1], exact=True).click()
    teacher.sees("1 of 1 student voted")
    teacher.click("Next")
    teacher.sees_active(run.rounds[1].spread)
    phone.sees("You were right.")
    phone.sees("backward samples")

    teacher.click("Next")
    expect(teacher.main).not_to_contain_text("student voted")
    phone.sees("You are in.")

    teacher.click("Ask the class")
    teacher.page.get_by_label("Or your own question").fill("How many more, or who?")
    teacher.page.get_by_label("Its answers").fill("2\nNode 5")
    teacher.click("Ask it")
    teacher.sees("0 of 1 student voted")
    expect(teacher.view().get_by_role("img", name=re.compile(r"Ringed: 5\."))).to_be_visible()
    teacher.click("Close the vote")
    teacher.click("Put it away")
    teacher.click("Ask the class")
    teacher.page.get_by_label("Or your own question").fill(NASTY[0])
    teacher.click("Ask it")
    expect(teacher.page.get_by_test_id("stPopoverBody")).to_contain_text("from 2 to 8 different answers")
    teacher.page.get_by_label("Its answers").fill("\n".join(NASTY[1:]))
    teacher.click("Ask it")
    for text in NASTY:
        phone.sees(text)
    phone.click(NASTY[1])
    teacher.click("Close the vote")
    teacher.choose("The right answer", NASTY[3])
    phone.sees(f"It turns out: {NASTY[3]}")
    assert not phone.leave()


@contextmanager
def after_a_restart(folder, port, links, *visitors):
    with dashboard(folder, port=port):
        for visitor, link in zip(visitors, links, strict=True):
            visitor.page.goto(link)
        yield
        assert [fault for visitor in visitors for fault in visitor.leave()] == []


def put_away(*visitors):
    links = [visitor.page.url for visitor in visitors]
    for visitor in visitors:
        visitor.page.goto("about:blank")
    return links


def test_a_class_outlasts_a_restart_with_its_results(chromium, tmp_path):
    port = free_port()
    with dashboard(tmp_path, port=port) as server:
        teacher = Visitor(chromium, server.address, "learn")
        phone = with_a_phone(teacher, chromium)
        phone.click("Nearly always")
        teacher.open("Play")
        teacher.click("Give it to the class")
        expect(phone.view().get_by_role("img", name="a network of 34 nodes")).to_be_visible()
        phone.page.touchscreen.tap(*phone.spot("12"))
        phone.click("Seed it")
        phone.sees("Node 12 won over")
        links = put_away(teacher, phone)
    with after_a_restart(tmp_path, port, links, teacher, phone):
        phone.sees("Node 12 won over")
        teacher.sees("0 of 1 student finished, 1 playing")
        teacher.click("Reveal ASTI")
        teacher.click("Another puzzle")
        teacher.click(re.compile(r"Class [A-Z0-9]{4}"))
        rows = list(csv.DictReader(io.StringIO(teacher.download("Download the votes").decode("utf-8-sig"))))
        assert [(row["votes"], row["nickname"], row["seeds"]) for row in rows[::3]] == [("1", "", ""), ("", "Ana", "1")]


def test_next_answers_a_question_that_was_asked_before_a_restart(chromium, tmp_path):
    port, run = free_port(), seedlab.run("karate", 20)
    with dashboard(tmp_path, port=port) as server:
        teacher = Visitor(chromium, server.address, "learn?graph=karate")
        phone = with_a_phone(teacher, chromium)
        teacher.open("Step through")
        for button in ("Next", "Ask the class", "Whom will ASTI seed next?"):
            teacher.click(button)
        phone.page.get_by_role("button", name=run.seeds[1], exact=True).click()
        teacher.sees("1 of 1 student voted")
        links = put_away(teacher, phone)
    with after_a_restart(tmp_path, port, links, teacher, phone):
        teacher.sees("Next closes the vote")
        teacher.click("Next")
        phone.sees("You were right.")


@pytest.fixture
def behind_nginx(tmp_path):
    """The configuration that docs/server.md gives, on other ports and with its files here."""
    nginx = shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if not nginx:
        (pytest.fail if os.environ.get("SEEDLAB_REQUIRE_BROWSER") else pytest.skip)("there is no nginx")
    inner, outer = free_port(), free_port()
    (tmp_path / "passwords").write_text("class:{PLAIN}secret\n")
    site = (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 80", f"listen 127.0.0.1:{outer}")
    site = site.replace("8501", str(inner)).replace("/etc/nginx/seedlab.passwords", str(tmp_path / "passwords"))
    spares = "".join(f"{kind}_temp_path spare;" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    settings = f"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {spares} {site} }}"
    (tmp_path / "nginx.conf").write_text(f"user root; {settings}" if os.geteuid() == 0 else settings)
    (logs := tmp_path / "proxy").mkdir()
    command = [nginx, "-p", str(tmp_path), "-c", "nginx.conf", "-e", "stderr"]
    with (
        dashboard(tmp_path, "--host", "127.0.0.1", "--base-path", "seedlab", port=inner),
        serving(command, logs, outer, {}),
    ):
        yield f"http://127.0.0.1:{outer}/seedlab/"


def test_an_upload_and_a_class_behind_a_proxy_with_a_password_and_a_base_path(chromium, behind_nginx):
    stranger, login = chromium.new_context(), {"http_credentials": {"username": "class", "password": "secret"}}
    assert stranger.request.get(behind_nginx).status == 401
    stranger.close()
    teacher = Visitor(chromium, behind_nginx, "graph", **login)
    teacher.upload(
        "large.csv", "source,target\n" + "".join(f"person {one},person {one // 2}\n" for one in range(1, 60_000))
    )
    teacher.sees("60,000")
    teacher.reload()
    teacher.sees("60,000")
    teacher.open("Learn")
    phone = with_a_phone(teacher, chromium, **login)
    phone.click("Nearly always")
    phone.page.reload()
    phone.sees("Counted: Nearly always")
    teacher.sees("1 of 1 student voted")
    teacher.click(re.compile(r"Class [A-Z0-9]{4}"))
    assert b'"Nearly always",1' in teacher.download("Download the votes")
    assert teacher.leave() + phone.leave() == []
