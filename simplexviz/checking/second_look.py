"""Before a program is accused: would its log follow the method if read another way, or with a setting it lacks?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from simplexviz import formatting
from simplexviz.checking.outcome import Outcome
from simplexviz.checking.reading import Reading, Terms, coordinates_of, explained, with_entries
from simplexviz.checking.slips import reach_of
from simplexviz.checking.spots import trace_of
from simplexviz.checking.verdict import Case
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError

_MOST_RIVALS = 3
_CLEARLY_FURTHER = 4
_BY_HAND = 300


def judged(reading: Reading, terms: Terms, lines: Sequence[str]) -> Outcome:
    """`lines` is empty if the calls were recorded."""
    case = _case(reading, terms, lines)
    if case.trial.ending == "blocked" or case.wrong_function:
        case = _furthest_read(case)
    if case.trial.ending == "blocked" and case.trial.last.number < _CLEARLY_FURTHER:
        _refuse_if_maximizing(case)
    if case.trial.ending == "blocked" and not terms.bounds:
        case = _within_bounds(case)
    return case.outcome()


def _case(reading: Reading, terms: Terms, lines: Sequence[str]) -> Case:
    case = Case(reading, terms, lines)
    if case.trial.ending == "coarse" and 0 < len(reading.entries) < _BY_HAND:
        # A calculation by hand in short, exact numbers looks like one that was rounded to them.
        trace = trace_of(reading.entries, terms.settings.function, terms.settings.problem.sign, is_exact=True)
        exact = Case(reading._replace(trace=trace), terms, lines)
        # Rounded numbers would not bear out a slip exactly, time after time.
        finding = exact.finding
        is_borne_out = (
            finding
            and exact.trial.last.number >= case.trial.last.number
            and reach_of(finding, _CLEARLY_FURTHER) >= exact.trial.evidence.blocked + _CLEARLY_FURTHER
        )
        return exact if exact.trial.ending == "end" or (is_borne_out and case.trial.last.number < 3) else case
    return case


def _trouble(case: Case) -> int:
    """The line at which the log stops fitting."""
    return case.blocking.line if case.trial.ending == "blocked" or not case.wrong_function else case.wrong_function.line


def _rivals(case: Case) -> Iterator[Reading]:
    """Those that take other points from the log by then: a line may be wrapped, or a summary pass for a call."""
    reading, line = case.reading, _trouble(case)
    values = {entry.coordinates[0]: entry.value for entry in reading.entries}
    seen = {coordinates_of([entry for entry in reading.entries if entry.coordinates[0].line <= line])}
    for rival in reading.rivals:
        entries = rival()
        early = coordinates_of([entry for entry in entries if entry.coordinates[0].line <= line])
        if early not in seen and len(seen) <= _MOST_RIVALS:
            seen.add(early)
            valued = [entry._replace(value=values.get(entry.coordinates[0], entry.value)) for entry in entries]
            yield with_entries(reading, valued, case.lines, case.terms)


def _furthest_read(case: Case) -> Case:
    def merit(one: Case) -> tuple[int, bool]:
        return one.trial.last.number, not one.wrong_function

    best = case
    for rival in (_case(reading, case.terms, case.lines) for reading in _rivals(case)):
        # To leave out the point that does not fit explains nothing.
        gain = rival.trial.last.number - case.trial.last.number
        is_cleared = gain >= 0 and case.wrong_function and not rival.wrong_function
        if (gain > 1 or is_cleared) and merit(rival) > merit(best):
            best = rival
    return best


def _with_plan(terms: Terms, **changes: object) -> Terms:
    return terms._replace(settings=terms.settings.with_problem(**changes))


def _refuse_if_maximizing(case: Case) -> None:
    is_maximizing = case.terms.settings.problem.sign < 0
    terms = _with_plan(case.terms, maximize=not is_maximizing)
    turned = [replace(spot, low=-spot.high, high=-spot.low) for spot in case.spots[: 50 * len(case.trial.last.after)]]
    landscape = case.reading.trace.landscape._replace(sign=terms.settings.problem.sign, remembered={})
    if explained(case.reading.kind, turned, landscape, terms) >= case.trial.last.number + 2 * _CLEARLY_FURTHER:
        way, remedy = ("lowest", "leave out") if is_maximizing else ("highest", "choose")
        raise InputError(
            f"Its moves are those of a search for the {way} point. If that is meant, {remedy} maximize and check "
            "again. If not, its comparisons are the wrong way round.",
            "maximize",
        )


def _within_bounds(case: Case) -> Case:
    """A bound shows as a least or greatest coordinate that several points share."""
    points = {spot.point for spot in case.spots}
    box, walls = Box.around(points), []
    ends = [[x - box.extent for x in box.low], [x + box.extent for x in box.high]]
    for side, sign, edges in ((0, "≥", box.low), (1, "≤", box.high)):
        for axis, edge in enumerate(edges):
            if sum(point[axis] == edge for point in points) > len(edges) + 1:
                ends[side][axis] = edge
                walls.append(f"coordinate {axis + 1} {sign} {formatting.number(edge)}")
    if not walls:
        return case
    bounded = _case(case.reading, _with_plan(case.terms, bounds=Box(tuple(ends[0]), tuple(ends[1]))), case.lines)
    if bounded.trial.last.number < case.trial.last.number + _CLEARLY_FURTHER:
        return case
    bounded.notes.append(Notice("bounds", f"It keeps {formatting.listing(walls)}, which was taken for a bound."))
    return bounded
