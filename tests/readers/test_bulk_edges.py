"""The fast way through a large table must give what the row reader gives, however messy the table is."""

import math
import subprocess
import sys
import unicodedata
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import seedlab
from seedlab.graph.labels import label_order
from seedlab.readers import build
from seedlab.readers.arrow_arrays import as_texts
from seedlab.readers.limits import Limits
from seedlab.readers.loading import read_source
from seedlab.readers.raw_graph import parse_number
from seedlab.readers.reading import Reading
from seedlab.readers.tables import bulk_edges, collecting, edge_list
from seedlab.readers.tables.layout import Layout
from seedlab.readers.tables.rows import TextTable
from seedlab.readers.unpacking.source import Source
from seedlab.settings.reading import ReadOptions

NAMES = ["Ann", "Bo", "Cy", "Dee", "Zoë", "Eve", "7", "12"]
ODD_NAMES = ["", " ", "NA", "none", "99999", "0", "#N/A", "#tag", "# x", "%s", "//x", "/x", " Ann", "Bo\xa0", "\u3000"]
ODD_NAMES += ["ann", "7.0", "007", "李雷", "Ann Lee", "O'Neil", "Total", "source", "target", "---", ":---", "a}", "\t#"]
ODD_NAMES += ['"Ann"', '"a,b"', '"a;b|c"', '"say ""hi"""', '""', '" "', '"\xa0"', ' "Bo"', '"Bo" ', '5"', '"x"y', '"']
ODD_NAMES += ['"two\nlines"', '"a\nAnn,Bo,0.5\nb"', '"#q"', "\ufeffAnn", "Cy\x1a", "x" * 1001, "{'weight': 0.5}"]
NUMBERS = ["0.5", "0.25", "1", "0.1234567890123456789", "1e-3", ".5"]
ODD_NUMBERS = ["", " ", "0", "-0", "-1", "2", "0,5", '"0,25"', "1,234", "25%", "25 %", "nan", "inf", "1e999", "NA", "x"]
ODD_NUMBERS += ["1_0", "0x1", "+.5", "５", "−1", " 0.5 ", '"0.5"', "\xa0", '"\t"', "yes", "no", "1 000", "0.5\x1a"]
ODD_LINES = ["", " ", "# remark", "#,,", "% 1,2,3", "```", "sep=;", ",,", ",,,,,", "Ann", "|---|---|", "---|---|---"]
COLUMNS = {
    "probability": (NUMBERS, ODD_NUMBERS),
    "weight": (["1", "2", "30"], ODD_NUMBERS),
    "chance (%)": (["10", "2.5"], ODD_NUMBERS),
    "friends": (["yes", "no"], ODD_NUMBERS),
    "Type": (["Directed", "Undirected"], ["", "mutual", "?"]),
    "note": (["", "fine", '"well, yes"'], ODD_NAMES),
}


@st.composite
def messy_tables(draw):
    """From a seeded generator: hypothesis would spend its time on drawing cells, and keep most of them tidy."""
    chance = np.random.default_rng(draw(st.integers(0, 2**32)))

    def one_of(values):
        return values[chance.integers(len(values))]

    delimiter, mess = one_of(",,,;\t\t| "), one_of([0.01, 0.03, 0.1])
    names = one_of([NAMES] * 4 + [[f'"{name}"' for name in NAMES], ["1.0", "2.0", "3.0", "4.0"], list("12345")])
    columns = [("source", names, ODD_NAMES), ("target", names, ODD_NAMES)]
    for title in chance.permutation(list(COLUMNS))[: chance.integers(4)]:
        columns.insert(one_of([0, 2, 2, 2, 9]), (title, *COLUMNS[title]))
    header, end = delimiter.join(title for title, _, _ in columns), delimiter * one_of([0, 0, 0, 1, 2])
    lines = one_of([[header]] * 3 + [[], ["# A survey", header]])
    for _ in range(chance.integers(5, 40)):
        cells = [one_of(odd if chance.random() < mess else usual) for _, usual, odd in columns]
        if chance.random() < mess / 3:
            cells = one_of([cells[:-1], [*cells, ""], [*cells, "more"]])
        lines.append(delimiter.join(cells) + end)
        if chance.random() < mess:
            lines.append(one_of([*ODD_LINES, header, header + end]).replace(",", delimiter))
    text = "\n".join(lines) + one_of(["", "\n"])
    text = text.replace("\n", one_of(["\n", "\n", "\r\n", "\r"]))
    data = text.encode(one_of(["utf-8"] * 4 + ["utf-8-sig", "utf-16", "cp1252"]), "replace")
    options = one_of(
        [{}] * 4 + [{"probabilities": "wc"}, {"missing": "none"}, {"source_column": 1, "target_column": 2}]
    )
    limits = replace(Limits(), **one_of([{}] * 10 + [{"nodes": 9}, {"edges": 20}]))
    return data, ReadOptions(**options), limits, one_of([7, 100, 10**6, 10**6])


def all_that_is_read(data, options, limits):
    """Also the edges as they were collected, since a refusal or a merge would hide a difference in them."""
    reading, found, collect = Reading(options, limits), [], edge_list.collect_edges

    def collect_and_note(*given):
        raw = (collected := collect(*given)).raw
        found.append((list(raw.labels), raw.sources.tolist(), raw.targets.tolist(), raw.directed, str(raw.two_way)))
        if values := raw.values:
            places = list(map(values.place, range(len(values.numbers))))
            found.append((values.name, values.title, list(map(repr, values.numbers)), values.unreadable, places))
        return collected

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(edge_list, "collect_edges", collect_and_note)
        try:
            found.append(read_source(Source.from_bytes(data, "ties.csv"), reading).fingerprint)
        except seedlab.GraphError as error:
            found.append(str(error))
    return found, reading


@settings(max_examples=3 * settings().max_examples)
@given(messy_tables())
def test_bulk_and_rows_agree(table):
    *given, block = table
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("seedlab.readers.unpacking.source.CHUNK_BYTES", block)
        by_rows = all_that_is_read(*given)
        patch.setattr(collecting, "BULK_BYTES", 0)
        assert all_that_is_read(*given) == by_rows


@given(st.lists(st.text("0123456789.,eE+-xnaif()_ %", max_size=8) | st.floats().map(repr), min_size=1, max_size=4))
def test_numbers_are_those_that_python_reads(texts):
    found = bulk_edges._numbers(as_texts(texts), Layout(1, 3, []))
    expected = [math.nan if number is None else number for number in map(parse_number, texts)]
    assert list(map(repr, found.tolist())) == list(map(repr, expected))


@pytest.mark.parametrize(
    "line", ["{},{},0.5,", '"{}", {} ,"0,5","a, ""b"""\r', "{};{};0,5;;;", "{}\t{}\t50%\tx", "{} {} 0.5 x"]
)
def test_only_the_odd_lines_of_a_large_table_become_rows(line, monkeypatch):
    delimiter = next(mark for mark in ";\t, " if mark in line)
    lines = [line.format(f"né{at}", f"né{at // 2}") for at in range(1, 3001)]
    lines[0], lines[2000] = delimiter.join(["source", "target", "probability", "note"]), "# half way"
    split, row = set(), TextTable.row
    monkeypatch.setattr(collecting, "BULK_BYTES", 0)
    monkeypatch.setattr(TextTable, "row", lambda *given: split.add(given[1]) or row(*given))
    graph = seedlab.load("\n".join(lines).encode())
    assert (graph.arc_count, set(graph.probabilities)) == (2998, {0.5})
    assert {number for number in split if number > 1000} == {2001}
    lines[2500] = lines[2500].replace("0.5", "x").replace("0,5", "x").replace("50%", "x")
    with pytest.raises(seedlab.GraphError, match="Line 2,501: the probability 'x' is not a number"):
        seedlab.load("\n".join(lines).encode())


@given(st.lists(st.text("aA1 0.9\0\xa0\tßé\u0301e李😀\uffff", min_size=1, max_size=3), min_size=2, unique=True))
def test_labels_are_ordered_and_compared_as_one_at_a_time(labels):
    graph = seedlab.load({label: [] for label in labels})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(build, "MANY_LABELS", 0)
        assert seedlab.load({label: [] for label in labels}).fingerprint == graph.fingerprint
    labels = list(graph.labels)
    assert labels == sorted(labels, key=label_order)
    plain = {" ".join(unicodedata.normalize("NFKC", label).casefold().split()).removesuffix(".0") for label in labels}
    assert any("differ only" in note for note in (*graph.notes, *graph.warnings)) == (len(plain) < len(labels))


@pytest.mark.parametrize("other", ["Bob", "Bo"])
def test_names_with_the_same_hash_stay_apart(other, monkeypatch):
    monkeypatch.setattr(collecting, "BULK_BYTES", 0)
    monkeypatch.setattr(bulk_edges, "hash_names", lambda starts, letters, hashes: hashes.fill(7))
    assert list(seedlab.load(f"source,target\nAnn,{other}\n".encode()).labels) == ["Ann", other]


@pytest.mark.slow
def test_reading_in_bulk_does_not_load_pandas():
    script = (
        "import sys, seedlab\n"
        "seedlab.load(b'source,target,p\\n' + b'Ann,Bo,0.5\\n' * 100_000 + b'#\\nBo,Cy,5%')\n"
        "assert 'pyarrow.csv' in sys.modules and 'pandas' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
