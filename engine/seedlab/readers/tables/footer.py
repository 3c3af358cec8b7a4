"""The remarks that programs and people write below a table."""

from collections.abc import Callable, Iterable, Iterator

from seedlab.errors import quoted
from seedlab.readers.reading import Reading, Row
from seedlab.readers.tables.cells import is_footer


def is_prose(run: list[Row]) -> bool:
    """One long line alone could be a name."""
    texts = [" ".join(row.cells).strip() for row in run]
    return any(is_footer(text) or ": " in text or (len(run) > 1 and len(text.split()) > 4) for text in texts)


def without_footer(
    rows: Iterable[Row], may_be: Callable[[Row], bool], unit: str, reading: Reading, *, after: int = 0, widest: int = 1
) -> Iterator[Row]:
    """A footer is prose that follows an empty row, the row `after` and all the data, in rows of few cells."""
    run: list[Row] = []
    last = 0
    for row in rows:
        if len(row.cells) <= widest and (run or 0 < max(last, after) < row.number - 1) and may_be(row):
            run.append(row)
            continue
        if run:
            yield from run
            run = []
        last = row.number
        yield row
    if is_prose(run):
        reading.note(f"Skipped a footer, from {unit.lower()} {run[0].number:,}: {quoted(' '.join(run[0].cells))}.")
    else:
        yield from run
