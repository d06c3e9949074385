"""The page on which a teacher sets homework and marks it."""

import json
import zipfile

from playwright.sync_api import expect

from simplexviz.homework.answers import right_answers
from simplexviz.homework.saved import read_set
from tests.browser.test_hall import PHONE, serious_violations

PAGE = ".sv-homework"
REFUSAL = ".sv-check-refusal:visible"
ROWS = ".sv-class-table:visible tbody tr"


def choose(tab, name, files):
    chosen = [{"name": file, "mimeType": "text/plain", "buffer": content} for file, content in files.items()]
    tab.page.set_input_files(f"[type=file][name={name}]", chosen)


def downloaded(tab, name):
    with tab.page.expect_download() as download:
        tab.click(f"Download {name}")
    with zipfile.ZipFile(download.value.path()) as archive:
        return {member: archive.read(member) for member in archive.namelist()}


def test_homework_is_set_gains_a_late_student_and_is_marked(visit):
    tab = visit("/homework?rules=standard", ready=PAGE, viewport={"width": 1366, "height": 768})
    page, addresses = tab.page, []
    page.on("request", lambda request: addresses.append(request.url))
    expect(page.get_by_role("button", name="Set the homework")).to_be_in_viewport(ratio=1)
    tab.field("Your class").fill("5000")
    page.get_by_role("combobox", name="Problems").select_option("2")
    page.get_by_text("Add late students").click()
    tab.field("Secret").fill("private words")
    tab.click("Set the homework")
    expect(page.locator(REFUSAL)).to_contain_text("the limit is 1,000")
    expect(tab.field("Your class")).to_have_value("5000")

    tab.field("Your class").fill("Zoë <b>Ng</b>\nAmir Haddad")
    tab.click("Set the homework")
    expect(page.locator(ROWS)).to_contain_text(["Zoë <b>Ng</b>", "Amir Haddad"])
    expect(page.locator(PAGE)).to_contain_text("each line was read as one student")
    assert serious_violations(tab) == []
    saved = downloaded(tab, "homework.zip")["homework.json"]
    first = read_set(saved)
    assert (first.secret, first.rules, first.problems) == ("private words", "standard", 2)

    choose(tab, "class", {"late.csv": "Name\nLi Wei\n".encode("utf-16")})
    choose(tab, "earlier", {"homework.json": saved})
    tab.click("Set the homework")
    expect(page.locator(ROWS)).to_have_count(3)
    folder = downloaded(tab, "homework.zip")
    homework = read_set(folder["homework.json"])
    assert homework.students[:2] == first.students
    assert sum(name.startswith("students/") for name in folder) == 3

    tab.click("2. Mark")
    answers = json.dumps(right_answers(homework, homework.students[0])).encode()
    choose(tab, "answers", {"renamed.txt": answers, "essay.txt": b"No answers here."})
    choose(tab, "set", {"key.csv": folder["key.csv"]})
    tab.click("Mark the answers")
    expect(page.locator(REFUSAL)).to_contain_text("“key.csv”: This is not a whole homework.json")
    choose(tab, "set", {"homework.json": folder["homework.json"]})
    tab.click("Mark the answers")
    expect(page.locator(ROWS)).to_have_count(3)
    expect(page.locator(".sv-homework-attention")).to_contain_text("essay.txt")
    assert serious_violations(tab) == []
    assert "Zoë <b>Ng</b>" in downloaded(tab, "marks.zip")["marks.csv"].decode("utf-8-sig")

    kept = page.evaluate("JSON.stringify([location.href, localStorage, sessionStorage, history.state])")
    for private in ("Haddad", "private"):
        assert not any(private in text for text in [kept, *addresses])
        assert not any(private.encode() in frame for frame in tab.sent)
    page.set_viewport_size(PHONE["viewport"])
    assert page.locator(".st-key-page .sv").evaluate("e => e.scrollWidth <= innerWidth")


def test_it_has_no_tab_and_is_reached_from_practice_and_check(visit):
    tab = visit("/practice?rules=standard", ready=".sv")
    page = tab.page
    page.get_by_text("For teachers").click()
    tab.click("Set and mark homework")
    expect(page.locator(PAGE).get_by_role("combobox", name="Rules")).to_have_value("standard")
    tab.address_has("/homework")
    expect(page.get_by_role("link", name="Homework")).to_have_count(0)
    tab.field("Your class").fill("Amir Haddad")

    page.get_by_role("link", name="Check").click()
    tab.click("set and mark homework")
    expect(tab.field("Your class")).to_have_value("Amir Haddad")
