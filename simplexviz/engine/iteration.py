"""One iteration of the method.

These generators yield each point that they want evaluated and are sent the evaluated vertex, so they
know nothing of the function or of limits. `spent` is the number of evaluations before the iteration.
"""

from collections.abc import Generator, Iterable
from operator import attrgetter
from typing import TypeVar

from simplexviz.engine.geometry import Point, along, middle, shrunk
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Comparison, Iteration, Operation, Simplex, Trial, Vertex, roles, vertex_names
from simplexviz.engine.rules import OPERATION_KEEPING, If, Keep, Try
from simplexviz.engine.starts import build_simplex
from simplexviz.formatting import subscript

T = TypeVar("T")
Evaluating = Generator[Point, Vertex, T]
_COST = attrgetter("cost")


def iterate(simplex: Simplex, plan: Plan, spent: int) -> Evaluating[Iteration]:
    """Find M, then follow the rule set's program until it keeps a point or shrinks."""
    *others, worst = simplex
    m = middle([vertex.point for vertex in others])
    known = roles(simplex)
    trials: list[Trial] = []
    comparisons: list[Comparison] = []
    rule = plan.rules.program
    while isinstance(rule, (Try, If)):
        if isinstance(rule, Try):
            for place in rule.places:
                wanted = along(m, worst.point, plan.t[place.label])
                known[place.label] = yield plan.problem.clip(wanted)
                trials.append(_trial(place.label, known[place.label], wanted))
            rule = rule.then
        else:
            holds = rule.holds(known[rule.left].cost, known[rule.right].cost)
            comparisons.append(rule.outcomes[holds])
            rule = rule.yes if holds else rule.no
    if isinstance(rule, Keep):
        operation, after = OPERATION_KEEPING[rule.label], ranked([*others, known[rule.label]])
    else:
        last = rule.after_keeping or "A"
        moved = yield from shrink((*others, known[last]), last, plan)
        trials += moved
        operation, after = Operation.SHRINK, ranked([simplex[0], *(trial.vertex for trial in moved)])
    return Iteration(operation, simplex, m, tuple(trials), tuple(comparisons), after, spent + len(trials))


def _trial(label: str, tried: Vertex, wanted: Point) -> Trial:
    return Trial(label, tried, None if tried.point == wanted else wanted)


def shrink(simplex: Simplex, last: str, plan: Plan) -> Evaluating[list[Trial]]:
    """Move every vertex but C toward C. `last` is the name of the last vertex, which is A or a kept D."""
    moved = []
    for name, vertex in zip([*vertex_names(len(simplex))[1:-1], last], simplex[1:], strict=True):
        wanted = shrunk(simplex[0].point, vertex.point, plan.coefficients.sigma)
        moved.append(_trial(name + "′", (yield plan.problem.clip(wanted)), wanted))
    return moved


def restart(simplex: Simplex, best: Vertex, plan: Plan, spent: int) -> Evaluating[Iteration]:
    """Build a fresh simplex at the best point."""
    fresh = []
    for axis, point in enumerate(build_simplex(best.point, "axes", plan.restart_size, plan.problem.bounds)[1:], 1):
        fresh.append(_trial(f"R{subscript(axis)}", (yield point), point))
    after = ranked([best, *(trial.vertex for trial in fresh)])
    return Iteration(Operation.RESTART, simplex, None, tuple(fresh), (), after, spent + len(fresh))


def ranked(vertices: Iterable[Vertex]) -> Simplex:
    """Best first. Equal vertices keep their order, so a new one ranks after older ones (Lagarias et al. 1998)."""
    return tuple(sorted(vertices, key=_COST))
