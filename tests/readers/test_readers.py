import gzip
import io
import json
import zipfile

import networkx as nx
import pytest

import seedlab
import twin
from seedlab.readers import read_source
from seedlab.readers.limits import Limits
from seedlab.readers.reading import Reading
from seedlab.readers.unpacking.source import Source
from support import command_json
from writers import workbook, zipped

GRAPHML = (
    '<graphml><key id="w" for="edge" attr.name="weight"><default>0.25</default></key>'
    '<graph edgedefault="directed">{}</graph></graphml>'
)


def load(content, **options):
    return seedlab.load(content.encode() if isinstance(content, str) else content, **options)


def arcs(content, **options):
    return " ".join(f"{source}>{target}" for source, target in twin.arcs_of(load(content, **options)))


def chances(content, **options):
    return load(content, **options).probabilities.tolist()


def notes(content, **options):
    return " ".join(load(content, **options).notes)


def test_the_public_files_give_their_known_counts(public_data):
    for known in json.loads((public_data / "files" / "expected.json").read_text()):
        facts = command_json("info", public_data / "files" / known["file"])
        directed = known["directed"] is not False
        found = facts["nodes"], facts["arcs"] // (1 if directed else 2), facts["directed"]
        assert found == (known["nodes"], known["edges"], directed), known["file"]


@pytest.mark.parametrize(
    "content",
    [
        "a b\nb c",
        "a\t b  \r\n\r\n b   c # a remark\r\n",
        "a,b\rb,c",
        '"a" , "b"\n"b" , "c"\n,,\n',
        "'a','b'\n'b','c'",
        "```csv\na,b\nb,c\n```",
        '// exported\n{"links": [["a", "b"], ["b", "c"]]}',
        ",a,b,c\nA,0,1,0\nB,0,0,1\nC,0,0,0",
        "date,one,other\n2024-01-02,a,b\n2024-01-03,b,c",
        "id,person,friend\n1,a,b\n2,b,c",
        "user_a_id,user_a_name,user_b_id,user_b_name\na,Ann,b,Bo\nb,Bo,c,Cy",
        "from_user,to_user,source\na,b,phone\nb,c,web",
        "a -> b\nb -> c",
        "b <- a\nc <- b",
        "a pp b\nb pp c",
        "a: b\nb: c\nc:",
        "Name,Friend 1,Friend 2\na,b,\nb,,c\nc",
        "name,friends\na,b\nb,c",
        "Absender;Empfänger\na;b\nb;c",
        ",,Visual\nVertex 1,Vertex 2,Colour\na,b\nb,c",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |",
        ",0,1\n0,a,b\n1,b,c",
        "a，b\nb，c",
        ",V1,V2,V3\na,0,1,0\nb,0,0,1\nc,0,0,0",
        '{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}',
        '{"a": ["b"], "b": ["c"]}',
        json.dumps(nx.adjacency_data(nx.path_graph("abc", nx.DiGraph))),
        "sep=|\na|b\nb|c",
        "My network\na,b\nb,c",
        "Survey of 2024, wave 1\n\nFrom;To\na;b\nb;c",
        "Friends in the office\n\nsource target\na b\nb c",
        "id,TARGET,kind,Source\n1,b,x,a\n2,c,y,b",
        "source_name,source,target\nx,a,b\ny,b,c",
        ",who,whom\n0,a,b\n1,b,c",
        '"from" "to"\n"1" "a" "b"\n"2" "b" "c"',
        "node1,node2\na,b\nb,c",
        "user_a\tuser_b\na\tb\nb\tc",
        "person,friend,met\na,b,2019\nb,c,2020",
        "# target source\nb a\nc b",
        "source,target\na,b\nsource,target\nb,c",
        "a b {}\nb c {'colour': 'red, dark'}",
        "a b 2020-01-01 10:00\nb c 2020-01-02 11:00",
        "3 2\na b\nb c",
        ",a,b,c\na,,1,\nb,,,1\nc",
        "Who asks whom\n\nname;a;b;c\nc;0;0;0\na;0;1;0\nb;0;0;1",
        "a b c\n0 1 0\n0 0 1\n0 0 0",
        '[["a", "b"], ["b", "c"]]',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], '
        '"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        '{"nodes": [{"name": "c"}, {"name": "b"}, {"name": "a"}], '
        '"edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}',
        '{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}',
        '*Network n\n*vertices 3\n1 "a"\n2 b\n3 c\n*Arcslist\n1 2\n*Matrix\n0 0 0\n0 0 1\n0 0 0\n'
        "*Partition x\n*Vertices 3\n1",
        "a b\nb c".encode("utf-16-be"),
        "a b\nb c".encode("utf-32"),
        zipped({"README.txt": "no", "__MACOSX/._g": "no", "g/edges.txt.gz": gzip.compress(b"a b\nb c")}),
        workbook(Cover=[["Title"]], Ties=[["Title"], [], [None, "From", "To"], [None, "a", "b"], [None, "b", "c"]]),
    ],
    ids=lambda content: repr(content)[:50] if isinstance(content, str) else "bytes",  # an archive holds its time
)
def test_the_same_graph_as_people_save_it(content):
    assert arcs(content) == "a>b b>c"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("007 7\n7 7.0", "7>7.0 007>7"),
        ("NA,null\nNone,nan", "NA>null None>nan"),
        ("#python #java\n# a remark\n#java %s", "#java>%s #python>#java"),
        ("source,target\n#1,2\n2,3", "2>3 #1>2"),
        ("#comment here\n1 2\n2 3", "1>2 2>3"),
        ("source,target\nsource,to\nfrom,target", "from>target source>to"),
        ("node1,node2\nnode2,node3", "node1>node2 node2>node3"),
        ("New York\tLos Angeles\nLos Angeles\tRome", "Los Angeles>Rome New York>Los Angeles"),
        ('"Doe, J" "Roe, A"\n"Roe, A" x', "Doe, J>Roe, A Roe, A>x"),
        ("<b>,<i>\n<i>,x", "<b>><i> <i>>x"),
        ("9007199254740993 9007199254740992", "9007199254740993>9007199254740992"),
        ("1 2\n2 3\n3 1", "1>2 2>3 3>1"),
        ("0 1 0.5\n1 2 0.5\n2 0 0.5", "0>1 1>2 2>0"),
        ("0 1 1\n0 0 1\n0 0 0", "0>1 0>2 1>2"),
        ("% bip unweighted\n1 1", "L1>R1 R1>L1"),
        ("Zoë;José\nJosé;Œuvre".encode("cp1252"), "José>Œuvre Zoë>José"),
        ("Александр;Екатерина\nЕкатерина;Владимир".encode("cp1251"), "Александр>Екатерина Екатерина>Владимир"),
        (
            'graph [ directed 1 node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
            "x (1)>x (2)",
        ),
        ("source,target,type\na,b,Directed\nb,c,Undirected", "a>b b>c c>b"),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3", "1>2 2>3 3>2"),
        (GRAPHML.format('<edge source="a" target="b"/><edge source="b" target="c" directed="false"/>'), "a>b b>c c>b"),
    ],
    ids=lambda content: repr(content)[:40],
)
def test_labels_and_directions_are_kept_as_meant(content, expected):
    assert arcs(content) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a c 0.2\nb c 1", [0.2, 1]),
        ("a c 0,2\nb c 0,7", [0.2, 0.7]),
        ("a;c;2,9%\nb;c;70 %", [0.029, 0.7]),
        ("from,to,chance (%)\na,c,20\nb,c,70", [0.2, 0.7]),
        ("from,to,weight,p\na,c,3,1\nb,c,1,1", [1, 1]),
        ("a c {'weight': np.float64(0.2)}\nb c {'n': 3, 'weight': 0.7}", [0.2, 0.7]),
        (
            GRAPHML.format('<edge source="a" target="c"/><edge source="b" target="c"><data key="w">0.7</data></edge>'),
            [0.25, 0.7],
        ),
        ("from,to,weight\na,c,3\nb,c,1", [0.5, 0.5]),
        ("from,to,weight\na,c,1.0\nb,c,1.0", [0.5, 0.5]),
        ("from,to,weight\na,c,0.3\nb,c,2.5", [0.5, 0.5]),
        ("from,to,time\na,c,0.3\nb,c,0.9", [0.5, 0.5]),
        ("from,to,count\na,c,1\nb,c,0", [1]),
        ("a c 1700000000\nb c 1700000001", [0.5, 0.5]),
        ("a c -1\nb c 1", [1]),
    ],
    ids=lambda content: repr(content)[:40],
)
def test_numbers_are_probabilities_only_when_that_is_plain(content, expected):
    assert chances(content) == expected


@pytest.mark.parametrize("size", [8, 60, 450, 800])
@pytest.mark.parametrize("named", [True, False])
def test_a_wide_matrix_with_aligned_columns(size, named):
    rows = [["0"] * size for _ in range(size)]
    for row in rows[:-1]:
        row[-1] = "0.5"
    names = [f"n{node}" for node in range(size)]
    rows = [names, *([name, *row] for name, row in zip(names, rows, strict=True))] if named else rows
    graph = load("\n".join("  ".join(row) for row in rows))
    assert (graph.node_count, graph.probabilities.tolist()) == (size, [0.5] * (size - 1))


def test_the_schemes():
    counts = "from,to,weight\na,c,2\nb,c,1\na,c,1\nc,a,9"
    assert "--probabilities scaled" in notes(counts)
    assert chances(counts, probabilities="scaled") == [0.75, 0.25, 1]
    assert chances(counts, probabilities=0.1) == [0.1] * 3
    assert chances("a c 0.2\nb c 7", probabilities="wc") == [0.5, 0.5]
    drawn = seedlab.load(nx.complete_graph(40), probabilities="trivalency").probabilities.tolist()
    assert [drawn.count(level) / len(drawn) for level in (0.1, 0.01, 0.001)] == pytest.approx([1 / 3] * 3, abs=0.05)


def test_loops_repeats_and_lone_nodes_are_counted():
    content = "5 4\n0 1 0.2\n1 0 0.6\n2 2 0.5\n0 1 0.3"
    assert (load(content).node_count, chances(content), chances(content, directed=False)) == (5, [0.3, 0.6], [0.6, 0.6])
    for note in ("Dropped 1 self-loop", "Merged 1 repeated edge, keeping the largest", "Kept 3 nodes without edges"):
        assert note in notes(content)
    assert "Merged 2 repeated edges" in notes(content, directed=False)


def test_labels_that_look_alike_stay_apart_with_a_warning():
    assert load("Ann Lee,x\nann\xa0lee,x").node_count == 3
    assert "differ only in case, spacing" in load("Ann Lee,x\nann\xa0lee,x").warnings[0]
    assert not load("from,to\nx9aB,x9Ab\nx9Ab,y").warnings


def test_a_number_with_a_final_zero_stays_apart_with_a_note():
    assert "'2.0' and '2'" in notes("source,target\n1,2.0\n2,3.0")


def test_the_user_can_correct_each_assumption():
    assert arcs("a b\nb c", reverse=True) == "b>a c>b"
    assert arcs("x,y\na,b", header=True) == "a>b"
    assert arcs("from,to\na,b", header=False) == "a>b from>to"
    assert arcs("3 2\n1 2\n2 3", header=False) == "1>2 2>3 3>2"
    assert arcs("from,to,via\na,b,c", source_column="VIA", target_column=1) == "c>a"
    assert arcs("# by networkx\n1 2 3\n2 3\n3", format="lists") == "1>2 1>3 2>3"
    assert arcs("who,x,y\na,0,1\nb,0,0", format="matrix") == "a>b"
    assert arcs("a;b,c", delimiter="comma") == "a;b>c"
    assert arcs("Ł ż".encode("cp1250"), encoding="cp1250") == "Ł>ż"
    assert chances("from,to,p,q\na,b,0.1,0.2", weight_column="q") == [0.2]
    assert arcs(workbook(One=[["a", "b"]], Two=[["c", "d"]]), sheet="two") == "c>d"
    assert arcs(zipped({"one.csv": "a,b", "two.csv": "c,d"}), sheet="two.csv") == "c>d"
    assert arcs("0 2 3\n1 0 4\n5 6 0", format="edges", all_ties=True) == "0>2 1>0 5>6"
    assert load("0 2 3\n1 0 4\n5 6 0", format="matrix").arc_count == 6


def test_labels_positions_and_lone_nodes_come_from_the_file():
    nodes = "Id,Label,x,y\n1,Ann,0,0\n2,Bo,4,2\n3,Cy,2,4"
    gexf = '<gexf><graph><nodes>{}</nodes><edges><edge source="1" target="2"/></edges></graph></gexf>'.format(
        "".join(
            '<node id="{}" label="{}"><viz:position x="{}" y="{}"/></node>'.format(*row.split(","))
            for row in nodes.split()[1:]
        )
    )
    for content in (gexf, zipped({"nodes.csv": nodes, "edges.csv": "Source,Target\n1,2"})):
        graph = load(content)
        assert list(graph.labels) == ["Ann", "Bo", "Cy"]
        assert graph.positions.tolist() == [[0, 0], [1, -0.5], [0.5, -1]]


def entity_workbook():
    with zipfile.ZipFile(io.BytesIO(workbook(Data=[["a", "b"]]))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(members | {sheet: b'<!DOCTYPE x [<!ENTITY e "boom">]>' + members[sheet]})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("# only\n\n", "no edges"),
        ("source,target\n", "header but no edges"),
        ("s,t,probability\na,b,0.5\nb,c,-0.1", "Line 3: the probability -0.1 is negative"),
        ("s,t,probability\na,b,1.5\nb,c,0.1", "Line 2: the probability 1.5 is above 1"),
        ("s,t,probability\na,b,0.5\n\nb,c,NaN", "Line 4: the probability 'NaN' is not a number"),
        ("from,to,probability\na,b,0.5\nb,c", "Line 3: the probability is missing"),
        ("a b 0.5\nb c 0.2\nc d 1.5", "Line 3: the probability 1.5 is above 1"),
        ("a b\nc\nd e", "Line 2 is too short"),
        ("1 2\n2 3\n3", "Line 3 is too short"),
        ("from,to\na,b\nc", "Line 3 is too short"),
        ("from,to,p\na,b,0,5", "Line 2 has 4 fields where 3"),
        ("a b\nNew York c\nc d", "Line 2 has 3 fields where 2"),
        ('a,b\n"c,d\ne,f', "Line 2: a quotation mark is never closed"),
        ("this is not a graph at all", "not clear where a name ends"),
        ("0 2 3\n1 0 4\n5 6 0", "could be an adjacency matrix or a list of edges"),
        (",a,b,c,d\na,0,1,0,0\nb,0,0,1,0", "only 2 rows"),
        ("who,e1,e2,e3\nann,0,1,0\nbo,1,0,1", "rows and columns are named differently"),
        (",a,b\na,0,n/a\nb,0,0", "Line 2: the entry 'n/a' is not a number"),
        ("to,met,weight\na,2020,3", "names a target, but no source"),
        ("Zoë,José\nÅsa,Léa\n".encode() + b"\xff,x", "Line 3 is not valid utf-8"),
        ("p sp 3 2\na 1 2 5\na 2 3 7", "DIMACS"),
        ("1 2 3 4\n2 3\n3 4\n4", "format='lists'"),
        (",E1,E2\nA,1,0\nB,1,1\nC,0,1", "rows and columns are named differently"),
        ("1 Ann\n2 Bo\n#\n1 2", "Trivial Graph Format"),
        ("%PDF-1.7\n1 0 obj", "is a PDF"),
        ("<!DOCTYPE html><html></html>", "is a web page"),
        (b"\x80\x04cos\nsystem\n", "pickle"),
        (bytes(range(256)), "binary file"),
        (gzip.compress(b"a b\n" * 99)[:-9], "is cut off"),
        (zipped({"g.txt": "a b"})[:-9], "cut off or damaged"),
        (zipped({"one.csv": "a,b", "two.csv": "c,d"}), "several files"),
        (GRAPHML.format('\n<edge source="a"/>'), "Line 2: an edge needs"),
        (GRAPHML.format("\n\n")[:-9], "Line 3: the XML is cut off"),
        ('<!DOCTYPE g [<!ENTITY e "boom">]>' + GRAPHML.format('<node id="&e;"/>'), "XML entity"),
        (entity_workbook(), "XML entity"),
        ("graph [ node [ id 1 ]", "GML is cut off"),
        ('{"nodes": [\n', "Line 2: the JSON is cut off"),
        ('{"a": 1}', "not a node-link graph"),
        ("*Vertices 2\n*Edges\n1 3", "Line 3: '3' is not one of the 2"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2", "cut off"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4", "Line 3: '4' is not a row"),
        ("%%MatrixMarket matrix coordinate pattern general\n9999999999 9999999999 1\n1 2", "limit is 20,000,000"),
        ("*Vertices 9999999999\n*Edges\n1 2", "limit is 20,000,000"),
        ("9999999999 1\n1 2 0.5", "limit is 20,000,000"),
        ("a " + "x" * 1001, "Line 1: a label has 1,001 characters"),
        ("x" * 4_000_001, "Line 1 is longer than the limit"),
        ("[" * 200, "nesting is deeper"),
        ('{"a":' * 200, "nesting is deeper"),
        ("graph [" + " a [" * 200, "nesting is deeper"),
        ("<graphml>" + "<a>" * 200, "nesting is deeper"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))), "nesting of archives"),
    ],
    ids=lambda value: repr(value)[:40] if isinstance(value, str) else "bytes",
)
def test_bad_input_names_the_cause(content, cause):
    with pytest.raises(seedlab.GraphError, match=cause):
        load(content)


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"g.txt": content})], ids=["gz", "zip"])
def test_an_archive_past_the_limits_is_refused_before_it_is_parsed(pack):
    with pytest.raises(seedlab.GraphError, match="200 times its size"):
        load(pack(b"a b\n" * 20_000_000))
    with pytest.raises(seedlab.GraphError, match="more than 1 MB unpacked"):
        read_source(Source.from_bytes(pack(b"a b\n" * 300_000), "g"), Reading(limits=Limits(unpacked_bytes=2**20)))


def test_an_attribute_is_never_evaluated(tmp_path):
    marker = tmp_path / "ran"
    assert arcs(f"a b {{'weight': open({str(marker)!r}, 'w')}}") == "a>b"
    assert not marker.exists()


def test_networkx_graphs_are_left_unchanged_and_their_labels_never_merge():
    graph = nx.MultiDiGraph([(1, "x", {"p": 0.2}), (1, "x", {"p": 0.4})])
    before = graph.copy()
    assert twin.arcs_of(seedlab.load(graph)) == {("1", "x"): 0.4}
    assert nx.utils.graphs_equal(graph, before)
    with pytest.raises(seedlab.GraphError, match="both have the label '1'"):
        seedlab.load(nx.Graph([(1, "1")]))
