import pandas as pd
import pytest

import seedlab
from seedlab.graph import containing
from seedlab.readers import ADOPTED, APPROACHED, EXCLUDED, Source, people_named
from support import CASES, SAMPLES, command, command_json, graph_from
from writers import workbook

PEOPLE = graph_from({}, ["Ann Lee", "Bo", "Cy", "Di"])
NUMBERED = graph_from({}, range(6))


def named(content, graph=PEOPLE, question=ADOPTED):
    content = content.encode() if isinstance(content, str) else content
    return graph.labels.of(people_named(graph, Source.from_bytes(content, "names"), question).known().nodes)


@pytest.mark.parametrize(
    "content",
    [
        b"Doe, J\r\n\r\n #x \r\n=1\r\n",
        b'"Doe, J", #x, =1',
        "Doe, J\n#x =1".encode("utf-16"),
        b"when;Name\nMay;Doe, J\nMay;#x\nJune;'=1",
        workbook(People=[["Name"], ["Doe, J"], ["#x"], ["=1"]]),
    ],
    ids=range(5),
)
def test_lists_of_names_as_people_save_them(content):
    assert named(content, graph_from({("Doe, J", "#x"): 1, ("#x", "=1"): 1})) == ["#x", "=1", "Doe, J"]


@pytest.mark.parametrize(
    "content",
    [
        "Name,Adopted\nAnn Lee,yes\nBo,no\nCy,Yes",
        "name,status\nAnn Lee,adopted\nBo,declined\nCy,Adopted\nDi,not yet",
        "Participant;Active\nAnn Lee;1\nBo;0\nCy;1\nDi;NA",
        "name,adoption date\nAnn Lee,2024-05-01\nBo,\nCy,3 June 2024\nDi,NA",
        "name,date\nAnn Lee,01/05/2024\nBo,\nCy,02/05/2024",
        "name,adoption_month\nAnn Lee,3\nBo,\nCy,12",
        "Wave 2\n\nid,leader,adopted,adoption_time\nAnn Lee,0,1,4\nBo,1,0,18\nCy,1,1,2",
        "village,name,phone\nNorth,Ann Lee,\nSouth,Cy,555 0100",
        "name,sex\nAnn Lee,F\nCy,M",
        workbook(Sheet=[["Name", "Signed up"], ["Ann Lee", True], ["Bo", False], ["Cy", True]]),
    ],
    ids=lambda content: repr(content)[:30],
)
def test_a_column_says_who_counts(content):
    assert named(content) == ["Ann Lee", "Cy"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,adopted\nAnn Lee,yes\nBo,no\nCy,maybe", "for 'Cy' it has 'maybe'"),
        ("name,status\nAnn Lee,green\nBo,red", "for 'Ann Lee' it has 'green'"),
        ("name,surveyed\nAnn Lee,1\nBo,0", "'surveyed' says yes for some"),
        ("name,not adopted\nAnn Lee,1\nBo,0", "'not adopted' says yes for some"),
        ("name,answer\nAnn Lee,will do\nBo,declined", "'answer' says yes for some"),
        ("name,adopted,active\nAnn Lee,1,0\nBo,0,1", "says yes for some"),
        ("name,adoption month\nAnn Lee,3\nBo,99", "for 'Bo' it has '99'"),
        ("name,adoption week\nAnn Lee,3\nBo,0", "0 could be a time"),
    ],
)
def test_a_table_that_is_unclear_about_who_counts_is_refused(content, cause):
    with pytest.raises(seedlab.GraphError, match=cause):
        named(content)


def test_ones_and_noughts_never_pass_for_people():
    assert named("id,adopted\n3,1\n4,0\n5,1", NUMBERED) == ["3", "5"]
    assert named("3,0\n", NUMBERED) == ["0", "3"]
    with pytest.raises(seedlab.GraphError, match="no header"):
        named("3,1\n4,0\n5,1", NUMBERED)


def test_each_kind_of_list_has_its_own_column():
    table = "name,adopted,excluded\nBo,1,0\nCy,0,1"
    assert (named(table), named(table, question=EXCLUDED)) == (["Bo"], ["Cy"])
    with pytest.raises(seedlab.GraphError, match="who is excluded"):
        named("name,adopted\nBo,1\nCy,0", question=EXCLUDED)


def test_the_shapes_with_a_status():
    arguments = ["next", CASES / "shapes" / "active_graph.csv", "--eta", 6, "--forecast", 0, "--active"]
    advice = command_json(*arguments, CASES / "shapes" / "active_status.csv")
    assert advice["shortfall"] == 5
    assert "1 of the 3 rows count" in " ".join(advice["notes"])
    assert command(*arguments, CASES / "shapes" / "active_yes_no_other.csv")[0] == 2


def test_a_column_of_the_people_table_is_a_list():
    graph = seedlab.load(b"a b\nb c", people=b"name,took_up\na,1\nb,0\nc,NA")
    assert seedlab.go_live(graph, 3, active="column:took_up").to_dict()["already_active"] == ["a"]
    with pytest.raises(seedlab.SettingsError, match=r"no column 'x'\. They have 'took_up'"):
        seedlab.go_live(graph, 3, active="column:x")


def test_names_match_despite_case_accents_spacing_and_apostrophes_where_that_is_unambiguous():
    graph = graph_from({}, ["Zoë O'Neil", "Søren", "Mary Ann", "12", "al", "AL"])
    found = people_named(graph, ["zoe  o’neil", "SOREN", "MaryAnn", "12.0", "al", "Al", "1 2"])
    assert graph.labels.of(found.nodes) == ["12", "Mary Ann", "Søren", "Zoë O'Neil", "al"]
    assert list(found.unknown) == ["Al", "1 2"]
    assert found.unknown["Al"][:2] == ["AL", "al"]
    assert "Matched 4 names" in found.notes[0]
    assert people_named(graph, ["Ann, Mary"]).unknown["Ann, Mary"][0] == "Mary Ann"
    assert graph.labels.of(containing(graph.labels, "neil", 5)) == ["Zoë O'Neil"]


def test_unknown_names_are_listed_with_near_matches(tmp_path):
    (tmp_path / "active").write_text("Valjean\ncosette\nJavret\nQ\n")
    code, _, message = command("next", SAMPLES / "les-miserables.txt", "--eta", 20, "--active", tmp_path / "active")
    assert code == 2
    for part in ("2 names", "'Javret' (did you mean 'Javert'", "; 'Q'."):
        assert part in message


@pytest.mark.parametrize(
    "listed",
    ["name,decision\na,accept\nb,reject", "name,week\na,1\nb,", "name,adoption_date\na,2024-01-01\nb,0000-00-00"],
)
def test_other_ways_to_say_who_has_not_adopted(listed):
    assert seedlab.go_live(b"a b\nb c", 3, active=listed.encode()).to_dict()["already_active"] == ["a"]


@pytest.mark.parametrize(
    "content",
    ["rank,doctor,note\n1,5,x y\n2,0,z\n3,4,w", "Priority;doctor\n;4\n1.0;5\n2.0;0", "row,doctor\n1,5\n2,0\n3,4"],
)
def test_ranks_beside_numbered_people_are_no_people_and_give_the_order(content):
    found = people_named(NUMBERED, Source.from_bytes(content.encode(), "names"), APPROACHED).known()
    assert NUMBERED.labels.of(found.as_given) == ["5", "0", "4"]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [("1,5\n2,0\n3,4", "may be ranks"), ("doctor,visits\n1,5\n2,4\n3,2", "Either of the columns")],
)
def test_a_list_whose_column_of_people_is_in_doubt_is_refused(content, complaint):
    with pytest.raises(seedlab.GraphError, match=complaint):
        named(content, NUMBERED)


def test_a_number_that_is_a_digit_off_is_not_suggested():
    graph = graph_from({}, ["1003", "1093", "4001", "007"])
    found = people_named(graph, ["10O3", "2001", "7"]).unknown
    assert found == {"10O3": ["1003"], "2001": [], "7": ["007"]}


def test_a_blank_answer_is_told_from_a_no():
    graph = seedlab.load(b"a b\nc d", people=b"id,adopted\na,1\nb,0\nc,\nd,NA")
    table = Source.from_bytes(b"name,adopted\na,yes\nb,no\nc,\nd,n/a\nstranger,no", "sheet.csv")
    answers = {"a": 1, "b": 0, "c": None, "d": float("nan")}
    for people in ("column:adopted", table, answers, pd.Series(answers)):
        found = people_named(graph, people).known()
        assert [part.tolist() for part in (found.nodes, found.noes, found.blanks)] == [[0], [1], [2, 3]]
