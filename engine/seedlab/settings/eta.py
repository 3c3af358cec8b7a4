"""The target, as people give it."""

import math
import re
from fractions import Fraction

from seedlab.errors import SettingsError, quoted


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
