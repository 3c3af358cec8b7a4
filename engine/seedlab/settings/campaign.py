"""The settings of one campaign. docs/code.md says how to add one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from seedlab.errors import SettingsError, counted
from seedlab.settings import brief
from seedlab.settings.amounts import amount, read_costs
from seedlab.settings.checks import between, one_of, positive, switch, whole
from seedlab.settings.declaration import REQUIRED, apply_checks, declare, table_of
from seedlab.settings.eta import NO_TARGET, eta_count, resolve_eta, stored_eta

MOST_STRENGTH = 1e9
_EVERY_COMMAND = ("run", "compare", "next", "exact", "score", "fit", "plan")
_WITH_SCORE = ("run", "compare", "next", "exact", "score", "plan")
MODELS = {
    "ic": ("Independent cascade (IC)", "Each arc passes influence on with its own chance."),
    "lt": ("Linear threshold (LT)", "Active neighbours add up until a node gives in."),
}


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
        "Only these count toward η, as in team=red,blue. Anyone may be seeded.",
        brief.audience,
        metavar="COLUMN=A,B",
        commands=_WITH_SCORE,
    )
    group: str | None = declare(
        None, "Groups", "The column to report by.", brief.column, metavar="COLUMN", commands=_WITH_SCORE
    )
    each_group: bool = declare(False, "η in each group", "η must be reached in every group.", switch("each_group"))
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
        "The chance of meeting η by the deadline.",
        between("The confidence", 0.01, 0.999),
        step=0.01,
        share=True,
    )
    budget: float | None = declare(
        None,
        "Budget",
        "The most to spend. Without η, reach as many as possible.",
        _budget,
        accepts=str | float | None,
        step=10,
    )

    def __post_init__(self) -> None:
        apply_checks(self, SETTINGS)
        if self.each_group and self.group is None:
            raise SettingsError("η in each group (--each-group) needs a column of groups (--group).")
        if self.eta == NO_TARGET and (self.budget is None or self.each_group):
            why = "To reach it in each group, give it." if self.each_group else "Only a budget can do without it."
            raise SettingsError(f"η (eta) must be at least 1 node. {why}")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and self.stored() == other.stored()

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def stored(self) -> dict[str, Any]:
        """As `settings_on` takes them."""
        return vars(self) | {"eta": stored_eta(self.eta)}

    def to_dict(self) -> dict[str, Any]:
        """As results show them."""
        shown = {SETTINGS[name].key or name: value for name, value in vars(self).items()}
        return shown | {"eta": int(self.eta) or None, "strategy": str(self.strategy)}

    @property
    def briefed(self) -> bool:
        """Whether a brief bears on the campaign. Groups that are only reported do not."""
        parts = self.cost, self.accept, self.audience, self.rounds, self.budget
        return self.each_group or any(part is not None for part in parts)

    def brief_line(self) -> str:
        """What is set of the brief. Empty if nothing is."""
        accept, sure = self.accept, f" at {100 * self.confidence:g}% confidence" * (self.eta != NO_TARGET)
        parts = (
            self.cost and f"costs from {self.cost}",
            f"{100 * accept:g}% say yes" if isinstance(accept, float) else accept and f"chances from {accept}",
            self.audience and f"audience {self.audience}",
            self.group and (f"η in each {self.group}" if self.each_group else f"grouped by {self.group}"),
            self.rounds and f"{counted(self.rounds, 'round')}{sure}",
            self.budget and f"a budget of {amount(self.budget)}",
            self.eta == NO_TARGET and "as many as possible",
        )
        return "; ".join(str(part) for part in parts if part)

    @property
    def world_strength(self) -> float:
        return self.strength if self.true_strength is None else self.true_strength

    @classmethod
    def on_graph(cls, node_count: int, eta: Any, **others: Any) -> "Settings":
        """η may be a percentage of the graph's nodes."""
        return cls(resolve_eta(eta, node_count), **others)


SETTINGS = table_of(Settings)
