"""The iterations that a log bears out, as the engine's own record."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.stepping import Move
from simplexviz.checking.verifying import Candidate, Verification
from simplexviz.engine.iteration import ranked
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Operation, Reason, Record, Trial, Vertex, vertex_names
from simplexviz.engine.rules import OPERATION_KEEPING, Keep
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria
from simplexviz.settings.model import Settings


def plan_of(candidate: Candidate, settings: Settings, start: Move) -> Plan:
    problem = settings.with_problem(simplex=tuple(one.point for one in start.after), max_evaluations=None).problem
    return Plan(problem, candidate.rules, candidate.coefficients, StopCriteria(()))


def engine_from(verified: Verification, settings: Settings, iterations: int) -> Record:
    """What the engine does after the last iteration that was reproduced."""
    values = {one.point: one.value for one in verified.last.after}
    plan = plan_of(verified.candidate, settings, verified.last).with_problem(max_iterations=iterations)
    return search(lambda point: values[point] if point in values else settings.function.at(point), plan)


def record_of(moves: Sequence[Move], plan: Plan) -> Record:
    """`moves` begins with the start."""

    # The player knows a vertex that stays by its identity.
    @cache
    def vertex(one: Estimate) -> Vertex:
        return Vertex(one.point, one.value, math.inf if math.isnan(one.value) else plan.problem.sign * one.value)

    evaluations, iterations = plan.problem.n + 1, []
    for move in moves[1:]:
        iterations.append(_iteration(move, evaluations, vertex))
        evaluations = iterations[-1].evaluations
    start, end = (ranked(map(vertex, move.after)) for move in (moves[0], moves[-1]))
    return Record(start, tuple(iterations), end[0], evaluations, Reason.MAX_ITERATIONS, None)


def _iteration(move: Move, evaluations: int, vertex: Callable[[Estimate], Vertex]) -> Iteration:
    others = move.others
    trials = [Trial(label, vertex(move.known[label]), None) for label in sorted(move.tried)]
    if isinstance(move.ending, Keep):
        operation = OPERATION_KEEPING[move.ending.label]
    else:
        assert move.ending and move.shrinkage
        operation, others = Operation.SHRINK, (move.shrinkage.toward, *move.shrinkage.moving[:-1])
        names = [*vertex_names(len(move.after))[1:-1], move.ending.after_keeping or "A"]
        trials += [Trial(f"{name}′", vertex(one), None) for name, one in zip(names, move.shrunk, strict=True)]
    return Iteration(
        operation,
        tuple(map(vertex, (*others, move.known["A"]))),
        move.known["M"].point,
        tuple(trials),
        tuple(test.outcomes[holds] for test, holds in move.made),
        ranked(map(vertex, move.after)),
        evaluations + len(trials),
    )
