"""A campaign in the real world: a person reports who adopted, and is told whom to seed next."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.advising import Adviser
from seedlab.campaigns.chances import Chances
from seedlab.campaigns.doubts import doubts_of
from seedlab.campaigns.field_sheet import field_sheet
from seedlab.campaigns.people_rows import LIVE_COLUMNS, live_rows
from seedlab.campaigns.record import Record, Report, Shown, now
from seedlab.campaigns.reviews import Review, reviews
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.standing import Standing
from seedlab.diffusion.belief import belief_of
from seedlab.diffusion.brief import brief_of, check_brief, reachable, settings_on
from seedlab.diffusion.strength import check_weights
from seedlab.errors import SettingsError, counted, listed, quoted
from seedlab.graph.editing import with_nodes, with_tie, without_node, without_tie
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels, label_order
from seedlab.graph.name_matching import find_nodes, near_matches, spelt_like
from seedlab.learning.fit import Fit
from seedlab.readers.named_people import People, people_named
from seedlab.readers.raw_graph import check_label
from seedlab.readers.reading import Reading
from seedlab.readers.surveyed import with_answers
from seedlab.readers.tables.answers import ADOPTED, APPROACHED, EXCLUDED
from seedlab.readers.unpacking.source import Source
from seedlab.runtime.arrays import Array
from seedlab.runtime.display import Drawn
from seedlab.runtime.frames import DataFrame, frame_of
from seedlab.runtime.progress import Monitor
from seedlab.settings.amounts import amount
from seedlab.settings.brief import BRIEF
from seedlab.settings.campaign import SETTINGS, Settings, takes_needs
from seedlab.settings.checks import between, one_of, whole_number
from seedlab.settings.commands import FORECAST, LIVE_SETTINGS, adviser_for
from seedlab.settings.keywords import takes
from seedlab.settings.learned import learned_fit
from seedlab.strategies import find_strategy
from seedlab.strategies.naming import name_strategy


def _check(graph: Graph, settings: Settings) -> None:
    check_brief(graph, settings)
    check_weights(graph, settings)
    if not find_strategy(settings.strategy, graph, settings).adaptive:
        raise SettingsError(f"A live campaign needs an adaptive strategy, and {settings.strategy} is not one.")


def _spelt(value: object) -> object:
    if isinstance(value, Fit):
        return f"a fit with a strength of {value.setting:g}"
    return "none" if value is None else ("off", "on")[value] if isinstance(value, bool) else value


@dataclass(eq=False, repr=False)
class LiveCampaign(Drawn):
    """Get one from `seedlab.go_live`. A step that is refused changes nothing."""

    graph: Graph
    settings: Settings
    record: Record
    threads: int = 1
    advice: Advice | None = None
    opening_notes: tuple[str, ...] = ()  # on how the first lists of people were read
    list_warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _check(self.graph, self.settings)
        self.settings = self.settings.as_believed()

    def __repr__(self) -> str:
        return f"<LiveCampaign: {counted(len(self.record.reports), 'round')}, {self.shortfall:,} to go>"

    @property
    def shortfall(self) -> int:
        return self.standing().shortfall

    @property
    def warnings(self) -> list[str]:
        return [*self.list_warnings, *doubts_of(self.graph, self.settings)]

    def standing(self, rounds: int | None = None) -> Standing:
        """After so many of its rounds; by default all."""
        return (self.record if rounds is None else self.record.until(rounds)).standing(self.graph, self.settings)

    @property
    def rounds(self) -> list[Round]:
        """Round 0 holds those who were active from the start."""
        return list(self.record.rounds(self.graph.labels))

    def advising(self, forecast: int, monitor: Monitor, planned: Array | None = None) -> Iterator[Advice]:
        """A batch that a plan has fixed stands until the campaign changes."""
        if self.advice and self.advice.planned:
            planned = people_named(self.graph, dict.fromkeys(self.advice.seeds)).as_given
        for advice in Adviser(self.graph, self.settings, self.record, self.threads, monitor).steps(forecast, planned):
            yield replace(advice, notes=(*self.opening_notes, *advice.notes), warnings=tuple(self.warnings))

    @takes()
    def advise(self, forecast: int = FORECAST.default) -> Advice:
        """Whom to seed next. `forecast` is the number of campaigns to simulate for the range of seeds still needed."""
        *_, self.advice = self.advising(forecast, Monitor())
        return self.advice

    def next_chances(self, monitor: Monitor | None = None) -> Chances:
        """If the advice is followed."""
        advice = self.advice or next(self.advising(0, monitor or Monitor()))
        seeds = people_named(self.graph, dict.fromkeys(advice.seeds)).as_given
        return Adviser(self.graph, self.settings, self.record, self.threads, monitor or Monitor()).chances(seeds)

    def chances(self) -> DataFrame:
        """A row for everyone, with their chance of adopting in the coming round and whether a chain reaches them."""
        return frame_of(self.next_chances().rows())

    def sheet_rows(self) -> list[dict[str, Any]]:
        """The advised people, and those whose answer is awaited."""
        seeds = [self.graph.labels.place(seed) for seed in self.advice.seeds] if self.advice else []
        return field_sheet(self.graph, self.settings, seeds, self.record.unheard().tolist())

    @property
    def can_refuse(self) -> bool:
        """Whether the brief or the reports say that some who are approached say no."""
        return belief_of(self.graph, self.settings).has_refusals or bool(len(self.record.declined()))

    def reviews(self, monitor: Monitor | None = None) -> Iterator[Review]:
        """What was known after each round, and whether it was a surprise. It is there even if `learn` is off."""
        return reviews(self.graph, self.settings, self.record, self.threads, monitor or Monitor())

    def _move_on(self, record: Record) -> None:
        self.record, self.advice, self.opening_notes = record, None, ()

    def _names(self, nodes: Array) -> str:
        return listed(self.graph.labels.of(nodes))

    def _read_report(self, before: Record, *lists: People) -> tuple[Report, list[str]]:
        questions = APPROACHED, ADOPTED, APPROACHED, APPROACHED
        found = [people_named(self.graph, *asked).known() for asked in zip(lists, questions, strict=True)]
        (seeded, adopted, declined, unheard), waiting = (one.nodes for one in found), before.unheard()
        late_yeses = np.intersect1d(adopted, np.r_[waiting, unheard])
        told = Report(np.union1d(seeded, late_yeses), adopted, declined, now(), np.setdiff1d(unheard, waiting))
        active = before.active()
        report, notes = told.after(active), [note for one in found for note in (*one.warnings, *one.notes)]
        waited = self.advice and self.advice.goes_on and not self.advice.seeds
        if not any(map(len, report.parts())) and not waited:
            raise SettingsError("The report names nobody new.")
        if len(known := np.intersect1d(np.concatenate(told.parts()), active)):
            notes.append(f"Already active, and not counted again: {self._names(known)}.")
        asked = np.intersect1d(told.asked(), active)
        if len(asked) and self.settings.budget is not None:
            fees = amount(brief_of(self.graph, self.settings).cost_of(asked))
            notes.append(f"Nor are they charged. If you did spend {fees} on them, lower the budget by that.")
        others = np.isin(np.arange(self.graph.node_count), report.adopted)
        reached = reachable(self.graph, np.r_[active, report.seeds], ~others)[0]
        if len(alone := np.setdiff1d(report.adopted, reached)) and not self.graph.survey:
            notes.append(
                f"No chain of adopters leads to {self._names(alone)}. They adopted by themselves, or through a tie "
                "that the graph lacks."
            )
        return report, notes

    @takes()
    def report(
        self,
        seeded: People,
        adopted: People = None,
        declined: People = None,
        unheard: People = None,
        *,
        outcomes_only: bool = False,
    ) -> list[str]:
        """Record a round, and return notes on it. The seeds need not be those that were advised.

        `adopted` may follow from any earlier round. Those who `declined` to be seeds are not advised again. The
        `unheard` were approached and have not answered: give their answer in a later round. Set `outcomes_only` if
        you know only which of those approached have adopted, and not who said yes: some may have been won over.
        """
        report, notes = self._read_report(self.record, seeded, adopted, declined, unheard)
        report = replace(report, outcomes_only=bool(outcomes_only))
        if self.advice and self.advice.goes_on:
            report = replace(report, shown=Shown(self.advice.adopters, self.advice.seeds))
        self._move_on(replace(self.record, reports=(*self.record.reports, report)))
        standing, settings = self.standing(), self.settings
        if settings.budget is not None and standing.cost > settings.budget:
            notes.append(
                f"The campaign has spent {amount(standing.cost)}, over its budget of {amount(settings.budget)}."
            )
        if settings.rounds is not None and standing.rounds > settings.rounds:
            notes.append(f"That was round {standing.rounds}, past the deadline of {counted(settings.rounds, 'round')}.")
        return notes

    @takes()
    def correct(
        self,
        round: int,
        seeded: People,
        adopted: People = None,
        declined: People = None,
        unheard: People = None,
        *,
        outcomes_only: bool | None = None,
    ) -> list[str]:
        """Put this report in place of that of an earlier round, numbered from 1. `outcomes_only` stays unless given."""
        reports = list(self.record.reports)
        if not reports:
            raise SettingsError("There is no round to correct.")
        at = whole_number("The round", round, 1, len(reports)) - 1
        report, notes = self._read_report(self.record.until(at), seeded, adopted, declined, unheard)
        edits = [
            f"{verb} {self._names(nodes)} {part}"
            for part, old, new in zip(
                ("as seeds", "as adopters", "as saying no", "as not heard"),
                reports[at].parts(),
                report.parts(),
                strict=True,
            )
            for verb, nodes in (("added", np.setdiff1d(new, old)), ("took out", np.setdiff1d(old, new)))
            if len(nodes)
        ]
        vague = reports[at].outcomes_only if outcomes_only is None else bool(outcomes_only)
        edits += [f"who said yes is {'not ' * vague}known"] * (vague != reports[at].outcomes_only)
        if not edits:
            raise SettingsError(f"That is what round {round} says already.")
        later = np.concatenate([report.seeds[:0], *(one.cascade().nodes for one in reports[at + 1 :])])
        if len(moved := np.intersect1d(report.cascade().nodes, later)):
            notes.append(f"Moved here from a later round: {self._names(moved)}.")
        noes = np.intersect1d(reports[at].unheard, report.declined)
        for place in range(at + 1, len(reports)):
            reports[place], noes = reports[place].without_answers(noes), np.setdiff1d(noes, reports[place].asked())
        reports[at] = replace(report, when=reports[at].when, shown=reports[at].shown, outcomes_only=vague)
        self._move_on(self.record.with_reports(tuple(reports)).noting(f"Corrected round {round}: {'; '.join(edits)}."))
        return notes

    def undo(self) -> None:
        """Take back the last report."""
        if not self.record.reports:
            raise SettingsError("There is no round to undo.")
        last, number = self.record.reports[-1], len(self.record.reports)
        parts = zip(("seeds", "other adopters", "said no", "not heard"), last.parts(), strict=True)
        held = "; ".join(f"{title}: {self._names(nodes)}" for title, nodes in parts if len(nodes))
        self._move_on(self.record.until(number - 1).noting(f"Took back round {number} ({held})."))

    @takes(*(replace(setting, default=None) for setting in LIVE_SETTINGS))
    def change(self, *, without: str | Iterable[str] = (), **options: Any) -> None:
        """Go on under other settings. Those that are left out stay, and the change enters the history.

        `without` names parts of the brief to drop, `learned`, or `eta` where there is a budget.
        """
        before = self.settings.stored()
        chosen = {name: value for name, value in options.items() if value is not None}
        if "strategy" in chosen:
            chosen["strategy"] = name_strategy(self.graph, chosen["strategy"])
        if "learned" in chosen:
            chosen.setdefault("strength", learned_fit(chosen["learned"]).setting)
        for name in [without] if isinstance(without, str) else without:
            name = one_of("What is dropped", ("eta", "learned", *BRIEF))(name)
            chosen[name] = None if name == "eta" else SETTINGS[name].default
        if not takes_needs(str(chosen.get("model", before["model"])).lower()):
            chosen.setdefault("needs", None)
        if before["strategy"] == adviser_for(before["model"]) and "model" in chosen:
            chosen.setdefault("strategy", adviser_for(str(chosen["model"]).lower()))
        settings = settings_on(self.graph, **before | chosen)
        _check(self.graph, settings)
        moves = [
            f"{SETTINGS[name].title} went from {_spelt(before[name])} to {_spelt(value)}."
            for name, value in settings.stored().items()
            if value != before[name]
        ]
        if moves:
            self.settings = settings
            self._move_on(self.record.noting(" ".join(moves)))

    def _new_group(self, attributes: Mapping[str, object], meant: bool) -> str:
        """Words for the history, if these attributes begin a group. Raises if that looks like a slip."""
        column = self.settings.group
        cell = next(
            (str(one).strip() for name, one in attributes.items() if name.casefold() == str(column).casefold()), ""
        )
        groups = Labels(sorted(brief_of(self.graph, self.settings).groups, key=label_order))
        if not column or not cell or spelt_like(groups, cell):
            return ""
        near = near_matches(groups, cell)
        if not meant and (near or self.settings.each_group):
            hint = f"Did you mean {quoted(near[0])}?" if near else f"There are {listed(list(groups))}."
            raise SettingsError(
                f"Nobody has the {column} {quoted(cell)}. {hint} To begin a new group, say so (new_group)."
            )
        return f" They begin the new group {quoted(cell)}{', with a target of its own' * self.settings.each_group}."

    @takes()
    def add_person(self, name: object, attributes: Mapping[str, object] | None = None, new_group: bool = False) -> None:
        """Someone who is not in the graph, with the `attributes` that the brief needs. η stays as many people.

        A group that nobody has yet needs `new_group`, if it is spelt like another or would get its own target.
        """
        label = str(name).strip()
        check_label(label, "The new person")
        if not label:
            raise SettingsError("The new person needs a name.")
        if like := self.graph.labels.of(spelt_like(self.graph.labels, label)):
            raise SettingsError(f"{listed(like)} is in the graph already. A namesake needs a name of their own.")
        (graph, places), begun = with_nodes(self.graph, [label]), self._new_group(attributes or {}, new_group)
        if attributes:
            graph = replace(graph, attributes=graph.attributes.with_cells(graph.labels.place(label), attributes))
        self._move_to(graph, self.record.renumbered(places), f"Added the person {quoted(label)}.{begun}")

    @takes()
    def add_tie(self, source: object, target: object, probability: float | None = None) -> None:
        """`source` can influence `target`; in an undirected graph, each the other."""
        tail, head = (int(find_nodes(self.graph.labels, [end])[0]) for end in (source, target))
        chance = None if probability is None else between("The probability", 0, 1)(probability)
        graph = with_tie(self.graph, tail, head, chance)
        chance = float(graph.probabilities[graph.find_arc(tail, head)])
        self._move_to(graph, self.record, f"Added the tie {self._tie(tail, head)}, with the probability {chance:.3g}.")

    @takes()
    def remove_person(self, name: object) -> None:
        """With their ties. Nobody whom a round or a list of the campaign names can be removed."""
        node = int(find_nodes(self.graph.labels, [name])[0])
        label = quoted(self.graph.labels[node])
        if node in self.record.named():
            raise SettingsError(f"The campaign names {label} in a round or a list. Take them out of that first.")
        graph, places = without_node(self.graph, node)
        self._move_to(graph, self.record.renumbered(places), f"Removed the person {label}.")

    @takes()
    def remove_tie(self, source: object, target: object) -> None:
        """In an undirected graph, both ways."""
        tail, head = (int(find_nodes(self.graph.labels, [end])[0]) for end in (source, target))
        self._move_to(without_tie(self.graph, tail, head), self.record, f"Removed the tie {self._tie(tail, head)}.")

    def _tie(self, tail: int, head: int) -> str:
        return (" → " if self.graph.directed else " ↔ ").join(map(quoted, self.graph.labels.of([tail, head])))

    @takes()
    def add_answers(self, sheet: Any) -> None:
        """Of further interviews, as a filled sheet from `seedlab.interview`: its path, or a DataFrame."""
        table = Source.from_path(Path(sheet)) if isinstance(sheet, str | os.PathLike) else sheet
        graph = with_answers(self.graph, table, Reading())
        self._move_to(graph, self.record, next(note for note in reversed(graph.notes) if note.startswith("Added ")))

    def carry_over(self, graph: Graph) -> None:
        """Go on with a newer or corrected graph, which must have everyone whom the record names."""
        named = self.record.named()
        found = {node: spelt_like(graph.labels, self.graph.labels[node]) for node in named.tolist()}
        lost = [node for node, like in found.items() if len(like) != 1]
        if lost or len({like[0] for like in found.values()}) < len(found):
            raise SettingsError(
                f"{quoted(graph.name)} lacks people whom the campaign names: {self._names(np.array(lost, int))}."
            )
        places = np.zeros(self.graph.node_count, np.int32)
        places[named] = [like[0] for like in found.values()]
        sizes = f"{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}"
        self._move_to(graph, self.record.renumbered(places), f"Carried over to {quoted(graph.name)} ({sizes}).")

    def _move_to(self, graph: Graph, record: Record, text: str) -> None:
        settings = settings_on(graph, **self.settings.stored())  # a percentage of each group follows the groups
        _check(graph, settings)
        self.graph, self.settings = graph, settings
        self._move_on(record.noting(text))

    def set_lists(self, already_active: People, excluded: People) -> None:
        """Who was active from the start, and who cannot be seeded."""
        record, edits = self.record, list[str]()
        active = people_named(self.graph, already_active).known().nodes
        barred = people_named(self.graph, excluded, EXCLUDED).known().nodes
        for title, old, new in (
            ("Adopted already", record.already_active, active),
            ("Struck out", record.excluded, barred),
        ):
            moves: Iterable[tuple[str, Array]] = ("added", np.setdiff1d(new, old)), ("took out", np.setdiff1d(old, new))
            edits += [f"{title}: {verb} {self._names(nodes)}." for verb, nodes in moves if len(nodes)]
        if len(twice := np.intersect1d(active, np.setdiff1d(record.active(), record.already_active))):
            raise SettingsError(f"A round already has {self._names(twice)}. Correct that round first.")
        if edits:
            self._move_on(replace(record, already_active=active, excluded=barred).noting(" ".join(edits)))

    def to_frame(self) -> DataFrame:
        """A row for each person who adopted or said no, with their attributes."""
        return frame_of(live_rows(self.graph, self.record), LIVE_COLUMNS)

    def to_dict(self) -> dict[str, Any]:
        names, record, standing = self.graph.labels.of, self.record, self.standing()
        return {
            **self.settings.to_dict(),
            "already_active": names(record.already_active),
            "excluded": names(record.excluded),
            "approached": names(record.approached),
            "rounds": [
                {
                    "seeds": names(one.seeds),
                    "adopted": names(one.adopted),
                    "declined": names(one.declined),
                    "unheard": names(one.unheard),
                    "outcomes_only": one.outcomes_only,
                    "forecast": one.shown and asdict(one.shown.adopters),
                    "when": one.when,
                }
                for one in record.reports
            ],
            "planned": record.planned and asdict(record.planned),
            "changes": [asdict(change) for change in record.changes],
            "shortfall": standing.shortfall,
            "reach": standing.reach,
            "cost": standing.cost,
            "groups": standing.groups_dict(),
            "advice": self.advice.to_dict() if self.advice else None,
        }
