from itertools import permutations
from xml.etree import ElementTree

import pytest

from benchmarks.room_messages import asked_at
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.room.picture import draw
from simplexviz.settings.model import read_settings

PICTURE = asked_at(1)["picture"]
SETTINGS = read_settings({})


def parts(picture, tag, settings=SETTINGS):
    return ElementTree.fromstring(draw(picture, settings)).findall(f".//{{*}}{tag}")


def test_a_point_is_drawn_where_a_tap_would_put_it():
    picture = PICTURE | {"view": ((1, 2), 4), "points": [{"at": (3, 1), "label": "D: 5", "role": "D"}]}
    (dot,) = parts(picture, "circle")
    assert (dot.get("cx"), dot.get("cy"), dot.get("class")) == ("125.0", "62.5", "D")


def test_the_drawing_does_not_tell_the_order_of_the_vertices():
    orders = zip(permutations(PICTURE["triangles"][0]), permutations(PICTURE["points"]), strict=True)
    drawn = {draw(PICTURE | {"triangles": [corners], "points": points}, SETTINGS) for corners, points in orders}
    assert len(drawn) == 1


def test_in_the_fog_the_function_leaves_no_trace():
    other = read_settings({"function": "booth"})
    assert draw(PICTURE, other) != draw(PICTURE, SETTINGS)
    assert draw(PICTURE | {"isFoggy": True}, other) == draw(PICTURE | {"isFoggy": True}, SETTINGS)


def test_a_label_stays_text():
    picture = PICTURE | {"points": [{"at": (0, 3), "label": "<script>&", "role": '"><script>'}]}
    assert "<script>&" in ["".join(text.itertext()) for text in parts(picture, "text")]
    assert parts(picture, "script") == []


def test_a_triangle_too_small_to_see_gets_a_ring():
    tiny = PICTURE | {"triangles": [[(0, 3), (0.01, 3), (0, 3.01)]]}
    assert (len(parts(tiny, "polygon")), len(parts(tiny, "path[@class='ink']"))) == (0, 1)


@pytest.mark.parametrize("function", [*BUILT_IN, "sin(40x) cos(40y)", "log(x) + y"])
@pytest.mark.parametrize("radius", [1e-9, 5, 1e9])
def test_every_picture_is_small(function, radius):
    drawn = draw(PICTURE | {"view": ((1, 1), radius)}, read_settings({"function": function}))
    assert ElementTree.fromstring(drawn).tag.endswith("svg")
    assert len(drawn.encode()) < 20_000
