"""Each setting by itself: its name, and how its value is read, checked and written back as text."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.engine.starts import DEFAULT_SIZES
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.formatting import exact, listing
from simplexviz.settings.numbers import (
    read_count,
    read_number,
    read_point,
    read_rows,
    require_short,
    write_point,
    write_rows,
)

Reader = Callable[[Any, int | None], Any]
"""Takes what was given and, if it is known, the number of variables."""


class Setting(NamedTuple):
    read: Reader
    write: Callable[[Any], str]
    example: str
    """Empty for a switch."""
    help: str


def read_choice(value: Any, choices: Collection[str], what: str) -> str:
    word = re.sub(r"[\s_]+", "-", str(value).strip().lower()[:100])
    if word not in choices:
        hint = did_you_mean(word, choices) or f" Choose {listing(list(choices), 'or')}."
        raise InputError(f"There is no {what} {quoted(value)}.{hint}")
    return word


def read_switch(value: Any, _n: int | None = None) -> bool:
    word = str(value).strip().lower()
    if word not in ("1", "true", "yes", "on", "0", "false", "no", "off"):
        raise InputError(f"{quoted(value)} is neither true nor false.")
    return word in ("1", "true", "yes", "on")


def read_whole(value: Any, least: int, most: int, what: str) -> int:
    number = read_count(value)
    if not least <= number <= most:
        raise InputError(f"{what} must be from {least:,} to {most:,}, not {quoted(value)}.")
    return number


def _is_none(value: Any) -> bool:
    return isinstance(value, str) and value.strip().lower() == "none"


def _between(what: str, most: float, why: str = "") -> Reader:
    def read(value: Any, _n: int | None) -> float:
        number = read_number(value)
        if not 0 < number < most:
            top = "" if math.isinf(most) else f" and below {most:g}"
            raise InputError(f"{what} must be above 0{top}, not {exact(number)}.{why}")
        return number

    return read


def _coefficient(name: str, most: float, why: str = "") -> Reader:
    return _between(f"{SYMBOLS[name]} ({name})", most, why)


def _whole(what: str, least: int, most: int) -> Reader:
    return lambda value, _n: read_whole(value, least, most, what)


def _checked(point: Point) -> Point:
    if not point:
        raise InputError("A point needs at least one coordinate.")
    if any(abs(x) > limits.MAGNITUDE for x in point):
        raise InputError(f"Coordinates must lie between -{limits.MAGNITUDE:g} and {limits.MAGNITUDE:g}.")
    return point


def _read_simplex(value: Any, n: int | None) -> tuple[Point, ...]:
    if n == 1 and not isinstance(value, str):
        return tuple(_checked(read_point(vertex)) for vertex in read_rows(value))
    return tuple(map(_checked, read_rows(value, n)))


def _read_ranges(value: Any, _n: int | None) -> tuple[Point, ...]:
    """A low and a high for each variable. As in SciPy, None stands for no bound."""
    if _is_none(value):
        return ()
    if isinstance(value, str):
        require_short(value)
        value = re.sub(
            r"(?:<=?|≤)\s*[^\W\d]\w?\s*(?:<=?|≤)\s*([^\s,;]+)\s*(?:[,;]|and)?",
            r" \1;",
            value,
        )
        value = re.sub(r"(?i)none\s*([,;])(?=\s*[-−\w.])", r"-inf\1", value) if "(" in value else value
        value = re.sub(r"(?i)(?<=[(\[])\s*none|^\s*none|(?<=;)\s*none", "-inf", value)
        value = re.sub(r"(?i)\bnone\b", "inf", re.sub(r"\.\.(?!\.)|:|\bto\b", " ", value))
    elif isinstance(value, list | tuple):
        value = [_open_ended(pair) for pair in value]
    pairs = read_rows(value, 2)
    for pair in pairs:
        if len(pair) != 2:
            raise InputError("Each variable needs two bounds, a low and a high, as in 0,10; 0,10.")
        if pair[0] >= pair[1]:
            raise InputError(f"A low bound must be below its high, but {write_point(pair)} is given.")
        _checked(tuple(0.0 if math.isinf(x) else x for x in pair))
    return pairs


def _open_ended(pair: Any) -> Any:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        return pair
    return [end if given is None else given for given, end in zip(pair, (-math.inf, math.inf), strict=True)]


def _read_window(value: Any, n: int | None) -> tuple[Point, ...]:
    pairs = _read_ranges(value, n)
    if any(not 1e-12 * max(abs(low), abs(high), 1e-80) < high - low < math.inf for low, high in pairs):
        raise InputError("Each side of the window must be finite, and wide enough to draw.")
    return pairs


def _read_stop(value: Any, _n: int | None) -> dict[str, float]:
    if isinstance(value, Mapping):
        pairs = [(str(name), tolerance) for name, tolerance in value.items()]
    else:
        text = ";".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        require_short(text)
        text = re.sub(r"\s+", " ", text)
        parts = [part.strip() for part in re.split(r";|[, ] ?(?=[A-Za-z]{3,20} ?[=:<≤])", text) if part.strip()]
        if all(map(_is_none, parts)):
            return {}
        if any(map(_is_none, parts)):
            raise InputError("The stop test none cannot be combined with others.")
        pairs = [(*re.split("<=|[=:<≤]", part, maxsplit=1), "")[:2] for part in parts]  # type: ignore[misc]
    tolerances = {}
    for given, tolerance in pairs:
        name = read_choice(given, STOP_TESTS, "stop test")
        if isinstance(tolerance, str) and not tolerance.strip():
            raise InputError(f"The stop test {name} needs a tolerance, as in {name}=1e-6.")
        tolerances[name] = read_number(tolerance)
        if not 0 <= tolerances[name] < math.inf:
            raise InputError(f"The tolerance of {name} must be finite, and 0 or more.")
    return tolerances


def _write_stop(tolerances: Mapping[str, float]) -> str:
    return "; ".join(f"{name}={exact(tolerance)}" for name, tolerance in tolerances.items()) or "none"


def _write_ranges(pairs: tuple[Point, ...]) -> str:
    return write_rows(pairs) or "none"


def _choice(choices: Collection[str], what: str, help: str) -> Setting:
    return Setting(lambda value, _n: read_choice(value, choices, what), str, "|".join(choices), help)


def _switch(help: str) -> Setting:
    return Setting(read_switch, lambda on: str(on).lower(), "", help)


_SHARE = " It is the share of the distance that remains."
SETTINGS = {
    "start": Setting(lambda value, n: _checked(read_point(value, n)), write_point, "-1.2,1", "Starting point."),
    "shape": _choice(DEFAULT_SIZES, "start shape", "How the simplex is built on the start [axes]."),
    "size": Setting(_between("The size", limits.MAGNITUDE), exact, "S", "Its size [1; percent: 0.05]."),
    "simplex": Setting(_read_simplex, write_rows, '"1,0; -1,-0.5; 0,2"', "All starting vertices, instead."),
    "rules": _choice(RULE_SETS, "rule set", "Which Nelder-Mead [haupt]. SciPy's is standard."),
    "alpha": Setting(_coefficient("alpha", limits.COEFFICIENT), exact, "X", "Reflection [1]."),
    "gamma": Setting(_coefficient("gamma", limits.COEFFICIENT), exact, "X", "Expansion [2]."),
    "rho": Setting(_coefficient("rho", 1, _SHARE), exact, "X", "Contraction [1/2]."),
    "sigma": Setting(_coefficient("sigma", 1, _SHARE), exact, "X", "Shrink [1/2]."),
    "adaptive": _switch("Gao and Han's coefficients, for many variables."),
    "bounds": Setting(_read_ranges, _write_ranges, '"0,10; 0,10"', "Low and high for each variable, or none."),
    "maximize": _switch("Look for the highest point."),
    "stop": Setting(
        _read_stop,
        _write_stop,
        "TEST=TOL",
        f"Repeatable: {', '.join(STOP_TESTS)}, or none [gap=1e-4 and spread=1e-4].",
    ),
    "stop-when": _choice(("all", "any"), "way to combine tests", "Which tests must hold [all]."),
    "max-iterations": Setting(_whole("The iteration limit", 0, limits.ITERATIONS), str, "N", "Limit [1000]."),
    "max-evaluations": Setting(_whole("The evaluation limit", 1, limits.EVALUATIONS), str, "N", "Limit."),
    "time-limit": Setting(_between("The time limit", math.inf), exact, "SECONDS", "Limit."),
    "restarts": Setting(_whole("The number of restarts", 0, limits.RESTARTS), str, "N", "Most restarts [0]."),
    "window": Setting(_read_window, _write_ranges, '"-5,5; -5,5"', "The region that pictures and maps show."),
}
NAMES = ("function", *SETTINGS)
