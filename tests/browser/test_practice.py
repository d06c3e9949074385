"""Practice, in the app and with no server."""

import numpy as np
from playwright.sync_api import expect

from simplexviz.engine.record import named_points
from simplexviz.export.page import page
from simplexviz.player.practice_payload import whole_set
from simplexviz.practice.problems import lettered, seeded_problems
from simplexviz.practice.questions import questions
from tests.questions.reading import options

PROBLEMS = seeded_problems(1, "haupt")


def press_button(tab, name):
    tab.page.get_by_role("button", name=name, exact=True).press("Enter")


def hints(tab, words):
    expect(tab.page.get_by_test_id("feedback")).to_contain_text(words)


def option(question, right):
    return next(each["text"] for each in options(question) if each["right"] == right)


def solve(tab, problem):
    for question in questions(problem):
        if options(question):
            press_button(tab, option(question, True))
        else:
            x, y = problem.record.iterations[0].trials[0].point
            tab.field("x").fill(str(x))
            tab.enter("y", str(y))


def test_practice_by_keyboard_rightly_and_by_mouse_wrongly(visit):
    first, second = (problem.record.iterations[0] for problem in PROBLEMS[:2])
    assert (first.operation, second.operation) == ("reflect", "contract_inside")
    tab = visit("/practice?seed=1")
    tab.settle()
    assert sorted(text[0] for text in tab.stage.locator(".sv-labels text").all_text_contents()) == list("PQR")
    expect(tab.page.get_by_text("0 of 0")).to_have_count(0)
    tab.narration.focus()
    tab.press(*["Tab"] * (2 + list(lettered(first).values()).index(first.before[-1])), "Enter", "Tab")
    tab.says("Right")
    x, y = first.trials[0].point
    tab.page.keyboard.type(f"{2 * x:g}/2")
    tab.press("Tab", "Enter")
    expect(tab.page.get_by_role("alert")).to_contain_text("y needs a number")
    tab.page.keyboard.type(f"{y:g}\n")
    tab.says("Right. D = B + C − A")
    tab.press("Tab", "Tab", "Enter")
    tab.says("Done: reflect")
    sent = len(tab.sent)
    tab.press("Tab", "Enter")
    tab.shows("Problem 2 of 10")
    tab.address_has("problem=2")
    assert len(tab.sent) == sent

    c, b, _ = tab.vertices()
    tab.page.mouse.click(*c)
    hints(tab, "the one where f is highest")
    tab.page.mouse.click(*b)
    tab.says("Not right")
    c, _, a = tab.vertices()
    tab.page.mouse.dblclick(*a)
    hints(tab, "Find M")
    tab.page.mouse.click(*c)
    tab.says("Not right. D = B + C − A")
    tab.settle()
    assert tab.boxes('[data-symbol="x"]') == [], "A crossed-out D would give the answer away."
    place = tab.page.get_by_role("button", name="Keep D").bounding_box()
    tab.click("Keep D")
    assert tab.page.get_by_role("button", name="Keep D").bounding_box() == place
    hints(tab, f"needs f(D) < f(B) to be true. Here f(D) = {named_points(second)['D'].value:g}")
    tab.page.reload()
    expect(tab.page.get_by_role("button", name="Keep D")).to_be_disabled()
    tab.click("Contract: try F and G")
    press_button(tab, "Keep G")
    expect(tab.page.get_by_label("Score")).to_contain_text("reflect 1 of 1")
    tab.shows("To study again: the worst vertex, placing D, contract inside.")


def test_print_gives_the_sheet_and_the_key_is_elsewhere(visit):
    tab = visit("/practice?seed=7&rules=standard&problem=4")
    key = tab.page.get_by_role("link", name="Answer key")
    expect(key).to_be_hidden()
    with tab.page.expect_popup() as opened:
        tab.click("Print")
    expect(opened.value.get_by_role("heading", level=1)).to_contain_text("worksheet 7")
    expect(opened.value.locator("body")).to_contain_text("Rules: Standard")
    tab.page.get_by_text("For teachers").click()
    with tab.page.context.expect_page() as opened:
        key.click()
    expect(opened.value.get_by_role("heading", level=1)).to_contain_text("answer key 7")
    expect(opened.value.locator("body")).to_contain_text("Rules: Standard")
    for seed, opener in (("8", lambda: tab.click("Print")), ("9", key.click)):
        tab.page.get_by_role("spinbutton", name="Seed").fill(seed)
        with tab.page.context.expect_page() as opened:
            opener()
        expect(opened.value.get_by_role("heading", level=1)).to_contain_text(f" {seed}")
        expect(opened.value.locator("body")).to_contain_text("Rules: Standard")
        tab.address_has(f"seed={seed}")
    tab.click("New problems")
    tab.shows("Problem 1 of 10")


def test_a_repeated_press_answers_nothing(visit):
    worst, _, move = questions(PROBLEMS[0])
    tab = visit("/practice?seed=1")
    tab.settle()
    tab.page.get_by_role("button", name=option(worst, False)).focus()
    tab.press("Enter", "Enter")
    hints(tab, "Try again")
    tab.page.mouse.dblclick(*tab.vertices()[2], delay=60)
    tab.says("Where is the reflection")
    expect(tab.page.get_by_test_id("feedback")).to_be_empty()
    tab.field("x").fill("50")
    tab.enter("y", "50")
    tab.press("Enter")
    hints(tab, "Try again")
    expect(tab.field("x")).to_have_value("50")
    tab.field("x").fill("51")
    for _ in range(5):
        tab.page.keyboard.down("Enter")
    tab.page.keyboard.up("Enter")
    tab.says("Not right. D =")
    press_button(tab, option(move, True))
    tab.press("Enter")
    tab.says("Done: reflect")


def test_a_set_with_no_server_ends_in_a_summary_and_a_retry(visit, tmp_path):
    (file := tmp_path / "practice.html").write_text(
        page("Practice", {"kind": "practice", **whole_set(1, "haupt")}), "utf-8"
    )
    tab = visit(f"{file.as_uri()}?seed=7", offline=True)
    tab.shows("only the problems of seed 1. For seed “7”")
    expect(tab.page.locator(".sv-masthead").get_by_role("button")).to_have_text(["Present"])
    for number, problem in enumerate(PROBLEMS, 1):
        if number in (2, 7):
            press_button(tab, option(questions(problem)[0], False))
        solve(tab, problem)
        press_button(tab, "Continue" if number < len(PROBLEMS) else "See the summary")
    tab.says("8 of 10 without a mistake.")
    tab.says("Problem 2, contract inside: the worst vertex")
    tab.shows("To study again: the worst vertex.")
    tab.page.reload()
    tab.says("8 of 10 without a mistake.")
    press_button(tab, "Clear my answers")
    tab.says("Rank the vertices")
    press_button(tab, "Bring my answers back")
    tab.says("8 of 10 without a mistake.")
    press_button(tab, "Try my mistakes again")
    for number, onward in ((2, "Continue"), (7, "See the summary")):
        tab.shows(f"Problem {number} of 10")
        solve(tab, PROBLEMS[number - 1])
        press_button(tab, onward)
    tab.says("10 of 10 without a mistake, 2 of them on another try.")


def test_predicting_ones_own_run(visit):
    tab = visit("/practice?from=run&function=himmelblau&problem=2")
    c, b, a = tab.vertices()
    tab.page.mouse.click(*a)
    tab.says("Right")
    c, b, a = tab.vertices()
    tab.page.mouse.click(*(np.add(b, c) - a))
    tab.says("Right. D = B + C − A")
    tab.says("f(D) = 52")
    tab.click("Next problem")
    tab.shows("Problem 3 of")


def test_a_librarys_note_leaves_out_the_start_and_stop_that_a_problem_lacks(visit):
    tab = visit("/practice?rules=r-optim")
    expect(tab.page.get_by_text("Its β is σ")).not_to_contain_text("stop test")
