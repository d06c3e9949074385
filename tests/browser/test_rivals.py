import re

from playwright.sync_api import expect

from tests.browser.tab import centre

RACE = "/compare?function=himmelblau&start=0,0&size=0.5&run1.method=compass&run2.method=hooke-jeeves"
BESIDE_OURS = RACE.replace("compass", "nelder-mead")


def start_in_panel(tab, panel):
    """The pixel of a run's start, which is the only filled circle in its panel."""
    tab.settle()
    return centre(tab.stage.locator('.sv-dots [data-symbol="circle"]').nth(panel).bounding_box())


def saved(tab, button):
    with tab.page.expect_download() as download:
        tab.click(button)
    return download.value.path()


def test_one_click_races_other_methods_and_each_shows_only_its_own_settings(visit):
    tab = visit("/compare")
    tab.click("Race other methods")
    tab.address_has("run2.method=compass.*run3.method=steepest-descent")
    expect(tab.page.get_by_test_id("verdict")).to_contain_text("Which method arrives")
    tab.shows("Evaluation 0 of")
    expect(tab.page.get_by_role("button", name="Show the first difference")).to_be_hidden()
    tab.click("Change run 2")
    expect(tab.field("Size of run 2")).to_be_visible()
    expect(tab.page.locator(".sv-slider:visible")).to_have_count(0)
    tab.page.get_by_label("Method of run 2").select_option("bfgs")
    tab.address_has("run2.name=BFGS&run2.method=bfgs")
    expect(tab.field("Size of run 2")).to_be_hidden()
    tab.page.get_by_label("Method of run 2").select_option("nelder-mead")
    expect(tab.page.locator(".sv-slider:visible")).to_have_count(4)


def test_each_evaluation_of_a_rival_is_drawn_and_told(visit):
    tab = visit(RACE + "&iteration=4")
    expect(tab.narration.locator("h2")).to_have_text(["Iteration 3 · Move", "Iteration 2 · Leap"])
    tab.says("A step of 0.5 in x is lower: f falls from 136 to 106.8.")
    expect(tab.stage.get_by_text("leap: 106")).to_be_visible()
    tab.click("Who wins?")
    expect(tab.page.get_by_role("columnheader", name="Arrived after")).to_be_attached()


def test_all_paths_follow_the_shared_start_and_only_one_follows_its_own(visit):
    tab = visit(RACE)
    lines = tab.page.get_by_test_id("outcome").locator("p")
    x, y = start_in_panel(tab, 0)
    tab.page.mouse.move(x, y)
    tab.page.mouse.down()
    tab.page.mouse.move(x - 90, y - 60, steps=4)
    expect(lines).to_have_text([re.compile(r"ends at \(−2.8")] * 2)
    assert tab.parameters["start"] == "0,0"
    tab.page.mouse.up()
    tab.address_has("[?&]start=-")
    shared = tab.parameters["start"]

    tab.click("Change run 2")
    tab.enter("Start of run 2", "1, 2, 3")
    tab.shows("The start has 3 coordinates")
    expect(tab.field("Start of run 2")).to_have_value("1, 2, 3")
    tab.enter("Start of run 2", "1, 1")
    tab.address_has("run2.start=1,1")
    tab.page.reload()
    tab.shows("Evaluation 0 of")
    tab.drag(start_in_panel(tab, 1), (40, 0))
    tab.wait_until(lambda: tab.parameters["run2.start"] != "1,1", "the run's own start to move")
    assert tab.parameters["start"] == shared


def test_a_race_with_a_rival_is_saved_as_pictures_and_tables(visit):
    tab = visit(BESIDE_OURS + "&iteration=9")
    tab.click("Export")
    picture = saved(tab, "SVG").read_text(encoding="utf-8")
    assert "② Hooke–Jeeves: Iteration 3" in picture
    assert 'class="legend"' in picture
    tab.page.get_by_text("Animation, slides and data").click()
    assert "Hooke–Jeeves" in saved(tab, "Results as CSV").read_text(encoding="utf-8")


def test_the_offline_page_plays_a_race_of_rivals(visit, tmp_path):
    tab = visit(BESIDE_OURS + "&iteration=4")
    tab.click("Export")
    page = tmp_path / "race.html"
    page.write_bytes(saved(tab, "Page for offline use").read_bytes())
    offline = visit(page.as_uri())
    offline.says("Iteration 2 · Leap")
    offline.click("Who wins?")
    expect(offline.page.get_by_test_id("verdict")).to_contain_text("Hooke–Jeeves wins")
