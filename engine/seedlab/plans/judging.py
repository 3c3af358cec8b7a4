"""Playing a plan and its variants on numbered realizations. Number 0 belongs to the choice, so they start at 1."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seedlab.campaigns.campaign import Campaign, Past
from seedlab.campaigns.compiling import warm_up_for
from seedlab.campaigns.rehearsals import Rehearsals
from seedlab.diffusion.realization import Realization
from seedlab.graph.graph import Graph
from seedlab.plans.choosing import first_batch
from seedlab.plans.figures import Ending
from seedlab.plans.outside import ending_with_outside
from seedlab.plans.terms import PLAN, Terms, Variant
from seedlab.runtime.arrays import NOTHING, Array
from seedlab.runtime.independent_runs import run_each
from seedlab.runtime.progress import Monitor
from seedlab.strategies import find_strategy


@dataclass
class _Bench:
    """Each process keeps the start of the variant that it is at, which is the same in all."""

    graph: Graph
    terms: Terms
    first: Array
    latest: tuple[Variant, Rehearsals, Array | None] | None = None

    def start(self, variant: Variant, threads: int, monitor: Monitor) -> tuple[Rehearsals, Array | None]:
        """With its first batch, unless that is the strategy's own."""
        variant = PLAN if variant.kind == "unnoticed" else variant
        if self.latest is None or self.latest[0] != variant:
            terms, first = self.terms.varied(variant), self.first if variant == PLAN else None
            if variant == Variant("outside"):
                first = NOTHING
            elif first is None and (terms.pinned or variant.kind == "outside"):
                first = first_batch(self.graph, terms, threads, monitor)
            active, excluded = (np.array(nodes, np.int32) for nodes in (terms.active, terms.excluded))
            self.latest = (
                variant,
                Rehearsals(self.graph, terms.settings, active, excluded, Past(worlds=terms.worlds())),
                first,
            )
        return self.latest[1:]


def _prepare(bench: _Bench) -> None:
    for strategy in (bench.terms.settings.strategy, *bench.terms.rivals):
        warm_up_for(replace(bench.terms.settings, strategy=strategy, rounds=1))


def _play(bench: _Bench, item: tuple[Variant, int], threads: int, monitor: Monitor) -> Ending:
    (variant, number), graph = item, bench.graph
    start, first = bench.start(PLAN if variant.kind == "rival" else variant, threads, monitor)
    settings, active = replace(start.settings, realization=number), start.already_active
    strength = (
        float(variant.value) if variant.kind == "unnoticed" else bench.terms.varied(variant).true_strength(number)
    )
    world = Realization.draw(
        graph, settings.model, settings.rng_seed, number, active if len(active) else None, strength
    ).with_answers(settings)
    if variant.kind == "outside":
        assert first is not None
        return ending_with_outside(graph, bench.terms, world, number, first)
    if isinstance(variant.value, str):  # a rival may choose by chance, so its campaigns share no first round
        campaign = Campaign(
            graph,
            replace(settings, strategy=variant.value),
            world,
            threads=threads,
            monitor=monitor,
            already_active=active,
            excluded=start.excluded,
            past=start.past,
        )
    else:
        campaign = start.campaign(number, world, threads=threads, monitor=monitor)
        if first is not None and not campaign.finished:
            campaign.step_with(first)
    standing = campaign.finish().standing()
    groups = tuple(group.active for group in standing.groups.values())
    return Ending(campaign.seed_count, campaign.cost, len(campaign.rounds), standing.reach, campaign.miss, groups)


def play_all(
    graph: Graph,
    terms: Terms,
    first: Array,
    items: Sequence[tuple[Variant, int]],
    threads: int | Callable[[], int],
    monitor: Monitor,
) -> Iterator[Ending]:
    """In the order of `items`, which are (variant, realization)."""
    portable = tuple(rival for rival in terms.rivals if find_strategy(rival).portable)
    return run_each(
        _play,
        _Bench(graph, replace(terms, rivals=portable), first),
        items,
        threads,
        monitor,
        arc_count=graph.arc_count,
        prepare=_prepare,
        stays=lambda item: item[0].kind == "rival" and item[0].value not in portable,
    )
