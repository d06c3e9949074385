"""Takes a log from its start as far as each rule set explains it, with coefficients given, usual or worked out."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from simplexviz.checking.ranges import ANY, Ranges, exactly, is_known
from simplexviz.checking.spots import SAFETY
from simplexviz.checking.stepping import RIGHT, Evidence, Move, moves_after
from simplexviz.engine.rules import Coefficients, RuleSet

Opener = Callable[[Ranges], Evidence]
_FEW_READINGS, _MOST_READINGS, _MOST_MOVES, _MOST_RANKINGS = 8, 60, 600, 2000
# How many times its rounding a simplex must measure: to go on with, and to be found at fault.
_SHARP_TO_FOLLOW, _SHARP_TO_ACCUSE = 6, 24
_PLAUSIBLE = {
    "alpha": (1.0, 0.5, 0.8, 1.2, 1.5, 2.0),
    "gamma": (2.0, 1.2, 1.5, 1.8, 2.5, 3.0, 4.0),
    "rho": (0.5, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9),
}


class Trial(NamedTuple):
    """How far one rule set explains a log."""

    rules: RuleSet
    evidence: Evidence
    readings: list[Move]
    """The last iteration that was explained, in each of the ways that are still open."""
    ending: str
    """`end` of the log, digits too `coarse` to go on, or `blocked` by a point that does not fit."""

    @property
    def last(self) -> Move:
        return self.readings[0]

    @property
    def reach(self) -> tuple[bool, int, int]:
        return self.ending != "blocked", self.evidence.blocked if self.ending == "blocked" else 0, self.last.number


def sharpness(move: Move) -> float:
    """The size of a simplex, in units of its rounding."""
    axes = zip(
        zip(*(s.point for s in move.after), strict=True), zip(*(s.error for s in move.after), strict=True), strict=True
    )
    return max(float(max(xs) - min(xs)) / (SAFETY * max(errors) or 1e-300) for xs, errors in axes)


def _state(move: Move, evidence: Evidence) -> Hashable:
    learned = tuple(round(sum(known), 1) if is_known(known) else None for known in move.ranges.values())
    return frozenset(spot.point for spot in move.after), learned, evidence.progress(move.cursor)


def distinct(moves: Sequence[Move], evidence: Evidence) -> list[Move]:
    """Of two readings that differ only in the repeats that they have used up, the earlier can do all the later can."""
    if len(moves) == 1:
        return list(moves)
    kept: dict[object, Move] = {}
    for move in moves:
        key = _state(move, evidence)
        if key not in kept or move.cursor < kept[key].cursor:
            kept[key] = move
    return list(kept.values())


def _ending(readings: Sequence[Move], evidence: Evidence) -> str:
    is_sharp = min(map(sharpness, readings)) >= _SHARP_TO_ACCUSE
    if evidence.is_exhausted:
        # With too few digits, every point passes for one seen before.
        passed_over = evidence.progress(-1) - evidence.progress(readings[0].cursor)
        return "end" if is_sharp or passed_over <= len(readings[0].after) else "coarse"
    return "blocked" if is_sharp else "coarse"


def _is_clear(readings: Sequence[Move]) -> bool:
    """Many readings are worth following only while one of them could still be found at fault."""
    if len(readings) <= _FEW_READINGS:
        return sharpness(readings[0]) >= _SHARP_TO_FOLLOW
    # Where values tie, each vertex is tried as the worst, with each as the best.
    rankings = sum(len([*RIGHT.worst(last.after)]) * len([*RIGHT.shrinkages(last.after)]) for last in readings)
    return len(readings) <= _MOST_READINGS and rankings <= _MOST_RANKINGS and sharpness(readings[0]) >= _SHARP_TO_ACCUSE


def follow(rules: RuleSet, evidence: Evidence) -> Trial:
    def progress(moves: Sequence[Move]) -> int:
        return max(evidence.progress(move.cursor) for move in moves)

    readings = leading = [evidence.start]
    reached: dict[Hashable, int] = {}
    while _is_clear(readings):
        every = (move for last in readings for move in moves_after(last, rules.program, evidence))
        further = list(itertools.islice(every, _MOST_MOVES))
        if len(further) == _MOST_MOVES:
            break
        further = distinct(further, evidence)
        if len(further) > 1 or len(readings) > 1 or leading is not readings:
            # Where values tie, one contraction can also be read as two moves. The shorter way to a state is kept.
            states = [(_state(move, evidence), move) for move in further]
            further = [move for state, move in states if move.cursor < reached.get(state, move.cursor + 1)]
            reached |= {state: min(move.cursor, reached.get(state, move.cursor)) for state, move in states}
        if not further:
            return Trial(rules, evidence, leading, _ending(leading, evidence))
        readings = further
        leading = readings if progress(readings) >= progress(leading) else leading
    return Trial(rules, evidence, leading, "coarse")


def with_usual(rule_sets: Sequence[RuleSet], opener: Opener, given: Mapping[str, float]) -> list[Trial]:
    return [follow(rules, opener(exactly(Coefficients()._asdict() | dict(given)))) for rules in rule_sets]


def with_learned(rule_sets: Sequence[RuleSet], opener: Opener, given: Mapping[str, float]) -> list[Trial]:
    firsts = [follow(rules, opener({**ANY, **exactly(given)})) for rules in rule_sets]
    if firsts[0].evidence.kind == "calls":
        return firsts
    # A refused point could not be judged before its coefficient was known, so the log is gone through again.
    # That never gets further, so it is spared for those that are behind already.
    trials: dict[str, Trial] = {}
    for first in sorted(firsts, key=lambda trial: trial.reach, reverse=True):
        is_behind = any(trial.reach[:2] > first.reach[:2] for trial in trials.values())
        trials[first.rules.name] = first if is_behind else _gone_through_again(first, opener)
    return [trials[rules.name] for rules in rule_sets]


def _oddness(move: Move) -> float:
    """How far the coefficients have to be from the usual ones."""
    usual = Coefficients()._asdict()
    return sum(max(0, low / usual[name] - 1, 1 - high / usual[name]) for name, (low, high) in move.ranges.items())


def _once_each(options: Iterable[Ranges]) -> Iterator[Ranges]:
    seen = set()
    for ranges in options:
        if (key := tuple(ranges.values())) not in seen:
            seen.add(key)
            yield ranges


def _gone_through_again(first: Trial, opener: Opener) -> Trial:
    best = None
    # With the ranges from the end, the early points narrow those that depend on one another.
    seconds = (
        follow(first.rules, opener(ranges))
        for ranges in _once_each(last.ranges for last in sorted(first.readings, key=_oddness))
    )
    guesses = (guess for second in seconds for guess in _guesses(min(second.readings, key=_oddness).ranges))
    for guess in _once_each(itertools.islice(guesses, 150)):
        trial = follow(first.rules, opener(guess))
        if trial.reach[:2] >= first.reach[:2]:
            return trial
        best = trial if best is None or trial.reach > best.reach else best
    return best or first


def _guesses(ranges: Ranges) -> Iterator[Ranges]:
    """A coefficient whose points were all refused never shows, so plausible values are tried for it."""
    hidden = [name for name in _PLAUSIBLE if ranges[name] == ANY[name]]
    options = {name: _PLAUSIBLE[name] for name in hidden}
    if not is_known(ranges["alpha"]):
        # While D could lie anywhere, every decision would pass.
        low, high = ranges["alpha"]
        options["alpha"] = tuple(x for x in _PLAUSIBLE["alpha"] if low <= x <= high) or ((low + high) / 2,)
    for values in itertools.product(*options.values()):
        yield {**ranges, **exactly(dict(zip(options, values, strict=True)))}


def furthest(trials: Sequence[Trial]) -> list[Trial]:
    """Those that get furthest. Where none is contradicted, all of those count."""
    sound = [trial for trial in trials if trial.ending != "blocked"]
    if sound:
        most = max(trial.last.number for trial in sound)
        return sorted(sound, key=lambda trial: trial.last.number < most)
    most_blocked = max(trial.evidence.blocked for trial in trials)
    return [trial for trial in trials if trial.evidence.blocked == most_blocked]
