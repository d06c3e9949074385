"""Points known only to the digits that a log gives, with the range in which f lies there."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from simplexviz.checking.layouts import PrintedPoint
from simplexviz.checking.numbers import rounding_errors
from simplexviz.engine.geometry import Array, Box, Point
from simplexviz.functions.function import Function

SAFETY = 2.0
"""Some programs cut digits off instead of rounding, and a hand rounds at every step."""
_DOUBLE, _SINGLE = 2e-15, 3e-7
_SHARES = np.linspace(0, 1, 121)[:, None]


@dataclass(frozen=True, eq=False, slots=True)
class Estimate:
    point: Point
    error: Point
    value: float = math.nan
    low: float = -math.inf
    high: float = math.inf
    """Its cost lies between `low` and `high`."""
    line: int = 0
    """0 if it is not in the log."""
    is_repeat: bool = False

    def is_at(self, other: "Estimate") -> bool:
        pairs = zip(self.point, other.point, self.error, other.error, strict=True)
        return all(abs(x - y) <= SAFETY * (e + d) for x, y, e, d in pairs)


@lru_cache(1024)
def mean_of(estimates: tuple[Estimate, ...], divisor: float = 0) -> Estimate:
    rows = [one.point for one in estimates], [one.error for one in estimates]
    point, error = (tuple(sum(axis) / (divisor or len(own)) for axis in zip(*own, strict=True)) for own in rows)
    return Estimate(point, error)


def spreads(estimates: Sequence[Estimate]) -> Array:
    """How far the points spread in each direction, widest first, in units of their rounding."""
    points = np.array([one.point for one in estimates])
    unit = np.max([one.error for one in estimates], axis=0) + 1e-10 * np.ptp(points) + 1e-300
    return np.linalg.svd((points - points.mean(axis=0)) / unit / len(points) ** 0.5, compute_uv=False)


class RoundedFunction(NamedTuple):
    """f, as well as another program can be expected to have computed it."""

    exact: Function
    sign: float
    precision: float
    noise: float
    """What cancellation may cost, however small the value."""
    remembered: dict[tuple[Point, Point, Point, Box | None], Estimate]
    """Most rule sets try the same points."""

    def ranges(self, points: Array, errors: Array) -> tuple[Array, Array]:
        """The values, and how far each may be off. The axes are (variable, point)."""
        with np.errstate(all="ignore"):
            values = self.exact.on(points)
            slack = self.noise + self.precision * np.abs(values)
            for step in np.eye(len(points))[:, :, None] * SAFETY * errors:
                rises = np.abs(self.exact.on(np.hstack([points + step, points - step])).reshape(2, -1) - values)
                slack = slack + np.where(np.isnan(rises), math.inf, rises).max(axis=0)
        return values, slack

    def valued(self, place: Estimate, value: float, slack: float) -> Estimate:
        cost = self.sign * value
        # Every comparison with NaN fails, so a program may go either way.
        unbounded = -math.inf if math.isnan(cost) else cost, math.inf
        low, high = (cost - slack, cost + slack) if math.isfinite(cost) else unbounded
        return Estimate(place.point, place.error, value, low, high, place.line, place.is_repeat)

    def evaluated(self, first: Estimate, last: Estimate, bounds: Box | None) -> Estimate:
        """A point that is not in the log, and may lie anywhere between these two."""
        if (key := (first.point, last.point, last.error, bounds)) in self.remembered:
            return self.remembered[key]
        ends, error = np.array([first.point, last.point]), np.maximum(first.error, last.error)
        spread = np.abs(ends[1] - ends[0]) / 2
        points = ends[0] + (_SHARES if (spread > error).any() else np.array([[0.5]])) * (ends[1] - ends[0])
        points = np.clip(points, *bounds) if bounds else points
        values, slack = self.ranges(points.T, (error + spread * (len(points) == 1) / SAFETY)[:, None])
        with np.errstate(all="ignore"):
            # Where f bends, it may go beyond the samples.
            slack[1:-1] += np.abs(values[2:] - 2 * values[1:-1] + values[:-2])
            least, most = np.argmin(self.sign * values - slack), np.argmax(self.sign * values + slack)
        place = Estimate(tuple(points[len(points) // 2].tolist()), tuple((error + spread / SAFETY).tolist()))
        lowest, highest = (self.valued(place, float(values[at]), float(slack[at])) for at in (least, most))
        return self.remembered.setdefault(key, replace(lowest, high=highest.high))


class LoggedPoints(NamedTuple):
    """The points of a log, in order."""

    estimates: Sequence[Estimate]
    function: RoundedFunction
    printed: Sequence[Estimate] = ()
    """The same with the log's values in place of f's, if it has values."""
    disagreeing: Sequence[int] = ()
    """Where those are not f's."""
    are_mostly_confirmed: bool = False


def with_repeats_marked(estimates: Iterable[Estimate]) -> list[Estimate]:
    firsts: dict[Point, int] = {}
    return [replace(one, is_repeat=firsts.setdefault(one.point, at) != at) for at, one in enumerate(estimates)]


def _places(points: Array, rounding: Array, lines: Iterable[int]) -> tuple[list[Estimate], Array, float]:
    """The points, their errors with those of the program's own arithmetic, and its precision."""
    with np.errstate(all="ignore"):
        is_single = bool((np.abs(points.astype(np.float32) - points) <= 1.01 * rounding).all())
        # Java and NumPy print a single with the fewest digits that name it, which may be further off.
        is_single |= all(float(str(np.float32(x))) == x for x in points[:, :100].flat)
    precision = _SINGLE if is_single else _DOUBLE
    # Some programs keep a running sum for M, which remembers the size of the start.
    start = np.abs(points[:, : len(points) + 1]).max(axis=1, keepdims=True)
    errors = rounding + precision * (np.abs(points) + (0.1 if is_single else 20) * start)
    rows = zip(points.T.tolist(), errors.T.tolist(), lines, strict=True)
    return with_repeats_marked(Estimate(tuple(x), tuple(e), line=line) for x, e, line in rows), errors, precision


def logged_points(entries: Sequence[PrintedPoint], f: Function, sign: float, is_exact: bool = False) -> LoggedPoints:
    points = np.array([entry.point for entry in entries]).T
    rounding = np.reshape(rounding_errors([x for entry in entries for x in entry.coordinates]), points.T.shape).T
    places, errors, precision = _places(points, rounding * (1e-9 if is_exact else 1), (e.line for e in entries))
    first = np.abs(f.on(points[:, : f.n + 1]))
    rounded = RoundedFunction(f, sign, precision, precision * float(first[np.isfinite(first)].max(initial=0)), {})
    values, slacks = (one.tolist() for one in rounded.ranges(points, errors))
    estimates = list(map(rounded.valued, places, values, slacks))
    logged = {at: entry.value for at, entry in enumerate(entries) if entry.value}
    printed, sharpened, disagreeing = list(estimates), list(estimates), []
    for (at, number), error in zip(logged.items(), rounding_errors([*logged.values()]), strict=True):
        # One who maximises often prints −f.
        said = -number.value if sign < 0 and number.value * values[at] < 0 else number.value
        # Another print statement may have rounded this value to fewer decimals than the others.
        error = max(error, number.unit / 2) if number.unit < 1 else error
        own, miss = SAFETY * error + precision * abs(said), abs(said - values[at])
        printed[at] = rounded.valued(estimates[at], said, own)
        if miss > own + slacks[at] + 1e-6 * abs(said):
            disagreeing.append(at)
        elif own < slacks[at] or miss > own + slacks[at]:
            sharpened[at] = printed[at]
    # A column that is not f's, such as the simplex's size, can still come near f as both go to zero.
    best = estimates if disagreeing else sharpened
    return LoggedPoints(best, rounded, printed if logged else (), disagreeing, len(disagreeing) < len(logged) / 2)


def recorded_points(calls: Sequence[tuple[Point, float]], f: Function, sign: float) -> LoggedPoints:
    """Calls that were watched, so that nothing was lost in printing."""
    points, values = np.array([point for point, _ in calls]).T, [value for _, value in calls]
    places, _, precision = _places(points, np.zeros_like(points), range(1, len(calls) + 1))
    rounded = RoundedFunction(f, sign, precision, 0.0, {})
    return LoggedPoints([*map(rounded.valued, places, values, (precision * abs(x) for x in values))], rounded)
