"""Whom to interview next, and what more interviews would be worth."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from seedlab.campaigns.doubts import doubts_of
from seedlab.diffusion.completions import AVERAGED, completions_of
from seedlab.diffusion.interviewing import interviewed, next_interviews
from seedlab.diffusion.residual import Residual
from seedlab.errors import SettingsError, counted
from seedlab.experiments.summary import Mean
from seedlab.graph.graph import Graph
from seedlab.graph.labels import label_order
from seedlab.kernels.simulation import APPROACHED, GAINED, NEEDED
from seedlab.readers.surveyed import INTERVIEWED, NAMED
from seedlab.runtime.arrays import Array
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.runtime.random_streams import stream
from seedlab.sampling.forward_simulation import Simulator
from seedlab.settings.campaign import Settings
from seedlab.settings.eta import NO_TARGET
from seedlab.strategies import orderer_for

_WORLDS, _RUNS = 12, 100
_NAMED_COLUMNS = 8


@dataclass(frozen=True)
class Worth:
    """What so many `interviews` save of the `measure` (seeds or cost), or add to it (reach), and what that is now.

    From `low` to `high` is the 95% interval of the mean over simulated networks.
    """

    interviews: int
    measure: str
    now: float
    mean: float
    low: float
    high: float

    def sentences(self, settings: Settings) -> list[str]:
        now, mean, low, high = (f"{one:,.{abs(one) < 10:d}f}" for one in (self.now, self.mean, self.low, self.high))
        more, goal = f"Another {counted(self.interviews, 'interview')}", f"reaching {settings.eta:,} people"
        gain = {
            "seeds": f"save about {mean} of the {now} seeds that {goal} takes",
            "cost": f"save about {mean} of the {now} that {goal} costs",
            "reach": f"add about {mean} to the {now} people whom the budget reaches",
        }[self.measure]
        told = f"{more} should {gain} ({low} to {high})."
        if self.low <= 0:
            return [told, "That may be nothing at all, so more seeds are the safer use of the money."]
        if self.measure == "reach":
            return [told]
        price = f"{self.mean / self.interviews:.2g}" + " of a seed" * (self.measure == "seeds")
        return [told, f"So they pay if one interview costs less than {price}."]


def _order(seen: Graph, settings: Settings, threads: int, monitor: Monitor) -> Array:
    """Twice as many as should meet the target, so that bad luck does not use the list up."""
    residual = Residual(seen, settings, threads)
    residual.monitor, limit = monitor, 16
    found = (orderer := orderer_for(residual)).order(limit)
    while not found.enough and len(found.nodes) == limit:
        found = orderer.order(limit := 2 * limit)
    length = min(2 * (found.enough or len(found.nodes)) + 8, residual.seedable_count)
    return residual.ledger.affordable(orderer.order(length).nodes)


def _price(world: Residual, order: Array) -> float:
    """Of going down the order, past those who have adopted. Where there is no target, the reach counts against it."""
    found = Simulator(world).run(order[None], _RUNS, stream("worth", world.settings.rng_seed), rounds=1)[0]
    if world.settings.eta == NO_TARGET:
        return -float(found[:, GAINED].mean())
    lengths = found[:, NEEDED].clip(1, len(order))
    spent = np.cumsum(world.brief.costs[order])[lengths - 1] * found[:, APPROACHED] / lengths
    return float(np.mean(spent * world.shortfall / found[:, GAINED].clip(1)))


def _worth(graph: Graph, settings: Settings, count: int, threads: int, monitor: Monitor) -> Worth:
    """Each completion stands in for the truth, is interviewed, and judges the seeds from before and from after."""
    completions, quiet, prices = completions_of(graph), monitor.silent(), list[tuple[float, float]]()
    before, numbers = (
        _order(graph, settings, threads, quiet),
        range(AVERAGED, AVERAGED + min(_WORLDS, completions.count)),
    )
    for number in numbers:
        monitor.report(len(prices), len(numbers), "simulated surveys")
        own, world = replace(settings, realization=number), completions[number]
        after = _order(interviewed(world, graph, count, settings.rng_seed), own, threads, quiet)
        truth = Residual(world, settings, threads)
        prices.append((_price(truth, before), _price(truth, after)))
    saved = Mean.of(one - other for one, other in prices)
    measure = "reach" if settings.eta == NO_TARGET else "cost" if settings.cost else "seeds"
    now = abs(float(np.mean([one for one, _ in prices])))
    return Worth(count, measure, now, saved.value, *(saved.interval() or (saved.value, saved.value)))


@dataclass(frozen=True, eq=False, repr=False)
class Interviews(Drawn):
    """Get one from `seedlab.interview`. `worth` is None until some ties are known."""

    graph: Graph = field(repr=False)
    settings: Settings = field(repr=False)
    nodes: Array = field(repr=False)
    worth: Worth | None = None

    def __repr__(self) -> str:
        return f"<Interviews: {counted(len(self.people), 'person', 'people')} next>"

    @property
    def people(self) -> list[str]:
        """Whom to ask, the most named first."""
        return self.graph.labels.of(self.nodes)

    @property
    def warnings(self) -> list[str]:
        return doubts_of(self.graph, self.settings)

    def sentences(self) -> list[str]:
        if self.worth:
            return self.worth.sentences(self.settings)
        return ["No ties are known yet, so these are picked at random. Ask again with their answers."] * (
            not self.graph.arc_count
        )

    def sheet_rows(self) -> list[dict[str, Any]]:
        """By group, with blank columns for whom each names."""
        graph, group = self.graph, self.settings.group
        groups = graph.attributes.column(group) if group else [""] * graph.node_count
        blanks = dict.fromkeys((INTERVIEWED, *(f"{NAMED}{number + 1}" for number in range(_NAMED_COLUMNS))), "")
        nodes = sorted(self.nodes.tolist(), key=lambda node: label_order(groups[node]))
        return [graph.attributes.beside({"name": graph.labels[node]} | blanks, node) for node in nodes]

    def to_frame(self) -> DataFrame:
        """The sheet. Filled in, it can be given as `answers`."""
        return frame_of(self.sheet_rows())

    def to_dict(self) -> dict[str, Any]:
        surveyed = self.graph.survey.count if self.graph.survey else self.graph.node_count
        about = {"people": self.people, "surveyed": surveyed, "eta": int(self.settings.eta) or None}
        return about | {"worth": self.worth and asdict(self.worth), "warnings": self.warnings}


def interviews_for(
    graph: Graph, settings: Settings, count: int, threads: int, monitor: Monitor
) -> Iterator[Interviews]:
    """The people at once, and again with what they are worth."""
    if not graph.survey:
        raise SettingsError("Everybody counts as surveyed, so nobody is left to interview. Say who was (--surveyed).")
    if count > (left := graph.node_count - graph.survey.count):
        raise SettingsError(
            f"Only {counted(left, 'person has', 'people have')} not been surveyed, so there cannot be "
            f"{counted(count, 'more interview')} (--count)."
        )
    settings = replace(settings, rounds=None)
    yield (found := Interviews(graph, settings, next_interviews(graph, count, settings.rng_seed)))
    if graph.arc_count:
        yield replace(found, worth=_worth(graph, settings, count, threads, monitor))
