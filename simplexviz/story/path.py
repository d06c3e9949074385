"""A run at a glance: every triangle, and how it ended. It is small enough to be sent during a drag."""

import math
from typing import NamedTuple, TypedDict

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Operation, Reason
from simplexviz.runs import Run

MOST_TRIANGLES = 1_200
OPERATION_DIGITS = {operation: str(index) for index, operation in enumerate(Operation)}
FAILURES = {
    Reason.MAX_ITERATIONS: "Out of iterations",
    Reason.MAX_EVALUATIONS: "Out of evaluations",
    Reason.TIME_LIMIT: "Out of time",
    Reason.UNBOUNDED: "Moves away without end",
    Reason.UNDEFINED: "f is undefined here",
    Reason.EVALUATION_FAILED: "f raised an error",
    Reason.STALLED: "Can no longer move",
}


class Path(TypedDict):
    """Triangle k is made by iteration `iterations[k]`, and lists its `points`, best first. The first is the start."""

    points: list[Point]
    triangles: list[list[int]]
    iterations: list[int]
    operations: str
    """A digit for each triangle after the first."""
    evaluations: int
    ending: str
    failure: str


class _Triangles(NamedTuple):
    points: list[Point]
    corners: list[list[int]]
    iterations: list[int]


def path_of(run: Run) -> Path:
    """Outside the plane there is nothing to draw, and a path is just its outcome."""
    record = run.record
    drawn = _triangles(run) if run.settings.problem.n == 2 else _Triangles([], [], [])
    return Path(
        points=drawn.points,
        triangles=drawn.corners,
        iterations=drawn.iterations,
        operations="".join(OPERATION_DIGITS[record.iterations[k - 1].operation] for k in drawn.iterations[1:]),
        evaluations=record.evaluations,
        ending=_ending(run),
        failure=failure_of(run),
    )


def failure_of(run: Run) -> str:
    if any(doubt.code == "stopped_by_noise" for doubt in run.doubts):
        return "Stopped by noise"
    if not run.has_settled:
        return FAILURES[run.record.reason]
    return f"Not a {'maximum' if run.settings.problem.maximize else 'minimum'}" if run.doubts else ""


def _ending(run: Run) -> str:
    best, size = run.answer, max(map(abs, run.record.best.point))
    # Beside a coordinate of 3, one of 2×10⁻⁵ is just noise of the stop test.
    where = formatting.point(tuple(round(x, 3) if size >= 0.1 else x for x in best.point), 4 if size >= 0.1 else 2)
    name = "true f" if run.settings.plan.is_noisy else "f"
    return f"ends at {where}, {name} = {formatting.number(best.value, 2 if abs(best.value) < 1e-4 else 4)}"


def _triangles(run: Run) -> _Triangles:
    """Of a very long run, the first half of those kept are consecutive, and the rest evenly spaced."""
    record = run.record
    last, half = len(record.iterations), MOST_TRIANGLES // 2
    stride = max(1, math.ceil((last - half) / half))
    kept = sorted({*range(min(half, last)), *range(half, last, stride), last})
    simplexes = [record.iterations[k - 1].points if k else tuple(vertex.point for vertex in record.start) for k in kept]
    if len(record.start) < 3:
        simplexes = [run.settings.problem.simplex]
    numbers: dict[Point, int] = {}
    corners = [[numbers.setdefault(point, len(numbers)) for point in simplex] for simplex in simplexes]
    return _Triangles(list(numbers), corners, kept)
