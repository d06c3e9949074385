"""Whether a correct program could have printed this log, by beginning it late or by leaving points out."""

from collections.abc import Iterator

from simplexviz.checking.coefficients import verify_all
from simplexviz.checking.estimates import Estimate, mean_of, spreads
from simplexviz.checking.misfit import ENOUGH_ITERATIONS, Misfit, evaluated_in, grown_error
from simplexviz.checking.places import measure_t, point_at
from simplexviz.checking.run_end import is_on_axes
from simplexviz.checking.simplexes import KeptPoints, besides, overlap
from simplexviz.checking.verifying import SHARP_TO_ACCUSE, Verification

_LOOK_AHEAD = 25
_FEW_CALLS, _CALLS_AFTER_A_GAP = 4, 16


def may_begin_late(misfit: Misfit) -> bool:
    """Recorded calls do not, nor does a log whose first steps can be explained or whose start looks like one."""
    reading, failed, slipped, n = misfit.reading, misfit.failed, misfit.slipped, misfit.reading.n
    if not misfit.lines or (misfit.is_on_a_line and not slipped):
        return bool(misfit.lines) and failed.agreed < 2 * ENOUGH_ITERATIONS
    entries, start = reading.entries[:200], failed.candidate.log.start.after
    is_table = not misfit.is_calls and len(entries) > ENOUGH_ITERATIONS * (n + 1) and overlap(entries, n, (1,)) > 0.7
    goes_on = misfit.explained >= 3 * ENOUGH_ITERATIONS
    if misfit.is_on_a_line and slipped:
        # On a line, one slip can set a late start right, and then it is not needed again.
        has_begun = goes_on and (slipped.times > 2 or (failed.agreed > 0 and not slipped.fitted))
    elif misfit.is_calls:
        # One point that fits is enough, unless the start is so thin that the digits would let many fit.
        fits = failed.agreed + misfit.is_within_an_iteration > 0 and spreads(start)[-1] > SHARP_TO_ACCUSE
        has_begun = goes_on or fits or is_on_axes(start)
    else:
        has_begun = goes_on or bool(reading.finding and not reading.finding.fitted)
    return not (is_table or failed.agreed >= 2 or has_begun)


def may_leave_points_out(misfit: Misfit, is_sure: bool) -> bool:
    """`is_sure` if a slip reproduces the log in a way that cannot be chance."""
    if not misfit.lines:
        return False
    if misfit.is_one_wrong_call:
        return _fits_as_kept_points(misfit)
    # A step that is wrong just once, or by a measured amount, may be several right ones.
    slipped = misfit.slipped
    is_weak = not slipped or slipped.times <= 1 + 2 * len(slipped.slip.t)
    # After one wrong decision, the next call is often a later one of the right run too, so more calls have to be.
    count = 1 if is_weak and not (misfit.is_calls and slipped and misfit.failed.agreed > 0) else _FEW_CALLS
    if (count == 1 or misfit.is_mixed or not is_sure) and _comes_later(misfit, misfit.failed, count):
        return True
    return misfit.is_calls and (_fits_as_kept_points(misfit) or _has_a_gap(misfit))


def _fits_as_kept_points(misfit: Misfit) -> bool:
    """Whether the log is explained at least as far if it leaves out each point that was refused."""
    (estimates, function, *_), required = misfit.reading.points, misfit.reading.required
    log = KeptPoints(estimates, required.settings.problem.bounds, function)
    exact, ranged = verify_all(log, required.rule_sets, required.coefficients)
    explained, n = (misfit.slipped.verified if misfit.slipped else misfit.failed).reach, misfit.reading.n
    # Best points that follow the start look like kept points until one of them comes again.
    has_failed = ((one, one.is_blocked and not one.found[0].is_repeat) for one in exact + ranged)
    return any(one.reach + n > (explained if failed else misfit.failed.blocked) for one, failed in has_failed)


def _has_a_gap(misfit: Misfit) -> bool:
    """Whether a correct program that leaves some calls unprinted, such as a shrink's, could go on like this."""
    finding, last = misfit.reading.finding, misfit.reading.best.last
    goes_on = finding and not finding.slip.shows_after and misfit.explained > last.number + ENOUGH_ITERATIONS
    is_unknown = not (misfit.slipped or goes_on or misfit.failed.candidate.is_given)
    if is_unknown and any(map(_may_follow_a_hidden_move, misfit.as_far)):
        return True
    return any(_comes_later(misfit, one, _CALLS_AFTER_A_GAP) for one in (misfit.failed, *misfit.as_far))


def _may_follow_a_hidden_move(failed: Verification) -> bool:
    """As a move's coefficient varies, the next M and D each run along a line. So two values of it are enough to try."""
    error = grown_error(failed)
    ranked = [Estimate(one.point, error) for one in sorted(failed.last.after, key=lambda one: one.high)]
    shrunk, moved = [ranked[0]] * len(ranked), [*ranked[:-1], mean_of(tuple(ranked[:-1]))]

    def next_calls(simplex: list[Estimate]) -> Iterator[Estimate]:
        for at, worst in enumerate(simplex):
            yield (middle := mean_of((*simplex[:at], *simplex[at + 1 :])))
            yield point_at(middle, worst, failed.candidate.t["D"])

    lines = (line for other in (shrunk, moved) for line in zip(next_calls(ranked), next_calls(other), strict=True))
    # Two points that coincide give no line.
    return any(measure_t(failed.found[0], one, other) for one, other in lines if one.point != other.point)


def _comes_later(misfit: Misfit, failed: Verification, count: int) -> bool:
    """Whether a correct program gets to the next simplex too, or to each of so many calls."""
    moves, error = misfit.reading.engine_after(failed, _LOOK_AHEAD), grown_error(failed)
    if misfit.is_calls:
        tried = [Estimate(point, error) for point in evaluated_in(moves)]
        first, *rest = misfit.reading.points.estimates[failed.blocked :]
        calls = [first, *(one for one in rest if not one.is_repeat)]
        return all(any(map(one.is_at, tried)) for one in calls[:count])
    simplex = failed.candidate.log.found_at(failed.blocked, ())
    return any(besides(simplex, [Estimate(point, error) for point in move.points]) == [] for move in moves)
