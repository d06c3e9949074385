"""The numbers in a log, each with its place and the digits that it was printed to."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

_COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_MATLAB_SCALE = re.compile(r"\s*(1\.0+e[-+]?[0-9]+)\s*\*\s*")


def _pattern(mark: str) -> re.Pattern[str]:
    return re.compile(
        rf"""^\s*\[[0-9]+,?\](?=\s+[-"0-9]) | \[,[0-9]+\] # R's numbers for rows and columns
          | [0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}T? | [0-9]{{1,2}}:[0-9]{{2}}:[0-9]{{2}}(?:[.,][0-9]+)? # dates, times
          | (?P<special>[-−+]?\b(?:nan|n/a|inf(?:inity)?)\b | \#[a-z/0]+!) # no value, or a spreadsheet's error
          | [^\W\d]\w* (?:[(\[][0-9]{{1,2}}[)\]](?=\s*[=:]))? # labels: x1, x[0] =
          | (?P<number>[-−+]?(?P<mantissa>[0-9]+(?:{mark}[0-9]*)?|\.[0-9]+)
            (?:(?:[ed]|\*\^)(?P<power>[-−+]?[0-9]{{1,3}}))?)""",
        re.VERBOSE | re.IGNORECASE,
    )


_WITH_POINT, _WITH_COMMA = _pattern(r"\.(?!\.)"), _pattern(r",(?=[0-9])")


class Number(NamedTuple):
    value: float
    unit: float
    """What its last printed digit is worth."""
    digits: int
    """Significant ones."""
    has_power: bool
    line: int
    start: int
    end: int


class Row(NamedTuple):
    """A line that holds numbers."""

    text: str
    numbers: tuple[Number, ...]

    @property
    def width(self) -> int:
        return len(self.numbers)

    @property
    def wording(self) -> str:
        """What lines of one print statement have in common."""
        return f"{self.width} " + "".join(filter(str.isalpha, self.text[: self.numbers[0].start]))


def lines_of(text: str) -> list[str]:
    return _COLOUR.sub("", text).replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").split("\n")


def may_have_decimal_commas(lines: Sequence[str]) -> bool:
    """Not in a line such as `3,2.85`, where a comma is followed by a number with a decimal point."""
    commas = sum(bool(re.search("[0-9],[0-9]", line) and not re.search(r",-?[0-9]+\.[0-9]", line)) for line in lines)
    return commas > sum(bool(re.search(r"[0-9]\.[0-9]", line)) for line in lines)


def rows_of(lines: Sequence[str], decimal_comma: bool) -> Iterator[Row]:
    pattern, scale = _WITH_COMMA if decimal_comma else _WITH_POINT, 1.0
    for line, text in enumerate(lines, 1):
        if factor := _MATLAB_SCALE.fullmatch(text):
            scale = float(factor[1])
            continue
        matches = list(pattern.finditer(text))
        numbers = tuple(_number(match, line, scale) for match in matches if match["number"] or match["special"])
        # MATLAB's common factor holds for the block of bare numbers below it.
        if len(numbers) < len(matches) or (not numbers and lines[line - 2].strip()[-1:].isdigit()):
            scale = 1.0
        if numbers:
            yield Row(text, numbers)


def _number(match: re.Match[str], line: int, scale: float) -> Number:
    if match["special"]:
        special = float(match[0].replace("−", "-")) if "inf" in match[0].lower() else math.nan
        return Number(special, 0.0, 0, True, line, *match.span())
    whole, _, decimals = match["mantissa"].replace(",", ".").partition(".")
    power = int((match["power"] or "0").replace("−", "-"))
    value = float(f"{'-' if match[0][0] in '-−' else ''}{whole or 0}.{decimals}e{power}") * scale
    unit = float(f"1e{power - len(decimals)}") * scale
    digits, has_power = len((whole + decimals).lstrip("0")), match["power"] is not None or scale != 1
    return Number(value, unit, digits, has_power, line, *match.span())


def _last_place(value: float) -> float:
    """What its last digit other than 0 is worth. Those past the 15th may be the noise of binary fractions."""
    mantissa, power = f"{abs(value):.14e}".split("e")
    return float(f"1e{int(power) + 2 - len(mantissa.rstrip('0'))}")


def _rounded_to(numbers: Iterable[Number]) -> float:
    """The finest place in use. After `round(x, 6)`, neither 3e-05 nor 3.100000e-05 says where it was cut."""
    places = sorted(_last_place(number.value) for number in numbers if 0 < abs(number.value) < math.inf)
    # A few numbers may be short because they are exact, and a few long because another statement printed them.
    return min(places[len(places) // 20], 1e-2 if len(places) >= 15 else 1e-4) if places else 0.0


def rounding_errors(numbers: Sequence[Number]) -> list[float]:
    """How far each may be from what was meant. A short number among long ones has only lost its zeros."""

    def typical(values: list[float]) -> float:
        return sorted(values)[len(values) // 5] if values else 0.0

    # A run that stands still prints one short number many times.
    unlike = {number[:2]: number for number in numbers}.values()
    finest = typical([number.unit for number in unlike if not number.has_power])
    digits = -typical([-number.digits for number in unlike])
    # R gives a plain number more than its seven digits to match a neighbour, but not one with a power.
    digits_with_power = min(digits, max(7, -typical([-number.digits for number in unlike if number.has_power])))
    grid = _rounded_to(unlike)

    def looks_rounded(number: Number) -> bool:
        """R, Octave and NumPy choose the digits line by line, so one that is nearly as long may be rounded too."""
        is_long = number.digits >= 5 or (number.digits >= 4 and (number.has_power or number.unit <= 1e-4))
        is_fine = number.digits >= 3 and number.unit <= min(1e-4, 101 * finest) and not number.has_power
        return is_fine or (is_long and number.digits >= min(digits - 3, 7))

    def error(number: Number, rounded_units: set[float]) -> float:
        if not math.isfinite(number.value):
            return 0.0
        kept = digits_with_power if number.has_power else digits
        by_digits = 10.0 ** (math.floor(math.log10(abs(number.value))) + 1 - kept) if number.value else 0.0
        by_others = max(by_digits, 0.0 if number.has_power and number.value else finest)
        unit = number.unit if number.unit in rounded_units else min(number.unit, by_others)
        return (grid if unit < grid <= _last_place(number.value) else unit) / 2

    errors: list[float] = []
    for _, same_line in groupby(numbers, attrgetter("line")):
        row = list(same_line)
        rounded_units = {number.unit for number in row if looks_rounded(number)}
        errors += (error(number, rounded_units) for number in row)
    return errors
