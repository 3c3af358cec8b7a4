"""The immutable graph that everything else works on."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from seedlab.graph.attributes import Attributes
from seedlab.graph.labels import Labels
from seedlab.graph.survey import Survey
from seedlab.runtime.arrays import Array, frozen
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Drawn):
    """A directed graph with a probability on each arc. Get one from `seedlab.load`.

    Nodes are numbered in the canonical order of their labels. The arcs out of node u are the positions
    `starts[u]:starts[u + 1]` of `targets` and `probabilities`, sorted by target. An undirected edge is two arcs.
    """

    labels: Labels
    starts: Array
    targets: Array
    probabilities: Array
    directed: bool = True
    name: str = "graph"
    notes: tuple[str, ...] = ()
    positions: Array | None = None
    scheme: str = "file"  # where the probabilities come from: file, scaled, wc, trivalency or constant
    warnings: tuple[str, ...] = ()  # doubts about the reading, which the user should look at
    attributes: Attributes = field(default_factory=Attributes)
    objects: Mapping[str, Any] = field(default_factory=dict)  # the caller's own node for a label; never saved
    survey: Survey | None = None  # None if all ties are known

    def __post_init__(self) -> None:
        for part, dtype in (("starts", np.int32), ("targets", np.int32), ("probabilities", np.float64)):
            object.__setattr__(self, part, frozen(getattr(self, part), dtype))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Unpickled arrays are writable, which Numba would take for another type and compile for again.
        self.__dict__.update(state)
        self.__post_init__()

    def reduce_for_worker(self) -> tuple[Any, ...]:
        """How it is pickled for a worker process: without the caller's own objects, which may not travel."""
        return object.__new__, (Graph,), self.__dict__ | {"objects": {}}

    def __repr__(self) -> str:
        return f"<Graph {self.name!r}: {self.node_count:,} nodes, {self.arc_count:,} arcs>"

    @property
    def node_count(self) -> int:
        return len(self.labels)

    @property
    def arc_count(self) -> int:
        return len(self.targets)

    def sources(self) -> Array:
        """The source of each arc."""
        return np.repeat(np.arange(self.node_count, dtype=np.int32), self.out_degrees())

    def out_degrees(self) -> Array:
        return np.diff(self.starts)

    def friends_among(self, nodes: Array) -> Array:
        """For each node, how many of its in-arcs come from these."""
        chosen = np.zeros(self.node_count, np.bool_)
        chosen[nodes] = True
        return np.bincount(self.targets[np.repeat(chosen, self.out_degrees())], minlength=self.node_count)

    def in_degrees(self) -> Array:
        return np.bincount(self.targets, minlength=self.node_count)

    def in_weights(self) -> Array:
        """The sum of the probabilities on each node's in-arcs."""
        return np.bincount(self.targets, self.probabilities, minlength=self.node_count).astype(np.float64)

    def find_arc(self, source: int, target: int) -> int | None:
        first, last = self.starts[source : source + 2]
        arc = int(first + np.searchsorted(self.targets[first:last], target))
        return arc if arc < last and self.targets[arc] == target else None

    def rescaled(self) -> "Graph":
        """The same graph, with the in-weights of each node that sum to more than 1 scaled down to 1."""
        sums = self.in_weights()
        over = int((sums > 1 + 1e-9).sum())
        if not over:
            return self
        note = f"Scaled the in-weights down to a sum of 1 at the {over:,} of {self.node_count:,} nodes that had more."
        scaled = self.probabilities / np.maximum(sums, 1)[self.targets]
        return replace(self, probabilities=scaled, notes=(*self.notes, note))

    def originals(self, labels: Iterable[str]) -> list[Any]:
        """The caller's own node objects for these labels. Of a graph that was read from a file, the labels."""
        return [self.objects.get(label, label) for label in labels]

    def people(self) -> list[dict[str, Any]]:
        return [self.attributes.beside({"node": label}, node) for node, label in enumerate(self.labels)]

    def to_frame(self) -> DataFrame:
        """A row for each node, with its attributes."""
        return frame_of(self.people())

    def placed(self, positions: Array | None) -> "Graph":
        return replace(self, positions=positions)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for graphs with the same labels, arcs, probabilities and survey, however they were read."""
        digest = hashlib.sha256(json.dumps(list(self.labels)).encode())
        for array in (self.starts, self.targets, self.probabilities):
            digest.update(array.data)
        if self.survey:
            digest.update(self.survey.asked.tobytes() + self.survey.end.encode())
        return digest.hexdigest()
