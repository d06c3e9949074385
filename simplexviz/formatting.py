"""Numbers as they are shown to people."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import islice

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SURE_DIGITS = 14
"""A float has almost 16 digits, and a few operations leave rounding error in the last two."""


def subscript(index: int) -> str:
    return str(index).translate(_SUBSCRIPTS)


@lru_cache(maxsize=4096)
def number(value: float, digits: int = 4) -> str:
    """`value` to so many significant digits, with a real minus sign and powers of ten."""
    if math.isnan(value):
        return "undefined"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 1000 <= abs(value) < 1e6:
        digits = max(digits, len(str(round(abs(value)))))
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    power = "×10" + str(int(exponent)).translate(_SUPERSCRIPTS) if exponent else ""
    return mantissa.replace("-", "−") + power


def differ_only_by_rounding(one: float, other: float) -> bool:
    return one != other and math.isclose(one, other, rel_tol=10.0 ** (1 - _SURE_DIGITS))


def digits_to_tell_apart(values: Iterable[float], least: int = 4) -> int:
    """The fewest significant digits at which values look different, unless only rounding error separates them."""
    different = sorted({value + 0.0 for value in values if math.isfinite(value)})
    # Each value is paired with the next one that is clearly higher.
    pairs = [
        (low, high)
        for at, low in enumerate(different, 1)
        for high in islice((value for value in different[at:] if not differ_only_by_rounding(low, value)), 1)
    ]
    for digits in range(least, _SURE_DIGITS):
        if all(f"{low:.{digits}g}" != f"{high:.{digits}g}" for low, high in pairs):
            return digits
    return _SURE_DIGITS


def zeroing_residue(vertices: Iterable[Sequence[float]]) -> Callable[[Sequence[float]], tuple[float, ...]]:
    """For points computed from these vertices: gives 0 for a coordinate such as 0.1 + 0.2 − 0.3, which is 6e-17."""
    floors = [max(map(abs, axis)) * 10.0**-_SURE_DIGITS for axis in zip(*vertices, strict=True)]
    return lambda point: tuple(0.0 if abs(x) < floor else x for x, floor in zip(point, floors, strict=True))


def digits_to_resolve(coordinates: Iterable[float], size: float, least: int = 4) -> int:
    """Enough significant digits to see moves within a simplex of this size."""
    largest = max(map(abs, coordinates))
    if largest == 0 or size == 0:
        return least
    return min(_SURE_DIGITS, max(least, math.ceil(math.log10(largest) - math.log10(size)) + 3))


@lru_cache(maxsize=1024)
def point(coordinates: tuple[float, ...], digits: int = 4, most: int = 4) -> str:
    """A point in brackets. Of more than `most` coordinates only the ends are shown."""
    if len(coordinates) == 1:
        return number(coordinates[0], digits)
    if len(coordinates) > most:
        first, second, last = (number(coordinates[i], digits) for i in (0, 1, -1))
        return f"({first}, {second}, …, {last})"
    return "(" + ", ".join(number(x, digits) for x in coordinates) + ")"


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}" + ("" if amount == 1 else "s")


def listing(words: Sequence[str], conjunction: str = "and") -> str:
    """The words as in a sentence: a, b and c."""
    return f" {conjunction} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def exact(value: float) -> str:
    """The shortest plain text that reads back as the same float."""
    return repr(float(value)).removesuffix(".0")
