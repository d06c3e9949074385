"""Decides whether a log follows the method, departs from it, or cannot be judged."""

from collections.abc import Sequence

from simplexviz.checking.doubts import doubt_about
from simplexviz.checking.misfit import Misfit
from simplexviz.checking.other_faults import faulty_start, stale_values, standstill
from simplexviz.checking.outcome import Outcome, cannot_judge
from simplexviz.checking.reading import Reading
from simplexviz.checking.report import report, wrong_step
from simplexviz.checking.run_end import why_the_run_has_ended


def judge(reading: Reading, lines: Sequence[str]) -> Outcome:
    """`lines` is empty if the calls were recorded."""
    best, slipped, wrong = reading.best, reading.reproducing_slip, reading.wrong_function
    # A value that is not f's counts only at a point that moves as a program's would, with a slip or without.
    run = slipped.verified if slipped else best
    moves = run.agreed >= 4 if run.is_blocked else run.agreed >= 2 if slipped else run.last.number >= 2
    is_in_run = wrong and moves and any(wrong.line <= move.lines[1] for move in run.last.history())
    if fault := faulty_start(reading) or (wrong if is_in_run else None):
        begun = sum(move.lines[0] <= fault.line for move in best.last.history()[1:])
        return report(reading, best, fault._replace(iteration=max(1, begun)))
    if stale := stale_values(reading):
        return report(reading, best, stale)
    if best.is_blocked:
        misfit = Misfit(reading, lines)
        where = f"{reading.unit} {misfit.line:,}"
        if why := why_the_run_has_ended(misfit):
            return report(reading, best, None, f"From {where} on it is unchecked: {why}.")
        if doubt := doubt_about(misfit):
            reason = f"In iteration {best.last.number + 1:,}, the point at {where} does not fit, but it may be right."
            raise cannot_judge(f"{reason} {doubt}", reading.entries)
        return wrong_step(reading)
    if reading.is_unreadable:
        reason = "The log has too few digits to tell its moves apart. If its numbers are exact, use a less round start."
        raise cannot_judge(reason, reading.entries)
    if best.agreed < 1:
        unusual = "it can show that an unusual coefficient is no mistake. If it is meant, give it"
        missing = unusual if best.last.number else "its first iteration does"
        raise cannot_judge(f"The log ends before {missing}.", reading.entries)
    return report(reading, best, standstill(reading))
