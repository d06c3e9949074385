"""The numbers that a student typed, and how near to the right one each must be."""

import math
from collections.abc import Mapping

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import number, point
from simplexviz.homework.answers import TypedPoint
from simplexviz.settings.numbers import read_number

_ALWAYS_NEAR = 0.01
_SHOWN_DIGITS = 8


def typed_number(text: str) -> float | None:
    """None for a blank, and for text that is not a number. On a sheet a comma is always decimal, also in 1,125."""
    try:
        value = read_number(text.replace(",", "."))
    except InputError:
        return None
    return value if abs(value) <= limits.MAGNITUDE else None


def typed_point(row: TypedPoint) -> Point | None:
    x, y = typed_number(row["x"]), typed_number(row["y"])
    return None if x is None or y is None else (x, y)


def gap_in(name: str, row: Mapping[str, object]) -> str:
    """A sentence about the first cell of a row that holds no number, if there is one."""
    for key, cell in (("x", f"The x of {name}"), ("y", f"The y of {name}"), ("f", f"f({name})")):
        if key in row and typed_number(str(row[key])) is None:
            return f"{cell} is {quoted(row[key])}, which is not a number." if row[key] else f"{cell} is blank."
    return ""


def is_near(typed: float, right: float) -> bool:
    """Fair rounding is to two decimal places or to three significant digits, whichever allows more."""
    if not math.isfinite(right):
        return False
    third_digit = 10.0 ** (math.floor(math.log10(abs(right))) - 2) if right else 0.0
    return abs(typed - right) <= max(_ALWAYS_NEAR, third_digit / 2) + 1e-9


def is_at(typed: Point, right: Point) -> bool:
    return all(map(is_near, typed, right))


def shown(value: float | Point) -> str:
    return point(value, _SHOWN_DIGITS) if isinstance(value, tuple) else number(value, _SHOWN_DIGITS)
