"""A plan's names and simulated campaigns, whole or so far."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.doubts import doubts_of
from seedlab.campaigns.outcome import Outcome
from seedlab.campaigns.rollouts import Scenario, rollouts
from seedlab.diffusion.belief import belief_of
from seedlab.diffusion.brief import Brief, brief_of
from seedlab.diffusion.completions import completions_of
from seedlab.diffusion.models import TWO_FRIENDS_SAME_TIES
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import quoted
from seedlab.graph.graph import Graph
from seedlab.plans.choosing import first_batch, with_substitutes
from seedlab.plans.figures import Figures
from seedlab.plans.inputs import PLAN, PlanInputs, Variant
from seedlab.plans.variants import (
    Counts,
    comparisons,
    counts_for,
    is_quick,
    lower_targets,
    matched_to,
    outside_matters,
    points,
)
from seedlab.readers.named_people import marked_as_adopters
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import Settings, model_key, takes_needs

_MOST_FOR_A_PROBE = 60
_NAMES_ALONE = {  # and the model of their world, unless it is the plan's
    Variant("names"): "",
    Variant("two friends"): model_key("complex", 2),
    Variant("two friends, same ties"): TWO_FRIENDS_SAME_TIES.name,
}


@dataclass(eq=False, repr=False)
class PlanResults:
    """The figures are of whole campaigns that begin with `seeds`. They are None if nothing was simulated."""

    graph: Graph
    inputs: PlanInputs
    first: Array | None = None
    adds: dict[int, float] = field(default_factory=dict)  # of the first batch and its substitutes, in their order
    unedited_first: Array | None = None  # without the pins and the exclusions
    outcomes: dict[Variant, list[Outcome]] = field(default_factory=dict)
    wanted: dict[Variant, int] = field(default_factory=dict)
    whole: bool = False
    notes: tuple[str, ...] = ()  # on how its lists were read
    list_warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.inputs.check(self.graph)

    @property
    def settings(self) -> Settings:
        return self.inputs.settings

    @property
    def warnings(self) -> list[str]:
        return [
            *self.list_warnings,
            *doubts_of(self.graph, self.settings, self.inputs.rivals),
            *self.on_past_adopters(),
        ]

    def on_past_adopters(self) -> list[str]:
        column, adopters = ("", NOTHING) if self.inputs.active else marked_as_adopters(self.graph)
        if not (named := int(np.isin(NOTHING if self.first is None else self.first, adopters).sum())):
            return []
        return [
            f"The column {quoted(column)} says yes for {named:,} of the first names, but the plan takes nobody to have "
            f"adopted yet. If they have, say so (--active column:{column})."
        ]

    @property
    def brief(self) -> Brief:
        return brief_of(self.graph, self.settings)

    @property
    def seeds(self) -> list[str]:
        """Whom to approach first."""
        return [] if self.first is None else self.graph.labels.of(self.first)

    @property
    def substitutes(self) -> list[str]:
        return self.graph.labels.of(list(self.adds)[len(self.seeds) :])

    def figures(self, variant: Variant = PLAN) -> Figures | None:
        """Only once all of its campaigns are in, so that no figure moves while it is read."""
        outcomes = self.outcomes.get(variant)
        return Figures(outcomes) if outcomes and len(outcomes) == self.wanted[variant] else None

    def all_figures(self, kind: str) -> dict[Variant, Figures]:
        return {one: found for one in list(self.wanted) if one.kind == kind and (found := self.figures(one))}

    def _range(self, measure: str) -> Range | None:
        return own.range(measure) if (own := self.figures()) else None

    @property
    def chance(self) -> float | None:
        """Of meeting the target. None without one."""
        if self.is_needless:
            return 1.0
        return own.chance.share if (own := self.figures()) and self.inputs.targeted else None

    @property
    def seed_count(self) -> Range | None:
        return self._range("seed_count")

    @property
    def cost(self) -> Range | None:
        return self._range("cost")

    @property
    def rounds(self) -> Range | None:
        return self._range("rounds")

    @property
    def reach(self) -> Range | None:
        return self._range("reach")

    @property
    def is_needless(self) -> bool:
        """Whether those who have adopted already meet the target."""
        reached = self.brief.by_goal(np.array(self.inputs.active, np.int32))
        return bool((reached >= self.brief.targets(self.settings.eta)).all())

    @property
    def strength_origin(self) -> str:
        """measured, learned or guessed. A strength that was set by hand is a guess."""
        if self.inputs.learned and self.settings.strength == self.inputs.learned.setting:
            return "learned"
        return "guessed" if is_guessed(self.graph) or self.settings.strength != 1 else "measured"

    def _scenario(self, variant: Variant, threads: int, monitor: Monitor) -> Scenario:
        inputs = self.inputs.varied(variant)
        settings, start = inputs.settings, inputs.start()
        if isinstance(variant.value, str):  # a rival may choose by chance, so its campaigns share no first round
            return Scenario(replace(settings, strategy=variant.value), start, whole=True)
        if variant.kind == "unnoticed":
            return Scenario(replace(settings, true_strength=float(variant.value)), start, first=self.first)
        if variant.kind == "no outside, unnoticed":
            return Scenario(settings, start, truth=belief_of(self.graph, settings).without_outside(), first=self.first)
        if variant in _NAMES_ALONE:
            truth = belief_of(self.graph, settings).with_model(_NAMES_ALONE[variant] or settings.model_key)
            return Scenario(replace(settings, rounds=None), start, truth=truth, order=self.first)
        if variant.kind == "nobody":
            return Scenario(replace(settings, rounds=None), start, order=NOTHING)
        if variant == PLAN:
            return Scenario(settings, start, first=self.first)
        return Scenario(
            settings, start, first=first_batch(self.graph, inputs, threads, monitor) if inputs.pinned else None
        )

    def _sampled_for(self, variant: Variant) -> Settings:
        """Variants share a pool where they can: the plan's own, or that for the largest budget."""
        if variant.kind == "budget":
            variant = max(one for one in self.wanted if one.kind == "budget")
        shares = variant.kind in ("rounds", "unnoticed", "no outside, unnoticed")
        return self.settings if shares else self.inputs.varied(variant).settings

    def _play(
        self, wanted: dict[Variant, int], threads: Callable[[], int], monitor: Monitor, scheduler: str | None
    ) -> Iterator[None]:
        self.wanted |= wanted
        runs, variants = [], list[Variant]()
        for variant, count in wanted.items():
            if (done := len(self.outcomes.get(variant, ()))) < count:
                scenario = self._scenario(variant, threads(), monitor.silent())
                if scenario.order is None and is_quick(scenario.settings):
                    scenario = replace(scenario, quick=self._sampled_for(variant))
                runs += scenario.numbered(count, done)
                variants += [variant] * (count - done)
                yield
        total, before = sum(self.wanted.values()), sum(map(len, self.outcomes.values()))
        played = rollouts(self.graph, runs, threads, monitor.silent(), scheduler)
        for done, (variant, outcome) in enumerate(zip(variants, played, strict=True), before + 1):
            self.outcomes.setdefault(variant, []).append(replace(outcome, seed_nodes=(), gains=()))
            monitor.report(done, total, "simulated campaigns" if variant == PLAN else "campaigns, with the comparisons")
            yield

    def fill(self, threads: Callable[[], int], monitor: Monitor, scheduler: str | None = None) -> Iterator[None]:
        """Work out what is missing, the names first. A plan that was cancelled goes on to the same result."""
        graph, inputs, quiet = self.graph, self.inputs, monitor.silent()
        if self.whole:
            return
        warm_up_for(replace(inputs.settings, rounds=1))
        if graph.survey:
            completions_of(graph).draw_all(threads(), quiet)
        if self.first is None:
            self.first = first_batch(graph, inputs, threads(), quiet)
            yield
        if len(self.first) and not self.adds:
            nodes, gains = with_substitutes(graph, inputs, self.first, threads(), quiet)
            self.adds = dict(zip(nodes.tolist(), gains.tolist(), strict=True))
        if (inputs.pinned or inputs.excluded) and self.unedited_first is None:
            self.unedited_first = first_batch(graph, inputs.varied(Variant("unedited")), threads(), quiet)
        yield
        if inputs.simulations and not self.is_needless:
            counts = Counts.of_plan(self.wanted[PLAN]) if self.wanted else counts_for(graph, inputs, quiet)
            play = partial(self._play, threads=threads, monitor=monitor, scheduler=scheduler)
            yield from play({PLAN: counts.plan})
            own = Figures(self.outcomes[PLAN])
            if outside_matters(graph, inputs):
                yield from play({Variant("nobody"): counts.plan})
            if len(self.first) and not takes_needs(inputs.settings.model):
                for variant in list(_NAMES_ALONE)[: 2 + (graph.scheme == "wc")]:
                    yield from play({variant: counts.point})
            compared, rest = comparisons(graph, inputs, own, counts), points(graph, inputs, own, counts)
            self.wanted |= compared | rest  # so that the progress has its total
            yield from play(compared)
            for lower in lower_targets(inputs, own, self.figures):
                yield from play({lower: min(counts.compared, _MOST_FOR_A_PROBE)})
            matched = filter(None, map(matched_to, self.all_figures("rival").values()))
            yield from play(dict.fromkeys(matched, counts.compared) | rest)
        self.whole = True

    def people(self) -> list[dict[str, Any]]:
        """A row for each of the first batch and each substitute, with their attributes."""
        first, brief, rows = [] if self.first is None else self.first.tolist(), self.brief, []
        for place, node in enumerate(self.adds or first):
            role = "substitute" if place >= len(first) else "pinned" if node in self.inputs.pinned else "first"
            row = {"name": self.graph.labels[node], "role": role, "seed": "no" if role == "substitute" else "yes"}
            adds = round(self.adds[node], 2) if self.adds else None
            rows.append(self.graph.attributes.beside(row | {"cost": float(brief.costs[node]), "adds": adds}, node))
        return rows

    def groups(self) -> dict[str, dict[str, Any]]:
        """Of each: its `size`, its `reach`, and if it has one, its `eta` and the `chance` of meeting that."""
        own, brief, found = self.figures(), self.brief, {}
        for place, (name, size) in enumerate(zip(brief.groups, brief.group_sizes, strict=True) if own else ()):
            assert own
            eta = int(brief.targets(self.settings.eta)[place]) if self.settings.each_group else None
            chance = eta and sum(one.groups[place] >= eta for one in own.outcomes) / len(own)
            found[name] = {"size": size, "reach": own.group_range(place), "eta": eta, "chance": chance}
        return found
