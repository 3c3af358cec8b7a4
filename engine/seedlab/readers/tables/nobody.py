"""Ends that stand for nobody: a blank, NA, or a code such as 99999."""

import re
from itertools import compress, count

import numpy as np

from seedlab.errors import counted, listed, quoted
from seedlab.readers.column_names import meaning
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Mend, Reading
from seedlab.readers.tables.cells import MISSING_CODES, MISSING_WORDS, SHEET_ERRORS, is_missing_code
from seedlab.readers.tables.rows import is_whole
from seedlab.runtime.arrays import Array
from seedlab.settings.reading import NONE

_NUMBERS = [0, *(int(digit * length) for digit in "789" for length in range(2, 19))]
_NUMBERS += [10**length - less for length in range(2, 19) for less in (2, 3, 4)]
_SUSPECTS = {"", "0", *MISSING_WORDS, *MISSING_CODES}
_ARE_NAMES = Mend("They are names", {"missing": NONE})


class _Judge:
    def __init__(self, raw: RawGraph, suspects: dict[str, int], roster: bool, answers: bool) -> None:
        self._raw, self._suspects, self._roster, self._answers = raw, suspects, roster, answers
        size = len(raw.labels)
        self._gives, self._gets = (np.bincount(ends, minlength=size) for ends in (raw.sources, raw.targets))
        self._others = np.ones(size, np.bool_)
        self._others[list(suspects.values())] = False

    def _labels(self) -> list[str]:
        return [str(self._raw.labels[code]) for code in np.flatnonzero(self._others).tolist()]

    def _largest_id(self) -> int | None:
        """None where people go by names."""
        if isinstance(self._raw.labels, np.ndarray):
            return int(self._raw.labels[self._others].max(initial=0))
        numbers = [int(label) for label in self._labels() if is_whole(label) and len(label) < 19]
        return max(numbers) if 2 * len(numbers) > self._others.sum() else None

    def word(self, label: str) -> tuple[bool, bool]:
        """Whether it is nobody, and whether that is sure."""
        raw, code = self._raw, self._suspects[label]
        if not label or label in SHEET_ERRORS:
            return True, True
        if label not in MISSING_WORDS:  # one of the strays
            return self._roster and self._largest_id() is not None, False
        own = (raw.sources == code) | (raw.targets == code)
        has_chances = (
            raw.values and meaning(raw.values.name) == "probability" and not np.isnan(raw.values.numbers[own]).any()
        )
        among_codes = label == "NA" and all(re.fullmatch("[A-Z]{2}", other) for other in self._labels())
        if has_chances or among_codes or not self._others.any():
            return False, False
        return True, not (self._gives[code] and self._gets[code])

    def number(self, label: str, largest: int | None) -> tuple[bool, bool]:
        code = self._suspects[label]
        gives, gets, number = int(self._gives[code]), int(self._gets[code]), int(label)
        if gives and (gets or self._roster):
            return False, True
        busiest = max(self._gives[self._others].max(initial=0), self._gets[self._others].max(initial=0))
        if number == 0 and largest is not None and (not self._roster or self._gives.max() < 2):  # a tree's root?
            return False, not (self._roster or (self._answers and gets > max(busiest, 1)))
        outside = number <= 0 or largest is None or number > 1.1 * largest + 2
        if number < 0 and any(other[:1] == "-" and is_whole(other[1:]) for other in self._labels()):
            outside = False
        stands_out = gives + gets > 3 * busiest
        if (self._roster and (outside or stands_out)) or (outside and gives + gets > 1 and not 0 < number < 100):
            return True, self._roster and gets > 1
        return False, (0 <= number < 9999 and gives + gets < 2 if outside else not (stands_out and number > 999))

    def verdicts(self) -> dict[str, tuple[bool, bool]]:
        numbers = [label for label in self._suspects if label == "0" or is_missing_code(label)]
        two_sided = {
            label for label in numbers if self._gives[self._suspects[label]] and self._gets[self._suspects[label]]
        }
        self._others[[self._suspects[label] for label in two_sided]] = True
        largest = self._largest_id() if numbers else None
        return {
            label: self.number(label, largest) if label in numbers else self.word(label) for label in self._suspects
        }


def _chosen(raw: RawGraph, missing: str | tuple[str | int, ...]) -> dict[str, int]:
    given = missing.split(",") if isinstance(missing, str) else missing if isinstance(missing, tuple) else [missing]
    words = {""} if missing == NONE else {"", *(str(word).strip() for word in given)}
    return {str(label): code for code, label in enumerate(raw.labels) if str(label) in words}


def _suspects(raw: RawGraph) -> dict[str, int]:
    labels = raw.labels
    if isinstance(labels, np.ndarray):
        return {str(labels[code]): int(code) for code in np.flatnonzero(np.isin(labels, _NUMBERS))}
    return {labels[code]: code for code in compress(count(), map(_SUSPECTS.__contains__, labels))}


def _strays(raw: RawGraph, roster: bool) -> dict[str, int]:
    """Words such as walk-in: among numbers, in lower case among names, or named far more often than the others."""
    labels = raw.labels
    if isinstance(labels, np.ndarray):
        return {}
    numbers = sum(map(str.isascii, filter(str.isdigit, labels)))
    numbered = numbers > 2 and len(labels) - numbers <= max(min(numbers - 1, 4), numbers // 10)
    if not (numbered or roster):
        return {}
    gives, gets = (np.bincount(ends, minlength=len(labels)) for ends in (raw.sources, raw.targets))
    if numbered:
        odd = np.flatnonzero((gives * gets == 0) & (gives + gets > (not roster)))
    else:
        capitals = all(labels[code][:1].isupper() for code in np.flatnonzero(gives).tolist())
        most, odd = max(2, 2 * gets[gives > 0].max(initial=0)), np.flatnonzero(gives == 0)
        odd = odd[(gets[odd] > most) | np.array([capitals and labels[code].islower() for code in odd.tolist()], bool)]
    return {labels[code]: code for code in odd.tolist() if not any(map(str.isdigit, labels[code]))}


def _judged(raw: RawGraph, roster: bool, answers: bool, reading: Reading) -> dict[str, int]:
    suspects = _suspects(raw) | _strays(raw, roster)
    verdicts = _Judge(raw, suspects, roster, answers).verdicts() if suspects else {}
    nobody = {label: suspects[label] for label, (missing, _) in verdicts.items() if missing}
    if doubtful := sorted(label for label, verdict in verdicts.items() if verdict == (True, False)):
        confirm = Mend("They stand for nobody", {"missing": tuple(sorted(filter(None, nobody)))})
        reading.warn(
            f"{listed(doubtful)} was taken for nobody, but could be a name (--missing none).", _ARE_NAMES, confirm
        )
    if doubtful := sorted(label for label, verdict in verdicts.items() if verdict == (False, False)):
        words = (*sorted(filter(None, nobody)), *doubtful)
        reading.warn(
            f"{listed(doubtful)} was taken for a person, but often stands for nobody "
            f"(--missing={quoted(','.join(words))}).",
            Mend("They stand for nobody", {"missing": words}),
            *([] if any(nobody) else [_ARE_NAMES]),
        )
    return nobody


def somebodies(raw: RawGraph, reading: Reading, roster: bool, answers: bool = False) -> Array:
    """Which labels are people. In a `roster` each person has a row. `answers` to a question may use 0 for none."""
    missing = reading.options.missing
    nobody = _judged(raw, roster, answers, reading) if missing is None else _chosen(raw, missing)
    people = np.ones(len(raw.labels), np.bool_)
    people[list(nobody.values())] = False
    if words := sorted(filter(None, nobody)):
        codes = [nobody[word] for word in words]
        cells = int(np.isin(raw.sources, codes).sum() + np.isin(raw.targets, codes).sum())
        reading.note(
            f"Took {listed(words)} for nobody, in {counted(cells, 'place')}. The person at the other end stays "
            "(--missing none reads them as names)."
        )
    if "" in nobody and not roster:
        rows = int(((raw.sources == nobody[""]) | (raw.targets == nobody[""])).sum())
        reading.note(f"A blank end was taken for nobody, in {counted(rows, 'row')}. The person at the other end stays.")
    return people
