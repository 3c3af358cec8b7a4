"""A tie whose value is 0 is no tie, and a negative one is no influence."""

import numpy as np

from seedlab.errors import counted, listed, quoted
from seedlab.readers import column_names as names
from seedlab.readers.probabilities import are_times, nearly_probabilities
from seedlab.readers.raw_graph import RawGraph, Values
from seedlab.readers.reading import Mend, Reading

_KEEP = Mend("Every row is a tie", {"all_ties": True})


def _lists_every_pair(raw: RawGraph) -> bool:
    size = len(raw.labels)
    if size < 3 or len(raw.sources) < 0.45 * size * (size - 1):
        return False
    low, high = np.minimum(raw.sources, raw.targets), np.maximum(raw.sources, raw.targets)
    return len(np.unique((low.astype(np.int64) * size + high)[low != high])) >= 0.45 * size * (size - 1)


def _use(name: str) -> Mend:
    return Mend(f"{quoted(name)} says who is tied", {"weight_column": name})


def _are_probabilities(values: Values, reading: Reading) -> bool:
    """An arc may be given the chance 0, and a negative chance is a fault that gets its own message."""
    said = names.meaning(values.name) == "probability" or reading.options.probabilities == "file"
    return said or (bool((values.numbers < 0).any()) and nearly_probabilities(values))


def _drop_codes(raw: RawGraph, values: Values, reading: Reading) -> None:
    """A 99 among ones is no stronger tie, but no answer."""
    coded = np.isin(values.numbers, (88, 97, 98, 99, 888, 999, 9999, 99999))
    if coded.any() and (values.numbers == 1).any() and np.isin(values.numbers[~coded], (0, 1)).all():
        raw.keep_edges(~coded)
        code = values.numbers[coded][0]
        reading.warn(f"Among the ones in {values.title}, {code:g} was taken for no answer (--all-ties).", _KEEP)


def drop_non_ties(raw: RawGraph, reading: Reading) -> None:
    values = raw.values
    if values is None or reading.options.all_ties or _are_probabilities(values, reading) or are_times(values):
        return
    _drop_codes(raw, values, reading)
    assert raw.values
    values = raw.values
    numbers, chosen = values.numbers, reading.options.weight_column is not None
    zero, negative, blank = numbers == 0, numbers < 0, np.isnan(numbers)
    if not (zero | negative | blank).any() or not (numbers > 0).any():
        if negative.any() or (zero.any() and names.meaning(values.name) == "weight"):
            reading.warn(f"No value in {values.title} is positive, yet all were kept as ties (--all-ties).", _KEEP)
        return
    complete = _lists_every_pair(raw)
    if complete and (numbers[~blank] == numbers[~blank].round()).all() and len(raw.labels) > 3:
        zero |= blank  # in a list of all pairs, a pair without an answer is no tie
    counts = {"0": int(zero.sum()), "negative": int(negative.sum())}
    found = " and ".join(f"{kind} in {counted(count, 'row')}" for kind, count in counts.items() if count)
    if not found:
        return
    about_ties = names.meaning(values.name) in ("weight", "count") or (
        names.is_plain_tie(values.name) and not values.others
    )
    fractions = bool(((numbers > 0) & (numbers < 1)).any()) and not (numbers > 1).any()
    signs = not values.name and bool(np.isin(numbers[~blank], (-1, 0, 1)).all())
    sure = chosen or about_ties or complete or fractions or signs
    title = values.title[0].upper() + values.title[1:]
    likely = 2 * zero.sum() > len(zero) and names.is_relation(values.name) if values.name else np.nanmax(numbers) <= 10
    if not sure and not likely:
        name = values.name or values.title.removeprefix("column ")
        reading.warn(
            f"{title} is {found}, and those were kept as ties. If it is the tie's value, they are none "
            f"(--weight-column {quoted(name)}).",
            _use(name),
            _KEEP,
        )
        return
    raw.keep_edges(~(zero | negative))
    said = f"{title} is {found}. Those are no ties, and were left out; their people stay (--all-ties keeps them)."
    if sure:
        reading.note(said)
    else:
        reading.warn(said, _KEEP)
    if values.others and not chosen:
        reading.warn(
            f"{title} decided who is tied, but so could {listed(values.others)} (--weight-column).",
            *map(_use, (*values.others[:3], values.name)),
        )
