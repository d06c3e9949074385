"""The record of a run of Nelder–Mead. Everything here is immutable."""

from enum import StrEnum
from typing import Literal, NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.formatting import subscript

Relation = Literal["<", "≤"]


class Operation(StrEnum):
    REFLECT = "reflect"
    EXPAND = "expand"
    CONTRACT_OUTSIDE = "contract_outside"
    CONTRACT_INSIDE = "contract_inside"
    SHRINK = "shrink"
    RESTART = "restart"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


class Reason(StrEnum):
    CONVERGED = "converged"
    MAX_ITERATIONS = "max_iterations"
    MAX_EVALUATIONS = "max_evaluations"
    TIME_LIMIT = "time_limit"
    UNBOUNDED = "unbounded"
    UNDEFINED = "undefined"
    EVALUATION_FAILED = "evaluation_failed"
    STALLED = "stalled"


class Notice(NamedTuple):
    """A warning about a run."""

    code: str
    message: str


class Vertex(NamedTuple):
    """An evaluated point.

    `value` has the user's own sign. `cost` is what the method compares: lower is always better, and a
    point where f is undefined costs +∞.
    """

    point: Point
    value: float
    cost: float


Simplex = tuple[Vertex, ...]
"""Vertices, best first: C, …, B, A."""


class Trial(NamedTuple):
    """A point tried in an iteration. `unclipped` is where it would have been, if the bounds moved it."""

    label: str
    vertex: Vertex
    unclipped: Point | None

    @property
    def point(self) -> Point:
        return self.vertex.point

    @property
    def value(self) -> float:
        return self.vertex.value


class Comparison(NamedTuple):
    """Whether the cost of the point named `left` was below that of `right`."""

    left: str
    relation: Relation
    right: str
    holds: bool


class Iteration(NamedTuple):
    operation: Operation
    before: Simplex
    centroid: Point | None
    trials: tuple[Trial, ...]
    comparisons: tuple[Comparison, ...]
    after: Simplex
    evaluations: int
    """The number of evaluations so far, those of the start included."""

    @property
    def points(self) -> tuple[Point, ...]:
        """The vertices after the operation, best first."""
        return tuple(vertex.point for vertex in self.after)

    @property
    def values(self) -> tuple[float, ...]:
        return tuple(vertex.value for vertex in self.after)


class Record(NamedTuple):
    start: Simplex
    """Some vertices are missing if the run ended while they were being evaluated."""
    iterations: tuple[Iteration, ...]
    best: Vertex
    evaluations: int
    reason: Reason
    error: Exception | None

    @property
    def simplexes(self) -> list[Simplex]:
        """The start, then the simplex after each iteration."""
        return [self.start, *(iteration.after for iteration in self.iterations)]

    @property
    def final(self) -> Simplex:
        return self.iterations[-1].after if self.iterations else self.start


def vertex_names(size: int) -> list[str]:
    """Names for so many vertices, best first. Those between C and B are named by their rank."""
    if size < 3:
        return ["C", "A"][:size]
    return ["C", *(f"V{subscript(rank)}" for rank in range(2, size - 1)), "B", "A"]


def roles(simplex: Simplex) -> dict[str, Vertex]:
    """The vertices that the rules speak of. With one variable, B is C."""
    return {"C": simplex[0], "B": simplex[-2], "A": simplex[-1]}


def named_points(iteration: Iteration) -> dict[str, Vertex]:
    """Every point that an iteration's comparisons can name."""
    return roles(iteration.before) | {trial.label: trial.vertex for trial in iteration.trials}


def replacement(iteration: Iteration) -> tuple[Vertex, Vertex] | None:
    """The old A and the point that took its place. A restart replaces no single vertex."""
    if iteration.operation is Operation.RESTART:
        return None
    if iteration.operation is Operation.SHRINK:
        return iteration.before[-1], iteration.trials[-1].vertex
    label = KEPT_POINT[iteration.operation]
    return iteration.before[-1], next(trial.vertex for trial in iteration.trials if trial.label == label)


KEPT_POINT = {
    Operation.REFLECT: "D",
    Operation.EXPAND: "E",
    Operation.CONTRACT_OUTSIDE: "F",
    Operation.CONTRACT_INSIDE: "G",
}
