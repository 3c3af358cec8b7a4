from playwright.sync_api import expect

from support import NASTY
from writers import table

CRM = table(
    [
        ("Contact", "Stage", NASTY[0]),
        ("Javert", "Won", NASTY[1]),
        ("Cosette", "Lost", "b"),
        ("Marius", "Won", "c"),
        ("Fantine", "Paid", "d"),
    ]
)


def upload_adopters(visitor, content):
    visitor.page.get_by_role("button", name="List", exact=True).last.click()
    visitor.upload("crm.csv", content)


def marked(visitor):
    return visitor.page.locator("tr").filter(has_text="✓").locator("td:nth-child(2)")


def test_a_refused_list_is_settled_with_the_picker(visit):
    visitor = visit("live?graph=les-miserables")
    upload_adopters(visitor, CRM)
    visitor.sees("it has 'Won', which is neither a yes nor a no")
    expect(visitor.main).not_to_contain_text("(write")
    visitor.sees(NASTY[1][:20])
    expect(marked(visitor)).to_have_count(0)
    visitor.choose("With the value", "Won")
    expect(marked(visitor)).to_have_text(["Javert", "Marius"])
    visitor.close_fold()
    visitor.choose("Who counts", "Every row")
    expect(marked(visitor)).to_have_count(4)
    visitor.choose("Who counts", "Stage")
    visitor.choose("With the value", "Paid")
    expect(marked(visitor)).to_have_text(["Fantine"])
    visitor.sees("Fantine adopted")


def test_a_doubt_is_shown_until_the_user_answers_it(visit):
    visitor = visit("live?graph=les-miserables")
    upload_adopters(visitor, "name,alinunua\nJavert,Ndiyo\nCosette,Hapana")
    visitor.sees("'alinunua' could change who counts")
    expect(marked(visitor)).to_have_text(["Javert", "Cosette"])
    visitor.click("It is right as it is")
    expect(visitor.main).not_to_contain_text("could change who counts")
    visitor.sees("Javert and Cosette adopted")
