import itertools
import math

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.harness import serve
from simplexviz.settings.numbers import read_rows
from tests.browser.tab import centre

OPENING = np.array([(-5, 3), (-1.5, 2), (-1.5, 5)])


def test_the_first_screen_has_everything_in_view_and_steps_with_no_rerun(visit):
    tab = visit()
    tab.says("Start")
    tab.settle()
    expect(tab.page.get_by_role("button", name="Play", exact=True)).to_be_in_viewport(ratio=1)
    for part in (".sv-stage", ".sv-narration", ".sv-welcome", ".sv-timeline", "math"):
        expect(tab.page.locator(part)).to_be_in_viewport(ratio=1)
    expect(tab.page.get_by_text("Deploy")).to_have_count(0)
    assert len(tab.boxes(".sv-ground .js-fill")) > 8
    assert len(tab.boxes('[data-symbol="star"]')) == 4
    sent = len(tab.sent)
    for keys, heading in [
        (["ArrowRight"], "Iteration 1 · Rank"),
        (["PageDown", "ArrowRight"], "Iteration 1 · Reflect"),
        (["ArrowRight", "Shift+ArrowRight"], "Iteration 2 · Keep E"),
        (["PageUp"], "Iteration 2 · Expand"),
        (["Shift+ArrowLeft", "ArrowLeft"], "Start"),
        (["End"], "Converged"),
        (["Home"], "Start"),
    ]:
        tab.press(*keys)
        tab.says(heading)
    tab.press("Space")
    tab.says("Iteration 1 · Find M")
    tab.click("Pause")
    tab.page.get_by_role("slider", name="Timeline").fill("4")
    tab.says("Iteration 4 · Keep the shrink")
    expect(tab.page.locator('[aria-current="step"]')).to_contain_text("shrink: X′")
    assert len(tab.boxes('[data-symbol="x"]')) == 3
    tab.click("Go to iteration 7")
    tab.says("Iteration 7 · Rank")
    assert len(tab.sent) == sent > 0


def test_the_first_screen_has_at_most_sixteen_controls(visit):
    tab = visit()
    tab.shows("More settings")
    tab.shows("evaluations of f that each value needs")
    names = tab.controls_in_view()
    assert len(names) <= 16, names
    for wanted in ("Function", "α reflection", "γ expansion", "ρ contraction", "σ shrink", "Play"):
        assert any(wanted in name for name in names), names


def test_mckinnon_offers_the_start_that_traps_it(visit):
    tab = visit("/?function=mckinnon")
    tab.says("f(0.6, 0.4)")
    tab.click("Use the start that traps it")
    tab.says("f(0, 0)")
    tab.press("End")
    tab.says("Best: f(0, 0)")


def test_the_triangle_glides_and_plotly_draws_it_on_its_vertices(visit):
    tab = visit("/?iteration=1&step=3")
    tab.settle()
    shapes = tab.page.evaluate("""async () => {
      const seen = new Set();
      dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      for (let frame = 0; frame < 40; frame++) {
        await new Promise(requestAnimationFrame);
        seen.add(document.querySelector(".sv-simplexes .js-fill").getAttribute("d"));
      }
      return seen.size;
    }""")
    assert shapes > 2
    corners = np.array([*tab.vertices(), *map(centre, tab.boxes('[data-symbol="diamond"]'))])
    (drawn,) = tab.boxes(".sv-simplexes .js-fill")
    assert [drawn["left"], drawn["top"], drawn["right"], drawn["bottom"]] == pytest.approx(
        [*corners.min(axis=0), *corners.max(axis=0)], abs=2
    )


@pytest.mark.parametrize("link", ["function=rosenbrock&alpha=1.3", "function=himmelblau&rules=standard&sigma=0.6"])
def test_late_steps_are_as_readable_as_early_ones(visit, link):
    tab = visit(f"/?{link}", reduced_motion="reduce")
    tab.settle()
    stage = tab.stage.bounding_box()
    for key in ["Home"] + ["ArrowRight"] * 30 + ["End ArrowLeft"] + ["ArrowLeft"] * 30:
        tab.press(*key.split())
        labels, points = tab.boxes(".sv-labels text"), tab.boxes('.sv-dots :not([data-symbol="star"])')
        assert len(labels) == len(points) >= 3
        assert max(math.dist(centre(p), centre(q)) for p, q in itertools.combinations(points, 2)) > stage["height"] / 14
        for a, b in itertools.combinations(labels, 2):
            across = min(a["right"], b["right"]) - max(a["left"], b["left"])
            # A label's box is taller than its letters.
            down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"]) - 0.35 * a["height"]
            assert across < 2 or down < 2
        assert tab.narration.evaluate("e => e.scrollHeight <= e.clientHeight + 1")


def test_a_changed_coefficient_keeps_the_place_and_the_chart(visit):
    tab = visit("/?iteration=1&step=3")
    tab.settle()
    tab.stage.locator(".sv-simplexes").evaluate("e => { e.dataset.same = 'yes'; }")
    tab.enter("α reflection, exact value", "3/2")
    tab.says("1.5((−1.5, 3.5) − (−5, 3))")
    tab.says("Iteration 1 · Reflect")
    tab.page.get_by_role("slider", name="α reflection").press("ArrowRight")
    tab.address_has("alpha=1.55.*iteration=1&step=3")
    tab.click("Reset coefficients")
    tab.says("D = B + C − A")
    expect(tab.stage.locator(".sv-simplexes")).to_have_attribute("data-same", "yes")


def test_bad_input_is_named_beside_its_field_and_the_picture_stays(visit):
    tab = visit("/?iteration=2")
    tab.enter("ρ contraction, exact value", "1.5")
    tab.enter("Start", "0,0; 1,1; 2,2")
    expect(tab.page.get_by_role("alert")).to_contain_text(["lie on one line", "below 1"])
    tab.press("Home", "ArrowRight", "Space")
    tab.says("Iteration 2 · Rank")
    expect(tab.field("Start")).to_have_value("0 ,0; 1,1; 2,2")
    expect(tab.field("ρ contraction, exact value")).to_have_value("1.5")
    tab.enter("ρ contraction, exact value", "0,25")
    tab.enter("Start", "(1, −2)")
    tab.says("f(1, −2)")
    expect(tab.page.get_by_role("alert")).to_have_count(0)


def start_after(tab, gesture):
    before = tab.field("Start").input_value()
    gesture()
    expect(tab.field("Start")).not_to_have_value(before)
    return np.array(read_rows(tab.field("Start").input_value()))


def test_the_mouse_sets_the_start(visit):
    tab = visit()
    c, b, a = tab.vertices()
    unit = (c[1] - b[1]) / 3
    assert (c[0] - a[0]) / 3.5 == pytest.approx(unit, rel=0.01)
    moved = start_after(tab, lambda: tab.drag(a, (unit, 2 * unit)))
    assert moved == pytest.approx(np.array([(-1.5, 2), (-1.5, 5), (-4, 1)]), abs=0.06)
    tab.click("Undo")
    expect(tab.field("Start")).to_have_value("-5,3; -1.5,2; -1.5,5")
    moved = start_after(tab, lambda: tab.drag(np.mean(tab.vertices(), axis=0), (2 * unit, 0)))
    assert moved == pytest.approx(OPENING[[1, 2, 0]] + (2, 0), abs=0.06)
    tab.click("Undo")
    expect(tab.field("Start")).to_have_value("-5,3; -1.5,2; -1.5,5")
    tab.settle()
    moved = start_after(tab, lambda: tab.page.mouse.click(c[0] + 1.5 * unit, c[1] + 5 * unit))
    assert moved.mean(axis=0) == pytest.approx((0, -3), abs=0.1)


def test_touch_sets_the_start(visit):
    tab = visit(has_touch=True)
    x, y = tab.vertices()[2]
    finger = tab.page.context.new_cdp_session(tab.page)

    def swipe():
        for kind, down in (("touchStart", 0), ("touchMove", 30), ("touchMove", 60), ("touchEnd", None)):
            points = [] if down is None else [{"x": x, "y": y + down}]
            finger.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    assert start_after(tab, swipe)[2] == pytest.approx((-5, 1.4), abs=0.2)
    assert start_after(tab, lambda: tab.page.touchscreen.tap(x + 250, y + 250)).mean(axis=0)[1] < 0


def test_the_camera_can_be_moved_by_hand(visit):
    tab = visit("/?iteration=20")
    before = tab.vertices()
    tab.click("Follow")
    stage = tab.stage.bounding_box()
    tab.drag((stage["x"] + 30, stage["y"] + 300), (40, 0))
    assert np.array(tab.vertices()) == pytest.approx(np.add(before, (40, 0)), abs=1)
    tab.page.mouse.wheel(0, 100)
    tab.settle()
    assert math.dist(*tab.vertices()[:2]) < 0.8 * math.dist(*before[:2])
    tab.address_has("camera=")
    tab.click("Follow")
    assert np.array(tab.vertices()) == pytest.approx(np.array(before), abs=1)


def test_own_formula_and_the_rest_of_the_method(visit):
    tab = visit()
    tab.choose("Function", "Your own formula")
    tab.enter("Formula", " ")
    expect(tab.page.get_by_role("alert")).to_contain_text("The formula is empty")
    tab.enter("Formula", "sine(x) + <b>y")
    expect(tab.page.get_by_role("alert")).to_contain_text("Did you mean sin?")
    tab.enter("Formula", "100(y − x²)² + (1 − x)²")
    expect(tab.page.locator("math")).to_contain_text("100(y−x2)2+(1−x)2")
    tab.enter("Start", "-1.2 1")
    tab.says("f(−1.2, 1)")
    tab.page.get_by_text("More settings").click()
    tab.choose("Which book or library do you follow?", "SciPy")
    tab.shows("of 84")
    tab.press("End")
    tab.says("84 iterations, 159 evaluations")
    tab.enter("Tolerance: gap between vertices", "1e-8")
    tab.address_has("stop=gap%3D1e-08")
    tab.enter("Bounds", "-2,0.5; -2,2")
    tab.says("Best: f(0.5, 0.25)")


def test_a_long_run_is_fetched_chapter_by_chapter(visit):
    tab = visit("/?function=rosenbrock&gamma=0.5&start=-1.2,1&size=0.0001&stop=none&max-iterations=3000")
    tab.page.get_by_role("slider", name="Timeline").fill("2249")
    tab.says("Iteration 2249 · Keep")
    tab.press("ArrowRight")
    tab.says("Iteration 2250 · Rank")
    tab.press("End")
    tab.says("limit of 3,000 iterations")


def test_streamlit_run_starts_the_same_app(visit, monkeypatch, request):
    monkeypatch.chdir(request.config.rootpath)
    with serve(("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")) as server:
        tab = visit(server.url)
        tab.press("ArrowRight")
        tab.says("Iteration 1")
        tab.settle()
