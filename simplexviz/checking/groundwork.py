"""Faults that lie outside any one move: in the function, the start or the stored values, or a run that stands still."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from simplexviz import formatting
from simplexviz.checking.judge import Trial, sharpness
from simplexviz.checking.outcome import Departure
from simplexviz.checking.reading import Reading, Terms, explained
from simplexviz.checking.simplexes import besides, in_simplexes
from simplexviz.checking.spots import Spot
from simplexviz.checking.stepping import Move
from simplexviz.engine.starts import is_flat

_SAMPLE = 120
_SHARP = 1_000


def _is_of_another_line(value: Spot, nearby: Sequence[Spot]) -> bool:
    return any(spot.low <= value.high and value.low <= spot.high for spot in nearby)


def wrong_function(reading: Reading, terms: Terms) -> Departure | None:
    """Only if the log's other column is what its program went by, and not, say, the best value so far."""
    spots, landscape, printed, disagreeing = reading.trace
    n = len(spots[0].point)
    early = [at for at in disagreeing if at < _SAMPLE]
    strange = [
        at for at in early if not _is_of_another_line(printed[at], spots[max(0, at - 3 * n - 3) : at + 2 * n + 2])
    ]
    # Among calls one wrong value is enough, however late. Elsewhere a few may just be stale.
    is_enough = (
        strange or (disagreeing and not early) if reading.kind == "calls" else len(strange) > 0.3 * len(spots[:_SAMPLE])
    )
    if not is_enough:
        return None
    if reading.kind == "calls":
        by_log, by_f = (explained("calls", own[:_SAMPLE], landscape, terms) for own in (printed, spots))
        is_mostly_right = len(early) < 0.5 * min(len(spots), _SAMPLE)
        is_their_f = is_mostly_right or by_log >= max(by_f, min(3, (len(spots) - n - 1) // 3))
    elif reading.kind == "simplexes":
        steps = list(pairwise(in_simplexes(printed[:_SAMPLE])))
        dropped = [
            max(old, key=lambda spot: spot.high).point not in {spot.point for spot in new}
            for old, new in steps
            if {s.point for s in old} != {s.point for s in new}
        ]
        values = {spot.point: spot.value for spot in printed[:_SAMPLE]}
        is_their_f = sum(dropped) >= 0.8 * len(dropped) and all(
            values[spot.point] == spot.value for spot in printed[:_SAMPLE]
        )
    else:
        is_their_f = False
    if not is_their_f:
        return None
    first = (strange or disagreeing)[0]
    ours, theirs = spots[first].value, printed[first].value
    digits = formatting.digits_to_tell_apart([ours, theirs], 5)
    message = (
        f"Its values are not those of this function: at {formatting.point(spots[first].point, 6)} it has "
        f"{formatting.number(theirs, digits)}, where f is {formatting.number(ours, digits)}. "
        "Check f, in the program and here."
    )
    return Departure(1, spots[first].line, "function", message)


def faulty_start(reading: Reading, terms: Terms, start: Move) -> Departure | None:
    points = [spot.point for spot in start.after]
    listed = formatting.listing([formatting.point(point, 6) for point in points[:4]])
    if is_flat(points) and sharpness(start) > 20:
        message = f"Its start, {listed}, is flat, so some directions can never be searched."
        return Departure(1, start.after[0].line, "start", message)
    given = [Spot(point, start.after[0].error) for point in terms.settings.problem.simplex]
    if terms.has_start and besides(start.after, given) is None:
        wanted = formatting.listing([formatting.point(spot.point, 6) for spot in given[:4]])
        return Departure(1, start.after[0].line, "start", f"It starts from {listed}, but should start from {wanted}.")
    return None


def stale_values(reading: Reading, moves: Sequence[Move]) -> Departure | None:
    """In a log of simplexes, a shrunk vertex that is printed with the value that it had before."""
    trace = reading.trace
    if reading.kind != "simplexes" or len(trace.disagreeing) > len(trace.spots) / 2:
        return None
    printed = {trace.spots[at]: trace.printed[at] for at in trace.disagreeing}
    for move in (move for move in moves if move.shrinkage):
        assert move.shrinkage
        pairs = zip(move.shrinkage.moving, move.shrunk, strict=True)
        if all(new in printed and _is_of_another_line(printed[new], [old]) for old, new in pairs):
            message = "There it shrinks, but keeps the values from before. Is f evaluated at the new vertices?"
            return Departure(move.number, move.shrunk[0].line, "shrink", message)
    return None


def standstill(reading: Reading, trial: Trial) -> Departure | None:
    """A program that meets a case which none of its branches takes repeats one iteration for ever."""
    spots, last = reading.trace.spots, trial.last
    if trial.ending != "end" or sharpness(last) < _SHARP:
        return None
    if reading.kind == "simplexes":
        runs = [
            list(same)
            for _, same in groupby(in_simplexes(spots), lambda simplex: sorted(spot.point for spot in simplex))
        ]
        is_stuck, line = len(runs[-1]) > 2 + 2 * max(map(len, runs[:-1]), default=1), runs[-1][:2][-1][0].line
    else:
        *earlier, tail = [
            len(list(same)) * is_repeat for is_repeat, same in groupby(spots, lambda spot: spot.is_repeat)
        ]
        is_stuck = tail > 3 * (max(earlier, default=0) + len(last.after)) and len(spots) - last.cursor >= tail / 2
        line = spots[-tail].line
    message = "From there on the simplex no longer changes. Is there a case, such as a tie, that no branch takes?"
    return Departure(last.number + (reading.kind == "simplexes"), line, "comparison", message) if is_stuck else None
