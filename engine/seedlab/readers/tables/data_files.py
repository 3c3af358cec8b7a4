"""Parquet through pyarrow, and Stata through pandas. Both are slow to import."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from seedlab.errors import GraphError, listed, quoted
from seedlab.readers import column_names as names
from seedlab.readers.raw_graph import check_edge_count
from seedlab.readers.reading import Reading, Table
from seedlab.readers.tables.frames import TypedTable, frame_table, header_of
from seedlab.readers.unpacking.source import Source, check_unpacked

_PARQUET = re.compile(rb"PAR1[\x00-\x08\x0e-\x1f]")
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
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
        index = [
            titles.index(name) for name in (schema.pandas_metadata or {}).get("index_columns", []) if name in titles
        ]
        columns = [at for at in range(len(titles)) if at not in index]
        unnamed = [at for at in index if _UNNAMED_INDEX.fullmatch(titles[at])]
        square = facts.num_rows == len(columns) > 3 and all(titles[at].isdecimal() for at in columns)
        index = [at for at in index if square or at not in unnamed or not pa.types.is_integer(schema.types[at])]
        paths = [file.schema.column(at).path for at in range(facts.num_columns)]

    def records() -> Iterator[Sequence[Any]]:
        with _library_errors(source, "Parquet"):
            opened = parquet.ParquetFile(pa.BufferReader(content), read_dictionary=[p for p in paths if p in titles])
            for batch in opened.iter_batches(max(_BATCH_CELLS // max(len(titles), 1), 64), use_threads=False):
                yield from zip(*(_cells(batch.column(at)) for at in index + columns), strict=True)

    sides = ["" if at in unnamed else titles[at] for at in index], [titles[at] for at in columns]
    return TypedTable([*sides[0], *sides[1]] if square and index else header_of(*sides), records, "from a Parquet file")


def _label_columns(codes: Any, worded: Any) -> list[str]:
    """The columns whose value labels replace their numbers. Ids must stay comparable, and a 0 must stay a 0."""
    values = {name: set(codes[name].dropna()) for name in codes if codes[name].dtype.kind in "iuf"}
    labelled = [
        name
        for name in values
        if str(worded[name].dtype) == "category"
        and all(isinstance(word, str) for word in worded[name].dropna().unique())
    ]
    ends = [list(codes)[at] for at in names.end_columns(list(codes)) or names.twin_columns(list(codes)) or ()]
    people = [name for name in values if name in ends or names.is_relation(name) or names.is_name_heading(name)]
    bare = [name for name in people if name not in labelled and len(values[name]) > 2]

    def keeps_numbers(name: str) -> bool:
        if name in people and any(2 * len(values[name] & values[other]) > len(values[name]) for other in bare):
            return True
        is_value = 0 in values[name] and name not in ends and not (names.is_trait(name) or names.is_place(name))
        return is_value or names.meaning(name) in ("weight", "count", "probability")

    return [name for name in labelled if not keeps_numbers(name)]


def _open_stata(source: Source, reading: Reading) -> Table:
    import pandas as pd

    content = source.within_memory(reading.limits).head(-1)
    with _library_errors(source, "Stata"), warnings.catch_warnings(action="ignore"):
        if content.startswith(b"<") and b"</stata_dta>" not in content[-64:]:
            raise EOFError("it has no end")
        frame = pd.read_stata(io.BytesIO(content), convert_categoricals=False)
        if frame.columns.empty or not frame.columns.is_unique:
            raise ValueError("its columns have no distinct names")
        try:
            worded = pd.read_stata(io.BytesIO(content), order_categoricals=False)
        except ValueError:
            worded = frame
            reading.warn("Some of the file's value labels repeat, so all its columns were read as their numbers.")
    if chosen := _label_columns(frame, worded):
        frame[chosen] = worded[chosen]
        reading.note(f"Stata's value labels stand for the numbers in {listed(chosen)}.")
    if frame.shape[1] > 2 and frame.columns[0] == "index" and frame["index"].dtype.kind in "iu":  # pandas adds it
        frame = frame.drop(columns="index")
    return frame_table(frame, "from a Stata file")


def open_data_file(source: Source, head: bytes, reading: Reading) -> Table | None:
    """None if it is neither Parquet nor Stata."""
    if _PARQUET.match(head):
        return _open_parquet(source, reading)
    return _open_stata(source, reading) if _STATA.match(head) else None
