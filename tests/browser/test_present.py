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
