"""A log of best points. It hides the moves, so all that can be done is to lay it beside a run from the same start."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.checking import summary
from simplexviz.checking.advice import cannot_judge
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.checking.places import PLAUSIBLE
from simplexviz.checking.reading import Reading
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Record
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria
from simplexviz.functions.function import Function

_ROUNDINGS_IN_A_TIE = 10
_TWENTIETHS = {name: range(round(20 * low), round(20 * high) + 1) for name, (low, high) in PLAUSIBLE.items()}


class _Match(NamedTuple):
    plan: Plan
    record: Record
    points: int
    """How many of the log's points the run has reproduced."""
    iterations: int
    lags: set[int]
    """The distances between an iteration and its line. In step there is one: 1 if the start is printed, or else 0."""

    @property
    def merit(self) -> tuple[int, int, bool, bool]:
        return self.points, -len(self.lags), self.lags <= {0, 1}, self.lags == {1}


def _is_at(estimate: Estimate, point: Point) -> bool:
    """The run is not put back on the log's points at each step, so the program's rounding adds up."""
    return estimate.is_at(Estimate(point, tuple(1e-6 * max(map(abs, point)) for _ in point)))


def _match(points: Sequence[Estimate], lines: int, function: Function, plan: Plan) -> _Match:
    """The log may begin with the start, lag by an iteration, or have a line only where the best point changes."""
    outside = (at for at, one in enumerate(points) if not any(_is_at(one, start) for start in plan.problem.simplex))
    # Neighbouring points may round alike, so the run may be at any of several.
    places, iterations, unchanged = {next(outside, len(points)) - 1}, 0, 0
    lags = set[int]()

    def has_ended(iteration: Iteration) -> bool:
        nonlocal places, iterations, unchanged
        best = iteration.after[0]
        if is_new := best is not iteration.before[0]:
            near = {at for place in places for at in (place, place + 1) if 0 <= at < len(points)}
            if not (fitting := {at for at in near if _is_at(points[at], best.point)}):
                return True
            places = fitting
            lags.add(points[max(places)].line - points[0].line - iterations)
        iterations, unchanged = iterations + 1, 0 if is_new else unchanged + 1
        return unchanged > 1000 or (iterations >= lines and max(places) == len(points) - 1)

    endless = replace(plan.with_problem(max_iterations=50 * lines), stop=StopCriteria(()), restarts=0)
    record = search(function.at, endless, has_ended)
    return _Match(plan, record, max(places) + 1, iterations, lags)


def _changes(match: _Match, iterations: int) -> list[bool]:
    """For each of the first iterations, whether it found a new best point."""
    return [move.after[0] is not move.before[0] for move in match.record.iterations[:iterations]]


def _tuned(
    points: Sequence[Estimate], lines: int, function: Function, usual: _Match, given: Mapping[str, float]
) -> _Match:
    """Changes one coefficient at a time, for as long as that helps."""
    sample, best = points[:100], usual
    while best.points < len(sample):
        changes = ({name: x / 20} for name in _TWENTIETHS if name not in given for x in _TWENTIETHS[name])
        plans = (replace(best.plan, coefficients=best.plan.coefficients._replace(**change)) for change in changes)
        rival = max(
            (_match(sample, len(sample), function, plan) for plan in plans), key=attrgetter("points"), default=best
        )
        if rival.points <= best.points:
            break
        best = rival
    best = _match(points, lines, function, best.plan)
    # With so many values tried, a point or two may match by chance.
    return best if best.points > usual.points + 4 or best.points == len(points) else usual


def _is_surely_wrong(reading: Reading, match: _Match, misfit: Estimate) -> bool:
    """Another version or run, a tie, a coefficient that has not shown, or lines left out could all explain it."""
    required, moves = reading.required, match.record.iterations
    costs = (sorted(v.cost for v in (*move.before, *(trial.vertex for trial in move.trials))) for move in moves)
    # A program in single precision may decide a close comparison the other way.
    closest = _ROUNDINGS_IN_A_TIE * reading.points.function.precision
    kept = [move._replace(trials=tuple(t for t in move.trials if t.vertex is move.after[0])) for move in moves[:-1]]
    shown, used = (summary.coefficients_in_play(match.plan, own) for own in (kept, moves))
    onward = replace(match.plan.with_problem(max_iterations=len(moves) + 100), stop=StopCriteria(()))
    return not (
        len(required.rule_sets) > 1
        or len(moves) < 2
        or match.points < 1
        or not 0.02 < math.dist(misfit.point, moves[-1].points[0]) / (Box.around(moves[-1].points).extent or 1) < 4
        or any(high - low <= closest * abs(low) for own in costs for low, high in pairwise(own))
        or any(used[name] and not shown[name] and name not in required.coefficients for name in used)
        or any(_is_at(misfit, move.points[0]) for move in search(required.settings.function.at, onward).iterations)
    )


def judge_best_points(reading: Reading) -> Outcome:
    (settings, rule_sets, given, has_start), logged = reading.required, reading.points.estimates
    if not has_start:
        reason = "The log seems to hold only the best point of each iteration. That can be checked only if you give"
        raise cannot_judge(f"{reason} its starting simplex.", reading.entries)
    points = [next(same) for _, same in groupby(logged, lambda one: one.point)]
    found = [_match(points, len(logged), settings.function, replace(settings.plan, rules=rules)) for rules in rule_sets]
    if max(match.points for match in found) < len(points):
        found = [_tuned(points, len(logged), settings.function, match, given) for match in found]
    plan, record, matched, iterations, lags = best = max(found, key=attrgetter("merit"))
    if not (rest := points[matched:]):
        if not iterations:
            raise cannot_judge("Its best point never leaves the start, so it shows no move.", reading.entries)
        count = min(iterations, len(logged)) if len(points) < len(logged) else iterations
        record = record._replace(iterations=record.iterations[:count])
        # With a line for every iteration, another version fits only if its best point changes at the same times.
        alike = (one for one in found if len(lags) > 1 or _changes(one, count) == _changes(best, count))
        notes = [Notice("best_only", "Only its best points could be compared."), *summary.branch_notes(plan, record)]
        return summary.outcome(
            reading, plan, record, (one.plan.rules.name for one in alike if one.merit == best.merit), None, notes
        )
    if not _is_surely_wrong(reading, best, rest[0]):
        reason = f"Its best points match a run from that start only up to line {rest[0].line:,}."
        raise cannot_judge(f"{reason} Best points alone cannot tell a mistake from another version.", reading.entries)
    right, theirs = record.iterations[-1].points[0], [one.point for one in rest]
    expected, printed = formatting.point(right, 6), formatting.point(theirs[0], 6)
    message = f"By then the best point should be {expected}, but it is {printed}. The mistake may lie earlier."
    outcome = summary.outcome(reading, plan, record, (), Departure(iterations + 1, rest[0].line, None, message), ())
    return outcome._replace(iterations=iterations, theirs=theirs[:1], onward=[[one] for one in theirs], right=[right])
