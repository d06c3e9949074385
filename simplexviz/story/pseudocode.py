"""A rule set's program, printed."""

from functools import cache
from typing import NamedTuple

from simplexviz.engine.record import Relation
from simplexviz.engine.rules import If, Keep, Rule, RuleSet, Shrink, TrialFormula, Try
from simplexviz.letters import Names

STOP_LINE, RANK_LINE, CENTROID_LINE = range(3)


class Pseudocode(NamedTuple):
    lines: list[tuple[int, str]]
    """Depth and text."""
    line_of: dict[Rule, int]


def relation_sign(relation: Relation, maximize: bool) -> str:
    return {"<": ">", "≤": "≥"}[relation] if maximize else relation


def place_formula(place: TrialFormula, names: Names) -> str:
    factors = "".join(names[name] for name in place.factors)
    return f"{names[place.label]} = {from_centroid(place.sign, factors, names)}"


def from_centroid(sign: float, factor: str, names: Names) -> str:
    return f"{names['M']} {'+' if sign > 0 else '−'} {factor}({names['M']} − {names['A']})"


def action(rule: Rule, names: Names) -> str:
    """The words for a rule that ends an iteration."""
    if isinstance(rule, Keep):
        return f"keep {names[rule.label]}"
    kept = rule.after_keeping if isinstance(rule, Shrink) else ""
    return f"keep {names[kept]} and shrink" if kept else "shrink"


@cache
def pseudocode(rules: RuleSet, maximize: bool, n: int, restarts: bool, names: Names) -> Pseudocode:
    between = {1: [], 2: ["f({B})"], 3: ["f({V₂})", "f({B})"]}.get(n, ["…", "f({B})"])
    order = f" {relation_sign('≤', maximize)} ".join(["f({C})", *between, "f({A})"])
    alias = ", and {B} is {C}" if n == 1 and names["B"] != names["C"] else ""
    lines = [
        (0, "until the stop tests hold" + (" (then restart):" if restarts else ":")),
        (1, names.say(f"rank: {order}{alias}")),
        (1, names.say("{M} = centroid of all except {A}")),
    ]
    line_of: dict[Rule, int] = {}
    shrinks: list[Rule] = []

    def say(depth: int, text: str, *rules: Rule) -> None:
        line_of.update(dict.fromkeys(rules, len(lines)))
        lines.append((depth, text))

    def outcome(rule: Rule) -> str:
        if isinstance(rule, Shrink):
            shrinks.append(rule)
        return action(rule, names)

    def write(rule: Rule, depth: int, after_else: bool = False) -> None:
        if isinstance(rule, If):
            write_choice(rule, depth, "else " * after_else)
        elif after_else:
            say(depth, "else:")
            write(rule, depth + 1)
        elif isinstance(rule, Try):
            say(depth, ",  ".join(place_formula(place, names) for place in rule.places), rule)
            write(rule.then, depth)
        else:
            say(depth, outcome(rule), rule)

    def write_choice(rule: If, depth: int, prefix: str) -> None:
        test = f"{prefix}if f({names[rule.left]}) {relation_sign(rule.relation, maximize)} f({names[rule.right]}):"
        ends = [isinstance(branch, Keep | Shrink) for branch in (rule.yes, rule.no)]
        if all(ends):
            say(depth, f"{test} {outcome(rule.yes)}, else {outcome(rule.no)}", rule, rule.yes, rule.no)
            return
        if ends[0]:
            say(depth, f"{test} {outcome(rule.yes)}", rule, rule.yes)
        else:
            say(depth, test, rule)
            write(rule.yes, depth + 1)
        write(rule.no, depth, after_else=True)

    write(rules.program, 1)
    say(0, names.say("shrink: {X′} = {C} + {sigma}({X} − {C}) for all {X} except {C}"), *shrinks)
    return Pseudocode(lines, line_of)
