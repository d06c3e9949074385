"""Whole functions, and text that could be taken for another problem."""

import re
from itertools import pairwise
from math import cos, log10, pi, sqrt, tan

import pytest

from simplexviz import InputError
from simplexviz.functions.builtin import BUILT_IN, read_function

x, y = 0.7, 1.3
BOWL = (x - 2) ** 2 + 3 * (y + 1) ** 2
BOWLS = [
    "lambda x0: (x0[0]-2)**2 + 3*(x0[1]+1)**2",
    "@(x) (x(1,1)-2)^2 + 3*(x(2,1)+1)^2",
    "@(x0) (x0(1)-2)^2 + 3*(x0(end)+1)^2",
    "f = @(x) (x(:,1)-2).^2 + 3*(x(:,2)+1).^2 % objective",
    "lambda v, k=3: (v[0]-2)**2 + k*(v[-1]+1)**2",
    "(х-2)^2 + 3(у+1)^2",
    "bowl <- function(p) { (p[1]-2)^2 + 3*(p[2]+1)^2 }",
    "fr <- function(x) {  ## bowl\n  x1 <- x[1]\n  x2<-x[2]\n  return((x1-2)^2 +\n 3L*(x2+1)^2)\n}",
    "function(p, w = c(1, 3)) sum(w * (p - c(2, -1))^2)",
    "v -> (v[1]-2)^2 + 3(v[2]+1)^2",
    "function bowl(v::Vector{Float64})\n    a, b = v\n    return (a-2)^2 + 3(b+1)^2\nend",
    "bowl(a, b; k=3) = (a-2)^2 + k*(b+1)^2",
    "f(x) = sum([1, 3] .* (x .- [2, -1]).^2)",
    "def bowl(p):\n    x, y = p  # unpack\n    k = 3\n    return (x - 2)**2 + k*(y + 1)**2",
    'import numpy as np\n\ndef bowl(x: np.ndarray, a: float = 2.0) -> float:\n    """A bowl: x, y = 1."""\n'
    "    x = np.asarray(x)\n    term_1 = (x[0] - a)**2\n"
    "    total = term_1\n    total += 3*(x[1] + 1)**2\n    return total",
    "def f(X):\r\n    x, y = X[0], X[1]\r\n    return (x-2)**2 \\\r\n        + 3*(y+1)**2\r\n",
    "def f(x):\n    x, y = x\n    if x < 0: return 1e9\n    elif y < 0:\n        return 1e8\n"
    "    return (x-2)**2 + 3*(y+1)**2",
    "a, b = 2,3\ndef f(x, y):\n    return ((x-a)**2\n            + b*(y+1)**2)",
    "w = np.array([1, 3])\nc = [2, -1]\ndef f(p):\n    r = p - c\n    return (w * r) @ r",
    "function z = bowl(v)\n% cost, in %\n  z = (v(1)-2)^2 + ...\n      3*(v(2)+1)^2;  % cost\nend",
    "function [f] = bowl(v)\n  w = [1 3];\n  r = v - [2 -1];\n  f = sum(w.*r.^2);\n  unused = 1;\nend",
    "double f(const double x[]) {\n  double u = x[0] - 2; // shift\n  return u*u + 3.0f * pow(x[1] + 1, 2);\n}",
    "(x-a)^2 + b(y+1)^2, a=2, b=3",
    "a=2; b=3; z = (x-a)^2 + b(y+1)^2",
    "z = (x-a)^2 + A(y+1)^2 where a = 2 and A = 3",
    r"$f(x,y) = (x-\alpha)^2 + k_1 (y+1)^2$, \text{ with } $\alpha = 2$, $k_1 = 3$",
    "f(x, y, k) = (x-2)^2 + k(y+1)^2\nk = 3",
    "f(R, r) = (R-2)^2 + 3(r+1)^2",
    "f(ka, k_b) = (ka-2)^2 + 3(k_b+1)^2",
    "min f(x,y) = (x-2)^2 + 3(y+1)^2",
    "min (x-2)^2 + 3(y+1)^2",
    r"\min_{x \in \mathbb{R}^2} \; (x_1-2)^2 + 3(x_2+1)^2 \tag{2.4}",
    "(x-2)^2 + 3(y+1)^2 → min",
    "```python\nf = lambda x, y: (x-2)**2 + 3*(y+1)**2\n```",
    "k = 3\n-(2-x)*(x-2) + k(y+1)^2",
    "(x-2)^2\n+ 3(y+1)^2",
]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((text, BOWL) for text in BOWLS),
        ("(log10 x - 1)^2 + y^2", (log10(x) - 1) ** 2 + y**2),
        (r"\sqrt2 x + \sqrt y x", sqrt(2) * x + sqrt(y) * x),
        (r"10\,000x + 1_000*y + 20 000", 10000 * x + 1000 * y + 20000),
        ("1.0d-2*x + 2d0*y", 0.01 * x + 2 * y),
        ("100*(x<1 | y<1 | x>3) + 10*((x>1) | (y>1)) + (x > 5 || y > 5) + (x < 2|y|)", 111),
        ("x^2_1 + 2x^{3}_{2}", x**2 + 2 * y**3),
        ("tg x + ctg(y)", tan(x) + 1 / tan(y)),
        ("1/2 x + 1/2(x + y) + sin^2 3x * 0", x + y / 2),
    ],
    ids=lambda value: str(value)[:30],
)
def test_read_as_meant_and_without_doubt(text, value):
    function = read_function(text)
    assert (function.n, function.doubts) == (2, ())
    assert function.at((x, y)) == pytest.approx(value, rel=1e-13)


POINT = (0.7, 1.3, -0.4, 2.1, 0.2)
SQUARES = sum(c * c for c in POINT)
ROSENBROCK = sum(100 * (b - a * a) ** 2 + (1 - a) ** 2 for a, b in pairwise(POINT))
RASTRIGIN = 50 + sum(c * c - 10 * cos(2 * pi * c) for c in POINT)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *(
            (text, SQUARES)
            for text in [
                *["lambda v: np.sum(v**2)", "sum(x.^2)", "norm(x)^2", "||x||^2 + 0*sum(x)", r"\|x\|_2^2", "Σ xᵢ²"],
                *["sum(xi**2 for xi in x)", "sum([x[i]**2 for i in range(len(x))])", "@(x) x'*x", "np.dot(x, x)"],
                *["Sum[x[[i]]^2, {i, 1, n}]", "sum(x[i]^2, i=1..n)", "sum(x_i^2)", "sum_{i=1}^d x_i^2", "∑ xi^2"],
                *["f(x) = sum(x[i]^2 for i in 1:length(x))", "lambda x: (x**2).sum()", "Σ_(i=1)^n x_i^2"],
                *[r"f(x_1, \ldots, x_n) = \sum\limits_{k=1}^{n} x_k^2", "lambda x: np.linalg.norm(x)**2"],
            ]
        ),
        (r"\sum_{i=1}^{n-1} 100(x_{i+1} - x_i^2)^2 + (1 - x_i)^2", ROSENBROCK),
        ("def rosen(x):\n    return sum(100.0*(x[1:]-x[:-1]**2.0)**2.0 + (1-x[:-1])**2.0)", ROSENBROCK),
        ("@(x) sum(100*(x(2:end) - x(1:end-1).^2).^2 + (1 - x(1:end-1)).^2)", ROSENBROCK),
        ("function(x) { n <- length(x); sum(100*(x[-1] - x[-n]^2)^2 + (1 - x[1:(n-1)])^2) }", ROSENBROCK),
        ("lambda x: sum(100*(b - a*a)**2 + (1 - a)**2 for a, b in zip(x, x[1:]))", ROSENBROCK),
        (r"10n + \sum_{i=1}^n \left[ x_i^2 - 10\cos(2\pi x_i) \right]", RASTRIGIN),
        ("A*n + sum(x^2 - A*cos(2*pi*x)), A = 10", RASTRIGIN),
        (r"\sum_{i=1}^n \left(\sum_{j=1}^i x_j\right)^2", sum(sum(POINT[: i + 1]) ** 2 for i in range(5))),
        (r"\prod_{i=1}^n i x_i + 1", 120 * 0.7 * 1.3 * -0.4 * 2.1 * 0.2 + 1),
        ("lambda x: max(abs(x)) + sum(i*c for i, c in enumerate(x))", 2.1 + sum(i * c for i, c in enumerate(POINT))),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_start_says_how_many_variables(text, value):
    function = read_function(text, 5)
    assert (function.n, function.takes_any_n, function.doubts) == (5, True, ())
    assert function.at(POINT) == pytest.approx(value, rel=1e-13)


def test_a_text_that_fixes_its_size_keeps_it():
    for text in (r"\sum_{i=1}^3 x_i^2", "def f(p):\n a, b, c = p\n return a", "dot(x, [1, 2, 3])"):
        function = read_function(text, 5)
        assert (function.n, function.takes_any_n) == (3, False)


def test_the_start_tells_a_vector_from_a_number_fitted_to_data():
    text = "lambda m: sum((m - [1, 2, 6])**2)"
    assert read_function(text, 1).at((2.0,)) == 17
    assert read_function(text, 3).at((1.0, 2.0, 3.0)) == 9
    assert "one number" in read_function(text).doubts[0]


def test_unpacked_names_are_the_variables():
    assert read_function("def f(p):\n r, h = p\n return r*r*h").reading == "f(r, h) = r*r*h"


@pytest.mark.parametrize(
    ("text", "goal"),
    [
        ("max -x^2", "max"),
        ("Maximize: z = -x^2", "max"),
        (r"-x^2 \to \max", "max"),
        ("max(x, 0)", ""),
        ("min x", "min"),
    ],
)
def test_the_goal(text, goal):
    assert read_function(text).goal == goal


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(R-3)^2 + (r-1)^2", "one variable"),
        ("(ka-2)^2 + (kb-1)^2", "k·a"),
        ("(xx-2)^2 + x", "x·x"),
        ("x^2 + 3     (2.4)", "equation's number"),
        ("x² 3", "as a factor"),
        ("|x|2", "as a factor"),
        ("x^2/2y", "first factor after /"),
        ("e^2x", "exponent"),
        ("x e-(x^2)", "not raised"),
        ("x^1/3", "root"),
        ("√2x", "under the root"),
        ("log10x", "natural logarithm"),
        ("gamma(x) + x", "no function γ"),
        ("x + y >= 1", "comparison"),
        ("v + ν", "look alike"),
        ("lambda x: x[1]**2 + x[2]", "In Python"),
        ("1d-2*x", "power of ten"),
        ("x^2\ny^2", "line before"),
        ("x^2 + y^2, x = 1", "start"),
        ("x^2 + y^2; a = 1", "left out"),
        ("||x||^2", "norm"),
    ],
)
def test_a_doubtful_reading_says_so(text, words):
    assert words in " ".join(read_function(text).doubts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x^2 + y^2 s.t. x + y >= 1", "+ 1000*max(0, 1 - (x + y))^2"),
        ("x^2 + y^2\nx + y = 1", "+ 1000*(x + y - 1)^2"),
        ("min f(x,y) = x y, x^2 + y^2 ≤ 4", "1000*max(0, x^2 + y^2 - 4)^2"),
        ("z = x^2 + y^2 subject to 0 <= x, y <= 5", "bounds"),
        ("x^2 + y^2, x ∈ [0, 1]", "bounds"),
        ("def f(x):\n s = 0\n for c in x:\n  s += c\n return s", "loop"),
        ("function y = f(x)\nif x < 0\n y = 1;\nend", "ifelse"),
        ("lambda x, a: a*x[0] + x[1]", "a = 2"),
        ("f(x) = a x^2", "a = 2"),
        ("sh x + y", "sinh, or s*h"),
        ("f(x) = x^2\nres = minimize(f, 1)", "function alone"),
        ("g(t) = t^2\nf(x) = g(x)", "second function"),
        (r"\sum_{i=1}^n (x_{i+1} - x_i)^2", "x₃"),
        (r"2\sum_{i=1}^n x_i + i", "outside its sum"),
        ("lambda x: x[1:]**2 + x", "combines"),
        ("[x, y]", "2 values"),
        ("x^2 + y^2, x = 1, y = 2", "no variable left"),
        ("a = b\nb = a + c\nc = b\nb", "nest"),
        (r"\sum_{i=1}^{99999999999} x", "limit"),
        (r"\sum_{i=1}^{999}\sum_{j=1}^{999}\sum_{k=1}^{999} x", "limit"),
        ("a = x\n" + "a = a*a\n" * 20 + "a", "limit"),
        ("a = x\n" + "a = a\n" * 600 + "a", "nest"),
        ("0<(" * 40 + "x" + ")<1" * 40, "limit|nest"),
    ],
    ids=lambda value: value[:30],
)
def test_a_refusal_names_the_way_out(text, words):
    with pytest.raises(InputError, match=words if words == "limit|nest" else re.escape(words)):
        read_function(text)


@pytest.mark.parametrize("name", BUILT_IN)
def test_no_built_in_is_doubtful(name):
    assert read_function(name).doubts == ()
