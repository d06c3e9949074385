import re
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import pytest
from playwright.sync_api import expect

from benchmarks.harness import PROJECTOR
from simplexviz.export.course import lesson_file
from simplexviz.lessons.packing import pack
from simplexviz.lessons.reader import built_in_files, read_lesson
from tests.browser.tab import Tab
from tests.export.test_site import LESSON, TITLE, build

GUIDE = '[data-testid="guide"] h2'


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    result = build(root, {"mine.toml": LESSON, "dimensions.toml": built_in_files()["dimensions"].decode()})
    assert result.exit_code == 0, result.output
    (root / "single.html").write_text(lesson_file(read_lesson(LESSON.encode())), "utf-8")
    return root


@contextmanager
def hosted(folder, handler=SimpleHTTPRequestHandler):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as host:
        Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{host.server_port}"
        finally:
            host.shutdown()


def at(base, stem, query):
    """From a disk, every lesson plays in the overview's file, so that Firefox gives them all one storage."""
    return re.escape(f"/index.html?lesson={stem}&" if base.startswith("file:") else f"/{stem}.html?") + f"{query}$"


@pytest.fixture(params=["host", "disk"])
def base(request, folder):
    if request.param == "disk":
        yield f"{folder.as_uri()}/site/"
        return
    with hosted(folder) as host:
        yield f"{host}/site/"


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
    tab.click("Next")
    expect(guide).to_contain_text("2/3")
    tab.settle()
    trial = tab.stage.locator(".sv-labels text", has_text="D:")
    before = trial.text_content()
    tab.page.get_by_role("slider").press("ArrowRight")
    expect(trial).not_to_have_text(before)
    tab.click("Next")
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
    tab.address_has(at(base, "mine", "stop=3"))
    tab.page.get_by_role("button", name="Next lesson").click()
    tab.address_has(at(base, "dimensions", "stop=1"))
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
    tab.address_has(at(base, "dimensions", "stop=4&present=1"))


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
    tab.address_has(at(base, "mine", "stop=2"))


@pytest.mark.parametrize("name", ["player.js", "player.css"])
def test_a_file_that_fails_once_is_fetched_again(tab, base, name):
    tab.page.route(f"**/{name}*", lambda route: route.abort(), times=1)
    tab.page.goto(f"{base}mine.html")
    tab.shows("The player did not load. Trying again…")
    expect(tab.page.locator(GUIDE)).to_be_visible()


def test_full_screen_lasts_from_one_lesson_to_the_next(tab, base):
    tab.page.goto(f"{base}mine.html?stop=3")
    expect(tab.page.locator(GUIDE)).to_contain_text("3/3")
    tab.click("Present")
    tab.address_has("present=1")
    tab.press("PageDown")
    expect(tab.page.locator(GUIDE)).to_contain_text("1/")
    assert tab.page.evaluate("document.fullscreenElement !== null")
    heading = tab.page.locator(GUIDE).inner_text()
    tab.page.go_back()
    expect(tab.page.locator(GUIDE)).to_contain_text("3/3")
    tab.page.go_forward()
    expect(tab.page.locator(GUIDE)).to_have_text(heading)
    tab.page.reload()
    expect(tab.page.locator(GUIDE)).to_have_text(heading)


def test_a_stop_does_not_wait_for_later_ones_and_one_that_is_late_says_so(tab, base):
    held = []
    tab.page.route("**/mine.2.js*", lambda route: held.append(route), times=1)
    tab.page.goto(f"{base}mine.html", wait_until="commit")
    expect(tab.page.locator(GUIDE)).to_contain_text("1/3")
    tab.click("Next")
    tab.shows(f"Loading “{TITLE}”…")
    held[0].abort()
    tab.shows("This part of the lesson did not load")
    tab.page.get_by_role("button", name="Part 3").click()
    expect(tab.page.locator(GUIDE)).to_contain_text("3/3")
    tab.click("Back")
    expect(tab.page.locator(GUIDE)).to_contain_text("2/3")
    expect(tab.page.get_by_text("Loading “")).to_have_count(0)


def test_a_single_file_shows_what_has_arrived(browser, folder):
    content, allowed = (folder / "single.html").read_bytes(), [Event(), Event()]
    cuts = [3000, [found.start() for found in re.finditer(b'class="later"', content)][1] + 100]

    class Slow(SimpleHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n" + content[: cuts[0]])
            for event, piece in zip(allowed, (content[cuts[0] : cuts[1]], content[cuts[1] :]), strict=True):
                event.wait(90)
                self.wfile.write(piece)

    with hosted(folder, Slow) as host, browser.new_context(viewport=PROJECTOR) as context:
        tab = Tab(context.new_page())
        tab.page.goto(host, wait_until="commit")
        expect(tab.page.get_by_role("heading", name=TITLE)).to_be_visible()
        tab.shows("Loading…")
        expect(tab.page.get_by_text("need JavaScript")).to_be_hidden()
        allowed[0].set()
        expect(tab.page.locator(GUIDE)).to_contain_text("1/3")
        tab.click("Next")
        tab.shows("Loading “")
        allowed[1].set()
        expect(tab.page.locator(GUIDE)).to_contain_text("2/3")
    assert tab.problems == []


@pytest.mark.parametrize("name", ["site/index.html", "site/mine.html", "site/practice.html", "single.html"])
def test_where_a_policy_forbids_scripts_a_page_says_what_to_do(browser, folder, name):
    class MoodleFolder(SimpleHTTPRequestHandler):
        def end_headers(self):
            self.send_header("Content-Security-Policy", "default-src 'none'; img-src 'self'")
            super().end_headers()

    with hosted(folder, MoodleFolder) as host, browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{host}/{name}")
        expect(page.get_by_text("Students: download")).to_be_visible()
        expect(page.get_by_text("Loading…")).to_be_hidden()
