"""The built-in functions. Each is a formula, so it is evaluated and typeset like any other."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from simplexviz.engine.geometry import Box, Point
from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.functions.formula import read_formula
from simplexviz.functions.function import Function


class BuiltIn(NamedTuple):
    title: str
    formula: str | Callable[[Sequence[str]], str]
    """For a function of any number of variables, made from their names."""
    teaches: str
    window: tuple[tuple[float, float], tuple[float, float]]
    minima: tuple[Point, ...]
    """The global minima."""
    simplex: tuple[Point, ...]
    bounded: bool = False


def _rosenbrock(names: Sequence[str]) -> str:
    return " + ".join(f"100({y} - {x}^2)^2 + (1 - {x})^2" for x, y in pairwise(names))


def _sphere(names: Sequence[str]) -> str:
    return " + ".join(f"{x}^2" for x in names)


def _rastrigin(names: Sequence[str]) -> str:
    return f"{10 * len(names)} + " + " + ".join(f"{x}^2 - 10 cos(2 pi {x})" for x in names)


def _ackley(names: Sequence[str]) -> str:
    waves, n = " + ".join(f"cos(2 pi {x})" for x in names), len(names)
    return f"-20 exp(-0.2 sqrt(({_sphere(names)})/{n})) - exp(({waves})/{n}) + e + 20"


BUILT_IN = {
    "himmelblau": BuiltIn(
        "Himmelblau",
        "(x^2 + y - 11)^2 + (x + y^2 - 7)^2",
        "Four equally low minima: the start decides which one is found.",
        ((-6, 6), (-6, 6)),
        ((3, 2), (-2.805118087, 3.131312518), (-3.779310253, -3.283185991), (3.584428340, -1.848126527)),
        ((-5, 3), (-1.5, 2), (-1.5, 5)),
    ),
    "rosenbrock": BuiltIn(
        "Rosenbrock",
        _rosenbrock,
        "A narrow, curved valley: the simplex stretches to follow it.",
        ((-2, 2), (-1.5, 2.5)),
        ((1, 1),),
        ((-1.2, 1), (-0.4, 1.2), (-1, 1.8)),
    ),
    "haupt": BuiltIn(
        "Haupt",
        "x sin(4x) + 1.1y sin(2y)",
        "Many minima within bounds: the method finds one near its start.",
        ((0, 10), (0, 10)),
        ((9.038991605, 8.668188962),),
        ((8.6, 7.4), (9.6, 7.9), (8.5, 8.3)),
        bounded=True,
    ),
    "sphere": BuiltIn(
        "Sphere",
        _sphere,
        "A round bowl: the easiest case, good for checking by hand.",
        ((-5, 5), (-5, 5)),
        ((0, 0),),
        ((3, 2.5), (4.5, 3), (3.5, 4.5)),
    ),
    "booth": BuiltIn(
        "Booth",
        "(x + 2y - 7)^2 + (2x + y - 5)^2",
        "A tilted oval bowl: the simplex takes the shape of the contours.",
        ((-10, 10), (-10, 10)),
        ((1, 3),),
        ((-7, -6), (-4, -7), (-6, -3)),
    ),
    "beale": BuiltIn(
        "Beale",
        "(1.5 - x + x y)^2 + (2.25 - x + x y^2)^2 + (2.625 - x + x y^3)^2",
        "Flat valleys between steep walls: some of them never reach a minimum.",
        ((-4.5, 4.5), (-4.5, 4.5)),
        ((3, 0.5),),
        ((1, -2), (2, -2), (0.5, -1)),
    ),
    "matyas": BuiltIn(
        "Matyas",
        "0.26(x^2 + y^2) - 0.48x y",
        "An almost flat valley: values agree long before the points do.",
        ((-10, 10), (-10, 10)),
        ((0, 0),),
        ((8, 2), (9, 5), (5.5, 4)),
    ),
    "six-hump-camel": BuiltIn(
        "Six-hump camel",
        "(4 - 2.1x^2 + x^4/3) x^2 + x y + (-4 + 4y^2) y^2",
        "Six minima, of which two are lowest: a minimum found may be only local.",
        ((-2.2, 2.2), (-1.5, 1.5)),
        ((0.089842013, -0.712656403), (-0.089842013, 0.712656403)),
        ((-1, -0.2), (-0.4, -0.1), (-0.9, 0.4)),
    ),
    "goldstein-price": BuiltIn(
        "Goldstein–Price",
        "(1 + (x + y + 1)^2 (19 - 14x + 3x^2 - 14y + 6x y + 3y^2))"
        " (30 + (2x - 3y)^2 (18 - 32x + 12x^2 + 48y - 36x y + 27y^2))",
        "Values from 3 to a million: the method uses only their order.",
        ((-2, 2), (-2, 2)),
        ((0, -1),),
        ((0.6, -1.5), (1.2, -1.2), (0.7, -0.8)),
    ),
    "rastrigin": BuiltIn(
        "Rastrigin",
        _rastrigin,
        "A bowl with many local minima: a small simplex stops in the nearest one.",
        ((-5.12, 5.12), (-5.12, 5.12)),
        ((0, 0),),
        ((2.3, 3.2), (3.9, 2.8), (3.3, 4.4)),
    ),
    "ackley": BuiltIn(
        "Ackley",
        _ackley,
        "A deep hole with small waves: a large simplex steps over the waves.",
        ((-6, 6), (-6, 6)),
        ((0, 0),),
        ((2.2, 3.3), (5.4, 2.1), (4.3, 5.2)),
    ),
    "mckinnon": BuiltIn(
        "McKinnon",
        "360x^2 + y + y^2 if x <= 0 else 6x^2 + y + y^2",
        "Convex and smooth, but one special start traps the method far from the minimum.",
        ((-0.75, 1.5), (-1.1, 1.15)),
        ((0, -0.5),),
        ((0.6, 0.4), (1.2, 0.6), (0.8, 1)),
    ),
}


def builtin_name(text: str) -> str | None:
    name = re.sub(r"[\s_–-]+", "-", text.strip().lower())
    return name if name in BUILT_IN else None


def takes_any_n(name: str) -> bool:
    return callable(BUILT_IN[name].formula)


def read_function(text: str, n: int | None = None) -> Function:
    """A built-in by name, or a formula. `n` matters only where the text leaves it open."""
    if name := builtin_name(text):
        return _builtin(name, n if n and takes_any_n(name) else 2)
    if re.fullmatch(r"[A-Za-z_ '-]{5,40}", text) and (hint := did_you_mean(text.lower(), BUILT_IN, 0.7)):
        raise InputError(f"There is no built-in function {quoted(text)}.{hint}", "function")
    return read_formula(text.strip(), n or 2)


@lru_cache(maxsize=128)
def _builtin(name: str, n: int) -> Function:
    built_in = BUILT_IN[name]
    if name == "rosenbrock" and n < 2:
        raise InputError("rosenbrock needs a start with at least two coordinates.", "start")
    names = list("xyz"[:n]) if n <= 3 else [f"x{i + 1}" for i in range(n)]
    formula = read_formula(built_in.formula(names) if callable(built_in.formula) else built_in.formula)
    window = Box(*(_repeated(corner, n) for corner in zip(*built_in.window, strict=True)))
    return replace(
        formula,
        text=name,
        title=built_in.title,
        takes_any_n=takes_any_n(name),
        teaches=built_in.teaches,
        window=window,
        minima=tuple(_repeated(minimum, n) for minimum in built_in.minima),
        simplex=tuple(_repeated(vertex, n) for vertex in built_in.simplex) if n == 2 else None,
        start=own_start(name, n),
        bounds=window if built_in.bounded else None,
    )


def own_start(name: str, n: int) -> Point:
    """A built-in's starting point in n variables."""
    first = BUILT_IN[name].simplex[0]
    if name == "rosenbrock" or n <= 2:
        return _repeated(first, n)
    # Unequal coordinates, or these symmetric functions would open with ties.
    return tuple(round(first[0] * (1 - 0.6 * axis / n), 2) for axis in range(n))


def _repeated(pair: Sequence[float], n: int) -> Point:
    return tuple(map(float, list(pair) * math.ceil(n / 2)))[:n]
