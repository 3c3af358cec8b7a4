"""A teacher and a hundred students, as light clients on loopback: is every answer counted, and how soon?"""

import argparse
import asyncio
import random
import re
import tempfile
import time
from collections import Counter
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path

import numpy as np
import psutil

import seedlab
from benchmarks.common import print_header, print_row
from benchmarks.light_client import LightClient
from benchmarks.server import Running, dashboard

KARATE, ETA, PUZZLE = Path(__file__).parents[1] / "sample_graphs" / "karate.txt", 24, 1
JOINING_SECONDS, IDLE_SECONDS = 10, 4
VOTING_SECONDS = {1: 10, 2: 2, 5: 1}  # for each lesson, the time within which everyone votes
THINKING_SECONDS, CONFIRMING_SECONDS = (2, 6), (0.5, 1.5)  # before a tap on a node, and from there to "Seed it"
GOAL_SECONDS = 0.5


def wait_header(title: str) -> None:
    print_header(title, "clicks", "median", "95% within", "slowest", f"within {GOAL_SECONDS} s")


def wait_row(title: str, waits: Sequence[float]) -> None:
    figures = (f"{wait:.2f} s" for wait in np.quantile(waits, [0.5, 0.95, 1], method="higher"))
    print_row(title, len(waits), *figures, f"{np.mean(np.array(waits) <= GOAL_SECONDS):.1%}")


async def open_class(teacher: LightClient) -> str:
    """Returns the students' path."""
    await teacher.open("learn")
    await teacher.until("Open a class")
    await teacher.click("Open a class", "joined")
    return str(re.findall(r"join\?class=\w+", teacher.text())[0])


async def join(student: LightClient, path: str, nickname: str) -> float:
    await student.open(path)
    await student.until("Join the class")
    await student.enter("Nickname (optional)", nickname)
    return await student.click("Join", lambda: "Join the class" not in student.text())


async def seed(student: LightClient, node: int, pause: float = 0) -> list[float]:
    before = student.frame()["moment"]
    tap = await student.tap_node(node, lambda: student.frame()["chosen"] == [node])
    await asyncio.sleep(pause)
    return [tap, await student.click("Seed it", lambda: student.frame()["moment"] != before)]


def bars_of(teacher: LightClient) -> dict[str, int]:
    """The bars on the teacher's screen, by their titles without nicknames."""
    page = "".join(one.proto.body for one in teacher.elements("html"))
    rows = re.findall(r'"sl-tally"><div><span>(?:<b>✓ )?(.*?)(?:</b>| <small>.*?)?</span><b>(\d+)</b>', page)
    return {title: int(count) for title, count in rows}


class Rehearsal:
    """Each check raises an error, so figures are printed only of a class in which nothing was lost."""

    def __init__(self, server: Running, count: int) -> None:
        self.teacher, self.students = LightClient(server.address), [LightClient(server.address) for _ in range(count)]
        self.server, self.random, self.path = psutil.Process(server.pid), random.Random(0), ""

    async def spread_over(self, seconds: float, act: Callable[[LightClient], Awaitable[float]]) -> list[float]:
        """Each student acts at a moment of their own, drawn uniformly, however slow the server is with the others."""

        async def later(student: LightClient, delay: float) -> float:
            await asyncio.sleep(delay)
            return await act(student)

        return await asyncio.gather(*(later(one, self.random.uniform(0, seconds)) for one in self.students))

    async def all_see(self, text: str, began: float) -> float:
        await asyncio.gather(*(student.until(text) for student in self.students))
        return time.perf_counter() - began

    async def joining(self) -> list[float]:
        self.path = await open_class(self.teacher)
        waits = await self.spread_over(
            JOINING_SECONDS, lambda one: join(one, self.path, f"No. {self.students.index(one)}")
        )
        await self.teacher.until(f"{len(self.students)} students have joined")
        await self.teacher.click("Begin", "Predict.")
        return waits

    async def idling(self) -> tuple[float, float]:
        """The share of one core that the server takes while nobody clicks, and the looks it answers in a second."""
        used, polls = sum(self.server.cpu_times()[:2]), sum(one.polls for one in self.students)
        await asyncio.sleep(IDLE_SECONDS)
        used, polls = sum(self.server.cpu_times()[:2]) - used, sum(one.polls for one in self.students) - polls
        return used / IDLE_SECONDS, polls / IDLE_SECONDS

    async def voting(self, lesson: int, seconds: float) -> tuple[list[float], float]:
        """With the time from the teacher's click until the last phone has the question."""
        began, teacher, cast = time.perf_counter(), self.teacher, Counter[str]()
        await teacher.enter("Lesson", teacher.widget("Lesson").proto.options[lesson - 1].content, "Predict.")
        await teacher.enter("Show votes as they arrive", True, lambda: bool(bars_of(teacher)))
        options = list(bars_of(teacher))
        arrival = await self.all_see(options[0], began)

        async def vote(student: LightClient) -> float:
            cast[option := self.random.choice(options)] += 1
            return await student.click(option, f"Counted: {option}")

        waits = await self.spread_over(seconds, vote)
        await teacher.until(lambda: Counter(bars_of(teacher)) == cast)
        return waits, arrival

    async def reloading(self) -> None:
        before, everyone = bars_of(self.teacher), f"{len(self.students)} of {len(self.students)} students voted"
        some = self.students[::5]
        await asyncio.gather(self.teacher.open("learn"), *(student.open(self.path) for student in some))
        await asyncio.gather(self.teacher.until(everyone), *(student.until("Counted") for student in some))
        assert bars_of(self.teacher) == before

    async def _play(self, student: LightClient, dice: random.Random, waits: list[float]) -> int:
        """One of the four best connected nodes that are left. The engine plays the same seeds beside it."""
        truth = seedlab.start(KARATE, ETA, realization=PUZZLE, strategy="degree", threads=1)
        ranked = np.argsort(-truth.graph.out_degrees(), kind="stable").tolist()
        while not truth.finished:
            await asyncio.sleep(dice.uniform(*THINKING_SECONDS))
            active = student.frame()["nodes"]
            node = dice.choice([node for node in ranked if node not in active][:4])
            waits += await seed(student, node, dice.uniform(*CONFIRMING_SECONDS))
            assert truth.step_with(np.array([node], np.int32)).spread == len(student.frame()["nodes"])
        return truth.seed_count

    async def playing(self) -> tuple[list[float], float]:
        teacher, waits = self.teacher, list[float]()
        await teacher.follow("Play", "Give it to the class")
        began = time.perf_counter()
        await teacher.click("Give it to the class", "On your phone")
        arrival = await self.all_see("Seed it", began)
        games = (self._play(student, random.Random(at), waits) for at, student in enumerate(self.students))
        needed = Counter(await asyncio.gather(*games))
        await teacher.until(f"{len(self.students)} of {len(self.students)} students finished")
        assert {int(title.split()[0]): count for title, count in bars_of(teacher).items()} == needed
        await teacher.click("Reveal ASTI's result", "beat ASTI")
        await self.all_see("ASTI needed", began)
        return waits, arrival


async def measure(server: Running, count: int) -> None:
    rehearsal, arrivals = Rehearsal(server, count), list[float]()
    seedlab.run(KARATE, ETA, strategy="degree")  # loading the engine must not hold up the clients later
    wait_header(f"{count} students, click to answer")
    wait_row(f"Join, within {JOINING_SECONDS} s", await rehearsal.joining())
    for lesson, seconds in VOTING_SECONDS.items():
        waits, arrival = await rehearsal.voting(lesson, seconds)
        wait_row(f"Vote, all within {seconds} s", waits)
        arrivals.append(arrival)
    await rehearsal.reloading()
    share, looks = await rehearsal.idling()
    waits, arrival = await rehearsal.playing()
    wait_row("Puzzle, a seed every {} to {} s".format(*np.add(THINKING_SECONDS, CONFIRMING_SECONDS)), waits)
    everyone = [rehearsal.teacher, *rehearsal.students]
    await asyncio.gather(*(client.close() for client in everyone))
    assert not [fault for client in everyone for fault in client.faults]
    print("\nThe teacher's screen had every vote and every result, also after the teacher and a fifth had reloaded.")
    print(f"A question was on all phones within {max(arrivals):.1f} s, and the puzzle within {arrival:.1f} s.")
    print(f"While nobody clicked, {looks:.0f} looks a second took {share:.0%} of a core.")
    print(f"The server held {rehearsal.server.memory_info().rss / 2**20:,.0f} MB in the end.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=100)
    count = parser.parse_args().students
    with tempfile.TemporaryDirectory() as scratch, dashboard(Path(scratch)) as server:
        asyncio.run(measure(server, count))


if __name__ == "__main__":
    main()
