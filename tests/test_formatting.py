import re

import pytest

from simplexviz.export.latex import latex_lines
from simplexviz.export.tables import terminal_lines
from simplexviz.formatting import digits_to_tell_apart, zeroing_residue
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.chapters import tell_chapter
from simplexviz.story.steps import opening_step


@pytest.mark.parametrize(
    ("values", "digits"), [([0.1 + 0.2, 0.3], 4), ([0.1 + 0.2, 0.3, 0.300001], 6), ([1, 1 + 1e-12], 13), ([], 4)]
)
def test_digits_tell_apart_all_but_rounding_error(values, digits):
    assert digits_to_tell_apart(values) == digits


def test_a_residue_is_zero_but_a_small_axis_keeps_its_values():
    assert zeroing_residue([(0.1, 1e-20), (0.3, 3e-20)])((0.1 + 0.2 - 0.3, 2e-20)) == (0, 2e-20)


def test_no_digits_of_rounding_error_are_shown():
    run = solve(read_settings({"function": "-x*y*(1-x-y)/8", "start": "0.2, 0.2", "max-iterations": "8"}))
    steps = [step for section in tell_chapter(run, 0)["sections"] for step in section["steps"]]
    steps.append(opening_step(run.record, run.settings.plan))
    sentences = [text for step in steps for text in (step["text"], *step["formulas"])]
    for shown in (sentences, terminal_lines(run), latex_lines(run)):
        text = " ".join(shown)
        assert "0.012" in text
        assert not re.search("0{8}|9{8}", text)
