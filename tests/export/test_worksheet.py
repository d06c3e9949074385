import re

import numpy as np
import pytest

from simplexviz.engine.record import named_points
from simplexviz.export.worksheet import worksheet
from simplexviz.practice.problems import seeded_problems

MARK = r'cx="([^"]+)" cy="([^"]+)" r="0.18"/><text[^>]*>(.*?)<'


def plots(seed, with_answers):
    return re.findall("<svg.*?</svg>", worksheet(seed, "haupt", with_answers))


def test_letters_on_a_worksheet_stand_outside_the_triangle():
    plots = re.findall("<svg.*?</svg>", worksheet(1, "haupt", False))
    assert len(plots) == 10
    for plot in plots:
        found = np.array(re.findall(r'cx="(.+?)" cy="(.+?)" r="0.18"/><text x="(.+?)" y="(.+?)"', plot), dtype=float)
        corners, letters = found[:, :2], found[:, 2:] - [0, 0.3]
        weights = np.linalg.solve(np.c_[corners, np.ones(3)].T, np.c_[letters, np.ones(3)].T)
        assert (np.diag(weights) > 1).all()


def test_the_key_is_apart_from_the_worksheet():
    sheet, key = (worksheet(5, "standard", with_answers) for with_answers in (False, True))
    assert sheet.count("<svg") == key.count("<svg") == 10
    assert re.findall("Operation: <b>(.*?)<", key) == [
        p.record.iterations[0].operation.words for p in seeded_problems(5, "standard")
    ]
    assert "Operation: <b>" not in sheet
    assert ">D</text>" not in sheet


@pytest.mark.parametrize("seed", [1, 77])
def test_the_key_keeps_the_letters_of_the_sheet_and_the_axes_hold_its_points(seed):
    for sheet, key, problem in zip(plots(seed, False), plots(seed, True), seeded_problems(seed, "haupt"), strict=True):
        given, solved = (
            {(float(x), -float(y)): name for x, y, name in re.findall(MARK, each)} for each in (sheet, key)
        )
        points = named_points(problem.record.iterations[0])
        assert sorted(given.values()) == list("PQR")
        for role in "ABC":
            assert f"{given[points[role].point]} = {role}<" in key
        ticks = [float(text.replace("−", "-")) for text in re.findall('class="tick"[^>]*>(.*?)<', sheet)]
        assert min(ticks) < np.min(list(solved)) < np.max(list(solved)) < max(ticks)


def test_contours_carry_their_true_heights():
    for plot, problem in zip(plots(1, False), seeded_problems(1, "haupt"), strict=True):
        labels = re.findall('class="height" x="(.+?)" y="(.+?)">(.+?)<', plot)
        assert len(labels) >= 3
        for x, y, height in labels:
            there = problem.settings.function.at((float(x), 0.25 - float(y)))
            assert float(height.replace("−", "-")) == pytest.approx(there, abs=1)


def test_the_operations_of_the_rules_are_listed():
    listed = re.findall("☐ (.*?)<", worksheet(1, "inside-only", False))
    assert listed == ["reflect", "expand", "contract inside", "shrink"] * 10
