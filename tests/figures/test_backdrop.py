import base64

import numpy as np
import pytest

from simplexviz.figures.backdrop import GAP, REACH, backdrop, value_text
from simplexviz.settings.model import read_settings
from simplexviz.story.camera import View

PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


def read_shown(text):
    return float(text.replace("×10", "e").translate(PLAIN))


def function_of(text):
    return read_settings({"function": text}).function


@pytest.mark.parametrize(
    ("text", "view", "sign"),
    [
        ("himmelblau", View((0.0, 0.0), 6.0), 1.0),
        ("himmelblau", View((0.0, 0.0), 1e30), 1.0),
        ("himmelblau", View((3.0, 2.0), 1e-11), 1.0),
        ("3.58 + x^2 + y^2", View((0.0, 0.0), 1e-5), 1.0),
        ("7 - x^2 - 2y^2", View((1.0, 0.0), 2.0), -1.0),
    ],
)
def test_a_contour_has_the_value_that_it_is_labelled_with(text, view, sign):
    function = function_of(text)
    drawn = backdrop(function, view, sign)
    values = np.array([read_shown(value) for value in drawn["values"]])
    assert len(values) > 8
    assert (sign * np.diff(values) > 0).all()
    for packed, value, gap in zip(drawn["levels"], values, np.abs(np.gradient(values)), strict=True):
        codes = np.frombuffer(base64.b64decode(packed), "<u2").reshape(-1, 2)
        shares = codes[((codes > 0) & (codes < GAP - 1)).all(axis=1)] / (GAP - 1)
        points = view.centre + (2 * shares - 1) * REACH * view.radius
        assert np.abs(function.on(points.T) - value).max() < 0.1 * gap


@pytest.mark.parametrize(
    ("text", "view", "shown"),
    [
        ("himmelblau", View((0.0, 0.0), 6.0), "170"),
        ("x + y", View((3.58, 1.25e-9), 1e-10), "3.58000000125"),
        ("sqrt(x) + y", View((-1.0, 0.0), 1.0), "undefined"),
    ],
)
def test_the_value_under_the_pointer_has_the_digits_that_the_zoom_needs(text, view, shown):
    assert value_text(function_of(text), view) == shown
