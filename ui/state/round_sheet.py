"""A field team's table, which says who was approached and who has adopted. It may hold other rounds too."""

from dataclasses import replace
from typing import NamedTuple

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SettingsError, listed
from seedlab.readers import ADOPTED, APPROACHED, Source, people_named
from ui.state.name_entry import NameEntry


class RoundSheet(NamedTuple):
    parts: tuple[NameEntry, NameEntry, NameEntry]  # those who said yes, the other adopters, and those who said no
    notes: list[str]


def read_round(live: LiveCampaign, sheet: Source, corrects: int | None) -> RoundSheet:
    """Of the next round, or of the one that it corrects."""
    of, reports = live.graph.labels.of, live.record.reports
    others = replace(live.record, reports=tuple(one for at, one in enumerate(reports, 1) if at != corrects))
    own = (
        {name for one in reports[corrects - 1 : corrects] for name in of([*one.seeds, *one.declined])}
        if corrects
        else set()
    )
    active, asked_elsewhere = frozenset(of(others.active())), frozenset(of(others.asked()))
    found = [people_named(live.graph, sheet, question) for question in (APPROACHED, ADOPTED)]
    unknown = found[0].unknown | found[1].unknown
    approached, adopters = ([*of(one.as_given), *one.unknown] for one in found)
    settled = (active | asked_elsewhere) - own
    asked, won = [one for one in approached if one not in settled], [one for one in adopters if one not in active]
    if not (asked or won):
        raise SettingsError("That table has nobody who was newly approached or has newly adopted.")
    yes = set(asked) & set(won)

    def part(names: list[str], said_yes: bool, counted: frozenset[str]) -> NameEntry:
        names = [one for one in names if (one in yes) == said_yes]
        unsettled = {one: unknown[one] for one in names if one in unknown}
        return NameEntry([one for one in names if one not in unknown], unsettled, counted=counted)

    notes = ["The table fills all three lists.", *dict.fromkeys(note for one in found for note in one.notes)]
    notes += ["People from other rounds are not counted again."] * bool(others.reports)
    reported = active - set(of(live.record.already_active)) - own
    if differing := sorted(reported & set(approached) - (asked_elsewhere & set(adopters))):
        notes.append(f"It differs from another round on {listed(differing)}. To change that, correct that round.")
    return RoundSheet((part(asked, True, settled), part(won, False, active), part(asked, False, settled)), notes)
