"""The user's own function: what it is shown, and how its answer is checked."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from seedlab.diffusion.residual import Residual
from seedlab.diffusion.strength import at_strength
from seedlab.errors import Cancelled, SettingsError, UnknownNamesError, counted, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import near_matches
from seedlab.runtime.arrays import Array, frozen
from seedlab.settings.own_strategies import FUNCTION_PREFIX
from seedlab.strategies.common.interface import Choice, Evidence, Strategy


@dataclass(frozen=True, eq=False, repr=False)
class Observed:
    """What a strategy of your own is shown. It cannot be changed, and it holds nothing of the realization.

    Name from 1 to `batch` of the `candidates`, best first. `shortfall` more people must be reached, and `money_left`
    is None without a budget. The `graph` has the probabilities at the believed strength.
    """

    graph: Graph
    batch: int
    shortfall: int
    money_left: float | None
    _active: Array = field(repr=False)
    _seedable: Array = field(repr=False)

    def __repr__(self) -> str:
        return f"<Observed: {self.shortfall:,} to go, a batch of {self.batch:,}>"

    @cached_property
    def active(self) -> frozenset[str]:
        return frozenset(self.graph.labels.of(np.flatnonzero(self._active).tolist()))

    @cached_property
    def candidates(self) -> tuple[str, ...]:
        """Those who are not active, have not said no, are not excluded, and can be paid for."""
        return tuple(self.graph.labels.of(np.flatnonzero(self._seedable).tolist()))

    def _node(self, label: object) -> int:
        if (node := self.graph.labels.find(str(label))) is None:
            raise UnknownNamesError({str(label): near_matches(self.graph.labels, str(label))})
        return node

    def ties(self, label: object) -> dict[str, float]:
        """Whom this person can influence, each with the probability."""
        graph, node = self.graph, self._node(label)
        arcs = slice(*graph.starts[node : node + 2])
        return dict(zip(graph.labels.of(graph.targets[arcs].tolist()), graph.probabilities[arcs].tolist(), strict=True))

    def attributes(self, label: object) -> dict[str, str]:
        return self.graph.attributes.of(self._node(label))


class Consulted:
    def __init__(self, residual: Residual, name: str) -> None:
        self._residual, self._who = residual, f"Your strategy {quoted(name.removeprefix(FUNCTION_PREFIX))}"
        function: Callable[..., Any] | None = getattr(name, "function", None)
        if function is None:
            raise SettingsError(
                f"{self._who} was a Python function, and a saved file holds no code. Its results are here, but to go "
                "on, choose another strategy or give the function again in Python."
            )
        self._function = function

    def _ask(self) -> list[object]:
        residual = self._residual
        money = None if residual.settings.budget is None else round(residual.ledger.money_left, 9)
        masks = (frozen(mask.copy(), np.bool_) for mask in (residual.active, residual.seedable))
        known = at_strength(residual.base_graph, residual.settings.model, residual.settings.strength)
        observed = Observed(known, residual.batch, residual.shortfall, money, *masks)
        try:
            answer = self._function(observed, np.random.default_rng(int(residual.key("own"))))
            if isinstance(answer, set | frozenset):
                return sorted(answer, key=str)  # a set's own order changes from run to run
            one = isinstance(answer, str | bytes | Mapping) or (
                isinstance(answer, tuple) and str(answer) in residual.graph.labels
            )
            if one or not isinstance(answer, Iterable):
                return [] if answer is None else [answer]
            return list(islice(answer, residual.graph.node_count + 1))
        except (Cancelled, MemoryError):
            raise
        except Exception as error:
            fault = f"{type(error).__name__}: {quoted(str(error), 200)}"
            raise SettingsError(f"{self._who}, called as function(observed, rng), raised {fault}.") from error

    def _node(self, label: object) -> int:
        residual, text = self._residual, str(label)
        if (node := residual.graph.labels.find(text)) is None:
            raise SettingsError(f"{self._who} named {quoted(text)}, who is not in the graph. It must return labels.")
        if residual.active[node]:
            raise SettingsError(
                f"{self._who} named {quoted(text)}, who is active already. Choose among the candidates."
            )
        if not residual.seedable[node]:
            raise SettingsError(
                f"{self._who} named {quoted(text)}, who said no, is excluded, or costs more than is left. Choose among "
                "the candidates."
            )
        return node

    def select(self) -> Choice:
        residual, answer = self._residual, self._ask()
        if not answer:
            raise SettingsError(f"{self._who} named nobody. It must return a label, or a list of labels.")
        nodes = [self._node(label) for label in answer[: residual.batch + 1]]
        if len(set(nodes)) < len(nodes):
            twice = next(node for at, node in enumerate(nodes) if node in nodes[:at])
            raise SettingsError(f"{self._who} named {quoted(residual.graph.labels[twice])} twice.")
        if len(answer) > residual.batch:
            raise SettingsError(
                f"{self._who} named {counted(len(answer), 'person', 'people')}, but this round takes at most "
                f"{residual.batch:,} (observed.batch)."
            )
        return Choice(np.array(nodes, np.int32), Evidence("function"))


def strategy_for(name: str) -> Strategy:
    return Strategy(
        name,
        f"Function {name.removeprefix(FUNCTION_PREFIX)}",
        "Adaptive. A Python function of your own.",
        lambda residual: Consulted(residual, name),
        ignores=("epsilon",),
        portable=False,
    )
