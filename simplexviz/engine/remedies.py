"""What helps a run that noise has stopped short. Each remedy is tried before it is suggested."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Record, Vertex
from simplexviz.engine.search import search
from simplexviz.engine.starts import build_simplex

_MORE_RESTARTS = (1, 5)


class Remedy(NamedTuple):
    amount: float
    """The number of restarts, or the size of a start along the axes."""
    reaches: Vertex


class Remedies(NamedTuple):
    without_noise: Vertex
    restarts: Remedy | None
    size: Remedy | None


def find_remedies(
    measured: Callable[[Point], float], true: Callable[[Point], float], plan: Plan, record: Record
) -> Remedies:
    """A remedy counts if it wins back half of what the noise has cost. Every value here is the true f."""
    problem = plan.problem
    affordable = min(problem.max_evaluations or limits.EVALUATIONS, 6 * record.evaluations + 1000 * problem.n)
    plan = plan.with_problem(max_evaluations=affordable)
    without_noise = search(true, replace(plan, is_noisy=False)).best
    halfway = (problem.sign * true(record.best.point) + without_noise.cost) / 2

    def first_that_helps(plans: dict[float, Plan]) -> Remedy | None:
        for amount, other in plans.items():
            point = search(measured, other).best.point
            if problem.sign * (value := true(point)) < halfway:
                return Remedy(amount, Vertex(point, value, problem.sign * value))
        return None

    def larger(size: float) -> Plan:
        simplex = build_simplex(problem.simplex[0], "axes", size, problem.bounds)
        return replace(plan.with_problem(simplex=simplex), restart_size=size)

    counts = [min(plan.restarts + more, limits.RESTARTS) for more in _MORE_RESTARTS]
    sizes = sorted({float(f"{size:.1g}") for size in (max(1.0, 3 * plan.start_width), max(3.0, 10 * plan.start_width))})
    restarts = first_that_helps({count: replace(plan, restarts=count) for count in counts})
    size = None if restarts else first_that_helps({size: larger(size) for size in sizes})
    return Remedies(without_noise, restarts, size)
