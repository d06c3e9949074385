from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect

from benchmarks.harness import PROJECTOR
from simplexviz.lessons.packing import pack
from simplexviz.lessons.reader import built_in_files
from tests.browser.tab import Tab
from tests.export.test_site import LESSON, TITLE, build

GUIDE = '[data-testid="guide"] h2'


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    result = build(root, {"mine.toml": LESSON, "dimensions.toml": built_in_files()["dimensions"].decode()})
    assert result.exit_code == 0, result.output
    return root


@pytest.fixture(params=["host", "disk"])
def base(request, folder):
    if request.param == "disk":
        yield f"{folder.as_uri()}/site/"
        return
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{host.server_port}/site/"
        host.shutdown()


@pytest.fixture
def tab(browser, base):
    """The test fails if a script throws, or a page asks for anything outside the site."""
    with browser.new_context(viewport=PROJECTOR) as context:
        opened, asked = Tab(context.new_page()), []
        opened.page.on("request", lambda request: asked.append(request.url))
        yield opened
    assert opened.problems + [url for url in asked if not url.startswith((base, "data:", "blob:"))] == []


def take_the_short_lesson(tab):
    guide = tab.page.get_by_test_id("guide")
    tab.click("Keep it")
    expect(guide).to_contain_text("A new best is followed up")
    tab.click("Expand")
    expect(guide).to_contain_text("is better still")
    tab.click("Next stop")
    expect(guide).to_contain_text("2/3")
    tab.settle()
    trial = tab.stage.locator(".sv-labels text", has_text="D:")
    before = trial.text_content()
    tab.page.get_by_role("slider").press("ArrowRight")
    expect(trial).not_to_have_text(before)
    tab.click("Next stop")
    expect(guide).to_contain_text("3/3")
    tab.settle()
    before = tab.stage.inner_html()
    guide.get_by_role("button").last.click()
    tab.settle()
    assert tab.stage.inner_html() != before
    tab.page.go_back()
    expect(guide).to_contain_text("2/3")
    tab.page.go_forward()
    expect(guide).to_contain_text("3/3")


def test_a_lesson_is_taken_ticked_and_leads_on(tab, base):
    tab.page.goto(f"{base}index.html")
    tab.page.get_by_role("link", name=TITLE).click()
    take_the_short_lesson(tab)
    tab.address_has(r"/mine\.html\?stop=3$")
    tab.page.get_by_role("button", name="Next lesson").click()
    tab.address_has(r"/dimensions\.html\?stop=1$")
    tab.page.get_by_role("link", name="‹ Lessons").click()
    expect(tab.page.get_by_role("listitem").filter(has_text="✓ Done")).to_contain_text(TITLE)
    tab.page.get_by_role("link", name="Practice").click()
    tab.click("Next problem")
    tab.shows("Problem 2 of")


def test_an_address_opens_its_stop_and_a_remote_goes_on_from_there(tab, base):
    tab.page.goto(f"{base}dimensions.html?stop=3&present=1&camera=nonsense")
    expect(tab.page.locator(GUIDE)).to_contain_text("Three variables")
    expect(tab.stage.locator("canvas").first).to_be_visible()
    tab.press("PageDown")
    expect(tab.page.locator(GUIDE)).to_contain_text("Twenty variables")
    tab.address_has(r"\?stop=4&present=1$")


def test_the_overview_has_its_links_without_scripts(browser, folder):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((folder / "site" / "index.html").as_uri())
        expect(page.get_by_role("link", name=TITLE)).to_have_attribute("href", "mine.html")


def test_the_app_exports_a_lesson_as_one_file(visit, tmp_path):
    tab = visit(f"/lessons?source={pack(LESSON.encode())}&stop=2", ready=GUIDE)
    tab.click("Export")
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="This lesson, as one file").click()
    download.value.save_as(tmp_path / "lesson.html")
    take_the_short_lesson(visit((tmp_path / "lesson.html").as_uri(), ready=GUIDE, offline=True))


@pytest.mark.parametrize("query", ["utm_source=mail&amp;stop=2&amp;fbclid=x", "stop=2?utm_source=mail"])
def test_a_link_that_passed_through_mail_opens_at_its_stop(tab, base, query):
    tab.page.goto(f"{base}mine.html?{query}")
    expect(tab.page.locator(GUIDE)).to_contain_text("2/")
    tab.address_has(r"mine.html\?stop=2$")


@pytest.mark.parametrize("name", ["player.js", "player.css"])
def test_a_file_that_fails_once_is_fetched_again(tab, base, name):
    tab.page.route(f"**/{name}*", lambda route: route.abort(), times=1)
    tab.page.goto(f"{base}mine.html")
    tab.shows("The player did not load. Trying again…")
    expect(tab.page.locator(GUIDE)).to_be_visible()
