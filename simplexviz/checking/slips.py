"""The slips that programs make, each a change to one part of an iteration."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.places import SHRUNK
from simplexviz.checking.stepping import Behaviour, Move, Shrinkage
from simplexviz.engine.rules import If, Keep, Shrink


class Slip(Behaviour):
    code = ""
    question = ""
    """What to ask the program's author."""
    shows_after = 0
    """How many iterations may look right before it shows."""

    @property
    def is_constant(self) -> bool:
        """A wrong formula is wrong each time that it is used."""
        return bool(self.t) or self.code == "centroid"

    def shows_in(self, move: Move) -> bool:
        return True


class WrongComparison(Slip):
    code = "comparison"

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        return dict.fromkeys([*super().outcomes(test, move), True, False])

    def shows_in(self, move: Move) -> bool:
        return bool(move.wrong_comparisons)


class WrongPointKept(Slip):
    code = "comparison"

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        return [Keep(label) for label in move.tried if not isinstance(rule, Keep) or label != rule.label]


class NeedlessShrink(Slip):
    code = "shrink"
    question = "It should shrink only after a contraction has failed."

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
        return (Shrinkage.toward_one(one, vertices) for one in vertices[1:])


class ShrinkLeavesOneOut(WrongShrink):
    question = "Does its loop reach every vertex but the best?"

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        best, *rest = vertices
        return (Shrinkage(best, tuple(x for x in rest if x is not out), (best, out)) for out in rest[::-1] if rest[1:])


class ShrinkDropsBest(WrongShrink):
    question = "The best vertex has to stay. Is it overwritten?"

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        """It is replaced by an old vertex, or moves with all the others toward their centre."""
        yield from (Shrinkage(vertices[0], tuple(vertices[1:]), (old,)) for old in vertices[1:])
        yield Shrinkage(mean_of(tuple(vertices)), tuple(vertices), ())


class ShrinkKeepsOldValues(WrongShrink):
    question = "It goes on with the old values. Is f evaluated at the new vertices?"
    shows_after = 3

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        return (shrinkage._replace(evaluates=False) for shrinkage in super().shrinkages(vertices))


class ShrinkFromOtherPoint(WrongShrink):
    question = "Has a trial point taken the worst vertex's place before the shrink?"

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        labels = ["", *move.tried] if isinstance(rule, Shrink) else []
        return [Shrink(label) for label in labels if isinstance(rule, Shrink) and label != rule.after_keeping]


class ShrinkByOtherShare(WrongShrink):
    question = "Each vertex X should go to C + σ(X − C). Check the sign and σ."

    def __init__(self, t: float) -> None:
        self.t = {SHRUNK: t}


class Unsorted(Slip):
    """Any vertex may then be taken for A, B or C."""

    code = "ranking"
    question = "Are the vertices sorted again after every move, together with their values?"

    def worst(self, simplex: Sequence[Estimate]) -> Iterable[Estimate]:
        return sorted(simplex, key=lambda one: -one.high)

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        return dict.fromkeys([*super().outcomes(test, move), True, False])

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        return [Shrinkage.toward_one(one, vertices) for one in vertices]


class ReplacesAnother(Slip):
    code = "ranking"
    question = "Is the new point stored in the place of the worst vertex?"

    def staying(self, move: Move) -> Iterable[tuple[Estimate, ...]]:
        return ((*(x for x in move.others if x is not out), move.known["A"]) for out in move.others[::-1])


class WrongCentroid(Slip):
    code = "centroid"

    def __init__(self, summed: slice, divisor: Callable[[int], int], question: str) -> None:
        """It sums these of the ranked vertices, and divides by this function of the number of variables."""
        self.summed, self.divisor, self.question = summed, divisor, question

    def middle(self, others: tuple[Estimate, ...], worst: Estimate) -> Estimate:
        return mean_of((*others, worst)[self.summed], self.divisor(len(others)))


class CentroidOverwritesBest(Slip):
    code = "centroid"
    question = "The best vertex has been overwritten. Is the sum for M made in place, in that vertex's own array?"

    def __init__(self, is_divided: bool) -> None:
        self.is_divided = is_divided

    def others_afterwards(self, others: tuple[Estimate, ...]) -> tuple[Estimate, ...]:
        total = mean_of(others, 0 if self.is_divided else 1)
        return replace(others[0], point=total.point, error=total.error, line=0), *others[1:]


class WrongPlace(Slip):
    code = "place"
    question = "Check the signs and the coefficient in its formula."

    def __init__(self, label: str, t: float) -> None:
        self.label, self.t = label, {label: t}

    def shows_in(self, move: Move) -> bool:
        return self.label in move.known


_ALL, _BUT_WORST, _BUT_BEST = slice(None), slice(-1), slice(1, None)
_DIVIDED = "Is the sum of the vertices besides A divided by the number of variables?"
# Where several reproduce a log the first is named, so those that can explain the least come first.
SLIPS: list[Slip] = [
    *(ShrinkAfterLostExpansion(), ShrinkKeepsOldValues(), WrongComparison()),
    WrongCentroid(_ALL, lambda n: n + 1, "That is the mean of all the vertices. Is A left out of it?"),
    *(WrongCentroid(_BUT_WORST, lambda n: n + 1, _DIVIDED), WrongCentroid(_BUT_WORST, lambda _: 1, _DIVIDED)),
    WrongCentroid(_ALL, lambda n: n, "That comes of summing all the vertices. Is A left out of the sum?"),
    WrongCentroid(_BUT_BEST, lambda n: n, "That leaves out the best vertex. It is the worst that has to be left out."),
    *(CentroidOverwritesBest(True), CentroidOverwritesBest(False)),
    *(WrongPointKept(), NeedlessShrink(), ShrinkTowardAnother(), ShrinkLeavesOneOut(), ShrinkDropsBest()),
    *(ShrinkFromOtherPoint(), Unsorted(), ReplacesAnother()),
]
