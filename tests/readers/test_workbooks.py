"""Workbooks as people keep them."""

import io

import openpyxl
import pytest

import seedlab
import twin
from seedlab.readers import Reading, Source, read_source
from writers import workbook

TIES = [["from", "to"], ["a", "b"], ["b", "c"]]
PEOPLE = [["Name", "Village"], ["a", "North"], ["b", "North"], ["c", "South"], ["d", "South"]]
SURVEY = [["Pupil", "Friend 1", "Friend 2"], ["a", "b", "c"], ["b", "c"], ["c"]]


def edited(content, merges=(), hidden=()):
    book = openpyxl.load_workbook(io.BytesIO(content))
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    for name in hidden:
        book[name].sheet_state = "hidden"
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def arcs(content, **options):
    graph = seedlab.load(content, **options)
    assert not graph.warnings
    return " ".join(f"{source}>{target}" for source, target in twin.arcs_of(graph))


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        ([["Class 4"], [], ["from", "to"], ["a", "b"], [None, "c"], ["b", "c"]], ["A1:B2", "A4:A5"]),
        ([["from", "to"], ["a", "b"], ["a", "c"], ["b"]], ["B3:B4"]),
        ([["Name", "Friends"], ["a", "b", "c"], ["b", "c"], ["c"]], ["B1:C1"]),
        ([["Name", "Friends"], [None, 1, 2], ["a", "b", "c"], ["b", "c"], ["c"]], ["A1:A2", "B1:C1"]),
    ],
)
def test_merged_cells(rows, merges):
    assert arcs(edited(workbook(Sheet=rows), merges)) == "a>b a>c b>c"


def test_an_error_cell_is_nobody():
    assert arcs(workbook(Sheet=[*TIES, ["#N/A"], ["c", "#REF!"], ["#SPILL!", "a"]])) == "a>b b>c"


def test_a_formula_without_a_saved_value_is_warned_of():
    book = openpyxl.load_workbook(io.BytesIO(workbook(Sheet=TIES)))
    book.active.append(["c", "=A2"])
    book.save(buffer := io.BytesIO())
    assert "such as in B4, have no saved value" in seedlab.load(buffer.getvalue()).warnings[0]


@pytest.mark.parametrize(
    "ties", [SURVEY, [[None, "a", "b", "c"], ["a", 0, 1, 1], ["b", 0, 0, 1], ["c", 0, 0, 0]], [*TIES, ["a", "c"]]]
)
def test_the_sheet_of_ties_is_found_by_what_it_holds(ties):
    content = workbook(Cover=[["A survey"]], One=PEOPLE, Two=ties)
    assert arcs(content) == "a>b a>c b>c"
    assert seedlab.load(content).attributes["Village"] == ("North", "North", "South", "South")


def test_two_likely_sheets_give_a_warning_whose_mends_settle_it():
    content, reading = workbook(Spring=TIES, Autumn=SURVEY), Reading()
    read_source(Source.from_bytes(content, "waves.xlsx"), reading)
    (mends,) = reading.warnings.values()
    assert [arcs(content, **mend.options) for mend in mends] == ["a>b a>c b>c", "a>b b>c"]


def test_a_faulty_sheet_of_ties_is_refused_and_not_passed_over():
    with pytest.raises(seedlab.GraphError, match="Row 2: the probability 7 is above 1"):
        seedlab.load(workbook(One=PEOPLE, Two=[["from", "to", "probability"], ["a", "b", 7]]))


def test_a_hidden_sheet_is_read_only_on_request():
    content = edited(workbook(Ties=SURVEY, Now=TIES, People=PEOPLE), hidden=["Ties", "People"])
    assert (arcs(content), seedlab.load(content).node_count) == ("a>b b>c", 3)
    assert arcs(content, sheet="Ties") == "a>b a>c b>c"


def test_a_workbook_of_people_may_have_a_cover():
    people = workbook(Cover=[["A survey"]], People=PEOPLE)
    assert seedlab.load(b"a b\nb c", people=people).node_count == 4


def test_one_column_is_no_graph():
    with pytest.raises(seedlab.GraphError):
        seedlab.load(workbook(Sheet=[["Friend"], ["a"], ["b"]]))


def test_kumu():
    elements = [["ID", "Label", "Type"], ["e1", "a", "Person"], ["e2", "b", "Person"], ["e3", "c", "Club"]]
    connections = [["From", "To", "Direction"], ["e1", "e2", "directed"], ["e2", "e3", "mutual"]]
    content = workbook(Elements=elements, Connections=connections)
    assert arcs(content) == "a>b b>c c>b"
    assert seedlab.load(content).attributes["Type"] == ("Person", "Person", "Club")
