"""Whether a correct program could have printed this log, by beginning it late or by leaving points out."""

from simplexviz.checking.coefficients import verify_all
from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.misfit import ENOUGH_ITERATIONS, Misfit, grown_error
from simplexviz.checking.places import measure_t, point_at
from simplexviz.checking.run_end import is_on_axes
from simplexviz.checking.simplexes import KeptPoints, besides, overlap
from simplexviz.checking.verifying import Verification

_LOOK_AHEAD = 25
_CALLS_ON_A_LINE, _CALLS_AFTER_A_GAP = 4, 16


def may_begin_late(misfit: Misfit) -> bool:
    """Recorded calls do not. Nor do logs whose first steps agree, or whose simplexes change a vertex at a time."""
    reading, failed, slipped, n = misfit.reading, misfit.failed, misfit.slipped, misfit.reading.n
    if not misfit.lines or (misfit.is_on_a_line and not slipped):
        return bool(misfit.lines) and failed.agreed < 2 * ENOUGH_ITERATIONS
    entries = reading.entries[:200]
    is_table = not misfit.is_calls and len(entries) > ENOUGH_ITERATIONS * (n + 1) and overlap(entries, n, (1,)) > 0.7
    goes_on = misfit.explained >= 3 * ENOUGH_ITERATIONS
    if misfit.is_on_a_line and slipped:
        # On a line, one slip can set a late start right, and then it is not needed again.
        has_begun = goes_on and (slipped.times > 2 or (failed.agreed > 0 and not slipped.fitted))
    else:
        fits = failed.agreed + misfit.is_within_an_iteration > 0
        has_begun = goes_on or (misfit.is_calls and (fits or is_on_axes(failed.candidate.log.start.after)))
    return not (is_table or failed.agreed >= 2 or has_begun)


def may_leave_points_out(misfit: Misfit, is_sure: bool) -> bool:
    """`is_sure` if a slip reproduces the log in a way that cannot be chance."""
    if not misfit.lines:
        return False
    # A first step that is wrong just once, or by a measured amount, may be several right ones.
    slipped = misfit.slipped
    is_weak = not slipped or (misfit.failed.agreed < 1 and slipped.times <= 1 + 2 * len(slipped.slip.t))
    is_doubtful = is_weak or (misfit.is_calls and misfit.is_mixed)
    if (is_doubtful or not is_sure) and _comes_later(misfit, misfit.failed, 1 if is_doubtful else _CALLS_ON_A_LINE):
        return True
    return misfit.is_calls and (_fits_as_kept_points(misfit) or _has_a_gap(misfit))


def _fits_as_kept_points(misfit: Misfit) -> bool:
    """Whether the log is explained at least as far if it leaves out each point that was refused."""
    (estimates, function, *_), required = misfit.reading.points, misfit.reading.required
    log = KeptPoints([one for one in estimates if not one.is_repeat], required.settings.problem.bounds, function)
    exact, ranged = verify_all(log, required.rule_sets, required.coefficients)
    furthest = misfit.slipped.verified if misfit.slipped else misfit.failed
    progress = furthest.candidate.log.progress
    explained, fitting = progress(min(furthest.reach, len(estimates))), progress(misfit.failed.blocked)
    return any(one.reach + misfit.reading.n > (explained if one.is_blocked else fitting) for one in exact + ranged)


def _has_a_gap(misfit: Misfit) -> bool:
    """Whether a correct program that leaves some calls unprinted, such as a shrink's, could go on like this."""
    finding, last = misfit.reading.finding, misfit.reading.best.last
    goes_on = finding and not finding.slip.shows_after and misfit.explained > last.number + ENOUGH_ITERATIONS
    if not (misfit.slipped or goes_on) and any(_may_follow_a_hidden_move(misfit, one) for one in misfit.as_far):
        return True
    failures = [misfit.failed, *(one for one in misfit.reading.tried.exact if one.is_blocked)]
    return any(_comes_later(misfit, one, _CALLS_AFTER_A_GAP) for one in failures)


def _may_follow_a_hidden_move(misfit: Misfit, failed: Verification) -> bool:
    """As a move's coefficient varies, the next reflection runs along a line. So two values of it are enough to try."""
    error, t = grown_error(failed), failed.candidate.t["D"]
    ranked = [Estimate(one.point, error) for one in sorted(failed.last.after, key=lambda one: one.high)]
    shrunk, moved = [ranked[0]] * len(ranked), [*ranked[:-1], mean_of(tuple(ranked[:-1]))]

    def reflections(simplex: list[Estimate]) -> list[Estimate]:
        return [point_at(mean_of((*simplex[:at], *simplex[at + 1 :])), worst, t) for at, worst in enumerate(simplex)]

    lines = (line for other in (shrunk, moved) for line in zip(reflections(ranked), reflections(other), strict=True))
    # The first of the next calls may be a look at the centroid.
    calls = misfit.reading.points.estimates[failed.blocked :][:2]
    return any(measure_t(call, *line) for line in lines for call in calls)


def _comes_later(misfit: Misfit, failed: Verification, count: int) -> bool:
    """Whether a correct program gets to the next simplex too, or to each of so many calls."""
    moves, error = misfit.reading.engine_after(failed, _LOOK_AHEAD), grown_error(failed)
    if misfit.is_calls:
        points = (point for move in moves for point in (move.centroid, *(trial.point for trial in move.trials)))
        tried = [Estimate(point, error) for point in points if point]
        first, *rest = misfit.reading.points.estimates[failed.blocked :]
        calls = [first, *(one for one in rest if not one.is_repeat)]
        return all(any(map(one.is_at, tried)) for one in calls[:count])
    simplex = failed.candidate.log.found_at(failed.blocked, ())
    return any(besides(simplex, [Estimate(point, error) for point in move.points]) == [] for move in moves)
