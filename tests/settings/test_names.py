from collections import namedtuple
from math import inf

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import Bounds, LinearConstraint

from simplexviz.errors import InputError
from simplexviz.export.saved import json_lines, open_saved
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.settings.points import lists_vertices

XY, INDEXED = "x^2 + y^2", "x1^2 + x2^2"
TRIANGLE = ((0, 0), (1, 0), (0, 2))


def read(function=XY, **given):
    settings = read_settings({"function": function, **given})
    if isinstance(function, str):
        assert read_settings(settings.fields).plan == settings.plan
    return settings


@pytest.mark.parametrize("function", [XY, INDEXED])
@pytest.mark.parametrize(
    "start",
    [
        *["y=2, x=1", "x_2 = 2; x_1 = 1", "x₂=2 and x₁=1", "x[1]=2, x[0]=1", "{'y': 2, 'x': 1}", "(y, x) = (2, 1)"],
        *["x0 = (1, 2)", "x^(0) = [1, 2]^T", "[1; 2]'", "(1, 2)ᵀ", "c(1,2)", "np.array([1., 2.])", "c(y=2, x=1)"],
        *["P(1, 2)", "x0 = (y=2, x=1)", r"\begin{pmatrix} 1 \\ 2 \end{pmatrix}", "X=1,Y=2", "par <- c(1, 2)"],
        *[{"y": 2, "x": 1}, np.array([[1], [2]]), {"a": 1, "b": 2}.values(), pd.Series([1, 2])],
        *["{y -> 2, x -> 1}", "y(2), x(1)", "sqrt(1), sqrt(4)", r"\begin{bmatrix} 1 & 2 \end{bmatrix}^\top"],
        *[namedtuple("P", "y x")(2, 1), np.array((2, 1), dtype=[("y", float), ("x", float)])],
        *[pd.Series({"y": 2, "x": 1}), pd.DataFrame({"y": [2], "x": [1]}), pd.DataFrame([1, 2])],
    ],
)
def test_a_start_goes_to_its_variables(function, start):
    assert read(function, start=start).start == (1, 2)


def test_names_in_other_spellings():
    assert read("f(r, θ) = r + θ", start="theta=2, r=1").start == (1, 2)
    assert read(start="y0=2, x0=1").start == (1, 2)
    assert read(start="x = y = 1,5").start == (1.5, 1.5)


@pytest.mark.parametrize(
    "simplex",
    [
        *["A(0,0), B(1,0), C(0,2)", "x1=(0,0), x2=(1,0), x3=(0,2)", "y=[0,0,2], x=[0,1,0]", "A=0,0; B=1,0; C=0,2"],
        *["(y=0,x=0), (y=0,x=1), (x=0,y=2)", "[0,0]^T, [1,0]^T, [0,2]^T", "sim = [[0,0],[1,0],[0,2]]"],
        *["[0 1 0; 0 0 2]'", r"\begin{pmatrix} 0 & 0 \\ 1 & 0 \\ 0 & 2 \end{pmatrix}"],
        *[pd.DataFrame({"y": [0, 0, 2], "x": [0, 1, 0]}), {"y": [0, 0, 2], "x": [0, 1, 0]}, pd.DataFrame(TRIANGLE)],
    ],
)
@pytest.mark.parametrize("function", [XY, "sphere"])
def test_vertices_go_to_their_variables(function, simplex):
    assert read(function, simplex=simplex).problem.simplex == TRIANGLE


@pytest.mark.parametrize(
    ("sides", "ways"),
    [
        (
            [(0, 5), (0, 2)],
            [
                *["0 <= y <= 2, 0 <= x <= 5", "0<y<2,0<x<5", "y in [0,2], x ∈ [0, 5]", "y: 0..2, x: 0..5"],
                *["5 >= x >= 0 and 2 ≥ y ≥ 0", r"0 \le y \leq 2,\; 0 \le x \le 5", "x, y >= 0, x <= 5, y <= 2"],
                *["{'y': (0, 2), 'x': (0, 5)}", "(y, x) ∈ [0,2]×[0,5]", "lb=[0,0], ub=[5,2]", "y=0,2; x=0,5"],
                *["<0,5>, <0,2>", "0:5, 0:2", {"y": (0, 2), "x": (0, 5)}, Bounds(0, [5, 2])],
                *["y(0,2), x(0,5)", "s.t. 0 <= y <= 2, 0 <= x <= 5", "ylim=[0,2], xlim=[0,5]"],
                *[[slice(0, 5), slice(0, 2)], pd.IntervalIndex.from_tuples([(0, 5), (0, 2)])],
                pd.DataFrame({"high": [2, 5], "low": [0, 0]}, index=["y", "x"]),
                pd.DataFrame({"y": [0, 2], "x": [0, 5]}),
            ],
        ),
        (
            [(-5, 5)] * 2,
            ["-5 <= x,y <= 5", "-5 <= x_i <= 5", "|x| <= 5, |y| <= 5", "[-5,5]^2", "-5,5", "x ∈ [-5,5]²", (-5, 5)],
        ),
        ([(0, inf)] * 2, [">= 0", "x_i >= 0, i = 1, ..., n", "xi ≥ 0 for all i", "Bounds(0, np.inf)"]),
        ([(-inf, inf), (0, inf)], ["x ∈ ℝ, y ≥ 0", [None, (0, None)], {"y": (0, None)}]),
        ([(0.5, inf), (-inf, inf)], ["x >= 0.5", "0,5 <= x", "x1 ≥ 1/2", np.array([(0.5, None), (None, inf)])]),
    ],
)
def test_bounds_go_to_their_variables(sides, ways):
    for bounds in ways:
        assert list(read(bounds=bounds).problem.bounds.sides) == sides, bounds


def test_a_callable_takes_generators_and_the_names_of_its_start():
    assert read(sum, start=(x for x in (1, 2)), bounds=zip([0, 0], [5, 3], strict=True)).start == (1, 2)
    assert read(sum, start={"b": 1, "a": 2}, bounds={"a": (0, 3)}).problem.bounds.sides[1] == (0, 3)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"start": "a=1, b=2, c=3"}, "which has x and y"),
        ({"start": "a=1, y=2"}, "which has x and y"),
        ({"start": "x=1, x=2"}, "twice"),
        ({"start": "1, x=2"}, "Only some"),
        ({"start": "1 - 2"}, "two readings"),
        ({"start": "2(3)"}, "calculation"),
        ({"start": "-(1, 2)"}, "calculation"),
        ({"start": {1, 2}}, "no order"),
        ({"bounds": "z >= 0"}, "which has x and y"),
        ({"bounds": "x[1] >= 0"}, "two readings"),
        ({"bounds": "x >= 0, x + y <= 1"}, "1000*max(0, x+y - 1)^2"),
        ({"bounds": "x^2 + y^2 <= 1"}, "1000*max(0, x^2+y^2 - 1)^2"),
        ({"bounds": "xy >= 1"}, "1000*max(0, 1 - xy)^2"),
        ({"bounds": "x = y + 1"}, "1000*(x - (y+1))^2"),
        ({"bounds": "max(x, y) <= 1"}, "1000*max(0, max(x, y) - 1)^2"),
        ({"bounds": "x != 0"}, "not a bound"),
        ({"bounds": LinearConstraint([[1, 1]], 0, 1)}, "penalty"),
        ({"bounds": [{"type": "ineq", "fun": sum}]}, "penalty"),
        ({"bounds": ([0, 0], [5, 5])}, "lb=[0, 0]"),
        ({"window": "x in [0, 5]"}, "each variable"),
        ({"bounds": "x <= 2y"}, "penalty"),
        ({"bounds": "[0,1]^3"}, "number of variables"),
        ({"size": "1; 2; 3"}, "one for each"),
        ({"size": "x=2"}, "y is missing"),
        ({"beta": 0.5}, "rho"),
        ({"maxiter": 5}, "max-iterations"),
        ({"stop": "xatol=1e-3"}, "gap"),
    ],
)
def test_refusals_name_the_cause(given, message):
    with pytest.raises(InputError) as refusal:
        read(**given)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("function", "named", "plain"),
    [
        (XY, {"start": "a=1, b=2"}, {"start": "1, 2"}),
        ("r^2 + h", {"start": "x=1, y=2"}, {"start": "1, 2"}),
        (XY, {"start": {"q": 1, "p": 2}}, {"start": "1, 2"}),
        (XY, {"simplex": "a=0, b=0; a=1, b=0; b=2, a=0"}, {"simplex": TRIANGLE}),
        (XY, {"bounds": "a >= 0, 0 <= b <= 5, a <= 3"}, {"bounds": "0,3; 0,5"}),
        (XY, {"start": "a=1, b=4", "bounds": "0<b<5, 0<a<3"}, {"start": "1, 4", "bounds": "0,3; 0,5"}),
    ],
)
def test_names_that_are_all_strangers_go_in_order_with_a_warning(function, named, plain):
    settings = read(function, **named)
    assert settings.plan == read(function, **plain).plan
    assert [warning.code for warning in settings.warnings] == ["doubtful_reading"]


def test_strangers_still_tell_a_start_from_a_simplex():
    assert lists_vertices("a=0, b=0; a=1, b=0; a=0, b=2", ("x", "y"), False)
    assert not lists_vertices("a=1, b=2", ("x", "y"), True)


def test_a_size_for_each_axis():
    for size in ("0.5; 10", "y=10, x=0,5", [0.5, 10]):
        plan = read(start="1,2", size=size).plan
        assert (plan.problem.simplex, plan.restart_size) == (((1, 2), (1.5, 2), (1, 12)), (0.5, 10))
    assert read(size="0,5").shape == ("axes", 0.5)
    unit, stretched = (read(start="0,0", shape="regular", size=size).problem.simplex for size in (1, (2, 8)))
    assert np.array_equal(np.array(unit) * (2, 8), stretched)


def test_a_size_for_each_axis_is_saved():
    settings = read(start="1,2", size="0.5; 10", restarts=1)
    assert open_saved("".join(json_lines(solve(settings))).encode())[0].plan == settings.plan


def test_a_size_with_a_comma_between_two_whole_numbers_is_doubtful():
    settings = read(size="1,5")
    assert (settings.shape[1], [warning.code for warning in settings.warnings]) == (1.5, ["doubtful_reading"])
    assert not read(size="0,5").warnings


def test_a_callable_gets_labelled_coordinates_in_their_own_order():
    settings = read(sum, start=pd.Series({"y": 2, "x": 1}), bounds={"x": (0, 3)})
    assert (settings.start, settings.problem.bounds.sides[1]) == ((2, 1), (0, 3))
    assert read(sum, start=pd.DataFrame({"y": [2], "x": [1]})).start == (2, 1)
    assert read(sum, simplex=pd.DataFrame(TRIANGLE, columns=["y", "x"])).problem.simplex == TRIANGLE


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        *[(point, [False, False]) for point in ("1,2", "y=2, x=1", "y=2,5; x=1,5", "[1; 2]'")],
        *[(vertices, [True, True]) for vertices in ("0,0; 1,0; 0,2", "y=[0,0,2], x=[0,1,0]")],
        *[(neither, [False, True]) for neither in ("0,0; 1,1", "(0,0), (1,1)", "oops")],
    ],
)
def test_one_field_takes_a_start_or_vertices(text, verdicts):
    assert [lists_vertices(text, ("x", "y"), was_vertices) for was_vertices in (False, True)] == verdicts


@pytest.mark.parametrize("text", ["booth.", "Booth, ", "booth;"])
def test_a_functions_name_may_bring_a_sentences_punctuation(text):
    assert read_settings({"function": text}).fields == read_settings({"function": "booth"}).fields
