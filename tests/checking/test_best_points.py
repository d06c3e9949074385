"""Logs that hold only the best point of each iteration."""

import re

import pytest

from simplexviz import InputError, check, minimize
from simplexviz.functions.builtin import read_function
from tests.checking.programs import student

START = [(-1.2, 1), (-0.3, 1.1), (-1.1, 1.9)]
USUAL = {"alpha": 1, "gamma": 2, "rho": 0.5, "sigma": 0.5}


def best_points(**settings):
    result = minimize("rosenbrock", simplex=START, **{"rules": "standard", "max_iterations": 40, **settings})
    return [" ".join(map(repr, move.points[0])) for move in result.iterations]


@pytest.mark.parametrize(("name", "value"), [("rho", 0.4), ("gamma", 2.5), ("alpha", 1.2)])
def test_one_unusual_coefficient_is_found(name, value):
    report = check("rosenbrock", "\n".join(best_points(**{name: value})), simplex=START)
    assert (report.verdict, report.iterations, report.coefficients[name]) == ("follows", 40, value)


def test_a_given_coefficient_is_not_replaced_by_one_that_fits():
    with pytest.raises(InputError, match="cannot tell a mistake from another version"):
        check("rosenbrock", "\n".join(best_points(rho=0.4)), simplex=START, rho=0.5)


@pytest.mark.parametrize("left_out", range(2, 38, 3))
def test_lines_that_are_left_out_are_no_mistake(left_out):
    lines = best_points()
    del lines[left_out : left_out + 3]
    try:
        assert check("rosenbrock", "\n".join(lines), simplex=START, rules="standard", **USUAL).verdict == "follows"
    except InputError as refusal:
        assert re.search("match a run from that start only up to|come in other iterations", str(refusal))


def test_a_best_point_that_stands_still_where_the_method_moves_on_is_not_passed():
    lines = best_points()
    with pytest.raises(InputError, match="From line 12 on its best point stands still"):
        check("rosenbrock", "\n".join(lines[:12] + lines[11:12] * 28), simplex=START)
    with pytest.raises(InputError, match="From line 1 on its best point stands still"):
        check("rosenbrock", "-1.2 1.0\n" * 8, simplex=[(-1.2, 1), (-1.2, 2.1), (-1.1, 1.9)])


@pytest.mark.parametrize("rules", ["standard", "greedy", "haupt"])
def test_the_best_call_so_far_is_no_mistake_although_it_may_be_refused(rules):
    result = minimize("rosenbrock", simplex=START, rules=rules, max_iterations=30)
    made = [*result.start, *(trial for move in result.iterations for trial in move.trials)]
    best = (min(made[:count], key=lambda one: one.value) for count in range(1, len(made) + 1))
    with pytest.raises(InputError, match="cannot tell a mistake from another version"):
        check(
            "rosenbrock", "\n".join(" ".join(map(repr, one.point)) for one in best), simplex=START, rules=rules, **USUAL
        )


def student_best_points(slip, start=START, iterations=30):
    history = student(read_function("rosenbrock").at, start, slip, iterations)[1]
    return [" ".join(repr(float(x)) for x in simplex[0][0]) for simplex in history]


@pytest.mark.parametrize("slip", ["always expands", "never expands", "shrinks after lost expansion"])
def test_a_wrong_decision_departs_at_the_first_best_point_that_differs(slip):
    right, wrong = student_best_points(""), student_best_points(slip)
    first = next(at for at, line in enumerate(wrong) if line != right[at])
    report = check("rosenbrock", "\n".join(wrong), simplex=START, rules="standard", **USUAL)
    assert (report.departure.iteration, report.departure.line) == (first, first + 1)


@pytest.mark.parametrize("iterations", [4, 8, 15])
def test_a_restart_from_the_best_point_is_no_mistake(iterations):
    first = student_best_points("", iterations=iterations)
    x, y = map(float, first[-1].split())
    second = student_best_points("", [(x, y), (x + 0.13, y), (x, y + 0.13)])
    with pytest.raises(InputError, match="cannot tell a mistake from another version"):
        check("rosenbrock", "\n".join(first + second), simplex=START, rules="standard", **USUAL)


def test_the_right_best_points_in_the_wrong_iterations_are_not_passed():
    lines = best_points()
    with pytest.raises(InputError, match="some come in other iterations"):
        check("rosenbrock", "\n".join(lines[:15] + lines[14:]), simplex=START)
