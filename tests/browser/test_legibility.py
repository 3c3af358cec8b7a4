"""One visitor reads every page: with axe-core, on a tablet, on a phone and on a projector."""

import itertools

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from ui.session.menu import PAGES

# In Streamlit's own markup: its uploader is a section that has role="presentation" and can take the focus, and its
# toast, which shows while the engine is compiled, is a dialog whose aria-labelledby points to nothing.
STREAMLIT_S = {("presentation-role-conflict", "stFileUploaderDropzone"), ("aria-dialog-name", "stToast")}
BOXES = """(parts) => parts.map((part) => {
    const { left, top, right, bottom } = part.getBoundingClientRect();
    return [left, top, right, bottom];
})"""


def violations(visitor):
    found = visitor.page.evaluate("async () => (await axe.run({ resultTypes: ['violations'] })).violations")
    return [
        (rule["id"], node["html"])
        for rule in found
        for node in rule["nodes"]
        if not any(rule["id"] == known and part in node["html"].split(">")[0] for known, part in STREAMLIT_S)
    ]


def overlapping(boxes):
    return [
        (one, other)
        for one, other in itertools.combinations(boxes, 2)
        if all(min(one[axis + 2], other[axis + 2]) - max(one[axis], other[axis]) > 2 for axis in (0, 1))
    ]


def resize(visitor, width, height):
    visitor.page.set_viewport_size({"width": width, "height": height})
    visitor.settle()


def faults_of(visitor):
    """axe-core's, and whether the page is wider than a tablet."""
    found = violations(visitor)
    resize(visitor, 820, 768)
    found += ["too wide"] * visitor.main.evaluate("main => main.scrollWidth > main.clientWidth")
    resize(visitor, 1366, 768)
    return found


def menu_rows(visitor):
    links = visitor.page.locator(".st-key-menu a")
    expect(links).to_have_count(len(PAGES))
    return len({round(top) for _, top, *_ in links.evaluate_all(BOXES)})


def names_hide_no_mark(visitor):
    """Gives the named nodes."""
    names, marks = visitor.view().evaluate(
        """({ view }) => [
            view.plan.names.map(({ text, x, y, halfWide: w, halfHigh: h }) => [text, [x - w, y - h, x + w, y + h]]),
            view.frame.nodes.map((node) => view.screenPoint(node)).map(([x, y]) => [x - 3, y - 3, x + 3, y + 3]),
        ]"""
    )
    boxes = [box for _, box in names]
    assert not [pair for pair in overlapping([*boxes, *marks]) if pair[0] in boxes]
    return {text for text, _ in names}


def test_every_page_can_be_read(visit):
    visitor = visit("compare?graph=survey&strategies=asti,adaptim,ateuc,degree&round=99&batches=1,2,4&realizations=3")
    page = visitor.page
    page.evaluate(Axe().axe_script)
    expect(visitor.main.get_by_text("One realization is partly luck")).to_be_in_viewport(ratio=1)
    assert menu_rows(visitor) == 1
    expect(page.get_by_role("button", name="Recent work")).to_be_in_viewport(ratio=1)
    assert not faults_of(visitor)

    page.emulate_media(color_scheme="dark")
    visitor.open("Step through")
    visitor.click("Next")
    visitor.sees("Round 1:")
    seed = visitor.main.locator("bdi").first.inner_text()
    expect(visitor.view().get_by_role("img", name=f"New seeds: {seed}.")).to_be_visible()
    assert seed in (named := names_hide_no_mark(visitor))
    assert not faults_of(visitor)
    page.get_by_label("Part of the network to show").select_option(index=1)
    expect(visitor.view()).to_contain_text("and the arcs among them")
    assert names_hide_no_mark(visitor) - named
    for title in PAGES:
        if title not in ("Compare", "Step through"):
            visitor.open(title)
            assert not faults_of(visitor), title

    resize(visitor, 390, 844)
    assert menu_rows(visitor) == 1
    expect(page.get_by_role("link", name="Live campaign")).to_be_in_viewport(ratio=0.9)
    assert visitor.main.get_by_text("Seed next:").bounding_box()["y"] < visitor.view().bounding_box()["y"]
    visitor.open("Experiments")
    visitor.sees("What does it cost in seeds to finish in fewer rounds?")
    visitor.click("Run the sweep")
    visitor.click("Seeds and rounds", "tab")
    expect(page.locator(".annotation-text").first).to_be_visible()
    assert not overlapping(page.locator(".annotation-text, .xtick text, .ytick text, .legendtext").evaluate_all(BOXES))

    page.set_viewport_size({"width": 1920, "height": 1080})
    expect(page.locator("html")).to_have_css("font-size", "20.25px")
