"""Decides whether a log follows the method, departs from it, or cannot be judged."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from simplexviz import formatting
from simplexviz.checking import summary
from simplexviz.checking.advice import cannot_judge
from simplexviz.checking.doubts import Misfit
from simplexviz.checking.explanation import Words, expected, explained, unexplained
from simplexviz.checking.hidden_coefficients import excusing, unseen
from simplexviz.checking.other_faults import faulty_start, stale_values, standstill
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.checking.reading import Reading
from simplexviz.checking.replay import engine_from, plan_of, record_of
from simplexviz.checking.rereading import Verified, as_exact
from simplexviz.checking.simplexes import in_simplexes
from simplexviz.checking.slip_search import Finding, find_slip
from simplexviz.checking.verifying import Verification
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice, Operation
from simplexviz.runs import Run

_FEWEST_ITERATIONS = 3


def judge(verified: Verified, lines: Sequence[str]) -> Outcome:
    """`lines` is empty if the calls were recorded."""
    reading, best = verified.reading, verified.best
    given = reading.required.coefficients
    # Values that are not f's count only if the points move as a program's would, with a slip or without.
    is_a_run = verified.wrong_function and (best.last.number > 1 or _is_reproduced(find_slip(verified.tried, given)))
    if fault := faulty_start(reading, best) or (verified.wrong_function if is_a_run else None):
        begun = sum(move.lines[0] <= fault.line for move in best.last.history()[1:])
        return _outcome(verified, best, fault._replace(iteration=max(1, begun)))
    if best.is_blocked:
        return _judge_misfit(verified, lines)
    _refuse_if_hidden(sorted(best.candidate.unusual & unseen(best, given)), reading)
    is_long = len(reading.points.estimates) > 2 * _FEWEST_ITERATIONS * (reading.n + 1)
    if best.ending == "coarse" and best.last.number < (_FEWEST_ITERATIONS if is_long else 1):
        # Rounded numbers would not bear out a slip exactly, time after time.
        exact = Verified.of(again) if (again := as_exact(reading)) else verified
        if (finding := find_slip(exact.tried, given)) and _is_reproduced(finding) and not _measured(finding, reading):
            return _wrong_step(exact, finding.failed, finding)
        raise cannot_judge("The log has too few digits to tell its points apart.", reading.entries)
    if not best.last.number:
        raise cannot_judge("The log ends before its first iteration does.", reading.entries)
    return _outcome(verified, best, stale_values(reading, best.last.history()) or standstill(reading, best))


def _refuse_if_hidden(coefficients: Sequence[str], reading: Reading) -> None:
    if coefficients:
        names = formatting.listing([reading.required.settings.names[name] for name in coefficients])
        reason = f"Its moves can be right only with an unusual {names}, but no point in the log shows that."
        raise cannot_judge(f"{reason} If so, give it.", reading.entries)


def _is_reproduced(finding: Finding | None) -> bool:
    return bool(finding and finding.verified.last.number > finding.move.number + _FEWEST_ITERATIONS)


def _measured(finding: Finding, reading: Reading) -> int:
    """How many coefficients and places were fitted to the log. Each of them explains one step by itself."""
    return len(finding.failed.candidate.unusual - reading.required.coefficients.keys()) + len(finding.slip.t)


def _could_be_a_coefficient(finding: Finding, reading: Reading) -> bool:
    """The first point that a free coefficient places cannot be wrong, if it is on the right side."""
    given, right_t = reading.required.coefficients, finding.failed.candidate.t
    # In one variable every move has the same line, so a measured coefficient may have been put down to the wrong one.
    is_about_places = reading.kind == "simplexes" or finding.slip.t
    if reading.n == 1 and is_about_places and finding.failed.candidate.unusual - given.keys():
        return True
    # There, too, any point between M and A could come of a shrink.
    if reading.n == 1 and "sigma" not in given and any(-1 < t < 0 for t in finding.slip.t.values()):
        return True
    earlier = {label for move in finding.failed.last.history() for label in move.known if move.known[label].line}
    is_first = any(label not in earlier and 0 < t / right_t[label] < 2 for label, t in finding.slip.t.items())
    # A coefficient that was measured from few digits may itself be a little off.
    is_near = finding.failed.candidate.unusual and any(0.9 < t / right_t[at] < 1.1 for at, t in finding.slip.t.items())
    return not given and bool(is_first or is_near)


def _judge_misfit(verified: Verified, lines: Sequence[str]) -> Outcome:
    reading, best = verified.reading, verified.best
    misfit = Misfit(reading, best, lines)
    where = f"{reading.unit} {misfit.line:,}"
    if best.last.number and misfit.follows_an_elision():
        return _outcome(verified, best, None, f"From {where} on it is unchecked: lines have been left out.")
    if misfit.begins_late():
        raise cannot_judge("By its own count, the log does not begin with the program's first call.", reading.entries)
    finding = find_slip(verified.tried, reading.required.coefficients)
    if reading.kind == "simplexes":
        # A coefficient that gets as far as the slip does is as good an explanation.
        until = max(finding.verified.last.number, best.last.number + 1) if finding else math.inf
        _refuse_if_hidden(excusing(verified.tried, reading.required.coefficients, until), reading)
    if finding and _could_be_a_coefficient(finding, reading):
        raise cannot_judge(
            f"The point at {where} may be placed by an unusual coefficient. If so, give it.", reading.entries
        )
    if finding and finding.reproduces_log and not Misfit(reading, finding.failed, lines).may_be_a_gap():
        return _wrong_step(verified, finding.failed, finding)
    if reading.required.is_strict and not reading.verified_freely().is_blocked:
        # It follows rules or coefficients other than those that were given, so it has been read rightly.
        return _wrong_step(verified, finding.failed if finding else best, finding)
    reproduced = (finding.verified if finding else best).last.number
    if reproduced < best.last.number + _FEWEST_ITERATIONS and (why := misfit.why_the_run_has_ended()):
        return _outcome(verified, best, None, f"From {where} on it is unchecked: {why}.")
    if doubt := misfit.doubt(reproduced - (_measured(finding, reading) if finding else 0)):
        reason = f"In iteration {best.last.number + 1:,}, the point at {where} does not fit, but it may be right."
        raise cannot_judge(f"{reason} {doubt}", reading.entries)
    return _wrong_step(verified, finding.failed if finding else best, finding)


def _wrong_step(verified: Verified, failed: Verification, finding: Finding | None) -> Outcome:
    reading, log = verified.reading, failed.candidate.log
    theirs = log.found_at(failed.blocked, failed.last.after)
    if finding and finding.move.previous:
        move, failed = finding.move, failed._replace(ways=[finding.move.previous])
        new = [one for one in move.after if one not in failed.last.after and one.line]
        theirs = (new if move.cursor <= failed.blocked or theirs[0] in move.shrunk else []) or theirs
    if stale := stale_values(reading, failed.last.history() + ([finding.move] if finding else [])):
        return _outcome(verified, failed, stale)
    last, settings = failed.last, reading.required.settings
    if not (made := engine_from(failed, settings, 1).iterations):
        raise cannot_judge("f has no value at any of this log's vertices.", reading.entries)
    right, words = made[0], Words(last.after)
    is_decision = finding and (finding.slip.code == "comparison" or right.operation is Operation.SHRINK)
    seen = reading.points.estimates[last.cursor - 1 : failed.blocked] if reading.kind == "calls" else []
    wanted = expected(right, [] if is_decision else seen)
    message = explained(finding, right, words) if finding else unexplained(wanted, theirs, words)
    departure = Departure(last.number + 1, theirs[0].line, finding.slip.code if finding else None, message)
    outcome = _outcome(verified, failed, departure)
    record = outcome.run.record
    right = right._replace(evaluations=record.evaluations + len(right.trials))
    return outcome._replace(
        run=replace(outcome.run, record=record._replace(iterations=(*record.iterations, right))),
        theirs=[one.point for one in theirs],
        onward=_onward(reading, theirs[0].line),
        right=[trial.point for trial in wanted],
    )


def _outcome(verified: Verified, chosen: Verification, departure: Departure | None, unchecked: str = "") -> Outcome:
    reading, moves = verified.reading, chosen.last.history()
    moves = moves[: departure.iteration] if departure and departure.slip == "shrink" else moves
    plan = plan_of(chosen.candidate, reading.required.settings, moves[0])
    record, count = record_of(moves, plan), len(moves) - 1
    in_play = summary.coefficients_in_play(plan, record.iterations)
    notes = [*reading.notes, *([Notice("unchecked", unchecked)] if unchecked else [])]
    if departure:
        notes += summary.notes_on_departure(reading, departure, plan.rules.name)
        headline = summary.departing(departure, reading.unit)
    else:
        notes += summary.notes_on_following(reading, chosen, plan, record)
        is_whole = all(note.code not in ("precision", "unchecked") for note in notes)
        headline = summary.following(plan.rules.name, count, in_play, is_whole)
    fitting = (
        one.candidate.rules.name
        for one in verified.tried
        if (one.last.number >= count if departure else not one.is_blocked or one.reach >= chosen.reach)
        and all(value in (None, getattr(one.candidate.coefficients, name)) for name, value in in_play.items())
    )
    return Outcome(
        reading.kind,
        count,
        tuple(dict.fromkeys([plan.rules.name, *fitting])),
        in_play,
        departure,
        tuple(notes),
        headline,
        Run(replace(reading.required.settings, plan=plan), record, headline, ()),
        reading.entries,
        [move.lines for move in moves],
    )


def _onward(reading: Reading, line: int) -> list[list[Point]]:
    """The program's simplexes, or its best points, from this line on."""
    estimates = reading.points.estimates
    if reading.kind == "simplexes":
        later = (simplex for simplex in in_simplexes(estimates, reading.n) if simplex[-1].line >= line)
        return [[one.point for one in sorted(simplex, key=lambda one: one.high)] for simplex in later]
    first = sum(one.line < line for one in estimates)
    lowest = accumulate((one.high for one in estimates), min)
    return [[one.point] for one, low in list(zip(estimates, lowest, strict=True))[first:] if one.high == low]
