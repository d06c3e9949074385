"""The one loop: iterate until a test or a limit says stop."""

import math
import time
from collections.abc import Callable, Sequence
from operator import sub

from simplexviz.engine.centroids import Centroids
from simplexviz.engine.geometry import Point
from simplexviz.engine.iteration import Evaluating, iterate, ranked, restart
from simplexviz.engine.plan import RUNAWAY_COST, RUNAWAY_FACTOR, Plan
from simplexviz.engine.record import Iteration, Operation, Reason, Record, Simplex, Vertex, replacement
from simplexviz.engine.stopping import FLOATS, State


class Search:
    """A run in progress. `asked` is the point to evaluate next, or None once the run has ended.

    Every value enters through `tell`, which alone counts evaluations and deals with sign and NaN.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.iterations: list[Iteration] = []
        self.best = Vertex(plan.simplex[0], math.nan, math.inf)
        self.evaluations = 0
        self.record: Record | None = None
        self._sign = plan.sign
        self._start: list[Vertex] = []
        self._loop = self._run()
        self.asked: Point | None = next(self._loop)

    def tell(self, value: float) -> None:
        assert self.asked is not None
        vertex = Vertex(self.asked, value, math.inf if math.isnan(value) else self._sign * value)
        self.evaluations += 1
        if vertex.cost < self.best.cost or self.evaluations == 1:
            self.best = vertex
        try:
            self.asked = self._loop.send(vertex)
        except StopIteration as end:
            self.finish(end.value)
        else:
            if self.evaluations == self.plan.max_evaluations:
                self.finish(Reason.MAX_EVALUATIONS)

    def fail(self, error: Exception) -> None:
        """End the run, because the evaluation that was asked for raised."""
        self.evaluations += 1
        self.finish(Reason.EVALUATION_FAILED, error)

    def finish(self, reason: Reason, error: Exception | None = None) -> None:
        """End the run here. An iteration that is under way changes no vertex."""
        self.asked = None
        self._loop.close()
        iterations = tuple(self.iterations)
        self.record = Record(ranked(self._start), iterations, self.best, self.evaluations, reason, error)

    def _run(self) -> Evaluating[Reason]:
        plan, iterations = self.plan, self.iterations
        deadline = time.monotonic() + (plan.time_limit or math.inf)
        for point in plan.simplex:
            self._start.append((yield point))
        simplex = ranked(self._start)
        if simplex[0].cost == math.inf:
            return Reason.UNDEFINED
        stop, widest, centroids = plan.stop, plan.stop.widest(), Centroids(plan.n)
        far_away = RUNAWAY_FACTOR * max(1.0, *(abs(x) for point in plan.simplex for x in point))
        restarts_left, cost_at_restart = plan.restarts, math.inf
        last = None
        while True:
            best, _, lowest = simplex[0]
            if lowest <= RUNAWAY_COST or (math.hypot(*best) > far_away and max(map(abs, best)) > far_away):
                return Reason.UNBOUNDED
            worst = simplex[-1].point
            is_small = abs(best[0] - worst[0]) <= widest and max(map(abs, map(sub, best, worst))) <= widest
            converged = is_small and stop.holds(state_of(simplex, last))
            if converged and not (restarts_left and self.best.cost < cost_at_restart):
                return Reason.CONVERGED
            if not converged and last and _changed_nothing(last):
                return Reason.STALLED
            if len(iterations) >= plan.max_iterations:
                return Reason.MAX_ITERATIONS
            if time.monotonic() >= deadline:
                return Reason.TIME_LIMIT
            if converged:
                restarts_left, cost_at_restart = restarts_left - 1, self.best.cost
                move = yield from restart(self.best, plan)
            else:
                move = yield from iterate(simplex, centroids.of_all_but_worst(simplex), plan)
            operation, m, trials, comparisons, after = move
            last = Iteration(operation, simplex, m, trials, comparisons, after, self.evaluations)
            iterations.append(last)
            simplex = after


def state_of(simplex: Simplex, last: Iteration | None) -> State:
    """What the stop tests see after the iteration `last`."""
    pair = replacement(last) if last else None
    replaced = ((pair[0].point, pair[0].cost), (pair[1].point, pair[1].cost)) if pair else None
    points, _, costs = zip(*simplex, strict=True)
    return State(points, costs, replaced, FLOATS)


def _changed_nothing(iteration: Iteration) -> bool:
    # A kept point is better than A, so only a shrink can leave every vertex where it was.
    if iteration.operation is not Operation.SHRINK:
        return False
    others: Sequence[Vertex] = iteration.before[1:]
    moved = iteration.trials[-len(others) :]
    return all(vertex.point == trial.point for vertex, trial in zip(others, moved, strict=True))


def search(f: Callable[[Point], float], plan: Plan, watch: Callable[[Iteration], bool] | None = None) -> Record:
    """Run the plan on f. `watch` sees each iteration, and ends the run there by returning True."""
    run = Search(plan)
    seen = 0
    while (point := run.asked) is not None:
        try:
            value = f(point)
        except Exception as error:
            run.fail(error)
        else:
            run.tell(value)
        if watch and len(run.iterations) > seen:
            seen += 1
            if watch(run.iterations[-1]) and run.asked is not None:
                run.finish(Reason.MAX_ITERATIONS)
    assert run.record is not None
    return run.record
