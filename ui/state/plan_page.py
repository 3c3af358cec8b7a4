"""Plan: what it is asked beyond the shared brief, and the plan as it fills up."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

from seedlab.diffusion import settings_on
from seedlab.errors import StaleFileError
from seedlab.graph import Graph
from seedlab.plans import Interviews, Plan, PlanInputs
from seedlab.readers import people_named
from seedlab.runtime import Monitor
from seedlab.settings import COUNT, PLAN_RIVALS, UNNAMED_LIST, plan_rivals, settings_of
from seedlab.strategies import as_shortlist
from ui.jobs.computed import Computed
from ui.jobs.job import Job, spare_threads
from ui.jobs.sweep import scheduler_address
from ui.state.linked import WHOLE, linked, strategy_names
from ui.state.name_entry import NameEntry
from ui.state.own_list import OwnStrategies
from ui.state.settings_form import SettingsForm
from ui.storage.kept import Kept
from ui.storage.work_store import WorkStore

_NAMES_AWAITED_SECONDS = 1.0
_FIGURES_AWAITED_SECONDS = 0.15  # after the names; a second drawing of the page would take longer
SHARED = [
    one.name
    for one in settings_of("plan")
    if one.name not in ("wins_over", "strategies", "forecast", "threads", "rounds")
]


def _question(inputs: PlanInputs) -> PlanInputs:
    """Without what another release may have chosen otherwise."""
    return replace(inputs, simulations=0, rivals=tuple(one for one in inputs.rivals if one not in PLAN_RIVALS))


@dataclass(slots=True)
class PlanPage:
    """A plan needs a deadline to name more than one person, and the other pages must not get one from it."""

    deadline: int = linked(3, WHOLE)  # 0 for none
    against: list[str] = linked([], strategy_names)
    pinned: NameEntry = field(default_factory=NameEntry)
    struck: NameEntry = field(default_factory=NameEntry)
    active: NameEntry = field(default_factory=NameEntry)
    plan: Plan | None = None
    kept: Kept | None = None
    working_title: str | None = None  # of the kept plan, while the next may take its place
    job: Job | None = None
    interview_count: int = COUNT.default
    interviews: Computed[Interviews] = field(default_factory=Computed)
    edited: bool = False  # by a click in a part of the page that redraws alone
    shared_deadline: object = None  # that of the other pages, when last seen

    def follow_deadline(self, form: SettingsForm) -> None:
        """One that is set on another page is taken over."""
        if (rounds := form.entered["rounds"]) != self.shared_deadline:
            self.shared_deadline, self.deadline = rounds, self.deadline if rounds is None else int(rounds)

    def inputs(self, graph: Graph, form: SettingsForm, own: OwnStrategies) -> PlanInputs:
        """Raises if the brief does not suit the graph."""
        settings = settings_on(graph, rounds=self.deadline or None, **form.values(SHARED))
        others = [UNNAMED_LIST] * bool(own.shortlist.names) + [name for name in self.against if name != UNNAMED_LIST]
        pinned, struck, active = (
            tuple(people_named(graph, dict.fromkeys(entry.names)).as_given.tolist()) for entry in self.entries()
        )
        return PlanInputs(
            settings,
            (*(as_shortlist(graph, own.resolved(name)) for name in others), *plan_rivals(settings.cost)),
            pinned,
            struck,
            active,
        )

    def entries(self) -> tuple[NameEntry, NameEntry, NameEntry]:
        return self.pinned, self.struck, self.active

    def keep_apart(self, latest: NameEntry) -> None:
        """The latest word on a person stands."""
        for other in (self.struck, self.active) if latest is self.pinned else (self.pinned,):
            other.names = [name for name in other.names if name not in latest.names]
        self.edited = True

    def toggle(self, entry: NameEntry, name: str) -> None:
        entry.toggle(name)
        self.keep_apart(entry)

    def ask(self, graph: Graph, inputs: PlanInputs, store: WorkStore) -> Plan:
        """A saved plan stands however many campaigns it was judged on, unless there were none."""
        held = self.plan and self.plan.graph is graph and self.plan.inputs.simulations and self.plan.inputs
        if not (self.plan and held and _question(held) == _question(inputs)):
            self.stop()
            self.plan = Plan(graph, inputs)
            if not self.kept or self.kept.deleted or self.kept.cover.title != self.working_title:
                self.kept = store.new(self.plan)
                self.working_title = self.kept.cover.title
            self.go_on()
        self.edited = False
        return self.plan

    def _fill(self, plan: Plan, kept: Kept | None, monitor: Monitor) -> Iterator[None]:
        """It is written once it has its names, and again when it ends or is stopped."""

        def keep() -> None:
            if kept:
                with kept.lock, suppress(StaleFileError):
                    if self.plan is plan and plan.first is not None:
                        kept.store(plan)

        unwritten = True
        try:
            for _ in plan.fill(spare_threads, monitor, scheduler_address()):
                yield
                if unwritten and plan.adds:
                    unwritten = False
                    keep()
        finally:
            keep()

    def go_on(self) -> None:
        plan, patience = self.plan, time.monotonic() + _NAMES_AWAITED_SECONDS
        if plan is None or (self.job and self.job.running and not self.job.monitor.cancel.is_set()):
            return
        self.job = job = Job("Planning", partial(self._fill, plan, self.kept))
        while job.running and not plan.figures() and time.monotonic() < patience:
            patience = min(patience, time.monotonic() + _FIGURES_AWAITED_SECONDS) if plan.adds else patience
            job.wait(0.01)

    def show(self, plan: Plan, kept: Kept) -> None:
        """Saved work. A change of its brief makes a new plan beside it."""
        inputs, names = plan.inputs, plan.graph.labels.of
        self.stop()
        self.plan, self.kept, self.working_title, self.job = plan, kept, None, None
        self.deadline, self.against = (
            inputs.settings.rounds or 0,
            [str(one) for one in inputs.rivals if one not in (*PLAN_RIVALS, UNNAMED_LIST)],
        )
        self.pinned, self.struck, self.active = (
            NameEntry(names(one)) for one in (inputs.pinned, inputs.excluded, inputs.active)
        )

    def stop(self) -> None:
        self.interviews.stop()
        if self.job:
            self.job.cancel()
