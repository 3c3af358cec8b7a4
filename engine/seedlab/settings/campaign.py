"""The settings of one campaign. docs/code.md says how to add one."""

from dataclasses import dataclass
from typing import Any

from seedlab.settings.checks import between, one_of, positive, switch, whole
from seedlab.settings.declaration import REQUIRED, apply_checks, declare, table_of
from seedlab.settings.eta import resolve_eta

MOST_STRENGTH = 1e9
_EVERY_COMMAND = ("run", "compare", "next", "exact", "score", "fit")
MODELS = {
    "ic": ("Independent cascade (IC)", "Each arc passes influence on with its own chance."),
    "lt": ("Linear threshold (LT)", "Active neighbours add up until a node gives in."),
}


@dataclass(frozen=True)
class Settings:
    eta: int = declare(
        REQUIRED,
        "Target η (eta)",
        "Nodes to reach: a count or a percentage.",
        whole("η (eta)", 1),
        accepts=int | str,
        plural="etas",
    )
    strategy: str = declare("asti", "Strategy", "How seeds are chosen.", plural="strategies", commands=("run",))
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
        commands=("run", "compare", "next", "exact", "score"),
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

    def __post_init__(self) -> None:
        apply_checks(self, SETTINGS)

    @property
    def world_strength(self) -> float:
        return self.strength if self.true_strength is None else self.true_strength

    @classmethod
    def on_graph(cls, node_count: int, eta: Any, **others: Any) -> "Settings":
        """η may be a percentage of the graph's nodes."""
        return cls(resolve_eta(eta, node_count), **others)


SETTINGS = table_of(Settings)
