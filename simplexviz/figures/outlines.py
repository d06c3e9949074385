"""A contour as a short SVG path."""

import numpy as np

from simplexviz.engine.geometry import Array


def path_in_steps(outline: Array, radius: float, steps: float) -> str:
    """The rings of an outline in whole steps, `steps` to a unit, for a square picture around the origin."""
    rings = np.split(outline, np.flatnonzero(np.isnan(outline[:, 0])) + 1)[:-1]
    return "".join(_ring_in_steps(ring[:-1], radius, steps) for ring in rings)


def _ring_in_steps(ring: Array, radius: float, steps: float) -> str:
    """A closed path, less the points that lie between two others beyond the same edge of the picture."""
    for side in ((1, 0), (-1, 0), (0, 1), (0, -1)):
        beyond = ring @ side > radius
        ring = ring[~(beyond & np.roll(beyond, 1) & np.roll(beyond, -1))]
    if len(ring) < 3:
        return ""
    whole = np.rint(ring * (steps, -steps)).astype(int)
    moves = " ".join(map(str, np.diff(whole, axis=0).ravel().tolist())).replace(" -", "-")
    return f"M{whole[0, 0]} {whole[0, 1]}l{moves}Z"
