"""The iterations that a log bears out, as a record that the player can tell."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from simplexviz.checking.spots import Spot
from simplexviz.checking.stepping import Move
from simplexviz.engine.geometry import Point
from simplexviz.engine.iteration import ranked
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Operation, Reason, Record, Simplex, Trial, Vertex, vertex_names
from simplexviz.engine.rules import OPERATION_KEEPING, Keep
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria


class Replay:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        # The player knows a vertex that stays by its identity.
        self._vertices: dict[Spot, Vertex] = {}

    def vertex(self, spot: Spot) -> Vertex:
        if spot not in self._vertices:
            cost = self.plan.problem.sign * spot.value
            self._vertices[spot] = Vertex(spot.point, spot.value, cost if cost == cost else float("inf"))
        return self._vertices[spot]

    def simplex(self, spots: Sequence[Spot]) -> Simplex:
        return ranked(map(self.vertex, spots))

    def record(self, moves: Sequence[Move]) -> Record:
        """`moves` begins with the start."""
        evaluations, iterations = self.plan.problem.n + 1, []
        for move in moves[1:]:
            iterations.append(self._iteration(move, evaluations))
            evaluations = iterations[-1].evaluations
        best = self.simplex(moves[-1].after)[0]
        return Record(self.simplex(moves[0].after), tuple(iterations), best, evaluations, Reason.MAX_ITERATIONS, None)

    def _iteration(self, move: Move, evaluations: int) -> Iteration:
        others = move.others
        trials = [Trial(label, self.vertex(move.known[label]), None) for label in sorted(move.tried)]
        if isinstance(move.ending, Keep):
            operation = OPERATION_KEEPING[move.ending.label]
        else:
            assert move.ending and move.shrinkage
            operation, (toward, moving, _, _) = Operation.SHRINK, move.shrinkage
            others = (toward, *moving[:-1])
            names = [*vertex_names(len(move.after))[1:-1], move.ending.after_keeping or "A"]
            trials += [
                Trial(f"{name}′", self.vertex(spot), None) for name, spot in zip(names, move.shrunk, strict=True)
            ]
        return Iteration(
            operation,
            tuple(map(self.vertex, (*others, move.known["A"]))),
            move.known["M"].point,
            tuple(trials),
            tuple(test.outcomes[holds] for test, holds in move.made),
            self.simplex(move.after),
            evaluations + len(trials),
        )

    def right_iteration(self, last: Move, f: Callable[[Point], float]) -> Iteration | None:
        """What the engine does next. None if f has no value at any vertex."""
        values = {spot.point: spot.value for spot in last.after}
        simplex = tuple(spot.point for spot in last.after)
        plan = replace(
            self.plan.with_problem(simplex=simplex, max_iterations=1, max_evaluations=None), stop=StopCriteria(())
        )
        record = search(lambda point: values[point] if point in values else f(point), plan)
        return record.iterations[0] if record.iterations else None
