"""The slips that programs make, each a wrong way through an iteration. One is named only if it gives the step."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from simplexviz.checking.judge import Trial, distinct
from simplexviz.checking.ranges import SHRUNK, Range, Ranges
from simplexviz.checking.spots import Spot, mean_of
from simplexviz.checking.stepping import RIGHT, Evidence, Move, Shrinkage, Way, moves_after
from simplexviz.engine.rules import If, Keep, Rule, Shrink, TrialFormula

_LOOK_AHEAD = 3
_MOST_TRIED = 40
_MOST_AHEAD = 200


class Slip(Way):
    code = ""
    question = ""
    """What to ask the program's author."""

    def shows_in(self, move: Move) -> bool:
        return True


class WrongComparison(Slip):
    code = "comparison"

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        return super().outcomes(test, move) if self.shows_in(move) else (True, False)

    def shows_in(self, move: Move) -> bool:
        return any(not move.allows(test, holds) for test, holds in move.made)


class WrongPointKept(Slip):
    code = "comparison"

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        return [Keep(label) for label in move.tried if not isinstance(rule, Keep) or label != rule.label]


class NeedlessShrink(Slip):
    code = "shrink"
    question = "A shrink is only for a contraction that has failed."

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        return [Shrink(), Shrink(rule.label)] if isinstance(rule, Keep) else []


class ShrinkAfterLostExpansion(NeedlessShrink):
    question = "When an expansion fails, the reflection is kept."

    def shows_in(self, move: Move) -> bool:
        return "E" in move.tried


class WrongShrink(Slip):
    code = "shrink"

    def shows_in(self, move: Move) -> bool:
        return move.shrinkage is not None


class ShrinkTowardAnother(WrongShrink):
    question = "Is the simplex sorted, and is it the best vertex that stays?"

    def shrinkages(self, vertices: Sequence[Spot]) -> Iterable[Shrinkage]:
        return [Shrinkage(at, tuple(spot for spot in vertices if spot is not at), (at,)) for at in vertices[1:]]


class ShrinkLeavesOneOut(WrongShrink):
    question = "Does its loop reach every vertex but the best?"

    def shrinkages(self, vertices: Sequence[Spot]) -> Iterable[Shrinkage]:
        best, *rest = vertices
        return [
            Shrinkage(best, tuple(s for s in rest if s is not out), (best, out))
            for out in reversed(rest)
            if len(rest) > 1
        ]


class ShrinkDropsBest(WrongShrink):
    question = "The best vertex has to stay. Is it overwritten?"

    def shrinkages(self, vertices: Sequence[Spot]) -> Iterable[Shrinkage]:
        best, *rest = vertices
        # It is replaced by an old vertex, or moves with all the others toward their centre.
        return [
            *(Shrinkage(best, tuple(rest), (old,)) for old in rest),
            Shrinkage(mean_of(vertices), tuple(vertices), ()),
        ]


class ShrinkKeepsOldValues(WrongShrink):
    question = "It goes on with the values from before the shrink. Is f evaluated at the new vertices?"

    def shrinkages(self, vertices: Sequence[Spot]) -> Iterable[Shrinkage]:
        return [shrinkage._replace(evaluates=False) for shrinkage in super().shrinkages(vertices)]


class ShrinkFromOtherPoint(WrongShrink):
    question = "Has a trial point taken the worst vertex's place before the shrink?"

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        labels = ["", *move.tried] if isinstance(rule, Shrink) else []
        return [Shrink(label) for label in labels if isinstance(rule, Shrink) and label != rule.after_keeping]


class ShrinkByOtherShare(WrongShrink):
    question = "Each vertex X should go to C + σ(X − C). Check the sign and σ."

    def t_range(self, place: TrialFormula, ranges: Ranges) -> Range:
        return (-3.0, 3.0) if place is SHRUNK else super().t_range(place, ranges)


class WrongWorst(Slip):
    code = "ranking"
    question = "Are the vertices sorted again after every move, together with their values?"

    def worst(self, simplex: Sequence[Spot]) -> Iterable[Spot]:
        right = list(super().worst(simplex))
        return [spot for spot in simplex if spot not in right]

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        """Its B and C are then any vertices."""
        return True, False


class CentroidOfAll(Slip):
    code = "centroid"
    question = "That is the mean of all the vertices. Is A left out of it?"

    def middle(self, others: Sequence[Spot], worst: Spot) -> Spot:
        return mean_of([*others, worst])


class CentroidMisdivided(Slip):
    code = "centroid"
    question = "Is the sum of the vertices besides A divided by the number of variables?"

    def __init__(self, extra: int | None) -> None:
        self.extra = extra

    def middle(self, others: Sequence[Spot], worst: Spot) -> Spot:
        return mean_of(others, 1 if self.extra is None else len(others) + self.extra)


class CentroidSumsAll(Slip):
    code = "centroid"
    question = "That is the sum of all the vertices, divided by the number of variables. Is A left out of it?"

    def middle(self, others: Sequence[Spot], worst: Spot) -> Spot:
        return mean_of([*others, worst], len(others))


class CentroidWithoutBest(Slip):
    code = "centroid"
    question = "That leaves out the best vertex. It is the worst that has to be left out."

    def middle(self, others: Sequence[Spot], worst: Spot) -> Spot:
        return mean_of([*others[1:], worst])


class CentroidOverwritesBest(Slip):
    code = "centroid"
    question = "The best vertex has been overwritten. Is the sum for M made in place, in that vertex's own array?"

    def __init__(self, is_divided: bool) -> None:
        self.is_divided = is_divided

    def corrupted(self, move: Move) -> Move:
        total = mean_of(move.others, 0 if self.is_divided else 1)
        best = move.others[0]
        moved = Spot(total.point, total.error, best.value, best.low, best.high)
        return move._replace(after=tuple(moved if spot is best else spot for spot in move.after))


class WrongPlace(Slip):
    code = "place"
    question = "Check the signs and the coefficient in its formula."

    def __init__(self, label: str) -> None:
        self.label = label

    def t_range(self, place: TrialFormula, ranges: Ranges) -> Range:
        return (-20.0, 20.0) if place.label == self.label else super().t_range(place, ranges)

    def shows_in(self, move: Move) -> bool:
        return self.label in move.known and move.known[self.label].line > 0


SLIPS: list[Slip] = [
    ShrinkAfterLostExpansion(),
    WrongComparison(),
    WrongWorst(),
    *(CentroidOfAll(), CentroidMisdivided(1), CentroidMisdivided(None), CentroidSumsAll(), CentroidWithoutBest()),
    *(CentroidOverwritesBest(True), CentroidOverwritesBest(False)),
    *(WrongPointKept(), NeedlessShrink(), ShrinkTowardAnother(), ShrinkLeavesOneOut(), ShrinkDropsBest()),
    *(ShrinkFromOtherPoint(), ShrinkKeepsOldValues(), ShrinkByOtherShare()),
    *map(WrongPlace, "DEFG"),
]


class Finding(NamedTuple):
    slip: Slip
    move: Move
    """The iteration as the program made it."""
    trial: Trial
    reach: float


def _slipped(last: Move, program: Rule, evidence: Evidence, slip: Slip) -> Iterator[Move]:
    for move in moves_after(last, program, evidence, slip):
        if slip.shows_in(move):
            yield slip.corrupted(move) if isinstance(slip, CentroidOverwritesBest) else move


def _reach(move: Move, program: Rule, evidence: Evidence, slip: Slip, ahead: int = _LOOK_AHEAD) -> float:
    """How far the log is explained in the next few iterations, if the program may slip so again."""
    readings, cursor = [move], move.cursor
    if slip.code in ("centroid", "place") and move.shrinkage and evidence.kind == "simplexes":
        # A refused point leaves no trace, so this counts only if the same slip places one that is kept.
        for _ in range(4 * _LOOK_AHEAD):
            readings = [
                further for last in readings[:_MOST_TRIED] for further in moves_after(last, program, evidence, slip)
            ]
            if any(
                not further.shrinkage and not is_right_too(further, further.previous or move, program, evidence, slip)
                for further in readings
            ):
                return cursor + ahead + 0.5
        return 0
    for _ in range(ahead):
        readings = [
            further
            for last in readings[:_MOST_TRIED]
            for further in (*moves_after(last, program, evidence, RIGHT), *_slipped(last, program, evidence, slip))
        ]
        readings = distinct(readings, evidence)
        cursor = max([cursor, *(further.cursor for further in readings)])
    return cursor


def _right_comparisons(move: Move) -> int:
    return next((at for at, made in enumerate(move.made) if not move.allows(*made)), len(move.made))


def finding_for(trial: Trial) -> Finding | None:
    """A wrong decision shows only in the next iteration, and old values later still, so earlier ones are tried too."""
    evidence, program, blocked = trial.evidence, trial.rules.program, trial.evidence.blocked
    was_exhausted, findings = evidence.is_exhausted, []
    for reading in trial.readings[:4]:
        recent = [reading]
        while recent[-1].previous and len(recent) <= _LOOK_AHEAD:
            recent.append(recent[-1].previous)
        for slip in SLIPS:
            depth = _LOOK_AHEAD + 1 if isinstance(slip, ShrinkKeepsOldValues) else 2 if evidence.kind == "calls" else 1
            for last in recent[:depth]:
                # Of those that explain as much, the first is named: the one that goes wrong latest.
                moves = list(_slipped(last, program, evidence, slip))[:_MOST_TRIED]
                for move in sorted(moves, key=_right_comparisons, reverse=True):
                    is_seen = move.cursor > blocked or _leads_on(move, program, evidence, slip, blocked)
                    if is_seen and not is_right_too(move, last, program, evidence, slip):
                        findings.append(Finding(slip, move, trial, _reach(move, program, evidence, slip)))
    evidence.is_exhausted, evidence.blocked = was_exhausted, blocked
    return max(findings, key=lambda finding: finding.reach, default=None)


def reach_of(finding: Finding, iterations: int) -> float:
    """How much of the log its slip explains, if it may recur in so many further iterations."""
    evidence = finding.trial.evidence
    was = evidence.is_exhausted, evidence.blocked
    reach = _reach(finding.move, finding.trial.rules.program, evidence, finding.slip, min(iterations, _MOST_AHEAD))
    evidence.is_exhausted, evidence.blocked = was
    return reach


def _leads_on(move: Move, program: Rule, evidence: Evidence, slip: Slip, blocked: int) -> bool:
    """Whether, after this slip, right moves account for the point that did not fit."""
    evidence.is_exhausted, evidence.blocked = False, 0
    readings = [move]
    for _ in range(_LOOK_AHEAD + 1 if isinstance(slip, ShrinkKeepsOldValues) else 1):
        readings = [further for last in readings for further in moves_after(last, program, evidence)]
    return evidence.is_exhausted or evidence.blocked > blocked or any(further.cursor > blocked for further in readings)


def is_right_too(move: Move, last: Move, program: Rule, evidence: Evidence, slip: Slip) -> bool:
    if isinstance(slip, ShrinkKeepsOldValues):
        return False
    made = {spot.point for spot in move.after}
    rights = moves_after(last, program, evidence)
    return any(right.cursor == move.cursor and {spot.point for spot in right.after} == made for right in rights)
