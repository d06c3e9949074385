"""Points known only to the digits that a log gives, with the range in which f lies there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simplexviz.checking.layouts import PrintedPoint
from simplexviz.checking.numbers import rounding_errors
from simplexviz.engine.geometry import Array, Point
from simplexviz.functions.function import Function

SAFETY = 2.0
"""Some programs cut digits off instead of rounding, and a hand rounds at every step."""
_DOUBLE, _SINGLE = 2e-15, 3e-7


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
        # One coordinate rules out nearly all the points that are compared.
        if not abs(self.point[0] - other.point[0]) <= SAFETY * (self.error[0] + other.error[0]):
            return False
        pairs = zip(self.point, other.point, self.error, other.error, strict=True)
        return all(abs(x - y) <= SAFETY * (e + d) for x, y, e, d in pairs)


def mean_of(estimates: Sequence[Estimate], divisor: float = 0) -> Estimate:
    divisor = divisor or len(estimates)
    point, error = (
        tuple(sum(axis) / divisor for axis in zip(*rows, strict=True))
        for rows in ([s.point for s in estimates], [s.error for s in estimates])
    )
    return Estimate(point, error)


class RoundedFunction(NamedTuple):
    """f, as well as another program can be expected to have computed it."""

    exact: Function
    sign: float
    precision: float
    noise: float
    """What cancellation may cost, however small the value."""
    remembered: dict[tuple[Point, Point], Estimate]
    """Most rule sets try the same points."""

    def ranges(self, points: Array, errors: Array) -> tuple[Array, Array]:
        """The values, and how far each may be off. The axes are (variable, point)."""
        with np.errstate(all="ignore"):
            values = self.exact.on(points)
            slack = self.noise + self.precision * np.abs(values)
            for step in np.eye(len(points))[:, :, None] * SAFETY * errors:
                rises = [np.abs(self.exact.on(points + side * step) - values) for side in (1, -1)]
                slack = slack + np.nan_to_num(np.maximum(*rises), nan=math.inf)
        return values, slack

    def estimate(
        self, point: Point, error: Point, value: float, slack: float, line: int = 0, is_repeat: bool = False
    ) -> Estimate:
        if not math.isfinite(value):
            # Every comparison with NaN fails, so a program may go either behaviour.
            return Estimate(
                point, error, value, -math.inf if math.isnan(value) else self.sign * value, math.inf, line, is_repeat
            )
        return Estimate(point, error, value, self.sign * value - slack, self.sign * value + slack, line, is_repeat)

    def evaluated(self, estimate: Estimate) -> Estimate:
        point, error = estimate.point, estimate.error
        if (point, error) not in self.remembered:
            self.remembered[point, error] = self._evaluated(point, error)
        return self.remembered[point, error]

    def _evaluated(self, point: Point, error: Point) -> Estimate:
        n = len(point)
        steps = np.diag(error) * SAFETY
        value, *around = self.exact.on(np.vstack([np.zeros(n), steps, -steps]).T + np.array(point)[:, None]).tolist()
        slack = sum(max(abs(up - value), abs(down - value)) for up, down in zip(around[:n], around[n:], strict=True))
        return self.estimate(
            point, error, value, math.inf if math.isnan(slack) else slack + self.noise + self.precision * abs(value)
        )


class LoggedPoints(NamedTuple):
    """The points of a log, in order."""

    estimates: list[Estimate]
    function: RoundedFunction
    printed: list[Estimate]
    """The same with the log's values in place of f's, if it has values."""
    disagreeing: list[int]
    """Where those are not f's."""


def _with_arithmetic(points: Array, errors: Array) -> tuple[Array, float]:
    """The errors with those of the program's own arithmetic, and its precision."""
    with np.errstate(all="ignore"):
        is_single = bool((np.abs(points.astype(np.float32) - points) <= 1.01 * errors).all())
        # Java and NumPy print a single with the fewest digits that name it, which may be further off.
        is_single |= all(float(str(np.float32(x))) == x for x in points[:, :100].flat)
    precision = _SINGLE if is_single else _DOUBLE
    # Some programs keep a running sum for M, which remembers the size of the start.
    sizes = np.abs(points) + (0.1 if is_single else 20) * np.abs(points[:, : len(points) + 1]).max(
        axis=1, keepdims=True
    )
    return errors + precision * sizes, precision


def _repeats(points: Sequence[Point]) -> list[bool]:
    firsts: dict[Point, int] = {}
    return [firsts.setdefault(point, at) != at for at, point in enumerate(points)]


def logged_points(
    entries: Sequence[PrintedPoint], function: Function, sign: float, is_exact: bool = False
) -> LoggedPoints:
    numbers = [number for entry in entries for number in entry.coordinates]
    shape = (len(entries), function.n)
    points = np.reshape([number.value for number in numbers], shape).T
    errors, precision = _with_arithmetic(
        points, np.reshape(rounding_errors(numbers), shape).T * (1e-9 if is_exact else 1)
    )
    first_values = np.abs(function.on(points[:, : function.n + 1]))
    rounded = RoundedFunction(
        function,
        sign,
        precision,
        precision * float(np.max(first_values, initial=0, where=np.isfinite(first_values))),
        {},
    )
    values, slacks = (column.tolist() for column in rounded.ranges(points, errors))
    at, within = (list(map(tuple, columns.T.tolist())) for columns in (points, errors))
    lines, repeats = [entry.line for entry in entries], _repeats(at)
    estimates = [rounded.estimate(*fields) for fields in zip(at, within, values, slacks, lines, repeats, strict=True)]
    logged = [(index, entry.value) for index, entry in enumerate(entries) if entry.value is not None]
    printed, disagreeing = list(estimates), []
    for (index, number), error in zip(logged, rounding_errors([number for _, number in logged]), strict=True):
        # One who maximises often prints −f.
        said = (
            -number.value
            if sign < 0 and abs(number.value + values[index]) < abs(number.value - values[index])
            else number.value
        )
        own = SAFETY * error + precision * abs(said)
        printed[index] = rounded.estimate(at[index], within[index], said, own, lines[index], repeats[index])
        if abs(said - values[index]) > own + slacks[index] + 1e-6 * abs(said):
            disagreeing.append(index)
        elif own < slacks[index] or abs(said - values[index]) > slacks[index] + own:
            estimates[index] = printed[index]
    return LoggedPoints(estimates, rounded, printed if logged else [], disagreeing)


def recorded_points(calls: Sequence[tuple[Point, float]], function: Function, sign: float) -> LoggedPoints:
    """Calls that were watched, so that nothing was lost in printing."""
    at = [point for point, _ in calls]
    errors, precision = _with_arithmetic(np.array(at).T, np.zeros((function.n, len(at))))
    rounded = RoundedFunction(function, sign, precision, 0.0, {})
    rows = enumerate(zip(calls, errors.T.tolist(), _repeats(at), strict=True), 1)
    estimates = [
        rounded.estimate(point, tuple(error), value, precision * abs(value), line, again)
        for line, ((point, value), error, again) in rows
    ]
    return LoggedPoints(estimates, rounded, [], [])
