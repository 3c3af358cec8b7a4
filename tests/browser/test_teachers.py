import struct

import numpy as np
import pytest
from playwright.sync_api import expect

import seedlab
from support import SAMPLES, graph_from
from twin import arcs_of

KARATE, VILLAGE = SAMPLES / "karate.txt", SAMPLES / "village.csv"


def move_slider(visitor, key):
    visitor.main.get_by_role("slider").first.press(key)
    visitor.settle()


def double_then_move(visitor):
    while not visitor.main.get_by_role("slider").count():
        visitor.click("Double the samples")
    visitor.sees("Stop, and seed node")
    move_slider(visitor, "ArrowLeft")
    visitor.sees(
        f"With {seedlab.start(SAMPLES / 'communities-300.txt', 90, epsilon=0.25).step().evidence.samples:,} samples"
    )


def try_two_seeds(visitor):
    visitor.click_node("v1")
    for place, reached in enumerate((4, 3, 3, 1)):
        visitor.sees_active(reached, place)
    visitor.click("v2", "radio")
    move_slider(visitor, "ArrowRight")
    visitor.sees("At η = 3 the best first seed is v1.")
    move_slider(visitor, "ArrowLeft")
    visitor.sees("At η = 2 the best first seed is v2 or v3.")


def pressing(*buttons):
    return lambda visitor: [visitor.click(button) for button in buttons]


LESSONS = [
    ("Only now and then", pressing("Roll the dice", "Roll 1,000 times"), "realization"),
    ("About half the time", pressing("Roll the dice", "Roll 100 times"), "It fell short 0 times"),
    ("v2, which", try_two_seeds, "needs 1.25 seeds on average"),
    ("v1", pressing("Draw one", "Draw 1,000"), "prefers v1 (1.77) to v2 (1.68)"),
    ("Four times", double_then_move, "times as many"),
    ("A little more", pressing("Next round", "Try each size"), "for IC only"),
    ("Most of them", pressing("Next round", "Try each deadline"), "of that saving"),
    ("Mostly the forecast", pressing("Next round", "Play 20 campaigns"), "learns the strength"),
    ("Nearly as few", pressing("Interview more", "Play 20 campaigns"), "more friends than you"),
    ("It stops", pressing("Spread round the ring", "Move two ties"), "then stops at 9 of 32"),
]


def test_each_lesson_asks_lets_one_try_and_then_explains(visit):
    visitor = visit("learn")
    explanation = visitor.page.locator(".st-key-explanation")
    for number, (prediction, try_it, point) in enumerate(LESSONS, 1):
        visitor.sees("Predict.")
        expect(visitor.page).to_have_url(f"{visitor.address}learn?lesson={number}")
        expect(visitor.view()).to_be_visible()
        visitor.pick(prediction)
        visitor.sees("Try it.")
        expect(explanation).to_have_count(0)
        try_it(visitor)
        expect(explanation).to_contain_text("You were right.")
        expect(explanation).to_contain_text(point)
        if number < len(LESSONS):
            visitor.click("Next lesson")
    visitor.click("Batches", "radio")
    visitor.click("See the optimum")
    visitor.sees("No strategy can reach")


def test_a_whole_game_and_the_same_puzzle_for_a_classmate(visit):
    visitor = visit("play?board=karate&goal=24&rules=ic&puzzle=5")
    truth = seedlab.start(KARATE, 24, realization=5)

    def seeded(label):
        return truth.step_with(np.array([truth.graph.labels.find(label)], np.int32)).spread

    visitor.click_node("12")
    visitor.sees_active(first := seeded("12"))
    assert visitor.view().evaluate("({ view }) => view.picture.arcs.live") == []
    visitor.click_node("12")
    visitor.sees("active already")
    classmate = visit(visitor.page.url.split("/")[-1])
    classmate.page.get_by_role("combobox", name="Or choose from the list").focus()
    classmate.page.keyboard.type("12", delay=60)
    for key in ("ArrowDown", "Enter"):
        classmate.page.wait_for_timeout(300)
        classmate.page.keyboard.press(key)
    classmate.page.get_by_role("button", name="Seed it").press("Enter")
    classmate.sees("seeded node 12,")
    classmate.sees_active(first)

    while not truth.finished:
        visitor.click("Give me a hint")
        hinted = visitor.main.get_by_text("ASTI would seed").locator("bdi").inner_text()
        visitor.click_node(hinted)
        visitor.sees_active(seeded(hinted))
    rival = seedlab.run(KARATE, 24, realization=5)
    visitor.sees(f"you needed {truth.seed_count} seeds")
    visitor.sees(f"and ASTI {rival.seed_count}.")
    visitor.sees_active(rival.spread, 1)
    visitor.sees("How much is luck?")
    visitor.page.get_by_text("Reveal all the live arcs").click()
    expect(visitor.view()).to_contain_text("Live arc")
    assert visitor.view().evaluate("({ view }) => view.picture.arcs.live.length") == truth.realization.live.sum()
    visitor.click("Another puzzle")
    visitor.sees("Puzzle 6")


def test_editing_an_arc_changes_the_optimum(visit):
    visitor = visit("compare?view=optimum")
    visitor.sees(f"{seedlab.exact(VILLAGE, 8).expected_seeds:.3f} seeds")
    visitor.sees("ASTI's published guarantee")

    def set_first_probability(text):
        box = visitor.page.get_by_test_id("stDataFrame").bounding_box()
        visitor.page.mouse.click(box["x"] + box["width"] - 50, box["y"] + 50)
        visitor.page.wait_for_timeout(400)
        visitor.page.keyboard.press("Enter")
        visitor.page.locator(".gdg-input").fill(text)
        visitor.page.wait_for_timeout(200)
        visitor.page.keyboard.press("Enter")
        visitor.settle()

    set_first_probability("1")
    edited = graph_from(arcs_of(seedlab.load(VILLAGE)) | {("A", "B"): 1})
    visitor.sees(changed := f"{seedlab.exact(edited, 8).expected_seeds:.3f} seeds")
    visitor.open("Learn")
    visitor.open("Compare")
    visitor.sees(changed)
    set_first_probability("7")
    visitor.sees("Row 1 needs a probability from 0 to 1")
    visitor.sees(changed)
    visitor.click("Undo the changes")
    visitor.sees(f"{seedlab.exact(VILLAGE, 8).expected_seeds:.3f} seeds")
    visitor.sees("a made-up village, and not communities-300.txt")


def test_the_optimum_is_of_the_loaded_graph_and_its_settings(visit):
    visitor = visit("?graph=diamond")
    for eta, model in ((3, "IC"), (2, "complex")):
        visitor.enter("Target η (eta)", eta)
        visitor.open("Compare")
        visitor.switch("Against the optimum")
        visitor.click(model, "radio")
        least = seedlab.exact("diamond", eta, model=model.lower()).expected_seeds
        visitor.sees(sentence := f"η = {eta} with fewer than {least:.3f} seeds")
        visit(visitor.link()).sees(sentence)
        visitor.open("Step through")
    visitor.open("Compare")
    visitor.click("LT", "radio")
    visitor.click("Rescale the weights for LT")
    move_slider(visitor, "ArrowRight")
    visitor.sees(f"η = 3 with fewer than {seedlab.exact('diamond', 3, model='lt', rescale=True).expected_seeds:.3f}")
    visitor.open("Step through")
    visitor.sees("active of η = 3")


def test_a_node_can_be_clicked_and_found_and_the_picture_saved(visit):
    visitor = visit("?graph=les-miserables&round=1")
    played = seedlab.start(SAMPLES / "les-miserables.txt", 40).step()
    visitor.sees_active(played.spread)
    visitor.click_node(played.activated[1])
    visitor.sees(f"Node {played.activated[1]} was activated by {played.seeds[0]} in round 1")
    visitor.enter("Find a node", "napolean")
    visitor.sees("Did you mean")
    visitor.click("Napoleon")
    visitor.sees("Node Napoleon was activated by Myriel" if "Napoleon" in played.activated else "Node Napoleon is")
    visitor.enter("Find a node", "thenard")
    visitor.sees("Several have thenard in their name")
    visitor.enter("Find a node", "avroch")
    visitor.sees("Node Gavroche")
    visitor.enter("Find a node", "napoleon")
    visitor.sees("Its degree is 1.")
    visitor.sees("truncated spread")
    image = visitor.download("Save image")
    assert image.startswith(b"\x89PNG")
    assert struct.unpack(">I", image[16:20])[0] > 1500


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_no_page_is_wider_than_a_tablet(visit, theme):
    visitor = visit(width=820, color_scheme=theme)
    for title in ("Learn", "Play", "Graph", "Step through", "Compare", "Experiments", "Plan", "Live campaign"):
        visitor.open(title)
        assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth"), title
