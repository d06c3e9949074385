"""The five rule sets, each written once as a small program.

A single run follows the program, a map follows it for all its cells at once, and the pseudocode on
screen is printed from it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from simplexviz.engine.geometry import Real
from simplexviz.engine.record import KEPT_POINT, Comparison, Iteration, Relation


class Coefficients(NamedTuple):
    alpha: float = 1.0
    gamma: float = 2.0
    rho: float = 0.5
    sigma: float = 0.5

    @staticmethod
    def adaptive(n: int) -> "Coefficients":
        """Gao and Han (2012): gentler moves in more variables."""
        return Coefficients(1.0, 1 + 2 / n, 0.75 - 1 / (2 * n), 1 - 1 / n)


SYMBOLS = {"alpha": "α", "gamma": "γ", "rho": "ρ", "sigma": "σ"}


class Place(NamedTuple):
    """A trial point, M + t(M − A), where t is `sign` times the product of the named coefficients."""

    label: str
    factors: tuple[str, ...]
    sign: float = 1.0

    def t(self, coefficients: Mapping[str, Real]) -> Real:
        first, *others = (coefficients[name] for name in self.factors)
        for factor in others:
            first = first * factor
        return self.sign * first


@dataclass(frozen=True, eq=False)
class Try:
    """Evaluate these points, in order."""

    places: tuple[Place, ...]
    then: "Rule"


@dataclass(frozen=True, eq=False)
class If:
    """Compare f at two named points."""

    left: str
    relation: Relation
    right: str
    yes: "Rule"
    no: "Rule"

    def holds(self, left: Any, right: Any) -> Any:
        """For two costs, or two arrays of them."""
        return left < right if self.relation == "<" else left <= right

    @cached_property
    def outcomes(self) -> dict[bool, Comparison]:
        """The two entries that it can make in a record."""
        return {holds: Comparison(self.left, self.relation, self.right, holds) for holds in (False, True)}


@dataclass(frozen=True, eq=False)
class Keep:
    """This point replaces A."""

    label: str


@dataclass(frozen=True, eq=False)
class Shrink:
    """Every vertex moves toward C."""


Rule = Try | If | Keep | Shrink
OPERATION_KEEPING = {label: operation for operation, label in KEPT_POINT.items()}

D = Place("D", ("alpha",))
E = Place("E", ("gamma",))
F = Place("F", ("rho",))
G = Place("G", ("rho",), sign=-1.0)
# Most sources measure E and F from the reflection, so α scales them too.
E_FROM_D = Place("E", ("gamma", "alpha"))
F_FROM_D = Place("F", ("rho", "alpha"))


def reflect_then(expansion: Rule, contraction: Rule) -> Rule:
    """How every rule set starts an iteration."""
    return Try((D,), If("D", "<", "C", expansion, If("D", "<", "B", Keep("D"), contraction)))


def expand(place: Place, rival: str) -> Rule:
    return Try((place,), If("E", "<", rival, Keep("E"), Keep("D")))


def keep_or_shrink(label: str, relation: Relation = "<", rival: str = "A") -> Rule:
    return If(label, relation, rival, Keep(label), Shrink())


def contract_both_ways() -> Rule:
    return Try((F, G), If("F", "≤", "G", keep_or_shrink("F"), keep_or_shrink("G")))


def contract_inside() -> Rule:
    return Try((G,), keep_or_shrink("G"))


def contract_on_better_side(relation: Relation, rival: str) -> Rule:
    outside = Try((F_FROM_D,), keep_or_shrink("F", relation, rival))
    return If("D", "<", "A", outside, contract_inside())


class Stage(NamedTuple):
    """Points tried, the comparisons that followed, and where those led."""

    trying: Try
    made: list[tuple[If, Comparison]]
    then: Rule


class RuleSet(NamedTuple):
    name: str
    source: str
    summary: str
    program: Rule

    @property
    def places(self) -> dict[str, Place]:
        tries = (rule for rule in _all_rules(self.program) if isinstance(rule, Try))
        return {place.label: place for rule in tries for place in rule.places}

    def stages(self, iteration: Iteration) -> Iterator[Stage]:
        """The way that a recorded iteration, other than a restart, took through the program."""
        comparisons = iter(iteration.comparisons)
        rule = self.program
        while isinstance(trying := rule, Try):
            rule, made = trying.then, []
            while isinstance(rule, If):
                made.append((rule, next(comparisons)))
                rule = rule.yes if made[-1][1].holds else rule.no
            yield Stage(trying, made, rule)


def _all_rules(rule: Rule) -> Iterator[Rule]:
    yield rule
    if isinstance(rule, Try):
        yield from _all_rules(rule.then)
    elif isinstance(rule, If):
        yield from _all_rules(rule.yes)
        yield from _all_rules(rule.no)


RULE_SETS = {
    rules.name: rules
    for rules in (
        RuleSet(
            "haupt",
            "the Haupt notes",
            "Tries both contractions and keeps the better.",
            reflect_then(expand(E, rival="D"), contract_both_ways()),
        ),
        RuleSet(
            "standard",
            "SciPy, fminsearch",
            "Lagarias et al. (1998): one contraction, on the side of the better of D and A.",
            reflect_then(expand(E_FROM_D, rival="D"), contract_on_better_side("≤", "D")),
        ),
        RuleSet(
            "greedy",
            "the 1965 paper",
            "Nelder and Mead's own expansion: keeps E whenever it beats C, even if D is better.",
            reflect_then(expand(E_FROM_D, rival="C"), contract_on_better_side("≤", "D")),
        ),
        RuleSet(
            "inside-only",
            "diffid",
            "Only ever contracts inside, to G.",
            reflect_then(expand(E_FROM_D, rival="D"), contract_inside()),
        ),
        RuleSet(
            "better-side",
            "Gradient-Free-Optimizers",
            "Contracts on the better side, and keeps the point if it beats A.",
            reflect_then(expand(E, rival="D"), contract_on_better_side("<", "A")),
        ),
    )
}
