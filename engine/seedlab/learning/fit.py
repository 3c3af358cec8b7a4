"""What has been learned, in numbers and in words."""

from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from seedlab.diffusion.models import model_named
from seedlab.diffusion.posterior import ACCEPT, EFFECTS, SPREAD, Posterior, shifted
from seedlab.errors import counted
from seedlab.graph.graph import Graph
from seedlab.learning.likeness import Shape
from seedlab.learning.second_friend import FINDINGS
from seedlab.learning.verdict import Check
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.ranges import Range, figure
from seedlab.settings.campaign import Settings
from seedlab.settings.needs import needs_setting

NO_PROOF = "A fitted strength is not proof of influence: ties also join people who are alike."
_UNKNOWN_ACCEPT = (
    "Nobody was approached in the past campaign, so the chance of a yes is not known, and the figures allow for any. "
    "Give one for figures to budget on."
)
PARAMETERS = ("strength", "outside", "accept", "group_spread")


@dataclass(frozen=True)
class Past:
    """The campaign that was fitted. `credited` adopters came beyond those of approaching nobody, and `by_choice`
    beyond those of approaching as many at random in the same groups. `unchecked` says why there is no check."""

    people: int
    approached: int
    adopters: int
    shape: Shape
    credited: Range
    by_choice: Range
    check: Check | None = None
    unchecked: str = ""
    second_friend: str = "unknown"  # a key of FINDINGS

    def credit(self) -> str:
        if not self.approached:
            return f"Nobody was approached, so none of the {counted(self.adopters, 'adopter')} is credited to that."
        some, chosen = (f"{one.median:,} ({one.low:,} to {one.high:,})" for one in (self.credited, self.by_choice))
        return (
            f"Of the {counted(self.adopters, 'adopter')}, the model credits {some} to approaching those "
            f"{self.approached:,}. Choosing them, rather than as many at random, brought {chosen}."
        )


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Drawn):
    """Get one from `seedlab.fit`. Each estimate has a `median`, and a `low` and `high` that hold nine times in ten.

    `outside` is the share of those not approached who adopted by themselves, and `accept` the chance of a yes, both in
    a typical group. `wins_over` is the strength in people's terms. `cautions` say what the reports cannot tell. `ess`
    and `r_hat` have each estimate's effective sample size and R-hat.
    """

    strength: Range
    outside: Range
    accept: Range
    wins_over: Range
    posterior: Posterior = field(repr=False)
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # on how the lists were read
    ess: dict[str, float] = field(default_factory=dict, repr=False)
    r_hat: dict[str, float] = field(default_factory=dict, repr=False)
    past: Past | None = field(default=None, repr=False)  # None for a campaign that is under way
    warnings: tuple[str, ...] = ()  # as `notes`, these may name people, and are not saved with it

    def __repr__(self) -> str:
        return (
            f"<Fit: strength {self.strength.text()}, outside {self.outside.percent()}, accept {self.accept.percent()}>"
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Fit) and self.posterior == other.posterior

    def __hash__(self) -> int:
        return hash(self.posterior)

    @property
    def model(self) -> str:
        return self.posterior.model.partition(":")[0]

    @property
    def needs(self) -> int | str | None:
        return needs_setting(spec) if (spec := self.posterior.model.partition(":")[2]) else None

    @property
    def setting(self) -> float:
        """The strength that strategies go by."""
        return float(f"{self.strength.median:.3g}")

    @cached_property
    def group_spread(self) -> Range:
        """The standard deviation of the groups' effects on the log-odds of a yes and of adopting alone."""
        spreads = self.posterior.draws[:, SPREAD].astype(float).round(6).tolist()
        # The draws in which groups do not differ would pull the upper end down, though they are no evidence of it.
        return replace(Range.of(spreads), high=Range.of([one for one in spreads if one] or [0.0]).high)

    @property
    def credited(self) -> Range | None:
        """The adopters who would not have come if nobody had been approached."""
        return self.past.credited if self.past else None

    @property
    def knows_accept(self) -> bool:
        """A past campaign in which nobody was approached says nothing of the chance of a yes."""
        return not self.past or bool(self.past.approached)

    @property
    def check(self) -> Check | None:
        return self.past.check if self.past else None

    @property
    def verdict(self) -> str:
        """Of the check, or why there is none."""
        return self.check.verdict if self.check else self.past.unchecked if self.past else ""

    def unlike(self, graph: Graph) -> str | None:
        """How that graph differs from the one that was fitted, if it does so much."""
        return Shape.of(graph).unlike(self.past.shape) if self.past else None

    def on_the_groups(self) -> list[str]:
        names, spread = self.posterior.groups.names, self.group_spread
        if len(names) < 2:
            return []
        if not spread.low:
            return [f"The {len(names):,} groups may or may not differ: their spread is {spread.text()}."]
        chances = np.median(shifted(self.posterior.draws[:, ACCEPT], self.posterior.draws[:, EFFECTS:]), axis=0)
        keenest, least = int(chances.argmax()), int(chances.argmin())
        return [
            f"The {len(names):,} groups differ, with a spread of {spread.text()}. The chance of a yes runs from "
            f"{figure(100 * chances[least])}% in {self._group(least)} to {figure(100 * chances[keenest])}% in "
            f"{self._group(keenest)}."
        ]

    def _group(self, place: int) -> str:
        name, column = self.posterior.groups.names[place], self.posterior.groups.column
        return f"{column} {name}" if column and name.isdecimal() else name

    def findings(self) -> list[str]:
        """All that `sentences` says beyond the three estimates."""
        past = [self.past.credit(), self.verdict, *(self.check.sentences() if self.check else ())] if self.past else []
        second = [FINDINGS[self.past.second_friend]] if self.past else []
        return [*self.on_the_groups(), *past, *second, *self.cautions]

    def sentences(self) -> list[str]:
        typical, effect = ", in a typical group" * (len(self.posterior.groups) > 1), model_named(self.model).effect
        return [
            f"Strength: {self.strength.text()}. A typical adopter {effect} {self.wins_over.text()} others.",
            f"Adopt by themselves: {self.outside.percent()} of those who were not approached{typical}.",
            f"Chance of a yes: {self.accept.percent() + typical if self.knows_accept else 'not known'}.",
            *self.findings(),
        ]

    def rows(self) -> list[dict[str, float]]:
        names = *PARAMETERS, *(f"effect[{name}]" for name in self.posterior.groups.names)
        return [dict(zip(names, row, strict=True)) for row in self.posterior.draws.tolist()]

    def to_frame(self) -> DataFrame:
        """A row for each joint draw, with each group's effect. Its `attrs` have `ess` and `r_hat`."""
        frame = frame_of(self.rows())
        frame.attrs = {"ess": dict(self.ess), "r_hat": dict(self.r_hat)}
        return frame

    def to_dict(self) -> dict[str, Any]:
        return {
            **{name: asdict(getattr(self, name)) for name in (*PARAMETERS, "wins_over")},
            "model": self.model,
            **({"needs": self.needs} if self.needs else {}),
            "credited": self.credited and asdict(self.credited),
            "credited_to_choice": self.past and asdict(self.past.by_choice),
            "check": self.check and self.check.to_dict(),
            "verdict": self.verdict or None,
            "second_friend": self.past
            and {"finding": self.past.second_friend, "text": FINDINGS[self.past.second_friend]},
            "ess": self.ess,
            "r_hat": self.r_hat,
            "cautions": list(self.cautions),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def fit_of(settings: Settings) -> Fit | None:
    return settings.learned if isinstance(settings.learned, Fit) else None


def fit_remarks(graph: Graph, settings: Settings) -> list[str]:
    """What belongs beside any figure that rests on a past campaign's fit. Empty without one."""
    if not (fit := fit_of(settings)):
        return []
    verdict = f"The fit was checked on the past campaign. {fit.verdict}" if fit.check else fit.verdict
    if fit.check and fit.check.network_fails:
        verdict += " So there is no evidence that chosen names do better than any others."
    doubted = fit.past and fit.past.second_friend == "rises" and not fit.needs
    wrong = "In the past campaign a second adopting friend added more than IC allows, so this model may not suit."
    unknown = _UNKNOWN_ACCEPT * (settings.accept is None and not fit.knows_accept)
    return [*filter(None, [verdict, unknown, fit.unlike(graph), wrong * bool(doubted)])]


def learned_dict(settings: Settings) -> dict[str, Any]:
    """For a result's JSON. Empty without a fit."""
    return {"learned": fit.to_dict()} if (fit := fit_of(settings)) else {}
