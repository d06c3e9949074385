"""Reasons why a point that does not fit may be no fault of the program."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from heapq import nsmallest
from itertools import pairwise

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.numbers import may_have_decimal_commas, rows_of
from simplexviz.checking.reading import Reading
from simplexviz.checking.replay import engine_from
from simplexviz.checking.simplexes import besides, overlap
from simplexviz.checking.verifying import Verification, verify
from simplexviz.engine.geometry import Box

_ELISION = re.compile(r"\s*[\[(<]?(?:\.\.\.|…|⋮|\. \. \.)")
_ENOUGH_ITERATIONS = 3
_ENOUGH_IN_ONE_VARIABLE = 8
_LOOK_AHEAD = 25


class Misfit:
    """The first point of a log that the best candidate does not reproduce."""

    def __init__(self, reading: Reading, failed: Verification, lines: Sequence[str]) -> None:
        """`lines` is empty if the calls were recorded."""
        self.reading, self.failed, self.lines = reading, failed, lines
        self.found = failed.candidate.log.found_at(failed.blocked, failed.last.after)
        self.line = self.found[0].line
        self.entries = [entry for entry in reading.entries if entry.line <= self.line]

    def follows_an_elision(self) -> bool:
        return any(map(_ELISION.match, self.lines[self.failed.last.lines[1] : self.line]))

    def why_the_run_has_ended(self) -> str:
        """If so, the log is judged up to here."""
        last, start = self.failed.last, self.failed.candidate.log.start
        rest = sum(one.line >= self.line for one in self.reading.points.estimates)
        if last.number and self.line == len(self.lines):
            return "it may have been cut off"
        if _extent(last.after) < 0.1 * _extent(start.after) and rest <= len(last.after):
            return "the run seems to be over"
        # A wrong shrink also leads to a simplex from which all goes well, but not to a larger one.
        is_new = last.number >= _ENOUGH_ITERATIONS and _extent(self._new_start()) > 2 * _extent(last.after)
        return "another run begins there" if is_new else ""

    def _new_start(self) -> Sequence[Estimate]:
        """The start of another run near here, if there is one. It need not evaluate the last run's best again."""
        estimates, size = self.reading.points.estimates, self.reading.n + 1
        at = estimates.index(self.found[0])
        if self.reading.kind == "simplexes":
            openings = [estimates[at - at % size : at + 20 * size]]
        else:
            best, cursor = min(self.failed.last.after, key=lambda one: one.high), self.failed.last.cursor
            firsts = {*range(max(1, at - size), at + 1), *range(cursor, min(at, cursor + size + 2))}
            openings = [estimates[first : at + 20 * size] for first in sorted(firsts, reverse=True)]
            openings.insert(1, [best, *openings[0]])
        for opening in openings:
            earliest = {one.point: one for one in reversed(opening)}
            fresh = [replace(one, is_repeat=earliest[one.point] is not one) for one in opening]
            if len(earliest) > size:
                rest = self.reading._replace(points=self.reading.points._replace(estimates=fresh))
                alike, free = verify(self.failed.candidate._replace(log=rest.log)), rest.verified_freely()
                agreed = max(alike.last.number, free.last.number - len(free.candidate.unusual))
                if agreed > _ENOUGH_ITERATIONS or free.ending == "end" or not alike.is_blocked:
                    return rest.log.start.after
        return ()

    def _is_from_one_statement(self) -> bool:
        """Whether each line holds one point or one simplex, and calls are all printed alike."""
        sizes = set(Counter(entry.line for entry in self.entries).values())
        if self.reading.kind == "simplexes":
            return sizes in ({1}, {self.reading.n + 1})
        labels = {
            re.sub(r"[\W\d]", "", self.lines[e.line - 1][: min(x.start for x in e.numbers)]) for e in self.entries
        }
        return sizes <= {1} and len(labels) <= 1

    def comes_later_in_the_run(self) -> bool:
        """Whether a correct program gets there too, a few points on."""
        if not self.lines:
            return False
        record = engine_from(self.failed, self.reading.required.settings, _LOOK_AHEAD)
        # The rounding of the simplex from which the engine goes on grows with each move.
        error = tuple(20 * max(errors) for errors in zip(*(one.error for one in self.failed.last.after), strict=True))
        if self.reading.kind == "calls":
            return any(self.found[0].is_at(Estimate(t.point, error)) for move in record.iterations for t in move.trials)
        simplex = self.failed.candidate.log.found_at(self.failed.blocked, ())
        later = ([Estimate(point, error) for point in move.points] for move in record.iterations)
        return any(besides(simplex, vertices) == [] for vertices in later)

    def may_be_a_gap(self) -> bool:
        """A point that was never printed can look like one that was never tried. In one variable, any gap can."""
        if self.reading.n == 1:
            return self.comes_later_in_the_run() or self._holds_no_refused_point()
        may_omit = self._holds_no_refused_point() or not self._is_from_one_statement()
        return self.reading.kind == "calls" and may_omit and self.comes_later_in_the_run()

    def doubt(self, reproduced: int) -> str:
        """Why this reading is not sure enough to accuse. `reproduced` counts iterations, with a slip or without."""
        if self.reading.n == 1 and self.lines and self.failed.last.number < _ENOUGH_IN_ONE_VARIABLE:
            return "In one variable every point lies on the line, so other coefficients or a gap could explain it."
        if self._new_start() and not (self.reading.kind == "simplexes" and len(self.found) <= self.reading.n):
            return "Another run may begin there."
        agreed = self.failed.last.number - len(self.failed.candidate.unusual)
        if agreed < 2 and reproduced < _ENOUGH_ITERATIONS and not self._is_surely_every_step():
            return "The log may begin late, or leave points out."
        # With coefficients that were measured to fit, a few kept points can pass for all the calls.
        is_fitted = self.failed.candidate.unusual - self.reading.required.coefficients.keys()
        if (
            self.comes_later_in_the_run()
            or self._holds_no_refused_point()
            or (is_fitted and self._holds_no_refused_point(0))
        ):
            return "The log may leave points or iterations out."
        if not self._is_from_one_statement() or self._has_other_numbers():
            return "Its lines hold other numbers too, so they may have been misread."
        return ""

    def _is_surely_every_step(self) -> bool:
        """Recorded calls are, and so are simplexes that mostly differ from the one before in a single vertex."""
        share = overlap([entry.point for entry in self.reading.entries[:200]], self.reading.n, (1,))
        return not self.lines or (self.reading.kind == "simplexes" and share > 0.7)

    def _holds_no_refused_point(self, beyond_misfit: int = 10) -> bool:
        """Among all the calls of a program, about one in three is worse than every vertex."""
        new = [one for one in self.reading.points.estimates if not one.is_repeat]
        costs, size = [one.high for one in new[: self.failed.blocked + beyond_misfit]], self.reading.n + 1
        refused = sum(cost > nsmallest(size, costs[:at])[-1] for at, cost in enumerate(costs) if at >= size)
        return bool(self.lines) and self.reading.kind == "calls" and refused < 0.12 * (len(costs) - size)

    def _has_other_numbers(self) -> bool:
        """Every number must be a coordinate, a value of f, or part of a count that leaves no iteration out."""
        others = self._other_numbers()
        rises = [later[0] - earlier[0] for earlier, later in pairwise(others)]
        return any(value % 1 for values in others for value in values) or min(rises, default=1) > 1

    def begins_late(self) -> bool:
        """The first calls are then not the start, though a slip may happen to fit them."""
        if self.reading.kind != "calls" or self.failed.last.number >= _ENOUGH_ITERATIONS:
            return False
        counts = [values[0] for values in self._other_numbers()]
        return len(counts) > 2 and counts[0] > 2 and all(later - earlier == 1 for earlier, later in pairwise(counts))

    def _other_numbers(self) -> list[list[float]]:
        """For each line up to the misfit that has any, those that are neither coordinates nor values of f."""
        if not self.entries:
            return []
        wrong = set(self.reading.points.disagreeing)
        known = {x[-3:] for at, e in enumerate(self.entries) for x in (e.coordinates if at in wrong else e.numbers)}
        lines = self.lines[: self.line]
        rows = rows_of(lines, may_have_decimal_commas(lines) and ";" in lines[-1])
        others = [
            [x.value for x in row.numbers if x[-3:] not in known]
            for row in rows
            if row.numbers[0].line >= self.entries[0].line
        ]
        return [values for values in others if values]


def _extent(simplex: Sequence[Estimate]) -> float:
    return Box.around(one.point for one in simplex).extent if simplex else 0.0
