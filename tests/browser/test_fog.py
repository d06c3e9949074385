from playwright.sync_api import expect

STARS = '[data-symbol="star"]'


def test_fog_hides_the_landscape_everywhere_until_it_is_switched_off(visit):
    tab = visit("/?fog=1&view=surface&iteration=4&step=3")
    tab.settle()
    curve = tab.page.locator('.sv-profile-plot path[stroke-width="2.5"]')
    middle = tab.page.locator('.sv-profile-plot [data-symbol="square"]')
    expect(tab.stage.locator(".sv-fog")).to_have_count(1)
    expect(tab.stage.locator(STARS)).to_have_count(0)
    tab.click("View")
    expect(tab.page.get_by_role("button", name="Surface")).to_be_hidden()
    tab.press("Escape")
    expect(curve).to_have_attribute("d", "")
    expect(middle).to_have_count(0)
    tab.stage.hover()
    tab.wait_until_idle()
    expect(tab.page.get_by_test_id("readout")).to_be_hidden()
    tab.reach("Fog", "checkbox", exact=False).click()
    expect(curve).not_to_have_attribute("d", "")
    expect(middle).to_have_count(1)
    expect(tab.reach("Surface")).to_be_visible()
    tab.address_has(r"^(?!.*fog=)")


def test_fog_stays_while_a_slider_is_held_and_after(visit):
    tab = visit()
    tab.settle()
    expect(tab.stage.locator(STARS)).to_have_count(4)
    tab.page.get_by_role("button", name="View").click()
    tab.page.get_by_text("Fog: show only").click()
    track = tab.page.get_by_role("slider", name="ρ contraction").bounding_box()
    tab.page.mouse.move(track["x"] + 0.8 * track["width"], track["y"] + track["height"] - 8)
    tab.page.mouse.down()
    expect(tab.page.locator(".sv-previewing")).to_have_count(1)
    tab.settle()
    expect(tab.stage.locator(".sv-fog")).to_have_count(1)
    expect(tab.stage.locator(STARS)).to_have_count(0)
    tab.page.mouse.up()
    tab.address_has("rho=.*fog=1")
    expect(tab.stage.locator(".sv-fog")).to_have_count(1)


def test_there_is_no_fog_beyond_two_variables(visit):
    tab = visit("/dimensions?fog=1")
    expect(tab.page.get_by_role("slider", name="ρ contraction")).to_be_visible()
    expect(tab.reach("Follow")).to_be_visible()
    expect(tab.page.get_by_role("checkbox", name="Fog")).to_be_hidden()
    tab.address_has(r"^(?!.*fog=)")
