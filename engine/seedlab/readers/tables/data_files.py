"""Parquet through pyarrow, and Stata through pandas. Both are slow to import."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

from seedlab.errors import GraphError, quoted
from seedlab.readers.raw_graph import check_edge_count
from seedlab.readers.reading import Reading, Table
from seedlab.readers.tables.frames import TypedTable, frame_table, header_of
from seedlab.readers.tables.value_labels import apply_value_labels
from seedlab.readers.unpacking.source import Source, check_unpacked
from seedlab.readers.unpacking.text import decode

_PARQUET = re.compile(rb"PAR1[\x00-\x08\x0e-\x1f]")
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
_OLD_STATA = re.compile(rb"[^<]|<stata_dta><header><release>117")  # before UTF-8
_UNNAMED_INDEX = re.compile(r"__index_level_\d+__")
_BATCH_CELLS = 2**16


@contextmanager
def _library_errors(source: Source, form: str) -> Iterator[None]:
    try:
        yield
    except GraphError:
        raise
    except Exception as error:  # both libraries let through whatever their parsers raise
        cause = quoted(str(error), 100)
        raise GraphError(f"The {form} file {quoted(source.name)} is cut off or damaged ({cause}).") from error


def _cells(column: Any) -> list[Any]:
    import pyarrow as pa

    if pa.types.is_dictionary(column.type):  # a long text that repeats is made only once
        used = column.indices.drop_null().unique()
        words = dict(zip(used.to_pylist(), column.dictionary.take(used).to_pylist(), strict=True))
        return [words.get(code) for code in column.indices.to_pylist()]
    return list(column.to_numpy(zero_copy_only=False) if pa.types.is_float32(column.type) else column.to_pylist())


def _open_parquet(source: Source, reading: Reading) -> Table:
    import pyarrow as pa
    from pyarrow import parquet

    content = source.within_memory(reading.limits).head(-1)
    with _library_errors(source, "Parquet"):
        file = parquet.ParquetFile(pa.BufferReader(content))
        facts, schema = file.metadata, file.schema_arrow
        check_edge_count(facts.num_rows, reading.limits)
        size = sum(facts.row_group(at).total_byte_size for at in range(facts.num_row_groups))
        values = sum(
            facts.row_group(at).column(column).num_values
            for at in range(facts.num_row_groups)
            for column in range(facts.num_columns)
        )
        check_unpacked(max(size, values), source.size, reading.limits)
        replace(source, size=size).within_memory(reading.limits)
        titles = list(schema.names)
        stored = (schema.pandas_metadata or {}).get("index_columns", [])
        index = [titles.index(name) for name in stored if name in titles]
        # pandas stores an index of evenly spaced numbers as its bounds, and not as a column.
        ranges = {
            str(one["name"]): range(one["start"], one["stop"], one["step"])
            for one in stored
            if isinstance(one, dict) and one["name"] not in (None, *titles)
        }
        ranges = {name: ids for name, ids in ranges.items() if len(ids) == facts.num_rows}
        columns = [at for at in range(len(titles)) if at not in index]
        unnamed = [at for at in index if _UNNAMED_INDEX.fullmatch(titles[at])]
        square = facts.num_rows == len(columns) > 3 and all(titles[at].isdecimal() for at in columns)
        index = [at for at in index if square or at not in unnamed or not pa.types.is_integer(schema.types[at])]
        paths = [file.schema.column(at).path for at in range(facts.num_columns)]

    def records() -> Iterator[Sequence[Any]]:
        with _library_errors(source, "Parquet"):
            opened = parquet.ParquetFile(pa.BufferReader(content), read_dictionary=[p for p in paths if p in titles])
            counters = list(map(iter, ranges.values()))
            for batch in opened.iter_batches(max(_BATCH_CELLS // max(len(titles), 1), 64), use_threads=False):
                counted = (islice(ids, batch.num_rows) for ids in counters)
                yield from zip(*counted, *(_cells(batch.column(at)) for at in index + columns), strict=True)

    sides = [*ranges, *("" if at in unnamed else titles[at] for at in index)], [titles[at] for at in columns]
    return TypedTable([*sides[0], *sides[1]] if square and index else header_of(*sides), records, "from a Parquet file")


def _recoded(frame: Any, labels: dict[str, dict[Any, str]], reading: Reading) -> None:
    """Old files do not say their encoding, and pandas takes it for Latin-1."""
    worded = [name for name in frame if frame[name].dtype.kind not in "iufM"]
    texts = {text for name in worded for text in frame[name]} | {
        text for one in labels.values() for text in one.values()
    }
    stored = {text: text.encode("latin-1") for text in texts if isinstance(text, str) and not text.isascii()}
    if stored:
        encoding = decode(Source.from_bytes(b" ".join(sorted(stored.values())), "text"), reading).encoding
        meant = {text: content.decode(encoding, "replace") for text, content in stored.items()}
        for name in worded:
            frame[name] = [meant.get(text, text) for text in frame[name]]
        labels |= {name: {code: meant.get(text, text) for code, text in one.items()} for name, one in labels.items()}


def _open_stata(source: Source, reading: Reading) -> Table:
    import pandas as pd

    content = source.within_memory(reading.limits).head(-1)
    with _library_errors(source, "Stata"), warnings.catch_warnings(action="ignore"):
        if content.startswith(b"<") and b"</stata_dta>" not in content[-64:]:
            raise EOFError("it has no end")
        with pd.read_stata(io.BytesIO(content), convert_categoricals=False, iterator=True) as reader:
            frame, sets = reader.read(), reader.value_labels()
            # Nothing public says which set of labels a column has.
            labels = {name: sets[own] for name, own in zip(frame, reader._lbllist, strict=True) if own in sets}
        if frame.columns.empty or not frame.columns.is_unique:
            raise ValueError("its columns have no distinct names")
    if _OLD_STATA.match(content):
        _recoded(frame, labels, reading)
    apply_value_labels(frame, labels, reading)
    if frame.shape[1] > 2 and frame.columns[0] == "index" and frame["index"].dtype.kind in "iu":  # pandas adds it
        frame = frame.drop(columns="index")
    return frame_table(frame, "from a Stata file")


def open_data_file(source: Source, head: bytes, reading: Reading) -> Table | None:
    """None if it is neither Parquet nor Stata."""
    if _PARQUET.match(head):
        return _open_parquet(source, reading)
    return _open_stata(source, reading) if _STATA.match(head) else None
