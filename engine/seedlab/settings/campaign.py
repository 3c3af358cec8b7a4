"""The settings of one campaign. docs/code.md says how to add one."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

from seedlab.errors import SettingsError, counted
from seedlab.settings import brief
from seedlab.settings.amounts import amount, read_costs
from seedlab.settings.checks import between, one_of, positive, switch, whole
from seedlab.settings.declaration import REQUIRED, apply_checks, declare, table_of
from seedlab.settings.eta import NO_TARGET, eta_count, resolve_eta, stored_eta
from seedlab.settings.learned import Learned, learned_fit
from seedlab.settings.needs import USUAL_NEED, needs_sentence, needs_setting

MOST_STRENGTH = 1e9
_EVERY_COMMAND = ("run", "compare", "next", "exact", "score", "fit", "plan")
_WITH_SCORE = ("run", "compare", "next", "exact", "score", "plan")
_WITH_BELIEF = ("run", "compare", "next", "score", "plan")
MODELS = {
    "ic": ("Independent cascade (IC)", "Each arc passes influence on with its own chance."),
    "lt": ("Linear threshold (LT)", "Active neighbours add up until a node gives in."),
    "complex": (
        "Complex contagion",
        "A node needs several active neighbours, each of whom counts with their own chance.",
    ),
}


def model_key(model: str, needs: int | str | None) -> str:
    """A model with its parameter, as the engine knows it."""
    return f"{model}:{needs or USUAL_NEED}" if model == "complex" else model


def takes_needs(*models: str | None) -> bool:
    return "complex" in models


def short_title(model: str) -> str:
    return model if len(model) > 2 else model.upper()


def _budget(value: Any) -> float:
    """Text is read as a cost is, so that 99,50 or 1.200 is never misread."""
    if isinstance(value, str):
        value = read_costs([value], lambda _: "The budget")[value]
    return positive("The budget", 1e15)(value)


@dataclass(frozen=True, eq=False)
class Settings:
    eta: int = declare(
        REQUIRED,
        "Target η (eta)",
        "Nodes to reach: a count or a percentage.",
        eta_count,
        accepts=int | str,
        plural="etas",
    )
    strategy: str = declare(
        "asti",
        "Strategy",
        "How seeds are chosen.",
        accepts=str | Iterable[Any] | Callable[..., Any],
        plural="strategies",
        commands=("run",),
    )
    model: str = declare(
        "ic",
        "Model",
        "How influence spreads.",
        one_of("The model", MODELS),
        choices=MODELS,
        plural="models",
        commands=_EVERY_COMMAND,
    )
    needs: int | str | None = declare(
        None,
        "Friends needed",
        f"Under complex contagion: a count, a percentage of one's friends, or a column. By default {USUAL_NEED}.",
        needs_setting,
        metavar="N|P%|COLUMN",
        quiet=True,
        commands=_EVERY_COMMAND,
    )
    epsilon: float = declare(
        0.5,
        "Tolerance ε (epsilon)",
        "0.01 to 0.99. Smaller is surer, and slower.",
        between("ε (epsilon)", 0.01, 0.99),
        step=0.05,
        plural="epsilons",
    )
    batch: int = declare(1, "Batch size", "Seeds chosen in each round.", whole("The batch size", 1), plural="batches")
    rng_seed: int = declare(
        0,
        "Random seed",
        "The same number gives the same results.",
        whole("The random seed", 0),
        commands=_EVERY_COMMAND,
    )
    realization: int = declare(
        0, "Realization", "Which hidden roll of the dice to play.", whole("The realization", 0), commands=("run",)
    )
    strength: float = declare(
        1.0,
        "Strength",
        "Every probability times this. 0.5 makes each tie half as persuasive.",
        positive("The strength", MOST_STRENGTH),
        step=0.25,
        commands=_WITH_SCORE,
    )
    true_strength: float | None = declare(
        None,
        "True strength",
        "The world's strength, if it is not the one that the strategies believe.",
        positive("The true strength", MOST_STRENGTH),
        step=0.25,
        plural="true_strengths",
        commands=("run", "compare"),
    )
    true_model: str | None = declare(
        None,
        "True model",
        "The world's model, if it is not the one that the strategies believe.",
        one_of("The true model", MODELS),
        choices=MODELS,
        quiet=True,
        commands=("run", "compare"),
    )
    survey: float | None = declare(
        None,
        "Share surveyed",
        "The strategies see only a survey of this share of the people, such as 20%.",
        between("The share surveyed", 0.001, 1),
        step=0.05,
        plural="surveys",
        share=True,
        quiet=True,
        commands=("compare",),
    )
    learn: bool = declare(
        True,
        "Learn from the reports",
        "Advise and forecast by the strength, outside adoption and refusals that were seen.",
        switch("learn"),
        opposite="no_learn",
        commands=("next",),
    )
    cost: str | None = declare(
        None,
        "Cost",
        "The column with what it costs to approach each person, whether or not they accept.",
        brief.column,
        key="cost_column",
        metavar="COLUMN",
        commands=_WITH_SCORE,
    )
    accept: str | float | None = declare(
        None,
        "Chance of a yes",
        "A number from 0 to 1, or the column that has each person's.",
        brief.chance_or_column,
        metavar="P|COLUMN",
        commands=_WITH_SCORE,
    )
    audience: str | None = declare(
        None,
        "Audience",
        "Only these count toward the target, as in team=red,blue. Anyone may be seeded.",
        brief.audience,
        metavar="COLUMN=A,B",
        commands=_WITH_SCORE,
    )
    group: str | None = declare(
        None,
        "Groups",
        "The column of groups, such as villages. Results are given for each, and learning lets them differ.",
        brief.column,
        metavar="COLUMN",
        commands=_EVERY_COMMAND,
    )
    each_group: bool = declare(False, "η in each group", "Meet the target in every group.", switch("each_group"))
    rounds: int | None = declare(
        None,
        "Deadline in rounds",
        "The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.",
        whole("The number of rounds", 1),
        plural="deadlines",
        key="deadline",
    )
    confidence: float = declare(
        0.95,
        "Confidence",
        "The chance of meeting the target by the deadline.",
        between("The confidence", 0.01, 0.999),
        step=0.01,
        share=True,
    )
    budget: float | None = declare(
        None,
        "Budget",
        "The most to spend. Without a target, reach as many as possible.",
        _budget,
        accepts=str | float | None,
        step=10,
    )
    outside: float | None = declare(
        None,
        "Adopt by themselves",
        "The share of those not approached who adopt by themselves during the campaign, from 0 to 1.",
        between("The outside share", 0, 1),
        step=0.01,
        share=True,
        quiet=True,
        commands=_WITH_BELIEF,
    )
    learned: Learned | None = declare(
        None,
        "Learned from",
        "A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside share.",
        learned_fit,
        accepts=Any,
        metavar="FILE",
        quiet=True,
        commands=_WITH_BELIEF,
    )

    def __post_init__(self) -> None:
        apply_checks(self, SETTINGS)
        if self.each_group and self.group is None:
            raise SettingsError("A target in each group (--each-group) needs a column of groups (--group).")
        if self.eta == NO_TARGET and (self.budget is None or self.each_group):
            why = "To reach it in each group, give it." if self.each_group else "Only a budget can do without it."
            raise SettingsError(f"The target (--eta) must be at least 1 node. {why}")
        if self.needs is not None and not takes_needs(self.model, self.true_model):
            raise SettingsError(
                f"The friends needed (--needs) are for complex contagion (--model complex). Under "
                f"{short_title(self.model)} one friend can be enough."
            )
        if self.learned and self.learned.posterior.model != self.model_key:
            fitted, _, needs = self.learned.posterior.model.partition(":")
            other = "with another need" if fitted == self.model else f"under {short_title(self.model)}"
            raise SettingsError(
                f"The fit was made under the {short_title(fitted)} model, so it does not hold {other}. Choose that "
                f"model (--model {fitted}{f' --needs {needs}' * bool(needs)}), or fit again under this one."
            )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self.stored() == other.stored()

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def on_realization(self, number: int) -> "Settings":
        """As `replace`, without checking the others again: every simulated campaign needs one."""
        other = copy(self)
        vars(other)["realization"] = number
        return other

    def as_believed(self) -> "Settings":
        """Without what only a simulation has: a realization, and a world that differs from the belief."""
        needs = self.needs if takes_needs(self.model) else None
        return replace(self, realization=0, true_strength=None, true_model=None, needs=needs)

    def for_a_picture(self) -> "Settings":
        """Only what bears on the arcs' chances and on people's needs."""
        return Settings(1, model=self.model, needs=self.needs, true_model=self.true_model, strength=self.strength)

    def stored(self) -> dict[str, Any]:
        """As `settings_on` takes them."""
        return vars(self) | {"eta": stored_eta(self.eta)}

    def plain(self) -> dict[str, Any]:
        """Those that are text or numbers, without the quiet ones that are not set."""
        return plain_values(self.stored())

    def to_dict(self) -> dict[str, Any]:
        """As results show them."""
        shown = {SETTINGS[name].key or name: value for name, value in self.plain().items()}
        shown |= {"needs": self.needs or USUAL_NEED} if takes_needs(self.model, self.true_model) else {}
        return shown | {"eta": int(self.eta) or None, "strategy": str(self.strategy)}

    @property
    def briefed(self) -> bool:
        """Whether a brief bears on the campaign. Groups that are only reported do not."""
        parts = self.cost, self.accept, self.audience, self.rounds, self.budget
        return bool(self.each_group or self.outside or self.learned) or any(part is not None for part in parts)

    @property
    def counts_outside(self) -> bool:
        """Whether some people adopt by themselves."""
        return bool(self.learned if self.outside is None else self.outside)

    def brief_line(self, target: str = "η") -> str:
        """What is set of the brief, with this word for the target. Empty if nothing is."""
        accept, sure = self.accept, f" at {100 * self.confidence:g}% confidence" * (self.eta != NO_TARGET)
        parts = (
            self.cost and f"costs from {self.cost}",
            f"{100 * accept:g}% say yes" if isinstance(accept, float) else accept and f"chances from {accept}",
            self.outside and f"{100 * self.outside:g}% adopt by themselves",
            self.audience and f"audience {self.audience}",
            self.group and (f"{target} in each {self.group}" if self.each_group else f"grouped by {self.group}"),
            self.rounds and f"{counted(self.rounds, 'round')}{sure}",
            self.budget and f"a budget of {amount(self.budget)}",
            self.eta == NO_TARGET and "as many as possible",
        )
        return "; ".join(str(part) for part in parts if part)

    def needs_line(self) -> str:
        """Empty unless people need several friends, in the world or in the strategy's belief."""
        return needs_sentence(self.needs or USUAL_NEED) if takes_needs(self.model, self.true_model) else ""

    @property
    def model_key(self) -> str:
        return model_key(self.model, self.needs)

    @property
    def world_key(self) -> str:
        """Of the world's model, whether or not the strategy believes it."""
        return model_key(self.true_model or self.model, self.needs)

    @property
    def world_strength(self) -> float:
        return self.strength if self.true_strength is None else self.true_strength

    @classmethod
    def on_graph(cls, node_count: int, eta: Any, **others: Any) -> "Settings":
        """η may be a percentage of the graph's nodes."""
        return cls(resolve_eta(eta, node_count), **others)


SETTINGS = table_of(Settings)


def plain_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Without a fit, which is shown and saved apart, and without the quiet settings that are not set."""
    left_out = {name for name, setting in SETTINGS.items() if setting.quiet and values.get(name) is None} | {"learned"}
    return {name: value for name, value in values.items() if name not in left_out}
