"""The settings of one campaign. docs/code.md says how to add one."""

from dataclasses import dataclass
from typing import Any

from seedlab.settings.checks import between, one_of, whole
from seedlab.settings.declaration import REQUIRED, apply_checks, declare, table_of
from seedlab.settings.eta import resolve_eta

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
        "ic", "Model", "How influence spreads.", one_of("The model", MODELS), choices=MODELS, plural="models"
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
    rng_seed: int = declare(0, "Random seed", "The same number gives the same results.", whole("The random seed", 0))
    realization: int = declare(
        0, "Realization", "Which hidden roll of the dice to play.", whole("The realization", 0), commands=("run",)
    )

    def __post_init__(self) -> None:
        apply_checks(self, SETTINGS)

    @classmethod
    def on_graph(cls, node_count: int, eta: Any, **others: Any) -> "Settings":
        """η may be a percentage of the graph's nodes."""
        return cls(resolve_eta(eta, node_count), **others)


SETTINGS = table_of(Settings)
