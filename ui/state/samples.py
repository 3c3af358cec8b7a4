"""The graphs in sample_graphs/."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from seedlab.graph import Graph
from seedlab.readers import Reading, Source, read_source, with_people

FOLDER = Path(__file__).resolve().parents[2] / "sample_graphs"


@dataclass(frozen=True)
class Sample:
    file: str
    title: str
    about: str
    eta: str
    people_file: str = ""

    @cached_property
    def people(self) -> Source | None:
        return Source.from_path(FOLDER / self.people_file) if self.people_file else None

    def source(self) -> Source:
        return Source.from_path(FOLDER / self.file)


SAMPLES = {
    "diamond": Sample(
        "diamond.csv", "The diamond (4 nodes)", "The ASTI paper's example of why truncation matters.", "2"
    ),
    "village": Sample("village.csv", "The village (12 nodes, made up)", "Made up: small enough to solve exactly.", "8"),
    "karate": Sample(
        "karate.txt", "Karate club (34 nodes)", "Real: friendships, recorded by W. W. Zachary (1977).", "20"
    ),
    "les-miserables": Sample(
        "les-miserables.txt",
        "Les Misérables (77 nodes)",
        "Real: characters who appear together, compiled by D. E. Knuth (1993).",
        "40",
    ),
    "survey": Sample(
        "survey.csv",
        "Village survey (names, fees and chances, generated)",
        "Generated: made-up people with a village, a fee and a chance of a yes. Try it on Plan.",
        "30%",
        "survey-people.csv",
    ),
    "last-year": Sample(
        "last-year.csv",
        "Last year's villages (a past campaign, generated)",
        "Generated: who was approached in twelve villages, and who adopted when. Learn from it, then plan the survey.",
        "30%",
        "last-year-people.csv",
    ),
    "communities-300": Sample(
        "communities-300.txt", "Communities (300 nodes, generated)", "Generated: six groups with few ties.", "30%"
    ),
    "hubs-2000": Sample("hubs-2000.txt", "Hubs (2,000 nodes, generated)", "Generated: a few nodes know many.", "30%"),
    "communities-15000": Sample(
        "communities-15000.txt.gz", "Communities (15,000 nodes, generated)", "Generated: 41 groups in a ring.", "10%"
    ),
}
BOARDS = {"village": 8, "karate": 24, "les-miserables": 50, "communities-300": 90}  # for the game, with their η
FIRST_SAMPLE = "communities-300"
FIRST_LAYOUT = Path(__file__).with_name("first_layout.txt")  # laying it out would have to wait for the compiler


@cache
def read_sample(key: str) -> tuple[Graph, Reading]:
    reading, sample = Reading(), SAMPLES[key]
    graph = read_source(sample.source(), reading)
    if key == FIRST_SAMPLE:
        graph = graph.placed(np.loadtxt(FIRST_LAYOUT))
    return with_people(graph, sample.people, reading) if sample.people else graph, reading


# Left to right, the way that influence flows in them.
_PLACES = {
    "diamond": [(0, 1), (1, 0), (1, 2), (2, 1)],
    "village": [
        (0, 2), (1.2, 0.6), (1.2, 2), (1.2, 3.4), (2.5, 0), (2.5, 1.4),
        (2.5, 3.2), (3.8, 0.5), (3.8, 2.2), (3.9, 3.8), (5, 0.9), (5, 3.2),
    ],
}  # fmt: skip


@cache
def teaching_graph(sample: str) -> Graph:
    graph = read_sample(sample)[0]
    return graph.placed(np.array(_PLACES[sample], np.float64) / 5) if sample in _PLACES else graph
