"""Nothing that the user entered is lost to a typo, a click, a reload or Stop."""

from playwright.sync_api import expect

OWN = "/?function=(x-1)^2%2By^2&start=2,3&bounds=0,5;0,5"


def test_a_stray_variable_stays_in_explore_through_a_reload_and_dimensions_can_run_it(visit):
    tab = visit(OWN)
    tab.enter("Formula", "(x-1)^2+y^2+t^2")
    tab.shows("The picture does not use your formula. This formula has 3 variables")
    tab.page.reload()
    expect(tab.field("Formula")).to_have_value("(x-1)^2+y^2+t^2")
    expect(tab.field("Start")).to_have_value("2,3", timeout=8000)
    tab.address_has("start=2,3&bounds=0,5")
    tab.page.get_by_role("link", name="Dimensions").first.click()
    tab.says("tetrahedron")
    expect(tab.field("Formula")).to_have_value("(x-1)^2+y^2+t^2")


def test_clicks_act_on_what_was_typed_and_one_undo_takes_back_a_book(visit):
    tab = visit()
    tab.settle()
    tab.field("Start").fill("1,1; 2,1; 1,3")
    tab.stage.click(position={"x": 120, "y": 400})
    tab.says("f(1, 3)")
    tab.choose("Which book or library do you follow?", "SciPy")
    tab.address_has("like=scipy")
    tab.click("Undo")
    expect(tab.field("Start")).to_have_value("1,1; 2,1; 1,3")
    tab.field("Start").fill("4,-2")
    tab.click("Copy link")
    assert "start=4,-2" in tab.field("Link").input_value()
    tab.click("Copy for a course page")
    tab.shows("will show an empty frame")


def test_the_pin_the_panel_and_the_theme_outlive_a_reload(visit):
    tab = visit()
    tab.click("Pin this run")
    tab.click("Present")
    tab.page.get_by_label("Beside the picture").select_option("line")
    tab.address_has("present=1")
    tab.page.reload()
    expect(tab.page.locator(".sv-show .sv-profile")).to_be_visible()
    tab.click("Leave")
    expect(tab.reach("Unpin")).to_be_visible()
    tab.page.get_by_role("link", name="Dimensions").first.click()
    tab.says("tetrahedron")
    tab.page.get_by_test_id("stMainMenu").click()
    tab.page.get_by_role("menuitemradio", name="Dark").click()
    expect(tab.page.locator(".sv").last).to_have_css("color-scheme", "dark")
    tab.page.reload()
    expect(tab.page.locator(".sv").last).to_have_css("color-scheme", "dark")


def test_stop_leaves_the_controls_and_says_what_happened(visit):
    tab = visit("/dimensions?function=rastrigin&start=" + ",".join(["3"] * 30) + "&max-iterations=1&stop=none")
    tab.page.get_by_text("More settings").click()
    tab.enter("Iteration limit", "100000")
    notice = tab.page.get_by_text("You stopped the calculation")
    expect(notice).to_be_attached()
    expect(notice).to_be_hidden()
    tab.page.get_by_role("button", name="Stop", exact=True).dispatch_event("click")
    expect(notice).to_be_visible()
    tab.enter("Iteration limit", "5")
    tab.shows("of 5")
    expect(notice).to_have_count(0)
