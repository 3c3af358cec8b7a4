"""Columns that say for each person whether they did something: a yes or a no, a status, or a date."""

import datetime
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.column_names import words
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.tables.cells import MISSING_WORDS, is_missing_code
from seedlab.readers.tables.rows import is_date, is_number

_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "ja", "oui", "si", "sí", "sim", "да", "wahr", "vrai"}
_NO = {"no", "n", "false", "f", "0", "0.0", "nein", "non", "não", "нет", "falsch", "faux", "never", "not yet"}
_BLANK = {"", "nat", "not known", "not sure", *map(str.casefold, MISSING_WORDS)} - {"refused"}
TIME = r"date|when|time|timestamp|day|week|month|year|round|since|(at|on)$"
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?"
_DATE = re.compile(
    rf"((\w+day|\w{{3}}),? )?((\d\d?(st|nd|rd|th)?[ .-]*)?{_MONTH}|\d{{1,4}}[-/.]\d\d?[-/.]\d|\d{{4}}-\d\d|\d\d?:\d\d)"
    r"[\d ,.:/+tz-]*([ap]m)?( utc| gmt)?"
)
# What programs write for no date: the zero of Unix in any time zone, of Stata, or of a clock.
_ZERO = re.compile(
    r"(\w{3,9}, )?((19)?69\D12\D31|(12\D31|31\D12|31\W?dec|dec\w* 31,?)\W?(19)?69|19[67]0\D0?1\D0?1|"
    r"(0?1\D0?1|0?1\W?jan|jan\w* 0?1,?)\W?(19[67]0|70)|0?0:00(:00)?$|0+\D0+\D0+)(?!\d)"
)
_REAL_YEARS = range(1905, 2099)
_LONGEST_PAUSE = 10  # years


@dataclass(frozen=True)
class Question:
    """What a list is of, and the words that say so in a heading or a cell. The `plain` ones leave no doubt."""

    subject: str
    plain: str
    loose: str
    denying: str = "(?!)"

    @property
    def affirming(self) -> str:
        return f"{self.plain}|{self.loose}"


ADOPTED = Question(
    "who has adopted",
    r"adopt(ed|ers?|ion)?|t(ook|ake)[ _-]?up",
    r"adopt\w*|accept(ed)?|activ(e|ated)\w*|joined|sign(ed)?[ _-]?up\w*|enroll?ed|converted|bought|purchased",
    r"declined?|refused?|reject(ed)?|pending|waiting|inactive|invited|contacted|said no|no[nt][ _-]\w+",
)
APPROACHED = Question("who was approached", r"seed(s|ed)?|approached|leader", r"contacted|invited")
EXCLUDED = Question("who is excluded", r"excluded?", r"ineligible|blocked|opt(ed)?[ _-]?out|do not \w+|unsubscribed")
SURVEYED = Question(
    "who was surveyed", r"surveyed|interviewed|respondent|responded", r"asked|answered|completed?|sampled"
)
QUESTIONS = ADOPTED, APPROACHED, EXCLUDED


class Verdicts(NamedTuple):
    """For each row whether it counts, or None if the table does not say."""

    counts: list[bool | None]
    warnings: list[str]


def says(pattern: str, title: str) -> bool:
    return bool(re.search(rf"\b({pattern})\b", " ".join(words(title))))


def is_time(cell: str) -> bool:
    return is_date(cell) or bool(_DATE.fullmatch(cell.casefold()))


def _year(cell: str) -> int | None:
    return int(found[0]) if (found := re.search(r"(?<![\d:+.])\d{4}(?!\d)|(?<=\.\d\d\.)\d{4}", cell)) else None


def _is_placeholder(cell: str) -> bool:
    return is_time(cell) and (bool(_ZERO.match(cell.casefold())) or _year(cell) not in (None, *_REAL_YEARS))


def is_blank(cell: str) -> bool:
    return cell.strip().casefold() in _BLANK or _is_placeholder(cell)


def yes_or_no(cell: str) -> bool | None:
    text = cell.strip().casefold()
    return True if text in _YES else False if text in _NO else None


def answer_of(cell: str, question: Question) -> bool | None:
    """None if the cell says neither. A blank is a no here."""
    text = cell.strip().casefold()
    if text in _NO or is_blank(cell) or re.fullmatch(rf"{question.denying}|no[nt][ _-]({question.affirming})", text):
        return False
    return True if text in _YES or is_time(text) or re.fullmatch(question.affirming, text) else None


def _numbered_times(title: str, cells: Sequence[str]) -> dict[str, bool]:
    """Rounds, months or the like. A code such as 99, far above the others, is left unread."""
    numbers = {text: number for text in set(cells) if (number := parse_number(text)) is not None and number >= 0}
    if 0 in numbers.values() and not set(numbers.values()) <= {0, 1}:
        raise GraphError(f"In the column {quoted(title)}, 0 could be a time or could mean never. Leave those blank.")
    codes = {text for text, number in numbers.items() if is_missing_code(f"{number:.0f}")}
    top = max((number for text, number in numbers.items() if text not in codes and number < math.inf), default=0)
    return {text: 0 < number < math.inf for text, number in numbers.items() if text not in codes or number < 1.5 * top}


def _doubts_of_times(title: str, cells: Sequence[str], counts: Sequence[bool | None]) -> list[str]:
    """Programs write some date or number for those who have none."""
    times = Counter(text for text, count in zip(cells, counts, strict=True) if count)
    by_year = {year: text for text in times if is_time(text) and (year := _year(text))}
    pauses = [pair for pair in pairwise(sorted(by_year)) if pair[1] - pair[0] >= _LONGEST_PAUSE]
    odd = [by_year[year] for pair in pauses[:1] for year in pair]
    odd = odd or [text for year, text in by_year.items() if year > datetime.date.today().year][:1]
    if len(times) > 2 and all(counts) and all(map(is_number, times)):  # as one past the last month of a study
        (commonest, most), (_, next_most) = times.most_common(2)
        last = max(times, key=lambda text: parse_number(text) or 0)
        odd = [last] * (last == commonest and most > max(next_most, 2))
    doubt = f"every time counts, but {' or '.join(map(quoted, odd))} may stand for never. If so, leave it blank."
    return [f"In the column {quoted(title)}, {doubt}"] * bool(odd)


def read_answers(title: str, cells: Sequence[str], names: Sequence[str], question: Question) -> Verdicts:
    """Raises, naming the person, on a cell that says neither yes nor no."""
    answers = {text: answer_of(text, question) for text in set(cells)}
    answers |= _numbered_times(title, cells) if says(TIME, title) else {}
    for name, text in zip(names, cells, strict=True):
        if answers[text] is None:
            raise GraphError(
                f"The column {quoted(title)} should say {question.subject}, but for {quoted(name)} it has "
                f"{quoted(text)}, which is neither a yes nor a no."
            )
    blanks = set(filter(is_blank, answers))
    counts = [None if text in blanks else answers[text] for text in cells]
    warnings = _doubts_of_times(title, cells, counts)
    if unsure := sorted(text for text in blanks if question is EXCLUDED and len(text) > 4 and not is_time(text)):
        warnings.append(f"Those with {listed(unsure)} in the column {quoted(title)} were not excluded.")
    return Verdicts(counts, warnings)
