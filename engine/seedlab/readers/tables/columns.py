"""Giving each column its role: as the user says, or by the best candidate, with a warning if that is in doubt."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seedlab.errors import GraphError, counted, quoted
from seedlab.readers import column_names as names
from seedlab.readers.probabilities import best_values
from seedlab.readers.raw_graph import Values
from seedlab.readers.reading import Mend, Reading, Row, Table
from seedlab.readers.tables.candidates import Candidate, families_of, further_targets, ranked, rivals
from seedlab.readers.tables.cells import names_in, says_undirected, tie_number, worded_tie_value
from seedlab.readers.tables.evidence import SEPARATORS, Column, columns_of, share_known, tells_apart
from seedlab.readers.tables.layout import Layout, find_column
from seedlab.readers.tables.other_tables import refuse_other_tables
from seedlab.readers.tables.rows import DELIMITERS, SAMPLE_ROWS, first_rows, is_number
from seedlab.settings.reading import NONE

_LONG_SAMPLE = 20_000
_ONE_PERSON = Mend("An id is one person throughout", {"within": NONE})


def _find_column(wanted: Any, layout: Layout) -> int:
    return find_column(wanted, layout.header, layout.width)


def _find_columns(wanted: Any, layout: Layout) -> tuple[int, ...]:
    if isinstance(wanted, str) and wanted.strip().casefold() not in map(str.casefold, layout.header):
        wanted = tuple(wanted.split(","))
    return tuple(
        dict.fromkeys(_find_column(one, layout) for one in (wanted if isinstance(wanted, tuple) else [wanted]))
    )


def _find_unless_none(wanted: Any, layout: Layout) -> int | None:
    return None if wanted == NONE and NONE not in layout.header else _find_column(wanted, layout)


def _places(columns: Sequence[Column]) -> tuple[int, ...]:
    return tuple(column.place for column in columns)


def _mend(source: Column, targets: Sequence[Column], layout: Layout) -> Mend:
    named = tuple(map(layout.option, _places(targets)))
    options = {"source_column": layout.option(source.place), "target_column": named if named[1:] else named[0]}
    return Mend(f"From {layout.title(source.place)} to {layout.titles(_places(targets))}", options)


def _flags(mend: Mend) -> str:
    targets = mend.options["target_column"]
    listed = ",".join(map(str, targets)) if isinstance(targets, tuple) else str(targets)
    return f"--source-column {quoted(str(mend.options['source_column']))} --target-column {quoted(listed, 200)}"


def _finer_ends(best: Candidate, columns: list[Column], layout: Layout) -> list[Column]:
    """Another source and target, which have several labels for one of the best pair's, and never the reverse."""
    own = [*best.source.plain, *best.targets[0].plain]
    for pair in names.paired_columns(layout.header):
        one, other = (columns[at] for at in pair)
        labels = [*one.plain, *other.plain]
        links = {link for link in zip(own, labels, strict=True) if all(link)}
        finer = len(links) == len(one.values | other.values) > len(set(own) - {""})
        if finer and one.fit and other.fit and one.values & other.values:
            return [one, other]
    return []


def _warn_of_doubts(candidates: list[Candidate], columns: list[Column], layout: Layout, reading: Reading) -> None:
    best = candidates[0]
    read = f"Ties were read from {layout.title(best.source.place)} to {layout.titles(_places(best.targets))}"
    confirm = replace(_mend(best.source, best.targets, layout), title="It is right as it is")
    target, listed = best.targets[0], best.source.unique and names.is_name_heading(best.source.name or "")
    if further := further_targets(best, columns):
        mend = _mend(best.source, [*best.targets, *further], layout)
        reading.warn(
            f"{read}, but {layout.titles(_places(further))} may name people too ({_flags(mend)}).", mend, confirm
        )
    elif (
        listed
        and len(best.targets) == 1
        and target.numeric
        and not (best.named or names.is_relation(target.name or ""))
    ):
        reading.warn(
            f"{read}. If those numbers are not the ids of other people, this is a table of people with no edges, which "
            "goes together with the file of ties (--people).",
            confirm,
        )
    elif finer := _finer_ends(best, columns, layout):
        mend = _mend(finer[0], finer[1:], layout)
        reading.warn(
            f"{read}, but {layout.titles(_places(finer))} tell more people apart, so one label may stand for several "
            f"({_flags(mend)}).",
            mend,
            confirm,
        )
    elif mends := [_mend(other.source, other.targets, layout) for other in rivals(candidates)]:
        reading.warn(f"{read}, but they could as well run f{mends[0].title[1:]} ({_flags(mends[0])}).", *mends, confirm)
    elif odd := next(
        (
            one
            for one in (best.source, *best.targets)
            if one.values and one.holds_no_labels and not (best.named and best.shares_labels and one.numeric)
        ),
        None,
    ):
        reading.warn(
            f"{read}, but {layout.title(odd.place)} seems to hold times or measurements, and not people. If so, choose "
            "the columns (--source-column, --target-column).",
            confirm,
        )
    elif len(questions := families_of(list(best.targets))) > 1 and max(map(len, questions)) > 1:
        mends = [_mend(best.source, question, layout) for question in questions[:4]]
        reading.warn(
            f"The survey seems to ask {len(questions)} questions, and every answer was taken for a tie. If only some "
            f"are about influence, choose their columns ({_flags(mends[0])}).",
            *mends,
            confirm,
        )


def _choose_ends(columns: list[Column], candidates: list[Candidate], layout: Layout, reading: Reading) -> None:
    options, best = reading.options, candidates[0]
    source = None if options.source_column is None else _find_column(options.source_column, layout)
    targets = () if options.target_column is None else _find_columns(options.target_column, layout)
    layout.ragged, layout.named = source is not None and bool(targets), best.named or bool(targets)
    guessed = [at for at in _places([best.source, *best.targets]) if at != source and at not in targets]
    if source is None and not targets:
        _warn_of_doubts(candidates, columns, layout, reading)
    if source is None:
        spare = [column for column in columns if column.place not in targets]
        fitting = max(spare, key=lambda one: share_known(one, [columns[at] for at in targets]), default=columns[0])
        source = guessed.pop(0) if guessed and len(targets) < 2 else fitting.place
    layout.source, layout.targets = source, targets or tuple(guessed[: len(best.targets)])
    if options.format == "lists" and not targets and len(layout.targets) == 1:
        layout.targets = tuple(at for at in range(layout.width) if at != source)
    if source in layout.targets:
        raise GraphError("The source and the target must be different columns.")


def _choose_group(columns: list[Column], layout: Layout, reading: Reading) -> None:
    if reading.options.within is not None:
        layout.within = _find_unless_none(reading.options.within, layout)
        if layout.within in (layout.source, *layout.targets):
            raise GraphError("The column within which ids are unique cannot hold the ids themselves.")
        return
    source, others = columns[layout.source], [columns[at] for at in layout.other_columns() if at < len(columns)]
    places = [column for column in others if names.has_own_ids(column.name or "") and len(column.values) > 1]
    if len(layout.targets) > 1 and not source.unique:
        groups = [column for column in (*places, *others) if tells_apart(column, source)]
        if groups and groups[0] in places and source.numeric:
            layout.within = groups[0].place
            return
        reading.warn(
            f"Several rows are about {quoted(Counter(source.cells).most_common(1)[0][0])}, and were taken for one "
            "person. If ids start again in each school or village, name that column (--within).",
            *(_within(column, layout) for column in (groups or places)[:2]),
            _ONE_PERSON,
        )
        return
    for column in places if source.numeric else ():
        groups_of = defaultdict(set)
        for end in (source, columns[layout.target]):
            for label, group in zip(end.plain, column.plain, strict=True):
                groups_of[label].add(group)
        if (shared := sum(len(found) > 1 for label, found in groups_of.items() if label)) > 0.3 * len(groups_of):
            reading.warn(
                f"{counted(shared, 'id')} go with several values of {layout.title(column.place)}. Each was "
                f"taken for one person, but ids may start again there (--within {quoted(column.name or '')}).",
                _within(column, layout),
                _ONE_PERSON,
            )
            return


def _within(column: Column, layout: Layout) -> Mend:
    return Mend(f"Ids are unique within {layout.title(column.place)}", {"within": layout.option(column.place)})


def _choose_split(source: Column, targets: list[Column], reading: Reading) -> str | None:
    if (chosen := reading.options.split) is not None:
        return None if chosen.lower() in (NONE, "") else DELIMITERS.get(chosen.lower(), chosen.replace("\\n", "\n"))
    cells = {text for column in targets for text in column.values} - source.values
    known = source.values | cells
    for mark in SEPARATORS:
        lists = sorted(text for text in cells if len(names_in(text, mark)) > 1)
        parts = [part for text in lists for part in names_in(text, mark)]
        if not parts or any(mark in text for text in source.values):
            continue
        found = sum(part in known for part in parts) / len(parts)
        if found >= (0.9 if mark == " " else 0.5):
            reading.note(f"Cells such as {quoted(lists[0])} were split into targets (--split none keeps them whole).")
            return mark
        if mark in ";|" or (found and mark != " "):
            reading.warn(
                f"{quoted(lists[0])} was read as one name, but it may be several (--split {quoted(mark)}).",
                Mend("Such cells hold several names", {"split": mark}),
                Mend("They are single names", {"split": NONE}),
            )
            return None
    return None


def _choose_weight(columns: list[Column], layout: Layout) -> int | None:
    """A roster's other columns are about people, so only a name can make one the tie's value."""
    found = {}
    for column in columns:
        title = column.name or ""
        apt = not layout.roster or names.meaning(title) in ("probability", "weight", "count")
        if column.place in layout.other_columns() and column.name != "" and apt and len(layout.targets) == 1:
            cells = column.cells[:SAMPLE_ROWS]
            denied = (
                not any(map(is_number, cells))
                and len(set(cells)) < 10
                and any(tie_number(text) in (0, -1) for text in set(cells) - {"-"})
            )
            numbers = np.array([tie_number(worded_tie_value(text) if denied else text) for text in cells], np.float64)
            found[column.place] = Values(title, "", numbers, str)
    best = best_values(list(found.values()))
    flags = [one.name for one in found.values() if one is not best and set(one.numbers.tolist()) == {0, 1}]
    layout.other_flags = tuple(name for name in flags if name and not names.meaning(name) and not names.is_trait(name))
    return next((place for place, values in found.items() if values is best), None)


def _is_roster(source: Column, layout: Layout) -> bool:
    if len(layout.targets) > 1:
        return True
    paired = names.end_columns(layout.header) or names.twin_columns(layout.header) or ()
    titles = layout.name(layout.source), layout.name(layout.target)
    about_people = source.unique and (len(source.cells) > 20 or any(map(names.is_heading, titles)))
    return bool(layout.header) and layout.source not in paired and about_people


def _weigh(layout: Layout, body: list[Row], table: Table) -> tuple[list[Column], list[Candidate]]:
    """The first rows of a sorted table say little, so more are read unless they settle it."""
    columns = columns_of(layout.header, body, layout.width)
    candidates = ranked(columns, layout.header)
    paired = candidates[0].named or not layout.header
    settled = paired and not rivals(candidates) and not any(map(names.is_place, layout.header))
    if not settled and len(body) > SAMPLE_ROWS / 2:
        more = [row for row in first_rows(table, _LONG_SAMPLE) if row.number >= layout.start and not row.marked]
        columns = columns_of(layout.header, more or body, layout.width)
        candidates = ranked(columns, layout.header)
    return columns, candidates


def _widen_header(layout: Layout, body: list[Row]) -> None:
    """One heading, such as Friends, may stand over all the last columns."""
    widest = max(len(row.cells) for row in body)
    overflow = [text for row in body for text in row.cells[layout.width :] if text]
    if layout.header and overflow and not names.end_columns(layout.header) and names.is_relation(layout.header[-1]):
        firsts = {text for row in body for text in row.cells[: layout.width]}
        layout.width = widest if 2 * sum(text in firsts for text in overflow) > len(overflow) else layout.width


def assign_roles(layout: Layout, body: list[Row], table: Table, reading: Reading) -> None:
    options = reading.options
    _widen_header(layout, body)
    columns, candidates = _weigh(layout, body, table)
    if options.format != "lists" and (options.source_column is None or options.target_column is None):
        refuse_other_tables(candidates[0], columns, layout, body, table.delimiter)
    _choose_ends(columns, candidates, layout, reading)
    if max(layout.source, *layout.targets) >= len(columns):
        raise GraphError(f"The source and the targets must be among the first {len(columns):,} columns.")
    source, targets = columns[layout.source], [columns[at] for at in layout.targets]
    ends = [source, *targets]
    _choose_group(columns, layout, reading)
    layout.roster = _is_roster(source, layout)
    layout.split = _choose_split(source, targets, reading)
    if not all(end.has_needless_decimals for end in ends if end.values):
        layout.with_decimals = _places([end for end in ends if end.has_needless_decimals])
    for column in columns[: len(layout.header)]:
        if column not in ends and column.values and None not in map(says_undirected, column.values):
            layout.direction = column.place
    if options.weight_column is not None and not body[0].attributes:
        layout.weight = _find_unless_none(options.weight_column, layout)
    else:
        layout.weight = _choose_weight(columns, layout)
    if layout.weight is not None and layout.weight < len(columns):
        words, chances = columns[layout.weight].values, names.meaning(layout.name(layout.weight)) == "probability"
        layout.ticked = not (chances or any(map(is_number, words))) and any(
            tie_number(word) is not None for word in words
        )
    unmarked = [row for row in body if not row.marked]
    layout.numeric_ids = bool(unmarked) and all(
        at < len(row.cells) and re.fullmatch("[0-9]+", row.cells[at]) for row in unmarked for at in _places(ends)
    )
