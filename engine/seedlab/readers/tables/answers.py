"""Columns that say for each person whether they did something: a yes or a no, a status, or a date."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.tables.rows import is_date

_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "ja", "oui", "si", "sí", "sim", "да", "wahr", "vrai"}
_NO = {"no", "n", "false", "f", "0", "0.0", "nein", "non", "não", "нет", "falsch", "faux", "never", "not yet"}
_BLANK = {"", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "-", "–", ".", "?", "<na>", "0000-00-00", "9999-12-31"}
_STATUS = r"status|outcome|result|response|stage|decision|estado|statut|stato"
_TIME = r"date|when|time|day|week|month|year|round|since"
_NOT_ADOPTED = r"declined?|refused?|reject(ed)?|pending|waiting|inactive|invited|contacted|said no|no[nt]?[ _-]\w+"
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]
_NAMED_MONTH = re.compile(rf"(\d\d?[ .-]*)?({'|'.join(f'{month[:3]}({month[3:]})?' for month in _MONTHS)})\b[\d ,.-]*")
_MISSING_TIMES = (0, 99, 999, 9999, 99999)


@dataclass(frozen=True)
class Question:
    """What a list is of, the words that say so in a heading or a cell, and the cells that deny it."""

    subject: str
    affirming: str
    denying: str = r"no[nt]?[ _-]\w+"


ADOPTED = Question(
    "who has adopted",
    r"adopt\w*|accept(ed)?|"
    r"activ(e|ated)\w*|joined|sign(ed)?[ _-]?up\w*|enroll?ed|converted|bought|purchased|t(ook|ake)[ _-]?up",
    _NOT_ADOPTED,
)
APPROACHED = Question("who was approached", r"seed(s|ed)?|approached|contacted|invited|leader")
EXCLUDED = Question("who is excluded", r"exclude[d]?|ineligible|blocked|opt(ed)?[ _-]?out")


class Answers(NamedTuple):
    """The names that count, those that are said not to, and those for whom the table says nothing."""

    yeses: Sequence[Any]
    noes: Sequence[Any] = ()
    blanks: Sequence[Any] = ()
    notes: Sequence[str] = ()


def _says(pattern: str, title: str) -> bool:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", title).lower()
    return bool(re.search(rf"\b({pattern})\b", spaced))


def _is_time(text: str) -> bool:
    return is_date(text) or bool(_NAMED_MONTH.fullmatch(text))


def yes_or_no(cell: str) -> bool | None:
    text = cell.strip().casefold()
    return True if text in _YES else False if text in _NO else None


def answer_of(cell: str, question: Question) -> bool | None:
    """None if the cell says neither."""
    text = cell.strip().casefold()
    if text in _NO or text in _BLANK or re.fullmatch(question.denying, text):
        return False
    return True if text in _YES or _is_time(text) or re.fullmatch(question.affirming, text) else None


def read_answers(title: str, cells: Sequence[str], names: Sequence[str], question: Question) -> Answers:
    """Raises, naming the person, on a cell that says neither yes nor no."""
    yeses, noes, blanks = list[str](), list[str](), list[str]()
    for name, text in zip(names, cells, strict=True):
        answer, number = answer_of(text, question), parse_number(text)
        if (
            answer is None
            and _says(_TIME, title)
            and number is not None
            and number > 0
            and number not in _MISSING_TIMES
        ):
            answer = True
        if answer is None:
            raise GraphError(
                f"The column {quoted(title)} should say {question.subject}, but for {quoted(name)} it has "
                f"{quoted(text)}, which is neither a yes nor a no. Mend it, or keep only the rows that should count."
            )
        (yeses if answer else blanks if text.strip().casefold() in _BLANK else noes).append(name)
    if _says(_TIME, title) and "0" in cells and not set(cells) <= {"0", "1", ""}:
        raise GraphError(f"In the column {quoted(title)}, 0 could be a time or could mean never. Leave those blank.")
    return Answers(yeses, noes, blanks)


def _divides(title: str, cells: Sequence[str]) -> bool:
    """Whether a column may be saying that only some of the rows count."""
    texts = {text.strip().casefold() for text in cells}
    if texts <= {"f", "m", ""}:
        return False
    answers = {answer_of(text, ADOPTED) for text in texts}
    plain_no = any(
        (text in _NO and text.isalpha() and len(text) > 1) or re.fullmatch(_NOT_ADOPTED, text) for text in texts
    )
    only_answers = answers == {True, False} or (answers == {False} and not texts <= _BLANK)
    timed = _says(_TIME, title) and bool(texts & _BLANK) and not texts <= _BLANK
    return plain_no or timed or only_answers or (len(texts) > 1 and _says(f"{ADOPTED.affirming}|{_STATUS}", title))


def _apt(titles: Sequence[str], question: Question) -> list[str]:
    apt = [title for title in titles if _says(question.affirming, title) and not _says("not|non|no|never|un", title)]
    apt = [title for title in apt if title != "activated_by"]  # in our own exports it names a person
    apt = [title for title in apt if title != "seed"] or apt  # a plan's own column yields to one that was added
    return [title for title in apt if not _says(_TIME, title)] or apt


def tells_a_round(header: Sequence[str]) -> bool:
    """Whether one column says who was approached, and another who has adopted."""
    approached, adopted = (set(_apt(header, question)) for question in (APPROACHED, ADOPTED))
    return bool(approached - adopted and adopted - approached)


def who_counts(columns: dict[str, list[str]], names: list[str], question: Question) -> Answers:
    """The names that a table's other columns let count, and a note if one was used. Raises if that is unclear."""
    dividing = [title for title, cells in columns.items() if _divides(title, cells)]
    apt = _apt(list(columns), question)
    if not apt and question is ADOPTED and len(dividing) == 1 and re.fullmatch(f"{_STATUS}|{_TIME}", dividing[0], re.I):
        apt = dividing
    if len(apt) != 1 and not dividing:
        return Answers(names, notes=[f"Every row counts. Not used: {listed(list(columns))}."] if columns else [])
    if len(apt) != 1:
        raise GraphError(
            f"The column {quoted((apt or dividing)[0])} says yes for some people and no for others, and it is not "
            f"clear that it tells {question.subject}. Keep only the names that should count."
        )
    answers = read_answers(apt[0], columns[apt[0]], names, question)
    note = (
        f"The column {quoted(apt[0])} says {question.subject}: {len(answers.yeses):,} of the {len(names):,} rows count."
    )
    return answers._replace(notes=[note])
