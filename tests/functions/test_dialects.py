"""A random expression, printed as each language would have it, reads back with the same value."""

import math
import operator
import random

import pytest

from simplexviz.functions.builtin import read_function

POINT = (0.7, 1.3, -0.4)
BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
UNARY = {"sin": math.sin, "cos": math.cos, "tanh": math.tanh, "abs": abs}
BINDING = {"+": 1, "-": 1, "negative": 1, "*": 2, "/": 2, "^": 3}
PLAIN = {"*": "{}*{}", "/": "{}/{}", "^": "{}^{}", "abs": "abs({})", "call": "{}({})", "group": "({})"}
DIALECTS = {
    "textbook": PLAIN | {"whole": "f(x, y, z) = {}", "names": "x y z", "*": "{}·{}", "abs": "|({})|"},
    "python": PLAIN
    | {"whole": "def f(p, k=2):\n    u, v, w = p  # unpack\n    return {}", "names": "u p[1] w"}
    | {"^": "{}**{}", "call": "np.{}({})"},
    "matlab": PLAIN
    | {"whole": "function r = f(x)\n  b = x(2); % b\n  r = ...\n {};\nend", "names": "x(1) b x(3,1)"}
    | {"*": "{}.*{}", "/": "{}./{}", "^": "{}.^{}"},
    "r": PLAIN | {"whole": "f <- function(par) {{\n  c3 <- par[3]\n  {}\n}}", "names": "par[1] par[[2]] c3"},
    "julia": PLAIN | {"whole": "function f(x)\n  α, β, γ = x\n  {}\nend", "names": "α x[2] γ"},
    "mathematica": PLAIN | {"whole": "f[x_, y_, z_] := {}", "names": "x y z", "call": "{}[{}]", "abs": "Abs[{}]"},
    "latex": {
        "whole": "$f(x_1, x_2, x_3) = {}$",
        "names": "x_1 x_{2} x_3",
        "*": r"{} \cdot {}",
        "^": "{}^{{{}}}",
        "/": r"\frac{{{}}}{{{}}}",
        "abs": r"\left|{}\right|",
        "call": r"\{}\left({}\right)",
        "group": r"\left({}\right)",
    },
}


def random_tree(rng, depth, parent=""):
    if depth == 0 or rng.random() < 0.1:
        return ("variable", rng.randrange(3)) if rng.random() < 0.6 else ("number", rng.choice([2, 3, 0.5, 10, 1.25]))
    kind = rng.choice([*BINARY, *BINARY, *UNARY, "negative", "^"])
    # Two pairs of bars are a norm.
    kind = "sin" if kind == parent == "abs" else kind
    if kind == "^":
        return kind, random_tree(rng, depth - 1), ("number", rng.choice([2, 3]))
    return kind, *(random_tree(rng, depth - 1, kind) for _ in range(2 if kind in BINARY else 1))


def value(tree):
    kind, *parts = tree
    if kind in ("variable", "number"):
        return POINT[parts[0]] if kind == "variable" else parts[0]
    return (BINARY | UNARY | {"negative": operator.neg, "^": operator.pow})[kind](*map(value, parts))


def printed(tree, style, at_least=0):
    kind, *parts = tree
    if kind in ("variable", "number"):
        return style["names"].split()[parts[0]] if kind == "variable" else str(parts[0])
    if kind in UNARY:
        inside = printed(parts[0], style)
        return style["abs"].format(inside) if kind == "abs" else style["call"].format(kind, inside)
    own = BINDING[kind]
    if kind == "negative":
        text = "-" + printed(parts[0], style, 2)
    else:
        left, right = printed(parts[0], style, own + (kind == "^")), printed(parts[1], style, own + 1)
        text = style.get(kind, f"{{}} {kind} {{}}").format(left, right)
    return text if own >= at_least else style["group"].format(text)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_printed_and_read_back(dialect):
    rng, style, compared = random.Random(dialect), DIALECTS[dialect], 0
    for _ in range(150):
        tree = random_tree(rng, 4)
        try:
            expected = value(tree)
        except ZeroDivisionError:
            continue
        text = style["whole"].format(printed(tree, style))
        function = read_function(text)
        assert function.doubts == (), text
        assert function.at(POINT[: function.n]) == pytest.approx(expected, rel=1e-9, abs=1e-9), text
        again = read_function(function.reading)
        assert again.at(POINT[: again.n]) == function.at(POINT[: function.n]), function.reading
        compared += 1
    assert compared > 120
