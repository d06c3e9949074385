"""SciPy's arguments as settings.

SciPy allows more than the settings do: any limit, any tolerance, equal bounds, any simplex. The settings are
read without those, which are then put into the plan.
"""

import math
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from simplexviz import limits
from simplexviz.engine.geometry import Array, Box, Point
from simplexviz.engine.rules import Coefficients
from simplexviz.engine.starts import DEFAULT_SIZES, build_simplex, is_flat
from simplexviz.engine.stopping import StopCriteria
from simplexviz.errors import InputError, blaming, quoted
from simplexviz.formatting import point
from simplexviz.functions.variables import name_of, usual_variables
from simplexviz.settings.containers import unpacked
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.numbers import read_count, read_number, read_point, read_rows
from simplexviz.settings.ranges import UNBOUNDED, read_ranges
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import SETTINGS, read_switch

Warn = Callable[[str], None]
_OURS = [name for name in SETTINGS if name != "start"]
_THEIRS = ("maxiter", "maxfev", "tol", "xatol", "fatol", "initial_simplex", "return_all", "disp")
_UNUSED = ("jac", "hess", "hessp")
_LIMIT_PER_VARIABLE = 200
_TOLERANCE = 1e-4


def read_call(f: Callable[[Array], Any], x0: Any, bounds: Any, options: Mapping[str, Any], warn: Warn) -> Settings:
    options = {name: value for name, value in options.items() if value is not None}
    keywords = _our_settings(options, warn)
    with blaming("start"):
        start = read_point(np.ravel(x0))
    n = len(start)
    with blaming("bounds"):
        box = _box(bounds, n)
    if box and not box.holds(start):
        warn("Initial guess is not within the specified bounds. The run starts from the nearest point that is.")
        start = box.clip(start)
    changes = {"bounds": box, **_limits(options, keywords, n)}
    method = _stop(options, keywords)
    if n == 1 and read_switch(keywords.pop("adaptive", False)):
        method["coefficients"] = Coefficients.adaptive(n)
    if "initial_simplex" in options:
        with blaming("simplex"):
            changes["simplex"] = _initial_simplex(options["initial_simplex"], box, n, warn)
    elif box:
        keywords["bounds"] = [UNBOUNDED if low == high else (low, high) for low, high in box.sides]
    if not keywords.keys() & {"simplex", "shape", "size"} and _is_lost_in_rounding(start):
        keywords["shape"] = "percent"
    settings = read_settings({**keywords, "function": f, "start": None if "simplex" in keywords else start})
    if box:
        changes.setdefault("simplex", tuple(map(box.clip, settings.problem.simplex)))
    chosen = dict(settings.chosen)
    if "initial_simplex" in options:
        chosen = {name: value for name, value in chosen.items() if name not in ("start", "shape", "size")}
        chosen["simplex"] = changes["simplex"]
    return replace(settings, plan=replace(settings.plan.with_problem(**changes), **method), chosen=chosen)


def _our_settings(options: Mapping[str, Any], warn: Warn) -> dict[str, Any]:
    keywords = {}
    for name, value in options.items():
        if (ours := name.replace("_", "-")) in _OURS:
            keywords[ours] = value
        elif name not in (*_THEIRS, *_UNUSED):
            warn(f"Unknown solver options: {name}. It is ignored.{name_hint(name, [*_OURS, *_THEIRS])}")
    return keywords


def _is_lost_in_rounding(start: Point) -> bool:
    """Whether our usual first step is too small for this start. SciPy's, a percentage, never is."""
    return all(map(math.isfinite, start)) and is_flat(build_simplex(start, "axes", DEFAULT_SIZES["axes"], None))


def _box(bounds: Any, n: int) -> Box | None:
    pairs = unpacked(bounds)
    if pairs is None or pairs == []:
        return None
    if not isinstance(pairs, list) or any(isinstance(pair, str | dict) for pair in pairs):
        pairs = list(read_ranges(pairs, tuple(map(name_of, usual_variables(n))))) or [UNBOUNDED]
    if not any(isinstance(pair, list | tuple) for pair in pairs):
        pairs = [pairs]
    if len(pairs) not in (1, n):
        raise InputError(f"There are {len(pairs)} pairs of bounds. Give one for all, or as many as x0 has: {n}.")
    box = Box(*zip(*map(_side, pairs * (n // len(pairs))), strict=True))
    return box if set(box.sides) != {UNBOUNDED} else None


def _side(pair: Any) -> Point:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise InputError(f"{quoted(pair)} is not a pair of bounds, a low and a high.")
    low, high = (free if end is None else _single(end) for end, free in zip(pair, UNBOUNDED, strict=True))
    if low > high:
        raise InputError(f"A low bound must not be above its high, but {point((low, high), 6)} is given.")
    # People write the largest float for no bound.
    return (-math.inf if low < -limits.MAGNITUDE else low, math.inf if high > limits.MAGNITUDE else high)


def _single(value: Any) -> float:
    return read_number(value[0] if isinstance(value, list) and len(value) == 1 else value)


def _limits(options: Mapping[str, Any], keywords: Mapping[str, Any], n: int) -> dict[str, Any]:
    """As in SciPy, giving only maxiter or only maxfev removes the other limit, unless the one given is infinite."""
    changes = {}
    for name, other, field, other_field in (
        ("maxiter", "maxfev", "max_iterations", "max_evaluations"),
        ("maxfev", "maxiter", "max_evaluations", "max_iterations"),
    ):
        if name not in options:
            continue
        with blaming(name):
            limit = _limit(options[name])
        changes[field] = math.ceil(min(max(limit, 0), sys.maxsize))
        if other not in options and other_field.replace("_", "-") not in keywords:
            changes[other_field] = _LIMIT_PER_VARIABLE * n if limit == math.inf else sys.maxsize
    return changes


def _limit(value: Any) -> float:
    if isinstance(value, str):
        return read_count(value)
    return value if isinstance(value, int) else read_number(value)  # An int may be too large for a float.


def _stop(options: Mapping[str, Any], keywords: Mapping[str, Any]) -> dict[str, Any]:
    if not options.keys() & {"tol", "xatol", "fatol"}:
        return {}
    if "stop" in keywords:
        raise InputError("Give either stop or SciPy's tolerances, not both.", "stop")
    with blaming("stop"):
        gap, spread = (read_number(options.get(name, options.get("tol", _TOLERANCE))) for name in ("xatol", "fatol"))
    with blaming("stop-when"):
        needs_all = SETTINGS["stop-when"].read(keywords.get("stop-when", "all"), ()) == "all"
    return {"stop": StopCriteria((("gap", gap), ("spread", spread)), needs_all)}


def _initial_simplex(given: Any, box: Box | None, n: int, warn: Warn) -> tuple[Point, ...]:
    rows = read_rows(given if isinstance(given, str) else np.asarray(given, object), n)
    if len(rows) != n + 1 or any(len(row) != n or not all(map(math.isfinite, row)) for row in rows):
        raise InputError(f"initial_simplex must be finite and have the shape ({n + 1}, {n}), to go with x0.")
    vertices = np.array(rows)
    low, high = map(np.array, box or Box((-math.inf,) * n, (math.inf,) * n))
    # SciPy mirrors a vertex at a high bound, and clips it at a low one.
    vertices = np.clip(np.where(vertices > high, 2 * high - vertices, vertices), low, high)
    if (free := low < high).any() and is_flat(vertices[:, free]):
        warn("The initial simplex is flat, so the run cannot search in every direction. Move a vertex.")
    return tuple(map(tuple, vertices.tolist()))
