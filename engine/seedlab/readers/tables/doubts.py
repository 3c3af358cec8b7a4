"""What makes the graph that came out of a table implausible. Only the whole table can show these."""

import re

import numpy as np

from seedlab.errors import counted, quoted
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import RawGraph
from seedlab.readers.reading import Mend, Reading, Row
from seedlab.readers.tables.cells import is_footer
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import cell, is_number

_JOINTS = ";", "|", " and ", " & "
_JOINT = re.compile("|".join(map(re.escape, _JOINTS)))
_CHOOSE = "choose the columns (--source-column, --target-column)"


def _of_header(raw: RawGraph, ties: np.ndarray, first: Row, layout: Layout, reading: Reading) -> None:
    ends = cell(first, layout.source), cell(first, layout.target)
    if all(map(is_number, ends)) or not len(raw.sources):
        return
    read = f"There seems to be no header, so {quoted(ends[0])} → {quoted(ends[1])} is an edge"
    alone = (ties[raw.sources] == 1) & (ties[raw.targets] == 1)
    if alone[0] and len(alone) > 3 and alone.mean() <= 0.25 and reading.options.header is None:
        reading.warn(
            f"{read}. But these two have no other tie, so they may be headings (--header).",
            Mend("The first row is a header", {"header": True}),
            Mend("It is a tie", {"header": False}),
        )
    else:
        reading.note(f"{read} (--header changes that).")


def _is_complete(raw: RawGraph) -> bool:
    size, apart = len(raw.labels), raw.sources != raw.targets
    if size < 3 or len(raw.sources) < size * (size - 1):
        return False
    return len(np.unique(raw.sources[apart].astype(np.int64) * size + raw.targets[apart])) == size * (size - 1)


def warn_of_implausible(raw: RawGraph, first: Row | None, layout: Layout, reading: Reading) -> None:
    size, rows = len(raw.labels), len(raw.sources)
    gives, gets = (np.bincount(ends, minlength=size) for ends in (raw.sources, raw.targets))
    if first and not layout.header and not layout.sizes:
        _of_header(raw, gives + gets, first, layout, reading)
    ends = f"{layout.title(layout.source)} and {layout.titles(layout.targets)}"
    chosen = reading.options.target_column is not None
    sides = min(np.count_nonzero(gives), np.count_nonzero(gets))
    enough = 3 if layout.header and not layout.named else 10
    if rows >= enough and sides > 1 and not (gives * gets).any() and not chosen:
        reading.warn(
            f"Nobody stands in both {ends}, so nothing can spread past one step. This may be a two-mode table, such as "
            f"people and their villages or events, and not ties between people. If other columns hold the ties, "
            f"{_CHOOSE}.",
            Mend(
                "These are ties between people",
                {
                    "source_column": layout.option(layout.source),
                    "target_column": tuple(map(layout.option, layout.targets)),
                },
            ),
        )
    elif sum(names.is_thing(layout.name(end)) for end in (layout.source, layout.target)) == 1 and not layout.named:
        reading.warn(
            f"By their headings, {ends} hold different kinds of thing, so this may be a two-mode table. Where their "
            f"ids are equal they were taken for one node. If other columns hold the ties, {_CHOOSE}."
        )
    elif layout.weight is None and layout.header and layout.other_columns() and not layout.roster and _is_complete(raw):
        reading.warn(
            "The table lists every pair, and all were taken for ties. If a column says who is tied, choose it "
            "(--weight-column)."
        )
    elif rows >= 20 and size <= 6 and rows > 3 * size * size and not layout.named:
        reading.warn(
            f"{rows:,} rows gave only {counted(size, 'node')}, from {ends}. If those are no people, {_CHOOSE}."
        )
    elif rows >= 4 and 2 * np.count_nonzero(raw.sources == raw.targets) > rows and not layout.named:
        reading.warn(f"In most rows {ends} name the same person. If other columns hold the ties, {_CHOOSE}.")
    if isinstance(raw.labels, np.ndarray):
        return
    if layout.roster and (outsiders := int(np.count_nonzero(gives == 0))) and len(layout.targets) > 1:
        reading.note(f"{counted(outsiders, 'person names', 'people name')} nobody, or did not answer.")
    lately = [raw.labels[code] for code in range(max(size - 2, 0), size) if not gets[code]]
    if last := next(filter(is_footer, lately), None):
        reading.warn(f"The last row, {quoted(last)}, was read as a person. If it is a total or a remark, delete it.")
    whole = "\n".join(raw.labels) if reading.options.split is None else ""
    joined = list(filter(_JOINT.search, raw.labels)) if any(mark in whole for mark in _JOINTS) else []
    known = set(raw.labels) if joined and not reading.warnings else set()
    if several := next((one for one in joined if {part.strip() for part in _JOINT.split(one)} <= known), None):
        mark = _JOINT.findall(several)[0]
        reading.warn(
            f"{quoted(several)} was read as one name, but its parts are people too. Targets can be split at one mark "
            f"(--split {quoted(mark)}).",
            Mend("Such cells hold several names", {"split": mark}),
        )
