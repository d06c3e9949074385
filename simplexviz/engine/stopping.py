"""The stop tests. Each measure is written once, for a single run and for a map's arrays."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from itertools import combinations
from operator import add, sub
from typing import Any, NamedTuple

import numpy as np

# A float in a single run, an array with one entry for each cell in a map.
Value = Any
Located = tuple[Sequence[Value], Value]
"""A point and its cost."""


class Arithmetic(NamedTuple):
    """The two operations that floats and arrays spell differently."""

    largest: Callable[[Iterable[Value]], Value]
    root: Callable[[Value], Value]


FLOATS = Arithmetic(max, math.sqrt)
ARRAYS = Arithmetic(lambda values: reduce(np.maximum, values), np.sqrt)


class State(NamedTuple):
    """What the tests look at: vertices, best first, and the last replaced A with its replacement."""

    points: Sequence[Sequence[Value]]
    costs: Sequence[Value]
    replaced: tuple[Located, Located] | None
    first_size: Value
    """|f| at the starting point, or 0 if it has no value there."""
    arithmetic: Arithmetic


def _sum_of_squares(values: Iterable[Value]) -> Value:
    return reduce(add, [value * value for value in values])


def _edge_lengths(state: State) -> Iterable[Value]:
    root = state.arithmetic.root
    return (root(_sum_of_squares(map(sub, p, q))) for p, q in combinations(state.points, 2))


def gap(state: State) -> Value:
    largest, best = state.arithmetic.largest, state.points[0]
    return largest([largest(map(abs, map(sub, point, best))) for point in state.points[1:]])


def spread(state: State) -> Value:
    return state.costs[-1] - state.costs[0]


def deviation(state: State) -> Value:
    size = len(state.costs)
    # Measured from the best value, so that equal values give exactly 0.
    rises = [cost - state.costs[0] for cost in state.costs]
    mean = reduce(add, rises) / size
    return state.arithmetic.root(_sum_of_squares(rise - mean for rise in rises) / size)


def diameter(state: State) -> Value:
    return state.arithmetic.largest(_edge_lengths(state))


def edges(state: State) -> Value:
    return reduce(add, _edge_lengths(state))


def step(state: State) -> Value:
    if state.replaced is None:
        return math.inf
    (old, _), (new, _) = state.replaced
    return state.arithmetic.root(_sum_of_squares(map(sub, new, old)))


def change(state: State) -> Value:
    if state.replaced is None:
        return math.inf
    (_, old), (_, new) = state.replaced
    return abs(new - old)


def radius(state: State) -> Value:
    size = len(state.points)
    # Measured from the best vertex, so that equal points give exactly 0.
    columns = [[x - column[0] for x in column] for column in zip(*state.points, strict=True)]
    means = [reduce(add, column) / size for column in columns]
    offsets = (x - mean for column, mean in zip(columns, means, strict=True) for x in column)
    return state.arithmetic.root(_sum_of_squares(offsets) / size)


def relgap(state: State) -> Value:
    largest, best = state.arithmetic.largest, state.points[0]
    furthest = largest([reduce(add, map(abs, map(sub, point, best))) for point in state.points[1:]])
    return furthest / largest([1.0, reduce(add, map(abs, best))])


def relspread(state: State) -> Value:
    """R stops once spread ≤ ε(|f| + ε), with f at the start. This is the least ε for which that holds."""
    half, rise = state.first_size / 2, spread(state)
    return rise / (half + state.arithmetic.root(half * half + rise) + math.ulp(0.0))


class StopTest(NamedTuple):
    measure: Callable[[State], Value]
    meaning: str
    """Its {A} and {C} are replaced by the names that the chosen letters give those points."""
    is_distance: bool


STOP_TESTS = {
    "gap": StopTest(gap, "largest coordinate difference between {C} and another vertex", True),
    "spread": StopTest(spread, "difference between f({A}) and f({C})", False),
    "deviation": StopTest(deviation, "standard deviation of the values", False),
    "diameter": StopTest(diameter, "longest edge", True),
    "edges": StopTest(edges, "sum of all edge lengths", True),
    "step": StopTest(step, "distance from the last replaced {A} to its replacement", True),
    "change": StopTest(change, "difference in f between the last replaced {A} and its replacement", False),
    "radius": StopTest(radius, "root mean square distance of the vertices from their centre", True),
    "relgap": StopTest(relgap, "size of the simplex, relative to that of the best vertex", True),
    "relspread": StopTest(relspread, "difference between the worst and the best f, relative to f at the start", False),
}


class StopCriteria(NamedTuple):
    """The chosen tests with their tolerances. With none, a run never converges."""

    tolerances: tuple[tuple[str, float], ...] = (("gap", 1e-4), ("spread", 1e-4))
    needs_all: bool = True

    def widest(self) -> float:
        """If A and C differ by more than this in any coordinate, the tests cannot hold and need not be measured."""
        widths = [
            tolerance if name in ("gap", "diameter", "edges") else math.inf for name, tolerance in self.tolerances
        ]
        # The extra width allows for rounding and underflow in an edge's length.
        return 1.001 * (min if self.needs_all else max)(widths) + 1e-150 if widths else -math.inf

    def verdicts(self, state: State) -> Iterable[Value]:
        return (STOP_TESTS[name].measure(state) <= tolerance for name, tolerance in self.tolerances)

    def holds(self, state: State) -> bool:
        return bool(self.tolerances) and (all if self.needs_all else any)(self.verdicts(state))
