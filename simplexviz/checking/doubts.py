"""Reasons why a point that does not fit may be no fault of the program."""

from dataclasses import replace
from itertools import chain, pairwise

from simplexviz import formatting
from simplexviz.checking.coefficients import excusing
from simplexviz.checking.estimates import with_repeats_marked
from simplexviz.checking.misfit import ENOUGH_ITERATIONS, Misfit
from simplexviz.checking.numbers import may_have_decimal_commas, rows_of
from simplexviz.checking.omissions import may_begin_late, may_leave_points_out
from simplexviz.checking.run_end import may_have_ended


def doubt_about(misfit: Misfit) -> str:
    """Why this reading is not sure enough to accuse. A slip that reproduces the log removes most reasons."""
    reading, slipped = misfit.reading, misfit.slipped
    # Coefficients that get as far as the slip does are as good an explanation.
    if (hidden := excusing(reading.tried, max(misfit.explained, reading.best.last.number + 1))) is not None:
        names = formatting.listing([reading.required.settings.names[name] for name in hidden]) or "coefficient"
        return f"The program may have an unusual {names} that no point shows. Give all its coefficients."
    # A log that other rules or coefficients reproduce has been read rightly, and is whole.
    if reading.other_version:
        return ""
    if not misfit.is_calls and any(note.code == "bounds" for note in reading.notes):
        return "The program seems to keep to bounds, and its simplexes may not show them all. If so, give them."
    if misfit.is_calls and _fits_as_eager(misfit):
        return "The program may evaluate trial points before it knows that it needs them."
    is_sure = bool(slipped and (slipped.is_lasting or not misfit.is_on_a_line))
    if not is_sure and may_begin_late(misfit):
        return "The log may begin late, or leave points out."
    if may_leave_points_out(misfit, is_sure):
        return "The log may leave points or iterations out."
    if misfit.failed.agreed < 2 and _fits_backward(misfit):
        return "The log seems to run backward. Print its start first."
    if not misfit.is_one_wrong_call and may_have_ended(misfit):
        return "Another run, or other work, may begin there. If so, give only the lines before it. If not, it is wrong."
    # A slip and coefficients that are chosen to fit can together explain even the wrong columns.
    is_fitted = misfit.is_calls and slipped and misfit.failed.agreed < slipped.mistakes - 1
    if (is_fitted or not is_sure) and (misfit.is_mixed or _has_other_numbers(misfit)):
        return "Its lines hold other numbers too, so they may have been misread."
    return ""


def _fits_backward(misfit: Misfit) -> bool:
    reading = misfit.reading
    backward = reading.with_estimates(with_repeats_marked(reading.points.estimates[::-1])).best_of_any_rules
    return backward.agreed >= max(ENOUGH_ITERATIONS, misfit.explained * backward.is_blocked)


def _fits_as_eager(misfit: Misfit) -> bool:
    """Whether a program that evaluates the whole line gets as far as the slip does, to within one iteration."""
    reading, eager = misfit.reading, chain(*replace(misfit.reading, is_eager=True).tried)
    explained = min(misfit.furthest.reach, len(reading.points.estimates))
    further = (one for one in eager if not one.is_blocked or one.last.number > reading.best.last.number)
    return any(one.last.cursor + 4 > explained for one in further)


def _has_other_numbers(misfit: Misfit) -> bool:
    """Every number must be a coordinate, a value of f, or part of a count that leaves no iteration out."""
    entries, lines = misfit.entries, misfit.lines[: misfit.line]
    has_values = sum(at < len(entries) for at in misfit.reading.points.disagreeing) < len(entries) / 4
    known = {x[-3:] for entry in entries for x in (entry.numbers if has_values else entry.coordinates)}
    rows = rows_of(lines, may_have_decimal_commas(lines) and ";" in lines[-1])
    since = (row.numbers for row in rows if row.numbers[0].line >= entries[0].line)
    others = [values for numbers in since if (values := [x.value for x in numbers if x[-3:] not in known])]
    rises = [later[0] - earlier[0] for earlier, later in pairwise(others)]
    return any(value % 1 for values in others for value in values) or min(rises, default=1) > 1
