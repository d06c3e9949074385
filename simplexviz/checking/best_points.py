"""A log of best points. It hides the moves, so all that can be done is to lay it beside a run from the same start."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, takewhile
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from simplexviz import formatting
from simplexviz.checking import summary
from simplexviz.checking.estimates import Estimate, RoundedFunction
from simplexviz.checking.outcome import Departure, Outcome, cannot_judge
from simplexviz.checking.places import PLAUSIBLE
from simplexviz.checking.reading import ALL_RULES, Reading
from simplexviz.checking.verifying import SHARP_TO_ACCUSE, sharpness
from simplexviz.engine.geometry import Point, along, middle, shrunk
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Record
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria
from simplexviz.functions.function import Function

_ROUNDINGS_IN_A_TIE = 10
_POINTS_TUNED = 100
_MOVES_IN_DOUBT = 12
_TWENTIETHS = {name: range(round(20 * low), round(20 * high) + 1) for name, (low, high) in PLAUSIBLE.items()}


class _Match(NamedTuple):
    plan: Plan
    record: Record
    points: int
    """How many of the log's points the run has reproduced."""
    iterations: int
    lags: list[int]
    """How far the log is ahead of the iterations at each new point. In step that is 1 if it has the start, or 0."""

    @property
    def keeps_pace(self) -> bool:
        """With a line for each call, or for every second iteration, the lag changes nearly every time."""
        return len({*self.lags}) < 2 or max(self.lags) - min(self.lags) < (len(self.lags) - 1) / 2

    @property
    def merit(self) -> tuple[int, int, bool, bool]:
        return self.points, -len({*self.lags}), {*self.lags} <= {0, 1}, {*self.lags} == {1}


def _is_at(estimate: Estimate, point: Point) -> bool:
    """The run is not put back on the log's points at each step, so the program's rounding adds up."""
    return estimate.is_at(Estimate(point, tuple(1e-6 * max(map(abs, point)) for _ in point)))


def _match(logged: Sequence[Estimate], function: Function, plan: Plan) -> _Match:
    """The log may begin with the start, lag by an iteration, or have a line only where the best point changes."""
    changes = [at for at, one in enumerate(logged) if not at or one.point != logged[at - 1].point]
    is_start = (any(_is_at(logged[at], start) for start in plan.problem.simplex) for at in changes)
    # Neighbouring points may round alike, so the run may be at any of several changes.
    reached, iterations, unchanged, lags = {len([*takewhile(bool, is_start)]) - 1}, 0, 0, list[int]()

    def has_ended(iteration: Iteration) -> bool:
        nonlocal reached, iterations, unchanged
        if is_new := iteration.after[0] is not iteration.before[0]:
            near = {k for old in reached for k in (old, old + 1) if 0 <= k < len(changes)}
            if not (fitting := {k for k in near if _is_at(logged[changes[k]], iteration.points[0])}):
                return True
            lags.extend([changes[max(fitting)] - iterations] if fitting == {max(reached) + 1} else ())
            reached = fitting
        iterations, unchanged = iterations + 1, 0 if is_new else unchanged + 1
        return unchanged > 1000 or (iterations >= len(logged) and max(reached) == len(changes) - 1)

    endless = replace(plan.with_problem(max_iterations=50 * len(logged)), stop=StopCriteria(()), restarts=0)
    record = search(function.at, endless, has_ended)
    return _Match(plan, record, [*changes, len(logged)][max(reached) + 1], iterations, lags)


def _tuned(logged: Sequence[Estimate], function: Function, usual: _Match, given: Mapping[str, float]) -> _Match:
    """Changes one coefficient at a time, for as long as that helps."""
    sample, best, before = logged[:_POINTS_TUNED], usual, -1
    while before < best.points < len(sample):
        changes = ({name: x / 20} for name in _TWENTIETHS if name not in given for x in _TWENTIETHS[name])
        plans = [replace(best.plan, coefficients=best.plan.coefficients._replace(**change)) for change in changes]
        rivals = (_match(sample, function, plan) for plan in plans)
        before, best = best.points, max([best, *rivals], key=attrgetter("points"))
    best = _match(logged, function, best.plan)
    # With so many values tried, a point or two may match by chance.
    gained = {one.point for one in logged[usual.points : best.points]}
    return best if len(gained) > 4 or best.points == len(logged) else usual


def _after_other_moves(plan: Plan, move: Iteration) -> Iterator[Plan]:
    """The run as it would go on from each move that a wrong decision could have chosen here."""
    *others, worst = (vertex.point for vertex in move.before)
    simplexes = [(*others, along(middle(others), worst, t)) for t in plan.t.values()]
    simplexes.append(tuple(shrunk(others[0], point, plan.coefficients.sigma) for point in (*others, worst)))
    return (plan.with_problem(simplex=simplex) for simplex in simplexes)


def _has_a_close_call(move: Iteration, f: RoundedFunction) -> bool:
    """A program in single precision has slightly other points, and may decide a close comparison the other way."""
    points = np.array([one.point for one in (*move.before, *(trial.vertex for trial in move.trials))]).T
    values, slack = f.ranges(points, np.full_like(points, _ROUNDINGS_IN_A_TIE * f.precision * np.abs(points).max()))
    return bool(np.diff(np.sort(values)).min() <= 2 * slack.max())


def _is_surely_wrong(reading: Reading, match: _Match) -> bool:
    """Another version or run, a tie, a coefficient that has not shown, or lines left out could all explain it."""
    required, logged, moves, plan = reading.required, reading.points.estimates, match.record.iterations, match.plan
    if len(required.rule_sets) > 1 or not match.points or not moves:
        return False
    f = required.settings.function
    kept = [move._replace(trials=tuple(t for t in move.trials if t.vertex is move.after[0])) for move in moves[:-1]]
    shown, used = (summary.coefficients_in_play(plan, own) for own in (kept, moves))
    onward = search(f.at, replace(plan.with_problem(max_iterations=len(moves) + 100), stop=StopCriteria(())))
    evaluated = [*plan.problem.simplex, *(trial.point for move in onward.iterations for trial in move.trials)]
    misfit, *later = rest = [logged[match.points], *(one for one in logged[match.points + 1 :] if not one.is_repeat)]
    if (
        any(_has_a_close_call(move, reading.points.function) for move in moves)
        or sharpness([Estimate(point, misfit.error) for point in moves[-1].points]) < SHARP_TO_ACCUSE
        or any(used[name] and not shown[name] and name not in required.coefficients for name in used)
        or any(_is_at(misfit, move.points[0]) for move in onward.iterations)
        # A log of the best call so far also holds points that were refused, but its run goes on as it should.
        or all(any(_is_at(one, point) for point in evaluated) for one in later[:3] or rest)
    ):
        return False
    # Once a run is under way another could begin anywhere, so a wrong decision or another version must lead there.
    slipped = (_match(rest[:1], f, own) for move in moves[-_MOVES_IN_DOUBT:] for own in _after_other_moves(plan, move))
    versions = (_match(logged, f, replace(plan, rules=rules)) for rules in ALL_RULES)
    is_explained = (len(moves) <= 2 and reading.n > 1) or any(one.points for one in slipped)
    return is_explained or any(one.points == len(logged) for one in versions)


def _matches(reading: Reading) -> list[_Match]:
    settings, logged = reading.required.settings, reading.points.estimates
    return [_match(logged, settings.function, replace(settings.plan, rules=own)) for own in reading.required.rule_sets]


def count_moves_matched(reading: Reading) -> int:
    """How many new best points a run from the given start reproduces, less one that may fit by chance."""
    matched = max(match.points for match in _matches(reading)) if reading.required.has_start else 0
    return len({one.point for one in reading.points.estimates[:matched]}) - 2


def judge_best_points(reading: Reading) -> Outcome:
    (settings, _, given, has_start), logged = reading.required, reading.points.estimates
    if not has_start:
        reason = "The log seems to hold only the best point of each iteration. That can be checked only if you give"
        raise cannot_judge(f"{reason} its starting simplex.", reading.entries)
    found = _matches(reading)
    if max(match.points for match in found) < len(logged):
        found = [_tuned(logged, settings.function, match, given) for match in found]
    best = max(found, key=attrgetter("merit"))
    # A point that is printed again shows that the log has a line for every iteration.
    is_timed = any(one.is_repeat for one in logged[: best.points])
    if best.points == len(logged):
        return _following(reading, best, [one for one in found if one.merit == best.merit], is_timed)
    if not _is_surely_wrong(reading, best):
        reason = f"Its best points match a run from that start only up to line {logged[best.points].line:,}."
        raise cannot_judge(f"{reason} Best points alone cannot tell a mistake from another version.", reading.entries)
    return _departing(reading, best, is_timed)


def _following(reading: Reading, best: _Match, alike: Sequence[_Match], is_timed: bool) -> Outcome:
    (plan, record, _, iterations, lags), logged = best, reading.points.estimates
    if not iterations:
        raise cannot_judge("Its best point never leaves the start, so it shows no move.", reading.entries)
    # A closing message may repeat the last point, and a log may have several lines for each iteration.
    *earlier, tail = (len([*same]) for _, same in groupby(logged, attrgetter("point")))
    if min(tail, len(logged) - iterations) > 3 + 2 * max(earlier, default=0):
        reason = f"From line {logged[-tail].line:,} on its best point stands still, but the method moves on."
        raise cannot_judge(reason, reading.entries)
    if is_timed and best.keeps_pace and len({*lags}) > 1:
        raise cannot_judge("Its best points are the method's, but some come in other iterations.", reading.entries)
    count = min(iterations, len(logged)) if is_timed else iterations
    record = record._replace(iterations=record.iterations[:count])
    rules = [one.plan.rules.name for one in alike if not is_timed or (one.lags == lags and one.iterations >= count)]
    notes = [Notice("best_only", "Only its best points could be compared."), *summary.branch_notes(plan, record)]
    return summary.outcome(reading, plan, record, rules, None, notes)


def _departing(reading: Reading, best: _Match, is_timed: bool) -> Outcome:
    (plan, record, matched, iterations, lags), logged = best, reading.points.estimates
    rest, lag = logged[matched:], lags[0] if lags else 1
    # With a line for each iteration, a point that comes too early or too late is the first to be wrong.
    if is_timed and best.keeps_pace and lag in (0, 1):
        pairs = enumerate(zip(logged[lag:], record.iterations, strict=False))
        iterations = next((at for at, (one, move) in pairs if not _is_at(one, move.points[0])), iterations)
        rest = logged[iterations + lag :] or rest
    record = record._replace(iterations=record.iterations[: iterations + 1])
    right, theirs = record.iterations[-1].points[0], [one.point for one in rest]
    expected, printed = formatting.point(right, 6), formatting.point(theirs[0], 6)
    message = f"By then the best point should be {expected}, but it is {printed}. The mistake may lie earlier."
    outcome = summary.outcome(reading, plan, record, (), Departure(iterations + 1, rest[0].line, None, message), ())
    return outcome._replace(iterations=iterations, theirs=theirs[:1], onward=[[one] for one in theirs], right=[right])
