"""Small inputs in the shapes that people bring. `expected.json` says what each must do."""

import json

import pytest

import seedlab
import twin
from support import CASES

SHAPES = CASES / "shapes"
KNOWN = [case for case in json.loads((SHAPES / "expected.json").read_text(encoding="utf-8")) if "try" not in case]
CAUSES = {
    "two_mode_unnamed.txt": "not square.*two-mode",
    "scientific_ids.csv": "scientific notation",
    "cytoscape_edge_table.csv": "no two columns hold",
    "node_table_alone.csv": "table of people or nodes, with no edges",
    "target_column_lost.csv": "names a source, but no target",
    "dot_with_comment.dot": "DOT",
    "pajek_cut_off.net": "2 of .*4 rows",
}
READ_WITH_A_WARNING = {"edges_missing_code.csv", "ragged_numeric_lists.txt"}


@pytest.mark.parametrize("case", [case for case in KNOWN if case["must"] != "doubt"], ids=lambda case: case["file"])
def test_a_shape_that_can_be_read_is_read_exactly(case):
    graph = seedlab.load(SHAPES / case["file"])
    assert (graph.node_count, graph.arc_count) == (case["nodes"], case["arcs"])
    assert sorted(graph.labels) == case.get("labels", sorted(graph.labels))
    assert sorted(map(list, twin.arcs_of(graph))) == case.get("pairs", sorted(map(list, twin.arcs_of(graph))))
    assert sorted(graph.probabilities) == case.get("probabilities", sorted(graph.probabilities))
    assert bool(graph.warnings) == (case["file"] in READ_WITH_A_WARNING)


@pytest.mark.parametrize("name", [case["file"] for case in KNOWN if case["must"] == "doubt"])
def test_a_doubtful_shape_is_refused_or_warned_of_by_its_cause(name):
    with pytest.raises(seedlab.GraphError, match=CAUSES[name]):
        raise seedlab.GraphError(" ".join(seedlab.load(SHAPES / name).warnings))
