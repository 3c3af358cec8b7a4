"""A graph small enough to edit in a table, and its optimum."""

import secrets
from collections.abc import Iterator, Sequence
from typing import Any

import seedlab
from seedlab.diffusion import check_size
from seedlab.errors import GraphError
from seedlab.experiments import Optimum, solve
from seedlab.graph import Graph
from seedlab.runtime import Monitor
from seedlab.settings import Settings
from seedlab.strategies import STRATEGIES
from ui.jobs.job import Job

Rows = list[dict[str, Any]]
# Each is judged on one draw of its own random numbers, in which a strategy that is all luck may match the optimum.
# The table has no costs.
_JUDGED = tuple(name for name in STRATEGIES if name not in ("random", "friends", "degree-per-cost"))


def rows_of(graph: Graph) -> Rows:
    arcs = graph.labels.of(graph.sources()), graph.labels.of(graph.targets), graph.probabilities.tolist()
    return [{"From": source, "To": target, "Probability": chance} for source, target, chance in zip(*arcs, strict=True)]


class TinyGraph:
    def __init__(self, graph: Graph, eta: int) -> None:
        self.start, self.identity, self.rows = graph, secrets.token_hex(4), rows_of(graph)
        self.first_rows = self.rows  # what the editor's changes are relative to
        self.graph, self.eta = graph, eta
        self.followed_eta = 0  # of the other pages, when it was last taken from them
        self.optimum: Optimum | None = None
        self.job: Job | None = None
        self._lone = set(graph.labels) - {row[end] for row in self.rows for end in ("From", "To")}
        self._asked: object = None

    def edit(self, rows: Rows) -> None:
        """Raises on a bad table, and then keeps the last good graph."""
        import networkx as nx  # slow to import

        self.rows, arcs = rows, nx.DiGraph(name="edited graph")
        arcs.add_nodes_from(self._lone)
        for number, row in enumerate(rows, 1):
            source, target = (row[end].strip() if isinstance(row[end], str) else "" for end in ("From", "To"))
            chance = row["Probability"]
            if not source and not target:
                continue
            if not source or not target or source == target or arcs.has_edge(source, target):
                raise GraphError(f"Row {number} needs two different nodes, in a pair that no other row has.")
            if chance is None or not 0 <= chance <= 1:
                raise GraphError(f"Row {number} needs a probability from 0 to 1.")
            arcs.add_edge(source, target, probability=chance)
        graph = seedlab.load(arcs)
        check_size(graph)
        if graph.fingerprint != self.graph.fingerprint:
            same_nodes = list(graph.labels) == list(self.graph.labels)
            self.graph = graph.placed(self.graph.positions if same_nodes else None)

    def ask(self, settings: Settings, strategies: Sequence[str] = _JUDGED) -> None:
        asked = self.graph, settings
        if asked == self._asked:
            return
        self.stop()
        self._asked, self.optimum = asked, None

        def work(monitor: Monitor) -> Iterator[None]:
            for optimum in solve(*asked, strategies, monitor):
                if self._asked == asked:
                    self.optimum = optimum
                yield

        self.job = Job("Trying everything", work)
        self.job.wait(1.5)

    def stop(self) -> None:
        if self.job:
            self.job.cancel()
