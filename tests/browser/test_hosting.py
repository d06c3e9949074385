"""What lies between a link and the app: mail, a poor network, proxies and frames."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.proxy import proxy
from tests.browser.tab import reach
from tests.browser.test_hall import PAGES

TRACKING = "utm_source=moodle&fbclid=IwAR0&module_item_id=7"
# A stand-in for Streamlit Community Cloud's page around an app.
FRAME = """<body style="margin:0"><iframe style="width:100vw;height:100vh;border:0"></iframe><script>
document.querySelector("iframe").src = "/~/+" + location.pathname + location.search;
onmessage = ({ data }) =>
  data.type === "SET_QUERY_PARAM" && history.replaceState(null, "", location.pathname + data.queryParams);
</script>"""


def test_tracking_draws_no_notice_on_any_page_and_a_misspelling_does(visit, server):
    tab = visit(f"/?{TRACKING}")
    tab.says("Step forward")
    for address, ready in PAGES.items():
        tab.page.goto(f"{server.url}{address.replace('&', '&amp;')}{'&' if '?' in address else '?'}{TRACKING}&rhoo=1")
        tab.page.wait_for_selector(ready)
        expect(tab.page.get_by_text("was left out")).to_have_text([re.compile("rhoo")])
    tab.page.goto(f"{server.url}/?function=booth&amp;rho=0.4&amp;iteration=3?{TRACKING}")
    tab.address_has(r"\?function=booth&rho=0.4&iteration=3$")


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("player.js", "lost"),
        ("player.js", "log-in"),
        ("player.css", "lost"),
        ("player.css", "log-in"),
        ("plotly.min.js", "lost"),
    ],
)
def test_a_file_that_did_not_load_is_fetched_again(visit, server, name, fault):
    tab = visit("about:blank", ready="html")
    if fault == "lost":
        tab.page.route(f"**/{name}*", lambda route: route.abort())
    else:
        tab.page.route(f"**/{name}*", lambda route: route.fulfill(content_type="text/html", body="<!-- Log in -->"))
    tab.page.goto(f"{server.url}/?iteration=2")
    notice = tab.page.get_by_role("status").filter(has_text="did not load. Trying again")
    expect(notice).to_be_in_viewport()
    with tab.page.expect_request(f"**/{name}?retry=*"):
        pass
    tab.page.unroute(f"**/{name}*")
    tab.settle()
    expect(notice).to_have_count(0)
    tab.press("ArrowRight")
    tab.says("Iteration 2")
    expect(tab.page.get_by_role("slider", name="ρ contraction")).to_be_visible()


@pytest.mark.parametrize("prefix", ["/nm-lessons/", "/lessons/", "/maths/check/"])
def test_under_a_path_that_ends_in_a_pages_name(visit, server, prefix):
    with proxy(server, prefix) as host:
        tab = visit(f"{host}{prefix}?function=booth")
        tab.settle()
        tab.page.get_by_role("link", name="Lessons").click()
        tab.shows("Learn the Nelder–Mead method")
        tab.address_has(f"{prefix}lessons$")
        tab.page.go_back()
        tab.says("Step forward")
        tab.page.go_forward()
        tab.page.reload()
        tab.shows("Learn the Nelder–Mead method")
        tab.page.get_by_role("link", name="Explore").click()
        tab.click("Copy link")
        expect(tab.page.get_by_alt_text("QR code")).to_be_visible()
        expect(tab.field("Link")).to_have_value(re.compile(rf"^{host}{prefix}\?function="))


def test_in_a_frame_under_a_prefix_links_and_the_address_are_the_outer_pages(visit, server):
    with proxy(server, "/~/+/", FRAME) as host:
        tab = visit(f"{host}/compare?function=booth&iteration=3", ready="iframe")
        app = tab.page.frame_locator("iframe")
        expect(app.get_by_test_id("narration")).to_contain_text("Iteration 3")
        app.get_by_role("button", name="Next step").click()
        tab.address_has("iteration=3&step=2")
        tab.page.reload()
        with tab.page.expect_request("**/qr?*") as asked:
            reach(app, "Copy link").click()
        link = app.get_by_role("textbox", name="Link", exact=True)
        expect(link).to_have_value(re.compile(rf"^{host}/compare\?function=booth.*iteration=3&step=2"))
        assert "%7E" not in asked.value.url.upper()
        expect(app.get_by_alt_text("QR code")).to_be_visible()


def test_a_trailing_slash_keeps_the_sub_path(visit, server):
    with proxy(server, "/simplex/") as host:
        visit(f"{host}/simplex/compare/?function=booth").address_has(r"/simplex/compare\?function=booth")


def test_a_title_shows_until_the_app_has_loaded(visit, server):
    tab, held = visit("about:blank", ready="html"), []
    tab.page.route("**/static/js/index.*.js", lambda route: held.append(route), times=1)
    tab.page.goto(server.url, wait_until="commit")
    loading = tab.page.locator("#sv-loading")
    expect(loading).to_be_visible()
    expect(loading).to_contain_text("Nelder–Mead")
    tab.wait_until(lambda: held, "the script is asked for")
    held[0].continue_()
    tab.says("Step forward")
    expect(loading).to_have_count(0)


def test_from_a_plain_http_address_a_download_is_not_called_saved(browser, server):
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script("Object.defineProperty(globalThis, 'isSecureContext', { value: false })")
        page.goto(server.url)
        reach(page, "Export").click()
        with page.expect_download():
            page.get_by_role("button", name="SVG").click()
        expect(page.get_by_role("dialog")).to_contain_text("press Keep")
        expect(page.get_by_role("dialog")).not_to_contain_text("Saved")
