"""Checking one's own program."""

from playwright.sync_api import expect

import simplexviz
from simplexviz.checking.samples import samples
from tests.browser.test_hall import PHONE, serious_violations

FORM = ".sv-check-form"


def test_a_log_is_refused_then_judged_and_never_kept(visit):
    tab = visit("/check", ready=FORM, viewport={"width": 1366, "height": 768})
    page, sample = tab.page, samples()[1]
    page.get_by_role("textbox", name="Function").fill(sample.function)
    log = page.get_by_role("textbox", name="What your program printed")
    log.fill("no numbers")
    tab.press("Control+Enter")
    expect(page.locator(".sv-check-refusal")).to_contain_text("System.out.println")
    expect(log).to_have_value("no numbers")

    text = "<b>private</b>\n" + sample.log + "\n" * 150_000
    page.set_input_files("[type=file]", {"name": "a.txt", "mimeType": "text/plain", "buffer": text.encode("utf-16")})
    tab.says("Iteration 16 · The wrong step")
    expect(page.get_by_test_id("verdict")).to_contain_text("line 32")
    for part in (page.get_by_test_id("verdict"), tab.stage, page.locator(".sv-controls")):
        expect(part).to_be_in_viewport(ratio=1)
    for label in ("D: right", "E: yours"):
        expect(tab.stage).to_contain_text(label)
    expect(page.locator(".sv-log .sv-wrong")).to_contain_text(text.splitlines()[31])
    assert page.locator(".sv-log-rows > div").count() < 100
    assert serious_violations(tab) == []

    tab.press("Home")
    expect(page.locator(".sv-log .sv-lit")).to_have_count(3)
    expect(page.locator(".sv-log")).to_contain_text("<b>private</b>")
    tab.press("End")
    tab.says("End of the check")
    assert "private" not in page.evaluate("JSON.stringify([location.href, localStorage, sessionStorage])")
    assert not any(b"private" in frame for frame in tab.sent)

    tab.click("Edit or check another")
    tab.click("Find a start that reaches every branch")
    expect(page.locator(".sv-check-offer code")).to_contain_text(";")


def test_a_phone_shows_a_samples_verdict_and_picture(visit):
    tab = visit("/check", ready=FORM, **PHONE)
    tab.page.get_by_role("button", name="A wrong shrink").tap()
    for part in (tab.page.get_by_test_id("verdict"), tab.stage):
        expect(part).to_be_in_viewport(ratio=1)
    assert tab.page.locator(".st-key-page .sv").evaluate("e => e.scrollWidth <= innerWidth")


def test_a_notebook_opens_at_the_wrong_step(visit, tmp_path):
    path = tmp_path / "cell.html"
    path.write_text(simplexviz.check(*samples()[1][1:])._repr_html_(), encoding="utf-8")
    frame = visit(path.as_uri(), ready="iframe").page.frame_locator("iframe")
    expect(frame.get_by_test_id("verdict")).to_contain_text("Right up to iteration 16")
    expect(frame.get_by_test_id("stage")).to_contain_text("E: yours")
