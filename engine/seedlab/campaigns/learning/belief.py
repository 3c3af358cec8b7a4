"""What is believed of the world: the strength as it was set, or all that the reports leave possible."""

import threading
import weakref
from dataclasses import astuple, dataclass

import numpy as np

from seedlab.campaigns.learning.chains import Draws, sample
from seedlab.campaigns.learning.fit import Fit
from seedlab.campaigns.learning.history import History, tries_of
from seedlab.campaigns.record import Record
from seedlab.diffusion.strength import check_weights, highest_strength, wins_over
from seedlab.graph.graph import Graph
from seedlab.runtime.arrays import Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.sampling.varied_worlds import World
from seedlab.settings.campaign import Settings

_WIDE = 4  # high over low
_UNCLEAR = 0.4  # the width of the range of the share of adopters who started by themselves
_MOST_KEPT = 256
_GOLDEN = (5**0.5 - 1) / 2

_lock = threading.Lock()
_known: "weakref.WeakKeyDictionary[Graph, dict[tuple[object, ...], Belief]]" = weakref.WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Belief:
    """`worlds` has a `World` in each row, for what is still to come. Without a `fit` there is only one.

    `draws` has rows of strength, outside share and chance of a yes, for the campaign so far.
    """

    strength: float  # for the strategies, which take one, and hardly mind its third digit
    worlds: Array
    draws: Array
    fit: Fit | None = None

    @classmethod
    def as_set(cls, strength: float) -> "Belief":
        return cls(strength, np.array([World(strength)]), np.array([[strength, 0.0, 1.0]]))


def _cautions(history: History, draws: Draws, strength: Range, highest: float) -> tuple[str, ...]:
    cautions, alone = [], Range.of(draws.rows[:, 3].tolist())
    if history.others_won and alone.high - alone.low >= _UNCLEAR:
        cautions.append(
            "The reports cannot tell strength from outside adoption: of the adopters who were no seeds, anything from "
            f"{alone.low:.0%} to {alone.high:.0%} may have come by themselves."
        )
    if history.others_won and history.approached and not history.seeds_won:
        cautions.append("Nobody who was approached has adopted. If some did, they must be listed as adopters too.")
    if strength.high > _WIDE * strength.low:
        cautions.append("There is too little evidence to pin the strength down, so its range is wide.")
    if strength.high == highest:
        cautions.append(
            f"At a strength of {highest:g} every probability is at its cap, so any higher one fits as well."
        )
    if not draws.settled:
        cautions.append("The fit did not settle within its limit of work, so take these ranges as rough.")
    return tuple(cautions)


def _believed(graph: Graph, model: str, history: History, draws: Draws) -> Belief:
    highest = highest_strength(graph, model)
    rows = np.minimum(draws.rows[:, :3], [highest, 1, 1])
    strength, outside, accept = (Range.of(column.tolist()) for column in rows.T)
    people = Range(*(wins_over(graph, model, value) for value in astuple(strength)))
    fit = Fit(strength, outside, accept, people, _cautions(history, draws, strength, highest))
    # No report says whether outside adoption goes on. It has stopped in a quarter of the worlds, and keeps its
    # pace in another quarter.
    lasting = np.clip(2 * (np.arange(len(rows)) * _GOLDEN % 1) - 0.5, 0, 1)
    paces = rows[:, 1] * lasting / max(history.approached, 1)
    return Belief(float(f"{strength.median:.2g}"), np.c_[rows[:, 0], paces, rows[:, 2]], rows, fit)


def learn(graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> Belief:
    """From all that the record holds. Without anything to learn from, it is the strength as set."""
    if not record.tells:
        return Belief.as_set(settings.strength)
    check_weights(graph, settings)
    history = History.of(record, graph.node_count)
    key = settings.model, settings.strength, settings.rng_seed, history.digest()
    with _lock:
        known = _known.setdefault(graph, {})
        belief = known.get(key)
    if belief is None:
        tries = tries_of(graph, settings.model, history, settings.strength)
        belief = _believed(graph, settings.model, history, sample(tries, settings.rng_seed, threads, monitor))
        with _lock:
            known[key] = belief
            if len(known) > _MOST_KEPT:
                del known[next(iter(known))]
    return belief


def in_use(graph: Graph, settings: Settings, record: Record, threads: int, monitor: Monitor) -> Belief:
    """What advice and forecasts go by."""
    return learn(graph, settings, record, threads, monitor) if settings.learn else Belief.as_set(settings.strength)
