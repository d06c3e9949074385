"""What a check finds."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simplexviz.checking.layouts import PrintedPoint
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice
from simplexviz.runs import Run


class Departure(NamedTuple):
    """The first wrong step."""

    iteration: int
    line: int
    slip: str | None
    message: str


class Outcome(NamedTuple):
    read_as: str
    iterations: int
    rules: tuple[str, ...]
    coefficients: Mapping[str, float | None]
    departure: Departure | None
    notes: tuple[Notice, ...]
    headline: str
    run: Run
    """The iterations that were explained, and after them the one that should have come next."""
    entries: Sequence[PrintedPoint] = ()
    """The numbers that were taken from the log."""
    lines: Sequence[tuple[int, int]] = ()
    """The first and the last line of the start, and of each iteration."""
    theirs: Sequence[Point] = ()
    """Where the program went at the wrong step."""
    onward: Sequence[Sequence[Point]] = ()
    """Its way from there on: simplexes, or best points."""
    right: Sequence[Point] = ()
    """Where it should have gone instead of to `theirs`."""

    @property
    def verdict(self) -> str:
        return "departs" if self.departure else "follows"

    @property
    def message(self) -> str:
        return " ".join([self.headline, *(note.message for note in self.notes)])

    def as_json(self) -> dict[str, Any]:
        return {
            "format": 1,
            "verdict": self.verdict,
            "read_as": self.read_as,
            "iterations": self.iterations,
            "rules": self.rules,
            "coefficients": dict(self.coefficients),
            "departure": self.departure and self.departure._asdict(),
            "notes": [note._asdict() for note in self.notes],
        }
