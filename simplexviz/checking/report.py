"""Reports what was verified: the iterations that a log bears out, as the engine's own record, and the wrong step."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate

from simplexviz.checking import summary
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.explanation import Words, expected, explained, unexplained
from simplexviz.checking.outcome import Departure, Outcome, cannot_judge
from simplexviz.checking.reading import Reading
from simplexviz.checking.simplexes import in_simplexes
from simplexviz.checking.stepping import Move
from simplexviz.checking.verifying import Verification
from simplexviz.engine.geometry import Point
from simplexviz.engine.iteration import ranked
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Operation, Reason, Record, Trial, Vertex, vertex_names
from simplexviz.engine.rules import OPERATION_KEEPING, Keep


def report(reading: Reading, chosen: Verification, departure: Departure | None, unchecked: str = "") -> Outcome:
    moves = chosen.last.history()[: departure.iteration if departure and departure.slip == "shrink" else None]
    plan = reading.plan_from(moves[0], chosen.candidate)
    record, notes = _record(moves, plan), [*reading.notes, *[Notice("unchecked", unchecked)] * bool(unchecked)]
    alike = (one for one in reading.tried.exact if one.candidate.coefficients == plan.coefficients)
    if departure:
        notes += summary.notes_on_departure(reading, departure, plan.rules.name)
        as_far = [one for one in alike if one.last.number >= len(record.iterations)]
    else:
        notes += summary.notes_on_following(reading, plan, record)
        alike = (one for one in alike if one.recalled <= chosen.recalled)
        as_far = [one for one in alike if not one.is_blocked or one.reach >= chosen.reach]
    outcome = summary.outcome(reading, plan, record, [one.candidate.rules.name for one in as_far], departure, notes)
    return outcome._replace(lines=[move.lines for move in moves])


def wrong_step(reading: Reading) -> Outcome:
    finding, other = reading.finding, reading.other_version
    if finding and finding.slip.code == "centroid":
        other = None  # Hardly anyone means the coefficients that a wrong centroid amounts to.
    elif finding and other and (finding.slip.shows_after or finding.slip.code == "ranking"):
        finding = None  # No version differs in this way, so the slip fits by chance.
    failed = finding.failed if finding else reading.best
    theirs = failed.found
    if finding and finding.move.previous:
        move, failed = finding.move, failed._replace(ways=[finding.move.previous])
        new = [one for one in move.after if one not in failed.last.after and one.line]
        theirs = (new if move.cursor <= failed.blocked or theirs[0] in move.shrunk else []) or theirs
    if not (made := reading.engine_after(failed, 1)):
        raise cannot_judge("f has no value at any of this log's vertices.", reading.entries)
    last, right, words = failed.last, made[0], Words(failed.last.after)
    is_decision = finding and (finding.slip.code == "comparison" or right.operation is Operation.SHRINK)
    seen = reading.points.estimates[last.cursor - 1 : failed.blocked] if reading.kind == "calls" else []
    wanted = expected(right, [] if is_decision else seen)
    message = explained(finding, right, words) if finding else unexplained(wanted, theirs, words)
    advice = finding.slip.question if finding else "No mistake that we know of gives that."
    if other:
        version = summary.described(other.candidate.rules.name, other.candidate.coefficients._asdict())
        advice = f"It does follow another version: {version}."
    message = f"{message} {advice}".strip()
    code, wrong = (finding.slip.code, finding.move.wrong_comparisons) if finding else (None, [])
    outcome = report(reading, failed, Departure(last.number + 1, theirs[0].line, code, message))
    record = outcome.run.record
    right = right._replace(evaluations=record.evaluations + len(right.trials))
    own, due = [one.point for one in theirs], [trial.point for trial in wanted]
    # Where the new points are right, the mistake is in the vertices that stayed.
    if finding and not _missing(own, due, theirs[0].error):
        after, error = [one.point for one in finding.move.after], theirs[0].error
        own, due = _missing(after, right.points, error) or own, _missing(right.points, after, error) or due
    return outcome._replace(
        run=replace(outcome.run, record=record._replace(iterations=(*record.iterations, right))),
        theirs=own,
        onward=_onward(reading, theirs[0].line),
        right=due,
        compared=[label for test, _ in wrong[:1] for label in (test.left, test.right)],
    )


def _missing(points: Sequence[Point], among: Sequence[Point], error: Point) -> list[Point]:
    return [point for point in points if not any(Estimate(point, error).is_at(Estimate(x, error)) for x in among)]


def _onward(reading: Reading, line: int) -> list[list[Point]]:
    """The program's simplexes, or its best points, from this line on."""
    estimates = reading.points.estimates
    if reading.kind == "simplexes":
        later = (simplex for simplex in in_simplexes(estimates, reading.n) if simplex[-1].line >= line)
        return [[one.point for one in sorted(simplex, key=lambda one: one.high)] for simplex in later]
    first = sum(one.line < line for one in estimates)
    lowest = accumulate((one.high for one in estimates), min)
    return [[one.point] for one, low in list(zip(estimates, lowest, strict=True))[first:] if one.high == low]


def _record(moves: Sequence[Move], plan: Plan) -> Record:
    # The player knows a vertex that stays by its identity.
    @cache
    def vertex(one: Estimate) -> Vertex:
        return Vertex(one.point, one.value, math.inf if math.isnan(one.value) else plan.problem.sign * one.value)

    evaluations, iterations = plan.problem.n + 1, []
    for move in moves[1:]:
        trials = [Trial(label, vertex(move.known[label]), None) for label in sorted(move.tried)]
        if isinstance(move.ending, Keep):
            operation, others = OPERATION_KEEPING[move.ending.label], move.others
        else:
            assert move.ending and move.shrinkage
            operation, others = Operation.SHRINK, (move.shrinkage.toward, *move.shrinkage.moving[:-1])
            names = [*vertex_names(len(move.after))[1:-1], move.ending.after_keeping or "A"]
            trials += [Trial(f"{name}′", vertex(one), None) for name, one in zip(names, move.shrunk, strict=True)]
        before, after = tuple(map(vertex, (*others, move.known["A"]))), ranked(map(vertex, move.after))
        made, evaluations = tuple(test.outcomes[holds] for test, holds in move.made), evaluations + len(trials)
        iterations.append(Iteration(operation, before, move.known["M"].point, tuple(trials), made, after, evaluations))
    start, end = (ranked(map(vertex, move.after)) for move in (moves[0], moves[-1]))
    return Record(start, tuple(iterations), end[0], evaluations, Reason.MAX_ITERATIONS, None)
