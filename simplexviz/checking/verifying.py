"""Verifies a candidate: each step of the log, from the log's own state before it, within its digits."""

import math
import sys
from collections.abc import Hashable, Iterator, Sequence
from itertools import filterfalse, islice, pairwise
from typing import Literal, NamedTuple

from simplexviz.checking.estimates import SAFETY, Estimate, spreads
from simplexviz.checking.places import SHRUNK, Places
from simplexviz.checking.slips import Slip
from simplexviz.checking.stepping import RIGHT, Log, Move, moves_after
from simplexviz.engine.rules import Coefficients, RuleSet

# Where values tie, a log can be gone through in many ways. Beyond these counts the rest is left unchecked.
_FEW_WAYS, _MOST_WAYS, _MOST_MOVES, _MOST_RANKINGS = 8, 60, 600, 2000
# A simplex must be so many times larger than its rounding for each of these.
_SHARP_TO_FOLLOW, SHARP_TO_ACCUSE, _SHARP_TO_MEASURE = 6, 24, 48


class Candidate(NamedTuple):
    """A guess at what a program does."""

    log: Log
    rules: RuleSet
    coefficients: Coefficients
    given: frozenset[str]
    slip: Slip | None = None

    @property
    def t(self) -> dict[str, float]:
        return {label: place.t(self.coefficients._asdict()) for label, place in self.rules.places.items()}

    @property
    def is_given(self) -> bool:
        return len(self.given) == len(self.coefficients)

    @property
    def unusual(self) -> set[str]:
        return {name for name, _ in self.coefficients._asdict().items() - Coefficients()._asdict().items()} - self.given


class Verification(NamedTuple):
    candidate: Candidate
    ways: list[Move]
    """The last iteration that was reproduced, in each of the ways that are still open."""
    ending: Literal["end", "coarse", "blocked"]
    """It came to the log's end, the digits became too coarse to go on, or a point did not fit."""
    blocked: int
    """The furthest cursor at which the log was compared with a move. At the log's end it is beyond all others."""

    @property
    def last(self) -> Move:
        return self.ways[0]

    @property
    def is_blocked(self) -> bool:
        return self.ending == "blocked"

    @property
    def found(self) -> list[Estimate]:
        """What is new in the log where it was blocked."""
        return self.candidate.log.found_at(self.blocked, self.last.after)

    @property
    def starts_flat(self) -> bool:
        """As far as the log's digits show."""
        return bool(spreads(self.candidate.log.start.after)[-1] < 1)

    @property
    def agreed(self) -> int:
        """The iterations that speak for it. An unusual coefficient explains one by itself."""
        return self.last.number - len(self.candidate.unusual)

    @property
    def measured(self) -> set[str]:
        """The coefficients that have placed a point of the log, at a step with digits enough to show it."""
        sharp = [move for last, move in pairwise(self.last.history()) if sharpness(last.after) >= _SHARP_TO_MEASURE]
        labels = {label for move in sharp for label in move.tried if move.known[label].line}
        labels |= {SHRUNK for move in sharp if move.shrunk}
        return {name for formula in self.last.places.formulas if formula.label in labels for name in formula.factors}

    @property
    def recalled(self) -> int:
        """In how many iterations it has to assume that the program remembered a value from an earlier one."""
        return sum(move.lines[0] < before.lines[1] for before, move in pairwise(self.last.history()))

    @property
    def reach(self) -> int:
        return max(self.blocked, self.last.cursor)


def sharpness(simplex: Sequence[Estimate]) -> float:
    """The size of a simplex, in units of its rounding."""
    points, errors = zip(*((one.point, one.error) for one in simplex), strict=True)
    axes = zip(zip(*points, strict=True), zip(*errors, strict=True), strict=True)
    return max(float(max(xs) - min(xs)) / (SAFETY * max(own) or 1e-300) for xs, own in axes)


def verify(candidate: Candidate, begin: Sequence[Move] = (), until: float = math.inf) -> Verification:
    """From the start, or from these moves on. It also ends at the iteration `until`."""
    log, rules, coefficients, *_ = candidate
    log.is_exhausted, log.blocked = False, 0
    ways = leading = [*begin] or [log.start._replace(places=Places.of(rules, coefficients._asdict()))]
    least_cursor: dict[Hashable, int] = {}
    while ways[0].number < until and _is_clear(ways):
        every = list(islice((move for last in ways for move in _next_moves(last, candidate)), _MOST_MOVES))
        if len(every) == _MOST_MOVES:
            break
        if len(every) > 1 or len(ways) > 1 or leading is not ways:
            every = _not_reached_before(every, log, least_cursor)
        if not every:
            ending = _ending(leading, log)
            return Verification(candidate, leading, ending, sys.maxsize if ending == "end" else log.blocked)
        ways = sorted(every, key=lambda move: -log.progress(move.cursor))
        leading = ways if log.progress(ways[0].cursor) >= log.progress(leading[0].cursor) else leading
    return Verification(candidate, leading, "end" if ways[0].number >= until else "coarse", log.blocked)


def _next_moves(last: Move, candidate: Candidate) -> Iterator[Move]:
    """The right moves come first, so that no step is put down to a slip without need."""
    log, program, slip = candidate.log, candidate.rules.program, candidate.slip
    right = moves_after(last, program, log)
    yield from filterfalse(slip.shows_in, right) if slip and slip.is_constant else right
    yield from filter(slip.shows_in, moves_after(last, program, log, slip)) if slip else ()


def _not_reached_before(moves: Sequence[Move], log: Log, least_cursor: dict[Hashable, int]) -> list[Move]:
    """Of two ways to one simplex, the one that has used up fewer repeats can do all that the other can."""
    kept: dict[Hashable, Move] = {}
    for move in moves:
        state = frozenset((one.point, one.high) for one in move.after), log.progress(move.cursor), move.places.key
        if move.cursor < least_cursor.get(state, math.inf):
            least_cursor[state], kept[state] = move.cursor, move
    return list(kept.values())


def _ending(ways: Sequence[Move], log: Log) -> Literal["end", "coarse", "blocked"]:
    is_sharp = min(sharpness(last.after) for last in ways) >= SHARP_TO_ACCUSE
    if log.is_exhausted:
        # With too few digits, every point passes for one that was seen before.
        passed_over = log.progress(-1) - log.progress(ways[0].cursor)
        return "end" if is_sharp or passed_over <= len(ways[0].after) else "coarse"
    return "blocked" if is_sharp else "coarse"


def _is_clear(ways: Sequence[Move]) -> bool:
    """Many ways are worth following only while one of them could still be found at fault."""
    if len(ways) <= _FEW_WAYS:
        return sharpness(ways[0].after) >= _SHARP_TO_FOLLOW
    rankings = sum(len([*RIGHT.worst(last.after)]) * len([*RIGHT.shrinkages(last.after)]) for last in ways)
    return len(ways) <= _MOST_WAYS and rankings <= _MOST_RANKINGS and sharpness(ways[0].after) >= SHARP_TO_ACCUSE
