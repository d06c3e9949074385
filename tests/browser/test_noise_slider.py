import pytest
from playwright.sync_api import expect


def open_slider(tab):
    tab.page.get_by_text("More settings").click()
    slider = tab.page.get_by_role("slider", name="Noise")
    slider.scroll_into_view_if_needed()
    return slider


@pytest.mark.parametrize("address", ["/?function=himmelblau", "/dimensions"])
def test_the_run_follows_the_noise_before_the_slider_is_released(visit, address):
    tab = visit(address)
    expect(tab.page.get_by_role("slider", name="Noise")).to_have_count(0)
    slider = open_slider(tab)
    slider.hover(position={"x": 8, "y": 8})
    box = slider.bounding_box()
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + 0.7 * box["width"], box["y"] + 8, steps=3)
    expect(tab.page.get_by_test_id("outcome")).to_contain_text("true f")
    assert "noise" not in tab.page.url
    tab.page.mouse.up()
    tab.address_has("noise=")
    tab.says("measured, with noise")


def test_compare_takes_its_noise_from_the_slider_and_keeps_a_refused_value(visit):
    tab = visit("/compare", ready='[data-testid="stage"]')
    open_slider(tab).press("ArrowRight")
    tab.address_has("noise=1e-0?8")
    exact = tab.page.get_by_label("Noise, exact value")
    exact.fill("-1")
    exact.press("Enter")
    expect(tab.page.locator(".sv-slider .sv-error:visible")).to_contain_text("standard deviation")
    expect(exact).to_have_value("-1")
