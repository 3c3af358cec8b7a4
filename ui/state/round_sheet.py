"""A field team's table, which says who was approached and who has adopted. It may hold other rounds too."""

from dataclasses import replace
from typing import NamedTuple

from seedlab.campaigns import LiveCampaign
from seedlab.errors import SettingsError, counted, listed
from seedlab.readers import ADOPTED, APPROACHED, Source, people_named
from ui.state.name_entry import NameEntry


class RoundSheet(NamedTuple):
    parts: tuple[NameEntry, ...]  # those who said yes, the other adopters, those who said no, and those not heard
    notes: list[str]
    warnings: list[str]


def read_round(live: LiveCampaign, sheet: Source, corrects: int | None) -> RoundSheet:
    """Of the next round, or of the one that it corrects. A blank answer is not heard yet."""
    of, reports = live.graph.labels.of, live.record.reports
    others = replace(live.record, reports=tuple(one for at, one in enumerate(reports, 1) if at != corrects))
    own = set(of(reports[corrects - 1].asked())) if corrects else set()
    active, asked_elsewhere, awaited = (
        frozenset(of(part)) for part in (others.active(), others.asked(), others.unheard())
    )
    found = [people_named(live.graph, sheet, question) for question in (APPROACHED, ADOPTED)]
    unknown, blank = found[0].unknown | found[1].unknown, {*of(found[1].blanks), *found[1].unknown_blanks}
    approached, adopters = ([*of(one.as_given), *one.unknown] for one in found)
    settled = (active | asked_elsewhere) - own - (awaited - blank)
    # The sheet has their answer by now, but it came in a later round.
    answered_later = set(of(reports[corrects - 1].unheard)) - set(of(live.record.unheard())) if corrects else set()
    blank |= answered_later
    asked, won = [one for one in approached if one not in settled], [one for one in adopters if one not in active]
    if not (asked or won):
        raise SettingsError("That table has nobody who was newly approached, has newly answered or has newly adopted.")
    yes = set(asked) & set(won) - answered_later

    def part(names: list[str], counted: frozenset[str]) -> NameEntry:
        unsettled = {one: unknown[one] for one in names if one in unknown}
        return NameEntry([one for one in names if one not in unknown], unsettled, counted=counted)

    parts = (
        part([one for one in asked if one in yes], settled),
        part([one for one in won if one not in yes], active),
        part([one for one in asked if one not in yes and one not in blank], settled),
        part([one for one in asked if one in blank], settled),
    )
    notes = ["The table is the whole round.", *dict.fromkeys(note for one in found for note in one.notes)]
    notes += ["People from other rounds are not counted again."] * bool(others.reports)
    if waiting := len(blank.intersection(asked) - answered_later):
        notes.append(f"{counted(waiting, 'answer is', 'answers are')} blank, which means not heard yet.")
    reported = active - set(of(live.record.already_active)) - own
    if differing := sorted(reported & set(approached) - (asked_elsewhere & set(adopters)) - blank):
        notes.append(f"It differs from another round on {listed(differing)}. To change that, correct that round.")
    return RoundSheet(parts, notes, list(dict.fromkeys(warning for one in found for warning in one.warnings)))
