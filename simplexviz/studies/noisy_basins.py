"""The basins of a map with noise, where the runs end scattered around each minimum."""

import math
from collections.abc import Callable

import numpy as np

from simplexviz.engine.batch import Flags, Indexes, Outcomes
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Vertex

Basin = tuple[Point, float, Indexes]
"""A minimum, its value, and the cells that reached it."""
_PROBES = 30


def scattered_basins(
    outcomes: Outcomes, ended: Flags, descend: Callable[[Point], Vertex | None], radius: float, slack: float
) -> list[Basin]:
    """A cell has reached its nearest minimum if its true f is within `slack` of it. The most visited come first."""
    cells = np.flatnonzero(ended)
    ends, minima = outcomes.x[:, cells], list[Vertex]()
    distances = np.full(len(cells), np.inf)
    for _ in range(min(_PROBES, len(cells))):
        # Each probe is the end that lies furthest from all earlier ones, so no group of ends is passed over.
        probe = ends[:, distances.argmax()]
        distances = np.minimum(distances, np.hypot(*(ends - probe[:, None])))
        found = descend(tuple(probe.tolist()))
        if found and all(math.dist(found.point, known.point) > 2 * radius for known in minima):
            minima.append(found)
    if not minima:
        return []
    nearest = np.argmin([np.hypot(*(ends - np.array(minimum.point)[:, None])) for minimum in minima], axis=0)
    basins = [
        (minimum.point, minimum.value, cells[(nearest == index) & (np.abs(outcomes.f[cells] - minimum.value) <= slack)])
        for index, minimum in enumerate(minima)
    ]
    return sorted((basin for basin in basins if len(basin[2])), key=lambda basin: -len(basin[2]))
