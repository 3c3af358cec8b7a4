"""Which of a list's columns says who counts, and which of the others could have changed that."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from seedlab.errors import GraphError
from seedlab.readers import column_names as names
from seedlab.readers.tables.answers import (
    ADOPTED,
    QUESTIONS,
    TIME,
    Question,
    answer_of,
    is_blank,
    is_time,
    read_answers,
    says,
    yes_or_no,
)
from seedlab.readers.tables.rows import is_number

_STATUS = r"status|outcome|result|response|stage|decision|estado|statut|stato"
_IDLE = rf"{TIME}|{_STATUS}|has|have|is|was|did|they|you|of|on|at|in|yet|flag|yes|no|y|n|\d+"
_FEW_VALUES = 8
SHEET_COLUMNS = ("name", "role", "approached", "adopted")  # of our own field sheet; its others are attributes


class Column(NamedTuple):
    place: int
    heading: str
    cells: list[str]


def _asks(heading: str, question: Question) -> bool:
    """Not adopted says the opposite, and Invited by names a person."""
    rest = re.sub(rf"\b({question.affirming})\b", "", " ".join(names.words(heading))).replace("yes no", "")
    return says(question.affirming, heading) and not re.search(r"\b(not|non|no|never|un)\b|\bby$", rest)


def _is_plain(heading: str, question: Question) -> bool:
    """Such as Adopted the stove. After a noun, as in Adoption risk, the rest may change the meaning."""
    found = re.match(rf"((has|is|was) )?({question.plain})\b", " ".join(names.words(heading)))
    return found is not None and (found[3].endswith(("ded", "ted", "hed", "up")) or _is_bare(heading, question))


def _is_bare(heading: str, question: Question) -> bool:
    """Whether it says no more than the question does. Accepted terms and Will adopt say more."""
    return not re.sub(rf"\b({question.affirming}|{_IDLE})\b", "", " ".join(names.words(heading))).strip()


def _asking(headings: Sequence[str], question: Question) -> list[str]:
    """The likeliest of the headings that ask the question."""
    apt = [heading for heading in headings if _asks(heading, question)]
    apt = [heading for heading in apt if heading != "seed"] or apt  # a plan's own column yields to one that was added
    return [heading for heading in apt if not says(TIME, heading)] or apt


def is_known(heading: str) -> bool:
    """Whether it is surely a heading, and no cell of a stranger's row."""
    usual = names.heads_people(heading) or names.is_detail(heading) or names.is_heading(heading)
    return usual or not heading or says("|".join([_STATUS, TIME, *(one.affirming for one in QUESTIONS)]), heading)


def is_field_sheet(header: Sequence[str]) -> bool:
    return set(SHEET_COLUMNS) <= set(map(str.casefold, header))


def tells_a_round(header: Sequence[str]) -> bool:
    """Whether one column says who was approached, and another who has adopted."""
    if is_field_sheet(header):
        return True
    adopted, approached = (set(_asking(header, question)) for question in QUESTIONS[:2])
    return bool(approached - adopted and adopted - approached)


def says_no(column: Column) -> bool:
    """Whether it plainly says no for some, whatever it is about."""
    texts = {text.casefold() for text in column.cells if not is_blank(text)}
    noes = {text for text in texts if answer_of(text, ADOPTED) is False}
    only_answers = all(answer_of(text, ADOPTED) is not None for text in texts)
    worded = any(len(text) > 1 and not is_number(text) for text in noes) and len(texts) <= _FEW_VALUES
    ticked = any(map(is_blank, column.cells)) and bool(texts) and all(map(yes_or_no, texts))
    return not texts <= {"f", "m"} and (worded or ticked or (only_answers and bool(noes) and texts != {"0"}))


def divides(column: Column) -> bool:
    """Whether it sorts the rows into kinds, in any language, so that perhaps only one kind should count."""
    counts = Counter("" if is_blank(text) else text for text in column.cells)
    if names.is_detail(column.heading):
        return False
    if len(counts) < 2:
        unread = not all(answer_of(text, ADOPTED) or is_number(text) for text in counts if text)
        return "0" in counts or (unread and says(_STATUS, column.heading))
    if "" in counts or all(map(is_time, counts)):
        return "" in counts
    if all(map(is_number, counts)):
        coded = set(counts) == {"1", "2"} or len(counts) < min(len(column.cells), _FEW_VALUES)
        kind = names.meaning(column.heading)
        return kind not in ("probability", "weight") and ("0" in counts or (coded and kind not in ("time", "count")))
    worded = len(counts) < len(column.cells) or not all(re.search(r"[\d@]", text) for text in counts)
    return 2 * len(counts) <= len(column.cells) or (len(counts) <= _FEW_VALUES and worded)


def _counting(column: Column, question: Question) -> list[bool] | None:
    with suppress(GraphError):
        return list(map(bool, read_answers(column.heading, column.cells, column.cells, question).counts))
    return None


def deciding(columns: list[Column], question: Question) -> list[Column]:
    """The columns that could be the one, without those that agree with the first."""
    headings = _asking([column.heading for column in columns], question)
    apt = [column for column in columns if column.heading in headings]
    if not apt and question is ADOPTED:
        apt = [one for one in columns if re.fullmatch(f"{_STATUS}|{TIME}", one.heading, re.IGNORECASE)]
        apt = [one for one in apt if says_no(one) or (divides(one) and len(set(one.cells)) > 1)]
        apt = apt if all(one in apt for one in columns if says_no(one)) else []
    apt.sort(key=lambda one: not _is_plain(one.heading, question))
    return apt[:1] + [one for one in apt[1:] if _counting(one, question) != _counting(apt[0], question)]


def is_sure(chosen: Column, question: Question) -> bool:
    """Under a heading such as Status or Date, only the cells can say what it is about."""
    if not _asks(chosen.heading, question):
        return any(says(f"{question.affirming}|{question.denying}", text) for text in set(chosen.cells))
    return _is_plain(chosen.heading, question) or _is_bare(chosen.heading, question)


def dissenting(chosen: Column, columns: list[Column], question: Question) -> list[Column]:
    """The other columns that may bear on the question, and would give other people."""
    counts = _counting(chosen, question) or []

    def dissents(column: Column) -> bool:
        theirs = {text for text, count in zip(column.cells, counts, strict=True) if count}
        if _asks(column.heading, question):
            own = _counting(column, question)
            return column.heading != "seed" and own is not None and own != counts
        if any(_asks(column.heading, other) for other in QUESTIONS):
            return False
        denied = any(answer_of(text, question) is False for text in theirs if not (is_blank(text) or is_number(text)))
        if denied and question is ADOPTED and says(_STATUS, column.heading):
            return True
        is_answer = says_no(column) or (divides(column) and any(map(is_time, column.cells)))
        return not _is_plain(chosen.heading, question) and is_answer and _counting(column, question) != counts

    return [column for column in columns if column is not chosen and dissents(column)]
