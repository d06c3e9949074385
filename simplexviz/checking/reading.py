"""A reading of a log: which numbers are its points, what those points are, and how far the method explains them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from simplexviz.checking.calls import Calls
from simplexviz.checking.coefficients import Tried, verify_all
from simplexviz.checking.estimates import Estimate, LoggedPoints, logged_points
from simplexviz.checking.layouts import PrintedPoint
from simplexviz.checking.outcome import Departure
from simplexviz.checking.simplexes import Simplexes
from simplexviz.checking.slip_search import Finding, find_slip
from simplexviz.checking.stepping import Move
from simplexviz.checking.verifying import Candidate, Verification
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice
from simplexviz.engine.rules import RULE_SETS, RuleSet
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria
from simplexviz.settings.model import Settings

# Where several rule sets fit, the first is the one that is named.
ALL_RULES = sorted(RULE_SETS.values(), key=lambda rules: rules.name != "standard")


class Requirements(NamedTuple):
    """What a log is held to."""

    settings: Settings
    rule_sets: Sequence[RuleSet]
    coefficients: Mapping[str, float]
    has_start: bool


@dataclass(frozen=True)
class Reading:
    kind: str
    """`calls`, `simplexes` or `best`."""
    entries: Sequence[PrintedPoint]
    """Empty if the calls were recorded, and not printed."""
    points: LoggedPoints
    required: Requirements
    is_eager: bool = False
    notes: tuple[Notice, ...] = ()
    wrong_function: Departure | None = None

    @staticmethod
    def of(kind: str, entries: Sequence[PrintedPoint], required: Requirements, is_exact: bool = False) -> "Reading":
        points = logged_points(entries, required.settings.function, required.settings.problem.sign, is_exact)
        return Reading(kind, entries, points, required)

    def plan_from(self, start: Move, candidate: Candidate) -> Plan:
        simplex = tuple(one.point for one in start.after)
        problem = self.required.settings.with_problem(simplex=simplex, max_evaluations=None).problem
        return Plan(problem, candidate.rules, candidate.coefficients, StopCriteria(()))

    def engine_after(self, verified: Verification, iterations: int) -> Sequence[Iteration]:
        """What the engine does after the last iteration that was reproduced."""
        values, f = {one.point: one.value for one in verified.last.after}, self.required.settings.function
        plan = self.plan_from(verified.last, verified.candidate).with_problem(max_iterations=iterations)
        return search(lambda point: values[point] if point in values else f.at(point), plan).iterations

    def with_estimates(self, estimates: Sequence[Estimate]) -> "Reading":
        return replace(self, points=self.points._replace(estimates=estimates))

    @property
    def n(self) -> int:
        return self.required.settings.problem.n

    @property
    def unit(self) -> str:
        """What its places are counted in."""
        return "line" if self.entries else "call"

    @cached_property
    def tried(self) -> Tried:
        (estimates, function, *_), bounds = self.points, self.required.settings.problem.bounds
        is_calls = self.kind == "calls"
        log = Calls(estimates, bounds, self.is_eager) if is_calls else Simplexes(estimates, bounds, function)
        return verify_all(log, self.required.rule_sets, self.required.coefficients)

    @property
    def best(self) -> Verification:
        return self.tried.exact[0]

    @cached_property
    def finding(self) -> Finding | None:
        return find_slip(self.tried) if self.best.is_blocked else None

    @property
    def reproducing_slip(self) -> Finding | None:
        return self.finding if self.finding and self.finding.reproduces_log else None

    @property
    def is_unreadable(self) -> bool:
        """Whether its digits give out before a few iterations have been seen."""
        best, progress = self.best, self.best.candidate.log.progress
        return best.ending == "coarse" and best.last.number < min(3, max(1, progress(-1) - progress(best.last.cursor)))

    @cached_property
    def best_of_any_rules(self) -> Verification:
        """Rules or coefficients that were given are no reason to misread a log."""
        free = self.required._replace(rule_sets=ALL_RULES, coefficients={})
        return self.best if free == self.required or self.best.ending == "end" else replace(self, required=free).best

    @property
    def other_version(self) -> Verification | None:
        """The rules and coefficients that reproduce the log where the given ones do not."""
        free = self.best_of_any_rules
        # In one variable, a few steps may agree by chance.
        is_shown = free.agreed >= (3 if self.n > 1 else 6) and free.last.number > self.best.last.number
        return free if is_shown and not free.is_blocked and not self.notes else None
