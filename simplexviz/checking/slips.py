"""The slips that programs make, each a change to one part of an iteration."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.stepping import SHRUNK, Behaviour, Move, Shrinkage
from simplexviz.engine.rules import If, Keep, Shrink


class Slip(Behaviour):
    code = ""
    question = ""
    """What to ask the program's author."""
    t: Mapping[str, float] = MappingProxyType({})
    """The points that it puts elsewhere on their line."""
    shows_after = 0
    """How many iterations may look right before it shows."""

    def shows_in(self, move: Move) -> bool:
        return True

    def afterwards(self, move: Move) -> Move:
        return move


class WrongComparison(Slip):
    code = "comparison"

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        return dict.fromkeys([*super().outcomes(test, move), True, False])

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

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        return [
            Shrinkage(at, tuple(estimate for estimate in vertices if estimate is not at), (at,)) for at in vertices[1:]
        ]


class ShrinkLeavesOneOut(WrongShrink):
    question = "Does its loop reach every vertex but the best?"

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        best, *rest = vertices
        return [
            Shrinkage(best, tuple(s for s in rest if s is not out), (best, out))
            for out in reversed(rest)
            if len(rest) > 1
        ]


class ShrinkDropsBest(WrongShrink):
    question = "The best vertex has to stay. Is it overwritten?"

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        best, *rest = vertices
        # It is replaced by an old vertex, or moves with all the others toward their centre.
        return [
            *(Shrinkage(best, tuple(rest), (old,)) for old in rest),
            Shrinkage(mean_of(vertices), tuple(vertices), ()),
        ]


class ShrinkKeepsOldValues(WrongShrink):
    question = "It goes on with the values from before the shrink. Is f evaluated at the new vertices?"
    shows_after = 3

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        return [shrinkage._replace(evaluates=False) for shrinkage in super().shrinkages(vertices)]


class ShrinkFromOtherPoint(WrongShrink):
    question = "Has a trial point taken the worst vertex's place before the shrink?"

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        labels = ["", *move.tried] if isinstance(rule, Shrink) else []
        return [Shrink(label) for label in labels if isinstance(rule, Shrink) and label != rule.after_keeping]


class ShrinkByOtherShare(WrongShrink):
    question = "Each vertex X should go to C + σ(X − C). Check the sign and σ."

    def __init__(self, t: float) -> None:
        self.t = {SHRUNK: t}


class WrongWorst(Slip):
    code = "ranking"
    question = "Are the vertices sorted again after every move, together with their values?"

    def worst(self, simplex: Sequence[Estimate]) -> Iterable[Estimate]:
        right = list(super().worst(simplex))
        return [estimate for estimate in simplex if estimate not in right]

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        """Its B and C are then any vertices."""
        return True, False


class CentroidOfAll(Slip):
    code = "centroid"
    question = "That is the mean of all the vertices. Is A left out of it?"

    def middle(self, others: Sequence[Estimate], worst: Estimate) -> Estimate:
        return mean_of([*others, worst])


class CentroidMisdivided(Slip):
    code = "centroid"
    question = "Is the sum of the vertices besides A divided by the number of variables?"

    def __init__(self, extra: int | None) -> None:
        self.extra = extra

    def middle(self, others: Sequence[Estimate], worst: Estimate) -> Estimate:
        return mean_of(others, 1 if self.extra is None else len(others) + self.extra)


class CentroidSumsAll(Slip):
    code = "centroid"
    question = "That is the sum of all the vertices, divided by the number of variables. Is A left out of it?"

    def middle(self, others: Sequence[Estimate], worst: Estimate) -> Estimate:
        return mean_of([*others, worst], len(others))


class CentroidWithoutBest(Slip):
    code = "centroid"
    question = "That leaves out the best vertex. It is the worst that has to be left out."

    def middle(self, others: Sequence[Estimate], worst: Estimate) -> Estimate:
        return mean_of([*others[1:], worst])


class CentroidOverwritesBest(Slip):
    code = "centroid"
    question = "The best vertex has been overwritten. Is the sum for M made in place, in that vertex's own array?"

    def __init__(self, is_divided: bool) -> None:
        self.is_divided = is_divided

    def afterwards(self, move: Move) -> Move:
        total = mean_of(move.others, 0 if self.is_divided else 1)
        best = move.others[0]
        moved = Estimate(total.point, total.error, best.value, best.low, best.high)
        return move._replace(after=tuple(moved if estimate is best else estimate for estimate in move.after))


class WrongPlace(Slip):
    code = "place"
    question = "Check the signs and the coefficient in its formula."

    def __init__(self, label: str, t: float) -> None:
        self.label, self.t = label, {label: t}

    def shows_in(self, move: Move) -> bool:
        return self.label in move.known


# Where several reproduce a log the first is named, so those that can explain the least come first.
SLIPS: list[Slip] = [
    *(ShrinkAfterLostExpansion(), ShrinkKeepsOldValues(), WrongComparison(), WrongWorst()),
    *(CentroidOfAll(), CentroidMisdivided(1), CentroidMisdivided(None), CentroidSumsAll(), CentroidWithoutBest()),
    *(CentroidOverwritesBest(True), CentroidOverwritesBest(False)),
    *(WrongPointKept(), NeedlessShrink(), ShrinkTowardAnother(), ShrinkLeavesOneOut(), ShrinkDropsBest()),
    ShrinkFromOtherPoint(),
]
