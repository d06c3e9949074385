"""The main loop: iterate until a test or a limit says stop."""

import math
import time
from collections.abc import Callable, Sequence

from simplexviz.engine.geometry import Point
from simplexviz.engine.iteration import Evaluating, iterate, ranked, restart
from simplexviz.engine.plan import RUNAWAY_COST, RUNAWAY_FACTOR, Plan
from simplexviz.engine.record import Iteration, Operation, Reason, Record, Simplex, Vertex, replacement
from simplexviz.engine.stopping import FLOATS, State

_COLLAPSED = 1e-9


class Search:
    """A run in progress. `asked` is the point to evaluate next, or None once the run has ended.

    Every value enters through `tell`, which alone counts evaluations and deals with sign and NaN.
    """

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.problem = problem = plan.problem
        self.iterations: list[Iteration] = []
        self.best = Vertex(problem.simplex[0], math.nan, math.inf)
        self.evaluations = 0
        self.record: Record | None = None
        self._sign = problem.sign
        self._start: list[Vertex] = []
        self._costs_at_restarts: list[float] = []
        self._deadline = time.monotonic() + (problem.time_limit or math.inf)
        self._far_away = RUNAWAY_FACTOR * max(1.0, *(abs(x) for point in problem.simplex for x in point))
        self._too_far_apart = plan.stop.widest() * math.sqrt(problem.n)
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
            if self.evaluations == self.problem.max_evaluations:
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
        """The method: evaluate the start, then iterate until there is a reason to stop."""
        for point in self.problem.simplex:
            self._start.append((yield point))
        simplex = ranked(self._start)
        while True:
            converged = self._has_converged(simplex)
            restarts = (converged or self._is_stuck_in_noise(simplex)) and self._may_restart()
            if reason := self._reason_to_stop(simplex, converged, restarts):
                return reason
            if restarts:
                self._costs_at_restarts.append(self.best.cost)
                iteration = yield from restart(simplex, self.best, self.plan, self.evaluations)
            else:
                iteration = yield from iterate(simplex, self.plan, self.evaluations)
            self.iterations.append(iteration)
            simplex = iteration.after

    def _has_converged(self, simplex: Simplex) -> bool:
        # The stop tests take longer than an iteration, and cannot hold while A and C are far apart.
        if math.dist(simplex[0].point, simplex[-1].point) > self._too_far_apart:
            return False
        return self.plan.stop.holds(state_of(simplex, self.iterations[-1] if self.iterations else None, self._start[0]))

    def _is_stuck_in_noise(self, simplex: Simplex) -> bool:
        if not (self.plan.is_noisy and self.plan.restarts and self.iterations):
            return False
        return has_collapsed(simplex, self.plan) or _changed_nothing(self.iterations[-1])

    def _reason_to_stop(self, simplex: Simplex, converged: bool, restarts: bool) -> Reason | None:
        best = simplex[0]
        if best.cost == math.inf:
            return Reason.UNDEFINED
        if best.cost <= RUNAWAY_COST or max(map(abs, best.point)) > self._far_away:
            return Reason.UNBOUNDED
        if converged and not restarts:
            return Reason.CONVERGED
        if not restarts and self.iterations and _changed_nothing(self.iterations[-1]):
            return Reason.STALLED
        if len(self.iterations) >= self.problem.max_iterations:
            return Reason.MAX_ITERATIONS
        if time.monotonic() >= self._deadline:
            return Reason.TIME_LIMIT
        return None

    def _may_restart(self) -> bool:
        """Whether restarts are left, and the last one found a better point."""
        earlier = self._costs_at_restarts
        return len(earlier) < self.plan.restarts and self.best.cost < min(earlier, default=math.inf)


def state_of(simplex: Simplex, last: Iteration | None, first: Vertex) -> State:
    """What the stop tests see after the iteration `last`. `first` is the vertex that was evaluated first."""
    pair = replacement(last) if last else None
    replaced = ((pair[0].point, pair[0].cost), (pair[1].point, pair[1].cost)) if pair else None
    points, _, costs = zip(*simplex, strict=True)
    return State(points, costs, replaced, abs(first.cost) if math.isfinite(first.cost) else 0.0, FLOATS)


def final_state(record: Record, plan: Plan) -> State:
    first = next(vertex for vertex in record.start if vertex.point == plan.problem.simplex[0])
    return state_of(record.final, record.iterations[-1] if record.iterations else None, first)


def has_collapsed(simplex: Simplex, plan: Plan) -> bool:
    """Whether the simplex has shrunk to a point, for all that it could still find."""
    return all(math.dist(simplex[0].point, vertex.point) <= _COLLAPSED * plan.start_width for vertex in simplex)


def _changed_nothing(iteration: Iteration) -> bool:
    if iteration.operation is not Operation.SHRINK:
        # Only rules that accept ties can keep a point that is A itself.
        return iteration.after[-1] == iteration.before[-1] and iteration.after == iteration.before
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
