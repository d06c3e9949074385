import csv
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

READY = '[data-testid="table-verdict"]:not(:empty)'
VARIED = ["method=compass", "method=bfgs", "start=0,0", "start=-4,1"]
LINK = "/compare?show=table&function=himmelblau&" + "&".join(f"vary={text}" for text in VARIED)


def column(tab, number):
    return tab.page.get_by_role("region", name="Runs").locator(f"tbody td:nth-child({number})")


def saved(tab, menu, name):
    tab.click(menu)
    with tab.page.expect_download() as download:
        tab.click(name)
    return download.value.path().read_bytes()


def test_a_linked_table_is_sorted_exported_and_opened(visit):
    tab = visit(LINK, READY)
    expect(tab.page.get_by_test_id("table-verdict")).to_contain_text("No method wins everywhere")
    assert parse_qs(urlsplit(tab.page.url).query)["vary"] == VARIED
    tab.page.get_by_role("button", name="Evaluations to arrive").click()
    expect(column(tab, 4)).to_have_text(["10 ★", "25 ★", "37", "50"])
    rows = list(csv.DictReader(saved(tab, "Share", "Table as CSV").decode("utf-8-sig").splitlines()))
    assert [row["arrived"] for row in rows] == ["10", "50", "37", "25"]
    tab.page.get_by_label("Plot Compass search, start (0, 0)").uncheck()
    points = list(csv.DictReader(saved(tab, "Save", "CSV").decode("utf-8-sig").splitlines()))
    assert len({point["run"] for point in points}) == 3
    assert "BFGS, start (0, 0)" in saved(tab, "Save", "SVG").decode()
    assert saved(tab, "Save", "PNG").startswith(b"\x89PNG")
    tab.click("Full screen")
    expect(tab.page.locator(".sv-convergence:fullscreen")).to_be_visible()
    tab.click("Leave full screen")
    tab.click("Open BFGS, start (−4, 1)")
    tab.address_has("start=-4,1.*run2.method=bfgs")


def test_the_table_follows_the_races_function_and_keeps_a_mistyped_value(visit):
    tab = visit("/compare?function=booth")
    tab.page.get_by_text("Table of runs").click()
    expect(column(tab, 2)).to_have_count(4)
    tab.address_has("function=booth.*show=table")
    tab.choose("Also vary", "Start")
    expect(column(tab, 2)).to_have_count(16)
    field = tab.page.get_by_label("Start: one on each line")
    field.fill("1, 2\n3, ?")
    field.press("Control+Enter")
    expect(column(tab, 2)).to_have_count(4)
    tab.shows("Left out:")
    expect(field).to_have_value("1, 2\n3, ?")
    tab.click("Open Nelder–Mead, start (1, 2)")
    tab.address_has(r"/\?function=booth&start=1,2")


def test_a_rival_in_three_variables_says_why_it_cannot_be_opened(visit):
    tab = visit("/compare?show=table&function=sphere&start=1,2,3&vary=method=compass&vary=method=nelder-mead", READY)
    tab.click("Why Compass search cannot be opened")
    tab.shows("which needs 2 variables. This run has 3 variables.")
    tab.click("Close")
    tab.click("Open Nelder–Mead")
    tab.address_has("/dimensions.*start=1,2,3")
