import csv
import io
import json

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seedlab
import twin
from seedlab.readers import UPLOAD_LIMITS, Source, ties_first
from seedlab.saved import export_bytes, reopen_work, to_bytes
from support import CASES, command_json, small_graphs
from writers import table, workbook, zipped

TIES = b"from,to\nAnn Lee,Bo\nBo,Cy"
EXPECTED = [
    {"node": "Ann Lee", "village": "North", "age": "31"},
    {"node": "Bo", "village": "South", "age": ""},
    {"node": "Cy", "village": "North", "age": "40"},
    {"node": "Di", "village": "South", "age": "22"},
]
ROWS = [["name", "village", "age"], *(list(row.values()) for row in EXPECTED)]


@pytest.mark.parametrize(
    "people",
    [
        table(ROWS).encode(),
        table([["Our members"], [], *ROWS, ROWS[2]], ";").encode("utf-16"),
        table([[row[1], row[2], row[0]] for row in ROWS], "\t").encode(),
        table([[at - 1 if at else "", *row] for at, row in enumerate(ROWS)]).encode(),
        table([[row[0].replace("Ann Lee", "ANN  LEE"), *row[1:]] for row in ROWS]).encode(),
        table([["Who", "Where", "Else"], *ROWS, ["Total", "", 93]]).encode(),
        workbook(Members=ROWS),
        pd.DataFrame(EXPECTED).assign(age=[31, None, 40, 22]),
        pd.DataFrame(EXPECTED).set_index("node"),
    ],
    ids=range(9),
)
def test_a_table_of_people_as_people_save_it(people):
    graph = seedlab.load(TIES, people=people)
    assert (graph.people(), graph.warnings) == (EXPECTED, ())
    assert "kept without ties: 1 person ('Di')" in " ".join(graph.notes)


@pytest.mark.parametrize(
    "pack",
    [
        lambda ties: workbook(Ties=ties, Members=ROWS),
        lambda ties: zipped({"edges.csv": table(ties), "members.csv": table(ROWS)}),
    ],
)
def test_another_sheet_or_packed_file_lists_the_people(pack):
    assert seedlab.load(pack([["from", "to"], ["Ann Lee", "Bo"], ["Bo", "Cy"]])).people() == EXPECTED


def test_other_sheets_are_left_alone():
    ties, codes = [["from", "to"], [1, 2], [2, 3], [3, 4], [4, 5]], [["code", "meaning"], [1, "yes"], [9, "missing"]]
    graph = seedlab.load(
        workbook(Ties=ties, Later=[["from", "to"], [1, 3], [2, 7], [4, 1]], Codebook=codes), sheet="Ties"
    )
    assert (graph.node_count, list(graph.attributes)) == (5, [])


@given(small_graphs(8, 14), st.lists(st.sampled_from(["0", "3", "11", "007", "a", "zz"]), unique=True))
def test_people_without_ties_change_no_arc(graph, extra):
    rows = [("id", "mark"), *((label, f"m{label}") for label in dict.fromkeys([*extra, *graph.labels]))]
    grown = seedlab.load(graph, people=table(rows).encode())
    peer = nx.DiGraph()
    peer.add_nodes_from([*graph.labels, *extra])
    peer.add_weighted_edges_from([(*arc, chance) for arc, chance in twin.arcs_of(graph).items()], "probability")
    assert grown.fingerprint == seedlab.load(peer).fingerprint
    assert grown.attributes["mark"] == tuple(f"m{label}" for label in grown.labels)


def test_who_is_in_one_table_only_is_said():
    graph = seedlab.load(TIES, people=b"name,village\nAnne Lee,North\nBo,South\nCy,North")
    assert "with blank attributes: 1 person ('Ann Lee')" in " ".join(graph.notes)
    assert "'Anne Lee' in 'text' has no ties, and 'Ann Lee' has ties" in graph.warnings[0]
    assert list(seedlab.load(TIES, people=b"Di Wu\nAnn Lee\nBo\nCy").labels) == ["Ann Lee", "Bo", "Cy", "Di Wu"]


def test_people_may_go_by_the_ids_of_a_file_that_has_labels():
    gml = b'graph [ node [ id 7 label "a" ] node [ id 8 label "b" ] edge [ source 7 target 8 ] ]'
    assert seedlab.load(gml, people=b"id,team\n8,red\n7,blue").attributes["team"] == ("blue", "red")


def test_ids_that_are_unique_within_a_group():
    ties = b"school,from,to\nA,1,2\nB,1,2"
    graph = seedlab.load(ties, within="school", people=b"school,id,age\nA,1,9\nA,2,10\nB,1,11\nB,2,12\nB,3,13")
    assert dict(zip(graph.labels, graph.attributes["age"], strict=True))["B/1"] == "11"
    assert graph.node_count == 5


@pytest.mark.parametrize(
    ("people", "cause"),
    [
        (b"name,age\nX,1\nY,2", "None of its columns names the people"),
        (b"name,age\nBo,1\nCy,2\nBo,3", "Lines 2 and 4 are both about 'Bo'"),
        (b"name,age\nBo,1\n,2", "Line 3 has attributes but no name"),
        (b"name,fee\nBo,1,50\nCy,2", "Line 2 has 3 fields where the header has 2"),
        (b"\n", "empty"),
    ],
)
def test_a_bad_table_of_people_names_the_cause(people, cause):
    with pytest.raises(seedlab.GraphError, match=f"table of people.*{cause}"):
        seedlab.load(TIES, people=people)


def test_two_files_are_told_apart_in_either_order():
    files = (
        Source.from_bytes(b"Ann,Bo\nBo,Cy", "b.csv"),
        Source.from_bytes(b"Name,Village\nAnn,N\nBo,S\nCy,N\nDi,S", "a.csv"),
    )
    assert ties_first(*files, UPLOAD_LIMITS) == ties_first(*files[::-1], UPLOAD_LIMITS) == files


def test_the_command_line():
    facts = command_json("info", CASES / "six.csv", "--people", CASES / "six-people.csv")
    assert (facts["attributes"], facts["warnings"]) == (["fee", "chance", "team"], [])


def test_real_campaigns_keep_everyone(public_data):
    for name, size in (("microfinance", 9598), ("medical-innovation", 125)):
        folder = public_data / "field" / name
        graph = seedlab.load(folder / "edges.csv", people=folder / "people.csv")
        truth = pd.read_csv(folder / "people.csv", dtype=str, keep_default_na=False).set_index("id")
        assert (graph.node_count, graph.warnings) == (size, ())
        assert graph.to_frame().set_index("node").to_dict() == truth.to_dict()


def test_attributes_go_into_saved_work_and_exports_as_text():
    people = table([("name", "=SUM(A1)", "round"), ("Ann Lee", "=1+1", "x"), ("Bo", "<b>", "y")]).encode()
    run = reopen_work(to_bytes(seedlab.run(TIES, 3, people=people)), "run")
    assert run.graph.attributes.of(0) == {"=SUM(A1)": "=1+1", "round": "x"}
    first = next(csv.DictReader(io.StringIO(export_bytes(run, "csv").decode("utf-8-sig"))))
    assert (first["'=SUM(A1)"], first["round"], first["round (attribute)"]) == ("'=1+1", "1", "x")
    assert json.loads(export_bytes(run, "json"))["people"] == run.graph.people()
    assert nx.parse_graphml(export_bytes(run, "graphml").decode()).nodes["Bo"]["=SUM(A1)"] == "<b>"


def test_a_column_that_only_counts_the_rows_is_not_taken_for_the_ids():
    graph = seedlab.load(b"from,to\n1,2\n2,3", people=b"No.,hh,team\n1,3,A\n2,1,B\n3,2,C")
    assert (graph.attributes["team"], "'No.' fits as well" in graph.warnings[0]) == (("B", "C", "A"), True)


RING = table([("from", "to"), *zip("ABCDEF", "BCDEFA", strict=True)]).encode()
SIX = "id,name,age\n" + "".join(f"{at}0{at},{name},3{at}\n" for at, name in enumerate("ABCDEF", 1))


@pytest.mark.parametrize(
    ("more", "doubt"),
    [
        (",Open-Ended Response,Response", "unlike the other people: 'Open-Ended Response'"),
        ("707,test1,30", "unlike the other people: 'test1'"),
        ("707,NA,30", "unlike the other people: 'NA'"),
        (",Confidential", "unlike the other people: 'Confidential'"),
        ("707,a,30", "'a' in 'text' has no ties, and 'A' has ties."),
    ],
)
def test_a_row_that_may_be_no_new_person_is_a_warning(more, doubt):
    assert not seedlab.load(RING, people=f"{SIX}707,G,\n".encode()).warnings
    assert doubt in " ".join(seedlab.load(RING, people=(SIX + more).encode()).warnings)


@pytest.mark.parametrize(("label", "listed"), [("Ann Lee", "Lee, Ann"), ("a@x.org", "Ann <a@x.org>"), ("007", "7")])
def test_one_person_under_two_names_is_a_warning(label, listed):
    graph = seedlab.load([(label, "Bo"), ("Bo", "Cy")], people=table([["name"], [listed], ["Bo"], ["Cy"]]).encode())
    assert "If they are one person" in graph.warnings[0]


def test_rows_for_several_occasions_are_merged_as_far_as_they_agree():
    people = b"id,event,village,kg\nBo,base,North,60\nBo,later,,61\nCy,base,South,\nCy,later,South,70\nAnn Lee,base,,"
    graph = seedlab.load(TIES, people=people)
    assert (graph.attributes["village"], graph.attributes["kg"]) == (("", "North", "South"), ("", "", "70"))
    assert "such as 'Bo', differ in 'kg'" in graph.warnings[0]


def test_an_index_holds_the_people_whatever_it_counts():
    frame = pd.DataFrame({"rank": [2, 0, 1], "team": list("xyz")})
    for people in (frame, frame.rename_axis("id"), frame.rename_axis("id").to_parquet(), frame[::-1]):
        graph = seedlab.load([(0, 1), (1, 2)], people=people)
        assert (graph.attributes["team"], list(graph.attributes), graph.warnings) == (
            tuple("xyz"),
            ["rank", "team"],
            (),
        )


def test_numbers_that_may_not_be_ids_are_doubted():
    graph = seedlab.load([(1, 2), (2, 3), (3, 4)], people=b"city,age\nX,2\nY,3\nZ,4\nX,9")
    assert "the column 'age', whose numbers may not be ids" in graph.warnings[0]


def test_a_second_header_is_doubted_and_an_average_is_no_person():
    body = "".join(f"{name},North\n" for name in "ABCDEF")
    graph = seedlab.load(RING, people=f"name,village\nFarmer,Residence\n{body}Average,1.5".encode())
    assert (graph.node_count, "unlike the other people: 'Farmer'" in graph.warnings[0]) == (7, True)


def test_ids_that_may_have_lost_digits_are_doubted():
    assert "are one number, such as '0871' and '871'" in seedlab.load(b"from,to\n0871,932\n932,871").warnings[0]
    rounded = pd.DataFrame({"source": [10**18 + 1, 10**18 + 2], "target": [10**18 + 2, None]})
    assert "lost digits" in " ".join(seedlab.load(rounded).warnings)
