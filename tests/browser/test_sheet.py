"""A student's homework sheet, opened as a file."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from simplexviz.export.homework_sheets import all_sheets, student_page
from simplexviz.homework.answers import read_answers, right_answers
from simplexviz.homework.class_list import Member
from simplexviz.homework.setting import set_homework
from tests.browser.tab import Tab

MEMBERS = [Member("s1", 'Zoë "Z" </script> 李'), Member("2", "Student 2")]
BAR_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("Barred", "SecurityError"); } })"""


@pytest.fixture(scope="module")
def homework():
    return set_homework(MEMBERS, "test", letters="wikipedia")


@pytest.fixture
def open_sheet(browser, homework, tmp_path):
    """Opens a student's sheet in a new tab. All the tabs of a test share one browser's storage."""
    tabs = []

    def open_tab(number=0, first_script="", **options):
        path = tmp_path / f"{number}.html"
        path.write_text(student_page(homework, homework.students[number]), encoding="utf-8")
        context = tabs[0].page.context if tabs else browser.new_context(**options)
        tabs.append(Tab(page := context.new_page()))
        page.add_init_script(first_script)
        page.goto(path.as_uri())
        return page

    yield open_tab
    tabs[0].page.context.close()
    assert [problem for tab in tabs for problem in tab.problems] == []


def field(page, name):
    return page.locator(f'[name="{name}"]')


def saved(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save answers").click()
    return read_answers(download.value.path().read_bytes())


def test_what_is_typed_outlasts_a_reload_and_is_handed_in_as_a_file_or_as_text(open_sheet, homework):
    page, answers = open_sheet(), right_answers(homework, homework.students[0])
    for problem, iterations in enumerate(answers["problems"], 1):
        for number, typed in enumerate(iterations, 1):
            for row, cells in [*((name, typed[name]) for name in "ABCM"), *enumerate(typed["tried"], 1)]:
                for column, text in cells.items():
                    cell = field(page, f"{problem}.{number}.{row}.{column}")
                    (cell.select_option if column == "label" else cell.fill)(text)
            page.check(f'[name="{problem}.{number}.operation"][value="{typed["operation"]}"]')
    page.reload()
    expect(page.get_by_text("Every iteration is filled in.")).to_be_visible()
    assert saved(page) == answers
    page.get_by_role("button", name="Copy answers").click()
    assert read_answers(page.get_by_label("Your answers as text").input_value().encode()) == answers


def test_a_number_that_cannot_be_read_is_pointed_out_at_once_and_kept(open_sheet):
    page = open_sheet()
    complaints = page.locator(".complaints").first
    field(page, "1.1.A.x").fill("2x")
    expect(complaints).to_contain_text("x of x₃: “2x” cannot be read")
    field(page, "1.1.A.x").fill("1/")
    expect(complaints).to_be_empty()
    page.keyboard.press("Tab")
    expect(complaints).to_contain_text("“1/” cannot be read")
    field(page, "1.1.1.x").fill("0,5")
    first = saved(page)["problems"][0][0]
    expect(complaints).to_contain_text("Name of tried point 1: choose one")
    assert (first["A"]["x"], first["tried"][0]["x"]) == ("1/", "0,5")
    assert Axe().run(page).response["violations"] == []


def test_tabs_of_one_sheet_agree_and_clearing_leaves_nothing_but_other_students_answers(open_sheet):
    page, second, other = open_sheet(), open_sheet(), open_sheet(1)
    field(page, "1.1.M.x").fill("7")
    expect(field(second, "1.1.M.x")).to_have_value("7")
    other.get_by_label("Your name").fill("Ben")
    expect(field(other, "1.1.M.x")).to_have_value("")
    page.once("dialog", lambda dialog: dialog.dismiss())
    page.get_by_role("button", name="Clear answers").click()
    expect(field(page, "1.1.M.x")).to_have_value("7")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear answers").click()
    expect(field(second, "1.1.M.x")).to_have_value("")
    page.wait_for_function("localStorage.length === 1")
    other.reload()
    assert saved(other)["name"] == "Ben"


def test_a_sheet_says_when_it_cannot_keep_what_is_typed(open_sheet):
    page = open_sheet(first_script=BAR_STORAGE)
    expect(page.get_by_text("lost if you close or reload")).to_be_visible()
    field(page, "1.1.M.x").fill("7")
    assert saved(page)["problems"][0][0]["M"]["x"] == "7"


def test_without_scripts_a_sheet_says_what_to_do_and_takes_no_typing(open_sheet):
    page = open_sheet(java_script_enabled=False)
    expect(page.get_by_text("Download the file, and open it in a browser")).to_be_visible()
    expect(field(page, "1.1.M.x")).to_be_disabled()


def test_a_sheet_fits_a_phone_and_two_sides_of_paper(open_sheet, homework):
    page = open_sheet(viewport={"width": 360, "height": 740})
    expect(page.get_by_text("You cannot type")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    def sides():
        return [len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) for paper in ("A4", "Letter")]

    assert sides() == [2, 2]
    page.set_content(all_sheets(homework))
    assert sides() == [4, 4]
