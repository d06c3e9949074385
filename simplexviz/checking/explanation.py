"""Says what a program did at its first wrong step, and what it should have done."""

from collections.abc import Sequence

from simplexviz import formatting
from simplexviz.checking import slips
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.slip_search import Finding
from simplexviz.checking.stepping import Move
from simplexviz.engine.geometry import Point, along, middle
from simplexviz.engine.record import KEPT_POINT, Iteration, Operation, Trial
from simplexviz.engine.rules import If, Keep, Rule, Shrink, Try


class Words:
    def __init__(self, before: Sequence[Estimate]) -> None:
        size = max(abs(x - y) for one in before for x, y in zip(one.point, before[0].point, strict=True))
        self._digits = formatting.digits_to_resolve(before[0].point, size)

    def at(self, point: Point) -> str:
        return formatting.point(point, self._digits)

    def listed(self, points: Sequence[Point]) -> str:
        return formatting.listing([*map(self.at, points[:3])])

    def values(self, *estimates: Estimate) -> list[str]:
        digits = formatting.digits_to_tell_apart([one.value for one in estimates], 3)
        return [formatting.number(one.value, digits) for one in estimates]


def _next_action(rule: Rule, move: Move) -> Rule:
    """The next thing that happens, after any further comparisons."""
    while isinstance(rule, If):
        rule = rule.yes if rule.holds(move.estimate(rule.left).high, move.estimate(rule.right).high) else rule.no
    return rule


def _said(rule: Rule, is_past: bool = False) -> str:
    if isinstance(rule, Try):
        return f"{'tried' if is_past else 'try'} {formatting.listing([place.label for place in rule.places])}"
    if isinstance(rule, Keep):
        return f"{'kept' if is_past else 'keep'} {rule.label}"
    return "shrank" if is_past else "shrink"


def _wrong_comparison(move: Move, words: Words, sees_trials: bool) -> str:
    test, holds = move.wrong_comparisons[0]
    left, right = move.estimate(test.left), move.estimate(test.right)
    ours, theirs = words.values(left, right)
    should, did = _next_action(test.no if holds else test.yes, move), _next_action(test.yes if holds else test.no, move)
    did = did if sees_trials or move.ending is None else move.ending
    text = (
        f"There f({test.left}) = {ours} is {'worse' if holds else 'better'} than f({test.right}) = {theirs}, "
        f"so it should {_said(should)}, but it {_said(did, True)}."
    )
    rivals = [label for label in "DCBA" if label not in (test.left, test.right)]
    fitting = [label for label in rivals if (left.high < move.estimate(label).high) == holds]
    if not fitting:
        return f"{text} Is that comparison the right way round?"
    rival = min(fitting, key=lambda label: (label != "D", abs(move.estimate(label).high - right.high)))
    beats = "does beat" if holds else "does not beat"
    return f"{text} {test.left} {beats} {rival}: is it compared with {rival} instead of {test.right}?"


def _wrong_shrink(move: Move, right: Iteration, words: Words) -> str:
    assert move.shrinkage
    toward, wanted = move.shrinkage.toward, words.at(right.before[0].point)
    if toward is not move.others[0]:
        name = "B" if toward is move.others[-1] else "A" if toward is move.known["A"] else "the point"
        taken = f"{name} = {words.at(toward.point)}"
        return f"There it should shrink toward the best vertex, C = {wanted}, but it shrank toward {taken}."
    if not move.shrinkage.evaluates:
        return "There it shrinks."
    should, did = words.listed(right.points), words.listed([one.point for one in move.after])
    return f"There its shrink should give {should}, but it gave {did}."


def explained(finding: Finding, right: Iteration, words: Words) -> str:
    """`right` is the iteration that the engine makes from the same simplex."""
    slip, move = finding.slip, finding.move
    m = middle([vertex.point for vertex in right.before[:-1]])
    worst, moved = max(move.others, key=lambda one: one.high), move.known["A"]
    is_shrink = move.shrinkage and right.operation is Operation.SHRINK
    if isinstance(slip, slips.Unsorted) and worst.low > moved.high:
        highest, own = words.values(worst, moved)
        text = f"There the worst vertex is {words.at(worst.point)}, with f = {highest}, "
        text += f"but it moved {words.at(moved.point)}, with f = {own}."
    elif move.wrong_comparisons:
        text = _wrong_comparison(move, words, finding.failed.candidate.log.kind == "calls")
    elif isinstance(slip, slips.WrongShrink) or (isinstance(slip, slips.Unsorted) and is_shrink):
        text = _wrong_shrink(move, right, words)
    elif isinstance(slip, slips.WrongPointKept | slips.NeedlessShrink | slips.Unsorted):
        should = f"keep {KEPT_POINT[right.operation]}" if right.operation in KEPT_POINT else "shrink"
        text = f"There it should {should}, but it {_said(move.ending or Shrink(), True)}."
    elif isinstance(slip, slips.ReplacesAnother):
        text = f"There the worst vertex, A = {words.at(moved.point)}, should go, but it stayed."
    elif isinstance(slip, slips.CentroidOverwritesBest):
        text = f"There the best vertex, {words.at(right.before[0].point)}, should stay as it is."
    elif isinstance(slip, slips.WrongPlace):
        t, label = finding.failed.candidate.t[slip.label], slip.label
        text = f"There {label} should be {_formula(t)} = {words.at(along(m, moved.point, t))}, "
        text += f"but it is {words.at(move.known[label].point)}, which is {_formula(slip.t[label])}."
    else:
        text = f"There M should be {words.at(m)}, but it took {words.at(move.known['M'].point)}."
    return text


def _formula(t: float) -> str:
    return f"M {'−' if t < 0 else '+'} {formatting.number(abs(round(t, 3)), 3)}(M − A)"


def expected(right: Iteration, seen: Sequence[Estimate]) -> list[Trial]:
    """The first trial that the log lacks, or else the new vertices. `seen` holds this iteration's calls so far."""
    pending = [trial for trial in right.trials if not any(one.is_at(Estimate(trial.point, one.error)) for one in seen)]
    return (pending[:1] if seen else []) or [trial for trial in right.trials if trial.vertex in right.after]


def unexplained(trials: Sequence[Trial], found: Sequence[Estimate], words: Words) -> str:
    wanted = formatting.listing([f"{trial.label} = {words.at(trial.point)}" for trial in trials[:3]])
    has = words.listed([one.point for one in found])
    return f"There it should go to {wanted}, but it has {has}."
