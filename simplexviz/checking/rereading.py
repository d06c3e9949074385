"""Before a log is called wrong, it is read in each other way that a correct program could have meant it."""

from collections.abc import Iterator
from dataclasses import replace

from simplexviz import formatting
from simplexviz.checking.estimates import LoggedPoints
from simplexviz.checking.other_faults import with_values_checked
from simplexviz.checking.outcome import cannot_judge
from simplexviz.checking.reading import Reading
from simplexviz.checking.slip_search import find_slip
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError

_BY_HAND = 300
_CLEARLY_FURTHER = 4
_REVERSED = Notice("reversed", "Its coordinates fit only in reverse order, so they were read so. Was that meant?")
_EAGER = Notice("eager", "It evaluates trial points before it knows that it needs them.")


def best_reading(first: Reading) -> Reading:
    best = with_values_checked(first)
    # A calculation by hand in short, exact numbers looks like one that was rounded to them.
    if best.best.ending == "coarse" and 0 < len(best.entries) < _BY_HAND:
        exact = with_values_checked(Reading.of(best.kind, best.entries, best.required, is_exact=True))
        # Rounded numbers would not bear out a slip exactly, time after time.
        found = find_slip(exact.tried) if best.is_unreadable else None
        has_slip = found and not found.fitted and found.verified.last.number >= found.move.number + 3
        best = exact if exact.best.ending == "end" or has_slip else best
    # A clipped point is right in its other coordinates, if it has any, which is seldom chance or a slip.
    bounded = _better(best, _within_bounds(best), 1 if best.n > 1 else _CLEARLY_FURTHER)
    if bounded is best or not best.reproducing_slip:
        best = _better(bounded, _rereadings(bounded))
    elif not bounded.best.is_blocked:
        raise cannot_judge("Its moves are wrong, unless it keeps to bounds. If it does, give them.", best.entries)
    if (is_maximizing := first.required.settings.problem.maximize) != best.required.settings.problem.maximize:
        way, remedy = ("lowest", "leave out") if is_maximizing else ("highest", "choose")
        reason = f"Its moves are those of a search for the {way} point. If that is meant, {remedy} maximize and check"
        raise InputError(f"{reason} again. If not, its comparisons are the wrong way round.", "maximize")
    return best


def _better(best: Reading, others: Iterator[Reading], needed: int = _CLEARLY_FURTHER) -> Reading:
    """Another reading has to get so many iterations further, or further with nothing against it."""
    while (best.best.is_blocked or best.wrong_function) and (found := next(others, None)):
        other = with_values_checked(found)
        gain = other.best.agreed - best.best.agreed
        if bool(other.wrong_function) == bool(best.wrong_function):
            best = other if gain >= (needed if other.best.is_blocked or other.is_unreadable else 1) else best
        elif best.wrong_function and gain >= 0 and other.best.last.number > 1:
            best = other
    return best


def _rereadings(reading: Reading) -> Iterator[Reading]:
    required = reading.required
    if reading.entries and reading.n > 1:
        entries = [entry._replace(coordinates=entry.coordinates[::-1]) for entry in reading.entries]
        yield replace(Reading.of(reading.kind, entries, required), notes=(_REVERSED,))
    if reading.kind == "calls":
        yield replace(reading, is_eager=True, notes=(_EAGER,))
    # Last, higher values are taken to be better, or the other way round.
    required = required._replace(settings=required.settings.with_problem(maximize=reading.points.function.sign > 0))
    turned = [replace(one, low=-one.high, high=-one.low) for one in reading.points.estimates[: 50 * (reading.n + 1)]]
    function = reading.points.function._replace(sign=required.settings.problem.sign, remembered={})
    yield Reading(reading.kind, reading.entries, LoggedPoints(turned, function), required)


def _within_bounds(reading: Reading) -> Iterator[Reading]:
    """A bound shows as a least or greatest coordinate that many points share, or the point that does not fit."""
    points = {one.point for one in reading.points.estimates}
    box, walls = Box.around(points), set[tuple[int, int]]()
    sides = {(side, i): sum(x[i] == box[side][i] for x in points) for side in (0, 1) for i in range(reading.n)}
    while reading.best.is_blocked and (walls or not reading.required.settings.problem.bounds):
        found = reading.best.found[0]
        touched = {(side, i) for side, i in sides if abs(found.point[i] - box[side][i]) <= found.error[i]}
        if not (new := touched - walls or {side for side, count in sides.items() if count > reading.n + 1} - walls):
            return
        walls |= new
        low = tuple(x if (0, i) in walls else x - 4 * box.extent for i, x in enumerate(box.low))
        high = tuple(x if (1, i) in walls else x + 4 * box.extent for i, x in enumerate(box.high))
        said = [f"coordinate {i + 1} {'≥≤'[side]} {formatting.number(box[side][i])}" for side, i in sorted(walls)]
        notes = (Notice("bounds", f"It keeps {formatting.listing(said)}, which was taken for a bound."),)
        settings = reading.required.settings.with_problem(bounds=Box(low, high))
        yield (reading := replace(reading, required=reading.required._replace(settings=settings), notes=notes))
