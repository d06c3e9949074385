"""Reasons why a point that does not fit may be no fault of the program."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, pairwise

from simplexviz import formatting
from simplexviz.checking.coefficients import excusing, verify_all
from simplexviz.checking.estimates import Estimate, with_repeats_marked
from simplexviz.checking.numbers import may_have_decimal_commas, rows_of
from simplexviz.checking.reading import Reading
from simplexviz.checking.simplexes import KeptPoints, besides, overlap
from simplexviz.checking.verifying import Verification
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Operation

_ELISION = re.compile(r"\s*[\[(<]?(?:\.\.\.|…|⋮|\. \. \.)")
_ENOUGH_ITERATIONS = 3
_LOOK_AHEAD = 25
_CALLS_AFTER_A_GAP = 16


class Misfit:
    """The first point of a log that the best candidate does not reproduce."""

    def __init__(self, reading: Reading, lines: Sequence[str]) -> None:
        self.reading, self.lines, self.slipped = reading, lines, reading.reproducing_slip
        self.failed = self.slipped.failed if self.slipped else reading.best
        self.furthest = reading.finding.verified if reading.finding else reading.best
        self.explained = self.furthest.last.number
        self.line = reading.best.found[0].line
        # With one variable or a flat start, points that do not belong together may fit by chance.
        self._is_on_a_line = reading.n == 1 or self.failed.starts_flat
        self.entries = [entry for entry in reading.entries if entry.line <= self.line]
        self._is_mixed = not self._is_from_one_statement(self.line)

    def why_the_run_has_ended(self) -> str:
        """If so, the log is judged up to here."""
        last, start = self.reading.best.last, self.failed.candidate.log.start
        if last.number and any(map(_ELISION.match, self.lines[last.lines[1] : self.line])):
            return "lines have been left out"
        if last.number > 1 and self._repeats_its_heading():
            return "another run begins there"
        # A slip may also fit the few points of a closing message, which another statement has printed.
        if (self.slipped and not self._is_mixed) or self.explained >= last.number + _ENOUGH_ITERATIONS:
            return ""
        if last.number and self.line == len(self.lines) and not self.slipped:
            return "it may have been cut off"
        # A closing message may hold the best point and the last simplex.
        rest = sum(one.line >= self.line for one in self.reading.points.estimates)
        is_closing = last.number and self._is_from_one_statement(self.line - 1) and self._is_mixed
        if rest <= 1 + len(last.after) and (is_closing or _extent(last.after) < 0.1 * _extent(start.after)):
            return "the run seems to be over"
        # A wrong shrink also leads to a simplex from which all goes well, but not to a larger one.
        is_new = last.number >= _ENOUGH_ITERATIONS and _extent(self._new_start) > 2 * _extent(last.after)
        return "another run begins there" if is_new else ""

    def doubt(self) -> str:
        """Why this reading is not sure enough to accuse. A slip that reproduces the log removes most reasons."""
        reading, is_calls = self.reading, self.reading.kind == "calls"
        # Coefficients that get as far as the slip does are as good an explanation.
        if (hidden := excusing(reading.tried, max(self.explained, reading.best.last.number + 1))) is not None:
            names = formatting.listing([reading.required.settings.names[name] for name in hidden]) or "coefficient"
            return f"The program may have an unusual {names} that no point shows. Give all its coefficients."
        if not is_calls and any(note.code == "bounds" for note in reading.notes):
            return "The program seems to keep to bounds, and its simplexes may not show them all. If so, give them."
        if is_calls and self._fits_as_eager():
            return "The program may evaluate trial points before it knows that it needs them."
        is_sure = self.slipped and (self.slipped.is_lasting or not self._is_on_a_line)
        if not (is_sure or self._begins_at_its_start()):
            return "The log may begin late, or leave points out."
        # A first step that is wrong just once, or by a measured amount, may be several right ones.
        is_weak = self.slipped and self.failed.agreed < 1 and self.slipped.times <= 1 + 2 * len(self.slipped.slip.t)
        may_skip = not is_sure or is_weak or (is_calls and self._is_mixed)
        if self._fits_as_kept_points() or self._has_a_gap() or (may_skip and self._comes_later(self.failed, 1)):
            return "The log may leave points or iterations out."
        if self.failed.agreed < 2 and self._fits_backward():
            return "The log seems to run backward. Print its start first."
        if not self.slipped and (self._new_start if is_calls else len(self.failed.found) > reading.n):
            return "Another run may begin there."
        # A slip and coefficients that are chosen to fit can together explain even the wrong columns.
        is_fitted = is_calls and self.slipped and self.failed.agreed < self.slipped.mistakes - 1
        if (is_fitted or not is_sure) and (self._is_mixed or self._has_other_numbers()):
            return "Its lines hold other numbers too, so they may have been misread."
        return ""

    @cached_property
    def _new_start(self) -> Sequence[Estimate]:
        """The start of another run near here, if there is one. It need not evaluate the last run's best again."""
        estimates, size, last = self.reading.points.estimates, self.reading.n + 1, self.failed.last
        at = estimates.index(self.failed.found[0])
        openings = [estimates[at - at % size : at + 20 * size]]
        if self.reading.kind == "calls":
            firsts = {*range(max(1, at - size), at + 1), *range(last.cursor, min(at, last.cursor + size + 2))}
            openings = [estimates[first : at + 20 * size] for first in sorted(firsts, reverse=True)]
            openings.insert(1, [min(last.after, key=lambda one: one.high), *openings[0]])
        for opening in (own for own in openings if len({one.point for one in own}) > size):
            if _is_on_axes(opening[:size]):
                return opening[:size]
            rest = self.reading.with_estimates(with_repeats_marked(opening)).best_of_any_rules
            if rest.agreed >= 2 or not rest.is_blocked:
                return rest.candidate.log.start.after
        return ()

    def _is_from_one_statement(self, last_line: int) -> bool:
        """Whether each line holds one point or one simplex, and calls are all printed alike."""
        entries = [entry for entry in self.entries if entry.line <= last_line]
        sizes = set(Counter(entry.line for entry in entries).values())
        if self.reading.kind == "simplexes":
            return sizes in ({1}, {self.reading.n + 1})
        openings = (self.lines[entry.line - 1][: min(x.start for x in entry.numbers)] for entry in entries)
        return sizes <= {1} and len({re.sub(r"[\W\d]", "", words) for words in openings}) <= 1

    def _has_a_gap(self) -> bool:
        """Whether a correct program that leaves some calls unprinted, such as a shrink's, could go on like this."""
        if self.reading.kind != "calls" or not self.lines:
            return False
        as_far = [one for one in self.reading.tried.exact if one.is_blocked and one.blocked >= self.failed.blocked]
        # After a shrink by an unknown σ, the next call could be almost anywhere.
        finding, last = self.reading.finding, self.reading.best.last
        is_seen = self.slipped or (
            finding and not finding.slip.shows_after and self.explained > last.number + _ENOUGH_ITERATIONS
        )
        unknown = (one for one in as_far if not is_seen and "sigma" not in one.measured | one.candidate.given)
        shrinks = any(
            move.operation is Operation.SHRINK for one in unknown for move in self.reading.engine_after(one, 1)
        )
        return shrinks or any(self._comes_later(one, _CALLS_AFTER_A_GAP) for one in as_far)

    def _comes_later(self, failed: Verification, count: int) -> bool:
        """Whether a correct program gets to the next simplex too, or to each of so many calls."""
        moves = self.reading.engine_after(failed, _LOOK_AHEAD) if self.lines else ()
        # The rounding of the simplex from which the engine goes on grows with each move.
        error = tuple(20 * max(errors) for errors in zip(*(one.error for one in failed.last.after), strict=True))
        if self.reading.kind == "calls":
            tried = [Estimate(trial.point, error) for move in moves for trial in move.trials]
            first, *rest = self.reading.points.estimates[failed.blocked :]
            calls = [first, *(one for one in rest if not one.is_repeat)]
            return len(calls) >= count and all(any(map(one.is_at, tried)) for one in calls[:count])
        simplex = failed.candidate.log.found_at(failed.blocked, ())
        return any(besides(simplex, [Estimate(point, error) for point in move.points]) == [] for move in moves)

    def _begins_at_its_start(self) -> bool:
        """Recorded calls do, and so do logs whose first steps agree, or whose simplexes change a vertex at a time."""
        entries, n = self.reading.entries[:200], self.reading.n
        if self._is_on_a_line and not self.slipped:
            return not self.lines or self.failed.agreed >= 2 * _ENOUGH_ITERATIONS
        # In one variable, the pairs of lines in a log that repeats its best point also share a vertex.
        is_grouped = self.reading.kind == "simplexes" and (n > 1 or entries[0].line == entries[1].line)
        is_table = is_grouped and len(entries) > _ENOUGH_ITERATIONS * (n + 1) and overlap(entries, n, (1,)) > 0.7
        free = self.reading.best_of_any_rules
        goes_on = (free.agreed >= 2 and not free.is_blocked) or self.explained >= 3 * _ENOUGH_ITERATIONS
        return not self.lines or is_table or self.failed.agreed >= 2 or (n > 1 and goes_on)

    def _repeats_its_heading(self) -> bool:
        """Whether a line from before the start comes again just here, such as `Iteration 1`, or `Run 2` for `Run 1`."""
        first, last = self.entries[0].line if self.lines else 1, self.reading.best.last.lines[1]
        for lines in (self.lines[: self.line], [re.sub(r"\d", "", line) for line in self.lines[: self.line]]):
            if set(lines[: first - 1]).intersection(lines[last:]) - {"", *lines[first:last]}:
                return True
        return False

    def _fits_backward(self) -> bool:
        backward = self.reading.with_estimates(with_repeats_marked(self.reading.points.estimates[::-1]))
        return backward.best_of_any_rules.agreed >= _ENOUGH_ITERATIONS

    def _fits_as_eager(self) -> bool:
        """Whether a program that evaluates the whole line gets as far as the slip does, to within one iteration."""
        reading, eager = self.reading, chain(*replace(self.reading, is_eager=True).tried)
        explained = min(self.furthest.reach, len(reading.points.estimates))
        further = (one for one in eager if not one.is_blocked or one.last.number > reading.best.last.number)
        return any(one.last.cursor + 4 > explained for one in further)

    def _fits_as_kept_points(self) -> bool:
        """Whether the log is explained at least as far if it leaves out each point that was refused."""
        (estimates, function, *_), required = self.reading.points, self.reading.required
        if self.reading.kind != "calls" or not self.lines:
            return False
        log = KeptPoints(estimates, required.settings.problem.bounds, function)
        exact, ranged = verify_all(log, required.rule_sets, required.coefficients)
        explained, n = (self.slipped.verified if self.slipped else self.failed).reach, self.reading.n
        return any(one.reach + n > (explained if one.is_blocked else self.failed.blocked) for one in exact + ranged)

    def _has_other_numbers(self) -> bool:
        """Every number must be a coordinate, a value of f, or part of a count that leaves no iteration out."""
        wrong, lines = set(self.reading.points.disagreeing), self.lines[: self.line]
        known = {x[-3:] for at, e in enumerate(self.entries) for x in (e.coordinates if at in wrong else e.numbers)}
        rows = rows_of(lines, may_have_decimal_commas(lines) and ";" in lines[-1])
        since = (row.numbers for row in rows if row.numbers[0].line >= self.entries[0].line)
        rest = ([x.value for x in numbers if x[-3:] not in known] for numbers in since)
        others = [values for values in rest if values]
        rises = [later[0] - earlier[0] for earlier, later in pairwise(others)]
        return any(value % 1 for values in others for value in values) or min(rises, default=1) > 1


def _is_on_axes(points: Sequence[Estimate]) -> bool:
    """Most starts step from their first point along each axis in turn. A short step may be rounded away."""
    first, *others = (one.point for one in points)
    stepped = {(at, axis) for at, point in enumerate(others) for axis, x in enumerate(point) if x != first[axis]}
    return len(others) > 1 and bool(stepped) and all(at == axis for at, axis in stepped)


def _extent(simplex: Sequence[Estimate]) -> float:
    return Box.around(one.point for one in simplex).extent if simplex else 0.0
