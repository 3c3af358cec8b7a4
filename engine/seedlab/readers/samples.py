"""The graphs in sample_graphs/."""

import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from seedlab.readers.unpacking.source import Source

_PACKAGE = Path(__file__).resolve().parents[1]
FOLDER = (_PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parents[1]) / "sample_graphs"


@dataclass(frozen=True)
class Sample:
    file: str
    title: str
    about: str
    eta: str
    people_file: str = ""

    @property
    def path(self) -> Path:
        return FOLDER / self.file

    @property
    def people_path(self) -> Path | None:
        return FOLDER / self.people_file if self.people_file else None

    @cached_property
    def people(self) -> Source | None:
        return Source.from_path(self.people_path) if self.people_path else None

    def source(self) -> Source:
        return Source.from_path(self.path)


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


def sample_named(name: object) -> Sample | None:
    """A file of that name comes first."""
    return SAMPLES.get(name) if isinstance(name, str) and not os.path.isfile(name) else None  # noqa: PTH113 (never raises)
