"""The starting simplex that the settings ask for, checked against the function and the bounds."""

import math
from collections.abc import Mapping
from typing import Any

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Notice
from simplexviz.engine.starts import DEFAULT_SIZES, Size, build_simplex, is_flat
from simplexviz.errors import InputError
from simplexviz.formatting import count, exact, listing, number, point
from simplexviz.functions.function import Function


def variables_phrase(function: Function) -> str:
    names = f" ({listing(function.variables)})" if function.n <= 4 else ""
    return f"the function has {count(function.n, 'variable')}{names}"


def shape_of(chosen: Mapping[str, Any]) -> tuple[str, Size]:
    shape = chosen.get("shape", "axes")
    return shape, chosen.get("size", DEFAULT_SIZES[shape])


def starting_simplex(
    function: Function, chosen: Mapping[str, Any], bounds: Box | None
) -> tuple[tuple[Point, ...], list[Notice]]:
    shaping = [name for name in ("start", "shape", "size") if name in chosen]
    if "simplex" in chosen:
        if shaping:
            raise InputError(f"A simplex gives every vertex, so it cannot go with {shaping[0]}.", shaping[0])
        return _checked_simplex(function, chosen["simplex"], bounds), []
    if not shaping and function.simplex and (not bounds or all(map(bounds.holds, function.simplex))):
        return function.simplex, []
    start = chosen.get("start") or default_start(function, bounds)
    if len(start) != function.n:
        hint = " To add a variable, name it in a heading such as f(x, y) =." if len(start) > function.n else ""
        hint = hint if function.text and not function.teaches else ""
        raise InputError(
            f"The start has {count(len(start), 'coordinate')}, but {variables_phrase(function)}.{hint}", "start"
        )
    _require_inside(start, bounds, "start")
    simplex = build_simplex(start, *shape_of(chosen), bounds)
    if is_flat(simplex):
        message = "The simplex would be flat: its size is too small for such large coordinates. Increase the size."
        raise InputError(message, "size" if "size" in chosen else "start")
    if bounds and simplex != build_simplex(start, *shape_of(chosen), None):
        advice = "The simplex did not fit in the bounds, so it was built inward. To choose, give its vertices."
        return simplex, [Notice("start_adjusted", advice)]
    return simplex, []


def default_start(function: Function, bounds: Box | None) -> Point:
    start = function.start or (1.0,) * function.n
    if not bounds or bounds.holds(start):
        return start
    pairs = zip(bounds.centre, bounds.clip(start), strict=True)
    return tuple(middle if math.isfinite(middle) else nearest for middle, nearest in pairs)


def _checked_simplex(function: Function, simplex: tuple[Point, ...], bounds: Box | None) -> tuple[Point, ...]:
    n = function.n
    if len(simplex) != n + 1 or any(len(vertex) != n for vertex in simplex):
        wanted = f"{n + 1} points of {count(n, 'coordinate')} each"
        message = f"The simplex needs {wanted}, with ; between them: {variables_phrase(function)}."
        if [len(row) for row in simplex] == [n + 1] * n:
            rows = "; ".join(",".join(map(exact, column)) for column in zip(*simplex, strict=True))
            message += f" If each column is a vertex, transpose it{f': write {rows}' * (n <= 4)}."
        raise InputError(message, "simplex")
    if is_flat(simplex):
        why = {1: "its two vertices are the same point", 2: "its vertices lie on one line, so it has no area"}
        reason = why.get(n, "it has no volume")
        raise InputError(f"This simplex is flat: {reason}. The method cannot repair that. Move a vertex.", "simplex")
    for vertex in simplex:
        _require_inside(vertex, bounds, "simplex")
    return simplex


def _require_inside(vertex: Point, bounds: Box | None, field: str) -> None:
    if bounds and not bounds.holds(vertex):
        sides = " × ".join(f"[{number(low)}, {number(high)}]" for low, high in bounds.sides[:4])
        raise InputError(f"The starting point {point(vertex, 6)} lies outside the bounds {sides}.", field)
