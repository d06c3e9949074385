"""Steepest descent: estimate the gradient, then go to the lowest point on the line that leads straight downhill."""

import math
import sys
from collections.abc import Callable

from simplexviz.engine.record import Reason, Vertex
from simplexviz.engine.rivals.driver import Driver, Stop, shifted

DIFFERENCE_STEP = math.sqrt(sys.float_info.epsilon)
"""About 1.5 × 10⁻⁸, as in SciPy's BFGS."""
GOLDEN = (3 - math.sqrt(5)) / 2
"""The shorter part of a golden section, about 0.382."""
LINE_ACCURACY = 1e-4
"""The search along a line ends when its bracket is this share of the move."""


def steepest_descent(run: Driver) -> None:
    (here,) = run.begin([run.start])
    length = max(run.first_steps)
    while True:
        gradient = [slope(run, here, axis) for axis in range(run.problem.n)]
        probes, steepness = tuple(run.tried), math.hypot(*gradient)
        direction = tuple(-part / steepness for part in gradient) if steepness else None
        found = lowest_on_line(run, here, direction, length) if direction else here
        here, length = found, math.dist(here.point, found.point)
        run.record("line" if length else "stay", (here,), length, probes=probes, direction=direction)
        if length < run.tolerance:
            return
        if not length:
            raise Stop(Reason.STALLED)


def slope(run: Driver, here: Vertex, axis: int) -> float:
    """A forward difference, or a backward one where a bound or an undefined value is in the way."""
    x = here.point[axis]
    step = DIFFERENCE_STEP if x + DIFFERENCE_STEP != x else DIFFERENCE_STEP * x
    for distance in (step, -step):
        probe = run.evaluate(shifted(here.point, axis, distance))
        if probe.point != here.point and math.isfinite(probe.cost):
            rise = (probe.cost - here.cost) / (probe.point[axis] - x)
            is_blocked = run.problem.clip(shifted(here.point, axis, -math.copysign(step, rise))) == here.point
            return 0.0 if is_blocked else rise
    return 0.0


def lowest_on_line(run: Driver, here: Vertex, direction: tuple[float, ...], guess: float) -> Vertex:
    """Bracket the minimum, so that near < t < far and the point at t is the lowest. Then close in on it."""

    def at(t: float) -> Vertex:
        return run.evaluate(tuple(x + t * d for x, d in zip(here.point, direction, strict=True)))

    near, t, far = 0.0, guess, None
    while (best := at(t)).cost >= here.cost:  # Too far: come back until a point is lower.
        if t < run.tolerance or best.point == here.point:
            return here
        t, far = GOLDEN * t, t
    while far is None:  # Not far enough: go on until f rises again.
        further = near + (t - near) / GOLDEN
        if (probe := at(further)).cost < best.cost:
            near, t, best = t, further, probe
        else:
            far = further
    return golden_sections(at, near, t, far, best)


def golden_sections(at: Callable[[float], Vertex], near: float, t: float, far: float, best: Vertex) -> Vertex:
    """Try a point in the longer part of the bracket, and keep the part that holds the lowest point."""
    while far - near > LINE_ACCURACY * t:
        new = t + GOLDEN * (far - t if far - t > t - near else near - t)
        if (probe := at(new)).cost < best.cost:
            near, far = (t, far) if new > t else (near, t)
            t, best = new, probe
        else:
            near, far = (near, new) if new > t else (new, far)
    return best
