"""The sentences and worked formulas of one iteration."""

import math
from collections.abc import Sequence
from itertools import pairwise

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Comparison, Iteration, Simplex, Trial, Vertex, named_points, roles
from simplexviz.engine.rules import Coefficients, Rule, TrialFormula, Try
from simplexviz.letters import Names
from simplexviz.story.pseudocode import action, from_centroid, place_formula

_RANKS = {"C": "the best, ", "B": "the second worst, ", "A": "the worst, "}
# The short forms of Haupt's notes, for two variables and the usual coefficients.
_SHORT_FORMS = {
    "D": ("{B} + {C} − {A}", "{B} + {C} − {A}"),
    "E": ("3/2 ({B} + {C}) − 2{A}", "3/2 {sum} − 2{A}"),
    "F": ("¾({B} + {C}) − ½{A}", "¾{sum} − ½{A}"),
    "G": ("¼({B} + {C}) + ½{A}", "¼{sum} + ½{A}"),
}


def shape_name(n: int) -> str:
    return {1: "segment", 2: "triangle", 3: "tetrahedron"}.get(n, "simplex")


def lettered_vertices(simplex: Simplex) -> dict[str, Vertex]:
    """The vertices that have a label in the picture, from the worst to the best."""
    named = roles(simplex) | {"V₂": simplex[1]}
    return {name: named[name] for name in {2: ["A", "C"], 4: ["A", "B", "V₂", "C"]}.get(len(simplex), ["A", "B", "C"])}


class Wording:
    """Speaks of one iteration, with the digits that its comparisons and moves need.

    Beside the pseudocode, a formula is worked in the pseudocode's form. Elsewhere it is worked in its short form
    if it has one, which is quicker by hand.
    """

    def __init__(self, iteration: Iteration, plan: Plan, names: Names, beside_pseudocode: bool = False) -> None:
        self.names = names
        self.plan, self.n = plan, plan.problem.n
        self.iteration = iteration
        vertices = lettered_vertices(iteration.before)
        self.ranked = list(vertices)
        self.known = named_points(iteration) | vertices
        self.better, self.worse = ("higher", "lower") if plan.problem.maximize else ("lower", "higher")
        compared = [vertex.value for vertex in self.known.values()]
        self._value_digits = formatting.digits_to_tell_apart(compared)
        best = iteration.before[0].point
        self.size = max(math.dist(best, vertex.point) for vertex in iteration.before)
        self._point_digits = formatting.digits_to_resolve(best, self.size)
        self._tidied = formatting.zeroing_residue(vertex.point for vertex in iteration.before)
        self._has_short_forms = self.n == 2 and plan.coefficients == Coefficients()
        self._works_short_forms = self._has_short_forms and not beside_pseudocode

    def value(self, name: str) -> str:
        return formatting.number(self.known[name].value, self._value_digits)

    def f(self, name: str) -> str:
        value = ", which is undefined" if self._is_undefined(name) else f" = {self.value(name)}"
        return f"f({self.names[name]}){value}"

    def quoted_in(self, text: str) -> list[str]:
        """The points whose values this text gives."""
        return [name for name in self.known if f"f({self.names[name]})" in text]

    def point(self, coordinates: Point) -> str:
        return formatting.point(self._tidied(coordinates), self._point_digits)

    def at(self, name: str) -> str:
        return self.point(self.known[name].point)

    def located(self, name: str) -> str:
        return f"{self.names[name]} = {self.at(name)}"

    def _is_undefined(self, name: str) -> bool:
        return math.isnan(self.known[name].value)

    def ranking(self) -> str:
        ranks = {"A": "the worst vertex", "B": "the second worst", "V₂": "the second best", "C": "the best"}
        values = {name: "f is undefined there" if self._is_undefined(name) else self.f(name) for name in self.ranked}
        sentences = [f"{self.names[name]} is {ranks[name]}: {value}." for name, value in values.items()]
        tied = len({self.known[name].cost for name in self.ranked}) < len(self.ranked)
        last = "In a tie, the older vertex ranks better." if tied else f"Try to replace {self.names['A']}."
        return " ".join([*sentences, last])

    def comparison(self, comparison: Comparison, subject: str = "") -> str:
        """A comparison in words. `subject` stands in for the left point if it has just been named."""
        left, relation, right, holds = comparison
        rank = _RANKS.get(right, "") if self.n > 1 or right != "B" else ""
        if self.known[left].cost == math.inf:
            state = "undefined" if self._is_undefined(left) else "infinite"
            tie = f", as does {self.names[right]}" if self.known[right].cost == math.inf else ""
            return f"f is {state} at {self.names[left]}, which counts as the worst value{tie}"
        if self.known[left].cost == self.known[right].cost:
            verb = "ties with" if holds else "only ties with"
        elif holds:
            verb = f"is {self.better} than"
        else:
            verb = f"is not {self.better} than" if relation == "<" else f"is {self.worse} than"
        is_close = formatting.differ_only_by_rounding(self.known[left].value, self.known[right].value)
        return f"{subject or self.f(left)} {verb} {rank}{self.f(right)}{' (they differ only by rounding)' * is_close}"

    def reasoning(self, comparisons: Sequence[Comparison], then: Rule) -> str:
        """The comparisons that follow a trial, and what they lead to."""
        if self.n == 1:
            comparisons = _with_b_as_c(comparisons)
        elif len(comparisons) > 2:
            comparisons = comparisons[1:]  # A point that does not beat B cannot beat C either.
        if len(comparisons) == 2 and comparisons[0].right == comparisons[1].left:
            # The second of two trials won, and the sentence goes on about it.
            comparisons = [Comparison(comparisons[0].right, "<", comparisons[0].left, True), comparisons[1]]
        text = self.comparison(comparisons[0])
        for before, comparison in pairwise(comparisons):
            if self.known[comparison.left].cost < math.inf:
                link = "and" if comparison.holds == before.holds else "but"
                text += f", {link} {self.comparison(comparison, 'it')}"
        return f"{text}, so {_consequence(then, self.names)}."

    def clipping(self, trials: Sequence[Trial]) -> str:
        return "".join(
            f"{self.names[trial.label]} would be outside the bounds, at {self.point(trial.unclipped)}, "
            "so it is moved onto them. "
            for trial in trials
            if trial.unclipped and self.is_clipped(trial)
        )

    def is_clipped(self, trial: Trial) -> bool:
        """Whether the bounds moved it by more than rounding."""
        return trial.unclipped is not None and math.dist(trial.unclipped, trial.point) > 1e-6 * self.size

    def centroid_formula(self) -> str:
        assert self.iteration.centroid is not None
        result = self.point(self.iteration.centroid)
        m, b, c = (self.names[name] for name in "MBC")
        if self.n == 2:
            return f"{m} = ({b} + {c})/2 = ({self.at('B')} + {self.at('C')})/2 = {result}"
        if self.n == 3:
            return f"{m} = ({c} + {self.names['V₂']} + {b})/3 = {result}"
        return f"{m} = {c} = {result}" if self.n == 1 else f"{m} = ({c} + … + {b})/{self.n} = {result}"

    def trial_formula(self, place: TrialFormula, trial: Trial) -> str:
        assert self.iteration.centroid is not None
        result = self.point(trial.unclipped or trial.point)
        if self._works_short_forms:
            total = self.point(tuple(2 * x for x in self.iteration.centroid))
            form, filled = _SHORT_FORMS[place.label]
            numbers = filled.format(A=self.at("A"), B=self.at("B"), C=self.at("C"), sum=total)
            return f"{self.names[place.label]} = {self.names.say(form)} = {numbers} = {result}"
        m, t = self.point(self.iteration.centroid), self.plan.t[place.label]
        formula = place_formula(place, self.names)
        if self.n > 3:
            return f"{formula} = {from_centroid(t, formatting.number(abs(t)), self.names)} = {result}"
        numbers = f"{m} {'+' if t > 0 else '−'} {formatting.number(abs(t))}({m} − {self._subtrahend('A')})"
        return f"{formula} = {numbers} = {result}"

    def short_forms(self, labels: Sequence[str]) -> list[str]:
        """A line that links the pseudocode's form to the short one, if there is one and it is not already shown."""
        if not self._has_short_forms or self._works_short_forms:
            return []
        forms = (f"{self.names[label]} = {self.names.say(_SHORT_FORMS[label][0])}" for label in labels)
        return [f"In short: {' and '.join(forms)}"]

    def shrink_formula(self, trial: Trial) -> str:
        x = trial.label.rstrip("′")
        new, old, best = (self.names[name] for name in (trial.label, x, "C"))
        if self._works_short_forms:
            return f"{new} = ({old} + {best})/2 = ({self.at(x)} + {self.at('C')})/2 = {self.at(trial.label)}"
        sigma = formatting.number(self.plan.coefficients.sigma)
        c, filled = self.at("C"), self.n <= 2
        origin, step = (c, f"{self.at(x)} − {self._subtrahend('C')}") if filled else (best, f"{old} − {best}")
        numbers = f"{origin} + {sigma}({step})"
        return f"{new} = {best} + {self.names['sigma']}({old} − {best}) = {numbers} = {self.at(trial.label)}"

    def _subtrahend(self, name: str) -> str:
        text = self.at(name)
        return f"({text})" if text.startswith("−") else text


def _with_b_as_c(comparisons: Sequence[Comparison]) -> list[Comparison]:
    """With one variable B is C, so of two comparisons with it only the later has anything to tell."""
    renamed = [made._replace(right="C") if made.right == "B" else made for made in comparisons]
    return list({(made.left, made.right): made for made in renamed}.values())


def _consequence(rule: Rule, names: Names) -> str:
    if not isinstance(rule, Try):
        return action(rule, names)
    template = {
        "E": "try to expand",
        "F": "try to contract outside",
        "G": "try to contract inside",
        "FG": "try to contract, on both sides of {M}",
    }["".join(place.label for place in rule.places)]
    return names.say(template)
