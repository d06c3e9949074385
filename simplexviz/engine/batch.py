"""Many runs at once, as arrays with one entry for each cell of a map.

This follows the same rule programs, geometry and stop tests as search.py, in the same order, so a cell
ends exactly as its single run does. It keeps no record, and has no restarts and no time limit.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from simplexviz.engine.geometry import Array, along, centroid, shrunk
from simplexviz.engine.plan import RUNAWAY_COST, RUNAWAY_FACTOR, Plan
from simplexviz.engine.record import Reason
from simplexviz.engine.rules import If, Keep, Rule, Try
from simplexviz.engine.stopping import ARRAYS, State

Indexes = NDArray[np.intp]
Flags = NDArray[np.bool_]
REASONS = list(Reason)


class Outcomes(NamedTuple):
    x: Array
    """Has the axes (variable, cell)."""
    f: Array
    iterations: Indexes
    evaluations: Indexes
    reasons: Indexes
    """Indexes into REASONS."""


def run_batch(
    f: Callable[[Sequence[Array]], Array], plan: Plan, simplexes: Array, coefficients: Mapping[str, Array]
) -> Outcomes:
    """`simplexes` has the axes (vertex, variable, cell). `coefficients` replace the plan's, cell by cell."""
    with np.errstate(all="ignore"):
        return _Batch(f, plan, simplexes, coefficients).run()


class _Batch:
    """The cells still running. A vertex is an array of rows: its coordinates, and last its cost."""

    def __init__(
        self, f: Callable[[Sequence[Array]], Array], plan: Plan, simplexes: Array, coefficients: Mapping[str, Array]
    ) -> None:
        size = simplexes.shape[2]
        self.f, self.plan, self.problem = f, plan, plan.problem
        self.simplex = np.concatenate([simplexes, np.full((self.problem.n + 1, 1, size), np.inf)], axis=1)
        self.best = self.simplex[0].copy()
        self.coefficients = dict(coefficients)
        self.far_away = RUNAWAY_FACTOR * np.maximum(1.0, np.abs(simplexes).max(axis=(0, 1)))
        self.first_size = np.zeros(size)
        self.number = np.arange(size)
        self._scratch = {label: np.empty_like(self.best) for label in plan.t}
        self.evaluations = np.zeros(size, np.intp)
        self.cut_short = np.zeros(size, bool)
        self.stalled = np.zeros(size, bool)
        self.outcomes = Outcomes(np.empty((self.problem.n, size)), np.empty(size), *np.empty((3, size), np.intp))

    def run(self) -> Outcomes:
        for vertex in self.simplex:
            self._evaluate(vertex, np.arange(len(self.number)), list(vertex[:-1].copy()))
        self.first_size = np.where(np.isfinite(self.simplex[0, -1]), np.abs(self.simplex[0, -1]), 0.0)
        self._rank(np.arange(len(self.number)))
        iteration = 0
        replaced = None
        while self._remove_ended(iteration, replaced):
            replaced = self._iterate()
            iteration += 1
        self.outcomes.f[:] = self.f(list(self.outcomes.x))
        return self.outcomes

    def _remove_ended(self, iteration: int, replaced: tuple[Array, Array] | None) -> bool:
        """Take out the cells that end here, and say whether any are left."""
        best = self.simplex[0]
        endings = {
            Reason.MAX_EVALUATIONS: self.cut_short,
            Reason.UNDEFINED: best[-1] == np.inf,
            Reason.UNBOUNDED: (best[-1] <= RUNAWAY_COST) | (np.abs(best[:-1]).max(axis=0) > self.far_away),
            Reason.CONVERGED: self._converged(replaced),
            Reason.STALLED: self.stalled,
            Reason.MAX_ITERATIONS: np.full(len(self.number), iteration >= self.problem.max_iterations),
        }
        ending = reduce(np.logical_or, endings.values())
        if ending.any():
            ended, going_on = np.flatnonzero(ending), np.flatnonzero(~ending)
            numbers = self.number[ended]
            codes = [REASONS.index(reason) for reason in endings]
            self.outcomes.reasons[numbers] = np.take(codes, np.argmax([flags[ended] for flags in endings.values()], 0))
            self.outcomes.x[:, numbers] = self.best[:-1, ended]
            self.outcomes.iterations[numbers] = np.maximum(0, iteration - self.cut_short[ended])
            self.outcomes.evaluations[numbers] = self.evaluations[ended]
            for name in ("simplex", "best", "far_away", "first_size", "number", "evaluations", "cut_short", "stalled"):
                setattr(self, name, getattr(self, name).take(going_on, axis=-1))
            self.coefficients = {name: values[going_on] for name, values in self.coefficients.items()}
        return len(self.number) > 0

    def _converged(self, replaced: tuple[Array, Array] | None) -> Flags:
        stop = self.plan.stop
        if not (np.abs(self.simplex[0, 0] - self.simplex[-1, 0]) <= stop.widest()).any():
            return np.zeros(len(self.number), bool)
        pair = None if replaced is None else tuple((vertex[:-1], vertex[-1]) for vertex in replaced)
        state = State(self.simplex[:, :-1], self.simplex[:, -1], pair, self.first_size, ARRAYS)  # type: ignore[arg-type]
        holds = np.full(len(self.number), stop.needs_all and bool(stop.tolerances))
        for verdict in stop.verdicts(state):
            holds = holds & verdict if stop.needs_all else holds | verdict
        return holds

    def _iterate(self) -> tuple[Array, Array]:
        """One iteration of every cell. Returns the old A and what took its place."""
        simplex = self.simplex
        old = simplex[-1].copy()
        known = {"C": simplex[0], "B": simplex[-2], "A": old, "M": centroid(simplex[:-1, :-1])}
        shrinking = list(self._follow(self.plan.rules.program, np.arange(len(self.number)), known))
        # Only rules that accept ties can keep a point that is A itself.
        self.stalled = (simplex[-1] == old).all(axis=0)
        for cells in shrinking:
            self._shrink(cells, old)
        new = simplex[-1].copy()
        for cells in shrinking:
            self._rank(cells)
        # The new vertex moves ahead of every worse one, and stays behind its equals.
        for rank in range(self.problem.n, 0, -1):
            rising = (simplex[rank, -1] < simplex[rank - 1, -1]).nonzero()[0]
            for lower, upper in zip(simplex[rank], simplex[rank - 1], strict=True):
                lower[rising], upper[rising] = upper[rising], lower[rising]
        return old, new

    def _follow(self, rule: Rule, cells: Indexes, known: dict[str, Array]) -> Iterator[Indexes]:
        """Take these cells through the rule, and yield those that must shrink."""
        if not len(cells):
            return
        if isinstance(rule, If):
            holds = rule.holds(known[rule.left][-1][cells], known[rule.right][-1][cells])
            yield from self._follow(rule.yes, cells.compress(holds), known)
            yield from self._follow(rule.no, cells.compress(~holds), known)
        elif isinstance(rule, Try):
            for place in rule.places:
                m, a = ([row[cells] for row in known[name][: self.problem.n]] for name in "MA")
                tried = known.setdefault(place.label, self._scratch[place.label][:, : len(self.number)])
                cells = self._evaluate(tried, cells, along(m, a, place.t(self._coefficients(cells))))
            yield from self._follow(rule.then, cells, known)
        else:
            if label := rule.label if isinstance(rule, Keep) else rule.after_keeping:
                for row, kept in zip(self.simplex[-1], known[label], strict=True):
                    row[cells] = kept[cells]
            if not isinstance(rule, Keep):
                yield cells

    def _shrink(self, cells: Indexes, old_a: Array) -> None:
        before = self.simplex[:, :-1].take(cells, axis=2)
        before[-1] = old_a[:-1].take(cells, axis=1)
        going_on = cells
        for vertex in self.simplex[1:]:
            c, x = (list(rows[:-1].take(going_on, axis=1)) for rows in (self.simplex[0], vertex))
            going_on = self._evaluate(vertex, going_on, shrunk(c, x, self._coefficients(going_on)["sigma"]))
        self.stalled[cells] = (self.simplex[:, :-1].take(cells, axis=2) == before).all(axis=(0, 1))

    def _coefficients(self, cells: Indexes) -> dict[str, Array]:
        return self.plan.coefficients._asdict() | {name: values[cells] for name, values in self.coefficients.items()}

    def _evaluate(self, vertex: Array, cells: Indexes, point: Sequence[Array]) -> Indexes:
        """Clip, count, evaluate, and store in `vertex`. Returns the cells that had an evaluation left to spend."""
        problem = self.problem
        if problem.bounds:
            point = [np.clip(row, *side) for row, side in zip(point, problem.bounds.sides, strict=True)]
        spent = self.evaluations[cells]
        if problem.max_evaluations and spent.max(initial=0) >= problem.max_evaluations:
            affords = spent < problem.max_evaluations
            self.cut_short[cells[~affords]] = True
            cells, spent, point = cells[affords], spent[affords], [row[affords] for row in point]
        self.evaluations[cells] = spent + 1
        cost = np.fmin(problem.sign * self.f(point), np.inf)
        improving = (cost < self.best[-1][cells]).nonzero()[0]
        improved = cells[improving]
        for row, best, values in zip(vertex, self.best, (*point, cost), strict=True):
            row[cells] = values
            best[improved] = values[improving]
        return cells

    def _rank(self, cells: Indexes) -> None:
        chosen = self.simplex.take(cells, axis=2)
        order = np.argsort(chosen[:, -1], axis=0, kind="stable")
        self.simplex[:, :, cells] = np.take_along_axis(chosen, order[:, None], axis=0)
