"""Each person's chance of adopting in the coming round."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from seedlab.campaigns.rollouts import Scenario
from seedlab.diffusion.brief import reachable
from seedlab.errors import counted, listed
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.sampling.forward_simulation import Simulator

_STEPS = 100_000_000
_PILOT, _FEWEST, _MOST = 16, 200, 10_000
_NAMED = 5


@dataclass(frozen=True, eq=False)
class Chances:
    """`linked` is a mask of those to whom ties lead from an adopter, or from someone who is approached now."""

    graph: Graph
    active: Array
    seeds: Array
    chances: Array
    linked: Array

    @classmethod
    def of(cls, graph: Graph, scenario: Scenario, seeds: Array, threads: int, monitor: Monitor) -> "Chances":
        residual = scenario.start.residual(graph, scenario.settings, scenario.belief, threads, monitor)
        simulator, key, size = Simulator(residual), stream("chances", scenario.settings.rng_seed), graph.node_count
        everyone, hits = (np.zeros(size, np.int32), np.array([size])), np.zeros(size, np.int64)
        simulator.run(seeds[None], _PILOT, key, rounds=1, goals=everyone)
        count = simulator.affordable(_STEPS, _FEWEST, _MOST)
        simulator.run(seeds[None], count, key, rounds=1, goals=everyone, hits=hits)
        active, linked = scenario.start.active, np.zeros(size, np.bool_)
        linked[reachable(graph, np.union1d(active, seeds), np.zeros(size, np.bool_))[0]] = True
        return cls(graph, active, seeds, hits / count, linked)

    def _others(self) -> Array:
        """The likeliest first."""
        others = np.setdiff1d(np.arange(self.graph.node_count), np.r_[self.active, self.seeds])
        return others[np.argsort(-self.chances[others], kind="stable")]

    def rows(self) -> list[dict[str, Any]]:
        """Those to approach, then the others from the likeliest down, then those who have adopted."""
        graph, rows = self.graph, []
        for status, nodes in (("approach now", self.seeds), ("not yet", self._others()), ("adopted", self.active)):
            for node in nodes.tolist():
                chance = None if status == "adopted" else round(float(self.chances[node]), 3)
                row = {"name": graph.labels[node], "status": status, "chance_next_round": chance}
                rows.append(graph.attributes.beside(row | {"chain_reaches": bool(self.linked[node])}, node))
        return rows

    def sentences(self) -> list[str]:
        others, names = self._others(), self.graph.labels.of
        likeliest = [node for node in others[:_NAMED].tolist() if self.chances[node] >= 0.005]
        cut_off = np.sort(others[~self.linked[others]])
        told = ", ".join(f"{self.graph.labels[node]} ({self.chances[node]:.0%})" for node in likeliest)
        return [
            f"Likeliest to adopt next without being approached: {told}."
            if likeliest
            else "Hardly anyone is likely to adopt next without being approached.",
            f"No chain of {'known ' * bool(self.graph.survey)}ties leads from the adopters or this round's people to "
            f"{counted(len(cut_off), 'person', 'people')}: {listed(names(cut_off))}."
            if len(cut_off)
            else "A chain of ties leads to everyone, from the adopters or this round's people.",
        ]
