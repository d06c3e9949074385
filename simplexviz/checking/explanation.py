"""Says what a program did at its first wrong step, and what it should have done."""

from collections.abc import Sequence

from simplexviz import formatting
from simplexviz.checking import slips
from simplexviz.checking.ranges import plainest
from simplexviz.checking.slips import Finding
from simplexviz.checking.spots import Spot
from simplexviz.checking.stepping import Move
from simplexviz.engine.geometry import Point, along, middle
from simplexviz.engine.record import Iteration, Operation, Trial
from simplexviz.engine.rules import If, Keep, Rule, Shrink, Try
from simplexviz.letters import OURS, names_in_use
from simplexviz.story.pseudocode import action


class Words:
    def __init__(self, before: Sequence[Spot], sign: float) -> None:
        size = max(abs(x - y) for spot in before for x, y in zip(spot.point, before[0].point, strict=True))
        self._digits = formatting.digits_to_resolve(before[0].point, size)
        self.sign = sign

    def at(self, point: Point) -> str:
        return formatting.point(point, self._digits)

    def values(self, *spots: Spot) -> list[str]:
        digits = formatting.digits_to_tell_apart([spot.value for spot in spots], 3)
        return [formatting.number(spot.value, digits) for spot in spots]


def _deed(rule: Rule, move: Move) -> Rule:
    """The next thing that happens, after any further comparisons."""
    while isinstance(rule, If):
        rule = rule.yes if rule.holds(move.spot(rule.left).high, move.spot(rule.right).high) else rule.no
    return rule


def _should(rule: Rule) -> str:
    return (
        f"try {formatting.listing([place.label for place in rule.places])}"
        if isinstance(rule, Try)
        else action(rule, names_in_use(OURS, 2))
    )


def _did(rule: Rule) -> str:
    if isinstance(rule, Try):
        return f"tried {formatting.listing([place.label for place in rule.places])}"
    return f"kept {rule.label}" if isinstance(rule, Keep) else "shrank"


def _wrong_comparison(move: Move, words: Words, sees_trials: bool) -> str:
    at = next(at for at, (test, holds) in enumerate(move.made) if not move.allows(test, holds))
    test, holds = move.made[at]
    left, right = move.spot(test.left), move.spot(test.right)
    ours, theirs = words.values(left, right)
    should, did = _deed(test.no if holds else test.yes, move), _deed(test.yes if holds else test.no, move)
    did = did if sees_trials or move.ending is None else move.ending
    text = (
        f"There f({test.left}) = {ours} is {'worse' if holds else 'better'} than f({test.right}) = {theirs}, "
        f"so it should {_should(should)}, but it {_did(did)}."
    )
    rivals = [
        label
        for label in ("D", "C", "B", "A")
        if label not in (test.left, test.right) and (label in move.known or label in "BC")
    ]
    fitting = [label for label in rivals if (left.high < move.spot(label).high) == holds]
    if not fitting:
        return f"{text} Is that comparison the right way round?"
    rival = min(fitting, key=lambda label: (label != "D", abs(move.spot(label).high - right.high)))
    beats = "does beat" if holds else "does not beat"
    return f"{text} {test.left} {beats} {rival}: is it compared with {rival} instead of {test.right}?"


def _outcome(right: Iteration) -> str:
    kept = [trial.label for trial in right.trials if trial.vertex in right.after]
    return "shrink" if right.operation is Operation.SHRINK else f"keep {kept[-1]}"


def _wrong_shrink(move: Move, right: Iteration, words: Words) -> str:
    assert move.shrinkage
    toward, wanted = move.shrinkage.toward, words.at(right.before[0].point)
    if toward is not move.others[0]:
        name = "B" if toward is move.others[-1] else "A" if toward is move.known["A"] else "the point"
        taken = f"{name} = {words.at(toward.point)}"
        return f"There it should shrink toward the best vertex, C = {wanted}, but it shrank toward {taken}."
    should, did = (
        formatting.listing([words.at(point) for point in points[:3]])
        for points in (right.points, [s.point for s in move.after])
    )
    return (
        f"There its shrink should give {should}, but it gave {did}."
        if move.shrinkage.evaluates
        else "There it shrinks."
    )


def explained(finding: Finding, right: Iteration, words: Words) -> str:
    """`right` is the iteration that the engine makes from the same simplex."""
    slip, move = finding.slip, finding.move
    m = middle([vertex.point for vertex in right.before[:-1]])
    if isinstance(slip, slips.WrongComparison):
        return _wrong_comparison(move, words, finding.trial.evidence.kind == "calls")
    if isinstance(slip, slips.WrongPointKept | slips.NeedlessShrink):
        text = f"There it should {_outcome(right)}, but it {_did(move.ending or Shrink())}."
    elif isinstance(slip, slips.WrongShrink):
        text = _wrong_shrink(move, right, words)
    elif isinstance(slip, slips.WrongWorst):
        worst, moved = max(move.others, key=lambda spot: spot.high), move.known["A"]
        highest, own = words.values(worst, moved)
        text = (
            f"There the worst vertex is {words.at(worst.point)}, with f = {highest}, "
            f"but it moved {words.at(moved.point)}, with f = {own}."
        )
    elif isinstance(slip, slips.CentroidOverwritesBest):
        text = f"There the best vertex, {words.at(move.others[0].point)}, should stay as it is."
    elif isinstance(slip, slips.WrongPlace):
        return f"{_wrong_place(finding, slip.label, m, words)} {slip.question}"
    else:
        text = f"There M should be {words.at(m)}, but it took {words.at(move.known['M'].point)}."
    return f"{text} {slip.question}".strip()


def _wrong_place(finding: Finding, label: str, m: Point, words: Words) -> str:
    move, worst = finding.move, finding.move.known["A"].point
    ranges = move.previous.ranges if move.previous else move.ranges
    t = finding.trial.rules.places[label].t({name: plainest(name, known) for name, known in ranges.items()})
    steps = [mi - ai for mi, ai in zip(m, worst, strict=True)]
    own = sum((x - mi) * step for x, mi, step in zip(move.known[label].point, m, steps, strict=True)) / sum(
        d * d for d in steps
    )

    def formula(share: float) -> str:
        return f"M {'−' if share < 0 else '+'} {formatting.number(abs(round(share, 3)), 3)}(M − A)"

    return (
        f"There {label} should be {formula(t)} = {words.at(along(m, worst, t))}, "
        f"but it is {words.at(move.known[label].point)}, which is {formula(own)}."
    )


def expected(right: Iteration, seen: Sequence[Spot]) -> list[Trial]:
    """The first trial that the log lacks, or else the new vertices. `seen` holds this iteration's calls so far."""
    pending = [trial for trial in right.trials if not any(spot.is_at(Spot(trial.point, spot.error)) for spot in seen)]
    return (pending[:1] if seen else []) or [trial for trial in right.trials if trial.vertex in right.after]


def unexplained(trials: Sequence[Trial], found: Sequence[Spot], words: Words) -> str:
    wanted = formatting.listing([f"{trial.label} = {words.at(trial.point)}" for trial in trials[:3]])
    has = formatting.listing([words.at(spot.point) for spot in found[:3]])
    return f"There it should go to {wanted}, but it has {has}. No slip that we know of gives that."
