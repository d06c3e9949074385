"""Takes a log from its start as far as each rule set explains it, with coefficients given, usual or worked out."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from simplexviz.checking.ranges import ANY, Ranges, exactly, is_known
from simplexviz.checking.spots import SAFETY
from simplexviz.checking.stepping import Evidence, Move, moves_after
from simplexviz.engine.rules import Coefficients, RuleSet

Opener = Callable[[Ranges], Evidence]
_MOST_READINGS = 60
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


def _distinct(moves: Sequence[Move]) -> list[Move]:
    """Of two readings with one simplex, the one that has used less of the log can still do all that the other can."""
    if len(moves) == 1:
        return list(moves)
    kept: dict[object, Move] = {}
    for move in moves:
        learned = tuple(round(sum(known), 1) if is_known(known) else None for known in move.ranges.values())
        key = frozenset(spot.point for spot in move.after), learned
        if key not in kept or move.cursor < kept[key].cursor:
            kept[key] = move
    return list(kept.values())


def follow(rules: RuleSet, evidence: Evidence) -> Trial:
    readings = [evidence.start]
    while len(readings) <= _MOST_READINGS and sharpness(readings[0]) >= _SHARP_TO_FOLLOW:
        further = [move for last in readings for move in moves_after(last, rules.program, evidence)]
        if not further:
            is_sharp = min(map(sharpness, readings)) >= _SHARP_TO_ACCUSE
            return Trial(
                rules, evidence, readings, "end" if evidence.is_exhausted else "blocked" if is_sharp else "coarse"
            )
        readings = _distinct(further)
    return Trial(rules, evidence, readings, "coarse")


def with_usual(rule_sets: Sequence[RuleSet], opener: Opener, given: Mapping[str, float]) -> list[Trial]:
    return [follow(rules, opener(exactly(Coefficients()._asdict() | dict(given)))) for rules in rule_sets]


def with_learned(rule_sets: Sequence[RuleSet], opener: Opener, given: Mapping[str, float]) -> list[Trial]:
    return [_learned(rules, opener, {**ANY, **exactly(given)}) for rules in rule_sets]


def _learned(rules: RuleSet, opener: Opener, ranges: Ranges) -> Trial:
    first = follow(rules, opener(ranges))
    if first.evidence.kind == "calls":
        return first
    # A refused point could not be judged before its coefficient was known, so the log is gone through again.
    seconds = (follow(rules, opener(dict(last.ranges))) for last in first.readings[:4])
    thirds = (follow(rules, opener(guess)) for second in seconds for guess in _guesses(second.last.ranges))
    best = None
    for trial in itertools.islice(thirds, 120):
        if trial.ending != "blocked":
            return trial
        best = trial if best is None or trial.reach > best.reach else best
    return best or first


def _guesses(ranges: Ranges) -> Iterator[Ranges]:
    """A coefficient whose points were all refused never shows, so plausible values are tried for it."""
    hidden = [name for name in _PLAUSIBLE if not is_known(ranges[name])]
    choices = [
        [x for x in _PLAUSIBLE[name] if ranges[name][0] <= x <= ranges[name][1]] or [sum(ranges[name]) / 2]
        for name in hidden
    ]
    for values in itertools.product(*choices):
        yield {**ranges, **exactly(dict(zip(hidden, values, strict=True)))}


def furthest(trials: Sequence[Trial]) -> list[Trial]:
    """Those that get furthest. Where none is contradicted, all of those count."""
    sound = [trial for trial in trials if trial.ending != "blocked"]
    if sound:
        most = max(trial.last.number for trial in sound)
        return sorted(sound, key=lambda trial: trial.last.number < most)
    most_blocked = max(trial.evidence.blocked for trial in trials)
    return [trial for trial in trials if trial.evidence.blocked == most_blocked]
