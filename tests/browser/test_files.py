import csv
import io

from playwright.sync_api import expect

from support import NASTY
from writers import table, workbook


def test_an_ambiguous_file_is_put_to_the_user_and_corrections_apply(visit):
    visitor = visit("graph")
    visitor.upload("square.txt", "0 2 3\n1 0 4\n5 6 0")
    visitor.sees("could be an adjacency matrix or a list of edges")
    visitor.sees("communities-300.txt")
    visitor.choose("The table is", "A matrix")
    visitor.sees("Read as an adjacency matrix")
    visitor.choose("Probabilities", "scaled")
    visitor.sees("scaled so that each node's in-weights sum to 1")

    visitor.upload(
        "book.xlsx", workbook(Old=[["From", "To"], ["a", "b"]], New=[["who", "via", "whom"], ["x", "y", "z"]])
    )
    visitor.sees("on the sheet 'Old'")
    visitor.unfold("Header, sheet")
    visitor.choose("Sheet or packed file", "New")
    visitor.choose("First row", "Is a header")
    visitor.choose("Role of column 2", "Their contact")
    visitor.choose("Role of column 3", "Their contact")
    visitor.choose("Role of column 2", "Other")
    visitor.sees("Sources are in the column 'who' and targets in the column 'whom'")
    visitor.sees("written as x, z. Who influences whom?")
    visitor.pick("z influences x")
    visitor.sees("Every arc is reversed")
    visitor.pick("Both ways")
    visitor.sees("Undirected (each edge is two arcs), as you chose")

    visitor.unfold("Or paste edges")
    visitor.enter("Edges, one a line", "Ann\tBo\t30%\nBo\tCy\t50%")
    visitor.click("Load these edges")
    visitor.sees("Probabilities come from column 3")


def test_text_stays_text(visit):
    visitor = visit("graph")
    file_name = "<u>*x*_y_ :smile: www.example.invalid `z`.csv"
    visitor.upload(file_name, table([("source", "target", "p"), ("a", "b", NASTY[1])]))
    expect(visitor.page.get_by_test_id("stAlert")).to_contain_text(f"{file_name} was not loaded")
    expect(visitor.page.get_by_test_id("stAlert")).to_contain_text(NASTY[1])
    foreign = visitor.page.locator("img, u, em, .katex, a[href*=invalid], a[href=x]")
    expect(foreign).to_have_count(0)

    visitor.upload(file_name, table([("source", "target", "p"), *((label, "sink", 0) for label in NASTY)]))
    for text in (file_name, *NASTY):
        visitor.sees(text)
    visitor.open("Step through")
    visitor.enter("Target η (eta)", 5)
    visitor.choose("Strategy", "Degree")
    visitor.click("Run to the end")
    assert [visitor.tooltip(label) for label in NASTY] == NASTY
    visitor.click("Rounds", "tab")
    for label in NASTY:
        visitor.sees(label)
    visitor.click("Spread by seed", "tab")
    for place, label in enumerate(sorted(NASTY)):
        visitor.page.locator(".barlayer .point").nth(place).hover(force=True)
        expect(visitor.page.locator(".hovertext")).to_have_text(f"{label}: 1")
    expect(foreign).to_have_count(0)

    visitor.open("Compare")
    visitor.click("Run to the end")
    visitor.click("Save")
    rows = csv.DictReader(io.StringIO(visitor.download("CSV of all the runs").decode("utf-8-sig")))
    visitor.page.keyboard.press("Escape")
    assert {row["node"] for row in rows} == {*NASTY, "sink", "'=HYPERLINK(A1)"} - {"=HYPERLINK(A1)"}


def test_a_survey_is_corrected_by_looking_and_people_come_along(visit):
    visitor = visit("graph")
    visitor.upload("survey.csv", "name,age,friend1,friend2,advice1,advice2\nAnn,30,Bo,,Cy,\nBo,41,,Ann,,Cy\nCy,25,,,,")
    expect(visitor.page.get_by_test_id("stAlert")).to_contain_text("seems to ask 2 questions")
    visitor.click("'advice1', 'advice2'")
    visitor.sees("targets in the columns 'advice1', 'advice2'")
    expect(visitor.page.get_by_test_id("stAlert")).to_have_count(0)

    people = "Name,Village\nAnn Lee,North\nBo,South\nCy,North\nDi,South"
    visitor.upload_together({"a.csv": people, "b.csv": "from,to\nAnn Lee,Bo\nBo,Cy"})
    visitor.sees("kept without ties: 1 person ('Di')")
    visitor.choose("Colour by", "Village")
    visitor.sees("Village: North")
    visitor.open("Step through")
    visitor.page.get_by_placeholder("Find").fill("lee")
    visitor.page.keyboard.press("Enter")
    expect(visitor.page.locator(".sl-facts")).to_contain_text("North")
