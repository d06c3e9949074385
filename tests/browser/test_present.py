import pytest
from playwright.sync_api import expect

PANELS = {"formula": ".sv-formulas", "pseudocode": ".sv-pseudocode", "line": ".sv-profile", "sliders": ".sv-sliders"}
LETTERING = [".sv-ticks text", ".sv-levels text", ".sv-labels text", ".sv-legend li"]


def test_the_column_shows_the_one_thing_that_is_chosen(visit):
    tab = visit("/?present=1&iteration=4&step=3")
    for choice in [*PANELS, ""]:
        tab.page.get_by_label("Beside the picture").select_option(choice)
        for name, selector in PANELS.items():
            if name == choice:
                expect(tab.page.locator(selector)).to_be_in_viewport(ratio=1)
            else:
                expect(tab.page.locator(selector)).to_be_hidden()


@pytest.mark.parametrize(
    ("link", "parts"),
    [("/?path=1&", [".sv-key", ".sv-outcome p", ".sv-narration > p"]), ("/compare?", [".sv-card p", ".sv-verdict"])],
)
def test_text_grows_with_the_screen(visit, link, parts):
    tab = visit(f"{link}present=1&iteration=2")

    def sizes(width, height):
        tab.page.set_viewport_size({"width": width, "height": height})
        tab.settle()
        script = "e => parseFloat(getComputedStyle(e).fontSize)"
        return {part: tab.page.locator(f".sv-show {part}").first.evaluate(script) for part in LETTERING + parts}

    small, large = sizes(1366, 768), sizes(1920, 1080)
    assert min(small.values()) >= 17, small
    assert all(large[part] > 1.3 * size for part, size in small.items()), (small, large)


def test_the_timeline_covers_each_operation_until_it_is_shown(visit):
    tab = visit("/?present=1&iteration=2")

    def iterations_uncovered():
        bars, cover = (tab.page.locator(part).bounding_box() for part in (".sv-bars", ".sv-timeline-cover"))
        last = int(tab.page.get_by_role("slider", name="Timeline").get_attribute("max"))
        return int(last * (cover["x"] - bars["x"]) / bars["width"])

    assert iterations_uncovered() == 1
    tab.press(*["ArrowRight"] * 4)
    tab.says("Keep")
    assert iterations_uncovered() == 2
    tab.click("Leave")
    expect(tab.page.locator(".sv-timeline-cover")).to_be_hidden()


def test_the_demonstration_needs_no_leaving(visit):
    tab = visit("/?present=1&function=booth")
    tab.click("A failure")
    tab.address_has("function=mckinnon")
    tab.press("End")
    tab.says("Best: f(0, 0)")
    tab.click("One coefficient")
    tab.address_has("function=himmelblau")
    expect(tab.page.get_by_test_id("outcome")).to_be_visible()
    tab.enter("ρ contraction, exact value", "0.8")
    tab.address_has("rho=0.8")
    tab.click("Five operations")
    tab.address_has(r"\?function=himmelblau&present=1$")
    expect(tab.page.locator(".sv-show .sv-pseudocode")).to_be_in_viewport(ratio=1)
