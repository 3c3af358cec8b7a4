"""Lists and tables as other programs write them. `expected.json` has each one's answer, or the doubt that will do."""

import json
import re
import runpy

import pytest

from support import CASES, command

EXPORTS = CASES / "exports"
KNOWN = json.loads((EXPORTS / "expected.json").read_text(encoding="utf-8"))
# All the others must give the right answer.
DOUBTS = {
    "unknown-yes-no-words": r"'Which do you use\? \(choice=Stove\)' could change who counts",
    "account-active-column": "'Active' was taken to say who has adopted, but 'Signup Date' could change",
    "seeds-with-scores": r"2 columns and no header.*seeds-with-scores\.txt@1",
    "leading-zeros-people": "'871' in .* has no ties, and '0871' has ties",
    "case-sensitive-ids": "'0035g00000AbCdb' is not in the graph",
    "network-canvas-stacked": "networkCanvasSourceUUID",
    "mail-display-names": "are one address",
    "people-by-row-order": "No column seems to hold the people's ids",
    "pajek-partition-after-second-network": r"without the partitions .*'adoption'",
}


@pytest.mark.parametrize("case", KNOWN, ids=lambda case: case["kind"])
def test_an_export_is_read_rightly_or_its_doubt_is_named(case, monkeypatch, capsys):
    monkeypatch.chdir(EXPORTS)
    if "python" in case:
        runpy.run_path(case["python"])
        answer, doubts = json.loads(capsys.readouterr().out), []
    else:
        code, out, err = command(*case["args"], "--json")
        answer = {} if code else json.loads(out)
        doubts = [err] if code else answer["warnings"]
    if case["kind"] in DOUBTS:
        assert "or_doubt" in case
        assert re.search(DOUBTS[case["kind"]], " ".join(doubts))
        return
    assert answer, doubts
    for key, right in case["right"].items():
        assert sorted(answer[key]) == sorted(right) if isinstance(right, list) else answer[key] == right
    assert "or_doubt" in case or not doubts
