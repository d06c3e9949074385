import random
from functools import cache

import pytest

from simplexviz.engine.rules import RULE_SETS
from simplexviz.homework.answers import blank_iteration
from simplexviz.homework.class_list import Member
from simplexviz.homework.setting import set_homework
from simplexviz.homework.steps import mark_problem
from simplexviz.homework.typed_numbers import is_near, typed_number
from simplexviz.practice.problems import seeded_problems
from simplexviz.settings.model import read_settings
from tests.homework.students import SLIPS, worked


@cache
def problems(rules):
    homework = set_homework([Member(str(n), str(n)) for n in range(4)], "secret", iterations=2, rules=rules)
    runs = [homework.solved(exercise) for student in homework.students for exercise in student.exercises]
    # Practice problems begin with every operation, a shrink too.
    return [run.settings for run in (*runs, *seeded_problems(1, rules)[:5])]


def lost(settings, typed):
    return [(mark.iteration, mark.step) for mark in mark_problem(settings, typed) if not mark.is_earned]


def bowl(**more):
    return read_settings({"function": "x^2 + 2y^2", "simplex": "2,2; 6,2; 4,6", **more})


@pytest.mark.parametrize("rules", RULE_SETS)
def test_one_slip_that_is_carried_on_costs_one_mark(rules):
    draw = random.Random(1)
    for settings in problems(rules):
        for slip, step in SLIPS.items():
            for when in (0, 1):
                typed = worked(settings, 3, slip, when, draw)
                if slip == "comparison" and typed == worked(settings, 3):
                    continue  # Which of two failed contractions is the better leaves no trace.
                ((iteration, where),) = lost(settings, typed) or [(None, (slip, typed))]
                assert iteration == when + 1, where
                assert where in ([step] if step else ["points tried", "operation"])


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("digits", [2, 12])
def test_right_work_loses_nothing_even_if_rounded_at_every_step(rules, digits):
    for settings in problems(rules):
        assert lost(settings, worked(settings, 4, digits=digits)) == []


@pytest.mark.parametrize("cell", ["Af", "Cx", "Mx"])
@pytest.mark.parametrize("text", ["77", "", "abc", "1e999"])
def test_a_mistyped_number_that_is_not_carried_on_costs_one_mark(cell, text):
    for settings in problems("standard"):
        typed = worked(settings, 2)
        typed[0][cell[0]][cell[1]] = "-777" if text == "77" else text
        assert lost(settings, typed) == [(1, "centroid" if cell[0] == "M" else "ranking")]


def test_a_blank_earns_nothing_and_later_steps_are_marked_from_the_right_numbers():
    typed = worked(bowl(), 2)
    assert len(lost(bowl(), [blank_iteration()] * 2)) == 8
    assert [iteration for iteration, _ in lost(bowl(), [blank_iteration(), typed[1]])] == [1] * 4


def test_zeros_everywhere_earn_nothing():
    zero = {"x": "0", "y": "0", "f": "0"}
    typed = {"A": zero, "B": zero, "C": zero, "M": {"x": "0", "y": "0"}, "tried": [{"label": "D", **zero}]}
    assert len(lost(bowl(), [{**typed, "operation": "shrink"}])) == 4


def test_a_known_slip_is_named_in_the_teachers_letters():
    settings = bowl(letters="mathews-fink")
    (fault,) = mark_problem(settings, worked(settings, 1, "centroid of all"))[1].faults
    assert fault.sentence.startswith("M = (G + B)/2 = (4, 2), but you have (4, 3.33")
    assert fault.advice == "That is the mean of all the vertices. Is W left out of it?"


def test_a_needless_shrink_costs_one_mark_and_is_named():
    (typed,) = worked(bowl(), 1)
    assert typed["operation"] == "reflect"
    typed["operation"] = "shrink"
    typed["tried"] += [{"label": "B′", "x": "4", "y": "2", "f": "24"}, {"label": "A′", "x": "3", "y": "4", "f": "41"}]
    then = worked(bowl(simplex="2,2; 4,2; 3,4"), 1)
    (fault,) = [fault for mark in mark_problem(bowl(), [typed, *then]) for fault in mark.faults]
    assert fault.advice == "It should shrink only after a contraction has failed."


@pytest.mark.parametrize(("text", "value"), [("0,5", 0.5), ("1/2", 0.5), ("−2", -2), ("1,125", 1.125), ("x", None)])
def test_numbers_are_read_as_typed(text, value):
    assert typed_number(text) == value


def test_fair_rounding():
    assert all(is_near(*pair) for pair in [(0.13, 0.125), (0.12, 0.125), (12.3, 12.25), (0.66, 2 / 3)])
    assert not any(is_near(*pair) for pair in [(0.3, 0.25), (12, 12.25), (124, 123), (-0.5, 0.5)])


def test_a_shrink_toward_the_wrong_vertex_costs_one_mark_and_is_named():
    shrinking = [settings for settings in problems("haupt") if worked(settings, 1)[0]["operation"] == "shrink"]
    assert shrinking
    for settings in shrinking:
        (typed,) = worked(settings, 1)
        a, b, c = ((float(typed[label]["x"]), float(typed[label]["y"])) for label in "ABC")
        moved = [((x + b[0]) / 2, (y + b[1]) / 2) for x, y in (c, a)]
        for row, point in zip(typed["tried"][-2:], moved, strict=True):
            row.update(x=str(point[0]), y=str(point[1]), f=str(settings.function.at(point)))
        then = worked(read_settings({"function": settings.function.text, "simplex": [b, *moved]}), 1)
        (mark,) = [mark for mark in mark_problem(settings, [typed, *then]) if mark.faults]
        assert mark.faults[0].advice == "Is the simplex sorted, and is it the best vertex that stays?"
