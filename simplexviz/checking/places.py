"""What is known of a program's coefficients: a range for each, and for the t of each point that they place."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from simplexviz.checking.lines import Range, plainest
from simplexviz.engine.rules import F_FROM_D, Coefficients, RuleSet, TrialFormula

SHRUNK = "′"
"""The label of a shrunk vertex. It lies on the line from C through the old one, at t = −σ."""
_ANY = {"alpha": (0.04, 10.0), "gamma": (1.01, 20.0), "rho": (0.01, 0.99), "sigma": (0.01, 0.99)}
PLAUSIBLE = {"alpha": (0.4, 2.0), "gamma": (1.1, 4.0), "rho": (0.05, 0.9), "sigma": (0.05, 0.95)}
"""For a coefficient that no point of the log shows."""


class Places(NamedTuple):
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
    def rounded(self) -> tuple[float, ...]:
        """Ranges that differ only in their later digits stand for the same coefficients."""
        return tuple(round(end, 3) for known in self.ranges.values() for end in known)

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
