import re

from playwright.sync_api import expect


def test_the_browser_shows_a_books_names_with_real_subscripts(visit):
    page = visit("/?letters=lagarias&rules=standard&iteration=1&step=3").page
    expect(page.get_by_test_id("narration")).to_contain_text("Reflect x₃ through x̄ to xr.")
    expect(page.get_by_test_id("narration").locator("sub").first).to_have_text("r")
    expect(page.locator(".sv-profile h3")).to_have_text("f along the line through x₃ and x̄")
    expect(page.get_by_role("slider", name="χ expansion")).to_be_visible()
    expect(page.locator(".sv-labels text", has_text="xr: 130")).to_have_count(1)
    expect(page.locator(".sv-iterations th").nth(2)).to_have_text("f(x₃)")
    expect(
        page.locator(".sv-labels text, .sv-iterations :is(th, td)", has_text=re.compile(r"\b[A-GM]\b|_"))
    ).to_have_count(0)
