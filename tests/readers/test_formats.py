"""Formats other than tables of text, against files that their own libraries write."""

import bz2
import gzip
import io
import json
import lzma
import tarfile
from contextlib import suppress

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.readers import Reading, Source, read_source
from seedlab.readers.declared.sif import is_sif
from seedlab.readers.limits import Limits
from writers import workbook, zipped

TIES = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "p": [0.1, 0.5]})
PEOPLE = pd.DataFrame({"name": list("abcd"), "age": [9, 10, None, 12]})
EDGES = TIES.to_csv(index=False).encode()
DL = "dl n=3 format={}\nlabels:\na,b,c\ndata:\n{}"
GDF = "nodedef>name VARCHAR,label VARCHAR,team VARCHAR\n1,'Doe, J',red\n2,O'Neil,blue\nedgedef>node1,node2,{}"
PAJEK = '*Vertices 3\n1 a\n2 b\n3 c\n*Arcs :1 "advice"\n1 2\n*Arcs :2 "{}"\n2 3\n'


def load(content, **options):
    return seedlab.load(content.encode() if isinstance(content, str) else content, **options)


def arcs(content, **options):
    graph = load(content, **options)
    assert not graph.warnings
    return " ".join(f"{source}>{target}" for source, target in twin.arcs_of(graph))


def tarred(files, mode="w"):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


def stata(frame, **options):
    frame.to_stata(buffer := io.BytesIO(), **{"write_index": False} | options)
    return buffer.getvalue()


def metis(graph):
    rows = (" ".join(str(other + 1) for other in graph[node]) for node in sorted(graph))
    return f"% a remark\n{len(graph)} {graph.number_of_edges()}\n" + "\n".join(rows) + "\n"


PACKERS = {
    "parquet": lambda frame: frame.to_parquet(),
    "stata 114": lambda frame: stata(frame, version=114),
    "stata 118": lambda frame: stata(frame, version=118),
    "bz2": lambda frame: bz2.compress(frame.to_csv(index=False).encode()),
    "xz": lambda frame: lzma.compress(frame.to_csv(index=False).encode()),
    "tar": lambda frame: tarred({"./x/a.csv": frame.to_csv(index=False).encode(), "README": b"no"}),
    "tgz of parquet": lambda frame: tarred({"a.parquet": frame.to_parquet()}, "w:gz"),
}


@pytest.mark.parametrize("form", PACKERS)
def test_ties_and_people_read_alike_however_they_are_stored(form):
    graph = load(PACKERS[form](TIES), people=PACKERS[form](PEOPLE))
    assert (twin.arcs_of(graph), graph.warnings) == ({("a", "b"): 0.1, ("b", "c"): 0.5}, ())
    assert [age and float(age) for age in graph.attributes["age"]] == [9, 10, "", 12]


@pytest.mark.parametrize("form", ["parquet", "stata 118"])
def test_a_survey_with_blanks_keeps_its_ids_whole(form):
    survey = pd.DataFrame({"id": [1, 2, 3, 4], "friend1": [2, 3, 1, None], "friend2": [3, None, None, None]})
    assert arcs(PACKERS[form](survey)) == "1>2 1>3 2>3 3>1"
    assert load(PACKERS[form](TIES.astype({"p": "float32"}))).probabilities.tolist() == [0.1, 0.5]


def test_parquet_with_lists_an_index_or_a_matrix():
    assert arcs(pd.DataFrame({"name": list("abc"), "friends": [["b", "c"], ["c"], []]}).to_parquet()) == "a>b a>c b>c"
    assert arcs(TIES.set_index("from").to_parquet()) == arcs(TIES.set_axis([7, 3]).to_parquet()) == "a>b b>c"
    assert arcs(nx.to_pandas_adjacency(nx.path_graph("abc", nx.DiGraph)).to_parquet()) == "a>b b>c"
    assert arcs(nx.to_pandas_adjacency(nx.path_graph([5, 6, 7, 8], nx.DiGraph)).to_parquet()) == "5>6 6>7 7>8"


def test_value_labels_of_stata_never_part_a_person_from_their_id():
    assert arcs(stata(TIES.astype({"from": "category", "to": "category"}))) == "a>b b>c"
    survey = pd.DataFrame({"id": [1, 2, 3], "sex": [1, 2, 1], "friend1": [2, 3, 1], "friend2": [3, None, None]})
    content = stata(survey, value_labels={"id": {1: "a", 2: "b", 3: "c"}, "sex": {1: "f", 2: "m"}})
    assert (arcs(content), load(content).attributes["sex"]) == ("1>2 1>3 2>3 3>1", ("f", "m", "f"))
    dyads = pd.DataFrame({"ego": ["a", "b"], "alter": ["b", "c"], "advice": [1, 0]})
    assert arcs(stata(dyads, value_labels={"advice": {0: "never", 1: "often"}})) == "a>b"


def test_the_files_of_an_archive_are_told_apart_by_what_they_hold():
    graph = load(tarred({"one.csv": PEOPLE.to_csv(index=False).encode(), "two.csv": EDGES}, "w:xz"))
    assert (graph.node_count, list(graph.attributes), graph.warnings) == (4, ["age"], ())


@pytest.mark.parametrize(
    "pack", [lambda data: lzma.compress(data, preset=0), lambda data: gzip.compress(tarred({"g": data}))]
)
def test_a_bomb_is_refused(pack):
    with pytest.raises(seedlab.GraphError, match="200 times its size"):
        load(pack(b"a b\n" * 20_000_000))


@pytest.mark.parametrize("form", PACKERS)
def test_the_limit_on_unpacked_size_holds(form):
    content = PACKERS[form](pd.DataFrame({"a": np.arange(20_000), "b": np.arange(20_000)}))
    with pytest.raises(seedlab.GraphError, match="unpacked"):
        read_source(Source.from_bytes(content, "g"), Reading(limits=Limits(unpacked_bytes=2**16)))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (DL.format("fullmatrix", "0 1 0 0\n0 1 0 NA 0"), "a>b b>c"),
        (DL.format("fullmatrix diagonal absent", "1 0\n0 1\n0 0"), "a>b b>c"),
        (DL.format("lowerhalf", "0\n1 0\n0 0 0"), "a>b b>a"),
        (DL.format("lowerhalf, diagonal = absent", "0\n0 1"), "b>c c>b"),
        (DL.format("upperhalf", "0 0 1\n0 0\n0"), "a>c c>a"),
        (DL.format("edgelist1", "1 2\n2 3 4\n3 1 0"), "a>b b>c"),
        (DL.format("nodelist1", "1 2 3\n2"), "a>b a>c"),
        (DL.format("nodelist1b", "2 2 3\n0\n1 1"), "a>b a>c c>a"),
        ('DL\nN = 3\nFORMAT = EDGELIST1\nLABELS EMBEDDED:\nDATA:\n"a x" b\nb,c', "a x>b b>c"),
        ("dl n=3 labels embedded\ndata:\nc b a\na 0 1 0\nb 1 0 0\nc 0 0 0", "a>b b>c"),
        ("dl nr=2 nc=2\nrow labels:\na b\ncolumn labels:\na b\nformat = fullmatrix\ndata: 0 1 0 0", "a>b"),
        ("dl n5\nn5 x", "dl>n5 n5>x"),
        ("dl n 2\ndata:\n0 1\n0 0", "1>2"),
        ('{"options":{"type":" Undirected"},"edges":[["a","b"]]}', "a>b b>a"),
        (GDF.format("directed BOOLEAN\n1,2,true"), "Doe, J>O'Neil"),
        (GDF.format("directed BOOLEAN default true\n2,1"), "O'Neil>Doe, J"),
        ("a pp b c\nb pp c\nd", "a>b a>c b>c"),
        ("A x\tknows\tB y\tc\nB y\tknows\tc", "A x>B y A x>c B y>c"),
        ("4 2 011\n7 2 5\n7 1 5 4 2\n7\n7 2 2", "1>2 2>1 2>4 4>2"),
        ("5 5\n1 2\n2 3\n3 4\n4 5\n5 1", "1>2 2>3 3>4 4>5 5>1"),
        (PAJEK.format("help"), "a>b b>c"),
        ("%MatrixMarket matrix coordinate real general\n% 3 3 2\n1 1 4\n2 3 5", "2>3"),
        ("%MatrixMarket matrix coordinate real general\n% 3 3 1\n3 3 1\n2 3 5", "2>3"),
        (
            '{"options":{"type":"mixed"},"edges":[{"source":"a","target":"b","undirected":true},["b","c"]]}',
            "a>b b>a b>c",
        ),
        ('[{"data":{"id":"1","name":"a"}},{"data":{"id":"2"}},{"data":{"source":"1","target":"2"}}]', "a>2"),
        ('{"graph":{"nodes":{"1":{"label":"a"},"2":{}},"edges":[{"source":"1","target":"2"}]}}', "a>2"),
        ("graph [ edge [ source 1 target 2 directed 1 ] edge [ source 2 target 3 ] ]", "1>2 2>3 3>2"),
    ],
    ids=lambda value: repr(value)[:60],
)
def test_each_dialect(content, expected):
    assert arcs(content) == expected


@pytest.mark.parametrize("seed", range(10))
def test_metis_keeps_its_lone_nodes_and_is_refused_when_cut_off(seed):
    peer = nx.gnm_random_graph(40, 45, seed)
    graph = load(metis(peer))
    assert graph.fingerprint == seedlab.load(nx.relabel_nodes(peer, lambda node: node + 1)).fingerprint
    with pytest.raises(seedlab.GraphError, match="cut off"):
        load("\n".join(metis(peer).split("\n")[:-8]))


def test_a_file_that_is_both_metis_and_an_edge_list_is_in_doubt():
    assert "--format metis" in load("3 3\n2 3\n1 3\n1 2").warnings[0]
    assert load("3 3\n2 3\n1 3\n1 2", format="metis").arc_count == 6


@pytest.mark.parametrize(
    "content",
    [
        PAJEK.format("dislike"),
        "a advice b\nb dislike c\na advice b b\nb dislike c\nd",
        DL.format("edgelist1 nm=2\nmatrix labels:\nadvice dislike", "1 2\n!\n2 3"),
        DL.format("fullmatrix nm=2\nlevel labels:\nadvice dislike", "0 1 0 0 0 0 0 0 0\n0 0 0 0 0 1 0 0 0"),
    ],
)
def test_one_of_several_relations_can_be_chosen(content):
    assert "--sheet" in load(content).warnings[0]
    assert (arcs(content, sheet="Advice"), arcs(content, sheet=2)) == ("a>b", "b>c")


def test_node_attributes_are_kept_and_the_drawing_is_not():
    peer = nx.DiGraph([("a", "b")])
    peer.add_nodes_from([("a", {"team": "red", "age": 9, "x": 1.0, "color": "#ff0000"}), ("b", {"team": "blue"})])
    written = ["\n".join(write(peer)) for write in (nx.generate_graphml, nx.generate_gexf, nx.generate_gml)]
    for content in (*written, json.dumps(nx.node_link_data(peer, edges="links")), peer):
        assert dict(load(content).attributes) == {"team": ("red", "blue"), "age": ("9", "")}
    assert dict(load(GDF.format("weight\n1,2,3")).attributes) == {"team": ("red", "blue")}
    project = "*Network n\n*Vertices 2\n*Arcs\n1 2\n*Partition sex.clu\n*Vertices 2\n2\n1"
    assert dict(load(project).attributes) == {"sex": ("2", "1")}


def test_a_guess_at_another_script_is_a_warning():
    assert not load("Zoë;José\nJosé;Åsa".encode("cp1252")).warnings
    for text, page in (("Александр;Екатерина", "cp1251"), ("olaf 閑幾表カガサア;pia", "cp932")):
        assert "--encoding" in load(text.encode(page)).warnings[0]


def test_a_packed_table_of_nodes_that_cannot_be_opened_is_warned_of():
    assert "'nodes.csv' seems to list" in load(zipped({"edges.csv": EDGES, "nodes.csv": b"id\n\1\2"})).warnings[0]


def test_a_drawing_from_yed():
    graph = load(
        '<graphml><graph edgedefault="directed"><node id="g" yfiles.foldertype="group"><graph>'
        '<node id="1"><data key="d"><y:NodeLabel>Ann\nLee<y:LabelModel> </y:LabelModel></y:NodeLabel></data></node>'
        '<node id="2"/></graph></node><edge source="1" target="2"><y:Arrows source="none" target="none"/></edge>'
        "</graph></graphml>"
    )
    assert list(graph.labels) == ["2", "Ann Lee"]
    assert "no arrowhead" in graph.warnings[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("dl nr=2 nc=3\ndata:\n0 1 0\n1 1 0", "two-mode"),
        ("dl nr=2 nc=2\nrow labels:\na b\ncol labels:\nx y\ndata:\n0 1 1 0", "two-mode"),
        ("*Vertices 3 1\n*Matrix\n1 0", "two-mode"),
        (DL.format("fullmatrix", "0 1 0\n0 0"), "cut off: a matrix has 1 of its 3 rows"),
        (DL.format("lowerhalf", "0 1 0\n0 0 1\n0 0 0"), "more values than"),
        (DL.format("edgelist1", "1 2\n2"), "Line 6 needs a source, a target"),
        (DL.format("edgelist1", "1 4"), "'4' is not one of the 3"),
        (DL.format("edgelist1 nm=2", "1 2"), "declares 2 matrices"),
        (DL.format("blockmatrix", ""), "'blockmatrix' is not read"),
        ("dl n=9999999999\ndata:\n", "limit is 20,000,000"),
        ("dl n=2\nlabels:\nAnn Lee\nBo\ndata:\n0 1 0 0", "2 nodes but has 3 labels"),
        (GDF.format("weight\n1,2,0,5"), "Line 5 has 4 fields"),
        ('// made by hand\n# 1\ndigraph "my net"{a->b}', "DOT"),
        (b"$FL2@(#) IBM SPSS", "SPSS"),
        (gzip.compress(b"X\n\0\0\0\3\0\4"), "RDS"),
        (b"ARROW1\0\0", "Feather"),
        (TIES.to_parquet()[:-20], "Parquet file 'text' is cut off"),
        (stata(TIES, version=118)[:-60], "Stata file 'text' is cut off"),
        (stata(TIES, version=114)[:-9], "Stata file 'text' is cut off"),
        (stata(pd.DataFrame({"one": [1.0], "two": [2.0]})).replace(b"two", b"one"), "Stata file .* damaged"),
        (bz2.compress(EDGES)[:-9], "cut off"),
        (lzma.compress(EDGES)[:-9], "cut off"),
        (tarred({"edges.csv": EDGES, "nodes.csv": b"id\na"})[:1024], "cut off"),
    ],
    ids=lambda value: repr(value)[:40] if isinstance(value, str) else "bytes",
)
def test_bad_input_names_the_cause(content, cause):
    with pytest.raises(seedlab.GraphError, match=cause):
        load(content)


WHOLE = {form: pack(TIES) for form, pack in PACKERS.items()} | {
    "dl matrix": b"dl n=2 nm=2 labels embedded\ndata:\na b\na 0 1\nb 0 0\na b\na 0 0\nb 1 0",
    "dl list": DL.format("nodelist1b", "2 2 3\n0\n1 1").encode(),
    "gdf": GDF.format("weight DOUBLE\n1,2,0.5").encode(),
    "sif": b"a pp b c\nb pp c\nd",
    "metis": b"4 2 011\n7 2 5\n7 1 5 4 2\n7\n7 2 2",
    "pajek": (PAJEK.format("x") + "1: 3 1\n*Vector v\n*Vertices 3\n1\n2\n3").encode(),
    "two files": zipped({"a.csv": EDGES, "people.xlsx": workbook(One=[["name", "age"], ["a", 1], ["b", 2]])}),
}


@pytest.mark.parametrize("form", WHOLE)
@given(place=st.integers(0, 2000), length=st.sampled_from([0, 1, 2, 8, 10**6]), data=st.data())
def test_a_damaged_file_gives_a_graph_or_our_own_error(form, place, length, data):
    content = WHOLE[form]
    place %= len(content)
    patch = data.draw(st.binary(max_size=2) | st.sampled_from([b"\n", b" ", b'"', b",", b"0", b"9", b"!", b":"]))
    with suppress(seedlab.GraphError):
        load(content[:place] + patch + content[place + length :])


def test_an_empty_quoted_word_is_no_relation_of_sif():
    assert not is_sif('a "" b c\nb "" a c\n', "ties.txt")


def test_labelled_codes_of_stata_are_no_answer_and_a_scale_keeps_its_numbers():
    people = pd.DataFrame({"name": list("abcde"), "age": [9, 10, 11, 12, -98], "trust": [1, 2, 3, 4, 5]})
    labels = {"age": {-98: "Declined", -99: "Declined"}, "trust": {1: "low", 5: "high"}}
    graph = load(EDGES, people=stata(people, value_labels=labels))
    assert (graph.attributes["age"], graph.attributes["trust"]) == (("9", "10", "11", "12", ""), tuple("12345"))


def test_namesakes_in_stata_stay_two_people():
    labels = dict.fromkeys(["ego", "alter"], {1: "Ann", 2: "Bo", 3: "Ann"})  # noqa: RUF024 (never changed)
    assert arcs(stata(pd.DataFrame({"ego": [1, 2, 3], "alter": [2, 3, 1]}), value_labels=labels)) == "1>2 2>3 3>1"


def test_old_stata_takes_an_encoding():
    ann, bo = (name.encode("cp1251").decode("latin-1") for name in ("Анна", "Борис"))
    content = stata(pd.DataFrame({"from": [ann], "to": pd.Categorical([bo])}), version=114)
    assert list(load(content, encoding="cp1251").labels) == ["Анна", "Борис"]
    assert "--encoding" in load(content).warnings[0]
