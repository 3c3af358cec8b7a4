"""The target, as people give it."""

import math
import re
from fractions import Fraction

from seedlab.errors import SettingsError, quoted
from seedlab.settings.checks import whole_number

NO_TARGET = 0  # η, where a budget is to reach as many as possible


class Share(int):
    """η as a percentage of each group. As a number it is the sum of their targets, and as text the percentage."""

    text: str

    def __new__(cls, total: int, text: str = "") -> "Share":
        share = super().__new__(cls, total)
        share.text = text
        return share

    def __str__(self) -> str:
        return self.text


def eta_count(value: object) -> int:
    if isinstance(value, Share) or (type(value) is int and value == NO_TARGET):
        return value
    return whole_number("The target (--eta)", value, 1)


def stored_eta(eta: int) -> int | str:
    return str(eta) if isinstance(eta, Share) else eta


def resolve_eta(eta: int | str, node_count: int, whole_graph: bool = True) -> int:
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
            "The target (--eta) must be a whole number of nodes, such as 30, or a percentage, such as 10%, not "
            f"{quoted(text)}."
        )
    if count < 1:
        raise SettingsError(f"The target (--eta) must be at least 1 node, not {text}.")
    if count > node_count:
        whose = "graph" if whole_graph else "audience"
        raise SettingsError(f"The target (--eta) is {text}, which is more than the {whose}'s {node_count:,} nodes.")
    return count
