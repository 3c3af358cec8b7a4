import html
import re

import pandas as pd
import pytest

import seedlab
from seedlab.experiments import summary_table
from seedlab.reports import html_report
from support import CASES, command
from ui.wording import tables

SIX, PEOPLE = CASES / "six.csv", CASES / "six-people.csv"
BEYOND = "{0}|{0} beyond Degree [95% interval]".format


def text_of(markup):
    return html.unescape(re.sub("<.*?>|⚠ ", "", markup))


@pytest.mark.parametrize(
    ("brief", "headings"),
    [
        ({"eta": 5}, f"Missed η|Seeds|Rounds|{BEYOND('Mean seeds')}|Nodes activated"),
        ({"budget": 2}, f"People reached|Seeds|Rounds|{BEYOND('Mean reach')}"),
        (
            {"eta": 3, "cost": "fee", "audience": "team=red"},
            f"Missed η|People reached|Cost|Seeds|Rounds|{BEYOND('Mean cost')}",
        ),
    ],
)
def test_the_page_the_report_and_the_terminal_show_the_same_rows(brief, headings, tmp_path):
    given = {"people": PEOPLE, "strategies": "degree,greedy", "out": tmp_path / "sweep.seedlab", **brief}
    printed = command("compare", SIX, *(f"--{name}={value}" for name, value in given.items()))[1]
    comparison = seedlab.reopen(given["out"])
    rows = [row.texts() for row in summary_table(comparison.series())]
    lines = [list(rows[0]), *(list(row.values()) for row in rows)]
    assert lines[0] == ["Strategy", *headings.split("|"), "Seconds"]
    for row, figures in zip(rows, comparison.summary, strict=True):
        assert row["Seeds"].split()[0] == str(figures["seed_count_median"])
        assert row.get("Missed η", "0 of 20") == f"{figures['misses']} of 20"

    assert [re.split("  +", line) for line in printed.splitlines()[1:4]] == lines
    page = tables.summary(comparison.series())
    assert [{heading: text_of(cell) for heading, cell in row.items()} for row in page] == rows
    report = html_report(comparison, "").decode()
    cells = [text_of(cell) for cell in re.findall(r"<t[hd]\b.*?</t[hd]>", report)]
    assert cells[cells.index("Strategy") :] == [cell for line in lines for cell in line]


def test_the_terminal_has_a_table_for_each_model_and_target():
    printed = command("compare", SIX, "--eta", "3,5", "--model", "ic,lt", "--realizations", 2)[1]
    titles = re.findall(r"^(.*)\nStrategy ", printed, re.MULTILINE)
    assert sorted(titles) == ["IC, η = 3", "IC, η = 5", "LT, η = 3", "LT, η = 5"]


def test_a_baselines_name_is_made_printable_in_the_heading(tmp_path):
    pd.DataFrame({"name": list("abcdef"), "x\u202ey": range(6)}).to_csv(tmp_path / "people.csv", index=False)
    given = "--people", tmp_path / "people.csv", "--strategies", "column:x\u202ey,degree", "--realizations", 2
    printed = command("compare", SIX, "--eta", 3, *given)[1]
    assert ("beyond Column x" in printed, "\u202e" in printed) == (True, False)


def test_the_report_says_what_eta_is_before_it_uses_it():
    comparison = seedlab.compare(SIX, 5, strategies="degree,greedy", true_strength=[1, 0.5], realizations=6)
    report = html_report(comparison, "").decode()
    assert report.count("η (eta) is the target") == 1
    assert report.index("η") == report.index("η (eta) is the target")
