"""How a simulated campaign ended: the one kind of result of every rollout."""

from dataclasses import dataclass, field

from seedlab.settings.campaign import Settings


@dataclass(frozen=True)
class Outcome:
    """`reach` is the active part of the audience in the end, and `spread` all the active. `miss` is a key of MISSES.

    Only a whole campaign keeps its `seed_nodes`, and as `gains` the spread that each one brought. A no brought 0.
    """

    settings: Settings
    seed_count: int
    rounds: int
    cost: float
    reach: int
    miss: str | None
    groups: tuple[int, ...] = field(default=(), compare=False)  # the reach in each
    by_round: tuple[int, ...] = field(default=(), compare=False, repr=False)  # the reach after each
    shortfall: int = field(default=0, compare=False)
    spread: int = 0
    seconds: float = field(default=0.0, compare=False)
    seed_nodes: tuple[int, ...] = field(default=(), repr=False)
    gains: tuple[int, ...] = field(default=(), repr=False)

    @property
    def reached(self) -> bool:
        """Also where there was no target to miss."""
        return self.miss is None

    @property
    def declined(self) -> int:
        return self.gains.count(0)
