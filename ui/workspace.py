"""All that one visitor has loaded, set and computed. It carries across pages."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from seedlab.diffusion import prepare
from seedlab.errors import SeedlabError
from seedlab.experiments.comparison import Comparison
from seedlab.graph import Graph
from seedlab.live import LiveCampaign
from seedlab.readers import read_source
from seedlab.readers.context import Reading
from seedlab.readers.options import UPLOAD_LIMITS, ReadOptions
from seedlab.readers.source import Source
from seedlab.saved.writing import Work
from seedlab.settings import Settings, resolve_eta
from seedlab.strategies import find_strategy
from ui.adviser import Adviser
from ui.game import Game
from ui.samples import BOARDS, FIRST_SAMPLE, SAMPLES, read_sample
from ui.stepper import Stepper
from ui.sweeps import Sweep
from ui.tiny_graph import TinyGraph

Axis = Sequence[object]
DEFAULT_ETA = "10%"
SETTINGS_FIELDS = ("eta", "strategy", "model", "epsilon", "batch", "rng_seed", "realization")
DEFAULT_FORM: dict[str, Any] = {
    "strategy": "asti",
    "model": "ic",
    "epsilon": 0.5,
    "batch": 1,
    "rng_seed": 0,
    "realization": 0,
    "view": "race",
    "strategies": ["asti", "adaptim", "ateuc"],
    "realizations": 20,
    "rivals": ["asti", "adaptim", "ateuc"],
    "etas": "5%, 10%, 20%",
    "models": ["ic"],
    "batches": "1, 4",
    "epsilons": "0.5",
    "adviser": "asti-plus",
    "lesson": 1,
    "board": "karate",
    "goal": BOARDS["karate"],
    "rules": "ic",
    "puzzle": 1,
}
_STEPPERS_KEPT = 6


@dataclass
class Input:
    """A file, and how it was read or why it could not be."""

    source: Source
    reading: Reading = field(default_factory=Reading)
    sample: str | None = None
    is_file: bool = True  # False for edges that were pasted or generated
    error: str | None = None


@dataclass(eq=False)
class Workspace:
    graph: Graph
    loaded: Input | None
    form: dict[str, Any]  # the controls' values, valid or not
    refused: Input | None = None
    problem: SeedlabError | None = None
    sweeps: dict[str, Sweep] = field(default_factory=dict)
    adviser: Adviser | None = None
    set_aside: LiveCampaign | None = None  # a campaign in whose place a saved one was opened
    lessons: dict[int, dict[str, Any]] = field(default_factory=dict)
    game: Game | None = None
    tiny: TinyGraph | None = None
    secret: str = field(default_factory=secrets.token_urlsafe, repr=False)
    link: dict[str, str] = field(default_factory=dict)
    wishes: dict[str, int] = field(default_factory=dict)
    _valid: Settings | None = None
    _steppers: dict[tuple[str, tuple[Settings, ...]], Stepper] = field(default_factory=dict)

    @classmethod
    def fresh(cls) -> "Workspace":
        graph, reading = read_sample(FIRST_SAMPLE)
        sample = SAMPLES[FIRST_SAMPLE]
        return cls(graph, Input(sample.source(), reading, FIRST_SAMPLE), {"eta": sample.eta, **DEFAULT_FORM})

    @property
    def sample(self) -> str | None:
        return self.loaded.sample if self.loaded else None

    @property
    def suggested_eta(self) -> str:
        return SAMPLES[self.sample].eta if self.sample else DEFAULT_ETA

    def settings(self) -> Settings:
        """The form's settings. If they are not valid, `problem` says why and the last valid ones stay in force."""
        try:
            values = {name: self.form[name] for name in SETTINGS_FIELDS[1:]}
            settings = Settings(resolve_eta(self.form["eta"], self.graph.node_count), **values)
            find_strategy(settings.strategy, self.graph)
            prepare(self.graph, settings.model)
            self._valid, self.problem = settings, None
        except SeedlabError as error:
            self.problem = error
        return self._valid or Settings(resolve_eta(self.suggested_eta, self.graph.node_count))

    def use(self, graph: Graph, loaded: Input | None) -> None:
        """η follows the new graph's suggestion, unless the user chose one that still fits."""
        chosen = self.form["eta"] != self.suggested_eta
        self.graph, self.loaded, self.refused, self._valid = graph, loaded, None, None
        self.form["node"] = ""
        try:
            resolve_eta(self.form["eta"], graph.node_count)
        except SeedlabError:
            chosen = False
        if not chosen:
            self.form["eta"] = self.suggested_eta
        for key in [key for key in self._steppers if key[0] != graph.fingerprint]:
            self._steppers.pop(key).stop()

    def use_sample(self, key: str) -> None:
        graph, reading = read_sample(key)
        self.use(graph, Input(SAMPLES[key].source(), reading, key))

    def read(self, given: Input, options: ReadOptions) -> None:
        """A file that cannot be read changes nothing but `refused`."""
        attempt = replace(given, reading=Reading(options, UPLOAD_LIMITS), error=None)
        try:
            self.use(read_source(given.source, attempt.reading), attempt)
        except SeedlabError as error:
            attempt.error = str(error)
            self.refused = attempt

    def rescale(self) -> None:
        if self.loaded:
            self.read(self.loaded, replace(self.loaded.reading.options, rescale=True))
        else:
            self.use(self.graph.rescaled(), None)

    def stepper(self, settings: Sequence[Settings], given: Stepper | None = None) -> Stepper:
        """Each combination of settings has its own run, so one can never be shown for another."""
        key = self.graph.fingerprint, tuple(settings)
        latest = next(reversed(self._steppers), None)
        if latest is not None and (latest != key or given):
            self._steppers[latest].stop()
        known = self._steppers.pop(key, None)
        self._steppers[key] = given or known or Stepper.fresh(self.graph, settings)
        for old in list(self._steppers)[:-_STEPPERS_KEPT]:
            del self._steppers[old]
        return self._steppers[key]

    def advise(self, live: LiveCampaign, notes: list[str] | None = None) -> Adviser:
        if self.adviser:
            self.adviser.stop()
        self.adviser = Adviser(live, notes)
        return self.adviser

    def show_grid(
        self, etas: Axis, rivals: Axis, models: Axis, batches: Axis, epsilons: Axis, realizations: int
    ) -> None:
        texts = {"etas": etas, "batches": batches, "epsilons": epsilons}
        self.form |= {name: ", ".join(map(str, values)) for name, values in texts.items()}
        self.form |= {"rivals": list(rivals), "models": list(models), "realizations": realizations}

    def open_saved(self, work: Work) -> str:
        """Returns the title of the page that shows it."""
        self.use(work.graph, None)
        if isinstance(work, Comparison):
            grid, self.form["rng_seed"] = work.grid, work.grid.rng_seed
            self.show_grid(grid.etas, grid.strategies, grid.models, grid.batches, grid.epsilons, grid.realizations)
            if earlier := self.sweeps.get("experiments"):
                earlier.stop()
            self.sweeps["experiments"] = Sweep(work)
            return "Experiments"
        if isinstance(work, LiveCampaign):
            self.resume_live(work)
            return "Live campaign"
        self.form |= asdict(work.settings) | {"eta": str(work.settings.eta)}
        self.stepper([work.settings], Stepper([work])).go_to(len(work.rounds))
        return "Step through"

    def resume_live(self, live: LiveCampaign) -> None:
        if live is self.set_aside:
            self.set_aside = None
        if self.adviser and self.adviser.live is not live and self.adviser.live.reports:
            self.set_aside = self.adviser.live
        self.use(live.graph, None)
        settings = asdict(live.settings)
        self.form |= {"adviser": settings.pop("strategy"), **settings, "eta": str(live.settings.eta)}
        self.advise(live)

    def weight(self) -> int:
        """Roughly the bytes that it keeps alive, apart from RR-sets, which have their own budget."""
        graphs = {self.graph, *(sweep.comparison.graph for sweep in list(self.sweeps.values()))}
        files = sum(given.source.size for given in (self.loaded, self.refused) if given)
        runs = sum(len(sweep.comparison.cells) for sweep in list(self.sweeps.values()))
        return files + 2_000 * runs + sum(40 * graph.arc_count + 150 * graph.node_count for graph in graphs)

    def release(self) -> None:
        for stepper in list(self._steppers.values()):
            if not stepper.busy:
                stepper.stop()

    def stop(self) -> None:
        for work in (*list(self._steppers.values()), *list(self.sweeps.values()), self.adviser, self.tiny):
            if work:
                work.stop()
