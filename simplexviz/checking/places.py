"""Where a move may put its points. Each lies on a line, origin + t(origin − away), at a t that the coefficients set."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from simplexviz.checking.estimates import SAFETY, Estimate
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import F_FROM_D, Coefficients, RuleSet, TrialFormula

Range = tuple[float, float]
Line = tuple[Estimate, Estimate]
SHRUNK = "′"
"""The label of a shrunk vertex. It lies on the line from C through the old one, at t = −σ."""
_ANY = {"alpha": (0.04, 10.0), "gamma": (1.01, 20.0), "rho": (0.01, 0.99), "sigma": (0.01, 0.99)}
PLAUSIBLE = {"alpha": (0.4, 2.0), "gamma": (1.1, 4.0), "rho": (0.05, 0.9), "sigma": (0.05, 0.95)}
"""For a coefficient that no point of the log shows."""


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


class Places(NamedTuple):
    """What is known of a program's coefficients, and of the t of each point."""

    formulas: Sequence[TrialFormula] = ()
    ranges: Mapping[str, Range] = {}
    """By the name of a coefficient, or the label of a point."""

    @staticmethod
    def of(rules: RuleSet, known: Mapping[str, float]) -> "Places":
        # An eager program may evaluate F, although its rules never use it.
        formulas = [*({"F": F_FROM_D} | rules.places).values(), TrialFormula(SHRUNK, ("sigma",), -1.0)]
        ranges = _ANY | {name: (value, value) for name, value in known.items()}
        return Places(formulas, ranges | {formula.label: _t(formula, ranges) for formula in formulas})

    @property
    def key(self) -> tuple[float, ...]:
        """Ranges that differ only in their later digits stand for the same coefficients."""
        return tuple(round(end, 3) for known in self.ranges.values() for end in known)

    def allows(self, name: str, found: Range) -> bool:
        return found[0] <= self.ranges[name][1] and self.ranges[name][0] <= found[1]

    def is_unknown(self, name: str) -> bool:
        low, high = self.ranges[name]
        return high - low > max(0.2, 0.3 * low)

    def narrowed(self, name: str, low: float, high: float) -> "Places":
        """Points share their coefficients, so what is learnt of one carries over to the others."""
        if low <= self.ranges[name][0] and self.ranges[name][1] <= high:
            return self
        ranges = dict(self.ranges)

        def limit(name: str, *ends: float) -> None:
            least, most = ranges[name]
            ranges[name] = min(max(min(ends), least), most), min(max(max(ends), least), most)

        limit(name, low, high)
        for formula in [*self.formulas] * 2:
            for factor in formula.factors:
                others = [math.prod(ranges[one][end] for one in formula.factors if one != factor) for end in (0, 1)]
                limit(factor, *(abs(t) / divisor for t in ranges[formula.label] for divisor in others))
            limit(formula.label, *_t(formula, ranges))
        return self._replace(ranges=ranges)

    def plainest(self, order: Sequence[str]) -> Coefficients:
        """Where only a product is known, the coefficient that comes first in the order gets the plain value."""
        places, values = self, Coefficients()._asdict()
        for name in order:
            values[name] = plainest(places.ranges[name], values[name])
            places = places.narrowed(name, values[name], values[name])
        return Coefficients(**values)


def _t(formula: TrialFormula, ranges: Mapping[str, Range]) -> Range:
    low, high = sorted(formula.t({name: ranges[name][end] for name in formula.factors}) for end in (0, 1))
    return low, high
