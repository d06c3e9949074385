"""The function as seen in one view: a curve, contours with their relief, or a volume.

Places and heights are sent as 16-bit shares of their range, which is finer than any screen, and stays
so however deep the zoom.
"""

import base64
import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from contourpy import FillType, contour_generator
from numpy.typing import NDArray

from simplexviz.engine.geometry import Array
from simplexviz.formatting import number
from simplexviz.functions.function import Function
from simplexviz.story.camera import Backdrop, View

REACH = 1.7
"""How many radii a backdrop extends from the centre, to fill pictures that are not square."""
GAP = 0xFFFF
# Levels enclose these shares of the view. They crowd at the low end, so that a valley's floor shows.
_SHARES = (0.004, 0.015, 0.04, 0.08, 0.14, 0.22, 0.32, 0.44, 0.58, 0.73, 0.88, 0.98)
_GRID, _RELIEF_GRID, _VOLUME_GRID, _CURVE_POINTS = 160, 33, 13, 400
_MOST_OUTLINE_POINTS = 12_000
_NOTICEABLE_TURN = 0.05
_FEWEST_SAMPLES = 34
_LARGEST = 1e300
_SURE_DIGITS = 15


class Contour(NamedTuple):
    cost: float
    outline: Array
    """It encloses all that is lower."""


@lru_cache(maxsize=32)
def backdrop(function: Function, view: View, sign: float, grid: int | None = None) -> Backdrop:
    """`sign` is −1 when maximising, so that the shading always deepens toward the goal."""
    if not function.is_drawable or function.n > 3:
        return {}
    if function.n == 1:
        return _heights(sample(function, view, REACH, _CURVE_POINTS), central=True)
    if function.n == 2:
        costs = sign * sample(function, view, REACH, grid or affordable_grid(function))
        levels, undefined = levelled_contours(costs)
        relief = _heights(sample(function, view, 1.0, _RELIEF_GRID))
        return {
            "levels": [_packed(level.outline) for level in levels],
            "values": [level_text(sign * level.cost) for level in levels],
            "undefined": _packed(undefined),
            **relief,
        }
    return {"volume": _packed(_ranks(sign * sample(function, view, 1.0, _VOLUME_GRID)))}


def level_text(value: float) -> str:
    """A round number in all its digits, and no more."""
    digits = next(count for count in range(1, 18) if float(f"{value:.{count}g}") == value)
    return number(value, max(digits, 3))


def value_text(function: Function, view: View) -> str:
    """f at the view's centre, in enough digits to tell it from f a few pixels away."""
    around = sample(function, view, 0.02, 3).ravel()
    value = float(around[len(around) // 2])
    change = max((abs(near - value) for near in around.tolist() if math.isfinite(near)), default=0.0)
    needed = math.ceil(math.log10(abs(value) / change)) + 1 if 0 < change < abs(value) else 0
    return number(value, min(max(needed, 4), _SURE_DIGITS))


def affordable_grid(function: Function) -> int:
    """Coarser for a very long formula, and for a Python callable, which is evaluated point by point."""
    return _GRID if 0 < function.effort <= 300 else _GRID * 2 // 5


def sample(function: Function, view: View, reach: float, points: int) -> Array:
    """f on a grid around the view, with x varying fastest."""
    offsets = np.linspace(-reach, reach, points) * view.radius
    axes = np.meshgrid(*(centre + offsets for centre in reversed(view.centre)), indexing="ij", sparse=True)
    return function.on(axes[::-1])


def _central(values: Array) -> Array:
    """The finite values within the view proper."""
    rim = round(len(values) * (1 - 1 / REACH) / 2)
    inner = values[(slice(rim, -rim),) * values.ndim]
    return inner[np.isfinite(inner)]


def levelled_contours(costs: Array) -> tuple[list[Contour], Array]:
    """The contours, and the outline of where f is undefined."""
    missing = np.isnan(costs) | (costs == np.inf)
    undefined = _outlines(np.where(missing, 0.0, 1.0), [0.5])[0] if missing.any() else np.empty((0, 2))
    costs = np.where(missing, np.nan, np.clip(costs, -_LARGEST, _LARGEST))
    seen = np.sort(_central(costs))
    # Where f varies by no more than rounding, contours would be noise.
    if not seen.size or seen[-1] - seen[0] <= 1e-14 * abs(seen[0]):
        return [], undefined
    # A level around only a few samples would break a valley's floor into small rings that look like minima.
    ranks = [int(share * seen.size) for share in _SHARES if share * seen.size >= _FEWEST_SAMPLES]
    levels = _rounded(np.unique(seen[ranks]).tolist(), float(seen[0]), float(seen[-1]))
    found = list(map(Contour, levels, _outlines(costs, levels)))
    while sum(len(level.outline) for level in found) > _MOST_OUTLINE_POINTS and len(found) > 1:
        found = found[::2]
    return found, undefined


def _rounded(levels: list[float], lowest: float, highest: float) -> list[float]:
    """Each level moved a little to a round number, so that its label is short and exact."""
    rounded = []
    for below, level, above in zip([lowest, *levels], levels, [*levels[1:], highest], strict=False):
        room = min(level - below, above - level)
        exponent = math.floor(math.log10(room)) if room else 0
        nearby = (round(level, -exponent - more) for more in (1, 0, -1) if room)
        rounded.append(next((near for near in nearby if abs(near - level) <= 0.3 * room), level))
    return rounded


def _outlines(costs: Array, levels: list[float]) -> list[Array]:
    """Closed rings in shares of the grid's width, with a row of NaN after each."""
    shares = np.linspace(0, 1, len(costs))
    generator = contour_generator(shares, shares, costs, fill_type=FillType.ChunkCombinedOffset)
    outlines = []
    for level in levels:
        filled: Any = generator.filled(-np.inf, level)
        (points,), (offsets,) = filled
        outlines.append(np.empty((0, 2)) if points is None else _thinned(points, offsets.astype(int)))
    return outlines


def _thinned(points: Array, offsets: NDArray[np.int_]) -> Array:
    """The rings less the points that a straight stretch does not need, with a row of NaN after each."""
    steps = np.diff(points, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
    keep = np.arange(len(points)) % 12 == 0
    keep[1:-1] |= np.diff(np.cumsum(turns) // _NOTICEABLE_TURN, prepend=0) > 0
    keep[offsets[:-1]] = keep[offsets[1:] - 1] = True
    rings: Array = np.insert(points[keep], np.cumsum(keep)[offsets[1:] - 1], np.nan, axis=0)
    return rings


def _heights(values: Array, central: bool = False) -> Backdrop:
    """Values as shares of a range that a pole cannot stretch. Beyond the range they are cut off."""
    values = np.where(np.isfinite(values), np.clip(values, -_LARGEST, _LARGEST), np.nan)
    seen = np.sort(_central(values) if central else values[np.isfinite(values)])
    if not seen.size:
        return {"range": (0.0, 1.0), "heights": _packed(values)}
    near_low, near_high = (float(seen[int(share * seen.size)]) for share in (0.08, 0.92))
    usual = near_high - near_low or float(seen[-1] - seen[0])
    low, high = max(float(seen[0]), near_low - 1.5 * usual), min(float(seen[-1]), near_high + 1.5 * usual)
    room = 0.12 * (high - low) or 1e-3 * abs(low) or 1.0
    low, high = low - room, high + room
    shares = (np.clip(values, low, high) - low) / (high - low or 1.0)
    return {"range": (low, high), "heights": _packed(shares)}


def _ranks(costs: Array) -> Array:
    """Each value as the share of the volume that is lower, so that even levels give nested shells."""
    known = np.sort(costs[np.isfinite(costs)])
    return np.searchsorted(known, np.nan_to_num(costs, nan=np.inf)) / max(known.size, 1)


def _packed(shares: Array) -> str:
    codes = np.where(np.isnan(shares), GAP, np.rint(shares * (GAP - 1)))
    return base64.b64encode(codes.astype("<u2").tobytes()).decode()
