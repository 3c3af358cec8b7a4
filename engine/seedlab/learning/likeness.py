"""Whether a network is like the one that a fit was made on."""

from dataclasses import dataclass

from seedlab.diffusion.completions import whole_graph
from seedlab.diffusion.strength import GUESSES
from seedlab.graph.graph import Graph
from seedlab.runtime.ranges import figure

_OTHER_DEGREE, _OTHER_HUBS, _OTHER_WEIGHT = 1.5, 2.0, 1.25  # ratios from which a network counts as unlike


def _apart(one: float, other: float, ratio: float) -> bool:
    return max(one, other) > ratio * min(one, other)


@dataclass(frozen=True)
class Shape:
    """What a strength rests on: the out-degree of a person and of a tie's source, and a person's probabilities."""

    degree: float
    neighbour_degree: float
    weight: float
    scheme: str

    @classmethod
    def of(cls, graph: Graph) -> "Shape":
        graph = whole_graph(graph)
        degrees, people = graph.out_degrees().astype(float), graph.node_count
        neighbours = float(degrees @ degrees) / max(graph.arc_count, 1)
        return cls(graph.arc_count / people, neighbours, float(graph.probabilities.sum()) / people, graph.scheme)

    def unlike(self, past: "Shape") -> str | None:
        differences = []
        if _apart(self.degree, past.degree, _OTHER_DEGREE):
            differences.append(f"people have {figure(self.degree)} ties each, against {figure(past.degree)}")
        elif _apart(self.neighbour_degree, past.neighbour_degree, _OTHER_HUBS):
            ours, theirs = figure(self.neighbour_degree), figure(past.neighbour_degree)
            differences.append(f"its degrees are spread otherwise: a neighbour has {ours} ties, against {theirs}")
        if self.scheme != past.scheme:
            ours, theirs = (GUESSES.get(one.scheme, "the file's own") for one in (self, past))
            differences.append(f"its probabilities are {ours}, against {theirs}")
        elif self.scheme != "wc" and _apart(self.weight, past.weight, _OTHER_WEIGHT):
            ours, theirs = figure(self.weight), figure(past.weight)
            differences.append(f"a person's probabilities add up to {ours}, against {theirs}")
        if not differences:
            return None
        return (
            f"This network is unlike the one that the fit was made on: {'; '.join(differences)}. The same strength "
            "may mean something else here, and the ranges do not allow for that."
        )
