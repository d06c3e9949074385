"""Checking one's own program."""

import io
import zipfile

from playwright.sync_api import expect

import simplexviz
from simplexviz.checking.samples import samples
from tests.browser.test_hall import PHONE, serious_violations

FORM = ".sv-check-form"
REFUSAL = ".sv-check-refusal"


def test_a_log_is_refused_then_judged_and_never_kept(visit):
    tab = visit("/check", ready=FORM, viewport={"width": 1366, "height": 768})
    page, sample = tab.page, samples()[1]
    page.get_by_role("textbox", name="Function").fill(sample.function)
    log = page.get_by_role("textbox", name="What your program printed")
    log.fill("no numbers")
    tab.press("Control+Enter")
    expect(page.locator(REFUSAL)).to_contain_text("System.out.println")
    expect(log).to_have_value("no numbers")

    text = "<b>private</b>\n" + sample.log + "\n" * 150_000
    page.set_input_files("[type=file]", {"name": "a.txt", "mimeType": "text/plain", "buffer": text.encode("utf-16")})
    tab.says("Iteration 16 · The wrong step")
    expect(page.get_by_test_id("verdict")).to_contain_text("line 32")
    for part in (page.get_by_test_id("verdict"), tab.stage, page.locator(".sv-controls")):
        expect(part).to_be_in_viewport(ratio=1)
    for label in ("D: 2.622 (right)", "E: 3.58 (yours)"):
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


def test_bounds_can_be_given_among_the_folded_settings(visit):
    bounds, start = "-9,9; 0.95,9", [(-1.2, 1), (-0.3, 1.1), (-1.1, 1.9)]
    moves = simplexviz.minimize("rosenbrock", simplex=start, bounds=bounds, max_iterations=12).iterations
    tab = visit("/check", ready=FORM, viewport={"width": 1366, "height": 768})
    tab.field("Function").fill("rosenbrock")
    tab.field("What your program printed").fill("\n".join(str(move.points) for move in moves))
    expect(tab.page.get_by_role("textbox", name="Bounds")).to_be_hidden()
    tab.page.locator(f"{FORM} summary").click()
    tab.field("Bounds").fill(bounds)
    tab.click("Check")
    expect(tab.page.locator(".sv-follows")).to_contain_text("all 11 iterations")
    expect(tab.page.locator(".sv-check")).not_to_contain_text("taken for a bound")


def test_an_overwritten_file_is_never_judged_by_its_old_bytes(visit, tmp_path):
    tab = visit("/check", ready=FORM, viewport={"width": 1366, "height": 768})
    page, path = tab.page, tmp_path / "out.txt"
    right, wrong = samples()[0], samples()[2]

    def choose_file_after(button):
        with page.expect_file_chooser() as chooser:
            tab.click(button)
        chooser.value.set_files(path)

    path.write_text(wrong.log)
    choose_file_after("Open a file…")
    tab.field("Function").fill(wrong.function)
    tab.click("Check")
    expect(page.locator(".sv-departs")).to_be_visible()

    path.write_text(right.log)
    tab.click("Edit or check another")
    with page.expect_file_chooser() as chooser:
        tab.click("Check")
    expect(page.locator(REFUSAL)).to_contain_text("out.txt has changed")
    chooser.value.set_files(path)
    expect(page.locator(".sv-follows")).to_be_visible()

    page.set_viewport_size(PHONE["viewport"])
    expect(page.get_by_role("button", name="Check the file again…")).to_be_in_viewport(ratio=1)
    path.write_text(wrong.log)
    choose_file_after("Check the file again…")
    expect(page.locator(".sv-departs")).to_be_visible()
    page.go_back()
    expect(page.locator(FORM)).to_be_visible()

    path.unlink()
    tab.click("Check")
    expect(page.locator(REFUSAL)).to_contain_text("cannot be read")


def test_back_returns_to_the_form_and_a_reload_forgets_the_log(visit):
    tab = visit("/check", ready=FORM)
    page, sample = tab.page, samples()[1]
    log, verdict = tab.field("What your program printed"), page.get_by_test_id("verdict")
    tab.field("Function").fill(sample.function)
    log.fill("private\n" + sample.log)
    tab.click("Check")
    expect(verdict).to_be_visible()
    entries = page.evaluate("history.length")
    assert "private" not in page.evaluate("JSON.stringify(history.state)")

    page.go_back()
    expect(log).to_have_value("private\n" + sample.log)
    expect(tab.field("Function")).to_have_value(sample.function)
    page.go_forward()
    tab.says("The wrong step")

    page.get_by_role("link", name="Lessons").click()
    expect(page.locator(".sv-cards").first).to_be_visible()
    page.go_back()
    tab.says("The wrong step")
    tab.click("Edit or check another")
    tab.click("Check")
    expect(verdict).to_be_visible()
    assert page.evaluate("history.length") == entries

    page.reload()
    expect(log).to_have_value("")
    tab.click("A wrong shrink")
    expect(verdict).to_be_visible()
    assert page.evaluate("history.length") == entries
    page.go_back()
    expect(log).to_have_value(samples()[2].log)


def test_a_refusal_shows_its_indented_lines_as_code(visit):
    tab = visit("/check", ready=FORM)
    parts = ["No reason.", "Read as:", "  <b>x_1</b>\n    2", "Add this line:", "  print(x)"]
    answer = {"status": 400, "content_type": "text/plain", "body": "\n".join(parts)}
    tab.page.route(lambda url: "/check?function=" in url, lambda route: route.fulfill(**answer))
    tab.click("A wrong shrink")
    shown = tab.page.locator(f"{REFUSAL} > *")
    expect(shown).to_have_count(len(parts))
    assert shown.all_text_contents() == parts
    assert shown.evaluate_all("all => all.map(e => e.localName)") == ["p", "p", "pre", "p", "pre"]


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
    expect(frame.get_by_test_id("verdict")).to_contain_text("First mistake in iteration 16")
    expect(frame.get_by_test_id("stage")).to_contain_text("E: 3.58 (yours)")


def test_a_class_gets_a_row_for_each_log_and_a_csv(visit):
    tab = visit("/check", ready=FORM, viewport={"width": 1366, "height": 768})
    page, packed = tab.page, io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("<b>Zoë</b>.txt", samples()[2].log)
        archive.writestr("notes.txt", "private words")
    files = {"ann.txt": samples()[0].log.encode(), "rest.zip": packed.getvalue()}
    tab.field("Function").fill("x +")
    page.set_input_files("[type=file]", [{"name": name, "mimeType": "", "buffer": files[name]} for name in files])
    expect(page.locator(REFUSAL)).not_to_be_empty()

    tab.field("Function").fill(samples()[0].function)
    tab.click("Check")
    rows = page.locator(".sv-class-table tbody tr")
    expect(rows).to_contain_text(["ann.txt✓ No mistake", "<b>Zoë</b>.txt✕ Mistake", "notes.txt? Cannot be judged"])
    assert serious_violations(tab) == []
    with page.expect_download() as download:
        tab.click("Download CSV")
    assert "rest.zip/<b>Zoë</b>.txt,departs," in download.value.path().read_text(encoding="utf-8-sig")
    assert not any(b"ann.txt" in frame for frame in tab.sent)

    page.set_viewport_size(PHONE["viewport"])
    assert page.locator(".st-key-page .sv").evaluate("e => e.scrollWidth <= innerWidth")
    page.go_back()
    expect(tab.field("Function")).to_have_value(samples()[0].function)
    expect(rows).to_have_count(0)
