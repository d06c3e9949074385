from playwright.sync_api import expect


def test_the_welcome_gives_way_to_the_first_step_and_the_picture_holds_still(visit):
    tab = visit()
    tab.settle()
    welcome, panels = tab.page.locator(".sv-welcome"), [tab.page.locator(s) for s in (".sv-pseudocode", ".sv-profile")]
    expect(welcome).to_be_in_viewport(ratio=1)
    for panel in panels:
        expect(panel).to_be_hidden()
    before = tab.stage.bounding_box()
    tab.press("ArrowRight")
    expect(welcome).to_be_hidden()
    for panel in panels:
        expect(panel).to_be_in_viewport(ratio=1)
    assert tab.stage.bounding_box() == before


def test_the_way_in_opens_the_first_lesson_under_the_apps_name(visit):
    tab = visit()
    logo = tab.page.locator("img.stLogo").first
    expect(logo).to_be_visible()
    tab.click("Start the first lesson")
    tab.address_has(r"/lessons\?lesson=dark")
    expect(tab.page.get_by_test_id("guide")).to_be_visible()
    expect(logo).to_be_visible()


def test_a_page_with_no_sidebar_is_not_left_with_an_empty_one(visit):
    page = visit().page
    for name, content in [("Check", ".sv-check-form"), ("Lessons", ".sv-cards")] * 3:
        page.get_by_role("link", name=name).first.click()
        page.wait_for_selector(content)
        expect(page.get_by_test_id("stSidebar")).to_have_count(0)
        page.get_by_role("link", name="Explore").click()
        expect(page.get_by_role("slider", name="α reflection")).to_be_visible()


def test_a_remote_draws_no_ring_round_the_page(visit):
    tab = visit()
    tab.page.locator(".sv-masthead h1").click()
    tab.press("PageDown")
    tab.says("Iteration 1")
    expect(tab.page.locator("main:focus-visible")).to_have_count(0)
