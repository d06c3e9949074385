"""f along the line through A and M, where all the comparisons of an iteration take place."""

import math
from collections.abc import Sequence
from itertools import islice
from typing import TypedDict

import numpy as np

from simplexviz.engine.geometry import Array
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, roles
from simplexviz.functions.function import Function

_SAMPLES = 49


class Profile(TypedDict):
    """Heights run from 0 at the bottom of the plot to 1000 at its top. None is undefined."""

    curve: list[int | None]
    marks: dict[str, int | None]
    levels: dict[str, int | None]


def positions(plan: Plan) -> dict[str, float]:
    """The t of each named point on the line M + t(M − A)."""
    return {"A": -1.0, "M": 0.0, **plan.t}


def span(plan: Plan) -> tuple[float, float]:
    furthest = max(plan.t.values())
    margin = 0.07 * (furthest + 1)
    return -1 - margin, furthest + margin


def profiles(function: Function, plan: Plan, iterations: Sequence[Iteration]) -> list[Profile | None]:
    if not iterations:
        return []
    named = positions(plan)
    t = np.concatenate([np.linspace(*span(plan), _SAMPLES), list(named.values())])
    a = np.array([iteration.before[-1].point for iteration in iterations]).T[:, :, None]
    m = np.array([iteration.centroid or iteration.before[0].point for iteration in iterations]).T[:, :, None]
    points = (1 + t) * m - t * a
    if bounds := plan.problem.bounds:
        points = np.clip(points, *(np.array(side)[:, None, None] for side in bounds))
    return [
        _scaled(iteration, values, list(named), plan.problem.sign) if iteration.centroid else None
        for iteration, values in zip(iterations, function.on(points), strict=True)
    ]


def _scaled(iteration: Iteration, values: Array, names: list[str], sign: float) -> Profile:
    sampled: list[float] = values.tolist()
    levels = {name: vertex.value for name, vertex in roles(iteration.before).items()}
    tried = {trial.label: trial.value for trial in iteration.trials if trial.label in names}
    marks = dict(zip(names, sampled[_SAMPLES:], strict=True)) | tried | {"A": levels["A"]}
    costs = [sign * value for value in (*levels.values(), *tried.values()) if math.isfinite(value)]
    worst_vertex = max(sign * value for value in levels.values() if math.isfinite(value))
    best = min(costs)
    rise = worst_vertex - best or max(costs) - best or abs(best) or 1.0
    # A very bad trial point or a deep dip must not squeeze the three levels together.
    dip = float(np.fmin.reduce(sign * values, initial=best))
    ends = max(dip, best - 0.6 * rise) - 0.15 * rise, min(max(costs), worst_vertex + rise) + 0.3 * rise
    bottom, top = sorted(sign * end for end in ends)

    known = np.array([*sampled[:_SAMPLES], *marks.values(), *levels.values()])
    with np.errstate(all="ignore"):
        scaled = np.rint(1000 * np.clip((known - bottom) / (top - bottom), -3, 4)).tolist()
    heights = iter([None if math.isnan(height) else int(height) for height in scaled])
    return Profile(
        curve=list(islice(heights, _SAMPLES)),
        marks=dict(zip(marks, heights, strict=False)),
        levels=dict(zip(levels, heights, strict=False)),
    )
