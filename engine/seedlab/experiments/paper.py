"""The experiment of the ASTI paper's section 6, under weighted cascade."""

from typing import Any

PAPER_REALIZATIONS = 20
PAPER_EXPERIMENT: dict[str, tuple[Any, ...]] = {
    "eta": ("1%", "5%", "10%", "15%", "20%"),
    "strategy": ("asti", "adaptim", "ateuc"),
    "model": ("ic", "lt"),
    "batch": (1, 2, 4, 8),
    "epsilon": (0.5,),
}
