"""Complex contagion on the pages."""

from playwright.sync_api import expect

from support import SAMPLES

PAIR = (
    "source,target,probability\n" + "".join(f"{one},x{other},1\n" for one in "pq" for other in range(4)) + "x0,far,1\n"
)


def needs_field(visitor):
    return visitor.page.get_by_role("textbox", name="Friends needed")


def test_stepping_through_shows_friends_against_needs(visit):
    visitor = visit("graph")
    visitor.upload("pair.csv", PAIR)
    visitor.open("Step through")
    visitor.enter("Target η (eta)", 6)
    expect(needs_field(visitor)).to_have_count(0)
    visitor.choose("Model", "Complex contagion")
    visitor.sees("ASTI is blind to the need for several friends")
    visitor.sees("3 people have fewer friends than the 2 that they need")
    visitor.click("Try Lookahead")
    visitor.click("Next")
    visitor.sees_active(1)
    visitor.sees("Together with")
    assert visitor.tooltip("x1") == "x1: 1 adopting friend, and needs 2"
    visitor.click("Next")
    visitor.sees_active(6)
    assert visitor.view().evaluate("({ view }) => [view.picture.arcs.fired.length, view.picture.arcs.failed]") == [
        8,
        [],
    ]
    expect(visitor.view()).to_contain_text("May have helped")
    visitor.click_node("x1")
    visitor.sees("It had 2 adopting friends, against a need of 2")
    visitor.enter("Friends needed", 0)
    visitor.sees("must be a whole number of at least 1")
    visitor.choose("Model", "Independent cascade")
    expect(needs_field(visitor)).to_have_count(0)
    expect(visitor.main).not_to_contain_text("at least 1")


def test_comparing_and_sweeping(visit):
    visitor = visit("compare?graph=karate&model=complex&needs=40%25&strength=0.7&view=many&realizations=5")
    visitor.click("Compare with Lookahead")
    visitor.click("Run the comparison")
    visitor.sees("are blind to the need for several friends")
    visitor.switch("Against the optimum")
    visitor.page.get_by_role("radio", name="complex").click()
    visitor.sees("There is no guarantee")
    visitor = visit("experiments?graph=karate&models=ic,complex&needs=3&realizations=2")
    expect(needs_field(visitor)).to_have_value("3")
    visitor.click("Run the sweep")
    visitor.sees_results()


def test_a_world_that_needs_two_while_the_strategy_believes_in_one(visit):
    visitor = visit("?graph=karate")
    visitor.click("Strength")
    visitor.choose("True model", "Complex contagion")
    visitor.close_fold()
    visitor.click("Next")
    visitor.sees_active(1)
    visitor.sees("The world's model is complex, while the strategy's is IC")


def test_a_game_against_lookahead(visit):
    visitor = visit("play?rules=complex&goal=3")
    visitor.sees("Each person needs 2 adopting friends")
    visitor.click("Give me a hint")
    visitor.sees("Lookahead would seed")
    for label in ("12", "17", "25"):
        visitor.click_node(label)
    visitor.sees("Lookahead wins this one")


def test_from_a_plan_to_a_live_campaign_that_learns(visit):
    visitor = visit("plan?graph=communities-300")
    visitor.unfold("What could go wrong?")
    visitor.sees("If people needed two adopting friends")
    visitor = visit("plan?graph=communities-300&model=complex&strength=0.7")
    visitor.click("Start as a live campaign")
    visitor.sees("Seed next")
    expect(visitor.page.get_by_test_id("stSidebar")).to_contain_text("Lookahead advises, under the complex model")
    visitor.click("Record")
    visitor.sees("Learned so far")


def test_a_past_campaign_is_fitted_under_it(visit):
    visitor = visit("graph")
    visitor.upload_together({name: (SAMPLES / name).read_bytes() for name in ("last-year.csv", "last-year-people.csv")})
    visitor.click("Learn from a past", "radio")
    visitor.choose("Who was approached", "visited")
    visitor.choose("Who adopted", "adopted")
    visitor.page.get_by_role("radio", name="complex").click()
    visitor.settle()
    visitor.enter("Friends needed", "40%")
    visitor.click("Learn from it")
    visitor.sees("Fitted under complex")
    visitor.sees("second adopting friend")
    visitor.open("Step through")
    expect(needs_field(visitor)).to_have_value("40%")
