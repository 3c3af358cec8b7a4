"""The samples as the pages show them."""

from functools import cache
from pathlib import Path

import numpy as np

from seedlab.graph import Graph
from seedlab.readers import SAMPLES, Reading, read_source, with_people

__all__ = ["BOARDS", "FIRST_LAYOUT", "FIRST_SAMPLE", "SAMPLES", "read_sample", "teaching_graph"]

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
