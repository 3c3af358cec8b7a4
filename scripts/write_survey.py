"""Writes the made-up village survey in sample_graphs/, and the worked example's first round. Nobody in it is real."""

import itertools
import random
from pathlib import Path

import numpy as np

import seedlab

FOLDER = Path(__file__).resolve().parents[1] / "sample_graphs"
VILLAGES = {"Riverside": (44, 0), "Hilltop": (32, 2), "Old Mill": (28, 1), "Far Fields": (16, 5)}  # people, travel
FIRST = "Ada Ben Cora Dev Ela Femi Gita Hugo Ines Jon Kofi Lena Malik Nia Omar Pia Ravi Sara Tomas Uma"
LAST = "Alder Brook Clay Dale Fern Heath Moss Reed Stone Thorn"


def first_round() -> list[str]:
    """The names of the worked example's plan, in a world that the plan was not chosen on."""
    graph = seedlab.load(FOLDER / "survey.csv", people=FOLDER / "survey-people.csv")
    plan = seedlab.plan(
        graph,
        "40%",
        rounds=3,
        cost="fee",
        accept="chance",
        group="village",
        pin="Ada Brook",
        exclude="Ela Heath",
        forecast=0,
    )
    world = seedlab.start(graph, "40%", accept="chance", realization=1)
    adopters = world.step_with(np.array([graph.labels.find(name) for name in plan.seeds], np.int32)).activated
    return [
        ",".join([name, *("yes" if name in group else "no" for group in (plan.seeds, adopters))])
        for name in dict.fromkeys([*plan.seeds, *adopters])
    ]


def main() -> None:
    dice = random.Random(0).random  # the one method that is the same in every Python release
    names = sorted(map(" ".join, itertools.product(FIRST.split(), LAST.split())), key=lambda _: dice())
    home = {names.pop(): village for village, (size, _) in VILLAGES.items() for _ in range(size)}
    standing = {name: (1 - dice()) ** -0.6 for name in home}
    ties = []
    for name, village in home.items():  # each names two or three advisers, mostly well-known neighbours
        odds = {other: standing[other] * (1 if home[other] == village else 0.02) for other in home if other != name}
        advisers = sorted(odds, key=lambda other: -(dice() ** (1 / odds[other])))[: 2 + (dice() < 0.5)]
        ties += [(adviser, name, 0.15 + 0.15 * dice()) for adviser in advisers]
    people = ["name,village,fee,chance,farmer"]
    for name, village in sorted(home.items()):
        named = sum(adviser == name for adviser, _, _ in ties)
        fee, chance = 4 + VILLAGES[village][1] + int(named * (0.5 + 2 * dice())), 0.5 + 0.05 * int(10 * dice())
        people.append(f"{name},{village},{fee},{chance:.2f},{'yes' if dice() < 0.6 else 'no'}")
    arcs = ["source,target,probability", *(f"{tail},{head},{chance:.2f}" for tail, head, chance in sorted(ties))]
    for file, lines in (("survey.csv", arcs), ("survey-people.csv", people)):
        (FOLDER / file).write_text("\n".join(lines) + "\n", encoding="utf-8")
    rows = ["name,approached,adopted", *first_round()]
    (FOLDER / "survey-round-1.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
