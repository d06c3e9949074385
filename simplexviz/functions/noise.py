"""Noise that repeats: a standard normal number that is fixed by a seed and a point.

Libraries' logarithms and cosines differ in the last bit from one platform to another. So this uses only whole
numbers and the operations that IEEE 754 rounds exactly, and the same lines serve one point and an array.
"""

import math
import struct
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from simplexviz.engine.geometry import Array, Point

# A number for one point, an array for many.
Value = Any

_64_BITS = 2**64 - 1
_GOLDEN = 0x9E3779B97F4A7C15
_LOG_2 = 0.6931471805599453
_ATANH_SERIES = [1 / (2 * k + 1) for k in reversed(range(14))]
_COSINE_SERIES = [(-1) ** k / math.factorial(2 * k) for k in reversed(range(14))]


class Noise(NamedTuple):
    deviation: float = 0.0
    seed: int = 0

    def added_at(self, f: Callable[[Point], float]) -> Callable[[Point], float]:
        """f as it is measured at one point."""
        if not self.deviation:
            return f
        return lambda point: f(point) + self.deviation * normal_at(self.seed, point)

    def added_on(self, f: Callable[[Sequence[Array]], Array]) -> Callable[[Sequence[Array]], Array]:
        """f as it is measured at many points, given one array for each variable."""
        if not self.deviation:
            return f
        return lambda coordinates: f(coordinates) + self.deviation * normal_on(self.seed, coordinates)


def normal_at(seed: int, point: Point) -> float:
    # Adding 0.0 turns −0.0 into 0.0. NaN has many bit patterns, so it counts as infinity.
    plain = [math.inf if math.isnan(x) else x + 0.0 for x in point]
    words = struct.unpack(f"{len(plain)}Q", struct.pack(f"{len(plain)}d", *plain))
    return float(_normal(_hashed(seed, words), math.frexp, math.sqrt))


def normal_on(seed: int, coordinates: Sequence[Array]) -> Array:
    words = [np.fmin(np.atleast_1d(row) + 0.0, np.inf).view(np.uint64) for row in coordinates]
    return np.asarray(_normal(_hashed(seed, words), np.frexp, np.sqrt))


def _mixed(word: Value) -> Value:
    """One step of SplitMix64 (Steele, Lea and Flood, 2014), in which each bit affects all the others."""
    word = (word + _GOLDEN) & _64_BITS
    word = ((word ^ (word >> 30)) * 0xBF58476D1CE4E5B9) & _64_BITS
    word = ((word ^ (word >> 27)) * 0x94D049BB133111EB) & _64_BITS
    return word ^ (word >> 31)


def _hashed(seed: int, words: Iterable[Value]) -> Value:
    state = _mixed(seed)
    for word in words:
        state = _mixed(word ^ state)
    return state


def _normal(state: Value, frexp: Callable[[Value], Value], root: Callable[[Value], Value]) -> Value:
    """Box and Muller's √(−2 ln u) cos(πv), with u and v uniform between 0 and 1."""
    u, v = (((word >> 12) + 0.5) / 2.0**52 for word in (state, _mixed(state)))
    fraction, exponent = frexp(u)
    ratio, angle = (fraction - 1) / (fraction + 1), math.pi * v
    logarithm = exponent * _LOG_2 + 2 * ratio * _polynomial(_ATANH_SERIES, ratio * ratio)
    return root(-2 * logarithm) * _polynomial(_COSINE_SERIES, angle * angle)


def _polynomial(coefficients: Sequence[float], x: Value) -> Value:
    total: Value = 0.0
    for coefficient in coefficients:
        total = total * x + coefficient
    return total
