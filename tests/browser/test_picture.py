"""The numbers on the picture, its shape in a tall window, and what is saved of it."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.browser.tab import centre
from tests.browser.test_class import download
from tests.figures.test_backdrop import read_shown


def overlap(a, b):
    return a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"] and b["top"] < a["bottom"]


def himmelblau(x, y):
    return (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2


def saved_words(tab):
    tab.click("Export")
    texts = ElementTree.fromstring(download(tab, "SVG")).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(text.itertext()).replace("\u200b", "") for text in texts]


@pytest.mark.parametrize("camera", [(0, 0, 1e-4), (3.58442834033, -1.848126526964, 1e-12), (0, 0, 1e30)])
def test_each_tick_read_alone_is_the_coordinate_where_it_stands(visit, camera):
    tab = visit(f"/?camera={','.join(map(str, camera)).replace('+', '')}")
    tab.settle()
    [ground], ticks = tab.boxes(".sv-ground"), tab.boxes(".sv-ticks text")
    texts = tab.stage.locator(".sv-ticks text").all_text_contents()
    scale = min(ground["width"], ground["height"]) / 2 / camera[2]
    axes = [int(tick["bottom"] < ground["bottom"] - 10) for tick in ticks]
    assert min(axes.count(0), axes.count(1)) >= 2
    for text, tick, axis in zip(texts, ticks, axes, strict=True):
        pixels = (centre(tick)[axis] - centre(ground)[axis]) * (1, -1)[axis]
        assert (read_shown(text.split("= ")[-1]) - camera[axis]) * scale == pytest.approx(pixels, abs=4)
    assert not any(overlap(*pair) for pair in combinations(ticks, 2))
    covers = tab.boxes(".sv-minimap, .sv-key, .sv-stage-tools")
    assert not any(overlap(tick, cover) for tick in ticks for cover in covers)


def test_a_few_contours_are_labelled_clear_of_the_points(visit):
    tab = visit("/")
    for _ in range(6):
        tab.settle()
        values, others = tab.boxes(".sv-levels text"), tab.boxes(".sv-labels text, .sv-dots path, .sv-ticks text")
        assert 2 <= len(values) <= 4
        assert not any(overlap(value, other) for value in values for other in others)
        tab.press("Shift+ArrowRight", "ArrowRight", "ArrowRight")


def test_f_is_given_under_the_pointer(visit):
    tab = visit("/?camera=1,-2,3")
    tab.settle()
    tab.page.mouse.move(*centre(tab.boxes(".sv-ground")[0]))
    readout = tab.page.get_by_test_id("readout")
    expect(readout).to_be_visible()
    x, y, f = map(read_shown, re.fullmatch(r"f\((.*), (.*)\) = (.*)", readout.inner_text()).groups())
    assert (x, y) == pytest.approx((1, -2), abs=0.03)
    assert f == pytest.approx(himmelblau(x, y), abs=0.05)
    tab.page.mouse.move(5, 5)
    expect(readout).to_be_hidden()


def test_an_offline_page_opens_where_it_was_exported(visit, tmp_path):
    tab = visit("/?iteration=1&step=3&path=1")
    tab.press("Shift+ArrowRight", "ArrowRight")
    tab.says("Iteration 2")
    tab.settle()
    heading = tab.narration.locator("h2").inner_text()
    tab.click("Export")
    (file := tmp_path / "run.html").write_bytes(download(tab, "Page for offline use"))
    offline = visit(file.as_uri(), offline=True)
    offline.says(heading)
    expect(offline.reach("Whole run")).to_have_attribute("aria-pressed", "true")
    offline.settle()
    offline.page.mouse.move(*centre(offline.boxes(".sv-ground")[0]))
    readout = offline.page.get_by_test_id("readout")
    expect(readout).to_contain_text("between the contours")
    low, high = map(read_shown, readout.inner_text().split("= ")[1].split(" and "))
    assert low < himmelblau(0, 0) < high


def test_the_whole_run_is_saved_with_a_legend_and_without_the_step(visit):
    words = saved_words(visit("/?path=1&iteration=1&step=3&rho=0.4"))
    assert "Himmelblau: f(x, y) = (x^2 + y - 11)^2 + (x + y^2 - 7)^2" in " ".join(words), words[-12:]
    assert {"reflect (r)", "start", "end", "best point so far"} <= set(words)
    assert re.search(r"ρ = 0\.4.*\d+ evaluations · ends at", " ".join(words))
    assert not [text for text in words if re.match(r"[A-G](:|$)|Iteration", text)]


@pytest.mark.parametrize("size", [(900, 1400), (1100, 1900), (768, 1024), (1100, 1200)])
def test_a_tall_window_is_filled_without_stretching(visit, size):
    tab = visit("/?iteration=2", viewport=dict(zip(("width", "height"), size, strict=True)))
    tab.settle()
    stage, [ground] = tab.stage.bounding_box(), tab.boxes(".sv-ground")
    assert np.allclose([ground["width"], ground["height"]], [stage["width"], stage["height"]], atol=2)
    plot = tab.page.locator(".sv-profile-plot").bounding_box()
    assert 80 < plot["height"] < plot["width"]


def test_the_start_says_that_it_can_be_dragged_and_a_step_shows_the_values_it_compares(visit):
    tab = visit("/")
    assert np.allclose(sorted(tab.vertices()), sorted(map(centre, tab.boxes(".sv-handle"))), atol=1)
    tab.shows("Drag the triangle")
    tab.press("ArrowRight", "ArrowRight", "ArrowRight")
    expect(tab.stage.locator(".sv-labels text")).to_have_text(["C: 65.81", "B: 286.3", "A", "M", "D: 130"])
    expect(tab.page.get_by_text("Drag the triangle")).to_be_hidden()


def test_a_term_explains_itself_to_the_mouse_and_the_keyboard(visit):
    tab = visit("/?iteration=1&step=1")
    meaning = tab.page.locator(".sv-meaning")
    tab.narration.locator(".sv-term").hover()
    expect(meaning).to_contain_text("A vertex is a corner")
    tab.page.mouse.move(5, 5)
    expect(meaning).to_have_count(0)
    tab.narration.focus()
    tab.press("Tab")
    expect(meaning).to_be_visible()
    tab.press("ArrowRight")
    tab.says("Find M")
    expect(meaning).to_have_count(0)
    expect(tab.narration).to_be_focused()


def test_the_timeline_is_lettered_as_the_chosen_book(visit):
    expect(visit("/?letters=rao").page.locator(".sv-legend b")).to_have_text(["r", "e", "oc", "ic", "S"])
