"""Numbers and points, read as people type them. Python's own numbers and sequences pass too."""

import math
import re
import unicodedata
from typing import Any

import numpy as np

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import exact
from simplexviz.settings.expressions import with_roots_worked_out

_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]?[0-9]+)?"
_FACTOR = rf"(?:{_DECIMAL}|(?:{_DECIMAL})?\*?pi|(?:{_DECIMAL}\*)?10\^[-+]?[0-9]{{1,3}}|inf)"
_NUMBER = re.compile(rf"([-+]?)({_FACTOR})(?:/([-+]?{_FACTOR}))?")
_ORDINARY = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")
_BARE = re.compile(rf"{_ORDINARY.pattern}(?:[,;] ?{_ORDINARY.pattern})*")
"""Links and drags send plain numbers like this. They skip the tidying, which would take longer than the run."""
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})")
_OPENING, _CLOSING = r"(\[{<⟨", r")\]}>⟩"
_LABEL = r"\b[a-z][0-9]{0,3} ?(?:=|(?=\())"
_SPELLINGS = [
    (r"[−–—‐‑]", "-"),
    (r"⁄", "/"),
    (r"π", "pi"),
    (r"∞|infinity", "inf"),
    (r"[×·]|x(?=\s?10\^)", "*"),
    (r"\*\*", "^"),
    (r"[\ufeff\u200b]", ""),
    (r"[^\S\n]+", " "),
    (r" ?([/*^]) ?", r"\1"),
    (r"(?<![0-9.])- (?=[0-9.])", "-"),
]
TRANSPOSED = r"(?<=[)\]]) ?(?:\^\{?(?:[Tt⊤]|\\top)\}?|\.?['′’](?!\w)|[ᵀ⊤]|\.?T\b)"
_MARKUP = [
    (r"\\\\", ";"),
    (r"(?<=[0-9])(?:\\,|[\u2009\u202f])(?=[0-9]{3}(?![0-9]))", ""),
    (r"\\(?:left|right|q?quad|[,;! ])|\$", " "),
    (r"\\begin\{[pb]?matrix\}", "["),
    (r"\\end\{[pb]?matrix\}", "]"),
    (r"\\[dt]?frac\{([\w.\\-]{1,30})\}\{([\w.]{1,30})\}", r"\1/\2"),
    (r"\\pi(?![a-z])", "π"),
    (r"\\infty", "∞"),
    (r"\\(?:times|cdot)", "×"),
    (r"\{,\}", ","),
    (r"(?<=10\^)[{(]([-−+]?[0-9]{1,3})[})]", r"\1"),
    (r"[^\S\n]+", " "),
    (TRANSPOSED, ""),
    (r"\b(?:np|numpy)\.(?:float|int)(?:32|64)\(([^()]{1,40})\)", r"\1"),
    (r"\bfloat\(['\"]([-+]?inf)['\"]\)", r"\1"),
    (r", ?dtype ?= ?[\w.]+", ""),
    (r"\b(?:(?:np|numpy)\.)?(?:as)?array(?=\()|\b(?:np|numpy|math)\.|(?<![\w.])c(?=\()", ""),
]


def require_short(text: str) -> None:
    if len(text) > limits.FIELD_LENGTH:
        raise InputError(f"This has {len(text):,} characters; the limit is {limits.FIELD_LENGTH:,}.")


def without_markup(text: str) -> str:
    """Removes what LaTeX, NumPy and R put around numbers, so np.array([1, 2]).T becomes ([1, 2])."""
    require_short(text)
    if _BARE.fullmatch(text):
        return text
    for pattern, plain in _MARKUP:
        text = re.sub(pattern, plain, text)
    return text.strip()


def _plain(text: str) -> str:
    text = without_markup(text)
    if _BARE.fullmatch(text):
        return text
    if spaced := re.search(r"(?<![\w.])[0-9]+(?:[.,][0-9]+)? [-+−–] [0-9.]+", text):
        raise InputError(f"{quoted(spaced[0])} has two readings: one number or two. Write the result, or add a comma.")
    if mixed := re.search(r"[0-9][¼-¾⅐-⅞]", text):
        raise InputError(f"Write {quoted(mixed[0])} as a decimal or as one fraction.")
    text = unicodedata.normalize("NFKC", re.sub("([⁰¹²³⁴-⁹⁻]+)", r"^\1", text)).lower()
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    return with_roots_worked_out(text).strip()


def _factor(text: str) -> float:
    """One side of a fraction, such as 0,5 or 2pi or 3*10^-4."""
    multiple, unit, exponent = text.replace(",", ".").partition("pi" if text.endswith("pi") else "10^")
    if not unit:
        return float(multiple)
    multiple = multiple.rstrip("*")
    scale = math.pi if unit == "pi" else float(f"1e{exponent}")
    return scale * float(multiple + "1" if multiple in ("", "+", "-") else multiple)


def read_number(value: Any) -> float:
    """A number, perhaps infinite but never NaN."""
    if not isinstance(value, str):
        return _from_python(value)
    if _ORDINARY.fullmatch(value):
        return float(value)  # A simplex in thirty variables has a thousand of these.
    text = _plain(value)
    if _THOUSANDS.fullmatch(text):
        both = f"{text.replace(',', '.')} or {text.replace(',', '')}"
        raise InputError(f"{quoted(value)} has two readings. Write {both}.")
    if not (match := _NUMBER.fullmatch(text) if len(text) < 400 else None):
        raise InputError(f"{quoted(value)} is not a number. Write it like 0.75, 3/4 or 1e-6.")
    sign, top, bottom = match.groups()
    divisor = _factor(bottom) if bottom else 1.0
    if divisor == 0:
        raise InputError(f"{quoted(value)} divides by zero.")
    return _from_python(_factor(top) / divisor * (-1 if sign == "-" else 1))


def _from_python(value: Any) -> float:
    try:
        result = math.nan if isinstance(value, bool | complex | list) else float(value)
    except OverflowError:
        raise InputError("This number is too large.") from None
    except (TypeError, ValueError):
        result = math.nan
    if math.isnan(result):
        raise InputError(f"{quoted(value)} is not a number.")
    return result


def read_count(value: Any) -> int:
    """A whole number. Here 1,000 can only mean one thousand."""
    if isinstance(value, str) and re.fullmatch(r"[1-9][0-9]{0,2}([,. _'][0-9]{3})+", _plain(value)):
        value = re.sub("[^0-9]", "", _plain(value))
    number = read_number(value)
    if not number.is_integer():
        raise InputError(f"{quoted(value)} is not a whole number.")
    return int(number)


def _readings(text: str) -> list[list[str]]:
    """The ways to cut a row into numbers: with commas as separators, and as decimal commas."""
    labels = re.findall(r"\b([a-z])([0-9]{0,3}) ?=", text)
    if labels != sorted(labels, key=lambda label: (label[0] == "w", label[0], int(label[1] or 0))):
        raise InputError(f"The coordinates in {quoted(text)} are out of order. Give them in the variables' order.")
    if product := re.search(r"(?<![\w.])(?:[0-9.]+|pi)\([^()]*\)|\([^(),; ]*\)[0-9.]+|(?<![\w.])-[(\[]", text):
        raise InputError(f"{quoted(product[0])} is a calculation. Write each coordinate as one number.")
    text = re.sub(rf"{_LABEL}|[{_OPENING}{_CLOSING}]", " ", text).strip(" ,;\n")
    if re.search(r"(?<=[0-9] )0[0-9][0-9]\b", text):
        raise InputError(f"Write the thousands in {quoted(text)} without a space.")
    if re.search(", ?,|; ?;", text):
        raise InputError(f"A number is missing between two separators in {quoted(text)}.")
    separated = re.split(r"[\s,;]+", text)
    decimal = re.split(r"[\s;]*(?:,\s|\s,|[\s;])[\s;]*", text)
    if decimal == separated or not all(len(part) < 400 and _NUMBER.fullmatch(part) for part in decimal):
        return [separated]
    # With two kinds of separator, as in "1,5; 2,5", the commas are more likely decimal.
    return [decimal, separated] if len(decimal) > 1 else [separated, decimal]


def read_point(value: Any, n: int | None = None) -> Point:
    """A point. Knowing `n` settles whether 1,5 is one number or two."""
    if not isinstance(value, str):
        return tuple(map(read_number, _items(value, or_single=True)))
    readings = _readings(text := _plain(value).replace("&", ","))
    if "," in text and re.search(r"[\w.] [-\w.]", re.sub(_LABEL, "", text)):
        # Spaces separate here, so the commas can only be decimal.
        readings = [parts for parts in readings if any("," in part for part in parts)]
        if not readings:
            raise InputError(f"{quoted(value)} separates numbers with both commas and spaces. Use one or the other.")
    fitting = [parts for parts in readings if len(parts) == n]
    if not fitting and n is None and len(readings) == 2 and min(map(len, readings)) > 1 and ";" not in value:
        both = (", ".join(part.replace(",", ".") for part in parts) for parts in readings)
        raise InputError(f"{quoted(value)} has two readings: ({') or ('.join(both)}). Write the one you mean.")
    parts = (fitting or readings)[0]
    if n == 2 and len(parts) == 4 and re.fullmatch(r"-?[0-9]+,[0-9]+,-?[0-9]+,[0-9]+", ",".join(parts)):
        meant = "{}.{}, {}.{}".format(*parts)
        raise InputError(f"{quoted(value)} reads as four numbers, and two are needed. Did you mean {meant}?")
    return tuple(map(read_number, parts))


def read_rows(value: Any, width: int | None = None) -> tuple[Point, ...]:
    """Several points, set apart by brackets, semicolons or new lines. `width` is the length of each."""
    if not isinstance(value, str):
        return tuple(read_point(row, width) for row in _items(value))
    text = _plain(value).replace("&", ",")
    innermost = f"[{_OPENING}][^{_OPENING}{_CLOSING}]*[{_CLOSING}]"
    rows = re.findall(innermost, text)
    between = re.sub(innermost, "", re.sub(rf"{_LABEL}|\band\b", "", text))
    if len(rows) < 2 or not re.fullmatch(rf"[\s,;*x{_OPENING}{_CLOSING}]*", between):
        rows = [row for row in re.split("\n" if "\n" in text else "[;|]", text) if row.strip(" ;[]()")]
    if len(rows) == 1:
        numbers = _one_long_row(rows[0], width)
        width = width or len(numbers)
        return tuple(numbers[i : i + width] for i in range(0, len(numbers), width))
    return tuple(read_point(row, width or len(rows) - 1) for row in rows)


def _one_long_row(text: str, width: int | None) -> Point:
    """Rows with nothing but spaces between them, as in "0,0 1,0 0,1"."""
    readings = _readings(text)
    if width is None:
        readings, width = sorted(readings, key=len)[-1:], 1
    if len(readings) == 2 and all(len(parts) % width == 0 for parts in readings) and width > 1:
        raise InputError(f"{quoted(text)} has two readings. Use decimal points, and ; between the pairs.")
    return tuple(map(read_number, next((parts for parts in readings if len(parts) % width == 0), readings[0])))


def _items(value: Any, or_single: bool = False) -> list[Any]:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return list(value)
    if or_single and not isinstance(value, dict):
        return [value]
    raise InputError(f"{quoted(value)} is not a list of numbers.")


def write_point(point: Point) -> str:
    return ",".join(map(exact, point))


def write_rows(rows: tuple[Point, ...]) -> str:
    return "; ".join(map(write_point, rows))
