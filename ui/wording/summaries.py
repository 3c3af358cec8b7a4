"""What a piece of work is called, in a list and as a file."""

import re
from pathlib import PurePath

from seedlab.campaigns import Campaign, LiveCampaign
from seedlab.errors import counted
from seedlab.experiments import Comparison
from seedlab.learning import Fit
from seedlab.plans import Plan
from seedlab.saved import Work, graph_of
from seedlab.settings import short_title
from ui.wording import palette


def summary_of(work: Work) -> str:
    if isinstance(work, LiveCampaign):
        standing = work.standing()
        target = "" if standing.target is None else f" of η = {standing.target:,}"
        return f"Live campaign: {counted(standing.rounds, 'round')}, {standing.reach:,} active{target}"
    if isinstance(work, Comparison):
        rivals = ", ".join(palette.title(str(strategy)) for strategy in work.grid["strategy"])
        return f"Comparison of {rivals}: {len(work.finished):,} of {counted(len(work.cells), 'run')}"
    if isinstance(work, Plan):
        return f"Plan: {counted(len(work.seeds), 'person', 'people')} to approach first"
    if isinstance(work, Campaign):
        return f"Run of {palette.title(work.settings.strategy)}: {counted(len(work.rounds), 'round')}"
    if isinstance(work, Fit):
        return f"Fit under {short_title(work.model)}: a strength of {work.strength.text()}"
    people = f", {counted(len(work.attributes), 'attribute')}" * bool(work.attributes)
    return f"Graph: {counted(work.node_count, 'node')}, {counted(work.arc_count, 'arc')}{people}"


def file_stem(work: Work, title: str = "", kind: str = "") -> str:
    """Such as karate-asti-run-eta-20. Any file system and any shell can take it."""
    if isinstance(work, LiveCampaign):
        kind = f"live-campaign-round-{len(work.record.reports)}"
    elif isinstance(work, Comparison):
        kind = f"comparison-eta-{'-'.join(map(str, work.grid['eta'][:4]))}"
    elif isinstance(work, Campaign):
        kind = f"{kind or work.settings.strategy.partition(':')[0] + '-run'}-eta-{work.settings.eta}"
    elif isinstance(work, Plan):
        kind = "plan"
    elif isinstance(work, Fit):
        kind = "fit"
    own = title if isinstance(work, Fit) else graph_of(work).name
    name = PurePath(own.removesuffix(".gz")).stem if title in ("", own) else title
    return f"{re.sub(r'[^0-9A-Za-zÀ-ÖØ-öø-ɏЀ-ӿ一-鿿]+', '-', name[:60]).strip('-') or 'seedlab'}-{kind or 'graph'}"
