import math
from math import cos, e, exp, log, pi, sin, sqrt
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simplexviz import InputError, limits
from simplexviz.functions.builtin import read_function

x, y = 0.7, 1.3
ROSENBROCK = 100 * (y - x**2) ** 2 + (1 - x) ** 2


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("100(y - x²)² + (1 − x)²", ROSENBROCK),
        ("f = @(x) 100*(x(2)-x(1).^2).^2 + (1-x(1)).^2;", ROSENBROCK),
        ("lambda v: 100*(v[1]-v[0]**2)**2 + (1-v[0])**2", ROSENBROCK),
        ("def rosen(x, y):\n    return 100*(y-x**2)**2 + (1-x)**2", ROSENBROCK),
        ("f[x_, y_] := 100 (y - x^2)^2 + (1 - x)^2", ROSENBROCK),
        ("100 (x[[2]] - x[[1]]^2)^2 + (1 - x[[1]])^2", ROSENBROCK),
        (
            r"$f\left(x_{1}, x_{2}\right) = 100\left(x_{2}-x_{1}^{2}\right)^{2}+\left(1-x_1\right)^2$",
            ROSENBROCK,
        ),
        ("f(x₁, x₂) = 100·(x₂ – x₁²)² + (1 − x₁)².", ROSENBROCK),
        ("Z = 100[Y - X^2]^2 + {1 - x}^2", ROSENBROCK),
        ("𝑓(𝑥, 𝑦) = 100(𝑦 − 𝑥²)² + (1 − 𝑥)²", ROSENBROCK),
        ("(a, b) -> 100(b - a^2)^2 + (1 - a)^2", ROSENBROCK),
        ("minimize 100(x2 - x1^2)^2 + (1 - x1)^2", ROSENBROCK),
        ("f(y, x) = y - 2x", x - 2 * y),
        ("lambda width, height: width - 2*height", x - 2 * y),
        ("2xy + 3(x+1)(y-1) + x(y+1)", 2 * x * y + 3 * (x + 1) * (y - 1) + x * (y + 1)),
        ("min sin(30°) x + y", x / 2 + y),
        ("uv + u", x * y + x),
        (r"\alpha + 2β", x + 2 * y),
        ("-x^2 + 2^-y + 2^3^2", -(x**2) + 2**-y + 512),
        ("x^2y + 1/2x", x**2 * y + x / 2),
        ("x/y/2*3", x / y / 2 * 3),
        ("x sin 4x + 1.1y sin 2y", x * sin(4 * x) + 1.1 * y * sin(2 * y)),
        ("sinx cosy + xsin(y)", sin(x) * cos(y) + x * sin(y)),
        ("sin^2 x + cos²(y) + sin(x)^2 + sin x^2", 2 * sin(x) ** 2 + cos(y) ** 2 + sin(x**2)),
        ("sin^-1(x) + tan⁻¹ y", math.asin(x) + math.atan(y)),
        ("Sin[x] + Exp[-y] + Log[2, x] + Pi + E^x", sin(x) + exp(-y) + log(x, 2) + pi + e**x),
        (
            "math.log(x, 2) + np.log10(y) + ln y + log_2(x) + log₂ y",
            2 * log(x, 2) + log(y, 10) + log(y) + log(y, 2),
        ),
        ("xe^(-x^2-y^2) + e^-y + eˣ", x * exp(-(x**2) - y**2) + exp(-y) + exp(x)),
        ("cos(2πx) + cos(2pi y) + np.pi", cos(2 * pi * x) + cos(2 * pi * y) + pi),
        ("||x - 2| - |y|| + 2|x||y|", abs(abs(x - 2) - y) + 2 * x * y),
        (r"\left|x-y\right| + \lfloor y \rfloor + ⌈x⌉", abs(x - y) + 2),
        (r"\frac{x}{y+1} + \frac12 x + ½y + \sqrt[3]{-y}", x / (y + 1) + x / 2 + y / 2 - y ** (1 / 3)),
        (
            r"\sin{x} \cdot \cos\left(y\right) \, + \mathrm{e}^{x} + √(x+y)",
            sin(x) * cos(y) + exp(x) + sqrt(x + y),
        ),
        ("1e-3x + 2.5E2 y + .5 + 2e", 1e-3 * x + 250 * y + 0.5 + 2 * e),
        ("0,5x + sin(1,5y) + max(1,2)", 0.5 * x + sin(1.5 * y) + 2),
        ("min(x, y, 1) + Max[x, y] + np.maximum(x, 0) + max([x, y])", 2 * x + 2 * y),
        ("x if x < 0 else y if y >= 1 and x > 0 else 0", y),
        ("x > 0 ? y : -y", y),
        ("If[x <= 0, 1, y] + np.where(0 < x < 1, 2, 3) + (x > 0) + (y > 0)", y + 4),
        (r"\begin{cases} x^2, & \text{if } x \le 0 \\ y & \text{otherwise} \end{cases}", y),
        (
            "x % 0.5 + mod(y, 1) + atan2(y, x) + hypot(x, y)",
            x % 0.5 + y % 1 + math.atan2(y, x) + math.hypot(x, y),
        ),
    ],
)
def test_as_people_type_it(text, value):
    function = read_function(text)
    assert function.n == 2
    assert function.at((x, y)) == pytest.approx(value, rel=1e-13)
    assert ElementTree.fromstring(function.mathml).tag == "math"


@pytest.mark.parametrize(
    ("text", "variables"),
    [
        ("x^2", "x"),
        ("z + x + y + w", "x y z w"),
        ("x3 + x_1", "x₁ x₂ x₃"),
        ("x[1]**2", "x₀ x₁"),
        ("x[1] + x[2]", "x₁ x₂"),
        ("x10 + x9 + x1", " ".join(f"x{i}" for i in [*"₁₂₃₄₅₆₇₈₉", "₁₀"])),
        ("f(x, y) = x^2", "x y"),
    ],
)
def test_variables_and_their_order(text, variables):
    assert read_function(text).variables == tuple(variables.split())


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("x - (y - 1)", "x−(y−1)"),
        ("(-x)^2 * -y", "(−x)2(−y)"),
        ("2*3*x*y", "2·3xy"),
        ("-(x+y)", "−(x+y)"),
        ("x < y", "x<y"),
    ],
)
def test_typeset_as_read(text, shown):
    assert "".join(ElementTree.fromstring(read_function(text).mathml).itertext()) == f"f(x,y)={shown}"


@pytest.mark.parametrize(
    ("text", "advice", "pointed_at"),
    [
        ("y + sine(x)", "Did you mean sin", "s"),
        ("sqr(x)", "Did you mean sqrt", "s"),
        ("(x + y", "never closed", "("),
        ("x + y)", "closes nothing", ")"),
        ("(x + y]", "Close it with )", "]"),
        ("x + * y", "missing here", "*"),
        ("(x-1)2 + y", "power or a factor", "2"),
        ("3 x 2 + y", "power or a factor", "2"),
        ("2½x", "mixed number", "½"),
        ("x + 2 3", "Two numbers", "3"),
        ("x, y", "comma", ","),
        ("x^2 + y^2 = 1", "right-hand side", "="),
        ("1,000x", "two readings", "1"),
        ("y + mod(x)", "2 arguments", "m"),
        ("__import__('os')", "no meaning", "_"),
    ],
)
def test_a_mistake_is_pointed_at(text, advice, pointed_at):
    with pytest.raises(InputError) as refusal:
        read_function(text)
    message, excerpt, caret = str(refusal.value).split("\n")
    assert advice in message
    assert excerpt[caret.index("^")] == pointed_at


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("rosenbrok", "Did you mean rosenbrock"),
        ("x2 + y2", "For a power"),
        ("f(x) = a x^2", "heading lists only x"),
        ("x12 + x22", "For the square"),
        ("x +", "ends too soon"),
        ("y + max(x)", "2 arguments or more"),
        ("x999", "limit"),
        ("x+" * limits.FORMULA_LENGTH + "x", "limit"),
        ("(" * 500 + "x" + ")" * 500, "nest"),
        ("-" * 3000 + "x", "nest"),
        ("x^" * 1500 + "x", "nest"),
    ],
    ids=lambda value: value[:20],
)
def test_other_refusals(text, advice):
    with pytest.raises(InputError, match=advice):
        read_function(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("sqrt(x)", "nan"),
        ("x^0.5", "nan"),
        ("ln(x+1)", "-inf"),
        ("1/(x+1)", "inf"),
        ("9^9^9^9 + x", "inf"),
        ("x + 1/0", "inf"),
        ("exp(-1000x)", "inf"),
        ("x % 0", "nan"),
    ],
)
def test_domain_errors_are_values(text, value):
    assert str(read_function(text).at((-1.0,))) == value


def test_the_longest_sum_stays_shallow():
    assert read_function("+".join("x" * (limits.FORMULA_LENGTH // 2))).at((1.0,)) == limits.FORMULA_LENGTH // 2


PIECES = [
    *"xyze0129.,;+-*/^|()[]{}_=<>?:!$%&\\ \n²⁻₁π√½−",
    *[
        r"sin",
        r"log",
        r"max",
        r"if",
        r"else",
        r"not",
        r"lambda",
        r"f(x)=",
        r"x1",
        r"x[0]",
        r"np.",
        r"\frac",
        r"\sqrt",
        r"\left",
        r"\begin{cases}",
        r"\end{cases}",
        r"\\",
        r"1e9",
        r"_2",
        *["def f(p):", "return ", "a = ", "x, y = p", "sum(", " for i in range(n)", "x[i]", "x_i", "[1, 2]", "1:n"],
        *[r"\sum_{i=1}^n", "Σ", "norm(", "function", "@(x)", "end", " s.t. ", "min ", "#", "...", "‖", "zip("],
    ],
]


@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=12).map("".join)))
def test_any_text_yields_a_function_or_a_clear_error(text):
    try:
        function = read_function(text)
    except InputError as error:
        assert str(error).split("\n")[0].endswith((".", "?"))
    else:
        assert type(function.at((0.5,) * function.n)) is float
        assert function.on(np.ones((function.n, 3))).shape == (3,)
        ElementTree.fromstring(function.mathml)
