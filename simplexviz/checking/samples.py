"""Logs to try. The engine makes each move, and a slip then spoils it."""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from simplexviz.engine.geometry import Point, shrunk
from simplexviz.engine.record import Iteration, Operation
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
    return tuple(shrunk(iteration.before[-2].point, vertex.point, 0.5) for vertex in iteration.before)


def _run(function: str, simplex: str, count: int, slip: Slip = attrgetter("points")) -> list[Iteration]:
    settings = read_settings({"function": function, "simplex": simplex, "rules": "standard", "max-iterations": "1"})
    moves = [*search(settings.function.at, settings.plan).iterations]
    while len(moves) < count:
        moves += search(settings.function.at, settings.plan.with_problem(simplex=slip(moves[-1]))).iterations
    return moves


def _calls(moves: list[Iteration], line: str = "f({0:.7f}, {1:.7f}) = {f:.7f}\n") -> str:
    calls = [*moves[0].before, *(trial.vertex for move in moves for trial in move.trials)]
    return "".join(line.format(*call.point, f=call.value, count=count) for count, call in enumerate(calls, 1))


def _triangles(moves: list[Iteration]) -> str:
    triangles = (" ".join("({:.5f}, {:.5f})".format(*vertex.point) for vertex in move.before) for move in moves)
    return "".join(f"step {count}: {triangle}\n" for count, triangle in enumerate(triangles))


@cache
def samples() -> tuple[Sample, ...]:
    valley, wide = "-1.2,1; -0.7,1.1; -1,1.6", "-3.4,2.5; -1.3,-4.1; 4.1,-3.6"
    table = "call,x,y,f\n" + _calls(_run("himmelblau", "0,0; 1.2,0; 0,0.8", 25), "{count},{0:.8g},{1:.8g},{f:.8g}\n")
    return (
        Sample("A correct program", "himmelblau", table),
        Sample("A wrong comparison", "rosenbrock", _calls(_run("rosenbrock", valley, 25, _always_keeps_e))),
        Sample("A wrong shrink", "himmelblau", _triangles(_run("himmelblau", wide, 20, _shrinks_toward_b))),
        Sample("A mistyped function", "rosenbrock", _calls(_run("100(y - x^2)^2 + (1 + x)^2", valley, 15))),
    )
