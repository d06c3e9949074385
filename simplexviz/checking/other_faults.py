"""Faults that lie outside any one move: in the function, the start or the stored values, or a run that stands still."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from simplexviz import formatting
from simplexviz.checking.estimates import Estimate, mean_of, spreads
from simplexviz.checking.outcome import Departure, cannot_judge
from simplexviz.checking.reading import Reading
from simplexviz.checking.simplexes import alike_in_a_row, besides, in_simplexes
from simplexviz.checking.verifying import SHARP_TO_ACCUSE, sharpness
from simplexviz.engine.record import Simplex
from simplexviz.engine.search import search
from simplexviz.settings.model import Settings

_SAMPLE = 120
_SHARP = 1_000
_ENOUGH_TO_CONVERGE = 5
_LARGEST_TOLERANCE, _SHORTEST_EDGE = 0.01, 0.00025


def _is_of_another_line(value: Estimate, nearby: Sequence[Estimate]) -> bool:
    return any(one.low <= value.high and value.low <= one.high for one in nearby)


def _went_by_its_values(reading: Reading) -> bool:
    """The column beside the points could also be the best value so far, say."""
    own, ours = reading.points.printed[:_SAMPLE], reading.points.estimates[:_SAMPLE]
    if reading.kind == "calls":
        steps_by = (reading.with_estimates(one).best_of_any_rules.last.number for one in (own, ours))
        is_mostly_right = sum(at < _SAMPLE for at in reading.points.disagreeing) < len(own) / 2
        return is_mostly_right or next(steps_by) >= max(next(steps_by), min(3, (len(own) - reading.n - 1) // 3))
    steps = pairwise(same[0] for same in alike_in_a_row(in_simplexes(own, reading.n)))
    dropped = [besides(new, [max(old, key=lambda one: one.high)]) is None for old, new in steps]
    has_one_value_each = len({one.point for one in own}) == len({(one.point, one.value) for one in own})
    return all(e.value for e in reading.entries) and has_one_value_each and sum(dropped) >= 0.8 * len(dropped)


def with_values_checked(reading: Reading) -> Reading:
    (estimates, _, printed, disagreeing, _), near = reading.points, 3 * (reading.n + 1)
    early = [at for at in disagreeing if at < _SAMPLE]
    strange = [at for at in early if not _is_of_another_line(printed[at], estimates[max(0, at - near) : at + near])]
    # Among calls one wrong value is enough, however late. Elsewhere a few may just be stale.
    needed = 0 if reading.kind == "calls" else 0.3 * len(estimates[:_SAMPLE])
    if len(strange if early or needed else disagreeing) <= needed or not _went_by_its_values(reading):
        return reading
    first = (strange or disagreeing)[0]
    ours, theirs = estimates[first].value, printed[first].value
    digits = formatting.digits_to_tell_apart([ours, theirs], 5)
    found = f"at {formatting.point(estimates[first].point, 6)} it has {formatting.number(theirs, digits)}"
    message = f"Its values are not those of this function: {found}, where f is {formatting.number(ours, digits)}."
    message += " Check f, in the program and here."
    # With another f, the method is still judged, by the program's own values.
    reading = reading.with_estimates(printed) if reading.kind == "calls" else reading
    return replace(reading, wrong_function=Departure(1, estimates[first].line, "function", message))


def faulty_start(reading: Reading) -> Departure | None:
    start, settings = reading.best.candidate.log.start.after, reading.required.settings
    listed, line = formatting.listing([formatting.point(one.point, 6) for one in start[:4]]), start[0].line
    # Unless some steps agree, these points may have been misread.
    is_sure = reading.best.agreed >= (2 if reading.points.are_mostly_confirmed else 4) or not reading.entries
    # With few digits a short edge prints as none. SciPy steps by 5% of a coordinate, or by 0.00025 from zero.
    is_fine = all(2 * e < max(abs(x) / 20, _SHORTEST_EDGE) for x, e in zip(start[0].point, start[0].error, strict=True))
    if is_fine and reading.best.agreed >= 2 and _stays_flat(reading.points.estimates[:_SAMPLE]):
        return Departure(1, line, "start", f"Its start, {listed}, is flat, so some directions can never be searched.")
    if reading.required.has_start and not _is_in_the_run(start, settings):
        wanted = formatting.listing([formatting.point(point, 6) for point in settings.problem.simplex[:4]])
        if not is_sure:
            raise cannot_judge(f"It should start from {wanted}, but those points were not found.", reading.entries)
        return Departure(1, line, "start", f"It starts from {listed}, but should start from {wanted}.")
    return None


def _is_in_the_run(first: Sequence[Estimate], settings: Settings) -> bool:
    """A log may show only the end of its run."""

    def is_first(simplex: Simplex) -> bool:
        return besides(first, [Estimate(vertex.point, first[0].error) for vertex in simplex]) is not None

    run = search(settings.function.at, settings.plan.with_problem(max_iterations=300), lambda one: is_first(one.before))
    return any(map(is_first, run.simplexes))


def _stays_flat(estimates: Sequence[Estimate]) -> bool:
    """Whether the points spread widely, and yet in one direction by no more than their rounding."""
    own = spreads(estimates)
    # A run that has converged is thin too, but by degrees.
    has_gap = any(wide > _SHARP / 5 and thin < 1 for wide, thin in pairwise(own))
    return bool(has_gap and own[0] > _SHARP and len({one.point for one in estimates}) > 3 * len(own))


def stale_values(reading: Reading) -> Departure | None:
    """In a log of simplexes, a shrunk vertex that is printed with the value that it had before."""
    points = reading.points
    if reading.kind != "simplexes" or not points.are_mostly_confirmed:
        return None
    printed = {points.estimates[at]: points.printed[at] for at in points.disagreeing}
    for move in reading.best.last.history():
        pairs = list(zip(move.shrinkage.moving, move.shrunk, strict=True)) if move.shrinkage else []
        if pairs and all(new in printed and _is_of_another_line(printed[new], [old]) for old, new in pairs):
            message = "There it shrinks, but keeps the values from before. Is f evaluated at the new vertices?"
            return Departure(move.number, move.shrunk[0].line, "shrink", message)
    return None


def standstill(reading: Reading) -> Departure | None:
    """A program that meets a case which none of its branches takes repeats one iteration for ever."""
    estimates, last = reading.points.estimates, reading.best.last
    *others, worst = sorted(last.after, key=lambda one: one.high)
    # Inside contractions can bring A as near to M as the digits show, and then no right move can be seen either.
    is_blurred = sharpness((worst, mean_of(tuple(others)))) < SHARP_TO_ACCUSE
    if reading.best.ending != "end" or (is_blurred and last.number >= _ENOUGH_TO_CONVERGE):
        return None
    if reading.kind == "simplexes":
        runs = alike_in_a_row(in_simplexes(estimates, reading.n))
        is_stuck, line = len(runs[-1]) > 2 + 2 * max(map(len, runs[:-1]), default=1), runs[-1][:2][-1][0].line
    else:
        *earlier, tail = (len([*same]) * again for again, same in groupby(one.is_repeat for one in estimates))
        is_stuck = tail > 3 * (max(earlier, default=0) + len(last.after)) and len(estimates) - last.cursor >= tail / 2
        # A second run from the same start also repeats points, but more of them than one iteration has.
        is_stuck &= len({one.point for one in estimates[-tail:]}) <= 2 * len(last.after) + 3
        line = estimates[-tail].line
    spread = min(worst.low - others[0].high, math.dist(worst.point, others[0].point))
    if is_stuck and (is_blurred or spread < _LARGEST_TOLERANCE):
        raise cannot_judge(f"From {reading.unit} {line:,} on it stands still. If it has converged, stop it there.")
    message = "From there on the simplex no longer changes. Is there a case, such as a tie, that no branch takes?"
    return Departure(last.number + (reading.kind == "simplexes"), line, "comparison", message) if is_stuck else None
