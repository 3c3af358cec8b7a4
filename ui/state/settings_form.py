"""The settings that carry across pages, as they were entered."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from seedlab.diffusion import check_weights, settings_on
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.learning import Fit
from seedlab.settings import NO_TARGET, SETTINGS, Settings, resolve_eta, takes_needs
from seedlab.strategies import find_strategy

Entered: TypeAlias = Any  # text, a number, None, or a fit


def eta_text(eta: int) -> str:
    """As its field shows it: blank without a target."""
    return "" if eta == NO_TARGET else str(eta)


@dataclass(slots=True)
class SettingsForm:
    """`entered` has a value for each declared setting, valid or not."""

    suggested_eta: str
    entered: dict[str, Entered] = field(default_factory=dict)
    problem: SeedlabError | None = None
    _valid: Settings | None = None

    def __post_init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.entered = {name: setting.default for name, setting in SETTINGS.items()} | {"eta": self.suggested_eta}

    def enter(self, name: str, value: Entered) -> None:
        self.entered[name] = value

    def enter_several(self, values: dict[str, Entered]) -> None:
        self.entered |= values
        if self.entered["budget"] is None and self.entered["eta"] in ("", str(NO_TARGET)):
            self.entered["eta"] = self.suggested_eta

    def use_fit(self, fit: Fit | None) -> None:
        """Its estimates take the place of whatever was set by hand."""
        self.entered |= {"learned": fit, "strength": fit.setting if fit else 1.0, "accept": None, "outside": None}
        self.entered |= {"model": fit.model, "needs": fit.needs} if fit else {}

    def values(self, names: Iterable[str] = SETTINGS, models: Iterable[str] = ()) -> dict[str, Entered]:
        """The need is remembered under every model, but counts only where one of them, or of `models`, takes it."""
        values = {name: self.entered[name] for name in names}
        return (
            values if takes_needs(values.get("model"), values.get("true_model"), *models) else values | {"needs": None}
        )

    def show(self, settings: Settings, without: tuple[str, ...] = ()) -> None:
        values = settings.stored() | {"eta": eta_text(settings.eta)}
        self.entered |= {name: value for name, value in values.items() if name not in without}

    def settings(self, graph: Graph) -> Settings:
        """If they are not valid, `problem` says why and the last valid ones stay in force."""
        try:
            settings = settings_on(graph, **self.values())
            find_strategy(settings.strategy, graph, settings)
            check_weights(graph, settings)
            self._valid, self.problem = settings, None
        except SeedlabError as error:
            self.problem = error
        return self._valid or Settings.on_graph(graph.node_count, self.suggested_eta)

    def move_to(self, graph: Graph, suggested_eta: str) -> None:
        """η follows the new graph's suggestion, unless the user chose one that still fits."""
        chosen = self.entered["eta"] != self.suggested_eta
        self.suggested_eta, self._valid = suggested_eta, None
        try:
            resolve_eta(str(self.entered["eta"]), graph.node_count)
        except SeedlabError:
            chosen = False
        if not chosen:
            self.entered["eta"] = suggested_eta
