"""Experiments: a list of values for each setting that a sweep can vary."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from seedlab.experiments import Grid
from seedlab.graph import Graph
from seedlab.settings import REALIZATIONS, RIVALS, SETTINGS, resolve_eta
from ui.jobs.sweep import Sweep
from ui.state.linked import WHOLE, linked
from ui.state.settings_form import SettingsForm

AXES = {name: SETTINGS[name] for name in ("strategy", *SETTINGS) if SETTINGS[name].plural}
FIXED = [name for name, setting in SETTINGS.items() if "compare" in setting.commands and not setting.plural]
FIRST_AXES = {name: str(setting.default) for name, setting in AXES.items()}
FIRST_AXES |= {"strategy": ",".join(RIVALS.default), "eta": "5%, 10%, 20%", "batch": "1, 4"}


@dataclass(slots=True)
class ExperimentsPage:
    axes: dict[str, str] = field(default_factory=FIRST_AXES.copy)  # values with commas between them
    realizations: int = linked(REALIZATIONS.default, WHOLE)
    sweep: Sweep | None = None
    model_shown: str = ""
    measure_shown: str = ""
    eta_shown: int = 0

    def show(self, values: Mapping[str, Sequence[object]], realizations: int) -> None:
        self.axes = {name: ", ".join(map(str, values.get(name, [axis.default]))) for name, axis in AXES.items()}
        self.realizations = realizations

    def grid(self, graph: Graph, form: SettingsForm) -> Grid:
        """Raises if the controls do not make one."""
        etas = [resolve_eta(eta, graph.node_count) for eta in AXES["eta"].several(self.axes["eta"])]
        grid = Grid.of(self.realizations, **{**self.axes, "eta": etas}, **{name: form.entered[name] for name in FIXED})
        grid.check(graph)
        return grid

    def stop(self) -> None:
        if self.sweep:
            self.sweep.stop()
