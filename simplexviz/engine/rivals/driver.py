"""What all rivals share: counting evaluations, sign, bounds, limits, and the record of each iteration."""

import math
import time
from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.engine.history import History, IterationEnd
from simplexviz.engine.iteration import ranked
from simplexviz.engine.plan import RUNAWAY_COST, RUNAWAY_FACTOR
from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Reason, Simplex, Vertex

Kind = Literal["move", "halve", "leap", "forget", "reflect", "line", "stay"]


class RivalMove(NamedTuple):
    """One iteration. Its `kind` is one of these:

    move: a probe along the axes was lower (compass, Hooke–Jeeves).
    halve: the step or the simplex is halved (compass, Hooke–Jeeves, fixed simplex).
    leap, forget: exploring around a leap succeeded, or failed (Hooke–Jeeves).
    reflect: a vertex was reflected (fixed simplex).
    line, stay: the search along a line found a lower point, or did not (steepest descent, BFGS).
    """

    kind: Kind
    before: Simplex
    """The method's own vertices, best first: one point, or a simplex."""
    after: Simplex
    tried: tuple[Vertex, ...]
    """Every point that was evaluated, in order."""
    step: float
    """The largest h before any halving, the simplex's gap after the move, or the length of a move along a line."""
    leap: Vertex | None = None
    """Where Hooke–Jeeves landed, before it explored."""
    probes: tuple[Vertex, ...] = ()
    """Those of `tried` that only served to estimate a gradient."""
    direction: Point | None = None
    """The line that was searched, as a vector of length 1."""
    dropped: Vertex | None = None
    """The vertex that was reflected. It is not always the worst."""


class RivalRecord(NamedTuple):
    history: History
    moves: tuple[RivalMove, ...]
    start: Simplex = ()
    """The method's own vertices before its first move, best first."""


class Stop(Exception):
    """Ends a run from anywhere inside its method."""

    def __init__(self, reason: Reason) -> None:
        self.reason = reason


class Driver:
    """A run in progress. A method calls `begin` once, `evaluate` for each value, and `record` after each iteration.

    It compares only costs, so it needs no care for maximising or for points where f is undefined.
    """

    def __init__(self, f: Callable[[Point], float], problem: Problem, tolerance: float, start: Point) -> None:
        self.problem, self.tolerance, self.start = problem, tolerance, start
        self.first_steps: Point = tuple(max(axis) - min(axis) for axis in zip(*problem.simplex, strict=True))
        """The starting simplex's extent along each axis."""
        self.tried: list[Vertex] = []
        """The points evaluated in the iteration that is under way."""
        self._f = f
        self._evaluated: list[Vertex] = []
        self._start: Simplex = ()
        self._moves: list[RivalMove] = []
        self._ends: list[IterationEnd] = []
        self._deadline = math.inf
        self._far_away = RUNAWAY_FACTOR * max(1.0, *(abs(x) for point in problem.simplex for x in point))

    def begin(self, points: Sequence[Point]) -> Simplex:
        """Evaluates the starting points, and returns them best first."""
        self._deadline = time.monotonic() + (self.problem.time_limit or math.inf)
        self._start = ranked([self.evaluate(point) for point in points])
        self._end_iteration(self._start[0])
        if self._start[0].cost == math.inf:
            raise Stop(Reason.UNDEFINED)
        return self._start

    def evaluate(self, wanted: Point) -> Vertex:
        """Pays for f at the nearest point within the bounds. A limit that is used up ends the run instead."""
        if reason := self._limit_reached():
            raise Stop(reason)
        point = self.problem.clip(wanted)
        value = self._f(point)
        vertex = Vertex(point, value, math.inf if math.isnan(value) else self.problem.sign * value)
        self._evaluated.append(vertex)
        self.tried.append(vertex)
        is_far = max(map(abs, point)) > self._far_away
        if vertex.cost <= RUNAWAY_COST or (is_far and vertex.cost < self._ends[-1].kept.cost):
            raise Stop(Reason.UNBOUNDED)
        return vertex

    def record(self, kind: Kind, after: Simplex, step: float, **details: Any) -> None:
        """Ends an iteration. `details` are further fields of its `RivalMove`."""
        before = self._moves[-1].after if self._moves else self._start
        self._moves.append(RivalMove(kind, before, after, tuple(self.tried), step, **details))
        self._end_iteration(after[0])
        # A step that is too small to change a coordinate leads only to the points that the method already has.
        if kind == "halve" and all(vertex in before for vertex in self._moves[-1].tried):
            raise Stop(Reason.STALLED)

    def _end_iteration(self, kept: Vertex) -> None:
        self._ends.append(IterationEnd(len(self._evaluated), kept))
        self.tried = []

    def _limit_reached(self) -> Reason | None:
        if self._ends and len(self._moves) >= self.problem.max_iterations:
            return Reason.MAX_ITERATIONS
        if len(self._evaluated) == self.problem.max_evaluations:
            return Reason.MAX_EVALUATIONS
        return Reason.TIME_LIMIT if self._ends and time.monotonic() >= self._deadline else None

    def finish(self, reason: Reason) -> RivalRecord:
        """The answer is the point that the method kept, unless an iteration that was cut short found a better one."""
        best = ranked([*(end.kept for end in self._ends[-1:]), *self.tried])[0]
        ends = self._ends or [IterationEnd(len(self._evaluated), best)]
        history = History(tuple(self._evaluated), tuple(ends), best, len(self._evaluated), reason)
        return RivalRecord(history, tuple(self._moves), self._start or ranked(self.tried))


Method = Callable[[Driver], None]
"""It returns once its own stop test holds."""


def run_rival(
    method: Method, f: Callable[[Point], float], problem: Problem, tolerance: float = 1e-4, start: Point | None = None
) -> RivalRecord:
    """`start` is needed only if it is not the first vertex, as when the simplex is centred on it."""
    run = Driver(f, problem, tolerance, start or problem.simplex[0])
    try:
        method(run)
    except Stop as stop:
        return run.finish(stop.reason)
    return run.finish(Reason.CONVERGED)


def shifted(point: Point, axis: int, distance: float) -> Point:
    """The point, moved along one axis."""
    return (*point[:axis], point[axis] + distance, *point[axis + 1 :])
