import csv
import re

import pytest
from playwright.sync_api import expect

from simplexviz.engine.rules import RULE_SETS
from tests.browser.tab import centre

MAP = '[data-testid="map"] .js-plotly-plot'


def test_a_race_is_played_explained_and_changed(visit):
    tab = visit("/compare")
    tab.shows("Tied so far")
    expect(tab.page.get_by_test_id("verdict")).to_contain_text("Which run finds a minimum")
    expect(tab.page.locator(".sv-slider:visible")).to_have_count(0)
    tab.click("Change run 1")
    expect(tab.page.locator(".sv-slider:visible")).to_have_count(4)
    tab.click("Who wins?")
    expect(tab.page.get_by_test_id("verdict")).to_contain_text("ρ = 0.3 wins with 78 evaluations")
    for part in (
        ".sv-stage",
        ".sv-narration",
        ".sv-timeline",
        ".sv-verdict",
        ".sv-chart",
        ".sv-coefficient.sv-differs:visible",
    ):
        expect(tab.page.locator(part)).to_be_in_viewport(ratio=1)
    assert len(tab.vertices()) == 6
    tab.click("Show the first difference")
    tab.says("The first difference is in iteration 3. ρ = 0.75 puts F at")
    tab.page.get_by_text("View options").click()
    tab.page.get_by_label("Clock").select_option("evaluations")
    tab.shows("Evaluation 9 of 256")
    tab.page.get_by_role("slider", name="Timeline").fill("100")
    expect(tab.narration.locator("h2")).to_have_text([re.compile("Iteration 3[0-9]"), "Finished"])
    tab.shows("② ρ = 0.3 · zoom ×")
    tab.page.get_by_label("Layout").select_option("overlaid")
    expect(tab.stage.get_by_text("① ρ = 0.75")).to_have_count(0)
    tab.click("Add a run")
    expect(tab.narration.get_by_text("Run 3", exact=True)).to_be_visible()
    tab.enter("Name of run 3", "<i>x</i> *$y$*")
    tab.enter("ρ contraction, run 3, exact value", "1/2")
    tab.address_has("run3.rho=0.5.*layout=overlaid&clock=evaluations")
    tab.page.reload()
    tab.shows("Evaluation 100 of")
    tab.click("Who wins?")
    tab.page.get_by_role("region", name="Results").scroll_into_view_if_needed()
    expect(tab.page.get_by_role("row").last).to_contain_text(re.compile(r"<i>x</i> \*\$y\$\*112.*converged"))


def test_paths_follow_a_slider_and_names_follow_their_values(visit):
    tab = visit("/compare?path=1")
    outcome = tab.page.get_by_test_id("outcome")
    expect(outcome).to_contain_text("ρ = 0.75: 256 evaluations")
    tab.click("Change run 1")
    slider = tab.page.get_by_role("slider", name="ρ contraction, run 1")
    tab.page.mouse.move(*centre(slider.bounding_box()))
    tab.page.mouse.down()
    expect(outcome).to_contain_text("ρ = 0.5: 112 evaluations")
    assert tab.parameters["run1.rho"] == "0.75"
    tab.page.mouse.up()
    tab.address_has("run1.rho=0.5&.*path=1")
    expect(tab.field("Name of run 1")).to_have_value("ρ = 0.5")
    expect(outcome).to_contain_text("ρ = 0.5: 112 evaluations")


def test_function_and_start_carry_over_both_ways(visit):
    tab = visit("/?function=booth&start=2,5&alpha=1.5")
    tab.page.get_by_role("link", name="Compare").click()
    tab.address_has(r"/compare\?function=booth&start=2,5&run1")
    tab.enter("Start", "4,4")
    tab.address_has("start=4,4")
    tab.page.get_by_role("link", name="Explore").click()
    tab.says("f(4, 4)")
    tab.address_has(r"/\?function=booth&start=4,4&alpha=1.5$")


def evaluations_pointed_at(tab, index=0):
    return re.search(r"(\d+) evaluations", tab.page.locator(".sv-readout").nth(index).inner_text())[1]


def test_a_cell_of_the_coefficient_map_joins_the_race(visit):
    tab = visit("/compare?function=booth&show=coefficients&restarts=2", ready=MAP)
    tab.shows("Your restarts setting is not used")
    tab = visit("/compare?function=booth&show=coefficients&over=gamma,rho", ready=MAP)
    tab.page.get_by_test_id("map").press("ArrowDown")
    tab.shows("γ = 3.2, ρ = 0.46: converged")
    promised = evaluations_pointed_at(tab)
    expect(tab.page.get_by_test_id("outcome")).to_contain_text(f"{promised} evaluations")
    tab.press("Enter")
    tab.says("γ = 3.2, ρ = 0.46")
    tab.press("End")
    expect(tab.narration.locator("section").last).to_contain_text(f"Finished{promised} evaluations")


def test_a_start_on_the_basin_map_opens_in_explore(visit):
    tab = visit("/compare?function=(x^2-4)^2%2Bsin(y)^2%2By^2&show=basins&of=1&beside=2&grid=50", ready=MAP)
    tab.shows("2: (2, 0), f = 0")
    second = tab.page.get_by_test_id("map").last
    second.hover(position={"x": 120, "y": 120})
    promised = evaluations_pointed_at(tab, 1)
    expect(tab.page.get_by_test_id("outcome")).to_contain_text(f"{promised} evaluations")
    tab.shows("From x = −")
    second.click(position={"x": 120, "y": 120})
    tab.says("Start")
    tab.address_has(r"/\?function=.*rho=0.3")
    tab.press("End")
    tab.says(f"iterations, {promised} evaluations")
    tab.page.go_back()
    tab.shows("2: (2, 0), f = 0")
    tab.address_has("run1.rho=0.75.*show=basins")


def test_labels_keep_off_the_captions_of_small_panels(visit):
    runs = "run1.rho=0.7&run2.rho=0.5&run3.rho=0.3&run3.name=Fast+contraction&run4.rules=standard"
    tab = visit(f"/compare?{runs}&iteration=2&step=3", viewport={"width": 390, "height": 844})
    tab.settle()
    captions = tab.boxes('.sv-labels text:has-text("Run"), .sv-labels text:has-text("Fast")')
    labels = [centre(box) for box in tab.boxes(".sv-labels text") if box not in captions]
    assert len(captions) == 4
    assert len(labels) >= 20
    for box in captions:
        assert not [(x, y) for x, y in labels if box["left"] < x < box["right"] and box["top"] < y < box["bottom"]]


def test_the_opening_race_is_under_the_rules_of_the_chosen_book(visit):
    tab = visit("/?like=scipy")
    tab.page.get_by_role("link", name="Compare").click()
    tab.address_has("run1.rules=standard&run1.rho=0.75&.*run2.rules=standard")
    tab.choose("Example race", "Two sizes of reflection")
    tab.address_has("run1.rules=standard&run1.alpha=0.6")


def test_on_a_phone_the_picture_stays_beside_the_sliders_and_the_evaluations_are_in_view(visit):
    link = "/compare?function=booth&run1.name=A+very+long+name+for+the+first+run&run2.rho=0.3&path=1"
    tab = visit(link, viewport={"width": 390, "height": 844})
    tab.click("Change run 1")
    tab.page.get_by_text("This run never shrinks, so σ changes nothing.").first.scroll_into_view_if_needed()
    counts = tab.page.get_by_test_id("outcome").get_by_text("evaluations")
    for part in (tab.stage, tab.page.get_by_role("slider", name="σ shrink, run 1"), counts.first):
        expect(part).to_be_in_viewport(ratio=0.99)
    heading = tab.page.get_by_role("columnheader", name="Evaluations").bounding_box()
    assert heading["x"] + heading["width"] < 390


@pytest.mark.parametrize("view", ["race", "coefficients"])
def test_a_start_that_another_function_cleared_comes_back_with_undo(visit, view):
    tab = visit(f"/compare?function=booth&start=2,5&show={view}", ready=".js-plotly-plot")
    tab.choose("Function", "Himmelblau")
    tab.click("Undo")
    tab.address_has("function=booth&start=2,5")


def test_a_map_is_saved_as_a_picture_and_as_a_table(visit):
    tab = visit("/compare?function=booth&show=coefficients&letters=rao", ready=MAP)
    cheapest = re.search(r"need (\d+) evaluations", tab.page.get_by_test_id("map-summary").inner_text())[1]
    tab.click("Export")
    saved = {}
    for kind in ("SVG", "CSV"):
        with tab.page.expect_download() as download:
            tab.click(kind)
        saved[kind] = download.value.path().read_text(encoding="utf-8-sig")
    for words in ("Booth", "Start: ", "β (contraction)", f"need {cheapest} evaluations", "Darker cells"):
        assert words in saved["SVG"]
    rows = list(csv.DictReader(saved["CSV"].splitlines()))
    assert list(rows[0]) == ["α (reflection)", "β (contraction)", "evaluations", "outcome"]
    assert len(rows) == 21 * 21
    assert min(int(row["evaluations"]) for row in rows if row["outcome"] == "converged") == int(cheapest)


def test_a_double_click_on_a_cell_adds_one_run(visit):
    tab = visit("/compare?function=booth&show=coefficients", ready=MAP)
    tab.page.get_by_test_id("map").dblclick(position={"x": 200, "y": 200}, delay=30)
    tab.address_has("run3.name")
    tab.click("Who wins?")
    expect(tab.narration.locator("section")).to_have_count(3)


def test_the_maps_follow_the_book_and_a_released_link_keeps_its_rules(visit):
    tab = visit("/?function=booth&rules=standard&letters=wikipedia")
    tab.page.get_by_role("link", name="Compare").click()
    tab.page.get_by_text("Coefficient map").click()
    tab.shows("(Standard")
    tab.address_has("map-rules=standard")
    released = tab.page.url.replace("&map-rules=standard", "")
    tab.page.reload()
    tab.shows("(Standard")
    tab.page.get_by_test_id("map").press("Enter")
    tab.address_has("run3.rules=standard")
    tab.page.get_by_text("Basin map").click()
    tab.shows("Usual (Standard;")
    tab.page.get_by_test_id("map").press("Enter")
    tab.address_has(r"/\?function=booth.*rules=standard")
    visit(released, ready=MAP).shows(f"({RULE_SETS['haupt'].title};")


def test_a_median_map_shows_its_starts_and_the_race_says_that_its_start_differs(visit):
    tab = visit("/compare?function=-x*y*(1-x-y)/8&start=0.2,0.2&show=coefficients&median=1", ready=MAP)
    tab.shows("Every cell fails")
    expect(tab.stage.locator('[data-symbol^="diamond"]')).to_have_count(25)
    tab.page.get_by_test_id("map").press("ArrowDown")
    tab.shows("from the race's own start")
    tab.press("Enter")
    tab.shows("was a median over 25 other starts")
