"""One more step in the iteration where a program departs: its points beside the right ones."""

import math
from collections.abc import Sequence
from typing import TypedDict

from simplexviz import formatting
from simplexviz.checking.outcome import Outcome
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Iteration, named_points
from simplexviz.story.camera import View, action
from simplexviz.story.chapters import Chapter
from simplexviz.story.outline import finite_or_none

_MOST_MARKED = 3
_NEAR = 0.004
"""Points closer than this share of the picture look like one point."""


class MarkedPoint(TypedDict):
    point: int
    """Its place in the chapter's list of points."""
    name: str
    isRight: bool


class WrongStep(TypedDict):
    iteration: int
    marks: list[MarkedPoint]
    showsMove: bool
    """Whether the right points are vertices of the next simplex, which is then drawn too."""


def can_be_drawn(points: Sequence[Point]) -> bool:
    """Distances between larger coordinates would overflow when they are squared."""
    return all(abs(x) < 1e150 for point in points for x in point)


def _is_among(point: Point, others: Sequence[Point], iteration: Iteration) -> bool:
    reach = _NEAR * action(iteration).extent
    return any(math.dist(point, other) <= reach for other in others)


def add_wrong_step(chapter: Chapter, at: int, outcome: Outcome) -> WrongStep:
    """Adds the step to section `at`, whose view it widens, and says which of the chapter's points to mark."""
    iteration, settings = outcome.run.record.iterations[-1], outcome.run.settings
    section, named = chapter["sections"][at], named_points(iteration)
    theirs = [point for point in outcome.theirs if can_be_drawn([point])]
    right = outcome.right
    # A wrong shrink may get some of its points right, and those are not marked as wrong.
    theirs = [point for point in theirs if not _is_among(point, right, iteration)] or theirs
    theirs, right = theirs[:_MOST_MARKED], right[:_MOST_MARKED]

    def mark(point: Point, is_right: bool) -> MarkedPoint:
        names = [name for name, vertex in named.items() if _is_among(point, [vertex.point], iteration)]
        is_disputed = not is_right and _is_among(point, right, iteration)
        name = names[-1] if names and not is_disputed else ""
        chapter["points"].append(point)
        chapter["heights"].append(finite_or_none(named[name].value if name else _value(outcome, point)))
        return {"point": len(chapter["points"]) - 1, "name": name, "isRight": is_right}

    marks = [*(mark(point, True) for point in right), *(mark(point, False) for point in theirs)]
    chapter["views"].append(View.of(action(iteration).union(Box.around([*right, *theirs]))))
    section["view"] = len(chapter["views"]) - 1
    last = section["steps"][-1]
    step = last.copy()
    step.update(
        {"title": "The wrong step", "operation": None, "moved": False, "focus": [], "quoted": [*outcome.compared]}
    )
    step["text"] = "Your program differs from the method here. Step back to see how the method decides."
    step["formulas"] = [
        f"{whose}: {', '.join(formatting.point(point, 5) for point in points)}"
        for whose, points in (("Yours", theirs), ("Right", right))
    ]
    section["steps"].append(step)
    is_whole_move = settings.problem.n > 1 and all(point in iteration.points for point in right)
    return {"iteration": len(outcome.run.record.iterations), "marks": marks, "showsMove": is_whole_move}


def _value(outcome: Outcome, point: Point) -> float:
    try:
        return outcome.run.settings.function.at(point)
    except Exception:  # A Python callable may raise anything; the point is then drawn without a height.
        return math.nan
