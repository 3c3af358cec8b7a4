"""What a strategy is, and the evidence that it gives for its choice."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from seedlab.diffusion.residual import Residual
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import NOTHING, Array, largest
from seedlab.settings.campaign import Settings

CANDIDATES_SHOWN = 6


@dataclass(frozen=True)
class Candidate:
    label: str
    estimate: float


@dataclass(frozen=True)
class Check:
    """One look at the stopping rule, which is met when `lower >= needed * upper`."""

    samples: int
    lower: float
    upper: float
    needed: float

    @property
    def passed(self) -> bool:
        return self.lower >= self.needed * self.upper


@dataclass(frozen=True)
class Evidence:
    """Why a round's seeds were chosen.

    `measure` names what the candidates' estimates are of, and `estimate` is that of the whole batch.
    `certified` says whether the strategy's own bound was met; it is None where there is no bound to meet.
    """

    method: str
    measure: str = ""
    candidates: tuple[Candidate, ...] = ()
    estimate: float | None = None
    samples: int = 0
    checks: tuple[Check, ...] = ()
    certified: bool | None = None
    why: str = ""  # in words, where the figures do not tell


@dataclass(frozen=True)
class Choice:
    seeds: Array
    evidence: Evidence
    chance: float | None = None  # of meeting η, in the last round before a deadline


class Order(NamedTuple):
    nodes: Array
    gains: Array  # what each adds to those before
    enough: int  # how many of them meet every goal on average, or 0


class Selector(Protocol):
    def select(self) -> Choice:
        """The next seeds, given the residual graph as it is now."""


def sampling_effort(graph: Graph, rounds: float, settings: Settings) -> float:
    """Of a strategy that samples afresh each round."""
    return rounds * (500 + 0.25 * (graph.node_count + graph.arc_count) * (0.5 / settings.epsilon) ** 2)


def ranking_effort(graph: Graph, rounds: float, settings: Settings) -> float:
    """Of one that looks once at each node in a round."""
    return 200 + 0.02 * graph.arc_count + rounds * (60 + 0.005 * graph.node_count)


@dataclass(frozen=True)
class Strategy:
    name: str
    title: str
    summary: str
    start: Callable[[Residual], Selector]
    adaptive: bool = True
    ignores: tuple[str, ...] = ()  # the settings that make no difference to it
    check: Callable[[Graph], None] = lambda graph: None  # raises if the graph does not suit it
    remembers: bool = False  # its choice also depends on the work that it did in earlier rounds
    greedy: bool = False  # it seeds whoever adds the most, so one greedy order can stand in for it in a forecast
    briefed: Callable[[Residual], Selector] | None = None  # in place of `start`, if it uses a brief
    heeds_belief: bool = True  # `briefed` also uses outside adoption and what was learned
    heeds_costs: bool = False  # without `briefed`
    heeds_model: bool = False  # also a model without RR-sets
    check_brief: Callable[[Graph, Settings], None] = lambda graph, settings: None
    # Roughly the microseconds of a campaign of so many rounds. It bounds optional work without a look at the clock.
    effort: Callable[[Graph, float, Settings], float] = sampling_effort
    # For quick campaigns: its one order of the people. If each person's price comes with it, that order is only where
    # it starts, and it goes by the inactive out-neighbours for the price.
    ranking: Callable[[Graph, Settings], tuple[Array, Array | None]] | None = None
    by_chance: bool = False  # that order differs from campaign to campaign
    simple: bool = False  # a rule of thumb, which a verdict points out when it does nearly as well
    portable: bool = True  # it can run in another process
    barred: Callable[[Graph], Array] = lambda graph: NOTHING  # those whom it never seeds


def leading_candidates(
    residual: Residual, scores: Array, scale: float = 1, seeds: Array = NOTHING
) -> tuple[Candidate, ...]:
    """The best few, and after them the other `seeds`: a batch also takes some that are weaker alone."""
    leaders = [node for node in largest(scores, CANDIDATES_SHOWN).tolist() if residual.seedable[node]]
    nodes = list(dict.fromkeys([*leaders, *seeds.tolist()]))
    return tuple(map(Candidate, residual.graph.labels.of(nodes), (scores[nodes] * float(scale)).tolist()))
