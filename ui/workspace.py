"""All that one visitor has loaded, set and computed. It carries across pages."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from seedlab.diffusion import prepare
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.readers import read_source
from seedlab.readers.context import Reading
from seedlab.readers.options import UPLOAD_LIMITS, ReadOptions
from seedlab.readers.source import Source
from seedlab.settings import Settings, resolve_eta
from seedlab.strategies import find_strategy
from ui.samples import FIRST_SAMPLE, SAMPLES, read_sample
from ui.stepper import Stepper
from ui.sweeps import Sweep

DEFAULT_ETA = "10%"
DEFAULT_FORM: dict[str, Any] = {
    "strategy": "asti",
    "model": "ic",
    "epsilon": 0.5,
    "batch": 1,
    "rng_seed": 0,
    "realization": 0,
}
_STEPPERS_KEPT = 6


@dataclass
class Input:
    """A file, and how it was read or why it could not be."""

    source: Source
    reading: Reading
    sample: str | None = None
    error: str | None = None


@dataclass(eq=False)
class Workspace:
    graph: Graph
    loaded: Input | None
    form: dict[str, Any]  # the controls' values, valid or not
    refused: Input | None = None
    problem: SeedlabError | None = None
    sweeps: dict[str, Sweep] = field(default_factory=dict)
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
            values = {name: self.form[name] for name in DEFAULT_FORM}
            settings = Settings(resolve_eta(self.form["eta"], self.graph.node_count), **values)
            find_strategy(settings.strategy)
            prepare(self.graph, settings.model)
            self._valid, self.problem = settings, None
        except SeedlabError as error:
            self.problem = error
        return self._valid or Settings(resolve_eta(self.suggested_eta, self.graph.node_count))

    def use(self, graph: Graph, loaded: Input | None) -> None:
        """η follows the new graph's suggestion, unless the user chose one that still fits."""
        chosen = self.form["eta"] != self.suggested_eta
        self.graph, self.loaded, self.refused, self._valid = graph, loaded, None, None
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

    def read(self, source: Source, options: ReadOptions, sample: str | None = None) -> None:
        """A file that cannot be read changes nothing but `refused`."""
        attempt = Input(source, Reading(options, UPLOAD_LIMITS), sample)
        try:
            self.use(read_source(source, attempt.reading), attempt)
        except SeedlabError as error:
            attempt.error = str(error)
            self.refused = attempt

    def rescale(self) -> None:
        if self.loaded:
            self.read(self.loaded.source, replace(self.loaded.reading.options, rescale=True), self.sample)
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
