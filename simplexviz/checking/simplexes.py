"""A log of simplexes: all vertices after each iteration. The points that were refused have to be worked out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from simplexviz.checking.ranges import SHRUNK, Ranges, is_known, narrowed, point_at, t_of
from simplexviz.checking.spots import Landscape, Spot
from simplexviz.checking.stepping import Move, Shrinkage, Way
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import TrialFormula

Simplex = tuple[Spot, ...]


def in_simplexes(spots: Sequence[Spot]) -> list[Simplex]:
    size = len(spots[0].point) + 1
    return [tuple(spots[at : at + size]) for at in range(0, len(spots) - size + 1, size)]


def besides(simplex: Sequence[Spot], kept: Sequence[Spot]) -> list[Spot] | None:
    """The vertices that are left when these are taken out. None if one of them is not there."""
    left = list(simplex)
    for old in kept:
        same = next((spot for spot in left if spot.point == old.point), None) or next(filter(old.is_at, left), None)
        if same is None:
            return None
        left.remove(same)
    return left


def are_alike(first: Simplex, second: Simplex) -> bool:
    return sorted(spot.point for spot in first) == sorted(spot.point for spot in second)


def overlap(simplexes: Sequence[Simplex]) -> float:
    """The share of steps that change one vertex, or all but one."""
    sets = [{spot.point for spot in simplex} for simplex in simplexes]
    size = len(simplexes[0]) if simplexes else 0
    fitting = [len(new) == size and len(new - old) in (1, size - 1) for old, new in pairwise(sets) if old != new]
    return sum(fitting) / max(1, len(fitting))


class Simplexes:
    kind = "simplexes"

    def __init__(self, printed: Sequence[Simplex], ranges: Ranges, bounds: Box | None, landscape: Landscape) -> None:
        # Many programs print a simplex both before and after sorting it.
        self.simplexes = [new for at, new in enumerate(printed) if not (at and are_alike(printed[at - 1], new))]
        self.bounds, self.landscape = bounds, landscape
        self.is_exhausted, self.blocked = False, 0
        self.start = Move(0, 1, ranges, self.simplexes[0])
        self._places: dict[str, TrialFormula] = {}

    def progress(self, cursor: int) -> int:
        return cursor if cursor >= 0 else len(self.simplexes)

    def found_at(self, cursor: int, before: Sequence[Spot]) -> list[Spot]:
        simplex = self.simplexes[min(cursor, len(self.simplexes) - 1)]
        return [spot for spot in simplex if not any(spot.point == old.point for old in before)] or [simplex[0]]

    def tries(self, move: Move, places: Sequence[TrialFormula], way: Way) -> Iterator[Move]:
        if move.cursor == len(self.simplexes):
            self.is_exhausted = True
            return
        self.blocked = max(self.blocked, move.cursor)
        known = dict(move.known)
        for place in places:
            self._places[place.label] = place
            spot = point_at(known["M"], known["A"], way.t_range(place, move.ranges), self.bounds)
            # Until its coefficient has shown itself, f at a point could be anything.
            is_placed = all(is_known(move.ranges[name]) for name in place.factors)
            known[place.label] = self.landscape.evaluated(spot.point, spot.error) if is_placed else spot
        yield move._replace(known=known)

    def keeps(self, move: Move, label: str, way: Way) -> Iterator[Move]:
        simplex = self.simplexes[move.cursor]
        new, place = besides(simplex, move.others), self._places[label]
        if new and (t := t_of(new[0], move.known["M"], move.known["A"], way.t_range(place, move.ranges), self.bounds)):
            ranges, known = narrowed(move.ranges, place, t), {**move.known, label: new[0]}
            yield move._replace(cursor=move.cursor + 1, ranges=ranges, known=known, after=(*move.others, new[0]))

    def shrinks(self, move: Move, shrinkage: Shrinkage, way: Way) -> Iterator[Move]:
        left = besides(self.simplexes[move.cursor], shrinkage.staying)
        if left is None:
            return
        # Toward a point whose place is not known yet, even a vertex that has not moved would pass for shrunk.
        is_vague = not shrinkage.toward.line and shrinkage.toward.low == -math.inf
        if is_vague and shrinkage.staying and any(old.point == new.point for old in shrinkage.moving for new in left):
            return
        ranges, shrunk = move.ranges, []
        for old in shrinkage.moving:
            fits = ((spot, t_of(spot, shrinkage.toward, old, way.t_range(SHRUNK, ranges))) for spot in left)
            new, t = next((fit for fit in fits if fit[1]), (old, None))
            if t is None:
                return
            left.remove(new)
            ranges = narrowed(ranges, SHRUNK, t)
            shrunk.append(new if shrinkage.evaluates else replace(new, value=old.value, low=old.low, high=old.high))
        yield move._replace(
            cursor=move.cursor + 1, ranges=ranges, after=(*shrinkage.staying, *shrunk), shrunk=tuple(shrunk)
        )
