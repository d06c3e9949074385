"""Points on the line origin + t(origin − away). Every move of the method puts its new points on such a line."""

import math
from fractions import Fraction
from functools import lru_cache

from simplexviz.checking.estimates import SAFETY, Estimate
from simplexviz.engine.geometry import Box

Range = tuple[float, float]


# Most rule sets and slips ask for the same points.
@lru_cache(1024)
def point_at(origin: Estimate, away: Estimate, t: float, bounds: Box | None = None) -> Estimate:
    point = tuple(o + t * (o - a) for o, a in zip(origin.point, away.point, strict=True))
    error = tuple(abs(1 + t) * o + abs(t) * a for o, a in zip(origin.error, away.error, strict=True))
    return Estimate(bounds.clip(point) if bounds else point, error)


@lru_cache(1024)
def measure_t(estimate: Estimate, origin: Estimate, away: Estimate) -> Range | None:
    """The values of t at which the point can lie, within its digits. None if it is off the line."""
    steps = [o - a for o, a in zip(origin.point, away.point, strict=True)]
    offsets = [x - o for x, o in zip(estimate.point, origin.point, strict=True)]
    t = sum(step * offset for step, offset in zip(steps, offsets, strict=True)) / (sum(d * d for d in steps) or 1.0)
    low, high = -20.0, 20.0
    # Two points that are known too roughly give no line.
    if all(abs(step) <= 2 * SAFETY * (o + a) for step, o, a in zip(steps, origin.error, away.error, strict=True)):
        return low, high
    for step, offset, own, error in zip(steps, offsets, estimate.error, point_at(origin, away, t).error, strict=True):
        room = SAFETY * (own + error)
        if step:
            first, last = sorted(((offset - room) / step, (offset + room) / step))
            low, high = max(low, first), min(high, last)
        elif abs(offset) > room:
            return None
    return (low, high) if low <= high and math.isfinite(t) else None


def plainest(known: Range, usual: float = math.nan) -> float:
    """A value in the range that a person would type: the usual one, a short decimal or a fraction. Else its middle."""
    low, high = known
    middle = (low + high) / 2
    typed = (usual, *(round(middle, digits) for digits in range(4)), float(Fraction(middle).limit_denominator(100)))
    typed += (round(middle, 4), round(middle, 5))
    return next((value for value in typed if low <= value <= high), middle)
