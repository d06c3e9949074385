"""The starting simplex.

Shapes are built for many starts at once, so that a map and a single run begin from the same bits.
`starts` has the axes (variable, cell); a result has (vertex, variable, cell).
"""

import math
from collections.abc import Sequence

import numpy as np

from simplexviz.engine.geometry import Array, Box, Point

Size = float | Point
"""One size for all axes, or a size for each axis."""
DEFAULT_SIZES = {"axes": 1.0, "regular": 1.0, "percent": 0.05, "scaled": 0.1, "corner": 1.0}
RELATIVE_SHAPES = ("percent", "scaled", "corner")
"""Their size is a share of the start's coordinates."""
_PERCENT_AT_ZERO = 0.00025


def build_simplexes(starts: Array, shape: str, size: Size, bounds: Box | None) -> Array:
    """A simplex of this shape for each start, built inward where it would leave the bounds."""
    unbounded = Box((-math.inf,), (math.inf,))
    low, high = (np.array(side)[:, None] for side in bounds or unbounded)
    sizes = np.array(size, ndmin=1)[:, None]
    if shape == "regular":
        return _regular(starts, sizes, low, high)
    largest = np.abs(starts).max(axis=0)
    if shape == "corner":
        return _corner(starts, sizes * np.maximum(1.0, largest), low, high)
    if shape == "scaled":
        sizes = sizes * np.where(largest > 0, largest, 1.0)
    percent = shape == "percent"
    moved = np.where(starts != 0, (1 + sizes) * starts, _PERCENT_AT_ZERO) if percent else starts + sizes
    if bounds:
        mirrored = 2 * starts - moved
        roomier_side = np.where(high - starts >= starts - low, high, low)
        inward = np.where((low <= mirrored) & (mirrored <= high), mirrored, roomier_side)
        moved = np.where((low <= moved) & (moved <= high), moved, inward)
    n = len(starts)
    simplexes = np.repeat(starts[None], n + 1, axis=0)
    simplexes[np.arange(1, n + 1), np.arange(n)] = moved
    return simplexes


def _unit_simplex(n: int) -> Array:
    """Regular, with edges of 1 and a vertex at the origin."""
    p = (math.sqrt(n + 1) + n - 1) / (n * math.sqrt(2))
    q = (math.sqrt(n + 1) - 1) / (n * math.sqrt(2))
    return np.vstack([np.zeros(n), np.where(np.eye(n, dtype=bool), p, q)])


def _corner(starts: Array, sizes: Array, low: Array, high: Array) -> Array:
    """Along an axis with too little room, it is mirrored to the roomier side, and squeezed to fit."""
    unit = _unit_simplex(len(starts))
    above, below = (high - starts) / unit.max(), (starts - low) / unit.max()
    inward = np.where(above >= below, np.minimum(sizes, above), -np.minimum(sizes, below))
    simplexes: Array = np.clip(starts + unit[:, :, None] * np.where(sizes <= above, sizes, inward), low, high)
    return simplexes


def _regular(starts: Array, sizes: Array, low: Array, high: Array) -> Array:
    unit = _unit_simplex(len(starts))
    # To fit the bounds, all sizes are reduced by the same factor, so that the shape is kept.
    room = (high - low) / unit.max()
    sizes = np.minimum(sizes, room.min()) if len(sizes) == 1 else sizes * min(1.0, (room / sizes).min())
    offsets = (sizes.T * (unit - unit.mean(axis=0)))[:, :, None]
    centres = np.minimum(np.maximum(starts, low - offsets.min(axis=0)), high - offsets.max(axis=0))
    simplexes: Array = np.clip(centres + offsets, low, high)
    return simplexes


def build_simplex(start: Point, shape: str, size: Size, bounds: Box | None) -> tuple[Point, ...]:
    vertices = build_simplexes(np.array(start)[:, None], shape, size, bounds)[:, :, 0]
    return tuple(map(tuple, vertices.tolist()))


def is_flat(points: Sequence[Point] | Array) -> bool:
    """Whether the simplex has no volume, as far as floating point can tell."""
    vertices = np.array(points)
    edges = vertices[1:] - vertices[0]
    widths = np.abs(edges).max(axis=0)
    if not widths.all():
        return True
    # Each variable is measured in its own unit: a long, thin simplex is not a flat one.
    rounding = np.finfo(float).eps * float((np.abs(vertices).max(axis=0) / widths).max())
    return bool(np.linalg.svd(edges / widths, compute_uv=False)[-1] <= 4 * len(edges) * rounding)


def thickness(simplexes: Array) -> Array:
    """Narrowest width over widest: 1 if regular, 0 if flat. The axes are (simplex, vertex, variable)."""
    widths = np.linalg.svd(simplexes - simplexes.mean(axis=1, keepdims=True), compute_uv=False)
    ratios: Array = widths[:, -1] / np.maximum(widths[:, 0], np.finfo(float).tiny)
    return ratios
