"""What is known of the coefficients: a range for each, which every point that it places makes narrower."""

import math
from collections.abc import Mapping

from simplexviz.checking.spots import SAFETY, Spot
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import Coefficients, TrialFormula

Range = tuple[float, float]
Ranges = Mapping[str, Range]
ANY: Ranges = {"alpha": (0.04, 10), "gamma": (1.01, 20), "rho": (0.01, 0.99), "sigma": (0.01, 0.99)}
SHRUNK = TrialFormula("′", ("sigma",), sign=-1.0)
"""A shrunk vertex lies on the line from C through it, as G does on the line from M through A."""


def exactly(coefficients: Mapping[str, float]) -> Ranges:
    return {name: (value, value) for name, value in coefficients.items()}


def is_known(known: Range) -> bool:
    return known[1] - known[0] <= 0.15 * known[1]


def plainest(name: str, known: Range) -> float:
    """The usual value if it is in the range, and otherwise the one with the fewest digits."""
    low, high = known
    middle = (low + high) / 2
    rounded = (round(middle, digits) for digits in range(16))
    return next((value for value in (getattr(Coefficients(), name), *rounded) if low <= value <= high), middle)


def t_range(place: TrialFormula, ranges: Ranges) -> Range:
    low, high = (place.sign * math.prod(ranges[name][end] for name in place.factors) for end in (0, 1))
    return min(low, high), max(low, high)


def t_of(spot: Spot, origin: Spot, away: Spot, allowed: Range, bounds: Box | None = None) -> Range | None:
    """The t for which the spot can be origin + t(origin − away). None if there is none among those allowed."""
    steps = [o - a for o, a in zip(origin.point, away.point, strict=True)]
    offsets = [x - o for x, o in zip(spot.point, origin.point, strict=True)]
    low, high = allowed
    guess = low if low == high else sum(map(float.__mul__, steps, offsets)) / (sum(d * d for d in steps) or 1.0)
    guess = min(max(guess, low), high)
    for axis, (step, offset) in enumerate(zip(steps, offsets, strict=True)):
        room = SAFETY * (spot.error[axis] + abs(1 + guess) * origin.error[axis] + abs(guess) * away.error[axis])
        least, most = offset - room, offset + room
        if bounds:
            # A point on a bound may have been moved there from anywhere beyond it.
            least = -math.inf if abs(spot.point[axis] - bounds.low[axis]) <= room else least
            most = math.inf if abs(spot.point[axis] - bounds.high[axis]) <= room else most
        if step:
            first, last = sorted((least / step, most / step))
            low, high = max(low, first), min(high, last)
        if not low <= high or not (step or least <= 0 <= most) or math.isnan(offset):
            return None
    return low, high


def narrowed(ranges: Ranges, place: TrialFormula, t: Range) -> Ranges:
    """With the first of the place's coefficients fitted to this t."""
    name, *others = place.factors
    low, high = ranges[name]
    if low == high:
        return ranges
    least, most = sorted(map(abs, t))
    least /= math.prod(ranges[other][1] for other in others)
    most /= math.prod(ranges[other][0] for other in others)
    return {**ranges, name: (min(max(low, least), high), max(min(high, most), low))}


def point_at(origin: Spot, away: Spot, t: Range, bounds: Box | None) -> Spot:
    middle, half = (t[0] + t[1]) / 2, (t[1] - t[0]) / 2
    axes = list(zip(origin.point, away.point, origin.error, away.error, strict=True))
    point = tuple(o + middle * (o - a) for o, a, _, _ in axes)
    error = tuple(abs(1 + middle) * e + abs(middle) * d + half * abs(o - a) + min(e, d) for o, a, e, d in axes)
    return Spot(bounds.clip(point) if bounds else point, error)
