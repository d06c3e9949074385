"""Where to look. The camera holds still while the points of each iteration stay in view and large enough to read."""

import math
from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Iteration, Reason
from simplexviz.runs import Run

MOST_SHRINKAGE = 3.2
"""A view is at most this many times as wide as the points of any iteration that it shows."""
# Perspective, and lines across many axes, leave less room than the plane does.
_MOST_SHRINKAGE_BEYOND_PLANE = 1.7
_MARGIN = 1.22
_USUAL_HALF_WIDTH = 5.0


class View(NamedTuple):
    """A square, or a cube, that must be in the picture."""

    centre: Point
    radius: float

    @staticmethod
    def of(box: Box, margin: float = _MARGIN) -> "View":
        finest = 1e-14 * max(1e-290, *map(abs, box.centre))
        return View(box.centre, max(margin * box.extent / 2, finest))

    @property
    def box(self) -> Box:
        return Box(tuple(x - self.radius for x in self.centre), tuple(x + self.radius for x in self.centre))


class Backdrop(TypedDict, total=False):
    """The function as seen in one view. figures/backdrop.py makes it, and says how the numbers are packed."""

    levels: list[str]
    values: list[str]
    undefined: str
    heights: str
    range: tuple[float, float]
    volume: str


def action(iteration: Iteration) -> Box:
    """The box around the vertices and every point tried."""
    points = [vertex.point for vertex in iteration.before]
    for trial in iteration.trials:
        points += filter(None, (trial.point, trial.unclipped))
    return Box.around(points)


def follow(actions: Sequence[Box]) -> tuple[list[View], list[int]]:
    """The views, and which of them shows each action."""
    merged: list[Box] = []
    view_of = []
    smallest = math.inf
    for box in actions:
        smallest = min(smallest, box.extent)
        most = MOST_SHRINKAGE if len(box.low) <= 2 else _MOST_SHRINKAGE_BEYOND_PLANE
        if merged and (wider := merged[-1].union(box)).extent <= most * smallest:
            merged[-1] = wider
        else:
            merged.append(box)
            smallest = box.extent
        view_of.append(len(merged) - 1)
    return list(map(View.of, merged)), view_of


def whole_window(run: Run) -> Box:
    """The region that the small map shows: the user's, the function's own, or one that fits the run."""
    settings, record = run.settings, run.record
    if settings.window:
        return settings.window
    problem = settings.problem
    if problem.bounds and math.isfinite(problem.bounds.extent):
        return problem.bounds
    # An unbounded run would make the window too large, so only its beginning counts.
    simplexes = record.simplexes[: 6 if record.reason is Reason.UNBOUNDED else None]
    path = Box.around([*problem.simplex, *(simplex[0].point for simplex in simplexes if simplex)])
    usual = settings.function.window or View((0.0,) * problem.n, _USUAL_HALF_WIDTH).box
    if usual.union(path) == usual and (settings.function.window or path.extent > 0.5):
        return usual
    return View.of(usual.union(path), 1.1).box if settings.function.window else View.of(path, 2.0).box
