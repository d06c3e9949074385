"""Compass search: step along an axis if that is lower, and otherwise halve the step."""

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Vertex
from simplexviz.engine.rivals.driver import Driver, shifted


def compass(run: Driver) -> None:
    (here,) = run.begin([run.start])
    h = run.first_steps
    while max(h) >= run.tolerance:
        if lower := first_lower(run, here, h):
            here = lower
            run.record("move", (here,), max(h))
        else:
            run.record("halve", (here,), max(h))
            h = tuple(step / 2 for step in h)


def first_lower(run: Driver, here: Vertex, h: Point) -> Vertex | None:
    """Try +h and then −h along each axis in turn, until a point is lower."""
    for axis, step in enumerate(h):
        for distance in (step, -step):
            probe = run.evaluate(shifted(here.point, axis, distance))
            if probe.cost < here.cost:
                return probe
    return None
