"""Forward simulation on the residual graph."""

from collections.abc import Iterator

import numpy as np

from seedlab.diffusion.completions import completions_of, expected_graph
from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import in_completion
from seedlab.graph.graph import Graph
from seedlab.kernels.forward import simulate_independent
from seedlab.kernels.simulation import GAINED, STEPS, TALLIES, Goals, Network, Scratch, Worlds, simulate
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.sampling.walk_threads import Crew, share_out

_LEAST_STRETCH = 32
_EVERYONE = frozen(NOTHING, np.int32)
_ALL_WILLING = np.ones((1, 1)), np.zeros((1, 1)), _EVERYONE, frozen([], np.float64), np.empty(0, np.bool_)


class Simulator:
    """It follows its residual through the rounds. Simulation i has the same dice for every row of seeds."""

    def __init__(self, residual: Residual, *, for_sampling: bool = False) -> None:
        """`for_sampling` is for strategies that sample RR-sets, and goes by the model that they take it for."""
        self._model = residual.sampling_model if for_sampling else residual.model
        self.steps = 0.0  # of one simulation in the last call of `run`
        self._residual = residual
        self._crew: Crew | None = None
        self._networks: dict[Graph, tuple[Network, int]] = {}
        self._scratches: dict[int, tuple[Scratch, int]] = {}

    def sizes(
        self, batches: Array, runs: int, key: np.uint64, *, cutoff: int, offset: int = 0, guess: float = 0
    ) -> Array:
        """Plain cascades at the believed strength, cut off at a size: [batch, run]. Every seed says yes.

        `guess` is their likely mean, which only decides how the work is shared among the threads.
        """
        residual, size = self._residual, min(guess or cutoff, cutoff)
        if not self._model.has_forward_walks:
            worlds = Worlds(np.array([residual.settings.strength]), *_ALL_WILLING)
            goals, steps = Goals(_EVERYONE, np.array([cutoff])), size * residual.graph.arc_count / residual.size
            graph = expected_graph(residual.base_graph)
            found = self._run(graph, worlds, goals, batches, key, offset, runs, steps + size)
            return found[..., GAINED]
        crew = self._crew = self._crew or Crew(residual, forward=True)
        batches, sizes = np.ascontiguousarray(batches, np.int32), np.empty(len(batches) * runs, np.int32)

        def walk(thread: int, first: int, last: int) -> None:
            walker = crew.table, crew.scratch(thread), residual.active
            simulate_independent(*walker, batches, key, offset, runs, cutoff, sizes, first, last)

        for _ in share_out(residual, 0, len(sizes), lambda: size * residual.graph.arc_count / residual.size, walk):
            pass
        return sizes.reshape(len(batches), runs)

    def run(
        self,
        rows: Array,
        count: int,
        key: np.uint64,
        *,
        rounds: float = 0,
        sure: bool = False,
        goals: tuple[Array, Array] | None = None,
        hits: Array = NOTHING,
    ) -> Array:
        """What the kernel `simulate` finds in the belief's first `count` worlds: [row, world].

        The outside adopters of so many `rounds` come first. If `sure`, all say yes.
        `goals` (each node's goal, the needs) are the brief's by default. `hits` counts how
        often each node adopts.
        """
        residual, worlds = self._residual, self._worlds(rounds)
        if sure:
            worlds = worlds._replace(accept=np.ones_like(worlds.accept), chances=frozen(worlds.chances >= 0, float))
        goal_of, needs = goals or (residual.brief.goal_of, residual.ledger.needs)
        aims, guess = Goals(frozen(goal_of, np.int32), needs.astype(np.int64)), self.steps or residual.graph.arc_count
        parts = [
            self._run(graph, own, aims, rows, key, first, last - first, guess, hits)
            for graph, own, first, last in self._by_graph(worlds, count)
        ]
        found = parts[0] if len(parts) == 1 else np.concatenate(parts, axis=1)
        self.steps = float(found[..., STEPS].mean())
        return found

    def affordable(self, steps: float, fewest: int, most: int) -> int:
        """How many more simulations like the last ones fit in so many steps."""
        return int(np.clip(steps / max(self.steps, 1), fewest, most))

    def _by_graph(self, worlds: Worlds, count: int) -> Iterator[tuple[Graph, Worlds, int, int]]:
        """Of a partial survey, each completion gets a stretch of the simulations. A rollout makes do with fewer."""
        residual = self._residual
        if not residual.base_graph.survey:
            yield residual.base_graph, worlds, 0, count
            return
        completions = completions_of(residual.base_graph)
        parts = min(completions.count, max(count // _LEAST_STRETCH, 1) if residual.outcome_only else count)
        for number in range(parts):
            own = worlds._replace(
                strengths=in_completion(residual.base_graph, self._model.name, worlds.strengths, number)
            )
            yield completions[number], own, number * count // parts, (number + 1) * count // parts

    def _worlds(self, rounds: float) -> Worlds:
        residual, belief = self._residual, self._residual.belief
        outside = belief.outside_within(residual.rounds_played, rounds)
        people = frozen(belief.group_of, np.int32), frozen(belief.chances, np.float64), residual.approached
        strengths, accept = (np.require(part, np.float64, ["C", "W"]) for part in (belief.strengths, belief.accept))
        return Worlds(strengths, accept, np.ascontiguousarray(outside), *people)

    def _run(
        self,
        graph: Graph,
        worlds: Worlds,
        goals: Goals,
        rows: Array,
        key: np.uint64,
        offset: int,
        runs: int,
        steps: float,
        hits: Array = NOTHING,
    ) -> Array:
        network, rows = self._caught_up(graph), frozen(rows, np.int32)
        found, own_hits = np.empty((len(rows) * runs, TALLIES + len(goals.needs)), np.int64), dict[int, Array]()

        def task(thread: int, first: int, last: int) -> None:
            scratch = self._scratch(network, thread)
            if len(hits):
                scratch = scratch._replace(hits=own_hits.setdefault(thread, np.zeros(len(hits), np.int32)))
            simulate(network, worlds, goals, scratch, rows, key, offset, runs, found, first, last)

        for _ in share_out(self._residual, 0, len(found), lambda: steps, task, least=1):
            pass
        for own in own_hits.values():
            hits += own
        return found.reshape(len(rows), runs, -1)

    def _caught_up(self, graph: Graph) -> Network:
        residual = self._residual
        network, known = self._networks.get(graph) or (self._model.network(graph), 0)
        for nodes in residual.observations[known:]:
            self._model.observe(network, nodes)
        self._networks[graph] = network, len(residual.observations)
        return network

    def _scratch(self, network: Network, thread: int) -> Scratch:
        if thread not in self._scratches:
            size, weighed = len(network.starts) - 1, len(network.in_weights)
            queues = np.empty(size + 1, np.int32), np.zeros(weighed), np.empty(weighed + 1, np.int32), np.empty(weighed)
            self._scratches[thread] = Scratch(np.zeros(size, np.bool_), *queues, np.zeros(size, np.uint8), NOTHING), 0
        scratch, known = self._scratches[thread]
        for nodes in self._residual.observations[known:]:
            scratch.taken[nodes] = True
        self._scratches[thread] = scratch, len(self._residual.observations)
        return scratch
