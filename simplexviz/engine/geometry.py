"""Where points go.

A coordinate is a float in a single run and an array of floats in a map. Both use these functions, so
both round alike. The order of the arithmetic is SciPy's, which gives its results to the last bit.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import starmap
from struct import Struct
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, ...]
Array = NDArray[np.float64]
Real = TypeVar("Real", float, Array)


def centroid(points: Array) -> Array:
    """The mean of the points, which are the rows."""
    total: Array = np.add.reduce(points)
    return total / float(len(points))


def middle(points: Sequence[Point]) -> Point:
    """M, for a single run. In a triangle it is halfway between C and B. The sum starts from +0, as NumPy's does."""
    if len(points) == 2:
        return tuple([(0.0 + c + b) / 2 for c, b in zip(*points, strict=True)])
    return tuple(centroid(_as_rows(points)).tolist())


def _as_rows(points: Sequence[Point]) -> Array:
    """The same as np.array(points), which in many variables would take longer than the rest of an iteration."""
    return np.ndarray((len(points), len(points[0])), float, b"".join(starmap(_packer(len(points[0])), points)))


@cache
def _packer(n: int) -> Callable[..., bytes]:
    return Struct(f"{n}d").pack


def along(m: Sequence[Real], a: Sequence[Real], t: Real) -> tuple[Real, ...]:
    """The point M + t(M − A)."""
    share = 1 + t
    return tuple([share * mi - t * ai for mi, ai in zip(m, a, strict=True)])


def shrunk(c: Sequence[Real], x: Sequence[Real], sigma: Real) -> tuple[Real, ...]:
    """The point C + σ(X − C)."""
    return tuple([ci + sigma * (xi - ci) for ci, xi in zip(c, x, strict=True)])


class Box(NamedTuple):
    """A low and a high for each variable."""

    low: Point
    high: Point

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        columns = list(zip(*points, strict=True))
        return Box(tuple(map(min, columns)), tuple(map(max, columns)))

    @property
    def centre(self) -> Point:
        return tuple((low + high) / 2 for low, high in self.sides)

    @property
    def extent(self) -> float:
        """The length of the longest side."""
        return max(high - low for low, high in self.sides)

    @property
    def sides(self) -> tuple[tuple[float, float], ...]:
        return tuple(zip(self.low, self.high, strict=True))

    def clip(self, point: Point) -> Point:
        return tuple(map(min, map(max, point, self.low), self.high))

    def holds(self, point: Point) -> bool:
        return self.clip(point) == point

    def union(self, other: "Box") -> "Box":
        return Box.around([*self, *other])
