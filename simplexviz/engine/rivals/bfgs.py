"""BFGS, as SciPy does it. This file only watches it: each value that SciPy asks for passes through the driver."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from simplexviz.engine.record import Reason, Vertex
from simplexviz.engine.rivals.driver import Driver, Stop
from simplexviz.engine.rivals.steepest_descent import DIFFERENCE_STEP


def bfgs(run: Driver) -> None:
    from scipy.optimize import minimize  # This takes a second, so it waits until it is needed.

    (here,) = run.begin([run.start])
    already_paid = [here]

    def cost(x: Iterable[float]) -> float:
        point = tuple(map(float, x))
        if not all(map(math.isfinite, point)):  # An undefined value has spoilt SciPy's gradient.
            end_iteration(here.point)
            raise Stop(Reason.STALLED)
        return (already_paid.pop() if already_paid else run.evaluate(point)).cost

    def end_iteration(x: Iterable[float]) -> None:
        nonlocal here
        point = tuple(map(float, x))
        found = next((vertex for vertex in run.tried if vertex.point == point and vertex.cost <= here.cost), here)
        probes, on_line = sort_out(here, run.tried)
        aim = next((v.point for v in (found, *on_line) if v.point != here.point), None)
        direction = aim and tuple((b - a) / math.dist(aim, here.point) for a, b in zip(here.point, aim, strict=True))
        here, length = found, math.dist(here.point, found.point)
        if run.tried:
            run.record("line" if length else "stay", (here,), length, probes=probes, direction=direction)

    with np.errstate(all="ignore"):
        # The driver keeps to the limits, so SciPy's own is put out of reach.
        options = {"maxiter": run.problem.max_iterations + 1}
        result = minimize(cost, here.point, method="BFGS", callback=end_iteration, options=options)
    end_iteration(here.point)  # SciPy does not report a last search that found nothing.
    if not result.success:
        raise Stop(Reason.STALLED)


def sort_out(origin: Vertex, tried: Sequence[Vertex]) -> tuple[tuple[Vertex, ...], list[Vertex]]:
    """The probes for differences, each a tiny step along one axis from the last point on the line; and the rest."""
    probes, on_line = [], [origin]
    for vertex in tried:
        moves = [(abs(b - a), abs(a)) for a, b in zip(on_line[-1].point, vertex.point, strict=True) if a != b]
        if len(moves) == 1 and moves[0][0] <= 2 * DIFFERENCE_STEP * max(1.0, moves[0][1]):
            probes.append(vertex)
        else:
            on_line.append(vertex)
    return tuple(probes), on_line[1:]
