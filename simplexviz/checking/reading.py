"""A reading of a log: which numbers are its points, and what those points are."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simplexviz.checking.calls import Calls
from simplexviz.checking.coefficients import verify_all
from simplexviz.checking.estimates import LoggedPoints, logged_points
from simplexviz.checking.layouts import PrintedPoint
from simplexviz.checking.simplexes import Simplexes
from simplexviz.checking.stepping import Log
from simplexviz.checking.verifying import Verification
from simplexviz.engine.record import Notice
from simplexviz.engine.rules import RULE_SETS, RuleSet
from simplexviz.settings.model import Settings

# Where several rule sets fit, the first is the one that is named.
ALL_RULES = sorted(RULE_SETS.values(), key=lambda rules: rules.name != "standard")


class Requirements(NamedTuple):
    """What a log is held to."""

    settings: Settings
    rule_sets: Sequence[RuleSet]
    coefficients: Mapping[str, float]
    has_start: bool

    @staticmethod
    def of(settings: Settings, has_start: bool) -> "Requirements":
        chosen, values = settings.in_use, settings.plan.coefficients._asdict()
        given = {name: value for name, value in values.items() if name in chosen or chosen.get("adaptive")}
        return Requirements(settings, [settings.plan.rules] if "rules" in chosen else ALL_RULES, given, has_start)

    @property
    def is_strict(self) -> bool:
        return len(self.rule_sets) == 1 or bool(self.coefficients)

    def with_problem(self, **changes: Any) -> "Requirements":
        return self._replace(settings=self.settings.with_problem(**changes))


class Reading(NamedTuple):
    kind: str
    """`calls`, `simplexes` or `best`."""
    entries: Sequence[PrintedPoint]
    """Empty if the calls were recorded, and not printed."""
    points: LoggedPoints
    required: Requirements
    is_eager: bool = False
    notes: tuple[Notice, ...] = ()

    @staticmethod
    def of(kind: str, entries: Sequence[PrintedPoint], required: Requirements, is_exact: bool = False) -> "Reading":
        settings = required.settings
        return Reading(
            kind, entries, logged_points(entries, settings.function, settings.problem.sign, is_exact), required
        )

    @property
    def n(self) -> int:
        return self.required.settings.problem.n

    @property
    def unit(self) -> str:
        """What its places are counted in."""
        return "line" if self.entries else "call"

    @property
    def log(self) -> Log:
        estimates, bounds = self.points.estimates, self.required.settings.problem.bounds
        if self.kind == "simplexes":
            return Simplexes(estimates, bounds, self.points.function)
        return Calls(estimates, bounds, self.is_eager)

    def verified(self) -> list[Verification]:
        return verify_all(self.log, self.required.rule_sets, self.required.coefficients)

    def verified_freely(self) -> Verification:
        """Rules that were given are no reason to misread a log."""
        return verify_all(self.log, dict.fromkeys([*self.required.rule_sets, *ALL_RULES]), {})[0]

    def by_printed_values(self) -> "Reading":
        return self._replace(points=self.points._replace(estimates=self.points.printed))
