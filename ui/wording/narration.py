"""Rounds in words. Every function returns HTML in which users' text is escaped."""

from seedlab.campaigns import Campaign, Round
from seedlab.errors import counted
from seedlab.settings import Settings
from seedlab.strategies import STRATEGIES, Evidence
from seedlab.strategies import guarantee as published_ratio
from ui.wording.markup import names

MEASURES = {
    "truncated spread": "Truncated spread: the nodes that a seed should activate, up to those still needed.",
    "spread": "Spread: the nodes that a seed should activate, itself included.",
}
_REASONS = {
    "any": "So few nodes were still needed that any inactive ones would finish. Nothing was sampled.",
    "random": "It was drawn by chance from the inactive nodes.",
    "optimal": "Of all inactive nodes, it leaves the fewest seeds to expect. That is exact, not sampled.",
    "degree": "It had the most inactive out-neighbours.",
    "trim": "{best} in {samples:,} backward samples (mRR-sets).",
    "pool": "{best} in a reused pool of {samples:,} backward samples (RR-sets).",
    "race": "η was within reach of one cascade, so the leading nodes raced in {samples:,} simulations. {best}.",
    "epic": "{best} in {samples:,} backward samples (RR-sets).",
    "ateuc": "From {samples:,} backward samples (RR-sets), these seeds should activate {estimate:,.1f} on average.",
    "greedy": "From {samples:,} backward samples (RR-sets), these seeds should activate {estimate:,.1f} on average.",
}


def what_happened(campaign: Campaign, shown: int) -> str:
    if not shown:
        return f"Nobody is active yet. Press <b>Next</b> to let {STRATEGIES[campaign.settings.strategy].title} choose."
    played = campaign.rounds[shown - 1]
    others, hops = len(played.cascade.nodes) - played.seed_count, int(played.cascade.hops.max())
    effect = f"activated {counted(others, 'other')} in {counted(hops, 'hop')}" if others else "activated nobody else"
    nodes = "node" if played.seed_count == 1 else "nodes"
    return f"Round {shown:,}: seeded {nodes} {names(played.seeds)}, which {effect}. {standing(campaign, shown)}"


def standing(campaign: Campaign, shown: int) -> str:
    spread = campaign.rounds[shown - 1].spread
    seeds = counted(sum(played.seed_count for played in campaign.rounds[:shown]), "seed")
    if spread >= campaign.eta:
        return f"<b>η is reached with {seeds}.</b>"
    if campaign.finished and shown == len(campaign.rounds):
        return f"<b>Missed η by {campaign.eta - spread:,}</b>: its {seeds} went in at once, with no second try."
    return f"{campaign.eta - spread:,} to go."


def why(played: Round) -> str:
    evidence = played.evidence
    best = "It had the best estimate" if played.seed_count == 1 else "Together they had the best estimate found"
    reason = _REASONS.get(evidence.method, "{best}.")
    text = reason.format(best=best, samples=evidence.samples, estimate=evidence.estimate)
    return f"{text} {_certificate(evidence)}The round took {played.seconds * 1000:,.1f} ms."


def _certificate(evidence: Evidence) -> str:
    if evidence.certified is False:
        return "<b>Not certified.</b> "
    return "Certified by fresh simulations. " if evidence.method in ("pool", "race") else ""


def guarantee(settings: Settings) -> str:
    ratio = published_ratio(settings.eta, settings.epsilon, min(settings.batch, settings.eta))
    promise = f"The published guarantee is at most {ratio:,.1f} times the fewest seeds possible, on average"
    if settings.strategy == "asti-plus":
        promise = (
            f"ASTI+ keeps the published guarantee of {ratio:,.1f} times the fewest seeds possible, plus 0.01 seeds"
        )
    return f"{promise}. It is for IC only" + (", and does not carry over to LT." if settings.model == "lt" else ".")
