"""One visitor's graph and settings, which carry across pages, and the state of each page."""

import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from seedlab.campaigns import Chances
from seedlab.errors import SeedlabError, StaleFileError
from seedlab.experiments import Weaker
from seedlab.graph import Graph
from seedlab.learning import Fit
from seedlab.readers import (
    UPLOAD_LIMITS,
    Reading,
    Source,
    bare_list,
    lists_people,
    read_source,
    ties_first,
    with_answers,
    with_doubt_of_the_unasked,
    with_people,
    with_surveyed,
)
from seedlab.saved import Cover
from seedlab.settings import BRIEF, RIVALS, SETTINGS, ReadOptions, Settings
from seedlab.strategies import STRATEGIES
from ui.jobs.computed import Computed
from ui.jobs.stepper import Stepper
from ui.state.compare_page import ComparePage
from ui.state.experiments_page import FIRST_AXES, ExperimentsPage
from ui.state.graph_page import GraphPage, Input
from ui.state.learn_page import LearnPage
from ui.state.live_page import LivePage
from ui.state.own_list import OwnStrategies
from ui.state.past_campaign import PastCampaign
from ui.state.picture import PictureChoice
from ui.state.plan_page import PlanPage
from ui.state.play_page import PlayPage
from ui.state.samples import FIRST_SAMPLE, SAMPLES, read_sample
from ui.state.settings_form import SettingsForm
from ui.state.step_page import StepPage, SteppedRuns
from ui.storage.kept import Kept
from ui.storage.work_store import WorkStore

_SMALL_GRAPH_NODES = 1_000


def first_eta(graph: Graph) -> str:
    """On a small graph, one seed often reaches 10%, which leaves nothing to step through."""
    return "30%" if graph.node_count <= _SMALL_GRAPH_NODES else "10%"


def _built_in(strategies: Sequence[str]) -> list[str]:
    """Those that suit any graph, or the usual ones if that leaves none."""
    return [name for name in strategies if name.strip() in STRATEGIES] or list(RIVALS.default)


@dataclass(slots=True)
class Arrival:
    """What a link asks the page to do, once."""

    round: int | None = None
    run: bool = False


@dataclass(eq=False, slots=True)
class Workspace:
    graph: Graph
    form: SettingsForm
    graph_page: GraphPage
    store: WorkStore
    kept_graph: Kept | None = None  # the kept work that holds the graph, unless it is a sample
    kept_fit: Kept | None = None  # and that which holds the fit that was last made or opened
    runs: SteppedRuns = field(default_factory=SteppedRuns)
    step: StepPage = field(default_factory=StepPage)
    compare: ComparePage = field(default_factory=ComparePage)
    experiments: ExperimentsPage = field(default_factory=ExperimentsPage)
    plan: PlanPage = field(default_factory=PlanPage)
    own: OwnStrategies = field(default_factory=OwnStrategies)
    live: LivePage = field(default_factory=LivePage)
    learn: LearnPage = field(default_factory=LearnPage)
    play: PlayPage = field(default_factory=PlayPage)
    weaker: Computed[Weaker] = field(default_factory=Computed)  # for the result that is on the screen
    chances: Computed[Chances] = field(default_factory=Computed)
    colour_by: str | None = None
    picture: PictureChoice = field(default_factory=PictureChoice)
    secret: str = field(default_factory=secrets.token_urlsafe, repr=False)
    page: str = ""
    link: dict[str, str] = field(default_factory=dict)
    view: dict[str, str] = field(default_factory=dict)  # what the page shows, apart from the graph and the settings
    losses: list[str] = field(default_factory=list)  # warnings about lost work or a bad link, until dismissed
    arrival: Arrival = field(default_factory=Arrival)

    @classmethod
    def fresh(cls, store: WorkStore) -> "Workspace":
        graph, reading = read_sample(FIRST_SAMPLE)
        sample = SAMPLES[FIRST_SAMPLE]
        return cls(graph, SettingsForm(sample.eta), GraphPage(Input(sample.source(), reading, FIRST_SAMPLE)), store)

    @property
    def sample(self) -> str | None:
        """With a table of people or a survey added, a sample is the visitor's own graph."""
        loaded = self.graph_page.loaded
        if not loaded or not loaded.sample or loaded.surveyed or loaded.bare:
            return None
        return loaded.sample if loaded.people is SAMPLES[loaded.sample].people else None

    def settings(self) -> Settings:
        self.form.enter("strategy", self.own.resolved(str(self.form.entered["strategy"])))
        return self.form.settings(self.graph)

    @property
    def fit(self) -> Fit | None:
        """The one that is in use."""
        found: Fit | None = self.form.entered["learned"]
        return found

    def use_fit(self, fit: Fit | None, kept: Kept | None = None) -> None:
        self.form.use_fit(fit)
        self.kept_fit = kept or self.kept_fit
        if self.live.kept and not self.live.kept.cover.revision:  # only looked at, so it starts afresh
            self.live.open(None, self.graph)

    def keep_fit(self, fit: Fit, title: str) -> None:
        """A new one is put to use. One that has been checked since takes its own place."""
        kept = self.kept_fit
        if not kept or kept.deleted or kept.work != fit:
            self.use_fit(fit, kept := self.store.new(fit, Cover(title)))
        elif self.fit == fit:
            self.form.enter("learned", fit)
        with suppress(StaleFileError):
            kept.store(fit)

    def stepper(self, settings: Sequence[Settings]) -> Stepper:
        return self.runs.of(self.graph, settings)

    def _keep(self, graph: Graph, same_file: bool) -> Kept:
        """Stores the graph. A new reading of the same file replaces the earlier one."""
        kept = self.kept_graph
        if not (same_file and kept and isinstance(kept.work, Graph) and not kept.deleted):
            kept = self.store.new(graph)
        with suppress(StaleFileError):
            kept.store(graph)
        return kept

    def _forget_the_people(self) -> None:
        """Resets the lists, columns and counts that only fit the previous graph."""
        self.plan.stop()
        self.plan, self.own = PlanPage(deadline=self.plan.deadline), OwnStrategies()
        self.compare.strategies = _built_in(self.compare.strategies)
        axes = self.experiments.axes
        axes["strategy"] = ",".join(_built_in(axes["strategy"].split(",")))
        if not all(target.strip().endswith("%") for target in axes["eta"].split(",")):
            axes["eta"] = FIRST_AXES["eta"]
        if self.form.entered["strategy"] not in STRATEGIES:
            self.form.enter("strategy", SETTINGS["strategy"].default)

    def use(self, graph: Graph, loaded: Input | None, kept: Kept | None = None) -> None:
        earlier = self.graph_page.loaded
        same_file = kept is None if loaded is None else earlier is not None and earlier.source is loaded.source
        if not same_file and graph.fingerprint != self.graph.fingerprint:  # these are about one network
            self.form.entered |= {
                name: SETTINGS[name].default for name in ("true_strength", "true_model", "needs", *BRIEF)
            }
            self.form.use_fit(self.fit)
            self._forget_the_people()
            # A fit's check goes on.
            self.graph_page.past, self.picture = PastCampaign(fitting=self.graph_page.past.fitting), PictureChoice()
            self.graph_page.section = "reading"
        self.graph, self.graph_page.loaded, self.graph_page.refused = graph, loaded, None
        self.step, self.graph_page.people_error = StepPage(), None
        self.kept_graph = None if self.sample else kept or self._keep(graph, same_file)
        suggested = self.form.suggested_eta if same_file else first_eta(graph)
        self.form.move_to(graph, SAMPLES[self.sample].eta if self.sample else suggested)
        self.runs.keep_only(graph)
        self.play.notice_new_graph(graph if loaded and not (same_file or self.sample) else None)

    def use_sample(self, key: str) -> None:
        graph, reading = read_sample(key)
        self.use(graph, Input(SAMPLES[key].source(), reading, key, people=SAMPLES[key].people))

    def read(self, given: Input, options: ReadOptions) -> None:
        """A file that cannot be read changes nothing but `refused`."""
        attempt = replace(given, reading=Reading(options, UPLOAD_LIMITS), error=None, lists_people=False)
        try:
            graph = (bare_list if given.bare else read_source)(given.source, attempt.reading)
        except SeedlabError as error:
            attempt.error = str(error)
            self.graph_page.refused = attempt
            return
        try:
            graph = with_people(graph, given.people, attempt.reading) if given.people else graph
            if given.surveyed:
                graph = with_surveyed(graph, given.surveyed, attempt.reading)
            for sheet in given.answers:
                graph = with_answers(graph, sheet, attempt.reading)
            self.use(
                graph if graph.survey or given.surveyed else with_doubt_of_the_unasked(graph, attempt.reading), attempt
            )
        except SeedlabError as error:  # keep the table: it may fit once the ties are read correctly
            self.use(graph, attempt)
            self.graph_page.people_error = str(error)

    def take_files(self, files: Sequence[Source]) -> None:
        """Ties, or ties and people in either order. A lone table of the loaded graph's people is put to the user."""
        loaded = self.graph_page.loaded
        if len(files) == 2:
            ties, people = ties_first(files[0], files[1], UPLOAD_LIMITS)
            self.read(Input(ties, people=people), ReadOptions())
        elif not self.sample and lists_people(
            files[0], self.graph, loaded.reading if loaded else Reading(limits=UPLOAD_LIMITS)
        ):
            error = f"It has a row for each person in {self.graph.name}, so it seems to list people rather than ties."
            self.graph_page.refused = Input(files[0], error=error, lists_people=True)
        else:
            self.read(Input(files[0]), ReadOptions())

    def use_people(self, people: Source | None) -> None:
        if loaded := self.graph_page.loaded:
            self.read(replace(loaded, people=people), loaded.reading.options)
        elif people:
            try:
                self.use(with_people(self.graph, people, Reading(limits=UPLOAD_LIMITS)), None)
            except SeedlabError as error:
                self.graph_page.people_error = str(error)

    def _change_survey(self, change: Callable[[Graph, Reading], Graph], loaded: Input | None) -> None:
        """What cannot be used changes nothing. `loaded` is the graph's file with that change, if there is one."""
        before, reading = (self.graph, self.graph_page.loaded), Reading(limits=UPLOAD_LIMITS)
        try:
            self.read(loaded, loaded.reading.options) if loaded else self.use(change(self.graph, reading), None)
            error = self.graph_page.people_error
        except SeedlabError as refusal:
            error = str(refusal)
        if error:
            self.use(*before)
        self.graph_page.people_error = error

    def use_surveyed(self, people: object) -> None:
        loaded = self.graph_page.loaded
        changed = replace(loaded, surveyed=people, answers=loaded.answers if people else ()) if loaded else None
        self._change_survey(lambda graph, reading: with_surveyed(graph, people, reading), changed)

    def add_answers(self, sheet: Source) -> None:
        loaded = self.graph_page.loaded
        changed = replace(loaded, answers=(*loaded.answers, sheet)) if loaded else None
        self._change_survey(lambda graph, reading: with_answers(graph, sheet, reading), changed)

    def read_as_people(self, file: Input) -> None:
        self.read(Input(file.people or file.source, bare=True), ReadOptions())

    def rescale(self) -> None:
        if loaded := self.graph_page.loaded:
            self.read(loaded, replace(loaded.reading.options, rescale=True))
        else:
            self.use(self.graph.rescaled(), None)

    def weight(self) -> int:
        """Roughly the bytes that it keeps alive, apart from RR-sets, which have their own budget."""
        comparisons = [sweep.comparison for sweep in (self.compare.sweep, self.experiments.sweep) if sweep]
        graphs = {self.graph, *(comparison.graph for comparison in comparisons)}
        graphs |= {self.live.campaign.graph} if self.live.kept else set()
        runs = sum(len(comparison.cells) for comparison in comparisons)
        return (
            self.graph_page.weight() + 2_000 * runs + sum(40 * one.arc_count + 150 * one.node_count for one in graphs)
        )

    def stop(self) -> None:
        for part in (
            self.runs,
            self.compare,
            self.experiments,
            self.plan,
            self.live,
            self.weaker,
            self.chances,
            self.graph_page.past.fitting,
        ):
            part.stop()
