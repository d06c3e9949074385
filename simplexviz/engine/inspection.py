"""Checks the points near a converged answer, because the stop tests can hold far from any minimum."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.engine.plan import Plan
from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Record, Vertex
from simplexviz.engine.rules import RULE_SETS, Coefficients
from simplexviz.engine.search import final_state, search
from simplexviz.engine.starts import build_simplex
from simplexviz.engine.stopping import STOP_TESTS, StopCriteria, gap, spread

_USUAL_TOLERANCE = 1e-4
_LEVEL_RADIUS = 0.01
_ROUNDING = 1e-12


class Surroundings(NamedTuple):
    downhill: Vertex
    """The best point found by going downhill from the answer."""
    is_clearly_better: bool
    is_level: bool


def look_around(f: Callable[[Point], float], plan: Plan, record: Record, least_gain: float = 0.0) -> Surroundings:
    """Go downhill from the answer, in steps small enough to stay in the same valley."""
    answer = record.best
    is_clearly_better, accuracy = _clearly_better_test(plan, record, least_gain)
    scale = max(1.0, *map(abs, answer.point))
    values_seen = set()

    def recording_f(point: Point) -> float:
        values_seen.add(value := f(point))
        return value

    small_step = max(min(accuracy, 1e-3 * scale), 1e-7 * scale)
    # The longer step is for a function so nearly level that the small step finds no slope.
    for step in (small_step, max(small_step, _LEVEL_RADIUS)):
        for found in _descend(recording_f, plan.problem, answer, step, is_clearly_better):
            if is_clearly_better(found):
                return Surroundings(found, True, False)
        if values_seen != {answer.value}:
            return Surroundings(found, False, False)
    return Surroundings(answer, False, True)


def _clearly_better_test(plan: Plan, record: Record, least_gain: float) -> tuple[Callable[[Vertex], bool], float]:
    """The test for "clearly better", and the distance within which the user asked for the answer.

    Loose tolerances ask for a rough answer, so only a gain far beyond them counts.
    """
    answer = record.best
    state = final_state(record, plan)
    held = [test for test, holds in zip(plan.stop.tolerances, plan.stop.verdicts(state), strict=True) if holds]
    distances = [tolerance for name, tolerance in held if STOP_TESTS[name].is_distance]
    differences = [tolerance for name, tolerance in held if not STOP_TESTS[name].is_distance]
    scale = max(1.0, *map(abs, answer.point))
    accuracy = max(*distances, 1e-7 * scale) if distances else _USUAL_TOLERANCE
    slack = max(differences) if differences else spread(state)
    slack = slack if math.isfinite(slack) else 0.0
    margin = 10 if distances else 20
    far = max(0.1, 5 * max(accuracy, gap(state)))

    def is_clearly_better(other: Vertex) -> bool:
        gain, distance = answer.cost - other.cost, math.dist(answer.point, other.point)
        if not gain > max(least_gain, _ROUNDING * abs(answer.cost)):
            return False
        # A long way downhill counts however small the gain: f may be in tiny units.
        return bool(distance > far or (distance > 10 * accuracy and gain > margin * slack))

    return is_clearly_better, accuracy


def _descend(
    f: Callable[[Point], float], problem: Problem, origin: Vertex, step: float, enough: Callable[[Vertex], bool]
) -> Iterator[Vertex]:
    """Yields better and better points. Steps along the axes work at a bound, and a new simplex in a diagonal valley."""
    best = origin
    for direction in (step, -step):
        for axis in range(problem.n):
            best = _along_axis(f, problem, best, axis, direction)
            yield best
    for direction in (step, -step):
        simplex = build_simplex(best.point, "axes", direction, problem.bounds)
        fresh = Plan(
            Problem(simplex, problem.bounds, problem.maximize, max_iterations=100 * problem.n),
            RULE_SETS["standard"],
            Coefficients.adaptive(max(problem.n, 2)),
            StopCriteria((("gap", step / 10),)),
        )
        best = search(f, fresh, watch=lambda iteration: enough(iteration.after[0])).best
        yield best


def _along_axis(f: Callable[[Point], float], problem: Problem, best: Vertex, axis: int, step: float) -> Vertex:
    """Go along one axis, in growing steps, for as long as that helps."""
    for _ in range(60):
        point = problem.clip(tuple(x + step * (i == axis) for i, x in enumerate(best.point)))
        value = f(point)
        if not problem.sign * value < best.cost:
            break
        best, step = Vertex(point, value, problem.sign * value), 1.5 * step
    return best
