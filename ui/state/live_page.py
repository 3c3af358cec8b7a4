"""Live campaign: the campaign, and the round that is being entered."""

import json
import math
import time
import weakref
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from seedlab.campaigns import LiveCampaign, Record, Review
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from ui.jobs.adviser import Adviser
from ui.jobs.computed import Computed
from ui.state.draft import Draft
from ui.state.name_entry import NameEntry
from ui.storage.kept import Kept

DOUBLE_CLICK_SECONDS = 1.5
_marks: "weakref.WeakKeyDictionary[Graph, str]" = weakref.WeakKeyDictionary()


class Click(NamedTuple):
    """A click on Record or Undo, with the revision that the page showed."""

    action: str
    revision: int
    at: float


def mark_of(graph: Graph) -> str:
    """It differs with the arcs, and with the table of people."""
    if graph not in _marks:
        _marks[graph] = f"{graph.fingerprint[:16]}-{zlib.crc32(json.dumps(dict(graph.attributes)).encode())}"
    return _marks[graph]


@dataclass(slots=True)
class LivePage:
    kept: Kept | None = None
    beside: str = ""  # the mark of the loaded graph, when the user last saw that this campaign is open
    adviser: Adviser | None = None
    draft: Draft = field(default_factory=Draft)
    correction: Draft | None = None
    lists: dict[str, NameEntry] = field(default_factory=dict)
    reviews: Computed[Review] = field(default_factory=Computed)
    done: str = ""
    notes: list[str] = field(default_factory=list)
    error: SeedlabError | None = None
    click: Click | None = None
    _kept_draft: str = ""
    _settled_at: float = -math.inf

    @property
    def campaign(self) -> LiveCampaign:
        assert self.kept and isinstance(self.kept.work, LiveCampaign)
        return self.kept.work

    @property
    def begun(self) -> bool:
        record = self.campaign.record if self.kept and not self.kept.deleted else Record()
        drafted = self.kept and not self.kept.deleted and self.kept.cover.draft
        return bool(record.reports or len(record.already_active) or len(record.excluded) or record.planned or drafted)

    def open(self, kept: Kept | None, loaded: Graph) -> None:
        self.stop()
        self.kept, self.beside, self.adviser, self.draft, self.correction = kept, mark_of(loaded), None, Draft(), None
        self.lists, self.done, self.notes, self.error, self.click = {}, "", [], None, None
        with suppress(ValueError, TypeError, LookupError, AttributeError):  # there is none, or it is damaged
            stored = json.loads(kept.cover.draft if kept else "")
            if stored["after"] == len(self.campaign.record.reports):
                draft = Draft.restored(stored)
                self.draft, self.correction = (self.draft, draft) if draft.corrects else (draft, None)
        self._kept_draft = self._draft_text()

    def _draft_text(self) -> str:
        draft = self.correction or self.draft
        return json.dumps({"after": len(self.campaign.record.reports), **draft.stored()}) if draft.touched else ""

    def keep_draft(self) -> None:
        """Only when it has changed in this tab, so that another tab which is merely open does not erase it."""
        if self.kept and (text := self._draft_text()) != self._kept_draft:
            self._kept_draft = text
            self.kept.keep_draft(text)

    def advise(self, live: LiveCampaign) -> Adviser:
        if not self.adviser or self.adviser.live is not live:
            self.stop()
            self.adviser = Adviser(live)
        return self.adviser

    def edit(self, step: Callable[[LiveCampaign], list[str] | None], done: str = "") -> bool:
        """The one way in which the campaign changes: on a copy, which is written and only then shown."""
        assert self.kept
        with self.kept.lock:
            updated = replace(self.campaign)
            try:
                notes = step(updated)
                changed = updated.record is not self.campaign.record
                if changed:
                    self.kept.store(updated)
            except SeedlabError as error:
                self.done, self.notes, self.error = "", [], error
                return False
            history = updated.record.changes[-1].text if changed and not done else done
            self.done, self.notes, self.error = history, notes or [], None
            return True

    def ask(self, action: str, revision: int) -> None:
        self.click = Click(action, revision, time.monotonic())

    def settle_click(self) -> None:
        """Runs once all that came with the click has been entered. Under the lock, so that it counts just once."""
        assert self.kept
        with self.kept.lock:
            click, self.click, draft = self.click, None, self.correction or self.draft
            if click is None:
                return
            echo = click.at - self._settled_at < DOUBLE_CLICK_SECONDS and not (
                click.action == "record" and draft.touched
            )
            if echo:
                return
            if click.revision != self.kept.cover.revision:
                self.error = SeedlabError(
                    "The campaign has changed meanwhile, so that click did nothing. Check it, and click again."
                )
            elif self.edit(LiveCampaign.undo) if click.action == "undo" else self._record(draft):
                self._settled_at, self.correction = time.monotonic(), None

    def _record(self, draft: Draft) -> bool:
        if draft.unsettled or (draft.unheard.names and not (draft.touched or draft.corrects)):
            return False
        if earlier := draft.corrects:
            if self._lists_of(earlier) == draft.original:
                return self.edit(
                    lambda live: live.correct(earlier, *draft.lists(), outcomes_only=draft.from_sheet or None)
                )
            self.error = SeedlabError(
                f"Round {earlier} has changed meanwhile, so it was not corrected. Check it again."
            )
            self.correct(earlier)
            return False
        done = f"Round {len(self.campaign.record.reports) + 1} is recorded."
        if recorded := self.edit(lambda live: live.report(*draft.lists(), outcomes_only=draft.from_sheet), done):
            self.draft = Draft()
        return recorded

    def _lists_of(self, number: int) -> list[list[str]]:
        reports = self.campaign.record.reports[number - 1 : number]
        return [self.campaign.graph.labels.of(nodes) for report in reports for nodes in report.parts()]

    def correct(self, number: int | None) -> None:
        lists = self._lists_of(number) if number else []
        entries = [NameEntry(list(names)) for names in lists]
        self.correction = Draft(entries[0], entries[1], entries[2], entries[3], number, lists) if lists else None

    def stop(self) -> None:
        self.reviews.stop()
        if self.adviser:
            self.adviser.stop()
