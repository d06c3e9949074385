"""Draws one student's problems: fit to do by hand, and as much work as anyone else's."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import combinations, pairwise, product
from typing import NamedTuple, TypeVar

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration
from simplexviz.engine.search import search
from simplexviz.homework.model import Exercise
from simplexviz.practice.problems import GRID_RADIUS, is_well_shaped, possible_operations
from simplexviz.settings.model import Settings, read_settings

T = TypeVar("T")
Draw = Callable[[], float]
LEAST_GAP = 0.5
LEAST_SHARE = 0.03
"""Two values of one iteration differ by LEAST_GAP, and by this share of the larger."""
# A problem has the same form for everyone, so the arithmetic is the same. Each form has a ridge, which allows a shrink.
_FORMS = (
    "|x^2 - {a}| + {b}|y - {c}|",
    "|x y - {a}| + {b}|x - y| + {c}",
    "x^2 + |y^2 - {a}| + {b}y + {c}",
    "|x^2 + y^2 - {a}| + {b}x + {c}",
    "|y^2 - {a}| + {b}|x + {c}|",
)
_CONSTANTS = tuple(product((6, 9, 12, 15, 20), (2, 3, 4), (1, 2, 3)))
_COORDINATES = (-8.0, -6.0, -4.0, -2.0, 0.0, 2.0, 4.0, 6.0, 8.0)
_DRAWS_FOR_FEATURED = 200
_CHANGES_AROUND_FEATURED = 30


class _Drawn(NamedTuple):
    exercise: Exercise
    iterations: tuple[Iteration, ...]


def _points_to_try(problems: int, iterations: int, rules: str) -> int:
    """The work of each student. It is near what chance gives, or sets would take long to find."""
    # The Haupt notes try both contractions, but a long problem has round numbers only if it seldom contracts.
    return math.ceil(problems * iterations * (2.3 if rules == "haupt" and iterations <= 2 else 2))


def draw_exercises(draw: Draw, problems: int, iterations: int, rules: str) -> tuple[Exercise, ...]:
    """Only the total work is fixed, so no problem's operations can be told from a neighbour's."""
    chosen = [_draw_one(draw, number, iterations, rules) for number in range(problems)]
    # Chance alone would seldom give an expansion, and hardly ever a shrink, so one problem looks for an operation.
    featured, operation = _pick(draw, range(problems)), _pick(draw, possible_operations(rules))
    for _ in range(_DRAWS_FOR_FEATURED // iterations**2):
        if any(iteration.operation is operation for iteration in chosen[featured].iterations):
            break
        chosen[featured] = _draw_one(draw, featured, iterations, rules)
    changes, work = 0, _points_to_try(problems, iterations, rules)
    while shortfall := _shortfall(chosen, work):
        number, changes = _pick(draw, range(problems)), changes + 1
        if number == featured and changes < _CHANGES_AROUND_FEATURED:
            continue
        changed = [*chosen[:number], _draw_one(draw, number, iterations, rules), *chosen[number + 1 :]]
        # A rare step back gets out of a set that no single change improves.
        if _shortfall(changed, work) <= shortfall or draw() < 0.02:
            chosen = changed
    return tuple(drawn.exercise for drawn in chosen)


def _shortfall(chosen: Sequence[_Drawn], work: int) -> int:
    """How far a set is from the right amount of work, and from having enough different operations."""
    iterations = [iteration for drawn in chosen for iteration in drawn.iterations]
    excess = sum(len(iteration.trials) for iteration in iterations) - work
    wanted = min(3, 1 + len(iterations) // 2)
    return abs(excess) + max(0, wanted - len({iteration.operation for iteration in iterations}))


def _pick(draw: Draw, choices: Sequence[T]) -> T:
    return choices[int(draw() * len(choices))]


@lru_cache(maxsize=len(_FORMS) * len(_CONSTANTS))
def _settings(function: str, rules: str, iterations: int) -> Settings:
    return read_settings({"function": function, "rules": rules, "stop": "none", "max-iterations": iterations})


@lru_cache(maxsize=1)
def _triangles() -> list[tuple[Point, ...]]:
    corners: list[Point] = list(product(_COORDINATES, repeat=2))
    return [
        triangle for triangle in combinations(corners, 3) if _reflects_on_paper(triangle) and is_well_shaped(triangle)
    ]


def _reflects_on_paper(triangle: tuple[Point, ...]) -> bool:
    """Whichever vertex is the worst, so that the paper's edge does not tell which it is."""
    return all(abs(sum(axis) - 2 * own) <= GRID_RADIUS for axis in zip(*triangle, strict=True) for own in axis)


def _draw_one(draw: Draw, number: int, iterations: int, rules: str) -> _Drawn:
    step = 0.5 if iterations <= 2 else 0.25
    while True:
        a, b, c = _pick(draw, _CONSTANTS)
        function, triangle = _FORMS[number % len(_FORMS)].format(a=a, b=b, c=c), _pick(draw, _triangles())
        settings = _settings(function, rules, iterations)
        plan = settings.plan.with_problem(simplex=triangle)
        done = search(settings.function.at, plan, lambda iteration: not _suits(iteration, step)).iterations
        if len(done) == iterations and _suits(done[-1], step):
            return _Drawn(Exercise(function, triangle), done)


def _suits(iteration: Iteration, step: float) -> bool:
    """Whether its points are round and on the paper, and no rounding could change a decision or a ranking."""
    vertices = [*iteration.before, *(trial.vertex for trial in iteration.trials)]
    coordinates = [x for point in (iteration.centroid or (), *(vertex.point for vertex in vertices)) for x in point]
    return all(abs(x) <= GRID_RADIUS and x % step == 0 for x in coordinates) and all(
        high - low >= max(LEAST_GAP, LEAST_SHARE * max(-low, high))
        for low, high in pairwise(sorted(vertex.value for vertex in vertices))
    )
