from xml.etree import ElementTree

import pytest

from simplexviz.functions.builtin import read_function


@pytest.mark.parametrize(
    ("text", "shown"),
    [("ackley", "√(x2+y22)"), ("sqrt(1 + x/y)", "√(1+xy)"), ("sqrt(x/y)^3", "(√(xy))3")],
)
def test_a_root_of_a_fraction_needs_no_font_that_can_stretch_its_sign(text, shown):
    math = ElementTree.fromstring(read_function(text).mathml)
    assert math.find(".//msqrt") is None
    assert shown in "".join(math.itertext())


def test_a_root_of_one_line_keeps_its_bar():
    assert "<msqrt>" in read_function("sqrt(x + y)").mathml
