"""A grid of campaigns, and a row for each."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from seedlab.campaigns.outcome import Outcome
from seedlab.diffusion.brief import check_brief, settings_on
from seedlab.diffusion.strength import check_weights
from seedlab.errors import SettingsError
from seedlab.graph.graph import Graph
from seedlab.settings.brief import BRIEF
from seedlab.settings.campaign import SETTINGS, Settings, plain_values, takes_needs
from seedlab.settings.commands import REALIZATIONS
from seedlab.settings.eta import NO_TARGET, Share, stored_eta
from seedlab.strategies import find_strategy

MOST_RUNS = 200_000
_SWEPT = {name: setting for name, setting in SETTINGS.items() if "compare" in setting.commands or name == "strategy"}
_FIRST_COLUMNS = ("eta", "strategy", "model", "epsilon", "batch", "rng_seed", "realization")  # as released
_RUN_ORDER = list(dict.fromkeys(("model", "eta", "true_strength", "strategy", "batch", "epsilon", *_SWEPT)))


@dataclass(frozen=True, eq=False)
class Grid:
    """Every combination of the values, on each of the same realizations. Get one from `Grid.of`."""

    values: Mapping[str, tuple[Any, ...]]  # of each setting, by its name; one value unless it has a `plural`
    realizations: int

    @classmethod
    def of(cls, realizations: int = REALIZATIONS.default, **options: Any) -> "Grid":
        """A setting that is left out has its default. η must be in nodes."""
        values = {}
        for name, setting in _SWEPT.items():
            value = options.get(name, setting.default)
            listed = setting.several(value) if setting.plural else (value,)
            values[name] = tuple(dict.fromkeys(one if one is setting.default else setting.check(one) for one in listed))
            if not values[name]:
                raise SettingsError(f"{setting.title}: choose at least one.")
        grid = cls(values, REALIZATIONS.check(realizations))
        if (combinations := grid.realizations * math.prod(map(len, values.values()))) > MOST_RUNS:
            raise SettingsError(f"That is {combinations:,} runs; the limit is {MOST_RUNS:,}.")
        grid._on_realization(0)
        return grid

    @classmethod
    def on_graph(cls, graph: Graph, realizations: int = REALIZATIONS.default, **options: Any) -> "Grid":
        """Checked against the graph. Each η is as `settings_on` takes it, and with a budget there may be none."""
        brief = {name: options[name] for name in BRIEF if name in options and not SETTINGS[name].plural}
        listed = SETTINGS["eta"].several(options.get("eta")) or (None,)
        etas = [settings_on(graph, eta, **brief).eta for eta in listed]
        if len({isinstance(eta, Share) for eta in etas}) > 1:
            raise SettingsError("With η in each group, give every η as a count or every η as a percentage.")
        grid = cls.of(realizations, **options | {"eta": etas})
        grid.check(graph)
        return grid

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grid) and (self.to_dict(), self["learned"]) == (other.to_dict(), other["learned"])

    @classmethod
    def from_dict(cls, graph: Graph, stored: Mapping[str, Any]) -> "Grid":
        names = {setting.plural or name: name for name, setting in _SWEPT.items()} | {"realizations": "realizations"}
        return cls.on_graph(graph, **{names[key]: value for key, value in stored.items()})

    def to_dict(self) -> dict[str, Any]:
        lists = {
            setting.plural: self[name]
            for name, setting in _SWEPT.items()
            if setting.plural and not (setting.quiet and self[name] == (None,))
        }
        etas = tuple(map(stored_eta, self["eta"]))
        return {**lists, "etas": etas, "realizations": self.realizations, **plain_values(self.fixed())}

    def __getitem__(self, name: str) -> tuple[Any, ...]:
        return self.values[name]

    def fixed(self) -> dict[str, Any]:
        """The settings that a sweep cannot vary."""
        return {name: self[name][0] for name, setting in _SWEPT.items() if not setting.plural}

    def _on_realization(self, number: int) -> list[Settings]:
        """A strategy runs once, under the default, for a setting that it ignores. A deadline ignores the batch."""
        cells: dict[Settings, None] = {}
        for combination in itertools.product(*map(self.__getitem__, _RUN_ORDER)):
            chosen = dict(zip(_RUN_ORDER, combination, strict=True))
            ignored = find_strategy(chosen["strategy"]).ignores + ("batch",) * (chosen["rounds"] is not None)
            if takes_needs(*self["model"]) and not takes_needs(chosen["model"], chosen["true_model"]):
                ignored += ("needs",)
            cells[Settings(realization=number, **{name: chosen[name] for name in chosen if name not in ignored})] = None
        return list(cells)

    def cells(self) -> list[Settings]:
        """A realization at a time, so that partial results can already be paired."""
        return [cell for number in range(self.realizations) for cell in self._on_realization(number)]

    def run_count(self) -> int:
        return self.realizations * len(self._on_realization(0))

    def check(self, graph: Graph) -> None:
        """Refuse now what would fail part-way."""
        if graph.survey and self["survey"] != (None,):
            raise SettingsError("--survey needs the whole network as its world, and this graph is a partial survey.")
        for cell in self._on_realization(0):
            check_brief(graph, cell)
            check_weights(graph, cell)
            find_strategy(cell.strategy, graph, cell)


def run_row(outcome: Outcome) -> dict[str, Any]:
    settings = outcome.settings.to_dict()
    return {
        **{name: settings[name] for name in _FIRST_COLUMNS},
        "seed_count": outcome.seed_count,
        "spread": outcome.spread,
        "reached": None if outcome.settings.eta == NO_TARGET else outcome.reached,
        "rounds": outcome.rounds,
        "seconds": outcome.seconds,
        **{key: settings[key] for key in (setting.key or name for name, setting in _SWEPT.items()) if key in settings},
        "cost": outcome.cost,
        "reach": outcome.reach,
        "declined": outcome.declined,
        "miss": outcome.miss,
    }
