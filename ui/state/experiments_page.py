"""Experiments: a list of values for each setting that a sweep can vary."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from seedlab.experiments import Grid
from seedlab.graph import Graph
from seedlab.settings import RIVALS, SETTINGS, UNSURVEYED_RIVALS
from ui.state.linked import TEXT, WHOLE, linked, one_of
from ui.state.own_list import OwnStrategies
from ui.state.settings_form import SettingsForm
from ui.state.sweep_page import SweepPage

AXES = {name: SETTINGS[name] for name in ("strategy", *SETTINGS) if SETTINGS[name].plural}
TABS = ("Against η", "Improvement", "Each realization", "By seed number", "Seeds and rounds", "Table")
SURVEY_TAB = "Against the share surveyed"
FIXED = [name for name, setting in SETTINGS.items() if "compare" in setting.commands and not setting.plural]


def _as_text(values: Iterable[object]) -> str:
    """A blank stands for no deadline, no true strength and no target."""
    listed = [str(value) for value in values]
    return "" if listed in (["None"], ["0"]) else ", ".join(listed)


FIRST_AXES = {name: _as_text([setting.default]) for name, setting in AXES.items()}
FIRST_AXES |= {"strategy": ",".join(RIVALS.default), "eta": "5%, 10%, 20%", "batch": "1, 4"}


@dataclass(slots=True)
class ExperimentsPage(SweepPage):
    axes: dict[str, str] = field(default_factory=FIRST_AXES.copy)  # values with commas between them
    tab: str = linked(TABS[0], one_of((SURVEY_TAB, *TABS)))
    model_shown: str = linked("", TEXT)
    measure_shown: str = linked("", TEXT)
    eta_shown: int = linked(0, WHOLE)

    def show(self, values: Mapping[str, Sequence[object]], realizations: int) -> None:
        self.axes = {name: _as_text(values.get(name, [axis.default])) for name, axis in AXES.items()}
        self.realizations = realizations

    def choose_shares(self, shares: str) -> None:
        self.axes["survey"], self.tab = shares, SURVEY_TAB

    def grid(self, graph: Graph, form: SettingsForm, own: OwnStrategies | None = None) -> Grid:
        """Raises if the controls do not make one. Without a list of deadlines, that of the other pages holds."""
        axes = {name: text for name, text in self.axes.items() if text.strip() or AXES[name].default is not None}
        strategies = list(map((own or OwnStrategies()).resolved, RIVALS.several(self.axes["strategy"])))
        strategies += UNSURVEYED_RIVALS if "survey" in axes else ()
        fixed = form.values((*FIXED, "rounds"), AXES["model"].several(self.axes["model"]))
        return Grid.on_graph(graph, self.realizations, **fixed | axes | {"strategy": strategies})

    def stop(self) -> None:
        self.drop_sweep()
