"""A function to minimise, whatever it came from."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from simplexviz.engine.geometry import Array, Box, Point
from simplexviz.functions.variables import name_of, usual_variables

_SLOWEST_DRAWN_SECONDS = 0.002
_SLOWEST_TIMED_AGAIN_SECONDS = 0.3
_TIMINGS = 4


@dataclass(frozen=True, eq=False)
class Function:
    text: str
    """A built-in's name or the formula as typed. Empty for a Python callable."""
    title: str
    variables: tuple[str, ...]
    at: Callable[[Point], float]
    on: Callable[[Sequence[Array] | Array], Array]
    """The values at many points, given one array for each variable."""
    mathml: str = ""
    effort: int = 0
    """Operations in one evaluation."""
    is_drawable: bool = True
    """Whether it may be evaluated the many thousand times that a backdrop takes."""
    reading: str = ""
    """The formula as it was read, in plain text, with its heading."""
    doubts: tuple[str, ...] = ()
    """Where the text may have meant something else."""
    goal: str = ""
    """`min` or `max`, if the text says so."""
    takes_any_n: bool = False
    """Whether the text leaves the number of variables to the start."""
    # Known for the built-in functions only.
    teaches: str = ""
    window: Box | None = None
    minima: tuple[Point, ...] = ()
    simplex: tuple[Point, ...] | None = None
    start: Point | None = None
    bounds: Box | None = None

    @property
    def n(self) -> int:
        return len(self.variables)


def for_drawing(function: Function, point: Point) -> Function:
    """Times a Python callable at one point. If it is slow, its pictures get no backdrop."""
    if function.text:
        return function
    # A first call may load something, and any call may be interrupted, so a small delay is timed again.
    for _ in range(_TIMINGS):
        began = time.perf_counter()
        is_finite = np.isfinite(function.on(np.array(point)[:, None])).all()
        seconds = time.perf_counter() - began
        if is_finite and seconds < _SLOWEST_DRAWN_SECONDS:
            return function
        if not is_finite or seconds > _SLOWEST_TIMED_AGAIN_SECONDS:
            break
    return replace(
        function, is_drawable=False, on=lambda coordinates: np.full(np.broadcast(*coordinates).shape, np.nan)
    )


def as_number(value: Any) -> float:
    """What a callable returned, as a float."""
    if isinstance(value, float):
        return float(value)
    array = np.asarray(value)
    if array.size != 1 or array.dtype.kind in "cSU" or value is None:
        raise TypeError(f"the value must be one real number, not {value!r:.60}")
    return float(array.item())


def from_callable(f: Callable[[Array], Any], n: int) -> Function:
    def at(point: Point) -> float:
        value = f(np.array(point, float))
        return value if type(value) is float else as_number(value)

    def at_or_nan(*point: float) -> float:
        # A picture samples points that the run never asked for; where f fails there is just a hole.
        try:
            return at(point)
        except Exception:
            return np.nan

    def on(coordinates: Sequence[Array] | Array) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(np.vectorize(at_or_nan, otypes=[float])(*coordinates))

    name = getattr(f, "__name__", "f")
    return Function("", name if name.isidentifier() else "f", tuple(map(name_of, usual_variables(n))), at, on)
