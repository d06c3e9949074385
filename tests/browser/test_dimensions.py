import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.tab import centre
from tests.browser.test_class import download

DRAWN = ".sv-space canvas"
NO_WEBGL = """{ const usual = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind, ...more) {
  return kind.includes("webgl") ? null : usual.call(this, kind, ...more); }; }"""


def eye(tab):
    return tab.page.locator(".sv-space").evaluate("plot => plot.layout.scene.camera.eye")


def test_the_surface_keeps_its_turn_and_its_points_sit_where_plotly_would_put_them(visit):
    tab = visit("/?iteration=1&step=3", reduced_motion="reduce")
    tab.click("Surface")
    tab.page.wait_for_selector(f".sv-layer:has(> {DRAWN}) .sv-labels text")
    usual = eye(tab)
    tab.drag(centre(tab.stage.bounding_box()), (80, 20))
    tab.address_has("view=surface&turn=-98,37")
    tab.page.wait_for_function("document.querySelector('.sv-space').layout.scene.camera.eye.x < -0.2")
    tab.wait_until_idle()
    turned = eye(tab)
    assert turned != usual
    # C is (−1.5, 2), where f = 65.8125. Plotly's own ticks say where that lies in its cube.
    anchor = tab.page.locator(".sv-space").evaluate("""async (plot) => {
      const [x, y, z] = [-1.5, 2, 65.8125].map((value, axis) => {
        const { tickvals: [a, b], ticktext } = plot.layout.scene["xyz"[axis] + "axis"];
        const [p, q] = ticktext.map((text) => Number(text.replace("−", "-")));
        return a + ((b - a) * (value - p)) / (q - p);
      });
      await Plotly.relayout(plot, { "scene.annotations": [{ x, y, z, text: "o", showarrow: false }] });
      // WebGL places the annotation in its next frames.
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      return plot.querySelector(".annotation-text").getBoundingClientRect().toJSON();
    }""")
    assert centre(tab.boxes('[data-symbol="circle"]')[0]) == pytest.approx(centre(anchor), abs=4)
    tab.press("Space")
    tab.says("Iteration 2")
    tab.press("End")
    tab.says("Converged")
    assert eye(tab) == turned


def test_without_webgl_the_contours_stay(visit):
    tab = visit()
    tab.page.add_init_script(NO_WEBGL)
    tab.page.reload()
    tab.click("Surface")
    tab.shows("no WebGL")
    assert len(tab.vertices()) == 3


def test_a_formula_in_other_dimensions_leads_here(visit):
    tab = visit("/?function=x^2%2By^2")
    tab.enter("Formula", "x^2 + 2y^2 + z^4")
    tab.says("with a tetrahedron")
    tab.address_has("/dimensions")
    expect(tab.stage.locator(f'.sv-layer:has(> {DRAWN}) [data-symbol="circle"]')).to_have_count(4)
    assert sorted(tab.stage.locator(".sv-labels text").all_text_contents()) == ["A", "B", "C", "V₂"]
    tab.press("Shift+ArrowRight")
    tab.page.wait_for_selector(f".sv-layer:has(> {DRAWN}) .sv-labels text")
    tab.click("Export")
    pixels = np.asarray(Image.open(io.BytesIO(download(tab, "PNG"))).convert("RGB"), dtype=int)[:1100]
    assert (pixels[..., 0] - pixels[..., 2] > 50).mean() > 0.002, "The yellow tetrahedron is missing."
    assert (pixels[..., 2] - pixels[..., 0] > 5).mean() > 0.05, "The blue level surfaces are missing."
    tab.click("Close")
    tab.enter("Formula", "(t - 3)^2")
    tab.says("with a segment")
    assert len(tab.vertices()) == 2
    tab.enter("Formula", "x1 + x31")
    expect(tab.page.get_by_role("alert")).to_contain_text("31 variables; the limit is 30")
    tab.page.get_by_role("link", name="Explore").click()
    expect(tab.field("Formula")).to_have_value("x^2+y^2")


def test_a_long_run_in_thirty_variables_is_light(visit):
    tab = visit("/dimensions?function=rosenbrock&start=1,2,3,4")
    sizes = []
    session = tab.page.context.new_cdp_session(tab.page)
    session.send("Network.enable")
    session.on("Network.webSocketFrameReceived", lambda event: sizes.append(len(event["response"]["payloadData"])))
    tab.page.on("response", lambda response: sizes.append(len(response.body()) if "/chapter" in response.url else 0))
    tab.page.get_by_role("spinbutton", name="Variables").fill("30")
    tab.press("Enter")
    tab.says("31 vertices")
    tab.page.get_by_role("slider", name="Timeline").fill("5000")
    tab.says("Iteration 5000 · Keep")
    assert tab.stage.locator(".sv-simplexes .js-line").count() == 31
    tab.page.get_by_text("Thickness").scroll_into_view_if_needed()
    assert 100_000 < sum(sizes) < 5_000_000


def test_why_it_slows_down(visit):
    tab = visit("/dimensions?show=slowdown", ready=".sv-slowdown .js-plotly-plot")
    expect(tab.page.get_by_role("row", name="10 1,228 898")).to_be_visible()
    expect(tab.page.get_by_role("row", name="20 12,614 2,259")).to_be_visible()
    tab.shows("The counts here are the same.")


LAPTOP = {"width": 1280, "height": 800}


def test_a_long_answer_is_not_cut_off(visit):
    tab = visit("/dimensions?function=sphere&start=1,2,3,4,5,6,7,8,9,10", viewport=LAPTOP)
    tab.press("End")
    tab.says("Best")
    assert "…" not in tab.narration.inner_text()
    assert tab.narration.evaluate("text => text.scrollWidth - text.clientWidth") == 0


def test_the_numbers_of_the_z_axis_are_inside_the_picture(visit):
    tab = visit("/dimensions?function=x^2%2B2y^2%2Bz^4", viewport=LAPTOP, reduced_motion="reduce")
    tab.press("End")
    tab.says("Converged")
    tab.page.wait_for_selector(DRAWN)
    tab.wait_until_idle()
    # WebGL draws the numbers, so only pixels can show that none reaches the edge.
    pixels = np.asarray(Image.open(io.BytesIO(tab.stage.screenshot())).convert("L"))
    assert pixels[:, :3].min() > 220
    assert pixels[:, 3:100].min() < 160
