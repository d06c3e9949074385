"""Faults, access for all, and users kept apart."""

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import free_port, serve

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
PAGES = {
    "/?iteration=4&step=5": ".sv-narration h2",
    "/compare?iteration=3&step=4": ".sv-narration h2",
    "/compare?show=basins&grid=50": ".sv-map .js-plotly-plot",
    "/lessons": ".sv-cards",
    "/lessons?lesson=operations&stop=3": ".sv-guide h2",
    "/lessons?lesson=dark": ".sv-guide h2",
    "/lessons?lesson=operations&stop=7": ".sv-question",
    "/check": ".sv-check-form",
    "/homework": ".sv-homework",
    "/practice": ".sv-narration h2",
    "/dimensions": ".sv-space canvas",
}


def test_the_player_outlives_its_server_and_a_new_one_takes_over(visit):
    port = free_port()
    with serve(port=port) as server:
        tab = visit(f"{server.url}/?function=booth")
        tab.enter("α reflection, exact value", "1.25")
        tab.address_has("alpha=1.25")
        tab.settle()
        tab.narration.click()
    tab.press(*["Shift+ArrowRight"] * 12)
    tab.says("Iteration 12 · Keep")
    # The keys must still work once Streamlit has given its notice.
    expect(tab.page.get_by_text("Connection error")).to_be_attached()
    tab.press("ArrowRight")
    tab.says("Iteration 13 · Rank")
    tab.address_has("alpha=1.25&iteration=13$")
    with serve(port=port):
        # First without a reload: the page reconnects by itself, and must not fall back to an older address.
        tab.wait_for_rerun("resume")
        tab.enter("σ shrink, exact value", "0.4")
        tab.address_has("function=booth&alpha=1.25&sigma=0.4&iteration=13$")
        tab.page.reload()
        tab.says("Iteration 13 · Rank")
        expect(tab.field("α reflection, exact value")).to_have_value("1.25")


@pytest.mark.parametrize("address", ["/compare?function=booth", "/lessons?stop=9", "/practice?seed=7&problem=2"])
def test_every_page_tells_a_new_server_where_it_was(visit, address):
    port = free_port()
    with serve(port=port) as server:
        tab = visit(server.url + address, ready=".sv-side h2")
        tab.settle()
        side = tab.page.locator(".sv-side")
        before = tab.parameters, side.inner_text()
    with serve(port=port):
        tab.wait_for_rerun("resume")
        assert (tab.parameters, side.inner_text()) == before


def test_a_dropped_connection_loses_nothing(visit):
    tab = visit("/?function=booth&iteration=3")
    tab.page.add_init_script("""
        WebSocket = class extends WebSocket { constructor(...given) { super(...given); window.socket = this; } }""")
    tab.page.reload()
    tab.enter("ρ contraction, exact value", "7")
    alert = tab.page.get_by_role("alert").filter(has_text="ρ")
    expect(alert).to_be_visible()
    tab.page.evaluate("socket.close()")
    tab.wait_for_rerun("reconnected")
    expect(alert).to_be_visible()
    expect(tab.field("ρ contraction, exact value")).to_have_value("7")
    tab.address_has(r"\?function=booth&iteration=3$")


def test_under_a_base_path(visit, monkeypatch, tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit/config.toml").write_text('server.baseUrlPath = "maths/simplex"')
    monkeypatch.chdir(tmp_path)
    with serve() as server:
        tab = visit(f"{server.url}/maths/simplex/compare")
        tab.page.get_by_role("link", name="Explore").click()
        tab.says("Step forward")
        tab.page.reload()
        tab.settle()
        tab.click("Copy link")
        expect(tab.page.get_by_alt_text("QR code")).to_be_visible()


def test_nobody_sees_anothers_settings(visit):
    first, second = visit(), visit()
    first.enter("Start", "1,1")
    first.says("f(1, 1)")
    second.enter("α reflection, exact value", "1.5")
    second.address_has(r"\?function=himmelblau&alpha=1.5$")
    first.address_has(r"\?function=himmelblau&start=1,1$")


def test_the_back_button_returns_to_the_same_place(visit):
    tab = visit("/?function=booth")
    tab.press("Shift+ArrowRight", "ArrowRight")
    tab.address_has("iteration=2")
    tab.page.get_by_role("link", name="Lessons").click()
    tab.shows("Learn the Nelder–Mead method")
    tab.page.go_back()
    tab.says("Iteration 2 · Rank")
    tab.address_has(r"/\?function=booth&iteration=2$")


def serious_violations(tab):
    found = Axe().run(tab.page, context=".sv, .sv-note").response["violations"]
    return [(v["id"], v["nodes"][0]["html"][:150]) for v in found if v["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_markup(visit, scheme):
    tab = visit(color_scheme=scheme, viewport={"width": 1366, "height": 1500})
    home = tab.page.url.partition("/?")[0].rstrip("/")
    for address, ready in PAGES.items():
        tab.page.goto(home + address)
        tab.page.wait_for_selector(ready)
        assert serious_violations(tab) == [], address
    for dialog in ("Export", "Copy link", "Present"):
        tab.click(dialog)
        expect(tab.page.get_by_role("dialog")).to_be_visible()
        assert serious_violations(tab) == [], dialog
        tab.press("Escape")


def test_a_phone_shows_picture_sentence_and_controls(visit):
    tab = visit("/?iteration=2&step=2", **PHONE)
    tab.page.get_by_role("button", name="Next step").tap()
    tab.says("Reflect")
    for part in (tab.stage, tab.narration.locator("> p"), tab.page.locator(".sv-controls")):
        expect(part).to_be_in_viewport(ratio=1)
    assert tab.page.locator(".st-key-page .sv").evaluate("e => e.scrollWidth <= innerWidth")
    sigma = tab.page.get_by_role("slider", name="σ shrink")
    sigma.evaluate("e => e.scrollIntoView()")
    sigma.tap(position={"x": 40, "y": 20})
    tab.address_has("sigma=0.1")
    for part in (tab.stage, sigma):
        expect(part).to_be_in_viewport(ratio=1)


def test_with_reduced_motion_nothing_glides(visit):
    tab = visit("/?iteration=1&step=3", reduced_motion="reduce")
    tab.settle()
    tab.press("ArrowRight")
    at_once = tab.boxes(".sv-simplexes .js-fill")
    tab.settle()
    assert tab.boxes(".sv-simplexes .js-fill") == at_once


def test_every_control_of_the_player_is_reached_by_tab(visit):
    tab = visit()
    tab.page.get_by_role("group", name="Formula").focus()
    reached = []
    for _ in range(tab.page.locator(".sv-screen :is(button, select, input, [tabindex]):visible").count()):
        tab.press("Tab")
        reached.append(tab.page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"))
    tools = {"View", "Present", "Share"}
    assert {*tools, "Previous step", "Play", "Next step", "Timeline", "Start the first lesson"} <= set(reached)
    tab.page.get_by_role("button", name="Next step").focus()
    tab.press("Space")
    tab.says("Iteration 1 · Rank")
    expect(tab.page.get_by_role("button", name="Play")).to_be_visible()
    expect(tab.narration).to_have_attribute("aria-live", "polite")


def test_the_sliders_and_what_goes_with_them_work_by_keyboard(visit):
    tab = visit()
    tab.page.get_by_role("slider", name="α reflection").focus()
    tab.press(*["Tab"] * 4, "ArrowRight")
    tab.address_has(r"function=himmelblau&rho=0.55$")
    expect(tab.page.get_by_role("button", name="Reset coefficients")).to_be_visible()
    tab.press(*["Tab"] * 4, "Enter")
    tab.address_has(r"function=himmelblau$")
    tab.page.get_by_role("button", name="View").press("Enter")
    tab.press(*["Tab"] * 4, "Space")
    expect(tab.page.get_by_role("button", name="View")).to_be_focused()
    tab.address_has("fog=1")


def test_a_lessons_questions_work_by_touch(visit):
    def open_stop(stop):
        tab = visit(f"/lessons?lesson=operations&stop={stop}", ready=".sv-guide h2", **PHONE)
        tab.settle()
        return tab, tab.page.get_by_test_id("feedback")

    tab, feedback = open_stop(2)
    c, b, a = map(np.array, tab.vertices())
    tab.page.touchscreen.tap(*(b + c - a))
    expect(feedback).to_contain_text("Right")
    tab, feedback = open_stop(3)
    alpha = tab.page.get_by_role("slider", name="α reflection")
    share = (float(alpha.input_value()) + 5) / float(alpha.get_attribute("max"))
    alpha.tap(position={"x": 12 + share * (alpha.bounding_box()["width"] - 24), "y": 20})
    expect(feedback).to_contain_text("You reached the goal")
    tab, feedback = open_stop(7)
    tab.page.get_by_role("button", name="Pull the whole triangle toward C").tap()
    expect(feedback).to_contain_text("Right")
    assert serious_violations(tab) == []


def test_a_widget_whose_script_comes_late_shows_its_value(visit, server):
    tab, held = visit("/?function=booth"), []
    tab.page.route("**/NumberInput*", lambda route: held.append(route))
    tab.page.goto(f"{server.url}/practice?seed=7")
    tab.page.wait_for_selector(".sv-side h2")
    tab.wait_until(lambda: held, "the widget's script is asked for")
    tab.wait_for_rerun("recall")
    for route in held:
        route.continue_()
    expect(tab.page.get_by_role("spinbutton", name="Seed")).to_have_value("7")


def test_a_new_servers_first_visit_may_be_to_any_page(visit):
    with serve() as fresh:
        visit(f"{fresh.url}/compare").shows("Tied so far")
