"""Recognises the checker's slips in work done by hand."""

import math
from collections.abc import Iterator, Mapping, Sequence

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.slips import SLIPS, ShrinkByOtherShare, Slip, WrongPlace, WrongShrink
from simplexviz.checking.stepping import Move
from simplexviz.engine.geometry import Point, along, shrunk
from simplexviz.engine.rules import Keep, Shrink
from simplexviz.homework.typed_numbers import is_at
from simplexviz.letters import Names


def advice(slip: Slip | None, names: Names) -> str:
    """The checker's own question about the slip, in the teacher's letters."""
    return names.retell(slip.question) if slip else ""


def _estimates(points: Sequence[Point]) -> list[Estimate]:
    return [Estimate(point, (0.0, 0.0)) for point in points]


def ranking_slip() -> Slip:
    return next(slip for slip in SLIPS if slip.code == "ranking")


def centroid_slip(typed: Point, best_first: Sequence[Point]) -> Slip | None:
    *others, worst = _estimates(best_first)
    fitting = (
        slip for slip in SLIPS if slip.code == "centroid" and is_at(typed, slip.middle(tuple(others), worst).point)
    )
    return next(fitting, None)


def place_slip(label: str, typed: Point, origin: Point, other: Point) -> Slip | None:
    """Whether it lies on the right line, origin + t(origin − other), at another t."""
    if not (length := math.dist(origin, other)):
        return None
    t = sum((x - o) * (o - a) for x, o, a in zip(typed, origin, other, strict=True)) / length / length
    if not is_at(typed, along(origin, other, t)):
        return None
    return ShrinkByOtherShare(t) if label.endswith("′") else WrongPlace(label, t)


def shrink_slip(typed: Sequence[Point], best_first: Sequence[Point], sigma: float) -> tuple[Slip, list[Point]] | None:
    """A shrink that moved the wrong vertices to the typed points, and the vertices that it left in place."""
    vertices = _estimates(best_first)
    for slip in (slip for slip in SLIPS if isinstance(slip, WrongShrink)):
        for shrinkage in slip.shrinkages(vertices):
            moved = [shrunk(shrinkage.toward.point, old.point, sigma) for old in shrinkage.moving]
            fits = len(moved) == len(typed) and all(any(is_at(one, place) for one in typed) for place in moved)
            if fits and shrinkage.evaluates and shrinkage.moving != tuple(vertices[1:]):
                return slip, [vertex.point for vertex in shrinkage.staying]
    return None


def wrong_endings(right: Keep | Shrink, tried: Sequence[str]) -> Iterator[tuple[Keep | Shrink, Slip]]:
    """Each way in which an iteration is known to be ended wrongly after these points."""
    known: Mapping[str, Estimate] = dict.fromkeys(tried, Estimate((), ()))
    move = Move(0, 0, (), known=known)
    for slip in SLIPS:
        # A slip in how the vertices move can show only once they have moved, which is not yet so here.
        if isinstance(right, Shrink) or slip.shows_in(move):
            yield from ((ending, slip) for ending in slip.endings(right, move) if ending is not right)
