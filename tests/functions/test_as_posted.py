"""Formulas as they turn up in questions and coursework, with what pasting has done to them."""

import re
from math import atan2, cos, e, exp, hypot, log, pi, sin, sqrt

import pytest

from simplexviz import InputError
from simplexviz.functions.builtin import read_function

x, y = 0.7, 1.3
TROUGHS = [
    "z = f(x,y) = x^2 + y",
    "Minimize f(X) = x1^2 + x2",
    "f: (x,y) ↦ x^2 + y",
    "(a) f(x,y) = x^2 + y,",
    "b) x^2 + y",
    "f(x)=〖(x_1)〗^2+x_2",
    r"{\displaystyle f(x,y)=x^{2}+y}",
    r"\begin{aligned} f(x,y) &= x^2 \\ &+ y \end{aligned}",
    "f[{x_, y_}] := x^2 + y (* cost *)",
    "f[x_?NumericQ, y_?NumericQ] := x^2 + y",
    "const f = ([x, y]) => x**2 + y;",
    "def f(x, *args):\n x = np.asarray(x, dtype=float)\n print(x)\n return x[0]**2 + x[1]",
    "def f(x):\n if x[0] < 0: return float('inf')\n return x[0]**2 + x[1]",
    "clc; clear all;\nf = @(x) sum([x(1)^2 x(2)]);",
    "@(x) sum([1 -1].*[x(1)^2 -x(2)])",
    "@(x) sum([x(1)^2 - 1; x(2) + 1])",
    "function [f, g] = fun(x)\nf = x(1)^2 + x(2);\ng = [2*x(1); 1];\nend",
    "my.fun <- function(x) x[1]^2 + pmax(x[2], 0)",
    "function(x) if (x[1] < 0) 1 else if (x[2] > 1) x[1]^2 + x[2] else 2",
    "function(x) {\n if (x[1] < 0) return(Inf)\n x[1]^2 + x[2]\n}",
    "double f(double x, double y) { if (x > 0) return x*x + y; return 0; }",
]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, x * x + y) for text in TROUGHS),
        ("2πr^2 + 2πrh", 2 * pi * y * y + 2 * pi * x * y),
        ("ab + ac + bc, c = 2", x * y + 2 * x + 2 * y),
        ("³√x + y¹·⁵ + x¹/²", x ** (1 / 3) + y**1.5 + sqrt(x)),
        ("ArcTan[x, y] + Log[2, x]", atan2(y, x) + log(x, 2)),
        ("∑_(i=1)^n▒x_i^2", x * x + y * y),
        ("def f(x):\n return x.T @ x + np.sum(x, axis=0)", x * x + y * y + x + y),
        ("@(x) norm([x(1)-1 x(2)-2])", hypot(x - 1, y - 2)),
        ("e^x - ex + loge(y)", exp(x) - e * x + log(y)),
        ("cos x (1 + sin y) + sin x/x", cos(x) * (1 + sin(y)) + sin(x) / x),
        ("x²√y + √2 + 10^3x + log(x, 2)", x * x * sqrt(y) + sqrt(2) + 1000 * x + log(x, 2)),
    ],
    ids=lambda value: str(value)[:30],
)
def test_read_as_meant_and_without_doubt(text, value):
    function = read_function(text)
    assert (function.n, function.doubts) == (2, ())
    assert function.at((x, y)) == pytest.approx(value, rel=1e-13)


def test_letters_with_several_partners_are_a_product():
    function = read_function("2lw + 2lh + 2wh")
    assert (function.variables, function.doubts) == (("h", "l", "w"), ())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x4 + y4", "write x^4"),
        ("f(x) = x4 - 3x3 + 2", "write x^3"),
        ("ex + ey", "not raised"),
        ("2^xy", "exponent"),
        ("sin2(3πx)", "constant alone"),
        ("cos 2*pi*x", "constant alone"),
        ("ln x(1+y)", "before the bracket"),
        ("sin πx/2", "value is divided"),
        ("tan-1(y/x)", "inverse"),
        ("log3(x)", "not a base"),
        ("log(10, x)", "follows the comma"),
        ("√x²+y²", "root ends"),
        ("√1-x^2", "root ends"),
        ("2³√x", "another root"),
        ("x^T x", "scalar product"),
        ("x*10% + y", "per cent"),
        ("(b) x^2 + y^2", "exercise"),
        ("2. (x-1)^2 + y^2", "exercise"),
        ("@(x) x(1)^2^3", "MATLAB"),
        ("function(x) 3*x[1] %% 2", "unlike in R"),
        ("a = 2\ndef f(x):\n return a*x\na = 3", "above and below"),
    ],
)
def test_a_doubtful_reading_says_so(text, words):
    assert words in " ".join(read_function(text).doubts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("f(x,y) = x2 + y2", "write x^2"),
        ("f(x) = x2 + 54/x", "write x^2"),
        ("f(y,y) = y1 + y2", "twice"),
        ("1.5x10^3*x^2", "power of ten"),
        ("(1+5%)^x", "per cent"),
        ("In(x)", "mean ln"),
        ("function(x) log(x, base = 2)", "cannot be named"),
        ("function(x) { if (x < 0) y <- 1 else y <- 2\n y }", "one expression"),
    ],
)
def test_a_refusal_names_the_way_out(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read_function(text)


@pytest.mark.parametrize("tail", ["*1.0f", "*1.F", " % Ex2", " % ok", " % my f"])
def test_a_suffix_or_a_short_comment_is_left_out_with_a_warning(tail):
    function = read_function(f"x^2 + y{tail}")
    assert (function.variables, function.at((x, y)), len(function.doubts)) == (("x", "y"), x**2 + y, 1)


@pytest.mark.parametrize("tail", ["*2f", "*2L", "*3.0d", " % f", " % Q1", " % 2D", " % (a)"])
def test_a_variable_from_an_unsure_place_alone_draws_the_warning(tail):
    assert "was read as a variable" in " ".join(read_function(f"x^2 + y{tail}").doubts)


@pytest.mark.parametrize("text", ["f^2 + 2.0f*y", "f(x, y) = x % y", "x*y + x % y", "x % 2 + y", "L^2 + 2L + w"])
def test_a_variable_that_also_appears_elsewhere_draws_none(text):
    function = read_function(text)
    assert (function.n, function.doubts) == (2, ())


@pytest.mark.parametrize("text", ["x[0,0]^2 + x[1,0]", "lambda x: x[0][0]**2 + x[1][0]", "x[0][0]^2 + x[0][1]"])
def test_a_column_or_a_row_may_have_two_indices(text):
    assert read_function(text).at((x, y)) == x**2 + y


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x^2 + y % min", "^If “% min” is a comment"),
        ("x^2 + y % see (3)", "^If .* is a comment"),
        ("sinn(x) + y % x", "^The formula language has no name"),
        ("inline('x^2 + y', 'x', 'y')", "function alone"),
        ("str2func('@(x) x^2')", "function alone"),
        ("f = 'x^2'", "without quotes"),
        ("x(2,2) + x(1,1)", "one index"),
    ],
)
def test_a_refusal_begins_with_the_real_cause(text, words):
    with pytest.raises(InputError, match=words):
        read_function(text)
