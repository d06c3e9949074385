"""Where problems come from: a seed, or the user's own run. A problem is a run of one iteration."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import TypeVar

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import KEPT_POINT, Iteration, Operation, Reason, Record, Vertex, named_points, roles
from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.search import search
from simplexviz.letters import OURS, Letters
from simplexviz.runs import Run
from simplexviz.settings.model import read_settings

T = TypeVar("T")
PROBLEMS = 10
MOST_SEED = 999_999_999
GRID_RADIUS = 9
"""Every point of a seeded problem lies within this of the origin, along each axis."""
# Links name problems by their seed, so neither these lists nor the order of the draws may ever change.
# Each function has a ridge, so that none of them gives away whether a shrink is coming.
_FUNCTIONS = (
    "|x^2 - 9| + y^2",
    "x^2 + |y^2 - 16| + y",
    "2|x y| + x + y^2",
    "|x^2 + y^2 - 20| + x",
    "|x^2 - 4y| + 2|x - 1|",
    "|x y - 6| + |x - y|",
)
# Even coordinates keep M, D, E and the shrink whole, and F and G to halves.
_COORDINATES = (-6.0, -4.0, -2.0, 0.0, 2.0, 4.0, 6.0)


def possible_operations(rules: str) -> list[Operation]:
    places = RULE_SETS[rules].places
    return [*(operation for operation, label in KEPT_POINT.items() if label in places), Operation.SHRINK]


@lru_cache(maxsize=64)
def seeded_problems(seed: int, rules: str) -> tuple[Run, ...]:
    """Each operation turns up within the first five, and again after."""
    # Of Python's generator only random() is promised to stay the same in later versions.
    draw = random.Random(seed).random
    wanted: list[Operation] = []
    while len(wanted) < PROBLEMS:
        wanted += sorted(possible_operations(rules), key=lambda _: draw())
    return tuple(_problem_ending_in(operation, rules, draw) for operation in wanted[:PROBLEMS])


def seeded_set(seed: int, rules: str, letters: str) -> list[Run]:
    """The seed's problems, which are the same in any book's letters."""
    return [
        replace(problem, settings=replace(problem.settings, chosen={**problem.settings.chosen, "letters": letters}))
        for problem in seeded_problems(seed, rules)
    ]


def _problem_ending_in(operation: Operation, rules: str, draw: Callable[[], float]) -> Run:
    def pick(choices: Sequence[T]) -> T:
        return choices[int(draw() * len(choices))]

    paper = Box((-GRID_RADIUS,) * 2, (GRID_RADIUS,) * 2)
    while True:
        settings = read_settings({"function": pick(_FUNCTIONS), "rules": rules, "stop": "none", "max-iterations": 1})
        for _ in range(300):
            triangle = tuple((pick(_COORDINATES), pick(_COORDINATES)) for _ in range(3))
            if not is_well_shaped(triangle):
                continue
            plan = settings.plan.with_problem(simplex=triangle)
            record = search(settings.function.at, plan)
            (iteration,) = record.iterations
            fits = all(paper.holds(trial.point) for trial in iteration.trials)
            if iteration.operation is operation and fits and is_fair(iteration):
                return Run(replace(settings, plan=plan), record, "", ())


def is_well_shaped(triangle: tuple[Point, ...]) -> bool:
    (ax, ay), (bx, by), (cx, cy) = triangle
    twice_area = abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))
    longest_squared = max((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 for p, q in combinations(triangle, 2))
    return longest_squared >= 16 and 3 * twice_area >= longest_squared


def is_fair(iteration: Iteration) -> bool:
    """Whether it can be predicted without the small print: no tie, no clipping, nothing undefined."""
    values = [vertex.value for vertex in named_points(iteration).values()]
    is_plain = iteration.operation is not Operation.RESTART and not any(trial.unclipped for trial in iteration.trials)
    return is_plain and all(map(math.isfinite, values)) and len(set(values)) == len(values)


def problems_of(run: Run) -> list[Iteration]:
    return list(filter(is_fair, run.record.iterations))


def as_problem(run: Run, iteration: Iteration) -> Run:
    record = Record(
        iteration.before, (iteration,), iteration.after[0], iteration.evaluations, Reason.MAX_ITERATIONS, None
    )
    return Run(run.settings, record, "", ())


def lettered(iteration: Iteration, letters: Letters = OURS) -> dict[str, Vertex]:
    """The vertices from left to right, under names that say nothing of their rank."""
    return dict(zip(letters.unranked, sorted(iteration.before), strict=True))


def roles_by_letter(iteration: Iteration, letters: Letters) -> dict[str, str]:
    role_of = {vertex: role for role, vertex in roles(iteration.before).items()}
    return {letter: role_of[vertex] for letter, vertex in lettered(iteration, letters).items()}
