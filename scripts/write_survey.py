"""Writes the worked example's files in sample_graphs/: a past campaign, a survey and a first round. Nobody is real."""

import itertools
import math
import random
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from pathlib import Path
from statistics import NormalDist

import numpy as np

import seedlab

FOLDER = Path(__file__).resolve().parents[1] / "sample_graphs"
VILLAGES = {"Riverside": (44, 0), "Hilltop": (32, 2), "Old Mill": (28, 1), "Far Fields": (16, 5)}  # people, travel
FIRST = "Ada Ben Cora Dev Ela Femi Gita Hugo Ines Jon Kofi Lena Malik Nia Omar Pia Ravi Sara Tomas Uma"
LAST = "Alder Brook Clay Dale Fern Heath Moss Reed Stone Thorn"
PAST_VILLAGES = "Ashford Bell Cove Dunes Elmside Ford Glen Harbour Isle Juniper Kiln Lakeside"
# The world that last year's campaign is played in, for a fit to find.
STRENGTH, OUTSIDE, ACCEPT, SPREAD = 0.9, 0.03, 0.65, 0.3

Dice = Callable[[], float]


def write(file: str, lines: Iterable[str]) -> None:
    (FOLDER / file).write_text("\n".join(lines) + "\n", encoding="utf-8")


def write_ties(file: str, home: dict[str, str], dice: Dice, strangers: float) -> list[tuple[str, str, float]]:
    """Each names two or three advisers, mostly well-known neighbours."""
    standing, ties = {name: (1 - dice()) ** -0.6 for name in home}, []
    for name, village in home.items():
        odds = {
            other: standing[other] * (1 if home[other] == village else strangers) for other in home if other != name
        }
        advisers = sorted(odds, key=lambda other: -(dice() ** (1 / odds[other])))[: 2 + (dice() < 0.5)]
        ties += [(adviser, name, round(0.15 + 0.15 * dice(), 2)) for adviser in advisers]
    write(file, ["source,target,probability", *(f"{tail},{head},{chance:.2f}" for tail, head, chance in sorted(ties))])
    return ties


def write_survey() -> None:
    dice = random.Random(0).random  # the one method that is the same in every Python release
    names = sorted(map(" ".join, itertools.product(FIRST.split(), LAST.split())), key=lambda _: dice())
    home = {names.pop(): village for village, (size, _) in VILLAGES.items() for _ in range(size)}
    ties, people = write_ties("survey.csv", home, dice, 0.02), ["name,village,fee,chance,farmer"]
    for name, village in sorted(home.items()):
        named = sum(adviser == name for adviser, _, _ in ties)
        fee, chance = 4 + VILLAGES[village][1] + int(named * (0.5 + 2 * dice())), 0.5 + 0.05 * int(10 * dice())
        people.append(f"{name},{village},{fee},{chance:.2f},{'yes' if dice() < 0.6 else 'no'}")
    write("survey-people.csv", people)


def write_last_year() -> None:
    """A tenth to a quarter were visited: in half the villages the best known, and in the others anyone."""
    dice, villages = random.Random(1).random, PAST_VILLAGES.split()
    home = {f"{one[0]}{number + 1:02}": one for one in villages for number in range(50 + int(40 * dice()))}
    ties, approached, weeks = write_ties("last-year.csv", home, dice, 0.002), set[str](), dict[str, int]()
    for place, village in enumerate(villages):
        people = sorted((name for name in home if home[name] == village), key=lambda _: dice())
        people.sort(key=lambda name: -sum(tie[0] == name for tie in ties) * (place % 2))
        approached |= set(people[: int(len(people) * (0.1 + 0.15 * dice()))])
        keenness = math.exp(SPREAD * NormalDist().inv_cdf(dice()))
        for name in people:
            share, last_week = (ACCEPT, 2) if name in approached else (OUTSIDE, 20)
            if dice() < share * keenness / (share * keenness + 1 - share):
                weeks[name] = int(last_week * dice())
    live = [(tail, head, int(4 * dice())) for tail, head, chance in ties if dice() < STRENGTH * chance]
    for _, (tail, head, delay) in itertools.product(range(len(home)), live):
        if tail in weeks:
            weeks[head] = min(weeks.get(head, 99), weeks[tail] + delay)
    rows = ["id,village,visited,adopted,adopted_on"]
    for name, village in home.items():
        day = date(2025, 3, 3) + timedelta(weeks=weeks[name]) if name in weeks else ""
        rows.append(f"{name},{village},{'yes' if name in approached else 'no'},{'yes' if day else 'no'},{day}")
    write("last-year-people.csv", rows)


def write_first_round() -> None:
    """The names of the worked example's plan, in a world that the plan was not chosen on."""
    past = seedlab.load(FOLDER / "last-year.csv", people=FOLDER / "last-year-people.csv")
    fit = seedlab.fit(past, seeded="column:visited", active="column:adopted", group="village", dates="adopted_on")
    graph = seedlab.load(FOLDER / "survey.csv", people=FOLDER / "survey-people.csv")
    plan = seedlab.plan(
        graph,
        "40%",
        rounds=3,
        cost="fee",
        group="village",
        learned=fit,
        pin="Ada Brook",
        exclude="Ela Heath",
        forecast=0,
    )
    world = seedlab.start(graph, "40%", rounds=3, learned=fit, realization=2)
    adopters = world.step_with(np.array([graph.labels.find(name) for name in plan.seeds], np.int32)).activated
    rows = (
        ",".join([name, *("yes" if name in group else "no" for group in (plan.seeds, adopters))])
        for name in dict.fromkeys([*plan.seeds, *adopters])
    )
    write("survey-round-1.csv", ["name,approached,adopted", *rows])


if __name__ == "__main__":
    write_survey()
    write_last_year()
    write_first_round()
