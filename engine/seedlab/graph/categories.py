"""A column whose cells are categories, such as villages or crops, as people spell and combine them."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from seedlab.errors import listed, quoted
from seedlab.graph.name_matching import folded, is_code

_MOST_COMPARED = 500


class Chosen(NamedTuple):
    cells: set[str]
    absent: list[str]  # the values that no cell has
    warnings: list[str]


def _key(cell: str) -> str:
    return cell if is_code(cell) else folded(cell)


def categories(cells: Sequence[str]) -> dict[str, str]:
    """For each cell, the commonest of those that differ from it only in case, accents or spacing."""
    counts, usual = Counter(cells), dict[str, str]()
    return {cell: usual.setdefault(_key(cell), cell) for cell in sorted(counts, key=lambda one: (-counts[one], one))}


def _slips(cells: Sequence[str]) -> dict[str, str]:
    """Rare values that are a letter or two off a common one. Ward A and Ward B are no slip."""
    counts = Counter(map(categories(cells).__getitem__, cells))
    worded = {folded(one): one for one in sorted(counts)[:_MOST_COMPARED] if not re.search(r"\d|\b\w\w?\b", one)}
    slips = {}
    for plain, rare in worded.items():
        common = [other for other, one in worded.items() if counts[one] >= 3 * counts[rare] and counts[rare] < 3]
        common = [other for other in common if abs(len(other) - len(plain)) < 2]
        if near := difflib.get_close_matches(plain, common, 1, 0.8):
            slips[rare] = worded[near[0]]
    return slips


def _slip_doubts(title: str, slips: dict[str, str]) -> list[str]:
    return [
        f"In the column {quoted(title)}, {quoted(rare)} was kept apart from {quoted(common)}. If they are one, spell "
        "them alike."
        for rare, common in list(slips.items())[:3]
    ]


def spelling_doubts(title: str, cells: Sequence[str]) -> list[str]:
    """For a column of groups."""
    merged = [f"{quoted(cell)} for {quoted(usual)}" for cell, usual in categories(cells).items() if cell != usual]
    taken = f"In the column {quoted(title)}, case, accents and spacing were ignored, taking {', '.join(merged[:5])}."
    return [f"{taken} If those are different groups, rename them."] * bool(merged) + _slip_doubts(title, _slips(cells))


def _parts(cell: str, marks: str) -> set[str]:
    return {_key(part.strip()) for part in re.split(f"[{marks}]", cell)} - {""}


def _phrase(text: str) -> str:
    return " ".join(["", *map(folded, re.split(r"[\s,;|/]+", text)), ""])


def _lists_with(mark: str, cells: set[str]) -> bool:
    """Whether some cell is made of values that also stand alone. Survey tools' codes have no capitals."""
    alone = {_key(cell) for cell in cells}
    made = any(len(parts := _parts(cell, mark)) > 1 and parts <= alone for cell in cells)
    return made and (mark != " " or all(cell == cell.lower() for cell in cells))


def cells_with(title: str, cells: Sequence[str], values: str | Sequence[str]) -> Chosen:
    """Text is what follows the = of COLUMN=A,B. After a second =, a cell must be the value and not just hold it."""
    known, whole = set(cells), True
    if isinstance(values, str):
        whole = values.startswith("=") and values not in known
        text = values[whole:].strip()
        is_one = not text or _key(text) in map(_key, known)
        values = [text] if is_one else [one for part in text.split(",") if (one := part.strip())]
    wanted = {_key(value): value for value in values}
    unsure = "" if whole else next((mark for mark in ", " if _lists_with(mark, known)), "")
    held = {cell: {_key(cell)} | (set() if whole else _parts(cell, ";|\n" + unsure)) for cell in known}
    chosen = {cell for cell in known if held[cell] & wanted.keys()}
    absent = [value for key, value in wanted.items() if not any(key in parts for parts in held.values())]
    if whole:
        return Chosen(chosen, absent, [])

    phrases = [_phrase(value) for value in values if value]
    exactly = f"{title}=={','.join(values)}"
    warnings = _slip_doubts(
        title, {one: near for one, near in _slips(cells).items() if near in chosen and one not in chosen}
    )
    if guessed := sorted(cell for cell in chosen if not wanted.keys() & {_key(cell), *_parts(cell, ";|\n")}):
        warnings.append(
            f"In the column {quoted(title)}, cells such as {listed(guessed, 3)} were read as several values, and "
            f"count. To take whole cells only, write {quoted(exactly, 200)}."
        )
    if missed := sorted(cell for cell in known - chosen if any(map(_phrase(cell).__contains__, phrases))):
        warnings.append(
            f"In the column {quoted(title)}, cells such as {listed(missed, 3)} were read as one value, and do not "
            f"count. If they should, add them after a comma. If not, write {quoted(exactly, 200)}."
        )
    return Chosen(chosen, absent, warnings)
