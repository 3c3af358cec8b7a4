"""One round of a campaign, as it is kept."""

from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.diffusion.realization import NO_PARENT, Cascade
from seedlab.errors import counted
from seedlab.graph.labels import Labels
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.display import Drawn
from seedlab.strategies.common.interface import Evidence


@dataclass(frozen=True, eq=False, repr=False)
class Round(Drawn):
    """One batch of seeds and what came of it. `spread` counts all who are active after it.

    The cascade begins with the `seed_count` who said yes. A simulated round's `seeds` also name those who `declined`.
    """

    number: int
    seed_count: int
    spread: int
    seconds: float
    evidence: Evidence = field(repr=False)
    cascade: Cascade = field(repr=False)
    labels: Labels = field(repr=False)
    declined: Array = field(default_factory=lambda: NOTHING, repr=False)
    asked: Array | None = field(default=None, repr=False)  # in the strategy's order, if some of them said no
    chance: float | None = None  # of meeting η, as it was judged before the last round of a deadline
    true_parents: Array | None = field(default=None, repr=False)  # also along unseen ties, which are never shown

    def __repr__(self) -> str:
        return f"<Round {self.number}: {counted(len(self.seed_nodes), 'seed')}, {len(self.cascade.nodes):,} new>"

    @property
    def seed_nodes(self) -> Array:
        return self.cascade.nodes[: self.seed_count] if self.asked is None else self.asked

    @property
    def seeds(self) -> list[str]:
        return self.labels.of(self.seed_nodes)

    @property
    def activated(self) -> list[str]:
        """Everyone whom this round activated, seeds included."""
        return self.labels.of(self.cascade.nodes)

    @property
    def outside(self) -> list[str]:
        """Those who adopted by themselves."""
        return self.labels.of(self.cascade.nodes[self.cascade.parents == NO_PARENT])

    def spread_by_seed(self) -> list[int]:
        """How many of this round's nodes trace back to each seed, itself included. None do to a no."""
        nodes, parents = (
            self.cascade.nodes.tolist(),
            (self.cascade.parents if self.true_parents is None else self.true_parents).tolist(),
        )
        if len(self.seed_nodes) == self.seed_count == 1 and NO_PARENT not in parents[1:2]:
            return [len(nodes)]
        origins = {seed: at for at, seed in enumerate(nodes[: self.seed_count])}
        totals, said_yes = [1] * self.seed_count + [0], set(origins)
        for node, parent in zip(nodes[self.seed_count :], parents[self.seed_count :], strict=True):
            origins[node] = origins.get(parent, -1)  # the last total takes all that comes of outside adoption
            totals[origins[node]] += 1
        return [totals[origins[seed]] if seed in said_yes else 0 for seed in self.seed_nodes.tolist()]

    def to_dict(self) -> dict[str, Any]:
        return {
            "seeds": self.seeds,
            "activated": self.activated,
            "declined": self.labels.of(self.declined),
            "chance": self.chance,
            "seconds": self.seconds,
            "evidence": asdict(self.evidence),
        }
