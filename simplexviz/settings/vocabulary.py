"""Each setting by itself: its name, and how its value is read, checked and written back as text."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.starts import DEFAULT_SIZES
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.formatting import exact, listing
from simplexviz.letters import LETTERS, OURS, Letters
from simplexviz.settings.names import Variables
from simplexviz.settings.numbers import read_count, read_number, require_short, write_point, write_rows
from simplexviz.settings.points import read_simplex, read_size, read_start, write_size
from simplexviz.settings.programs import PROGRAMS
from simplexviz.settings.ranges import is_none, read_ranges

Reader = Callable[[Any, Variables], Any]
_SEEDS = 2**32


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


def read_switch(value: Any, _variables: Variables = ()) -> bool:
    word = str(value).strip().lower()
    if word not in ("1", "true", "yes", "on", "0", "false", "no", "off"):
        raise InputError(f"{quoted(value)} is neither true nor false.")
    return word in ("1", "true", "yes", "on")


def read_whole(value: Any, least: int, most: int, what: str) -> int:
    number = read_count(value)
    if not least <= number <= most:
        raise InputError(f"{what} must be from {least:,} to {most:,}, not {quoted(value)}.")
    return number


def _between(what: str, most: float, why: str = "") -> Reader:
    def read(value: Any, _variables: Variables) -> float:
        number = read_number(value)
        if not 0 < number < most:
            top = "" if math.isinf(most) else f" and below {most:g}"
            raise InputError(f"{what} must be above 0{top}, not {exact(number)}.{why}")
        return number

    return read


def _coefficient(name: str, letters: Letters = OURS) -> Reader:
    what = letters.titled(name)
    if name in ("rho", "sigma"):
        return _between(what, 1, " It is the fraction of the distance that remains.")
    return _between(what, limits.COEFFICIENT)


def reader_of(name: str, letters: Letters) -> Reader:
    """A setting's reader. Its error messages call a coefficient by its symbol in these letters."""
    return _coefficient(name, letters) if name in letters.symbols else SETTINGS[name].read


def _whole(what: str, least: int, most: int) -> Reader:
    return lambda value, _variables: read_whole(value, least, most, what)


def _read_noise(value: Any, _variables: Variables) -> float:
    number = read_number(value)
    if not 0 <= number <= limits.MAGNITUDE:
        raise InputError(
            f"The noise is a standard deviation. It must be from 0 to {limits.MAGNITUDE:g}, not {exact(number)}."
        )
    return number + 0.0


def _read_window(value: Any, variables: Variables) -> tuple[Point, ...]:
    pairs = read_ranges(value, variables)
    if any(not 1e-12 * max(abs(low), abs(high), 1e-80) < high - low < math.inf for low, high in pairs):
        raise InputError("The window needs a range for each variable. Each must be finite, and wide enough to draw.")
    return pairs


_OTHER_TOLERANCES = {
    **dict.fromkeys(("xatol", "xtol", "tolx"), "gap"),
    **dict.fromkeys(("fatol", "ftol", "tolfun"), "spread"),
    "tol": "gap for x, and spread for f",
}


def _read_stop(value: Any, _variables: Variables) -> dict[str, float]:
    if isinstance(value, Mapping):
        pairs = [(str(name), tolerance) for name, tolerance in value.items()]
    else:
        text = ";".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        require_short(text)
        text = re.sub(r"\s+", " ", text)
        parts = [part.strip() for part in re.split(r";|[, ] ?(?=[A-Za-z]{3,20} ?[=:<≤])", text) if part.strip()]
        if all(map(is_none, parts)):
            return {}
        if any(map(is_none, parts)):
            raise InputError("The stop test none cannot be combined with others.")
        pairs = [(*re.split("<=|[=:<≤]", part, maxsplit=1), "")[:2] for part in parts]  # type: ignore[misc]
    tolerances = {}
    for given, tolerance in pairs:
        if ours := _OTHER_TOLERANCES.get(given.strip().lower()):
            raise InputError(f"There is no stop test {quoted(given.strip())}. Here it is called {ours}.")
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
    return Setting(lambda value, _variables: read_choice(value, choices, what), str, "|".join(choices), help)


def _switch(help: str) -> Setting:
    return Setting(read_switch, lambda on: str(on).lower(), "", help)


SETTINGS = {
    "start": Setting(read_start, write_point, "-1.2,1", "The starting point."),
    "shape": _choice(DEFAULT_SIZES, "start shape", "How the first simplex is built from the starting point [axes]."),
    "size": Setting(
        read_size, write_size, "S", "The size of the first simplex, or one size for each axis [1; percent: 0.05]."
    ),
    "simplex": Setting(
        read_simplex,
        write_rows,
        '"1,0; -1,-0.5; 0,2"',
        "Every vertex of the first simplex, in place of a starting point.",
    ),
    "like": _choice(PROGRAMS, "program", "Use the rules, start shape, stop tests and limits of this program."),
    "rules": _choice(RULE_SETS, "rule set", "The rules of the method [haupt]. SciPy uses standard."),
    "alpha": Setting(_coefficient("alpha"), exact, "X", "The reflection coefficient [1]."),
    "gamma": Setting(_coefficient("gamma"), exact, "X", "The expansion coefficient [2]."),
    "rho": Setting(_coefficient("rho"), exact, "X", "The contraction coefficient [1/2]."),
    "sigma": Setting(_coefficient("sigma"), exact, "X", "The shrink coefficient [1/2]."),
    "adaptive": _switch("Use Gao and Han's coefficients, which suit many variables."),
    "bounds": Setting(read_ranges, _write_ranges, '"0,10; 0,10"', "A low and a high bound for each variable, or none."),
    "maximize": _switch("Look for the highest point."),
    "stop": Setting(
        _read_stop,
        _write_stop,
        "TEST=TOL",
        f"A stop test and its tolerance: {', '.join(STOP_TESTS)}, or none. Repeat it for more tests "
        "[gap=1e-4 and spread=1e-4].",
    ),
    "stop-when": _choice(
        ("all", "any"), "way to combine tests", "Stop when all the stop tests hold, or when any one holds [all]."
    ),
    "max-iterations": Setting(
        _whole("The iteration limit", 0, limits.ITERATIONS), str, "N", "Stop after N iterations [1000]."
    ),
    "max-evaluations": Setting(
        _whole("The evaluation limit", 1, limits.EVALUATIONS), str, "N", "Stop after N evaluations of f."
    ),
    "time-limit": Setting(_between("The time limit", math.inf), exact, "SECONDS", "Stop after this many seconds."),
    "restarts": Setting(_whole("The number of restarts", 0, limits.RESTARTS), str, "N", "Restart up to N times [0]."),
    "noise": Setting(_read_noise, exact, "X", "Add noise with this standard deviation to each value of f [0]."),
    "noise-seed": Setting(_whole("The noise seed", 0, _SEEDS - 1), str, "N", "The same seed gives the same noise [0]."),
    "letters": _choice(LETTERS, "set of letters", "Name points and coefficients with this book's letters [haupt]."),
    "window": Setting(_read_window, _write_ranges, '"-5,5; -5,5"', "The region that pictures and maps show."),
}
NAMES = ("function", *SETTINGS)
