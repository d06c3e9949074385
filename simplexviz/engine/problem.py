"""What is to be solved, whichever method solves it."""

from dataclasses import dataclass

from simplexviz.engine.geometry import Box, Point


@dataclass(frozen=True)
class Problem:
    """Where to begin, which way is better, and how much may be spent. The function is given beside it."""

    simplex: tuple[Point, ...]
    """The starting vertices. The first is the start itself."""
    bounds: Box | None = None
    maximize: bool = False
    max_iterations: int = 1000
    max_evaluations: int | None = None
    time_limit: float | None = None

    @property
    def n(self) -> int:
        """The number of variables."""
        return len(self.simplex[0])

    @property
    def sign(self) -> float:
        """A value of f times this is its cost, and a lower cost is always better."""
        return -1.0 if self.maximize else 1.0

    def clip(self, point: Point) -> Point:
        """The nearest point within the bounds."""
        return self.bounds.clip(point) if self.bounds else point
