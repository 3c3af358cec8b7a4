"""What a user chooses for one campaign, checked once."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Real

from seedlab.errors import SettingsError, quoted

MODELS = ("ic", "lt")
EPSILON_RANGE = (0.01, 0.99)
LARGEST_NUMBER = 2**53 - 1  # what a browser and JSON carry exactly


def whole_number(name: str, value: object, least: int, most: int = LARGEST_NUMBER) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise SettingsError(f"{name} must be a whole number of at least {least}, not {quoted(str(value))}.")
    if int(value) > most:
        raise SettingsError(f"{name} must be at most {most:,}, not {quoted(str(value))}.")
    return int(value)


def resolve_eta(eta: int | str, node_count: int) -> int:
    """η as a number of nodes, from a count or from a percentage, which is rounded up.

    >>> resolve_eta("10%", 15229), resolve_eta("7%", 100), resolve_eta(5, 6)
    (1523, 7, 5)
    """
    text = str(eta).strip()
    if share := re.fullmatch(r"(-?(?:\d{1,20}(?:[.,]\d{0,20})?|[.,]\d{1,20}))\s*%", text):
        count = math.ceil(Fraction(share[1].replace(",", ".")) * node_count / 100)
    elif re.fullmatch(r"-?\d{1,20}", text):
        count = int(text)
    else:
        raise SettingsError(
            f"η (eta) must be a whole number of nodes, such as 30, or a percentage, such as 10%, not {quoted(text)}."
        )
    if count < 1:
        raise SettingsError(f"η (eta) must be at least 1 node, not {text}.")
    if count > node_count:
        raise SettingsError(f"η (eta) is {text}, which is more than the graph's {node_count:,} nodes.")
    return count


@dataclass(frozen=True)
class Settings:
    eta: int
    strategy: str = "asti"
    model: str = "ic"
    epsilon: float = 0.5
    batch: int = 1
    rng_seed: int = 0
    realization: int = 0

    def __post_init__(self) -> None:
        model = str(self.model).lower()
        if model not in MODELS:
            raise SettingsError(f"The model must be ic or lt, not {quoted(str(self.model))}.")
        low, high = EPSILON_RANGE
        if not isinstance(self.epsilon, Real) or not low <= self.epsilon <= high:
            raise SettingsError(f"ε (epsilon) must be between {low} and {high}, not {quoted(str(self.epsilon))}.")
        checked = {
            "model": model,
            "epsilon": float(self.epsilon),
            "eta": whole_number("η (eta)", self.eta, 1),
            "batch": whole_number("The batch size", self.batch, 1),
            "rng_seed": whole_number("The random seed", self.rng_seed, 0),
            "realization": whole_number("The realization", self.realization, 0),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
