"""The first point of a log that the best candidate does not reproduce, and what is known about it."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.explanation import expected
from simplexviz.checking.reading import Reading
from simplexviz.checking.verifying import Verification
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration

ENOUGH_ITERATIONS = 3


def grown_error(failed: Verification) -> Point:
    """The rounding of the simplex from which the engine goes on grows with each move."""
    return tuple(20 * max(errors) for errors in zip(*(one.error for one in failed.last.after), strict=True))


def evaluated_in(moves: Sequence[Iteration]) -> list[Point]:
    """The trial points, and the centroids, which some stop tests evaluate."""
    return [point for move in moves for point in (move.centroid, *(one.point for one in move.trials)) if point]


class Misfit:
    def __init__(self, reading: Reading, lines: Sequence[str]) -> None:
        """`lines` is empty if the calls were recorded."""
        self.reading, self.lines, self.slipped = reading, lines, reading.reproducing_slip
        self.failed = self.slipped.failed if self.slipped else reading.best
        self.furthest = reading.finding.verified if reading.finding else reading.best
        self.explained = self.furthest.last.number
        self.line = reading.best.found[0].line
        self.entries = [entry for entry in reading.entries if entry.line <= self.line]
        self.is_calls = reading.kind == "calls"
        self.is_mixed = not self.is_from_one_statement(self.line)
        # With one variable or a flat start, points that do not belong together may fit by chance.
        self.is_on_a_line = reading.n == 1 or self.failed.starts_flat
        # Several rule sets may fail at the same point, each with another move due.
        self.as_far = [one for one in reading.tried.exact if one.is_blocked and one.blocked >= self.failed.blocked]

    @cached_property
    def is_within_an_iteration(self) -> bool:
        """Whether it comes after a D that fits, and before any candidate's iteration is whole."""

        def has_reflected(failed: Verification) -> bool:
            seen = self.reading.points.estimates[failed.last.cursor : failed.blocked]
            due = (Estimate(move.trials[0].point, grown_error(failed)) for move in self.reading.engine_after(failed, 1))
            return any(one.is_at(reflection) for reflection in due for one in seen)

        return self.is_calls and all(map(has_reflected, self.as_far))

    @cached_property
    def is_one_wrong_call(self) -> bool:
        """Whether it stands in for the call that is due, and the same run goes on after it, from either point."""
        reading, failed, error = self.reading, self.failed, grown_error(self.failed)
        if not self.is_calls or self.slipped or not (right := reading.engine_after(failed, 6)):
            return False
        wrong, *rest = reading.points.estimates[failed.blocked :][:12]
        others = sorted(failed.last.after, key=lambda one: one.high)[:-1]
        own = reading.engine_after(failed._replace(ways=[failed.last._replace(after=(*others, wrong))]), 6)
        later = [one for one in rest if not one.is_repeat][:4]

        def count_among(calls: Sequence[Estimate], points: Sequence[Point]) -> int:
            return sum(any(call.is_at(Estimate(point, error)) for point in points) for call in calls)

        due = [
            one.point for one in expected(right[0], reading.points.estimates[failed.last.cursor - 1 : failed.blocked])
        ]
        is_in_place = not count_among([wrong], evaluated_in(right)) and not count_among(later, due)
        # Points that lie close together, such as probes, could all match one point by chance.
        are_apart = not any(count_among([one], [other.point]) for one, other in combinations(later, 2))
        # On a line, a run that goes on from the wrong point is just a restart.
        runs = [right] if self.is_on_a_line else [right, own]
        goes_on = any(count_among(later, evaluated_in(moves)) >= 3 for moves in runs)
        return failed.last.number > 0 and is_in_place and are_apart and goes_on

    def is_from_one_statement(self, last_line: int) -> bool:
        """Whether each line holds one point or one simplex, and calls are all printed alike."""
        entries = [entry for entry in self.entries if entry.line <= last_line]
        sizes = set(Counter(entry.line for entry in entries).values())
        if not self.is_calls:
            return sizes in ({1}, {self.reading.n + 1})
        openings = (self.lines[entry.line - 1][: min(x.start for x in entry.numbers)] for entry in entries)
        return sizes <= {1} and len({re.sub(r"[\W\d]", "", words) for words in openings}) <= 1
