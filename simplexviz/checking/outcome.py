"""How a check ends: with what it has found, or with the advice for a log that cannot be judged."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from simplexviz import formatting
from simplexviz.checking.layouts import PrintedPoint
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError
from simplexviz.runs import Run

PRINT_LINES = {
    "Python": "print(*(repr(float(c)) for c in x))",
    "MATLAB": "fprintf('%.17g ', x); fprintf('\\n');",
    "R": 'cat(sprintf("%.17g", x), "\\n")',
    "C": "for (int i = 0; i < n; i++) printf(\"%.17g%c\", x[i], i + 1 < n ? ' ' : '\\n');",
    "Java": "System.out.println(java.util.Arrays.toString(x));",
}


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
    compared: Sequence[str] = ()
    """The labels of the points in a wrong comparison."""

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


def as_read(entry: PrintedPoint) -> str:
    point = formatting.point(tuple(number.value for number in entry.coordinates), 8)
    beside = f", beside {formatting.number(entry.value.value, 8)}" if entry.value else ""
    return f"  line {entry.line:,}: {point}{beside}"


def cannot_judge(reason: str, entries: Sequence[PrintedPoint] = ()) -> InputError:
    read = ["Its first lines were read as:", *map(as_read, entries[:4])] if entries else []
    remedy = "For a log that can be judged, add this line at the top of your f(x):"
    statements = (f"  {language + ':':<8}{line}" for language, line in PRINT_LINES.items())
    return InputError("\n".join([reason, *read, remedy, *statements]), "log")
