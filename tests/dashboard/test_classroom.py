"""A class's state, its bounds and its addresses, without a browser."""

import html
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
from seedlab.diffusion import Realization
from seedlab.errors import SettingsError
from seedlab.settings import Settings
from support import MODELS, NASTY, SAMPLES, live_arcs
from twin import hops
from ui.lessons import deadline
from ui.lessons.lesson import typical_roll
from ui.state.classroom import addresses, school
from ui.state.classroom.activities import Board, ClassError, Puzzle, Vote
from ui.state.classroom.archive import result_rows
from ui.state.classroom.room import MOST_STUDENTS, Room, tidy_nickname
from ui.state.classroom.school import IDLE_DAYS, MOST_CLASSES, School
from ui.wording import class_results

CLUB = seedlab.load(SAMPLES / "karate.txt")


def new_vote():
    return Vote("Title", "Opening", "Which?", ("a", "b", "c"))


def test_only_the_browser_that_opened_a_class_leads_it():
    classes = School()
    room = classes.open("teacher")
    assert classes.open("teacher") is classes.led_by("teacher") is room
    assert classes.find(f" {room.code[:3].lower()}-{room.code[3:]} ") is room
    assert classes.led_by("other") is classes.led_by(room.code) is None
    classes.end("other")
    room.join("ann", "Ann")
    classes.end("teacher")
    assert (classes.led_by("teacher"), room.public_nicknames()) == (None, {})
    for late in (lambda: classes.find(room.code), lambda: room.join("bo", "")):
        with pytest.raises(ClassError, match="the teacher has ended it"):
            late()
    with pytest.raises(ClassError, match="no class with the code 'nonsense'"):
        classes.find("nonsense")


def test_classes_are_bounded_and_expire_unless_the_teacher_steers(monkeypatch):
    days = 0
    classes = School(lambda: days * 86_400)
    kept, left, *others = (classes.open(str(number)) for number in range(MOST_CLASSES))
    with pytest.raises(ClassError, match="all that it takes"):
        classes.open("one more")
    days = IDLE_DAYS - 1
    assert (classes.led_by("0"), classes.find(left.code)) == (kept, left)
    days = IDLE_DAYS + 1
    assert classes.find(kept.code) is kept
    with pytest.raises(ClassError, match="has expired"):
        classes.find(left.code)
    assert (classes.take_expired("1"), classes.take_expired("1"), classes.take_expired("0")) == ([left.code], [], [])

    monkeypatch.setattr(school, "_MOST_REMEMBERED", len(others))
    classes.open("one more")
    classes.end("one more")
    with pytest.raises(ClassError, match="no class with the code"):
        classes.find(left.code)


def test_a_full_class_fits_into_the_limit_on_open_files():
    resource = pytest.importorskip("resource")
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    try:
        resource.setrlimit(resource.RLIMIT_NOFILE, (256, hard))
        School().open("teacher")
        assert resource.getrlimit(resource.RLIMIT_NOFILE)[0] >= min(8 * MOST_STUDENTS, hard)
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard))


def test_a_crowd_neither_overfills_a_class_nor_is_counted_twice():
    room = Room("CODE")
    vote = room.ask(1, new_vote)
    phase = room.phase()

    def take_part(number):
        token = str(number // 2)
        try:
            room.join(token, "")
        except ClassError as error:
            return str(error)
        vote.cast(token, 0)
        return vote.cast(token, 1 + int(token) % 2)

    with ThreadPoolExecutor(8) as crowd:
        refusals = list(filter(None, crowd.map(take_part, range(2 * MOST_STUDENTS + 20))))
    assert (room.size, sum(vote.tally()), vote.tally()[0], len(refusals)) == (MOST_STUDENTS, MOST_STUDENTS, 0, 20)
    assert "full" in refusals[0]
    assert room.phase() == phase


def test_a_closed_vote_stands_and_is_kept_for_its_lesson():
    room = Room("CODE")
    (vote := room.ask(1, new_vote)).cast("ann", 2)
    with pytest.raises(ClassError, match="not one of the answers"):
        vote.cast("ann", 3)
    phases = [room.phase()]
    for move in (vote.close, lambda: vote.reveal(0), lambda: room.ask(2, new_vote)):
        move()
        assert room.phase() not in phases
        phases.append(room.phase())
    with pytest.raises(ClassError, match="not counted"):
        vote.cast("ann", 0)
    assert room.ask(1, new_vote).tally() == [0, 0, 1]
    room.vote_again(1)
    assert room.ask(1, new_vote).tally() == [0, 0, 0]


@pytest.mark.parametrize("model", MODELS)
def test_each_student_plays_the_same_dice_alone(model):
    puzzle, rival = (
        Puzzle(CLUB, Settings(24, model=model, realization=5)),
        seedlab.run(CLUB, 24, model=model, realization=5),
    )
    live, needed = live_arcs(CLUB, Realization.draw(CLUB, model, 0, 5)), {}
    for token, order in {"up": list(CLUB.labels), "down": list(CLUB.labels)[::-1], "asti": rival.seeds}.items():
        active = set()
        for label in order:
            if label in active or len(active) >= 24:
                with pytest.raises(ClassError, match="already"):
                    puzzle.seed(token, CLUB.labels.find(label))
                continue
            puzzle.seed(token, CLUB.labels.find(label))
            new = set(hops(live, [label], active))
            assert set(CLUB.labels.of(puzzle.cascades(token)[-1].nodes)) == new
            active, needed[token] = active | new, needed.get(token, 0) + 1
    with pytest.raises(ClassError, match="not in the graph"):
        puzzle.seed("slow", CLUB.node_count)
    puzzle.seed("slow", CLUB.labels.find("12"))
    puzzle.reveal(rival)
    with pytest.raises(ClassError, match="closed"):
        puzzle.seed("late", 0)
    assert puzzle.standing() == (needed, 1)
    assert needed["asti"] == rival.seed_count


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("  Ana \n María\t", "Ana María"),
        ("\u202eevil\x00\u200b", "evil"),
        ("x" * 5000, "x" * 20),
        ("\u200d", ""),
        ("علی\u200cرضا", "علی\u200cرضا"),
    ],
    ids=range(5),
)
def test_a_nickname_is_one_short_line(typed, shown):
    assert tidy_nickname(typed) == shown


@pytest.mark.parametrize("nickname", NASTY)
def test_a_nickname_stays_text_and_can_be_hidden(nickname):
    room = Room("CODE")
    room.join("ann", nickname)
    bars = class_results.seed_bars({"ann": 3}, room.public_nicknames(), None, "asti")
    assert html.unescape(re.findall("<bdi>([^<]*)</bdi>", bars)[0]) == tidy_nickname(nickname)
    room.shows_nicknames = False
    assert "<bdi>" not in class_results.seed_bars({"ann": 3}, room.public_nicknames(), None, "asti")


@given(st.lists(st.integers(1, 60), max_size=40), st.integers(1, 60))
def test_the_bars_hold_every_result_once_and_none_lies_across_astis(counts, rival):
    ranges = class_results.seed_ranges(counts, rival)
    assert len(ranges) <= 9
    assert all(sum(count in one for one in ranges) == 1 for count in counts)
    assert all(len(one) == 1 for one in ranges if rival in one)


def test_the_class_against_asti():
    told = "Of the 4 who finished, 1 beat ASTI, 2 drew and 1 needed more. Their median was 5."
    assert class_results.against_rival([4, 5, 5, 9], 5, "asti") == told


@pytest.fixture
def interfaces(monkeypatch):
    hosts = {
        "lo": "127.0.0.1",
        "docker0": "172.17.0.1",
        "wlan0": "192.168.1.20",
        "eth0": "10.0.0.9",
        "usb": "169.254.3.3",
    }
    entries = {name: [SimpleNamespace(family=socket.AF_INET, address=host)] for name, host in hosts.items()}
    monkeypatch.setattr(addresses.psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(
        addresses.psutil, "net_if_stats", lambda: {name: SimpleNamespace(isup=name != "eth0") for name in hosts}
    )
    return entries


@pytest.mark.parametrize(
    ("page", "bound", "best", "local"),
    [
        ("http://localhost:8501/learn", "localhost", "http://localhost:8501/", True),
        ("http://[::1]:8501/play", "::1", "http://[::1]:8501/", True),
        ("http://localhost:8501/learn", "0.0.0.0", "http://192.168.1.20:8501/", False),
        ("http://0.0.0.0:8501/learn", "0.0.0.0", "http://192.168.1.20:8501/", False),
        ("http://127.0.0.1:9000/lab/learn", "10.1.1.1", "http://10.1.1.1:8501/lab/", False),
        ("https://me:secret@school.example/lab/learn", "localhost", "https://school.example/lab/", False),
    ],
)
def test_the_link_is_one_that_phones_can_open_or_is_known_not_to_be(interfaces, page, bound, best, local):
    found = addresses.server_addresses(page, bound, 8501)
    assert (found[0], addresses.is_local(found[0])) == (best, local)


def test_other_networks_are_offered_and_a_machine_without_any_is_local(interfaces):
    page = "http://localhost:8501/learn"
    assert addresses.server_addresses(page, "0.0.0.0", 8501)[1:] == ["http://172.17.0.1:8501/"]
    interfaces.clear()
    assert addresses.server_addresses(page, "0.0.0.0", 8501) == ["http://localhost:8501/"]


def test_a_typed_address():
    assert addresses.typed_address(" 192.168.1.20 ", 8501) == "http://192.168.1.20:8501/"
    assert addresses.typed_address("https://school.example/lab", 8501) == "https://school.example/lab/"
    for bad in ("my laptop", "ftp://host", "host:99999", "<b>", "[1]"):
        with pytest.raises(SettingsError, match="is not an address"):
            addresses.typed_address(bad, 8501)


def test_a_class_comes_back_from_its_folder_and_leaves_nothing_when_it_ends(tmp_path):
    before = School(folder=tmp_path)
    room = before.open("the teacher's key")
    room.join("ann", NASTY[2])
    room.ask(1, new_vote).cast("ann", 2)
    room.vote_again(1)
    cascades = [seedlab.run(CLUB, 5).rounds[0].cascade]
    vote = room.ask(1, lambda: Vote("T", "", "Who &amp; why?", ["=a", "b"], Board(CLUB, cascades, [3], Settings(1))))
    vote.reveal(1, ["Because."])
    settings = Settings(24, "lookahead", "complex", realization=2)
    room.hand_out(puzzle := Puzzle(CLUB, settings))
    puzzle.seed("ann", 0)
    before.keep(room)
    (tmp_path / "BROKEN").mkdir()

    after = School(folder=tmp_path)
    back = after.led_by("the teacher's key")
    assert after.find(room.code) is back and back.puzzle is back.activity and back.puzzle.settings == settings
    assert result_rows(back) == result_rows(room)
    rows = [(row["question"], row["answer"], row["votes"], row["right"], row["seeds"]) for row in result_rows(back)]
    assert rows[2:5] == [
        ("Which?", "c", 1, "", ""),
        ("Who & why?", "=a", 0, "no", ""),
        ("Who & why?", "b", 0, "yes", ""),
    ]
    with pytest.raises(ClassError, match="active already"):
        back.puzzle.seed("ann", 0)
    assert (back.ask(1, new_vote).explanation, back.activity.board.ringed) == (["Because."], [3])
    assert b"teacher's key" not in (tmp_path / room.code / "class.json").read_bytes()
    after.end("the teacher's key")
    assert [path.name for path in tmp_path.iterdir()] == ["BROKEN"]


def test_a_class_that_cannot_be_written_goes_on_and_says_so(tmp_path):
    (tmp_path / "file").touch()
    classes = School(folder=tmp_path / "file" / "classes")
    room = classes.open("teacher")
    assert (classes.led_by("teacher"), room.problem) == (room, "Not a directory")


def test_the_run_that_a_lesson_shows_is_typical_of_its_claim():
    shown, means = (
        {rounds: seeds(rounds) for rounds in deadline.DEADLINES}
        for seeds in (
            lambda one: deadline._run(one).seed_count,
            lambda one: deadline._series(one).mean("seed_count").value,
        )
    )
    saved = [(one[1] - one[deadline.ASKED]) / (one[1] - one[deadline.NO_DEADLINE]) for one in (shown, means)]
    assert saved[0] == pytest.approx(saved[1], abs=0.15)
    assert [len(deadline._run(rounds).rounds) for rounds in (1, 2, 4)] == [1, 2, 4]
    assert typical_roll([[1, 5, 9, 5], [2, 9, 10, 7]]) == 3
