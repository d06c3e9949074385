"""Links and exports."""

import io
import json
import re
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import simplexviz
from simplexviz.export.worksheet import worksheet
from tests.export.test_files import FORMAT_1

MARKUP = "</script><img src=x onerror=boom()>"


def download(tab, label):
    with tab.page.expect_download(timeout=120_000) as started:
        tab.click(label)
    return started.value.path().read_bytes()


def upload(tab, name, content):
    tab.page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def test_the_copied_link_opens_the_same_screen(visit):
    tab = visit("/?function=Booth&start=(−1, 2)&stop=diameter=1e-3&stop=change=1&rho=7&colour=red&iteration=x")
    for name in ("rho", "colour", "iteration"):
        tab.shows(f"The link's “{name}” was left out")
    tab.press("Shift+ArrowRight", "Shift+ArrowRight", "ArrowLeft")
    tab.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    tab.click("Copy link")
    tab.shows("Copied.")
    tab.shows("simplexviz --host 0.0.0.0")
    expect(tab.page.get_by_alt_text("QR code")).to_be_visible()
    tab.address_has("function=booth&start=-1,2&stop=diameter%3D0.001%3B\\+change%3D1&iteration=2&step=")
    link = tab.page.evaluate("navigator.clipboard.readText()")
    assert link == tab.page.evaluate("location.href")
    assert visit(link).narration.inner_text() == tab.narration.inner_text()


def test_a_presentation_embeds_in_a_course_page(visit, tmp_path):
    tab = visit("/?iteration=2&step=4")
    usual = tab.narration.locator("h2").bounding_box()["height"]
    tab.click("Present")
    tab.address_has("present=1")
    assert tab.narration.locator("h2").bounding_box()["height"] > 1.4 * usual
    expect(tab.page.get_by_label("Pseudocode")).to_be_visible()
    tab.press("PageDown")
    tab.says("Keep E")
    tab.click("Leave")
    tab.click("Copy link")
    (course := tmp_path / "course.html").write_text(tab.page.get_by_label("HTML for a course").input_value(), "utf-8")
    frame = visit(course.as_uri(), ready="iframe").page.frame_locator("iframe")
    expect(frame.get_by_role("dialog").get_by_test_id("narration")).to_contain_text("Iteration 2 · Keep E")
    frame.get_by_role("button", name="Next step").click()
    expect(frame.get_by_test_id("narration")).to_contain_text("Iteration 3")


def test_pictures_and_tables_are_exported(visit):
    tab = visit("/?iteration=2&step=4")
    tab.click("Export")
    words = "".join(ElementTree.fromstring(download(tab, "SVG")).itertext())
    assert "Iteration 2 · Expand" in words
    assert "E: 9.316" in words.replace("\u200b", "")
    pixels = np.asarray(Image.open(io.BytesIO(download(tab, "PNG"))).convert("RGB"), dtype=int)
    assert (pixels[..., 0] - pixels[..., 2] > 60).mean() > 0.005, "The yellow triangle is missing."
    tab.page.get_by_text("Animation, slides and data").click()
    tab.page.get_by_label("From").fill("1")
    tab.page.get_by_label("to", exact=True).fill("99")
    tab.click("Animated GIF")
    tab.shows("from 1 to 40")
    tab.page.get_by_label("to", exact=True).fill("2")
    assert Image.open(io.BytesIO(download(tab, "Animated GIF"))).n_frames == 9
    assert len(zipfile.ZipFile(io.BytesIO(download(tab, "Slides (ZIP)"))).namelist()) == 9
    assert download(tab, "CSV").decode("utf-8-sig").splitlines()[2].startswith("2,expand,6,")
    assert b"\\begin{longtable}" in download(tab, "LaTeX")
    assert json.loads(download(tab, "JSON"))["result"]["evaluations"] == 112


def test_what_is_handed_in_stands_alone_and_is_named_after_its_formula(visit):
    tab = visit("/?function=(x-1)**2 %2B 3*y^2&simplex=0.5,0.5;0.7,0.5;0.5,0.7&path=1")
    tab.click("Export")
    words = "".join(ElementTree.fromstring(download(tab, "SVG")).itertext())
    tab.shows("Saved (x-1)2+3y2.svg")
    for part in ("f(x, y) = (x-1)**2 + 3*y^2", "Start: (0.5, 0.5), (0.7, 0.5) and (0.5, 0.7)", "ρ = 0.5", "ends at"):
        assert part in words
    tab.page.get_by_label("Iterations:").fill("2")
    assert download(tab, "Page to print").count(b"Operation: <b>") == 2
    tab.page.get_by_label("Leave it blank").check()
    assert b"Operation: <b>" not in download(tab, "Page to print")
    tab.shows("blank-table.html")


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("with_answers", [False, True])
def test_a_worksheet_prints_on_three_pages(visit, tmp_path, paper, with_answers):
    (file := tmp_path / "sheet.html").write_text(worksheet(1, "haupt", with_answers), "utf-8")
    printed = visit(file.as_uri(), ready="main").page.pdf(format=paper)
    assert len(re.findall(rb"/Type /Page\b", printed)) == 3


@pytest.mark.parametrize("link", ["/?function=rosenbrock", f"/compare?run1.name={MARKUP}&run2.rho=0.4&run2.name=B"])
def test_the_exported_page_plays_from_disk(visit, tmp_path, link):
    tab = visit(link)
    tab.click("Export")
    (file := tmp_path / "run.html").write_bytes(download(tab, "Page for offline use"))
    offline = visit(file.as_uri(), offline=True)
    offline.press("End")
    offline.says("Converged")
    offline.press("ArrowLeft")
    corners = np.array(offline.vertices()[:3])
    assert np.ptp(corners, axis=0).max() > 20
    assert len(offline.boxes(".sv-sheet:not(.sv-faded) .js-fill")) > 8
    assert offline.page.locator("img").count() == 0
    assert (MARKUP in offline.narration.inner_text()) == (MARKUP in link)


def test_a_notebook_shows_the_player_for_a_callable(visit, tmp_path):
    run = simplexviz.minimize(lambda p: (p[0] - 1) ** 2 + 3 * p[1] ** 2, [4, 3])
    (file := tmp_path / "cell.html").write_text(f'<meta charset="utf-8">{run._repr_html_()}', "utf-8")
    frame = visit(file.as_uri(), ready="iframe", offline=True).page.frame_locator("iframe")
    frame.get_by_role("button", name="Next step").click()
    expect(frame.get_by_test_id("narration")).to_contain_text("f(A) = 57")
    expect(frame.locator(".sv-ground .js-fill").first).to_be_attached()


def test_a_notebook_unpacks_the_player_for_a_long_run(visit, tmp_path):
    cell = simplexviz.minimize("rosenbrock", [-1.2, 1] * 5, max_iterations=400)._repr_html_()
    assert "&lt;main&gt;" not in cell
    (file := tmp_path / "cell.html").write_text(cell, "ascii")
    frame = visit(file.as_uri(), ready="iframe", offline=True).page.frame_locator("iframe")
    frame.get_by_role("button", name="Next step").click()
    expect(frame.get_by_test_id("narration")).to_contain_text("Iteration 1 · Rank")


def test_a_saved_run_opens_and_a_damaged_one_changes_nothing(visit):
    tab = visit("/?iteration=3")
    tab.page.get_by_text("More settings").click()
    upload(tab, "cut.json", FORMAT_1[:300].encode())
    expect(tab.page.get_by_role("alert")).to_contain_text("“cut.json” was not opened. The file is damaged")
    tab.says("Iteration 3 · Rank")
    upload(tab, "run.json", FORMAT_1.replace("\n", "\r\n").encode("utf-16"))
    tab.says("f(3, 2) = 11")
    expect(tab.field("α reflection, exact value")).to_have_value("1.25")
    tab.address_has("alpha=1.25")
    expect(tab.page.get_by_text("end differently")).to_have_count(0)


def test_a_button_asks_for_the_saved_run_and_names_a_wrong_file(visit):
    tab = visit()
    tab.page.get_by_text("More settings").click()
    with tab.page.expect_file_chooser() as asked:
        # By key, since the button still moves while the section unfolds.
        tab.page.get_by_role("button", name="Open a saved run").press("Enter")
    asked.value.set_files({"name": "run.csv", "mimeType": "text/csv", "buffer": b"iteration,x,y"})
    tab.shows("“run.csv” was not opened")
