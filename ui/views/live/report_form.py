"""Entering a round, or correcting one, and seeing what will be recorded."""

from functools import partial

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.errors import counted
from seedlab.readers import ADOPTED, APPROACHED
from ui.state.draft import Draft
from ui.state.live_page import LivePage
from ui.state.step_page import uses_people
from ui.views.people import PeopleField
from ui.widgets.text import help_line, paragraph
from ui.wording.markup import names


def add_person(page: LivePage, label: str) -> str | None:
    """Its refusal is shown beside the name, since the top of the page may be out of sight."""
    if page.edit(lambda live: live.add_person(label)):
        return None
    refusal, page.error = str(page.error), None
    where = " Add them, with those details, on the tab 'Add a person or a tie' below."
    return refusal + where * uses_people(page.campaign.settings)


def _some(labels: list[str]) -> str:
    return names(labels, 3) if len(labels) <= 3 else f"<b>{len(labels):,} people</b> ({names(labels, 2)})"


def _preview(draft: Draft, live: LiveCampaign, number: int) -> tuple[str, bool]:
    """What a click would record, and whether that is anything."""
    if draft.unsettled:
        unknown = any(entry.unknown for entry in draft.entries())
        return "Settle the unknown names first." if unknown else "A list was not read. Mend it, or dismiss that.", False
    active = set(live.graph.labels.of(live.record.until(number - 1).active()))
    seeded, adopted, declined = ([label for label in part if label not in active] for part in draft.lists())
    if not (seeded or adopted or declined or (live.advice and live.advice.goes_on and not live.advice.seeds)):
        return "Nobody new is named yet.", False
    parts = [
        f"{_some(seeded)} seeded" if seeded else "nobody seeded",
        *([f"{_some(declined)} said no"] if declined else []),
        f"{_some(adopted)} adopted" if adopted else "nobody else adopted",
    ]
    again = len(active.intersection(label for part in draft.lists() for label in part))
    known = f" {counted(again, 'person is', 'people are')} active already." if again else ""
    return f"Round {number}: {'; '.join(parts)}.{known}", True


def report_form(page: LivePage, live: LiveCampaign, revision: int) -> None:
    draft = page.correction or page.draft
    number = draft.corrects or len(live.record.reports) + 1
    advised = live.advice.seeds if live.advice and not draft.corrects else ()
    fields = (
        (draft.seeded, "Seeded, and said yes", APPROACHED, "Whom you seeded, advised or not"),
        (draft.declined, "Approached, but said no", APPROACHED, "Nobody"),
        (draft.adopted, "Others who adopted", ADOPTED, "Type a name, or click nodes"),
    )
    with st.container(border=True, key="report", gap="xsmall"):
        if draft.corrects:
            paragraph(f"<b>Correcting round {number}</b>", "sl-lead")
        for entry, title, question, hint in fields:
            key = f"{title}-{number}-{draft.corrects}"
            apart, take = partial(draft.keep_apart, entry), partial(draft.take, live, entry)
            people = PeopleField(entry, live.graph, question, key, apart, take)
            people.show(title, hint, first=advised)
            people.unknown_names(partial(add_person, page))
        if advised and draft.seeded.names and not set(advised) & {*draft.seeded.names, *draft.declined.names}:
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
