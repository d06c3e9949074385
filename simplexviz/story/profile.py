"""f along the line through A and M, where all the comparisons of an iteration take place."""

import math
from collections.abc import Sequence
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
    if plan.bounds:
        points = np.clip(points, *(np.array(side)[:, None, None] for side in plan.bounds))
    return [
        _scaled(iteration, values, list(named), plan.sign) if iteration.centroid else None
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
    # A wild trial or a deep dip must not squeeze the three levels together.
    dip = min([best, *(sign * value for value in sampled if math.isfinite(value))])
    ends = max(dip, best - 0.6 * rise) - 0.15 * rise, min(max(costs), worst_vertex + rise) + 0.3 * rise
    bottom, top = sorted(sign * end for end in ends)

    def height(value: float) -> int | None:
        share = (value - bottom) / (top - bottom) if top > bottom else 0.5
        return None if math.isnan(share) else round(1000 * min(max(share, -3), 4))

    return Profile(
        curve=list(map(height, sampled[:_SAMPLES])),
        marks={name: height(value) for name, value in marks.items()},
        levels={name: height(value) for name, value in levels.items()},
    )
