"""The whole run, and what follows a hand."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from simplexviz import minimize

DRAWN = "all => all.map(e => e.getAttribute('d')).filter(d => d && d.length > 30).sort().join('|')"


def outcome(tab):
    return tab.page.get_by_test_id("outcome")


def evaluations(function="himmelblau", **settings):
    return re.compile(rf"(^|· ){minimize(function, **settings).nfev:,} evaluations")


def filled_triangles(tab):
    tab.settle()
    return tab.stage.locator('.sv-sketch path[fill^="rgba"][stroke-width="1.4"]').evaluate_all(DRAWN)


def along(slider, value):
    """Where a slider's thumb is at this value."""
    box, low, high = slider.bounding_box(), *(float(slider.get_attribute(end)) for end in ("min", "max"))
    return box["x"] + 8 + (box["width"] - 16) * (value - low) / (high - low), box["y"] + box["height"] - 9


def test_a_held_slider_shows_exactly_the_run_that_follows(visit):
    tab = visit("/?path=1&iteration=3&step=2")
    before = filled_triangles(tab)
    rho = tab.page.get_by_role("slider", name="ρ contraction")
    tab.page.mouse.move(*along(rho, 0.5))
    tab.page.mouse.down()
    sent = len(tab.sent)
    for value in (0.3, 0.85, 0.7):
        tab.page.mouse.move(*along(rho, value), steps=3)
        expect(outcome(tab)).to_contain_text(evaluations(rho=value))
    previewed = filled_triangles(tab)
    assert (len(tab.sent), "rho" in tab.parameters) == (sent, False)
    tab.page.mouse.up()
    tab.address_has("rho=0.7&iteration=3&step=2.*path=1")
    expect(tab.page.locator(".sv-previewing")).to_have_count(0)
    assert before != previewed == filled_triangles(tab)


def test_a_released_slider_keeps_its_path_and_count_and_the_arrow_key_steps(visit):
    tab = visit()
    rho = tab.page.get_by_role("slider", name="ρ contraction")
    tab.page.mouse.click(*along(rho, 0.7))
    tab.address_has("rho=0.7")
    expect(tab.page.locator(".sv-previewing")).to_have_count(0)
    expect(outcome(tab)).to_be_visible()
    expect(outcome(tab)).to_contain_text(evaluations(rho=0.7))
    assert filled_triangles(tab) != ""
    tab.press("ArrowRight")
    tab.says("Iteration 1")
    assert (rho.input_value(), filled_triangles(tab)) == ("0.7", "")


def test_a_dragged_start_shows_exactly_the_run_that_follows(visit):
    tab = visit("/?path=1")
    tab.page.mouse.move(*np.mean(tab.vertices(), axis=0))
    tab.page.mouse.down()
    stage = tab.stage.bounding_box()
    tab.page.mouse.move(stage["x"] + 0.3 * stage["width"], stage["y"] + 0.8 * stage["height"], steps=12)
    expect(outcome(tab)).to_contain_text("ends at (−3.779, −3.283)")
    expect(outcome(tab)).not_to_have_class("sv-outdated")
    previewed, said = filled_triangles(tab), outcome(tab).inner_text()
    tab.page.mouse.up()
    tab.address_has("simplex=")
    expect(tab.page.locator(".sv-previewing")).to_have_count(0)
    assert (filled_triangles(tab), outcome(tab).inner_text()) == (previewed, said)


def test_keys_and_a_finger_move_a_slider(visit):
    tab = visit(has_touch=True, is_mobile=True, viewport={"width": 390, "height": 844})
    alpha = tab.page.get_by_role("slider", name="α reflection")
    alpha.press("Home")
    expect(outcome(tab)).to_contain_text("✕")
    tab.address_has("alpha=0.05")
    rho = tab.page.get_by_role("slider", name="ρ contraction")
    for part in (rho, tab.stage):
        expect(part).to_be_in_viewport(ratio=1)
    finger = tab.page.context.new_cdp_session(tab.page)
    for kind, value in (("touchStart", 0.5), ("touchMove", 0.6), ("touchMove", 0.8)):
        x, y = along(rho, value)
        finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    expect(outcome(tab)).to_contain_text(evaluations(alpha=0.05, rho=float(rho.input_value())))
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    tab.address_has("alpha=0.05&rho=0.8")


def test_a_slow_server_is_asked_for_one_path_at_a_time_and_the_latest_wins(visit):
    tab = visit()
    held = []
    tab.page.route("**/sweep?*", lambda route: route.abort())
    tab.page.route("**/path?*", lambda route: held.append(route))
    rho = tab.page.get_by_role("slider", name="ρ contraction")
    tab.page.mouse.move(*along(rho, 0.5))
    tab.page.mouse.down()
    tab.page.mouse.move(*along(rho, 0.9), steps=16)
    tab.wait_until(lambda: held, "a path is asked for")
    tab.wait_until_idle()
    assert len(held) == 1
    expect(outcome(tab)).to_have_class("sv-outdated")
    held[0].continue_()
    tab.wait_until(lambda: len(held) > 1, "the next path is asked for")
    assert "rho=0.9" in held[1].request.url
    held[1].continue_()
    expect(outcome(tab)).to_contain_text(evaluations(rho=0.9))
    assert len(held) == 2


def test_quick_changes_to_two_coefficients_both_count(visit):
    tab = visit()
    tab.page.evaluate("""() => {
      for (const [at, text] of [[2, "0.3"], [3, "0.4"]]) {
        const field = document.querySelectorAll(".sv-exact")[at];
        field.value = text;
        field.dispatchEvent(new Event("change"));
      }
    }""")
    tab.address_has("rho=0.3&sigma=0.4")


def test_each_slider_has_its_curve_before_it_is_touched(visit):
    tab = visit()
    for curve in tab.page.locator(".sv-cost").all():
        expect(curve).to_have_attribute("d", re.compile("^M0"))
    expect(tab.page.locator(".sv-failures").first).to_have_attribute("d", re.compile("^M0"))
    assert tab.page.locator(".sv-cost").count() == 4


def test_a_click_on_a_triangle_goes_there_and_the_end_pulls_back(visit):
    tab = visit("/?function=booth&simplex=-6,-6;-5,-6;-6,-5&iteration=2&step=9")
    assert filled_triangles(tab) == ""
    assert tab.stage.locator(".sv-minimap .sv-sketch path[d*=M]").count() == 2
    tab.click("Whole run")
    tab.address_has("path=1")
    tab.settle()
    (drawn,) = tab.boxes(".sv-simplexes .js-fill")
    corners = tab.page.evaluate("document.querySelector('.sv-simplexes .js-fill').getAttribute('d')")
    middle = np.reshape([float(x) for x in re.findall(r"[\d.]+", corners)][:6], (3, 2)).mean(axis=0)
    stage = tab.stage.bounding_box()
    tab.press("Home")
    tab.settle()
    tab.page.mouse.click(stage["x"] + middle[0], stage["y"] + middle[1])
    tab.says("Iteration 2 · Keep")
    tab.settle()
    assert tab.boxes(".sv-simplexes .js-fill")[0] == pytest.approx(drawn, abs=1)
    tab.click("Whole run")
    tab.press("End")
    assert filled_triangles(tab) != ""


def test_a_pinned_run_stays_and_can_be_raced(visit):
    tab = visit()
    tab.click("Pin this run")
    tab.enter("ρ contraction, exact value", "0.8")
    expect(tab.page.locator(".sv-pinned")).to_contain_text(f"(ρ = 0.5): {minimize('himmelblau').nfev} evaluations")
    tab.address_has("rho=0.8")
    tab.click("Race them")
    tab.address_has("/compare.*run2.rho=0.8")


def go_to(tab, page):
    tab.page.get_by_role("link", name=page).first.click()
    tab.address_has("/" + page.lower().replace("explore", r"(\?|$)"))


def test_the_formula_and_the_place_are_kept_for_the_tab(visit):
    tab = visit("/?function=(x-7)^2%2By^4&start=2,3&iteration=5&step=2")
    tab.says("Iteration 5")
    go_to(tab, "Dimensions")
    tab.says("tetrahedron")
    go_to(tab, "Explore")
    tab.says("Iteration 5 · Find M")
    go_to(tab, "Dimensions")
    tab.says("tetrahedron")
    tab.page.reload()
    tab.says("tetrahedron")
    tab.page.wait_for_function("sessionStorage['simplexviz forms'].includes('y^4')")
    tab.wait_for_rerun("recall")
    go_to(tab, "Explore")
    expect(tab.field("Formula")).to_have_value("(x-7)^2+y^4")
    tab.says("Iteration 5 · Find M")
    tab.choose("Function", "Booth")
    tab.address_has("function=booth")
    tab.choose("Function", "Your own formula")
    expect(tab.field("Formula")).to_have_value("(x-7)^2+y^4")
    expect(tab.field("Start")).to_have_value("2,3")


def test_a_function_of_several_lines_can_be_typed(visit):
    tab = visit("/?function=x^2%2By^2")
    tab.field("Formula").fill("k = 3")
    tab.press("Shift+Enter")
    tab.page.keyboard.type("x^2 + k y^2")
    tab.press("Enter")
    expect(tab.page.locator("math")).to_contain_text("x2+3y2")
