"""Whether a run has ended at the misfit, so that what follows is another run, a closing message or other work."""

import re
from collections.abc import Iterable, Sequence
from operator import eq

from simplexviz.checking.estimates import Estimate, with_repeats_marked
from simplexviz.checking.misfit import ENOUGH_ITERATIONS, Misfit
from simplexviz.checking.places import measure_t
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Operation

_ELISION = re.compile(r"\s*[\[(<]?(?:\.\.\.|…|⋮|\. \. \.)")


def why_the_run_has_ended(misfit: Misfit) -> str:
    """If it clearly has, the log is judged up to here."""
    last, start = misfit.reading.best.last, misfit.failed.candidate.log.start
    if misfit.reading.other_version:
        return ""
    if last.number and any(map(_ELISION.match, misfit.lines[last.lines[1] : misfit.line])):
        return "lines have been left out"
    # A table may repeat its heading every few lines, but a new run would not need a slip time after time.
    recurs = misfit.slipped and misfit.slipped.times > 2 and not misfit.is_on_a_line
    if last.number > 1 and not recurs and _repeats_its_heading(misfit):
        return "another run begins there"
    # A slip may also fit the few points of a closing message, which another statement has printed.
    if (misfit.slipped and not misfit.is_mixed) or misfit.explained >= last.number + ENOUGH_ITERATIONS:
        return ""
    if last.number and misfit.line == len(misfit.lines) and not misfit.slipped:
        return "it may have been cut off"
    # At its end a program may print the last simplex, or look to both sides of the best point along each axis.
    rest = sum(one.line >= misfit.line for one in misfit.reading.points.estimates)
    is_closing = last.number and misfit.is_from_one_statement(misfit.line - 1) and misfit.is_mixed
    if rest <= 2 * len(last.after) and (is_closing or _extent(last.after) < 0.1 * _extent(start.after)):
        return "the run seems to be over"
    # A wrong shrink also leads to a simplex from which all goes well, but seldom to a larger one.
    if not (last.number >= ENOUGH_ITERATIONS and _extent(_new_start(misfit)) > 2 * _extent(last.after)):
        return ""
    is_wrong = misfit.is_within_an_iteration or (not misfit.is_on_a_line and _is_a_shrink_out_of_place(misfit))
    return "" if is_wrong else "another run begins there"


def may_have_ended(misfit: Misfit) -> bool:
    """Between two iterations a program is free to do anything: restart, test its answer, or evaluate f for a plot."""
    slipped, best = misfit.slipped, misfit.reading.best
    if slipped:
        # On a line, a value that is fitted for the purpose explains any restart.
        is_repeated = slipped.slip.is_constant and slipped.times > 1
        is_fitted = slipped.fitted > len(best.candidate.unusual) and not is_repeated
        return misfit.is_on_a_line and is_fitted and best.agreed >= ENOUGH_ITERATIONS
    goes_on = misfit.explained >= best.last.number + ENOUGH_ITERATIONS
    if not misfit.is_on_a_line and (goes_on or _is_a_shrink_out_of_place(misfit)):
        return False
    is_between = misfit.is_calls and not misfit.is_within_an_iteration and not _is_a_move(misfit)
    return is_between or len(best.found) > 1 or bool(_new_start(misfit))


def _is_a_move(misfit: Misfit) -> bool:
    """A wrong reflection lies on one line with A and the next call. Or it is the first call after a sure start."""
    best, (first, *rest) = misfit.reading.best, misfit.reading.points.estimates[misfit.failed.blocked :][:2]
    # With its coefficients unknown, a log could have left its first moves out unnoticed.
    if not best.last.number and (not misfit.lines or best.candidate.is_given):
        return True
    worst = max(best.last.after, key=lambda one: one.high)
    return not misfit.is_on_a_line and any(measure_t(one, first, worst) for one in rest if not one.is_repeat)


def _is_a_shrink_out_of_place(misfit: Misfit) -> bool:
    """Whether a shrink is due, and the new vertices have its shape and not that of a restart along the axes."""
    reading, failed = misfit.reading, misfit.failed
    new = reading.points.estimates[failed.blocked :][: reading.n] if misfit.is_calls else failed.found
    error = tuple(4 * max(errors) for errors in zip(*(one.error for one in new), strict=True))

    def sides(points: Iterable[Point]) -> Estimate:
        return Estimate(tuple(high - low for low, high in zip(*Box.around(points), strict=True)), error)

    moves = (move for one in misfit.as_far for move in reading.engine_after(one, 1))
    due = (sides(t.point for t in move.trials[-reading.n :]) for move in moves if move.operation is Operation.SHRINK)
    own, zero = sides(one.point for one in new), sides([new[0].point])
    best = min(failed.last.after, key=lambda one: one.high)
    is_start = is_on_axes([best, *sorted(new, key=lambda one: [*map(eq, one.point, best.point)])])
    return len(new) == reading.n and not is_start and any(measure_t(own, zero, right) for right in due)


def _new_start(misfit: Misfit) -> Sequence[Estimate]:
    """The start of another run near here, if there is one. It need not evaluate the last run's best again."""
    reading, failed, size = misfit.reading, misfit.failed, misfit.reading.n + 1
    estimates, last = reading.points.estimates, failed.last
    at = estimates.index(failed.found[0])
    # A restart keeps one vertex at most.
    openings = [estimates[at - at % size : at + 20 * size]] * (len(failed.found) >= reading.n)
    if misfit.is_calls:
        firsts = {*range(max(1, at - size), at + 1), *range(last.cursor, min(at, last.cursor + size + 2))}
        openings = [estimates[first : at + 20 * size] for first in sorted(firsts, reverse=True)]
        openings.insert(1, [min(last.after, key=lambda one: one.high), *openings[0]])
    for opening in (own for own in openings if len({one.point for one in own}) > size):
        if is_on_axes(opening[:size]):
            return opening[:size]
        rest = reading.with_estimates(with_repeats_marked(opening)).best_of_any_rules
        if rest.agreed >= 2 or not rest.is_blocked:
            return rest.candidate.log.start.after
    return ()


def _repeats_its_heading(misfit: Misfit) -> bool:
    """Whether a line from before the start comes again just here, such as `Iteration 1`, or `Run 2` for `Run 1`."""
    first, last = misfit.entries[0].line if misfit.lines else 1, misfit.reading.best.last.lines[1]
    written = misfit.lines[: misfit.line]
    versions = written, [re.sub(r"\d", "", line) for line in written]
    return any(set(lines[: first - 1]).intersection(lines[last:]) - {"", *lines[first:last]} for lines in versions)


def is_on_axes(points: Sequence[Estimate]) -> bool:
    """Most starts step from their first point along each axis in turn. A short step may be rounded away."""
    first, *others = (one.point for one in points)
    stepped = {(at, axis) for at, point in enumerate(others) for axis, x in enumerate(point) if x != first[axis]}
    return len(others) > 1 and bool(stepped) and all(at == axis for at, axis in stepped)


def _extent(simplex: Sequence[Estimate]) -> float:
    return Box.around(one.point for one in simplex).extent if simplex else 0.0
