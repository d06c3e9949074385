"""Logs to try. The engine makes each move, and a slip then spoils it."""

from collections.abc import Callable, Iterator
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration, Operation, Vertex
from simplexviz.engine.search import search
from simplexviz.settings.model import read_settings

Slip = Callable[[Iteration], tuple[Point, ...]]


class Sample(NamedTuple):
    title: str
    function: str
    log: str


def _always_keeps_e(iteration: Iteration) -> tuple[Point, ...]:
    last = iteration.trials[-1]
    return (*(vertex.point for vertex in iteration.before[:-1]), last.point) if last.label == "E" else iteration.points


def _shrinks_toward_b(iteration: Iteration) -> tuple[Point, ...]:
    if iteration.operation is not Operation.SHRINK:
        return iteration.points
    b = iteration.before[-2].point
    return tuple(tuple((x + y) / 2 for x, y in zip(vertex.point, b, strict=True)) for vertex in iteration.before)


def _moves(function: str, simplex: str, slip: Slip, count: int) -> Iterator[Iteration]:
    settings = read_settings({"function": function, "simplex": simplex, "rules": "standard", "max-iterations": "1"})
    plan = settings.plan
    for _ in range(count):
        (iteration,) = search(settings.function.at, plan).iterations
        yield iteration
        plan = plan.with_problem(simplex=slip(iteration))


def _calls(moves: Iterator[Iteration]) -> list[Vertex]:
    made = list(moves)
    return [*made[0].before, *(trial.vertex for move in made for trial in move.trials)]


def _as_sentences(calls: list[Vertex]) -> str:
    return "".join(f"f({call.point[0]:.7f}, {call.point[1]:.7f}) = {call.value:.7f}\n" for call in calls)


def _as_csv(calls: list[Vertex]) -> str:
    return "call,x,y,f\n" + "".join(
        f"{count},{call.point[0]:.8g},{call.point[1]:.8g},{call.value:.8g}\n" for count, call in enumerate(calls, 1)
    )


def _as_triangles(moves: Iterator[Iteration]) -> str:
    return "".join(
        f"step {count}: " + " ".join(f"({vertex.point[0]:.5f}, {vertex.point[1]:.5f})" for vertex in move.before) + "\n"
        for count, move in enumerate(moves)
    )


@cache
def samples() -> tuple[Sample, ...]:
    valley = "-1.2,1; -0.7,1.1; -1,1.6"
    mistyped = "100(y - x^2)^2 + (1 + x)^2"
    right, wide = attrgetter("points"), "-3.4,2.5; -1.3,-4.1; 4.1,-3.6"
    correct = _as_csv(_calls(_moves("himmelblau", "0,0; 1.2,0; 0,0.8", right, 25)))
    expanding = _as_sentences(_calls(_moves("rosenbrock", valley, _always_keeps_e, 25)))
    return (
        Sample("A correct program", "himmelblau", correct),
        Sample("A wrong comparison", "rosenbrock", expanding),
        Sample("A wrong shrink", "himmelblau", _as_triangles(_moves("himmelblau", wide, _shrinks_toward_b, 20))),
        Sample("A mistyped function", "rosenbrock", _as_sentences(_calls(_moves(mistyped, valley, right, 15)))),
    )
