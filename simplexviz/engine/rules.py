"""The rule sets, each written once as a small program.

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
        """Gao and Han (2012): the more variables, the less a move changes the simplex."""
        return Coefficients(1.0, 1 + 2 / n, 0.75 - 1 / (2 * n), 1 - 1 / n)


SYMBOLS = {"alpha": "α", "gamma": "γ", "rho": "ρ", "sigma": "σ"}


class TrialFormula(NamedTuple):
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

    places: tuple[TrialFormula, ...]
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
        """Compares two costs, or two arrays of them."""
        return left < right if self.relation == "<" else left <= right

    @cached_property
    def outcomes(self) -> dict[bool, Comparison]:
        """The comparison that is recorded when it holds, and when it does not."""
        return {holds: Comparison(self.left, self.relation, self.right, holds) for holds in (False, True)}


@dataclass(frozen=True, eq=False)
class Keep:
    """This point replaces A."""

    label: str


@dataclass(frozen=True, eq=False)
class Shrink:
    """Every vertex moves toward C. With `after_keeping`, that point has first replaced A."""

    after_keeping: str = ""


Rule = Try | If | Keep | Shrink
OPERATION_KEEPING = {label: operation for operation, label in KEPT_POINT.items()}

D = TrialFormula("D", ("alpha",))
E = TrialFormula("E", ("gamma",))
F = TrialFormula("F", ("rho",))
G = TrialFormula("G", ("rho",), sign=-1.0)
# Most sources measure E and F from the reflection, so α scales them too.
E_FROM_D = TrialFormula("E", ("gamma", "alpha"))
F_FROM_D = TrialFormula("F", ("rho", "alpha"))


def reflect_then(expansion: Rule, contraction: Rule, with_c: Relation = "<", with_b: Relation = "<") -> Rule:
    """How nearly every rule set starts an iteration. A "≤" lets D win a tie."""
    return Try((D,), If("D", with_c, "C", expansion, If("D", with_b, "B", Keep("D"), contraction)))


def expand(place: TrialFormula, against: str) -> Rule:
    return Try((place,), If("E", "<", against, Keep("E"), Keep("D")))


def keep_or_shrink(label: str, relation: Relation = "<", against: str = "A") -> Rule:
    return If(label, relation, against, Keep(label), Shrink())


def contract_both_ways() -> Rule:
    return Try((F, G), If("F", "≤", "G", keep_or_shrink("F"), keep_or_shrink("G")))


def contract_inside(relation: Relation = "<", against: str = "A") -> Rule:
    return Try((G,), keep_or_shrink("G", relation, against))


def contract_outside(relation: Relation, against: str, otherwise: Rule) -> Rule:
    return Try((F_FROM_D,), If("F", relation, against, Keep("F"), otherwise))


def contract_on_better_side(relation: Relation, against: str) -> Rule:
    return If("D", "<", "A", contract_outside(relation, against, Shrink()), contract_inside())


def contract_after_keeping_d(relation: Relation) -> Rule:
    """If D beats A it takes A's place at once, so a shrink starts from it."""
    return If("D", relation, "A", contract_outside(relation, "D", Shrink("D")), contract_inside(relation))


class Stage(NamedTuple):
    """Points tried, the comparisons that followed, and where those led."""

    trying: Try
    made: list[tuple[If, Comparison]]
    then: Rule


class RuleSet(NamedTuple):
    name: str
    title: str
    summary: str
    program: Rule

    @property
    def places(self) -> dict[str, TrialFormula]:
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


def may_keep(label: str, rule: Rule) -> bool:
    """Whether this point can still enter the simplex, from here on in a program."""
    kept = (
        one.label if isinstance(one, Keep) else one.after_keeping
        for one in _all_rules(rule)
        if isinstance(one, Keep | Shrink)
    )
    return label in kept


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
            "The Haupt notes",
            "Tries both contractions and keeps the better.",
            reflect_then(expand(E, against="D"), contract_both_ways()),
        ),
        RuleSet(
            "standard",
            "Standard: SciPy, MATLAB",
            "Tries one contraction: outside if the reflection beats the worst vertex, otherwise inside.",
            reflect_then(expand(E_FROM_D, against="D"), contract_on_better_side("≤", "D")),
        ),
        RuleSet(
            "greedy",
            "Greedy expansion",
            "Keeps an expansion whenever it beats the best vertex, even if the reflection is better.",
            reflect_then(expand(E_FROM_D, against="C"), contract_on_better_side("≤", "D")),
        ),
        RuleSet(
            "inside-only",
            "Inside only",
            "Only ever contracts inside.",
            reflect_then(expand(E_FROM_D, against="D"), contract_inside()),
        ),
        RuleSet(
            "better-side",
            "Better side",
            "Contracts on the better side, and keeps the point if it beats the worst vertex.",
            reflect_then(expand(E, against="D"), contract_on_better_side("<", "A")),
        ),
        RuleSet(
            "gsl",
            "GSL",
            "Expands greedily, accepts ties, and after a failed outside contraction shrinks from the reflection.",
            reflect_then(expand(E_FROM_D, against="C"), contract_after_keeping_d("≤"), with_b="≤"),
        ),
        RuleSet(
            "numerical-recipes",
            "Numerical Recipes",
            "After a failed outside contraction, shrinks from the reflection.",
            reflect_then(expand(E_FROM_D, against="D"), contract_after_keeping_d("<"), with_c="≤"),
        ),
        RuleSet(
            "r-optim",
            "R's optim",
            "Tries a contraction after every reflection that sets no record, and keeps the better of the two.",
            Try(
                (D,),
                If(
                    "D",
                    "<",
                    "C",
                    expand(E_FROM_D, against="D"),
                    If("D", "<", "A", contract_outside("<", "D", otherwise=Keep("D")), contract_inside()),
                ),
            ),
        ),
        RuleSet(
            "octave",
            "Octave's fminsearch",
            "Expands greedily, and shrinks unless a contraction beats the second worst vertex.",
            reflect_then(
                expand(E_FROM_D, against="C"),
                If("D", "<", "A", contract_outside("<", "B", Shrink()), contract_inside("<", "B")),
            ),
        ),
    )
}
