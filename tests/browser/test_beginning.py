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
