"""M for each iteration of one run."""

from itertools import compress, count
from operator import is_not
from struct import Struct

import numpy as np

from simplexviz.engine.geometry import Point, centroid
from simplexviz.engine.record import Simplex

_FEW_VARIABLES = 4


class Centroids:
    """Gives the same bits as `centroid`. In many variables NumPy adds faster, and in the same order,
    provided that the vertices are kept packed from one iteration to the next."""

    def __init__(self, n: int) -> None:
        self._n = n
        self._pack = Struct(f"{n}d").pack
        self._last: Simplex = ()
        self._rows: list[bytes] = []

    def of_all_but_worst(self, simplex: Simplex) -> Point:
        n, kept = self._n, simplex[:-1]
        if n <= _FEW_VARIABLES:
            return centroid([vertex.point for vertex in kept])
        newcomer = next(compress(count(), map(is_not, kept, self._last)), n - 1)
        if self._last and kept[newcomer + 1 :] == self._last[newcomer:-1]:
            self._rows.pop()
            self._rows.insert(newcomer, self._pack(*kept[newcomer].point))
        else:
            self._rows = [self._pack(*vertex.point) for vertex in kept]
        self._last = kept
        return tuple((np.add.reduce(np.ndarray((n, n), float, b"".join(self._rows))) / n).tolist())
