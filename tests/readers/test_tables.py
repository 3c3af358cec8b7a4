"""Surveys, missing values, non-ties and doubt, beyond the examples in `shapes`."""

import random
import re

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.readers import Reading, Source, read_source
from seedlab.settings import ReadOptions
from support import SAMPLES, command_json
from writers import table, workbook


def arcs(graph):
    return " ".join(f"{source}>{target}" for source, target in twin.arcs_of(graph))


def load(content, **options):
    return seedlab.load(content.encode(), **options)


@st.composite
def surveys(draw):
    """(rows with a header, the true graph): attributes among the nominations, in any order of columns."""
    dice = random.Random(draw(st.integers(0, 10**6)))
    size, slots = draw(st.sampled_from([8, 30, 150, 700])), draw(st.integers(2, 5))
    spell = draw(st.sampled_from(["{}", "10{:03}", "Kim {}o", "p_{}"])).format
    title = draw(st.sampled_from(["friend{}", "Friend {}", "nom_{}", "Q7_{}", "mf{}aid", "Choice #{}", "alter{}_id"]))
    people = [spell(number + 1) for number in range(size)]
    nothing = draw(st.sampled_from(["", "NA", "-", "99999", "NULL", "0", "-9", "#N/A"]))
    truth, rows = nx.empty_graph(people, nx.DiGraph), []
    for at, person in enumerate(people):
        named = dice.sample(people[:at] + people[at + 1 :], slots if at < 2 else dice.randint(0, slots) * (at > 3))
        truth.add_edges_from((person, other) for other in named)
        traits = [dice.randint(6, 12), dice.choice("FM"), dice.randint(1, 2), dice.random(), dice.randint(1, 5)]
        rows.append([person, *named, *[nothing] * (slots - len(named)), *traits])
    header = [
        draw(st.sampled_from(["id", "Name", "respondent", "aid"])),
        *(title.format(at + 1) for at in range(slots)),
    ]
    header += ["grade", "Gender", "v17", "bmi", "happy"]
    order = draw(st.permutations(range(len(header))))
    return [[row[at] for at in order] for row in [header, *rows]], truth


@given(surveys(), st.sampled_from([",", ";", "\t"]))
def test_a_survey_is_read_whatever_its_columns_are_called(survey, delimiter):
    rows, truth = survey
    graph = load(table(rows, delimiter))
    assert (set(graph.labels), set(twin.arcs_of(graph))) == (set(truth), set(truth.edges))
    assert set(graph.attributes) == {"grade", "Gender", "v17", "bmi", "happy"}


@given(st.integers(0, 10**6), st.sampled_from([5, 40, 600]), st.sampled_from(["", "a,b,w\n", "u1,u2,n\n"]))
def test_a_weighted_list_of_numbers_is_no_survey(seed, size, header):
    truth = nx.gnm_random_graph(size, 3 * size, seed, directed=True)
    dice = random.Random(seed)
    graph = load(header + table([(*edge, dice.randint(1, 9)) for edge in sorted(truth.edges)]))
    assert set(twin.arcs_of(graph)) == {(str(source), str(target)) for source, target in truth.edges}
    assert size == 5 or not graph.warnings


@pytest.mark.parametrize(
    ("content", "expected", "size"),
    [
        ("referrer,customer\nNULL,a\na,b\nNULL,c\nb,d", "a>b b>d", 4),
        ("from,to\n#N/A,a\na,b\nb,#REF!", "a>b", 2),
        ("from\tto\na\tb\nc\t\nb\ta", "a>b b>a", 3),
        ("from,to,weight\na,b,2\nc,,\nb,a,1", "a>b b>a", 3),
        ("from,to\nNa,Nan\nNan,Bo", "Na>Nan Nan>Bo", 3),
        ("id,friend1,friend2\n1,2,3.0\n2,1,\n3,1,2.0", "1>2 1>3 2>1 3>1 3>2", 3),
        ("Name,Friends\na,b,c\nb,c\nc,a,b", "a>b a>c b>c c>a c>b", 3),
        ("Respondent,First choice,Second choice\na,b,c\nb,,\nc,a,", "a>b a>c c>a", 3),
        ("name,friend1,friend2,enemy1,enemy2\na,b,,c,\nb,a,,c,\nc,a,b,,", "a>b b>a c>a c>b", 3),
        ('Time,Your name?,Who gives you advice?\n2024-01-02,a,"b, c"\n2024-01-03,b,c\n2024-01-04,c,', "a>b a>c b>c", 3),
        ("id,friends\n1,2 3\n2,3\n3,1 2", "1>2 1>3 2>3 3>1 3>2", 3),
        ("id;friends\n1;2,3\n2;3\n3;1,2", "1>2 1>3 2>3 3>1 3>2", 3),
        ("user,follows\na,\"['b', 'c']\"\nb,['c']\nc,[]", "a>b a>c b>c", 3),
        ('from,to\n"Doe, J","Roe, A"\n"Roe, A","Poe, E"', "Doe, J>Roe, A Roe, A>Poe, E", 3),
        ("i,j,x9\n1,2,1\n1,3,0\n2,1,0\n2,3,1\n3,1,0\n3,2,0", "1>2 2>3", 3),
        ("from,to,knows\na,b,yes\nb,c,no\nc,d,yes\nd,e,yes", "a>b c>d d>e", 5),
        ("from,to,weight\na,b,0.5\nb,c,0\nc,d,0.2", "a>b c>d", 4),
        ("from,to,probability\na,b,0.5\nb,c,0", "a>b b>c", 3),
        ("from,to,rating\na,b,10\nb,c,-3\nc,a,2", "a>b c>a", 3),
        ("Name,Role,Manager\na,chief,\nb,cook,a\nc,cook,a\nd,help,b", "b>a c>a d>b", 4),
        ("onset,terminus,tail,head\n1,2,5,6\n2,3,6,7", "5>6 6>7", 3),
        ("from,to,ego,alter\n2020-01-01,2020-02-01,a,b\n2020-02-01,2020-03-01,b,c", "a>b b>c", 3),
        ('"ego" "alter"\n"4" 1 2\n"9" 2 3\n"11" 3 1', "1>2 2>3 3>1", 3),
        ("school,id,friend1,friend2\nA,1,2,\nA,2,1,\nB,1,2,\nB,2,,", "A/1>A/2 A/2>A/1 B/1>B/2", 4),
        (";a;b;c;Sum\na;-;✓;;1\nb;;-;✓;1\nc;;;-;0", "a>b b>c", 3),
        (",a,b,c\na,,X,\nb,,,X\nc,,,\nTotal received,0,1,1", "a>b b>c", 3),
        (",,Person,Friend\n,,a,b\n,,b,c", "a>b b>c", 3),
        ("Values,\nPerson,Friend\na,b\nb,c", "a>b b>c", 3),
        ("customer,referred_by\nAnn,NULL\nBo,Ann\nCy,Ann", "Bo>Ann Cy>Ann", 3),
        ("infector,infectee\nAnn,Bo\nBo,Cy", "Ann>Bo Bo>Cy", 3),
        ("V1,V2\nAnn,Bo\nBo,Cy", "Ann>Bo Bo>Cy", 3),
        ("ego,alter,talk\na,b,never\na,c,daily\nb,a,never\nb,c,weekly\nc,a,never\nc,b,never", "a>c b>c", 3),
        ("from,to,sign\na,b,positive\nb,c,negative\nc,d,positive\nd,e,positive", "a>b c>d d>e", 5),
        ("from,to,distance\na,b,0\nb,c,3\nc,d,2", "a>b b>c c>d", 4),
        ("from,to\n1.1,1.2\n1.2,2.1", "1.1>1.2 1.2>2.1", 3),
        ("name,friend1,friend2\nAnn Lee,bo,Zoe\nBo,ann  lee,\nZoë,,", "Ann Lee>Bo Ann Lee>Zoë Bo>Ann Lee", 3),
        ("Your name,Who first?,Who else?\n1,2,3\n2,3,\n3,1,2", "1>2 1>3 2>3 3>1 3>2", 3),
        ("Q1,Q2,Q3_1,Q3_2\n1,2,2,3\n2,2,3,\n3,1,1,2", "1>2 1>3 2>3 3>1 3>2", 3),
        ("from,to,sign\na,b,+\nb,c,-\nc,a,+", "a>b c>a", 3),
        ("Schüler;Klasse;Wahl 1;Wahl 2\na;5a;b;c\nb;5a;a;\nc;5b;;", "a>b a>c b>a", 3),
        (",0,1\n0,0,1\n1,1,2\n2,2,0", "0>1 1>2 2>0", 3),
        ("Source,Target,Type\na,b,Ungerichtet\nb,c,Gerichtet", "a>b b>a b>c", 3),
    ],
    ids=lambda value: repr(value)[:45],
)
def test_a_sure_reading_has_no_warning(content, expected, size):
    graph = load(content)
    assert (arcs(graph), graph.node_count, graph.warnings) == (expected, size, ())


@pytest.mark.parametrize(
    ("content", "cause", "mended"),
    [
        ("from,to\nEU,NA\nNA,SA\nSA,EU", "taken for a person", "SA>EU"),
        ("from,to\nAnn,NA\nNA,Bo\nBo,Ann", "could be a name .--missing none", "Ann>NA Bo>Ann NA>Bo"),
        ("from,to\n1,2\n2,99999\n3,1\n3,99999", "99999", "1>2 2>99999 3>1 3>99999"),
        ("from,to,x9\na,b,1\nb,c,0\nc,d,1\nd,e,1", "--weight-column 'x9'", "a>b c>d d>e"),
        ("from,to\na,x;y\nb,a", "may be several", "a>x a>y b>a"),
        ("class,from,to\nA,1,2\nB,2,1", "--within 'class'", "A/1>A/2 B/2>B/1"),
        ("名前,相手\na,b\nb,c\nc,a\na,c", "may be headings", "a>b a>c b>c c>a"),
        ("0,1\n5,6\n6,7\n7,5", "numbers of the columns", "0>1 5>6 6>7 7>5"),
        ("ego,alter,advice,friend\n1,2,1,0\n2,3,0,1\n3,1,1,1", "but so could 'friend'", "2>3 3>1"),
        ("name,friend1,friend2,advice1,advice2\na,b,,c,\nb,,a,,c\nc,,,,", "2 questions", "a>b b>a"),
        ("PID,Best,Other\n1,2,3\n2,3,\n3,1,2", "may name people too", "1>2 1>3 2>3 3>1 3>2"),
        ("Id,Label,Modularity\n1,a,2\n2,b,1\n3,c,1", "table of people with no edges", "1>2 2>1 3>1"),
        ("ego,alter\n1,2\n2,0\n3,0\n4,1\n5,0", "often stands for nobody", "1>2 4>1"),
        ("id,referred_by\n1,walk-in\n2,walk-in\n3,1", "taken for nobody", "1>walk-in 2>walk-in 3>1"),
        ("name,referred_by\na,web\nb,web\nc,web\nd,a\ne,b", "'web' was taken for a person", "d>a e>b"),
        ("name,referred_by\nAl,self\nBo,Al\nCy,Al", "'self' was taken for a person", "Bo>Al Cy>Al"),
        ("id,parent\n1,0\n2,0\n3,1", "'0' was taken for a person", "3>1"),
        ("from,to,best_friend\na,b,1\nb,c,0\nc,d,0\nd,a,1", "kept as ties", "a>b d>a"),
        (",a,b,c\na,0,1,0\nb,0,0,1\nc,99,99,0", "99 was taken for no answer", "a>b b>c c>a c>b"),
        ("source,target,target2\na,b,c\nb,c,", "may name people too", "a>b a>c b>c"),
        ("user_id,movie_id\n1,2\n1,3\n2,1\n3,1", "two-mode", None),
        ("ego,alter,how\na,b,oft\na,c,nie\nb,a,nie\nb,c,oft\nc,a,nie\nc,b,nie", "lists every pair", None),
        ("20 1 2\n20 2 3\n40 3 1\n60 1 3\n3 2 1", "could as well run", None),
        ("person,event\na,fair\nb,fair\nb,match\nc,match", "two-mode", None),
        ("from,to\na,b\n,c\n,d\nb,a\n,c", "fill the column down", None),
        ("from,to\na,b\nb,c\nTotal,", "last row", None),
    ],
    ids=lambda value: repr(value)[:45],
)
def test_a_doubt_is_a_warning_whose_mend_reads_it_the_other_way(content, cause, mended):
    reading, source = Reading(), Source.from_bytes(content.encode(), "ties.csv")
    assert re.search(cause, " ".join(read_source(source, reading).warnings))
    if mended:
        mend = next(iter(reading.warnings.values()))[0]
        graph = read_source(source, Reading(ReadOptions(**mend.options)))
        assert (arcs(graph), graph.warnings) == (mended, ())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (",e1,e2,e3\nann,x,,x\nbo,,x,\ncy,x,x,\ndi,,,x", "two-mode"),
        ("2 0 1 3\n0 1 1 0\n4 0 0 1\n0 2 1 1\n1 1 0 0\n0 0 0 2", "two-mode"),
        ("Name,Village\nAnn,North\nBo,South\nCy,North", "table of people"),
        (",a,b,c,remark\na,,x,x,shy\nb,x,,,new\nc,,x,,", "do not belong in one"),
        ("from,to,p\na,b,high\nb,c,no", "'high' is not a number"),
        ("target,weight\na,2\nb,3", "names a target, but no source"),
        ("from,to,probability\na,b,0.5\nb,c,x", "'x' is not a number"),
    ],
)
def test_other_tables_are_refused_by_name(content, cause):
    with pytest.raises(seedlab.GraphError, match=cause):
        load(content)


def test_codes_among_the_ids_of_a_survey_are_nobody():
    dice, ids = random.Random(0), [str(77777700 + 3 * number + 1) for number in range(60)]
    rows = [
        ("aid", "mf1aid", "mf2aid"),
        *((own, ids[at - 1], dice.choice(["77777777", ""])) for at, own in enumerate(ids)),
    ]
    assert load(table(rows)).arc_count == 60


def test_each_guess_can_be_undone():
    assert arcs(load("from,to\na,NA\nb,a", missing="none")) == "a>NA b>a"
    assert arcs(load("from,to\na,x\nb,a\nb,NA", missing="x")) == "b>NA b>a"
    assert arcs(load("from,to\n1,7\n2,1", missing=7)) == "2>1"
    assert arcs(load("from,to\na,b;c\nb,c\nc,a", split="none")) == "a>b;c b>c c>a"
    assert arcs(load("from,to,sign\na,b,1\nb,c,-1", all_ties=True)) == "a>b b>c"
    assert arcs(load("k,x,y,z\na,b,c,a\nb,c,,a", source_column="k", target_column="x,y")) == "a>b a>c b>c"
    assert arcs(load("id,Pick1,Pick2\n1,2,3\n2,3,\n3,,", format="lists")) == "1>2 1>3 2>3"
    assert arcs(load("who,x,y\na,d,e\nb,f,", format="lists", header=True)) == "a>d a>e b>f"


def test_a_fault_keeps_its_line_after_rows_were_left_out():
    with pytest.raises(seedlab.GraphError, match="Line 4: the probability 'high' is not a number"):
        load("from,to,probability\na,NA,NA\na,b,0.5\nb,c,high")


def test_a_survey_in_a_workbook_or_from_pandas():
    rows = [["id", "age", "friend1", "friend2"], [1, 30, 2, 3], [2, 41, 1, None], [3, 25, None, None]]
    written = pd.DataFrame(rows[1:], columns=rows[0]).to_csv().encode()
    for graph in map(seedlab.load, (workbook(Answers=rows), written)):
        assert (arcs(graph), graph.attributes["age"]) == ("1>2 1>3 2>1", ("30", "41", "25"))


def test_warnings_stand_apart_from_notes_on_the_command_line(tmp_path):
    (tmp_path / "g.csv").write_text("from,to\nAnn,NA\nNA,Bo\nBo,Ann")
    facts = command_json("info", tmp_path / "g.csv")
    assert len(facts["warnings"]) == 1 and facts["warnings"][0] not in facts["notes"]


def test_the_samples_have_no_warning():
    assert not [
        one
        for path in SAMPLES.iterdir()
        if path.suffix != ".md" and "people" not in path.name and "round" not in path.name
        for one in seedlab.load(path).warnings
    ]


def test_clean_public_files_have_no_warning(public_data):
    paths = [*public_data.glob("files/*"), *public_data.glob("field/*/edges.csv"), *public_data.glob("graphs/[cn]*")]
    assert not [one for path in paths if path.name != "expected.json" for one in seedlab.load(path).warnings]


@pytest.mark.parametrize("rows", [3, 100_000])
def test_a_footer_below_ties_is_skipped_but_a_short_row_among_them_is_not(rows):
    ties = "from,to\n" + "".join(f"p{at},p{at + 1}\n" for at in range(rows))
    graph = seedlab.load(f"{ties}\nSpring ties\nGenerated By: Pat\n".encode())
    assert (graph.node_count, graph.warnings) == (rows + 1, ())
    assert f"Skipped a footer, from line {rows + 3:,}" in " ".join(graph.notes)
    with pytest.raises(seedlab.GraphError, match="too short"):
        seedlab.load(f"{ties}\nGenerated By: Pat\np0,p2\n".encode())


def test_personal_networks_that_are_numbered_alike_are_doubted():
    stacked = b"ego_id,from,to\nA,1,2\nA,2,3\nB,1,2\nB,3,1"
    assert "--within 'ego_id'" in seedlab.load(stacked).warnings[0]
    assert seedlab.load(stacked, within="ego_id").node_count == 6
