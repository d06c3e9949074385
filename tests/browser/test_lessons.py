import numpy as np
import pytest
from playwright.sync_api import expect

from simplexviz.export.course import lesson_file
from simplexviz.lessons.reader import built_in_lessons
from tests.browser.tab import centre
from tests.export.test_files import LESSON

GUIDE = '[data-testid="guide"] h2'


@pytest.fixture
def take(visit):
    def open_stop(lesson, stop=1, more="", **options):
        tab = visit(f"/lessons?lesson={lesson}&stop={stop}{more}", ready=GUIDE, **options)
        tab.guide, tab.feedback = (tab.page.get_by_test_id(name) for name in ("guide", "feedback"))
        tab.settle()
        return tab

    return open_stop


def labels(tab):
    tab.settle()
    return tab.stage.locator(".sv-labels text").all_text_contents()


def test_the_search_in_the_dark_and_the_fog_lifting_on_both(take):
    tab = take("dark")
    assert tab.stage.locator(".sv-fog").count() == 1
    assert tab.page.locator("math").count() == 0
    x, y = centre(tab.stage.bounding_box())
    tab.page.mouse.click(x, y)
    expect(tab.feedback).to_contain_text("15 values left. Your best is f = 13.5")
    for turn in range(15):
        tab.page.mouse.click(x - 200 + 25 * turn, y - 100)
    expect(tab.feedback).to_contain_text("No values left")
    tab.page.reload()
    expect(tab.feedback).to_contain_text("No values left")
    tab.click("Part 5: Without the fog")
    expect(tab.guide).to_contain_text("The diamonds are your points. ◆ Your best: f = ")
    tab.settle()
    assert (tab.stage.locator(".sv-fog").count(), len(tab.boxes('[data-symbol="diamond"]'))) == (0, 16)
    tab.page.go_back()
    tab.click("Start a new search")
    expect(tab.feedback).to_contain_text("16 values left")
    tab.page.get_by_text("Type a point instead").click()
    tab.field("x").fill("5.5")
    tab.enter("y", "0")
    expect(tab.feedback).to_contain_text("16 values left. That point is outside the square")
    tab.click("Part 5: Without the fog")
    expect(tab.guide).to_contain_text("5/6")
    expect(tab.guide).not_to_contain_text("diamonds")


def test_a_budget_that_the_lesson_sets_is_no_failure(take):
    outcome = take("dark", 4).page.get_by_test_id("outcome")
    expect(outcome).to_contain_text("16 evaluations")
    assert "Out of" not in outcome.inner_text()


def test_a_click_gets_its_reason_and_a_second_try(take):
    tab = take("operations", 2)
    assert not any(label.startswith("D") for label in labels(tab))
    c, b, a = map(np.array, tab.vertices())
    tab.page.mouse.click(*(b + c) / 2)
    expect(tab.feedback).to_contain_text("You chose M")
    tab.page.mouse.click(*(b + c - a))
    expect(tab.feedback).to_contain_text("Right")
    assert "D: 130" in labels(tab)
    tab.guide.locator('[data-point="D"]').last.hover()
    expect(tab.stage.locator(".sv-lit")).to_have_text("D: 130")


def test_a_choice_is_asked_before_it_is_shown(take):
    tab = take("operations", 7)
    assert tab.boxes('[data-symbol="x"]') == []
    tab.page.get_by_role("button", name="Keep G, the best of the three").press("Enter")
    expect(tab.feedback).to_contain_text("worse point on this line. Try again")
    tab.press("Enter")
    expect(tab.guide).not_to_contain_text("nothing else helps")
    tab.click("Pull the whole triangle toward C")
    expect(tab.guide).to_contain_text("nothing else helps")
    assert any(label.startswith("A′") for label in labels(tab))


def test_a_double_click_on_a_wrong_choice_is_one_answer(take):
    tab = take("operations", 7)
    choices = tab.guide.locator(".sv-answers > button")
    for index in range(choices.count()):
        if "Pull the whole" not in choices.nth(index).inner_text():
            places = [choice.bounding_box() for choice in choices.all()]
            choices.nth(index).dblclick(delay=60)
            expect(tab.feedback).to_contain_text("Try again")
            expect(tab.guide.locator(".sv-answers > button:disabled")).to_have_count(1)
            assert [choice.bounding_box() for choice in choices.all()] == places
            tab.page.reload()
            tab.settle()


def test_a_goal_is_reached_by_a_slider_with_no_request(take):
    tab = take("operations", 3)
    asked = []
    tab.page.on("request", lambda request: asked.append(request.url))
    for _ in range(5):
        tab.page.get_by_role("slider", name="α reflection").press("ArrowRight")
    expect(tab.feedback).to_contain_text("You reached the goal")
    assert "D: 130" in labels(tab)
    assert [url for url in asked if "variant" in url or "path" in url] == []
    tab.page.get_by_role("slider", name="α reflection").press("ArrowRight")
    expect(tab.feedback).to_contain_text("moved away from the goal")


def test_a_goal_is_reached_by_dragging(take):
    tab = take("four-minima", 2)
    stage = tab.stage.bounding_box()
    middle = np.mean(tab.vertices(), axis=0)
    tab.drag(middle, np.array([stage["x"] + 0.3 * stage["width"], stage["y"] + 0.75 * stage["height"]]) - middle)
    expect(tab.feedback).to_contain_text("You reached the goal")


def test_a_remote_drives_a_whole_lesson_and_goes_on_to_the_next(take):
    tab = take("mckinnon", 1, "&present=1")
    for words in ["nothing is unusual", "2/5", "inside for ever", "3/5", "4/5", "One restart", "5/5", "Are the values"]:
        tab.press("ArrowRight" if "/" in words else "PageDown")
        expect(tab.guide).to_contain_text(words)
    tab.address_has("lesson=stopping&stop=1.*present=1")


def test_the_overview_ticks_and_the_back_button(visit):
    tab = visit("/lessons", ready=".sv-cards")
    assert tab.page.locator(".sv-thumbnail").count() == 12
    tab.page.get_by_role("link", name="The size of the start").click()
    guide = tab.page.get_by_test_id("guide")
    for number in range(2, 6):
        tab.page.get_by_role("button", name="Show the answer").press("Enter")
        tab.click("Next")
        expect(guide).to_contain_text(f"{number}/5")
    tab.page.go_back()
    expect(guide).to_contain_text("4/5")
    tab.wait_until_idle()
    tab.address_has("lesson=size&stop=4")
    tab.page.reload()
    expect(guide).to_contain_text("4/5")
    tab.click("Experiment from here")
    expect(tab.field("Start")).to_have_value("3,2")
    tab.page.get_by_role("link", name="Lessons").click()
    expect(guide).to_contain_text("4/5")
    tab.click("‹ Lessons")
    expect(tab.page.get_by_role("listitem").filter(has_text="✓ Done")).to_contain_text("The size of the start")


def test_a_teachers_lesson_of_format_1_travels_in_its_link_and_steps_as_before(visit):
    tab = visit("/lessons", ready=".sv-cards")

    def upload(name, content):
        tab.page.locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "text/plain", "buffer": content}
        )

    upload("big.toml", b"#" * 2_000_000)
    expect(tab.page.get_by_role("alert")).to_contain_text("50,000 bytes")
    upload("bad.toml", LESSON.replace("booth", "booht").encode())
    expect(tab.page.get_by_role("alert")).to_contain_text("Did you mean booth")
    upload("mine.toml", LESSON.encode("utf-8-sig"))
    tab.shows("<b>Look</b>")
    before = tab.narration.inner_text()
    tab.press("ArrowRight")
    expect(tab.narration).not_to_have_text(before)
    tab.click("Next")
    tab.says("Bold")
    tab.click("Show the first difference")
    tab.address_has("source=.*stop=2")
    visit(tab.page.evaluate("location.href")).says("Bold")


def test_page_up_undoes_each_page_down(take):
    tab = take("mckinnon", 4)
    seen = []
    for words in ["One restart", "5/5", "Are the values", "Each vertex has", "2/5"]:
        seen.append(tab.guide.inner_text())
        tab.press("PageDown")
        expect(tab.guide).to_contain_text(words)
    for text in reversed(seen):
        tab.press("PageUp")
        expect(tab.guide).to_have_text(text, use_inner_text=True)


def test_the_remote_works_while_a_field_has_the_focus(visit):
    tab = visit()
    before = tab.narration.inner_text()
    tab.page.get_by_role("textbox").first.focus()
    tab.press("PageDown")
    expect(tab.narration).not_to_have_text(before, use_inner_text=True)


def test_a_stop_that_failed_to_load_is_not_skipped(take):
    tab = take("operations")
    tab.page.route("**/lesson-stop?*", lambda route: route.abort())
    tab.click("Next")
    expect(tab.guide).to_contain_text("2/9")
    tab.click("Next")
    expect(tab.page.get_by_role("group", name="Lesson").get_by_role("alert").first).not_to_be_empty()
    tab.address_has("stop=2")
    tab.page.unroute("**/lesson-stop?*")
    tab.click("Next")
    expect(tab.guide).to_contain_text("3/9")


def test_opening_the_last_stop_earns_no_tick(take):
    tab = take("size", 5)
    tab.shows("Not done yet: parts 1, 2, 3, 4.")
    tab.click("‹ Lessons")
    expect(tab.page.locator(".sv-thumbnail")).to_have_count(12)
    expect(tab.page.get_by_text("✓ Done")).to_have_count(0)


def test_with_no_server_the_triangle_is_dragged_to_a_prepared_start(visit, tmp_path):
    lesson = built_in_lessons()["operations"]
    (file := tmp_path / "one.html").write_text(lesson_file(lesson._replace(stops=lesson.stops[7:8])), "utf-8")
    tab = visit(file.as_uri(), ready=GUIDE, offline=True)
    middle = np.mean(tab.vertices(), axis=0)
    tab.drag(middle, np.add(centre(tab.stage.bounding_box()), (0, 20)) - middle)
    expect(tab.page.get_by_test_id("feedback")).to_contain_text("You reached the goal")


def test_the_book_chosen_in_the_app_tells_the_lessons(visit):
    tab = visit("/?letters=lagarias&rules=standard")
    tab.page.get_by_role("link", name="Lessons").click()
    tab.shows("What do ρ, χ, γ and σ move")
    tab.page.get_by_role("link", name="What each coefficient does").click()
    expect(tab.page.get_by_role("slider", name="ρ reflection")).to_be_visible()
    tab.page.get_by_text("Your book's rules differ").click()
    tab.shows("In your book:")
    tab.click("Next")
    tab.shows("A small ρ")
    expect(tab.page.get_by_text("Your book's rules differ")).to_have_count(0)
    tab.address_has("letters=lagarias")
    visit(tab.page.evaluate("location.href"), ready=GUIDE).shows("A small ρ")


@pytest.mark.parametrize(("width", "height"), [(667, 375), (844, 390)])
def test_a_phone_held_sideways_has_the_picture_beside_the_words(take, width, height):
    tab = take("operations", 4, viewport={"width": width, "height": height})
    picture, words = tab.stage.bounding_box(), tab.page.get_by_role("group", name="Lesson").bounding_box()
    assert picture["x"] + picture["width"] <= words["x"]
    for part in (picture, words):
        assert 220 < part["height"] <= height - part["y"]


def test_the_noise_slider_moves_a_whole_race_to_its_goal(take):
    tab = take("noise", 2)
    outcome = tab.page.get_by_test_id("outcome")
    expect(outcome).to_contain_text("BFGS: ends at f = ")
    tab.page.get_by_role("slider", name="Noise").press("End")
    expect(tab.feedback).to_contain_text("You reached the goal")
    expect(outcome).to_contain_text("BFGS: ends at true f = ")


def test_the_convergence_plot_waits_for_the_answer_and_gives_the_picture_back(take):
    tab = take("rivals", 5)
    tab.click("Next")
    plot = tab.page.get_by_test_id("convergence")
    expect(plot.locator(".sv-chart-curtain")).to_be_visible()
    expect(tab.stage).to_be_hidden()
    expect(tab.page.get_by_test_id("outcome")).to_be_hidden()
    tab.click("BFGS")
    expect(plot.locator(".sv-chart-curtain")).to_be_hidden()
    expect(plot.locator(".scatterlayer .trace")).to_have_count(3)
    expect(tab.page.get_by_test_id("outcome")).to_contain_text("BFGS: arrives after")
    tab.click("Next")
    expect(plot).to_be_hidden()
    expect(tab.stage).to_be_visible()
