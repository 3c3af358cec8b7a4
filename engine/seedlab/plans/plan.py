"""A plan as its user sees it."""

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from seedlab.campaigns.chances import Chances
from seedlab.campaigns.field_sheet import field_sheet
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.planned import Planned
from seedlab.campaigns.record import Record
from seedlab.campaigns.rollouts import Scenario
from seedlab.diffusion.strength import is_guessed
from seedlab.errors import counted
from seedlab.plans import recommendation, verdicts
from seedlab.plans.figures import MEASURES
from seedlab.plans.inputs import Variant
from seedlab.plans.remedies import remedies
from seedlab.plans.results import PlanResults
from seedlab.runtime.arrays import NOTHING
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.runtime.ranges import spanned
from seedlab.runtime.threads import thread_count
from seedlab.strategies import blind_sentence


class Plan(PlanResults, Drawn):
    """Get one from `seedlab.plan`. Each range has a `median`, and a `low` and `high` that hold nine times in ten.

    The figures are of whole campaigns that begin with `seeds`. They are None if nothing was simulated.
    """

    def __repr__(self) -> str:
        cost, chance = self.cost, "" if self.chance is None else f", chance {self.chance:.0%}"
        price = f", {'cost' if self.settings.cost else 'in all'} {spanned(cost)}" if cost else ""
        return f"<Plan: {counted(len(self.seeds), 'person', 'people')} first{price}{chance}>"

    def sentences(self) -> list[str]:
        """The recommendation."""
        return recommendation.sentences(self)

    def go_live(self) -> LiveCampaign:
        """A live campaign with this brief, whose first advice is `seeds`. It keeps what the plan expects."""
        active, excluded = (
            np.unique(np.array(nodes, np.int32)) for nodes in (self.inputs.active, self.inputs.excluded)
        )
        own, start = self.figures(), int(self.brief.by_goal(active).sum())
        record = Record(active, excluded, planned=Planned.of(start, own.outcomes) if own else None)
        live = LiveCampaign(self.graph, self.settings, record, thread_count(None))
        if self.first is not None:
            live.advice = next(live.advising(0, Monitor(), self.first))
        return live

    def to_frame(self) -> DataFrame:
        """A row for each of the first batch and each substitute, with their attributes."""
        return frame_of(self.people())

    def next_chances(self, monitor: Monitor | None = None) -> Chances:
        scenario, first = Scenario(self.settings, self.inputs.start()), NOTHING if self.first is None else self.first
        return Chances.of(self.graph, scenario, first, thread_count(None), monitor or Monitor())

    def chances(self) -> DataFrame:
        """A row for everyone, with their chance of adopting in the first round and whether a chain reaches them."""
        return frame_of(self.next_chances().rows())

    def sheet_rows(self) -> list[dict[str, Any]]:
        first = [] if self.first is None else self.first.tolist()
        return field_sheet(self.graph, self.settings, first, substitutes=list(self.adds)[len(first) :])

    def _listed(self, kind: str, key: str) -> list[dict[str, Any]]:
        targeted = self.inputs.targeted and kind != "budget"
        values = {one: str(one.value) if kind == "rival" else one.value for one in self.all_figures(kind)}
        return [{key: values[one], **found.to_dict(targeted)} for one, found in self.all_figures(kind).items()]

    def _with_outside(self) -> list[dict[str, Any]]:
        """The plan's own figures if they count on it, with the budget that suffices nine times in ten."""
        if (own := self.figures()) and self.settings.counts_outside:
            return [{"budget": self.settings.budget or own.range("cost").high, **own.to_dict(self.inputs.targeted)}]
        return sorted(self._listed("outside", "budget"), key=lambda row: row["budget"])

    def to_dict(self) -> dict[str, Any]:
        own, names, learned = self.figures(), self.graph.labels.of, self.inputs.learned
        unknown = {"simulations": 0, **dict.fromkeys(("chance", "chance_interval", *MEASURES))}
        none = self.figures(Variant("no outside"))
        rivals = self._listed("rival", "strategy")
        for row, rival in zip(rivals, self.all_figures("rival"), strict=True):
            blind = blind_sentence(replace(self.settings, strategy=row["strategy"]))
            row |= {"verdict": verdicts.against(self, rival).text, "blind": blind}
        return {
            **self.settings.to_dict(),
            "seeds": self.seeds,
            "substitutes": self.substitutes,
            "pinned": names(self.inputs.pinned),
            "excluded": names(self.inputs.excluded),
            "already_active": names(self.inputs.active),
            **(own.to_dict(self.inputs.targeted) if own else unknown),
            "groups": {name: one | {"reach": asdict(one["reach"])} for name, one in self.groups().items()},
            "rivals": rivals,
            "by_budget": self._listed("budget", "budget"),
            "by_deadline": self._listed("rounds", "deadline"),
            "by_strength": self._listed("known", "strength"),
            "by_true_strength": self._listed("unnoticed", "true_strength"),
            "with_outside": self._with_outside(),
            "without_outside": none.to_dict(self.inputs.targeted) if none else None,
            "if_nobody": idle.to_dict(False)["reach"] if (idle := self.figures(Variant("nobody"))) else None,
            "if_two_friends": two.to_dict(False)["reach"] if (two := self.figures(Variant("two friends"))) else None,
            "strength_origin": self.strength_origin,
            "learned": learned and learned.to_dict(),
            "guessed": is_guessed(self.graph),
            "recommendation": self.sentences(),
            "remedies": remedies(self),
            "edits": verdicts.edits(self),
            "notes": list(self.notes),
            "warnings": self.warnings,
        }
