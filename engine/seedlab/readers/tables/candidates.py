"""The ways in which a table's columns could hold its ties, each scored by its evidence.

The points are coarse on purpose. A reading that leads by less than `CLEAR_LEAD` is in doubt.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from seedlab.readers import column_names as names
from seedlab.readers.tables.cells import is_missing_code
from seedlab.readers.tables.evidence import BACKWARD_ARROWS, Column, share_known, share_of_loops, tells_apart

CLEAR_LEAD = 1.5
_SHARED_LABELS, _NAMED_AS_TIES, _COME_FIRST = 4, 3, 2
_PLAIN_ENDS, _PARTNERS = 12, 5
_MOST_SOURCES = 12


@dataclass(frozen=True)
class Candidate:
    source: Column
    targets: tuple[Column, ...]
    points: float
    named: bool = False  # the header calls the two columns a pair

    @property
    def shares_labels(self) -> bool:
        return any(self.source.values & column.labels for column in self.targets)

    def covers(self, pair: "Candidate") -> bool:
        return self.points >= pair.points and {pair.source, *pair.targets} <= {self.source, *self.targets}

    def matches(self, other: "Candidate") -> bool:
        """Whether both give one graph, as a pair of ids and the pair of their names do."""
        own, others = ([text for one in (way.source, *way.targets) for text in one.plain] for way in (self, other))
        return len(own) == len(others) and len(set(own)) == len(set(others)) == len(set(zip(own, others, strict=True)))


def _faults(column: Column, shared: float) -> float:
    return (
        8 * column.holds_no_labels
        + 4 * column.named_otherwise
        + 4 * (1 - shared) * column.like_timestamps
        + 2 * (column.name == "")
        + column.numbers_the_rows
    )


def _header_pair(header: list[str]) -> tuple[tuple[int, int] | None, float]:
    if ends := names.end_columns(header):
        if all(names.is_plain_end(header[end]) for end in ends):
            return ends, _PLAIN_ENDS
        return ends, 1 if names.may_be_a_spell(header[ends[0]]) else _PARTNERS
    twins = names.twin_columns(header)
    alone = twins and sum(names.stem(name) == names.stem(header[twins[0]]) for name in header) <= 2
    return (twins, _PARTNERS) if alone else (None, 0)


def _pair_points(source: Column, target: Column, first: bool, named: bool) -> float:
    common = len(source.values & target.labels)
    contained = min(1, common / max(min(len(source.values), len(target.values)), 1))
    # Small numbers lie within any range of ids by chance, so numbers must cover each other.
    numbers = source.numeric and target.numeric
    shared = common / max(len(source.values | target.values), 1) if numbers else contained
    points = _SHARED_LABELS * math.sqrt(shared) + _COME_FIRST * first
    points -= _SHARED_LABELS * (len(source.cells) > max(20, 3 * len(source.values | target.values) ** 2))
    if common:
        points -= 2 * _SHARED_LABELS * max(0, 2 * share_of_loops(source, [target]) - 1)
    if not named and source.name and target.name:
        ties = names.is_relation(source.name) or names.is_relation(target.name)
        points += contained * (_NAMED_AS_TIES * ties + names.share_a_word(source.name, target.name))
    if not common:
        points -= 1.5 * (source.numeric != target.numeric) + 1.5 * (len(target.values) == 1 < len(target.cells))
    return points - _faults(source, contained) - _faults(target, contained)


def _pairs(columns: list[Column], header: list[str]) -> Iterator[Candidate]:
    ends, bonus = _header_pair(header)
    usual = [one for one in columns if one.fit and one.name != "" and not one.numbers_the_rows]
    first = (usual if len(usual) > 1 else columns)[:2]
    pairs = {(first[0], first[1])} | ({(columns[ends[0]], columns[ends[1]])} if ends else set())
    possible = [one for one in columns if not one.holds_no_labels]
    for at, source in enumerate(possible[:_MOST_SOURCES]):
        later = possible[at + 1 :]
        worded = [one for one in later if not one.numeric and not source.numeric]
        pairs |= {(source, target) for target in (later if header else later[:1] + worded)}
    for source, target in sorted(pairs, key=lambda pair: (pair[0].place, pair[1].place)):
        named = ends == (source.place, target.place)
        if ends == (target.place, source.place):
            continue
        points = _pair_points(source, target, [source, target] == first, named) + bonus * named
        between = columns[source.place + 1 : target.place]
        backward = len(between) == 1 and bool(between[0].values) and between[0].values <= BACKWARD_ARROWS
        if backward or (not named and names.is_plain_end(source.name or "") and names.lone_end(header) == "target"):
            source, target = target, source
        yield Candidate(source, (target,), points, named)


def _vary_like_people(source: Column, family: list[Column]) -> bool:
    """Ratings from 1 to 5 are all somebody's id too. But they are few, and a row repeats them."""
    rows = [
        [text for text in row if text and text != "0" and (text in source.values or not is_missing_code(text))]
        for row in zip(*(column.plain for column in family), strict=True)
    ]
    named, distinct = sum(map(len, rows)), {text for row in rows for text in row}
    repeats = named - sum(len(set(row)) for row in rows)
    return len(distinct) >= 0.25 * min(len(source.values), named) and repeats <= 0.1 * named


def _nominates(source: Column, family: list[Column], one_row_each: bool) -> bool:
    title, filled = family[0].name or "", [column for column in family if column.values]
    if not filled or not all(column.fit for column in filled) or names.is_negative(title):
        return False
    known, ties, numeric = share_known(source, filled), names.is_relation(title), all(one.numeric for one in filled)
    if share_of_loops(source, filled) > 0.5 or (not one_row_each and (len(family) == 1 or not ties)):
        return False
    if all(column.values <= {"0", "1"} for column in filled):
        return False
    if not numeric:
        return known >= 0.5 or (ties and len(family) > 1 and not source.numeric)
    if len(family) == 1 or (len(family) == 2 and names.is_any_node(title)):
        return ties and known >= 0.5 and _vary_like_people(source, filled)
    return source.numeric and (ties or known >= 0.5) and _vary_like_people(source, filled)


def further_targets(best: Candidate, columns: list[Column]) -> list[Column]:
    """Unused columns of numbers that could name people too, though no heading says so."""
    source, used = best.source, (best.source, *best.targets)
    others = [one for one in columns if one not in used and one.name != "" and one.fit and one.values]
    others = [one for one in others if not names.is_negative(one.name or "")]
    if best.named:
        title = best.targets[0].name or ""
        return [
            one for one in others if names.stem(one.name or "") == names.stem(title) != names.stem(source.name or "")
        ]
    if not source.unique or source.name is None:
        return []
    apt = [one for one in others if share_known(source, [one]) >= 0.9 and not share_of_loops(source, [one])]
    return [one for one in apt if _vary_like_people(source, [one]) and _vary_like_people(source, [*best.targets, one])]


def families_of(columns: list[Column]) -> list[list[Column]]:
    """Friend 1, Friend 2 and so on belong together, as do the columns under one wide heading."""
    families, stem = defaultdict(list), ""
    for column in columns:
        stem = names.stem(column.name) if column.name else stem
        families[stem].append(column)
    return list(families.values())


def _surveys(columns: list[Column]) -> Iterator[Candidate]:
    """A row for each respondent, and several columns of those whom they name."""
    families = families_of(columns)
    alone = [family[0] for family in families if len(family) == 1 and not family[0].holds_no_labels]
    places = [column for column in alone if names.is_place(column.name or "")]
    likely = sorted(alone, key=lambda one: (not names.is_name_heading(one.name or ""), not one.unique))
    for source in likely[:_MOST_SOURCES]:
        one_row_each = source.unique or any(tells_apart(group, source) for group in places)
        chosen = [family for family in families if source not in family and _nominates(source, family, one_row_each)]
        targets = sorted((column for family in chosen for column in family), key=lambda column: column.place)
        if len(targets) > 1:
            points = 3 + _SHARED_LABELS * math.sqrt(share_known(source, targets)) + 2 * one_row_each
            points += _NAMED_AS_TIES * any(names.is_relation(column.name or "") for column in targets)
            points += 2 * (names.is_name_heading(source.name or "") or not source.numeric) - 8 * share_of_loops(
                source, targets
            )
            yield Candidate(source, tuple(targets), points - _faults(source, 1) + source.numbers_the_rows)


def ranked(columns: list[Column], header: list[str]) -> list[Candidate]:
    """The best first. A pair within a survey is no rival to it."""
    surveys = list(_surveys(columns)) if header and len(columns) > 2 else []
    pairs = [pair for pair in _pairs(columns, header) if pair.named or not any(one.covers(pair) for one in surveys)]
    return sorted([*pairs, *surveys], key=lambda candidate: -candidate.points)


def rivals(candidates: list[Candidate]) -> list[Candidate]:
    best = candidates[0]
    close = [other for other in candidates[1:10] if best.points - other.points < CLEAR_LEAD]
    return [other for other in close if not best.matches(other)][:2]
