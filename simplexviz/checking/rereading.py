"""Before a log is called wrong, it is read in each other way that a correct program could have meant it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.checking.other_faults import wrong_function
from simplexviz.checking.outcome import Departure
from simplexviz.checking.reading import Reading
from simplexviz.checking.verifying import Verification
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError

_MOST_OTHER_LAYOUTS = 4
_BY_HAND = 300


class Verified(NamedTuple):
    reading: Reading
    tried: list[Verification]
    """Every candidate without a slip, the best first."""
    wrong_function: Departure | None

    @staticmethod
    def of(reading: Reading) -> "Verified":
        fault = wrong_function(reading)
        # With another f, the method is still judged, by the program's own values.
        reading = reading.by_printed_values() if fault and reading.kind == "calls" else reading
        return Verified(reading, reading.verified(), fault)

    @property
    def best(self) -> Verification:
        return self.tried[0]

    def beats(self, other: "Verified") -> bool:
        """To leave out the point that does not fit explains nothing, so it has to get further."""
        gain = self.best.last.number - other.best.last.number
        needed = 4 if self.best.ending != "end" else 2 + len(self.best.candidate.unusual)
        if bool(self.wrong_function) != bool(other.wrong_function):
            return bool(other.wrong_function) and gain >= 0 and self.best.last.number > 1
        return gain >= needed


def best_verified(first: Reading, other_layouts: Iterator[Reading]) -> Verified:
    best = Verified.of(first)
    if best.best.is_blocked or best.wrong_function:
        for other in map(Verified.of, islice(other_layouts, _MOST_OTHER_LAYOUTS)):
            best = other if other.beats(best) else best
    if best.best.ending == "coarse" and (exact := as_exact(best.reading)):
        again = Verified.of(exact)
        return again if again.best.ending == "end" else best
    rereadings: list[Callable[[Reading], Reading | None]] = [_reversed, _eager, _within_bounds, _climbing]
    for reread in rereadings:
        if (best.best.is_blocked or best.wrong_function) and (reading := reread(best.reading)):
            best = again if (again := Verified.of(reading)).beats(best) else best
    if (is_maximizing := first.required.settings.problem.maximize) != best.reading.required.settings.problem.maximize:
        way, remedy = ("lowest", "leave out") if is_maximizing else ("highest", "choose")
        raise InputError(
            f"Its moves are those of a search for the {way} point. If that is meant, {remedy} maximize and check "
            "again. If not, its comparisons are the wrong way round.",
            "maximize",
        )
    return best


def as_exact(reading: Reading) -> Reading | None:
    """A calculation by hand in short, exact numbers looks like one that was rounded to them."""
    is_short = 0 < len(reading.entries) < _BY_HAND
    return Reading.of(reading.kind, reading.entries, reading.required, is_exact=True) if is_short else None


def _reversed(reading: Reading) -> Reading | None:
    if not reading.entries or reading.n == 1:
        return None
    entries = [entry._replace(coordinates=entry.coordinates[::-1]) for entry in reading.entries]
    note = Notice("reversed", "Its coordinates fit only in reverse order, so they were read so. Was that meant?")
    return Reading.of(reading.kind, entries, reading.required)._replace(notes=(note,))


def _eager(reading: Reading) -> Reading | None:
    note = Notice("eager", "It evaluates points of the line before it knows that it needs them.")
    return reading._replace(is_eager=True, notes=(*reading.notes, note)) if reading.kind == "calls" else None


def _within_bounds(reading: Reading) -> Reading | None:
    """A bound shows as a least or greatest coordinate that several points share."""
    points = {one.point for one in reading.points.estimates}
    box, walls = Box.around(points), []
    ends = [[x - box.extent for x in box.low], [x + box.extent for x in box.high]]
    for side, sign, edges in ((0, "≥", box.low), (1, "≤", box.high)):
        for axis, edge in enumerate(edges):
            if sum(point[axis] == edge for point in points) > len(edges) + 1:
                ends[side][axis] = edge
                walls.append(f"coordinate {axis + 1} {sign} {formatting.number(edge)}")
    if not walls or reading.required.settings.problem.bounds:
        return None
    note = Notice("bounds", f"It keeps {formatting.listing(walls)}, which was taken for a bound.")
    required = reading.required.with_problem(bounds=Box(tuple(ends[0]), tuple(ends[1])))
    return reading._replace(required=required, notes=(*reading.notes, note))


def _climbing(reading: Reading) -> Reading:
    """The same points, with higher values taken to be better, or the other way round."""
    required = reading.required.with_problem(maximize=not reading.required.settings.problem.maximize)
    turned = [replace(one, low=-one.high, high=-one.low) for one in reading.points.estimates[: 50 * (reading.n + 1)]]
    function = reading.points.function._replace(sign=required.settings.problem.sign, remembered={})
    points = reading.points._replace(estimates=turned, function=function, printed=[], disagreeing=[])
    return reading._replace(points=points, required=required)
