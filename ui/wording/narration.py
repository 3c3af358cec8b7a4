"""Rounds in words. Every function returns HTML in which users' text is escaped."""

from seedlab.campaigns import MISSES, Campaign, Round
from seedlab.diffusion import model_named
from seedlab.errors import counted
from seedlab.settings import Settings, amount, short_title
from seedlab.strategies import Evidence, find_strategy
from seedlab.strategies import guarantee as published_ratio
from ui.wording.markup import escaped, names

MEASURES = {
    "truncated spread": "Truncated spread: the nodes that a seed should activate, up to those still needed.",
    "spread": "Spread: the nodes that a seed should activate, itself included.",
    "gain": "Gain: the people still needed whom a seed should bring, times their chance of a yes.",
    "gain with credit": "Gain: the people whom a seed should bring, and some credit for those it leaves half won.",
    "gain with credit per unit of cost": "The people whom a seed should bring or leave half won, over their cost.",
    "gain per unit of cost": "The people whom a seed should bring, times their chance of a yes, over their cost.",
}
_REASONS = {
    "any": "So few nodes were still needed that any inactive ones would finish. Nothing was sampled.",
    "random": "It was drawn by chance from the inactive nodes.",
    "optimal": "Of all inactive nodes, it leaves the fewest seeds to expect. That is exact, not sampled.",
    "degree": "It had the most inactive out-neighbours.",
    "degree-per-cost": "It had the most inactive out-neighbours for its cost.",
    "pagerank": "It had the highest PageRank of those who could be seeded.",
    "betweenness": "Of those who could be seeded, it lay on the most shortest paths.",
    "friends": "A random person named it as a friend.",
    "column": "Of those who could be seeded, it had the highest value in the column.",
    "list": "It came next on your list.",
    "planned": "The plan chose them, with your pins.",
    "wait": "Nobody could be approached, but the campaign had rounds left.",
    "function": "Your own function chose it.",
    "trim": "{best} in {samples:,} backward samples (mRR-sets).",
    "pool": "{best} in a reused pool of {samples:,} backward samples (RR-sets).",
    "race": "η was within reach of one cascade, so the leading nodes raced in {samples:,} simulations. {best}.",
    "priced": "{best} under the brief, in {samples:,} backward samples (RR-sets).",
    "priced race": "η was within reach, so the leading people raced in {samples:,} simulations. {best}.",
    "lookahead": "{best} in {samples:,} simulations.",
    "epic": "{best} in {samples:,} backward samples (RR-sets).",
    "ateuc": "From {samples:,} backward samples (RR-sets), these seeds should activate {estimate:,.1f} on average.",
    "greedy": "From {samples:,} backward samples (RR-sets), these seeds should activate {estimate:,.1f} on average.",
}


def what_happened(campaign: Campaign, shown: int) -> str:
    if not shown and campaign.finished and not campaign.rounds:
        return standing(campaign, 0)
    if not shown:
        title = escaped(find_strategy(campaign.settings.strategy).title)
        return f"Nobody is active yet. Press <b>Next</b> to let {title} choose."
    played = campaign.rounds[shown - 1]
    noes = f" {names(played.labels.of(played.declined))} said no." if len(played.declined) else ""
    others, hops = sum(played.spread_by_seed()) - played.seed_count, int(played.cascade.hops.max(initial=0))
    if alone := len(played.outside):
        followers = len(played.cascade.nodes) - played.seed_count - others - alone
        noes += (
            f" {counted(alone, 'node')} adopted unasked" + f", and activated {followers:,} more" * bool(followers) + "."
        )
    if not played.seed_count:
        nobody = " nobody was approached." * (not played.seeds)
        return f"Round {shown:,}:{nobody}{noes} {standing(campaign, shown)}"
    span = f" in {counted(hops, 'hop')}" * (not alone)
    effect = f"activated {counted(others, 'other')}{span}" if others else "activated nobody else"
    nodes, seeds = "node" if played.seed_count == 1 else "nodes", names(played.activated[: played.seed_count])
    return f"Round {shown:,}: seeded {nodes} {seeds}, which {effect}.{noes} {standing(campaign, shown)}"


def standing(campaign: Campaign, shown: int) -> str:
    found, settings = campaign.standing(shown), campaign.settings
    over, seeds = campaign.finished and shown == len(campaign.rounds), counted(found.approached, "seed")
    if found.target is None:
        return f"<b>It ends here: {MISSES.get(campaign.obstacle or '', 'everyone is reached')}.</b>" * over
    if not found.shortfall:
        return f"<b>η is reached with {seeds}{f', at a cost of {amount(found.cost)}' * bool(settings.cost)}.</b>"
    if over and campaign.miss and (settings.briefed or campaign.miss == "list"):
        return f"<b>{escaped(found.miss_sentence(campaign.miss))}</b>"
    if over:
        return f"<b>Missed η by {found.shortfall:,}</b>: its {seeds} went in at once, with no second try."
    return f"{found.shortfall:,} to go."


def why(played: Round, *, timed: bool = True) -> str:
    evidence = played.evidence
    best = "It had the best estimate" if len(played.seed_nodes) == 1 else "Together they had the best estimate found"
    reason = _REASONS.get(evidence.method, "{best}.")
    if not played.seeds and evidence.method != "wait":
        reason = "Those who adopt by themselves should be enough to meet η, so nobody was approached."
    text = reason.format(best=best, samples=evidence.samples, estimate=evidence.estimate)
    text += f" {escaped(evidence.why)}" * bool(evidence.why)
    if played.chance is not None:
        text += f" It was the last round, with a chance of about {played.chance:.0%} of meeting η."
    return f"{text} {_certificate(evidence)}" + f"The round took {played.seconds * 1000:,.1f} ms." * timed


def _certificate(evidence: Evidence) -> str:
    if not evidence.certified:
        return "<b>Not certified.</b> " * (evidence.certified is False)
    return "Certified by fresh simulations. " if evidence.method in ("pool", "race") else ""


def guarantee(settings: Settings) -> str:
    if not model_named(settings.world_key).has_rr_sets:
        return "There is no guarantee where people need several friends: a second seed can add more than the first."
    if settings.briefed:
        return "The published guarantee does not apply under a brief."
    elsewhere = f", and does not carry over to {short_title(settings.model)}"
    ratio = published_ratio(settings.eta, settings.epsilon, min(settings.batch, settings.eta))
    promise = f"By its published guarantee, ASTI averages at most {ratio:,.1f} times as many seeds as the optimum"
    if settings.strategy == "asti-plus":
        promise = (
            f"ASTI+ keeps the published guarantee of {ratio:,.1f} times the fewest seeds possible, plus 0.01 seeds"
        )
    return f"{promise}. That is for IC only{elsewhere * (not model_named(settings.model).diminishing)}."
