"""Stata's value labels. Each labelled number is a name, a word, or a code for no answer."""

from typing import Any

from seedlab.errors import listed
from seedlab.readers import column_names as names
from seedlab.readers.reading import Reading
from seedlab.readers.tables.cells import is_missing, is_missing_code


def _codes(values: set[Any], labels: dict[Any, str], of_people: bool) -> set[Any]:
    """The values that stand apart from the others, as -555 does among ids."""
    bare = values - labels.keys()
    few = 2 * len(bare) > len(values)
    suspects = {one for one in values - bare if few or is_missing_code(f"{one:.0f}") or is_missing(labels[one])}
    suspects |= {one for one in bare if not few and is_missing_code(f"{one:.0f}")}
    top = max(map(abs, values - suspects), default=0)
    return {one for one in suspects if (top and abs(one) > 1.1 * top + 2) or (of_people and one <= 0)}


def apply_value_labels(frame: Any, labels: dict[str, dict[Any, str]], reading: Reading) -> None:
    """Ids must stay comparable between columns, and a 0 or a weight must stay a number."""
    titles = list(frame)
    values = {name: set(frame[name].dropna()) for name in titles if frame[name].dtype.kind in "iuf"}
    ends = [titles[at] for at in names.end_columns(titles) or names.twin_columns(titles) or ()]
    people = [name for name in values if name in ends or names.is_relation(name) or names.is_name_heading(name)]
    respondents = {one for name in people[:1] if len(values[name]) == len(frame) for one in values[name]}
    own = {name: labels.get(name, {}) for name in values}
    codes = {name: _codes(values[name], own[name], name in people) for name in values}
    codes |= {name: codes[name] - respondents for name in people}

    def has_words(name: str) -> bool:
        """Two people of one name would become one."""
        rest = values[name] - codes[name]
        words = [own[name][one] for one in rest if one in own[name]]
        return 2 * len(words) > len(rest) and (name not in people or len(set(words)) == len(words))

    bare = [name for name in people if not has_words(name) and len(values[name]) > 2]

    def keeps_numbers(name: str) -> bool:
        if name in people and any(2 * len(values[name] & values[other]) > len(values[name]) for other in bare):
            return True
        is_value = 0 in values[name] - codes[name] and name not in ends
        is_value = is_value and not (names.is_trait(name) or names.is_place(name))
        return is_value or names.meaning(name) in ("weight", "count", "probability")

    worded = [name for name in values if has_words(name) and not keeps_numbers(name)]
    blanked = {name: codes[name] for name in values if codes[name] and (name in people or name not in worded)}
    for name in {*worded, *blanked}:
        meant: dict[Any, Any] = (own[name] if name in worded else {}) | dict.fromkeys(blanked.get(name, ()), "")
        frame[name] = [meant.get(one, one) for one in frame[name]]
    if worded:
        reading.note(f"Stata's value labels stand for the numbers in {listed(worded)}.")
    if found := sorted({f"{one:.0f} {own[name].get(one, '')}".strip() for name in blanked for one in blanked[name]}):
        reading.note(f"Took the codes {listed(found)} for no answer, in {listed(list(blanked))}.")
