import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import PROJECTOR, installed_browser, serve
from tests.browser.tab import Tab

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        found = installed_browser(playwright)
        if found is None:
            give_up = pytest.fail if os.environ.get("CI") else pytest.skip
            give_up("The browser tests need Chrome, Chromium or Edge, and none is installed.")
        yield found


@pytest.fixture(scope="session")
def server(browser):
    with serve() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a tab. The test fails if a script throws, or the page asks anything of another host."""
    tabs = []

    def open_tab(address="/", ready='[data-testid="narration"] h2', **options):
        tab = Tab(browser.new_context(**{"viewport": PROJECTOR, **options}).new_page())
        tabs.append(tab)
        tab.page.goto(server.url + address if address.startswith("/") else address)
        tab.page.wait_for_selector(ready, timeout=60_000)
        return tab

    yield open_tab
    for tab in tabs:
        tab.page.context.close()
    assert [problem for tab in tabs for problem in tab.problems] == []
