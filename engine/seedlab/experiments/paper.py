"""The experiment of the ASTI paper's section 6, under weighted cascade."""

from typing import Any

PAPER_EXPERIMENT: dict[str, Any] = {
    "eta": ("1%", "5%", "10%", "15%", "20%"),
    "strategies": ("asti", "adaptim", "ateuc"),
    "model": ("ic", "lt"),
    "batch": (1, 2, 4, 8),
    "epsilon": (0.5,),
    "realizations": 20,
}
