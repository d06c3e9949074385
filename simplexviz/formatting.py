"""Numbers as they are shown to people."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_ALL_DIGITS = 17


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


def digits_to_tell_apart(values: Iterable[float], least: int = 4) -> int:
    """The fewest significant digits at which different values also look different."""
    different = {value + 0.0 for value in values if math.isfinite(value)}
    for digits in range(least, _ALL_DIGITS):
        if len({f"{value:.{digits}g}" for value in different}) == len(different):
            return digits
    return _ALL_DIGITS


def digits_to_resolve(coordinates: Iterable[float], size: float, least: int = 4) -> int:
    """Enough significant digits to see moves within a simplex of this size."""
    largest = max(map(abs, coordinates))
    if largest == 0 or size == 0:
        return least
    return min(_ALL_DIGITS, max(least, math.ceil(math.log10(largest) - math.log10(size)) + 3))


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
