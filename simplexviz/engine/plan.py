"""Everything the engine needs to know, but the function."""

from dataclasses import dataclass
from functools import cached_property

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.rules import RULE_SETS, Coefficients, RuleSet
from simplexviz.engine.starts import Size
from simplexviz.engine.stopping import Stop

RUNAWAY_FACTOR = 1e30
"""A simplex this many times further out than its start is running away, long before it overflows."""
RUNAWAY_COST = -1e300

_CLASSIC = Coefficients()
_SCIPY_STOP = Stop()


@dataclass(frozen=True)
class Plan:
    simplex: tuple[Point, ...]
    rules: RuleSet = RULE_SETS["haupt"]
    coefficients: Coefficients = _CLASSIC
    bounds: Box | None = None
    maximize: bool = False
    stop: Stop = _SCIPY_STOP
    max_iterations: int = 1000
    max_evaluations: int | None = None
    time_limit: float | None = None
    restarts: int = 0
    restart_size: Size = 1.0

    @property
    def n(self) -> int:
        return len(self.simplex[0])

    @property
    def sign(self) -> float:
        """Cost is this times the value."""
        return -1.0 if self.maximize else 1.0

    @cached_property
    def t(self) -> dict[str, float]:
        """Where each trial point lies on the line M + t(M − A)."""
        coefficients = self.coefficients._asdict()
        return {label: place.t(coefficients) for label, place in self.rules.places.items()}
