"""Hooke and Jeeves's pattern search: explore along the axes, then leap on in the direction that worked."""

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Vertex
from simplexviz.engine.rivals.driver import Driver, shifted


def hooke_jeeves(run: Driver) -> None:
    (base,) = run.begin([run.start])
    previous = None  # The base before this one, if the last iteration was a success.
    h = run.first_steps
    while max(h) >= run.tolerance:
        leap = None
        if previous:
            leap = run.evaluate(tuple(2 * b - a for a, b in zip(previous.point, base.point, strict=True)))
        found = explore(run, leap or base, h)
        if found.cost < base.cost and is_real_move(base, found, h):
            previous, base = base, found
            run.record("leap" if leap else "move", (base,), max(h), leap=leap)
        elif leap:
            previous = None
            run.record("forget", (base,), max(h), leap=leap)
        else:
            run.record("halve", (base,), max(h))
            h = tuple(step / 2 for step in h)


def explore(run: Driver, here: Vertex, h: Point) -> Vertex:
    """Try +h and then −h along each axis in turn, and keep each lower point before the next axis."""
    for axis, step in enumerate(h):
        for distance in (step, -step):
            probe = run.evaluate(shifted(here.point, axis, distance))
            if probe.cost < here.cost:
                here = probe
                break
    return here


def is_real_move(base: Vertex, found: Vertex, h: Point) -> bool:
    """A leap and a step back can miss the base by a rounding error. That must not count as a success."""
    return any(abs(b - a) > step / 2 for a, b, step in zip(base.point, found.point, h, strict=True))
