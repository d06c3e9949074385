"""What a check finds."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simplexviz.checking.layouts import PrintedPoint
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice
from simplexviz.engine.rules import SYMBOLS
from simplexviz.runs import Run

_OUR_LETTER = re.compile(r"\b[A-GMXαγρσ]\b")
_NAMES = {symbol: name for name, symbol in SYMBOLS.items()}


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

    def in_chosen_letters(self) -> "Outcome":
        """The checker writes in our letters, and its sentences hold no text of the user's."""

        def told(text: str) -> str:
            return _OUR_LETTER.sub(lambda letter: self.run.settings.names[_NAMES.get(letter[0], letter[0])], text)

        departure = self.departure and self.departure._replace(message=told(self.departure.message))
        notes = tuple(note._replace(message=told(note.message)) for note in self.notes)
        return self._replace(headline=told(self.headline), departure=departure, notes=notes)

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
