"""Nelder–Mead's own settings, for one problem."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from simplexviz.engine.problem import Problem
from simplexviz.engine.rules import RULE_SETS, Coefficients, RuleSet
from simplexviz.engine.starts import Size
from simplexviz.engine.stopping import StopCriteria

RUNAWAY_FACTOR = 1e30
"""A run ends as unbounded once its simplex is this many times further out than its start."""
RUNAWAY_COST = -1e300

_USUAL_COEFFICIENTS = Coefficients()
_SCIPY_STOP = StopCriteria()


@dataclass(frozen=True)
class Plan:
    problem: Problem
    rules: RuleSet = RULE_SETS["haupt"]
    coefficients: Coefficients = _USUAL_COEFFICIENTS
    stop: StopCriteria = _SCIPY_STOP
    restarts: int = 0
    restart_size: Size = 1.0
    is_noisy: bool = False
    """Noise can keep the stop tests from ever holding, so a simplex that has shrunk to a point may restart too."""

    def with_problem(self, **changes: Any) -> "Plan":
        """The same method, with these fields of its problem replaced."""
        return replace(self, problem=replace(self.problem, **changes))

    @cached_property
    def start_width(self) -> float:
        """The starting simplex's largest extent along an axis."""
        return float(max(max(axis) - min(axis) for axis in zip(*self.problem.simplex, strict=True)))

    @cached_property
    def t(self) -> dict[str, float]:
        """Where each trial point lies on the line M + t(M − A)."""
        coefficients = self.coefficients._asdict()
        return {label: place.t(coefficients) for label, place in self.rules.places.items()}
