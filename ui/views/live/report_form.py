"""Entering a round, or correcting one, and seeing what will be recorded."""

from functools import partial

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.errors import counted
from seedlab.readers import ADOPTED, APPROACHED
from ui.state.draft import Draft
from ui.state.live_page import LivePage
from ui.views.live.additions import new_person
from ui.views.people import PeopleField
from ui.widgets.text import help_line, paragraph
from ui.wording.markup import names


def _some(labels: list[str]) -> str:
    return names(labels, 3) if len(labels) <= 3 else f"<b>{len(labels):,} people</b> ({names(labels, 2)})"


def _preview(draft: Draft, live: LiveCampaign, number: int) -> tuple[str, bool]:
    """What a click would record, and whether that is anything."""
    if draft.unsettled:
        unknown = any(entry.unknown for entry in draft.entries())
        return "Settle the unknown names first." if unknown else "A list was not read. Mend it, or dismiss that.", False
    active = set(live.graph.labels.of(live.record.until(number - 1).active()))
    if draft.unheard.names and not (draft.touched or draft.corrects):
        return "First say who said yes or no, or upload the field sheet with <b>List</b>.", False
    seeded, adopted, declined, unheard = ([label for label in part if label not in active] for part in draft.lists())
    if not (
        seeded or adopted or declined or unheard or (live.advice and live.advice.goes_on and not live.advice.seeds)
    ):
        return "Nobody new is named yet.", False
    parts = [
        f"{_some(seeded)} seeded" if seeded else "nobody seeded",
        *([f"{_some(declined)} said no"] if declined else []),
        *([f"{_some(unheard)} not heard yet"] if unheard else []),
        f"{_some(adopted)} adopted" if adopted else "nobody else adopted",
    ]
    again = len(active.intersection(label for part in draft.lists() for label in part))
    known = f" {counted(again, 'person is', 'people are')} active already." if again else ""
    return f"Round {number}: {'; '.join(parts)}.{known}", True


def _awaited(draft: Draft, live: LiveCampaign) -> None:
    earlier = [] if draft.corrects else live.graph.labels.of(live.record.unheard())
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        for answer, entry in (("yes", draft.seeded), ("no", draft.declined)) if draft.unheard.names else ():
            st.button(f"These said {answer}", on_click=draft.answer_the_rest, args=(entry,))
        if earlier:
            paragraph(f"Still awaited from earlier rounds: {names(earlier, 3)}.", "sl-help")


def report_form(page: LivePage, live: LiveCampaign, revision: int) -> None:
    draft = page.correction or page.draft
    number = draft.corrects or len(live.record.reports) + 1
    advised = live.advice.seeds if live.advice and not draft.corrects else ()
    fields = [
        (draft.seeded, "Seeded, and said yes", APPROACHED, "Whom you seeded, advised or not"),
        (draft.declined, "Approached, but said no", APPROACHED, "Nobody"),
        (draft.adopted, "Others who adopted", ADOPTED, "Type a name, or click nodes"),
    ]
    if live.can_refuse or draft.unheard.names or draft.unheard.unknown:
        fields.insert(0, (draft.unheard, "Not heard yet", APPROACHED, "Nobody"))
    with st.container(border=True, key="report", gap="xsmall"):
        if draft.corrects:
            paragraph(f"<b>Correcting round {number}</b>", "sl-lead")
        for entry, title, question, hint in fields:
            key = f"{title}-{number}-{draft.corrects}"
            apart, take = partial(draft.keep_apart, entry), partial(draft.take, live, entry)
            people = PeopleField(entry, live.graph, question, key, apart, take)
            people.show(title, hint, first=advised)
            people.unknown_names(new_person(page, live))
            if entry is draft.unheard:
                _awaited(draft, live)
        if (
            advised
            and draft.seeded.names
            and not set(advised) & {*draft.seeded.names, *draft.declined.names, *draft.unheard.names}
        ):
            help_line("These are other seeds than are advised now. Record whom you really seeded.")
        text, ready = _preview(draft, live, number)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="recording"):
            label = "Save the correction" if draft.corrects else "Record this round"
            st.button(
                label,
                type="primary",
                key=f"record-{revision}",
                disabled=not ready,
                on_click=page.ask,
                args=("record", revision),
            )
            if draft.corrects:
                st.button("Cancel", key="cancel-correction", on_click=page.correct, args=(None,))
            paragraph(text, "sl-preview")
