"""A plan, whole or so far."""

from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.record import Record
from seedlab.diffusion.brief import Brief, brief_of
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.plans import recommendation, verdicts
from seedlab.plans.agenda import Counts, comparisons, counts_for, lower_targets, matched_to, points
from seedlab.plans.choosing import first_batch, with_substitutes
from seedlab.plans.figures import MEASURES, Ending, Figures
from seedlab.plans.judging import play_all
from seedlab.plans.outside import MOST_CAMPAIGNS, outside_budgets
from seedlab.plans.remedies import remedies
from seedlab.plans.terms import PLAN, Terms, Variant
from seedlab.runtime.arrays import Array
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import Range
from seedlab.runtime.threads import thread_count
from seedlab.settings.campaign import Settings
from seedlab.strategies import blind_sentence

_MOST_FOR_A_PROBE = 60


@dataclass(eq=False, repr=False)
class Plan:
    """Get one from `seedlab.plan`. Each range has a `median`, and a `low` and `high` that hold nine times in ten.

    The figures are of whole campaigns that begin with `seeds`. They are None if nothing was simulated.
    """

    graph: Graph
    terms: Terms
    first: Array | None = None
    adds: dict[int, float] = field(default_factory=dict)  # of the first batch and its substitutes, in their order
    unedited_first: Array | None = None  # without the pins and the exclusions
    endings: dict[Variant, list[Ending]] = field(default_factory=dict)
    wanted: dict[Variant, int] = field(default_factory=dict)
    whole: bool = False
    notes: tuple[str, ...] = ()  # on how its lists were read

    def __post_init__(self) -> None:
        self.terms.check(self.graph)

    def __repr__(self) -> str:
        return f"<Plan: {counted(len(self.seeds), 'person', 'people')} first>"

    @property
    def settings(self) -> Settings:
        return self.terms.settings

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
        endings = self.endings.get(variant)
        return Figures(endings) if endings and len(endings) == self.wanted[variant] else None

    def all_figures(self, kind: str) -> dict[Variant, Figures]:
        return {one: found for one in list(self.wanted) if one.kind == kind and (found := self.figures(one))}

    def _range(self, measure: str) -> Range | None:
        return own.range(measure) if (own := self.figures()) else None

    @property
    def chance(self) -> float | None:
        """Of meeting the target. None without one."""
        if self.is_needless:
            return 1.0
        return own.chance.share if (own := self.figures()) and self.terms.targeted else None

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
        reached = self.brief.by_goal(np.array(self.terms.active, np.int32))
        return bool((reached >= self.brief.targets(self.settings.eta)).all())

    @property
    def strength_origin(self) -> str:
        """measured, learned or guessed. A strength that was set by hand is a guess."""
        if self.terms.learned:
            return "learned"
        return "guessed" if is_guessed(self.graph) or self.settings.strength != 1 else "measured"

    def _play(self, wanted: dict[Variant, int], threads: Callable[[], int], monitor: Monitor) -> Iterator[None]:
        assert self.first is not None
        self.wanted |= wanted
        items = [(one, at + 1) for one in wanted for at in range(len(self.endings.get(one, ())), wanted[one])]
        total, before = sum(self.wanted.values()), sum(map(len, self.endings.values()))
        endings = play_all(self.graph, self.terms, self.first, items, threads, monitor.silent())
        for done, ((variant, _), ending) in enumerate(zip(items, endings, strict=True), before + 1):
            self.endings.setdefault(variant, []).append(ending)
            monitor.report(done, total, "simulated campaigns" if variant == PLAN else "campaigns, with the comparisons")
            yield

    def fill(self, threads: Callable[[], int], monitor: Monitor) -> Iterator[None]:
        """Work out what is missing, the names first. A plan that was cancelled goes on to the same result."""
        graph, terms, quiet = self.graph, self.terms, monitor.silent()
        if self.whole:
            return
        warm_up_for(replace(terms.settings, rounds=1))
        if self.first is None:
            self.first = first_batch(graph, terms, threads(), quiet)
            yield
        if len(self.first) and not self.adds:
            nodes, gains = with_substitutes(graph, terms, self.first, threads(), quiet)
            self.adds = dict(zip(nodes.tolist(), gains.tolist(), strict=True))
        if (terms.pinned or terms.excluded) and self.unedited_first is None:
            self.unedited_first = first_batch(graph, terms.varied(Variant("unedited")), threads(), quiet)
        yield
        if terms.simulations and not self.is_needless:
            counts = Counts.of_plan(self.wanted[PLAN]) if self.wanted else counts_for(graph, terms, quiet)
            yield from self._play({PLAN: counts.plan}, threads, monitor)
            own = Figures(self.endings[PLAN])
            compared, rest = comparisons(terms, own, counts), points(graph, terms, own, counts)
            self.wanted |= compared | rest  # so that the progress has its total
            yield from self._play(compared, threads, monitor)
            for lower in lower_targets(terms, own, self.figures):
                yield from self._play({lower: min(counts.compared, _MOST_FOR_A_PROBE)}, threads, monitor)
            for budget in outside_budgets(graph, terms, own, self.figures):
                yield from self._play({budget: min(terms.simulations, MOST_CAMPAIGNS)}, threads, monitor)
            matched = filter(None, map(matched_to, self.all_figures("rival").values()))
            yield from self._play(dict.fromkeys(matched, counts.compared) | rest, threads, monitor)
        self.whole = True

    def sentences(self) -> list[str]:
        """The recommendation."""
        return recommendation.sentences(self)

    def go_live(self) -> LiveCampaign:
        """A live campaign with this brief, whose first advice is `seeds`."""
        active, excluded = (np.unique(np.array(nodes, np.int32)) for nodes in (self.terms.active, self.terms.excluded))
        live = LiveCampaign(self.graph, self.settings, Record(active, excluded), thread_count(None))
        if self.seeds:
            live.advice = next(live.advising(0, Monitor(), self.first))
        return live

    def people(self) -> list[dict[str, Any]]:
        """A row for each of the first batch and each substitute, with their attributes."""
        first, brief, rows = [] if self.first is None else self.first.tolist(), self.brief, []
        for place, node in enumerate(self.adds or first):
            role = "substitute" if place >= len(first) else "pinned" if node in self.terms.pinned else "first"
            row = {"name": self.graph.labels[node], "role": role, "seed": "no" if role == "substitute" else "yes"}
            adds = round(self.adds[node], 2) if self.adds else None
            rows.append(self.graph.attributes.beside(row | {"cost": float(brief.costs[node]), "adds": adds}, node))
        return rows

    def to_frame(self) -> DataFrame:
        """A row for each of the first batch and each substitute, with their attributes."""
        return frame_of(self.people())

    def groups(self) -> dict[str, dict[str, Any]]:
        """Of each: its `size`, its `reach`, and if it has one, its `eta` and the `chance` of meeting that."""
        own, brief, found = self.figures(), self.brief, {}
        for place, (name, size) in enumerate(zip(brief.groups, brief.group_sizes, strict=True) if own else ()):
            assert own
            eta = int(brief.targets(self.settings.eta)[place]) if self.settings.each_group else None
            chance = eta and sum(one.groups[place] >= eta for one in own.endings) / len(own)
            found[name] = {"size": size, "reach": own.group_range(place), "eta": eta, "chance": chance}
        return found

    def _listed(self, kind: str, key: str) -> list[dict[str, Any]]:
        targeted = self.terms.targeted and kind != "budget"
        values = {one: str(one.value) if kind == "rival" else one.value for one in self.all_figures(kind)}
        return [{key: values[one], **found.to_dict(targeted)} for one, found in self.all_figures(kind).items()]

    def to_dict(self) -> dict[str, Any]:
        own, names, learned = self.figures(), self.graph.labels.of, self.terms.learned
        unknown = {"simulations": 0, **dict.fromkeys(("chance", "chance_interval", *MEASURES))}
        rivals = self._listed("rival", "strategy")
        for row, rival in zip(rivals, self.all_figures("rival"), strict=True):
            blind = blind_sentence(replace(self.settings, strategy=row["strategy"]))
            row |= {"verdict": verdicts.against(self, rival).text, "blind": blind}
        return {
            **self.settings.to_dict(),
            "seeds": self.seeds,
            "substitutes": self.substitutes,
            "pinned": names(self.terms.pinned),
            "excluded": names(self.terms.excluded),
            "already_active": names(self.terms.active),
            **(own.to_dict(self.terms.targeted) if own else unknown),
            "groups": {name: one | {"reach": asdict(one["reach"])} for name, one in self.groups().items()},
            "rivals": rivals,
            "by_budget": self._listed("budget", "budget"),
            "by_deadline": self._listed("rounds", "deadline"),
            "by_strength": self._listed("known", "strength"),
            "by_true_strength": self._listed("unnoticed", "true_strength"),
            "with_outside": sorted(self._listed("outside", "budget"), key=lambda row: row["budget"]),
            "strength_origin": self.strength_origin,
            "learned": learned and learned.to_dict(),
            "guessed": is_guessed(self.graph),
            "recommendation": self.sentences(),
            "remedies": remedies(self),
            "edits": verdicts.edits(self),
            "notes": list(self.notes),
        }
