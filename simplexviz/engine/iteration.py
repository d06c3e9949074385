"""One pass of the method.

These generators yield each point that they want evaluated and are sent the evaluated vertex, so they
know nothing of the function, of counts or of limits.
"""

from bisect import bisect_right
from collections.abc import Generator, Iterable
from operator import attrgetter
from typing import TypeVar

from simplexviz.engine.geometry import Point, along, shrunk
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Comparison, Operation, Simplex, Trial, Vertex, roles, vertex_names
from simplexviz.engine.rules import OPERATION_KEEPING, If, Keep, Try
from simplexviz.engine.starts import build_simplex
from simplexviz.notation import subscript

T = TypeVar("T")
Evaluating = Generator[Point, Vertex, T]
_cost = attrgetter("cost")
Move = tuple[Operation, Point | None, tuple[Trial, ...], tuple[Comparison, ...], Simplex]
"""The operation, M, the trials, the comparisons and the new simplex."""


def iterate(simplex: Simplex, m: Point, plan: Plan) -> Evaluating[Move]:
    """Follow the rule set's program until it keeps a point or shrinks. `m` is the centroid of all but A."""
    a = simplex[-1].point
    known = roles(simplex)
    trials: list[Trial] = []
    comparisons: list[Comparison] = []
    rule = plan.rules.program
    while True:
        if isinstance(rule, If):
            left, right = known[rule.left].cost, known[rule.right].cost
            holds = left < right if rule.relation == "<" else left <= right
            comparisons.append(rule.outcomes[holds])
            rule = rule.yes if holds else rule.no
        elif isinstance(rule, Try):
            for place in rule.places:
                wanted = along(m, a, plan.t[place.label])
                known[place.label] = tried = yield allowed(wanted, plan)
                trials.append(trial(place.label, tried, wanted))
            rule = rule.then
        elif isinstance(rule, Keep):
            after = replace_worst(simplex, known[rule.label])
            return OPERATION_KEEPING[rule.label], m, tuple(trials), tuple(comparisons), after
        else:
            moved = yield from shrink(simplex, plan)
            after = ranked([simplex[0], *(trial.vertex for trial in moved)])
            return Operation.SHRINK, m, (*trials, *moved), tuple(comparisons), after


def allowed(point: Point, plan: Plan) -> Point:
    return plan.bounds.clip(point) if plan.bounds else point


def trial(label: str, tried: Vertex, wanted: Point) -> Trial:
    return Trial(label, tried, None if tried.point is wanted or tried.point == wanted else wanted)


def shrink(simplex: Simplex, plan: Plan) -> Evaluating[list[Trial]]:
    moved = []
    for name, vertex in zip(vertex_names(len(simplex))[1:], simplex[1:], strict=True):
        wanted = shrunk(simplex[0].point, vertex.point, plan.coefficients.sigma)
        moved.append(trial(name + "′", (yield allowed(wanted, plan)), wanted))
    return moved


def restart(best: Vertex, plan: Plan) -> Evaluating[Move]:
    """Build a fresh simplex at the best point."""
    fresh = []
    for axis, point in enumerate(build_simplex(best.point, "axes", plan.restart_size, plan.bounds)[1:], 1):
        fresh.append(trial(f"R{subscript(axis)}", (yield point), point))
    return Operation.RESTART, None, tuple(fresh), (), ranked([best, *(trial.vertex for trial in fresh)])


def ranked(vertices: Iterable[Vertex]) -> Simplex:
    """Best first. Equal vertices keep their order (Lagarias et al. 1998)."""
    return tuple(sorted(vertices, key=_cost))


def replace_worst(simplex: Simplex, new: Vertex) -> Simplex:
    """The new vertex ranks after every older one of equal value (Lagarias et al. 1998)."""
    rank = bisect_right(simplex, new.cost, hi=len(simplex) - 1, key=_cost)
    return simplex[:rank] + (new,) + simplex[rank:-1]  # noqa: RUF005 (faster than unpacking)
