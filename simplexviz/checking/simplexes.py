"""A log of simplexes: all vertices after each iteration. The points that were refused have to be worked out."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import TypeVar

from simplexviz.checking.estimates import Estimate, RoundedFunction
from simplexviz.checking.layouts import PrintedPoint
from simplexviz.checking.places import SHRUNK, point_at
from simplexviz.checking.stepping import Log, Move, Shrinkage
from simplexviz.engine.geometry import Box

T = TypeVar("T")


def in_simplexes(vertices: Sequence[T], n: int) -> list[tuple[T, ...]]:
    return [tuple(vertices[at : at + n + 1]) for at in range(0, len(vertices) - n, n + 1)]


def alike_in_a_row(simplexes: Sequence[tuple[Estimate, ...]]) -> list[list[tuple[Estimate, ...]]]:
    return [list(same) for _, same in groupby(simplexes, lambda simplex: sorted(one.point for one in simplex))]


def besides(simplex: Sequence[Estimate], kept: Sequence[Estimate]) -> list[Estimate] | None:
    """The vertices that are left when these are taken out. None if one of them is not there."""
    left = list(simplex)
    for old in kept:
        same = next((one for one in left if one.point == old.point), None) or next(filter(old.is_at, left), None)
        if same is None:
            return None
        left.remove(same)
    return left


def overlap(entries: Sequence[PrintedPoint], n: int, changed: Container[int] = ()) -> float:
    """If the points are simplexes, the share of steps that change so many vertices: by default one, or all but one."""
    steps = pairwise(map(set, in_simplexes([entry.point for entry in entries], n)))
    fitting = [len(new) == n + 1 and len(new - old) in (changed or (1, n)) for old, new in steps if old != new]
    return sum(fitting) / max(1, len(fitting))


class Simplexes(Log):
    kind = "simplexes"

    def __init__(self, estimates: Sequence[Estimate], bounds: Box | None, function: RoundedFunction) -> None:
        # Many programs print a simplex both before and after sorting it.
        self.simplexes = [same[0] for same in alike_in_a_row(in_simplexes(estimates, len(estimates[0].point)))]
        self.bounds, self.function = bounds, function
        self.start = Move(0, 1, self.simplexes[0])

    def progress(self, cursor: int) -> int:
        return cursor if cursor >= 0 else len(self.simplexes)

    def found_at(self, cursor: int, before: Sequence[Estimate]) -> list[Estimate]:
        simplex = self.simplexes[min(cursor, len(self.simplexes) - 1)]
        return [one for one in simplex if not any(one.point == old.point for old in before)] or [simplex[0]]

    def tries(self, move: Move, labels: Sequence[str]) -> Iterator[Move]:
        if move.cursor == len(self.simplexes):
            self.is_exhausted = True
            return
        self.blocked = max(self.blocked, move.cursor)
        known = dict(move.known)
        for label in labels:
            first, last = (point_at(known["M"], known["A"], t) for t in move.t(label))
            known[label] = self.function.evaluated(first, last, self.bounds)
        yield move._replace(known=known)

    def _new(self, move: Move, staying: Sequence[Estimate]) -> tuple[list[Estimate], int]:
        """The vertices that join those which stay, and the cursor after them."""
        return besides(self.simplexes[move.cursor], staying) or [], move.cursor + 1

    def keeps(self, move: Move, label: str, staying: Sequence[Estimate]) -> Iterator[Move]:
        new, cursor = self._new(move, staying)
        if new and (placed := move.placing(label, new[0], (move.known["M"], move.known["A"]), self.bounds)):
            yield placed._replace(cursor=cursor, known={**move.known, label: new[0]}, after=(*staying, *new))

    def shrinks(self, move: Move, shrinkage: Shrinkage) -> Iterator[Move]:
        # A trial point that could lie anywhere would pass for any vertex, even the best.
        if shrinkage.toward is move.known["D"] and move.places.is_unknown("D"):
            return
        (left, cursor), shrunk = self._new(move, shrinkage.staying), []
        for old in shrinkage.moving:
            fitting = ((new, placed) for new in left if (placed := move.placing(SHRUNK, new, (shrinkage.toward, old))))
            if not (found := next(fitting, None)):
                return
            new, move = found
            left.remove(new)
            shrunk.append(new if shrinkage.evaluates else replace(new, value=old.value, low=old.low, high=old.high))
        yield move._replace(cursor=cursor, after=(*shrinkage.staying, *shrunk), shrunk=tuple(shrunk))


class KeptPoints(Simplexes):
    """The start, and then only the points that joined the simplex. Such a log looks like one of calls."""

    def __init__(self, estimates: Sequence[Estimate], bounds: Box | None, function: RoundedFunction) -> None:
        super().__init__(estimates, bounds, function)
        self.simplexes[1:] = [(one,) for one in estimates[len(self.start.after) :]]

    def _new(self, move: Move, staying: Sequence[Estimate]) -> tuple[list[Estimate], int]:
        end = move.cursor + len(self.start.after) - len(staying)
        return [one for (one,) in self.simplexes[move.cursor : end]], end
