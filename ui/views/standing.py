"""How far a campaign has come: in all, and in each group."""

import streamlit as st

from seedlab.campaigns import Standing
from seedlab.errors import counted
from seedlab.settings import Settings, amount
from ui.wording import palette
from ui.wording.markup import bar, escaped
from ui.wording.tables import group_title

_MOST_GROUPS_SHOWN = 12


def _show_meter(text: str, share: float, colour: str) -> None:
    st.html(f'<div class="sl-progress sl-lead">{text}{bar(share, colour, "sl-thick")}</div>')


def meter(spread: int, eta: int, seeds: int, colour: str, title: str = "") -> None:
    _show_meter(
        f"{title}<b>{spread:,}</b> active of η = {eta:,} · <b>{counted(seeds, 'seed')}</b>", spread / eta, colour
    )


def brief_meter(standing: Standing, settings: Settings, title: str = "") -> None:
    colour, target = palette.colour(settings.strategy), standing.target
    if not settings.briefed:
        meter(standing.reach, settings.eta, standing.approached - standing.declined, colour, title)
        return
    done = standing.reach if target is None or not settings.each_group else target - standing.shortfall
    parts = [
        f"<b>{done:,}</b> " + ("reached" if target is None else f"of η = {target:,}"),
        f"<b>{standing.approached:,}</b> asked",
        (settings.cost or settings.budget)
        and f"spent <b>{amount(standing.cost)}</b>" + (f" of {amount(settings.budget)}" if settings.budget else ""),
        settings.rounds and f"<nobr>round {standing.rounds:,} of {settings.rounds:,}</nobr>",
    ]
    share = done / target if target else standing.cost / (settings.budget or 1)
    _show_meter(title + " · ".join(str(part) for part in parts if part), share, colour)


def group_bars(standing: Standing, settings: Settings) -> None:
    """Of many groups, those that are furthest behind."""
    groups = [(name, group, group.eta or group.size) for name, group in standing.groups.items() if group.size]
    more = len(groups) - _MOST_GROUPS_SHOWN
    if more > 0:
        groups = sorted(groups, key=lambda one: one[1].active / one[2])[:_MOST_GROUPS_SHOWN]
    cells = [
        f"<div><span>{escaped(group_title(settings, name)[:40])}:</span> <b>{group.active:,}</b>/{goal:,}"
        f"{' ✓' * (0 < (group.eta or 0) <= group.active)}"
        f"{bar(group.active / goal, palette.colour(settings.strategy))}</div>"
        for name, group, goal in groups
    ]
    rest = (
        f'<p class="sl-text sl-help">{counted(more, "other group is", "other groups are")} no further behind.</p>'
        * (more > 0)
    )
    rest += f'<p class="sl-text sl-help">{capped}</p>' if (capped := standing.capped_sentence()) else ""
    st.html(f'<div class="sl-groups">{"".join(cells)}</div>{rest}')
